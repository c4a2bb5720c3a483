"""What flexibility and least work share: the releases, their equations, and superposition."""

from collections.abc import Iterator, Sequence

import numpy as np

from asa_core.lines.expression import ZERO, Expr, total
from asa_core.lines.names import WORK, Name, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics import redundants as choices
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.released import Released
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.force.fit import Fit, FitCheck
from asa_core.methods.force.states import State, changes_sign, dimension_of, states
from asa_core.methods.force.work import Shares, spring_share, stretch_share
from asa_core.methods.frames.closing import FrameCalculation, final_name
from asa_core.methods.frames.free_bodies import EndForce, Force
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.structure import FrameLines, Reaction
from asa_core.methods.matrices import Solved, by_elimination
from asa_core.model.frame import Frame

GAP = Quantity("load_displacements.{0}", "{1}‹{0}L›", "load displacement {0}")
FLEXIBILITY = Quantity("flexibility.{}.{}", "δ‹{},{}›", "flexibility coefficient {},{}")
REDUNDANT = Quantity("redundants.{0}", "{1}", "redundant {0}")
_CLOSURE = Quantity("closure.{0}", "(Δ − Δ‹L›)‹{0}›", "the gap that redundant {0} must close")
_OTHERS = Quantity("other_redundants.{0.key}", "others", "the other redundants' share in {0.label}")
MOST_WORKED = 30


class ForceMethod(FrameCalculation):
    """`redundants` names them, as "B.Fy", "B", "AB.B", "AC" or "cut BC".

    `shares[i, j]` makes up the movement along redundant i from cause j. Cause 0 is the loads.
    """

    solve = staticmethod(by_elimination)
    first_worked = 12
    """So many redundants are worked if there are more than the most. The rest go in arrays."""
    checks_fit = True
    fit: Fit | None = None
    whole_delta: np.ndarray | None = None
    """δ, where `delta` holds only the part that is worked."""

    def __init__(
        self, sheet: Sheet, frame: Frame, *, redundants: Sequence[str] | None = None
    ) -> None:
        statics = stable_statics(frame)
        named = (
            choices.chosen(statics) if redundants is None else choices.named(statics, redundants)
        )
        self.sheet = sheet
        self.released = released = Released(statics, named)
        self.structure = FrameLines(sheet, statics)
        self.redundants = released.redundants
        self.unknowns = len(self.redundants)
        self.bent = [m for m in self.structure.members.values() if not m.member.bar]
        self.elastic = [m for m in self.structure.members.values() if m.EA]
        self.springs = [reaction for reaction in self.structure.reactions if reaction.k]
        self.dimensions = list(map(dimension_of, self.redundants))
        count = self.unknowns if self.unknowns <= MOST_WORKED else self.first_worked
        self.states = states(self.structure, self.redundants, released.idle, count)
        self.shares: dict[tuple[int, int], Shares] = {}
        self._form_equations()
        self.parts: dict[Force, list[Expr]] = {}
        """Each final force is the sum of these: from the loads, and from each redundant."""
        if count == self.unknowns:
            names = list(map(self._redundant_name, range(count)))
            self.solved = self.solve(sheet, self.delta, self.closures, names)
            self._superpose()
        else:
            self._finish_in_arrays(count)
        known: dict[Force, Expr] = {}
        if not statics.redundancy:
            known = {reaction: self.states[0][reaction] for reaction in self.structure.reactions}
        known |= {f: sheet.shared(final_name(f), total(p)) for f, p in self.parts.items()}
        q = self.close(known)
        self.response = FrameResponse(statics, q, released.movements(q))

    def bending(self, member: MemberLines, unit: State, other: State) -> Shares:
        """∫ m M dx/EI along one member."""
        raise NotImplementedError

    def _gap_name(self, i: int) -> Name:
        letter = "θ" if self.redundants[i].is_moment else "Δ"
        return GAP(i + 1, letter, dimension=WORK / self.dimensions[i])

    def _delta_name(self, i: int, j: int) -> Name:
        return FLEXIBILITY(i + 1, j + 1, dimension=WORK / self.dimensions[i] / self.dimensions[j])

    def _redundant_name(self, i: int) -> Name:
        return REDUNDANT(i + 1, self.redundants[i].symbol, dimension=self.dimensions[i])

    def _own_support(self, i: int) -> Reaction | None:
        redundant = self.redundants[i]
        return self.structure.reaction_of(redundant) if redundant.kind == "reaction" else None

    def own_movement(self, i: int) -> Expr:
        """The known movement along a redundant: the settlement of a support that is released."""
        support = self._own_support(i)
        return support.movement if support else ZERO

    def _strained(self) -> Iterator[Force]:
        """The forces in all that bends or stretches."""
        for member in self.bent:
            yield from (EndForce("M", e) for e in member.ends if e.member.rigid_at(e.joint))
        yield from (EndForce("N", member.ends[0]) for member in self.elastic)
        yield from self.springs

    def _work(self, unit: State, other: State, bent: list[MemberLines]) -> Shares:
        """The work of a unit state on the strains of another."""
        shares: Shares = {}
        for member in bent:
            shares |= self.bending(member, unit, other)
        for member in self.elastic:
            n = unit.mean_tension(member)
            forces = n**2 if other is unit else n * other.mean_tension(member)
            shares |= stretch_share(member, forces)
        for spring in self.springs:
            shares |= spring_share(spring, unit[spring] * other[spring])
        return shares

    def _imposed_work(self, i: int) -> Shares:
        """The work of a unit state on the heat, the misfits and the other supports' movements."""
        unit = self.states[i + 1]
        shares: Shares = {}
        for name, member in self.structure.members.items():
            if member.curvature:
                ordinates = total(map(unit.sagging, member.ends))
                shares["curvature", name] = member.curvature * ordinates * member.L / 2
            if member.elongation:
                shares["lengthening", name] = unit.mean_tension(member) * member.elongation
        for reaction in self.structure.reactions:
            if reaction is not self._own_support(i):
                shares["settlement", reaction.key] = -unit[reaction] * reaction.movement
        return shares

    def _form_equations(self) -> None:
        sheet = self.sheet
        loaded, *units = self.states
        reached = [{m for m in self.bent if any(map(unit.sagging, m.ends))} for unit in units]
        self.gaps = []
        for i, unit in enumerate(units):
            work = self._work(unit, loaded, [m for m in self.bent if m in reached[i]])
            self.gaps.append(self._sum(self._gap_name(i), i, 0, work | self._imposed_work(i)))
        self.delta: dict[tuple[int, int], Line] = {}
        for i, unit in enumerate(units):
            for j, other in enumerate(units):
                name = self._delta_name(i, j)
                if j < i:
                    self.delta[i, j] = sheet.line(name, self.delta[j, i])
                    continue
                both = reached[i] & reached[j]
                work = self._work(unit, other, [m for m in self.bent if m in both])
                self.delta[i, j] = self._sum(name, i, j + 1, work)
        self.closures = [
            sheet.line(_CLOSURE(i + 1, dimension=gap.name.dimension), self.own_movement(i) - gap)
            for i, gap in enumerate(self.gaps)
        ]

    def _sum(self, name: Name, i: int, cause: int, shares: Shares) -> Line:
        self.shares[i + 1, cause] = {place: share for place, share in shares.items() if share}
        return self.sheet.line(name, total(shares.values()))

    def _superpose(self) -> None:
        loaded, *units = self.states
        for force in self._strained():
            parts = [loaded[force], *(u[force] * X for u, X in zip(units, self.solved.unknowns))]
            self.parts[force] = [-part for part in parts] if changes_sign(force) else parts

    def go_further(self) -> None:
        super().go_further()
        if self.checks_fit:
            self.fit = FitCheck(self, self.states[1:], self.shares).latest()

    def write_unshown(self) -> None:
        if self.whole_delta is not None:
            for (i, j), value in np.ndenumerate(self.whole_delta):
                if (i, j) not in self.delta:
                    self.sheet.numerical(self._delta_name(i, j), value)

    def _finish_in_arrays(self, count: int) -> None:
        """Complete the equations that the first redundants began, and solve them."""
        sheet = self.sheet
        statics = self.structure.statics
        delta, gaps = self.released.equations()
        for i in range(count, self.unknowns):
            gap = gaps[i] + self.own_movement(i).value
            self.gaps.append(sheet.numerical(self._gap_name(i), gap))
        gaps[:count] = [-closure.value for closure in self.closures]
        for place, line in self.delta.items():
            delta[place] = line.value
        self.whole_delta = delta
        X = self.released.solve(delta, gaps)
        found = [sheet.numerical(self._redundant_name(i), value) for i, value in enumerate(X)]
        self.solved = Solved(found, [], [], None, {})
        self._superpose()
        others = self.released.units[:, count:] @ X[count:]
        for force, parts in self.parts.items():
            if isinstance(force, Reaction):
                column = statics.first_reaction + self.structure.reactions.index(force)
            elif force.kind == "M":
                column = statics.moment_column[force.end.member.name, force.end.joint]
            else:
                column = statics.axial_column[force.end.member.name]
            name = final_name(force)
            parts.append(sheet.numerical(_OTHERS(name, dimension=name.dimension), others[column]))
