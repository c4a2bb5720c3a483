"""The problem's own numbers, where they need a name or a line of arithmetic."""

from collections import Counter

from asa_core.errors import listing
from asa_core.lines.names import FORCE, LENGTH
from asa_core.lines.sheet import Line, Sheet
from asa_core.methods.loading import (
    BEYOND,
    COUPLE,
    DIRECTION,
    GAPS,
    GRADIENT,
    HEAT,
    MISFIT,
    NEAR,
    REACH,
    SIZES,
    UNFAMILIAR,
    ends_of_load,
)
from asa_core.model.arch import Arch
from asa_core.model.loads import Couple, Direction, DistributedLoad, PointLoad, Temperature
from asa_core.notation import factor_text
from asa_core.working.steps import Block, Equation, Note
from asa_core.working.writer import WRITTEN_OUT, Writer

_DIRECTIONS: dict[Direction, str] = {
    "down": "",
    "up": " upward",
    "left": " to the left",
    "right": " to the right",
    "normal": " (normal)",
}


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
        if isinstance(load, PointLoad | Couple) and load.member and (a := sheet.get(NEAR(number))):
            origin = write.problem.members[load.member].start
            return f"on {load.member} at {write.measure(a)} from {origin}"
        joint = getattr(load, "joint", None)
        return f"at {joint}" if joint else f"on {getattr(load, 'member', None) or 'every member'}"
    if isinstance(load, Temperature):
        return "on the rib"
    start, end = ends_of_load(sheet, number)
    if not isinstance(load, DistributedLoad):
        return f"at a = {write.measure(start)} from A"
    return f"from x = {write.number(start)} to {write.number(end) if end else 'L'}"


def _described(write: Writer, sheet: Sheet, size: Line) -> str:
    number = size.name.places[0]
    load = write.problem.loads[number - 1]
    assert isinstance(load, PointLoad | DistributedLoad)
    place = _where(write, sheet, number)
    if isinstance(load, DistributedLoad) and load.w1 != load.w2:
        member = (
            None if isinstance(write.problem, Arch) else write.problem.members[load.member or ""]
        )
        edge = (member.ends if member else ("left", "right"))[size.name.places[1] - 1]
        shape = "trapezoidal" if load.w1 and load.w2 else "triangular"
        place = f"at the {edge} end of a {shape} load {place}"
    if isinstance(load, DistributedLoad) and load.projected and not isinstance(write.problem, Arch):
        place += " (per projected length)"
    return f"{write.stated(size)}{_DIRECTIONS.get(load.direction, ' (inclined)')} {place}"


def load_numbers(write: Writer, sheet: Sheet) -> str:
    """Which load has which number. One alone is named on an arch, or beside another kind."""
    sizes = [line for line in sheet.all(*SIZES) if line]
    fewest = 1 if isinstance(write.problem, Arch) or sheet.all(COUPLE, MISFIT, *HEAT) else 2
    if not fewest <= len(sizes) <= WRITTEN_OUT:
        return ""
    loads = listing((_described(write, sheet, size) for size in sizes), most=WRITTEN_OUT)
    if len(sizes) == 1:
        return f"The {'arch' if isinstance(write.problem, Arch) else 'structure'} carries {loads}."
    return f"The loads are numbered as they were given: {loads}."


def _meaning(write: Writer, sheet: Sheet, line: Line) -> str:
    name = line.name
    if name.quantity is COUPLE:
        return f"the couple {_where(write, sheet, name.places[0])}, {write.sense} positive"
    if name.quantity is MISFIT:
        member = _where(write, sheet, name.places[0]).removeprefix("on ")
        return f"a misfit: {member} is made too {'long' if line.value > 0 else 'short'}"
    if name.quantity is GRADIENT:
        where = _where(write, sheet, name.places[0])
        return f"the gradient {where}: positive if the face that sagging stretches is the warmer"
    if name.quantity in HEAT:
        return f"{name.label}, which is heat {_where(write, sheet, name.places[0])}"
    if name.quantity in (NEAR, REACH) and not isinstance(write.problem, Arch):
        member = getattr(write.problem.loads[name.places[0] - 1], "member", "")
        return f"{name.label}, from {write.problem.members[member].start}"
    if name.places[0] == "support" and name.quantity.unit == "°":
        return f"the slope of the surface on which {name.places[1]} rolls, anticlockwise from →"
    return name.label.replace("the clockwise", f"the {write.sense}")


def _varying_loads(write: Writer) -> list[Block]:
    """What the formulas for a triangular or trapezoidal load rest on."""
    loads = [one for one in write.problem.loads if isinstance(one, DistributedLoad)]
    if not (varying := [load for load in loads if load.w1 != load.w2]):
        return []
    text = (
        "A triangular load of length c amounts to wc/2, at c/3 from its heavy end. At a section "
        "z from its light end, the load passed is wz²/2c, and its moment there is wz³/6c."
    )
    if any(load.w1 and load.w2 for load in varying):
        text += " A trapezoidal load is two triangular ones."
        if not isinstance(write.problem, Arch):
            text += " The one marked a is heavy at its start, and the one marked b at its end."
    if any(load.w1 for load in varying):
        text += (
            " For a section within a load that does not start from nothing, take a uniform load "
            "at the starting intensity, and a triangular one for the change."
        )
    return [Note(text)]


def legend(write: Writer, sheet: Sheet) -> list[Block]:
    """The sizes of the loads whose symbols a reader may not know, and their directions."""
    problem = write.problem
    numbers = {line.name.places[0] for line in sheet.all(*GAPS)}
    placed = Counter(getattr(problem.loads[n - 1], "member", None) for n in numbers)

    def needs_naming(line: Line) -> bool:
        if line.name.quantity not in GAPS:
            return True
        # A bare a or b will do, unless several loads on one member have their own.
        load = problem.loads[line.name.places[0] - 1]
        if isinstance(problem, Arch):
            return isinstance(load, DistributedLoad) and line.name.quantity is BEYOND
        if isinstance(load, Couple) and len(numbers) > 1:
            return True
        return isinstance(load, DistributedLoad) or placed[getattr(load, "member", None)] > 1

    lines = filter(needs_naming, sheet.all(*UNFAMILIAR, *GAPS))
    whys = {line: _meaning(write, sheet, line) for line in lines if line}
    named = write.equations([*whys, *sheet.all(DIRECTION)], whys, formula=False)
    return named + _varying_loads(write)
