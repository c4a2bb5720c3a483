"""An arch's compatibility equations, with each physical effect kept as its own term."""

from dataclasses import dataclass

import numpy as np

from asa_core.mechanics.linalg import solve_dense
from asa_core.mechanics.rib import Rib, Stations


@dataclass(frozen=True)
class Compatibility:
    """δX + Δ + m·φ = 0, where φ is the turning of the rib's hinge and m the unit moments there.

    `flexibility` and `gaps` hold the parts of δ and Δ under the names of their causes.
    """

    rib: Rib
    stations: Stations
    flexibility: dict[str, np.ndarray]
    gaps: dict[str, np.ndarray]

    @property
    def delta(self) -> np.ndarray:
        return np.sum(list(self.flexibility.values()), axis=0)

    @property
    def gap(self) -> np.ndarray:
        return np.sum(list(self.gaps.values()), axis=0)

    def solve(self) -> tuple[np.ndarray, float]:
        """The redundants and φ."""
        M0 = np.zeros(1) if self.rib.hinge is None else self.rib.at_hinge[:1]
        X, turn = self.solve_cases(self.gap[:, None], M0)
        return X[:, 0], float(turn[0])

    def solve_cases(self, gaps: np.ndarray, M0: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The same for several load cases: a column of Δ, and M₀ at the hinge, for each."""
        if self.rib.hinge is None:
            return solve_dense(self.delta, -gaps), 0 * M0
        m = self.rib.at_hinge[1:]
        if self.rib.count == 1:
            H = -M0[None] / m
            return H, -(self.delta @ H + gaps)[0] / m
        loaded = solve_dense(self.delta, -gaps)
        turned = solve_dense(self.delta, -m)
        turn = -(M0 + m @ loaded) / (m @ turned)
        return loaded + np.outer(turned, turn), turn


def compatibility(rib: Rib, stations: Stations) -> Compatibility:
    """Form the equations by virtual work, summing over the given stations."""
    arch = rib.arch
    cut, ds, weight = stations
    m = cut.M[1:]
    products = {"bending": (m * weight) @ cut.M.T / arch.EI}
    if arch.EA:
        products["rib shortening"] = (cut.N[1:] * ds) @ cut.N.T / arch.EA
    if arch.tie_EA:
        products["tie"] = np.array([[0.0, arch.span / arch.tie_EA]])
    if arch.abutment_k:
        products["abutment"] = np.outer(rib.at_B[1:, 0], rib.at_B[:, 0]) / arch.abutment_k
    gaps = {cause: p[:, 0] for cause, p in products.items() if p[:, 0].any() or cause == "bending"}
    if rib.strain:  # free expansion scales the whole chord AB
        gaps["temperature"] = -rib.strain * (rib.at_A[1:, :2] @ (arch.span, arch.level_b))
    if rib.curvature:
        gaps["gradient"] = rib.curvature * (m @ ds)
    settled = -(rib.at_A[1:] @ rib.moves["A"] + rib.at_B[1:] @ rib.moves["B"])
    if settled.any() and not arch.tie_EA:
        gaps["settlement"] = settled
    return Compatibility(rib, stations, {cause: p[:, 1:] for cause, p in products.items()}, gaps)
