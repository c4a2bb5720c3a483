"""Finding mechanisms, including those that counting misses."""

import math

import numpy as np

from asa_core.errors import MechanismError, listing
from asa_core.mechanics.linalg import Entries, diagonal
from asa_core.mechanics.saddle import Saddle
from asa_core.mechanics.statics import Statics
from asa_core.model.graph import reached_from
from asa_core.model.layout import layout_warnings

# A movement of size one that strains the structure by less than this is a mechanism.
_SLACK = 1e-9
_DENSE_ROWS = 60


def free_movement(A: Entries, height: int, width: int) -> np.ndarray | None:
    """A movement u with Aᵀu = 0, if there is one. A must be free of units."""
    trial = 1.5 + np.sin(np.arange(height) ** 2 + 1.0)
    if height <= _DENSE_ROWS:
        left, sizes, _ = np.linalg.svd(A.dense(height, width))
        free = left[:, np.count_nonzero(sizes > _SLACK) :]
        return free @ (trial @ free) if free.size else None
    # Inverse iteration on AAᵀ + δ², in the bordered form that does not square its condition.
    system = Saddle(diagonal(np.full(width, _SLACK / 10)), A, width, height, give=_SLACK / 10)
    for _ in range(3):
        trial = system.solve(np.zeros(width), trial)[1]
        trial /= np.linalg.norm(trial)
    return trial if np.linalg.norm(A.T.times(trial, width)) < _SLACK else None


def describe(statics: Statics, u: np.ndarray) -> str:
    """Say which joints move in a mechanism, and how."""
    moves = u[: statics.translations].reshape(-1, 2)
    largest = np.abs(moves).max()
    lead = moves.ravel()[np.abs(moves).ravel().argmax()]
    if (lead < 0) != (np.abs(moves).ravel().argmax() % 2 == 1):
        moves = -moves
    ways: dict[str, list[str]] = {}
    for joint, (dx, dy) in zip(statics.frame.joints, moves / (largest or 1)):
        small = 1e-6 * max(math.hypot(dx, dy), 1)
        words = []
        if abs(dy) > small:
            words.append("up" if dy > 0 else "down")
        if abs(dx) > small:
            words.append("to the right" if dx > 0 else "to the left")
        if words:
            ways.setdefault(" and ".join(words), []).append(joint)
    return "; ".join(
        f"{'joints' if len(joints) > 1 else 'joint'} {listing(joints)} can move {way}"
        for way, joints in ways.items()
    )


def require_stable(statics: Statics) -> None:
    """Refuse a structure that can move without straining."""
    frame = statics.frame
    if len(frame.rigid_joints) == len(frame.joints) and _all_built_in(statics):
        return
    u = free_movement(statics.pure_A, statics.height, statics.width)
    if u is None:
        return
    if statics.redundancy < 0:
        why = f"It is {-statics.redundancy} short of the restraints that it needs."
    else:
        why = (
            "It has enough restraints by count, but they are badly placed: look for three hinges "
            "in line, reactions that are parallel or meet at a point, or an unbraced panel."
        )
    mend = "Add or move a support, add a bracing member, or remove a hinge."
    if slip := next(layout_warnings(frame), None):
        mend += f" This may be the cause: {slip}"
    raise MechanismError(
        f"The structure is a mechanism: with no member strained, {describe(statics, u)}. {why} "
        + mend
    )


def _all_built_in(statics: Statics) -> bool:
    """Whether every joint is tied to a fixed support through rigid joints: stable at sight."""
    frame = statics.frame
    fixed = [joint for joint, support in frame.supports.items() if support.type == "fixed"]

    def neighbours(joint: str) -> list[str]:
        return [m.other(joint) for m in frame.members_at[joint] if not m.bar and not m.hinges]

    return len(reached_from(fixed, neighbours)) == len(frame.joints)
