"""The arithmetic of one moment-distribution table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from asa_core.mechanics.kinematics import Kinematics
from asa_core.methods.iteration import Slip

# Each cycle at least halves what is left, so this many leave nothing that a float can hold.
_ENOUGH = 120


class Row(NamedTuple):
    label: str
    values: np.ndarray
    cycle: int = 0
    joints: Sequence[str] = ()


@dataclass(frozen=True)
class Distribution:
    """The rows of a table, and the joint rotations that its balancing rows add up to."""

    rows: list[Row]
    rotations: np.ndarray
    cycles: int
    converged: bool

    @property
    def total(self) -> np.ndarray:
        return np.sum([row.values for row in self.rows], axis=0)


def distribution_factors(kin: Kinematics) -> np.ndarray:
    """Each end's share of its joint's stiffness. A built-in end gets none, and a pinned end all."""
    factors = kin.stiffness * ((1 / (kin.incidence @ kin.stiffness)) @ kin.incidence)
    factors[kin.pinned] = 1.0
    return factors


def distribute(
    kin: Kinematics,
    opening: list[Row],
    couples: np.ndarray,
    rounds: Sequence[Sequence[int]],
    cycles: int | None,
    slip: Slip | None = None,
) -> Distribution:
    """Balance and carry over. A cycle balances each group of joints in `rounds` in turn."""
    factors, sums = distribution_factors(kin), kin.incidence @ kin.stiffness
    rows, rotations = list(opening), np.zeros(len(kin.turning))
    start = np.sum([row.values for row in opening], axis=0)
    unbalanced = kin.incidence @ start - couples
    negligible = 1e-15 * max(np.abs(start).max(), np.abs(couples).max(initial=0))
    last, cycle = min(cycles or _ENOUGH, _ENOUGH), 0
    while cycle < last and (
        np.abs(unbalanced).max(initial=0) > negligible or (slip and cycle < slip.cycle)
    ):
        cycle += 1
        for group in rounds:
            joints = [kin.turning[j] for j in group]
            removed = np.zeros(len(kin.turning))
            removed[group], unbalanced[group] = unbalanced[group], 0.0
            if slip and slip.cycle == cycle and slip.joint in joints:
                removed[kin.turning.index(slip.joint)] += slip.amount
            if not removed.any():
                continue
            balance = -factors * (removed @ kin.incidence)
            rotations -= removed / sums
            rows.append(
                Row(f"Balance {joints[0] if len(rounds) > 1 else cycle}", balance, cycle, joints)
            )
            carried = (kin.carry * balance)[kin.far]
            unbalanced += kin.incidence @ carried
            closing = cycle == cycles and group is rounds[-1]
            if closing and (kin.incidence @ carried).any():
                return Distribution(rows, rotations, cycle, False)
            if carried.any():
                rows.append(Row("Carry over", carried, cycle))
    return Distribution(rows, rotations, cycle, np.abs(unbalanced).max(initial=0) <= negligible)
