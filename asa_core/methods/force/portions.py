"""One portion of a conjugate beam: the shapes of its load, and where it is level."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from asa_core.lines.calculus import Series, expanded
from asa_core.lines.expression import ZERO, Expr, nonzero
from asa_core.lines.names import (
    LENGTH,
    MOVEMENT,
    STRAIN,
    Quantity,
)
from asa_core.lines.roots import by_trial, roots
from asa_core.lines.sheet import Line, same_size
from asa_core.methods.frames.members import MemberLines, x
from asa_core.methods.loading import Pair

_TERM = Quantity("greatest.{0}.{1}", "c‹{1}›", "a term of {0} where the deflection is greatest")
_LEVEL_AT = Quantity("greatest.x", "x", "the place of the greatest deflection", LENGTH)
_GREATEST = Quantity("greatest.deflection", "δ‹max›", "the greatest deflection", MOVEMENT)


class Station(NamedTuple):
    name: str
    x: Expr


class Slope(NamedTuple):
    """The slope at a station or, where a member is hinged there, that of its own end."""

    key: str
    name: str


class Weight(NamedTuple):
    """One simple shape of the M/EI diagram, as a downward load."""

    shape: str
    area: Line
    centroid: Expr


@dataclass
class Portion:
    """`limits` are distances from the member's left end. `loads` and `moments` are at each."""

    member: MemberLines
    limits: Pair
    stations: tuple[Station, Station]
    slopes: tuple[Slope, Slope]
    length: Expr
    moments: Pair
    loads: Pair
    weights: list[Weight] = field(default_factory=list)


class Greatest(NamedTuple):
    """The slope and deflection along one portion, with x from its left, and where it is level."""

    portion: Portion
    moment: Expr
    load: Series
    slope: Series
    sag: Series
    place: Line
    deflection: Line


def shapes(portion: Portion) -> Iterator[tuple[str, Expr, Expr]]:
    """Each with its area, and its centroid's distance from the portion's left end."""
    member = portion.member
    EI = member.EI
    l = portion.length
    left, right = map(nonzero, portion.moments)
    first, second = portion.loads
    yield "rectangle, from heat", member.axis.x * member.curvature * l, l / 2
    hanging = -first * l**2 / 2
    uniform = first is second
    if uniform and bool(left) != bool(right) and same_size(left + right, hanging):
        yield "spandrel", (left + right) * l / (3 * EI), l / 4 if left else 3 * l / 4
        return
    if same_size(left, right):
        yield "rectangle", left * l / EI, l / 2
    else:
        yield "triangle", left * l / 2 / EI, l / 3
        yield "triangle", right * l / 2 / EI, 2 * l / 3
    if uniform:
        yield "parabola", first * l**3 / (12 * EI), l / 2
    else:
        yield "cubic", first * l**3 / (24 * EI), 7 * l / 15
        yield "cubic", second * l**3 / (24 * EI), 8 * l / 15


def level_point(portion: Portion, values: Mapping[Any, Expr], at: float) -> Greatest:
    """`values` has the slope and the deflection at each station. The diagram is level near `at`."""
    sheet = portion.member.sheet
    member = portion.member
    l = portion.length
    left, right = portion.moments
    first, second = portion.loads
    free = first * x * (l - x) / 2
    if first is not second:
        free = x * (l - x) * (first * (2 * l - x) + second * (l + x)) / (6 * l)
    moment = left + (right - left) * x / l + free
    name = partial(_TERM, "M/EI", dimension=STRAIN / LENGTH)
    load = expanded(moment / member.EI + member.axis.x * member.curvature, x).written(sheet, name)
    slope = expanded(values[portion.slopes[0]] - load.antiderivative(), x)
    slope = slope.written(sheet, partial(_TERM, "slope", dimension=STRAIN))
    sag = expanded(values[portion.stations[0].name] + slope.antiderivative(), x)
    sag = sag.written(sheet, partial(_TERM, "sag", dimension=MOVEMENT))
    exact = [l / 2, *([] if first or second else roots(slope, ZERO, l))]
    root = next((one for one in exact if abs(one.value - at) < 1e-9 * l.value), None)
    if root:
        place = sheet.line(_LEVEL_AT(), root)
    else:
        place = by_trial(sheet, _LEVEL_AT(), slope, at, (ZERO, l))
    return Greatest(
        portion, moment, load, slope, sag, place, sheet.line(_GREATEST(), sag.at(place))
    )
