"""The problem's own numbers, where they need a name or a line of arithmetic."""

from asa_core.errors import listing
from asa_core.lines.names import FORCE, LENGTH
from asa_core.lines.sheet import Sheet
from asa_core.methods.loading import DIRECTION, UNFAMILIAR
from asa_core.notation import factor_text
from asa_core.working.steps import Block, Equation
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


def legend(write: Writer, sheet: Sheet) -> list[Block]:
    """The sizes of the loads whose symbols a reader may not know, and their directions."""
    whys = {
        line: line.name.label.replace("the clockwise", f"the {write.sense}")
        for line in sheet.all(*UNFAMILIAR)
        if line
    }
    return write.equations([*whys, *sheet.all(DIRECTION)], whys, formula=False)
