"""The part of an arch's working that finds the thrust: by the hinge, or by compatibility."""

from collections.abc import Iterator, Sequence

from asa_core.errors import listing
from asa_core.explain.arches.geometry import X, Y
from asa_core.lines.expression import Expr
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.methods.arches.arch import FIXING, HINGE_HEIGHT, HINGE_MOMENT, ArchAnalysis
from asa_core.methods.arches.compatibility import EFFECT
from asa_core.methods.arches.curves import ARC, HEIGHT, PARAMETER, TANGENT, Arc
from asa_core.methods.arches.integrals import Stretch, Strip, Strips, Worked
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Cell, Equation, Step
from asa_core.working.writer import WRITTEN_OUT, Writer

_BY_QUADRATURE = "by numerical integration (Gauss's rule)"


def _datum(solved: ArchAnalysis) -> str:
    return "A" if solved.statics.cantilever else "the line AB"


def _hinge_blocks(write: Writer, solved: ArchAnalysis) -> list[Block]:
    assert solved.hinge is not None
    sheet = solved.sheet
    y = sheet.get(HEIGHT(solved.hinge))
    return [
        *([write.equation(y, "at the hinge")] if y else []),
        write.equation(sheet[HINGE_MOMENT()], "at the hinge", formula=False),
        write.equation(sheet[HINGE_HEIGHT()], f"the height of C above {_datum(solved)}"),
    ]


def hinge_step(write: Writer, solved: ArchAnalysis) -> Step:
    return Step(
        "Horizontal thrust",
        "A hinge carries no moment. So at C the thrust's moment must cancel M₀, the moment that a "
        "simple beam would have there. Take the forces on the left of C.",
        *_hinge_blocks(write, solved),
        write.equation(solved.redundants[0]),
    )


def release_step(write: Writer, solved: ArchAnalysis) -> Step:
    arch = solved.arch
    text = (
        "Statics cannot give H. Release it, leaving a curved simple beam with moment M₀, and then "
        "find the H that makes the strain energy least: the one that closes the gap at B."
    )
    moment = Equation("M", "M₀ − Hy")
    if arch.has_fixed_springings:
        text = (
            "Release the thrust H and the moments M‹A› and M‹B› at the springings, both sagging "
            "positive. That leaves a curved simple beam, with moment M₀."
        )
        why = "with m‹A› = 1 − x/L and m‹B› = x/L"
        moment = Equation("M", "M₀ − Hy + M‹A› m‹A› + M‹B› m‹B›", why=why)
    if solved.statics.cantilever:
        text = (
            "Release the three reactions at A: the thrust H, the upward force V‹A› and the sagging "
            "moment M‹A›. That leaves a curved cantilever, built in at B. Its moment M₀ comes "
            "from the loads on the left of a section, and nothing else."
        )
        moment = Equation("M", "M₀ − Hy + V‹A› x + M‹A›")
    elif arch.level_b:
        text += " Here y is the height above the line AB: the height above A, less y‹B› x/L."
    section = "The section is uniform, so EI is constant and the integrals run along the arc, ds."
    if arch.inertia == "secant":
        section = (
            "The section is taken to grow as I = I₀ sec θ (secant inertia), so ds/EI = dx/EI₀."
        )
    if arch.EA:
        section += (
            " For rib shortening, N₀ is the normal thrust in the released arch, and n is that from "
            "a unit redundant."
        )
    return Step("The released arch", text, moment, section)


def extent(write: Writer, stretch: Stretch) -> str:
    return f"x from {write.number(stretch.left.x)} to {write.number(stretch.right.x)}"


def integral_blocks(write: Writer, worked: Worked) -> Iterator[Block | str]:
    present = [(stretch, line) for stretch, line in worked.parts if line]
    for stretch, line in present[: 2 * WRITTEN_OUT]:
        notes = [extent(write, stretch)] if len(worked.parts) > 1 else []
        if line.kind == "numerical":
            notes.append(_BY_QUADRATURE)
        yield write.equation(line, ", ".join(notes))
    if len(present) > 1:
        yield write.equation(worked.line, "the whole span", formula=False)


def integrals_step(write: Writer, solved: ArchAnalysis) -> Step:
    integrals = solved.compatibility.integrals
    statics = solved.statics
    blocks: list[Block | str] = []
    limits = [
        line for line in solved.sheet.all(PARAMETER) if line.name.places[0] != solved.curve.crown
    ]
    if limits:
        heights = [y for one in limits for y in lines_in(one.expr) if y.name.quantity is HEIGHT]
        whys = {line: line.name.label for line in dict.fromkeys([*heights, *limits])}
        if limits[0].name.places[0] == solved.curve.A and not solved.arch.level_b:
            whys[limits[0]] = "at A: the half angle"
        blocks += ["The limits:", *write.equations(whys, whys)]
    stretches = integrals.stretches(statics.places) if statics.loaded else []
    if stretches:
        blocks.append("M₀ in each portion, from the forces on its left:")
    for stretch in stretches[: 2 * WRITTEN_OUT]:
        moment = statics.moment(statics.free, X, Y, stretch.t)
        blocks.append(write.function("M₀", moment, stretch.M0, why=extent(write, stretch)))
    if solved.arch.level_b or solved.arch.points:
        blocks += [
            write.function("y", one.y, why=f"above {_datum(solved)}, for {extent(write, one)}")
            for one in integrals.stretches([])[: 2 * WRITTEN_OUT]
        ]
    blocks.append("Multiply out, integrate term by term, and put the limits in.")
    if isinstance(solved.curve.pieces[0], Arc):
        blocks += write.standard_integrals(
            line for one in integrals.worked for _, line in one.parts
        )
    for worked in integrals.worked:
        if worked.line:
            blocks += integral_blocks(write, worked)
    return Step("The integrals", *blocks)


def _strip_table(
    write: Writer, strips: Sequence[Strip], known: dict[str, list[Expr]], worked: list[Worked]
) -> Block:
    rows: list[list[Cell]] = [
        [
            str(strip.number),
            *(column[i] for column in known.values()),
            *(one.parts[i][1] for one in worked),
        ]
        for i, strip in enumerate(strips)
    ]
    if worked:
        rows.append(["Σ", *[None] * len(known), *(one.sum for one in worked)])
    heads = ["Strip", *known, *(one.parts[0][1].name.symbol for one in worked)]
    return write.table(heads, rows, has_total=bool(worked))


def strips_step(write: Writer, solved: ArchAnalysis, integrals: Strips) -> Step:
    strips = integrals.strips
    first = strips[0]
    sheet = solved.sheet
    known: dict[str, list[Expr]] = {
        "x": [strip.x for strip in strips],
        "y": [strip.y for strip in strips],
        "M₀": [strip.M0 for strip in strips],
    }
    opening = [first.x, first.level, first.y, first.M0]
    if solved.arch.has_fixed_springings and not solved.statics.cantilever:
        known |= {"m‹A›": [s.share(False) for s in strips], "m‹B›": [s.share(True) for s in strips]}
    if solved.arch.EA:
        known |= {
            "cos θ": [strip.cos for strip in strips],
            "sin θ": [strip.sin for strip in strips],
        }
    if "ds" in vars(first):
        known["Δs"] = [strip.ds for strip in strips]
        edges = (first.left, first.right)
        opening += [
            one for one in sheet.all(HEIGHT, TANGENT, ARC, PARAMETER) if one.name.places[0] in edges
        ]
        opening.append(first.ds)
    lines = [one for one in dict.fromkeys(opening) if isinstance(one, Line)]
    whys = {line: line.name.label for line in lines if line.name.quantity in (HEIGHT, TANGENT)}
    worked = sorted(integrals.worked, key=lambda one: one.line.name.key != "integrals.y2")
    blocks: list[Block | str] = [
        f"Divide the span into {len(strips)} strips, and take each at its middle.",
        write.equation(integrals.width),
        "For the first strip:",
        *write.equations(lines, whys),
    ]
    if len(strips) > 1 and isinstance(last := strips[-1].M0, Line):
        blocks.append(write.equation(last, "for the last strip", formula=False))
    if "Δs" in known and solved.arch.shape == "elliptical":
        blocks.append(f"Δs is a strip's length along the ellipse, found {_BY_QUADRATURE}.")
    if len(worked) <= 3:
        blocks.append(_strip_table(write, strips, known, worked))
    else:
        blocks += [_strip_table(write, strips, known, [])]
        blocks += [
            _strip_table(write, strips, {}, worked[i : i + 9]) for i in range(0, len(worked), 9)
        ]
    return Step("The summation", *blocks, *write.equations(one.line for one in worked))


def _effects(write: Writer, solved: ArchAnalysis, whys: dict[str, str]) -> list[Block]:
    effects = solved.sheet.all(EFFECT)
    places = {line: whys["below" if "," in line.name.places[0] else "above"] for line in effects}
    return write.equations(
        effects, {line: why.format(*line.name.places) for line, why in places.items()}
    )


def two_hinged_step(write: Writer, solved: ArchAnalysis) -> Step:
    blocks: list[Block | str] = []
    if effects := _effects(
        write, solved, {"above": "added to the numerator", "below": "added to the denominator"}
    ):
        blocks += [
            "Bending alone gives the ratio of the two integrals. Each other effect adds a term.",
            *effects,
        ]
    blocks.append(write.equation(solved.redundants[0]))
    if solved.arch.EA and solved.standard.shortcut:
        blocks += [
            "The usual shortcut for rib shortening takes N = H all along the span.",
            write.equation(solved.standard.shortcut, "by the L/AE shortcut"),
        ]
    moved = any(move for moves in solved.statics.moves.values() for move in moves)
    if moved and "settlement" not in solved.compatibility.above[0]:
        blocks.append(
            "This movement of the supports does not stretch the line AB, so it causes no thrust."
        )
    return Step("Horizontal thrust", *blocks)


def fixed_step(write: Writer, solved: ArchAnalysis) -> Step:
    """The three compatibility equations, with the hinge's condition if there is one."""
    upper = [line for (i, j), line in solved.delta.items() if i <= j]
    unknowns = [*solved.redundants, *filter(None, [solved.kink])]
    symbols = [line.name.symbol for line in solved.redundants]
    moments = "−y, x and 1" if solved.statics.cantilever else "−y, m‹A› and m‹B›"
    blocks: list[Block | str] = [
        f"Unit values of {listing(symbols)}, numbered 1 to 3, give the moments {moments}. By "
        "virtual work, EI times each displacement is the integral of the product of two moments.",
        *_effects(write, solved, {"above": "subtracted in Δ‹{0}›", "below": "added in δ‹{0}›"}),
        *write.equations(upper),
        write.matrix("δ", solved.delta, symbols),
        *write.equations(gap for gap in solved.gaps if gap or is_figure(gap)),
        "No gap opens between the rib and its abutments, so δX + Δ = 0.",
    ]
    if solved.kink:
        blocks += [
            "The rib can also kink at its hinge, through an angle φ, which adds φ times each unit "
            "moment there. M = 0 at the hinge gives a fourth equation.",
            *_hinge_blocks(write, solved),
        ]
    blocks += simultaneous.numbered(write, unknowns)
    whys = dict.fromkeys(solved.sheet.all(FIXING), "sagging positive")
    return Step(
        "Compatibility equations and thrust",
        *blocks,
        *simultaneous.solution(write, unknowns, whys),
    )
