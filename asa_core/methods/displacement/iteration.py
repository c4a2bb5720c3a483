"""The options that moment distribution and Kani's method share."""

from collections.abc import Sequence
from typing import NamedTuple

from asa_core import limits
from asa_core.errors import MethodError, listing
from asa_core.lines.expression import ZERO, Expr
from asa_core.lines.names import MOMENT, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.methods.displacement.restrained import Restrained
from asa_core.model.frame import Frame
from asa_core.model.quantities import number

_SLIP = Quantity("slip", "slip", "the deliberate error", MOMENT)
MOST_LINES = 100_000
"""Cycles that would write more lines than this are run in arrays, even if they were asked for."""


class DeliberateSlip(NamedTuple):
    """An error in the sum at one joint in one cycle, to show what becomes of it."""

    cycle: int
    joint: str
    amount: Line


class Iteration(Restrained):
    """`order` is that in which the joints are visited, and `asked` the number of cycles."""

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        pinned_ends: str,
        cycles: object,
        order: Sequence[str] | None,
        slip: object,
    ) -> None:
        self.asked = (
            None if cycles is None else limits.whole_number("cycles", cycles, limits.CYCLES)
        )
        super().__init__(sheet, frame, pinned_ends)
        self.order = self._read_order(order)
        self.slip = None if slip is None else self._read_slip(slip)

    def _read_order(self, order: Sequence[str] | None) -> list[str]:
        """Those named come first, and then the rest as they were typed."""
        if order is not None and not isinstance(order, str | list | tuple):
            raise MethodError("order must be a list of joint names.")
        named = list(order or ())
        for joint in named:
            known = isinstance(joint, str) and joint in self.problem.joints
            if not known or named.count(joint) > 1:
                raise MethodError(
                    f"order names '{joint}' wrongly. List each of {listing(self.turning)} once."
                )
        rank = {joint: i for i, joint in enumerate(named)}
        return sorted(self.turning, key=lambda joint: rank.get(joint, len(rank)))

    def _read_slip(self, slip: object) -> DeliberateSlip:
        if not isinstance(slip, tuple | list) or len(slip) != 3 or slip[1] not in self.turning:
            raise MethodError(
                "slip is (cycle, joint, amount), with a joint that turns: "
                f"{listing(self.turning, 'or')}."
            )
        cycle = limits.whole_number("The slip's cycle", slip[0], 100)
        return DeliberateSlip(
            cycle, slip[1], self.sheet.chosen(_SLIP(), number(slip[2], "The slip"))
        )

    def error_in(self, cycle: int, joint: object) -> Expr:
        if self.slip and (self.slip.cycle, self.slip.joint) == (cycle, joint):
            return self.slip.amount
        return ZERO
