"""Hints for one line, in stages: its formula, the student's numbers in it, and its answer."""

import math
from collections.abc import Mapping

from asa_core.explain.registry import decimal_writer
from asa_core.lines.sheet import Line, is_figure
from asa_core.marking.following import first_reading
from asa_core.methods.calculation import Calculation
from asa_core.working.steps import Block, Equation, Note
from asa_core.working.writer import Writer

FROM_YOURS = "with your own figures, where you gave them"


def with_own_numbers(write: Writer, line: Line) -> Equation:
    """A line's formula or equation, short of its answer."""
    if line.kind == "solved":
        return write.gathered(line.expr, line.system, f"its equation, {FROM_YOURS}")
    formula = write.formula(line.expr, line.name.dimension)
    if is_figure(line.expr):
        return Equation(line.name.symbol, formula)
    return Equation(line.name.symbol, formula, write.substitution(line), why=FROM_YOURS)


def hints_for(solved: Calculation, answers: Mapping[str, object], path: str) -> list[Block]:
    """The last is the answer that the student's other figures lead to."""
    script = first_reading(solved, {key: one for key, one in answers.items() if key != path})
    write = decimal_writer(solved, script.turned)
    line = solved.by_path[path]
    if line.kind == "chosen":
        return [Note("This is a free choice, and any size will do."), write.result(line, "say")]
    with script.carried() as outcomes:
        if not math.isfinite(outcomes[line].value):
            return [Note("It cannot be worked out from your figures, so mend an earlier one.")]
        first: Block = Note("It is one unknown of the equations above. Solve them together.")
        if line.kind == "formula":
            first = Equation(
                line.name.symbol,
                write.formula(line.expr, line.name.dimension) or "the sum of its column",
            )
        is_copy = line.kind == "formula" and is_figure(line.expr)
        return [first, *([] if is_copy else [with_own_numbers(write, line)]), write.equation(line)]
