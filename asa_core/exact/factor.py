"""The factor, such as wL², that all the moments of some problems share."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from asa_core.exact.answers import General
from asa_core.exact.field import Exact
from asa_core.lines.names import FLEXURAL, LENGTH, Dimension
from asa_core.lines.sheet import Line
from asa_core.methods.displacement.restrained import FEM


class CommonFactor(NamedTuple):
    """Products of letters. Every figure is a pure number times powers of these three."""

    force: Exact
    length: Exact
    stiffness: Exact

    def of(self, dimension: Dimension) -> Exact:
        per_strain = self.stiffness / (self.force * self.length**2)
        return (
            self.force**dimension.force
            * self.length**dimension.length
            * per_strain**dimension.stiffness
        )


def _letters(number: Exact) -> Exact:
    """The number without its pure factors."""
    is_constant = number.field.is_constant
    powers = {factor: power for factor, power in number.powers.items() if not is_constant(factor)}
    return Exact(number.field, Fraction(1), powers)


def common_factor(general: General) -> CommonFactor | None:
    lines = general.lines
    sheet = general.calculation.sheet
    givens = [line for line in sheet if line.kind == "given" and line]

    def first(candidates: Iterable[Line]) -> Exact:
        return next((_letters(lines.of(line)) for line in candidates), lines.algebra.lifted(1))

    length = first(line for line in givens if line.name.dimension == LENGTH)
    stiffness = first(line for line in givens if line.name.dimension == FLEXURAL)
    loads = [
        line for line in givens if line.name.dimension.force and not line.name.dimension.stiffness
    ]
    loads += [line for line in sheet.all(FEM) if line.value]
    if not loads:
        return None
    factor = CommonFactor(
        first(loads) / length ** loads[0].name.dimension.length, length, stiffness
    )
    variables = lines.algebra.variables
    for part in factor:
        for one in part.powers:
            if len(one) > 1 or not variables[lines.algebra.used(one)[0]].meaning.is_Symbol:
                return None
    if any(_letters(lines.of(line) / factor.of(line.name.dimension)).powers for line in givens):
        return None
    return factor
