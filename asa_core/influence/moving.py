"""Moving loads, and where on an influence line they do most.

Each kind of load has `trials`, which are the positions that a person would try on one line, and
`extremes`, which gives only the least and greatest effects, but on many lines at once.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from asa_core.influence.curves import Curves
from asa_core.influence.ordinates import Ordinates, Stretch
from asa_core.mechanics.linalg import net_of

_FEW_BREAKS = 24
"""Up to this many, every break is tried, as by hand. A finely fitted curve tries only peaks."""


class Placing(NamedTuple):
    """One way to stand the load: point loads at their places, and w on some stretches."""

    loads: Sequence[float] = ()
    places: Sequence[float] = ()
    ordinates: Sequence[float] = ()
    w: float = 0.0
    stretches: Sequence[Stretch] = ()
    areas: Sequence[float] = ()

    @property
    def factors(self) -> list[tuple[float, float]]:
        """Each load with its ordinate, and w with each area."""
        return [*zip(self.loads, self.ordinates), *((self.w, area) for area in self.areas)]

    @property
    def value(self) -> float:
        return net_of(*(size * weight for size, weight in self.factors))


def worst_of(trials: Sequence[Placing]) -> tuple[Placing, Placing]:
    """The least and the greatest; of equals, the first. Keeping the load off is always a choice."""
    choices = [Placing(), *trials]
    values = np.array([placing.value for placing in choices])
    noise = 1e-10 * np.abs(values).max()
    least = np.argmax(values <= values.min() + noise)
    greatest = np.argmax(values >= values.max() - noise)
    return choices[least], choices[greatest]


def _positions(effect: Curves, noise: float, peaks_only: bool) -> np.ndarray:
    """The breaks and level points of a load's effect, which hold all its peaks."""
    curve = effect.without_noise(noise / 100).piecewise()
    x, values = np.array(curve.turning_points()).T
    steps = np.diff(values, prepend=0.0, append=0.0)
    steps[np.abs(steps) <= noise] = 0.0
    before = np.sign(steps[:-1])
    after = np.sign(steps[1:])
    # A level point that is no higher or lower than its neighbour may be only noise.
    wanted = np.isin(x, curve.breaks) | (before * after != 0)
    if peaks_only:
        wanted &= _on_a_peak(steps)
    return np.unique(x[wanted])


def _on_a_peak(steps: np.ndarray) -> np.ndarray:
    """Which points lie between a rise and a fall, given the steps into and out of each.

    Of a level top, only the two edges count.
    """
    moving = np.flatnonzero(steps)
    signs = np.concatenate([[0], np.sign(steps[moving]), [0]])
    taken = np.searchsorted(moving, np.arange(len(steps) - 1), "right")
    at_an_edge = (steps[:-1] != 0) | (steps[1:] != 0)
    return (signs[taken] * signs[taken + 1] < 0) & at_an_edge


@dataclass(frozen=True)
class Train:
    """Point loads, left to right, each at its offset from the first."""

    loads: tuple[float, ...]
    offsets: tuple[float, ...]

    def turned(self) -> Train:
        return Train(self.loads[::-1], tuple(self.offsets[-1] - d for d in self.offsets[::-1]))

    def effect(self, lines: Curves) -> Curves:
        """The effect on each line, as a function of the first load's x."""
        return Curves.sum([(P, lines.moved(-d)) for P, d in zip(self.loads, self.offsets)])

    def placed(self, line: Ordinates, x: float) -> Placing:
        places = line.snapped(x + np.array(self.offsets))
        return Placing(self.loads, places.tolist(), line.at(places).tolist())

    def trials(self, line: Ordinates) -> list[Placing]:
        """A load at a jump or an end is tried on each side of it, where that differs."""
        noise = line.noise * max(map(abs, self.loads))
        starts = _positions(self.effect(line.rows), noise, len(line.curve.breaks) > _FEW_BREAKS)
        places = line.snapped(starts[:, None] + self.offsets)
        places[np.abs(places) <= 1e-11 * (line.last - line.first)] = 0.0
        ways = [(side, ends_count) for ends_count in (True, False) for side in ("right", "left")]
        ordinates = np.stack([line.at(places, *way) for way in ways], axis=1)
        values = ordinates @ self.loads  # (position, way)
        wanted = np.count_nonzero(ordinates * self.loads, axis=2) > 0
        for way in range(1, len(ways)):
            wanted[:, way] &= (np.abs(values[:, :way] - values[:, [way]]) > noise).all(axis=1)
        return [
            Placing(self.loads, places[position].tolist(), ordinates[position, way].tolist())
            for position, way in np.argwhere(wanted)
        ]

    def _load_at(self, distances: np.ndarray, tolerance: float) -> np.ndarray:
        """The load that stands at each distance from the first."""
        running = np.cumsum([0.0, *self.loads])
        up_to = np.searchsorted(self.offsets, distances + tolerance)
        return running[up_to] - running[np.searchsorted(self.offsets, distances - tolerance)]

    def extremes(self, effect: Curves, lines: Curves, ends: Stretch) -> np.ndarray:
        """The least and the greatest effect on each line, as (2, line).

        A load at the very end of the path counts, even while another is about to pass a jump.
        """
        low, high = effect.extremes()
        first, last = ends
        for end, side, positions, values in (
            (first, "right", effect.breaks[:, 1:], effect.at_ends),
            (last, "left", effect.breaks[:, :-1], effect.at_starts),
        ):
            if lines.breaks[0, 0] <= end <= lines.breaks[0, -1]:
                at_end = self._load_at(end - positions, 1e-11 * (last - first))
                with_end = (values + at_end * lines([end], side)) * effect.real
                low = np.minimum(low, with_end.min(axis=1))
                high = np.maximum(high, with_end.max(axis=1))
        return np.array([low, high])


def covering(line: Ordinates, w: float, stretches: Sequence[Stretch]) -> Placing:
    """A uniform load on the given stretches."""
    areas = line.areas(np.reshape(stretches, (-1, 2)))
    return Placing(w=w, stretches=stretches, areas=areas.tolist())


@dataclass(frozen=True)
class Patch:
    """A uniform load of a fixed length."""

    w: float
    length: float

    def effect(self, lines: Curves) -> Curves:
        """Moving on, the patch gains the ordinate at its front and loses the one at its back."""
        return Curves.sum([(self.w, lines.moved(-self.length)), (-self.w, lines)]).integral()

    def trials(self, line: Ordinates) -> list[Placing]:
        noise = line.noise * abs(self.w) * self.length
        starts = _positions(self.effect(line.rows), noise, len(line.curve.breaks) > _FEW_BREAKS)
        stretches = line.snapped(starts[:, None] + [0, self.length]).clip(line.first, line.last)
        return [
            Placing(w=self.w, stretches=[(start, end)], areas=[area])
            for (start, end), area in zip(stretches.tolist(), line.areas(stretches).tolist())
            if area
        ]


@dataclass(frozen=True)
class Lane:
    """A uniform load that lies wherever it does most: on any lengths, or on whole `spans`."""

    w: float
    spans: Sequence[float] = ()

    def _stretches(self, line: Ordinates, sign: int) -> list[Stretch]:
        if not self.spans:
            return line.stretches(sign)
        spans = list(pairwise(self.spans))
        return [span for span, area in zip(spans, line.areas(np.array(spans))) if sign * area > 0]

    def trials(self, line: Ordinates) -> list[Placing]:
        loaded = (self._stretches(line, sign) for sign in (1, -1))
        return [covering(line, self.w, stretches) for stretches in loaded if stretches]

    def extremes(self, lines: Curves) -> np.ndarray:
        """The least and the greatest effect on each line, as (2, line)."""
        if self.spans:
            areas = np.diff(lines.integral()(self.spans))
            signed = np.array([np.minimum(areas, 0).sum(axis=1), np.maximum(areas, 0).sum(axis=1)])
        else:
            signed = lines.signed_areas()
        return np.sort(self.w * signed, axis=0)


class Trials(NamedTuple):
    """The positions that were tried on one line, and the worst that the two loads do together."""

    of_train: list[Placing]
    of_uniform: list[Placing]
    least: Placing
    greatest: Placing


@dataclass(frozen=True)
class MovingLoad:
    """A train, facing each way that it may, and a uniform load. Each finds its own worst place."""

    trains: Sequence[Train]
    uniform: Patch | Lane | None
    reversible: bool = False

    def trials(self, line: Ordinates) -> Trials:
        of_train = [placing for train in self.trains for placing in train.trials(line)]
        of_uniform = self.uniform.trials(line) if self.uniform else []
        least, greatest = (
            train._replace(w=uniform.w, stretches=uniform.stretches, areas=uniform.areas)
            for train, uniform in zip(worst_of(of_train), worst_of(of_uniform))
        )
        return Trials(of_train, of_uniform, least, greatest)
