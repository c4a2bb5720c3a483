"""The shear force along each loaded member, wherever its diagram steps or changes slope."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from asa_core.lines.expression import Expr, reversed_terms
from asa_core.lines.names import FORCE, Quantity
from asa_core.lines.sheet import Line, same_size
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.peaks import worked_members
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.loading import Loading, portions

_PAST_LOAD = Quantity("shear_past.{0}.{1}", "V", "the shear as portion {1} of {0} starts", FORCE)
_AT_END = Quantity("shear_after.{0}.{1}", "V", "the shear after portion {1} of {0}", FORCE)


class Ordinate(NamedTuple):
    """The shear at a place. Where a point load makes it step, `side` is "before" or "past"."""

    member: MemberLines
    place: Expr
    side: str
    shear: Line


def _ordinates(member: MemberLines, first: Expr) -> Iterator[Ordinate]:
    sheet = member.sheet
    loading = member.seen_from(member.start)

    def steps_at(place: Expr) -> bool:
        return any(same_size(place, load.distances[0]) for load in loading.points)

    def shear_at(place: Expr, middle: float) -> Expr:
        """A point load counts if it is before the portion's middle, and a patch up to the place."""
        points = Loading(points=loading.points).force_before(place, middle)
        begun = [patch for patch in loading.patches if patch.gaps[0].value < place.value]
        patches = Loading(patches=begun).force_before(place, place.value * (1 + 1e-9))
        shear = first + reversed_terms(points + patches)
        return reversed_terms(shear) if member.leftward else shear

    edges = Loading(loading.points, loading.patches).edges()  # a couple does not change the shear
    for n, (lower, upper) in enumerate(portions(edges, member.L), 1):
        middle = (lower.value + upper.value) / 2
        if steps_at(lower):
            shear = sheet.line(_PAST_LOAD(member.name, n), shear_at(lower, middle))
            yield Ordinate(member, lower, "past", shear)
        if any(one.gaps[0].value < middle < one.reaches[0].value for one in loading.patches):
            shear = sheet.line(_AT_END(member.name, n), shear_at(upper, middle))
            yield Ordinate(member, upper, "before" if steps_at(upper) else "", shear)


def shear_ordinates(structure: FrameLines, forces: Mapping[Any, Expr]) -> list[Ordinate]:
    """For the first loaded members, along each from its `start`."""
    return [
        ordinate
        for member in worked_members(structure)
        for ordinate in _ordinates(member, forces[EndForce("V", member.start)])
    ]
