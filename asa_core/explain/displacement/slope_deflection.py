"""The working of slope-deflection."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.displacement.restrained import SWAYS_WRITTEN_OUT, RestrainedWorking
from asa_core.lines.expression import ZERO, Negative, Sum, terms_of, total
from asa_core.lines.names import MOMENT
from asa_core.lines.sheet import Named, is_figure
from asa_core.methods.displacement.slope_deflection import SlopeDeflection
from asa_core.methods.displacement.sways import Sway
from asa_core.model.loads import Settlement
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Equation, Step
from asa_core.working.typeset import dimension_of, without_subscripts
from asa_core.working.writer import WRITTEN_OUT

_MOST_EQUATIONS = 8 * WRITTEN_OUT


class SlopeDeflectionWorking(RestrainedWorking):
    solved: SlopeDeflection

    def method_steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield self.release_step()
        yield self.sway_step() if solved.sways else None
        if solved.movements:
            yield self._equations_step()
            yield self._conditions_step()
            yield Step("Solution", *simultaneous.solution(self.write, solved.movements))
        yield self._moments_step()

    def _moments_step(self) -> Step:
        solved = self.solved
        write = self.write
        text = "Put the movements back into each end's equation."
        if write.numerals.exact or len(solved.moments) > 2 * WRITTEN_OUT:
            return self.moments_step(text)
        if write.stiffness and solved.movements:
            text += f" {write.stiffness} cancels."
        blocks = []
        for end, M in solved.moments.items():
            numbers = write.put_back(solved.equations[end], solved.movements)
            blocks.append(write.chain(M.name.symbol, numbers, expr=M, unit=write.unit(M)))
        return Step("End moments", f"{text} Moments are {write.sense} positive.", *blocks)

    def _equations_step(self) -> Step:
        solved = self.solved
        unknowns = "unknown is" if len(solved.movements) == 1 else "unknowns are"
        text = (
            f"The {unknowns} {listing(line.name.symbol for line in solved.movements)}. Each end "
            "moment is its fixed-end moment, plus the effects of its own rotation, the far end's "
            "rotation and the chord's."
        )
        if any(isinstance(load, Settlement) for load in self.frame.loads):
            text += " The supports' known movements are already in the fixed-end moments."
        elif self.kinematics.clamped:
            text += " A built-in end does not turn."
        if not all(sway.way for sway in solved.sways):
            text += " The table's ψ is for a unit sway, so a chord really turns through Δψ."
        general = Equation(
            "M‹near›",
            "FEM + ⟦2EI¦L⟧(2θ‹near› + θ‹far› − 3 × chord rotation)",
            why="the slope-deflection equation",
        )
        moving = [one for one in solved.equations.values() if not is_figure(one.inner)]
        blocks: list[Block | str] = [text, general]
        if self.kinematics.pinned or any(m.hinges for m in self.kinematics.members):
            blocks += [
                "Where the far end is pinned, its own equation gives its rotation. Putting that in "
                "leaves the modified equation, with FEM′ = FEM − ½FEM‹far› + ½M‹far›.",
                Equation("M‹near›", "FEM′ + ⟦3EI¦L⟧(θ‹near› − chord rotation)"),
            ]
        seen = set()
        for moment in moving[:_MOST_EQUATIONS]:
            shape = without_subscripts(self.write.formula(moment.inner))
            blocks.append(
                self.write.in_unknowns(moment, solved.movements, formula=shape not in seen)
            )
            seen.add(shape)
        if len(moving) > _MOST_EQUATIONS:
            blocks.append("The other ends follow in the same way.")
        return Step("Slope-deflection equations", *blocks)

    def _end_sums(self, sway: Sway) -> Iterator[Equation]:
        """Each turning member's two end moments, which a sway's equation takes together."""
        solved = self.solved
        earlier = {member for one in solved.sways[: sway.number - 1] for member in one.members}
        for member in [one for one in sway.members if one not in earlier][:WRITTEN_OUT]:
            pair = total(solved.equations.get(end, ZERO) for end in member.ends)
            if isinstance(pair, Sum):
                symbols = self.write.formula(pair, MOMENT)
                yield Equation(symbols, self.write.in_terms(pair, solved.movements))

    def _conditions_step(self) -> Step:
        solved = self.solved
        write = self.write
        blocks: list[Block | str] = []
        places: list[str | Sway] = [*solved.turning, *solved.sways]
        for n, (place, condition) in enumerate(zip(places[:_MOST_EQUATIONS], solved.conditions)):
            why = f"joint {place} is in equilibrium"
            if not isinstance(place, str):
                why = f"equilibrium along Δ{solved.subscript(place.number)}"
                blocks.append(self.sway_force_text(held=False) if place.number == 1 else "")
                blocks += self.work_blocks(place)
                blocks += self._end_sums(place) if place.number <= SWAYS_WRITTEN_OUT else ()
                parts = (t.inner if isinstance(t, Negative) else t for t in terms_of(condition))
                blocks += [
                    write.in_unknowns(part, solved.movements, formula=True)
                    for part in parts
                    if isinstance(part, Named)
                ]
            if formula := write.formula(condition, dimension_of(condition)):
                blocks.append(Equation(formula, "0", why=why))
            blocks.append(write.with_parts(condition, solved.movements))
            number = write.equation_number(solved.movements, n)
            blocks.append(write.gathered(condition, solved.movements, f"equation {number}"))
        return Step("Equilibrium conditions", *blocks)
