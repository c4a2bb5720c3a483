"""Moving loads, and where on an influence line they do most."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from asa_core import limits
from asa_core.errors import InputError, LimitError
from asa_core.mechanics.piecewise import Piecewise
from asa_core.model import builders
from asa_core.model.fields import read_list
from asa_core.model.quantities import number

_FEW_BREAKS = 24
"""Up to this many, every break is tried, as by hand. A finely fitted curve tries only peaks."""


class Placing(NamedTuple):
    """One way to stand the load, and its effect: the sum of `sizes` times `weights`.

    A train has `places` and its weights are ordinates. A uniform load has `stretches` and its
    weights are areas.
    """

    value: float
    sizes: Sequence[float] = ()
    weights: Sequence[float] = ()
    places: Sequence[float] = ()
    stretches: Sequence[tuple[float, float]] = ()


def ordinate(line: Piecewise, x: float, side: str, ends_count: bool = True) -> float:
    """The line's value, zero off its ends. A place within rounding of a break is on the break."""
    first, last = line.breaks[0], line.breaks[-1]
    i = bisect_left(line.breaks, x)
    near = min(line.breaks[max(i - 1, 0) : i + 1], key=lambda edge: abs(edge - x))
    x = near if abs(near - x) <= 1e-11 * (last - first) else x
    leaving = x == (first if side == "left" else last)
    return 0.0 if not first <= x <= last or (leaving and not ends_count) else line(x, side)


@dataclass(frozen=True)
class Train:
    """Point loads, left to right, each at its offset from the first."""

    loads: tuple[float, ...]
    offsets: tuple[float, ...]
    reversible: bool = False

    def orders(self) -> list["Train"]:
        turned = Train(self.loads[::-1], tuple(self.offsets[-1] - d for d in self.offsets[::-1]))
        forward = Train(self.loads, self.offsets)
        return [forward, turned] if self.reversible and turned != forward else [forward]

    def placed(
        self, line: Piecewise, x: float, side: str = "right", ends_count: bool = True
    ) -> Placing:
        places = [x + offset for offset in self.offsets]
        ordinates = [ordinate(line, place, side, ends_count) for place in places]
        return Placing(
            sum(P * y for P, y in zip(self.loads, ordinates)), self.loads, ordinates, places
        )

    def trials(self, line: Piecewise) -> list[Placing]:
        """The effect is a polynomial until a load meets a break, so these hold every peak."""
        found = []
        for train in self.orders():
            effect = Piecewise.combine(
                [(P, line.moved(-d)) for P, d in zip(train.loads, train.offsets)]
            )
            points = effect.turning_points()
            values = [0.0, *(point.value for point in points), 0.0]
            noise = 1e-12 * max(map(abs, values))
            for (x, value), before, after in zip(points, values, values[2:]):
                peak = min(before, after) >= value - noise or max(before, after) <= value + noise
                if peak or len(line.breaks) <= _FEW_BREAKS:
                    found.append((train, x))
        return [
            train.placed(line, x, side, ends_count)
            for train, x in dict.fromkeys(found)
            for ends_count in (True, False)
            for side in ("right", "left")
        ]


@dataclass(frozen=True)
class Patch:
    """A uniform load. With no `length` it may lie anywhere, or on any of the whole `spans`."""

    w: float
    length: float | None = None
    spans: Sequence[float] = ()

    def placed(self, line: Piecewise, stretches: Sequence[tuple[float, float]]) -> Placing:
        area, first, last = line.integral(), line.breaks[0], line.breaks[-1]
        stretches = [(max(a, first), min(b, last)) for a, b in stretches if a < last and b > first]
        areas = [area(b) - area(a) for a, b in stretches]
        return Placing(self.w * sum(areas), [self.w] * len(areas), areas, (), stretches)

    def trials(self, line: Piecewise) -> list[Placing]:
        if self.length:
            # Moving on, the patch gains the ordinate at its front and loses the one at its back.
            effect = Piecewise.combine([(1.0, line.moved(-self.length)), (-1.0, line)]).integral()
            starts = dict.fromkeys(point.x for point in effect.turning_points())
            return [self.placed(line, [(x, x + self.length)]) for x in starts]
        noise = 1e-10 * max(abs(peak.value) for peak in line.extremes())
        signed = line.stretches(noise)
        if self.spans:
            area = line.integral()
            signed = [
                (a, b, 1 if area(b) > area(a) else -1)
                for a, b in pairwise(self.spans)
                if abs(area(b) - area(a)) > noise * (b - a)
            ]
        return [self.placed(line, [(a, b) for a, b, s in signed if s == sign]) for sign in (1, -1)]


def moving_load(
    loads: Sequence[float] | None,
    spacings: Sequence[float] | None,
    reversible: bool,
    w: float | None,
    length: float | None,
    spans: Sequence[float],
) -> Train | Patch:
    """Check the arguments that describe a moving load."""
    if (loads is None) == (w is None):
        raise InputError(
            "Give a train, as loads=[…] and spacings=[…], or a uniform load, as w=…, but not both."
        )
    if w is not None:
        if spacings or (length is not None and spans):
            raise InputError(
                "A uniform load takes length or whole_spans, but not both, and no spacings."
            )
        return Patch(
            number(w, "w"), None if length is None else builders.length(length, "length"), spans
        )
    if length is not None or spans:
        raise InputError(
            "length and whole_spans are for a uniform load. Leave them out, or give w."
        )
    sizes = [number(P, "A load") for P in read_list(loads, "loads")]
    gaps = [
        number(gap, "A spacing")
        for gap in read_list([] if spacings is None else spacings, "spacings")
    ]
    if len(sizes) > limits.TRAIN_LOADS:
        raise LimitError(
            f"{len(sizes)} loads are past a train's limit of {limits.TRAIN_LOADS}. Use fewer."
        )
    if len(gaps) != len(sizes) - 1 or min(gaps, default=0) < 0:
        raise InputError(
            "A train needs one spacing fewer than its loads, and none negative. There are "
            f"{len(sizes)} loads and {len(gaps)} spacings."
        )
    return Train(tuple(sizes), (0.0, *accumulate(gaps)), bool(reversible))


def worst_placings(trials: Sequence[Placing]) -> tuple[Placing, Placing]:
    """The least and the greatest. Keeping the load off the structure is always a choice."""
    choices = [Placing(0.0), *trials]
    values = [placing.value for placing in choices]
    noise = 1e-10 * max(map(abs, values))
    low, high = min(values) + noise, max(values) - noise
    return next(p for p in choices if p.value <= low), next(p for p in choices if p.value >= high)
