"""Linear conditions solved as by hand: one unknown at a time wherever that can be done.

The order of the work is planned once, and is then followed for each set of loads or movements.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np

from asa_core.errors import InputError
from asa_core.lines.expression import ONE, ZERO, Expr, Negative, Product, reversed_terms, total
from asa_core.lines.names import Name
from asa_core.lines.sheet import Line, Sheet, is_figure, lines_in, same_size, unknown
from asa_core.mechanics.linalg import ILL_CONDITIONED, independent_rows

_WEAK = 1e-6
"""No unknown is found alone from a coefficient that is this small beside the others."""


@dataclass(eq=False)
class Condition:
    """Σ coefficient × unknown + constant = 0. One that is `only_for` an unknown finds no other."""

    words: str
    coefficients: dict[Any, Expr]
    constant: Expr = ZERO
    only_for: Any = None

    def __post_init__(self) -> None:
        self.coefficients = {key: c for key, c in self.coefficients.items() if not c.absent}

    def constant_for(self, unit: "Condition | None") -> Expr:
        if unit is None:
            return self.constant
        return -ONE if unit is self else ZERO

    def applied_to(self, values: Mapping[Any, Expr]) -> Expr:
        """The terms whose unknowns are among these values."""
        terms = []
        for key, size in self.coefficients.items():
            value = values.get(key, ZERO)
            if not value.absent:
                terms.append(value * size)
        return total(terms) if terms else ZERO


class Stage(NamedTuple):
    """Conditions that are solved together, and the unknowns that they give."""

    conditions: list[Condition]
    unknowns: list[Any]


class Finding(NamedTuple):
    """A stage that has been worked: its equations, each of which is zero, and its lines.

    `values` are all those of its solver, and `unit` is the condition that it made 1, if any.
    """

    conditions: list[Condition]
    unknowns: list[Any]
    equations: list[Expr]
    lines: list[Line]
    values: Mapping[Any, Expr]
    unit: Condition | None

    def terms(self) -> set[Line]:
        """Every unknown in its equations, whether it is found here or was found earlier."""
        keys = (key for condition in self.conditions for key in condition.coefficients)
        earlier = (line for key in keys for line in lines_in(self.values.get(key, ZERO)))
        return {*self.lines, *earlier}


def _independent(conditions: list[Condition], unknowns: list[Any]) -> list[Condition]:
    matrix = np.array(
        [[c.coefficients.get(key, ZERO).value for key in unknowns] for c in conditions]
    )
    matrix /= np.abs(matrix).max(axis=0)
    matrix /= np.abs(matrix).max(axis=1, keepdims=True)
    return [conditions[i] for i in independent_rows(matrix)]


def _gives_alone(condition: Condition, key: Any) -> bool:
    largest = max(abs(size.value) for size in condition.coefficients.values())
    strong = abs(condition.coefficients[key].value) > _WEAK * largest
    return strong and condition.only_for in (None, key)


def _cancels(key: Any, one: Condition, other: Condition) -> bool:
    """Whether adding or subtracting two conditions is enough to eliminate an unknown."""
    return math.isclose(*(abs(c.coefficients[key].value) for c in (one, other)))


def _pair(left: dict[Condition, list[Any]]) -> Stage | None:
    """Two conditions in the same two unknowns, with the easier to eliminate put first."""
    seen: dict[frozenset[Any], Condition] = {}
    for condition, keys in left.items():
        if len(keys) == 2 and condition.only_for is None:
            other = seen.setdefault(frozenset(keys), condition)
            if other is not condition and len(_independent([other, condition], keys)) == 2:
                alike = [key for key in keys if _cancels(key, other, condition)]
                return Stage([other, condition], list(dict.fromkeys([*alike, *keys])))
    return None


def _tangle(left: dict[Condition, list[Any]], users: dict[Any, list[Condition]]) -> Stage:
    """All the conditions that are linked to the first unknown that is still open."""
    unknowns = list(next(keys for keys in left.values() if keys))
    linked: set[Condition] = set()
    for key in unknowns:
        for condition in set(users[key]) - linked:
            linked.add(condition)
            unknowns += [other for other in left[condition] if other not in unknowns]
    conditions = [c for c in left if c in linked and c.only_for is None]
    unknowns = list(dict.fromkeys(key for condition in conditions for key in left[condition]))
    if len(conditions) >= len(unknowns):
        conditions = _independent(conditions, unknowns)
    return Stage(conditions, unknowns)


def planned(conditions: Sequence[Condition], known: Collection[Any] = ()) -> list[Stage]:
    """The order of the work. Of the conditions that would serve, the earliest is taken."""
    left = {c: [key for key in c.coefficients if key not in known] for c in conditions}
    rank = {condition: i for i, condition in enumerate(conditions)}
    users = defaultdict(list)
    for condition, keys in left.items():
        for key in keys:
            users[key].append(condition)
    ready = [rank[condition] for condition in conditions if len(left[condition]) == 1]
    stages = []
    while users:
        if ready:
            condition = conditions[heapq.heappop(ready)]
            if not left[condition] or not _gives_alone(condition, left[condition][0]):
                continue
            stage = Stage([condition], list(left[condition]))
        else:
            stage = _pair(left) or _tangle(left, users)
        stages.append(stage)
        for key in stage.unknowns:
            for condition in users.pop(key):
                left[condition].remove(key)
                if len(left[condition]) == 1:
                    heapq.heappush(ready, rank[condition])
    return stages


PlannedOrWorked = TypeVar("PlannedOrWorked", Stage, Finding)


def needed_for(stages: list[PlannedOrWorked], wanted: Iterable[Any]) -> list[PlannedOrWorked]:
    """The stages that lead to some of the unknowns."""
    needed = set(wanted)
    kept = []
    for stage in reversed(stages):
        if not needed.isdisjoint(stage.unknowns):
            kept.append(stage)
            needed.update(key for condition in stage.conditions for key in condition.coefficients)
    return kept[::-1]


def _root(size: Expr, rest: Expr) -> Expr:
    """The x for which size × x + rest = 0. A slope or a length that is in both is cancelled."""
    top, bottom = (rest, size.inner) if isinstance(size, Negative) else (reversed_terms(rest), size)
    term = top.inner if isinstance(top, Negative) else top
    if isinstance(term, Product) and _is_same_figure(term.right, bottom):
        return term.left if term is top else -term.left
    return top / bottom


def _is_same_figure(one: Expr, other: Expr) -> bool:
    """Whether both are lines, of one dimension and one value."""
    if not isinstance(one, Line) or not isinstance(other, Line):
        return False
    return one.name.dimension == other.name.dimension and same_size(one, other)


class Solver:
    """Follows a plan on a sheet, adding what it finds to `values` and to `findings`.

    A line is written for an unknown that takes some working, or that `always` asks for. In a
    `geometric` state, which no load enters, a figure that comes to zero is absent.
    """

    def __init__(
        self,
        sheet: Sheet,
        name: Callable[[Any], Name],
        values: dict[Any, Expr] | None = None,
        *,
        always: Callable[[Any], bool] = lambda _: True,
        geometric: bool = False,
    ) -> None:
        self.sheet = sheet
        self.name = name
        self.values = dict(values or {})
        self.always = always
        self.geometric = geometric
        self.findings: list[Finding] = []
        self._unit: Condition | None = None

    def follow(self, stages: Iterable[Stage], unit: Condition | None = None) -> None:
        """With a `unit` condition, what that measures is 1, and every constant is left out."""
        self._unit = unit
        for conditions, unknowns in stages:
            rests = [c.applied_to(self.values) + c.constant_for(unit) for c in conditions]
            if not any(rests):
                for key in unknowns:
                    self._write(key, ZERO, conditions, rests)
            elif len(unknowns) == 1:
                expr = _root(conditions[0].coefficients[unknowns[0]], rests[0])
                self._write(unknowns[0], expr, conditions, rests)
            else:
                self.together(conditions, unknowns, rests)

    def _write(self, key: Any, expr: Expr, conditions: list[Condition], rests: list[Expr]) -> None:
        if self.geometric and expr and not expr.value:
            expr = ZERO
        is_double_negative = isinstance(expr, Negative) and expr.value > 0
        is_from_a_cut = conditions[0].only_for is not None and any(lines_in(expr))
        if is_figure(expr) and not (is_double_negative or is_from_a_cut or self.always(key)):
            self.values[key] = expr
            return
        line = self.values[key] = self.sheet.line(self.name(key), expr)
        equations = [conditions[0].coefficients[key] * line + rests[0]] if expr else []
        self.findings.append(Finding(conditions, [key], equations, [line], self.values, self._unit))

    def together(self, conditions: list[Condition], unknowns: list[Any], rests: list[Expr]) -> None:
        if len(conditions) != len(unknowns):
            raise InputError(ILL_CONDITIONED)
        lines = {key: unknown(self.name(key)) for key in unknowns}
        equations = [
            total(size * lines[key] for key, size in c.coefficients.items() if key in lines) + rest
            for c, rest in zip(conditions, rests)
        ]
        self.sheet.solve(list(lines.values()), equations)
        self.findings.append(
            Finding(conditions, unknowns, equations, list(lines.values()), self.values, self._unit)
        )
        for key, line in lines.items():
            self.values[key] = ZERO if self.geometric and not line.value else line


def lines_of(findings: Iterable[Finding]) -> Iterator[Line]:
    return (line for finding in findings for line in finding.lines)
