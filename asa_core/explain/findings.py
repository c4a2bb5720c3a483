"""Equations of statics or geometry, and what each gave."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from asa_core.lines.names import RATIO
from asa_core.lines.sheet import Line, Sheet, lines_in
from asa_core.methods.elimination import Finding
from asa_core.methods.frames.free_bodies import LEVER, SHARE
from asa_core.methods.loading import DIRECTION, UNFAMILIAR
from asa_core.methods.matrices import Solved
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Note
from asa_core.working.writer import WRITTEN_OUT, Writer


def plural(word: str, count: int) -> str:
    return word if count == 1 else word + "s"


def legend(write: Writer, sheet: Sheet) -> list[Block]:
    """The sizes of the loads whose symbols a reader may not know, and their directions."""
    whys = {line: line.name.label for line in sheet.all(*UNFAMILIAR) if line}
    return write.equations([*whys, *sheet.all(DIRECTION)], whys, formula=False)


def _geometry(write: Writer, findings: Iterable[Finding]) -> list[Block]:
    """The lever arms and components that cannot be read straight off the figure."""
    used = (line for one in findings for equation in one.equations for line in lines_in(equation))
    whys = {
        line: line.name.label
        for line in used
        if line.name.quantity in (LEVER, SHARE)
        and any(one.name.dimension == RATIO for one in lines_in(line.expr))
    }
    return write.equations(whys, whys)


def as_equations(
    write: Writer, finding: Finding, remark: Callable[[Line], str] = lambda _: ""
) -> list[Block]:
    """Each equation set equal to zero, and then the answers."""
    blocks = _geometry(write, [finding])
    if len(finding.equations) <= 2 * WRITTEN_OUT:
        blocks += [
            write.condition(equation, finding.lines, condition.words)
            for equation, condition in zip(finding.equations, finding.conditions)
        ]
    if not finding.equations:
        return [write.equation(line, finding.conditions[0].words) for line in finding.lines]
    return blocks + [write.result(line, remark(line)) for line in finding.lines]


def as_formulas(write: Writer, findings: Sequence[Finding], formula: bool = True) -> list[Block]:
    """Each unknown from the equation that gives it. Those that are plainly zero are left out."""
    blocks: list[Block] = []
    worked = [finding for finding in findings if finding.equations]
    for alone, run in groupby(worked, key=lambda finding: len(finding.lines) == 1):
        if alone:
            singles = list(run)
            whys = {finding.lines[0]: finding.conditions[0].words for finding in singles}
            blocks += _geometry(write, singles)
            blocks += write.equations(whys, whys, formula=formula)
        else:
            blocks += [block for finding in run for block in as_equations(write, finding)]
    if len(blocks) > 8 * WRITTEN_OUT:
        return [*blocks[: 8 * WRITTEN_OUT], Note("The rest follow in the same way.")]
    return blocks


def solving(write: Writer, solved: Solved, name: str = "") -> list[Block | str]:
    """A system's equations, its inverse if it was inverted, and its unknowns."""
    if solved.unknowns[0].kind == "solved":
        unknowns = solved.unknowns
        return [*simultaneous.numbered(write, unknowns), *simultaneous.solution(write, unknowns)]
    blocks: list[Block | str] = [write.gathered(one, solved.unknowns) for one in solved.equations]
    if solved.determinant:
        symbol = write.stiffness
        blocks.append(
            f"Invert {name}, leaving out the common {symbol}." if symbol else f"Invert {name}."
        )
        for count, cofactor in enumerate(solved.cofactors):
            blocks.append(write.bare(cofactor, "" if count else "a cofactor", formula=not count))
        blocks += [
            write.bare(solved.determinant, "along the first row"),
            "Each entry of the inverse is its cofactor divided by the determinant.",
            write.numbered_matrix(f"{name}⁻¹", solved.inverse, len(solved.unknowns)),
            "Multiply the right-hand sides by it:",
        ]
    elif len(solved.unknowns) > 1:
        blocks.append("Solving these together:")
    return blocks + list(write.equations(solved.unknowns, formula=len(solved.unknowns) == 1))
