"""The working of the method of summation: the strips, their table, and its sums."""

from collections.abc import Sequence

from asa_core.explain.arches.integrals import free_moments, shortening_blocks
from asa_core.explain.arches.quadrature import BY_QUADRATURE
from asa_core.lines.expression import ZERO, Expr
from asa_core.lines.sheet import Line
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.arches.curves import ARC, HEIGHT, PARAMETERS, TANGENT
from asa_core.methods.arches.integrals import Strip, Strips, Worked
from asa_core.working.steps import Block, Cell, Step
from asa_core.working.writer import Writer

_COLUMNS = 9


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


def _strip_tables(
    write: Writer, strips: Sequence[Strip], known: dict[str, list[Expr]], worked: list[Worked]
) -> list[Block]:
    """One table if it fits. A column that is itself summed stands once, and one of ones never."""
    by_heading = {one.parts[0][1].name.symbol: one for one in worked}
    plain = {heading: cells for heading, cells in known.items() if heading not in by_heading}
    summed = [by_heading[heading] for heading in known if heading in by_heading]
    summed += [one for heading, one in by_heading.items() if heading not in (*known, "1")]
    if len(summed) <= 3 or len(plain) + len(summed) <= _COLUMNS:
        return [_strip_table(write, strips, plain, summed)]
    parts = (summed[i : i + _COLUMNS] for i in range(0, len(summed), _COLUMNS))
    first = _strip_table(write, strips, known, [])
    return [first, *(_strip_table(write, strips, {}, part) for part in parts)]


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
        at_edges = {one.name.places[0]: one for one in sheet.all(ARC, *PARAMETERS)}
        if at_edges and not solved.arch.points:
            letter = next(iter(at_edges.values())).name.symbol[0]
            slopes = {one.name.places[0]: one for one in sheet.all(TANGENT)}
            if all(strip.right in slopes for strip in strips):
                known["tan θ at its end"] = [slopes[strip.right] for strip in strips]
            known[f"{letter} at its end"] = [at_edges.get(strip.right, ZERO) for strip in strips]
        known["Δs"] = [strip.ds for strip in strips]
    lines = [one for one in dict.fromkeys(opening) if isinstance(one, Line)]
    worked = sorted(integrals.worked, key=lambda one: one.line.name.key != "integrals.y2")
    blocks: list[Block | str] = [
        *free_moments(write, solved, multiplied=False),
        *shortening_blocks(write, solved),
        f"Divide the span into {len(strips)} strips, and take each at its middle.",
        write.equation(integrals.width),
        "At the middle of the first strip:",
        *write.equations(lines),
    ]
    if "Δs" in known:
        edges = (first.left, first.right)
        found = sheet.all(HEIGHT, TANGENT, ARC, *PARAMETERS)
        whys = {one: one.name.label for one in found if one.name.places[0] in edges}
        blocks += [
            "Δs is the length of rib between a strip's two edges. The first is worked below.",
            "By hand, Δx sec θ at its middle is close enough. Here it is exact, from the standard "
            "length s of a parabola between its crown and a point, which is negative beyond the "
            "crown."
            if solved.arch.shape == "parabolic"
            else "",
            *write.equations([*whys, first.ds], whys),
        ]
    if "Δs" in known and solved.arch.shape == "elliptical":
        blocks.append(f"Δs is a strip's length along the ellipse, found {BY_QUADRATURE}.")
    blocks += _strip_tables(write, strips, known, worked)
    return Step(
        "The summation",
        *blocks,
        "Each sum stands in for its integral, and is only an approximation to it.",
        *(write.equation(one.line).approximately() for one in worked),
    )
