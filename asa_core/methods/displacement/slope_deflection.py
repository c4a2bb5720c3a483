"""The slope-deflection method."""

from asa_core.lines.expression import ZERO, Expr, reversed_terms, total
from asa_core.lines.sheet import Named, Sheet, unknown
from asa_core.methods.displacement.restrained import Restrained
from asa_core.methods.displacement.sways import SWAY_SIZE, MomentSet
from asa_core.methods.results import DISPLACEMENT
from asa_core.model.frame import End, Frame


class SlopeDeflection(Restrained):
    """A pinned end takes the modified equation, unless `pinned_ends` is 'plain'."""

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        *,
        pinned_ends: str = "reduced",
        anticlockwise: bool = False,
    ) -> None:
        super().__init__(sheet, frame, pinned_ends)
        self.anticlockwise = bool(anticlockwise)
        self.find_sways(self.linkage)
        self.rotations = {joint: unknown(DISPLACEMENT["rotation"](joint)) for joint in self.turning}
        self.sizes = {
            sway: unknown(SWAY_SIZE(sway.number, self.subscript(sway.number)))
            for sway in self.sways
        }
        self.movements = [*self.rotations.values(), *self.sizes.values()]
        self.equations = {
            end: Named(self.final_name(end), self._moment(end)) for end in self.kinematics.ends
        }
        self.conditions = [
            total(self.equations[end] for end in self.kinematics.ends_at[joint])
            - self.structure.couples[joint]
            for joint in self.turning
        ]
        for sway in self.sways:
            force = self.sway_force(
                sway, self.equations, MomentSet(), self.sizes, loaded=True, write=Named
            )
            self.conditions.append(reversed_terms(force) + self.joint_work(sway))
        sheet.solve(self.movements, self.conditions)
        self.name_sways(self.sizes)
        moments = {end: sheet.line(one.name, one.inner) for end, one in self.equations.items()}
        self.finish(moments, [line.value for line in self.rotations.values()], self.sizes)

    def _moment(self, end: End) -> Expr:
        kinematics = self.kinematics
        fem = self.start[end]
        if end in kinematics.known:
            return fem
        near = self.rotations.get(end.joint, ZERO)
        if end in kinematics.springs:
            return fem + self.stiffness(end) * near
        member = self.member(end)
        chord = 3 if kinematics.carries_over(end) else 1
        turns = [sway.turn(member, chord * size) for sway, size in self.sizes.items()]
        if not kinematics.carries_over(end):
            return fem + self.stiffness(end) * (near - total(turns))
        far = self.rotations.get(end.far.joint, ZERO)
        return fem + 2 * self.rigidity(member) / member.L * (2 * near + far - total(turns))
