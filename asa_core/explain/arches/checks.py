"""The checks on an arch: a summation against the exact integrals, and those against a polygon."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.findings import balance
from asa_core.lines.names import BENDING
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.checks import POLYGON_AGREEMENT, beside_polygon
from asa_core.mechanics.linalg import net_of
from asa_core.methods.arches.arch import FIXING, ArchAnalysis, exact_response
from asa_core.notation import num, percent
from asa_core.working.steps import Block, Cell, Step, Table
from asa_core.working.writer import Writer

_POOR = 0.05
_TIED = 1e-6
"""Two peaks that differ by less than this are one answer, as in a symmetric arch."""


def _error(rough: float, right: float) -> float:
    return abs(net_of(rough, -right) / right)


def _error_of_sums(solved: ArchAnalysis, exact: ArchResponse) -> Iterator[Block | str]:
    lines = [solved.redundants[0], *solved.sheet.all(FIXING)]
    rights = (exact.H, exact.reactions["A"]["M"], -exact.reactions["B"]["M"])
    redundants = {line.name.symbol: (line.value, right) for line, right in zip(lines, rights)}
    peaks = list(zip(("M‹min›", "M‹max›"), solved.response.extremes, exact.extremes))
    moments = {symbol: (rough.value, right.value) for symbol, rough, right in peaks if right.value}
    rows: list[list[Cell]] = [
        [symbol, rough, right, percent(_error(rough, right)) if right else None]
        for symbol, (rough, right) in (redundants | moments).items()
    ]
    caption = "For comparison, the computer also works the integrals exactly:"
    yield Table(["", "Sums", "Exact integrals", "Error"], rows, caption)
    for symbol, rough, right in peaks:
        is_far = abs(rough.x - right.x) > solved.arch.span / 10
        if is_far and right.value and _error(exact.section(rough.x).M, right.value) > _TIED:
            yield (
                f"The sums put {symbol} at x = {num(rough.x)}, but it really lies at "
                f"x = {num(right.x)}."
            )
    errors = {symbol: _error(*pair) for symbol, pair in redundants.items() if pair[1]}
    if worst := max(errors.values(), default=0.0):
        verdict = "More strips tend to bring them closer."
        if worst > _POOR:
            verdict = "That is too rough to design with, so take more strips."
        yield f"The sums put {listing(errors)} out by up to {percent(worst)}. {verdict}"
        yield "A moment in the rib is a small difference of large terms, so it can be further out."
    if unmeasured := [
        symbol for symbol, (rough, right) in redundants.items() if rough and not right
    ]:
        yield f"{listing(unmeasured)} should be zero, so that error has no percentage."


def check_step(write: Writer, solved: ArchAnalysis) -> Step:
    response = solved.response
    why = "moments about A for the whole arch, anticlockwise"
    if solved.hinge:
        why = "the moment at the hinge, from the forces on its right"
    symbol = "M‹C›" if solved.hinge else "ΣM"
    blocks: list[Block | str] = [*balance(write, symbol, solved.out_of_balance(), BENDING, why)]
    if solved.summed:
        response = exact_response(solved.rib)
        blocks += _error_of_sums(solved, response)
    figures, worst = beside_polygon(response)
    names = {"H": "H", "dy": "Crown dy" + (" × EI" if write.stiffness else "")}
    rows: list[list[Cell]] = [
        [names.get(key) or f"{key[0]}‹{key[2]}›", *(num(value) for value in pair)]
        for key, pair in figures.items()
        if key != "dy" or solved.crown
    ]
    scale = "of the largest force"
    if solved.arch.has_fixed_springings:
        scale += " (times the span, for a moment)"
    if solved.crown:
        scale += " or movement"
    verdict = f"They agree to better than {percent(POLYGON_AGREEMENT)} {scale}."
    if worst >= POLYGON_AGREEMENT:
        verdict = f"They differ by {percent(worst)} {scale}, which is unusual."
    return Step(
        "Checks",
        *blocks,
        "As an independent check, the rib is solved again as a chain of short straight members, by "
        "the direct solver.",
        Table(["", "Exact integrals" if solved.summed else "This working", "Polygon"], rows),
        verdict,
    )
