"""The working of the flexibility method."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from asa_core.drawing.panel import Panel
from asa_core.drawing.released import state_panel
from asa_core.explain.findings import solving
from asa_core.explain.force.releases import TERMS_IN_A_ROW, ReleasedWorking
from asa_core.explain.frames.data import free_diagram_blocks, part_load_blocks
from asa_core.explain.words import moment_sign
from asa_core.lines.expression import ZERO, terms_of
from asa_core.lines.sheet import Line
from asa_core.methods.force.flexibility import FREE_SLOPE
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step
from asa_core.working.writer import WRITTEN_OUT

_ROW_LENGTH = 80
_PRODUCTS = (
    "Where m runs straight from m‹a› to m‹b›, and M from M‹a› to M‹b›:",
    Equation("∫⟦mM¦EI⟧ dx", "⟦L(2m‹a› M‹a› + m‹a› M‹b› + m‹b› M‹a› + 2m‹b› M‹b›)¦6EI⟧"),
    "For two triangles that is LmM/3EI, or LmM/6EI if they face each other. For two rectangles it "
    "is LmM/EI, and if just one is a rectangle, it is that one's height times the other's area, "
    "over EI. An ordinate of 1 is not written.",
)


class FlexibilityWorking(ReleasedWorking):
    def own_steps(self) -> Iterator[Step | None]:
        yield self._diagrams_step()
        yield self._spans_step()
        yield self._load_step()
        yield self._matrix_step()

    def _panel(self, n: int) -> Panel:
        state = self.states[n]
        members = self.structure.members
        return state_panel(
            self.solved.released,
            n,
            {name: [state.sagging(end).value for end in m.ends] for name, m in members.items()},
            {name: state.mean_tension(member).value for name, member in members.items()},
        )

    def _diagrams_step(self) -> Step:
        write = self.write
        panels = partial(map, self._panel, range(len(self.states)))
        blocks: list[Block | str | None] = [
            "A small letter with a number is from a unit value of that redundant.",
            Sketch("the load diagram and the unit diagrams", lambda: list(panels())),
        ]
        if len(self.symbols) > WRITTEN_OUT:
            blocks.append(
                f"The first {WRITTEN_OUT} of the {len(self.symbols)} redundants are written out. "
                "The others follow in the same way."
            )
        rows: list[list[Cell]] = []
        for member in self.solved.bent:
            moments = (state.sagging(end) for state in self.states for end in member.ends)
            rows.append([member.name, member.L, member.EI, *moments])
        if rows:
            names = ["M‹L›", *(f"m‹{n}›" for n in range(1, len(self.states)))]
            blocks.append(
                write.table(
                    ["Member", "L", "EI", *["first", "second"] * len(names)],
                    rows,
                    caption=f"The moment at each member's two ends, {moment_sign(self.frame)}:",
                    groups=[("", 3), *((name, 2) for name in names)],
                )
            )
        return Step("Load and unit diagrams", *blocks, self.bar_table("f{number}"))

    def _spans_step(self) -> Step | None:
        sheet = self.solved.sheet
        if not (slopes := sheet.all(FREE_SLOPE)):
            return None
        return Step(
            "Free moment diagrams",
            "On a loaded member, M‹L› is the straight line between its end values, plus the "
            "diagram of a simple span. That diagram turns each end through θ = Ax̄/LEI, where A is "
            "its area and x̄ its centroid's distance from the other end.",
            *free_diagram_blocks(self.write, self.structure),
            *part_load_blocks(self.write, sheet, "the slope ⟦Wab(L + b)¦6EIL⟧"),
            *self.write.equations(slopes),
        )

    def _formula(self, M: str, F: str, R: str) -> str:
        return self.elastic_terms(f"Σ∫⟦m‹i› {M}¦EI⟧ dx", f"Σ⟦f‹i› {F} L¦EA⟧", f"Σ⟦r‹i› {R}¦k⟧")

    def _coefficient(self, line: Line, pair: tuple[int, int], tabled: bool) -> list[Block]:
        """In one row, or if it has many or unlike parts, as a table of them."""
        write = self.write
        shares = self.solved.shares[pair]
        causes = {cause for cause, _ in shares}
        if causes == {"stretch"} and self.bars_are_summed:
            return [write.result(line, "from the table")]
        plain = causes <= {"bending", "span"} and len(terms_of(line.expr)) <= TERMS_IN_A_ROW
        if tabled and plain and len(shares) > 1:
            plain = len(write.numbers(line.expr)) <= _ROW_LENGTH
        if plain or not tabled or len(shares) > 3 * WRITTEN_OUT:
            return [write.equation(line, formula=False)]
        return [self.shares_table(line, shares, self.bars_are_summed)]

    def _load_step(self) -> Step:
        solved = self.solved
        text = "By virtual work, the gap that opens at each release is a sum over the members."
        if any(redundant.is_moment for redundant in solved.redundants):
            text += " Where a moment is released the gap is an angle, and is written θ."
        formula = self._formula("M‹L›", "F‹L›", "R‹L›") + self.imposed_terms("m‹i›", "f‹i›", "r‹i›")
        blocks: list[Block | str] = [text, Equation("Δ‹iL›", formula), self.imposed_note()]
        if solved.springs:
            blocks.append(
                "A spring of stiffness k gives way by R‹L›/k under its reaction R‹L› to the loads, "
                "and its reaction r to a unit redundant works through that."
            )
        if solved.bent:
            blocks += _PRODUCTS
        if solved.sheet.all(FREE_SLOPE):
            why = "for a free diagram, since m is straight"
            blocks.append(Equation("∫⟦mM¦EI⟧ dx", "m‹a› θ‹a› + m‹b› θ‹b›", why=why))
        for i, gap in enumerate(solved.gaps[:WRITTEN_OUT], 1):
            blocks += self._coefficient(gap, (i, 0), i <= 3)
        return Step("Load displacements", *blocks)

    def _matrix_step(self) -> Step:
        delta = self.solved.delta
        why = "δ‹ji› is the same, by Maxwell's theorem"
        blocks: list[Block] = [Equation("δ‹ij›", self._formula("m‹j›", "f‹j›", "r‹j›"), why=why)]
        upper = {(i + 1, j + 1): line for (i, j), line in delta.items() if i <= j < WRITTEN_OUT}
        if len(self.symbols) <= 3:
            blocks += [
                b for pair, line in upper.items() for b in self._coefficient(line, pair, True)
            ]
        else:
            blocks += self.write.equations(filter(None, upper.values()), formula=False)
        worked = self.write.numbered_matrix("δ", delta, len(self.symbols))
        matrix = replace(worked, whole=self.solved.whole_delta)
        return Step("Flexibility matrix", *blocks, matrix)

    def solution_step(self) -> Step:
        solved = self.solved
        text = (
            "Each release must close, so δX = Δ − Δ‹L›, where X holds the redundants and Δ any "
            "real movements along them."
        )
        if symbol := self.write.stiffness:
            text += f" The equations are multiplied by {symbol}."
        moved = [
            closure
            for i, closure in enumerate(solved.closures)
            if solved.own_movement(i) is not ZERO
        ]
        return Step(
            "Compatibility",
            text,
            *self.write.equations(moved),
            *solving(self.write, solved.solved, "δ"),
        )
