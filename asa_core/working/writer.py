"""Lines as blocks of working: the formula, the numbers put into it, and the result."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain
from typing import Any

from asa_core.lines.calculus import Integral, Series
from asa_core.lines.expression import Expr, Sum, terms_of
from asa_core.lines.names import FORCE, RATIO, ROTATION, Dimension
from asa_core.lines.sheet import Line, Named, figures_of, is_figure, lines_in
from asa_core.lines.traced import Traced
from asa_core.notation import decimals_for, num, rounded, terms, times
from asa_core.working.integrals import IntegralSetter
from asa_core.working.numerals import Numerals, stiffness_factor
from asa_core.working.steps import (
    Block,
    Cell,
    Equation,
    Matrix,
    Note,
    Table,
    shown_value,
    with_unit,
)
from asa_core.working.typeset import (
    InNumbers,
    InSymbols,
    WithParts,
    dimension_of,
    without_subscripts,
)

WRITTEN_OUT = 12
"""So many lines of a kind are written out, and the rest are tabled."""
ROUNDING = "Rounding"
_PER_RADIAN = FORCE / ROTATION
"""It is also that of a moment for each unit of movement."""
_TABLED = 200
_TERMS_IN_SYMBOLS = 8
_TERMS_IN_NUMBERS = 40


def _only_adds(line: Line) -> bool:
    """Whether it is a sum of bare figures, which only their symbols tell apart."""
    return all(map(is_figure, terms_of(line.expr)))


class Writer:
    """Writes the lines of one problem, in the given numerals and the reader's sign convention."""

    def __init__(self, numerals: Numerals, anticlockwise: bool = False) -> None:
        self.numerals = numerals
        self.problem = numerals.problem
        self.stiffness = numerals.stiffness
        self.anticlockwise = anticlockwise
        self.sense = "anticlockwise" if anticlockwise else "clockwise"
        self._in_numbers = InNumbers(numerals, anticlockwise)
        self._numbered: dict[tuple[Line, int], int] = {}
        self._shares: dict[object, dict[Line | None, Any]] = {}
        """Those of each sum that has been gathered, since several equations may quote it."""

    @cached_property
    def in_decimals(self) -> "Writer":
        writer = Writer(Numerals(self.problem), self.anticlockwise)
        writer._numbered = self._numbered
        return writer

    def equation_number(self, unknowns: Sequence[Line], row: int) -> int:
        """That of one row in the solving of a system. The numbers run on through an answer."""
        return self._numbered.setdefault((unknowns[0], row), len(self._numbered) + 1)

    def suited_to(self, exprs: Iterable[Expr], briefly: bool = True) -> "Writer":
        """This writer, unless some of these values would be too long in letters."""
        return self if self.numerals.can_write(exprs, briefly) else self.in_decimals

    def sign(self, dimension: Dimension) -> int:
        return -1 if self.anticlockwise and dimension.clockwise else 1

    def in_units(self, dimension: Dimension) -> str:
        """' in kN', for a caption. Letters have no units."""
        unit = self.numerals.unit(dimension)
        return f" in {unit}" if unit else ""

    def heading(self, text: str, dimension: Dimension) -> str:
        """'F (kN)', for a column."""
        unit = self.numerals.unit(dimension)
        if unit == text:
            return f"Relative {text}"
        return f"{text} ({unit})" if unit else text

    def measure(self, expr: Expr) -> str:
        """A value with its unit, for a sentence."""
        if not expr.value:
            return "0"
        unit = self.numerals.unit(dimension_of(expr))
        return with_unit(self.number(expr), unit)

    def series(self, series: Series, times: str = "") -> str:
        return self._in_numbers.series(series, times)

    def chain(
        self, symbol: str, *parts: str, expr: Expr, unit: str = "", why: str = ""
    ) -> Equation:
        """symbol = each part = the value of `expr`."""
        if not self.numerals.exact:
            return Equation(symbol, *parts, value=self.value(expr), unit=unit, why=why, source=expr)
        exact = self.number(expr, inline=False)
        decimal = not self.problem.symbols and not re.fullmatch(r"−?\d+(EI|EA)?", exact)
        return Equation(
            symbol,
            *parts,
            value=self.value(expr),
            unit=unit,
            why=why,
            exact=exact,
            source=expr,
            decimal=decimal and bool(unit or not dimension_of(expr).stiffness),
        )

    def with_texts(self, block: Table | Matrix) -> Table | Matrix:
        """The same table or matrix, with its cells in these numerals wherever they can be."""
        cells = block.entries.values() if isinstance(block, Matrix) else chain(*block.cells)
        if isinstance(block, Matrix) and block.is_large:
            return block
        turned = isinstance(block, Table) and block.anticlockwise
        texts: dict[Cell, str] = {
            cell: self.numerals.text(
                self.numerals.of(cell) * (self.sign(dimension_of(cell)) if turned else 1)
            )
            for cell in cells
            if isinstance(cell, Expr) and self.numerals.can_write([cell])
        }
        return replace(block, texts=texts)

    def value(self, expr: Expr) -> float:
        return shown_value(expr, self.anticlockwise)

    def number(self, expr: Expr, inline: bool = True) -> str:
        if not self.numerals.exact or not self.numerals.can_write([expr]):
            return num(self.value(expr), figures_of(expr))
        return self.numerals.text(self.numerals.of(expr) * self.sign(dimension_of(expr)), inline)

    def limits(self, ends: Iterable[Expr]) -> str:
        return " to ".join(map(self.number, ends))

    def unit(self, line: Line) -> str:
        unit = line.name.quantity.unit or self.numerals.unit(line.name.dimension)
        if line.name.dimension != _PER_RADIAN or "·" not in unit:
            return unit
        is_force = any(one.name.quantity.dimension == FORCE for one in self._with_parts(line))
        return f"{self.problem.units.force}/rad" if is_force else unit

    def stated(self, line: Line) -> str:
        """A line's symbol and value, for a sentence."""
        return f"{line.name.symbol} = {self.result(line).result}"

    def formula(self, expr: Expr, dimension: Dimension = RATIO, brief: bool = True) -> str:
        if len(terms_of(expr)) > _TERMS_IN_SYMBOLS:
            return ""
        return InSymbols(self.numerals, expr, self.anticlockwise, brief).text(expr, dimension)

    def numbers(self, expr: Expr, dimension: Dimension = RATIO, inline: bool = False) -> str:
        """An `inline` one is set to fit a row of a table."""
        if len(terms_of(expr)) > _TERMS_IN_NUMBERS:
            return ""
        return self._in_numbers.text(expr, dimension, inline)

    def _term_values(self, line: Line) -> str:
        """The value of each term, where a sum has several that take some working."""
        expr = line.expr
        dimension = line.name.dimension
        if not isinstance(expr, Sum) or sum(not is_figure(term) for term in expr.terms) < 2:
            return ""
        sign = self.sign(dimension)
        factor = stiffness_factor(dimension.stiffness, self.stiffness)
        values = self.numerals.terms(
            ((sign * self.numerals.of(term), "") for term in expr.terms), line.figures
        )
        return f"({values}){factor}" if factor else values

    def equation(
        self, line: Line, why: str = "", *, formula: bool = True, brief: bool = True
    ) -> Equation:
        """One line, in full. Without its `formula`, only the numbers are put in.

        A `brief` formula leaves out the subscripts that it can do without.
        """
        if self.numerals.exact and not self.numerals.can_write(self._with_parts(line)):
            if self.problem.symbols:
                why = ", ".join(filter(None, [why, "at the samples"]))
            return self.in_decimals.equation(line, why, formula=formula, brief=brief)
        parts = []
        if line.kind == "formula" and isinstance(line.expr, Integral):
            parts = IntegralSetter(self.numerals, line.expr).chain()
        elif line.kind == "formula":
            dimension = line.name.dimension
            if formula:
                parts.append(self.formula(line.expr, dimension, brief))
            if not is_figure(line.expr):
                parts.append(self.substitution(line))
            if len(terms_of(line.expr)) <= _TERMS_IN_NUMBERS:
                parts.append(self._term_values(line))
        return self.chain(line.name.symbol, *parts, expr=line, unit=self.unit(line), why=why)

    def _with_parts(self, line: Line) -> list[Line]:
        return [line, *lines_in(line.expr)] if line.kind == "formula" else [line]

    def equations(
        self,
        lines: Iterable[Line],
        whys: Mapping[Line, str] | None = None,
        *,
        formula: bool = True,
        brief: bool = True,
    ) -> list[Block]:
        """Lines of a kind. A formula is not given twice running, and a long run ends in a table."""
        lines = list(lines)
        whys = whys or {}
        count = len(lines) if len(lines) <= WRITTEN_OUT + 4 else WRITTEN_OUT // 2
        blocks: list[Block] = []
        last = ""
        for line in lines[:count]:
            shape = ""
            if formula and line.kind == "formula" and not is_figure(line.expr):
                shape = without_subscripts(self.formula(line.expr, line.name.dimension))
            new = formula and (not shape or shape != last or _only_adds(line))
            blocks.append(self.equation(line, whys.get(line, ""), formula=new, brief=brief))
            last = shape or last
        if rest := lines[count : count + _TABLED]:
            rows: list[list[Cell]] = [
                [line.name.symbol, self.substitution(line, True), line, whys.get(line)]
                for line in rest
            ]
            width = 4 if whys else 3
            heads = ["Likewise", "Numbers put in", "Value", ""]
            blocks.append(self.table(heads[:width], [row[:width] for row in rows]))
        if left := len(lines[count + _TABLED :]):
            blocks.append(Note(f"{left:,} more follow in the same way."))
        return blocks

    def substitution(self, line: Line, inline: bool = False) -> str:
        """A line's numbers. A common EI that merely cancels between earlier results is left out."""
        if line.kind != "formula" or len(terms_of(line.expr)) > _TERMS_IN_NUMBERS:
            return ""
        setter = self.suited_to(self._with_parts(line), briefly=False)._in_numbers
        if setter.stiffness and not line.name.dimension.stiffness:
            used = lines_in(line.expr)
            if not any(one.kind == "given" and one.name.dimension.stiffness for one in used):
                setter = InNumbers(self.numerals, self.anticlockwise, bare=True)
        return setter.text(line.expr, line.name.dimension, inline)

    def result(self, line: Line, why: str = "") -> Equation:
        """A line's value alone, where the equation that gives it has just been shown."""
        return self.chain(line.name.symbol, expr=line, unit=self.unit(line), why=why)

    def bare(self, line: Line, why: str = "", *, formula: bool = True) -> Equation:
        """A line with no unit, and with any common EI left out."""
        symbols = self.formula(line.expr) if formula else ""
        numbers = InNumbers(self.numerals, bare=True).text(line.expr, RATIO)
        return self.chain(line.name.symbol, symbols, numbers, expr=line, why=why)

    def worked(self, expr: Expr) -> str:
        """A table's cell that shows its own arithmetic."""
        if not isinstance(expr, Line) or expr.kind != "formula" or is_figure(expr.expr):
            return Traced(self.number(expr), expr)
        factor = stiffness_factor(expr.name.dimension.stiffness, self.stiffness)
        result = with_unit(self.number(expr), factor, space="")
        return Traced(f"{self.substitution(expr, True)} = {result}", expr)

    def function(self, symbol: str, *forms: Expr | None, why: str = "") -> Equation:
        """A function as it is first written, and multiplied out."""
        return Equation(
            symbol, *(self.numbers(form) for form in forms if form is not None), why=why
        )

    def naming(self, expr: Expr, named: Collection[Line]) -> str:
        """An expression with its numbers put in, except that some lines keep their symbols."""
        return InNumbers(self.numerals, self.anticlockwise, named).text(expr, dimension_of(expr))

    def condition(self, expr: Expr, unknowns: Collection[Line], why: str = "") -> Equation:
        """An equation with its known numbers put in."""
        return Equation(self.naming(expr, unknowns), "0", why=why)

    def _coefficients(self, expr: Expr, unknowns: Sequence[Line]) -> tuple[dict[Line, Any], Any]:
        """Each unknown's coefficient, and the constant, in the reader's signs."""
        sign = self.sign(dimension_of(expr))
        key = (tuple(terms_of(expr)), tuple(unknowns))
        if key not in self._shares:
            self._shares[key] = self.numerals.shares(expr, set(unknowns))
        shares = self._shares[key]
        coefficients = {
            line: sign * self.sign(line.name.dimension) * shares[line]
            for line in unknowns
            if line in shares
        }
        return coefficients, sign * shares.get(None, 0)

    def linear_parts(
        self, expr: Expr, unknowns: Sequence[Line]
    ) -> tuple[list[tuple[Any, str]], Any]:
        """The same, with each coefficient beside its unknown's symbol."""
        coefficients, constant = self._coefficients(expr, unknowns)
        parts = []
        for line, size in coefficients.items():
            factor = stiffness_factor(-line.name.dimension.stiffness, self.stiffness)
            parts.append((size, factor + line.name.symbol))
        return parts, constant

    def gathered(
        self, expr: Expr, unknowns: Sequence[Line], why: str = "", digits: int = 5
    ) -> Equation:
        """An equation with like terms gathered, and its constant on the right."""
        parts, constant = self.linear_parts(expr, unknowns)
        right = self.numerals.text(-constant, digits=digits)
        return Equation(self.numerals.terms(parts, digits), right, why=why)

    def in_terms(self, expr: Expr, unknowns: Sequence[Line]) -> str:
        parts, constant = self.linear_parts(expr, unknowns)
        return self.numerals.terms([(constant, ""), *parts])

    def with_parts(self, expr: Expr, unknowns: Sequence[Line]) -> Equation | str:
        """An equation with each named part put in, as `in_unknowns` left it."""
        if len(terms_of(expr)) > _TERMS_IN_SYMBOLS:
            return ""
        return Equation(self._with_parts_put_in(unknowns).text(expr, dimension_of(expr)), "0")

    def _with_parts_put_in(self, unknowns: Sequence[Line]) -> WithParts:
        parts = partial(self.in_terms, unknowns=unknowns)
        return WithParts(self.numerals, self.anticlockwise, unknowns, parts)

    def in_unknowns(self, named: Named, unknowns: Sequence[Line], *, formula: bool) -> Equation:
        """An expression in unknowns: its formula, its numbers, and its like terms gathered."""
        dimension = named.name.dimension
        return Equation(
            named.name.symbol,
            self.formula(named.inner, dimension) if formula else "",
            self._with_parts_put_in(unknowns).text(named.inner, dimension),
            self.in_terms(named, unknowns),
        )

    def put_back(self, named: Named, unknowns: Sequence[Line]) -> str:
        """The gathered form that `in_unknowns` ends with, now that the unknowns have values."""
        coefficients, constant = self._coefficients(named, unknowns)
        products = (times(size, self.value(line)) for line, size in coefficients.items())
        return terms([(constant, ""), *products])

    def table(self, columns: Sequence[str], rows: Sequence[Sequence[Cell]], **keys: Any) -> Table:
        return Table(columns, rows, anticlockwise=self.anticlockwise, **keys)

    def decimals(self, cells: Iterable[Cell]) -> int:
        sizes = (abs(cell.value) for cell in cells if isinstance(cell, Expr))
        return decimals_for(max(sizes, default=0.0))

    def rounding(self, rows: Sequence[Sequence[Cell]], decimals: int) -> list[list[Cell]]:
        """A row for what rounding the cells takes from each column, if it takes anything.

        It comes from the cells alone and never from a total, so it cannot hide a wrong one.
        """
        if self.numerals.exact:
            return []
        lost: list[Cell] = []
        for column in list(zip(*rows))[1:]:
            values = [self.value(cell) for cell in column if isinstance(cell, Expr)]
            shown = sum(rounded(value, decimals) for value in values)
            lost.append(rounded(rounded(sum(values), decimals) - shown, decimals) or None)
        return [[ROUNDING, *lost]] if any(lost) else []

    def numbered_matrix(
        self, name: str, entries: Mapping[tuple[int, int], Expr], size: int
    ) -> Matrix:
        return self.matrix(name, entries, [str(n) for n in range(1, size + 1)])

    def matrix(
        self,
        name: str,
        entries: Mapping[tuple[int, int], Expr],
        rows: Sequence[str],
        columns: Sequence[str] | None = None,
        marked: Collection[tuple[int, int]] = (),
    ) -> Matrix:
        """Entries by row and column, counted from 0. Any that is left out is zero."""
        first = next((entry for entry in entries.values() if entry), None)
        power = dimension_of(first).stiffness if first else 0
        factor = stiffness_factor(power, self.stiffness)
        factor = "1" + factor if factor.startswith("/") else factor
        return Matrix(name, entries, rows, columns or rows, factor, marked)
