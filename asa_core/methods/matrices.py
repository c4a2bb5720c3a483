"""A symmetric system of equations: by its inverse up to 3 × 3, and beyond that by elimination."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import mul
from typing import NamedTuple

import numpy as np

from asa_core.lines.expression import Expr, total
from asa_core.lines.names import Name, Quantity
from asa_core.lines.sheet import Line, Sheet, unknown

_COFACTOR = Quantity("cofactor.{}.{}", "C‹{},{}›", "cofactor {},{}")
_DETERMINANT = Quantity("determinant", "det", "the determinant")
_INVERSE = Quantity("inverse.{}.{}", "inv‹{},{}›", "entry {},{} of the inverse")
_WORST_CONDITION = 1e3
"""Past this, an inverse that is written to five figures would not give the answer."""

Entries = Mapping[tuple[int, int], Line]
"""A matrix's lines by row and column, counted from 0."""


class Solved(NamedTuple):
    """The unknowns, and the working of the inverse if that is how they were found."""

    unknowns: list[Line]
    equations: list[Expr]
    cofactors: list[Line]
    determinant: Line | None
    inverse: Entries


def _cofactor(matrix: Entries, size: int, i: int, j: int) -> Expr:
    if size == 2:
        return matrix[1 - i, 1 - j] if i == j else -matrix[1 - i, 1 - j]
    a, b = ((i + step) % 3 for step in (1, 2))
    c, d = ((j + step) % 3 for step in (1, 2))
    return matrix[a, c] * matrix[b, d] - matrix[a, d] * matrix[b, c]


def _has_sound_inverse(matrix: Entries, size: int) -> bool:
    values = np.array([[matrix[i, j].value for j in range(size)] for i in range(size)])
    if not (values.diagonal() > 0).all():
        return False
    roots = np.sqrt(values.diagonal())
    return bool(np.linalg.cond(values / np.outer(roots, roots)) < _WORST_CONDITION)


def _equations(matrix: Entries, right: Sequence[Expr], unknowns: Sequence[Line]) -> list[Expr]:
    return [
        total([matrix[i, j] * line for j, line in enumerate(unknowns)]) - constant
        for i, constant in enumerate(right)
    ]


def by_elimination(
    sheet: Sheet, matrix: Entries, right: Sequence[Expr], names: Sequence[Name]
) -> Solved:
    """Solve matrix × unknowns = right."""
    unknowns = [unknown(name) for name in names]
    equations = _equations(matrix, right, unknowns)
    sheet.solve(unknowns, equations)
    return Solved(unknowns, equations, [], None, {})


def by_inverse(
    sheet: Sheet, matrix: Entries, right: Sequence[Expr], names: Sequence[Name]
) -> Solved:
    """The same, by the inverse where a person would use it."""
    size = len(names)
    if not 1 <= size <= 3 or not _has_sound_inverse(matrix, size):
        return by_elimination(sheet, matrix, right, names)
    if size == 1:
        unknowns = [sheet.line(names[0], right[0] / matrix[0, 0])]
        return Solved(unknowns, _equations(matrix, right, unknowns), [], None, {})
    whole = reduce(mul, (matrix[i, i].name.dimension for i in range(size)))
    upper = [(i, j) for i in range(size) for j in range(i, size)]
    cofactors = {}
    for i, j in upper:
        name = _COFACTOR(i + 1, j + 1, dimension=whole / matrix[i, j].name.dimension)
        cofactors[i, j] = sheet.figure(name, _cofactor(matrix, size, i, j))
    expansion = total(matrix[0, j] * cofactors[0, j] for j in range(size))
    determinant = sheet.line(_DETERMINANT(dimension=whole), expansion)
    inverse = {}
    for i, j in upper:
        name = _INVERSE(i + 1, j + 1, dimension=matrix[i, j].name.dimension ** -1)
        inverse[i, j] = inverse[j, i] = sheet.line(name, cofactors[i, j] / determinant)
    unknowns = [
        sheet.line(name, total(inverse[i, j] * right[j] for j in range(size)))
        for i, name in enumerate(names)
    ]
    equations = _equations(matrix, right, unknowns)
    return Solved(unknowns, equations, sheet.all(_COFACTOR), determinant, inverse)
