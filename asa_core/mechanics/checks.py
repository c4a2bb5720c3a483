"""Checks that rest on no method's working: overall equilibrium, and a second solve."""

from typing import NamedTuple

from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.linalg import net_of
from asa_core.mechanics.polygon import polygon_results
from asa_core.mechanics.response import FrameResponse
from asa_core.model.loads import Couple, PointLoad, unit_vector

AGREEMENT = 1e-6
POLYGON_AGREEMENT = 1e-4


class Balance(NamedTuple):
    """One equation of the whole structure, and what is `left` over."""

    loads: float
    reactions: float
    left: float


def _totals(forces: list[tuple[float, float, float, float]], couples: list[float]) -> list[float]:
    """Of forces given as x, y, Fx and Fy: rightward, upward, and clockwise about the origin."""
    rightward = []
    upward = []
    clockwise = list(couples)
    for x, y, Fx, Fy in forces:
        rightward.append(Fx)
        upward.append(Fy)
        clockwise += (Fx * y, -Fy * x)
    return [net_of(*rightward), net_of(*upward), net_of(*clockwise)]


def overall_balance(response: FrameResponse) -> list[Balance]:
    frame = response.frame
    forces = []
    couples = []
    for load in frame.loads:
        if isinstance(load, PointLoad) and load.joint:
            right, up = unit_vector(load.direction)
            forces.append((*frame.joints[load.joint], load.P * right, load.P * up))
        elif isinstance(load, Couple) and not (load.member and frame.members[load.member].bar):
            couples.append(load.M)
    for span in response.statics.spans.values():
        for at, across, along, _ in span.resultants:
            x, y = frame.joints[span.member.start]
            right, up = span.to_global(across, along)
            forces.append((x + at * span.cos, y + at * span.sin, right, up))
    held = response.reactions
    resisting = _totals(
        [(*frame.joints[joint], one["Fx"], one["Fy"]) for joint, one in held.items()],
        [one["M"] for one in held.values()],
    )
    found = []
    for loads, reactions, arm in zip(
        _totals(forces, couples), resisting, (1, 1, response.statics.size)
    ):
        left = loads + reactions
        noise = 1e-8 * max(response.force_scale * arm, abs(loads))
        found.append(Balance(loads, reactions, left if abs(left) > noise else 0.0))
    return found


def beside_polygon(response: ArchResponse) -> tuple[dict[str, tuple[float, float]], float]:
    """An arch's figures beside a polygon's, and their worst difference as a share of the load.

    The springings' moments are sagging positive.
    """
    arch = response.arch
    polygon = polygon_results(response.rib)
    A = response.reactions["A"]
    B = response.reactions["B"]
    # Forces are judged against the loads, and against what heat or settlement could cause.
    floor = 1e-4 * response.movement_scale * arch.EI / arch.span**3
    force = max(response.force_scale, floor) or 1.0
    own = {"H": (response.H, force), "V_A": (A["Fy"], force), "V_B": (B["Fy"], force)}
    if arch.has_fixed_springings:
        own |= {"M_A": (A["M"], force * arch.span), "M_B": (-B["M"], force * arch.span)}
        polygon["M_B"] *= -1
    own["dy"] = (response.crown_dy, max(response.movement_scale, abs(response.crown_dy)) or 1.0)
    worst = max(abs(polygon[key] - value) / scale for key, (value, scale) in own.items())

    def seen(value: float, scale: float) -> float:
        return value if abs(value) > 1e-5 * scale else 0.0

    return {k: (seen(v, scale), seen(polygon[k], scale)) for k, (v, scale) in own.items()}, worst
