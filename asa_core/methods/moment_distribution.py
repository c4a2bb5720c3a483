"""Moment distribution, with a correction for each sway."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from asa_core.drawing.sketches import progress_panels
from asa_core.drawing.view import View, bounds_of
from asa_core.errors import listing
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.linalg import cleaned, solve_dense
from asa_core.methods.closing import closing_steps
from asa_core.methods.distribution import Distribution, Row, distribute, distribution_factors
from asa_core.methods.frame_working import FrameWorking, end_facts, fixed_end_facts, numbered_facts
from asa_core.methods.inextensible import ignoring_EA
from asa_core.methods.iteration import Slip, read_cycles, read_order, read_slip
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.notation import num, par, terms, total
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table, adding_up


@dataclass(frozen=True)
class Stages:
    """The held table, and for each sway: its assumed size, its table and its multiplier."""

    held: Distribution
    holding: np.ndarray
    sizes: np.ndarray
    swayed: list[Distribution]
    forces: np.ndarray
    multipliers: np.ndarray

    @property
    def tables(self) -> list[tuple[float, Distribution]]:
        return [(1.0, self.held), *zip(self.multipliers.tolist(), self.swayed)]

    @property
    def moments(self) -> np.ndarray:
        return cleaned(np.sum([k * table.total for k, table in self.tables], axis=0))


def moment_distribution(
    frame: Frame,
    *,
    cycles: int | None = None,
    one_at_a_time: bool = False,
    order: Sequence[str] | None = None,
    pinned_ends: str = "reduced",
    anticlockwise: bool = False,
    slip: tuple[int, str, float] | None = None,
) -> Outcome:
    """A cycle balances every joint at once, or one at a time if that or an `order` is asked for."""
    count = read_cycles(cycles)

    def method(kin: Kinematics) -> Outcome:
        joints = read_order(kin, order)
        rounds = [[j] for j in joints] if one_at_a_time or order else [joints]
        return distribute_frame(kin, count, rounds, anticlockwise, read_slip(kin, slip))

    return ignoring_EA(frame, pinned_ends, method)


def _round_size(unit_moments: np.ndarray) -> float:
    """A sway that makes the fixed-end moments whole numbers, or else the largest of them 100."""
    largest = np.abs(unit_moments).max()
    if not largest:
        return 1.0
    for n in range(1, 26):
        scaled = unit_moments / largest * n
        if np.abs(scaled - scaled.round()).max() < 1e-9:
            return n * 10 ** math.floor(math.log10(100 / n)) / largest
    return 100 / largest


def distribute_frame(
    kin: Kinematics,
    cycles: int | None = None,
    rounds: Sequence[Sequence[int]] | None = None,
    anticlockwise: bool = False,
    slip: Slip | None = None,
) -> Outcome:
    rounds = rounds or [list(range(len(kin.turning)))]
    opening = [
        Row("FEM", kin.fem),
        Row("Release", kin.release),
        Row("Carry over", kin.release_carried),
    ]
    opening = [opening[0], *(row for row in opening[1:] if row.values.any())]
    held = distribute(kin, opening, kin.couples, rounds, cycles, slip)
    holding = kin.holding_forces(held.total)
    count = len(kin.sways) if holding.any() else 0
    sizes = np.array([_round_size(kin.sway_moments[:, s]) for s in range(count)])
    swayed = [
        distribute(
            kin,
            [Row("Assumed FEM", size * kin.sway_moments[:, s])],
            0 * kin.couples,
            rounds,
            cycles,
        )
        for s, size in enumerate(sizes)
    ]
    sways, forces, multipliers = np.zeros(len(kin.sways)), np.zeros((0, 0)), np.zeros(0)
    if count:
        forces = (
            -kin.psi.T @ np.array([table.total for table in swayed]).T
            + kin.spring_stiffness * sizes
        )
        multipliers = solve_dense(forces, -holding)
        sways = multipliers * sizes
    stages = Stages(held, holding, sizes, swayed, forces, multipliers)
    rotations = np.sum([k * table.rotations for k, table in stages.tables], axis=0)
    response = kin.response(stages.moments, rotations, sways)
    converged = all(table.converged for _, table in stages.tables)

    def steps() -> Iterator[Step]:
        yield from filter(None, _Writer(kin, stages, anticlockwise, slip).steps())
        yield from closing_steps(response, None if converged else cycles)

    def facts() -> dict[str, float]:
        found = fixed_end_facts(kin) | end_facts(
            kin, "distribution_factors", distribution_factors(kin)
        )
        if kin.sways:
            found |= end_facts(kin, "held_moments", cleaned(held.total)) | numbered_facts(
                "holding_force", holding
            )
        return found

    def frames() -> list[Callable[[], Step]]:
        return _Writer(kin, stages, anticlockwise, slip).frames()

    most = max(table.cycles for _, table in stages.tables)
    return Outcome(
        response, steps, len(kin.turning) + len(kin.sways), facts, most, converged, frames
    )


class _Writer(FrameWorking):
    def __init__(
        self, kin: Kinematics, stages: Stages, anticlockwise: bool, slip: Slip | None
    ) -> None:
        super().__init__(kin, anticlockwise)
        self.stages, self.slip, self.factors = stages, slip, distribution_factors(kin)

    def steps(self) -> Iterator[Step | None]:
        kin, stages = self.kin, self.stages
        yield self.fixed_end_step()
        yield self._factors_step()
        yield self.sway_step() if kin.sways else None
        yield self._held_step()
        if kin.sways:
            yield self._holding_step()
        if stages.swayed:
            yield from map(self._sway_table_step, range(len(kin.sways)))
            yield self._correction_step()
            parts = [
                (f"{self.numbered('k', s)} × sway", k * t.total)
                for s, (k, t) in enumerate(stages.tables[1:])
            ]
            yield Step(
                "Final moments",
                self.summed([("Held", cleaned(stages.held.total)), *parts], stages.moments),
            )

    def _factors_step(self) -> Step | None:
        kin = self.kin
        blocks: list[Block | str] = [
            "A joint shares its unbalanced moment among its members in proportion to their "
            "stiffness k."
        ]
        pinned = [
            kin.ends[e ^ 1].joint
            for j in kin.turning
            for e in kin.ends_at[j]
            if kin.ends[e].span and kin.stiffness[e] and not kin.carry[e]
        ]
        if pinned:
            blocks.append(
                "A member whose far end is pinned or hinged (at "
                f"{listing(dict.fromkeys(pinned))}) takes the reduced stiffness 3EI/L, and "
                "carries nothing over to that end."
            )
        if kin.overhangs:
            blocks.append("An overhang does not resist the turning of its joint, so its k is zero.")
        for joint in kin.turning:
            live = [e for e in kin.ends_at[joint] if kin.stiffness[e]]
            for e in live:
                span, n = kin.ends[e].span, 4 if kin.carry[e] else 3
                chain = (
                    (f"⟦{n}EI¦L⟧", f"⟦{n} × {self.rigidity(span.member.EI)}¦{num(span.L)}⟧")
                    if span
                    else ()
                )
                blocks.append(
                    Equation(f"k‹{kin.ends[e].name}›", *chain, value=kin.stiffness[e], unit=self.EI)
                )
            below = total(kin.stiffness[live])
            blocks += [
                Equation(
                    f"DF‹{kin.ends[e].name}›",
                    f"⟦{num(kin.stiffness[e])}¦{below}⟧",
                    value=self.factors[e],
                )
                for e in live
            ]
        return Step("Distribution factors", *blocks) if kin.turning else None

    def _shown(self, table: Distribution) -> tuple[list[Row], int]:
        """The rows that matter at the shown decimals, ending on a balance where there is one."""
        decimals = self.decimals(*(row.values for row in table.rows[:4]))
        matter = [
            i
            for i, row in enumerate(table.rows)
            if np.abs(row.values).max() >= 0.5 * 10.0**-decimals
        ]
        if not table.converged:
            return table.rows[: 1 + max(matter, default=0)], decimals
        count = 1 + max(matter, default=0)
        if count < len(table.rows) and table.rows[count].joints:
            count += 1
        return table.rows[:count], decimals

    def _table(self, table: Distribution, upto: int | None = None) -> Table:
        rows, decimals = self._shown(table)
        hidden = len(rows) < len(table.rows) and np.abs(table.rows[len(rows)].values).max() > 0
        rows = rows[:upto]
        head: list[Cell] = ["DF", *(num(share, 4) for share in self.factors[self.order])]
        totals = self.sign * (
            table.total if upto is None else np.sum([row.values for row in rows], axis=0)
        )
        rest = "Later cycles, rounding" if hidden and upto is None else "Rounding"
        lines = adding_up(
            [self.row(row.label, row.values) for row in rows],
            totals[self.order].tolist(),
            decimals,
            rest=rest,
        )
        marked = (
            [(len(rows), c) for c, e in enumerate(self.order, 1) if rows[-1].values[e]]
            if upto
            else []
        )
        return self.end_table(
            [head, *lines], decimals, caption=f"Moments in {self.units.moment}:", marked=marked
        )

    def _held_step(self) -> Step:
        kin = self.kin
        blocks: list[Block | str | None] = []
        if kin.sways:
            blocks.append(
                f"Hold {listing(dict.fromkeys(joint for joint, _ in kin.sways))} against sway."
            )
        if kin.release.any():
            blocks.append(
                "Each pinned end is released once to its known moment, and half of that is "
                "carried over."
            )
        if kin.turning:
            blocks.append(
                "To balance a joint, add its column of new moments, change the sign and share "
                "by DF. Then carry half of each share to the member's far end."
            )
        for joint, couple in zip(kin.turning, kin.couples):
            if couple:
                blocks.append(
                    f"The moments at {joint} must add up to the couple applied there, "
                    f"{num(self.sign * couple)}, so subtract it from the first sum."
                )
        title = "Distribution with the sway held" if kin.sways else "Distribution"
        if not any(row.values.any() for row in self.stages.held.rows):
            return Step(
                title,
                "With every joint held, no end has a moment, so there is nothing to distribute.",
            )
        return Step(
            title, *blocks, self.slip.notice if self.slip else None, self._table(self.stages.held)
        )

    def _holding_step(self) -> Step:
        kin, stages = self.kin, self.stages
        blocks: list[Block | str | None] = [
            "As a free body, each member that turns in the sway has an end shear (M₁ + M₂)/L. "
            "These shears, the loads W and the holding force R balance along the sway: R = "
            "−Σ(M₁ + M₂)ψ − W."
        ]
        for s, R in enumerate(stages.holding):
            blocks += [
                self.drive_equation(s),
                self.force_equation(
                    self.numbered("R", s), cleaned(stages.held.total), s, -kin.drive[s], R
                ),
            ]
        if not stages.swayed:
            blocks.append(
                "No holding force is needed, as when the frame and its load are symmetric. So "
                "the frame does not sway, and the moments above are final."
            )
        return Step("Holding force" + "s" * (len(kin.sways) > 1), *blocks)

    def _sway_table_step(self, s: int) -> Step:
        kin, stages, (joint, way) = self.kin, self.stages, self.kin.sways[s]
        size, table = stages.sizes[s], stages.swayed[s]
        blocks: list[Block | str] = [
            f"With no loads and no joint turning, move {joint} {way} by Δ. Any Δ will do, so "
            f"choose one that makes the largest moment a round number: {self.EI}Δ = {num(size)}."
        ]
        for i, span in enumerate(kin.spans):
            e = next((e for e in (2 * i, 2 * i + 1) if kin.sway_moments[e, s]), None)
            if e is not None:
                n = 6 if kin.carry[e] else 3
                name = f"M‹{kin.ends[e].name}›" + f" = M‹{kin.ends[e ^ 1].name}›" * (n == 6)
                numbers = terms(
                    [
                        (
                            -n,
                            f" × {num(span.member.EI)} × {par(self.sign * kin.psi[e, s])} × "
                            f"{num(size)}",
                        )
                    ]
                )
                blocks.append(
                    Equation(
                        name,
                        f"−⟦{n}EIψΔ¦L⟧",
                        f"⟦{numbers}¦{num(span.L)}⟧",
                        value=self.sign * size * kin.sway_moments[e, s],
                    )
                )
        blocks += [
            self._table(table),
            "The force that this sway takes, from the same free bodies"
            + ", with kΔ for each spring" * bool(kin.springs)
            + ":",
        ]
        for r, force in enumerate(cleaned(stages.forces[:, s])):
            name = f"S‹{r + 1},{s + 1}›" if len(kin.sways) > 1 else "S"
            blocks.append(
                self.force_equation(
                    name, cleaned(table.total), r, kin.spring_stiffness[r, s] * size, force
                )
            )
        return Step(f"Assumed sway {s + 1}" if len(kin.sways) > 1 else "Assumed sway", *blocks)

    def _correction_step(self) -> Step:
        stages = self.stages
        names = [self.numbered("k", s) for s in range(len(stages.swayed))]
        text = (
            "Nothing really holds the frame. Add k times the assumed sway, so that the holding "
            "force is cancelled."
        )
        equations = [
            Equation(terms([(R, ""), *zip(row, names)]), "0")
            for R, row in zip(stages.holding, cleaned(stages.forces))
        ]
        chain = [f"⟦{num(-stages.holding[0])}¦{num(stages.forces[0, 0])}⟧"] * (len(names) == 1)
        answers = [
            Equation(name, *chain, value=k) for name, k in zip(names, cleaned(stages.multipliers))
        ]
        return Step("Sway correction", text, *equations, *answers)

    def frames(self) -> list[Callable[[], Step]]:
        """One still for each printed row of each table, with the frame's moments at that point."""
        kin, stills, before = self.kin, [], np.zeros(len(self.kin.ends))
        for s, (k, table) in enumerate(self.stages.tables):
            rows = self._shown(table)[0]
            running = before + k * np.cumsum([row.values for row in rows], axis=0)
            stage = (
                f"Sway {s}, which counts k = {num(k)} times"
                if s
                else "Sway held"
                if kin.sways
                else "Distribution"
            )
            stills += [
                (f"{stage}: {row.label}", table, n, M, row.joints)
                for n, (row, M) in enumerate(zip(rows, running), 1)
            ]
            before = before + k * table.total
        errors = self.errors_of([still[3] for still in stills])
        view = View(bounds=bounds_of(kin.frame))

        def still(i: int) -> Step:
            title, table, upto, moments, joints = stills[i]
            panels = partial(progress_panels, kin, moments, joints, errors, i, view)
            return Step(
                title,
                Sketch("the moments so far, and their error", panels),
                self._table(table, upto),
            )

        return [partial(still, i) for i in range(len(stills))]
