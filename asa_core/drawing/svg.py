"""The SVG painter, quick enough to follow a slider."""

import re
from collections.abc import Sequence
from html import escape

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import Dot, Fill, Line, Shape
from asa_core.model.loads import Vector

_SUBSCRIPT = re.compile("‹([^‹›]*)›([^‹]*)")


def _points(points: Sequence[Vector], top: float) -> str:
    return " ".join([f"{x:.1f},{top - y:.1f}" for x, y in points])


def _element(shape: Shape, top: float) -> str:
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
    text = _SUBSCRIPT.sub(
        r'<tspan dy="4" font-size="75%">\1</tspan><tspan dy="-4">\2</tspan>', escape(shape.text)
    )
    font = f'font-size="{shape.size:.3g}"' + (' font-weight="bold"' if shape.bold else "")
    return (
        f'<text x="{x:.1f}" y="{y + 0.35 * shape.size:.1f}" fill="{shape.colour}" '
        f"{font}>{text}</text>"
    )


def paint(cells: Sequence[tuple[Panel, Vector]], size: Vector, description: str) -> str:
    """One SVG of panels, each given with its top left corner."""
    width, height = size
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" '
        f'width="{width:g}" height="{height:g}" role="img" aria-label="{escape(description)}" '
        'font-family="Arial, Helvetica, sans-serif" text-anchor="middle" fill="none" '
        'stroke-linejoin="round"><rect width="100%" height="100%" fill="#fff"/>'
    ]
    for panel, (x, y) in cells:
        parts.append(f'<svg x="{x:g}" y="{y:g}" width="{panel.width:g}" height="{panel.height:g}">')
        parts += [_element(shape, panel.height) for shape in panel.shapes]
        parts.append("</svg>")
    return "".join(parts) + "</svg>"
