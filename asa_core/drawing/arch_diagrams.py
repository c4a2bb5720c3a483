"""An arch's results as pictures."""

from itertools import groupby

import numpy as np

from asa_core.drawing import symbols
from asa_core.drawing.charts import Chart
from asa_core.drawing.diagrams import add_deflected
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, FAINT, GREEN, GREY, PURPLE, RED
from asa_core.drawing.structures import arch_outline
from asa_core.drawing.view import View, movement_text
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.piecewise import Peak, first_extremes
from asa_core.mechanics.rib import Cut


class ArchPictures:
    """The panels of one solved arch, which share one sampling of the rib."""

    def __init__(self, response: ArchResponse, view: View) -> None:
        self.response, self.view, self.arch = response, view, response.arch
        self.t = response.samples(48)
        self.cut: Cut = response.cut(self.t)

    def reactions(self) -> Panel:
        """The reactions, and the thrust line: where the resultant crosses each vertical."""
        arch, cut = self.arch, self.cut
        left, bottom, right, top = self.view.extent(arch)
        reach = max(top - bottom, 0.15 * arch.span)
        heights = cut.y + cut.M / np.where(cut.H == 0, np.nan, cut.H)
        near = (heights > bottom - 0.6 * reach) & (heights < top + reach)
        if not self.view.bounds:
            bottom, top = heights[near].min(initial=bottom), heights[near].max(initial=top)
        title = (
            self.view.with_units("Reactions", arch.units.force, arch) + " and thrust line (dashed)"
        )
        panel = self.view.panel(arch, title, margin=62, extent=(left, bottom, right, top))
        arch_outline(panel, arch, GREY)
        trace = panel.pixels(zip(cut.x.tolist(), heights.tolist()))
        for shown, run in groupby(trace, lambda at: 0 < at[1] < panel.height - 26):
            if shown:
                panel.line(list(run), RED, 2.4, (8, 4))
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

    def _chart(
        self, title: str, curves: list[np.ndarray], sign: int = 1, both_ways: bool = False
    ) -> Chart:
        low, high = float(np.min(curves)), float(np.max(curves))
        if self.view.bounds:
            high = self.view.full_scale(title, max(high, -low))
            low = -high if both_ways else min(low, -0.4 * high)
        left, _, right, _ = self.view.extent(self.arch)
        chart = Chart(title, (left, right), (low, high), (480, 220), sign)
        chart.base(0, self.arch.span, [(0, "A"), (self.arch.span, "B")])
        if not np.any(curves):
            chart.label(chart.at(self.arch.span / 2, 0), "zero throughout", symbols.UP, GREY)
        return chart

    def moment(self) -> Panel:
        title = self.view.with_units("Bending moment", self.arch.units.moment, self.arch)
        title += f", sagging {'above' if self.view.flip else 'below'}"
        chart = self._chart(title, [self.cut.M], 1 if self.view.flip else -1, both_ways=True)
        chart.curve(list(zip(self.cut.x.tolist(), self.cut.M.tolist())), BLUE)
        for path, peak in zip(("M_min", "M_max"), self.response.extremes):
            if peak.value:
                M = self.view.value_text(f"{path}.M", peak.value, signed=True)
                chart.mark(peak, BLUE, f"{M} at x = {self.view.value_text(f'{path}.x', peak.x)}")
        return chart

    def forces(self, which: str) -> Panel:
        """The normal thrust 'N', the radial shear 'Q', or both."""
        names = {
            "N": "Normal thrust N",
            "Q": "Radial shear Q",
            "NQ": "Normal thrust N, radial shear Q",
        }
        curves = [cleaned(getattr(self.cut, key), self.response.force_scale) for key in which]
        chart = self._chart(f"{names[which]} ({self.arch.units.force})", curves)
        fine = self.response.cut(self.response.samples(600))  # peaks right to the figures shown
        for key, values in zip(which, curves):
            colour = PURPLE if key == "N" else GREEN
            chart.curve(list(zip(self.cut.x.tolist(), values.tolist())), colour)
            values = cleaned(getattr(fine, key), self.response.force_scale)
            points = list(map(Peak, fine.x.tolist(), values.tolist()))
            for peak in dict.fromkeys(first_extremes(points)):
                if peak.value:
                    chart.mark(peak, colour, f"{key} = {short(peak.value)}")
        return chart

    def deflected(self) -> Panel:
        response, arch = self.response, self.arch
        panel = self.view.panel(arch, "Deflected shape", margin=40)
        axis = arch_outline(panel, arch, FAINT)
        moves = cleaned(response.movement(self.t), response.movement_scale).T.tolist()
        places = zip(self.cut.x.tolist(), self.cut.y.tolist())
        add_deflected(
            panel,
            [[(at, (dx, dy)) for at, (dx, dy) in zip(places, moves)]],
            self.view,
            lambda size: f"at most {movement_text(arch, size)}",
        )
        dy = response.crown_dy
        exact = self.view.exact.short("crown.dy", signed=False) if self.view.exact else None
        text = "crown stays level"
        if dy:
            text = f"crown {'up' if dy > 0 else 'down'} {exact or movement_text(arch, abs(dy))}"
        panel.label(panel.px(*axis.point(axis.crown)), text, symbols.UP, PURPLE, gap=14)
        return panel
