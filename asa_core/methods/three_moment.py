"""The three-moment equation, for continuous beams."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from asa_core.errors import MethodError, listing
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.linalg import cleaned, solve_dense
from asa_core.methods.closing import closing_steps, end_moments_table
from asa_core.methods.frame_working import FrameWorking
from asa_core.methods.inextensible import ignoring_EA
from asa_core.methods.outcome import Outcome
from asa_core.methods.span_formulas import area_terms, joined
from asa_core.model.frame import Frame
from asa_core.notation import num, par, terms
from asa_core.working.steps import Block, Equation, Step


class Unknown(NamedTuple):
    """A sagging support moment, and the member ends whose slopes it must match."""

    name: str
    joint: str
    ends: list[int]


def three_moment(frame: Frame) -> Outcome:
    if not frame.is_beam:
        other = "least-work" if frame.is_truss else "slope-deflection, stiffness"
        raise MethodError(
            f"The three-moment equation is for a straight, level beam. Use {other} or flexibility."
        )
    return ignoring_EA(frame, "reduced", _solve)


def _require_continuous(kin: Kinematics) -> None:
    frame, tips = kin.frame, {overhang.tip for overhang in kin.overhangs}
    faults = {
        "a hinge at": [j for m in frame.members.values() for j in m.hinges],
        "a spring at": [r.joint for r in kin.statics.restraints if r.k],
        "no rigid support under": [
            j
            for j in frame.joints
            if j not in tips
            and not (j in frame.supports and any(y for _, y in frame.supports[j].held))
        ],
        "a guided or sloping support at": [
            j for j, s in frame.supports.items() if s.type == "guided" or s.angle
        ],
        "freedom to move at": [joint for joint, _ in kin.sways],
        "overlapping members at": [
            j for j, ends in kin.ends_at.items() if len({_side(kin, e) for e in ends}) < len(ends)
        ],
    }
    for fault, joints in faults.items():
        if joints:
            raise MethodError(
                "The three-moment equation needs a continuous beam on rigid supports, and this has "
                f"{fault} {listing(dict.fromkeys(joints))}. Use slope-deflection or flexibility."
            )


def _side(kin: Kinematics, e: int) -> int:
    """1 at a span's left end, where clockwise is sagging, and −1 at its right."""
    span = kin.ends[e].span
    return 1 if span is None or (span.cos > 0) != bool(e % 2) else -1


def _unknowns(kin: Kinematics) -> list[Unknown]:
    found = []
    for joint in sorted(kin.frame.joints, key=lambda j: kin.frame.joints[j][0]):
        live = sorted(
            (e for e in kin.ends_at[joint] if e not in kin.known), key=lambda e: _side(kin, e)
        )
        if joint in kin.turning:
            found.append(Unknown(f"M‹{joint}›", joint, live))
        else:
            found += [
                Unknown(f"M‹{joint if len(live) == 1 else kin.ends[e].name}›", joint, [e])
                for e in live
            ]
    return found


def _solve(kin: Kinematics) -> Outcome:
    _require_continuous(kin)
    unknowns = _unknowns(kin)
    sides = np.array([_side(kin, e) for e in range(len(kin.ends))])
    # Each end's sagging moment is fixed + picks·X. A couple at a support steps the diagram there.
    fixed = np.array([kin.known.get(e, 0.0) for e in range(len(kin.ends))]) * sides
    picks = np.zeros((len(kin.ends), len(unknowns)))
    for i, (_, joint, ends) in enumerate(unknowns):
        picks[ends, i] = 1.0
        fixed[ends[-1]] += kin.couple(joint) if len(ends) == 2 else 0.0
    EI = min(span.member.EI for span in kin.spans)
    lengths = np.repeat([span.L * EI / span.member.EI for span in kin.spans], 2)
    free = np.array([turn for span in kin.spans for turn in span.free_rotations])
    known_turns = np.array([kin.support_turn(end.joint) for end in kin.ends])
    bending = lengths[:, None] * (2 * picks + picks[kin.far])
    driving = -6 * EI * sides * (free + kin.imposed_psi - known_turns) - lengths * (
        2 * fixed + fixed[kin.far]
    )
    left, right = picks.T @ bending, picks.T @ driving
    X = cleaned(solve_dense(left, right))
    moments = (fixed + picks @ X) * sides
    bends = [
        turn
        for i, span in enumerate(kin.spans)
        for turn in span.end_rotations(*moments[2 * i : 2 * i + 2])
    ]
    slopes = [(bends + kin.imposed_psi)[kin.ends_at[joint][0]] for joint in kin.turning]
    response = kin.response(moments, np.array(slopes), np.zeros(0))

    def steps() -> Iterator[Step]:
        yield from filter(None, [_known_step(kin, sides), _areas_step(kin, unknowns)])
        if unknowns:
            yield _equations_step(kin, unknowns, EI, fixed, left, right)
        answers = [
            Equation(
                u.name,
                value=M,
                unit=kin.frame.units.moment,
                why="sagging" if M > 0 else "hogging" if M else "",
            )
            for u, M in zip(unknowns, X)
        ]
        yield Step(
            "Support moments",
            None if unknowns else "The beam is determinate, so statics gives every moment.",
            *answers,
            end_moments_table(response),
        )
        yield from closing_steps(response)

    return Outcome(
        response,
        steps,
        len(X),
        lambda: {f"support_moments.{u.name[2:-1]}": float(M) for u, M in zip(unknowns, X)},
    )


def _known_step(kin: Kinematics, sides: np.ndarray) -> Step | None:
    blocks: list[Block] = list(map(FrameWorking(kin).overhang_equation, kin.overhangs))
    for e in kin.pinned:
        why = "an end support: sagging positive, from statics"
        blocks.append(
            Equation(
                f"M‹{kin.ends[e].joint}›",
                value=kin.known[e] * sides[e],
                unit=kin.frame.units.moment,
                why=why,
            )
        )
    return (
        Step(
            "Known moments",
            "An overhang's end moment is clockwise positive." if kin.overhangs else None,
            *blocks,
        )
        if blocks
        else None
    )


def _area(kin: Kinematics, e: int) -> float:
    """A·x̄/L for the free sagging moment, with x̄ from the far end."""
    return kin.spans[e // 2].free.turning[e % 2] * _side(kin, e)


def _areas_step(kin: Kinematics, unknowns: list[Unknown]) -> Step | None:
    blocks = []
    for e in (e for unknown in unknowns for e in unknown.ends):
        span = kin.spans[e // 2]
        if parts := area_terms(span, e % 2):
            blocks.append(
                Equation(
                    f"a‹{kin.ends[e].name}›",
                    *joined(parts, 1 if span.cos > 0 else -1),
                    value=_area(kin, e),
                )
            )
    text = (
        "Take each span as simply supported. For its end at a support, a = Ax̄/L, where A is "
        "the area of the free moment diagram and x̄ is its centroid's distance from the other "
        "end."
    )
    return Step("Free moment diagrams", text, *blocks) if blocks else None


def _equations_step(
    kin: Kinematics,
    unknowns: list[Unknown],
    EI: float,
    fixed: np.ndarray,
    left: np.ndarray,
    right: np.ndarray,
) -> Step:
    alike = all(span.member.EI == EI for span in kin.spans)
    text = (
        "The slope is the same on both sides of a support. A fixed end has only one span, as if "
        "the other had no length. Moments are sagging positive."
    )
    if not alike:
        text += f" Each L and a is multiplied by EI₀/EI, with EI₀ = {num(EI)}."
    general = (
        "−6a₁ − 6a₂"
        + " + 6EI(δ₁/L₁ + δ₂/L₂)" * bool(kin.imposed_psi.any())
        + " − 3EIαg(L₁ + L₂)" * any(s.curvature for s in kin.spans)
    )
    blocks: list[Block | str] = [
        text,
        Equation(
            "M‹left› L₁ + 2M(L₁ + L₂) + M‹right› L₂",
            general,
            why="δ is how far the support sinks below its neighbour" * bool(kin.imposed_psi.any()),
        ),
    ]
    owner = {e: unknown.name for unknown in unknowns for e in unknown.ends}

    def moment(e: int) -> str:
        if e not in owner:
            return f" × {par(fixed[e])}"
        return f"({terms([(1, owner[e]), (fixed[e], '')])})" if fixed[e] else owner[e]

    for unknown, row, constant in zip(unknowns, left, right):
        lhs, rhs = [], []
        for e in unknown.ends:
            span, side = kin.spans[e // 2], _side(kin, e)
            ratio = EI / span.member.EI
            pair = [(span.L * ratio, moment(e ^ 1)), (2 * span.L * ratio, moment(e))]
            lhs += pair[::-side]
            rhs += [(-6, f" × {par(_area(kin, e))}" + f" × {num(ratio)}" * (ratio != 1))] * bool(
                _area(kin, e)
            )
            rhs += [
                (6, f" × {par(EI)} × {par(-side * kin.imposed_psi[e] * span.L)}/{num(span.L)}")
            ] * bool(kin.imposed_psi[e])
            rhs += [
                (-3, f" × {par(EI)} × {par(span.curvature * np.sign(span.cos))} × {num(span.L)}")
            ] * bool(span.curvature)
            rhs += [(6 * side, f" × {par(EI)} × {par(kin.support_turn(unknown.joint))}")] * bool(
                kin.support_turn(unknown.joint)
            )
        why = f"at {unknown.joint}" + ", with 6EIθ for the support's turning" * bool(
            kin.support_turn(unknown.joint)
        )
        why += ", where the couple steps the moment" * bool(
            len(unknown.ends) == 2 and kin.couple(unknown.joint)
        )
        blocks += [
            Equation(terms(lhs), terms(rhs), why=why),
            Equation(terms(zip(row, (u.name for u in unknowns))), num(constant)),
        ]
    return Step("Three-moment equations", *blocks)
