"""Exercises as cloze questions, in the XML that Moodle imports."""

import base64
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from asa_core.drawing.drawing import Drawing
from asa_core.exercises.exercise import Exercise
from asa_core.marking.mistakes import Mistake
from asa_core.working import html
from asa_core.working.steps import Block, Matrix, Sketch

_OPENING = b'<?xml version="1.0" encoding="UTF-8"?>\n<!-- Written by asa worksheet -->\n'
_DPI = 110


class _WrongAnswer(NamedTuple):
    value: float
    tolerance: float
    mistakes: list[Mistake]


def _without_gaps(markup: str) -> str:
    """HTML in which Moodle finds no part of a gap."""
    return re.sub(r"[{}~\\]", lambda found: f"&#{ord(found[0])};", markup)


def _feedback(text: str) -> str:
    """The importer decodes a gap's feedback once, and then shows it as HTML."""
    shown = _without_gaps(escape(text, quote=False))
    return escape(shown, quote=False).replace("#", r"\#")


def _wrong_answers(exercise: Exercise) -> dict[str, list[_WrongAnswer]]:
    """What the known mistakes make of each figure. Those that agree share one answer."""
    tolerance = exercise._tolerance
    answers = exercise.answers
    found: dict[str, list[_WrongAnswer]] = {path: [] for path in answers}
    for mistake, values in exercise._mistaken():
        for path, right in answers.items():
            value = values[path]
            if not math.isfinite(value) or tolerance.close(path, value, right):
                continue
            same = next((w for w in found[path] if abs(w.value - value) <= w.tolerance), None)
            if same is None:
                allowed = tolerance.allowed(path, value) / mistake.strictness_alone
                found[path].append(_WrongAnswer(value, allowed, [mistake]))
            elif mistake not in same.mistakes:
                same.mistakes.append(mistake)
    return found


def _diagnosis(mistakes: Iterable[Mistake]) -> str:
    return " ".join(
        f"{'It is also' if count else 'This is'} what you get if {mistake.what}. {mistake.mend}"
        for count, mistake in enumerate(mistakes)
    )


def _gap(right: float, tolerance: float, wrong: Iterable[_WrongAnswer]) -> str:
    """Moodle takes the first answer that matches, so the right one leads."""
    answers = [f"={right + 0.0:.6g}:{tolerance:.6g}#Right."]
    answers += [
        f"%0%{one.value + 0.0:.6g}:{one.tolerance:.6g}#{_feedback(_diagnosis(one.mistakes))}"
        for one in wrong
    ]
    return f"{{1:NUMERICAL:{'~'.join(answers)}}}"


class _Field:
    """A part of a question: its HTML, and the pictures that it shows."""

    def __init__(self, question: Element, tag: str) -> None:
        self._element = SubElement(question, tag, format="html")
        self._text = SubElement(self._element, "text")

    def write(self, markup: str) -> None:
        self._text.text = (self._text.text or "") + markup

    def block_html(self, block: Block) -> str:
        """A figure becomes a file of this field."""
        if isinstance(block, Sketch) or (isinstance(block, Matrix) and block.is_large):
            return self._picture(block.drawing())
        return html.block_html(block)

    def _picture(self, drawing: Drawing) -> str:
        name = f"{self._element.tag}-{len(self._element)}.png"
        file = SubElement(self._element, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(drawing.to_bytes("png", _DPI)).decode()
        alt = escape(drawing.description)
        return f'<p><img src="@@PLUGINFILE@@/{name}" alt="{alt}" style="max-width:100%"></p>'


def _ask(field: _Field, exercise: Exercise) -> None:
    for step in exercise.statement:
        field.write(_without_gaps("".join(map(field.block_html, step.blocks))))
    wrong = _wrong_answers(exercise)
    for path, right in exercise.answers.items():
        label = _without_gaps(html.literal(exercise.label(path)))
        gap = _gap(right, exercise._tolerance.allowed(path, right), wrong[path])
        field.write(f"\n<p>{label}: {gap}</p>")


def _explain(field: _Field, exercise: Exercise) -> None:
    parts = []
    for count, step in enumerate(exercise.working, 1):
        parts.append(f"<h4>{count}. {html.inline(step.title)}</h4>")
        parts += map(field.block_html, step.blocks)
    field.write(html.styled("\n".join(parts)))


def question(name: str, exercise: Exercise) -> Element:
    """A gap for each figure asked, and the worked solution as general feedback."""
    element = Element("question", type="cloze")
    SubElement(SubElement(element, "name"), "text").text = name
    _ask(_Field(element, "questiontext"), exercise)
    _explain(_Field(element, "generalfeedback"), exercise)
    return element


def quiz(questions: Iterable[Element]) -> bytes:
    """The whole file."""
    root = Element("quiz")
    root.extend(questions)
    ElementTree.indent(root)
    return _OPENING + ElementTree.tostring(root, encoding="unicode").encode() + b"\n"


def is_ours(path: Path) -> bool:
    """Whether `quiz` wrote this file."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(len(_OPENING)) == _OPENING
    return False
