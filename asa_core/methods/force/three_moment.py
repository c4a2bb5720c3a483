"""The three-moment equation, for continuous beams."""

from typing import NamedTuple

from asa_core.errors import MethodError, listing
from asa_core.lines.expression import ONE, ZERO, Expr, reversed_terms, total
from asa_core.lines.names import BENDING, FLEXURAL, LENGTH, MOMENT, MOVEMENT, Quantity
from asa_core.lines.sheet import Line, Sheet, unknown
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.methods.frames.inextensible import Inextensible
from asa_core.methods.frames.spans import area_share
from asa_core.methods.loading import UP
from asa_core.methods.results import END_MOMENT
from asa_core.model.frame import End, Frame

SUPPORT_MOMENT = Quantity(
    "support_moments.{}", "M‹{}›", "the support moment at {}", BENDING, headline=True
)
_OVERHANG = Quantity("overhang.M.{0.key}", "M‹{0.name}›", "the overhang's moment {0.name}", MOMENT)
KNOWN = Quantity("known_moments.{0.joint}", "M‹{0.joint}›", "the moment at {0.joint}", BENDING)
AREA = Quantity("area.{0.key}", "(Ax̄/L)‹{0.name}›", "Ax̄/L for {0.name}", BENDING * LENGTH)
LEAST_EI = Quantity("least_EI", "EI₀", "the least EI of any span", FLEXURAL)
FLEXIBLE = Quantity("ratio.{}", "r‹{}›", "EI₀/EI of {}", brief=True)
REDUCED = Quantity("reduced_length.{}", "L′‹{}›", "the reduced length of {}", LENGTH)
SINKING = Quantity(
    "sinking.{0.key}", "δ‹{0.name}›", "the fall of {0.joint} below {0.far.joint}", MOVEMENT
)


class SupportMoment(NamedTuple):
    """A sagging support moment, and the ends whose slopes it must match."""

    moment: Line
    ends: list[End]


class ThreeMoment(Inextensible):
    def __init__(self, sheet: Sheet, frame: Frame) -> None:
        if not frame.is_beam:
            other = "least-work" if frame.is_truss else "slope-deflection, stiffness"
            raise MethodError(
                f"The three-moment equation is for a straight, level beam. Use {other} or "
                "flexibility."
            )
        super().__init__(sheet, frame, "reduced")
        self._require_continuous()
        kinematics = self.kinematics
        self.overhangs = self.overhang_moments(_OVERHANG)
        self.sagging: dict[End, Expr] = {
            end: sheet.line(KNOWN(end), self._side(end) * self.pinned_moment(end, self._hanging))
            for end in kinematics.pinned
        }
        self.supports = self._unknown_supports()
        self.unknowns = len(self.supports)
        spans = [self.member(end) for support in self.supports for end in support.ends]
        self.EI = min((member.EI for member in spans), key=lambda EI: EI.value, default=ONE)
        self.stepped = any(member.EI.value != self.EI.value for member in spans)
        if self.stepped:
            self.EI = sheet.line(LEAST_EI(), self.EI)
        self.sides = [self._equation(support) for support in self.supports]
        self.equations = [left + reversed_terms(right) for left, right in self.sides]
        sheet.solve([support.moment for support in self.supports], self.equations)
        self.moments = {
            end: sheet.line(END_MOMENT(end), self._clockwise(end)) for end in kinematics.ends
        }
        rotations = {
            joint: self._slope(kinematics.ends_at[joint][0]) for joint in kinematics.turning
        }
        self.respond(self.moments, rotations, self.imposed.array())

    def _side(self, end: End) -> Expr:
        """1 at a span's left end, where clockwise is sagging, and −1 at its right."""
        return ONE if end == self.member(end).start else -ONE

    def _hanging(self, end: End) -> Expr:
        return self.overhangs.values.get(EndForce("M", end), ZERO)

    def _require_continuous(self) -> None:
        kinematics = self.kinematics
        frame = kinematics.frame
        carried = {root.far.joint for root in kinematics.overhangs}
        carried |= {j for j, support in frame.supports.items() if any(y for _, y in support.held)}
        sides = {j: [self._side(end).value for end in ends] for j, ends in frame.ends_at.items()}
        faults = {
            "a hinge at": [joint for member in frame.members.values() for joint in member.hinges],
            "a spring at": [one.joint for one in self.structure.reactions if one.k],
            "no rigid support under": [joint for joint in frame.joints if joint not in carried],
            "a guided or sloping support at": [
                j
                for j, support in frame.supports.items()
                if support.type == "guided" or support.angle
            ],
            "freedom to move at": [sway.joint for sway in kinematics.sways],
            "overlapping members at": [j for j in sides if len(set(sides[j])) < len(sides[j])],
        }
        for fault, joints in faults.items():
            if joints:
                raise MethodError(
                    "The three-moment equation needs a continuous beam on rigid supports, and this "
                    f"has {fault} {listing(dict.fromkeys(joints))}. Use slope-deflection or "
                    "flexibility."
                )

    def _unknown_supports(self) -> list[SupportMoment]:
        """One at each inner support, and one for each span that is built in at a support."""
        kinematics = self.kinematics
        found = []
        for joint in sorted(kinematics.frame.joints, key=kinematics.frame.joints.__getitem__):
            live = sorted(kinematics.live_ends(joint), key=lambda end: self._side(end).value)
            for ends in [live] if joint in kinematics.turning else [[end] for end in live]:
                moment = unknown(SUPPORT_MOMENT(joint if ends == live else ends[0].name))
                found.append(SupportMoment(moment, ends))
                self.sagging |= dict.fromkeys(ends, moment)
                if len(ends) == 2:  # a couple at the support steps the diagram
                    self.sagging[ends[1]] += self.structure.couples[joint]
        return found

    def _equation(self, support: SupportMoment) -> tuple[Expr, Expr]:
        """Each span's end slope, times 6EI₀, with the moments on the left."""
        sheet = self.sheet
        lengths = []
        right = []
        for end in support.ends:
            member = self.member(end)
            ratio = ONE
            if member.EI.value != self.EI.value:
                ratio = sheet.shared(FLEXIBLE(member.name), self.EI / member.EI)
            lengths.append(sheet.figure(REDUCED(member.name), member.L * ratio))
            area = sheet.figure(AREA(end), area_share(member, end) * member.axis.x)
            fall = self.imposed.along(end.far.joint, UP) - self.imposed.along(end.joint, UP)
            sinking = sheet.line(SINKING(end), fall)
            EI = self.EI if self.stepped else member.EI
            right += [
                -6 * area * ratio,
                6 * EI * sinking / member.L,
                -3 * EI * member.curvature * member.axis.x * member.L,
                6 * EI * self._side(end) * self.support_turn(end.joint),
            ]
        far = [self.sagging[end.far] * length for end, length in zip(support.ends, lengths)]
        near = 2 * support.moment * total(lengths)
        if len(support.ends) == 2:
            near += 2 * self.structure.couples[support.ends[1].joint] * lengths[1]
        left = [far[0], near, *far[1:]] if self._side(support.ends[0]).value < 0 else [near, *far]
        return total(left), total(right)

    def _clockwise(self, end: End) -> Expr:
        if end in self.hanging:
            return self._hanging(end)
        return self._side(end) * self.sagging[end]

    def _slope(self, end: End) -> float:
        member = self.member(end)
        span = self.kinematics.statics.spans[member.name]
        bends = span.end_rotations(*(self.moments[one].value for one in member.ends))
        return bends[0 if end.first else 1] + self.imposed.drift(member).value / span.L
