"""The frame with every joint held, from which each displacement method starts."""

from collections.abc import Callable, Mapping, Sequence

from asa_core.lines.expression import ZERO, Expr, reversed_terms, total
from asa_core.lines.names import MOMENT, Name, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.methods.displacement.sways import MomentSet, Sway
from asa_core.methods.frames.free_bodies import Force
from asa_core.methods.frames.inextensible import Inextensible
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.spans import fixed_end_moment
from asa_core.methods.frames.structure import Reaction
from asa_core.methods.frames.translations import Linkage
from asa_core.methods.results import DISPLACEMENT, END_MOMENT
from asa_core.model.frame import End, Frame

FEM = Quantity(
    "fem.{0.key}", "FEM‹{0.name}›", "the fixed-end moment {0.name}", MOMENT, headline=True
)
RELEASED_FEM = Quantity(
    "released_fem.{0.key}",
    "FEM′‹{0.name}›",
    "the fixed-end moment, with pinned ends released, {0.name}",
    MOMENT,
    headline=True,
)
PINNED = Quantity("pinned.{0.key}", "M‹{0.name}›", "the known moment {0.name}", MOMENT)
RELEASE = Quantity("release.{0.key}", "r‹{0.name}›", "the release of {0.name}", MOMENT)
RELEASE_CARRIED = Quantity(
    "release_carried.{0.key}", "CO‹{0.name}›", "the carry-over of a release to {0.name}", MOMENT
)
_SPRING_MOMENT = Quantity(
    "spring_moment.{0.joint}", "M‹{0.name}›", "the moment on the spring at {0.joint}", MOMENT
)

Moments = Mapping[End, Expr]


class Restrained(Inextensible):
    """`fem` has every joint held. `start` is the same once the pinned ends have been let go."""

    def __init__(self, sheet: Sheet, frame: Frame, pinned_ends: str) -> None:
        self.hold(sheet, frame, pinned_ends)
        self.turning = self.kinematics.turning
        self.unknowns = len(self.turning) + len(self.kinematics.sways)
        self.sways: list[Sway] = []
        self.release()

    def hold(self, sheet: Sheet, frame: Frame, pinned_ends: str) -> None:
        """Take the frame, and write its fixed-end moments."""
        super().__init__(sheet, frame, pinned_ends)
        kinematics = self.kinematics
        self.linear_springs = [one for one in self.structure.reactions if one.way and one.k]
        held = {
            end: sheet.line(FEM(end), self._held_moment(end))
            for end in kinematics.ends
            if end not in self.hanging
        }
        self.overhangs = self.overhang_moments(FEM)
        self.fem: dict[End, Expr] = {
            end: held[end] if end in held else sheet.shared(FEM(end), ZERO)
            for end in kinematics.ends
        }

    def _held_moment(self, end: End) -> Expr:
        if end in self.kinematics.springs:
            spring = self.turning_supports[end.joint]
            return -spring.k * spring.movement
        member = self.member(end)
        EI = member.EI
        L = member.L
        return (
            fixed_end_moment(member, end)
            - 6 * EI * self.imposed.drift(member) / L**2
            + 4 * EI * self.support_turn(end.joint) / L
            + 2 * EI * self.support_turn(end.far.joint) / L
        )

    def release(self) -> None:
        """Let each hinged or pinned end go to its known moment, and carry half of that over."""
        sheet = self.sheet
        kinematics = self.kinematics
        released = kinematics.known - self.hanging
        known = {end: ZERO for end in kinematics.ends if end in released}
        for end in kinematics.pinned:
            known[end] = sheet.figure(PINNED(end), self.pinned_moment(end, self.fem.__getitem__))
        self.releases = {
            end: sheet.line(RELEASE(end), moment - self.fem[end])
            for end, moment in known.items()
            if moment or self.fem[end]
        }
        self.carried = {
            end.far: sheet.line(RELEASE_CARRIED(end.far), release / 2)
            for end, release in self.releases.items()
            if end.far not in kinematics.known
        }
        self.start = dict(self.fem)
        for end, fem in self.fem.items():
            line = sheet.line(RELEASED_FEM(end), known.get(end, fem + self.carried.get(end, ZERO)))
            if end in self.releases or end in self.carried:
                self.start[end] = line

    def find_sways(self, linkage: Linkage) -> None:
        for index in range(len(linkage.coordinates)):
            self.sways.append(Sway(self.structure, index + 1, linkage.unit(index)))

    def subscript(self, *numbers: int) -> str:
        """A sway's symbols need none where it is the only one."""
        return f"‹{','.join(map(str, numbers))}›" if len(self.sways) > 1 else ""

    def name_sways(self, sizes: Mapping[Sway, Expr]) -> None:
        """Each sway's size is the movement of its own joint."""
        for (joint, axis), size in zip(self.kinematics.sways, sizes.values()):
            self.sheet.line(DISPLACEMENT["dy" if axis else "dx"](joint), -size if axis else size)

    def rigidity(self, member: MemberLines) -> Expr:
        return member.EI

    def stiffness_number(self, end: End) -> int:
        """The 4 of 4EI/L."""
        return 4 if self.kinematics.carries_over(end) else 3

    def stiffness(self, end: End) -> Expr:
        """The moment that turns an end through one radian."""
        if end in self.kinematics.springs:
            return self.turning_supports[end.joint].k
        member = self.member(end)
        return self.stiffness_number(end) * self.rigidity(member) / member.L

    def sway_moments(self, sway: Sway, size: Expr) -> dict[End, Expr]:
        """The moments from a sway with no joint turning."""
        moments = {}
        for member in sway.members:
            for end in member.ends:
                if end not in self.kinematics.known:
                    factor = 6 if self.kinematics.carries_over(end) else self.stiffness_number(end)
                    moment = factor * self.rigidity(member) * size
                    moments[end] = -sway.turn(member, moment, per_length=True)
        return moments

    def spring_force(self, spring: Reaction, sizes: Mapping[Sway, Expr], loaded: bool) -> Expr:
        """k times the stretch, from the sways and, if `loaded`, from the imposed movements."""
        assert spring.way is not None
        stretch = total(sway.stretch(spring) * size for sway, size in sizes.items())
        if loaded:
            stretch += self.imposed.along(spring.joint, spring.way) - spring.movement
        return spring.k * stretch

    def sway_force(
        self,
        sway: Sway,
        moments: Moments,
        state: MomentSet,
        sizes: Mapping[Sway, Expr],
        *,
        loaded: bool,
        write: Callable[[Name, Expr], Expr] | None = None,
    ) -> Expr:
        """The force along a sway that holds the frame in a state, with no load on its joints."""
        force = sway.resistance(moments, state, write or self.sheet.line, loaded)
        return force + total(
            self.spring_force(spring, sizes, loaded) * stretch
            for spring, stretch in sway.springs.items()
        )

    def joint_work(self, sway: Sway) -> Expr:
        return sway.work("joint")

    def holding_force(self, sway: Sway, moments: Moments) -> Expr:
        """The force that holds the loaded frame against a sway."""
        force = self.sway_force(sway, moments, MomentSet(), {}, loaded=True)
        return force + reversed_terms(self.joint_work(sway))

    def final_name(self, end: End) -> Name:
        return (_SPRING_MOMENT if end in self.kinematics.springs else END_MOMENT)(end)

    def finish(
        self, moments: Mapping[End, Line], rotations: Sequence[float], sizes: Mapping[Sway, Expr]
    ) -> None:
        """What a method calls with its end moments, its rotations and the size of each sway."""
        self.conclude(moments, dict(zip(self.turning, rotations)), sizes)

    def conclude(
        self,
        moments: Mapping[End, Line],
        rotations: Mapping[str, float],
        sizes: Mapping[Sway, Expr],
    ) -> None:
        self.moments = moments
        translations = self.imposed.array()
        for sway, size in sizes.items():
            translations += sway.translation.array() * size.value
        springs: dict[Force, Expr] = {
            spring: self.sheet.line(spring.name, -self.spring_force(spring, sizes, True))
            for spring in self.linear_springs
        }
        self.respond(moments, rotations, translations, springs)
