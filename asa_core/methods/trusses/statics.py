"""What the methods for determinate trusses share: reactions, joints in turn, and deflection."""

from typing import NamedTuple

from asa_core.errors import MethodError
from asa_core.lines.expression import Expr
from asa_core.lines.sheet import Sheet
from asa_core.mechanics.cuts import sections_through
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.released import Released
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.elimination import Condition, Finding, Solver, planned
from asa_core.methods.frames.closing import FrameCalculation, final_name
from asa_core.methods.frames.free_bodies import EndForce, joint_body, whole_conditions
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.loading import RIGHT, UP
from asa_core.methods.trusses.cutting import Cutter, bar_force, hinge_conditions, hinged_parts
from asa_core.methods.trusses.deflection import UnitLoad
from asa_core.model.frame import Frame

_MOST_TRIED = 40
"""The bars for which a cut is sought, when no joint is ready."""


class JointVisit(NamedTuple):
    """Joints that are solved together, and what their equations gave."""

    joints: list[str]
    findings: list[Finding]


class TrussStatics(FrameCalculation):
    """`deflection` adds the unit-load table for a joint: "C" (downward) or "C.dx"."""

    visits: list[JointVisit]
    by_coefficients = False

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
        self.spare_reactions = len(structure.reactions) - len(clamped) - 3
        self.reactions_first = not self.spare_reactions or self._needs_hinges()
        self.closing.follow(planned(conditions + self.reaction_conditions(structure)))
        self.reactions = list(self.closing.findings)
        self.open_supports = () if self.reactions_first else list(frame.supports)
        self.cutter = Cutter(structure, self.closing)
        self.to_go_on: dict[str, list[str]] = {}
        """Each bar that was found by a cut because no joint was ready, and the joints left."""

    def _needs_hinges(self) -> bool:
        """Whether going joint by joint would come to a stop, where hinges give every reaction."""
        by_joints = [body.resolved(way) for body in self.bodies.values() for way in (RIGHT, UP)]
        if all(len(stage.unknowns) <= 2 for stage in planned(by_joints)):
            return False
        frame = self.structure.frame
        releases = (max(len(hinged_parts(frame, joint)) - 1, 0) for joint in frame.joints)
        return sum(releases) == self.spare_reactions

    def reaction_conditions(self, loaded: FrameLines) -> list[Condition]:
        """Those that give the reactions before any bar's force, if there are enough."""
        if not self.reactions_first:
            return []
        hinges = hinge_conditions(loaded) if self.spare_reactions else ()
        return [*whole_conditions(loaded)[:3], *hinges]

    def force_in(self, bar: str) -> EndForce:
        return bar_force(self.structure, bar)

    def resolved(self, joint: str) -> list[Condition]:
        return [self.bodies[joint].resolved(way) for way in (RIGHT, UP)]

    def joint_sums(self, joint: str) -> dict[str, Expr]:
        """A joint's two sums of forces, in the method's own unknowns, once those are known."""
        return {
            c.words: c.applied_to(self.solver.values) + c.constant for c in self.resolved(joint)
        }

    def _cut_to_go_on(self, joints: list[str]) -> bool:
        """Find one more bar's force from the loads and the reactions alone, if a cut gives any."""
        frame = self.structure.frame
        waiting = [bar for bar in frame.members if self.force_in(bar) not in self.solver.values]
        found = (
            (section, bar)
            for bar in waiting[:_MOST_TRIED]
            for section in sections_through(frame, bar, (), self.open_supports)
        )
        members = self.structure.members
        best = min(found, key=lambda one: (len(one[0].bars), members[one[1]].sloping), default=None)
        if not best:
            return False
        self.cutter.cut(*best, ())
        self.to_go_on[best[1]] = joints
        self.take_from_cuts()
        return True

    def take_from_cuts(self) -> None:
        """Give the joints' solver any forces that cuts have found, if its unknowns are others."""

    def visit_joints(self) -> list[JointVisit]:
        """Solve joints that have at most two unknowns. Failing that, cut, or solve all the rest."""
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

        def is_simple(joint: str) -> bool:
            """Whether one of its equations gives an unknown by itself."""
            return any(
                len(one.coefficients.keys() - solver.values.keys()) == 1
                for one in conditions[joint]
            )

        visits = []
        while waiting := [joint for joint in keys if not keys[joint] <= solver.values.keys()]:
            simple = (joint for joint in waiting if is_simple(joint) and is_ready(joint))
            ready = next(simple, None) or next(filter(is_ready, waiting), None)
            if ready is None and self._cut_to_go_on(waiting):
                continue
            joints = waiting if ready is None else [ready]
            before = len(solver.findings)
            solver.follow(planned([c for j in joints for c in conditions[j]], solver.values))
            visits.append(JointVisit(joints, solver.findings[before:]))
        return visits

    def _beyond_joints(self, loaded: FrameLines) -> tuple[list[Condition], list[Condition]]:
        """For other loads: the conditions that come before the joints', and those that follow."""
        cuts = [one for cut in self.cutter.cuts for one in cut.conditions(loaded)]
        return self.reaction_conditions(loaded), cuts

    def finish(self, deflection: str | None) -> None:
        statics = self.structure.statics
        q = self.forces()
        self.response = FrameResponse(statics, q, Released(statics, []).movements(q))
        self.unit_load = None
        if deflection is not None:
            self.unit_load = UnitLoad(
                self.structure,
                self.closing.values,
                deflection,
                self._beyond_joints,
                self.by_coefficients,
            )
