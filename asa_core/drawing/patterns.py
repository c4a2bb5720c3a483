"""A large matrix as the pattern of its entries."""

from collections.abc import Collection

import numpy as np

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import AMBER, BLUE, GREY

_MOST_CELLS = 120


def pattern_panel(
    title: str, values: np.ndarray, marked: Collection[tuple[int, int]] = ()
) -> Panel:
    """Filled cells are not zero. In a very large matrix, one cell stands for a block."""
    block = -(-max(values.shape) // _MOST_CELLS)
    height, width = (-(-n // block) for n in values.shape)
    tall = min(18 * height, 360) + 46
    panel = Panel(title, (0, -height, width, 0), (480, tall), (10, 10, 10, 10))

    def box(i: float, j: float, down: float = 1, across: float = 1) -> list[tuple[float, float]]:
        corners = [(j, -i), (j + across, -i), (j + across, -i - down), (j, -i - down), (j, -i)]
        return panel.pixels(corners)

    for i, j in {(i // block, j // block) for i, j in marked}:
        panel.fill(box(i, j), AMBER, 0.8)
    for i, j in np.unique(np.argwhere(values) // block, axis=0).tolist():
        panel.fill(box(i + 0.18, j + 0.18, 0.64, 0.64), BLUE, 1)
    panel.line(box(0, 0, height, width), GREY, 1)
    return panel
