"""One way of swaying, and the force that it takes to hold the frame against it."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from asa_core.lines.expression import ZERO, Expr, magnitude, reversed_terms, total
from asa_core.lines.names import FORCE, MOVEMENT, RATIO, Dimension, Name, Quantity
from asa_core.lines.sheet import Line, ratio
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.structure import Applied, FrameLines, Reaction
from asa_core.methods.frames.translations import Translation
from asa_core.methods.loading import RIGHT, UP, WAYS, Pair, Way
from asa_core.model.frame import End

STILL_SHEAR = Quantity(
    "{0.key}sway_shear.{1}.{2.key}",
    "{3}{0.mark}‹{2.name}›",
    "the shear at {2.name}{0.words}",
    FORCE,
)
LOAD_MOVE = Quantity(
    "load_move.{0}.{1}", "δ‹{2}›", "the movement of the force at {2} along itself, in sway {0}"
)
SWAY_SIZE = Quantity("sway_size.{0}", "Δ{1}", "the size of sway {0}", MOVEMENT)
WORK = Quantity("{0}_work.{1}", "(ΣWδ)‹{0}›", "the work of the {0} loads in sway {1}", FORCE)


class MomentSet(NamedTuple):
    """One of a method's sets of moments: what it is per, and what tells its lines apart."""

    key: str = ""
    words: str = ""
    per: Dimension = RATIO
    mark: str = ""


def upward_letter(structure: FrameLines) -> str:
    """V, unless a span was typed from right to left, so that its end shear V acts downward."""
    level = (member for member in structure.members.values() if not member.rise)
    return "Y" if any(member.axis.x.value < 0 for member in level) else "V"


class Sway:
    """A unit sway. `members` are those whose chords turn in it.

    Where every joint that moves at all moves by 1 along one axis, that is its `way`, and the
    holding force comes from the free body of those joints. Otherwise it comes by virtual work.
    """

    def __init__(self, structure: FrameLines, number: int, translation: Translation) -> None:
        self.structure = structure
        self.number = number
        self.translation = translation
        self.moving = dict.fromkeys(coordinate.joint for coordinate in translation.moves)
        touched = (end for joint in self.moving for end in structure.frame.ends_at[joint])
        names = {end.member.name for end in touched if not end.member.bar}
        self.touched = [member for name, member in structure.members.items() if name in names]
        self.members = [member for member in self.touched if translation.drift(member)]
        self.chords = {member: translation.chord(member) for member in self.members}
        self.springs = {
            reaction: self.stretch(reaction)
            for reaction in structure.reactions
            if reaction.way and reaction.k
        }
        """How far each linear spring is stretched."""
        self.way = next(filter(self._moves_all, WAYS.values()), None)
        self.end_moves: dict[Expr, Pair] = {}
        """For the movement of a load on a member, those of the member's ends along the load."""
        self.loads = {"joint": self._joint_loads(), "member": self._member_loads()}
        """For each load that does work, its size and how far it moves."""

    def stretch(self, spring: Reaction) -> Expr:
        assert spring.way is not None
        return ratio(self.translation.along(spring.joint, spring.way))

    def _moves_all(self, way: Way) -> bool:
        moves = self.translation.moves
        axis = 0 if way.x else 1
        size = way.x.value + way.y.value
        return all(c.axis == axis and abs(move.value - size) < 1e-14 for c, move in moves.items())

    def turn(self, member: MemberLines, size: Expr, per_length: bool = False) -> Expr:
        """A member's chord rotation in a sway of the given size: Δ/L, or else ψΔ."""
        if member not in self.chords:
            return ZERO
        drift = self.translation.drift(member)
        if not isinstance(drift, Line):
            return drift * size / member.L ** (2 if per_length else 1)
        return size * self.chords[member] / member.L ** (1 if per_length else 0)

    def _move(self, load: Applied, place: str, move: Expr) -> Expr:
        if self.way:
            return load.way.dot(self.way)
        name = LOAD_MOVE(self.number, place, load.point.name)
        return self.structure.sheet.figure(name, ratio(move))

    def _joint_loads(self) -> list[tuple[str, Expr, Expr]]:
        return [
            (joint, load.size, move)
            for joint in self.moving
            for n, load in enumerate(self.structure.forces[joint], 1)
            if (move := self._move(load, f"{joint}.{n}", self.translation.along(joint, load.way)))
        ]

    def _member_loads(self) -> list[tuple[str, Expr, Expr]]:
        found = []
        for member in self.touched:
            for load in self.structure.carried[member.name]:
                first, second = (self.translation.along(j, load.way) for j in member.member.ends)
                near, far = load.distances
                move = first
                if member in self.chords and near.value == far.value:
                    move = (first + second) / 2
                elif member in self.chords:
                    move = (first * far + second * near) / member.L
                if move := self._move(load, load.point.name, move):
                    found.append((member.name, load.size, move))
                    self.end_moves[move] = (first, second)
            if member in self.chords and not self.way:
                found += [(member.name, c.size, self.chords[member]) for c in member.across.couples]
        return found

    def work(self, on: str) -> Expr:
        """The loads along the sway that act `on` a joint, or on a member."""
        work = total(size * move for _, size, move in self.loads[on])
        if self.way or not work:
            return work
        return self.structure.sheet.shared(WORK(on, self.number), work)

    def resistance(
        self,
        moments: Mapping[End, Expr],
        state: MomentSet,
        write: Callable[[Name, Expr], Expr],
        loaded: bool,
    ) -> Expr:
        """The force along the sway that holds these end moments, and the members' loads if any.

        Each end shear that this takes is named for its `state`, and given to `write`.
        """
        parts = []
        for member in self.members:
            pair = total(moments.get(end, ZERO) for end in member.ends)
            if not self.way:
                parts.append(-pair * self.chords[member])
                continue
            still = next(end for end in member.ends if end.joint not in self.moving)
            sense, letter = (RIGHT, "H") if self.way.x else (UP, upward_letter(self.structure))
            across = member.normal.dot(sense)
            shear = member.shear(still, pair, loaded, flip=across.value > 0)
            if shear := shear * magnitude(across):
                name = STILL_SHEAR(state, self.number, still, letter, dimension=FORCE * state.per)
                parts.append(-write(name, shear) * sense.dot(self.way))
        return total(parts) + reversed_terms(self.work("member") if loaded else ZERO)
