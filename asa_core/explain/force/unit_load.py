"""The working of the unit-load method."""

from collections.abc import Collection, Iterator

from asa_core.drawing.deflections import unit_load_panel
from asa_core.drawing.panel import Panel
from asa_core.errors import listing
from asa_core.explain.force.movements import MovementWorking
from asa_core.explain.force.portion_moments import for_integrating
from asa_core.explain.force.releases import SETTLEMENT_SIGN
from asa_core.explain.frames.data import LOAD_DISTANCES
from asa_core.explain.words import moment_sign
from asa_core.lines.expression import ZERO, Expr, nonzero, total
from asa_core.lines.names import AXIAL, FORCE, LENGTH, MOVEMENT, RATIO
from asa_core.methods.force.unit_load import Product, UnitLoadMethod, VirtualWork
from asa_core.methods.force.work import straight_line
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.model.loads import Couple, PointLoad
from asa_core.working.integrals import InFractions
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step
from asa_core.working.writer import WRITTEN_OUT

_LOADS = {
    "dy": "a unit load, acting downward,",
    "dx": "a unit load, acting to the right,",
    "rotation": "a unit couple, acting clockwise,",
}
_KINDS = {"dy": "Deflection", "dx": "Horizontal deflection", "rotation": "Slope"}
_TERMS = {
    "bending": "Σ∫⟦Mm¦EI⟧ dx",
    "stretch": "Σ⟦FfL¦EA⟧",
    "spring": "Σ⟦Rr¦k‹s›⟧",
    "curvature": "Σκ∫m dx",
    "lengthening": "Σf e₀",
    "settlement": "−Σr Δ‹s›",
}
_MEANINGS = {
    "stretch": "F and f are the tensions from the real loads and from the unit load.",
    "spring": "R and r are the real and the unit forces in a spring.",
    "lengthening": "e₀ is a member's free lengthening, through which its tension f works.",
    "settlement": "Δ‹s› is a support's movement along its reaction r to the unit load. "
    + SETTLEMENT_SIGN,
}


class UnitLoadWorking(MovementWorking):
    solved: UnitLoadMethod

    def movement_steps(self) -> Iterator[Step | None]:
        self._written: set[str] = set()
        for work in self.solved.works:
            ending = f" ({work.request.number})" if len(self.solved.works) > 1 else ""
            for step in (self._unit_step(work), self._portions_step(work), self._sum_step(work)):
                yield Step(step.title + ending, *step.blocks) if step else None

    def _unit_panel(self, work: VirtualWork) -> Panel:
        _, key, joint, member, at = work.request
        place = (joint or None, member or None, at.value)
        way = "right" if key == "dx" else "down"
        members = self.structure.members.items()
        return unit_load_panel(
            self.solved.released,
            Couple(1.0, *place) if key == "rotation" else PointLoad(1.0, way, *place),
            {name: [work.state.sagging(end).value for end in m.ends] for name, m in members},
            {name: work.state[EndForce("N", m.ends[0])].value for name, m in members},
        )

    def _unit_step(self, work: VirtualWork) -> Step:
        request = work.request
        text = f"Take off the real loads, and put {_LOADS[request.key]} on {request.place}."
        if not self.solved.was_asked:
            text = (
                f"No movement was asked for, so take the greatest at a joint. Name another with "
                f"deflection. {text}"
            )
        if self.solved.redundants:
            text += (
                " Any forces that balance it will do, so it may stand on the released structure."
            )
        return Step(
            f"Unit load{' (a couple)' if request.key == 'rotation' else ''} at {request.place}",
            f"{text} The forces that it causes are in small letters.",
            *self.state_blocks(work.state),
            Sketch(
                "the real and the unit diagrams",
                lambda: [self.real_panel(), self._unit_panel(work)],
            ),
        )

    def _table(self, products: list[Product], heads: tuple[str, str, str]) -> Block:
        write = self.write
        rows: list[list[Cell]] = []
        for member, origin, limits, _, real, unit, _ in products:
            extent = write.limits(limits)
            stiffness = member.EI if heads[0] == "EI" else member.EA
            functions = map(InFractions(write.numerals).series, (real, unit))
            rows.append([member.name, origin.joint, extent, stiffness, *functions])
        stiffnesses = (
            f"Relative {heads[0]}" if write.stiffness and not write.numerals.exact else heads[0]
        )
        return write.table(["Portion", "x from", "x", stiffnesses, *heads[1:]], rows)

    def _moment_blocks(self, work: VirtualWork, portion: Product) -> Iterator[Block]:
        member, origin, limits, written, real, unit, _ = portion
        write = self.write
        where = f"in {member.name}, for x = {write.limits(limits)} from {origin.joint}"
        for symbol, series, expr, loads, sagging in (
            ("M", real, written[0], member.across, self.solved.real_sagging),
            ("m", unit, written[1], work.bare.members[member.name].across, work.state.sagging),
        ):
            if loads:
                function = for_integrating(write, symbol, expr, series, where)
                yield function.opening_with(write.formula(expr) if symbol == "M" else "")
            elif series and not limits[0]:
                near, far = (nonzero(sagging(end)) for end in (origin, origin.far))
                straight = straight_line(member, near, far)
                course = (
                    f"in {member.name}: straight from {write.number(near)} at {origin.joint} to "
                    f"{write.number(far)} at {origin.far.joint}"
                )
                yield for_integrating(write, symbol, straight, series, course)

    def _bar_blocks(self, work: VirtualWork, causes: Collection[str]) -> list[Block]:
        """The usual table for a truss, and the sum of its last columns."""
        write = self.write
        answer = self.solved.answers[work.request]
        heads = {"Bar": RATIO, "L": LENGTH, "EA": AXIAL, "F": FORCE, "f": FORCE * work.per}
        columns: list[list[Cell]] = []
        sums: list[Expr] = []
        bars = self.structure.members.values()
        for cause, head in (("stretch", "FfL/EA"), ("lengthening", "f e₀")):
            shares = [work.shares.get((cause, bar.name), ZERO) for bar in bars if cause in causes]
            if any(shares) and cause == "lengthening":
                heads["e₀"] = MOVEMENT
                lengths: list[Cell] = [bar.elongation or None for bar in bars]
                columns.append([*lengths, None])
            if any(shares):
                sums.append(total(shares))
                heads[head] = answer.name.dimension
                columns.append([*shares, sums[-1]])
        rows: list[list[Cell]] = []
        for bar in bars:
            force = EndForce("N", bar.ends[0])
            rows.append([bar.name, bar.L, bar.EA, self.solved.real(force), work.state[force]])
        rows.append(["Σ", None, None, None, None])
        for column in columns:
            rows = [[*row, share] for row, share in zip(rows, column)]
        table = write.table(list(map(write.heading, heads, heads.values())), rows, has_total=True)
        result = write.result(answer, self.sense(work.request))
        if len(sums) > 1 and write.numerals.can_write([answer]):
            result.opening_with(write.numerals.terms((write.numerals.of(one), "") for one in sums))
        return [table, result]

    def _portions_text(self) -> str:
        text = (
            "Cut each portion at x, and take moments for the part behind the cut. M is from the "
            f"real loads and m from the unit load, both {moment_sign(self.frame)}. Where a member "
            "has no load, the moment runs straight between its end values. It passes unchanged "
            "through a rigid joint of two members, unless a couple or a support moment acts there."
        )
        opposed = []
        for joint, ends in self.frame.ends_at.items():
            rigid = [end.first for end in ends if end.member.rigid_at(joint)]
            if rigid in ([True, True], [False, False]):
                opposed.append(joint)
        if opposed:
            text += (
                f" At {listing(opposed)}, both members start or both finish, so the same bending "
                "has opposite signs in the two."
            )
        return text

    def _portions_step(self, work: VirtualWork) -> Step | None:
        if not work.bending:
            return None
        solved = self.solved
        loaded = [one for one in work.bending if one.member.across][:WRITTEN_OUT]
        is_first = work is next(one for one in solved.works if one.bending)
        blocks: list[Block | str] = [self._portions_text() if is_first else ""]
        if any(one.member.across.points for one in loaded) and LOAD_DISTANCES not in self._written:
            blocks.append(LOAD_DISTANCES)
            self._written.add(LOAD_DISTANCES)
        shears = self.shear_blocks([solved.real_shear(one.member, one.origin) for one in loaded])
        functions = (
            b for one in work.bending[:WRITTEN_OUT] for b in self._moment_blocks(work, one)
        )
        for block in (*shears, *functions):
            text = str(block.to_dict())
            is_real = isinstance(block, Equation) and block.parts[0] != "m"
            if not (is_real and text in self._written):  # an earlier unit load's step may have it
                blocks.append(block)
            self._written.add(text)
        blocks.append(self._table(work.bending, ("EI", "M", "m")))
        if work.stretching:
            blocks += [
                "The unit load also acts along its member, so the tensions go by portions too.",
                self._table(work.stretching, ("EA", "F", "f")),
            ]
        return Step("M and m in each portion", *blocks)

    def _sum_step(self, work: VirtualWork) -> Step:
        write = self.write
        answer = self.solved.answers[work.request]
        causes = {cause.split()[0] for cause, _ in work.shares}
        formula = " + ".join(term for cause, term in _TERMS.items() if cause in causes)
        meanings = [text for cause, text in _MEANINGS.items() if cause in causes]
        meanings.insert(0, "The unit load's work equals that of its forces on the real strains.")
        new = [text for text in meanings if text not in self._written]
        self._written.update(new)
        integrals = {
            one.integral: f"along {one.member.name}"
            for one in (*work.bending, *work.stretching)
            if one.integral
        }
        blocks: list[Block | str] = [
            " ".join(new),
            Equation(answer.name.symbol, formula.replace("+ −", "− ")) if formula else "",
            *write.equations(integrals, integrals),
        ]
        if self.frame.is_truss and causes and causes <= {"stretch", "lengthening"}:
            blocks += self._bar_blocks(work, causes)
        elif causes - {"bending"} or len(work.shares) > WRITTEN_OUT:
            tabled = self.frame.is_truss and "stretch" in causes
            blocks += self._bar_blocks(work, ["stretch"])[:1] if tabled else []
            blocks.append(self.shares_table(answer, work.shares, tabled))
            blocks.append(write.result(answer, self.sense(work.request)))
        else:
            blocks.append(write.equation(answer, self.sense(work.request), formula=False))
        kind = _KINDS[work.request.key]
        return Step(f"{kind} of {work.request.place}", *blocks, self.hinge_note(work.request))
