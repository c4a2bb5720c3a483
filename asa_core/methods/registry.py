"""The methods by name, and running one with its options checked."""

import gc
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from asa_core import limits
from asa_core.errors import LimitError, MethodError, brief, listing, unknown
from asa_core.lines.sheet import Sheet
from asa_core.mechanics.direct import respond
from asa_core.methods.approximate.side_loads import CantileverMethod, PortalMethod
from asa_core.methods.arches.arch import ArchAnalysis, Summation
from asa_core.methods.calculation import Calculation, Direct
from asa_core.methods.displacement.halves import (
    Half,
    HalfDistribution,
    HalfKani,
    HalfSlopeDeflection,
)
from asa_core.methods.displacement.kani import Kani
from asa_core.methods.displacement.moment_distribution import MomentDistribution
from asa_core.methods.displacement.slope_deflection import SlopeDeflection
from asa_core.methods.displacement.stiffness import stiffness
from asa_core.methods.displacement.symmetry import Symmetric
from asa_core.methods.force.conjugate_beam import ConjugateBeam
from asa_core.methods.force.flexibility import Flexibility
from asa_core.methods.force.least_work import LeastWork
from asa_core.methods.force.three_moment import ThreeMoment
from asa_core.methods.force.unit_load import UnitLoadMethod
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.methods.trusses.joints import Joints, TensionCoefficients
from asa_core.methods.trusses.sections import Sections
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame

_ACCURACY = 1e-7


@dataclass(frozen=True)
class Method:
    """`calculate` takes a sheet, a problem, and the method's options."""

    title: str
    calculate: Callable[..., Calculation]
    takes: type = Frame
    for_trusses: bool = False
    compared: bool = True
    """Whether it is one more way to the exact forces."""
    on_half: type[Half] | None = None
    """The same method on half of a symmetric frame."""

    @cached_property
    def options(self) -> dict[str, Any]:
        """Each with its default."""
        parameters = list(inspect.signature(self.calculate).parameters.values())
        options = {parameter.name: parameter.default for parameter in parameters[2:]}
        return options | ({"symmetry": False} if self.on_half else {})

    def work(
        self, sheet: Sheet, problem: Any, symmetry: bool = False, **options: Any
    ) -> Calculation:
        if symmetry and self.on_half:
            return Symmetric(sheet, problem, self.on_half, **options)
        return self.calculate(sheet, problem, **options)


METHODS = {
    "direct": Method("Direct solution", Direct),
    "arch": Method("Arch analysis", ArchAnalysis, Arch),
    "summation": Method("Method of summation", Summation, Arch),
    "moment-distribution": Method(
        "Moment distribution", MomentDistribution, on_half=HalfDistribution
    ),
    "kani": Method("Kani's method", Kani, on_half=HalfKani),
    "slope-deflection": Method("Slope-deflection", SlopeDeflection, on_half=HalfSlopeDeflection),
    "flexibility": Method("Flexibility method", Flexibility),
    "stiffness": Method("Stiffness method", stiffness),
    "three-moment": Method("Three-moment equation", ThreeMoment),
    "least-work": Method("Least work", LeastWork),
    "joints": Method("Method of joints", Joints, for_trusses=True),
    "sections": Method("Method of sections", Sections, for_trusses=True),
    "tension-coefficients": Method("Tension coefficients", TensionCoefficients, for_trusses=True),
    "unit-load": Method("Unit-load method", UnitLoadMethod, compared=False),
    "conjugate-beam": Method("Conjugate beam", ConjugateBeam, compared=False),
    "portal": Method("Portal method (approximate)", PortalMethod, compared=False),
    "cantilever": Method("Cantilever method (approximate)", CantileverMethod, compared=False),
}


def method_name(problem: Frame | Arch, method: str | None) -> str:
    if method is None:
        return "arch" if isinstance(problem, Arch) else "direct"
    return keyword(method, METHODS, "method")


def _is_accurate(calculation: FrameCalculation) -> bool:
    """Whether the forces balance and the pieces fit.

    Where stiffnesses or lengths differ wildly, or members are nearly in line, a wrong answer can
    do both to within rounding. So unless it is plain and rectangular, it must also match the
    direct solution.
    """
    response = calculation.response
    if calculation.approximate:
        return response.imbalance() <= _ACCURACY
    if (
        max(response.imbalance(), response.misfit(), calculation.movement_error(response))
        > _ACCURACY
    ):
        return False
    statics = response.statics
    flexibilities = np.abs(statics.pure_F.values)
    lengths = [span.L for span in statics.spans.values()]
    alike = flexibilities.max(initial=0) <= 1e4 * flexibilities.min(initial=np.inf)
    frame = statics.frame
    rectangular = not any(all(frame.direction(member)) for member in frame.members.values())
    if alike and rectangular and max(lengths) <= 100 * min(lengths):
        return True
    exact = respond(statics)
    return max(response.difference(exact), response.movement_difference(exact)) <= 5 * _ACCURACY


def _with_collector_paused(
    method: Method, problem: Frame | Arch, options: Mapping[str, Any]
) -> Calculation:
    """Lines are all kept, so looking among them for garbage only doubles a large frame's time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        return method.work(Sheet(), problem, **options)
    finally:
        if was_running:
            gc.enable()


def run(problem: Frame | Arch, name: str, options: Mapping[str, Any]) -> Calculation:
    method = METHODS[name]
    if not isinstance(problem, method.takes):
        mend = "beams, frames or trusses. Use direct, stiffness or flexibility"
        if isinstance(problem, Arch):
            mend = "an arch. Use arch or summation"
        raise MethodError(f"The method '{name}' does not take {mend}.")
    for option, value in options.items():
        if option not in method.options:
            message = f"The method '{name}' has an {unknown('option', option, method.options)}"
            takers = [
                key
                for key, one in METHODS.items()
                if option in one.options and one.takes is method.takes
            ]
            raise MethodError(message + (f" {option} is for {listing(takers)}." if takers else ""))
        if method.options[option] is False and not isinstance(value, int | np.bool_):
            raise MethodError(f"{option} must be True or False, not {brief(value)}.")
    by_hand = name != "direct"
    if by_hand and isinstance(problem, Frame) and len(problem.members) > limits.WORKED_MEMBERS:
        raise LimitError(
            f"{len(problem.members):,} members are past the limit of {limits.WORKED_MEMBERS} for "
            "a method that shows its working. Use the method 'direct'."
        )
    calculation = _with_collector_paused(method, problem, options)
    exact = calculation.converged and "slip" not in options
    if exact and isinstance(calculation, FrameCalculation) and not _is_accurate(calculation):
        raise MethodError(
            f"The method '{name}' loses too much accuracy here, because the lengths or stiffnesses "
            "differ by too many powers of ten. Check their units, or use the method 'direct'."
        )
    return calculation
