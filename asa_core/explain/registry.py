"""Each calculation's explanation."""

from collections.abc import Callable, Iterator
from typing import Any

from asa_core.explain.approximate import side_loads
from asa_core.explain.arches import arch
from asa_core.explain.displacement import (
    elements,
    kani,
    moment_distribution,
    slope_deflection,
    stiffness,
    symmetry,
)
from asa_core.explain.force import conjugate_beam, flexibility, least_work, three_moment, unit_load
from asa_core.explain.frames import direct
from asa_core.explain.givens import load_numbers
from asa_core.explain.remarks import with_remarks
from asa_core.explain.trusses import joints, sections
from asa_core.methods.approximate.side_loads import CantileverMethod, PortalMethod
from asa_core.methods.arches.arch import ArchAnalysis, Summation
from asa_core.methods.calculation import Calculation, Direct
from asa_core.methods.displacement.elements import ElementStiffness
from asa_core.methods.displacement.kani import Kani
from asa_core.methods.displacement.moment_distribution import MomentDistribution
from asa_core.methods.displacement.slope_deflection import SlopeDeflection
from asa_core.methods.displacement.stiffness import HandStiffness
from asa_core.methods.displacement.symmetry import Symmetric
from asa_core.methods.force.conjugate_beam import ConjugateBeam
from asa_core.methods.force.flexibility import Flexibility
from asa_core.methods.force.least_work import LeastWork
from asa_core.methods.force.three_moment import ThreeMoment
from asa_core.methods.force.unit_load import UnitLoadMethod
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.methods.frames.structure import HANDED_ON
from asa_core.methods.loading import DIRECTION, HEAT, MISFIT
from asa_core.methods.trusses.joints import Joints, TensionCoefficients
from asa_core.methods.trusses.sections import Sections
from asa_core.working.numerals import Numerals
from asa_core.working.steps import Step
from asa_core.working.writer import Writer

_WORKINGS: dict[type[Calculation], Callable[[Any, Writer], Any]] = {
    ArchAnalysis: arch.ArchWorking,
    Summation: arch.ArchWorking,
    MomentDistribution: moment_distribution.DistributionWorking,
    Kani: kani.KaniWorking,
    SlopeDeflection: slope_deflection.SlopeDeflectionWorking,
    Symmetric: symmetry.SymmetryWorking,
    HandStiffness: stiffness.StiffnessWorking,
    ElementStiffness: elements.ElementsWorking,
    Flexibility: flexibility.FlexibilityWorking,
    LeastWork: least_work.LeastWorkWorking,
    ThreeMoment: three_moment.ThreeMomentWorking,
    UnitLoadMethod: unit_load.UnitLoadWorking,
    ConjugateBeam: conjugate_beam.ConjugateWorking,
    PortalMethod: side_loads.PortalWorking,
    CantileverMethod: side_loads.CantileverWorking,
    Joints: joints.JointsWorking,
    TensionCoefficients: joints.CoefficientsWorking,
    Sections: sections.SectionsWorking,
}


def decimal_writer(solved: Calculation, turned: bool = False) -> Writer:
    """In the calculation's own sign convention or, if `turned`, in the other."""
    return Writer(Numerals(solved.response.problem), solved.anticlockwise != turned)


def early_steps(solved: Calculation, write: Writer) -> Iterator[Step]:
    """The steps one by one, for a working that asks for the further lines only as it needs them."""
    steps = with_remarks(write, filter(None, _WORKINGS[type(solved)](solved, write).steps()))
    if isinstance(solved, FrameCalculation):
        first = next(steps)
        # A truss's equations take its loads as figures, unless some load's number is quoted.
        numbered = solved.sheet.all(DIRECTION, HANDED_ON, MISFIT, *HEAT)
        by_name = not solved.structure.frame.is_truss or numbered
        yield first.holding(load_numbers(write, solved.sheet) if by_name else "", *first.blocks)
    yield from steps


def own_steps(solved: Calculation, write: Writer) -> Iterator[Step]:
    solved.complete()
    return early_steps(solved, write)


def steps_of(solved: Calculation) -> list[Step]:
    if isinstance(solved, Direct):
        return list(direct.steps(solved))
    return list(own_steps(solved, decimal_writer(solved)))


def stills_of(solved: Calculation) -> list[Callable[[], Step]]:
    """The pictures of a step-by-step player, for a method that has them."""
    working = _WORKINGS.get(type(solved))
    if not working or not hasattr(working, "stills"):
        return []
    return working(solved, decimal_writer(solved)).stills()
