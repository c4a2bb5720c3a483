"""The method of sections: a cut, a free body, and one equation for each wanted force."""

import math
from collections.abc import Collection, Sequence
from itertools import count
from typing import NamedTuple

from asa_core.lines.names import LENGTH, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.cuts import Isolation, TrussCut, isolation, sections_through
from asa_core.methods.elimination import Finding, Stage, needed_for, planned
from asa_core.methods.frames.free_bodies import FreeBody
from asa_core.methods.frames.members import Point
from asa_core.methods.loading import RIGHT, UP, Way
from asa_core.methods.trusses.statics import TrussStatics
from asa_core.model.fields import read_list
from asa_core.model.frame import Frame

_CENTRE = Quantity("centre.{0}.{1}", "{1}‹{0}›", "{1} of the centre of moments {0}", LENGTH)
_MOST_SOUGHT = 60
"""Cuts are sought for so many bars. Any more are found joint by joint."""


class CutEquation(NamedTuple):
    """One bar's working on a section. `located` holds the centre, if that is not a joint."""

    section: TrussCut
    bar: str
    others: list[str]
    centre: Point | None
    located: list[Line]
    findings: list[Finding]


class Sections(TrussStatics):
    """`bars` names the wanted forces. The default is those of a cut near the middle."""

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        *,
        bars: Sequence[str] | None = None,
        deflection: str | None = None,
    ) -> None:
        super().__init__(sheet, frame)
        self.frame = frame
        self.open_supports = () if self.reactions_first else list(frame.supports)
        self.wanted = self._middle_bars() if bars is None else self._read_bars(bars)
        self.cuts: list[CutEquation] = []
        sought = self.wanted[:_MOST_SOUGHT]
        by_section: dict[TrussCut | None, list[str]] = {}
        for name in sought:
            by_section.setdefault(self._best_section(name, ()), []).append(name)
        awkward = by_section.pop(None, [])
        for section, names in by_section.items():
            for name in names:
                assert section is not None
                self._cut(section, name, ())
        self.unserved = [name for name in awkward if not self._cut_again(name)]
        self.visits = self.visit_joints()
        self.finish(deflection)

    def _read_bars(self, bars: object) -> list[str]:
        given = [bars] if isinstance(bars, str) else read_list(bars, "bars")
        return list(dict.fromkeys(self.frame.member_named(name).name for name in given))

    def _middle_bars(self) -> list[str]:
        frame = self.frame
        middle = (frame.bounds[0] + frame.bounds[2]) / 2

        def preference(name: str) -> tuple[bool, float]:
            x = sum(frame.joints[joint][0] for joint in frame.members[name].ends) / 2
            return not self.structure.members[name].sloping, round(abs(x - middle), 9)

        self.wanted = []
        for name in sorted(frame.members, key=preference)[:12]:
            if section := self._best_section(name, ()):
                return [bar for bar in section.bars if isolation(frame, bar, section.bars)]
        return []

    def _best_section(self, name: str, known: Collection[str]) -> TrussCut | None:
        """The narrowest, and of those the one that serves the most wanted bars."""

        def cost(section: TrussCut) -> tuple[int, int, bool]:
            served = sum(bar in self.wanted for bar in section.bars)
            return max(len(section.bars), 3), -served, len(section.part) == 1

        found = sections_through(self.frame, name, known, self.open_supports)
        return min(found, key=cost, default=None)

    def _cut_again(self, name: str) -> bool:
        """Where no single cut serves, use bars that are known, or first find one more."""
        frame = self.frame
        known = [bar for bar in frame.members if self.force_in(bar) in self.closing.values]
        if name in known:
            return True
        if section := self._best_section(name, known):
            self._cut(section, name, known)
            return True
        near = [bar for joint in frame.members[name].ends for bar in frame.members_at[joint]]
        near += [bar for other in near for joint in other.ends for bar in frame.members_at[joint]]
        for helper in dict.fromkeys(bar.name for bar in near if bar.name not in (name, *known)):
            first = self._best_section(helper, known)
            if first and (second := self._best_section(name, [*known, helper])):
                self._cut(first, helper, known)
                self._cut(second, name, [*known, helper])
                return True
        return False

    def _cut(self, section: TrussCut, name: str, known: Collection[str]) -> None:
        force = self.force_in(name)
        if force in self.closing.values:  # it came out together with another
            return
        how = isolation(self.frame, name, [bar for bar in section.bars if bar not in known])
        assert how is not None
        body = FreeBody(self.structure, section.part, "the part that is kept")
        centre, located = self._centre(how)
        if centre or len(how.others) > 1:
            condition = body.moments(centre) if centre else body.resolved(self._across(how))
            for bar in how.others:
                condition.coefficients.pop(self.force_in(bar), None)
            stages = [Stage([condition], [force])]
        else:
            both = [body.resolved(UP), body.resolved(RIGHT)]
            stages = needed_for(planned(both, self.closing.values), [force])
        before = len(self.closing.findings)
        self.closing.follow(stages)
        findings = self.closing.findings[before:]
        self.cuts.append(CutEquation(section, name, how.others, centre, located, findings))

    def _across(self, how: Isolation) -> Way:
        """Square to the other bars, which are parallel, and upward unless they are upright."""
        way = self.structure.members[how.others[0]].normal
        if not way.x or not way.y:
            return UP if way.y else RIGHT
        return way if way.y.value > 0 else -way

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
        located = [self.sheet.line(_CENTRE(name, "x"), x), self.sheet.line(_CENTRE(name, "y"), y)]
        return Point(name, *located), located
