"""What the two methods for deflections share: the real forces first, and the checks last."""

from collections.abc import Iterator

from asa_core.drawing.forces import force_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.view import View
from asa_core.errors import listing
from asa_core.explain.force.flexibility import FlexibilityWorking
from asa_core.explain.frames.checks import check_step
from asa_core.explain.frames.data import data_step, static_count
from asa_core.explain.words import SENSES, movement_remark
from asa_core.lines.expression import Expr
from asa_core.lines.sheet import Line, lines_in
from asa_core.methods.force.movements import MovementMethod, Request
from asa_core.methods.frames.members import ALONG
from asa_core.working.steps import Block, Step


class MovementWorking(FlexibilityWorking):
    solved: MovementMethod

    def movement_steps(self) -> Iterator[Step | None]:
        raise NotImplementedError

    def steps(self) -> Iterator[Step | None]:
        if self.solved.redundants:
            closing = ("Bending moment diagram", "Checks")
            yield from (step for step in super().steps() if step and step.title not in closing)
        else:
            yield data_step(self.write, self.structure, along=self._uses_loads_along())
            yield Step(
                "Determinacy",
                static_count(self.structure.statics),
                f"Statics alone gives the {'bar forces' if self.frame.is_truss else 'moments'}.",
            )
            yield self.statics_step()
        yield from self.movement_steps()
        yield check_step(self.write, self.solved)

    def _uses_loads_along(self) -> bool:
        """Whether the statics or the movement has a load's part along its member."""
        shown = [line for one in self.states[0].solver.findings for line in one.lines]
        used = (part for line in shown for part in lines_in(line.expr))
        return bool(self.solved.elastic) or any(part.name.quantity is ALONG for part in used)

    def real_panel(self) -> Panel:
        return force_panel(
            self.solved.response, "axial" if self.frame.is_truss else "moment", View()
        )

    def shear_blocks(self, shears: list[Expr]) -> list[Block]:
        """End shears that a determinate structure's statics has not yet needed."""
        shown = {line for one in self.states[0].solver.findings for line in one.lines}
        found = (V for V in shears if isinstance(V, Line) and V.kind == "formula" and V.value)
        why = "the shear, by moments about the member's other end"
        whys = {V: why for V in found if V not in shown}
        return [] if self.solved.redundants else self.write.equations(whys, whys, formula=False)

    def hinge_note(self, request: Request) -> str:
        """A joint's rotation is that of the members which are rigidly joined to it."""
        members = self.frame.members_at[request.joint] if request.joint else []
        hinged = [member.name for member in members if request.joint in member.hinges]
        if request.key != "rotation" or not hinged:
            return ""
        rigid = [member.name for member in members if member.rigid_at(request.joint)]
        return (
            f"The slope jumps at the hinge {request.joint}. This is the slope of {listing(rigid)} "
            f"there, and {listing(hinged)} has another."
        )

    def sense(self, request: Request) -> str:
        return movement_remark(self.write, self.solved.answers[request], SENSES[request.key])
