"""The working of the crown's movement, by a unit load."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.arches import integrals
from asa_core.explain.arches.geometry import X, Y, angle_blocks
from asa_core.explain.arches.integrals import MOST_PORTIONS, extent
from asa_core.explain.arches.quadrature import quadrature_blocks
from asa_core.explain.words import SENSES, movement_remark
from asa_core.lines.calculus import Integral, Series
from asa_core.lines.sheet import Line
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.arches.crown import Crown
from asa_core.notation import num, terms
from asa_core.working.integrals import figures_needed
from asa_core.working.steps import Block, Cell, Equation, Step
from asa_core.working.writer import Writer

_TITLE = "A further result: the movement of the crown"
_DROPS = {
    "bending": "downward positive",
    "shortening": "downward positive",
    "gradient": "m works through the free curvature αg",
    "temperature": "the free rib changes its size in proportion",
    "settlement": "the unit load's reactions work through the supports' movements",
    "tie": "the unit thrust works through the tie's stretch",
    "abutment": "the unit thrust works through the abutments' yield",
}


def _on_each_side(crown: Crown) -> dict[str, float]:
    """The rib core's t, somewhere on each side of the crown."""
    t = crown.place.t
    return {"left of the crown": t / 2, "right of the crown": (1 + t) / 2}


def _with_more_figures(write: Writer, crown: Crown) -> str:
    """The forces at A, where those above are too rough for the integrals."""
    forces = [one for one in crown.support if isinstance(one, Line) and not write.numerals.exact]
    parts = (line.expr for _, line in crown.integrals.worked[0].parts if line.kind == "formula")
    digits = max(figures_needed(part) for part in parts if isinstance(part, Integral))
    longer = [
        f"{force.name.symbol} = {num(force.value, digits)}"
        for force in forces
        if len(num(force.value, digits)) > len(write.number(force))
    ]
    return f"The integrals take more figures: {listing(longer)}." if longer else ""


def _bending_blocks(write: Writer, solved: ArchAnalysis, crown: Crown) -> Iterator[Block | str]:
    bending = crown.integrals.worked[0]
    if not bending.line:
        return
    stretch, first = bending.parts[0]
    earlier = solved.compatibility.integrals.worked if solved.arch.hinges != 3 else ()
    yield from integrals.standard_integrals(write, [bending], earlier)
    yield _with_more_figures(write, crown) if first.kind == "formula" else ""
    yield "M is the real moment, from the forces on the left. In the first portion:"
    moment = solved.statics.moment(crown.support, X, Y, stretch.t)
    yield write.function(
        "M", moment, *integrals.in_variable(stretch, crown.support, crown.moment(stretch))
    )
    rows: list[list[Cell]] = []
    for portion, _ in bending.parts[:MOST_PORTIONS]:
        functions = (crown.moment(portion), crown.m(portion))
        texts = [write.series(one) for one in functions if isinstance(one, Series)]
        rows.append([extent(write, portion), *texts])
    yield write.table(
        ["Portion", "M", "m"], rows, caption="With x and y put in, for every portion:"
    )
    if first.kind == "formula":
        yield from integrals.written_out(write, first, extent(write, stretch))
    yield from integrals.tabled(write, [bending._replace(parts=bending.parts[1:])])


def _shortening_blocks(write: Writer, crown: Crown) -> Iterator[Block | str]:
    yield "The rib also shortens. N is the real normal thrust, and n′ is that from the unit load."
    yield from integrals.normal_thrusts(write, crown.integrals, "N", crown.support)
    for side, t in _on_each_side(crown).items():
        thrust = integrals.normal_thrust(crown.unit_shear(t), crown.unit.H)
        yield write.function("n′", thrust, why=side)


def _bends(solved: ArchAnalysis, crown: Crown) -> bool:
    return bool(solved.sections.peaks.greatest or crown.bending.value)


def _integral_blocks(write: Writer, solved: ArchAnalysis, crown: Crown) -> Iterator[Block | str]:
    """Where the rib does not bend, the first integral needs no working."""
    bends = _bends(solved, crown)
    others = crown.integrals.worked[1:]
    if bends or solved.statics.curvature:
        for side, t in _on_each_side(crown).items():
            yield write.function("m", crown.unit_moment(X, Y, t), why=side)
    if solved.arch.hinges == 3 and (bends or others):  # there has been no integral until now
        yield from angle_blocks(write, solved)
        yield from integrals.limit_blocks(write, solved)
    if bends:
        yield from _bending_blocks(write, solved, crown)
    else:
        yield f"M = 0 everywhere, so {crown.bending.name.symbol} = 0 and bending moves nothing."
    if solved.arch.EA:
        yield from _shortening_blocks(write, crown)
    for worked in others:
        yield from integrals.whole_integral(write, worked)
    yield from quadrature_blocks(write, crown.integrals)
    for worked in crown.integrals.worked if bends else others:
        yield from integrals.sum_of_parts(write, worked)


def _lacks_stiffness(write: Writer, solved: ArchAnalysis, crown: Crown) -> bool:
    """Whether bending is added to a real movement, with EI left at 1."""
    arch = solved.arch
    in_letters = arch.symbols or write.numerals.exact
    if arch.hinges != 3 or arch.EI != 1 or write.stiffness or in_letters:
        return False
    return bool(crown.bending.value) and any(drop.value for drop in crown.drops[1:])


def _in_terms_of_EI(write: Writer, crown: Crown, others: dict[Line, str]) -> Iterator[Block | str]:
    bending = write.number(crown.bending)
    yield Equation("v‹bending›", f"⟦{crown.bending.name.symbol}¦EI⟧", f"⟦{bending}¦EI⟧")
    yield from write.equations(others, others)
    yield "No real EI was given, so the part from bending stays in terms of it."
    parts = [(-crown.bending.value, "/EI"), *((-drop.value, "") for drop in others)]
    yield Equation("dy", terms(parts), why=f"in {write.unit(crown.rise)}, upward positive")
    yield f"The check below takes EI = 1, which gives {write.number(crown.rise)}."


def crown_step(general: Writer, solved: ArchAnalysis, crown: Crown) -> Step:
    write = general.suited_to([crown.rise], briefly=False)
    bends = _bends(solved, crown)
    drops = [drop for drop in crown.drops if drop.value]
    if not bends and not drops:
        text = "M = 0 everywhere, so the rib does not bend, and nothing else moves the crown."
        return Step(_TITLE, text, write.result(crown.rise, "no movement"))
    reactions = {one: one.name.label for one in crown.reactions if isinstance(one, Line)}
    released = "the three-hinged arch" if solved.hinge else "the arch as a simple beam"
    blocks: list[Block | str | None] = [
        "Nothing above depends on this. By virtual work, put a unit load at the crown of "
        f"{released}, where it gives the moment m.",
        "The real M already closes every gap, so any forces that balance the unit load will do."
        if solved.arch.hinges != 3
        else None,
        "With I = I₀ sec θ, ds/I is dx/I₀, and EI below is that at the crown."
        if crown.integrals.secant and bends
        else None,
        *write.equations(reactions, reactions, formula=False),
        *_integral_blocks(write, solved, crown),
    ]
    reasons = dict(_DROPS)
    if solved.hinge:
        reasons["temperature"] += ", and the unit thrust works through the span's free growth"
    blocks.append("v is the crown's fall from each cause.")
    whys = {drop: reasons[drop.name.places[0]] for drop in drops}
    if _lacks_stiffness(write, solved, crown):
        del whys[crown.drops[0]]
        blocks += _in_terms_of_EI(write, crown, whys)
    else:
        why = movement_remark(write, crown.rise, SENSES["dy"][::-1])
        blocks += write.equations(whys, whys)
        blocks.append(write.equation(crown.rise, why, formula=len(drops) == len(crown.drops)))
    if drop := solved.standard.drop:
        blocks.append(write.equation(drop, "the standard result, downward"))
    return Step(_TITLE, *blocks)
