"""The working of the method of least work."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

from asa_core.errors import listing
from asa_core.explain.findings import solving
from asa_core.explain.force.portion_moments import DERIVATIVES_WRITTEN_OUT, PortionMoments, kept_as
from asa_core.explain.force.releases import ReleasedWorking
from asa_core.explain.frames.data import free_diagram_blocks
from asa_core.explain.words import imposed_causes, moment_sign
from asa_core.lines.expression import ZERO, Expr, terms_of
from asa_core.lines.sheet import Line, lines_in
from asa_core.methods.force.least_work import LeastWork
from asa_core.methods.force.work import IMPOSED, Shares
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.spans import PATCH_INTEGRAL
from asa_core.working.steps import Block, Cell, Equation, Step
from asa_core.working.writer import WRITTEN_OUT

_NO_GAP = {
    "reaction": "a rigid support does not give way",
    "moment": "a rigid connection does not kink",
    "bar": "a cut does not open",
    "cut": "a cut does not open",
}


class LeastWorkWorking(ReleasedWorking):
    solved: LeastWork

    @cached_property
    def portions(self) -> PortionMoments:
        return PortionMoments(self.solved, self.write)

    def steps(self) -> Iterator[Step | None]:
        for step in super().steps():
            yield step
            if step and step.title == "Solution" and self.solved.standard:
                yield self._portal_step()

    def own_steps(self) -> Iterator[Step | None]:
        yield self._forces_step()
        yield from map(
            self._derivative_step, range(min(len(self.symbols), DERIVATIVES_WRITTEN_OUT))
        )

    def _forces_step(self) -> Step:
        solved = self.solved
        imposed = self.imposed_terms("M", "F", "R")
        blocks: list[Block | str | None] = [
            "Castigliano's theorem makes the derivative of the strain energy U, by a force, the "
            "movement along that force. So write U in terms of the redundants.",
            "Heat, misfit and settlement add the work of the forces through those movements, which "
            "makes U the complementary energy."
            if imposed
            else None,
            Equation("U", self.elastic_terms("Σ∫⟦M²¦2EI⟧ dx", "Σ⟦F²L¦2EA⟧", "Σ⟦R²¦2k⟧") + imposed),
        ]
        if solved.bent:
            blocks += [
                "M‹L› is the moment from the loads on the released structure, "
                f"{moment_sign(self.frame)}. Where a member has no load of its own, it runs "
                "straight between the end values above. The moment from a unit redundant always "
                "does, and is the derivative by it.",
                *islice(self.portions.derivations(), 2 * WRITTEN_OUT),
                self.portions.table(),
            ]
        if solved.elastic:
            blocks += [
                "A member's real tension F is its F‹L› plus each redundant times its f. So f is "
                "also the derivative of F by that redundant.",
                self._tension(solved.elastic),
                self.bar_table("∂F/∂{symbol}"),
            ]
        return Step("Forces in terms of the redundants", *blocks, *self._spring_blocks())

    def _in_redundants(self, forces: Iterable[Expr]) -> str:
        """A force, from its value in each state."""
        numerals = self.write.numerals
        text = numerals.terms(zip(map(numerals.of, forces), ["", *self.symbols]))
        return text + " + …" if len(self.states) <= len(self.symbols) else text

    def _tension(self, members: Iterable[MemberLines]) -> Equation:
        """That of the member which the most states stretch."""
        tensions = {one: [state.mean_tension(one) for state in self.states] for one in members}
        member = max(tensions, key=lambda one: sum(bool(F.value) for F in tensions[one]))
        return Equation(
            f"F‹{member.name}›", self._in_redundants(tensions[member]), why="for example"
        )

    def _spring_blocks(self) -> Iterator[Block]:
        for spring in self.solved.springs[:WRITTEN_OUT]:
            force = self._in_redundants(state[spring] for state in self.states)
            k = self.write.measure(spring.k)
            why = f"the spring's reaction {spring.name.symbol}, with k = {k}"
            yield Equation("R", force, why=why)

    def _other_terms(self, n: int, columns: list[Shares]) -> Iterator[Block]:
        """The parts of derivative n that come from springs, heat, misfit and settlement."""
        write = self.write
        by = f"∂{self.symbols[n - 1]}"
        symbols = {
            "lengthening": f"e₀ ⟦∂F¦{by}⟧",
            "curvature": f"κ∫⟦∂M¦{by}⟧ dx",
            "settlement": f"−⟦∂R¦{by}⟧ Δ‹s›",
        }
        for j, shares in enumerate(columns):
            force = f"(∂R/∂{self.symbols[j - 1]})" if j else "R‹L› "
            symbols["spring"] = f"(∂R/{by})²/k" if j == n else f"{force}(∂R/{by})/k"
            for (cause, place), share in shares.items():
                if cause in symbols:
                    line = self.solved.delta[n - 1, j - 1] if j else self.solved.gaps[n - 1]
                    why = self.share_name(cause, place)
                    numbers = write.numbers(share)
                    yield write.chain(
                        symbols[cause], numbers, expr=share, unit=write.unit(line), why=why
                    )

    def _formula(self, symbol: str) -> str:
        return self.elastic_terms(
            f"Σ∫M ⟦∂M¦∂{symbol}⟧ ⟦dx¦EI⟧", f"ΣF ⟦∂F¦∂{symbol}⟧ ⟦L¦EA⟧", f"ΣR ⟦∂R¦∂{symbol}⟧ ⟦1¦k⟧"
        )

    def _derivative_step(self, i: int) -> Step:
        solved = self.solved
        write = self.write
        n = i + 1
        symbol = self.symbols[i]
        columns = [solved.shares[kept_as(n, j)] for j in range(len(self.states))]
        rows = self._rows(columns)
        totals = self._totals(i)[: len(columns)]
        caption = "Each integral divided by its member's EI" if solved.bent else "By cause"
        if factor := self.write.stiffness:
            caption += f", leaving out the common 1/{factor}"
        imposed = self.imposed_terms(*(f"(⟦∂{letter}¦∂{symbol}⟧)" for letter in "MFR"))
        note = self.imposed_note()
        if note and not any(cause in IMPOSED for cause, _ in columns[0]):
            causes = listing(imposed_causes(self.frame.loads))
            note = f"For {symbol}, the terms from the {causes} are zero."
        heads = ["From", "Constant", *(f"× {one}" for one in self.worked_symbols)]
        return Step(
            f"The derivative for {symbol}",
            Equation(f"⟦∂U¦∂{symbol}⟧", self._formula(symbol) + imposed),
            *self.portions.integrals(n),
            note,
            *islice(self._other_terms(n, columns), 2 * WRITTEN_OUT),
            write.table(heads, [*rows, ["Total", *totals]], caption=caption + ":", has_total=True),
            self._first_constant(rows, write.unit(totals[0])) if solved.bent and not i else None,
            Equation(f"⟦∂U¦∂{symbol}⟧", self._derivative(i)) if len(self.symbols) <= 4 else None,
        )

    def _rows(self, columns: list[Shares]) -> list[list[Cell]]:
        """A row for each portion, and then for each other cause."""
        portions = self.portions.names.items()
        names = {(f"bending {n}", member.name): name for (member, n), name in portions}
        parts: dict[tuple[str, str], list[Expr]] = {}
        for j, shares in enumerate(columns):
            for (cause, place), share in shares.items():
                row = (cause, "" if cause == "stretch" and self.bars_are_summed else place)
                parts.setdefault(row, [ZERO] * len(columns))[j] += share
        for row in sorted(parts, key=lambda row: row[0] in IMPOSED):
            names.setdefault(row, self.share_name(*row))
        return [[name, *parts[row]] for row, name in names.items() if row in parts]

    def _derivative(self, i: int) -> str:
        lines = self._totals(i)
        numerals = self.write.suited_to(lines, briefly=False).numerals
        figures = max(line.figures for line in lines)
        text = numerals.terms(zip(map(numerals.of, lines), ["", *self.symbols]), figures)
        return f"⟦{text}¦{numerals.stiffness}⟧" if numerals.stiffness else text

    def _totals(self, i: int) -> list[Line]:
        """A derivative's constant, and then the coefficient of each redundant that is worked."""
        solved = self.solved
        return [solved.gaps[i], *(solved.delta[i, j] for j in range(len(solved.states) - 1))]

    def _first_constant(self, rows: list[list[Cell]], unit: str) -> Block | None:
        """The first in the table that takes any arithmetic."""
        for name, share, *_ in rows[:WRITTEN_OUT]:
            if isinstance(share, Expr) and share.value:
                write = self.write.suited_to(lines_in(share), briefly=False)
                numbers = write.numbers(share)
                if len(terms_of(share)) > 1 or not numbers.endswith("¦EI⟧"):
                    return write.chain(
                        "Constant", numbers, expr=share, unit=unit, why=f"for example, from {name}"
                    )
        return None

    def solution_step(self) -> Step:
        solved = self.solved
        reasons = listing(dict.fromkeys(_NO_GAP[one.kind] for one in solved.redundants))
        text = (
            f"Each derivative is the gap at its release. The real structure has none: {reasons}. "
            "So each is zero, and the redundants make U least. That is the theorem of least work."
        )
        if solved.springs:
            text += " The give of a spring is already in U."
        moved = [i for i in range(solved.unknowns) if solved.own_movement(i)]
        if moved:
            text = (
                "By Castigliano's theorem, each derivative is the movement along its redundant. "
                "That is zero unless the support moves, and is negative if it moves against its "
                "reaction."
            )
        if len(self.symbols) > DERIVATIVES_WRITTEN_OUT:
            text = f"The other derivatives follow in the same way. {text}"
        settled = (block for i in moved[:WRITTEN_OUT] for block in self._settled(i))
        return Step("Solution", text, *settled, *solving(self.write, solved.solved))

    def _settled(self, i: int) -> Iterator[Block]:
        """The equation of a redundant whose own support moves."""
        solved = self.solved
        write = self.write
        movement = solved.own_movement(i)
        unit = write.unit(solved.gaps[i])
        derivative = f"⟦∂U¦∂{self.symbols[i]}⟧"
        yield write.chain(derivative, write.formula(movement), expr=movement, unit=unit)
        if solved.solved.equations:
            yield Equation(self._derivative(i), write.number(movement))

    def _portal_step(self) -> Step:
        *ratios, area, thrust = self.solved.standard
        before: list[Line] = [*self.solved.sheet.all(PATCH_INTEGRAL), *ratios]
        return Step(
            "Standard result for a two-hinged portal",
            *free_diagram_blocks(self.write, self.structure),
            *self.write.equations(before),
            self.write.equation(area, "the area of the beam's free moment diagram"),
            self.write.equation(thrust, "inward at both feet"),
        )
