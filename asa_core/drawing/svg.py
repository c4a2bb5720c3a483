"""The SVG painter, quick enough to follow a slider."""

import re
from collections.abc import Callable, Sequence
from html import escape

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import Dot, Fill, Line, Shape
from asa_core.lines.expression import Expr
from asa_core.lines.traced import Traced
from asa_core.model.loads import Vector
from asa_core.notation import plain

Tagger = Callable[[Expr], str]
"""Gives the attribute by which a live view knows a number when it is pointed at."""

_SUBSCRIPT = re.compile("‹([^‹›]*)›([^‹]*)")


def _points(points: Sequence[Vector], top: float) -> str:
    return " ".join([f"{x:.1f},{top - y:.1f}" for x, y in points])


def element(shape: Shape, top: float, tag: Tagger | None = None) -> str:
    """One shape of a panel whose height is `top`."""
    if isinstance(shape, Line):
        dash = f' stroke-dasharray="{" ".join(map(str, shape.dash))}"' if shape.dash else ""
        pen = f'stroke="{shape.colour}" stroke-width="{shape.width:g}"{dash}'
        return f'<polyline points="{_points(shape.points, top)}" {pen}/>'
    if isinstance(shape, Fill):
        paint = f'fill="{shape.colour}" fill-opacity="{shape.opacity:g}"'
        return f'<polygon points="{_points(shape.points, top)}" {paint}/>'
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
        parts += [element(shape, panel.height, tag) for shape in panel.shapes]
        if pointable:
            parts.append(
                f'<rect {box} data-panel="{number}" data-focus="panel {number}" tabindex="0" '
                f'role="button" aria-label="{escape(plain(panel.title)) or "structure"}"/>'
            )
        parts.append("</svg>")
    return "".join(parts) + "</svg>"
