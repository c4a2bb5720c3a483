"""The moment along each loaded member: its formula, its peaks and its points of contraflexure."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from asa_core.lines.calculus import Series, expanded
from asa_core.lines.expression import ZERO, Expr, reversed_terms
from asa_core.lines.names import BENDING, FORCE, LENGTH, Name, Quantity
from asa_core.lines.roots import by_trial, roots
from asa_core.lines.sheet import Line, Sheet, same_size
from asa_core.mechanics.piecewise import sign_changes
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.methods.frames.members import MemberLines, Portion, x
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.loading import Pair

_TERM = Quantity("curve.{0}.{1}.{2}", "c‹{2}›", "a term of M in portion {1} of {0}", BENDING)
_START = Quantity("curve_start.{0}", "M", "the sagging moment as {0} starts", BENDING)
_SLOPE_TERM = Quantity(
    "curve_slope.{0}.{1}.{2}", "c‹{2}›", "a term of dM/dx in portion {1} of {0}", FORCE
)
_PLACE = Quantity("zero_shear.{0}.{1}.{2}", "x", "the place of zero shear in {0}", LENGTH)
_PEAK = Quantity("peak.{0}.{1}.{2}", "M", "the moment at zero shear in {0}", BENDING)
_UNDER_LOAD = Quantity("kink.{0}.{1}", "M", "the moment after portion {1} of {0}", BENDING)
_PAST_COUPLE = Quantity("jump.{0}.{1}", "M", "the moment as portion {1} of {0} starts", BENDING)
_CROSSING = Quantity("contraflexure.{0}.{1}.{2}", "x", "a point of contraflexure in {0}", LENGTH)
MOST_CURVES = 6
"""The members that are worked. For the rest, the peaks are read from the diagram."""


class MomentCurve(NamedTuple):
    """One portion. Each of its `peaks` is a place and a moment."""

    member: MemberLines
    portion: Portion
    series: Series
    peaks: list[tuple[Line, Line]]
    past_couple: Line | None
    at_end: Line | None
    crossings: list[Line]


def _crossings(
    sheet: Sheet, name: Callable[[int], Name], series: Series, limits: Pair
) -> list[Line]:
    if not series.coefficient(3).value or not series.coefficient(0):
        return [sheet.line(name(n), root) for n, root in enumerate(roots(series, *limits), 1)]
    lower, upper = (limit.value for limit in limits)
    margin = 1e-6 * (upper - lower)
    cubic = [series.coefficient(power).value for power in range(4)]
    places = [near for near in sign_changes(cubic, upper - margin) if near > lower + margin]
    return [by_trial(sheet, name(n), series, near, limits) for n, near in enumerate(places, 1)]


def _curve(member: MemberLines, count: int, portion: Portion) -> MomentCurve:
    sheet = member.sheet
    series = expanded(portion.moment, x).written(sheet, partial(_TERM, member.name, count))
    peaks = []
    slope = series.derivative()
    if slope.coefficient(2):
        slope = slope.written(sheet, partial(_SLOPE_TERM, member.name, count))
    for n, root in enumerate(roots(slope, *portion.limits), 1):
        place = sheet.line(_PLACE(member.name, count, n), root)
        peaks.append((place, sheet.line(_PEAK(member.name, count, n), series.at(place))))
    lower, upper = portion.limits
    past_couple = None
    couples = member.seen_from(member.start).couples
    if lower and any(same_size(lower, couple.distances[0]) for couple in couples):
        past_couple = sheet.line(_PAST_COUPLE(member.name, count), series.at(lower))
    at_end = None
    if upper is not member.L:
        at_end = sheet.line(_UNDER_LOAD(member.name, count), series.at(upper))
    crossings = _crossings(sheet, partial(_CROSSING, member.name, count), series, portion.limits)
    return MomentCurve(member, portion, series, peaks, past_couple, at_end, crossings)


def straight_crossings(structure: FrameLines, forces: Mapping[Any, Expr]) -> dict[str, Line]:
    """By similar triangles, in the first unloaded members that bend into an S."""
    found: dict[str, Line] = {}
    for member in structure.members.values():
        if len(found) < 2 * MOST_CURVES and not member.across and _reverses(member, forces):
            near, far = (forces[EndForce("M", end)] for end in (member.start, member.start.far))
            name = _CROSSING(member.name, 1, 1)
            found[member.name] = structure.sheet.line(name, member.L * near / (near + far))
    return found


def _reverses(member: MemberLines, forces: Mapping[Any, Expr]) -> bool:
    """Whether both end moments turn the same way, so that the member bends into an S."""
    first, second = (forces.get(EndForce("M", end), ZERO).value for end in member.ends)
    return first * second > 1e-9 * (first**2 + second**2)


def worked_members(structure: FrameLines) -> list[MemberLines]:
    """The first that carry loads."""
    return [member for member in structure.members.values() if member.across][:MOST_CURVES]


def moment_curves(structure: FrameLines, forces: Mapping[Any, Expr]) -> list[MomentCurve]:
    curves = []
    for member in worked_members(structure):
        end = member.start
        sagging = structure.sheet.line(_START(member.name), forces.get(EndForce("M", end), ZERO))
        shear = forces[EndForce("V", end)]
        portions = list(member.portions(end, -sagging if member.leftward else sagging, shear))
        if member.leftward:  # its walker counts hogging as positive
            portions = [Portion(limits, reversed_terms(moment)) for limits, moment in portions]
        for count, portion in enumerate(portions, 1):
            curves.append(_curve(member, count, portion))
    return curves
