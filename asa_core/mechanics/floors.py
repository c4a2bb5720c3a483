"""A rectangular frame as its storeys, for the approximate methods."""

from itertools import pairwise
from typing import NamedTuple

from asa_core.errors import MethodError
from asa_core.model.frame import End, Frame
from asa_core.model.loads import PointLoad, unit_vector


class Floor(NamedTuple):
    """From left to right: the top end of each column, and the left end of each beam on them."""

    columns: list[End]
    beams: list[End]


def _refusal(fault: str) -> MethodError:
    return MethodError(
        f"This method is for a rectangular frame of storeys, but {fault}. Use kani or direct."
    )


def _require_side_loads(frame: Frame) -> None:
    for n, load in enumerate(frame.loads, 1):
        if not isinstance(load, PointLoad) or not load.joint or unit_vector(load.direction)[1]:
            raise MethodError(
                f"This method is for horizontal loads at the joints, and load {n} is not one. Put "
                "the wind on the floors, and solve any other loads apart, by kani or direct."
            )


def _require_like_feet(frame: Frame, feet: list[str]) -> None:
    if odd := [joint for joint in frame.joints if (joint in feet) != (joint in frame.supports)]:
        raise _refusal(f"its supports are not just the lowest columns' feet (see {odd[0]})")
    supports = frame.supports.values()
    kinds = {support.type for support in supports}
    if kinds not in ({"fixed"}, {"pin"}) or any(support.has_spring for support in supports):
        raise _refusal("its feet are neither all fixed nor all pinned")


def floors_of(frame: Frame) -> list[Floor]:
    """From the ground up. A storey may be set back from the one below."""
    size = max(frame.bounds[2] - frame.bounds[0], frame.bounds[3] - frame.bounds[1])
    place = {j: (round(x / size, 9), round(y / size, 9)) for j, (x, y) in frame.joints.items()}
    levels: dict[float, Floor] = {}
    for name, member in frame.members.items():
        first, second = sorted(frame.ends[name], key=lambda end: place[end.joint])
        x1, y1 = place[first.joint]
        x2, y2 = place[second.joint]
        if member.bar or member.hinges:
            raise _refusal(f"{name} is not rigidly jointed")
        if x1 != x2 and y1 != y2:
            raise _refusal(f"{name} slopes")
        floor = levels.setdefault(y2, Floor([], []))
        if x1 == x2:
            floor.columns.append(second)
        else:
            floor.beams.append(first)
    floors = [levels[level] for level in sorted(levels)]
    below: list[str] = []
    for columns, beams in floors:
        for ends in (columns, beams):
            ends.sort(key=lambda end: place[end.joint])
        tops = [end.joint for end in columns]
        feet = [end.far.joint for end in columns]
        if not beams or [(end.joint, end.far.joint) for end in beams] != list(pairwise(tops)):
            joint = (columns or beams)[0].joint
            raise _refusal(f"the beams level with {joint} do not run from column to column")
        if len({place[joint][1] for joint in feet}) > 1:
            raise _refusal(f"the columns below {tops[0]} differ in height")
        if not below:
            _require_like_feet(frame, feet)
        elif not set(pairwise(feet)) <= set(pairwise(below)):
            raise _refusal(f"the columns above {feet[0]} do not stand on those below")
        below = tops
    _require_side_loads(frame)
    return floors
