"""Least work's bending, portion by portion: M in the redundants, and ∫M ∂M/∂X dx."""

from collections.abc import Iterator, Sequence

from asa_core.explain.frames.data import LOAD_DISTANCES
from asa_core.lines.calculus import Integral, Series
from asa_core.lines.expression import ZERO, Expr, nonzero
from asa_core.lines.sheet import Line, lines_in, same_size
from asa_core.methods.elimination import lines_of
from asa_core.methods.force.least_work import LeastWork
from asa_core.methods.force.states import State
from asa_core.methods.force.work import straight_line
from asa_core.methods.frames.members import MemberLines
from asa_core.working.integrals import (
    InFractions,
    IntegralSetter,
    as_factor,
    chain_with_unknowns,
    with_unknowns,
)
from asa_core.working.steps import Block, Cell, Equation, Note, Table
from asa_core.working.writer import Writer

DERIVATIVES_WRITTEN_OUT = LeastWork.first_worked
_WORKED_IN_FULL = 3
"""So many redundants have all their working. A later one has that of its first portion."""
_MOST_TERMS = 16
"""No more portions are integrated in one derivative, once their terms have come to this."""


def kept_as(n: int, j: int) -> tuple[int, int]:
    """Where the product of redundant n's forces and cause j's is, since it is worked only once."""
    return (j, n) if 0 < j < n else (n, j)


def for_integrating(write: Writer, symbol: str, expr: Expr, series: Series, why: str) -> Equation:
    """A function as it is first written, multiplied out, and in any fractions that are used."""
    forms = (write.numbers(expr), write.numbers(series), InFractions(write.numerals).series(series))
    return Equation(symbol, *forms, why=why)


class PortionMoments:
    def __init__(self, solved: LeastWork, write: Writer) -> None:
        self.solved = solved
        self.write = write
        self.setter = InFractions(write.numerals)
        self.loaded, *self.units = solved.states
        self.unknowns = ["", *(redundant.symbol for redundant in solved.redundants)]
        """What multiplies the moment from each cause."""
        self.names: dict[tuple[MemberLines, int], str] = {}
        """Of each portion, by its member and its number there."""
        for member in solved.bent:
            moments = solved.moments_in(member, self.loaded)
            for number, (portion, _) in enumerate(moments, 1):
                limits = f", x = {write.limits(portion.limits)}" if len(moments) > 1 else ""
                self.names[member, number] = member.name + limits

    def _functions(self, member: MemberLines, number: int) -> list[Series]:
        """A portion's moment from each cause."""
        moments_in = self.solved.moments_in
        rates = (moments_in(member, unit)[0].series for unit in self.units)
        return [moments_in(member, self.loaded)[number - 1].series, *rates]

    def _moment(self, setter: InFractions, functions: Sequence[Series]) -> str:
        pairs = zip(functions, self.unknowns)
        return with_unknowns((setter.series(one), unknown) for one, unknown in pairs if one)

    def _ending(self, left_out: Sequence[Series] = ()) -> str:
        """Dots, where there may be more terms than are written."""
        return " + …" if any(left_out) or len(self.units) < self.solved.unknowns else ""

    def derivations(self) -> Iterator[Block]:
        """Each function that takes any working."""
        stated = set(lines_of(self.loaded.solver.findings))
        if any(member.across.points for member in self.solved.bent):
            yield Note(LOAD_DISTANCES)
        for member in self.solved.bent:
            if len(self.units) <= _WORKED_IN_FULL:
                for unit, symbol in zip(self.units, self.unknowns[1:]):
                    yield from self._straight(member, unit, f"⟦∂M¦∂{symbol}⟧", f"for {symbol} = 1")
            if member.across:
                yield from self._from_loads(member, stated)
            else:
                yield from self._straight(member, self.loaded, "M‹L›", "under the loads")

    def _straight(
        self, member: MemberLines, state: State, symbol: str, cause: str
    ) -> Iterator[Block]:
        """A moment that runs straight between its end values, unless they are the same."""
        write = self.write
        origin = self.solved.origins[member]
        near, far = (nonzero(state.sagging(end)) for end in (origin, origin.far))
        if not same_size(near, far):
            why = (
                f"in {member.name}: {cause}, M is {write.number(near)} at {origin.joint} and "
                f"{write.number(far)} at {origin.far.joint}"
            )
            (moment,) = self.solved.moments_in(member, state)
            straight = write.numbers(straight_line(member, near, far))
            yield Equation(symbol, straight, self.setter.series(moment.series), why=why)

    def _from_loads(self, member: MemberLines, stated: set[Line]) -> Iterator[Block]:
        write = self.write
        origin = self.solved.origins[member]
        for portion, series in self.solved.moments_in(member, self.loaded):
            V = self.loaded.shear(member, origin) if portion.limits[0] is ZERO else None
            if V is not None and V.value and V not in stated:
                why = f"its end shear, by moments about {origin.far.joint}"
                yield write.equation(V, why, formula=False)
            why = f"in {member.name}, for x = {write.limits(portion.limits)} from {origin.joint}"
            function = for_integrating(write, "M‹L›", portion.moment, series, why)
            yield function.opening_with(write.formula(portion.moment))

    def table(self) -> Table:
        shown = self.unknowns[1 : DERIVATIVES_WRITTEN_OUT + 1]
        rows: list[list[Cell]] = []
        for member, number in self.names:
            portion, _ = self.solved.moments_in(member, self.loaded)[number - 1]
            functions = self._functions(member, number)
            rows.append(
                [
                    member.name,
                    self.solved.origins[member].joint,
                    self.write.limits(portion.limits),
                    member.EI,
                    self._moment(self.setter, functions) + self._ending(),
                    *map(self.setter.series, functions[1 : len(shown) + 1]),
                ]
            )
        heads = ["Portion", "x from", "x", "EI", "M", *(f"∂M/∂{symbol}" for symbol in shown)]
        return self.write.table(heads, rows)

    def integrals(self, n: int) -> Iterator[Block]:
        """∫M ∂M/∂X dx for redundant n, in each portion that it bends."""
        room = _MOST_TERMS if n <= _WORKED_IN_FULL else 1
        for member, number in self.names:
            parts = {
                j: line
                for j in range(DERIVATIVES_WRITTEN_OUT + 1)
                if (line := self.solved.integrals.get((member, number, *kept_as(n, j))))
            }
            if parts and room <= 0:
                yield Note("The other portions follow in the same way.")
                return
            if parts:
                room -= len(parts)
                yield self._integral(n, member, number, parts)

    def _integral(self, n: int, member: MemberLines, number: int, parts: dict[int, Line]) -> Block:
        """Its `parts` are by the number of their cause in M."""
        why = f"along {self.names[member, number]}"
        used = (one for line in parts.values() for one in (line, *lines_in(line.expr)))
        numerals = self.write.suited_to(used, briefly=False).numerals
        if numerals is not self.write.numerals and numerals.problem.symbols:
            why += ", at the samples"
        terms = [
            (line.expr, self.unknowns[j])
            for j, line in parts.items()
            if isinstance(line.expr, Integral)
        ]
        setter = IntegralSetter(numerals, terms[0][0])
        functions = self._functions(member, number)
        count = DERIVATIVES_WRITTEN_OUT + 1
        ending = self._ending(functions[count:])
        factors = (self._moment(setter, functions[:count]) + ending, setter.series(functions[n]))
        values = ((numerals.of(line), self.unknowns[j]) for j, line in parts.items())
        return Equation(
            f"∫M ⟦∂M¦∂{self.unknowns[n]}⟧ dx",
            setter.integral(setter.whole, " × ".join(map(as_factor, factors))),
            *chain_with_unknowns(numerals, terms, ending),
            numerals.terms(values, max(line.figures for line in parts.values())) + ending,
            why=why,
        )
