"""Turns of phrase that several methods share."""

from collections.abc import Iterable, Sequence

from asa_core.errors import listing
from asa_core.lines.sheet import Line
from asa_core.model.frame import Frame, is_leftward
from asa_core.model.loads import Load, Misfit, Settlement, Temperature
from asa_core.notation import num
from asa_core.working.writer import Writer

ROUNDED_FOR_SHOW = "The cells are rounded only for show, so later steps quote more figures."
SENSES = {
    "dy": ("downward", "upward"),
    "dx": ("to the right", "to the left"),
    "rotation": ("clockwise", "anticlockwise"),
}
"""Of a movement that is asked for: when it is positive, and when it is negative."""


def movement_remark(write: Writer, movement: Line, senses: Sequence[str]) -> str:
    """Which way it goes and, if it is in metres, its size in millimetres."""
    if not movement.value:
        return "no movement"
    size = f"{num(1000 * abs(movement.value), 3)} mm " if write.unit(movement) == "m" else ""
    return size + senses[0] if movement.value > 0 else f"negative, so {size}{senses[1]}"


def runs_rightward(frame: Frame) -> bool:
    """Whether it is a beam typed from left to right, whose signs need no walker to explain them."""
    return frame.is_beam and all(frame.direction(one)[0] > 0 for one in frame.members.values())


def leftward_members(frame: Frame) -> list[str]:
    members = frame.members.values()
    return [one.name for one in members if not one.bar and is_leftward(*frame.direction(one))]


def moment_sign(frame: Frame) -> str:
    """How a force method's moments are signed."""
    return "signed for the walker" if leftward_members(frame) else "sagging positive"


def hogging_warning(frame: Frame) -> str:
    """Where the walker's positive moment is no sagging one."""
    if not (names := leftward_members(frame)):
        return ""
    return (
        f"In {listing(names)}, typed from right to left, the walker's right is the top. So a "
        "positive moment there is really hogging."
    )


def plural(word: str, count: int) -> str:
    return word if count == 1 else word + "s"


def moves_joints(load: Load) -> bool:
    """A temperature gradient only bends a member, and a support that only turns stays in place."""
    if isinstance(load, Temperature):
        return bool(load.change)
    return not isinstance(load, Settlement) or bool(load.down or load.right)


def imposed_causes(loads: Iterable[Load]) -> list[str]:
    """Those of settlement, heat and misfit that are among some loads."""
    words = {Settlement: "settlement", Temperature: "heat", Misfit: "misfit"}
    kinds = {type(load) for load in loads}
    return [word for kind, word in words.items() if kind in kinds]
