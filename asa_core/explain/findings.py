"""Equations of statics or geometry, and what each gave."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain, groupby

from asa_core.errors import listing
from asa_core.lines.expression import Expr, terms_of, total
from asa_core.lines.names import RATIO, Dimension
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.mechanics.checks import AGREEMENT
from asa_core.methods.elimination import Condition, Finding
from asa_core.methods.frames.free_bodies import LEVER, SHARE
from asa_core.methods.frames.members import COSINE, SINE
from asa_core.methods.loading import RIGHT, UP
from asa_core.methods.matrices import Solved
from asa_core.methods.trusses.cutting import CENTRE
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Equation, Note
from asa_core.working.writer import WRITTEN_OUT, Writer

_AXES = {RIGHT.name: "horizontal", UP.name: "vertical"}
_COFACTOR = "a cofactor: the determinant without row i and column j, negated if i + j is odd"


def _geometry(write: Writer, findings: Iterable[Finding]) -> list[Block]:
    """The lever arms and components that cannot be read straight off the figure."""
    used = (line for one in findings for equation in one.equations for line in lines_in(equation))
    return inclined_parts(write, used)


def _is_awkward(lever: Line) -> bool:
    """Whether it cannot be seen at a glance.

    That is if its pivot is no joint, or if it reaches a load at an odd place or on a slope.
    """
    parts = {line.name.quantity for line in lines_in(lever.expr)}
    if CENTRE in parts:
        return not is_figure(lever.expr)
    is_odd = abs(math.remainder(lever.value, 0.5)) > 1e-9 or not parts.isdisjoint((COSINE, SINE))
    return is_odd and lever.name.places[0].startswith("load ")


def _sloping_lever(write: Writer, lever: Line) -> Equation:
    place, way, pivot = lever.name.places
    angles = [one for one in lines_in(lever.expr) if one.name.dimension == RATIO]
    along = "" if way == place else f" along {way}"  # a sloping roller has its joint's name
    why = f"the lever arm about {pivot} of the force{along} at {place}"
    if len(angles) > 1:
        why += (
            f": its horizontal part times the height between {place} and {pivot}, and its vertical "
            "part times the distance across"
        )
    elif angles:
        why += f", one part of which passes through {pivot}"
    equation = write.equation(lever, why, formula=False)
    return equation.opening_with(write.naming(lever.expr, angles))


def inclined_parts(write: Writer, lines: Iterable[Line]) -> list[Block]:
    blocks: list[Block] = []
    levers = (
        part
        for line in dict.fromkeys(lines)
        for part in (*(lines_in(line.expr) if line.name.quantity is LEVER else ()), line)
    )
    for line in dict.fromkeys(levers):
        if line.name.quantity is SHARE:
            blocks.append(write.equation(line, line.name.label))
        elif line.name.quantity is LEVER and line.name.places[1] not in _AXES:
            blocks.append(_sloping_lever(write, line))
        elif line.name.quantity is LEVER and _is_awkward(line):
            place, axis, pivot = line.name.places
            why = f"the lever arm about {pivot} of a {_AXES[axis]} force at {place}"
            numbers = write.substitution(line)
            blocks.append(write.chain("Lever", numbers, expr=line, unit=write.unit(line), why=why))
    return blocks[: 2 * WRITTEN_OUT]


def _in_order(finding: Finding, condition: Condition, slopes: Collection[Line]) -> Expr:
    """One of its equations, with the terms as they are written: 4t, but F sin φ."""
    own = dict(zip(finding.unknowns, finding.lines))
    products = (
        force * size if any(line in slopes for line in lines_in(size)) else size * force
        for key, size in condition.coefficients.items()
        if (force := own.get(key) or finding.values.get(key))
    )
    return total(products) + condition.constant_for(finding.unit)


def _with_numbers(stated: list[list[Equation]], numbered: list[Block]) -> Iterator[Block]:
    """Each equation's forms, and then its gathered one, unless gathering leaves it as it was."""
    gathered = [block for block in numbered if isinstance(block, Equation)]
    for forms, last in zip(stated, gathered, strict=True):
        if forms[-1].parts == last.parts:
            last.why = ", ".join(filter(None, [last.why, forms.pop().why]))
        yield from (*forms, last)
    yield from (block for block in numbered if isinstance(block, Note))


def as_equations(
    write: Writer,
    finding: Finding,
    remark: Callable[[Line], str] = lambda _: "",
    slopes: Collection[Line] = (),
) -> list[Block]:
    """Each equation in its forces' names and then with those that are known, and the answers.

    Any `slopes` keep their names at first too.
    """
    blocks = _geometry(write, [finding])
    is_eliminated = getattr(finding.lines[0], "reduction", None) and not write.numerals.exact
    forms: list[list[Equation]] = []
    if 0 < len(finding.equations) <= 2 * WRITTEN_OUT:
        terms = finding.terms()
        for condition in finding.conditions:
            stated = _in_order(finding, condition, slopes)
            named = terms.union(slopes).intersection(lines_in(stated))
            forms.append([write.condition(stated, named, condition.words)])
            if named.difference(finding.lines, slopes if is_eliminated else ()):
                forms[-1].append(write.condition(_in_order(finding, condition, ()), finding.lines))
    if not finding.equations:
        why = " together with ".join(condition.words for condition in finding.conditions[:2])
        if len(finding.conditions) > 2:
            why += f" and {len(finding.conditions) - 2} more"
        if others := sorted(line.name.symbol for line in finding.terms() if line.value):
            why += f", where the other forces ({listing(others)}) already balance"
        elif len(finding.conditions) > 1:
            why += ", which hold no other force"
        return [write.equation(line, why) for line in finding.lines]
    if is_eliminated:
        whys = {line: remark(line) for line in finding.lines}
        blocks += _with_numbers(forms, simultaneous.numbered(write, finding.lines))
        return blocks + simultaneous.solution(write, finding.lines, whys)
    return [*blocks, *chain(*forms), *(write.result(line, remark(line)) for line in finding.lines)]


def as_formulas(
    write: Writer, findings: Sequence[Finding], formula: bool = True, slopes: Collection[Line] = ()
) -> list[Block]:
    """Each unknown from the equation that gives it. Those that are plainly zero are left out.

    Any `slopes` keep their names, with their subscripts.
    """
    blocks: list[Block] = []
    worked = [finding for finding in findings if finding.equations]
    for alone, run in groupby(worked, key=lambda finding: len(finding.lines) == 1):
        if alone:
            singles = list(run)
            whys = {finding.lines[0]: finding.conditions[0].words for finding in singles}
            blocks += _geometry(write, singles)
            blocks += write.equations(whys, whys, formula=formula, brief=not slopes)
        else:
            blocks += [
                block for finding in run for block in as_equations(write, finding, slopes=slopes)
            ]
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
            blocks.append(write.bare(cofactor, "" if count else _COFACTOR, formula=count < 2))
        blocks += [
            write.bare(solved.determinant, "along the first row" if solved.cofactors else ""),
            "The other cofactors follow by symmetry. Divide each by the determinant."
            if solved.cofactors
            else "Exchange the two entries on the diagonal, change the signs of the other two, and "
            "divide each by the determinant.",
            write.bare(solved.inverse[0, 0], "and so on", formula=False),
            write.numbered_matrix(f"{name}⁻¹", solved.inverse, len(solved.unknowns)),
            "Multiply the right-hand sides by it:",
        ]
    elif len(solved.unknowns) > 1:
        blocks.append("Solving these together:")
    return blocks + list(write.equations(solved.unknowns, formula=len(solved.unknowns) == 1))


def balance(
    write: Writer, symbol: str, expr: Expr, dimension: Dimension, why: str
) -> Iterator[Equation]:
    """A sum that should come to zero, unless it has no terms. Only rounding noise is dropped."""
    largest = max((abs(term.value) for term in terms_of(expr)), default=0)
    if not largest:
        return
    write = write.suited_to(lines_in(expr), briefly=False)
    unit = write.numerals.unit(dimension)
    numbers = write.numbers(expr, dimension)
    if write.numerals.exact:
        yield write.chain(symbol, numbers, expr=expr, unit=unit, why=why)
    else:
        left = expr.value if abs(expr.value) > AGREEMENT * largest else 0.0
        yield Equation(symbol, numbers, value=write.sign(dimension) * left, unit=unit, why=why)
