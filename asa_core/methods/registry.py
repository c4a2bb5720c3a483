"""The methods by name, and running one with its options checked."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from asa_core import limits
from asa_core.errors import LimitError, MethodError, unknown
from asa_core.mechanics.response import FrameResponse
from asa_core.methods import (
    arch,
    direct,
    flexibility,
    joints,
    kani,
    least_work,
    moment_distribution,
    sections,
    slope_deflection,
    stiffness,
    three_moment,
)
from asa_core.methods.outcome import Outcome
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame


class Method(NamedTuple):
    title: str
    run: Callable[..., Outcome]
    takes: type = Frame
    for_trusses: bool = False

    @property
    def options(self) -> list[str]:
        return list(inspect.signature(self.run).parameters)[1:]


METHODS = {
    "direct": Method("Direct solution", direct.direct),
    "arch": Method("Arch analysis", arch.arch, Arch),
    "summation": Method("Method of summation", arch.summation, Arch),
    "moment-distribution": Method("Moment distribution", moment_distribution.moment_distribution),
    "kani": Method("Kani's method", kani.kani),
    "slope-deflection": Method("Slope-deflection", slope_deflection.slope_deflection),
    "flexibility": Method("Flexibility method", flexibility.flexibility),
    "stiffness": Method("Stiffness method", stiffness.stiffness),
    "three-moment": Method("Three-moment equation", three_moment.three_moment),
    "least-work": Method("Least work", least_work.least_work),
    "joints": Method("Method of joints", joints.joints, for_trusses=True),
    "sections": Method("Method of sections", sections.sections, for_trusses=True),
    "tension-coefficients": Method(
        "Tension coefficients", joints.tension_coefficients, for_trusses=True
    ),
}


def method_name(problem: Frame | Arch, method: str | None) -> str:
    if method is None:
        return "arch" if isinstance(problem, Arch) else "direct"
    return keyword(method, METHODS, "method")


def run(problem: Frame | Arch, name: str, options: Mapping[str, Any]) -> Outcome:
    method = METHODS[name]
    if not isinstance(problem, method.takes):
        mend = (
            "an arch. Use arch or summation"
            if isinstance(problem, Arch)
            else "beams, frames or trusses. Use direct, stiffness or flexibility"
        )
        raise MethodError(f"The method '{name}' does not take {mend}.")
    for option in options:
        if option not in method.options:
            raise MethodError(
                f"The method '{name}' has an {unknown('option', option, method.options)}"
            )
    if (
        isinstance(problem, Frame)
        and name != "direct"
        and len(problem.members) > limits.WORKED_MEMBERS
    ):
        raise LimitError(
            f"{len(problem.members):,} members are past the limit of {limits.WORKED_MEMBERS} for "
            "a method that shows its working. Use the method 'direct'."
        )
    outcome = method.run(problem, **options)
    response, exact = outcome.response, outcome.converged and "slip" not in options
    # Wildly unequal stiffnesses can cost a hand method more digits than a float has.
    by_hand = name != "direct" and exact
    if (
        by_hand
        and isinstance(response, FrameResponse)
        and max(response.imbalance(), response.misfit()) > 1e-7
    ):
        raise MethodError(
            f"The method '{name}' loses too much accuracy here, because the lengths or stiffnesses "
            "differ by too many powers of ten. Check their units, or use the method 'direct'."
        )
    return outcome
