"""One bar's force from a cut through a truss, and reactions that a hinge in a truss gives."""

import math
from collections.abc import Collection, Iterator
from itertools import count
from typing import NamedTuple

from asa_core.errors import listing
from asa_core.lines.expression import Expr
from asa_core.lines.names import LENGTH, Quantity
from asa_core.lines.reduction import FIGURES
from asa_core.lines.sheet import Line, keep_figures
from asa_core.mechanics.cuts import Isolation, TrussCut, isolation
from asa_core.methods.elimination import Condition, Finding, Solver, Stage, needed_for, planned
from asa_core.methods.frames.free_bodies import EndForce, FreeBody
from asa_core.methods.frames.members import Point
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.loading import RIGHT, UP, Way
from asa_core.model.frame import Frame
from asa_core.model.graph import reached_from

CENTRE = Quantity("centre.{0}.{1}", "{1}‹{0}›", "{1} of the centre of moments {0}", LENGTH)
_FAR = 20
"""Bars that meet so many times the truss's size away are so nearly parallel as to lose figures."""
_KEPT = "the part that is kept"


def bar_force(structure: FrameLines, bar: str) -> EndForce:
    return EndForce("N", structure.members[bar].ends[0])


def hinged_parts(frame: Frame, hinge: str) -> list[list[str]]:
    """The joints of each part that a truss would fall into, without that one."""

    def beside(joint: str) -> list[str]:
        return [end.far.joint for end in frame.ends_at[joint] if end.far.joint != hinge]

    parts: list[list[str]] = []
    for joint in beside(hinge):
        if not any(joint in part for part in parts):
            parts.append(reached_from([joint], beside))
    return parts


def hinge_conditions(structure: FrameLines) -> Iterator[Condition]:
    """Where parts of a truss share only one joint, the moments of each about it."""
    for hinge, point in structure.points.items():
        parts = hinged_parts(structure.frame, hinge)
        for part in parts if len(parts) > 1 else ():
            yield FreeBody(structure, part, f"the part that holds {listing(part)}").moments(point)


class CutEquation(NamedTuple):
    """One bar's working on a section. `located` holds the centre, if that is not a joint."""

    section: TrussCut
    bar: str
    others: list[str]
    centre: Point | None
    located: list[Line]
    findings: list[Finding]

    def conditions(self, structure: FrameLines) -> list[Condition]:
        """Under the structure's loads: the one that leaves the others out, or else two."""
        body = FreeBody(structure, self.section.part, _KEPT)
        if self.centre:
            condition = body.moments(self.centre)
        elif len(self.others) > 1:
            condition = body.resolved(self._across(structure))
        else:
            return [body.resolved(UP), body.resolved(RIGHT)]
        for bar in self.others:
            condition.coefficients.pop(bar_force(structure, bar), None)
        return [condition]

    def _across(self, structure: FrameLines) -> Way:
        """Square to the other bars, which are parallel, and upward unless they are upright."""
        way = structure.members[self.others[0]].normal
        if not way.x or not way.y:
            return UP if way.y else RIGHT
        return way if way.y.value > 0 else -way


class Cutter:
    """Finds bars' forces for a solver, and keeps the `cuts` that it made."""

    def __init__(self, structure: FrameLines, solver: Solver) -> None:
        self.structure = structure
        self.frame = structure.frame
        self.sheet = structure.sheet
        self.solver = solver
        self.cuts: list[CutEquation] = []

    def cut(self, section: TrussCut, name: str, known: Collection[str]) -> None:
        solver = self.solver
        force = bar_force(self.structure, name)
        if force in solver.values:  # it came out together with another
            return
        how = isolation(self.frame, name, [bar for bar in section.bars if bar not in known])
        assert how is not None
        cut = CutEquation(section, name, how.others, *self._centre(how), [])
        conditions = cut.conditions(self.structure)
        stages = [Stage(conditions, [force])]
        if len(conditions) > 1:
            stages = needed_for(planned(conditions, solver.values), [force])
        before = len(solver.findings)
        solver.follow(stages)
        self.cuts.append(cut._replace(findings=solver.findings[before:]))

    def spare_sum(self, section: TrussCut) -> tuple[str, Expr] | None:
        """A sum of forces that no cut has used, if the cuts have found every bar in this one."""
        found = {cut.bar for cut in self.cuts}
        if not found.issuperset(section.bars) or len(section.part) == 1:
            return None
        body = FreeBody(self.structure, section.part, _KEPT)
        findings = (one for cut in self.cuts if cut.section == section for one in cut.findings)
        used = {condition.words for one in findings for condition in one.conditions}
        for condition in map(body.resolved, (UP, RIGHT)):
            if condition.words not in used:
                forces = condition.applied_to(self.solver.values) + condition.constant
                return condition.words, forces
        return None

    def _centre(self, how: Isolation) -> tuple[Point | None, list[Line]]:
        """A joint, or else the point where the lines of two bars meet."""
        if how.centre is None:
            return None, []
        for joint, place in self.frame.joints.items():
            if math.dist(place, how.centre) < 1e-9 * self.structure.statics.size:
                return self.structure.points[joint], []
        bars = (self.structure.members[bar] for bar in how.others[:2])
        first, second = sorted(bars, key=lambda bar: bar.sloping)
        start = second.origin
        right = first.origin.x - start.x
        up = first.origin.y - start.y
        axis = (first.run, first.rise) if first.sloping else first.axis[1:]
        reach = (up * axis[0] - right * axis[1]) / (second.rise * axis[0] - second.run * axis[1])
        taken = {*self.frame.joints, *(cut.centre.name for cut in self.cuts if cut.centre)}
        name = next(one for one in (f"O{n or ''}" for n in count()) if one not in taken)
        x = start.x + reach * second.run if first.run else first.origin.x
        y = start.y + reach * second.rise if first.rise else first.origin.y
        located = [self.sheet.line(CENTRE(name, "x"), x), self.sheet.line(CENTRE(name, "y"), y)]
        far = math.dist(how.centre, (start.x.value, start.y.value)) / self.structure.statics.size
        if far > _FAR:
            keep_figures(located, FIGURES + (2 if far < _FAR**2 else 4))
        return Point(name, *located), located
