"""A finished figure: panels in a grid, ready for either painter."""

from __future__ import annotations

import base64
import os
from collections.abc import Sequence
from html import escape
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from asa_core.drawing import svg
from asa_core.drawing.panel import Panel
from asa_core.errors import InputError
from asa_core.files import stylesheet, write_file
from asa_core.model.calls import checked_shape
from asa_core.model.loads import Vector
from asa_core.notation import plain

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PAGE = 960
_DARK = stylesheet("drawing/dark.css")


class Drawing:
    """A figure. It shows itself in a notebook, and can be plotted or saved."""

    def __init__(self, panels: Sequence[Panel], page: float = PAGE, gap: float = 8) -> None:
        self._cells: list[tuple[Panel, Vector]] = []
        x = y = width = bottom = 0.0
        for panel in panels:
            if x and x + panel.width > page:
                x, y = 0.0, bottom + gap
            self._cells.append((panel, (x, y)))
            x += panel.width
            width = max(width, x)
            bottom = max(bottom, y + panel.height)
        self._size = (width, bottom)

    @property
    def panels(self) -> list[Panel]:
        return [panel for panel, _ in self._cells]

    @property
    def rows(self) -> list[list[Panel]]:
        return [
            [panel for panel, _ in row] for _, row in groupby(self._cells, lambda cell: cell[1][1])
        ]

    @property
    def description(self) -> str:
        return "; ".join(plain(panel.title) for panel in self.panels if panel.title) or "sketch"

    def __repr__(self) -> str:
        return f"[Figure: {self.description}]"

    def to_svg(self) -> str:
        return svg.paint(self._cells, self._size, self.description)

    def _live_svg(self, tag: svg.Tagger | None = None, pointable: bool = False) -> str:
        return svg.paint(self._cells, self._size, self.description, tag, pointable)

    def _image(self) -> str:
        # An untrusted notebook strips inline SVG, but keeps it inside an image.
        data = base64.b64encode(self.to_svg().encode()).decode()
        alt = escape(self.description)
        return (
            f'<img src="data:image/svg+xml;base64,{data}" alt="{alt}" class="asa-figure" '
            'style="max-width:100%">'
        )

    def _repr_html_(self) -> str:
        return _DARK + self._image()

    @checked_shape
    def plot(self, ax: Any = None) -> Figure:
        """Paint with matplotlib: on a new figure, or on the given axes, one for each panel."""
        from asa_core.drawing import mpl

        axes: Any = mpl.new_figure(self._cells, self._size).axes if ax is None else np.ravel(ax)
        if not len(axes) or not all(isinstance(one, mpl.Axes) for one in axes):
            raise InputError("ax must be matplotlib axes, or a list of them.")
        for panel, one in zip(self.panels, axes):
            mpl.paint(panel, one)
        return axes[0].figure

    def to_bytes(self, form: str, dpi: int = 200) -> bytes:
        """The figure as the contents of a 'png', 'svg' or 'pdf' file."""
        if form == "svg":
            return self.to_svg().encode()
        if form not in ("png", "pdf"):
            raise InputError(f"A figure cannot be saved as '{form}'. Use .png, .svg or .pdf.")
        from asa_core.drawing import mpl

        return mpl.rendered(self.plot(), form, dpi)

    @checked_shape
    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Write a PNG, SVG or PDF file, as the name's ending says."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"A file's name must be text in quotes, not {path!r}.")
        return write_file(path, self.to_bytes(Path(path).suffix[1:].lower()), overwrite=overwrite)
