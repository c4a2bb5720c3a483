"""Remarks that any method may need. Each is made once, where it is first called for."""

from collections.abc import Iterable, Iterator

from asa_core.lines.names import FORCE, LENGTH, MOVEMENT, ROTATION
from asa_core.working.steps import Block, Equation, Note, Step, Table
from asa_core.working.typeset import dimension_of
from asa_core.working.writer import ROUNDING, Writer

_HEADING = 60
_UNROUNDED = (
    "Figures are carried unrounded throughout. So the printed terms may not give a result's "
    "last digits, above all where they nearly cancel."
)


def _is_movement(block: Block) -> bool:
    if not isinstance(block, Equation) or not block.value or block.source is None:
        return False
    return dimension_of(block.source) in (MOVEMENT, ROTATION)


def _has_rounding(block: Block) -> bool:
    return isinstance(block, Table) and any(row[0] == ROUNDING for row in block.cells[-2:])


def _units_over_stiffness(write: Writer) -> str:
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


def _without_repeats(blocks: Iterable[Block]) -> Iterator[Block]:
    """A paragraph is said once in a step. A short note may head each of several parts."""
    said = set()
    for block in blocks:
        if isinstance(block, Note) and len(block.text) > _HEADING:
            if block in said:
                continue
            said.add(block)
        yield block


def with_remarks(write: Writer, steps: Iterable[Step]) -> Iterator[Step]:
    """Each remark follows the last block that it is about, in the first step that has one."""
    waiting = {_has_rounding: f"The row called {ROUNDING} is what the cells lose by being rounded."}
    if write.stiffness and not write.problem.symbols:
        waiting[_is_movement] = _units_over_stiffness(write)
    for count, step in enumerate(steps):
        if not count and not write.numerals.exact:
            step.blocks.append(Note(_UNROUNDED))
        step.blocks = list(_without_repeats(step.blocks))
        for calls_for_it in list(waiting):
            if places := [i for i, block in enumerate(step.blocks) if calls_for_it(block)]:
                step.blocks.insert(places[-1] + 1, Note(waiting.pop(calls_for_it)))
        yield step
