"""The matplotlib painter, for stored and exported figures. It never touches pyplot's state."""

import io
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import Dot, Fill, Line
from asa_core.model.loads import Vector
from asa_core.notation import plain

_DPI = 100
_SUBSCRIPT = re.compile("‹([A-Za-z0-9,]+)›")


class NotebookFigure(Figure):
    """A figure that a notebook shows even when pyplot has never been imported."""

    def _repr_png_(self) -> bytes:
        return rendered(self, "png")


def rendered(figure: Figure, form: str, dpi: int = _DPI) -> bytes:
    """The figure as a PNG or PDF file, the same from run to run."""
    stamps = {"Software": None} if form == "png" else {"CreationDate": None}
    buffer = io.BytesIO()
    figure.savefig(buffer, format=form, dpi=dpi, metadata=stamps)
    return buffer.getvalue()


def new_figure(cells: Sequence[tuple[Panel, Vector]], size: Vector) -> Figure:
    """A figure with empty axes for each panel."""
    width, height = size
    figure = NotebookFigure(figsize=(width / _DPI, height / _DPI), dpi=_DPI, facecolor="white")
    for panel, (x, y) in cells:
        bottom = 1 - (y + panel.height) / height
        figure.add_axes((x / width, bottom, panel.width / width, panel.height / height))
    return figure


def _lettering(text: str) -> tuple[str, bool]:
    """Mathtext sets the subscripts, unless the text holds anything that it would interpret."""
    marked = _SUBSCRIPT.sub(r"$_\\mathregular{\1}$", text)
    if marked == text or re.search(r"[$\\‹]", _SUBSCRIPT.sub("", text)):
        return plain(text), False
    return marked, True


def paint(panel: Panel, ax: Axes) -> None:
    """Paint in the structure's own coordinates, so that users can add to the axes."""

    def world(points: Sequence[Vector]) -> np.ndarray:
        return (np.array(points) - (panel.x0, panel.y0)) / (panel.sx, panel.sy)

    (left, bottom), (right, top) = world([(0, 0), (panel.width, panel.height)])
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect=panel.sy / panel.sx)
    ax.set_axis_off()
    box = ax.get_window_extent()
    pt = 72 / ax.figure.dpi * min(box.width / panel.width, box.height / panel.height)
    for order, shape in enumerate(panel.shapes):
        style: dict[str, Any] = {"color": shape.colour, "zorder": 1 + order / len(panel.shapes)}
        if isinstance(shape, Line):
            if shape.dash:
                style["dashes"] = [gap / shape.width for gap in shape.dash]
            xs, ys = world(shape.points).T
            ax.add_artist(
                Line2D(xs, ys, linewidth=shape.width * pt, solid_capstyle="butt", **style)
            )
        elif isinstance(shape, Fill):
            ax.add_artist(Polygon(world(shape.points), alpha=shape.opacity, linewidth=0, **style))
        elif isinstance(shape, Dot):
            xs, ys = world([shape.at]).T
            style |= {"markersize": 2 * shape.radius * pt, "markeredgewidth": 1.5 * pt}
            ax.add_artist(Line2D(xs, ys, marker="o", markerfacecolor=shape.face, **style))
        else:
            text, is_math = _lettering(shape.text)
            ((x, y),) = world([(shape.at[0], shape.at[1] - 0.35 * shape.size)])
            style |= {"size": shape.size * pt * 0.9, "weight": "bold" if shape.bold else "normal"}
            ax.text(x, y, text, ha="center", parse_math=is_math, usetex=False, **style)
