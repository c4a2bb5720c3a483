"""From the end moments on, every method goes the same way: shears, reactions, axial forces."""

from collections.abc import Mapping

import numpy as np

from asa_core.lines.expression import ZERO, Expr, total
from asa_core.lines.names import BENDING, FORCE, Name, Quantity
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.calculation import Calculation
from asa_core.methods.elimination import Condition, Solver, Stage, planned
from asa_core.methods.frames.free_bodies import (
    EndForce,
    Force,
    check_conditions,
    joint_body,
    member_conditions,
    overhang_conditions,
    tension,
)
from asa_core.methods.frames.peaks import MomentCurve, moment_curves, straight_crossings
from asa_core.methods.frames.shears import shear_ordinates
from asa_core.methods.frames.structure import FrameLines, Reaction
from asa_core.methods.loading import RIGHT, UP
from asa_core.methods.results import END_MOMENT, REACTION, TENSION

END_SHEAR = Quantity("shear.{0.key}", "V‹{0.name}›", "the end shear {0.name}", FORCE)
FAR_TENSION = Quantity("tension.{0.key}", "F‹{0.name}›", "the tension at the end {0.name}", FORCE)
JOINT_MOVE = Quantity("shared_move.{0}", "g‹{0}›", "EA times a joint's movement, for {1}", BENDING)
_MOST_IN_A_CHECK = 16


def final_name(force: Force | Name) -> Name:
    if isinstance(force, Reaction):
        return force.name
    if isinstance(force, Name):
        return force
    if force.kind == "N":
        return TENSION(force.end.member.name) if force.end.first else FAR_TENSION(force.end)
    return END_MOMENT(force.end) if force.kind == "M" else END_SHEAR(force.end)


class FrameCalculation(Calculation):
    """A method for beams, frames or trusses. `closing` holds every final force."""

    structure: FrameLines
    response: FrameResponse
    closing: Solver
    curves: list[MomentCurve]
    balances: dict[str, Expr]
    """The whole structure's three sums, term by term, unless the terms are too many."""

    def movement_error(self, response: FrameResponse) -> float:
        """How far any movements that are found after the forces are from those of a response."""
        return 0.0

    def close(self, known: Mapping[Force, Expr]) -> np.ndarray:
        """Given the forces in all that bends or stretches, find the rest by statics.

        Returns the forces as the static core numbers them.
        """
        structure = self.structure
        self.closing = Solver(self.sheet, final_name, dict(known))
        conditions = [
            condition
            for member in structure.members.values()
            for condition in (*overhang_conditions(structure, member), *member_conditions(member))
        ]
        for stage in planned(conditions + self._joint_conditions(), known):
            if len(stage.conditions) < len(stage.unknowns):
                stage = self._shared_as_by_equal_EA(stage)
            self.closing.follow([stage])
        return self.forces()

    def _joint_conditions(self) -> list[Condition]:
        """One for each rigid support force and inextensible member, and no more."""
        statics = self.structure.statics
        found: list[Condition] = []
        for joint, row in statics.x_row.items():
            ways = [
                way for i, way in enumerate((RIGHT, UP), row) if i in statics.constraints.solved
            ]
            clamped = any(not r.way and not r.k for r in self.structure.reactions_at[joint])
            if ways or clamped:
                body = joint_body(self.structure, joint)
                found += map(body.resolved, ways)
            if clamped:
                found.append(body.moments(self.structure.points[joint]))
        return found

    def _shared_as_by_equal_EA(self, stage: Stage) -> Stage:
        """Where statics leaves axial forces open, add that the members fit if all are alike."""
        values = self.closing.values
        if not any(c.applied_to(values) + c.constant for c in stage.conditions):
            return stage
        movements = {
            c: JOINT_MOVE(len(values) + i, c.words) for i, c in enumerate(stage.conditions)
        }
        fits = []
        for force in stage.unknowns:
            shares: dict[object, Expr] = {
                move: c.coefficients.get(force, ZERO) for c, move in movements.items()
            }
            constant = ZERO
            if isinstance(force, EndForce) and force.end.first:
                member = self.structure.members[force.end.member.name]
                shares[force] = member.L
                constant = -member.L * member.axial_share(force.end)
            fits.append(Condition(f"the fit at {final_name(force).symbol}", shares, constant))
        return Stage(stage.conditions + fits, [*stage.unknowns, *movements.values()])

    def forces(self) -> np.ndarray:
        """Write the results that are still missing, and number all as the static core does."""
        structure = self.structure
        statics = structure.statics
        values = self.closing.values
        q = np.zeros(statics.width)
        for name, member in structure.members.items():
            N = values[tension(member, member.ends[0])].value
            q[statics.axial_column[name]] = N - statics.spans[name].free.along[0]
            for end in member.ends:
                if (name, end.joint) in statics.moment_column:
                    q[statics.moment_column[name, end.joint]] = values[EndForce("M", end)].value
                elif structure.frame.kind != "truss":
                    self.sheet.shared(END_MOMENT(end), ZERO)
        q[statics.first_reaction :] = [values[reaction].value for reaction in structure.reactions]
        for joint in structure.frame.supports:
            forces = [(values[one], one.way) for one in structure.reactions_at[joint] if one.way]
            self.sheet.shared(REACTION["Fx"](joint), total(size * way.x for size, way in forces))
            self.sheet.shared(REACTION["Fy"](joint), total(size * way.y for size, way in forces))
            self.sheet.shared(REACTION["M"](joint), ZERO)
        return q

    def go_further(self) -> None:
        self.ordinates = shear_ordinates(self.structure, self.closing.values)
        self.curves = moment_curves(self.structure, self.closing.values)
        self.crossings = straight_crossings(self.structure, self.closing.values)
        self.balances = {}
        if len(self.structure.reactions) + len(self.structure.frame.loads) <= _MOST_IN_A_CHECK:
            for one in check_conditions(self.structure):
                self.balances[one.words] = one.applied_to(self.closing.values) + one.constant
