"""Warnings about problems that can be solved, but may not say what their author meant."""

from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Force, Settlement


def warnings(problem: Frame | Arch) -> list[str]:
    found = []
    if isinstance(problem, Arch):
        symbol, unset = "EI", problem.EI == 1
        if problem.hinges == 3 and not any(isinstance(load, Force) for load in problem.loads):
            unset = False
    else:
        symbol = "EA" if problem.is_truss else "EI"
        members = problem.members.values()
        unset = any(getattr(m, symbol) == 1 for m in members if m.bar == problem.is_truss)
    if unset and not all(isinstance(load, Force) for load in problem.loads):
        found.append(
            f"{symbol} is left at 1, so the forces from settlement, heat or misfit are in terms "
            f"of {symbol}, and cannot be added to those from loads. Give the real {symbol}."
        )
    for load in problem.loads:
        if isinstance(load, Settlement):
            found += [
                f"The support at {load.joint} leaves '{key}' free, so that movement has no effect."
                for key in _idle_movements(problem, load)
            ]
    return found


def _idle_movements(problem: Frame | Arch, load: Settlement) -> list[str]:
    if isinstance(problem, Arch):
        rolls = problem.tie_EA and load.joint == "B"
        held = {"right": not rolls, "down": True, "rotation": problem.has_fixed_springings}
    else:
        support = problem.supports[load.joint]
        held = {
            "right": bool(support.kx) or any(x for x, _ in support.held),
            "down": bool(support.ky) or any(y for _, y in support.held),
            "rotation": bool(support.kr) or support.clamped,
        }
    return [key for key, acts in held.items() if getattr(load, key) and not acts]
