"""What to tell the author of a problem that can be solved.

A warning says that the problem may not be the one that was meant. A note says how ASA has taken
something that a textbook leaves unsaid.
"""

import math
from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.layout import layout_warnings
from asa_core.model.loads import Force, Misfit, Settlement, Temperature
from asa_core.model.problem import Problem

_MOST_WARNINGS = 12
_HUGE_STRAIN = 1 / 50
_HUGE_ROTATION = 0.05


def warnings(problem: Problem) -> list[str]:
    """The likely slips, each with its mend. The search stops once there are plenty."""
    found: list[str] = []
    for warning in _slips(problem):
        if len(found) == _MOST_WARNINGS:
            return [*found, "There are more warnings. Mend these, and the rest will be shown."]
        if warning not in found:
            found.append(warning)
    return found


def notes(problem: Problem) -> list[str]:
    """What has been assumed in order to solve the problem."""
    if not isinstance(problem, Frame):
        return []
    found = []
    if problem.steadied_joint:
        found.append(
            "No support holds the beam lengthwise, and nothing pushes it that way. It is taken "
            f"to stay in place at {problem.steadied_joint}, with no horizontal reaction."
        )
    loaded = [load.member for load in problem.loads if isinstance(load, Force) and load.member]
    bars = [name for name in dict.fromkeys(loaded) if problem.members[name].bar]
    if bars:
        found.append(
            f"The load along {listing(bars)} goes to the joints at the two ends of the bar, as on "
            "a simple span. Bar forces are those from these joint loads, and a bar's own bending "
            "is left out."
        )
    return found


def _slips(problem: Problem) -> Iterator[str]:
    assert isinstance(problem, Frame | Arch)
    if isinstance(problem, Frame):
        yield from layout_warnings(problem)
        yield from _supports_called_hinge(problem)
    if not problem.symbols:  # an answer in letters may well hold EI
        yield from _stiffness_not_real(problem)
        yield from _springs_with_ratios(problem)
    for load in problem.loads:
        if isinstance(load, Settlement):
            yield from _huge_movements(problem, load)
            yield from _idle_movements(problem, load)
        elif isinstance(load, Misfit) and isinstance(problem, Frame):
            yield from _huge_misfit(problem, load)
        elif isinstance(load, Temperature):
            yield from _huge_expansion(load)


def _supports_called_hinge(frame: Frame) -> Iterator[str]:
    for joint, support in frame.supports.items():
        if not support.called_hinge:
            continue
        continuous = [member for member in frame.members_at[joint] if member.rigid_at(joint)]
        if len(continuous) > 1:
            yield (
                f"The support 'hinge' at {joint} is taken as a pin to the ground, with the "
                f"members continuous over it. For an internal hinge, remove that support and "
                f'give hinges = ["{joint}"] to member {continuous[0].name}, or to the builder. '
                "For a support, write 'pin'."
            )


def _stiffness_not_real(problem: Frame | Arch) -> Iterator[str]:
    if all(isinstance(load, Force) for load in problem.loads):
        return
    if isinstance(problem, Arch):
        if problem.hinges == 3 and not any(isinstance(load, Force) for load in problem.loads):
            return
        symbol = "EI"
        stiffnesses: list[float | None] = [problem.EI]
    elif problem.is_truss:
        symbol = "EA"
        stiffnesses = [member.EA for member in problem.members.values()]
    else:
        symbol = "EI"
        stiffnesses = [member.EI for member in problem.members.values() if not member.bar]
    if isinstance(problem, Arch) and problem.hinges == 3:
        if problem.EI == 1 and any(isinstance(load, Force) for load in problem.loads):
            yield (
                "EI is left at 1. That changes no force in a three-hinged arch, but the movements "
                "from loads cannot be added to the others. For the crown's, give the real EI."
            )
    elif 1 in stiffnesses or problem.typed_as_ratios:
        yield (
            f"{symbol} is left at 1, so any forces from settlement, heat or misfit are in terms "
            f"of {symbol}, as are the movements from loads. The effects of the two cannot be "
            f"added. Give the real {symbol}."
        )


def _springs_with_ratios(problem: Frame | Arch) -> Iterator[str]:
    if isinstance(problem, Arch):
        yielding = bool(problem.tie_EA or problem.abutment_k)
    else:
        yielding = any(support.has_spring for support in problem.supports.values())
    if yielding and problem.typed_as_ratios:
        yield (
            "The stiffnesses are ratios, so that of a spring or a tie is read as a multiple of "
            "the same EI or EA. If it is a real one, give the members' real stiffnesses too."
        )


def _typical_span(problem: Frame | Arch, joint: str) -> float:
    if isinstance(problem, Arch):
        return problem.span
    left, bottom, right, top = problem.bounds
    between_supports = math.hypot(right - left, top - bottom) / max(len(problem.supports) - 1, 1)
    return max(between_supports, *map(problem.length, problem.members_at[joint]))


def _with_small_unit(problem: Problem, key: str, size: float) -> str:
    unit = "in" if problem.units.length.lower() in ("ft", "feet", "foot") else "mm"
    return f'If it is in another unit, say so: {key} = "{size:g} {unit}".'


def _huge_movements(problem: Frame | Arch, load: Settlement) -> Iterator[str]:
    span = _typical_span(problem, load.joint)
    unit = problem.units.length
    for key, size in (("down", load.down), ("right", load.right)):
        if abs(size) > _HUGE_STRAIN * span:
            yield (
                f"The support at {load.joint} moves {key} by {size:g} {unit}, which is huge "
                f"beside a span of {span:.3g} {unit}. {_with_small_unit(problem, key, size)}"
            )
    if abs(load.rotation) > _HUGE_ROTATION:
        yield (
            f"The support at {load.joint} turns by {load.rotation:g} radians, which is huge. "
            f'If it is in degrees, say so: rotation = "{load.rotation:g} deg".'
        )


def _huge_misfit(frame: Frame, load: Misfit) -> Iterator[str]:
    length = frame.length(frame.members[load.member])
    unit = frame.units.length
    if abs(load.excess) > _HUGE_STRAIN * length:
        yield (
            f"The misfit of {load.member}, {load.excess:g} {unit}, is huge beside its length of "
            f"{length:.3g} {unit}. {_with_small_unit(frame, 'excess', load.excess)}"
        )


def _huge_expansion(load: Temperature) -> Iterator[str]:
    strain = abs(load.alpha * load.change)
    if strain > _HUGE_STRAIN:
        yield (
            f"alpha = {load.alpha:g} with change = {load.change:g} is a strain of {strain:.3g}, "
            "which is huge. Check alpha's power of ten: for steel it is 12e-6 per °C."
        )


def _idle_movements(problem: Frame | Arch, load: Settlement) -> Iterator[str]:
    if isinstance(problem, Arch):
        rolls = problem.tie_EA and load.joint == "B"
        held = {"right": not rolls, "down": True, "rotation": problem.has_fixed_springings}
    else:
        support = problem.supports[load.joint]
        held = {
            "right": support.resists_x,
            "down": support.resists_y,
            "rotation": support.resists_turning,
        }
    for key, acts in held.items():
        if getattr(load, key) and not acts:
            yield (
                f"The support at {load.joint} leaves '{key}' free, so that movement has no effect."
            )
