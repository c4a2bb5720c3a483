"""One member as lines: its length and slope, its loads, and its own equilibrium."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from asa_core.lines.calculus import Variable
from asa_core.lines.expression import ZERO, Expr, magnitude, reversed_terms, sign_of, sqrt, total
from asa_core.lines.names import (
    AXIAL,
    FLEXURAL,
    FORCE,
    INTENSITY,
    LENGTH,
    MOVEMENT,
    STRAIN,
    Quantity,
)
from asa_core.lines.sheet import Sheet, present
from asa_core.methods.loading import Concentrated, Loading, Pair, Patch, Way, portions
from asa_core.model.frame import End, is_leftward

RUN = Quantity("run.{}", "Δx‹{}›", "the run of {}", LENGTH, brief=True)
RISE = Quantity("rise.{}", "Δy‹{}›", "the rise of {}", LENGTH, brief=True)
SPAN = Quantity("L.{}", "L‹{}›", "the length of {}", LENGTH, brief=True)
COSINE = Quantity("cos.{}", "cos φ‹{}›", "the cosine of the slope of {}", brief=True)
SINE = Quantity("sin.{}", "sin φ‹{}›", "the sine of the slope of {}", brief=True)
_EI = Quantity("EI.{}", "EI‹{}›", "EI of {}", FLEXURAL, brief=True)
AXIAL_STIFFNESS = Quantity("EA.{}", "EA‹{}›", "EA of {}", AXIAL, brief=True)
ACROSS = Quantity("across.{0}", "{1}′‹{0}›", "load {0}, square to its member", brief=True)
ALONG = Quantity("along.{0}", "{1}″‹{0}›", "load {0}, along its member", brief=True)
ELONGATION = Quantity("elongation.{}", "e‹0,{}›", "the free lengthening of {}", MOVEMENT)
CURVATURE = Quantity(
    "curvature.{}", "κ‹{}›", "the free curvature of {}", STRAIN / LENGTH, brief=True
)

x = Variable("x")
"""The distance along a member."""


class Point(NamedTuple):
    name: str
    x: Expr
    y: Expr


class Portion(NamedTuple):
    """A stretch of a member, and the sagging moment along it as a function of x."""

    limits: Pair
    moment: Expr


class MemberLines:
    """`axis` runs from the first end to the second, and `normal` to the right of that.

    A slope is an acute angle, as in a hand solution, so the signs stand outside its lines.
    `across` holds the loads along the normal, and the couples. `along` holds those on the axis.
    """

    def __init__(self, sheet: Sheet, ends: tuple[End, End], first: Point, second: Point) -> None:
        member = ends[0].member
        self.sheet = sheet
        self.member = member
        self.name = name = member.name
        self.ends = ends
        self.origin = first
        run = second.x - first.x
        rise = second.y - first.y
        scale = abs(run.value) + abs(rise.value)
        self.sloping = bool(present(run, scale) and present(rise, scale))
        if self.sloping:
            width = sheet.line(RUN(name), magnitude(run))
            height = sheet.line(RISE(name), magnitude(rise))
            self.L = sheet.line(SPAN(name), sqrt(width**2 + height**2))
            cos = sheet.line(COSINE(name), width / self.L)
            sin = sheet.line(SINE(name), height / self.L)
            self.axis = Way(name, sign_of(run) * cos, sign_of(rise) * sin)
            self.run = sign_of(run) * width
            self.rise = sign_of(rise) * height
        else:
            reach = present(run, scale) or rise
            self.L = sheet.line(SPAN(name), magnitude(reach))
            sign = sign_of(reach)
            self.axis = Way("x", sign, ZERO) if reach is run else Way("y", ZERO, sign)
            self.run = self.axis.x * self.L
            self.rise = self.axis.y * self.L
        self.leftward = is_leftward(run.value, rise.value)
        self.start = ends[1 if self.leftward else 0]
        """The end from which its finished diagrams are worked, so that sagging is positive."""
        self.normal = self.axis.turned(f"square to {name}")
        self.EI = ZERO if member.bar else sheet.given(_EI(name), member.EI)
        self.EA = sheet.given(AXIAL_STIFFNESS(name), member.EA) if member.EA else ZERO
        self.across = Loading()
        self.along = Loading()
        self.elongation = ZERO
        self.curvature = ZERO

    def point_at(self, name: str, distance: Expr) -> Point:
        start = self.origin
        return Point(name, start.x + distance * self.axis.x, start.y + distance * self.axis.y)

    def carry(self, n: int, load: Concentrated | Patch, way: Way, exposure: Expr) -> None:
        """Take load number n, as its parts across and along the member."""
        for loading, quantity, share in (
            (self.across, ACROSS, way.dot(self.normal)),
            (self.along, ALONG, way.dot(self.axis)),
        ):
            if isinstance(load, Concentrated):
                size = self.sheet.figure(quantity(n, "W", dimension=FORCE), load.size * share)
                loading.add(replace(load, size=size))
                continue
            places = [n, n] if load.uniform else [f"{n},1", f"{n},2"]
            first, second = (
                self.sheet.figure(quantity(place, "w", dimension=INTENSITY), w * exposure * share)
                for place, w in zip(places, load.sizes)
            )
            loading.add(replace(load, sizes=(first, first if load.uniform else second)))

    def impose(self, stretches: list[Expr], curvatures: list[Expr]) -> None:
        """Take the effects of heat and misfit."""
        if any(stretches):
            self.elongation = self.sheet.line(ELONGATION(self.name), total(stretches))
        if any(curvatures) and not self.member.bar:
            self.curvature = self.sheet.line(CURVATURE(self.name), total(curvatures))

    def seen_from(self, end: End) -> Loading:
        return self.across if end.first else self.across.mirrored()

    def shear(self, end: End, moments: Expr, loaded: bool = True, *, flip: bool = False) -> Expr:
        """The force that holds an end up (toward the left), given the sum of the end moments.

        With `flip`, it is measured the other way.
        """
        loads = self.seen_from(end).moment_about_far_end() if loaded else ZERO
        if not loads:
            shear = (-moments if end.first else moments) / self.L
            return -shear if flip else shear
        if flip:
            return ((moments if end.first else -moments) + reversed_terms(loads)) / self.L
        return (loads - moments if end.first else loads + moments) / self.L

    def axial_share(self, end: End) -> Expr:
        """How much of the load along the member one end takes, if both are held."""
        loading = self.along if end.first else self.along.mirrored()
        return loading.moment_about_far_end() / self.L

    def portions(self, end: End, sagging: Expr, shear: Expr) -> Iterator[Portion]:
        """The moment with x from one end, given the sagging moment and the shear there."""
        loading = self.seen_from(end)
        for lower, upper in portions(loading.edges(), self.L):
            middle = (lower.value + upper.value) / 2
            yield Portion((lower, upper), sagging + shear * x + loading.sagging_before(x, middle))
