"""The options that moment distribution and Kani's method share."""

from collections.abc import Sequence
from typing import NamedTuple

from asa_core import limits
from asa_core.errors import MethodError, listing
from asa_core.mechanics.kinematics import Kinematics
from asa_core.model.quantities import number


class Slip(NamedTuple):
    """A deliberate error in the sum at one joint in one cycle, to show what becomes of it."""

    cycle: int
    joint: str
    amount: float

    @property
    def notice(self) -> str:
        return (
            f"On purpose, the sum at {self.joint} is wrong by {self.amount:g} in cycle "
            f"{self.cycle}."
        )


def read_cycles(cycles: object) -> int | None:
    return None if cycles is None else limits.whole_number("cycles", cycles, limits.CYCLES)


def read_slip(kin: Kinematics, slip: object) -> Slip | None:
    if slip is None:
        return None
    if not isinstance(slip, tuple | list) or len(slip) != 3 or slip[1] not in kin.turning:
        raise MethodError(
            "slip is (cycle, joint, amount), with a joint that turns: "
            f"{listing(kin.turning, 'or')}."
        )
    return Slip(
        limits.whole_number("The slip's cycle", slip[0], 100), slip[1], number(slip[2], "The slip")
    )


def read_order(kin: Kinematics, order: Sequence[str] | None) -> list[int]:
    """Positions in `kin.turning`: those named first, and then the rest as they were typed."""
    if order is not None and not isinstance(order, str | list | tuple):
        raise MethodError("order must be a list of joint names.")
    named = list(order or ())
    for joint in named:
        if not isinstance(joint, str) or joint not in kin.frame.joints or named.count(joint) > 1:
            raise MethodError(
                f"order names '{joint}' wrongly. List each of {listing(kin.turning)} once."
            )
    rank = {joint: i for i, joint in enumerate(named)}
    return sorted(range(len(kin.turning)), key=lambda j: rank.get(kin.turning[j], len(rank)))
