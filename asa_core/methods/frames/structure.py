"""A frame's own numbers as lines: its joints, members, supports and loads."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

from asa_core.lines.expression import ONE, ZERO, Expr, magnitude
from asa_core.lines.names import (
    FORCE,
    LENGTH,
    MOMENT,
    MOVEMENT,
    ROTATION,
    Name,
    Quantity,
)
from asa_core.lines.sheet import Sheet, same_size
from asa_core.mechanics.redundants import LETTERS, Redundant
from asa_core.mechanics.statics import Restraint, Statics
from asa_core.methods import loading
from asa_core.methods.frames.members import MemberLines, Point
from asa_core.methods.loading import COMPONENT, RIGHT, UP, WAYS, Concentrated, Loading, Patch, Way
from asa_core.methods.results import REACTION
from asa_core.model.loads import (
    Couple,
    DistributedLoad,
    Misfit,
    PointLoad,
    Settlement,
    Temperature,
)

_X = Quantity("x.{}", "x‹{}›", "x of {}", LENGTH)
_Y = Quantity("y.{}", "y‹{}›", "y of {}", LENGTH)
_SPRING = Quantity("spring.{0}.{1}", "k‹s,{0}›", "the stiffness of the spring at {0}")
SUPPORT_FORCE = Quantity("support_force.{0}.{1}", "{2}‹{0}›", "the force {2} at {0}", FORCE)
HANDED_ON = Quantity("handed_on.{0}.{1}", "W‹{0},{1}›", "the share of load {0} at {1}", FORCE)


class Applied(NamedTuple):
    """A force, or the resultant of a distributed one. On a member it has `distances`."""

    size: Expr
    way: Way
    point: Point
    distances: loading.Pair = (ZERO, ZERO)


@dataclass(eq=False)
class Reaction:
    """A support's force along `way`, or its clockwise moment. `k` is absent if it is rigid."""

    joint: str
    component: str
    way: Way | None
    k: Expr
    movement: Expr
    name: Name

    @property
    def key(self) -> str:
        return f"{self.joint}.{self.component}"


class FrameLines:
    """Loads are kept where they act: `forces` and `couples` on joints, `carried` on members."""

    def __init__(self, sheet: Sheet, statics: Statics) -> None:
        frame = statics.frame
        self.sheet = sheet
        self.statics = statics
        self.frame = frame
        self.points = {
            joint: Point(joint, sheet.given(_X(joint), x), sheet.given(_Y(joint), y))
            for joint, (x, y) in frame.joints.items()
        }
        self.members = {
            name: MemberLines(sheet, ends, *(self.points[end.joint] for end in ends))
            for name, ends in frame.ends.items()
        }
        self.forces: dict[str, list[Applied]] = {joint: [] for joint in frame.joints}
        self.couples = dict.fromkeys(frame.joints, ZERO)
        self.carried: dict[str, list[Applied]] = {name: [] for name in frame.members}
        numbered = list(enumerate(frame.loads, 1))
        for n, load in numbered:
            if isinstance(load, PointLoad | Couple) and load.joint:
                self._load_joint(n, load, load.joint)
            elif isinstance(load, PointLoad | Couple | DistributedLoad) and load.member:
                self._load_member(n, load, self.members[load.member])
        self._impose_strains()
        settlements = [(n, load) for n, load in numbered if isinstance(load, Settlement)]
        self.reactions = [self._reaction(one, settlements) for one in statics.restraints]
        self.reactions_at: dict[str, list[Reaction]] = defaultdict(list)
        for reaction in self.reactions:
            self.reactions_at[reaction.joint].append(reaction)

    def reaction_of(self, redundant: Redundant) -> Reaction:
        (column,) = redundant.weights
        return self.reactions[column - self.statics.first_reaction]

    def without_loads(self) -> "FrameLines":
        """The same structure, on which to put a unit load."""
        bare = copy(self)
        bare.couples = dict.fromkeys(self.points, ZERO)
        bare.forces = {joint: [] for joint in self.points}
        bare.carried = {name: [] for name in self.members}
        bare.members = {name: copy(member) for name, member in self.members.items()}
        for member in bare.members.values():
            member.across = Loading()
            member.along = Loading()
        return bare

    def _way(self, n: int, direction: str | float) -> Way:
        if isinstance(direction, str):
            return WAYS[direction]
        return loading.way_at(self.sheet, "load", n, direction)

    def _load_joint(self, n: int, load: PointLoad | Couple, joint: str) -> None:
        size = loading.size_of(self.sheet, n, load)
        if isinstance(load, Couple):
            self.couples[joint] += size
        elif size:
            self._apply(joint, str(n), size, self._way(n, load.direction))

    def _apply(self, joint: str, name: str, size: Expr, way: Way) -> None:
        parts = self._resolved(name, size, way) if way.x and way.y else [(size, way)]
        self.forces[joint] += [Applied(*part, self.points[joint]) for part in parts]

    def _resolved(self, n: str, size: Expr, way: Way) -> Iterator[tuple[Expr, Way]]:
        """An inclined load's horizontal and vertical parts, each in the sense that it has."""
        for axis, senses in ((RIGHT, ("rightward", "leftward")), (UP, ("upward", "downward"))):
            share = way.dot(axis)
            if share.value > 0:
                yield self.sheet.line(COMPONENT(n, axis.name, senses[0]), size * share), axis
            else:
                yield self.sheet.line(COMPONENT(n, axis.name, senses[1]), -size * share), -axis

    def _load_member(
        self, n: int, load: PointLoad | Couple | DistributedLoad, member: MemberLines
    ) -> None:
        if isinstance(load, Couple):
            couple = loading.concentrated(self.sheet, n, load, member.L)
            if member.member.bar:
                pair = couple.size / member.L
                self._hand_on(str(n), member, (-pair, pair), member.normal)
            elif couple.size:
                member.across.couples.append(couple)
            return
        way = member.normal if load.direction == "normal" else self._way(n, load.direction)
        exposure = ONE
        shape: Concentrated | Patch
        if isinstance(load, PointLoad):
            shape = loading.concentrated(self.sheet, n, load, member.L)
            parts = [shape]
        else:
            shape = loading.patch(self.sheet, n, load, member.L)
            parts = shape.resultants()
            if load.projected:
                exposure = magnitude(way.dot(member.normal))
        if not member.member.bar:
            member.carry(n, shape, way, exposure)
        for count, part in enumerate(parts):
            name = f"{n}{'ab'[count]}" if len(parts) > 1 else str(n)
            size = part.size * exposure
            near, far = part.distances
            if member.member.bar:
                shares = (size * far / member.L, size * near / member.L)
                self._hand_on(
                    name, member, (size / 2,) * 2 if same_size(near, far) else shares, way
                )
            elif size:
                point = member.point_at(f"load {name}", near)
                self.carried[member.name].append(Applied(size, way, point, part.distances))

    def _hand_on(self, name: str, bar: MemberLines, shares: loading.Pair, way: Way) -> None:
        """A load on a bar goes to its joints, as on a simple span."""
        for joint, share in zip(bar.member.ends, shares):
            if share:
                size = self.sheet.line(HANDED_ON(name, joint), share)
                self._apply(joint, f"{name},{joint}", size, way)

    def _impose_strains(self) -> None:
        stretches: dict[str, list[Expr]] = defaultdict(list)
        curvatures = defaultdict(list)
        for n, load in enumerate(self.frame.loads, 1):
            if isinstance(load, Misfit):
                stretches[load.member].append(self.sheet.given(loading.MISFIT(n), load.excess))
            elif isinstance(load, Temperature):
                strain, curvature = loading.heat(self.sheet, n, load)
                for name in [load.member] if load.member else self.members:
                    stretches[name].append(strain * self.members[name].L)
                    curvatures[name].append(curvature)
        for name in stretches:
            self.members[name].impose(stretches[name], curvatures[name])

    def _reaction(
        self, restraint: Restraint, settlements: list[tuple[int, Settlement]]
    ) -> Reaction:
        joint = restraint.joint
        component = restraint.component
        right, up, turn = loading.support_movement(self.sheet, settlements, joint)
        k = ZERO
        if restraint.k:
            stiffness = FORCE / MOVEMENT if restraint.way else MOMENT / ROTATION
            k = self.sheet.given(_SPRING(joint, component, dimension=stiffness), restraint.k)
        if restraint.way is None:
            return Reaction(joint, component, None, k, turn, REACTION["M"](joint))
        way = RIGHT if component == "Fx" else UP
        support = self.frame.supports[joint]
        if component == "R":
            way = loading.way_at(self.sheet, "support", joint, support.angle).turned(joint)
            way = way if way.y.value * restraint.way[1] > 0 else -way
        if component == "R" or any(x and y for x, y in support.held):
            name = SUPPORT_FORCE(
                joint, component, "R" if component == "R" else LETTERS[component] + "′"
            )
        else:
            name = REACTION[component](joint)
        return Reaction(joint, component, way, k, right * way.x + up * way.y, name)
