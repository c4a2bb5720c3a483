"""One moment-distribution table: its first cycles as lines, and the later ones as their sum."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import MOMENT, ROTATION, Name, Quantity
from asa_core.methods.displacement.iteration import Iteration
from asa_core.methods.displacement.restrained import Moments
from asa_core.methods.displacement.sways import MomentSet
from asa_core.model.frame import End

STIFFNESS = Quantity(
    "k.{0.key}", "k‹{0.name}›", "the stiffness of {0.name}", MOMENT / ROTATION, relative=True
)
JOINT_STIFFNESS = Quantity(
    "sum_k.{}", "Σk‹{}›", "the stiffness of joint {}", MOMENT / ROTATION, relative=True
)
FACTOR = Quantity(
    "distribution_factors.{0.key}", "DF‹{0.name}›", "the distribution factor {0.name}"
)
UNBALANCED = Quantity(
    "{0.key}unbalanced.{1}.{2}",
    "U‹{2}›",
    "the unbalanced moment at {2} in cycle {1}{0.words}",
    MOMENT,
    scratch=True,
)
BALANCE = Quantity(
    "{0.key}balance.{1}.{2.key}", "bal‹{2.name}›", "balance {1} of {2.name}{0.words}", MOMENT
)
CARRY = Quantity(
    "{0.key}carry.{1}.{2.key}", "CO‹{2.name}›", "carry-over {1} to {2.name}{0.words}", MOMENT
)
_LATER = Quantity("{0.key}later.{1.key}", "later", "the later cycles at {1.name}{0.words}", MOMENT)
_ENOUGH = 120
"""Each cycle at least halves what is left, so this many leave nothing that a float can hold."""


class Row(NamedTuple):
    """`kind` is fem, release, balance, carry or later. A balance names its `joints`."""

    kind: str
    cells: Moments
    cycle: int = 0
    joints: Sequence[str] = ()


class Later(NamedTuple):
    """What further cycles add to each end, and balance at each joint, and where they end."""

    added: dict[End, float]
    balanced: list[float]
    cycles: int
    stopped: bool


class Factors:
    """What all of a frame's tables share. A cycle balances each of the `groups` in turn."""

    def __init__(self, frame: Iteration, groups: list[list[str]]) -> None:
        sheet = frame.sheet
        kinematics = frame.kinematics
        self.frame = frame
        self.groups = groups
        self.live = {joint: kinematics.live_ends(joint) for joint in frame.turning}
        self._cycle_shares: list[float] = []
        self.sums = {}
        self.shares = {}
        for joint, ends in self.live.items():
            k = {end: sheet.line(STIFFNESS(end), frame.stiffness(end)) for end in ends}
            self.sums[joint] = sheet.line(JOINT_STIFFNESS(joint), total(k.values()))
            for end in ends:
                self.shares[end] = sheet.line(FACTOR(end), k[end] / self.sums[joint])
        for end in kinematics.ends:
            if end not in self.shares:
                self.shares[end] = sheet.line(
                    FACTOR(end), ONE if end in kinematics.pinned else ZERO
                )

    def cycle(self) -> tuple[np.ndarray, np.ndarray]:
        """What one cycle takes from each joint, and leaves there, per unbalanced moment before it.

        Both are joints × joints. They are kept for as long as the factors are the same.
        """
        shares = [share.value for share in self.shares.values()]
        if shares != self._cycle_shares:
            self._cycle_shares = shares
            self._cycle = self._find_cycle()
        return self._cycle

    def _find_cycle(self) -> tuple[np.ndarray, np.ndarray]:
        index = {joint: i for i, joint in enumerate(self.live)}
        passed = np.zeros((len(index), len(index)))
        for joint, ends in self.live.items():
            for end in filter(self.frame.kinematics.carries_over, ends):
                if end.far.joint in index:
                    passed[index[end.far.joint], index[joint]] -= self.shares[end].value / 2
        taken = np.zeros_like(passed)
        left = np.eye(len(index))
        for group in self.groups:
            rows = [index[joint] for joint in group]
            taken[rows] = left[rows]
            left[rows] = 0.0
            left += passed[:, rows] @ taken[rows]
        return taken, left


class Distribution:
    """A table from its opening rows to its `totals`. It writes so many cycles as lines."""

    def __init__(
        self,
        factors: Factors,
        state: MomentSet,
        opening: list[Row],
        written: int,
        total_name: Callable[[End], Name],
        loaded: bool = False,
    ) -> None:
        self.factors = factors
        self.frame = frame = factors.frame
        self.state = state
        self.loaded = loaded
        self.rows: list[Row] = []
        self.waiting = dict.fromkeys(frame.turning, ZERO)
        """The moment at each joint that has yet to be balanced."""
        self.taken = dict.fromkeys(frame.turning, 0.0)
        self.cycles = 0
        self.stopped = False
        for row in opening:
            self._enter(row)
        for joint in self.waiting if loaded else ():
            self.waiting[joint] -= frame.structure.couples[joint]
        cells = [*self.waiting.values(), *(cell for row in opening for cell in row.cells.values())]
        self.negligible = 1e-15 * max((abs(cell.value) for cell in cells), default=0.0)
        last_slip = frame.slip.cycle if frame.slip and self.loaded else 0
        while self.cycles < min(max(written, last_slip), frame.asked or _ENOUGH):
            if self.converged and self.cycles >= last_slip:
                break
            self.cycles += 1
            for group in factors.groups:
                self._balance(group)
        if not self.converged and self.cycles != frame.asked:
            self._later_cycles()
        columns: dict[End, list[Expr]] = {end: [] for end in frame.kinematics.ends}
        for row in self.rows:
            for end, cell in row.cells.items():
                columns[end].append(cell)
        self.totals = {
            end: frame.sheet.line(total_name(end), total(cells)) for end, cells in columns.items()
        }

    @property
    def converged(self) -> bool:
        settled = all(abs(moment.value) <= self.negligible for moment in self.waiting.values())
        return settled and not self.stopped

    @property
    def rotations(self) -> np.ndarray:
        """What the balancing has turned each joint through."""
        sums = self.factors.sums
        return np.array([-taken / sums[joint].value for joint, taken in self.taken.items()])

    def _enter(self, row: Row) -> None:
        self.rows.append(row)
        for end, cell in row.cells.items():
            if end.joint in self.waiting:
                self.waiting[end.joint] += cell

    def _balance(self, joints: list[str]) -> None:
        sheet = self.frame.sheet
        cycle = self.cycles
        balances = {}
        for joint in joints:
            moment = self.waiting[joint] + (self.frame.error_in(cycle, joint) if self.loaded else 0)
            self.waiting[joint] = ZERO
            if moment:
                unbalanced = sheet.line(UNBALANCED(self.state, cycle, joint), moment)
                self.taken[joint] += unbalanced.value
                for end in self.factors.live[joint]:
                    share = -self.factors.shares[end] * unbalanced
                    balances[end] = sheet.line(BALANCE(self.state, cycle, end), share)
        self.rows.append(Row("balance", balances, cycle, joints))
        senders = list(filter(self.frame.kinematics.carries_over, balances))
        if cycle == self.frame.asked and joints is self.factors.groups[-1]:
            self.stopped = any(e.far.joint in self.waiting and balances[e].value for e in senders)
        if not self.stopped:
            carried = {
                end.far: sheet.line(CARRY(self.state, cycle, end.far), balances[end] / 2)
                for end in senders
            }
            self._enter(Row("carry", carried, cycle))

    def _run_on(self, waiting: Sequence[Expr], done: int) -> Later:
        """Go on in arrays, from the moments that are waiting after so many cycles."""
        factors = self.factors
        takes, leaves = factors.cycle()
        left = np.array([moment.value for moment in waiting])
        balanced = np.zeros(len(left))
        last = balanced
        stopped = False
        while done < min(self.frame.asked or _ENOUGH, _ENOUGH) and not stopped:
            last = takes @ left
            balanced = balanced + last
            left = leaves @ left
            done += 1
            if np.abs(left).max() <= self.negligible:
                break
            stopped = done == self.frame.asked
        added = dict.fromkeys(self.frame.kinematics.ends, 0.0)
        for joint, moment, unsent in zip(factors.live, balanced.tolist(), last.tolist()):
            sent = moment - unsent if stopped and joint in factors.groups[-1] else moment
            for end in factors.live[joint]:
                added[end] -= factors.shares[end].value * moment
                if self.frame.kinematics.carries_over(end):
                    added[end.far] -= factors.shares[end].value * sent / 2
        return Later(added, balanced.tolist(), done, stopped)

    def _later_cycles(self) -> None:
        """Write what the cycles that are not shown add to each end."""
        run = partial(self._run_on, list(self.waiting.values()), self.cycles)
        added, balanced, self.cycles, self.stopped = run()
        for joint, moment in zip(self.waiting, balanced):
            self.waiting[joint] = ZERO
            self.taken[joint] += moment
        ends = [end for end, moment in added.items() if moment]

        def again() -> list[float]:
            return list(map(run().added.__getitem__, ends))

        names = [_LATER(self.state, end) for end in ends]
        lines = self.frame.sheet.numericals(names, [added[end] for end in ends], again)
        self.rows.append(Row("later", dict(zip(ends, lines))))
