"""Remarks that any method may need. Each is made once, in the first step that calls for it."""

from collections.abc import Iterable, Iterator

from asa_core.lines.names import FORCE, LENGTH, MOVEMENT, ROTATION
from asa_core.working.steps import Equation, Step, Table
from asa_core.working.typeset import dimension_of
from asa_core.working.writer import ROUNDING, Writer


def _units_over_stiffness(write: Writer, step: Step) -> str:
    if not write.stiffness or write.problem.symbols:
        return ""
    equations = (block for block in step.blocks if isinstance(block, Equation) and block.value)
    if not any(
        one.source and dimension_of(one.source) in (MOVEMENT, ROTATION) for one in equations
    ):
        return ""
    unit = write.numerals.unit
    if write.stiffness == "EA":
        return (
            f"A figure over EA is in {unit(FORCE * LENGTH)}, so with EA in {unit(FORCE)} the "
            f"movement is in {unit(LENGTH)}."
        )
    return (
        f"A figure over EI is in {unit(FORCE * LENGTH**3)} for a displacement and in "
        f"{unit(FORCE * LENGTH**2)} for a rotation. With EI in {unit(FORCE * LENGTH**2)}, they "
        f"come to {unit(LENGTH)} and radians."
    )


def _rounding(write: Writer, step: Step) -> str:
    tables = (block for block in step.blocks if isinstance(block, Table) and block.has_total)
    if any(row[0] == ROUNDING for table in tables for row in table.cells[-2:]):
        return f"The row called {ROUNDING} is what the cells above it lose by being rounded."
    return ""


def with_remarks(write: Writer, steps: Iterable[Step]) -> Iterator[Step]:
    waiting = [_units_over_stiffness, _rounding]
    for step in steps:
        made = {remark: text for remark in waiting if (text := remark(write, step))}
        waiting = [remark for remark in waiting if remark not in made]
        yield Step(step.title, *step.blocks, *made.values()) if made else step
