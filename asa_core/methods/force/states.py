"""The released structure by statics: under its loads, and under a unit value of each redundant."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from asa_core.errors import listing
from asa_core.lines.expression import ONE, ZERO, Expr, reversed_terms
from asa_core.lines.names import BENDING, FORCE, MOMENT, RATIO, Dimension, Name, Quantity
from asa_core.lines.sheet import Line
from asa_core.mechanics.redundants import LETTERS, Redundant
from asa_core.methods.elimination import Condition, Solver, Stage, needed_for, planned
from asa_core.methods.frames.free_bodies import (
    EndForce,
    Force,
    FreeBody,
    joint_body,
    member_conditions,
    tension,
    whole_conditions,
)
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.structure import FrameLines, Reaction
from asa_core.methods.loading import RIGHT, UP, Pair
from asa_core.model.frame import End
from asa_core.model.graph import reached_from

_FORCE = Quantity("{0.key}.{1}.{2}", "{3}", "{4} {0.words}")
_MOST_FOR_SECTIONS = 16
"""Up to this many members, a moment is found from all the forces on one side of it."""


class Cause(NamedTuple):
    """The loads, which are number 0, or one redundant or `virtual` unit load.

    Its forces are `per` that redundant or load.
    """

    number: int
    per: Dimension
    virtual: bool = False

    @property
    def key(self) -> str:
        if self.virtual:
            return f"unit_load.{self.number}"
        return f"unit.{self.number}" if self.number else "released"

    @property
    def words(self) -> str:
        if self.virtual:
            return f"for unit load {self.number}"
        return f"for redundant {self.number} = 1" if self.number else "under the loads"


def dimension_of(redundant: Redundant) -> Dimension:
    if not redundant.is_moment:
        return FORCE
    return BENDING if redundant.sagging else MOMENT


def _definition(structure: FrameLines, redundant: Redundant) -> Condition:
    """What the redundant measures, as a condition that is short of its value."""
    words = f"the release of {redundant.symbol}"
    if redundant.kind == "reaction":
        return Condition(words, {structure.reaction_of(redundant): ONE})
    member = structure.members[redundant.member]
    first, second = member.ends
    if redundant.kind == "moment":
        (weight,) = redundant.weights.values()
        end = first if redundant.joint == first.joint else second
        return Condition(words, {EndForce("M", end): ONE if weight > 0 else -ONE})
    if redundant.kind == "bar":
        return Condition(words, {EndForce("N", first): ONE}, -member.axial_share(first))
    half = member.L / 2
    words = f"the part of {member.name} from {first.joint} to the cut"
    if redundant.symbol[0] == "M":
        moment = ONE if member.member.rigid_at(first.joint) else ZERO
        shares: dict[Force, Expr] = {EndForce("M", first): moment, EndForce("V", first): half}
        return Condition(words, shares, member.across.sagging_before(half, half.value))
    loading = member.along if redundant.symbol[0] == "N" else member.across
    passed = reversed_terms(loading.force_before(half, half.value))
    return Condition(words, {EndForce(redundant.symbol[0], first): ONE}, passed)


def _beyond(structure: FrameLines, end: End, cut: set[str]) -> list[str] | None:
    """The joints on an end's own side of it, or None if the member closes a loop."""
    severed = cut | {end.member.name}
    ends_at = structure.frame.ends_at
    reached = reached_from(
        [end.joint], lambda j: [e.far.joint for e in ends_at[j] if e.member.name not in severed]
    )
    return None if end.far.joint in reached else reached


def _sections(
    structure: FrameLines, cut: set[str], sides_tried: int
) -> Iterator[tuple[End, Condition]]:
    """For each end, the moments about it of all that lies on either side, the simpler first."""
    for name, member in structure.members.items():
        sides = [_beyond(structure, end, cut) for end in member.ends]
        if name in cut or sides[0] is None or sides[1] is None:
            continue
        for end, near, far in zip(member.ends, sides, sides[::-1]):
            assert near is not None and far is not None
            bodies = [
                FreeBody(structure, near, f"the part that holds {listing(near)}"),
                FreeBody(
                    structure,
                    far,
                    f"the part that holds {listing(far)}, cut at {end.joint}",
                    [name],
                ),
            ]
            bodies.sort(key=lambda body: len(body.reactions) + len(body.loads) + len(body.cut))
            for body in bodies[:sides_tried]:
                yield end, body.moments(structure.points[end.joint])


def _conditions(structure: FrameLines, redundants: Sequence[Redundant]) -> list[Condition]:
    """All the equations of statics, in the order in which a person would try them."""
    frame = structure.frame
    joints = [joint_body(structure, joint) for joint in frame.joints]
    turning = [body.moments(structure.points[joint]) for joint, body in zip(frame.joints, joints)]
    left = len(structure.reactions) - sum(one.kind == "reaction" for one in redundants)
    sections = []
    if len(frame.members) <= _MOST_FOR_SECTIONS:
        cut = {r.member for r in redundants if r.kind == "cut"}
        cut |= {member.name for member in frame.members.values() if member.bar}
        # Where the reactions can be found first, the simpler side always serves.
        sections = list(_sections(structure, cut, 1 if left == 3 else 2))
    for_moments = [
        Condition(one.words, one.coefficients, one.constant, only_for=EndForce("M", end))
        for end, one in sections
    ]
    whole = whole_conditions(structure)
    in_parts = [one for _, one in sections]
    if left > 3 and sections and not frame.is_beam:  # as for a three-hinged arch
        first = [*whole, *for_moments, *in_parts]
        last = []
    elif left == 3:
        first = [*whole, *for_moments]
        last = in_parts
    else:
        first = for_moments
        last = [*whole, *in_parts]
    return [
        *turning,
        *first,
        *(one for member in structure.members.values() for one in member_conditions(member)),
        *(body.resolved(way) for body in joints for way in (RIGHT, UP)),
        *last,
    ]


class State:
    """The forces from one cause. End moments are kept as they are drawn: sagging positive."""

    def __init__(
        self, structure: FrameLines, stages: list[Stage], cause: Cause, unit: Condition | None
    ) -> None:
        self.structure = structure
        self.cause = cause
        self.solver = Solver(
            structure.sheet,
            self._name,
            always=self._is_tabled,
            geometric=bool(cause.number),
        )
        self.solver.follow(stages, unit)

    def _is_tabled(self, force: Force) -> bool:
        if isinstance(force, Reaction):
            return True
        if force.kind == "M":
            return self.cause.virtual or not self.cause.number
        member = self.structure.members[force.end.member.name]
        return force.kind == "N" and bool(member.EA or member.elongation)

    def _name(self, force: Force) -> Name:
        """Capitals are for the loads, and small letters for a unit redundant."""
        is_real = not self.cause.number and not self.structure.statics.redundancy
        if isinstance(force, Reaction) and is_real:
            return force.name
        if isinstance(force, Reaction):
            letter = LETTERS[force.component]
            place = force.joint
            key = force.key
            dimension = force.name.dimension
            words = force.name.label
        else:
            letter = "F" if force.kind == "N" else force.kind
            place = force.end.name
            key = force.end.key
            dimension = BENDING if force.kind == "M" else FORCE
            words = f"{letter} at {place}"
        symbol = f"{letter.lower()}‹{place}›" if self.cause.number else f"{letter}‹{place},L›"
        if is_real:
            symbol = f"{letter}{'' if self.structure.frame.is_truss else '⁰'}‹{place}›"
        kind = "reaction" if isinstance(force, Reaction) else letter
        return _FORCE(self.cause, kind, key, symbol, words, dimension=dimension * self.cause.per)

    def __getitem__(self, force: Force) -> Expr:
        return self.solver.values.get(force, ZERO)

    def sagging(self, end: End) -> Expr:
        return self[EndForce("M", end)]

    def end_moments(self, member: MemberLines) -> Pair:
        first, second = member.ends
        return self.sagging(first), self.sagging(second)

    def moments_from_start(self, member: MemberLines) -> Pair:
        """The same, in the order and with the signs of the member's finished diagram."""
        first, second = self.end_moments(member)
        return (-second, -first) if member.leftward else (first, second)

    def _shear(self, member: MemberLines, end: End) -> Expr:
        first, second = self.end_moments(member)
        return member.shear(end, first - second)

    def shear(self, member: MemberLines, end: End) -> Line:
        name = self._name(EndForce("V", end))
        return self.structure.sheet.shared(name, self._shear(member, end))

    def is_sheared(self, member: MemberLines, end: End) -> bool:
        """Whether a loaded member has a shear at an end. From one with none, M is simpler."""
        return bool(member.across and self._shear(member, end).value)

    def mean_tension(self, member: MemberLines) -> Expr:
        first = member.ends[0]
        return self[EndForce("N", first)] - (0 if self.cause.number else member.axial_share(first))


def changes_sign(force: Force) -> bool:
    """Whether it is a second end's moment, which is anticlockwise when it sags."""
    return isinstance(force, EndForce) and force.kind == "M" and not force.end.first


def _in_sagging_moments(condition: Condition) -> None:
    for force, size in condition.coefficients.items():
        if changes_sign(force):
            condition.coefficients[force] = -size


def planned_states(
    structure: FrameLines, redundants: Sequence[Redundant], idle: Sequence[Redundant]
) -> tuple[list[Stage], list[Condition]]:
    """The order of the statics, and what each redundant measures. Idle ones are held at zero."""
    definitions = [_definition(structure, one) for one in (*redundants, *idle)]
    conditions = definitions + _conditions(structure, [*redundants, *idle])
    for condition in conditions:
        _in_sagging_moments(condition)
    wanted: list[Force] = list(structure.reactions)
    for member in structure.members.values():
        wanted += [EndForce("M", end) for end in member.ends]
        if member.EA or member.elongation:
            wanted.append(tension(member, member.ends[0]))
    return needed_for(planned(conditions), wanted), definitions


def states(
    structure: FrameLines, redundants: Sequence[Redundant], idle: Sequence[Redundant], count: int
) -> list[State]:
    """Under the loads, and then for the first `count` redundants."""
    stages, definitions = planned_states(structure, redundants, idle)
    found = [State(structure, stages, Cause(0, RATIO), None)]
    for n, (redundant, definition) in enumerate(zip(redundants[:count], definitions), 1):
        found.append(State(structure, stages, Cause(n, dimension_of(redundant) ** -1), definition))
    return found
