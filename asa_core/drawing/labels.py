"""Placing labels so that they keep off each other and, where they can, off the lines."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from asa_core.drawing.shapes import Line, Shape, Text, text_width
from asa_core.model.loads import Vector

_CELL = 4
_TURNS = [
    (math.cos(a), math.sin(a), abs(a))
    for a in map(math.radians, (0, 45, -45, 90, -90, 135, -135, 180))
]
_TRIES = sorted(
    (turn + extra / 9, cos, sin, extra) for cos, sin, turn in _TURNS for extra in (0, 7, 16, 28)
)
_FAR_TRIES = sorted(
    [
        *_TRIES,
        *((turn + extra / 9, cos, sin, extra) for cos, sin, turn in _TURNS for extra in (42, 60)),
    ]
)
_LEADER_COST = 4
_NEAR = 15
"""A value that stands farther than this from its ordinate needs a leader line."""
_CLEARLY = 4
"""So does one that is not nearer to its own ordinate than to any other, by this much."""


class Label(NamedTuple):
    """A label that would like to stand `gap` away from its point, in the direction `way`."""

    text: Text
    way: Vector
    gap: float
    optional: bool
    rivals: Sequence[Vector] | None = None
    """For a diagram's value: the tips of the other ordinates, for which it might be mistaken."""

    @property
    def insists(self) -> bool:
        """Whether it must be shown, and would go far on a leader to keep off the lines."""
        return self.rivals is not None and not self.optional


class LabelLayout:
    """Which cells of a panel are taken. Each row of cells is the bits of one integer."""

    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self.ink = [0] * (int(height) // _CELL + 1)
        self.words = self.ink.copy()

    def mark_line(self, points: Sequence[Vector]) -> None:
        ink = self.ink
        width = self.width
        height = self.height
        for (x1, y1), (x2, y2) in pairwise(points):
            if y1 == y2 and 0 <= y1 < height:  # most long lines are level or upright
                left, right = (x1, x2) if x1 < x2 else (x2, x1)
                if right >= 0 and left <= width:
                    first = int(left) // _CELL if left > 0 else 0
                    ink[int(y1) // _CELL] |= (2 << int(min(right, width)) // _CELL) - (1 << first)
            elif x1 == x2 and 0 <= x1 < width:
                low, high = (y1, y2) if y1 < y2 else (y2, y1)
                bit = 1 << (int(x1) // _CELL)
                for row in range(int(max(low, 0)) // _CELL, int(min(high, height)) // _CELL + 1):
                    ink[row] |= bit
            else:
                count = min(int(math.hypot(x2 - x1, y2 - y1)) // _CELL + 1, 400)
                dx = (x2 - x1) / count
                dy = (y2 - y1) / count
                for _ in range(count + 1):
                    if 0 <= x1 < width and 0 <= y1 < height:
                        ink[int(y1) // _CELL] |= 1 << (int(x1) // _CELL)
                    x1 += dx
                    y1 += dy

    def _cells(self, at: Vector, half: Vector) -> tuple[range, int]:
        left = int(at[0] - half[0]) // _CELL
        right = int(at[0] + half[0]) // _CELL
        low, high = int(at[1] - half[1]) // _CELL, int(at[1] + half[1]) // _CELL
        if left < 0 or low < 0 or high >= len(self.ink):  # it runs off the panel
            left = max(left, 0)
            right = max(right, 0)
            low = max(low, 0)
            high = min(high, len(self.ink) - 1)
        return range(low, high + 1), ((2 << (right - left)) - 1) << left

    def mark_text(self, text: Text) -> None:
        rows, mask = self._cells(text.at, _half(text))
        for row in rows:
            self.words[row] |= mask

    def _places(self, label: Label, half: Vector) -> Iterator[tuple[float, Vector]]:
        x, y = label.text.at
        wx, wy = label.way
        half_x, half_y = half
        right = self.width - half_x
        top = self.height - half_y
        for cost, cos, sin, extra in _FAR_TRIES if label.insists else _TRIES:
            dx, dy = wx * cos - wy * sin, wx * sin + wy * cos
            gap = label.gap + extra
            most = max(abs(dx), abs(dy)) or 1.0
            at_x = x + dx * (gap + half_x / most)
            at_y = y + dy * (gap + half_y / most)
            if not (half_x <= at_x <= right and half_y <= at_y <= top):
                at_x = min(max(at_x, half_x), right)
                at_y = min(max(at_y, half_y), top)
            yield cost, (at_x, at_y)

    def _clutter(self, at: Vector, half: Vector) -> int:
        rows, mask = self._cells(at, half)
        cost = 0
        for row in rows:
            cost += (self.ink[row] & mask).bit_count() + 100 * (self.words[row] & mask).bit_count()
        return cost

    def covers_text(self, text: Text) -> bool:
        rows, mask = self._cells(text.at, _half(text))
        return any(self.words[row] & mask for row in rows)

    def clearest(self, text: Text, spots: Sequence[Vector]) -> Vector:
        """Of some places for a text, the first that is about as clear as any."""
        costs = [self._clutter(at, _half(text)) + 2 * i for i, at in enumerate(spots)]
        return spots[costs.index(min(costs))]

    def place(self, label: Label, is_cramped: bool) -> list[Shape]:
        """A label at its best place, with any leader. An optional one may find no room."""
        half = _half(label.text)
        best = label.text.at
        least = math.inf
        has_leader = False
        for cost, at in self._places(label, half):
            if cost >= least:
                break
            cost += self._clutter(at, half) * (3 if label.insists else 1)
            if cost >= least:
                continue
            strays = _strays(label, at, half)
            if strays:
                cost += _LEADER_COST + self._leader_clutter(label.text.at, at, half)
            if cost < least:
                best = at
                least = cost
                has_leader = strays
        if label.optional and least > 8 + _LEADER_COST * has_leader:
            return []
        text = label.text._replace(at=best)
        if is_cramped and self.covers_text(text):
            return []
        self.mark_text(text)
        if not has_leader:
            return [text]
        leader = [label.text.at, _nearest_in_box(label.text.at, best, half)]
        self.mark_line(leader)
        return [Line(leader, text.colour, 0.9, ()), text]

    def _leader_clutter(self, tip: Vector, at: Vector, half: Vector) -> int:
        """A leader must be long enough to be seen, and should run through nothing else."""
        x, y = _nearest_in_box(tip, at, half)
        if math.dist(tip, (x, y)) < 9:
            return 20
        cost = 0
        for share in (0.25, 0.5, 0.75):
            rows, mask = self._cells((x + share * (tip[0] - x), y + share * (tip[1] - y)), (0, 0))
            cost += sum(20 for row in rows if self.words[row] & mask)
            cost += sum(1 for row in rows if self.ink[row] & mask)
        return cost


def _nearest_in_box(point: Vector, middle: Vector, half: Vector) -> Vector:
    return (
        min(max(point[0], middle[0] - half[0]), middle[0] + half[0]),
        min(max(point[1], middle[1] - half[1]), middle[1] + half[1]),
    )


def _strays(label: Label, at: Vector, half: Vector) -> bool:
    """Whether a value written here could be read as that of another ordinate."""
    if label.rivals is None:
        return False
    own = math.dist(label.text.at, _nearest_in_box(label.text.at, at, half))
    if own > _NEAR:
        return True
    least = own + _CLEARLY
    near = (tip for tip in label.rivals if abs(tip[1] - at[1]) < half[1] + least)
    return any(math.dist(tip, _nearest_in_box(tip, at, half)) < least for tip in near)


def _half(text: Text) -> Vector:
    return text_width(text.text, text.size) / 2 + 1, text.size * 0.42
