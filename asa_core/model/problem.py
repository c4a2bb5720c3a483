"""What frames and arches have in common."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from asa_core.model.loads import Load

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RELATIVE_STIFFNESS = 100.0
"""Stiffnesses up to this size are read as multiples of a common EI or EA."""


@dataclass(frozen=True)
class Units:
    """The names of the consistent units that the numbers are in."""

    force: str = "kN"
    length: str = "m"

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    @property
    def intensity(self) -> str:
        return f"{self.force}/{self.length}"


@dataclass(frozen=True, kw_only=True)
class Problem:
    """A structure with its loads. Make one with `asa.load`, `asa.from_dict` or a builder."""

    title: str = ""
    units: Units = Units()
    loads: tuple[Load, ...] = ()

    # A problem shows itself as its figure. These two are the model's only reach into a later layer.
    def plot(self, ax: Any = None) -> Figure:
        """Draw the structure and its loads with matplotlib, on `ax` if it is given."""
        from asa_core.drawing.figures import draw

        return draw(self).plot(ax)

    def _repr_html_(self) -> str:
        from asa_core.drawing.figures import draw

        return draw(self)._repr_html_()
