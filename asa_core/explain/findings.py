"""Equations of statics or geometry, and what each gave."""

from collections.abc import Callable, Sequence
from itertools import groupby

from asa_core.lines.sheet import Line
from asa_core.methods.elimination import Finding
from asa_core.methods.matrices import Solved
from asa_core.working.steps import PATTERN_FROM, Block, Note
from asa_core.working.writer import WRITTEN_OUT, Writer


def plural(word: str, count: int) -> str:
    return word if count == 1 else word + "s"


def as_equations(
    write: Writer, finding: Finding, remark: Callable[[Line], str] = lambda _: ""
) -> list[Block]:
    """Each equation set equal to zero, and then the answers."""
    blocks: list[Block] = []
    if len(finding.equations) <= 2 * WRITTEN_OUT:
        blocks += [
            write.condition(equation, finding.lines, condition.words)
            for equation, condition in zip(finding.equations, finding.conditions)
        ]
    if not finding.equations:
        return [write.equation(line, finding.conditions[0].words) for line in finding.lines]
    whys = {line: why for line in finding.lines if (why := remark(line))}
    return blocks + write.equations(finding.lines, whys, formula=False)


def as_formulas(write: Writer, findings: Sequence[Finding], formula: bool = True) -> list[Block]:
    """Each unknown from the equation that gives it. Those that are plainly zero are left out."""
    blocks: list[Block] = []
    worked = [finding for finding in findings if finding.equations]
    for alone, run in groupby(worked, key=lambda finding: len(finding.lines) == 1):
        if alone:
            whys = {finding.lines[0]: finding.conditions[0].words for finding in run}
            blocks += write.equations(whys, whys, formula=formula)
        else:
            blocks += [block for finding in run for block in as_equations(write, finding)]
    if len(blocks) > 8 * WRITTEN_OUT:
        return [*blocks[: 8 * WRITTEN_OUT], Note("The rest follow in the same way.")]
    return blocks


def solving(write: Writer, solved: Solved, name: str = "") -> list[Block | str]:
    """A system's equations, its inverse if it was inverted, and its unknowns."""
    blocks: list[Block | str] = []
    if len(solved.unknowns) < PATTERN_FROM:
        blocks += [write.gathered(equation, solved.unknowns) for equation in solved.equations]
    if solved.determinant:
        labels = [str(n) for n in range(1, len(solved.unknowns) + 1)]
        if solved.cofactors:
            blocks += [f"The cofactors of {name}:", *write.equations(solved.cofactors)]
        blocks += [
            write.equation(solved.determinant, f"of {name}, along its first row"),
            "Each entry of the inverse is its cofactor divided by the determinant.",
            write.matrix(f"{name}⁻¹", solved.inverse, labels),
        ]
    elif len(solved.unknowns) > 1:
        blocks.append("Solving these together:")
    return blocks + list(write.equations(solved.unknowns, formula=len(solved.unknowns) == 1))
