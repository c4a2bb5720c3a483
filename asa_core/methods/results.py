"""The names of the results, which are the same whatever the method."""

from collections.abc import Iterator

from asa_core.lines.names import (
    BENDING,
    FORCE,
    LENGTH,
    MOMENT,
    MOVEMENT,
    ROTATION,
    Name,
    Quantity,
)
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.response import FrameResponse

END_MOMENT = Quantity("end_moments.{0.key}", "M‹{0.name}›", "the end moment {0.name}", MOMENT)
TENSION = Quantity("axial.{}", "F‹{}›", "the axial force in {}", FORCE)
REACTION = {
    "Fx": Quantity("reactions.{}.Fx", "H‹{}›", "the horizontal reaction at {}", FORCE),
    "Fy": Quantity("reactions.{}.Fy", "V‹{}›", "the vertical reaction at {}", FORCE),
    "M": Quantity("reactions.{}.M", "M‹{}›", "the moment at {}", MOMENT),
}
DISPLACEMENT = {
    "dx": Quantity("displacements.{}.dx", "u‹{}›", "the horizontal movement at {}", MOVEMENT),
    "dy": Quantity("displacements.{}.dy", "v‹{}›", "the vertical movement at {}", MOVEMENT),
    "rotation": Quantity("displacements.{}.rotation", "θ‹{}›", "the rotation at {}", ROTATION),
}
THRUST = Quantity("H", "H", "the horizontal thrust H", FORCE)
SECTION = {
    "x": Quantity("sections.{0}.x", "x", "x at x = {1:g}", LENGTH),
    "y": Quantity("sections.{0}.y", "y", "y at x = {1:g}", LENGTH),
    "M": Quantity("sections.{0}.M", "M", "the moment at x = {1:g}", BENDING),
    "N": Quantity("sections.{0}.N", "N", "the normal thrust at x = {1:g}", FORCE),
    "Q": Quantity("sections.{0}.Q", "Q", "the radial shear at x = {1:g}", FORCE),
}
PEAK_PLACE = Quantity("M_{0}.x", "x", "the place of the {1} moment", LENGTH)
PEAK_MOMENT = Quantity("M_{0}.M", "M‹{0}›", "the {1} moment", BENDING)
GREATEST = ("max", "greatest")
LEAST = ("min", "least")
CROWN_RISE = Quantity("crown.dy", "dy", "the crown's upward movement", MOVEMENT)

Results = Iterator[tuple[Name, float]]


def _by_joint(quantities: dict[str, Quantity], table: dict[str, dict[str, float]]) -> Results:
    for joint, row in table.items():
        for key, value in row.items():
            yield quantities[key](joint), value


def _arch_results(response: ArchResponse) -> Results:
    yield THRUST(), response.H
    yield from _by_joint(REACTION, response.reactions)
    for count, x in enumerate(response.arch.sections):
        for key, value in response.section(x)._asdict().items():
            yield SECTION[key](count, x), value
    for which, peak in zip((GREATEST, LEAST), reversed(response.extremes)):
        yield PEAK_PLACE(*which), peak.x
        yield PEAK_MOMENT(*which), peak.value
    yield CROWN_RISE(), response.crown_dy


def _frame_results(response: FrameResponse) -> Results:
    frame = response.frame
    if frame.kind != "truss":
        for name, ends in frame.ends.items():
            for end in ends:
                yield END_MOMENT(end), response.end_moments[name][end.joint]
    reactions = list(_by_joint(REACTION, response.reactions))
    tensions = [(TENSION(name), value) for name, value in response.axial.items()]
    if frame.is_truss and response.statics.redundancy:
        yield from tensions + reactions
    else:
        yield from reactions + tensions
    yield from _by_joint(DISPLACEMENT, response.displacements)


def named_results(response: FrameResponse | ArchResponse) -> Results:
    """Every result, in the order in which a person would find them."""
    if isinstance(response, ArchResponse):
        return _arch_results(response)
    return _frame_results(response)
