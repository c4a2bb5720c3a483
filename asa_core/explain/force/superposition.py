"""A force method's final forces: those from the loads, plus those from each redundant."""

from collections.abc import Iterator, Sequence

from asa_core.errors import listing
from asa_core.explain.frames.tables import ResultTables
from asa_core.explain.words import ROUNDED_FOR_SHOW, hogging_warning, moment_sign
from asa_core.lines.expression import Expr, reversed_terms, total
from asa_core.lines.names import BENDING, FORCE
from asa_core.lines.sheet import is_figure, lines_in
from asa_core.methods.force.compatibility import ForceMethod
from asa_core.methods.force.states import changes_sign
from asa_core.methods.frames.closing import final_name
from asa_core.methods.frames.free_bodies import EndForce, Force
from asa_core.notation import rounded
from asa_core.working.steps import Block, Cell, Equation, Step
from asa_core.working.writer import Writer

_TO_CLOCKWISE = (
    "The end shears need the moments as clockwise ones on the members. At a first end, a "
    "positive moment is already clockwise. At a second it is anticlockwise, so it changes "
    "sign."
)


def _as_drawn(force: Force, value: Expr) -> Expr:
    """A final force or a part of it, with a moment turned from clockwise to sagging."""
    return -value if changes_sign(force) else value


def _label(force: Force) -> str:
    if isinstance(force, EndForce):
        return force.end.name if force.kind == "M" else f"F‹{force.end.member.name}›"
    return force.name.symbol


def _example(write: Writer, solved: ForceMethod) -> Equation | None:
    """The force that has the most parts."""
    force = max(solved.parts, key=lambda force: sum(map(bool, solved.parts[force])))
    line = solved.sheet[final_name(force)]
    if is_figure(line.expr):
        return None
    if not isinstance(force, EndForce) or force.kind != "M":
        return write.equation(line, formula=False)
    sagging = reversed_terms(line.expr) if changes_sign(force) else line.expr
    own = write.suited_to([line, *lines_in(sagging)])
    return own.chain(
        f"M at {force.end.joint}",
        own.numbers(sagging),
        expr=_as_drawn(force, line),
        unit=own.unit(line),
        why=f"in {force.end.member.name}, {moment_sign(solved.structure.frame)}",
    )


def _caption(write: Writer, solved: ForceMethod) -> str:
    caption = f"Tensions{write.in_units(FORCE)}"
    if solved.bent:
        sign = moment_sign(solved.structure.frame)
        caption = f"Moments at the members' ends{write.in_units(BENDING)}, {sign}"
    others = ["the tensions"] if solved.bent and solved.elastic else []
    others += ["the springs' reactions"] if solved.springs else []
    return f"{caption}, and then {listing(others)}:" if others else f"{caption}:"


def _sums(write: Writer, solved: ForceMethod, worked: Sequence[str]) -> Iterator[Block | str]:
    """A row for the loads and for each redundant that is `worked`, and one for any others."""
    labels = ["Loads", *worked]
    count = len(labels)
    if len(worked) < solved.unknowns:
        labels.append("The other redundants")
    columns = [
        [_as_drawn(force, part) for part in (*parts[:count], total(parts[count:]))]
        for force, parts in solved.parts.items()
    ]
    rows: list[list[Cell]] = [
        [label, *(cell if cell.value else None for cell in cells)]
        for label, cells in zip(labels, zip(*columns))
    ]
    rows = [row for row in rows if any(row[1:])]
    finals = [_as_drawn(force, solved.closing.values[force]) for force in solved.parts]
    decimals = write.decimals(cell for row in rows for cell in row)
    yield write.table(
        ["From", *map(_label, solved.parts)],
        [*rows, *write.rounding(rows, decimals), ["Final", *finals]],
        caption=_caption(write, solved),
        decimals=decimals,
        has_total=True,
    )
    yield hogging_warning(solved.structure.frame)
    lost = (rounded(M.value, 6) - rounded(M.value, decimals) for M in finals)
    if any(lost) and not write.numerals.exact:
        yield ROUNDED_FOR_SHOW


def superposition_step(write: Writer, solved: ForceMethod, worked: Sequence[str]) -> Step | None:
    """`worked` has the symbols of the redundants whose statics was written out."""
    if not solved.parts:
        return None
    blocks: list[Block | str | None] = []
    if solved.unknowns:
        blocks += [
            "To the released structure under its loads, add each unit state times its redundant.",
            _example(write, solved),
        ]
    if solved.unknowns or solved.elastic or solved.springs:
        blocks += _sums(write, solved, worked)
    if solved.bent:
        blocks += [_TO_CLOCKWISE, ResultTables(write, solved.response, solved.sheet).end_moments()]
    return Step("Superposition" if solved.unknowns else "Member forces", *blocks)
