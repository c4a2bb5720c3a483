"""The SVG painter, quick enough to follow a slider."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import groupby
from operator import attrgetter

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import Dot, Fill, Line, Shape
from asa_core.lines.expression import Expr
from asa_core.lines.traced import Traced
from asa_core.model.loads import Vector
from asa_core.notation import plain

Tagger = Callable[[Expr], str]
"""Gives the attribute by which a live view knows a number when it is pointed at."""

_SUBSCRIPT = re.compile("‹([^‹›]*)›([^‹]*)")


def points(pixels: Sequence[Vector], top: float) -> str:
    return " ".join([f"{x:.1f},{top - y:.1f}" for x, y in pixels])


@lru_cache(maxsize=128)
def _pen(colour: str, width: float, dash: tuple[float, ...]) -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, dash))}"' if dash else ""
    return f'stroke="{colour}" stroke-width="{width:g}"{dashes}'


def element(shape: Shape, top: float, tag: Tagger | None = None) -> str:
    """One shape of a panel whose height is `top`."""
    if isinstance(shape, Line):
        return f'<polyline points="{points(shape.points, top)}" {_pen(*shape[1:])}/>'
    if isinstance(shape, Fill):
        paint = f'fill="{shape.colour}" fill-opacity="{shape.opacity:g}"'
        return f'<polygon points="{points(shape.points, top)}" {paint}/>'
    x, y = shape.at[0], top - shape.at[1]
    if isinstance(shape, Dot):
        paint = f'fill="{shape.face}" stroke="{shape.colour}" stroke-width="1.5"'
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:g}" {paint}/>'
    text = escape(shape.text)
    if "‹" in text:
        text = _SUBSCRIPT.sub(
            r'<tspan dy="4" font-size="75%">\1</tspan><tspan dy="-4">\2</tspan>', text
        )
    font = f'font-size="{shape.size:.3g}"' + (' font-weight="bold"' if shape.bold else "")
    if tag and isinstance(shape.text, Traced):
        font += tag(shape.text.source)
    return (
        f'<text x="{x:.1f}" y="{y + 0.35 * shape.size:.1f}" fill="{shape.colour}" '
        f"{font}>{text}</text>"
    )


def _paths(strokes: Mapping[str, list[str]]) -> Iterator[str]:
    return (f'<path d="M{"M".join(alike)}" {pen}/>' for pen, alike in strokes.items())


def _elements(panel: Panel, tag: Tagger | None) -> Iterator[str]:
    """Within a run of one colour the order is not seen, so lines of one pen can be one path.

    A browser's time goes by the count of elements.
    """
    top = panel.height
    for colour, run in groupby(panel.shapes, attrgetter("colour")):
        paths: dict[str, list[str]] = {}
        for shape in run:
            if isinstance(shape, Line):
                paths.setdefault(_pen(*shape[1:]), []).append(points(shape.points, top))
            elif isinstance(shape, Fill) and shape.opacity == 1 and len(shape.points) == 3:
                paths.setdefault(f'fill="{colour}"', []).append(points(shape.points, top))
            else:
                if isinstance(shape, Dot):  # its face covers what is under it
                    yield from _paths(paths)
                    paths = {}
                yield element(shape, top, tag)
        yield from _paths(paths)


def paint(
    cells: Sequence[tuple[Panel, Vector]],
    size: Vector,
    description: str,
    tag: Tagger | None = None,
    pointable: bool = False,
) -> str:
    """One SVG of panels, each given with its top left corner.

    `pointable` panels are numbered, and take the pointer and the keyboard's focus.
    """
    width, height = size
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" '
        f'width="{width:g}" height="{height:g}" role="{"group" if pointable else "img"}" '
        f'aria-label="{escape(description)}" class="asa-figure" '
        'font-family="Arial, Helvetica, sans-serif" text-anchor="middle" fill="none" '
        'stroke-linejoin="round"><rect width="100%" height="100%" fill="#fff"/>'
    ]
    for number, (panel, (x, y)) in enumerate(cells):
        box = f'width="{panel.width:g}" height="{panel.height:g}"'
        parts.append(f'<svg x="{x:g}" y="{y:g}" {box}>')
        parts += _elements(panel, tag)
        if pointable:
            parts.append(
                f'<rect {box} data-panel="{number}" data-focus="panel {number}" tabindex="0" '
                f'role="button" aria-label="{escape(plain(panel.title)) or "structure"}"/>'
            )
        parts.append("</svg>")
    return "".join(parts) + "</svg>"
