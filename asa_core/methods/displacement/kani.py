"""Kani's method: M = FEM + 2·near + far + displacement contribution.

Each joint and each storey has one running sum. Its contributions are that sum times its factors,
and each new sum is made from the latest contributions of the others.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from asa_core.errors import MethodError
from asa_core.lines.expression import ZERO, Expr, total
from asa_core.lines.names import MOMENT, Name, Quantity
from asa_core.lines.sheet import Line, Sheet, as_arrays, unknown
from asa_core.mechanics.linalg import cleaned
from asa_core.methods.displacement.iteration import MOST_LINES, Iteration
from asa_core.methods.displacement.kani_factors import (
    JOINT_STIFFNESS,
    Storey,
    joint_constants,
    storeys_of,
)
from asa_core.methods.displacement.sways import SWAY_SIZE
from asa_core.model.frame import End, Frame

_JOINT_SUM = Quantity(
    "joint_sum.{0}.{1}", "Σ‹{1}›", "the sum at {1} in cycle {0}", MOMENT, scratch=True
)
_STOREY_SUM = Quantity(
    "storey_sum.{0}.{1}", "Σ‹s{1}›", "storey {1}'s sum in cycle {0}", MOMENT, scratch=True
)
_ROTATION = Quantity(
    "rotation.{0}.{1.key}", "M′‹{1.name}›", "rotation contribution {1.name} in cycle {0}", MOMENT
)
_DISPLACEMENT = Quantity(
    "displacement.{0}.{1}.{2}",
    "M″‹{2}›",
    "the displacement contribution of {2} from storey {1} in cycle {0}",
    MOMENT,
)
CYCLES_SHOWN = 6
SLOW = 1000
"""After this many cycles, the rest are taken in leaps."""
_HOPELESS = 10**9
LAST = "last"
"""The name of the cycle that ends those which are not written."""
_TEST = "test"

Place = str | Storey


class Visit(NamedTuple):
    """One joint or storey in one cycle: its sum, and the contributions that follow."""

    cycle: int | str
    place: Place
    sum: Line
    contributions: list[Expr]


class Contributions:
    """The latest of each."""

    def __init__(self, kani: "Kani") -> None:
        self.kani = kani
        self.sums: dict[Place, Expr] = dict.fromkeys(kani.places, ZERO)
        self.rotation: dict[End, Expr] = dict.fromkeys(kani.kinematics.ends, ZERO)
        self.displacement: dict[End, dict[Storey, Expr]] = {end: {} for end in self.rotation}

    def take(
        self, cycle: int | str, place: Place, moment: Line, write: Callable[[Name, Expr], Expr]
    ) -> Visit:
        self.sums[place] = moment
        found = []
        if isinstance(place, Storey):
            for member, factor in place.factors.items():
                found.append(
                    write(_DISPLACEMENT(cycle, place.number, member.name), factor * moment)
                )
                for end in place.columns[member].ends:
                    self.displacement[end][place] = found[-1]
        else:
            for end, factor in self.kani.factors[place].items():
                self.rotation[end] = write(_ROTATION(cycle, end), factor * moment)
                found.append(self.rotation[end])
        return Visit(cycle, place, moment, found)

    def far(self, end: End) -> Expr:
        return self.rotation[end.far] if self.kani.kinematics.carries_over(end) else ZERO

    def sum_at(self, place: Place) -> Expr:
        if isinstance(place, Storey):
            columns = place.columns.values()
            turns = [c.c * total(self.rotation[end] for end in c.ends) for c in columns]
            others = [link * self.sums[other] for other, link in place.links.items()]
            return total([place.moment, *turns, *others])
        ends = self.kani.factors[place]
        swaying = [part for end in ends for part in self.displacement[end].values()]
        return total([self.kani.restraint_moments[place], *map(self.far, ends), *swaying])

    def parts(self, end: End) -> list[Expr]:
        """An end's moment is the sum of these: fixed-end, near, far and displacement."""
        swaying = total(self.displacement[end].values())
        return [self.kani.start[end], 2 * self.rotation[end], self.far(end), swaying]


def _leaps(links: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    """Ever longer runs of cycles, each with what it makes of the first cycle's change.

    One cycle's change is a fixed matrix T times the last one's, so n cycles add up to
    (I + T + … + Tⁿ⁻¹) times the first. That is the same iteration, at a logarithmic cost.
    """
    power = np.eye(len(links))
    for i, row in enumerate(links):
        power[i] = row @ power
    count = 1
    summed = np.eye(len(links))
    while True:
        count *= 2
        summed = summed + power @ summed
        power = power @ power
        yield count, summed


def _limit(formulas: Sequence[Expr], sums: Sequence[Line]) -> list[float]:
    """The sums that one more cycle would not change."""
    links, constants = as_arrays(formulas, sums)
    return np.linalg.solve(np.eye(len(sums)) - links, constants).tolist()


class Kani(Iteration):
    """A cycle visits the joints, as typed or in the given `order`, and then the storeys."""

    cycles: int

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        *,
        cycles: int | None = None,
        order: Sequence[str] | None = None,
        pinned_ends: str = "reduced",
        anticlockwise: bool = False,
        slip: tuple[int, str, float] | None = None,
    ) -> None:
        super().__init__(sheet, frame, pinned_ends, cycles, order, slip)
        self.anticlockwise = bool(anticlockwise)
        self.factors = {}
        self.restraint_moments = {}
        for joint in self.turning:
            self.factors[joint], self.restraint_moments[joint] = joint_constants(self, joint)
        self.storeys = storeys_of(self)
        self.places: list[Place] = [*self.order, *self.storeys]
        self.latest = latest = Contributions(self)
        self.visits: list[Visit] = []
        self._iterate()
        self.parts = {end: latest.parts(end) for end in self.kinematics.ends}
        moments = {
            end: sheet.line(self.final_name(end), total(parts)) for end, parts in self.parts.items()
        }
        rotations = [
            -latest.sums[joint].value / (4 * sheet[JOINT_STIFFNESS(joint)].value)
            for joint in self.turning
        ]
        self.sizes = {
            storey.sway: sheet.line(
                SWAY_SIZE(storey.number, self.subscript(storey.number)),
                latest.sums[storey] * storey.height / (4 * storey.stiffness),
            )
            for storey in self.storeys
        }
        self.finish(moments, rotations, self.sizes)

    def one_more_cycle(self) -> list[Visit]:
        """A test of the last contributions. It is worked on the side, and no result uses it."""
        aside = Sheet()
        trial = Contributions(self)
        for place, moment in self.latest.sums.items():
            assert isinstance(moment, Line)
            trial.take(LAST, place, moment, lambda name, _: self.sheet[name])
        visits = []
        for place in self.places:
            moment = aside.line(self._sum_name(_TEST, place), trial.sum_at(place))
            visits.append(trial.take(_TEST, place, moment, aside.line))
        return visits

    def _sum_name(self, cycle: int | str, place: Place) -> Name:
        if isinstance(place, Storey):
            return _STOREY_SUM(cycle, place.number)
        return _JOINT_SUM(cycle, place)

    def _sums(self) -> np.ndarray:
        return np.array([moment.value for moment in self.latest.sums.values()])

    def _settled(self, before: np.ndarray, after: np.ndarray) -> bool:
        """A sum's change is the moment that was out of balance there, so a slow iteration
        cannot pass this test merely by being slow."""
        floor = 1e-13 * self._applied + 2e-15 * np.abs(after).max(initial=0)
        slipping = self.slip is not None and self.cycles <= self.slip.cycle
        return bool(np.abs(after - before).max(initial=0) <= floor) and not slipping

    def _iterate(self) -> None:
        sheet = self.sheet
        trial = Contributions(self)
        sums = [unknown(self._sum_name(0, place)) for place in self.places]
        for place, moment in zip(self.places, sums):
            trial.take(0, place, moment, lambda _, expr: expr)
        formulas = [trial.sum_at(place) for place in self.places]
        links, constants = as_arrays(formulas, sums)
        self._applied = np.abs(constants).max(initial=0)
        wanted = self.asked or max(CYCLES_SHOWN, self.slip.cycle + 3 if self.slip else 0)
        self.cycles = 0
        self.converged = False
        while not self.converged and self.cycles < min(wanted, MOST_LINES // (5 * len(sums) + 1)):
            self.cycles += 1
            before = self._sums()
            for place in self.places:
                expr = self.latest.sum_at(place) + self.error_in(self.cycles, place)
                moment = sheet.line(self._sum_name(self.cycles, place), expr)
                self.visits.append(self.latest.take(self.cycles, place, moment, sheet.line))
            at_once = not links.any() and not (self.slip and self.slip.cycle >= self.cycles)
            self.converged = at_once or self._settled(before, self._sums())
        if self.cycles != self.asked and not self.converged:
            names = [self._sum_name(LAST, place) for place in self.places]
            values = self._later_cycles(links, constants)
            moments = sheet.numericals(names, values, partial(_limit, formulas, sums))
            for place, moment in zip(self.places, moments):
                self.visits.append(self.latest.take(LAST, place, moment, sheet.line))

    def _later_cycles(self, links: np.ndarray, constants: np.ndarray) -> list[float]:
        """Go on in arrays: each sum is its constant, plus its links times the latest sums."""
        sums = self._sums()
        leaps = _leaps(links)
        while not self.converged and self.cycles < (self.asked or _HOPELESS):
            before = sums.copy()
            self.cycles += 1
            for i, row in enumerate(links):
                sums[i] = (
                    constants[i] + row @ sums + self.error_in(self.cycles, self.places[i]).value
                )
            self.converged = self._settled(before, sums)
            if not self.asked and not self.converged and self.cycles >= SLOW:
                count, summed = next(leaps)
                sums = before + summed @ (sums - before)
                self.cycles += count - 1
        if not self.converged and not self.asked:
            raise MethodError(
                "Kani's iteration does not converge on this frame, because it sways so easily. Use "
                "moment-distribution or slope-deflection, or give cycles to see how it starts."
            )
        return cleaned(sums, np.abs(sums).max() / 10).tolist()
