"""Kani's method: M = FEM + 2·near + far + displacement contribution."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from asa_core.drawing.kani_scheme import Column, scheme_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.sketches import progress_panels
from asa_core.drawing.view import View, bounds_of
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.linalg import cleaned
from asa_core.methods.closing import closing_steps
from asa_core.methods.frame_working import FrameWorking, end_facts, fixed_end_facts, numbered_facts
from asa_core.methods.inextensible import ignoring_EA
from asa_core.methods.iteration import Slip, read_cycles, read_order, read_slip
from asa_core.methods.kani_iteration import SLOW, Iteration, Scheme, iterate
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.notation import fixed, num, par, terms, total
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table

_WRITTEN_OUT, _ON_SCHEME, _IN_TABLE = 2, 4, 25
_MOST_ON_SCHEME = 40


def kani(
    frame: Frame,
    *,
    cycles: int | None = None,
    order: Sequence[str] | None = None,
    pinned_ends: str = "reduced",
    anticlockwise: bool = False,
    slip: tuple[int, str, float] | None = None,
) -> Outcome:
    """A cycle visits the joints, as typed or in the given `order`, and then the storeys."""
    count = read_cycles(cycles)
    return ignoring_EA(
        frame,
        pinned_ends,
        lambda kin: iterate_frame(kin, count, order, anticlockwise, read_slip(kin, slip)),
    )


def iterate_frame(
    kin: Kinematics,
    cycles: int | None = None,
    order: Sequence[str] | None = None,
    anticlockwise: bool = False,
    slip: Slip | None = None,
) -> Outcome:
    scheme = Scheme(kin)
    kin = scheme.kin
    visits = read_order(kin, order) + list(range(scheme.joints, len(scheme.constants)))
    run = iterate(scheme, visits, cycles, slip)
    response = kin.response(scheme.moments(run.brackets), *scheme.movements(run.brackets))
    writer = partial(_Writer, scheme, run, visits, anticlockwise, slip)

    def steps() -> Iterator[Step]:
        yield from filter(None, writer().steps())
        yield from closing_steps(response, None if run.converged else cycles)

    def facts() -> dict[str, float]:
        boxed = [e for joint in kin.turning for e in kin.ends_at[joint]]
        found = fixed_end_facts(kin) | end_facts(kin, "rotation_factors", scheme.mu, boxed)
        found |= {
            f"restraint_moments.{joint}": float(M)
            for joint, M in zip(kin.turning, scheme.constants)
        }
        for e, s in np.argwhere(scheme.nu).tolist():
            found.setdefault(
                f"displacement_factors.{kin.spans[e // 2].member.name}", float(scheme.nu[e, s])
            )
        return found | numbered_facts("storey_moment", scheme.constants[scheme.joints :])

    return Outcome(
        response, steps, len(visits), facts, run.cycles, run.converged, lambda: writer().frames()
    )


class _Writer(FrameWorking):
    def __init__(
        self,
        scheme: Scheme,
        run: Iteration,
        visits: list[int],
        anticlockwise: bool,
        slip: Slip | None,
    ) -> None:
        super().__init__(scheme.kin, anticlockwise)
        self.scheme, self.run, self.visits, self.slip = scheme, run, visits, slip
        kin = self.kin
        self.places = self.decimals(kin.start, scheme.constants)
        self.k = kin.stiffness / 4
        # One end of each member that sways stands for the member.
        self.swaying = [
            e
            for e in np.flatnonzero(scheme.nu.any(axis=1)).tolist()
            if not (e % 2 and scheme.has_far[e])
        ]
        self.rectangular = (
            not kin.springs
            and all(
                np.count_nonzero(scheme.nu[e]) == 1 and abs(kin.spans[e // 2].cos) < 1e-9
                for e in self.swaying
            )
            and (scheme.c >= 0).all()
        )
        self.storey = "Storey" if self.rectangular else "Sway"
        final = np.concatenate(scheme.contributions(run.brackets))
        errors = (
            np.abs(np.concatenate(scheme.contributions(b)) - final).max() for b in run.history
        )
        unsettled = [n for n, error in enumerate(errors, 1) if error >= 0.5 * 10.0**-self.places]
        self.shown = min(max(unsettled, default=0) + 1, len(run.history), _IN_TABLE)

    def steps(self) -> Iterator[Step | None]:
        kin, scheme = self.kin, self.scheme
        yield self.fixed_end_step()
        yield self.release_step()
        if kin.turning:
            yield self._rotation_step()
        if kin.sways:
            titles = [
                f"{self.storey} {s + 1}"
                + ("" if i is None else f": {kin.spans[i].member.name} shears by 1")
                for s, i in enumerate(scheme.references)
            ]
            yield self.sway_step(titles)
            yield self._displacement_step()
        if self.visits:
            yield self._cycles_step()
        near, far, displacement = (
            cleaned(v, np.abs(self.run.brackets).max(initial=0))
            for v in scheme.contributions(self.run.brackets)
        )
        parts = [
            ("FEM", kin.start),
            ("2 × near", 2 * near),
            ("Far", far),
            ("Displacement", displacement),
        ]
        yield Step(
            "Final moments",
            Equation("M", "FEM + 2M′‹near› + M′‹far›" + " + M″" * bool(kin.sways)),
            self.summed(parts, cleaned(scheme.moments(self.run.brackets))),
        )

    def _rotation_step(self) -> Step:
        kin, s = self.kin, self.sign
        blocks: list[Block | str] = [
            "k is EI/L, or three quarters of that if the far end is pinned"
            + ", and a quarter of a spring's stiffness" * (len(kin.ends) > 2 * len(kin.spans))
            + (
                ". The rotation factor is μ = −½ k/Σk, so those at a joint add up to −½. The "
                "restraint moment is the sum of the fixed-end moments at the joint"
            )
            + ", less the couple applied there" * bool(kin.couples.any())
            + "."
        ]
        rows: list[list[Cell]] = []
        for j, joint in enumerate(kin.turning):
            live = [e for e in kin.ends_at[joint] if self.k[e]]
            for e in live:
                span = kin.ends[e].span
                k = (
                    f"{'' if kin.carry[e] else '¾ × '}{num(span.member.EI)}/{num(span.L)} = "
                    if span
                    else ""
                )
                rows.append(
                    [
                        joint * (e == live[0]),
                        kin.ends[e].name,
                        k + num(self.k[e]),
                        self.k[live].sum(),
                        self.scheme.mu[e],
                    ]
                )
            numbers = total([*(s * kin.start[kin.ends_at[joint]]), -s * kin.couples[j]])
            blocks.append(
                Equation(
                    f"M‹{joint}›",
                    numbers,
                    value=s * self.scheme.constants[j],
                    unit=self.units.moment,
                )
            )
        blocks.insert(
            1, Table(["Joint", "End", f"k (× {self.EI})" if self.EI else "k", "Σk", "μ"], rows)
        )
        return Step("Rotation factors and restraint moments", *blocks)

    def _displacement_step(self) -> Step:
        kin, scheme = self.kin, self.scheme
        alike = self.rectangular and all(
            scheme.has_far[e] and abs(scheme.c[e].max() - 1) < 1e-9 for e in self.swaying
        )
        if alike:
            text = (
                "The columns of a storey are alike in height, so the displacement factor is ν = "
                "−(3/2) k/Σk, and a storey's factors add up to −3/2."
            )
        else:
            text = (
                "Each storey has a reference height h, and c = h ÷ the column's height."
                if self.rectangular
                else (
                    "This frame does not sway in plain storeys, so each sway mode takes the "
                    "place of a storey, and the iteration is the same. "
                    "Each has a reference length h, and c = hψ (ψ clockwise) for every member "
                    "that turns in it."
                )
            )
            text += (
                " With a pinned end, c is two thirds of that and m = ¾; otherwise m = 1. The "
                "displacement factor is ν = −(3/2) ck/Σmc²k."
            )
            text += (
                " A spring of stiffness k that stretches by d adds kd²h²/12 to that sum."
                * bool(kin.springs)
            )
        blocks: list[Block | str | None] = [
            text
            + (
                " The storey shear Q is the load W that pushes along the sway, with the end "
                "shears from any fixed-end moments, and the storey moment is Qh/3."
            )
        ]
        for s, height in enumerate(scheme.heights):
            below = height**2 * kin.K[scheme.joints + s, scheme.joints + s] / 12
            rows: list[list[Cell]] = []
            for e in (e for e in self.swaying if scheme.nu[e, s]):
                c, m = scheme.c[e, s], 1.0 if scheme.has_far[e] else 0.75
                rows.append(
                    [
                        kin.spans[e // 2].member.name,
                        self.k[e],
                        *([] if alike else [c, m, m * c * c * self.k[e]]),
                        scheme.nu[e, s],
                    ]
                )
            heads = ["Member", "k", *([] if alike else ["c", "m", "mc²k"]), "ν"]
            caption = (
                f"{self.storey} {s + 1}: h = {num(height)}, Σ{'k' if alike else 'mc²k'} = "
                f"{num(below)}"
            )
            Q = -kin.out_of_balance[scheme.joints + s]
            blocks += [
                Table(heads, rows, caption),
                self.drive_equation(s),
                self.force_equation(self.numbered("Q", s), -kin.start, s, kin.drive[s], Q),
                Equation(
                    f"M‹{self.storey.lower()} {s + 1}›",
                    "−" * (self.sign < 0) + "⟦Qh¦3⟧",
                    f"⟦{par(self.sign * Q)} × {num(height)}¦3⟧",
                    value=self.sign * Q * height / 3,
                    unit=self.units.moment,
                ),
            ]
        return Step(f"Displacement factors and {self.storey.lower()} moments", *blocks)

    def _states(self, cycles: int) -> Iterator[tuple[int, int, np.ndarray, np.ndarray]]:
        """The cycle, the joint or storey, and the brackets before and after each visit."""
        brackets = np.zeros(len(self.visits))
        for cycle, result in enumerate(self.run.history[:cycles], 1):
            for i in self.visits:
                before, brackets = brackets, brackets.copy()
                brackets[i] = result[i]
                yield cycle, i, before, brackets

    def _visit(self, i: int, before: np.ndarray, after: np.ndarray) -> Equation:
        """One visit: its bracket as a sum, and the contributions that follow from it."""
        kin, scheme, s = self.kin, self.scheme, self.sign
        scale = np.abs(after).max()
        near, far, displacement = (s * cleaned(v, scale) for v in scheme.contributions(before))
        parts, bracket = [(s * scheme.constants[i], "")], s * float(cleaned(after[i], scale))
        if i < scheme.joints:
            ends = kin.ends_at[kin.turning[i]]
            parts += [(v, "") for v in (*far[ends], *displacement[ends])]
            name, results = (
                f"Σ‹{kin.turning[i]}›",
                [(f"M′‹{kin.ends[e].name}›", scheme.mu[e]) for e in ends if scheme.mu[e]],
            )
        else:
            mode = i - scheme.joints
            weighted = [(near[e], scheme.c[e, mode]) for e in np.flatnonzero(scheme.c[:, mode])]
            weighted += zip(
                s * cleaned(before[scheme.joints :], scale), scheme.links[i, scheme.joints :]
            )
            parts += [(v, "" if abs(c - 1) < 1e-9 else f" × {par(c)}") for v, c in weighted if c]
            name = f"Σ‹{self.storey.lower()} {mode + 1}›"
            results = [
                (f"M″‹{kin.spans[e // 2].member.name}›", scheme.nu[e, mode])
                for e in self.swaying
                if scheme.nu[e, mode]
            ]
        why = "so " + ", ".join(f"{symbol} = {num(factor * bracket)}" for symbol, factor in results)
        return Equation(name, terms(parts), value=bracket, why=why if results else "")

    def _cycles_step(self) -> Step:
        kin, scheme, run = self.kin, self.scheme, self.run
        text = (
            "At each joint, add the restraint moment and the latest contributions from the far ends"
        )
        text += (
            " and the displacement contributions of its members" * bool(kin.sways)
            + ". That sum Σ times each μ gives the rotation contributions M′."
        )
        if kin.sways:
            text += (
                f" Then, for each {self.storey.lower()}, add its moment and the M′ at both ends "
                "of its members (times c, where there is one). That sum times each ν gives the "
                "displacement "
                "contributions M″."
            )
        blocks: list[Block | str | None] = [text, self.slip.notice if self.slip else None]
        between = scheme.links[scheme.joints :, scheme.joints :]
        if between.any():
            heads = [f"Σ‹{s + 1}›" for s in range(len(between))]
            caption = (
                "These sways bend the same members, so each sum also takes a share of the "
                "others' latest sums: −Σmcc′k/Σmc′²k, where c′ belongs to the other sway. A "
                "member's M″ is the total from all its sways."
            )
            blocks.append(
                Table(
                    ["Into", *heads],
                    [[head, *row] for head, row in zip(heads, between.tolist())],
                    caption,
                )
            )
        for cycle, i, before, after in self._states(min(self.shown, _WRITTEN_OUT)):
            blocks += [
                f"Cycle {cycle}:" if i == self.visits[0] else None,
                self._visit(i, before, after),
            ]
        states = self._listed(self.shown)
        if len(kin.frame.members) <= _MOST_ON_SCHEME:
            listed = self._listed(min(self.shown, _ON_SCHEME))
            blocks.append(
                "On the scheme, each box holds its restraint moment, with μ around it. Each end "
                "has its fixed-end moment (orange) and then its M′, cycle by cycle (blue)"
                + ". M″ is listed under ν at the middle of the member (green)" * bool(self.swaying)
                + (
                    f". After cycle {len(listed) - 1}, only the last is written."
                    if run.cycles > len(listed) > _ON_SCHEME
                    else "."
                )
            )
            blocks.append(
                Sketch("Kani's scheme", lambda: [self._scheme([b for _, b in listed], len(listed))])
            )
        boxed = [
            e
            for j in self.visits
            if j < scheme.joints
            for e in kin.ends_at[kin.turning[j]]
            if scheme.mu[e]
        ]
        rows: list[list[Cell]] = []
        for label, brackets in states:
            near, _, displacement = scheme.contributions(brackets)
            rows.append(
                [
                    label,
                    *(
                        self.sign * np.concatenate([near[boxed], displacement[self.swaying]])
                    ).tolist(),
                ]
            )
        heads = [f"M′‹{kin.ends[e].name}›" for e in boxed] + [
            f"M″‹{kin.spans[e // 2].member.name}›" for e in self.swaying
        ]
        blocks.append(
            Table(
                ["Cycle", *heads],
                rows,
                f"Contributions in {self.units.moment}:",
                decimals=self.places,
            )
        )
        if run.converged and len(states) > self.shown == _IN_TABLE:
            leaps = f", taken many at a time after the first {SLOW:,}" * (run.cycles > SLOW)
            blocks.append(
                "This frame converges slowly. The last line needed far more cycles than are "
                f"listed{leaps}. By hand, moment distribution would be quicker."
            )
        return Step("Cycles", *blocks)

    def _listed(self, count: int) -> list[tuple[str, np.ndarray]]:
        """The first cycles, and the last if it differs from them."""
        run = self.run
        states = [(str(n), brackets) for n, brackets in enumerate(run.history[:count], 1)]
        if np.abs(run.brackets - states[-1][1]).max() > 0.1 * 10.0**-self.places:
            states.append(("Converged" if run.converged else str(run.cycles), run.brackets))
        return states

    def _scheme(
        self,
        states: Sequence[np.ndarray],
        room: int,
        pending: Sequence[int] = (),
        marked: Sequence[str] = (),
    ) -> Panel:
        """The scheme after some cycles. Joints and storeys that are `pending` lack the last."""
        kin, scheme = self.kin, self.scheme
        values = [scheme.contributions(brackets) for brackets in states]

        def written(part: int, e: int, owners: Sequence[int]) -> list[str]:
            waiting = all(i in pending for i in owners)
            return [
                fixed(self.sign * v[part][e], self.places) for v in values[: len(values) - waiting]
            ]

        ends, middles = {}, {}
        for e, (span, joint, _) in enumerate(kin.ends):
            if span:
                entries = written(0, e, [kin.turning.index(joint)]) if scheme.mu[e] else []
                factor = fixed(scheme.mu[e], 3) if scheme.mu[e] else ""
                ends[span.member.name, joint] = Column(
                    factor, fixed(self.sign * kin.start[e], self.places), entries
                )
        for e in self.swaying:
            modes = np.flatnonzero(scheme.nu[e])
            factor = "ν = " + fixed(scheme.nu[e, modes[0]], 3) if len(modes) == 1 else "M″"
            middles[kin.spans[e // 2].member.name] = Column(
                factor, "", written(2, e, (modes + scheme.joints).tolist())
            )
        restraints = {
            joint: fixed(self.sign * M, self.places)
            for joint, M in zip(kin.turning, scheme.constants)
        }
        return scheme_panel(kin.frame, restraints, ends, middles, room, marked)

    def frames(self) -> list[Callable[[], Step]]:
        """One still for each visit to a joint or storey."""
        kin, scheme = self.kin, self.scheme
        states = list(self._states(min(self.shown, 12)))
        errors = self.errors_of([scheme.moments(after) for *_, after in states])
        view = View(bounds=bounds_of(kin.frame))

        def still(n: int) -> Step:
            cycle, i, before, after = states[n]
            joints = [kin.turning[i]] if i < scheme.joints else []
            where = (
                f"joint {joints[0]}" if joints else f"{self.storey.lower()} {i - scheme.joints + 1}"
            )
            listed = [*self.run.history[: cycle - 1], after][-_ON_SCHEME:]
            pending = self.visits[self.visits.index(i) + 1 :]
            return Step(
                f"Cycle {cycle}: {where}"
                + f" (the scheme shows the last {_ON_SCHEME} cycles)" * (cycle > _ON_SCHEME),
                self._visit(i, before, after),
                Sketch(
                    "Kani's scheme", lambda: [self._scheme(listed, _ON_SCHEME, pending, joints)]
                ),
                Sketch(
                    "the moments so far, and their error",
                    partial(progress_panels, kin, scheme.moments(after), joints, errors, n, view),
                ),
            )

        return [partial(still, n) for n in range(len(states))]
