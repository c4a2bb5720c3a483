"""Sharing a screen's room among panels. Where the labels would not fit, the room is scrolled."""

import math

from asa_core.drawing.large import is_large
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

_FEW = 9
"""Up to this many members, a structure can be read in a small panel."""
_MEMBER = 76
"""The pixels that a member needs for its labels."""
_MARGINS = (170, 140)
_TALLEST = 1100


def is_long_truss(problem: Frame | Arch | None) -> bool:
    """Whether the bars' labels need the whole width of a screen."""
    if not (isinstance(problem, Frame) and problem.is_truss and len(problem.members) > _FEW):
        return False
    left, bottom, right, top = problem.bounds
    return top - bottom < 0.5 * (right - left)


def is_building(problem: Frame | Arch | None) -> bool:
    """Whether it is a frame of several bays or storeys."""
    if not isinstance(problem, Frame) or problem.is_truss or problem.is_beam:
        return False
    return len(problem.members) > _FEW


def building_size(frame: Frame, width: float, share: bool = False) -> Vector:
    """The panel that a building needs within a width, which several may `share`."""
    # It goes by the count of bays and storeys, so that it holds still as they are stretched.
    bays, storeys = (len(set(places)) - 1 for places in zip(*frame.joints.values()))
    if share:
        width //= max(width // max(_MEMBER * bays + _MARGINS[0], 400), 1)
    storey = min(_MEMBER, 0.66 * width / max(bays, 1))
    return width, min(round(storey * storeys) + _MARGINS[1], _TALLEST)


def cell_size(problem: Frame | Arch, room: Vector, count: int) -> Vector:
    """The size of each of some panels. A room with no height has them one under another."""
    width, height = room
    if isinstance(problem, Frame) and is_building(problem) and not is_large(problem):
        width, needed = building_size(problem, width, share=count > 1)
        return width, needed if needed > 1.15 * height else height
    if is_long_truss(problem):
        return width, max(height // count, 250) if count > 1 or not height else height
    is_beam = isinstance(problem, Frame) and problem.is_beam
    if not height:
        return width, 190 if is_beam else 240
    shape = 3.2 if is_beam else 1.45

    def size(columns: int) -> Vector:
        return width // columns, height // math.ceil(count / columns)

    return max(map(size, range(1, count + 1)), key=lambda one: min(one[0], shape * one[1]))
