"""The method of joints, and tension coefficients, which is the same method without the angles."""

from typing import NamedTuple

from asa_core.lines.expression import ZERO
from asa_core.lines.names import INTENSITY, Name, Quantity
from asa_core.lines.sheet import Sheet
from asa_core.methods.elimination import Condition, Solver
from asa_core.methods.frames.closing import final_name
from asa_core.methods.frames.free_bodies import EndForce, Force
from asa_core.methods.frames.structure import Reaction
from asa_core.methods.loading import Way
from asa_core.methods.results import TENSION
from asa_core.methods.trusses.coefficients import in_coefficients
from asa_core.methods.trusses.statics import TrussStatics
from asa_core.model.frame import Frame

COEFFICIENT = Quantity(
    "tension_coefficient.{}", "t‹{}›", "the tension coefficient of {}", INTENSITY
)


def _sine(one: Way, other: Way) -> float:
    return abs(one.x.value * other.y.value - one.y.value * other.x.value)


class Inspection(NamedTuple):
    """A joint at which some bars can be seen to carry nothing, and the forces that are left."""

    joint: str
    bars: list[str]
    others: list[Force | int]
    """A load is given by its place among those at the joint."""


class Joints(TrussStatics):
    def __init__(self, sheet: Sheet, frame: Frame, *, deflection: str | None = None) -> None:
        super().__init__(sheet, frame)
        self.idle: list[Inspection] = []
        while any([self._inspect(joint) for joint in frame.joints]):  # noqa: C419
            pass
        self.visits = self.visit_joints()
        self.finish(deflection)

    def _inspect(self, joint: str) -> bool:
        """Where every other force lies along one line, a bar off that line carries nothing."""
        structure = self.structure
        values = self.closing.values
        ways: dict[Force | int, Way] = {
            one: one.way for one in structure.reactions_at[joint] if one.way
        }
        bars = {self.force_in(bar.name): bar.name for bar in structure.frame.members_at[joint]}
        ways |= {force: structure.members[name].axis for force, name in bars.items()}
        ways = {key: way for key, way in ways.items() if key not in values or values[key].value}
        ways |= {n: load.way for n, load in enumerate(structure.forces[joint])}
        idle = []
        for force in bars.keys() & ways.keys() - values.keys():
            others = [way for key, way in ways.items() if key != force]
            in_line = all(_sine(way, others[0]) < 1e-10 for way in others)
            if in_line and (not others or _sine(ways[force], others[0]) > 1e-6):
                idle.append(force)
        if names := [name for force, name in bars.items() if force in idle]:
            self.idle.append(Inspection(joint, names, [key for key in ways if key not in idle]))
        for name in names:
            values[self.force_in(name)] = self.sheet.line(TENSION(name), ZERO)
        return bool(names)


def _name(force: Force) -> Name:
    return final_name(force) if isinstance(force, Reaction) else COEFFICIENT(force.end.member.name)


class TensionCoefficients(TrussStatics):
    """Each bar's unknown is t = F/L, whose multipliers are differences of coordinates."""

    by_coefficients = True

    def __init__(self, sheet: Sheet, frame: Frame, *, deflection: str | None = None) -> None:
        super().__init__(sheet, frame)
        self.solver = Solver(sheet, _name, self.closing.values)
        self.visits = self.visit_joints()
        for force, line in self.solver.values.items():
            if isinstance(force, EndForce):
                bar = self.structure.members[force.end.member.name]
                self.closing.values[force] = sheet.shared(TENSION(bar.name), line * bar.L)
            else:
                self.closing.values[force] = line
        self.finish(deflection)

    def take_from_cuts(self) -> None:
        for name, bar in self.structure.members.items():
            force = self.force_in(name)
            if force in self.closing.values and force not in self.solver.values:
                coefficient = self.closing.values[force] / bar.L
                self.solver.values[force] = self.sheet.line(COEFFICIENT(name), coefficient)

    def resolved(self, joint: str) -> list[Condition]:
        return in_coefficients(self.structure, joint, super().resolved(joint))
