"""Keeping the figure of a large structure small: fewer symbols, and fewer, longer lines."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import TypeVar

from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

Item = TypeVar("Item")

DETAILED = 150
"""Past this many members, or four times as many loads, a figure is simplified."""
NOTE = "Simplified: hinges are left out, and crowded supports, loads and values are thinned."
_MOST_STROKES = 1500


def is_large(frame: Frame) -> bool:
    return len(frame.members) > DETAILED or len(frame.loads) > 4 * DETAILED


def thinned(
    items: Iterable[Item], pixel: Callable[[Item], Vector], cell: float, most: int = 60
) -> list[Item]:
    """The first item in each square of a grid, which is made coarser until few enough are left."""
    placed = [(pixel(item), item) for item in items]
    # The first item is at the middle of its square, so that no other is kept close beside it.
    x0, y0 = placed[0][0] if placed else (0.0, 0.0)
    while True:
        firsts: dict[Vector, tuple[Vector, Item]] = {}
        for at, item in placed:
            firsts.setdefault((round((at[0] - x0) / cell), round((at[1] - y0) / cell)), (at, item))
        placed = list(firsts.values())
        if len(placed) <= most:
            return [item for _, item in placed]
        cell *= 2


def strokes(lines: Sequence[Sequence[Vector]], grain: float = 0.5) -> list[list[Vector]]:
    """The same ink to within a grain of pixels, in few strokes that never go over each other."""
    links: dict[Vector, dict[Vector, None]] = {}
    for line in lines:
        for a, b in pairwise([(round(x / grain), round(y / grain)) for x, y in line]):
            if a != b:
                links.setdefault(a, {})[b] = None
                links.setdefault(b, {})[a] = None
    found = []
    # A stroke that starts at a loose end or a fork is not cut short by it later.
    for start in sorted(links, key=lambda point: len(links[point]) % 2 == 0):
        while links[start]:
            stroke = [start]
            while links[here := stroke[-1]]:
                ahead, _ = links[here].popitem()
                del links[ahead][here]
                stroke.append(ahead)
            found.append([(x * grain, y * grain) for x, y in stroke])
    return found if len(found) <= _MOST_STROKES else strokes(lines, 2 * grain)
