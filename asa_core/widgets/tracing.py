"""Where a number of the working came from: its formula, its sources, and its place."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from asa_core.drawing.shapes import step
from asa_core.lines.expression import Expr
from asa_core.lines.sheet import Line, lines_in
from asa_core.mechanics.axis import axis_of
from asa_core.methods.arches.curves import Place
from asa_core.model.arch import Arch
from asa_core.model.frame import End, Frame
from asa_core.model.loads import Vector
from asa_core.working import html
from asa_core.working.steps import Block, Equation
from asa_core.working.typeset import dimension_of
from asa_core.working.writer import Writer

Mark = list[Vector]
"""A point of the structure, or the two ends of a stretch of it."""

_KINDS = {
    "given": "It is given.",
    "chosen": "It is a free choice.",
    "numerical": "The computer finds it, as nobody would by hand.",
    "solved": "It is solved from its equations, of which one is:",
}
_DEEPEST = 3


def _parts(expr: Expr) -> list[Line]:
    """The lines from which a number is worked out."""
    if not isinstance(expr, Line):
        return list(dict.fromkeys(lines_in(expr)))
    if expr.kind not in ("formula", "solved"):
        return []
    return [line for line in dict.fromkeys(lines_in(expr.expr)) if line is not expr]


class Tracer:
    """Numbers the figures of one view as they are written, so that the browser can name them.

    Any that is worked out straight from one of the `latest` is marked as the newest.
    """

    def __init__(self, latest: Iterable[Expr] = ()) -> None:
        self.shown: list[Expr] = []
        self._numbers: dict[Expr, int] = {}
        self._latest = set(latest)

    def tag(self, expr: Expr) -> str:
        number = self._numbers.setdefault(expr, len(self.shown))
        if number == len(self.shown):
            self.shown.append(expr)
        newest = self._latest and not self._latest.isdisjoint(_parts(expr))
        return f' data-line="{number}"' + (" data-newest" if newest else "")

    def sources(self, expr: Expr) -> tuple[list[int], list[Line]]:
        """The numbers on show from which one came, and the lines between that are not on show."""
        found: list[int] = []
        between: list[Line] = []
        parts = _parts(expr)
        for _ in range(_DEEPEST):
            found += [self._numbers[line] for line in parts if line in self._numbers]
            hidden = [one for one in parts if one not in self._numbers and one.kind == "formula"]
            between += hidden
            parts = list(dict.fromkeys(part for line in hidden for part in _parts(line)))
        return sorted(set(found)), between


def formula_html(expr: Expr, between: list[Line], write: Writer) -> str:
    """A number's name and formula, and that of a line behind it which is not on show."""
    blocks: list[Block] = []
    if not isinstance(expr, Line):
        heading = "From the lit numbers:"
        numbers = write.numbers(expr, dimension_of(expr))
        blocks.append(Equation(numbers or "their sum", value=write.value(expr)))
    else:
        label = expr.name.label
        heading = f"{label[:1].upper()}{label[1:]}. {_KINDS.get(expr.kind, '')}"
        if expr.kind == "solved":
            blocks.append(write.gathered(expr.expr, expr.system))
        blocks.append(write.equation(expr))
        blocks += [write.equation(line, line.name.label) for line in between[:1]]
    return f"<p>{html.inline(heading)}</p>" + "".join(map(html.block_html, blocks))


def _frame_marks(line: Line, frame: Frame) -> Iterator[Mark]:
    places = list(line.name.places)
    if line.kind == "given" and places and isinstance(places[0], int):  # the size of a load
        with suppress(IndexError):
            load = frame.loads[places[0] - 1]
            places = [getattr(load, "joint", None) or getattr(load, "member", None)]
    for place in places:
        if isinstance(place, End) and place.member.name in frame.members:
            near = frame.joints[place.joint]
            reach = frame.length(place.member) * (0.3 if place.first else -0.3)
            yield [near, step(near, frame.direction(place.member), reach)]
        elif isinstance(place, str) and place in frame.members:
            yield [frame.joints[joint] for joint in frame.members[place].ends]
        elif isinstance(place, str) and place in frame.joints:
            yield [frame.joints[place]]


def _arch_marks(line: Line, arch: Arch) -> Iterator[Mark]:
    axis = axis_of(arch)
    springings = {"A": (0.0, 0.0), "B": (arch.span, arch.level_b)}
    if line.name.key == "H":
        yield from ([place] for place in springings.values())
    elif "hinge" in line.name.key:
        yield [axis.point(axis.hinge)]
    elif line.name.key.startswith(("integrals.", "parts.")):
        yield [axis.point(part / 24) for part in range(25)]
    for place in line.name.places:
        if isinstance(place, Place):
            yield [axis.point(place.t)]
        elif isinstance(place, float) and 0 <= place <= arch.span:
            yield [axis.point(axis.parameter(place))]
        elif isinstance(place, str) and place in springings:
            yield [springings[place]]


def marks_of(expr: Expr, problem: Frame | Arch) -> list[Mark]:
    """A number's place on the structure or, if it names none, those of its sources."""
    lines = [expr] if isinstance(expr, Line) else _parts(expr)
    for _ in range(_DEEPEST):
        marks: list[Mark] = []
        for line in lines:
            if isinstance(problem, Arch):
                marks += _arch_marks(line, problem)
            else:
                marks += _frame_marks(line, problem)
        if marks:
            return [mark for count, mark in enumerate(marks) if mark not in marks[:count]]
        lines = list(dict.fromkeys(part for line in lines for part in _parts(line)))
    return []
