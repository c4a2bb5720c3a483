"""The size and the scales of a structure's panels."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from asa_core.drawing.drawing import PAGE
from asa_core.drawing.large import NOTE, is_large
from asa_core.drawing.lettering import ExactValues, short
from asa_core.drawing.panel import Bounds, Panel
from asa_core.drawing.scales import Scales
from asa_core.drawing.shapes import GREY
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

_PANEL_SIZE: ContextVar[Vector | None] = ContextVar("panel_size", default=None)


@contextmanager
def panels_sized(size: Vector) -> Iterator[None]:
    """Draw every structure in a panel of this size, so that lettering need not be shrunk to fit."""
    token = _PANEL_SIZE.set(size)
    try:
        yield
    finally:
        _PANEL_SIZE.reset(token)


def panel_size() -> Vector | None:
    """The size that `panels_sized` has set."""
    return _PANEL_SIZE.get()


def bounds_of(problem: Frame | Arch) -> Bounds:
    if isinstance(problem, Frame):
        return problem.bounds
    return (
        0.0,
        min(0.0, problem.level_b, *(y for _, y in problem.points)),
        problem.span,
        problem.rise,
    )


def union(*boxes: Bounds) -> Bounds:
    left, bottom, right, top = zip(*boxes)
    return min(left), min(bottom), max(right), max(top)


@dataclass
class View:
    """How to frame a structure. With `bounds` it is live, and holds still while sliders move.

    A live figure fills its `room`: with the main panels if it is `brief`, or with the one that is
    `enlarged`. Where the room has no height, the panels are stacked as far as they need.
    """

    flip: bool = False
    bounds: Bounds | None = None
    exact: ExactValues | None = None
    room: Vector = (PAGE, 560)
    brief: bool = False
    enlarged: int | None = None
    scales: Scales = field(default_factory=Scales)

    def value_text(self, path: str, value: float, signed: bool = False) -> str:
        """A result: exactly if that is wanted and short, and otherwise as a decimal."""
        text = self.exact.short(path, signed) if self.exact else None
        return text or short(value if signed else abs(value))

    def with_units(self, title: str, units: str, problem: Frame | Arch) -> str:
        """Values in letters have no units."""
        return title if self.exact and problem.symbols else f"{title} ({units})"

    def full_scale(self, quantity: str, largest: float) -> float:
        """The value to draw at full height."""
        return self.scales.full(quantity, largest) if self.bounds else largest or 1.0

    def extent(self, problem: Frame | Arch) -> Bounds:
        return union(bounds_of(problem), self.bounds or bounds_of(problem))

    def panel(
        self,
        problem: Frame | Arch,
        title: str,
        *,
        margin: float = 56,
        extent: Bounds | None = None,
        wide: bool = False,
        tallest: float | None = None,
        tight: Vector = (28, 30),
        dimensioned: bool = False,
    ) -> Panel:
        """A panel shaped to the structure: half a page wide, unless it needs the whole.

        Where its size is set instead, `tight` is the least room below and above the structure.
        """
        left, bottom, right, top = extent = extent or self.extent(problem)
        note = 16 if isinstance(problem, Frame) and is_large(problem) else 0
        if size := panel_size():
            width, height = size
            is_beam = isinstance(problem, Frame) and problem.is_beam
            side = min(84, max(40, (0.09 if is_beam else 0.17) * width))
            if dimensioned and not is_beam and not self.bounds:  # a question needs its heights
                side = max(side, 72)
            below, above = (margin, margin) if height > 330 else tight
            below = max(below, tight[0])
            above = max(above, tight[1])
        else:
            aspect = (top - bottom) / (right - left) if right > left else 2.0
            if isinstance(problem, Frame):
                many = len(problem.members)
                wide |= aspect == 0 or (many > 9 and aspect < 0.4) or many > 16
            width = PAGE if wide else PAGE / 2
            side = 84 if wide else 76
            tallest = tallest or (560 if wide else 270)
            height = round(min((width - 2 * side) * aspect, tallest)) + 2 * margin + 26 + note
            below = above = margin
        panel = Panel(title, extent, (width, height), (side, below + note, side, above))
        panel.shows_structure = True
        panel.is_cramped = size is not None
        if note:
            panel.text((width / 2, 9), NOTE, GREY, min(12, width / 48))
        return panel


def movement_text(problem: Frame | Arch, value: float) -> str:
    """A deflection with its unit, or in terms of EI or EA where those are only ratios."""
    if problem.stiffness_symbol and value:
        return f"{short(value)}/{problem.stiffness_symbol}"
    if problem.units.length == "m" and abs(value) < 1:
        return f"{short(value * 1000)} mm"
    return f"{short(value)} {problem.units.length}"
