"""The working as LaTeX that pdflatex compiles with only the standard packages."""

import re
import unicodedata
from collections.abc import Sequence

from asa_core.drawing import tikz
from asa_core.drawing.drawing import Drawing
from asa_core.notation import LIMITS, LOWERED_FIGURES, ON_THE_LINE, POWER, RAISED_FIGURES
from asa_core.working.html import is_word
from asa_core.working.steps import Block, Cell, Equation, Matrix, Note, Step, Table

PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[utf8]{inputenc}
\usepackage[T1]{fontenc}
\usepackage{lmodern,amsmath,amssymb,graphicx,tikz}
\usepackage[margin=20mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\newsavebox{\asabox}
\newcommand{\fit}[1]{\par\sbox{\asabox}{#1}%
  \ifdim\wd\asabox>\linewidth\resizebox{\linewidth}{!}{\usebox{\asabox}}%
  \else\usebox{\asabox}\fi\par}
% A fraction that is wider than the page is written along the line, where it can break.
\newcommand{\ratio}[2]{\sbox{\asabox}{$\displaystyle\frac{#1}{#2}$}%
  \ifdim\wd\asabox>0.9\linewidth\bigl[#1\bigr]\big/\allowbreak\bigl[#2\bigr]%
  \else\frac{#1}{#2}\fi}
\newcommand{\eqline}[1]{{\raggedright\leftskip=1em\hangindent=2em
  \lineskip=5pt\lineskiplimit=5pt #1\par}}
"""
_ROWS_TO_A_PAGE = 40
_TEXT = {char: "\\" + char for char in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "–": "--",
    "—": "---",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "‹": r"\guilsinglleft{}",
    "›": r"\guilsinglright{}",
}
_MATHS = {
    "−": "-",
    "×": r"\times ",
    "·": r"{\cdot}",
    "÷": r"\div ",
    "√": r"\surd ",
    "∫": r"\int ",
    "∂": r"\partial ",
    "→": r"\rightarrow ",
    "←": r"\leftarrow ",
    "↑": r"\uparrow ",
    "↻": r"\circlearrowright ",
    "↺": r"\circlearrowleft ",
    "°": r"{}^\circ ",
    "′": "{}'",
    "″": "{}''",
    "½": r"\tfrac12 ",
    "¾": r"\tfrac34 ",
    "…": r"\ldots ",
    "∓": r"\mp ",
    "±": r"\pm ",
    "≈": r"\approx ",
    "≠": r"\neq ",
    "↓": r"\downarrow ",
    "ᵀ": r"{}^{\mathsf T}",
    "✓": r"\checkmark ",
    "✗": r"\times ",
    "x̄": r"\bar{x}",
    "λ": r"\lambda ",
    "Δ": r"\Delta ",
    "Σ": r"\Sigma ",
    "Ω": r"\Omega ",
} | {char: f"\\{unicodedata.name(char).split()[-1].lower()} " for char in "αβγδεζηθκμνξπρστφχψω"}
_TOKEN = re.compile(f"x̄|{POWER.pattern}|[₀-₉]+|(?:(?!x̄)[A-Za-z])+|.", re.S)
_TEXT_MARKS = {
    "‹": r"\textsubscript{",
    "›": "}",
    "⟦": r"$\frac{\text{",
    "¦": r"}}{\text{",
    "⟧": "}}$",
}
_MATHS_MARKS = {"‹": "{}_{", "›": "}", "⟦": r"\frac{", "¦": "}{", "⟧": "}", " ": r"\,"}


def _symbol(token: str) -> str | None:
    if token[0] in RAISED_FIGURES + LOWERED_FIGURES:
        return (
            "{}"
            + ("_" if "₀" <= token[0] <= "₉" else "^")
            + "{"
            + token.translate(ON_THE_LINE)
            + "}"
        )
    return _MATHS.get(token)


def _text_token(token: str) -> str:
    if symbol := _symbol(token):
        return f"\\ensuremath{{{symbol}}}"
    if token in _TEXT or token.isascii():
        return _TEXT.get(token, token)
    accented = token < "ſ" and unicodedata.normalize("NFD", token)[0].isascii()
    # pdflatex has no glyph for most other characters, so they are named by their code.
    return token if accented or token in "ßæÆøØłŁ£§©" else f"{{[}}U+{ord(token):04X}{{]}}"


def literal(text: str) -> str:
    """A user's text, exactly as typed."""
    return "".join(map(_text_token, _TOKEN.findall(text)))


def inline(markup: str) -> str:
    return "".join(_TEXT_MARKS.get(token) or _text_token(token) for token in _TOKEN.findall(markup))


def _maths_token(token: str) -> str:
    if found := _MATHS_MARKS.get(token) or _symbol(token):
        return found
    if re.fullmatch(r"[A-Za-z]+|[\d+=()/.,]", token, re.A) and not is_word(token):
        return token
    return f"\\text{{{_text_token(token)}}}"


def _maths(markup: str) -> str:
    if limits := LIMITS.search(markup):
        sign, lower, upper = map(_maths, limits.groups())
        before = _maths(markup[: limits.start()])
        return f"{before}{sign}_{{{lower}}}^{{{upper}}}{_maths(markup[limits.end() :])}"
    return "".join(map(_maths_token, _TOKEN.findall(markup)))


def _breakable(markup: str) -> str:
    """Maths that may run over several lines."""
    maths = _maths(re.sub(" ([+−×=]) ", r"\1", markup)).replace("\\frac{", "\\ratio{")
    return f"$\\displaystyle {maths}$"


def _equation(equation: Equation) -> str:
    chain = [_breakable(part) for part in equation.parts]
    if equation.exact and not equation.unit:
        chain.append(f"{{\\boldmath{_breakable(equation.result)}}}")
    elif equation.result:
        chain.append(f"\\mbox{{\\bfseries\\boldmath {inline(equation.result)}}}")
    why = f"\\quad{{\\small {inline(equation.why)}}}" if equation.why else ""
    return f"\\eqline{{{' $=$~'.join(chain)}{why}}}"


def _table(table: Table) -> str:
    head = " & ".join(
        f"\\multicolumn{{{count}}}{{c}}{{{inline(name)}}}" for name, count in table.groups
    )
    if head:
        head += "\\\\\n"
    head += " & ".join(map(inline, table.columns)) + "\\\\\\hline\n"

    def cell_latex(cell: Cell) -> str:
        text = table.cell_text(cell)
        return f"$\\displaystyle {_maths(text)}$" if cell in table.texts else inline(text)

    ending = "\\\\[7pt]\n" if table.texts else "\\\\\n"
    rows = [" & ".join(map(cell_latex, row)) + ending for row in table.cells]
    if table.has_total:
        rows[-1] = "\\hline " + rows[-1]
    pages = ("".join(rows[i : i + _ROWS_TO_A_PAGE]) for i in range(0, len(rows), _ROWS_TO_A_PAGE))
    begin = f"\\begin{{tabular}}{{l{'r' * (len(table.columns) - 1)}}}\n"
    return (
        inline(table.caption)
        + "\\nopagebreak"
        + "\n".join(f"\\fit{{{begin}{head}{page}\\end{{tabular}}}}" for page in pages)
    )


def figure_latex(drawing: Drawing) -> str:
    """Each row of panels is its own picture, so that a page may break between them."""
    return "\n".join(f"\\fit{{{tikz.paint(row, inline)}}}" for row in drawing.rows)


def _block(block: Block) -> str:
    if isinstance(block, Note):
        return inline(block.text)
    if isinstance(block, Equation):
        return _equation(block)
    if isinstance(block, Table):
        return "\n".join(map(_table, block.for_paper()))
    if isinstance(block, Matrix) and not block.is_large:
        return _table(block.as_table())
    return figure_latex(block.drawing())


def steps_latex(steps: Sequence[Step]) -> str:
    parts = []
    for count, step in enumerate(steps, 1):
        parts += [f"\\subsection*{{{count}. {inline(step.title)}}}", *map(_block, step.blocks)]
    return "\n\n".join(parts)
