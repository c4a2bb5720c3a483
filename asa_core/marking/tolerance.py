"""When two figures are the same to within hand rounding."""

from collections.abc import Mapping

from asa_core.lines.names import BENDING, FORCE, MOVEMENT, RATIO, ROTATION, Dimension
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.methods.calculation import Calculation, Value

TOLERANCE = 0.02
_FLOOR = 0.1
"""Near zero, the tolerance applies to this fraction of the largest figure of the same kind."""


def _kind(dimension: Dimension) -> object:
    return dimension.force, dimension.length, dimension.stiffness


def _family(figure: Value) -> object:
    """Headline figures are alike by their dimension, and any others by their quantity."""
    name = figure.name
    if figure.headline:
        return _kind(name.dimension)
    # The terms of a function are of one quantity, but each has its own power of length.
    return name.quantity, name.dimension if len(name.places) > 2 else None


class Tolerance:
    """Compares figures: by a fraction of their size, with a floor near zero."""

    def __init__(
        self,
        figures: Mapping[str, Value],
        fraction: float,
        least: Mapping[Dimension, float] | None = None,
    ) -> None:
        """`least` gives a size to kinds of figure that may all be zero."""
        self.figures = figures
        self.fraction = fraction
        self._largest = {_kind(dimension): size for dimension, size in (least or {}).items()}
        for figure in figures.values():
            family = _family(figure)
            self._largest[family] = max(abs(figure.value), self._largest.get(family, 0.0))

    def allowed(self, path: str, value: float) -> float:
        figure = self.figures[path]
        floor = _FLOOR * self._largest[_family(figure)]
        if value and figure.name.dimension.stiffness and not figure.headline:
            floor /= 100  # the entries of a matrix, or of its vectors, differ in their units
        return self.fraction * max(abs(value), floor) + 1e-12 * abs(value)

    def _scale(self, path: str) -> float:
        figure = self.figures[path]
        if figure.name.dimension == RATIO:
            return 1.0
        return self._largest.get(_kind(figure.name.dimension)) or self._largest[_family(figure)]

    def rounding(self, path: str, step: float) -> float:
        """Half the worth of a figure's last digit, unless that is too coarse to be rounding."""
        return 1.0002 * min(step / 2, self.fraction / 4 * self._scale(path))

    def noise(self, path: str) -> float:
        return 1e-9 * self._scale(path)

    def close(self, path: str, given: float, value: float, strictness: float = 1.0) -> bool:
        return abs(given - value) * strictness <= self.allowed(path, value)


def tolerance_for(solved: Calculation, fraction: float) -> Tolerance:
    """A figure that should vanish is still the difference of larger ones, which were rounded."""
    response = solved.response
    if isinstance(response, ArchResponse):
        length = response.arch.span
    else:
        length = min(span.L for span in response.statics.spans.values())
    force = 0.05 * response.force_scale
    movement = 1e-3 * response.movement_scale
    least = {FORCE: force, BENDING: force * length, MOVEMENT: movement, ROTATION: movement / length}
    return Tolerance(solved.figures, fraction, least)
