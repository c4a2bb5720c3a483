"""The loads on an arch, and the forces that they and the reactions put on any section."""

from typing import NamedTuple

from asa_core.lines.expression import ZERO, Expr, terms_of, total
from asa_core.lines.names import FORCE, Name, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.methods import loading
from asa_core.methods.arches.curves import Curve, Place
from asa_core.methods.loading import COMPONENT, WAYS, Loading, Way
from asa_core.methods.results import REACTION
from asa_core.model.arch import Arch
from asa_core.model.loads import Couple, DistributedLoad, PointLoad, Temperature

_FREE_REACTION = Quantity("free_reaction.{}", "V‹{}0›", "the simple-beam reaction at {}", FORCE)


class Action(NamedTuple):
    """A force and a clockwise couple at one place."""

    place: Place
    right: Expr
    down: Expr
    couple: Expr


class Springing(NamedTuple):
    """What acts at A: to the right, upward, and the sagging moment."""

    H: Expr
    V: Expr
    M: Expr = ZERO


class ArchStatics:
    """`free` holds the released arch's reactions at A. A `cantilever` from B has none."""

    def __init__(self, sheet: Sheet, arch: Arch, curve: Curve, cantilever: bool = False) -> None:
        self.cantilever = cantilever
        self.sheet = sheet
        self.curve = curve
        self.actions: list[Action] = []
        self.spread = Loading()
        self.places: list[Place] = []
        """Where the formula for the moment changes."""
        self.strain = ZERO
        self.curvature = ZERO
        numbered = list(enumerate(arch.loads, 1))
        for n, load in numbered:
            if isinstance(load, PointLoad | Couple):
                self._add_action(n, load)
            elif isinstance(load, DistributedLoad):
                self._add_patch(n, load)
            elif isinstance(load, Temperature):
                strain, curvature = loading.heat(sheet, n, load)
                self.strain += strain
                self.curvature += curvature
        self.moves = {joint: loading.support_movement(sheet, numbered, joint) for joint in "AB"}
        self.sideways = total(action.right for action in self.actions)
        self.anchor = "A" if arch.tie_EA else "B"
        """The springing that the released arch keeps pinned, and so takes the horizontal loads."""
        self.weight = total(action.down for action in self.actions) + self.spread.force()
        self.loaded = bool(self.actions or self.spread)
        self.is_final = not curve.level and not arch.has_fixed_springings
        """Whether the simple beam's vertical reactions are the arch's own."""
        self.free_reactions: list[Line] = []
        self.free = Springing(ZERO, ZERO)
        if not cantilever:
            name = REACTION["Fy"] if self.is_final else _FREE_REACTION
            upward = sheet.line(name("A"), self.moment_about_B() / curve.L)
            self.free_reactions = [upward, sheet.line(name("B"), self.weight - upward)]
            self.free = Springing(-self.sideways if arch.tie_EA else ZERO, upward)

    def height(self, x: Expr, y: Expr) -> Expr:
        """The thrust's lever arm in the released arch: above A, or else above the line AB."""
        return y if self.cantilever else self.curve.above_chord(x, y)

    def _add_action(self, n: int, load: PointLoad | Couple) -> None:
        point = loading.concentrated(self.sheet, n, load, self.curve.L)
        if not point.size:
            return
        place = self.curve.place(f"at_load.{n}", str(n), f"at load {n}", point.distances[0])
        self.places.append(place)
        if isinstance(load, Couple):
            self.actions.append(Action(place, ZERO, ZERO, point.size))
            return
        if load.direction == "normal":
            way = Way("", *self.curve.piece_at(place.t).slope(place)).turned("")
        elif isinstance(load.direction, str):
            way = WAYS[load.direction]
        else:
            way = loading.way_at(self.sheet, "load", n, load.direction)
        right = self.sheet.figure(COMPONENT(n, "x", "rightward"), point.size * way.x)
        down = self.sheet.figure(COMPONENT(n, "y", "downward"), -point.size * way.y)
        self.actions.append(Action(place, right, down, ZERO))

    def _add_patch(self, n: int, load: DistributedLoad) -> None:
        patch = loading.patch(self.sheet, n, load, self.curve.L)
        self.spread.add(patch)
        for key, x in (("start", patch.gaps[0]), ("end", patch.reaches[0])):
            words = f"at the {key} of load {n}"
            self.places.append(self.curve.place(f"load_{key}.{n}", f"{n} {key}", words, x))

    def _lever(self, action: Action, y: Expr) -> Expr:
        """How far a level is above a horizontal load."""
        return y - self.curve.y(action.place) if action.right else ZERO

    def moment_about_B(self) -> Expr:
        """Of all the loads, anticlockwise."""
        curve = self.curve
        parts = [self.spread.moment_about_far_end()]
        for action in self.actions:
            parts.append(action.down * (curve.L - action.place.x))
            parts += [action.right * self._lever(action, curve.level), -action.couple]
        return total(parts)

    def _passed(self, t: float) -> tuple[list[Action], float]:
        """The actions left of a section, and the section's x."""
        passed = [action for action in self.actions if action.place.t < t]
        return passed, self.curve.axis.point(t)[0]

    def moment(self, support: Springing, x: Expr, y: Expr, t: float) -> Expr:
        """The sagging moment at (x, y), from the forces on the left of the section at t."""
        passed, near = self._passed(t)
        parts = [support.M, support.V * x, -support.H * y]
        for action in passed:
            parts.append(-action.down * (x - action.place.x))
            parts += [-action.right * self._lever(action, y), action.couple]
        return total([*parts, self.spread.sagging_before(x, near)])

    def moment_from_right(self, support: Springing, x: Expr, y: Expr, t: float) -> Expr:
        """The same moment from the other side, where `support` is at B and its H is leftward."""
        curve = self.curve
        _, near = self._passed(t)
        parts = [support.M, support.V * (curve.L - x), -support.H * (y - curve.level)]
        for action in self.actions:
            if action.place.t >= t:
                parts.append(-action.down * (action.place.x - x))
                parts += [action.right * self._lever(action, y), -action.couple]
        if x:
            parts.append(self.spread.mirrored().sagging_before(curve.L - x, curve.L.value - near))
        else:
            parts += [-load.size * load.distances[0] for load in self.spread.resultants()]
        return total(parts)

    def write_moment(self, support: Springing, name: Name, place: Place) -> Line:
        return self.sheet.line(name, self.moment(support, place.x, self.curve.y(place), place.t))

    def forces(self, support: Springing, x: Expr, t: float) -> tuple[Expr, Expr]:
        """The net upward and rightward forces on the left of the same section."""
        passed, near = self._passed(t)
        loads = [*(action.down for action in passed), *terms_of(self.spread.force_before(x, near))]
        upward = support.V + total(-load for load in loads)
        return upward, support.H + total(action.right for action in passed)
