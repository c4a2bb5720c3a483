"""A script's verdicts as marks, with the working and the slip behind each wrong one."""

import math
from typing import Any

from asa_core.explain.registry import decimal_writer
from asa_core.lines.names import RATIO
from asa_core.lines.sheet import Line
from asa_core.marking.feedback import MOST_EXPLAINED, Mark
from asa_core.marking.following import sense
from asa_core.marking.hints import FROM_YOURS, with_own_numbers
from asa_core.marking.letters import exact_text, in_letters, is_equal
from asa_core.marking.script import CARRIED, RIGHT, WRONG, Script
from asa_core.marking.slips import SlipFinder
from asa_core.model.formulas import Typed
from asa_core.notation import plain
from asa_core.solution import Solution
from asa_core.working.steps import Equation
from asa_core.working.writer import Writer

_MOST_SEARCHED = 5 * MOST_EXPLAINED


def _mark(solution: Solution, script: Script, path: str) -> Mark:
    """In the student's own signs. An answer in letters must be right whatever their values."""
    solved = script.solved
    verdict, expected, _, follows = script.judgements[path]
    sign = sense(solved, path)
    answer = script.answers[path].value
    typed = script.typed.get(path)
    more: dict[str, Any] = {"quantity": solved.figures[path].name.quantity.key}
    more["drift"] = script.drift(path)
    if isinstance(typed, Typed):
        key = script.renamed.get(path, path)
        more["typed"] = typed.text
        if in_letters(typed) and script.factor(path) == 1:
            if is_equal(typed, solution, key, sign, script.tolerance.fraction):
                verdict = RIGHT
            else:
                verdict = CARRIED if follows and verdict != RIGHT else WRONG
        if in_letters(typed) or not solution.problem.symbols:
            more["exact"] = exact_text(solution, key, sign)
    label = plain(solved.figures[path].name.label)
    shown = expected / abs(script.factor(path))
    return Mark.of(path, label, sign * float(answer), sign * shown, verdict, **more)


def _own_working(write: Writer, line: Line, own: float, reveal: bool) -> Equation | None:
    """The lines must hold the student's figures."""
    if line.kind not in ("formula", "solved") or not math.isfinite(own):
        return None
    if line.kind == "solved" or not reveal:
        return with_own_numbers(write, line)
    given = line.value
    line.value = own
    equation = write.equation(line, FROM_YOURS)
    line.value = given
    return equation


def marks_of(solution: Solution, script: Script, reveal: bool) -> list[Mark]:
    """In the order of the working."""
    solved = script.solved
    marks = [_mark(solution, script, path) for path in script.judgements]
    wrong = [mark for mark in marks if mark.path in script.wrong and mark.verdict == WRONG]
    if not wrong:
        return marks
    write = decimal_writer(solved, script.turned)
    with script.carried() as outcomes:
        finder = SlipFinder(
            solved.lines,
            lambda expr: write.formula(expr, RATIO, brief=False),
            lambda line: outcomes[line].value,
        )
        for mark in wrong[:_MOST_SEARCHED]:
            own = script.judgements[mark.path].own
            line = script.line_of(mark.path)
            if line is None:
                line = Line(
                    solved.figures[mark.path].name, "numerical", script.written[mark.path].value
                )
            if abs(script.factor(mark.path)) == 1:
                mark.working = _own_working(write, line, own, reveal)
            step = script.answers[mark.path].times(script.factor(mark.path)).step
            if math.isfinite(own) and (slip := finder.find(line, own, step)):
                mark.blame(slip)
    return marks
