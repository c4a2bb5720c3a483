"""A method's working with its numbers rubbed out, and a box in the place of each."""

import re
from collections.abc import Iterator
from html import escape
from itertools import count

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.lettering import size_text
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import Text, text_width
from asa_core.errors import LimitError
from asa_core.explain.registry import decimal_writer, steps_of
from asa_core.lines.expression import Constant, Expr, Negative
from asa_core.lines.sheet import Line
from asa_core.lines.traced import source_of
from asa_core.methods.calculation import Calculation
from asa_core.methods.results import named_results
from asa_core.model.frame import Frame
from asa_core.notation import plain
from asa_core.working import html
from asa_core.working.steps import Block, Cell, Equation, Matrix, Sketch, Step, Table

MOST_BOXES = 900
_SET_OUT = ("Coordinates", "Redundants", "Sway mode", "Deflection mode")
"""These steps say what the unknowns are, so their figures and lists are kept."""
_LEFT_OFF = ("Bending moment diagram", "Checks", "A further", "Standard result", "The effect of")
_TELLING = ("tension", "compression", "no force")
_SCHEME_ZOOM = 1.3


def _is_asked(source: object) -> bool:
    if not isinstance(source, Line) or source.kind in ("given", "numerical"):
        return False
    return bool(source) and not source.name.quantity.scratch


class BlankSheet:
    """`boxes` holds the line behind each box, by its path. A line may have several boxes."""

    def __init__(self, solved: Calculation) -> None:
        problem = solved.response.problem
        self.write = decimal_writer(solved)
        self.solved = solved
        self.figures = solved.figures
        self.boxes: dict[str, Line] = {}
        self._count = count(1)
        self._names: set[str] = set()
        if isinstance(problem, Frame):
            ends = (end.name for pair in problem.ends.values() for end in pair)
            self._names = {*problem.joints, *problem.members, *ends}
        steps = (step for step in steps_of(solved) if not step.title.startswith(_LEFT_OFF))
        results = (solved.sheet.get(name) for name, _ in named_results(solved.response))
        rest = Step("Other results", *(self.write.result(line) for line in results if line))
        self.html = "".join(map(self._step, [*steps, rest]))

    def _box(self, line: Line, style: str = "") -> str:
        if next(self._count) > MOST_BOXES:
            raise LimitError(
                f"This sheet would have more boxes than the limit of {MOST_BOXES}. Take a smaller "
                "problem, or fewer cycles."
            )
        self.boxes[line.name.key] = line
        label = escape(plain(line.name.label))
        return (
            f'<span class="box"{style}><input data-path="{escape(line.name.key)}" title="{label}" '
            f'aria-label="{label}" autocomplete="off" autocapitalize="off" '
            'spellcheck="false"></span>'
        )

    def _step(self, step: Step) -> str:
        gridded = {one for block in step.blocks for one in self._sources(block)}
        is_drawn = any(
            isinstance(block, Sketch) and any(self._sources(block)) for block in step.blocks
        )
        parts = []
        for block in step.blocks:
            if isinstance(block, Equation):
                if block.source not in gridded:
                    parts.append(self._loose(block))
            elif not any(map(_is_asked, self._sources(block))):
                sets_out = step.title.startswith(_SET_OUT) and isinstance(block, Table | Sketch)
                parts.append(html.block_html(block) if sets_out else "")
            elif isinstance(block, Sketch):
                parts += map(self._scheme, block.panels())
            elif isinstance(block, Matrix):
                parts.append("" if block.is_large else self._table(block.as_table(), "matrix"))
            elif isinstance(block, Table) and not is_drawn:
                parts.append(self._table(block))
        body = "".join(parts)
        return f"<section><h4>{html.inline(step.title)}</h4>{body}</section>" if body else ""

    def _sources(self, block: Block) -> Iterator[object]:
        if isinstance(block, Table):
            yield from (source_of(cell) for row in block.cells for cell in row)
        elif isinstance(block, Matrix):
            yield from block.entries.values()
        elif isinstance(block, Sketch) and block.holds_working:
            shapes = (shape for panel in block.panels() for shape in panel.shapes)
            yield from (source_of(shape.text) for shape in shapes if isinstance(shape, Text))

    def _loose(self, equation: Equation) -> str:
        line = equation.source
        if not isinstance(line, Line) or not _is_asked(line) or line.name.key in self.boxes:
            return ""
        note = "any size that you like" if line.name.quantity.free else line.name.label
        if equation.why.startswith("x from"):
            note += f": {equation.why}"
        return (
            f'<label class="loose"><span>{html.maths(line.name.symbol)} = {self._box(line)} '
            f"{html.inline(self.write.unit(line))}</span><small>{html.inline(note)}</small></label>"
        )

    def _cell(self, cell: Cell, column: int) -> str:
        """What would give an answer away is left out."""
        source = source_of(cell)
        if isinstance(source, Line) and _is_asked(source):
            return self._box(source)
        if isinstance(source, Line) and source.kind == "given":
            return html.inline(size_text(source.typed, sign=1))
        whole = source.inner if isinstance(source, Negative) else source
        if isinstance(whole, Constant) or (isinstance(source, Line) and not source):
            assert isinstance(source, Expr)
            return self.write.number(source)
        if not isinstance(source, str) or source in _TELLING:
            return ""
        is_name = not column or source in self._names or re.fullmatch("[a-z ,]+", source)
        return html.inline(source) if is_name else ""

    def _table(self, table: Table, kind: str = "") -> str:
        rows = [
            [self._cell(cell, j) for j, cell in enumerate(row)]
            for row in table.cells
            if any(_is_asked(source_of(cell)) for cell in row)
        ]
        if kind == "matrix":
            rows = [[self._cell(c, j) or "0" for j, c in enumerate(row)] for row in table.cells]
        kept = [j for j in range(len(table.columns)) if table.groups or any(row[j] for row in rows)]
        groups = "".join(
            f'<th colspan="{width}" class="group">{html.inline(name)}</th>'
            for name, width in table.groups
        )
        heads = "".join(f"<th>{html.inline(table.columns[j])}</th>" for j in kept)
        body = "".join(
            "<tr>" + "".join(f"<td>{row[j]}</td>" for j in kept) + "</tr>" for row in rows
        )
        caption = f"<p>{html.inline(table.caption)}</p>" if table.caption else ""
        return (
            f'{caption}<div class="wide {kind}"><table><thead><tr>{groups}</tr><tr>{heads}</tr>'
            f"</thead><tbody>{body}</tbody></table></div>"
        )

    def _scheme(self, panel: Panel) -> str:
        """The figure, with boxes laid over it in the order of the working."""
        shapes = []
        placed = []
        for shape in panel.shapes:
            line = source_of(shape.text) if isinstance(shape, Text) else None
            if not isinstance(shape, Text) or not isinstance(line, Expr):
                shapes.append(shape)
            elif isinstance(line, Line) and _is_asked(line):
                x, y = shape.at
                if symbol := shape.text.rpartition("=")[0]:
                    x += text_width(shape.text, shape.size) / 2 - 24
                    left = x - 28 - text_width(symbol, shape.size) / 2
                    shapes.append(shape._replace(at=(left, y), text=symbol + "="))
                placed.append((line, x, panel.height - y))
            elif not line:
                shapes.append(shape._replace(text="0"))
        panel.shapes = shapes
        order = {line: n for n, line in enumerate(self.solved.lines)}
        boxes = "".join(
            self._box(line, f' style="left:{x / 14:.2f}em;top:{y / 14:.2f}em"')
            for line, x, y in sorted(placed, key=lambda one: order[one[0]])
        )
        size = f"font-size:{_SCHEME_ZOOM}em;width:{panel.width / 14:.2f}em"
        return (
            f'<div class="wide"><div class="scheme" style="{size}">{Drawing([panel]).to_svg()}'
            f"{boxes}</div></div>"
        )
