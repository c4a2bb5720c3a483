"""Readying a frame for the methods that take its members as inextensible."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from asa_core.errors import InputError, MethodError, listing
from asa_core.mechanics.direct import solve_frame, stable_statics
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.closing import moments_compared
from asa_core.methods.outcome import Outcome
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.working.steps import Step

_OTHERS = "Use stiffness, flexibility, least-work or direct."


def ignoring_EA(frame: Frame, pinned_ends: str, method: Callable[[Kinematics], Outcome]) -> Outcome:
    """Run a method on the frame with its EA left out, and say what difference that makes."""
    reduced = keyword(pinned_ends, ("reduced", "plain"), "pinned_ends") == "reduced"
    if frame.is_truss:
        raise MethodError(f"This method works with bending, and a truss has none. {_OTHERS}")
    if bars := [m.name for m in frame.members.values() if m.bar and m.EA]:
        raise MethodError(
            f"This frame depends on the stretch of bar {listing(bars)}, which this method cannot "
            f"allow for. {_OTHERS}"
        )
    rigid = frame.inextensible()
    statics = stable_statics(rigid)
    try:
        kin = Kinematics(statics, reduced)
    except InputError:
        if rigid is frame:
            raise
        raise MethodError(
            "The heat, misfit or settlement here must stretch a member, and this method ignores "
            f"EA. {_OTHERS}"
        ) from None
    outcome = method(kin)
    if rigid is frame:
        return outcome

    def steps() -> Iterator[Step]:
        yield Step(
            "Assumption",
            "This method takes every member as inextensible, so the given EA is ignored. The "
            "last step shows what difference that makes.",
        )
        yield from outcome.steps()
        yield _difference_step(solve_frame(rigid), solve_frame(frame))

    return replace(outcome, steps=steps)


def _difference_step(rigid: FrameResponse, real: FrameResponse) -> Step:
    table, worst = moments_compared(rigid, real, ("EA ignored", "With EA", "Difference"))
    if not worst:
        return Step("The effect of EA", "Allowing for EA would change no end moment here.")
    return Step(
        "The effect of EA", f"Allowing for EA changes an end moment by up to {worst}.", table
    )
