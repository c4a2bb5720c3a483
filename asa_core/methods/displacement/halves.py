"""The left half of a symmetric frame, under the symmetric or the antisymmetric part of its load.

Each of the three methods runs on a half just as it does on a whole frame. Only the stiffnesses
at the axis, and the loads, are different.
"""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Any, NamedTuple

from asa_core.lines.expression import ONE, ZERO, Expr, reversed_terms, total
from asa_core.lines.names import FORCE, MOMENT, Name, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.mirror import SYMMETRIC, Mirror
from asa_core.methods.displacement.kani import Kani
from asa_core.methods.displacement.moment_distribution import MomentDistribution
from asa_core.methods.displacement.restrained import Moments, Restrained
from asa_core.methods.displacement.slope_deflection import SlopeDeflection
from asa_core.methods.displacement.sways import MomentSet, Sway
from asa_core.methods.elimination import Condition
from asa_core.methods.frames.inextensible import sway_coordinate
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.structure import Reaction
from asa_core.methods.frames.translations import Linkage
from asa_core.model.frame import End, Frame

HALF_FEM = Quantity(
    "half_fem.{0.key}", "FEM‹{0.name},{1}›", "the half frame's fixed-end moment {0.name}", MOMENT
)
HALF_COUPLE = Quantity("half_couple.{0}", "C‹{0},{1}›", "the half frame's couple at {0}", MOMENT)
HALF_MOMENT = Quantity(
    "half_moments.{0.key}", "M‹{0.name}{1}›", "the half frame's end moment {0.name}", MOMENT
)
SWAY_LOAD = Quantity("sway_load.{0}", "P{1}", "the whole load along sway {0}", FORCE)
_LOADS_ALONE = MomentSet("loads.", " with no end moments")


def share(one: Expr, image: Expr, sign: int) -> Expr:
    """The symmetric or antisymmetric part of a moment, given that at its image."""
    return (one + sign * image) / 2


class Part(NamedTuple):
    """One part of the load, `alone` if the other is nothing. `held` stops the other's sways."""

    whole: Restrained
    mirror: Mirror
    sign: int
    kinematics: Kinematics
    held: Sequence[Condition]
    alone: bool

    @property
    def name(self) -> str:
        return "symmetric" if self.sign == SYMMETRIC else "antisymmetric"


class Half(Restrained):
    """It ends at its own moments, rotations and sways, and has no response."""

    def __init__(self, sheet: Sheet, part: Part, **options: Any) -> None:
        self.part = part
        self.mirror = part.mirror
        own = sheet if part.alone else sheet.part(part.name)
        super().__init__(own, part.whole.problem, **options)

    def hold(self, sheet: Sheet, frame: Frame, pinned_ends: str) -> None:
        whole = self.part.whole
        self.sheet = sheet
        self.problem = frame
        self.kinematics = self.part.kinematics
        self.hanging = whole.hanging
        self.riding = whole.riding
        self.structure = copy(whole.structure)
        self.structure.sheet = sheet
        self.structure.reactions = list(filter(None, map(self._kept, whole.structure.reactions)))
        self.turning_supports = {r.joint: r for r in self.structure.reactions if r.way is None}
        self.linkage = self.linkage_with(list(map(sway_coordinate, self.kinematics.sways)))
        letter = self.part.name[0]
        self.fem = {
            end: self._shared(HALF_FEM(end, letter), whole.fem, end, self.mirror.ends[end])
            for end in self.kinematics.ends
        }
        couples = whole.structure.couples
        self.structure.couples = {
            joint: self._shared(HALF_COUPLE(joint, letter), couples, joint, image)
            for joint, image in self.mirror.joints.items()
            if self.kinematics.ends_at[joint] and joint not in self.kinematics.clamped
        }

    def _kept(self, support: Reaction) -> Reaction | None:
        """Every rigid support guides the sways, but only the half's own springs resist them."""
        side = self.mirror.side(support.joint)
        if not support.k or side < 0:
            return support
        return None if side else replace(support, k=support.k / 2)

    def _shared(self, name: Name, moments: Mapping[Any, Expr], place: Any, image: Any) -> Expr:
        if place == image:
            return self.sheet.figure(name, moments[place] / 2)
        if self.part.alone:
            return moments[place]
        return self.sheet.figure(name, share(moments[place], moments[image], self.part.sign))

    def linkage_with(self, coordinates: Sequence[Condition]) -> Linkage:
        return Linkage(self.structure, coordinates, self.riding, self.part.held)

    def is_on_axis(self, member: MemberLines) -> bool:
        return not any(map(self.mirror.side, member.member.ends))

    def rigidity(self, member: MemberLines) -> Expr:
        return member.EI / 2 if self.is_on_axis(member) else member.EI

    def stiffness_number(self, end: End) -> int:
        if self.mirror.crosses(end.member):
            return 2 if self.part.sign == SYMMETRIC else 6
        return super().stiffness_number(end)

    def joint_work(self, sway: Sway) -> Expr:
        return ZERO  # it is part of the load along the sway

    def _load_along(self, sway: Sway) -> Expr:
        """Of the whole frame's loads, only this part does work in this part's sways."""
        name = SWAY_LOAD(sway.number, self.subscript(sway.number))
        if name in self.sheet:
            return self.sheet[name]
        whole = self.part.whole
        held = sway.resistance({}, _LOADS_ALONE, self.sheet.line, True) + total(
            whole.spring_force(spring, {}, True) * sway.stretch(spring)
            for spring in whole.linear_springs
        )
        return self.sheet.line(name, sway.work("joint") + reversed_terms(held))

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
        load = self._load_along(sway) if loaded else ZERO
        return super().sway_force(sway, moments, state, sizes, loaded=False, write=write) - load / 2

    def name_sways(self, sizes: Mapping[Sway, Expr]) -> None:
        """A joint also moves with the other part, and with any settlement."""

    def final_name(self, end: End) -> Name:
        on_axis = self.mirror.ends[end] is end
        mark = "" if self.part.alone and not on_axis else f",{self.part.name[0]}"
        return HALF_MOMENT(end, mark)

    def finish(
        self, moments: Mapping[End, Line], rotations: Sequence[float], sizes: Mapping[Sway, Expr]
    ) -> None:
        self.moments = moments
        self.turns = dict(zip(self.turning, rotations))
        self.sway_sizes = sizes

    def in_whole(self, end: End) -> Expr:
        """What this part gives any end of the whole frame."""
        image = self.mirror.ends[end]
        if end in self.moments:
            return (2 if image is end else ONE) * self.moments[end]
        return self.part.sign * self.moments.get(image, ZERO)


class HalfDistribution(Half, MomentDistribution):
    """Moment distribution on a half frame."""


class HalfKani(Half, Kani):
    """Kani's method on a half frame."""


class HalfSlopeDeflection(Half, SlopeDeflection):
    """Slope-deflection on a half frame."""
