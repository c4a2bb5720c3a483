"""An arch as a chain of straight members: the independent check on the rib's integrals."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from asa_core.mechanics.direct import solve_frame
from asa_core.mechanics.rib import Rib
from asa_core.model.frame import Frame, Member, Support
from asa_core.model.loads import (
    Couple,
    DistributedLoad,
    Load,
    PointLoad,
    Settlement,
    Temperature,
)

SIDES = 40


def _frame(rib: Rib, ts: np.ndarray) -> tuple[Frame, str]:
    """The polygon through the given points of the axis, and the name of its crown."""
    arch = rib.arch
    names = ["A", *map(str, range(1, len(ts) - 1)), "B"]
    xs, ys, _, _ = rib.axis.trace(ts)
    joints = dict(zip(names, zip(xs.tolist(), ys.tolist())))

    def nearest(t: float) -> str:
        return names[np.abs(ts - t).argmin()]

    hinge = None if rib.hinge is None else nearest(rib.hinge)
    members = {}
    loads: list[Load] = [load for load in arch.loads if isinstance(load, Settlement)]
    for a, b in pairwise(names):
        left, _ = joints[a]
        right, _ = joints[b]
        length = math.dist(joints[a], joints[b])
        EI = arch.EI * length / (right - left) if arch.inertia == "secant" else arch.EI
        members[a] = Member(a, a, b, EI, arch.EA, (a,) if a == hinge else ())
        for load in arch.loads:
            if isinstance(load, Temperature):
                loads.append(replace(load, member=a))
            elif isinstance(load, DistributedLoad) and load.start < right > left < load.end:
                low, high = max(left, load.start), min(right, load.end)
                start, end = ((x - left) / (right - left) * length for x in (low, high))
                w1, w2 = load.intensity(low), load.intensity(high)
                if end > start:
                    loads.append(DistributedLoad(w1, w2, start, end, a, projected=True))
    for action in rib.actions:
        joint = nearest(action.t)
        loads += [PointLoad(action.Fx, "right", joint), PointLoad(action.Fy, "up", joint)]
        # The hinge releases the member on its right, where a couple at the hinge also acts.
        on_right = joint == hinge and action.t >= (rib.hinge or 0)
        loads.append(Couple(action.M, member=joint) if on_right else Couple(action.M, joint))
    held, rolling = ("fixed", "guided") if arch.has_fixed_springings else ("pin", "roller")
    supports = {"A": Support(held), "B": Support(held)}
    if arch.tie_EA or arch.abutment_k:
        supports["B"] = Support(rolling, kx=arch.abutment_k or 0.0)
    if arch.tie_EA:
        members["tie"] = Member("tie", "A", "B", EA=arch.tie_EA, bar=True)
    frame = Frame(joints=joints, members=members, supports=supports, loads=tuple(loads))
    return frame, nearest(rib.axis.crown)


def polygon_results(rib: Rib) -> dict[str, float]:
    """H, the reactions and the crown's rise, from the direct solver.

    A polygon's error goes as the square of its sides' length, so two polygons, one with its
    sides halved, are extrapolated to the curve.
    """
    ts = rib.subdivided(SIDES)
    ts = np.append(ts[:-1][np.diff(ts) > 1e-7], 1.0)
    answers = []
    for points in (ts, np.union1d(ts, (ts[:-1] + ts[1:]) / 2)):
        frame, crown = _frame(rib, points)
        response = solve_frame(frame)
        A, B = response.reactions["A"], response.reactions["B"]
        H = response.axial["tie"] if rib.arch.tie_EA else A["Fx"]
        dy = response.displacements[crown]["dy"]
        answers.append(np.array([H, A["Fy"], B["Fy"], A["M"], B["M"], dy]))
    extrapolated = (4 * answers[1] - answers[0]) / 3
    return dict(zip(("H", "V_A", "V_B", "M_A", "M_B", "dy"), extrapolated.tolist()))
