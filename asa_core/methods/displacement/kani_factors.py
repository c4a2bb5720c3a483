"""The constants of Kani's method: its factors, and its restraint and storey moments."""

from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from asa_core.lines.expression import ONE, ZERO, Expr, Quotient, reversed_terms, total
from asa_core.lines.names import FORCE, LENGTH, MOMENT, ROTATION, Quantity
from asa_core.lines.sheet import Line, ratio
from asa_core.mechanics.kinematics import Coordinate
from asa_core.methods.displacement.restrained import Restrained
from asa_core.methods.displacement.sways import Sway
from asa_core.methods.frames.inextensible import sway_coordinate
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.translations import relative
from asa_core.model.frame import End

_K = MOMENT / ROTATION
STIFFNESS = Quantity(
    "k.{0.key}", "k‹{0.name}›", "the stiffness of {0.name}", _K, brief=True, relative=True
)
JOINT_STIFFNESS = Quantity(
    "sum_k.{}", "Σk‹{}›", "the stiffness of joint {}", _K, brief=True, relative=True
)
ROTATION_FACTOR = Quantity(
    "rotation_factors.{0.key}", "μ‹{0.name}›", "the rotation factor {0.name}"
)
RESTRAINT_MOMENT = Quantity(
    "restraint_moments.{}", "M‹{}›", "the restraint moment at {}", MOMENT, headline=True
)
_HEIGHT = Quantity("storey_height.{}", "h‹{}›", "the height of storey {}", LENGTH, brief=True)
_REDUCTION = Quantity("reduction.{0}.{1}", "c‹{1}›", "c of {1} in storey {0}", brief=True)
_TERM = Quantity("mc2k.{0}.{1}", "mc²k‹{1}›", "mc²k of {1} in storey {0}", _K, relative=True)
_STOREY_STIFFNESS = Quantity(
    "sum_mc2k.{0}", "Σ{1}‹{0}›", "Σ{1} of storey {0}", _K, brief=True, relative=True
)
DISPLACEMENT_FACTOR = Quantity("displacement_factors.{}", "ν‹{}›", "the displacement factor of {}")
LATER_FACTOR = Quantity(
    "factors_in_storey.{0}.{1}", "ν‹{1}›", "the displacement factor of {1} in storey {0}"
)
_STOREY_SHEAR = Quantity("storey_shear.{}", "Q‹{}›", "the shear in storey {}", FORCE, brief=True)
STOREY_MOMENT = Quantity("storey_moment.{}", "M‹s{}›", "storey moment {}", MOMENT, headline=True)
_LINK = Quantity("link.{}.{}", "λ‹{},{}›", "the share in storey {} of the sum for storey {}")


class Column(NamedTuple):
    """A member that turns in a storey's sway. `ends` are those that take its moment."""

    member: MemberLines
    ends: list[End]
    k: Line
    c: Expr
    m: Expr
    term: Expr


class Storey:
    """A storey, or in a frame that has none, a sway that takes a storey's place."""

    def __init__(self, frame: Restrained, sway: Sway, reference: MemberLines | None) -> None:
        sheet = frame.sheet
        self.sway = sway
        self.number = n = sway.number
        self.reference = reference
        if reference:
            self.height = sheet.line(_HEIGHT(n), reference.L)
        else:
            self.height = sheet.chosen(_HEIGHT(n), frame.kinematics.statics.size)
        self.columns: dict[MemberLines, Column] = {}
        for member in sway.members:
            if ends := [end for end in member.ends if end not in frame.kinematics.known]:
                self.columns[member] = self._column(frame, member, ends)
        self.springs = {
            spring: sheet.line(_TERM(n, f"spring {spring.key}"), term)
            for spring, d in sway.springs.items()
            if (term := spring.k * d**2 * self.height**2 / 12)
        }
        self.alike = not self.springs and all(one.c is ONE for one in self.columns.values())
        terms = [*(column.term for column in self.columns.values()), *self.springs.values()]
        name = _STOREY_STIFFNESS(n, "k" if self.alike else "mc²k")
        self.stiffness = sheet.line(name, total(terms))
        self.factors = {}
        for member, column in self.columns.items():
            name = DISPLACEMENT_FACTOR(member.name)
            if name in sheet:
                name = LATER_FACTOR(n, member.name)
            factor = -3 * column.c * column.k / (2 * self.stiffness)
            self.factors[member] = sheet.line(name, factor)
        shear = reversed_terms(frame.holding_force(sway, frame.start))
        self.shear = sheet.line(_STOREY_SHEAR(n), shear)
        self.moment = sheet.line(STOREY_MOMENT(n), self.shear * self.height / 3)
        self.links: dict[Storey, Line] = {}
        """Where sways bend the same members, the share of each other's sum that this one takes."""

    def _column(self, frame: Restrained, member: MemberLines, ends: list[End]) -> Column:
        sheet = frame.sheet
        k = stiffness(frame, ends[0])
        c = self.sway.turn(member, self.height)
        m = ONE
        if len(ends) == 1:
            c = 2 * c.top / (3 * c.bottom) if isinstance(c, Quotient) else 2 * c / 3
            m = 3 * ONE / 4
        if member is self.reference or abs(member.L.value - self.height.value) < 1e-12:
            c = ratio(c)
        c = sheet.figure(_REDUCTION(self.number, member.name), c)
        term = sheet.figure(_TERM(self.number, member.name), m * c**2 * k)
        return Column(member, ends, k, c, m, term)

    def coupling(self, other: "Storey") -> Expr:
        """Σmcc′k, over the members and springs that both strain."""
        columns = total(
            column.m * column.c * other.columns[member].c * column.k
            for member, column in self.columns.items()
            if member in other.columns
        )
        return columns + total(
            spring.k * d * other.sway.springs[spring] * self.height * other.height / 12
            for spring, d in self.sway.springs.items()
        )


def stiffness(frame: Restrained, end: End) -> Line:
    """A quarter of the moment that turns the end through one radian."""
    if end in frame.kinematics.springs:
        return frame.sheet.shared(STIFFNESS(end), frame.stiffness(end) / 4)
    member = frame.member(end)
    quarter = Fraction(frame.stiffness_number(end), 4)
    k = quarter.numerator * frame.rigidity(member) / (quarter.denominator * member.L)
    return frame.sheet.shared(STIFFNESS(end), k)


def joint_constants(frame: Restrained, joint: str) -> tuple[dict[End, Line], Line]:
    """A joint's rotation factors, and its restraint moment."""
    sheet = frame.sheet
    ends = frame.kinematics.ends_at[joint]
    k = {end: stiffness(frame, end) for end in frame.kinematics.live_ends(joint)}
    whole = sheet.line(JOINT_STIFFNESS(joint), total(k.values()))
    factors = {
        end: sheet.line(ROTATION_FACTOR(end), -k.get(end, ZERO) / (2 * whole)) for end in ends
    }
    moment = total(frame.start[end] for end in ends) - frame.structure.couples[joint]
    return {end: factors[end] for end in k}, sheet.line(RESTRAINT_MOMENT(joint), moment)


def storeys_of(frame: Restrained) -> list[Storey]:
    references: list[MemberLines | None] = []
    coordinates = []
    for choice in frame.kinematics.storeys() if frame.kinematics.sways else ():
        if isinstance(choice, Coordinate):
            references.append(None)
            coordinates.append(sway_coordinate(choice))
        else:
            member = frame.structure.members[choice.name]
            references.append(member)
            coordinates.append(
                relative(
                    member,
                    member.normal,
                    f"{member.name} has d = 1 in its own sway, and 0 in any other",
                )
            )
    if coordinates:
        frame.find_sways(frame.linkage_with(coordinates))
    storeys = [Storey(frame, sway, member) for sway, member in zip(frame.sways, references)]
    for pair in combinations(storeys, 2):
        for one, other in (pair, pair[::-1]):
            if coupling := one.coupling(other):
                name = _LINK(one.number, other.number)
                one.links[other] = frame.sheet.line(name, -coupling / other.stiffness)
    return storeys
