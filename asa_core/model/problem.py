"""What frames and arches have in common."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from asa_core.model.calls import checked_shape
from asa_core.model.loads import Load

if TYPE_CHECKING:
    from matplotlib.figure import Figure

STIFFNESS_KEYS = frozenset({"EI", "EA", "E", "I", "A"})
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


@dataclass(frozen=True)
class Vocabulary(Units):
    """What a size may be typed in: the units, and the symbols with their sample values."""

    symbols: Mapping[str, float] = field(default_factory=dict, hash=False)


def samples_of(units: Units) -> Mapping[str, float]:
    return units.symbols if isinstance(units, Vocabulary) else {}


class TypedProduct(NamedTuple):
    """A member's EI or EA, where that was typed as E with I or A. An arch's has no member."""

    member: str
    E: float
    letter: str
    size: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Problem:
    """A structure with its loads. Make one with `asa.load`, `asa.from_dict` or a builder."""

    title: str = ""
    units: Units = Units()
    loads: tuple[Load, ...] = ()
    symbols: Mapping[str, float] = field(default_factory=dict, hash=False)
    """Each declared letter, with its sample value."""
    typed_as_ratios: bool = field(default=False, compare=False)
    """Whether a stiffness was typed as "2EI", or as an I with no E."""
    typed_products: tuple[TypedProduct, ...] = field(default=(), compare=False)

    @property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.units.force, self.units.length, self.symbols)

    @property
    def declares_stiffness(self) -> bool:
        return not STIFFNESS_KEYS.isdisjoint(self.symbols)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Signs that this is not the problem that was meant, each with its mend."""
        from asa_core.model import advice

        return tuple(advice.warnings(self))

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What is assumed in solving it."""
        from asa_core.model import advice

        return tuple(advice.notes(self))

    @property
    def advice(self) -> list[str]:
        """The warnings and then the notes, as they head a view in plain text."""
        warnings = [f"Warning: {warning}" for warning in self.warnings]
        return warnings + [f"Note: {note}" for note in self.notes]

    def _summary(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n".join([*self.advice, self._summary()])

    # A problem shows itself as its figure. These two are the model's only reach into later layers.
    @checked_shape
    def plot(self, ax: Any = None) -> Figure:
        """Draw the structure and its loads with matplotlib.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. A new figure is made by default.

        Examples
        --------
        >>> import asa_core as asa
        >>> len(asa.portal(6, 4).plot().axes)
        1
        """
        from asa_core.drawing.figures import draw

        return draw(self).plot(ax)

    def _repr_html_(self) -> str:
        from asa_core.drawing.figures import draw
        from asa_core.working.advice import advice_html
        from asa_core.working.html import figure_html, styled

        if self.advice:
            return styled(advice_html(self) + figure_html(draw(self)))
        return draw(self)._repr_html_()
