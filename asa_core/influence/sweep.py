"""The calculation of an envelope: the worst effects at every section, and the worst of all."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from asa_core.influence.curves import Curves
from asa_core.influence.deck import Deck
from asa_core.influence.frame_deck import FrameDeck
from asa_core.influence.moving import Lane, MovingLoad, Patch, Placing, Train, covering
from asa_core.influence.request import section_effect
from asa_core.influence.search import higher_peaks
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.piecewise import Peak

_INTERVALS = 20
"""Between the sections of each panel. A single panel has twice as many."""
_PIECES_AT_ONCE = 100_000
_BESIDE = 1e-9
"""How far a section stands from a jump, to be on one side of it, in lengths of the path."""
_SIGNS = (-1, 1)
"""What makes the least effect, and then the greatest, a maximum."""

Progress = Callable[[int, int], None]
"""Is told how many sections have been done, and how many are known to be needed."""


class Extreme(NamedTuple):
    """An absolute extreme: its section, the moving load's place, and the dead load's share."""

    x: float
    value: float
    placing: Placing
    dead: float
    repeats: Sequence[float] = ()
    """Every x at which the same value was found."""


class _Candidate(NamedTuple):
    panel: int
    x: float
    value: float


def _snapped(x: float, marks: np.ndarray, near: float) -> float:
    """The first mark that is near x, or else x."""
    close = marks[np.abs(marks - x) <= near]
    return float(close[0]) if len(close) else x


class _Panel:
    """The load's effects on a panel's own lines are found once, and serve all its sections."""

    def __init__(self, sweep: "Sweep", index: int) -> None:
        self.sweep = sweep
        self.index = index
        self.start, self.end = sweep.deck.stations[index : index + 2]
        self.lines = sweep.deck.panel_lines(index).trimmed()
        self.effects: dict[Train | Patch, Curves] = {
            train: train.effect(self.lines) for train in sweep.load.trains
        }
        if isinstance(sweep.load.uniform, Patch):
            self.effects[sweep.load.uniform] = sweep.load.uniform.effect(self.lines)

    def extremes(self, x: np.ndarray) -> np.ndarray:
        """The least and the greatest effect, as (2, section)."""
        pieces = max(curves.breaks.shape[1] for curves in (self.lines, *self.effects.values()))
        at_once = max(_PIECES_AT_ONCE // pieces, 1)
        found = []
        for first in range(0, len(x), at_once):
            found.append(self._extremes(x[first : first + at_once]))
            self.sweep.count(found[-1].shape[1])
        return np.hstack(found)

    def _extremes(self, x: np.ndarray) -> np.ndarray:
        deck = self.sweep.deck
        load = self.sweep.load
        own, shares = deck.shares(self.sweep.effect, self.index, x)
        simple = deck.simple_lines(self.sweep.effect, self.index, x, own)
        lines = Curves.sum([(1, simple), (1, self.lines.mixed(shares))])

        def effect(of: Train | Patch) -> Curves:
            return Curves.sum([(1, of.effect(simple)), (1, self.effects[of].mixed(shares))])

        found = np.zeros((2, len(x)))
        for train in load.trains:
            low, high = train.extremes(effect(train), lines, (deck.stations[0], deck.stations[-1]))
            found = np.array([np.minimum(found[0], low), np.maximum(found[1], high)])
        if isinstance(load.uniform, Patch):
            found += effect(load.uniform).extremes()
        elif isinstance(load.uniform, Lane):
            found += load.uniform.extremes(lines)
        if self.sweep.dead:
            found += self.sweep.dead * lines.areas.sum(axis=1)
        return found

    def _moments_under_loads(self, train: Train) -> Curves:
        """A row for each load, while it is on this member: a quartic in the train's position.

        It is the moment at the member's left end, plus the shear there times the distance to the
        load, less the moments of the loads between.
        """
        width = self.end - self.start
        reaction = Curves.sharing(
            [self.start, self.end], np.array([[[0], [1]], [[0], [-1 / width]]])
        )
        from_ends = self.effects[train].mixed(np.array([[1, 0], [-1 / width, 1 / width]]))
        both = Curves.sum([(1, train.effect(reaction)), (1, from_ends)])
        offsets = np.array(train.offsets)[:, None]
        middles = both.breaks[0, :-1] + both.widths[0] / 2
        near = np.flatnonzero((middles > self.start - offsets[-1]) & (middles < self.end))
        breaks = both.breaks[0, near[0] : near[-1] + 2]
        moment, shear = both.terms[:, :, None, near].swapaxes(0, 1)
        on = (middles[near] + offsets > self.start) & (middles[near] + offsets < self.end)
        terms = np.zeros((len(moment) + 1, *on.shape))
        terms[:-1] = moment + shear * (breaks[:-1] + offsets - self.start)
        terms[1:] += shear
        terms[0] -= (np.maximum(offsets - offsets.T, 0) * train.loads) @ on
        return Curves(breaks + offsets, terms * on)

    def peaks_under_loads(self, train: Train) -> Iterator[Peak]:
        """The least and greatest moments under any load, with all that equal them."""
        moments = self._moments_under_loads(train)
        x = np.hstack([moments.breaks[:, :-1], moments.breaks[:, 1:]])
        values = np.hstack([moments.at_starts, moments.at_ends])
        low = float(values.min(initial=0))
        high = float(values.max(initial=0))
        noise = 1e-10 * (high - low)
        extreme = (np.abs(values) > noise) & ((values <= low + noise) | (values >= high - noise))
        yield from map(Peak, x[extreme].tolist(), values[extreme].tolist())
        for _, place, value in moments.peaks_beyond(low, high):
            yield Peak(place, value)


class Sweep:
    """`x`, `lower` and `upper` are (panel, section). `least` and `greatest` are the extremes."""

    def __init__(
        self, deck: Deck, effect: str, load: MovingLoad, dead: float, progress: Progress
    ) -> None:
        self.deck = deck
        self.effect = effect
        self.load = load
        self.dead = dead
        intervals = 2 * _INTERVALS if len(deck.stations) == 2 else _INTERVALS
        self.x = np.linspace(deck.stations[:-1], deck.stations[1:], intervals + 1, axis=1)
        self._progress = progress
        self._done = 0
        self._candidates: tuple[list[_Candidate], list[_Candidate]] = ([], [])
        values = np.stack([self._sample(_Panel(self, i)) for i in range(len(self.x))], axis=1)
        self._scale = max(float(np.abs(values).max()), 1e-3 * self._natural_size())
        self.lower, self.upper = cleaned(values, self._scale)
        if self._scale and not self._is_settled():
            self._search(values)
        self.least = self._extreme(0)
        self.greatest = self._extreme(1)

    def count(self, sections: int) -> None:
        self._done += sections
        self._progress(self._done, max(self._done, self.x.size))

    def _natural_size(self) -> float:
        """What the loads would do to one panel, against which noise is judged if all cancels."""
        width = self.deck.length / len(self.x)
        force = abs(self.dead) * width
        if isinstance(self.load.uniform, Lane):
            force += abs(self.load.uniform.w) * width
        if self.load.trains:
            force += max(map(abs, self.load.trains[0].loads))
        return force * width if self.effect == "moment" else force

    def _is_train_on_members(self) -> bool:
        """Then the moment is straight between the loads, and the shear is level."""
        return isinstance(self.deck, FrameDeck) and not self.load.uniform and not self.dead

    def _is_settled(self) -> bool:
        """Whether the extremes are known to be among the candidates already."""
        if not self._is_train_on_members():
            return False
        loads = self.load.trains[0].loads
        return self.effect == "moment" or min(loads) >= 0 or max(loads) <= 0

    def _special_sections(self, panel: _Panel) -> np.ndarray:
        """Each side of a corner, and under the loads of a train that reaches from end to end."""
        deck = self.deck
        special = [x + step * deck.length for x in deck.corners for step in (0, _BESIDE)]
        for train in self.load.trains:
            offsets = np.array(train.offsets)
            apart = offsets - offsets[:, None]
            reaching = (np.abs(apart - deck.length) <= 1e-11 * deck.length).any(axis=1)
            special += (deck.stations[0] + apart[reaching]).ravel().tolist()
        return np.unique([x for x in special if panel.start < x < panel.end])

    def _sample(self, panel: _Panel) -> np.ndarray:
        """The envelope at a panel's sections. Whatever may be an extreme is noted."""
        x = np.concatenate([self.x[panel.index], self._special_sections(panel)])
        values = panel.extremes(x)
        under_loads: list[Peak] = []
        if self.effect == "moment" and self._is_train_on_members():
            for train in self.load.trains:
                under_loads += panel.peaks_under_loads(train)
        for candidates, row in zip(self._candidates, values.tolist()):
            peaks = [*zip(x.tolist(), row), *under_loads]
            candidates += (_Candidate(panel.index, *peak) for peak in peaks)
        return values[:, : self.x.shape[1]]

    def _search(self, values: np.ndarray) -> None:
        for bound, sign in enumerate(_SIGNS):
            candidates = self._candidates[bound]
            best = max(sign * candidate.value for candidate in candidates)
            for index, x in enumerate(self.x):
                heights = sign * values[bound, index]
                bend = np.maximum(-np.diff(heights, 2), 0).max()
                if bend > 1e-13 * self._scale and heights.max() + bend >= best:
                    for peak in self._peaks(_Panel(self, index), bound, x, heights, best):
                        candidates.append(_Candidate(index, peak.x, sign * peak.value))
                        best = max(best, peak.value)

    def _peaks(
        self, panel: _Panel, bound: int, x: np.ndarray, heights: np.ndarray, best: float
    ) -> list[Peak]:
        def height(places: np.ndarray) -> np.ndarray:
            return _SIGNS[bound] * panel.extremes(places)[bound]

        return higher_peaks(height, x, heights, best, self._scale, _BESIDE * self.deck.length / 10)

    def _extreme(self, bound: int) -> Extreme:
        """Of equal extremes, the leftmost. Its own influence line then gives the load's place."""
        sign = _SIGNS[bound]
        noise = 1e-10 * self._scale
        best = max(sign * candidate.value for candidate in self._candidates[bound])
        equals = [c for c in self._candidates[bound] if sign * c.value >= best - noise]
        leftmost = min(candidate.x for candidate in equals)
        # Near a smooth top, places this close are one. The first is a section, if any is.
        near = 100 * _BESIDE * self.deck.length
        panel, x, _ = next(c for c in equals if c.x <= leftmost + near)
        if abs(best) <= noise:
            return Extreme(x, 0.0, Placing(), 0.0)
        meeting = _snapped(x, self._meetings(panel), near)
        extreme = self._worst_at(panel, meeting, sign)
        if sign * extreme.value < best - noise:  # the envelope jumps there
            extreme = self._beside_a_jump(self._worst_at(panel, x, sign), meeting, near)
        return extreme._replace(repeats=sorted({candidate.x for candidate in equals}))

    def _meetings(self, panel: int) -> np.ndarray:
        """The sections under one load when another is at a station, where a top can be a corner."""
        offsets = np.array(self.load.trains[0].offsets if self.load.trains else [0.0])
        start, end = self.deck.stations[panel : panel + 2]
        edges = [start, end, self.deck.stations[0], self.deck.stations[-1]]
        places = np.add.outer(edges, np.unique(offsets - offsets[:, None])).ravel()
        return np.concatenate([[start, end], places[(start < places) & (places < end)]])

    def _worst_at(self, panel: int, x: float, sign: int) -> Extreme:
        side = "right" if x == self.deck.stations[panel] else "left"
        line = section_effect(self.deck, self.effect, x, side).line
        trials = self.load.trials(line)
        placing = trials.greatest if sign > 0 else trials.least
        dead = covering(line, self.dead, [(line.first, line.last)]).value
        return Extreme(x, placing.value + dead, placing, dead)

    def _beside_a_jump(self, extreme: Extreme, x: float, near: float) -> Extreme:
        """An extreme that is only approached as the section nears x, without that tiny distance."""
        marks = np.array([0.0, *self.deck.stations])
        placing = extreme.placing

        def tidy(values: Sequence[float]) -> list[float]:
            least = 100 * _BESIDE * max(map(abs, values), default=0)
            return [value if abs(value) > least else 0.0 for value in values]

        placing = placing._replace(
            places=[_snapped(place, marks, near) for place in placing.places],
            ordinates=tidy(placing.ordinates),
            stretches=[
                (_snapped(a, marks, near), _snapped(b, marks, near)) for a, b in placing.stretches
            ],
            areas=tidy(placing.areas),
        )
        dead = extreme.dead if abs(extreme.dead) > 100 * _BESIDE * self._scale else 0.0
        return Extreme(x, placing.value + dead, placing, dead)
