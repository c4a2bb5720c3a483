"""Many piecewise polynomials at once, as arrays: a row for each section of an envelope."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from math import comb

import numpy as np

from asa_core.mechanics.piecewise import Piecewise, derivative, evaluate, sign_changes


@cache
def _to_bernstein(count: int) -> np.ndarray:
    """Turns a polynomial on (0, 1) into control values, which it never goes beyond."""
    return np.array([[comb(i, k) / comb(count - 1, k) for k in range(count)] for i in range(count)])


@dataclass(frozen=True)
class Curves:
    """Functions that are polynomials between their breaks, and zero beyond their ends.

    `breaks` is (row, piece + 1), and a break may be repeated. `terms` is (power, row, piece): the
    coefficients in the distance from each piece's left end.
    """

    breaks: np.ndarray
    terms: np.ndarray

    @staticmethod
    def of(line: Piecewise) -> Curves:
        """One row. The line's pieces all have the same degree."""
        return Curves(np.array([line.breaks], float), np.array(line.pieces, float).T[:, None])

    @staticmethod
    def sharing(breaks: Sequence[float] | np.ndarray, terms: np.ndarray) -> Curves:
        """Rows that have the same breaks."""
        return Curves(np.broadcast_to(breaks, (terms.shape[1], len(breaks))), terms)

    @staticmethod
    def sum(parts: Sequence[tuple[float, Curves]]) -> Curves:
        """A weighted sum, row by row."""
        breaks = np.sort(np.hstack([part.breaks for _, part in parts]))
        starts = breaks[:, :-1]
        middles = (starts + breaks[:, 1:]) / 2
        terms = np.zeros((max(len(part.terms) for _, part in parts), *starts.shape))
        for weight, part in parts:
            local, origins = part._pieces_at(middles, "left")
            local *= weight * ((middles > part.breaks[:, :1]) & (middles < part.breaks[:, -1:]))
            shift = starts - origins
            for lowest in range(len(local) - 1):  # Horner's way of moving the origin
                for power in range(len(local) - 2, lowest - 1, -1):
                    local[power] += shift * local[power + 1]
            terms[: len(local)] += local
        return Curves(breaks, terms)

    def _pieces_at(self, x: np.ndarray, side: str) -> tuple[np.ndarray, np.ndarray]:
        """The terms and the left end of the piece nearest to each x, which is (row, place)."""
        _, rows, count = self.terms.shape
        inner = self.breaks[:, 1:-1]
        piece = np.array([own.searchsorted(places, side) for own, places in zip(inner, x)])
        piece += count * np.arange(rows)[:, None]
        terms = self.terms.reshape(len(self.terms), -1).take(piece, axis=1)
        return terms, self.breaks[:, :-1].take(piece)

    def __call__(self, x: Sequence[float] | np.ndarray, side: str = "left") -> np.ndarray:
        """The values as (row, place). A place beyond an end is given the value at that end."""
        places = np.clip(x, self.breaks[:, :1], self.breaks[:, -1:])
        terms, origins = self._pieces_at(places, side)
        return np.polynomial.polynomial.polyval(places - origins, terms, tensor=False)

    def moved(self, by: float) -> Curves:
        return Curves(self.breaks + by, self.terms)

    def mixed(self, shares: np.ndarray) -> Curves:
        """A new row for each row of shares, from rows that have the same breaks."""
        return Curves.sharing(self.breaks[0], shares @ self.terms)

    def trimmed(self) -> Curves:
        """Without the pieces at each end that are zero in every row."""
        used = np.flatnonzero(self.terms.any(axis=(0, 1)))
        first, last = (used[0], used[-1]) if len(used) else (0, 0)
        return Curves(self.breaks[:, first : last + 2], self.terms[:, :, first : last + 1].copy())

    def piecewise(self, row: int = 0) -> Piecewise:
        real = self.real[row]
        breaks = [*self.breaks[row, :-1][real].tolist(), float(self.breaks[row, -1])]
        return Piecewise(breaks, self.terms[:, row, real].T.tolist())

    @cached_property
    def widths(self) -> np.ndarray:
        return np.diff(self.breaks)

    @cached_property
    def real(self) -> np.ndarray:
        """False for a piece between two breaks that differ only by rounding."""
        return self.widths > 1e-12 * np.abs(self.breaks[:, [0, -1]]).max()

    @cached_property
    def _stretched(self) -> np.ndarray:
        """The terms in the fraction of each piece's width. A piece that is not real is zero."""
        terms = self.terms * self.real
        for power in range(1, len(terms)):
            terms[power:] *= self.widths
        return terms

    @cached_property
    def at_starts(self) -> np.ndarray:
        return self._stretched[0]

    @cached_property
    def at_ends(self) -> np.ndarray:
        return self._stretched.sum(axis=0)

    @cached_property
    def _bounds(self) -> tuple[np.ndarray, np.ndarray]:
        """Values that each piece stays between."""
        controls = np.tensordot(_to_bernstein(len(self.terms)), self._stretched, 1)
        return controls.min(axis=0), controls.max(axis=0)

    @cached_property
    def areas(self) -> np.ndarray:
        """The area under each piece."""
        powers = np.arange(1, len(self.terms) + 1)
        return np.tensordot(1 / powers, self._stretched, 1) * self.widths

    def integral(self) -> Curves:
        """The area from the left end."""
        before = np.cumsum(self.areas, axis=1) - self.areas
        powers = np.arange(1, len(self.terms) + 1)[:, None, None]
        return Curves(self.breaks, np.concatenate([before[None], self.terms / powers]))

    def without_noise(self, noise: float) -> Curves:
        """Without the terms that never amount to more than the noise."""
        return Curves(self.breaks, np.where(np.abs(self._stretched) > noise, self.terms, 0.0))

    def peaks_beyond(
        self, low: np.ndarray | float, high: np.ndarray | float
    ) -> Iterator[tuple[int, float, float]]:
        """(row, x, value) at each level point of the pieces that may pass below low or above high.

        Few pieces can, so their roots are found one by one.
        """
        below, above = self._bounds
        noise = 1e-13 * (high - low)
        for row, piece in np.argwhere((below < low - noise) | (above > high + noise)).tolist():
            polynomial = self._stretched[:, row, piece].tolist()
            for t in sign_changes(derivative(polynomial), 1.0):
                x = self.breaks[row, piece] + t * self.widths[row, piece]
                yield row, float(x), evaluate(polynomial, t)

    def extremes(self) -> np.ndarray:
        """The least and the greatest value, as (2, row). Zero, beyond the ends, is one of them."""
        edges = np.hstack([self.at_starts, self.at_ends])
        low = edges.min(axis=1, initial=0)
        high = edges.max(axis=1, initial=0)
        for row, _, value in self.peaks_beyond(low[:, None], high[:, None]):
            low[row] = min(low[row], value)
            high[row] = max(high[row], value)
        return np.array([low, high])

    def signed_areas(self) -> np.ndarray:
        """The area below zero and the area above it, as (2, row)."""
        below, above = self._bounds
        noise = 1e-13 * (above - below)
        positive = np.maximum(self.areas, 0)
        for row, piece in np.argwhere((below < -noise) & (above > noise)).tolist():
            polynomial = self._stretched[:, row, piece].tolist()
            integral = [0.0, *(term / power for power, term in enumerate(polynomial, 1))]
            running = [evaluate(integral, t) for t in (0.0, *sign_changes(polynomial, 1.0), 1.0)]
            gained = sum(max(after - before, 0.0) for before, after in pairwise(running))
            positive[row, piece] = gained * self.widths[row, piece]
        return np.array([(self.areas - positive).sum(axis=1), positive.sum(axis=1)])
