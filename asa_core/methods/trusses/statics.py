"""What the methods for determinate trusses share: reactions, joints in turn, and deflection."""

from typing import NamedTuple

from asa_core.errors import MethodError
from asa_core.lines.expression import Expr
from asa_core.lines.sheet import Sheet
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.released import Released
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.elimination import Condition, Finding, Solver, planned
from asa_core.methods.frames.closing import FrameCalculation, final_name
from asa_core.methods.frames.free_bodies import EndForce, joint_body, whole_conditions
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.loading import RIGHT, UP
from asa_core.methods.trusses.deflection import UnitLoad
from asa_core.model.frame import Frame


class JointVisit(NamedTuple):
    """Joints that are solved together, and what their equations gave."""

    joints: list[str]
    findings: list[Finding]


class TrussStatics(FrameCalculation):
    """`deflection` adds the unit-load table for a joint: "C" (downward) or "C.dx"."""

    def __init__(self, sheet: Sheet, frame: Frame) -> None:
        if not frame.is_truss:
            raise MethodError(
                "This method is for trusses, and some of these members bend. Use stiffness, "
                "flexibility or direct."
            )
        statics = stable_statics(frame)
        if statics.redundancy:
            raise MethodError(
                f"This truss is redundant to degree {statics.redundancy}, so statics alone cannot "
                "solve it. Use least-work or flexibility."
            )
        self.sheet = sheet
        self.structure = structure = FrameLines(sheet, statics)
        self.unknowns = statics.width
        self.closing = Solver(sheet, final_name)
        self.solver = self.closing
        """What solves the joints, for the method's own unknowns."""
        self.bodies = {joint: joint_body(structure, joint) for joint in frame.joints}
        clamped = [one.joint for one in structure.reactions if one.way is None]
        conditions = [self.bodies[joint].moments(structure.points[joint]) for joint in clamped]
        self.reactions_first = len(structure.reactions) - len(clamped) == 3
        if self.reactions_first:
            conditions += whole_conditions(structure)[:3]
        self.closing.follow(planned(conditions))
        self.reactions = list(self.closing.findings)

    def force_in(self, bar: str) -> EndForce:
        return EndForce("N", self.structure.members[bar].ends[0])

    def resolved(self, joint: str) -> list[Condition]:
        return [self.bodies[joint].resolved(way) for way in (RIGHT, UP)]

    def joint_sums(self, joint: str) -> dict[str, Expr]:
        """A joint's two sums of forces, in the method's own unknowns, once those are known."""
        return {
            c.words: c.applied_to(self.solver.values) + c.constant for c in self.resolved(joint)
        }

    def visit_joints(self) -> list[JointVisit]:
        """Solve joints with at most two unknowns while there are any, and the rest together."""
        solver = self.solver
        conditions = {joint: self.resolved(joint) for joint in self.bodies}
        keys = {j: {key for c in pair for key in c.coefficients} for j, pair in conditions.items()}

        def is_ready(joint: str) -> bool:
            unknowns = [key for key in keys[joint] if key not in solver.values]
            if len(unknowns) != 2:
                return len(unknowns) == 1
            (a, b), (c, d) = (
                [one.coefficients[key].value if key in one.coefficients else 0 for key in unknowns]
                for one in conditions[joint]
            )
            return abs(a * d - b * c) > 1e-6 * (abs(a) + abs(c)) * (abs(b) + abs(d))

        visits = []
        while waiting := [joint for joint in keys if not keys[joint] <= solver.values.keys()]:
            ready = next(filter(is_ready, waiting), None)
            joints = waiting if ready is None else [ready]
            before = len(solver.findings)
            solver.follow(planned([c for j in joints for c in conditions[j]], solver.values))
            visits.append(JointVisit(joints, solver.findings[before:]))
        return visits

    def finish(self, deflection: str | None) -> None:
        statics = self.structure.statics
        q = self.forces()
        self.response = FrameResponse(statics, q, Released(statics, []).movements(q))
        self.unit_load = None
        if deflection is not None:
            self.unit_load = UnitLoad(self.structure, self.closing.values, deflection)
