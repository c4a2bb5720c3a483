"""The TikZ painter, which keeps a LaTeX report in one file."""

from collections.abc import Callable, Sequence

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import Dot, Fill, Line, Shape
from asa_core.model.loads import Vector

_PT = 0.5


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _path(points: Sequence[Vector]) -> str:
    return "--".join(f"({x:.1f},{y:.1f})" for x, y in points)


def _command(shape: Shape, typeset: Callable[[str], str]) -> str:
    colour = _colour(shape.colour)
    if isinstance(shape, Line):
        pen = f"draw={colour},line width={shape.width * _PT:g}pt" + (
            ",dashed" if shape.dash else ""
        )
        return f"\\draw[{pen}] {_path(shape.points)};"
    if isinstance(shape, Fill):
        return f"\\fill[fill={colour},opacity={shape.opacity:g}] {_path(shape.points)}--cycle;"
    if isinstance(shape, Dot):
        return (
            f"\\filldraw[draw={colour},fill={_colour(shape.face)}] {_path([shape.at])} "
            f"circle({shape.radius:g});"
        )
    font = f"\\sffamily\\fontsize{{{shape.size * _PT:.1f}}}{{9}}\\selectfont" + (
        "\\bfseries" if shape.bold else ""
    )
    return f"\\node[text={colour},font={font}] at {_path([shape.at])} {{{typeset(shape.text)}}};"


def paint(panels: Sequence[Panel], typeset: Callable[[str], str]) -> str:
    """Panels side by side. `typeset` turns a label into LaTeX."""
    pictures = []
    for panel in panels:
        lines = [
            f"\\begin{{tikzpicture}}[x={_PT}pt,y={_PT}pt,line join=round,baseline=(current "
            "bounding box.north)]",
            f"\\clip (0,0) rectangle ({panel.width:g},{panel.height:g});",
            *(_command(shape, typeset) for shape in panel.shapes),
            "\\end{tikzpicture}",
        ]
        pictures.append("\n".join(lines))
    return "%\n".join(pictures)
