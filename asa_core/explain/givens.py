"""The problem's own numbers, where they need a name or a line of arithmetic."""

from asa_core.errors import listing
from asa_core.lines.names import FORCE, LENGTH, MOVEMENT, ROTATION
from asa_core.lines.sheet import Sheet
from asa_core.methods.loading import DIRECTION, SIZES, UNFAMILIAR, ends_of_load
from asa_core.model.arch import Arch
from asa_core.model.loads import DistributedLoad
from asa_core.notation import factor_text
from asa_core.working.steps import Block, Equation, Step
from asa_core.working.typeset import dimension_of
from asa_core.working.writer import WRITTEN_OUT, Writer


def stiffness_products(write: Writer) -> list[Block]:
    """EI and EA, where the problem gave their factors. Members that are alike share a line."""
    if write.numerals.exact:
        return []
    members: dict[tuple[float, str, float], list[str]] = {}
    for member, E, letter, size in write.problem.typed_products:
        members.setdefault((E, letter, size), []).append(member)
    unit = write.numerals.unit
    blocks: list[Block] = []
    for (E, letter, size), names in list(members.items())[:WRITTEN_OUT]:
        section = LENGTH ** (4 if letter == "I" else 2)
        blocks.append(
            Equation(
                f"E{letter}",
                f"{factor_text(E)} × {factor_text(size)}",
                value=E * size,
                unit=unit(FORCE * section / LENGTH**2),
                why=f"E in {unit(FORCE / LENGTH**2)} and {letter} in {unit(section)}"
                + (f", for {listing(names)}" if any(names) else ""),
            )
        )
    return blocks


def _where(write: Writer, sheet: Sheet, number: int) -> str:
    load = write.problem.loads[number - 1]
    if not isinstance(write.problem, Arch):
        joint = getattr(load, "joint", None)
        return f"at {joint}" if joint else f"on {getattr(load, 'member', '')}"
    start, end = ends_of_load(sheet, number)
    if not isinstance(load, DistributedLoad):
        return f"at x = {write.number(start)}"
    return f"from x = {write.number(start)} to {write.number(end) if end else 'L'}"


def load_numbers(write: Writer, sheet: Sheet) -> str:
    """Which load has which number, where formulas need numbers to tell them apart."""
    sizes = [line for line in sheet.all(*SIZES) if line]
    if not 2 <= len(sizes) <= WRITTEN_OUT:
        return ""
    parts = []
    for line in sizes:
        load = write.problem.loads[line.name.places[0] - 1]
        place = _where(write, sheet, line.name.places[0])
        if isinstance(load, DistributedLoad) and load.w1 != load.w2:
            edge = "start" if line.name.places[1] == 1 else "end"
            shape = "trapezoidal" if load.w1 and load.w2 else "triangular"
            place = f"at the {edge} of a {shape} load {place}"
        parts.append(f"{write.stated(line)} {place}")
    return f"The loads are numbered as they were given: {listing(parts, most=WRITTEN_OUT)}."


def units_over_stiffness(write: Writer, step: Step) -> str:
    """What the figures over EI are measured in, if this step finds a movement in that form."""
    equations = (block for block in step.blocks if isinstance(block, Equation) and block.value)
    found = {dimension_of(one.source) for one in equations if one.source}
    unit = write.numerals.unit
    if found.isdisjoint([MOVEMENT, ROTATION]) or write.problem.symbols:
        return ""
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


def legend(write: Writer, sheet: Sheet) -> list[Block]:
    """The sizes of the loads whose symbols a reader may not know, and their directions."""
    whys = {
        line: line.name.label.replace("the clockwise", f"the {write.sense}")
        for line in sheet.all(*UNFAMILIAR)
        if line
    }
    return write.equations([*whys, *sheet.all(DIRECTION)], whys, formula=False)
