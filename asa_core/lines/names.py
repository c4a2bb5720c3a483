"""What a line is called, and what kind of number it holds."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple


class Dimension(NamedTuple):
    """Powers of force and of length.

    `stiffness` is the power of EI (or EA) that the number carries where stiffnesses are only
    ratios. A `clockwise` number changes sign for a reader who counts anticlockwise.
    """

    force: int = 0
    length: int = 0
    stiffness: int = 0
    clockwise: bool = False

    def __mul__(self, other: Dimension) -> Dimension:  # type: ignore[override]
        return _times(self, other, 1)

    def __truediv__(self, other: Dimension) -> Dimension:
        return _times(self, other, -1)

    def __pow__(self, power: int) -> Dimension:
        return _times(RATIO, self, power)


@cache
def _times(one: Dimension, other: Dimension, power: int) -> Dimension:
    return Dimension(
        one.force + other.force * power,
        one.length + other.length * power,
        one.stiffness + other.stiffness * power,
        one.clockwise != (other.clockwise and power % 2 == 1),
    )


RATIO = Dimension()
LENGTH = Dimension(length=1)
FORCE = Dimension(force=1)
INTENSITY = FORCE / LENGTH
BENDING = FORCE * LENGTH
MOMENT = Dimension(force=1, length=1, clockwise=True)
STRAIN = Dimension(stiffness=-1)
MOVEMENT = LENGTH * STRAIN
ROTATION = Dimension(stiffness=-1, clockwise=True)
WORK = FORCE * MOVEMENT
FLEXURAL = WORK * LENGTH / STRAIN**2
AXIAL = FORCE / STRAIN


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of line. Its key, symbol and words are templates, filled in with its places.

    A `brief` symbol loses its subscript in a formula that has no other like it: wL²/12. A
    `headline` figure is one that a question asks for, and the marker takes its scale from those.
    A `free` one may be given any size, and `relative` ones any common factor. A `scratch` one is
    left on the calculator, and has no place in a hand table.

    >>> span = Quantity("L.{}", "L‹{}›", "the length of {}", LENGTH)
    >>> span("AB").key, span("AB").label
    ('L.AB', 'the length of AB')
    """

    key: str
    symbol: str
    words: str
    dimension: Dimension = RATIO
    brief: bool = False
    headline: bool = False
    unit: str = ""
    free: bool = False
    relative: bool = False
    scratch: bool = False

    def __call__(self, *places: Any, dimension: Dimension | None = None) -> Name:
        """`dimension` is for a quantity whose lines differ in it, as a matrix's entries do."""
        return Name(self, places, dimension or self.dimension)


class Name(NamedTuple):
    """One line's quantity and places, and its `part` if the same work is done twice."""

    quantity: Quantity
    places: tuple[Any, ...]
    dimension: Dimension
    part: str = ""

    @property
    def key(self) -> str:
        key = self.quantity.key.format(*self.places)
        return f"{self.part}.{key}" if self.part else key

    @property
    def symbol(self) -> str:
        return self.quantity.symbol.format(*self.places)

    @property
    def label(self) -> str:
        words = self.quantity.words.format(*self.places)
        return f"{words}, in the {self.part} part" if self.part else words
