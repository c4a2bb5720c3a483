"""Equations of statics or geometry, and what each gave."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from asa_core.errors import listing
from asa_core.lines.names import FORCE, LENGTH, RATIO
from asa_core.lines.sheet import Line, Sheet, lines_in
from asa_core.methods.elimination import Finding
from asa_core.methods.frames.free_bodies import LEVER, SHARE
from asa_core.methods.loading import DIRECTION, RIGHT, UNFAMILIAR, UP
from asa_core.methods.matrices import Solved
from asa_core.notation import factor_text, num
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Equation, Note
from asa_core.working.writer import WRITTEN_OUT, Writer

SENSES = {
    "dy": ("downward", "upward"),
    "dx": ("to the right", "to the left"),
    "rotation": ("clockwise", "anticlockwise"),
}
"""Of a movement that is asked for: when it is positive, and when it is negative."""


def movement_remark(write: Writer, movement: Line, senses: Sequence[str]) -> str:
    """Which way it goes and, if it is in metres, its size in millimetres."""
    if not movement.value:
        return "no movement"
    size = f"{num(1000 * abs(movement.value), 3)} mm " if write.unit(movement) == "m" else ""
    return size + senses[0] if movement.value > 0 else f"negative, so {size}{senses[1]}"


def plural(word: str, count: int) -> str:
    return word if count == 1 else word + "s"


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
    whys = {line: line.name.label for line in sheet.all(*UNFAMILIAR) if line}
    return write.equations([*whys, *sheet.all(DIRECTION)], whys, formula=False)


def _geometry(write: Writer, findings: Iterable[Finding]) -> list[Block]:
    """The lever arms and components that cannot be read straight off the figure."""
    used = (line for one in findings for equation in one.equations for line in lines_in(equation))
    return inclined_parts(write, used)


def inclined_parts(write: Writer, lines: Iterable[Line]) -> list[Block]:
    blocks: list[Block] = []
    for line in dict.fromkeys(lines):
        if line.name.quantity is SHARE:
            blocks.append(write.equation(line, line.name.label))
        elif line.name.quantity is LEVER and line.name.places[1] not in (RIGHT.name, UP.name):
            place, _, pivot = line.name.places
            why = (
                f"its lever arm about {pivot}: resolve it at {place}, and multiply its horizontal "
                f"and vertical parts by their distances from {pivot}"
            )
            angles = [one for one in lines_in(line.expr) if one.name.dimension == RATIO]
            equation = write.equation(line, why, formula=False)
            blocks.append(equation.opening_with(write.naming(line.expr, angles)))
    return blocks[: 2 * WRITTEN_OUT]


def as_equations(
    write: Writer, finding: Finding, remark: Callable[[Line], str] = lambda _: ""
) -> list[Block]:
    """Each equation in its forces' names and then with those that are known, and the answers."""
    blocks = _geometry(write, [finding])
    if len(finding.equations) <= 2 * WRITTEN_OUT:
        terms = finding.terms()
        for equation, condition in zip(finding.equations, finding.conditions):
            blocks.append(write.condition(equation, terms, condition.words))
            if terms.intersection(lines_in(equation)).difference(finding.lines):
                blocks.append(write.condition(equation, finding.lines))
    if not finding.equations:
        why = finding.conditions[0].words
        if others := sorted(line.name.symbol for line in finding.terms() if line.value):
            why += f", where the other forces ({listing(others)}) already balance"
        return [write.equation(line, why) for line in finding.lines]
    if getattr(finding.lines[0], "reduction", None) and not write.numerals.exact:
        whys = {line: remark(line) for line in finding.lines}
        blocks += simultaneous.numbered(write, finding.lines)
        return blocks + simultaneous.solution(write, finding.lines, whys)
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


def joint_by_joint(write: Writer, findings: Sequence[Finding]) -> list[Block]:
    """A truss's forces. Each names the others from which it follows, and zeros are stated."""
    if len(findings) > 3 * WRITTEN_OUT:
        return as_formulas(write, findings, formula=False)
    blocks: list[Block] = []
    for finding in findings:
        line, *others = finding.lines
        if others or not finding.equations:
            blocks += as_equations(write, finding)
            continue
        named = write.naming(line.expr, finding.terms())
        why = finding.conditions[0].words
        blocks += _geometry(write, [finding])
        blocks.append(write.equation(line, why, formula=False).opening_with(named))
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
