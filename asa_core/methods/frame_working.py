"""The working that the methods on the kinematic core have in common."""

from collections.abc import Sequence

import numpy as np

from asa_core.drawing.sketches import displaced_panel
from asa_core.errors import listing
from asa_core.mechanics.direct import respond
from asa_core.mechanics.kinematics import Kinematics, Overhang
from asa_core.methods.span_formulas import Term, fixed_end_terms, joined, load_moments_about
from asa_core.notation import decimals_for, num, par, terms
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table, adding_up

MOST_SKETCHES = 12


class FrameWorking:
    """Writes steps for one frame. With `anticlockwise`, every moment and rotation changes sign."""

    def __init__(self, kin: Kinematics, anticlockwise: bool = False) -> None:
        self.kin, self.units, self.EI = kin, kin.frame.units, kin.frame.stiffness_symbol
        self.sign = -1 if anticlockwise else 1
        self.sense = "anticlockwise" if anticlockwise else "clockwise"
        self.order = [e for ends in kin.ends_at.values() for e in ends]

    def numbered(self, symbol: str, mode: int) -> str:
        """Δ for the only sway, and Δ₁, Δ₂, … for several."""
        return f"{symbol}‹{mode + 1}›" if len(self.kin.sways) > 1 else symbol

    @property
    def unknowns(self) -> list[str]:
        sways = [self.numbered("Δ", s) for s in range(len(self.kin.sways))]
        return [f"θ‹{joint}›" for joint in self.kin.turning] + sways

    def rigidity(self, EI: float) -> str:
        return terms([(EI, "EI")]) if self.EI else par(EI)

    def _end_terms(self, e: int) -> list[Term]:
        kin, (span, joint, _) = self.kin, self.kin.ends[e]
        if span is None:
            spring = kin.turn_restraints[joint]
            return [Term(-1, "kθ", f"{par(spring.k or 0)} × {par(spring.movement)}")] * bool(
                spring.movement
            )
        parts = fixed_end_terms(span, e % 2)
        for n, symbol, angle in (
            (-6, "ψ", kin.imposed_psi[e]),
            (4, "θ", kin.support_turn(joint)),
            (2, "θ", kin.support_turn(kin.ends[e ^ 1].joint)),
        ):
            if angle:
                numbers = f"⟦{abs(n)} × {par(span.member.EI)} × {par(angle)}¦{num(span.L)}⟧"
                parts.append(Term(n, f"⟦{abs(n)}EI{symbol}¦L⟧", numbers))
        return parts

    def overhang_equation(self, overhang: Overhang) -> Equation:
        kin, (span, root, tip, force) = self.kin, overhang
        e = kin.index[span.member.name, root]
        parts = load_moments_about(span, span.L * (e % 2))
        parts += [(-force if e % 2 else force, f" × {num(span.L)}"), (kin.known[e ^ 1], "")]
        numbers = terms(
            (-self.sign * size, arm)
            for size, arm in parts
            if abs(size) > 1e-12 * abs(kin.known[e]) / span.L
        )
        why = f"the overhang {root}{tip}, by statics"
        return Equation(
            f"M‹{kin.ends[e].name}›",
            numbers,
            value=self.sign * kin.fem[e],
            unit=self.units.moment,
            why=why,
        )

    def fixed_end_step(self) -> Step:
        kin = self.kin
        against = any(part.across < 0 for span in kin.spans for part in span.resultants())
        reversed_note = (
            " A load is positive toward the right of one walking along its member from the "
            "first end." * against
        )
        blocks: list[Block | str] = [
            f"Hold every joint still. Moments on the member ends are {self.sense} "
            f"positive.{reversed_note}"
        ]
        if kin.imposed_psi.any():
            blocks.append(
                "The settlement, heat or misfit moves some joints. That turns each chord "
                "clockwise through ψ, its ends' relative movement square to it divided by L."
            )
        for e, end in enumerate(kin.ends):
            if end.span and end.span.member.name in kin.hanging:
                continue
            if end.span and kin.imposed_psi[e] and not e % 2:
                numbers = f"⟦{num(kin.imposed_psi[e] * end.span.L)}¦{num(end.span.L)}⟧"
                blocks.append(Equation(f"ψ‹{end.name}›", numbers, value=kin.imposed_psi[e]))
            if parts := self._end_terms(e):
                blocks.append(
                    Equation(
                        f"FEM‹{end.name}›",
                        *joined(parts, self.sign),
                        value=self.sign * kin.fem[e],
                        unit=self.units.moment,
                    )
                )
        blocks += map(self.overhang_equation, kin.overhangs)
        if len(blocks) == 1:
            blocks = [
                "No member carries a load between its ends, so every fixed-end moment is zero."
            ]
        return Step("Fixed-end moments", *blocks)

    def release_step(self) -> Step | None:
        """Letting go the hinged and pinned ends, whose final moments are known."""
        kin, s = self.kin, self.sign
        changed = np.flatnonzero(kin.release).tolist()
        if not changed:
            return None
        blocks: list[Block] = []
        for e in changed:
            why = "known from the joint's equilibrium" if kin.known[e] else "a pin or hinge"
            blocks.append(
                Equation(
                    f"M‹{kin.ends[e].name}›",
                    value=s * kin.known[e],
                    unit=self.units.moment,
                    why=why,
                )
            )
            if kin.release_carried[e ^ 1]:
                numbers = (
                    f"{num(s * kin.fem[e ^ 1])} + ⟦{num(s * kin.known[e])} − "
                    f"{par(s * kin.fem[e])}¦2⟧"
                )
                blocks.append(
                    Equation(
                        f"FEM′‹{kin.ends[e ^ 1].name}›",
                        numbers,
                        value=s * kin.start[e ^ 1],
                        unit=self.units.moment,
                    )
                )
        return Step(
            "Pinned ends",
            "The moment at a pinned end is known. Release it to that value once, and carry half "
            "of the change to the far end. From here on that member has the stiffness 3EI/L.",
            *blocks,
        )

    def sway_step(self, titles: Sequence[str] | None = None) -> Step:
        kin, count = self.kin, len(self.kin.sways)
        titles = titles or [
            f"{self.numbered('Δ', s)}: {joint} moves 1 {way}"
            for s, (joint, way) in enumerate(kin.sways)
        ]
        text = "With no member stretching, the joints can still translate in "
        text += (
            "one way."
            if count == 1
            else f"{count} independent ways. In each, the other sways are held."
        )
        text += f" ψ is the {self.sense} rotation of a member's chord for a unit sway."
        rows: list[list[Cell]] = [
            [span.member.name, *(self.sign * kin.psi[2 * i] + 0.0).tolist()]
            for i, span in enumerate(kin.spans)
            if kin.psi[2 * i].any()
        ]
        shown = list(enumerate(titles))[:MOST_SKETCHES]
        return Step(
            "Sway mode" + "s" * (count > 1),
            text,
            Sketch(
                listing(titles),
                lambda: [displaced_panel(kin, title, kin.modes[:, s]) for s, title in shown],
            ),
            Table(["Member", *(self.numbered("ψ", s) for s in range(count))], rows)
            if rows
            else None,
        )

    def drive_equation(self, mode: int) -> Equation | None:
        """W: the loads that push along a sway."""
        kin = self.kin
        loads = kin.statics.p[: kin.statics.translations]
        pairs = [
            (P, d)
            for P, d in zip(loads, kin.modes[:, mode])
            if d and abs(P) > 1e-12 * np.abs(loads).max()
        ]
        pairs += [
            (-k * held, moves[mode]) for _, k, moves, held in kin.springs if held and moves[mode]
        ]
        if not pairs:
            return None
        numbers = terms(
            (P * np.sign(d), "" if abs(abs(d) - 1) < 1e-12 else f" × {num(abs(d))}")
            for P, d in pairs
        )
        why = "load × movement; a load on a member goes to its ends as on a simple span"
        return Equation(
            self.numbered("W", mode), numbers, value=kin.drive[mode], unit=self.units.force, why=why
        )

    def shear_terms(self, moments: np.ndarray, mode: int) -> list[Term]:
        """−(M₁ + M₂)ψ for each member that turns in a sway: its free body's end shear."""
        parts = []
        for i, span in enumerate(self.kin.spans):
            psi = self.sign * self.kin.psi[2 * i, mode]
            pair = (self.sign * moments[2 * i : 2 * i + 2]).tolist()
            if psi and any(pair):
                both = terms((M, "") for M in pair) if all(pair) else par(sum(pair))
                square = abs(abs(psi) * span.L - 1) < 1e-9
                numbers = (
                    f"⟦{both}¦{num(span.L)}⟧"
                    if square
                    else f"{f'({both})' if all(pair) else both} × {num(abs(psi))}"
                )
                parts.append(Term(-1 if psi > 0 else 1, "", numbers))
        return parts

    def force_equation(
        self, name: str, moments: np.ndarray, mode: int, extra: float, value: float, unit: str = ""
    ) -> Equation:
        """The force along a sway: the members' end shears, and one more term."""
        parts = self.shear_terms(moments, mode)
        parts += [Term(1 if extra > 0 else -1, "", num(abs(extra)))] * bool(extra)
        return Equation(name, joined(parts)[1], value=value, unit=unit or self.units.force)

    def errors_of(self, states: Sequence[np.ndarray]) -> list[float]:
        """How far each set of end moments is from the direct solution."""
        exact = respond(self.kin.statics).end_moments
        target = np.array(
            [exact[span.member.name][joint] for span, joint, _ in self.kin.ends if span]
        )
        return [float(np.abs(moments[: len(target)] - target).max()) for moments in states]

    def decimals(self, *moments: np.ndarray) -> int:
        return decimals_for(max(float(np.abs(M).max(initial=0)) for M in moments))

    def row(self, label: str, values: np.ndarray, blank: bool = True) -> list[Cell]:
        """One line of a table by member ends. Ends that get nothing are left blank."""
        return [
            label,
            *((v or None) if blank else v for v in (self.sign * values[self.order] + 0.0).tolist()),
        ]

    def end_table(
        self,
        rows: Sequence[Sequence[Cell]],
        decimals: int,
        *,
        caption: str = "",
        has_total: bool = True,
        marked: Sequence[tuple[int, int]] = (),
    ) -> Table:
        """A table with the member ends grouped by joint."""
        groups = [
            ("Joint", 1),
            *((joint, len(ends)) for joint, ends in self.kin.ends_at.items() if ends),
        ]
        columns = ["End", *(self.kin.ends[e].name for e in self.order)]
        return Table(columns, rows, caption, groups, decimals, has_total, marked)

    def summed(self, parts: Sequence[tuple[str, np.ndarray]], total: np.ndarray) -> Table:
        """Rows of end moments that add up to the final ones."""
        decimals = self.decimals(total, *(values for _, values in parts))
        rows = [self.row(label, values) for label, values in parts if values.any()]
        totals = (self.sign * total[self.order]).tolist()
        caption = f"In {self.units.moment}, {self.sense} positive:"
        return self.end_table(
            adding_up(rows, totals, decimals, total="Final"), decimals, caption=caption
        )


def end_facts(
    kin: Kinematics, name: str, values: np.ndarray, ends: Sequence[int] | None = None
) -> dict[str, float]:
    """Figures for member ends, by path, for the marker."""
    return {
        f"{name}.{kin.ends[e].path}": float(values[e])
        for e in (range(len(kin.ends)) if ends is None else ends)
    }


def fixed_end_facts(kin: Kinematics) -> dict[str, float]:
    """The fixed-end moments, before and after any pinned end is released."""
    return end_facts(kin, "fem", kin.fem) | end_facts(kin, "released_fem", kin.start)


def numbered_facts(name: str, values: np.ndarray) -> dict[str, float]:
    """The entries of a vector or matrix by path, counted from 1 as in the working."""
    return {
        ".".join([name, *(str(i + 1) for i in at)]): float(v) for at, v in np.ndenumerate(values)
    }
