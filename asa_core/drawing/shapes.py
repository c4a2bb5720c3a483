"""The four things that a painter paints. Coordinates are pixels, with y upward."""

from collections.abc import Sequence
from typing import NamedTuple

from asa_core.model.loads import Vector

# Okabe and Ito's colours, which stay apart for colour-blind readers, darkened to carry text.
INK = "#1a1a1a"
GREY = "#666666"
FAINT = "#b5b5b5"
WHITE = "#ffffff"
BLUE = "#0072b2"
RED = "#c85200"
GREEN = "#007a59"
PURPLE = "#a8437c"
AMBER = "#e69f00"

TEXT = 15


class Line(NamedTuple):
    points: Sequence[Vector]
    colour: str
    width: float
    dash: tuple[float, ...]


class Fill(NamedTuple):
    points: Sequence[Vector]
    colour: str
    opacity: float


class Dot(NamedTuple):
    at: Vector
    radius: float
    colour: str
    face: str


class Text(NamedTuple):
    """One line of text, which may hold subscripts. `at` is its middle."""

    at: Vector
    text: str
    colour: str
    size: float
    bold: bool = False


Shape = Line | Fill | Dot | Text


def step(at: Vector, way: Vector, along: float, left: float = 0.0) -> Vector:
    """Go from a point along a unit vector, and then to its left."""
    return at[0] + way[0] * along - way[1] * left, at[1] + way[1] * along + way[0] * left


def text_width(text: str, size: float) -> float:
    return 0.58 * size * (len(text) - 2.3 * text.count("‹"))
