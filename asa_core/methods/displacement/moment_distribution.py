"""Moment distribution, with a correction for each sway."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from asa_core.lines.expression import ONE, total
from asa_core.lines.names import FORCE, MOMENT, MOVEMENT, Quantity
from asa_core.lines.sheet import Line, Sheet, unknown
from asa_core.methods.displacement.distribution import Distribution, Factors, Row
from asa_core.methods.displacement.iteration import MOST_LINES, Iteration
from asa_core.methods.displacement.sways import MomentSet, Sway
from asa_core.model.frame import Frame

HELD_MOMENT = Quantity(
    "held_moments.{0.key}",
    "M⁰‹{0.name}›",
    "the moment with the sway held {0.name}",
    MOMENT,
    headline=True,
)
HOLDING_FORCE = Quantity("holding_force.{0}", "R{1}", "holding force {0}", FORCE, headline=True)
_SIZE = Quantity("sway.{0}.size", "Δ{1}", "the size of assumed sway {0}", MOVEMENT, free=True)
_ASSUMED = Quantity("{0.key}fem.{1.key}", "FEM′‹{1.name}›", "the assumed {1.name}{0.words}", MOMENT)
_SWAY_MOMENT = Quantity(
    "{0.key}total.{1.key}", "M′‹{1.name}›", "the total {1.name}{0.words}", MOMENT
)
_SWAY_FORCE = Quantity("{0.key}force.{1}", "S{2}", "the force along sway {1}{0.words}", FORCE)
_MULTIPLIER = Quantity("multiplier.{0}", "k{1}", "the multiplier of sway {0}")
CYCLES_SHOWN = 5


class AssumedSway(NamedTuple):
    """A sway of a chosen size, its table, and the force that it takes along each sway."""

    sway: Sway
    size: Line
    table: Distribution
    forces: list[Line]


def _round_size(moments: list[float]) -> float:
    """A sway that makes the fixed-end moments whole numbers, or else the largest of them 100."""
    largest = max(map(abs, moments), default=0.0)
    if not largest:
        return 1.0
    for n in range(1, 26):
        if all(abs(M / largest * n - round(M / largest * n)) < 1e-9 for M in moments):
            return n * 10 ** math.floor(math.log10(100 / n)) / largest
    return 100 / largest


class MomentDistribution(Iteration):
    """A cycle balances every joint at once, or one at a time if that or an `order` is asked for."""

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        *,
        cycles: int | None = None,
        one_at_a_time: bool = False,
        order: Sequence[str] | None = None,
        pinned_ends: str = "reduced",
        anticlockwise: bool = False,
        slip: tuple[int, str, float] | None = None,
    ) -> None:
        super().__init__(sheet, frame, pinned_ends, cycles, order, slip)
        self.anticlockwise = bool(anticlockwise)
        groups = [[joint] for joint in self.order] if one_at_a_time or order else [self.order]
        self.factors = Factors(self, groups)
        self.find_sways(self.linkage)
        per_cycle = 3 * len(self.kinematics.ends) * (1 + len(self.sways))
        self.written = min(self.asked or CYCLES_SHOWN, MOST_LINES // per_cycle)
        opening = [Row("fem", self.fem), Row("release", self.releases), Row("carry", self.carried)]
        name = HELD_MOMENT if self.sways else self.final_name
        self.held = Distribution(
            self.factors, MomentSet(), opening, self.written, name, loaded=True
        )
        self.holding = [
            sheet.line(
                HOLDING_FORCE(sway.number, self.subscript(sway.number)),
                self.holding_force(sway, self.held.totals),
            )
            for sway in self.sways
        ]
        swaying = any(force.value for force in self.holding)
        self.assumed = [self._assume(sway) for sway in self.sways if swaying]
        self._correct()

    def _assume(self, sway: Sway) -> AssumedSway:
        sheet = self.sheet
        n = sway.number
        state = MomentSet(f"sway.{n}.", f" in assumed sway {n}", mark="′")
        per_unit = [moment.value for moment in self.sway_moments(sway, ONE).values()]
        size = sheet.chosen(_SIZE(n, self.subscript(n)), _round_size(per_unit))
        moments = {
            end: sheet.line(_ASSUMED(state, end), moment)
            for end, moment in self.sway_moments(sway, size).items()
        }
        name = partial(_SWAY_MOMENT, state)
        table = Distribution(self.factors, state, [Row("fem", moments)], self.written, name)
        forces = [
            sheet.line(
                _SWAY_FORCE(state, along.number, self.subscript(along.number, n)),
                self.sway_force(along, table.totals, state, {sway: size}, loaded=False),
            )
            for along in self.sways
        ]
        return AssumedSway(sway, size, table, forces)

    def _correct(self) -> None:
        """Add so much of each assumed sway that no holding force is left."""
        sheet = self.sheet
        numbers = [one.sway.number for one in self.assumed]
        self.multipliers = [unknown(_MULTIPLIER(n, self.subscript(n))) for n in numbers]
        scaled = list(zip(self.multipliers, self.assumed))
        equations = [
            force + total(one.forces[i] * k for k, one in scaled)
            for i, force in enumerate(self.holding if scaled else ())
        ]
        sheet.solve(self.multipliers, equations)
        self.shares = [{end: k * M for end, M in one.table.totals.items()} for k, one in scaled]
        moments = {
            end: sheet.shared(self.final_name(end), total([held, *(s[end] for s in self.shares)]))
            for end, held in self.held.totals.items()
        }
        tables = [self.held, *(one.table for one in self.assumed)]
        self.cycles = max(table.cycles for table in tables)
        self.converged = all(table.converged for table in tables)
        rotations = self.held.rotations + sum(k.value * one.table.rotations for k, one in scaled)
        self.finish(moments, rotations.tolist(), {one.sway: k * one.size for k, one in scaled})
