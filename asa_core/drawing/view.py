"""The size and the scales of a structure's panels."""

from dataclasses import dataclass, field

from asa_core.drawing.drawing import PAGE
from asa_core.drawing.large import NOTE, is_large
from asa_core.drawing.lettering import ExactValues, short
from asa_core.drawing.panel import Bounds, Panel
from asa_core.drawing.shapes import GREY
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame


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
    """How to frame a structure. With `bounds` it is live, and holds still while sliders move."""

    flip: bool = False
    bounds: Bounds | None = None
    exact: ExactValues | None = None
    _held: dict[str, float] = field(default_factory=dict)

    def value_text(self, path: str, value: float, signed: bool = False) -> str:
        """A result: exactly if that is wanted and short, and otherwise as a decimal."""
        text = self.exact.short(path, signed) if self.exact else None
        return text or short(value if signed else abs(value))

    def with_units(self, title: str, units: str, problem: Frame | Arch) -> str:
        """Values in letters have no units."""
        return title if self.exact and problem.symbols else f"{title} ({units})"

    def full_scale(self, quantity: str, largest: float) -> float:
        """The value to draw at full height. A live view changes it only when it must."""
        if self.bounds is None or not largest:
            return largest or self._held.get(quantity, 1.0)
        held = self._held.get(quantity, 0.0)
        if not held / 12 <= largest <= held:
            held = self._held[quantity] = 1.5 * largest
        return held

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
    ) -> Panel:
        """A panel shaped to the structure: half a page wide, unless it needs the whole."""
        left, bottom, right, top = extent = extent or self.extent(problem)
        aspect = (top - bottom) / (right - left) if right > left else 2.0
        if isinstance(problem, Frame):
            many = len(problem.members)
            wide |= aspect == 0 or (many > 9 and aspect < 0.4) or (many > 16 and not self.bounds)
        width = PAGE if wide else PAGE / 2
        side = 84 if wide else 76
        tallest = tallest or (175 if self.bounds else 560 if wide else 270)
        height = round(min((width - 2 * side) * aspect, tallest)) + 2 * margin + 26
        if not (isinstance(problem, Frame) and is_large(problem)):
            return Panel(title, extent, (width, height), (side, margin, side, margin))
        panel = Panel(title, extent, (width, height + 16), (side, margin + 16, side, margin))
        panel.text((width / 2, 9), NOTE, GREY, 12 if wide else 10)
        return panel


def movement_text(problem: Frame | Arch, value: float) -> str:
    """A deflection with its unit, or in terms of EI or EA where those are only ratios."""
    if problem.stiffness_symbol and value:
        return f"{short(value)}/{problem.stiffness_symbol}"
    if problem.units.length == "m" and abs(value) < 1:
        return f"{short(value * 1000)} mm"
    return f"{short(value)} {problem.units.length}"
