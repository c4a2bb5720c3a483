"""The scales of a live figure, which hold still, and the ghost of an earlier state."""

import math
from collections.abc import Callable

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import GREY, RED, step, text_width
from asa_core.model.loads import Vector

Offsets = list[list[tuple[Vector, Vector]]]
"""Curves, each a list of (a point of the structure, its movement or its ordinate)."""

_HEADROOM = 1.4
_FAINT = 0.04


class Scales:
    """The value that each quantity has at full height.

    A scale never grows by itself. It shrinks only as far as keeps its diagram in the panel, and
    then says so. Thus a greater value is never drawn smaller than a lesser one was just before.
    """

    def __init__(self) -> None:
        self._full: dict[str, float] = {}
        self._reduced: set[str] = set()
        self._largest: dict[str, float] = {}
        self._heights: dict[Vector, float] = {}
        self._latest: dict[str, Callable[[], Offsets]] = {}
        self._ghosts: dict[str, Offsets] = {}

    def copied(self) -> "Scales":
        other = Scales()
        vars(other).update({name: held.copy() for name, held in vars(self).items()})
        return other

    def state(self) -> tuple[object, ...]:
        """What a figure takes over from those before it."""
        return self._full.copy(), self._reduced.copy(), self._heights.copy(), self._ghosts

    def full(self, quantity: str, largest: float) -> float:
        self._largest[quantity] = largest
        if quantity not in self._full:
            if not largest:
                return 1.0
            self._full[quantity] = _HEADROOM * largest
        elif largest > self._full[quantity]:
            self._full[quantity] = largest
            self._reduced.add(quantity)
        return self._full[quantity]

    def steady_height(self, size: Vector, height: float) -> float:
        """The pixels of a full ordinate in panels of a size: those that were first asked for."""
        return self._heights.setdefault(size, height)

    def keep_ghosts(self) -> None:
        """Keep the curves that were last drawn, to be shown behind those that follow."""
        self._ghosts = {quantity: curves() for quantity, curves in self._latest.items()}
        self._reduced.clear()

    def begin_figure(self) -> None:
        """Forget the curves that were last drawn, since this figure may not have them all."""
        self._latest = {}

    def add_ghost(
        self, panel: Panel, quantity: str, scale: float, curves: Callable[[], Offsets]
    ) -> None:
        """Draw the kept curves at today's scale, in pixels to the unit. `curves` are today's."""
        self._latest[quantity] = curves
        for curve in self._ghosts.get(quantity, ()):
            trace = [step(panel.px(*place), offset, scale) for place, offset in curve]
            panel.line(trace, GREY, 1.2, (3, 3), avoid=False)

    def add_bar(
        self, panel: Panel, quantity: str, scale: float, describe: Callable[[float], str]
    ) -> None:
        """A bar in the corner that is as long as a round value is drawn."""
        if quantity not in self._full:
            return
        value = round_below(self._full[quantity])
        reduced = quantity in self._reduced
        colour = RED if reduced else GREY
        right = panel.width - 6
        left = right - value * scale
        panel.line([(left, 13), (left, 5), (left, 9), (right, 9), (right, 5), (right, 13)], colour)
        text = f"{'scale reduced' if reduced else 'scale'}: {describe(value)}"
        if 0 < self._largest[quantity] < _FAINT * self._full[quantity]:
            text = f"too small to see at {describe(value)}"
        panel.text((left - 5 - text_width(text, 14) * 0.43, 9), text, colour, 14)


def round_below(value: float) -> float:
    """The greatest of 1, 2, 5, 10, 20, … that is no more than a positive value.

    >>> round_below(76), round_below(0.02)
    (50.0, 0.02)
    """
    power = 10.0 ** math.floor(math.log10(value * (1 + 1e-9)))
    return max(digit * power for digit in (1, 2, 5) if digit * power <= value * (1 + 1e-8))
