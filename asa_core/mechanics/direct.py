"""The direct solver: equilibrium and compatibility together, in one sparse system.

Forces and movements are both unknown, so an inextensible member is simply one with no
flexibility. It shares no fixed-end moments, sway modes or redundants with the hand methods.
"""

import math

import numpy as np

from asa_core.errors import InputError
from asa_core.mechanics.linalg import ILL_CONDITIONED, Entries
from asa_core.mechanics.response import FrameResponse
from asa_core.mechanics.saddle import Saddle
from asa_core.mechanics.stability import require_stable
from asa_core.mechanics.statics import Statics
from asa_core.model.frame import Frame


def stable_statics(frame: Frame) -> Statics:
    """The static core of a frame that is known not to be a mechanism."""
    statics = Statics(frame)
    require_stable(statics)
    return statics


def solve_system(statics: Statics, e: np.ndarray, p: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The forces and movements for any imposed deformations and joint loads.

    Inextensible members that the others make unnecessary are left with no force.
    """
    F = statics.pure_F
    A = statics.pure_A
    needed: np.ndarray | slice = slice(None)
    if statics.spare:
        needed = kept = np.ones(statics.width, bool)
        kept[statics.spare] = False
        F = F.select(kept, kept)
        A = A.select(np.ones(statics.height, bool), kept)
    typical = math.exp(np.log(np.abs(F.values)).sum() / (len(F.values) or 1))
    width = statics.width - len(statics.spare)
    system = Saddle(Entries(F.rows, F.columns, F.values / typical), A, width, statics.height)
    q = np.zeros(statics.width)
    q[needed], u = system.solve((e * statics.column_scale)[needed] / typical, p / statics.row_scale)
    return q * statics.column_scale, u * typical / statics.row_scale


def respond(statics: Statics) -> FrameResponse:
    """Solve a stable frame."""
    q, u = solve_system(statics, statics.e, statics.p)
    response = FrameResponse(statics, statics.with_rigid_forces(q) if statics.spare else q, u)
    if response.imbalance() > 1e-8:
        raise InputError(ILL_CONDITIONED)
    return response


def solve_frame(frame: Frame) -> FrameResponse:
    return respond(stable_statics(frame))
