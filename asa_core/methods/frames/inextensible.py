"""What the methods that keep every member's length have in common."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from asa_core.errors import InputError, MethodError, listing
from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import FORCE, Name, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.kinematics import Coordinate, Kinematics
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.elimination import Condition, Solver, needed_for, planned
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.methods.frames.free_bodies import EndForce, Force, joint_body, member_conditions
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.frames.translations import Linkage, moving
from asa_core.model.fields import keyword
from asa_core.model.frame import End, Frame

OVERHANG_FORCE = Quantity(
    "overhang.{0}.{1.key}", "{0}‹{1.name}›", "the force {0} at {1.name} of the overhang", FORCE
)
_OTHERS = "Use stiffness, flexibility, least-work or direct."


def _kinematics(frame: Frame, pinned_ends: str) -> Kinematics:
    reduced = keyword(pinned_ends, ("reduced", "plain"), "pinned_ends") == "reduced"
    if frame.is_truss:
        raise MethodError(f"This method works with bending, and a truss has none. {_OTHERS}")
    if bars := [m.name for m in frame.members.values() if m.bar and m.EA]:
        raise MethodError(
            f"This frame depends on the stretch of bar {listing(bars)}, which this method cannot "
            f"allow for. {_OTHERS}"
        )
    rigid = frame.inextensible()
    statics = stable_statics(rigid)
    try:
        return Kinematics(statics, reduced)
    except InputError:
        if rigid is frame:
            raise
        raise MethodError(
            "The heat, misfit or settlement here must stretch a member, and this method ignores "
            f"EA. {_OTHERS}"
        ) from None


def sway_coordinate(coordinate: Coordinate) -> Condition:
    """A sway is positive to the right or downward."""
    return moving(coordinate, -ONE if coordinate.axis else ONE)


class Inextensible(FrameCalculation):
    """The frame with any EA left out. `imposed` is the movement from settlement, heat or misfit."""

    def __init__(self, sheet: Sheet, frame: Frame, pinned_ends: str) -> None:
        self.sheet = sheet
        self.problem = frame
        self.kinematics = _kinematics(frame, pinned_ends)
        self.structure = FrameLines(sheet, self.kinematics.statics)
        self.riding = [self.member(root) for root in self.kinematics.overhangs]
        self.hanging = {end for member in self.riding for end in member.ends}
        self.linkage = self.linkage_with(self.sway_conditions())
        self.imposed = self.linkage.imposed()
        turning = [one for one in self.structure.reactions if one.way is None]
        self.turning_supports = {reaction.joint: reaction for reaction in turning}

    def sway_conditions(self) -> list[Condition]:
        return list(map(sway_coordinate, self.kinematics.sways))

    def linkage_with(self, coordinates: Sequence[Condition]) -> Linkage:
        return Linkage(self.structure, coordinates, self.riding)

    def member(self, end: End) -> MemberLines:
        return self.structure.members[end.member.name]

    def support_turn(self, joint: str) -> Expr:
        """The known rotation of a joint that is built in."""
        return self.turning_supports[joint].movement if joint in self.kinematics.clamped else ZERO

    def overhang_moments(self, moment_name: Callable[[End], Name]) -> Solver:
        """Work inward from each free tip."""
        conditions = []
        for member, root in zip(self.riding, self.kinematics.overhangs):
            tip = joint_body(self.structure, root.far.joint)
            conditions += [
                tip.moments(self.structure.points[root.far.joint]),
                *map(tip.resolved, (member.normal, member.axis)),
                *member_conditions(member),
            ]

        def name(force: EndForce) -> Name:
            if force.kind == "M":
                return moment_name(force.end)
            return OVERHANG_FORCE(force.kind, force.end)

        solver = Solver(self.sheet, name, always=lambda force: force.kind == "M")
        solver.follow(needed_for(planned(conditions), (EndForce("M", e) for e in self.hanging)))
        return solver

    def pinned_moment(self, end: End, moments: Callable[[End], Expr]) -> Expr:
        """What a pinned end must carry: the couple on its joint, less any overhang's moment."""
        hanging = (other for other in self.kinematics.ends_at[end.joint] if other in self.hanging)
        return self.structure.couples[end.joint] + total(-moments(other) for other in hanging)

    def respond(
        self,
        moments: Mapping[End, Line],
        rotations: Mapping[str, float],
        translations: np.ndarray,
        springs: Mapping[Force, Expr] | None = None,
    ) -> None:
        """Finish, given the end moments, the joints' movements and the linear springs' forces."""
        known = dict(springs or {})
        for end, moment in moments.items():
            if end in self.kinematics.springs:
                spring = self.turning_supports[end.joint]
                known[spring] = self.sheet.line(spring.name, -moment)
            elif end.member.rigid_at(end.joint):
                known[EndForce("M", end)] = moment
        values = {end: moment.value for end, moment in moments.items()}
        movements = self.kinematics.movements(values, rotations, translations)
        self.response = FrameResponse(self.kinematics.statics, self.close(known), movements)
