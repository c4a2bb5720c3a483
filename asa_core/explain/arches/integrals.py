"""The working of integrals along the rib: their limits, and each part whole or in a table."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import starmap

from asa_core.explain.arches.geometry import X, Y
from asa_core.explain.arches.quadrature import quadrature_blocks
from asa_core.lines.calculus import Basis, Integral, Series, Variable
from asa_core.lines.expression import ONE, Expr
from asa_core.lines.names import LENGTH, RATIO
from asa_core.lines.sheet import Line, lines_in
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.arches.curves import HEIGHT, PARAMETERS, Arc, Parabola
from asa_core.methods.arches.integrals import Exact, Stretch, Worked
from asa_core.methods.arches.statics import Springing
from asa_core.notation import decimals_for, num
from asa_core.working.integrals import IntegralSetter
from asa_core.working.steps import Block, Cell, Equation, Note, Step
from asa_core.working.writer import WRITTEN_OUT, Writer

MOST_PORTIONS = 2 * WRITTEN_OUT
_WIDEST = 80
_SIN = Variable("sin θ", RATIO)
_COS = Variable("cos θ", RATIO)
_WHOLE = ("integrals.M0y", "integrals.y2")
"""These are written out, and any others like them are tabled."""


def extent(write: Writer, stretch: Stretch) -> str:
    return f"x from {write.number(stretch.left.x)} to {write.number(stretch.right.x)}"


def datum(solved: ArchAnalysis) -> str:
    return "A" if solved.statics.cantilever else "the line AB"


def normal_thrust(upward: Expr, rightward: Expr) -> Expr:
    return upward * _SIN + rightward * _COS


def normal_thrusts(
    write: Writer, integrals: Exact, symbol: str, support: Springing
) -> Iterator[Block]:
    """In each portion, from the loads and the forces at A."""
    statics = integrals.statics
    for stretch in integrals.stretches(statics.places)[:MOST_PORTIONS]:
        thrust = normal_thrust(*statics.forces(support, X, stretch.t))
        yield write.function(symbol, thrust, why=extent(write, stretch))


def limit_blocks(write: Writer, solved: ArchAnalysis) -> list[Block | str]:
    """The angles, or the distances along the sides, at which the portions end."""
    limits = [
        one for one in solved.sheet.all(*PARAMETERS) if one.name.places[0] != solved.curve.crown
    ]
    if not limits:
        return []
    heights = [y for one in limits for y in lines_in(one.expr) if y.name.quantity is HEIGHT]
    whys = {line: line.name.label for line in dict.fromkeys([*heights, *limits])}
    if limits[0].name.places[0] == solved.curve.A and not solved.arch.level_b:
        whys[limits[0]] = "at A: the half angle"
    piece = solved.curve.pieces[0]
    text = "The limits:"
    if isinstance(piece, Arc):
        for line in () if solved.arch.symbols else limits:
            whys[line] += f", which is {num(math.degrees(line.value))}°"
        text = (
            f"{piece.variable.symbol} is 0 at the crown and falls as x grows, so a portion's lower "
            "limit is at its right end. The limits are:"
        )
    return [text, *write.equations(whys, whys)]


def sum_of_parts(write: Writer, worked: Worked) -> list[Block]:
    if sum(bool(line) for _, line in worked.parts) < 2:
        return []
    return [write.equation(worked.line, "the whole span", formula=False)]


def _by_antiderivative(worked: Worked) -> list[tuple[Stretch, Line]]:
    parts = [(stretch, line) for stretch, line in worked.parts if line and line.kind == "formula"]
    return parts[:MOST_PORTIONS]


def _integral_of(line: Line) -> Integral:
    assert isinstance(line.expr, Integral)
    return line.expr


def _products_of_sines(integrals: Iterable[Worked]) -> dict[Basis, Variable]:
    """The products of sines and cosines that have to be integrated."""
    lines = (line for worked in integrals for _, line in worked.parts if line.kind == "formula")
    series = (_integral_of(line).multiplied for line in lines)
    return {b: one.variable for one in series for b in one.terms if b.sines + b.cosines > 1}


def standard_integrals(
    write: Writer, integrals: Iterable[Worked], earlier: Iterable[Worked] = ()
) -> list[Block]:
    """Those that are needed, and were not given for the `earlier` ones."""
    given = _products_of_sines(earlier)
    bases = {b: t for b, t in _products_of_sines(integrals).items() if b not in given}
    text = f"These {'further ' if given else ''}standard integrals are needed:"
    blocks: list[Block] = [Note(text)] if bases else []
    for basis, t in sorted(bases.items(), key=lambda item: sum(item[0])):
        primitive = write.series(Series({basis: ONE}, t).antiderivative())
        blocks.append(Equation(f"∫{write.formula(basis.at(t))} d{t.symbol}", primitive))
    return blocks


def written_out(general: Writer, line: Line, why: str = "") -> list[Block]:
    """One integral in full. Many terms in sines and cosines go in a table, one to a row."""
    integral = _integral_of(line)
    if not integral.terms:
        return [general.equation(line, why)]
    write = general.suited_to([line, *(term.product for term in integral.terms)], briefly=False)
    if write is not general and general.problem.symbols:
        why = ", ".join(filter(None, [why, "at the samples"]))
    setter = IntegralSetter(write.numerals, integral)
    product = write.heading("Product", line.name.dimension)
    rows = [setter.row(term) for term in integral.terms if write.numerals.of(term.coefficient)]
    largest = max(abs(term.product.value) for term in integral.terms)
    decimals = decimals_for(max(abs(line.value), 1e-4 * largest)) + line.figures - 4
    rows += write.rounding(rows, decimals)
    return [
        Equation(line.name.symbol, setter.statement(), why=why),
        write.table(
            ["Term", "Its coefficient", "Antiderivative", "Between the limits", product],
            [*rows, ["Total", None, None, None, line]],
            caption="Each term gives its coefficient times the change in its antiderivative:",
            decimals=decimals,
            has_total=True,
        ),
    ]


def whole_integral(write: Writer, worked: Worked) -> Iterator[Block]:
    for stretch, line in _by_antiderivative(worked):
        yield from written_out(write, line, extent(write, stretch) if len(worked.parts) > 1 else "")


def _brief_row(general: Writer, line: Line) -> list[Cell]:
    integral = _integral_of(line)
    write = general.suited_to([*integral.primitive.terms.values(), *integral.limits], False)
    setter = IntegralSetter(write.numerals, integral)
    functions = (setter.series(integral.multiplied), setter.primitive())
    return [line.name.symbol, write.limits(integral.limits), *functions, setter.change(), line]


def tabled(write: Writer, others: Sequence[Worked]) -> Iterator[Block]:
    """One to a row. Where a row would not fit the page, each is a chain instead."""
    whys = {line: extent(write, at) for one in others for at, line in _by_antiderivative(one)}
    rows = [_brief_row(write, line) for line in whys]
    if any(len(f"{row[2]}{row[3]}") > _WIDEST for row in rows):
        yield from starmap(write.equation, whys.items())
    elif rows:
        heads = ["Likewise", "Limits", "Multiplied out", "Antiderivative", "Upper − lower", "Value"]
        yield write.table(heads, rows)


def in_variable(stretch: Stretch, support: Springing, multiplied: Expr) -> list[Expr]:
    """A moment with x and y put in, if they are in another variable, and then multiplied out."""
    if isinstance(stretch.piece, Parabola):
        return [multiplied]
    return [stretch.moment(support), multiplied]


def free_moments(write: Writer, solved: ArchAnalysis, multiplied: bool) -> Iterator[Block | str]:
    statics = solved.statics
    if statics.loaded:
        yield "M₀ in each portion, from the forces on its left:"
        for stretch in solved.compatibility.integrals.stretches(statics.places)[:MOST_PORTIONS]:
            moment = statics.moment(statics.free, X, Y, stretch.t)
            forms = in_variable(stretch, statics.free, stretch.M0) if multiplied else ()
            yield write.function("M₀", moment, *forms, why=extent(write, stretch))


def shortening_blocks(write: Writer, solved: ArchAnalysis) -> Iterator[Block | str]:
    if not solved.arch.EA:
        return
    compatibility = solved.compatibility
    yield "A normal thrust is V sin θ + H cos θ, with V and H from the forces on the left."
    if solved.statics.loaded:
        yield from normal_thrusts(write, compatibility.integrals, "N₀", solved.statics.free)
    for i, (unit, redundant) in enumerate(zip(compatibility.units, solved.redundants)):
        if unit.pushes:
            thrust = normal_thrust(unit.at_A.V, unit.at_A.H)
            yield write.function(
                compatibility.normal_symbol(i), thrust, why=f"for {redundant.name.symbol} = 1"
            )


def _standard_values(write: Writer, solved: ArchAnalysis) -> Block | str:
    arch = solved.arch
    plain = arch.shape == "parabolic" and arch.inertia == "secant" and not arch.level_b
    if not plain or solved.statics.cantilever:
        return ""
    if not arch.has_fixed_springings:
        if arch.symbols:
            return "As a check, ∫y² dx for any such parabola is 8/15 × rise² × span."
        known = 8 * solved.curve.h**2 * solved.curve.L / 15
        unit = write.numerals.unit(LENGTH**3)
        why = "a check: this is ∫y² dx for any such parabola"
        forms = (write.formula(known), write.numbers(known))
        return write.chain(*forms, expr=known, unit=unit, why=why)
    return (
        "Those with no M₀ are the same for any such parabola, and may be quoted: ∫y² dx = 8h²L/15, "
        "∫y m‹A› dx = ∫y m‹B› dx = hL/3, ∫m‹A›² dx = ∫m‹B›² dx = L/3 and "
        "∫m‹A› m‹B› dx = L/6."
    )


def integrals_step(write: Writer, solved: ArchAnalysis) -> Step:
    integrals = solved.compatibility.integrals
    blocks = [*limit_blocks(write, solved), *free_moments(write, solved, multiplied=True)]
    if solved.arch.level_b or solved.arch.points:
        blocks += [
            write.function("y", one.y, why=f"above {datum(solved)}, for {extent(write, one)}")
            for one in integrals.stretches([])[:MOST_PORTIONS]
        ]
    if solved.arch.has_fixed_springings and not solved.statics.cantilever:
        blocks += _unit_moments(write, integrals)
    blocks += shortening_blocks(write, solved)
    present = [worked for worked in integrals.worked if worked.line]
    if any(map(_by_antiderivative, present)):
        blocks.append("Multiply out, integrate term by term, and put the limits in.")
    whole = [one for one in present if one.line.name.key in _WHOLE or len(present) <= 4]
    blocks += standard_integrals(write, present)
    for worked in whole:
        blocks += whole_integral(write, worked)
    blocks += tabled(write, [worked for worked in present if worked not in whole])
    blocks += quadrature_blocks(write, integrals)
    blocks += [block for worked in present for block in sum_of_parts(write, worked)]
    return Step("The integrals", *blocks, _standard_values(write, solved))


def _unit_moments(write: Writer, integrals: Exact) -> Iterator[Equation]:
    stretches = integrals.stretches([])
    share = X / integrals.statics.curve.L
    for stretch in stretches[:MOST_PORTIONS]:
        why = extent(write, stretch) if len(stretches) > 1 else ""
        yield write.function("m‹A›", 1 - share, stretch.share(False), why=why)
        yield write.function("m‹B›", share, stretch.share(True), why=why)
