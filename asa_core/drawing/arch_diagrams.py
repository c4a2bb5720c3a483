"""An arch's results as pictures."""

import math
from itertools import groupby

import numpy as np

from asa_core.drawing import symbols
from asa_core.drawing.arches import arch_loads, arch_outline
from asa_core.drawing.charts import Chart
from asa_core.drawing.deflected import add_deflected, greatest, label_movement
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, FAINT, GREEN, GREY, INK, PURPLE
from asa_core.drawing.view import View, movement_text, panel_size
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.piecewise import Peak, first_extremes
from asa_core.mechanics.rib import Cut
from asa_core.model.loads import Vector


class ArchPictures:
    """The panels of one solved arch, which share one sampling of the rib."""

    def __init__(self, response: ArchResponse, view: View) -> None:
        self.response = response
        self.view = view
        self.arch = response.arch
        self.t = response.samples(48)
        self.cut: Cut = response.cut(self.t)

    def reactions(self) -> Panel:
        """The free body, and the thrust line: where the resultant crosses each vertical."""
        arch = self.arch
        cut = self.cut
        left, bottom, right, top = self.view.extent(arch)
        reach = max(top - bottom, 0.15 * arch.span)
        heights = cut.y + cut.M / np.where(cut.H == 0, np.nan, cut.H)
        near = (heights > bottom - 0.6 * reach) & (heights < top + reach)
        if not self.view.bounds:
            bottom = heights[near].min(initial=bottom)
            top = heights[near].max(initial=top)
        title = self.view.with_units("Free body", arch.units.force, arch)
        title += " and thrust line (dashed)"
        extent = (left, bottom, right, top)
        panel = self.view.panel(arch, title, margin=62, extent=extent, tight=(52, 24))
        arch_loads(panel, arch, arch_outline(panel, arch, GREY), self.view, imposed=False)
        self._add_thrust_line(panel, list(zip(cut.x.tolist(), heights.tolist())))
        for joint, place, inward in (
            ("A", (0, 0), symbols.RIGHT),
            ("B", (arch.span, arch.level_b), symbols.LEFT),
        ):
            forces = self.response.reactions[joint]
            symbols.reaction(panel, panel.px(*place), joint, forces, [inward], self.view)
        if arch.tie_EA:
            panel.label(
                panel.px(arch.span / 2, 0),
                "tie " + self.view.value_text("H", self.response.H, signed=True),
                symbols.DOWN,
                GREEN,
            )
        return panel

    def _add_thrust_line(self, panel: Panel, places: list[Vector]) -> None:
        """The parts of it that lie within the panel."""
        parts = groupby(places, lambda place: 0 < panel.px(*place)[1] < panel.height - 26)
        runs = [list(run) for is_within, run in parts if is_within]
        if self.view.bounds:
            curves = [[(place, (0.0, 0.0)) for place in run] for run in runs]
            self.view.scales.add_ghost(panel, "thrust line", 0, lambda: curves)
        for run in runs:
            panel.line(panel.pixels(run), INK, 2.2, (8, 4))

    def _chart(self, title: str, values: np.ndarray, unit: str, sign: int = 1) -> Chart:
        low = float(values.min())
        high = float(values.max())
        if self.view.bounds:
            high = self.view.full_scale(title, max(high, -low))
            low = -high
        left, _, right, _ = self.view.extent(self.arch)
        size = panel_size() or (480, 220)
        chart = Chart(title, (left, right), (low, high), size, sign, min(76, 0.17 * size[0]))
        if self.view.bounds:
            points = list(zip(self.cut.x.tolist(), values.tolist()))
            chart.hold(self.view.scales, title, points, unit)
        chart.base(0, self.arch.span, [(0, "A"), (self.arch.span, "B")])
        if not np.any(values):
            chart.label(chart.at(self.arch.span / 2, 0), "zero throughout", symbols.UP, GREY)
        return chart

    def moment(self) -> Panel:
        title = self.view.with_units("Bending moment", self.arch.units.moment, self.arch)
        title += f", sagging {'above' if self.view.flip else 'below'}"
        chart = self._chart(title, self.cut.M, self.arch.units.moment, 1 if self.view.flip else -1)
        chart.curve(list(zip(self.cut.x.tolist(), self.cut.M.tolist())), BLUE)
        for path, peak in zip(("M_min", "M_max"), self.response.extremes):
            if peak.value:
                M = self.view.value_text(f"{path}.M", peak.value, signed=True)
                chart.mark(peak, BLUE, f"{M} at x = {self.view.value_text(f'{path}.x', peak.x)}")
        return chart

    def forces(self, key: str) -> Panel:
        """The normal thrust 'N', or the radial shear 'Q'."""
        name, colour = ("Normal thrust N", PURPLE) if key == "N" else ("Radial shear Q", GREEN)
        unit = self.arch.units.force
        values = cleaned(getattr(self.cut, key), self.response.force_scale)
        chart = self._chart(f"{name} ({unit})", values, unit)
        chart.curve(list(zip(self.cut.x.tolist(), values.tolist())), colour)
        fine = self.response.cut(self.response.samples(600))  # peaks right to the figures shown
        values = cleaned(getattr(fine, key), self.response.force_scale)
        points = list(map(Peak, fine.x.tolist(), values.tolist()))
        for peak in dict.fromkeys(first_extremes(points)):
            if peak.value:
                chart.mark(peak, colour, f"{key} = {short(peak.value)}")
        return chart

    def deflected(self) -> Panel:
        response = self.response
        arch = self.arch
        panel = self.view.panel(arch, "Deflected shape", margin=40, tight=(40, 22))
        axis = arch_outline(panel, arch, FAINT)
        moves = cleaned(response.movement(self.t), response.movement_scale).T.tolist()
        places = zip(self.cut.x.tolist(), self.cut.y.tolist())
        points = [(at, (dx, dy)) for at, (dx, dy) in zip(places, moves)]
        scale = add_deflected(panel, [points], self.view, lambda size: movement_text(arch, size))
        farthest = greatest(points, lambda move: math.hypot(*move))
        if size := math.hypot(*farthest[1]):
            way = (farthest[1][0] / size, farthest[1][1] / size)
            label_movement(panel, farthest, scale, f"at most {movement_text(arch, size)}", way)
        dy = response.crown_dy
        exact = self.view.exact.short("crown.dy", signed=False) if self.view.exact else None
        text = "crown stays level"
        if dy:
            text = f"crown {'up' if dy > 0 else 'down'} {exact or movement_text(arch, abs(dy))}"
        panel.label(panel.px(*axis.point(axis.crown)), text, symbols.UP, PURPLE, gap=14)
        return panel
