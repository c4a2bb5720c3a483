"""Finding the top of an envelope between its sections, where there is no formula for it.

An envelope has a hump for each load, so no single climb will do. Every interval that could
still hold the top is divided, until the curve across it is as good as a parabola.
"""

from collections.abc import Callable

import numpy as np

from asa_core.mechanics.piecewise import Peak

_PARTS = 8
_MOST_INTERVALS = 32


def _vertices(x: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The top of the parabola through each row's highest points, if it is within the row."""
    rows = np.arange(len(x))
    middle = values.argmax(axis=1).clip(1, x.shape[1] - 2)
    before, here, after = (values[rows, middle + k] for k in (-1, 0, 1))
    bend = 2 * here - before - after
    steps = np.divide(after - before, 2 * bend, out=np.full(len(x), 9.0), where=bend > 0)
    tops = x[rows, middle] + steps * (x[:, 1] - x[:, 0])
    return tops[np.abs(steps) < 1.001]


def higher_peaks(
    height: Callable[[np.ndarray], np.ndarray],
    x: np.ndarray,
    values: np.ndarray,
    best: float,
    scale: float,
    finest: float,
) -> list[Peak]:
    """The tops of `height` that may match or beat `best`, given its values at evenly spaced x.

    `scale` is the size of its largest values. No interval is made shorter than `finest`.
    """
    start = x[0]
    end = x[-1]
    x = x[None]
    values = values[None]
    peaks: list[Peak] = []
    noise = 1e-10 * scale
    highest = Peak(start, best)
    while True:
        # The sharpest bend in a row limits how far the curve can rise between two of its points.
        bend = np.maximum(-np.diff(values, 2), 0).max(axis=1)
        settled = bend <= 1e-8 * scale
        curved = settled & (bend > 1e-13 * scale)
        tops = _vertices(x[curved], values[curved]).clip(start, end)
        if len(tops):
            peaks += map(Peak, tops.tolist(), height(tops).tolist())
        ceilings = np.maximum(values[:, :-1], values[:, 1:]) + bend[:, None] / 2
        ceilings[settled] = -np.inf
        ranked = np.argsort(-np.round(ceilings / scale, 10), axis=None, kind="stable")
        hopeful = [i for i in ranked[:_MOST_INTERVALS] if ceilings.flat[i] >= highest.value - noise]
        if not hopeful or x[0, 1] - x[0, 0] < _PARTS * finest:
            break
        hopeful.sort()
        x = np.linspace(x[:, :-1].flat[hopeful], x[:, 1:].flat[hopeful], _PARTS + 1, axis=1)
        values = height(x.ravel()).reshape(x.shape)
        top = np.argmax(values >= values.max() - 1e-13 * scale)
        if values.flat[top] > highest.value + 1e-13 * scale:
            highest = Peak(float(x.flat[top]), float(values.flat[top]))
    # A top at a corner has no parabola.
    if highest.value > max([best, *(peak.value for peak in peaks)]) + noise:
        peaks.append(highest)
    return peaks
