"""Where a function is zero: by formula up to a quadratic, and beyond that by trial."""

import math

import numpy as np

from asa_core.lines.calculus import Series, sampled
from asa_core.lines.expression import Expr, SignsGathered, sqrt
from asa_core.lines.names import Name
from asa_core.lines.sheet import Line, Sheet

_MOST_TRIALS = 12


def roots(polynomial: Series, lower: Expr, upper: Expr) -> list[Expr]:
    """Where a line or a parabola crosses zero between two limits, neither of them negative.

    A cubic gives nothing, unless it has a factor x.
    """
    c, b, a, cubic = (polynomial.coefficient(power) for power in range(4))
    if not c:
        c, b, a, cubic = (polynomial.coefficient(power) for power in range(1, 5))
    if a.value < 0:
        c, b, a = -c, -b, -a
    found = []
    if a.value and not cubic.value:
        square = b**2 - 4 * a * c
        if square.value > 0 and not b:
            found = [sqrt(-c / a)]
        elif square.value > 0:
            found = [(-b + sqrt(square)) / (2 * a), (-b - sqrt(square)) / (2 * a)]
    elif b.value and not cubic.value:
        found = [-c / b]
    margin = 1e-9 * (upper.value - lower.value)
    inside = [root for root in found if lower.value + margin < root.value < upper.value - margin]
    return [SignsGathered(root) for root in sorted(inside, key=lambda root: root.value)]


def _secant_trials(function: Expr, low: float, high: float) -> list[tuple[float, float]]:
    """Each x with the function's value. There are none unless they settle between the two."""

    def tried(x: float) -> tuple[float, float]:
        return x, float(sampled(function, np.array(x)))

    trials = [tried(low), tried(high)]
    while len(trials) < _MOST_TRIALS:
        (x1, f1), (x2, f2) = trials[-2:]
        if not f2 or abs(x2 - x1) < 1e-12 * high:
            return trials
        if f1 == f2:
            break
        x = x2 - f2 * (x2 - x1) / (f2 - f1)
        if not low <= x <= high:
            break
        trials.append(tried(x))
    return []


def by_trial(
    sheet: Sheet, name: Name, function: Expr, near: float, limits: tuple[Expr, Expr]
) -> Line:
    """A root by the secant rule, from a round number on each side of where a diagram has it.

    One at which the function all but touches zero may not settle so. It is then the diagram's own.
    """
    lower, upper = (limit.value for limit in limits)
    step = 10.0 ** math.floor(math.log10((upper - lower) / 2) + 1e-9)
    if step >= 10:  # whole numbers are round enough, and need fewer trials than tens
        step /= 10
    for _ in range(3):
        start = math.floor(near / step + 1e-9) * step
        with np.errstate(all="ignore"):
            trials = _secant_trials(function, max(start, lower), min(start + step, upper))
        if trials and math.isclose(trials[-1][0], near, rel_tol=1e-8):
            line = sheet.numerical(name, trials[-1][0])
            line.trials = trials
            return line
        step /= 10
    return sheet.numerical(name, near)
