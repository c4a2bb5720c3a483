"""The working as HTML.

Maths is set in plain HTML, with the few styles that it cannot do without written inline. So it
needs no script or font, follows a slider, and survives in a notebook that is not yet trusted.
"""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from html import escape
from typing import NamedTuple

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.svg import Tagger
from asa_core.files import stylesheet
from asa_core.lines.expression import Expr
from asa_core.lines.traced import source_of
from asa_core.notation import LIMITS
from asa_core.working.steps import Block, Cell, Equation, Matrix, Note, Sketch, Step, Table

STYLE = stylesheet("drawing/dark.css") + stylesheet("working/working.css")

_MARKS = str.maketrans(
    {
        "‹": "<sub>",
        "›": "</sub>",
        "⟦": '<span style="display:inline-block;vertical-align:middle;text-align:center">'
        '<span style="display:block;border-bottom:1px solid;padding:0 2px">',
        "¦": '</span><span style="display:block;padding:0 2px">',
        "⟧": "</span></span>",
    }
)
_STACKED = (
    r'\1<span style="display:inline-block;vertical-align:middle;font-size:.68em;line-height:1.3">'
    r"\3<br>\2</span>"
)
_UPRIGHT = frozenset("sin cos tan sec ln det FEM DF and at so of or for to".split())  # noqa: SIM905
_LONG_CELL = 36
"""A longer text may wrap, so that the figures beside it stay on the page."""
_LETTERS = re.compile(r"&#?\w+;|[A-Za-z]+")


class Live(NamedTuple):
    """How a live view marks its numbers, and how it draws its figures to fit."""

    tag: Tagger
    figure: Callable[[Sketch | Matrix], str]


@lru_cache(maxsize=512)
def inline(markup: str) -> str:
    """Text with its subscripts and fractions. Nothing in it is read as HTML or as MathJax."""
    return _marked(escape(markup))


def literal(text: str) -> str:
    """A user's text, exactly as typed."""
    return _no_mathjax(escape(text))


def _no_mathjax(html: str) -> str:
    # MathJax looks for its delimiters within one text node, so each gets a node of its own.
    if "$" in html or "\\" in html:
        return re.sub(r"[$\\]", r"<span>\g<0></span>", html)
    return html


def _marked(html: str) -> str:
    if " to " in html:
        html = LIMITS.sub(_STACKED, html)
    return _no_mathjax(html).translate(_MARKS)


def is_word(letters: str) -> bool:
    """In maths, a word is upright and a product of symbols is italic.

    >>> [is_word(letters) for letters in ("sin", "bending", "wL", "PkLh")]
    [True, True, False, False]
    """
    in_one_case = letters[1:].islower() or letters.isupper()
    return letters in _UPRIGHT or (len(letters) > 3 and in_one_case)


def _italic(match: re.Match[str]) -> str:
    letters = match[0]
    return letters if letters[0] == "&" or is_word(letters) else f"<i>{letters}</i>"


@lru_cache(maxsize=512)
def maths(markup: str) -> str:
    return _marked(_LETTERS.sub(_italic, escape(markup)))


def _equation(equation: Equation, live: Live | None) -> str:
    rows = (" = ".join(map(maths, row)) for row in equation.wrapped())
    chain = ["<br>&emsp;= ".join(rows)]
    if equation.result:
        in_letters = equation.exact and not equation.unit
        tag = live.tag(equation.source) if live and equation.source is not None else ""
        chain.append(f"<b{tag}>{(maths if in_letters else inline)(equation.result)}</b>")
    why = f' <span class="why">({inline(equation.why)})</span>' if equation.why else ""
    return f'<div class="eq">{" = ".join(chain)}{why}</div>'


def table_html(table: Table, kind: str = "", live: Live | None = None) -> str:
    edges = set()
    groups = ""
    column = 0
    for name, count in table.groups:
        classes = "group edge" if column else "group"
        groups += f'<th colspan="{count}" class="{classes}">{inline(name)}</th>'
        edges.add(column or -1)
        column += count

    def cell_html(cell: Cell) -> str:
        if isinstance(cell, str):
            return inline(cell)
        return maths(table.cell_text(cell)) if table.texts else table.cell_text(cell)

    def row_html(cells: Sequence[Cell], element: str, i: int) -> str:
        is_total = table.has_total and i == len(table.cells) - 1
        parts = ['<tr class="total">' if is_total else "<tr>"]
        for j, cell in enumerate(cells):
            classes = "edge" if j in edges else ""
            if isinstance(cell, str) and len(cell) > _LONG_CELL:
                classes = f"{classes} long".strip()
            if table.marked and (i, j) in table.marked:
                classes = f"{classes} marked".strip()
            attributes = f' class="{classes}"' if classes else ""
            if live and isinstance(source := source_of(cell), Expr):
                attributes += live.tag(source)
            parts.append(f"<{element}{attributes}>{cell_html(cell)}</{element}>")
        return "".join(parts) + "</tr>"

    head = row_html(table.columns, "th", -2)
    if groups:
        head = f"<tr>{groups}</tr>{head}"
    body = "".join(row_html(row, "td", i) for i, row in enumerate(table.cells))
    caption = f"<p>{inline(table.caption)}</p>" if table.caption else ""
    return (
        f'{caption}<div class="wide '
        f'{kind}"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>'
    )


def figure_html(drawing: Drawing) -> str:
    return f"<div>{drawing._image()}</div>"


def block_html(block: Block, live: Live | None = None) -> str:
    if isinstance(block, Note):
        return f"<p>{inline(block.text)}</p>"
    if isinstance(block, Equation):
        return _equation(block, live)
    if isinstance(block, Table):
        return table_html(block, live=live)
    if isinstance(block, Matrix) and not block.is_large:
        return table_html(block.as_table(), "matrix", live)
    return live.figure(block) if live else figure_html(block.drawing())


def is_figures(step: Step) -> bool:
    return all(isinstance(block, Sketch) for block in step.blocks)


def steps_html(steps: Sequence[Step], first: int | None = 1, live: Live | None = None) -> str:
    """The steps, numbered from `first` unless that is None."""
    parts = []
    for count, step in enumerate(steps, first or 0):
        title = f"{count}. {step.title}" if first else step.title
        blocks = [f"<h4>{inline(title)}</h4>", *(block_html(one, live) for one in step.blocks)]
        kind = "live-step figures" if is_figures(step) else "live-step"
        parts += [f'<div class="{kind}">', *blocks, "</div>"] if live else blocks
    return "\n".join(parts)


def alert(text: str) -> str:
    return f'<p class="alert" role="alert">{literal(text)}</p>'


def styled(body: str) -> str:
    return f'{STYLE}<div class="asa">{body}</div>'
