"""The moment along each loaded member: its formula, its peaks and its points of contraflexure."""

from collections.abc import Mapping
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from asa_core.lines.calculus import Series, expanded, roots
from asa_core.lines.expression import ZERO, Expr
from asa_core.lines.names import BENDING, LENGTH, Quantity
from asa_core.lines.sheet import Line, same_size
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.methods.frames.members import MemberLines, Portion, x
from asa_core.methods.frames.structure import FrameLines

_TERM = Quantity("curve.{0}.{1}.{2}", "c‹{2}›", "a term of M in portion {1} of {0}", BENDING)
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


def _curve(member: MemberLines, count: int, portion: Portion) -> MomentCurve:
    sheet = member.sheet
    series = expanded(portion.moment, x).written(sheet, partial(_TERM, member.name, count))
    peaks = []
    for n, root in enumerate(roots(series.derivative(), *portion.limits), 1):
        place = sheet.line(_PLACE(member.name, count, n), root)
        peaks.append((place, sheet.line(_PEAK(member.name, count, n), series.at(place))))
    lower, upper = portion.limits
    past_couple = None
    if lower and any(same_size(lower, couple.distances[0]) for couple in member.across.couples):
        past_couple = sheet.line(_PAST_COUPLE(member.name, count), series.at(lower))
    at_end = None
    if upper is not member.L:
        at_end = sheet.line(_UNDER_LOAD(member.name, count), series.at(upper))
    crossings = [
        sheet.line(_CROSSING(member.name, count, n), root)
        for n, root in enumerate(roots(series, *portion.limits), 1)
    ]
    return MomentCurve(member, portion, series, peaks, past_couple, at_end, crossings)


def _reverses(member: MemberLines, forces: Mapping[Any, Expr]) -> bool:
    """Whether both end moments turn the same way, so that the member bends into an S."""
    first, second = (forces.get(EndForce("M", end), ZERO).value for end in member.ends)
    return first * second > 1e-9 * (first**2 + second**2)


def moment_curves(structure: FrameLines, forces: Mapping[Any, Expr]) -> list[MomentCurve]:
    """For the first loaded members, and one unloaded one with a point of contraflexure."""
    loaded = [member for member in structure.members.values() if member.across]
    straight = (m for m in structure.members.values() if not m.across and _reverses(m, forces))
    curves = []
    for member in [*loaded[:MOST_CURVES], *islice(straight, 1)]:
        end = member.ends[0]
        sagging = forces.get(EndForce("M", end), ZERO)
        portions = member.portions(end, sagging, forces[EndForce("V", end)])
        for count, portion in enumerate(portions, 1):
            curves.append(_curve(member, count, portion))
    return curves
