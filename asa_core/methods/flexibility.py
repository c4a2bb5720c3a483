"""The flexibility method: X = δ⁻¹(Δ − Δ_L), with each coefficient summed member by member."""

from collections.abc import Iterator, Sequence

import numpy as np

from asa_core.drawing.released import state_panel
from asa_core.mechanics.released import Released
from asa_core.mechanics.span import Span
from asa_core.methods.force_working import (
    WRITTEN_OUT,
    force_method,
    own_movements,
    solution_blocks,
    symbols_of,
    tidy_delta,
    tidy_gaps,
)
from asa_core.methods.outcome import Outcome
from asa_core.methods.span_formulas import area_terms, joined
from asa_core.model.frame import Frame
from asa_core.notation import net, num, par, total
from asa_core.working.steps import Block, Cell, Equation, Matrix, Sketch, Step, Table

Pair = tuple[float, float]
Share = tuple[str, float]
"""One part of a coefficient: with its numbers in, and its value."""
_MOST_TERMS = 6


def flexibility(frame: Frame, *, redundants: Sequence[str] | None = None) -> Outcome:
    """`redundants` names them, as "B.Fy", "B", "AB.B", "AC" or "cut BC"."""
    return force_method(frame, redundants, lambda released: _Writer(released).steps())


def _over(span: Span, numerator: str, divisor: int = 1) -> str:
    below = [str(divisor)] * (divisor > 1) + [par(span.member.EI)] * (span.member.EI != 1)
    return f"⟦{numerator}¦{' × '.join(below)}⟧" if below else numerator


def _product(span: Span, one: Pair, two: Pair) -> Share:
    """The integral of two straight diagrams, in the simplest form that fits them."""
    (a, b), (c, d), L = one, two, num(span.L)
    value = span.L * net(2 * a * c, a * d, b * c, 2 * b * d) / (6 * span.member.EI)
    if not value:
        return "", 0.0
    if not net(a, -b) and not net(c, -d):
        return _over(span, f"{L} × {par(a)} × {par(c)}"), value
    if not a * b and not c * d:
        return _over(span, f"{L} × {par(a + b)} × {par(c + d)}", 3 if a * c or b * d else 6), value
    products = [(n, x, y) for n, x, y in ((2, a, c), (1, a, d), (1, b, c), (2, b, d)) if x and y]
    inside = " + ".join("2 × " * (n - 1) + f"{par(x)} × {par(y)}" for n, x, y in products)
    return _over(span, f"{L}[{inside}]", 6), value


class _Writer:
    def __init__(self, released: Released) -> None:
        self.released, self.statics, self.frame = released, released.statics, released.frame
        self.symbols = symbols_of(released)
        self.count = min(len(self.symbols), WRITTEN_OUT)
        self.states = [released.loaded.tolist(), *released.units.T[: self.count].tolist()]
        self.unit = f"/{self.frame.stiffness_symbol}" * bool(self.frame.stiffness_symbol)
        self.bent = [span for span in self.statics.spans.values() if not span.member.bar]

    def _ordinates(self, q: list[float], span: Span) -> Pair:
        first, second = self.statics.end_moments(q, span.member.name)
        return first, -second + 0.0

    def steps(self) -> Iterator[Step | None]:
        released, symbols = self.released, self.symbols
        yield self._diagrams_step()
        yield self._areas_step()
        yield self._load_step()
        yield self._matrix_step()
        text = (
            "Each release must close, so δX = Δ − Δ‹L›, where Δ is any real movement along the "
            "redundant."
        )
        moved = [
            Equation(f"Δ‹{i}›", value=v, why="the settlement of its support")
            for i, v in enumerate(own_movements(released), 1)
            if v
        ]
        if len(symbols) <= WRITTEN_OUT:
            text += (
                " Written as δX + Δ‹L› − Δ = 0"
                + f", and multiplied by {self.unit[1:]}" * bool(self.unit)
                + ":"
            )
        yield Step("Compatibility", text, *moved, *solution_blocks(released))

    def _diagrams_step(self) -> Step:
        released, statics, numbers = self.released, self.statics, range(1, self.count + 1)
        blocks: list[Block | str] = [
            Sketch(
                "the load diagram and the unit diagrams",
                lambda: [
                    state_panel(released, None),
                    *(state_panel(released, i, self.symbols[i]) for i in range(self.count)),
                ],
            )
        ]
        if self.count < len(self.symbols):
            blocks.append(
                f"The first {self.count} of the {len(self.symbols)} redundants are written out. "
                "The others follow in the same way."
            )
        if self.bent:
            rows: list[list[Cell]] = [
                [
                    span.member.name,
                    span.L,
                    span.member.EI,
                    *(" to ".join(map(num, self._ordinates(q, span))) for q in self.states),
                ]
                for span in self.bent
            ]
            caption = (
                "The moment at each member's first and second end, positive when it stretches "
                "the right-hand side of one walking from the first (sagging, from left to "
                "right):"
            )
            blocks.append(
                Table(["Member", "L", "EI", "M‹L›", *(f"m‹{i}›" for i in numbers)], rows, caption)
            )
        rows = [
            [name, span.L, span.member.EA, *(q[statics.axial_column[name]] for q in self.states)]
            for name, span in statics.spans.items()
            if span.member.EA
        ]
        if rows:
            blocks.append(
                Table(
                    ["Member", "L", "EA", "N‹L›", *(f"n‹{i}›" for i in numbers)],
                    rows,
                    "The tension in each member that can stretch (its mean, if it varies):",
                )
            )
        return Step("Load and unit diagrams", *blocks)

    def _areas_step(self) -> Step | None:
        blocks = [
            Equation(
                f"a‹{self.frame.end_name(span.member, joint)}›",
                *joined(parts),
                value=span.free.turning[end] * (-1 if end else 1),
            )
            for span in self.bent
            for end, joint in enumerate(span.member.ends)
            if (parts := area_terms(span, end))
            and any(self._ordinates(q, span)[end] for q in self.states[1:])
        ]
        text = (
            "On a loaded member, M‹L› is the straight line between its end values plus the free "
            "(simple-span) diagram. Share that diagram's area A between the ends, as a beam "
            "shares a load: each gets a = Ax̄/L, with x̄ from the other end."
        )
        return Step("Free moment diagrams", text, *blocks) if blocks else None

    def _elastic(self, one: list[float], two: list[float]) -> Iterator[Share]:
        """The work of one state on the strains of another: bending, stretching and springs."""
        statics = self.statics
        for span in self.bent:
            yield _product(span, self._ordinates(one, span), self._ordinates(two, span))
        for n, N, span in zip(one, two, statics.spans.values()):
            if span.member.EA and n and N:
                top = f"{par(n)} × {par(N)} × {num(span.L)}"
                yield (
                    top if span.member.EA == 1 else f"⟦{top}¦{num(span.member.EA)}⟧",
                    n * N * span.L / span.member.EA,
                )
        for r, R, restraint in zip(
            one[statics.first_reaction :], two[statics.first_reaction :], statics.restraints
        ):
            if restraint.k and r and R:
                yield f"⟦{par(r)} × {par(R)}¦{num(restraint.k)}⟧", r * R / restraint.k

    def _imposed(self, i: int) -> Iterator[Share]:
        """The work of a unit state on the free diagrams, the heat and the settlements."""
        statics, unit, redundant = self.statics, self.states[i + 1], self.released.redundants[i]
        for n, span in zip(unit, statics.spans.values()):
            first, second = self._ordinates(unit, span)
            areas = [
                (m, a)
                for m, a in ((first, span.free.turning[0]), (second, -span.free.turning[1]))
                if m and a
            ]
            if areas:
                yield (
                    _over(span, " + ".join(f"{par(m)} × {par(a)}" for m, a in areas)),
                    net(*(m * a for m, a in areas)) / span.member.EI,
                )
            if span.curvature:
                yield (
                    f"{par(span.curvature)} × {num(span.L)} × {par((first + second) / 2)}",
                    span.curvature * span.L * (first + second) / 2,
                )
            if span.elongation:
                yield f"{par(n)} × {par(span.elongation)}", n * span.elongation
        for column, restraint in enumerate(statics.restraints, statics.first_reaction):
            if restraint.movement and column not in redundant.weights:
                yield (
                    f"(−1) × {par(unit[column])} × {par(restraint.movement)}",
                    -unit[column] * restraint.movement,
                )

    def _coefficient(self, name: str, shares: list[Share], value: float) -> Equation:
        shares = [share for share in shares if share[1]]
        chain = [" + ".join(numbers for numbers, _ in shares)] * (0 < len(shares) <= _MOST_TERMS)
        chain += [total(v for _, v in shares)] * (len(shares) > 1)
        if self.unit:
            return Equation(f"{self.unit[1:]} {name}", *chain, value=value)
        return Equation(name, *chain, value=value)

    def _formula(self, m: str, n: str, r: str) -> str:
        statics = self.statics
        parts = [f"Σ∫⟦m‹i› {m}¦EI⟧ dx"] * bool(self.bent)
        parts += [f"Σ⟦n‹i› {n} L¦EA⟧"] * any(span.member.EA for span in statics.spans.values())
        return " + ".join(
            parts + [f"Σ⟦r‹i› {r}¦k⟧"] * any(restraint.k for restraint in statics.restraints)
        )

    def _load_step(self) -> Step:
        statics, spans = self.statics, self.statics.spans.values()
        formula = self._formula("M‹L›", "N‹L›", "R‹L›") + " + Σαg∫m‹i› dx" * any(
            s.curvature for s in spans
        )
        formula += " + Σn‹i› e" * any(s.elongation for s in spans) + " − Σr‹i› s" * any(
            r.movement for r in statics.restraints
        )
        notes = (
            ["e is a member's free lengthening"] * ("› e" in formula)
            + ["r is a reaction"] * ("r‹i›" in formula)
            + ["s is its support's movement"] * ("› s" in formula)
        )
        text = "By virtual work, the gap that opens at each release is the sum over the members."
        if self.bent:
            text += (
                " Two straight diagrams, a to b and c to d, give L[2ac + ad + bc + 2bd]/6EI. A "
                "free diagram gives each end's m times its share of the area, over EI."
            )
        values = tidy_gaps(self.released) + own_movements(self.released)
        blocks = [
            self._coefficient(
                f"Δ‹{i + 1}L›",
                [*self._elastic(self.states[i + 1], self.states[0]), *self._imposed(i)],
                values[i],
            )
            for i in range(self.count)
        ]
        return Step(
            "Load displacements", text, Equation("Δ‹iL›", formula, why="; ".join(notes)), *blocks
        )

    def _matrix_step(self) -> Step:
        delta = tidy_delta(self.released)
        labels = [str(n) for n in range(1, len(delta) + 1)]
        blocks = [
            self._coefficient(
                f"δ‹{i + 1},{j + 1}›",
                list(self._elastic(self.states[i + 1], self.states[j + 1])),
                delta[i, j],
            )
            for i, j in zip(*np.triu_indices(self.count))
            if delta[i, j] or self.count <= 3
        ]
        return Step(
            "Flexibility matrix",
            Equation(
                "δ‹ij›",
                self._formula("m‹j›", "n‹j›", "r‹j›"),
                why="δ‹ji› is the same, by Maxwell's theorem",
            ),
            *blocks,
            Matrix("δ", delta, labels, labels, "1" + self.unit if self.unit else ""),
        )
