"""The working of a cut through a truss."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import groupby

from asa_core.drawing.free_bodies import section_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE
from asa_core.errors import listing
from asa_core.explain.trusses.statics import TrussWorking
from asa_core.mechanics.cuts import TrussCut
from asa_core.methods.elimination import lines_of
from asa_core.methods.trusses.cutting import CutEquation
from asa_core.working.steps import Block, Sketch, Step


class CutWorking(TrussWorking):
    def cut_steps(self) -> Iterator[Step]:
        for section, cuts in groupby(self.solved.cutter.cuts, key=lambda cut: cut.section):
            yield self._cut_step(section, list(cuts))

    def _axes(self) -> str:
        origin = [joint for joint, place in self.frame.joints.items() if not any(place)]
        return f"by its x and y from {origin[0]}" if origin else "in the same axes as the joints"

    def _how(self, cut: CutEquation) -> str:
        others = listing(cut.others)
        if cut.centre is None and len(cut.others) > 1:
            return f"For {cut.bar}, resolve square to {others}, which are parallel and so drop out."
        if cut.centre is None and len(list(lines_of(cut.findings))) > 1:
            return f"Only {cut.bar} and {others} are unknown, so resolve in both directions."
        if cut.centre is None:
            way = "horizontally" if "→" in cut.findings[-1].conditions[0].words else "vertically"
            return f"For {cut.bar}, resolve {way}, since no other unknown force acts that way."
        where = f"where the lines of {others} meet"
        if len(cut.others) == 1:
            where = f"on the line of {others}"
        text = f"For {cut.bar}, take clockwise moments about {cut.centre.name}, {where}."
        if cut.located:
            sloping = [bar for bar in cut.others[:2] if self.structure.members[bar].sloping]
            text += " Produce their lines until they cross."
            if sloping:
                text += (
                    f" Similar triangles, from the Δx and Δy of {listing(sloping)}, then place "
                    f"{cut.centre.name} {self._axes()}."
                )
        return text

    def _last_cut_of(self, section: TrussCut) -> CutEquation:
        return [cut for cut in self.solved.cutter.cuts if cut.bar in section.bars][-1]

    def _cut_step(self, section: TrussCut, cuts: list[CutEquation]) -> Step:
        write = self.write
        kept = f"Keep the part that holds {listing(section.part)}."
        if len(section.part) == 1:
            kept = f"The cut goes round joint {section.part[0]}."
        if len(section.bars) > 3 and cuts[0].centre and len(cuts[0].others) > 2:
            kept += " More than three bars are cut, but the lines of all but one meet at a point."
        blocks: list[Block | str] = [
            f"{kept} Draw each cut bar in tension, pulling away from it.",
            Sketch("the free body", partial(self._kept_part, section, cuts)),
        ]
        for cut in cuts:
            known = [bar for bar in section.bars if bar not in (cut.bar, *cut.others)]
            blocks += [f"We already have {listing(known)}." if known else "", self._how(cut)]
            if cut.bar in self.solved.to_go_on:
                blocks.append(
                    "Going joint by joint would come to a stop, with more than two unknowns at "
                    f"each joint that is left. Knowing {cut.bar} lets it go on."
                )
            elif cut.bar not in getattr(self.solved, "wanted", ()):
                blocks.append(f"A later cut needs {cut.bar}.")
            blocks += write.equations(cut.located)
            blocks += self.equations(cut.findings)
        if cuts[-1] is self._last_cut_of(section) and (
            spare := self.solved.cutter.spare_sum(section)
        ):
            words, forces = spare
            blocks.append(
                write.chain("ΣF", write.numbers(forces), expr=forces, why=f"a check: {words}")
            )
        title = f"Cut through {listing(section.bars)}"
        if len(section.part) == 1:
            title += f", round joint {section.part[0]}"
        if joints := self.solved.to_go_on.get(cuts[0].bar):
            title += f", for joints {listing(joints)}"
        return Step(title, *blocks)

    def _kept_part(self, section: TrussCut, cuts: list[CutEquation]) -> list[Panel]:
        ends = [
            end for bar in section.bars for end in self.frame.ends[bar] if end.joint in section.part
        ]
        pulls = [self.bar_pull(end, f"F‹{end.member.name}›", BLUE) for end in ends]
        outside = [one for joint in section.part for one in self.outside_pulls(joint)]
        points = (cut.centre for cut in cuts if cut.centre)
        centres = [(point.name, (point.x.value, point.y.value)) for point in points]
        produced = []
        for cut in cuts:
            if cut.centre and cut.located:
                centre = (cut.centre.x.value, cut.centre.y.value)
                for bar in cut.others:
                    places = (self.frame.joints[joint] for joint in self.frame.members[bar].ends)
                    produced.append((min(places, key=partial(math.dist, centre)), centre))
        return [section_panel(self.frame, section.part, pulls, outside, centres, produced)]
