"""Every line worked again from a student's own figures. Nothing here knows any method."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from asa_core.lines.expression import Expr, terms_of
from asa_core.lines.sheet import Line, as_arrays, lines_in

_RESIDUAL = 3e-4
"""Unknowns that satisfy their equations this closely are as good as hand elimination gives."""


class Written(NamedTuple):
    """A student's figure, and how far rounding it may have moved it."""

    value: float
    rounding: float


class Outcome(NamedTuple):
    """What a line comes to on the student's earlier figures.

    `doubt` allows for their having used more digits than they wrote. A line is `direct` if they
    wrote all that it uses.
    """

    value: float
    doubt: float = 0.0
    direct: bool = False


Agrees = Callable[[Line, float], bool]
"""Whether the student's figure for a line is a given value."""


def safely(evaluate: Callable[[], float]) -> float:
    """A wrong figure may lead to a division by zero, or the root of a negative number."""
    try:
        value = evaluate()
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def _solution(system: Sequence[Line], equations: Sequence[Line]) -> list[float]:
    """Of some of a system's unknowns, from the equations that are kept with some others."""
    try:
        with np.errstate(all="ignore"):
            matrix, constants = as_arrays([line.expr for line in equations], system)
            return np.linalg.solve(matrix, -constants).tolist()
    except (ArithmeticError, ValueError):
        return [math.nan] * len(system)


class _Pass:
    def __init__(self, written: Mapping[Line, Written], agrees: Agrees, digits: int) -> None:
        self.digits = digits
        self.written = written
        self.agrees = agrees
        self.outcomes: dict[Line, Outcome] = {}
        self.doubts: dict[Line, float] = {}
        self.changed: set[Line] = set()

    def settle(self, line: Line, outcome: Outcome) -> None:
        """From here on, a line has the student's figure or, if it is blank, what it comes to."""
        self.outcomes[line] = outcome
        before = line.value
        if line in self.written:
            line.value, rounding = self.written[line]
            self.doubts[line] = min(rounding, abs(line.value - outcome.value))
        elif math.isfinite(outcome.value):
            line.value = outcome.value
            self.doubts[line] = math.hypot(outcome.doubt, self._unseen_rounding(line))
        if line.value != before or self.doubts.get(line):
            self.changed.add(line)

    def _unseen_rounding(self, line: Line) -> float:
        """A blank line was probably rounded as the written ones were."""
        if not self.digits or line.kind not in ("formula", "solved"):
            return 0.0
        if math.isclose(float(f"{line.value:.{self.digits}g}"), line.value):
            return 0.0
        return 0.4 * 10.0 ** (math.floor(math.log10(abs(line.value))) + 1 - self.digits)

    def _doubt(self, expr: Expr, used: Iterable[Line]) -> float:
        value = safely(lambda: expr.value)
        effects = []
        for one in used:
            if self.doubts.get(one):
                kept = one.value
                one.value += self.doubts[one]
                effects.append(safely(lambda: expr.value) - value)
                one.value = kept
        doubt = math.hypot(*effects)
        return doubt if math.isfinite(doubt) else 0.0

    def system_doubts(self, system: Sequence[Line]) -> list[float]:
        """What the doubt in the equations makes of their unknowns."""
        doubts = [self._doubt(line.expr, set(lines_in(line.expr))) for line in system]
        if not any(doubts):
            return doubts
        try:
            inverse = np.linalg.inv(as_arrays([line.expr for line in system], system)[0])
        except (ArithmeticError, ValueError):
            return [0.0] * len(system)
        return np.linalg.norm(inverse * doubts, axis=1).tolist()

    def formula(self, line: Line) -> Outcome:
        used = set(lines_in(line.expr))
        direct = all(one in self.written or one.kind == "given" for one in used)
        if self.changed.isdisjoint(used):
            return Outcome(line.value, 0.0, direct)
        return Outcome(safely(lambda: line.expr.value), self._doubt(line.expr, used), direct)

    def numerical(self, group: Sequence[Line]) -> list[float]:
        again = group[0].again
        if again is None or not self.changed:
            return [line.value for line in group]
        try:
            with np.errstate(all="ignore"):
                return list(again())
        except (ArithmeticError, ValueError):
            return [math.nan] * len(group)

    def system(self, system: Sequence[Line]) -> list[float]:
        """The student's own equations, solved. One wrong unknown may lead to the others."""
        used = {one for line in system for one in lines_in(line.expr)}
        values = [line.value for line in system]
        if not self.changed.isdisjoint(used):
            values = _solution(system, system)
        astray = self._astray(system, values)
        if astray and self._satisfied(system):
            return [self.written[line].value for line in system]
        for root in reversed(astray) if 1 < len(astray) <= 6 else ():
            kept = root.value
            root.value = self.written[root].value
            rest = [line for line in system if line is not root]
            tries = (_solution(rest, [e for e in system if e is not one]) for one in system)
            following = next((one for one in tries if not self._astray(rest, one)), None)
            root.value = kept
            if following:
                own = dict(zip(system, values)) | dict(zip(rest, following))
                return list(own.values())
        return values

    def _astray(self, lines: Sequence[Line], values: Sequence[float]) -> list[Line]:
        pairs = zip(lines, values)
        return [one for one, value in pairs if one in self.written and not self.agrees(one, value)]

    def _satisfied(self, system: Sequence[Line]) -> bool:
        if len(system) < 2 or not all(line in self.written for line in system):
            return False
        kept = [line.value for line in system]
        for line in system:
            line.value = self.written[line].value
        sums = [[term.value for term in terms_of(line.expr)] for line in system]
        for line, value in zip(system, kept):
            line.value = value
        return all(abs(sum(terms)) <= _RESIDUAL * max(map(abs, terms)) for terms in sums)


@contextmanager
def carried_forward(
    lines: Sequence[Line], written: Mapping[Line, Written], agrees: Agrees, digits: int = 0
) -> Iterator[dict[Line, Outcome]]:
    """Within this, each line holds the student's figure, or what their figures make it.

    They are taken to have worked the blank lines to so many `digits`, or else exactly.
    """
    kept = [line.value for line in lines]
    work = _Pass(written, agrees, digits)
    try:
        for line in lines:
            if line in work.outcomes:
                continue
            if line.kind == "formula":
                work.settle(line, work.formula(line))
            elif line.kind == "solved":
                doubts = work.system_doubts(line.system)
                for one, value, doubt in zip(line.system, work.system(line.system), doubts):
                    work.settle(one, Outcome(value, doubt))
            elif line.kind == "numerical":
                for one, value in zip(line.system, work.numerical(line.system)):
                    work.settle(one, Outcome(value))
            else:
                work.settle(line, Outcome(line.value))
        yield work.outcomes
    finally:
        for line, value in zip(lines, kept):
            line.value = value
