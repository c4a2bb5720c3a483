"""The working that flexibility and least work have in common."""

from collections.abc import Iterator
from itertools import groupby

from asa_core.drawing.released import released_panel
from asa_core.errors import listing
from asa_core.explain.findings import as_equations, as_formulas, joint_by_joint
from asa_core.explain.force.superposition import superposition_step
from asa_core.explain.frames.closing import closing_steps
from asa_core.explain.frames.data import data_step, static_count
from asa_core.explain.words import hogging_warning, imposed_causes, leftward_members, runs_rightward
from asa_core.lines.expression import ZERO
from asa_core.lines.names import LENGTH
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.methods.elimination import Finding
from asa_core.methods.force.compatibility import MOST_WORKED, ForceMethod
from asa_core.methods.force.states import State
from asa_core.methods.force.work import IMPOSED, Shares, stretching
from asa_core.methods.frames.free_bodies import LEVER
from asa_core.methods.frames.structure import Reaction
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

STATES_WORKED = 4
"""The statics is written out for the loads, and for this many redundants less one."""
CAUSES = {
    "stretch": "{}, stretching",
    "curvature": "{}, temperature gradient",
    "span": "{}, free diagram",
}
SETTLEMENT_SIGN = (
    "Under an upward reaction Δ‹s› is minus the settlement, so the term becomes the reaction "
    "times the settlement."
)
_IMPOSED_WORK = {
    "lengthening": "each tension through its member's free lengthening e₀",
    "curvature": "each moment through its member's free curvature κ",
    "settlement": "each remaining reaction through its support's movement Δ‹s›, taken along it",
}
TERMS_IN_A_ROW = 3
_SENSES = {"Fx": "→", "Fy": "↑", "M": "↻", "R": "normal"}


class ReleasedWorking:
    def __init__(self, solved: ForceMethod, write: Writer) -> None:
        self.solved = solved
        self.structure = solved.structure
        self.frame = solved.structure.frame
        self.write = write
        self.symbols = [redundant.symbol for redundant in solved.redundants]
        self.states = solved.states[: 1 + WRITTEN_OUT]
        self.worked_symbols = self.symbols[: len(self.states) - 1]
        self.bars_are_summed = len(self.symbols) < 3
        """Whether the table of bars has their products, and the sums of those."""

    def own_steps(self) -> Iterator[Step | None]:
        raise NotImplementedError

    def solution_step(self) -> Step:
        raise NotImplementedError

    def steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield data_step(self.write, self.structure)
        yield self._choice_step()
        yield self.statics_step()
        if solved.redundants:
            yield from self.own_steps()
            yield self.solution_step()
        yield superposition_step(self.write, self.solved, self.worked_symbols)
        again = [
            one.symbol
            for one in solved.redundants
            if one.kind == "reaction" and not self.structure.reaction_of(one).k
        ]
        for step in closing_steps(self.write, solved, self._fit_blocks()):
            if again and step.title.startswith("Reactions"):
                text = f"That finds {listing(again)} a second time, which checks the superposition."
                step = step.holding(*step.blocks, text)
            yield step

    def _fit_blocks(self) -> Iterator[Block | str]:
        if not (fit := self.solved.fit):
            return
        write = self.write
        symbol = self.symbols[fit.redundant]
        known = self.solved.own_movement(fit.redundant)
        formula = self.elastic_terms("Σ∫⟦mM¦EI⟧ dx", "Σ⟦fFL¦EA⟧", "Σ⟦rR¦k⟧")
        formula += self.imposed_terms("m", "f", "r")
        yield (
            "Any values of the redundants would balance, so check the fit too. Multiply the final "
            f"forces by those for {symbol} = 1, in small letters, to get the movement along it."
            + (" The other releases can be checked in the same way." if self.symbols[1:] else "")
        )
        yield Equation(fit.gap.name.symbol, formula)
        unit = self.solved.states[fit.redundant + 1]
        whys = {}
        for integral in fit.integrals:
            member = self.structure.members[integral.name.places[0]]
            near, far = map(write.number, unit.moments_from_start(member))
            m = f"= {near}" if near == far else f"runs from {near} to {far}"
            whys[integral] = f"in {member.name}, over all of which m {m}"
            if member.leftward:
                whys[integral] += f", taken from {member.start.joint} as M is"
        if self.solved.bent:
            sign = "signed alike" if leftward_members(self.frame) else "sagging positive"
            yield f"Both m and M are {sign}."
        if whys and not write.numerals.exact:
            yield (
                "M is as in the bending moment diagram. Any fractions or extra figures here only "
                "keep rounding out of the total."
            )
        yield from write.equations(whys, whys)
        why = "this must be zero, for the release to be closed"
        if known:
            why = f"this must be the support's own movement, {write.measure(known)}"
        if len(fit.shares) > TERMS_IN_A_ROW:
            yield self.shares_table(fit.gap, fit.shares)
            yield write.result(fit.gap, why)
        else:
            yield write.equation(fit.gap, why, formula=False)

    def _choice_step(self) -> Step:
        solved = self.solved
        blocks: list[Block | str] = [static_count(self.structure.statics)]
        if idle := solved.released.idle:
            blocks.append(
                f"Set aside {listing(one.meaning for one in idle)}: a force that runs only along "
                "inextensible members bends nothing and does no work. It is zero unless a load "
                "acts along those members, which then share it as if their EA were equal."
            )
        if not self.structure.statics.redundancy:
            blocks.append(
                "The structure is determinate: there is no redundant, and statics alone solves it."
            )
        if solved.redundants:
            rows: list[list[Cell]] = [
                [str(n), one.symbol, one.meaning] for n, one in enumerate(solved.redundants, 1)
            ]
            which = "these" if len(rows) > 1 else "this"
            blocks += [
                f"Release {which}. What is left is stable and determinate.",
                Table(["", "Redundant", "Positive as"], rows),
                Sketch("the released structure", lambda: [released_panel(solved.released)]),
            ]
        if solved.unknowns > MOST_WORKED:
            blocks.append(
                f"The whole working would be too long to read. The first {solved.first_worked} "
                "redundants are worked, and the computer forms the other equations in arrays."
            )
        return Step("Redundants", *blocks)

    def _heading(self, state: State) -> str:
        n = state.cause.number
        return f"{self.symbols[n - 1]} = 1" if n else "Loads"

    def state_blocks(self, state: State) -> list[Block]:
        if self.frame.is_truss:
            return joint_by_joint(self.write, state.solver.findings)
        blocks: list[Block] = []
        for is_stated, run in groupby(state.solver.findings, key=self._is_zero_to_state):
            if is_stated:
                blocks += [block for finding in run for block in as_equations(self.write, finding)]
            else:
                blocks += as_formulas(self.write, list(run), formula=False)
        for block in blocks:
            if isinstance(block, Equation) and isinstance(block.source, Line):
                block.opening_with(self._lone_figure(block.source))
        return blocks

    def _lone_figure(self, line: Line) -> str:
        """What a line takes over unchanged: another force or, from a unit force, a lever arm."""
        if line.kind != "formula" or not line.value or not is_figure(line.expr):
            return ""
        source = next(lines_in(line.expr), None)
        if source is None or line.name.quantity is LEVER:
            return ""
        if source.name.quantity.dimension == LENGTH:
            return f"{'' if line.expr is source else '−'}1 × {self.write.numbers(source)}"
        return self.write.formula(line.expr, brief=False)

    def _is_zero_to_state(self, finding: Finding) -> bool:
        """A determinate frame's idle reaction is. A released structure has a table of its own."""
        if finding.equations or self.frame.is_beam or self.symbols:
            return False
        return any(isinstance(force, Reaction) for force in finding.unknowns)

    def _has_axial_force(self) -> bool:
        sideways = (one for one in self.structure.reactions if one.way and one.way.x.value)
        pushed = any(state[one].value for one in sideways for state in self.states)
        return pushed or bool(self.solved.elastic) or any(self.solved.response.axial.values())

    def statics_step(self) -> Step:
        write = self.write
        text = "H is rightward and V upward at a support, and F is a tension."
        if runs_rightward(self.frame) and not self._has_axial_force():
            text = "V is upward, at a support or on a member's end, and M is sagging positive."
        elif self.solved.bent:
            text += (
                " M at a member's end is positive when it stretches the right-hand side of one "
                "walking from the first end (sagging, from left to right). V at a member's end is "
                "the shear on it, toward the walker's left (upward, on such a beam)."
            )
        if self.solved.bent and any(one.way is None for one in self.structure.reactions):
            text += " A support's moment is clockwise positive."
        if not self.frame.is_beam and any(not member.EA for member in self.solved.bent):
            text += " A member with no EA is taken not to stretch under force."
        hinges = [joint for member in self.frame.members.values() for joint in member.hinges]
        if hinges:
            text += (
                f" M = 0 at each hinge ({listing(dict.fromkeys(hinges))}), so take the members "
                "beside it as free bodies."
            )
        if not self.symbols and not self.frame.is_truss:
            text += " A ⁰ marks a member's force from the real loads."
        if self.symbols:
            text = (
                "By statics, under the loads (subscript L) and then for each redundant alone "
                f"(small letters). {text}"
            )
        blocks: list[Block | str] = [text, hogging_warning(self.frame)]
        for state in self.states[:STATES_WORKED]:
            if worked := self.state_blocks(state):
                n = state.cause.number
                blocks += [f"For {self._heading(state)}:" if n else "Under the loads:", *worked]
        if len(self.states) > STATES_WORKED:
            blocks.append("The other redundants follow in the same way.")
        rows: list[list[Cell]] = [
            [f"{one.joint} {_SENSES[one.component]}", *(state[one] for state in self.states)]
            for one in self.structure.reactions
        ]
        if self.symbols:
            blocks.append(write.table(["Reaction", *map(self._heading, self.states)], rows))
        title = "Reactions of the released structure"
        if self.frame.is_truss:
            title += ", and its bar forces"
        return Step(title if self.symbols else "Statics", *blocks)

    def share_name(self, cause: str, place: str) -> str:
        joint, _, component = place.rpartition(".")
        if not place:
            return "stretching, from the table"
        if cause == "lengthening":
            loads = (
                load for load in self.frame.loads if getattr(load, "member", "") in (place, None)
            )
            return f"{place}, {listing(imposed_causes(loads))}"
        if cause == "spring":
            return f"spring at {joint} {_SENSES[component]}"
        if cause == "settlement":
            return f"support {joint}, {'turning' if component == 'M' else 'moving'}"
        return CAUSES.get(cause.split()[0], "{}").format(place)

    def shares_table(self, line: Line, shares: Shares, bars_summed: bool = False) -> Table:
        """A sum that has many or unlike parts. The bars may have a table of their own."""
        write = self.write
        summed = [place for place in shares if bars_summed and place[0] == "stretch"]
        rows: list[list[Cell]] = [
            [self.share_name(*place), write.numbers(share, inline=True), share]
            for place, share in shares.items()
            if place not in summed and share.value
        ]
        if summed:
            rows.insert(0, [self.share_name("stretch", ""), None, stretching(shares)])
        unit = write.unit(line)
        heads = ["From", "Numbers put in", line.name.symbol + (f" ({unit})" if unit else "")]
        return write.table(heads, [*rows, ["Total", None, line]], has_total=True)

    def elastic_terms(self, bending: str, stretch: str, spring: str) -> str:
        """The sum of those three terms of a general formula that this structure has."""
        solved = self.solved
        terms = ((solved.bent, bending), (solved.elastic, stretch), (solved.springs, spring))
        return " + ".join(term for parts, term in terms if parts)

    def _imposed_causes(self) -> list[str]:
        causes = {cause for shares in self.solved.shares.values() for cause, _ in shares}
        return [cause for cause in IMPOSED if cause in causes]

    def imposed_terms(self, m: str, f: str, r: str) -> str:
        """Those for heat, misfit and settlement, in a unit redundant's three kinds of force."""
        terms = {
            "lengthening": f" + Σ{f} e₀",
            "curvature": f" + Σκ∫{m} dx",
            "settlement": f" − Σ{r} Δ‹s›",
        }
        return "".join(terms[cause] for cause in self._imposed_causes())

    def imposed_note(self) -> str:
        """The same terms in words."""
        causes = self._imposed_causes()
        if not causes:
            return ""
        terms = [_IMPOSED_WORK[cause] for cause in causes]
        text = f"The forces from a unit redundant also do work: {listing(terms)}."
        return f"{text} {SETTLEMENT_SIGN}" if "settlement" in causes else text

    def bar_table(self, rate: str) -> Table | None:
        """The members that stretch: their forces and, for a few redundants, their products."""
        solved = self.solved
        if not solved.elastic:
            return None
        count = len(self.states) - 1
        numbers = [f"‹{i}›" if count > 1 else "" for i in range(1, count + 1)]
        rates = [rate.format(number=n, symbol=s) for n, s in zip(numbers, self.symbols)]
        pairs = (
            [(i, j) for i in range(1, count + 1) for j in (0, *range(i, count + 1))]
            if self.bars_are_summed
            else []
        )
        names = ["F‹L›", *(f"({r})" if "/" in r else r for r in rates)]
        products = [
            f"{names[i]}²L/EA" if i == j else f"{names[j]} {names[i]} L/EA" for i, j in pairs
        ]
        rows: list[list[Cell]] = []
        for member in solved.elastic:
            tensions = (state.mean_tension(member) for state in self.states)
            shares = (solved.shares[pair].get(("stretch", member.name), ZERO) for pair in pairs)
            rows.append([member.name, member.L, member.EA, *tensions, *shares])
        if pairs:
            sums = [stretching(solved.shares[pair]) for pair in pairs]
            rows.append(["Σ", *[None] * (3 + count), *sums])
        caption = "The tension in each member that can stretch"
        if any(member.along for member in solved.elastic):
            caption += " (its mean, if it varies)"
        if symbol := self.write.stiffness:
            caption += f". EA is in units of {symbol}, so each product is over {symbol}"
        heads = ["Member", "L", "EA", "F‹L›", *rates, *products]
        return self.write.table(heads, rows, caption=caption + ":", has_total=bool(pairs))
