"""The working of simultaneous equations: numbered, eliminated, and substituted back."""

from collections.abc import Iterator, Mapping, Sequence

from asa_core.lines.expression import Expr
from asa_core.lines.reduction import FIGURES, Reduction
from asa_core.lines.sheet import Line
from asa_core.notation import num, terminates, terms, times
from asa_core.working.numerals import stiffness_factor
from asa_core.working.steps import PATTERN_FROM, Block, Equation, Note
from asa_core.working.typeset import dimension_of
from asa_core.working.writer import Writer


def numbered(write: Writer, unknowns: Sequence[Line]) -> list[Block]:
    """The equations that were solved for these unknowns, with like terms gathered."""
    if len(unknowns) >= PATTERN_FROM:
        return []
    reduction = getattr(unknowns[0], "reduction", None)
    digits = reduction.figures() if reduction and not write.numerals.exact else FIGURES
    blocks: list[Block] = []
    for row, line in enumerate(unknowns):
        why = f"equation {write.equation_number(unknowns, row)}" if len(unknowns) > 1 else ""
        blocks.append(write.gathered(line.expr, unknowns, why, digits))
    if digits > FIGURES:
        text = "These nearly cancel as they are solved, so all that leads to them has more figures."
        blocks.insert(0, Note(text))
    return blocks


def _over(top: list[tuple[float, str]], coefficient: float, factor: str) -> str:
    """Some `terms` over an unknown's coefficient, which is not written if it is just 1 or −1."""
    if factor or num(abs(coefficient)) != "1":
        return f"⟦{terms(top)}¦{num(coefficient)}{factor}⟧"
    return terms((size if coefficient > 0 else -size, rest) for size, rest in top)


def divided(write: Writer, line: Line, left: Expr, right: float = 0, why: str = "") -> Equation:
    """A lone unknown is its equation's right-hand side over its coefficient."""
    if write.numerals.exact:
        return write.result(line, why)
    ((coefficient, _),), constant = write.linear_parts(left, [line])
    constant -= right
    factor = stiffness_factor(-line.name.dimension.stiffness, write.stiffness)
    numbers = _over([(-constant, "")], coefficient, factor) if constant else ""
    return write.chain(line.name.symbol, numbers, expr=line, unit=write.unit(line), why=why)


def solution(
    write: Writer, unknowns: Sequence[Line], whys: Mapping[Line, str] | None = None
) -> list[Block]:
    """How the numbered equations give their unknowns."""
    reduction = getattr(unknowns[0], "reduction", None)
    if len(unknowns) == 1 and unknowns[0].kind == "solved" and not write.numerals.exact:
        return [
            divided(write, unknowns[0], unknowns[0].expr, why=(whys or {}).get(unknowns[0], ""))
        ]
    if reduction is None or write.numerals.exact:
        opening = [Note("Solving these together:")] if len(unknowns) > 1 else []
        return [*opening, *write.equations(unknowns, whys)]
    return list(_Elimination(write, unknowns, reduction).blocks(whys or {}))


class _Elimination:
    """An anticlockwise reader sees some rows, and some unknowns, with their signs changed."""

    def __init__(self, write: Writer, unknowns: Sequence[Line], reduction: Reduction) -> None:
        self.write = write
        self.unknowns = unknowns
        self.reduction = reduction
        self.digits = reduction.figures()
        self.row_signs = [write.sign(dimension_of(line.expr)) for line in unknowns]
        self.signs = [write.sign(line.name.dimension) for line in unknowns]
        self.factors = [
            stiffness_factor(-line.name.dimension.stiffness, write.stiffness) for line in unknowns
        ]
        self.names = [write.equation_number(unknowns, row) for row in range(len(unknowns))]

    def _shown(self, i: int, row: list[float]) -> list[float]:
        return [self.row_signs[i] * sign * size for sign, size in zip([*self.signs, 1], row)]

    def blocks(self, whys: Mapping[Line, str]) -> Iterator[Block]:
        symbols = [factor + line.name.symbol for factor, line in zip(self.factors, self.unknowns)]
        operations = self.reduction.operations
        if operations:
            first = self.unknowns[0].name.symbol
            yield Note(f"Eliminate {first if len(symbols) == 2 else 'one unknown at a time'}.")
        for count, (i, k, multiple, row) in enumerate(operations, len(symbols)):
            share = self.row_signs[i] * self.row_signs[k] * multiple
            size = num(abs(share))
            if not terminates(share, 2):  # it could not be seen at a glance
                pivot = abs(self.reduction.triangle[k][k])
                size = f"({num(abs(share) * pivot, self.digits)} ÷ {num(pivot, self.digits)})"
            factor = "" if size == "1" else f"{size} × "
            taken = f"{'−' if share > 0 else '+'} {factor}({self.names[k]})"
            number = self.write.equation_number(self.unknowns, count)
            why = f"equation {number}, which is ({self.names[i]}) {taken}"
            self.names[i] = number
            *coefficients, right = self._shown(i, row)
            left = terms(zip(coefficients, symbols), self.digits)
            yield Equation(left, num(right, self.digits), why=why)
        yield Note("Substitute back, starting from the last.")
        for k in reversed(range(len(symbols))):
            yield self._substituted(k, whys.get(self.unknowns[k], ""))

    def _substituted(self, k: int, remark: str) -> Equation:
        *coefficients, right = self._shown(k, self.reduction.triangle[k])
        known = [
            times(-size, self.write.value(line))
            for size, line in list(zip(coefficients, self.unknowns))[k + 1 :]
        ]
        top = [(right, ""), *known]
        line = self.unknowns[k]
        return self.write.chain(
            line.name.symbol,
            _over(top, coefficients[k], self.factors[k]),
            expr=line,
            unit=self.write.unit(line),
            why=", ".join(filter(None, [f"from ({self.names[k]})", remark])),
        )
