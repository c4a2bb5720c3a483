"""The arithmetic of Kani's method.

Each joint and each storey has one running sum, its bracket. Its contributions are that bracket
times its factors, and each new bracket is made from the latest contributions of the others.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from asa_core.errors import MethodError
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.linalg import cleaned, rebased
from asa_core.methods.distribution import distribution_factors
from asa_core.methods.iteration import Slip

SLOW = 1000
"""After this many cycles, the rest are taken in leaps."""
_KEPT, _HOPELESS = 30, 10**9


def by_storeys(kin: Kinematics) -> tuple[Kinematics, list[int | None]]:
    """Recombine the sway modes so that each shears one member by 1, and leaves the others' alone.

    In a rectangular frame these are the storey sways. Returns each mode's reference member, or
    None for a mode that bends nothing and only stretches springs.
    """
    frame = kin.frame
    bent = [i for i in range(len(kin.spans)) if kin.stiffness[2 * i : 2 * i + 2].any()]
    bent.sort(
        key=lambda i: (
            abs(kin.spans[i].sin) < 0.7,
            max(frame.joints[j][1] for j in kin.spans[i].member.ends),
        )
    )
    drifts = np.array([kin.psi[2 * i] * kin.spans[i].L for i in bent]).reshape(
        len(bent), len(kin.sways)
    )
    chosen, change = rebased(np.vstack([drifts, np.eye(len(kin.sways))]))
    storeyed = kin.with_modes(cleaned(kin.modes @ change, 1.0))
    return storeyed, [bent[i] if i < len(bent) else None for i in chosen]


class Scheme:
    """The factors and the constant terms. Columns are the joints, and then the storeys."""

    def __init__(self, kin: Kinematics) -> None:
        self.kin, self.references = by_storeys(kin)
        kin, self.joints = self.kin, len(kin.turning)
        self.heights = np.array(
            [kin.statics.size if i is None else kin.spans[i].L for i in self.references]
        )
        self.mu = -distribution_factors(kin) / 2 * (kin.stiffness > 0) + 0.0
        self.has_far = kin.carry > 0
        self.c = (
            kin.psi
            * self.heights
            * np.where(self.has_far, 1, 2 / 3)[:, None]
            * (kin.stiffness > 0)[:, None]
        )
        sway_K = kin.K[self.joints :, self.joints :]
        self.sway_per_bracket = 3 / (self.heights * sway_K.diagonal())
        self.nu = kin.sway_moments * self.sway_per_bracket
        self.constants = kin.out_of_balance * np.concatenate(
            [np.ones(self.joints), -self.heights / 3]
        )
        rotation = self.mu[:, None] * kin.incidence.T
        far = rotation[kin.far] * self.has_far[:, None]
        between_storeys = -self.heights[:, None] / 3 * sway_K * self.sway_per_bracket
        np.fill_diagonal(between_storeys, 0.0)
        self.links = np.block(
            [[kin.incidence @ far, kin.incidence @ self.nu], [self.c.T @ rotation, between_storeys]]
        )

    def contributions(self, brackets: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """At each end: the near and far rotation contributions, and the displacement one."""
        near = self.mu * (brackets[: self.joints] @ self.kin.incidence)
        return near, near[self.kin.far] * self.has_far, self.nu @ brackets[self.joints :]

    def moments(self, brackets: np.ndarray) -> np.ndarray:
        near, far, displacement = self.contributions(brackets)
        return self.kin.start + 2 * near + far + displacement

    def movements(self, brackets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The joint rotations and the sways that the brackets stand for."""
        rotations = -brackets[: self.joints] / (self.kin.incidence @ self.kin.stiffness)
        return rotations, brackets[self.joints :] * self.sway_per_bracket


@dataclass(frozen=True)
class Iteration:
    """The brackets after each of the early cycles, and at the end."""

    history: list[np.ndarray]
    brackets: np.ndarray
    cycles: int
    converged: bool


def _leaps(scheme: Scheme, visits: Sequence[int]) -> Iterator[tuple[int, np.ndarray]]:
    """Ever longer runs of cycles, each with what it makes of the first cycle's change.

    One cycle's change is a fixed matrix T times the last one's, so n cycles add up to
    (I + T + … + Tⁿ⁻¹) times the first. That is the same iteration, at a logarithmic cost.
    """
    power = np.eye(len(visits))
    for i in visits:
        power[i] = scheme.links[i] @ power
    count, summed = 1, np.eye(len(visits))
    while True:
        count, summed, power = 2 * count, summed + power @ summed, power @ power
        yield count, summed


def iterate(
    scheme: Scheme, visits: Sequence[int], cycles: int | None, slip: Slip | None
) -> Iteration:
    constants, links = scheme.constants, scheme.links
    brackets, history, leaps = np.zeros(len(constants)), [], _leaps(scheme, visits)
    applied, cycle = np.abs(constants).max(initial=0), 0
    while cycle < (cycles or _HOPELESS):
        before, cycle = brackets.copy(), cycle + 1
        for i in visits:
            brackets[i] = constants[i] + links[i] @ brackets
            if slip and cycle == slip.cycle and i == scheme.kin.turning.index(slip.joint):
                brackets[i] += slip.amount
        if cycle <= _KEPT:
            history.append(brackets.copy())
        # A bracket's change is the moment that was out of balance there, so a slow iteration
        # cannot pass this test merely by being slow.
        floor = 1e-13 * applied + 2e-15 * np.abs(brackets).max(initial=0)
        if np.abs(brackets - before).max(initial=0) <= floor and not (slip and cycle <= slip.cycle):
            return Iteration(history, brackets, cycle, True)
        if cycles is None and cycle >= SLOW:
            count, summed = next(leaps)
            brackets, cycle = before + summed @ (brackets - before), cycle + count - 1
    if cycles is None:
        raise MethodError(
            "Kani's iteration does not converge on this frame, because it sways so easily. Use "
            "moment-distribution or slope-deflection, or give cycles to see the iteration start."
        )
    return Iteration(
        history, brackets, cycles, not (links.any() or (slip and slip.cycle == cycles))
    )
