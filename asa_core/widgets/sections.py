"""The forces and the movement at any section that is pointed at."""

from typing import NamedTuple

import numpy as np

from asa_core.drawing.figures import Response
from asa_core.drawing.lettering import short
from asa_core.drawing.scales import round_below
from asa_core.drawing.shapes import step
from asa_core.drawing.view import movement_text
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.response import FrameResponse
from asa_core.model.frame import Member
from asa_core.model.loads import Vector
from asa_core.model.proximity import foot_on

_STOPS = 10
"""The keyboard stops at so many parts of each member, and at twice as many of an arch."""


class Reading(NamedTuple):
    where: str
    place: Vector
    values: dict[str, str]


def round_place(x: float, length: float) -> float:
    """A round distance near x, from 0 to the length."""
    grain = round_below(length / 40)
    return length if x > length - grain / 2 else max(round(x / grain) * grain, 0.0)


def _on_member(response: FrameResponse, member: Member, x: float) -> Reading:
    frame = response.frame
    units = frame.units
    along = response.member(member.name)
    way = frame.direction(member)
    place = step(frame.joints[member.start], way, x)
    length = frame.length(member)
    forces = np.array([along.moment(x) / length, along.shear(x), along.axial(x)])
    M, V, N = cleaned(forces, response.force_scale).tolist()
    if member.bar:
        (x1, y1), (x2, y2) = along.moves
        move = (x1 + (x2 - x1) * x / length, y1 + (y2 - y1) * x / length)
        values = {}
    else:
        move = step((0, 0), way, along.slide(x), along.deflection(x))
        values = {"M": f"{short(M * length)} {units.moment}", "V": f"{short(V)} {units.force}"}
    values["N"] = f"{short(N)} {units.force}"
    greatest = max(abs(peak.value) for peak in along.deflection.extremes())
    for name, size in zip(("dx", "dy"), cleaned(np.array(move), greatest).tolist()):
        values[name] = movement_text(frame, size)
    return Reading(f"{member.name}, {short(x)} {units.length} from {member.start}", place, values)


def _on_arch(response: ArchResponse, x: float) -> Reading:
    arch = response.arch
    units = arch.units
    section = response.section(x)
    move = response.movement(np.array([response.rib.axis.parameter(x)]))
    values = {
        "y": f"{short(section.y)} {units.length}",
        "M": f"{short(section.M)} {units.moment}",
        "N": f"{short(section.N)} {units.force}",
        "Q": f"{short(section.Q)} {units.force}",
        "dy": movement_text(arch, float(cleaned(move[1], response.movement_scale)[0])),
    }
    return Reading(f"{short(x)} {units.length} from A", (x, section.y), values)


def reading_near(response: Response, point: Vector) -> Reading:
    """At the section nearest to a point. At a jump, it is just before the jump."""
    if isinstance(response, ArchResponse):
        return _on_arch(response, round_place(point[0], response.arch.span))
    frame = response.frame
    member = min(frame.members.values(), key=lambda one: foot_on(frame, one, point)[0])
    x = round_place(foot_on(frame, member, point)[1], frame.length(member))
    return _on_member(response, member, x)


def reading_number(response: Response, number: int) -> Reading:
    """At one of the sections that the keyboard visits in turn. The count goes round."""
    if isinstance(response, ArchResponse):
        return _on_arch(response, response.arch.span * (number % (2 * _STOPS + 1) / (2 * _STOPS)))
    members = list(response.frame.members.values())
    shares = [0.5] if response.frame.is_truss else [part / _STOPS for part in range(_STOPS + 1)]
    count, stop = divmod(number, len(shares))
    member = members[count % len(members)]
    return _on_member(response, member, response.frame.length(member) * shares[stop])
