"""Gauss's rule, for the integrals along an arch that have no simple antiderivative."""

import numpy as np

PANELS = 24
POINTS = 10
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(POINTS)


def gauss_points(edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The places and the weights for every panel between the edges, in order."""
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + _NODES)).ravel(), (half * _WEIGHTS).ravel()
