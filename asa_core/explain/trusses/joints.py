"""The working of the method of joints, and of tension coefficients."""

from collections.abc import Collection, Iterator
from functools import partial

from asa_core.drawing.free_bodies import joint_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, GREY
from asa_core.errors import listing
from asa_core.explain.findings import as_formulas
from asa_core.explain.trusses.cuts import CutWorking
from asa_core.explain.words import plural
from asa_core.lines.expression import Expr
from asa_core.lines.names import FORCE, INTENSITY, LENGTH
from asa_core.lines.sheet import Line, lines_in
from asa_core.methods.elimination import lines_of
from asa_core.methods.frames.closing import final_name
from asa_core.methods.results import TENSION
from asa_core.methods.trusses.joints import COEFFICIENT, Inspection, Joints, TensionCoefficients
from asa_core.methods.trusses.statics import JointVisit
from asa_core.notation import difference
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table
from asa_core.working.writer import WRITTEN_OUT

_JOINTS_WRITTEN_OUT = 30
_SPARE_SHOWN = 3


class _ByJoints(CutWorking):
    def sketch(self, joint: str, visit: JointVisit) -> Sketch | None:
        return None

    def visit_steps(self, visits: list[JointVisit]) -> Iterator[Step]:
        by_hinges = self.solved.reactions_first and self.solved.spare_reactions
        together = f"Joints {listing(self.frame.joints)}" if by_hinges else ""
        for visit in visits[:_JOINTS_WRITTEN_OUT]:
            blocks: list[Block | str | None] = []
            if len(visit.joints) > 1:
                blocks.append(
                    "No joint is left with only two unknowns, so the equations of the remaining "
                    "joints are solved together."
                )
            blocks += [self.sketch(joint, visit) for joint in visit.joints[:_JOINTS_WRITTEN_OUT]]
            title = f"{plural('Joint', len(visit.joints))} {listing(visit.joints)}"
            yield Step(title, *blocks, *self.equations(visit.findings), known_as=together)
        if rest := [
            finding for visit in visits[_JOINTS_WRITTEN_OUT:] for finding in visit.findings
        ]:
            yield Step("The other joints", *as_formulas(self.write, rest, formula=False))

    def _spare_sums(self, inspected: Collection[str]) -> dict[str, Expr]:
        """The last few joint equations that gave no force. An inspection may have used any."""
        findings = (finding for visit in self.solved.visits for finding in visit.findings)
        used = {condition.words for finding in findings for condition in finding.conditions}
        spare: dict[str, Expr] = {}
        last_first = list(self.frame.joints)[::-1]
        for joint in sorted(last_first, key=inspected.__contains__):
            sums = self.solved.joint_sums(joint).items()
            spare |= {why: forces for why, forces in sums if forces and why not in used}
            if len(spare) >= _SPARE_SHOWN:
                break
        return spare

    def spare_step(self, inspected: Collection[str] = ()) -> Step | None:
        write = self.write
        blocks = []
        for why, forces in self._spare_sums(inspected).items():
            found = (one for one in lines_in(forces) if one.name.dimension.force)
            named = write.naming(forces, [one for one in found if one.kind != "given"])
            blocks.append(write.chain("ΣF", named, write.numbers(forces), expr=forces, why=why))
        text = "Every force is now known, so any equation that is left over is a check. Take these:"
        visited = {joint for visit in self.solved.visits for joint in visit.joints}
        unvisited = " ".join(f"Joint {one}" for one in self.frame.joints if one not in visited)
        return Step("The spare equations", text, *blocks, known_as=unvisited) if blocks else None


def _in_line(seen: Inspection) -> str:
    names = ("the load" if isinstance(one, int) else final_name(one).symbol for one in seen.others)
    return listing(dict.fromkeys(names)) or "no other force"


class JointsWorking(_ByJoints):
    solved: Joints

    def own_steps(self) -> Iterator[Step | None]:
        solved = self.solved
        if solved.idle:
            rows: list[list[Cell]] = [
                [one.joint, _in_line(one), listing(one.bars)] for one in solved.idle
            ]
            yield Step(
                "Zero-force members",
                "Where every other force at a joint lies along one line, a bar off that line has "
                "nothing to balance it, and carries no force."
                + (" Leave out each such bar in looking at the next joint." if rows[1:] else ""),
                Table(["Seen at joint", "In one line", "Carries no force"], rows),
            )
        yield from self.cut_steps()
        yield from self.visit_steps(solved.visits)
        yield self.spare_step([one.joint for one in solved.idle])

    def sketch(self, joint: str, visit: JointVisit) -> Sketch:
        caption = f"the free body of joint {joint}, with every bar drawn in tension"
        return Sketch(caption, partial(self._free_body, joint, list(lines_of(visit.findings))))

    def _free_body(self, joint: str, unknown: list[Line]) -> list[Panel]:
        pulls = []
        for end in self.frame.ends_at[joint]:
            force = self.solved.sheet[TENSION(end.member.name)]
            if force in unknown:
                pulls.append(self.bar_pull(end, force.name.symbol, BLUE))
            elif force.value:
                pulls.append(self.bar_pull(end, f"{force.name.symbol} = {self.label(force)}", GREY))
        return [joint_panel(joint, pulls + self.outside_pulls(joint, unknown))]


class CoefficientsWorking(_ByJoints):
    solved: TensionCoefficients
    shows_slopes = False

    def _differences(self, joint: str) -> Equation:
        """One joint's horizontal equation, before its differences of coordinates are taken."""
        points = self.structure.points
        parts = []
        for end in self.frame.ends_at[joint][:WRITTEN_OUT]:
            far, near = (self.write.number(points[one].x) for one in (end.far.joint, joint))
            parts.append(f"t‹{end.member.name}›({difference(far, near)})")
        more = ["…"] if len(self.frame.ends_at[joint]) > WRITTEN_OUT else []
        why = f"forces → on {joint}, for example, where P‹x› is any horizontal load or reaction"
        return Equation(" + ".join([*parts, *more, "P‹x›"]), "0", why=why)

    def own_steps(self) -> Iterator[Step | None]:
        sheet = self.solved.sheet
        places: list[list[Cell]] = [
            [one.name, one.x, one.y] for one in self.structure.points.values()
        ]
        from_cuts = [sheet[COEFFICIENT(cut.bar)] for cut in self.solved.cutter.cuts]
        yield from self.cut_steps()
        yield Step(
            "Tension coefficients",
            "Let t = F/L for each bar. A bar from joint i to joint j then pulls on i with t times "
            "each difference of their coordinates. With P for the loads and reactions at i:",
            Equation("Σt‹ij›(x‹j› − x‹i›) + P‹x›", "0", why="forces → on joint i"),
            Equation("Σt‹ij›(y‹j› − y‹i›) + P‹y›", "0", why="forces ↑ on joint i"),
            Table(["Joint", "x", "y"], places) if len(places) <= _JOINTS_WRITTEN_OUT else None,
            *(self._differences(visit.joints[0]) for visit in self.solved.visits[:1]),
            *self.write.equations(from_cuts),
        )
        yield from self.visit_steps(self.solved.visits)
        rows: list[list[Cell]] = [
            [name, sheet[COEFFICIENT(name)], bar.L, sheet[TENSION(name)]]
            for name, bar in self.structure.members.items()
        ]
        heads = map(self.write.heading, ("t", "L", "F = tL"), (INTENSITY, LENGTH, FORCE))
        yield Step("From coefficients to forces", Table(["Bar", *heads], rows))
        yield self.spare_step()
