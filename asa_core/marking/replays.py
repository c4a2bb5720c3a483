"""A problem solved again with a known mistake put in, in one or more ways."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from asa_core.errors import AsaError, MethodError
from asa_core.lines.expression import ZERO, Expr, terms_of
from asa_core.lines.names import BENDING, MOMENT, ROTATION, Name, Quantity
from asa_core.lines.sheet import Line, Sheet, Slip
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.rib import Rib
from asa_core.mechanics.span import Span, free_state, spans_of
from asa_core.methods.arches.arch import HINGE_HEIGHT
from asa_core.methods.calculation import Calculation
from asa_core.methods.displacement.distribution import CARRY, FACTOR
from asa_core.methods.displacement.kani_factors import (
    DISPLACEMENT_FACTOR,
    LATER_FACTOR,
    ROTATION_FACTOR,
    STOREY_MOMENT,
)
from asa_core.methods.displacement.moment_distribution import HOLDING_FORCE, MomentDistribution
from asa_core.methods.displacement.restrained import FEM, RELEASE_CARRIED, Restrained
from asa_core.methods.displacement.slope_deflection import SlopeDeflection
from asa_core.methods.displacement.stiffness import HandStiffness
from asa_core.methods.registry import METHODS
from asa_core.methods.results import (
    DISPLACEMENT,
    END_MOMENT,
    REACTION,
    SECTION,
    TENSION,
    named_results,
)
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import PointLoad, Settlement, unit_vector
from asa_core.solution import solve

Values = Mapping[str, float]
_ONE_BY_ONE = 8
_MOST_ROUNDED = 4


@dataclass
class Attempt:
    """A problem, the method that the student used, and its right calculation."""

    problem: Frame | Arch
    method: str
    options: Mapping[str, Any]
    calculation: Calculation

    @cached_property
    def right(self) -> Values:
        return self.calculation.values()

    @property
    def frame(self) -> Frame:
        if not isinstance(self.problem, Frame):
            raise MethodError("This mistake is not made on an arch.")
        return self.problem

    def solved(self, **changes: Any) -> Values:
        """The figures for the problem with some of its fields changed."""
        return solve(replace(self.problem, **changes), self.method, **self.options).values

    def slipped(self, slip: Slip) -> Values:
        """The figures with some lines changed: by the student's method, if it has those lines."""
        if isinstance(self.calculation, Restrained):
            return METHODS[self.method].work(Sheet(slip), self.frame, **self.options).values()
        return SlopeDeflection(Sheet(slip), self.frame).values()

    def negated(self, wanted: Callable[[Name], bool]) -> Values:
        figures = self.calculation.figures.items()
        return {path: -figure.value for path, figure in figures if wanted(figure.name)}

    @cached_property
    def held(self) -> Values:
        """The results with every sway held."""
        sheet = Sheet(_leaving_out(HOLDING_FORCE))
        cycles = self.options.get("cycles") if self.method == "moment-distribution" else None
        held = MomentDistribution(sheet, self.frame, cycles=cycles)
        values = {name.key: value for name, value in named_results(held.response)}
        if isinstance(self.calculation, HandStiffness):
            for joint, line in zip(self.calculation.turning, self.calculation.solved.unknowns):
                values[line.name.key] = values.get(DISPLACEMENT["rotation"](joint).key, line.value)
        return values


def _leaving_out(*quantities: Quantity) -> Slip:
    return lambda name, expr: ZERO if name.quantity in quantities else expr


def sway_ignored(attempt: Attempt) -> Iterator[Values]:
    yield attempt.held
    if attempt.method == "kani":
        yield attempt.slipped(_leaving_out(DISPLACEMENT_FACTOR, LATER_FACTOR))


def sway_reversed(attempt: Attempt) -> Iterator[Values]:
    values = {path: 2 * held - attempt.right[path] for path, held in attempt.held.items()}
    yield values
    yield {
        **values,
        **attempt.negated(lambda name: name.quantity in (HOLDING_FORCE, STOREY_MOMENT)),
    }


def opposite_signs(attempt: Attempt) -> Iterator[Values]:
    if isinstance(attempt.problem, Frame) and attempt.problem.is_truss:
        yield attempt.negated(lambda name: name.quantity is TENSION)
        return
    yield attempt.negated(lambda name: name.dimension in (MOMENT, BENDING, ROTATION))
    yield attempt.negated(
        lambda name: name.dimension in (MOMENT, BENDING) and name.quantity is not REACTION["M"]
    )


def pin_never_released(attempt: Attempt) -> Iterator[Values]:
    kinematics = SlopeDeflection(Sheet(), attempt.frame).kinematics
    supports = dict(kinematics.frame.supports)
    pins = [end for end in kinematics.pinned if end.joint in supports]
    for end in pins:
        clamped = {"pin": "fixed", "roller": "guided"}.get(supports[end.joint].type, "free")
        supports[end.joint] = replace(supports[end.joint], type=clamped)
    method = "slope-deflection" if attempt.calculation.cycles is None else attempt.method
    frame = replace(kinematics.frame, supports=supports)
    values = dict(solve(frame, method, cycles=attempt.options.get("cycles")).values)
    for end in pins:
        values.pop(FACTOR(end).key, None)
    yield values
    yield values | {END_MOMENT(end).key: attempt.right[END_MOMENT(end).key] for end in pins}


def no_carry_over(attempt: Attempt) -> Iterator[Values]:
    for pinned_ends, forgotten in (
        ("reduced", [CARRY, RELEASE_CARRIED]),
        ("reduced", [CARRY]),
        ("plain", [CARRY, RELEASE_CARRIED]),
    ):
        sheet = Sheet(_leaving_out(*forgotten))
        yield MomentDistribution(sheet, attempt.frame, pinned_ends=pinned_ends).values()


def _wrong_fixed_ends(
    attempt: Attempt, change: Callable[[Span], tuple[float, float]]
) -> Iterator[Values]:
    """The figures with a change to the fixed-end moments: on every member, then on each alone."""
    changes = {name: change(span) for name, span in spans_of(attempt.frame).items()}
    changed = [name for name, pair in changes.items() if any(pair)]
    singles = [[name] for name in changed] if 1 < len(changed) <= _ONE_BY_ONE else []

    def slip_on(members: list[str]) -> Slip:
        def slip(name: Name, expr: Expr) -> Expr:
            end = name.places[0] if name.quantity is FEM else None
            if end is None or end.member.name not in members:
                return expr
            return expr + Line(name, "chosen", changes[end.member.name][0 if end.first else 1])

        return slip

    overhangs = SlopeDeflection(Sheet(), attempt.frame).riding if changed else []
    for members in [changed, *singles] if changed else []:
        held = [name for name in members if all(name != member.name for member in overhangs)]
        yield attempt.slipped(slip_on(held))


def eighth_for_twelfth(attempt: Attempt) -> Iterator[Values]:
    def change(span: Span) -> tuple[float, float]:
        whole = (
            s
            for s in span.spreads
            if s.load.w1 == s.load.w2 and s.load.end - s.load.start >= span.L * (1 - 1e-9)
        )
        extra = sum(s.load.w1 * s.across for s in whole) * span.L**2 * (1 / 8 - 1 / 12)
        return -extra, extra

    return _wrong_fixed_ends(attempt, change)


def a_and_b_swapped(attempt: Attempt) -> Iterator[Values]:
    problem = attempt.problem

    def reach(load: PointLoad) -> float:
        if isinstance(problem, Arch):
            return problem.span
        return problem.length(problem.members[load.member]) if load.member else 0.0

    def change(span: Span) -> tuple[float, float]:
        points = [point._replace(couple=0.0) for point in span.points]
        alone = replace(span, curvature=0.0, free=free_state(span.L, points))
        return -sum(alone.fixed_end_moments), -sum(alone.fixed_end_moments)

    yield attempt.solved(
        loads=tuple(
            replace(x, at=reach(x) - x.at) if isinstance(x, PointLoad) else x for x in problem.loads
        )
    )
    yield from _wrong_fixed_ends(attempt, change)


def relative_EI_ignored(attempt: Attempt) -> Iterator[Values]:
    problem = attempt.problem
    if isinstance(problem, Frame):
        key = "EA" if problem.is_truss else "EI"
        values = [getattr(m, key) for m in problem.members.values() if m.bar == problem.is_truss]
        for common in dict.fromkeys(
            [*([1.0] if problem.stiffness_symbol else []), *values[:_ONE_BY_ONE]]
        ):
            changes: dict[str, Any] = {key: common}
            yield attempt.solved(
                members={name: replace(m, **changes) for name, m in problem.members.items()}
            )


def settlement_reversed(attempt: Attempt) -> Iterator[Values]:
    loads = (
        Settlement(x.joint, -x.down, -x.right, -x.rotation) if isinstance(x, Settlement) else x
        for x in attempt.problem.loads
    )
    yield attempt.solved(loads=tuple(loads))


def stopped_early(attempt: Attempt) -> Iterator[Values]:
    if attempt.method in ("moment-distribution", "kani") and not attempt.options.get("cycles"):
        for cycles in range(2, 6):
            yield solve(
                attempt.problem, attempt.method, **{**attempt.options, "cycles": cycles}
            ).values


def three_hinged_thrust(attempt: Attempt) -> Iterator[Values]:
    if isinstance(attempt.problem, Arch) and attempt.problem.hinges == 2:
        yield attempt.solved(hinges=3)


def parabolic_ordinates(attempt: Attempt) -> Iterator[Values]:
    arch = attempt.problem
    if isinstance(arch, Arch) and arch.shape == "circular":
        yield attempt.solved(shape="parabolic", inertia="secant")
        # The right thrust, but the wrong y and θ at the sections.
        right = attempt.calculation.response
        assert isinstance(right, ArchResponse)
        rib = Rib(replace(arch, shape="parabolic"))
        response = ArchResponse(rib, right.factors[1:], right.turn)
        yield {name.key: value for name, value in named_results(response)}


def N_and_Q_swapped(attempt: Attempt) -> Iterator[Values]:
    other = {SECTION["N"]: SECTION["Q"], SECTION["Q"]: SECTION["N"]}
    names = (figure.name for figure in attempt.calculation.figures.values())
    yield {
        n.key: attempt.right[other[n.quantity](*n.places).key] for n in names if n.quantity in other
    }


def _by_iteration(attempt: Attempt, method: str, slip: Slip) -> Values:
    """With the student's own options, if this is their method."""
    options = attempt.options if attempt.method == method else {}
    with np.errstate(all="ignore"):  # wrong factors can make it run away
        return METHODS[method].work(Sheet(slip), attempt.frame, **options).values()


def lost_half(attempt: Attempt) -> Iterator[Values]:
    if attempt.method in ("kani", "direct"):
        for lost in ([ROTATION_FACTOR], [DISPLACEMENT_FACTOR, LATER_FACTOR]):
            with suppress(AsaError):  # the iteration may no longer converge
                yield _by_iteration(attempt, "kani", _doubling(lost))


def _doubling(quantities: list[Quantity]) -> Slip:
    return lambda name, expr: 2 * expr if name.quantity in quantities else expr


def rounded_factors(attempt: Attempt) -> Iterator[Values]:
    """Each size of factor goes up or down, to one or two decimals."""
    for method, kind in (("kani", ROTATION_FACTOR), ("moment-distribution", FACTOR)):
        if attempt.method not in (method, "direct"):
            continue
        lines = METHODS[method].work(Sheet(), attempt.frame).sheet.all(kind)
        for scale in (100, 10):
            sizes = {round(line.value * scale, 6) for line in lines}
            broken = sorted(size for size in sizes if size % 1)
            ways = product((math.floor, math.ceil), repeat=len(broken))
            for way in ways if 0 < len(broken) <= _MOST_ROUNDED else ():
                rounded = {size: turn(size) / scale for size, turn in zip(broken, way)}
                with suppress(AsaError):
                    yield _by_iteration(attempt, method, _rounding(kind, scale, rounded))


def _rounding(kind: Quantity, scale: int, rounded: Mapping[float, float]) -> Slip:
    def slip(name: Name, expr: Expr) -> Expr:
        size = round(expr.value * scale, 6) if name.quantity is kind else math.nan
        return Line(name, "chosen", rounded[size]) if size in rounded else expr

    return slip


def one_floor_only(attempt: Attempt) -> Iterator[Values]:
    """It is as if each floor's side load were taken off again at the floor below."""
    frame = attempt.frame
    levels = sorted({y for _, y in frame.joints.values()})
    cancelling = []
    for load in frame.loads:
        if isinstance(load, PointLoad) and load.joint and not unit_vector(load.direction)[1]:
            floor = levels.index(frame.joints[load.joint][1])
            below = (joint for joint, (_, y) in frame.joints.items() if y == levels[floor - 1])
            cancelling += [replace(load, P=-load.P, joint=next(below))] if floor > 1 else []
    if cancelling:
        yield attempt.solved(loads=(*frame.loads, *cancelling))


def simple_beam_reactions(attempt: Attempt) -> Iterator[Values]:
    arch = attempt.problem
    if not isinstance(arch, Arch) or not (arch.has_fixed_springings or arch.level_b):
        return

    def simple(name: Name, expr: Expr) -> Expr:
        return terms_of(expr)[0] if name == REACTION["Fy"]("A") and expr else expr

    def also_in_thrust(name: Name, expr: Expr) -> Expr:
        """With that reaction, moments about the hinge take its height above A."""
        return terms_of(expr)[0] if name.quantity is HINGE_HEIGHT else simple(name, expr)

    for slip in (simple, also_in_thrust):
        yield METHODS[attempt.method].work(Sheet(slip), arch, **attempt.options).values()
