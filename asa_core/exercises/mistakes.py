"""Known mistakes. Each solves the problem again with itself put in, in one or more ways."""

import copy
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from asa_core.errors import AsaError, MethodError
from asa_core.exercises.scales import family
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.compatibility import compatibility
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.rib import Rib
from asa_core.mechanics.span import Span, free_state
from asa_core.methods.kani import iterate_frame
from asa_core.methods.moment_distribution import distribute_frame
from asa_core.methods.outcome import Outcome
from asa_core.methods.slope_deflection import solve_equations
from asa_core.methods.stiffness import by_coordinates
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import PointLoad, Settlement
from asa_core.solution import solve

Figures = Mapping[str, float]
_RESULTS = ("end_moments.", "reactions.", "axial.", "displacements.")
_ONE_BY_ONE = 8


@dataclass
class Attempt:
    """A problem, the method that the student used, and its right figures."""

    problem: Frame | Arch
    method: str
    options: Mapping[str, Any]
    right: Figures

    def solved(self, **changes: Any) -> Figures:
        """The figures for the problem with some of its fields changed."""
        return solve(replace(self.problem, **changes), self.method, **self.options).values

    def kinematics(
        self,
        load_moments: Mapping[str, tuple[float, float]] | None = None,
        reduced: bool | None = None,
    ) -> Kinematics:
        if not isinstance(self.problem, Frame) or any(
            m.bar and m.EA for m in self.problem.members.values()
        ):
            raise MethodError("This mistake is made only on frames that carry load by bending.")
        if reduced is None:
            reduced = (
                self.options.get(
                    "pinned_ends", "plain" if self.method == "stiffness" else "reduced"
                )
                == "reduced"
            )
        return Kinematics(stable_statics(self.problem.inextensible()), reduced, load_moments)

    def rerun(self, kin: Kinematics) -> Figures:
        if self.method == "moment-distribution":
            return distribute_frame(kin, self.options.get("cycles")).values()
        if self.method == "kani":
            return iterate_frame(kin, self.options.get("cycles")).values()
        return (by_coordinates if self.method == "stiffness" else solve_equations)(kin).values()

    @cached_property
    def held(self) -> Figures:
        """The figures with every sway held."""
        kin = self.kinematics()
        held = kin.with_modes(kin.modes[:, :0])
        held.sways = []
        return self.rerun(held)


def _sway_ignored(attempt: Attempt) -> Iterator[Figures]:
    yield attempt.held


def _sway_reversed(attempt: Attempt) -> Iterator[Figures]:
    figures = {
        path: 2 * held - attempt.right[path]
        for path, held in attempt.held.items()
        if path.startswith(_RESULTS)
    }
    yield figures
    yield figures | {
        path: -value
        for path, value in attempt.right.items()
        if path.startswith(("holding_force", "storey_moment"))
    }


def _opposite_signs(attempt: Attempt) -> Iterator[Figures]:
    right = attempt.right
    if isinstance(attempt.problem, Frame) and attempt.problem.is_truss:
        yield {path: -value for path, value in right.items() if path.startswith("axial.")}
        return
    turning = {
        path: -value for path, value in right.items() if family(path) in ("moment", "rotation")
    }
    yield turning
    yield {
        path: value
        for path, value in turning.items()
        if family(path) == "moment" and not path.startswith("reactions")
    }


def _pin_never_released(attempt: Attempt) -> Iterator[Figures]:
    kin = attempt.kinematics(reduced=True)
    supports, clamped = dict(kin.frame.supports), {"pin": "fixed", "roller": "guided"}
    pins = [kin.ends[e] for e in kin.pinned if kin.ends[e].joint in supports]
    for end in pins:
        supports[end.joint] = replace(
            supports[end.joint], type=clamped.get(supports[end.joint].type, "free")
        )
    method = (
        attempt.method if attempt.method in ("moment-distribution", "kani") else "slope-deflection"
    )
    figures = dict(
        solve(
            replace(kin.frame, supports=supports), method, cycles=attempt.options.get("cycles")
        ).values
    )
    figures = {
        path: v
        for path, v in figures.items()
        if not any(path == f"distribution_factors.{end.path}" for end in pins)
    }
    yield figures
    yield figures | {
        f"end_moments.{end.path}": attempt.right[f"end_moments.{end.path}"] for end in pins
    }


def _no_carry_over(attempt: Attempt) -> Iterator[Figures]:
    for reduced, from_pins in ((True, 0.0), (True, 1.0), (False, 0.0)):
        true = attempt.kinematics(reduced=reduced)
        kin = copy.copy(true)
        kin.sway_moments, kin.carry = true.sway_moments, np.zeros_like(true.carry)
        kin.release_carried = true.release_carried * from_pins
        yield distribute_frame(kin).values()


def _wrong_fixed_ends(
    attempt: Attempt, change: Callable[[Span], tuple[float, float]]
) -> Iterator[Figures]:
    """The figures with a change to the fixed-end moments: on every member, then on each alone."""
    spans = attempt.kinematics().spans
    changed = {
        s.member.name: (
            s.fixed_end_moments[0] + change(s)[0],
            s.fixed_end_moments[1] + change(s)[1],
        )
        for s in spans
        if any(change(s))
    }
    singles = (
        [{name: pair} for name, pair in changed.items()] if 1 < len(changed) <= _ONE_BY_ONE else []
    )
    for moments in [changed, *singles] if changed else []:
        yield attempt.rerun(attempt.kinematics(moments))


def _eighth_for_twelfth(attempt: Attempt) -> Iterator[Figures]:
    def change(span: Span) -> tuple[float, float]:
        whole = (
            s
            for s in span.spreads
            if s.load.w1 == s.load.w2 and s.load.end - s.load.start >= span.L * (1 - 1e-9)
        )
        extra = sum(s.load.w1 * s.across for s in whole) * span.L**2 * (1 / 8 - 1 / 12)
        return -extra, extra

    return _wrong_fixed_ends(attempt, change)


def _a_and_b_swapped(attempt: Attempt) -> Iterator[Figures]:
    problem = attempt.problem

    def reach(load: PointLoad) -> float:
        if isinstance(problem, Arch):
            return problem.span
        return problem.length(problem.members[load.member]) if load.member else 0.0

    def change(span: Span) -> tuple[float, float]:
        points = [point._replace(couple=0.0) for point in span.points]
        first, second = replace(
            span, curvature=0.0, free=free_state(span.L, points)
        ).fixed_end_moments
        return -second - first, -first - second

    yield attempt.solved(
        loads=tuple(
            replace(x, at=reach(x) - x.at) if isinstance(x, PointLoad) else x for x in problem.loads
        )
    )
    yield from _wrong_fixed_ends(attempt, change)


def _relative_EI_ignored(attempt: Attempt) -> Iterator[Figures]:
    problem = attempt.problem
    if isinstance(problem, Frame):
        key = "EA" if problem.is_truss else "EI"
        values = [getattr(m, key) for m in problem.members.values() if m.bar == problem.is_truss]
        for common in dict.fromkeys([1.0] * bool(problem.stiffness_symbol) + values[:_ONE_BY_ONE]):
            changes: dict[str, Any] = {key: common}
            yield attempt.solved(
                members={name: replace(m, **changes) for name, m in problem.members.items()}
            )


def _settlement_reversed(attempt: Attempt) -> Iterator[Figures]:
    loads = (
        Settlement(x.joint, -x.down, -x.right, -x.rotation) if isinstance(x, Settlement) else x
        for x in attempt.problem.loads
    )
    yield attempt.solved(loads=tuple(loads))


def _stopped_early(attempt: Attempt) -> Iterator[Figures]:
    if attempt.method in ("moment-distribution", "kani") and not attempt.options.get("cycles"):
        for cycles in range(2, 6):
            yield solve(
                attempt.problem, attempt.method, **{**attempt.options, "cycles": cycles}
            ).values


def _three_hinged_thrust(attempt: Attempt) -> Iterator[Figures]:
    if isinstance(attempt.problem, Arch) and attempt.problem.hinges == 2:
        yield attempt.solved(hinges=3)


def _parabolic_ordinates(attempt: Attempt) -> Iterator[Figures]:
    arch = attempt.problem
    if isinstance(arch, Arch) and arch.shape == "circular":
        yield attempt.solved(shape="parabolic", inertia="secant")
        rib = Rib(arch)  # the right thrust, but the wrong y and θ at the sections
        response = ArchResponse(
            Rib(replace(arch, shape="parabolic")), *compatibility(rib, rib.gauss()).solve()
        )
        yield Outcome(response, list).values()


def _N_and_Q_swapped(attempt: Attempt) -> Iterator[Figures]:
    other = {"N": "Q", "Q": "N"}
    paths = (path for path in attempt.right if path.startswith("sections.") and path[-1] in other)
    yield {path: attempt.right[path[:-1] + other[path[-1]]] for path in paths}


class Mistake(NamedTuple):
    """`what` completes "Your figures are what you get if …"."""

    replay: Callable[[Attempt], Iterator[Figures]]
    what: str
    mend: str

    def variants(self, attempt: Attempt) -> Iterator[Figures]:
        """Each way of making the mistake. Figures that it does not touch stay right."""
        try:
            for figures in self.replay(attempt):
                yield {**attempt.right, **figures}
        except AsaError:  # the mistake cannot be made on this problem
            return


MISTAKES = {
    "opposite-sign-convention": Mistake(
        _opposite_signs,
        "the opposite sign convention is used",
        "Here end moments and rotations are clockwise positive, and sagging and tension are "
        "positive. The sizes are right.",
    ),
    "sway-ignored": Mistake(
        _sway_ignored,
        "the sway is ignored",
        "The frame is free to move. Find the force that holds it, and add the sway that cancels "
        "that force.",
    ),
    "sway-correction-sign": Mistake(
        _sway_reversed,
        "the sway correction is added with the wrong sign",
        "The correction must cancel the holding force: R + kS = 0, so k = −R/S.",
    ),
    "pinned-end-not-released": Mistake(
        _pin_never_released,
        "a pinned end takes 4EI/L and is then never released",
        "Either use 3EI/L and release the pin once, or keep 4EI/L and balance the pin in every "
        "cycle.",
    ),
    "carry-over-forgotten": Mistake(
        _no_carry_over,
        "the carry-over is forgotten",
        "After each balance, half of every share goes to the member's far end, with the same sign.",
    ),
    "wl2-over-8": Mistake(
        _eighth_for_twelfth,
        "wL²/8 is used for wL²/12",
        "wL²/8 is the free moment at mid-span. With both ends held, the fixed-end moment is "
        "wL²/12.",
    ),
    "a-and-b-swapped": Mistake(
        _a_and_b_swapped,
        "a point load's distances a and b are swapped",
        "a is measured from the first end and b from the second. The end nearer the load takes "
        "more.",
    ),
    "relative-ei-ignored": Mistake(
        _relative_EI_ignored,
        "the relative EI (or EA) is ignored, and every member is taken as equally stiff",
        "Put each member's own stiffness into its k or its integral.",
    ),
    "settlement-sign": Mistake(
        _settlement_reversed,
        "the settlement is given the wrong sign",
        "When a member's right end sinks, its chord turns clockwise and both fixed-end moments "
        "are −6EIδ/L².",
    ),
    "stopped-early": Mistake(
        _stopped_early,
        "the iteration is stopped after only a few cycles",
        "The arithmetic is sound. Carry on until a cycle changes nothing that matters.",
    ),
    "three-hinged-thrust": Mistake(
        _three_hinged_thrust,
        "the three-hinged thrust is used for this two-hinged arch",
        "With no hinge at the crown, M is not zero there. H comes from ∫M₀y ds ÷ ∫y² ds.",
    ),
    "parabolic-ordinates": Mistake(
        _parabolic_ordinates,
        "parabolic ordinates are used on this circular arch",
        "Find the radius, and take y and θ from the circle.",
    ),
    "n-and-q-swapped": Mistake(
        _N_and_Q_swapped,
        "N and Q are swapped",
        "N = V sin θ + H cos θ acts along the rib, and Q = V cos θ − H sin θ across it.",
    ),
}
