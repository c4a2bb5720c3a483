"""The method of sections: a cut, a free body, and one equation for each wanted force."""

from collections.abc import Collection, Sequence

from asa_core.lines.sheet import Sheet
from asa_core.mechanics.cuts import TrussCut, isolation, sections_through
from asa_core.methods.trusses.statics import TrussStatics
from asa_core.model.fields import read_list
from asa_core.model.frame import Frame

_MOST_SOUGHT = 60
"""Cuts are sought for so many bars. Any more are found joint by joint."""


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
        self.wanted = self._middle_bars() if bars is None else self._read_bars(bars)
        sought = self.wanted[:_MOST_SOUGHT]
        by_section: dict[TrussCut | None, list[str]] = {}
        for name in sought:
            by_section.setdefault(self._best_section(name, ()), []).append(name)
        awkward = by_section.pop(None, [])
        for section, names in by_section.items():
            for name in names:
                assert section is not None
                self.cutter.cut(section, name, ())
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
            self.cutter.cut(section, name, known)
            return True
        near = [bar for joint in frame.members[name].ends for bar in frame.members_at[joint]]
        near += [bar for other in near for joint in other.ends for bar in frame.members_at[joint]]
        for helper in dict.fromkeys(bar.name for bar in near if bar.name not in (name, *known)):
            first = self._best_section(helper, known)
            if first and (second := self._best_section(name, [*known, helper])):
                self.cutter.cut(first, helper, known)
                self.cutter.cut(second, name, [*known, helper])
                return True
        return False
