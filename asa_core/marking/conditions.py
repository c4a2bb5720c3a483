"""Which condition of equilibrium or compatibility a set of wrong figures breaks.

The right figures meet every condition. So a linear condition is missed by its coefficients
times the student's errors, and its constant term is never needed.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from asa_core.errors import AsaError
from asa_core.lines.sheet import Sheet
from asa_core.marking.replays import Attempt, Values
from asa_core.marking.tolerance import Tolerance
from asa_core.mechanics.compatibility import compatibility
from asa_core.mechanics.rib import Rib
from asa_core.methods.displacement.elements import COORDINATE, ENTRY
from asa_core.methods.displacement.slope_deflection import SlopeDeflection
from asa_core.methods.force.compatibility import FLEXIBILITY, REDUNDANT
from asa_core.methods.results import (
    DISPLACEMENT,
    END_MOMENT,
    PEAK_MOMENT,
    REACTION,
    SECTION,
    TENSION,
)
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector
from asa_core.notation import num


class Condition(NamedTuple):
    """`text` has a {} for the amount by which the condition is missed."""

    text: str
    weights: Mapping[str, float]


def _overall(places: Mapping[str, Vector]) -> Iterator[Condition]:
    yield Condition(
        "vertical equilibrium: the reactions miss the loads by {}",
        {f"reactions.{j}.Fy": 1 for j in places},
    )
    yield Condition(
        "horizontal equilibrium: the reactions miss the loads by {}",
        {f"reactions.{j}.Fx": 1 for j in places},
    )
    for pivot, (x0, y0) in list(places.items())[:2]:
        arms = {
            f"reactions.{j}.{key}": arm
            for j, (x, y) in places.items()
            for key, arm in (("Fx", y - y0), ("Fy", x0 - x), ("M", 1))
        }
        yield Condition(f"equilibrium of moments about {pivot}: {{}} is left over", arms)


def _sway_equilibrium(solved: SlopeDeflection) -> Iterator[Condition]:
    for coordinate, sway in zip(solved.kinematics.sways, solved.sways):
        if not sway.springs:
            yield Condition(
                f"the shear equilibrium of the sway in which {coordinate.joint} moves "
                f"{coordinate.way}: a force of {{}} is left over",
                {
                    END_MOMENT(end).key: psi.value
                    for m, psi in sway.chords.items()
                    for end in m.ends
                },
            )


def _frame_equilibrium(frame: Frame) -> Iterator[Condition]:
    for joint, members in frame.members_at.items():
        ends = {f"{m.name}.{joint}": 1.0 for m in members} | {f"spring.{joint}": 1.0}
        for group, total in (("distribution_factors", "1"), ("rotation_factors", "−½")):
            yield Condition(
                f"equilibrium of joint {joint}: its factors miss their sum of {total} by {{}}",
                {f"{group}.{end}": 1 for end in ends},
            )
        moments = {f"end_moments.{end}": 1.0 for end in ends} | {f"reactions.{joint}.M": -1.0}
        yield Condition(
            f"equilibrium of joint {joint}: its moments are out of balance by {{}}", moments
        )
        for axis, key in enumerate(("Fx", "Fy") if frame.is_truss else ()):
            pulls = {
                f"axial.{m.name}": frame.direction(m)[axis] * (1 if m.start == joint else -1)
                for m in members
            }
            yield Condition(
                f"equilibrium of joint {joint}: its forces are out of balance by {{}}",
                pulls | {f"reactions.{joint}.{key}": 1.0},
            )
    with suppress(AsaError):
        yield from _sway_equilibrium(SlopeDeflection(Sheet(), frame))
    yield from _overall({joint: frame.joints[joint] for joint in frame.supports})


def _arch_equilibrium(arch: Arch) -> Iterator[Condition]:
    yield from _overall({"A": (0.0, 0.0), "B": (arch.span, arch.level_b)})
    rib = Rib(arch)
    if rib.hinge is not None:
        x, y = rib.axis.point(rib.hinge)
        yield Condition(
            "the condition that the hinge carries no moment: it is left with {}",
            {"reactions.A.Fy": x, "H": -y, "reactions.A.M": 1},
        )


def _reciprocity(attempt: Attempt) -> Iterator[Condition]:
    for path, (name, _, _) in attempt.calculation.figures.items():
        if name.quantity in (ENTRY, FLEXIBILITY) and name.places[0] < name.places[1]:
            i, j = name.places
            yield Condition(
                f"reciprocity: entries {i},{j} and {j},{i} differ by {{}}",
                {path: 1, name.quantity(j, i).key: -1},
            )


def _slope_mismatch(frame: Frame, errors: Values) -> str:
    """The member end whose slope the wrong moments take furthest from its joint's."""
    turns = []
    for member in frame.members.values():
        for joint in member.ends:
            near, far = (
                errors.get(f"end_moments.{member.name}.{j}", 0.0)
                for j in (joint, member.other(joint))
            )
            turns.append(
                (abs(frame.length(member) * (2 * near - far) / (6 * member.EI)), member.name, joint)
            )
    turn, name, joint = max(turns)
    size = num(turn, 3) + (f"/{frame.stiffness_symbol}" if frame.stiffness_symbol else " rad")
    return (
        f"compatibility at {joint}: these moments bend the end of {name} {size} away from the "
        "slope that it must have"
    )


def _one_figure(attempt: Attempt, path: str, errors: Values, indeterminate: bool) -> str | None:
    """The condition that fixes one figure, when the others of that condition are not given."""
    problem = attempt.problem
    error = errors[path]
    quantity = attempt.calculation.figures[path].name.quantity
    if isinstance(problem, Arch):
        rib = Rib(problem)
        per = f"/{problem.stiffness_symbol}" if problem.stiffness_symbol else ""
        if path in ("H", "reactions.A.Fx") and rib.hinge is not None:
            return (
                "the condition that the hinge carries no moment: this thrust leaves "
                f"{num(abs(error * rib.at_hinge[1]), 3)} there"
            )
        if path in ("H", "reactions.A.Fx"):
            gap = abs(error) * compatibility(rib, rib.gauss()).delta[0, 0]
            return (
                "compatibility: this thrust moves the springings "
                f"{'together' if error > 0 else 'apart'} by {num(gap, 3)}{per} too much"
            )
        if quantity in (PEAK_MOMENT, *(SECTION[key] for key in "MNQ")):
            return "the equilibrium of the part of the rib to the left of that section"
    elif quantity is END_MOMENT and indeterminate and attempt.right[path]:
        return _slope_mismatch(problem, errors)
    if quantity in (COORDINATE, *DISPLACEMENT.values()):
        return (
            "equilibrium: the end forces that follow from this movement do not balance at its joint"
        )
    if quantity in (TENSION, END_MOMENT, REDUNDANT, *REACTION.values()):
        if indeterminate:
            return (
                "equilibrium, or else compatibility: no set of forces that includes this one "
                "both balances the loads and lets the members fit together"
            )
        return (
            "equilibrium: the structure is determinate, so a free body that cuts this force "
            "alone is out of balance"
        )
    return None


def broken(
    attempt: Attempt,
    given: Values,
    wrong: Sequence[str],
    tolerance: Tolerance,
    indeterminate: bool,
) -> list[str]:
    """The conditions that the student's own figures break."""
    problem = attempt.problem
    right = attempt.right
    errors = {path: value - right[path] for path, value in given.items()}
    conditions = (
        _arch_equilibrium(problem) if isinstance(problem, Arch) else _frame_equilibrium(problem)
    )
    found = []
    for text, all_weights in (*conditions, *_reciprocity(attempt)):
        weights = {
            path: w for path, w in all_weights.items() if w and (path in given or right.get(path))
        }
        if weights.keys() <= given.keys() and not weights.keys().isdisjoint(wrong):
            miss = abs(sum(w * errors[path] for path, w in weights.items()))
            if miss > max(
                abs(w) * tolerance.allowed(path, right[path]) for path, w in weights.items()
            ):
                found.append(num(miss, 3).join(text.rsplit("{}", 1)))
    return found[:3] or list(filter(None, [_one_figure(attempt, wrong[0], errors, indeterminate)]))
