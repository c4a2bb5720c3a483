"""Marking a sketch of a bending moment diagram, which has a shape but no scale.

Each test is a weighted sum of ordinates, such as the bulge of a portion. It fails only where no
rough drawing of the true diagram could have failed it.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from asa_core.errors import InputError, LimitError, MethodError
from asa_core.mechanics.direct import solve_frame
from asa_core.mechanics.piecewise import merged
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.notation import num

ROUGH_SHARE = 0.15
ROUGH_FLOOR = 0.04
"""A rough ordinate is out by up to that share of itself, plus this share of the largest."""
MOST_MEMBERS = 15


class Handle(NamedTuple):
    """A place at which the student sets the ordinate. A couple has one on each side."""

    member: str
    x: float
    side: str = "left"


class Portion(NamedTuple):
    """A stretch with no point load within it, by the numbers of its three handles."""

    start: int
    middle: int
    end: int
    loaded: bool


class Fault(NamedTuple):
    kind: str
    member: str
    sentence: str


Weights = Mapping[int, float]


class SketchMarker:
    """An ordinate is sagging positive, and `truth` has the right one at each of the `handles`."""

    def __init__(self, frame: Frame | Arch) -> None:
        if not isinstance(frame, Frame) or frame.is_truss:
            raise MethodError("Only a beam's or a frame's moments can be sketched. Choose one.")
        if len(frame.members) > MOST_MEMBERS:
            raise LimitError(f"A sketch has at most {MOST_MEMBERS} members. Take a smaller frame.")
        self.frame = frame
        self.response = solve_frame(frame)
        self.handles: list[Handle] = []
        self.portions = {
            name: self._divide(name) for name, member in frame.members.items() if not member.bar
        }
        moments = [self.response.member(name).moment(x, side) for name, x, side in self.handles]
        largest = max(map(abs, moments))
        present = largest > self.response.moment_noise
        self.truth = [M / largest if present and abs(M) > 1e-9 * largest else 0.0 for M in moments]

    def _add(self, handle: Handle) -> int:
        self.handles.append(handle)
        return len(self.handles) - 1

    def _divide(self, name: str) -> list[Portion]:
        along = self.response.member(name)
        noise = self.response.moment_noise
        portions: list[Portion] = []
        for lower, upper in pairwise(merged(along.moment.breaks)):
            continuous = abs(along.moment(lower, "right") - along.moment(lower, "left")) <= noise
            start = (
                portions[-1].end
                if portions and continuous
                else self._add(Handle(name, lower, "right"))
            )
            middle = (lower + upper) / 2
            shears = [along.shear(lower, "right"), along.shear(middle), along.shear(upper)]
            loaded = (max(shears) - min(shears)) * (upper - lower) > noise
            portions.append(
                Portion(
                    start, self._add(Handle(name, middle)), self._add(Handle(name, upper)), loaded
                )
            )
        return portions

    def faults(self, ordinates: Sequence[float]) -> list[Fault]:
        """One for each thing that is wrong. `ordinates` are at the handles, to any scale."""
        if len(ordinates) != len(self.handles):
            raise InputError(
                f"This sketch needs {len(self.handles)} ordinates, one at each handle."
            )
        largest = max(map(abs, ordinates))
        if not largest and any(self.truth):
            return [Fault("blank", "", "Nothing is drawn yet. Drag the points off the members.")]
        if largest and not any(self.truth):
            return [Fault("zero", "", "Nothing bends under these loads, so the diagram is zero.")]
        return list(_Tests(self, [value / (largest or 1) for value in ordinates]).faults())

    def place(self, handle: int) -> str:
        name, x, _ = self.handles[handle]
        member = self.frame.members[name]
        if x in (0, self.response.statics.spans[name].L):
            return f"at {member.start if x == 0 else member.end}"
        return f"{num(x, 3)} {self.frame.units.length} from {member.start}"

    def face(self, handle: int, sign: float) -> str:
        """The side of a member on which an ordinate of this sign is drawn."""
        cos, sin = self.frame.direction(self.frame.members[self.handles[handle].member])
        if abs(cos) > 0.5:
            return "below" if sign * cos > 0 else "above"
        return "to the right of" if sign * sin > 0 else "to the left of"


class _Tests:
    def __init__(self, marker: SketchMarker, drawn: Sequence[float]) -> None:
        self.marker = marker
        self.truth = marker.truth
        self.drawn = drawn

    def true(self, weights: Weights) -> float:
        return sum(weight * self.truth[i] for i, weight in weights.items())

    def lacks(self, weights: Weights) -> bool:
        """Whether the true sum is plainly of one sign, and the drawn one is not."""
        true = self.true(weights)
        blur = sum(
            abs(w) * (ROUGH_SHARE * abs(self.truth[i]) + ROUGH_FLOOR) for i, w in weights.items()
        )
        drawn = sum(weight * self.drawn[i] for i, weight in weights.items())
        return abs(true) > 1.5 * blur and drawn * true < 0.2 * blur * abs(true)

    def exceeds(self, weights: Weights) -> bool:
        """Whether the drawn sum is plainly not zero."""
        share = ROUGH_SHARE / (1 - ROUGH_SHARE)
        floor = ROUGH_FLOOR * (1 + share) / (1 - ROUGH_SHARE - ROUGH_FLOOR)
        blur = sum(abs(w) * (share * abs(self.drawn[i]) + floor) for i, w in weights.items())
        return abs(sum(weight * self.drawn[i] for i, weight in weights.items())) > blur

    def faults(self) -> Iterator[Fault]:
        for name, portions in self.marker.portions.items():
            yield from self._zeros(name, portions)
            yield from self._sides(name, portions)
            for portion in portions:
                yield from self._shape(name, portion)
            for before, after in pairwise(portions):
                yield from self._meeting(name, before, after)
        for joint in self.marker.frame.joints:
            yield from self._balance(joint)

    def _zeros(self, name: str, portions: list[Portion]) -> Iterator[Fault]:
        frame = self.marker.frame
        member = frame.members[name]
        for joint, i in zip(member.ends, (portions[0].start, portions[-1].end)):
            support = frame.supports.get(joint)
            alone = sum(other.rigid_at(joint) for other in frame.members_at[joint]) == 1
            free = alone and not (support and support.resists_turning)
            if (free or not member.rigid_at(joint)) and not self.truth[i] and self.exceeds({i: 1}):
                thing = (
                    "a hinge"
                    if len(frame.members_at[joint]) > 1
                    else "a pin"
                    if support
                    else "a free end"
                )
                yield Fault(
                    "zero", name, f"{joint} is {thing}, so the moment in {name} is zero there."
                )

    def _sides(self, name: str, portions: list[Portion]) -> Iterator[Fault]:
        marker = self.marker
        handles = range(portions[0].start, portions[-1].end + 1)
        if not any(self.truth[i] for i in handles) and self.exceeds({portions[0].middle: 1}):
            yield Fault("zero", name, f"Nothing bends {name}, so it has no moment at all.")
        if wrong := [i for i in handles if self.lacks({i: 1})]:
            i = max(wrong, key=lambda i: abs(self.truth[i]))
            face = marker.face(i, self.truth[i])
            yield Fault(
                "tension-side",
                name,
                f"Draw on the tension side, and {marker.place(i)} that is {face} {name}.",
            )
            true, drawn = (
                _crossings([values[i] for i in handles]) for values in (self.truth, self.drawn)
            )
            if true != drawn:
                count = {0: "no point", 1: "one point", 2: "two points"}.get(true, f"{true} points")
                sentence = f"{name} has {count} of contraflexure, and yours has {drawn or 'none'}."
                yield Fault("contraflexure", name, sentence)

    def _shape(self, name: str, portion: Portion) -> Iterator[Fault]:
        start, middle, end, loaded = portion
        bulge = {start: -0.5, middle: 1.0, end: -0.5}
        where = f"{name} between " + " and ".join(
            self.marker.place(i).removeprefix("at ") for i in (start, end)
        )
        if not loaded and self.exceeds(bulge):
            yield Fault("straight", name, f"No load is spread on {where}, so the line is straight.")
        elif loaded and self.lacks(bulge):
            sentence = (
                f"The load spread on {where} makes a curve, which bulges the way that it pushes."
            )
            yield Fault("curved", name, sentence)

    def _slope(self, portion: Portion, at_end: bool) -> dict[int, float]:
        start, middle, end, loaded = portion
        length = self.marker.handles[end].x - self.marker.handles[start].x
        shares = ((1, -4, 3) if at_end else (-3, 4, -1)) if loaded else (-1, 0, 1)
        return {i: share / length for i, share in zip((start, middle, end), shares)}

    def _meeting(self, name: str, before: Portion, after: Portion) -> Iterator[Fault]:
        place = self.marker.place(before.end)
        if before.end != after.start:
            if self.lacks({after.start: 1, before.end: -1}):
                way = "sagging" if self.truth[after.start] > self.truth[before.end] else "hogging"
                sentence = f"The couple on {name}, {place}, makes the diagram jump toward {way}."
                yield Fault("jump", name, sentence)
            return
        kink = self._slope(after, False)
        for i, share in self._slope(before, True).items():
            kink[i] = kink.get(i, 0.0) - share
        _, x, _ = self.marker.handles[before.end]
        shear = self.marker.response.member(name).shear
        pushed = abs(shear(x, "left") - shear(x, "right")) > 1e-9 * self.marker.response.force_scale
        if pushed and self.lacks(kink):
            sentence = f"The point load on {name}, {place}, makes a kink that points its own way."
            yield Fault("kink", name, sentence)

    def _balance(self, joint: str) -> Iterator[Fault]:
        weights: dict[int, float] = {}
        for end in self.marker.frame.ends_at[joint]:
            if end.member.rigid_at(joint):
                portions = self.marker.portions[end.member.name]
                weights |= {portions[0].start: 1.0} if end.first else {portions[-1].end: -1.0}
        support = self.marker.frame.supports.get(joint)
        if len(weights) < 2 or (support and support.resists_turning):
            return
        if abs(self.true(weights)) > 1e-9:
            if self.lacks(weights):
                yield Fault(
                    "balance", "", f"The moments at {joint} must differ, to balance its couple."
                )
        elif self.exceeds(weights):
            rule = "the two are equal, with the tension on the same face"
            if len(weights) > 2:
                rule = "those that turn it one way add up to those that turn it the other"
            yield Fault("balance", "", f"The moments at {joint} do not balance: {rule}.")


def _crossings(values: Sequence[float]) -> int:
    signs = [value > 0 for value in values if abs(value) > ROUGH_FLOOR]
    return sum(one != other for one, other in pairwise(signs))
