"""Influence lines drawn under their structure."""

from collections.abc import Sequence

from asa_core.drawing import structures, symbols
from asa_core.drawing.charts import Chart
from asa_core.drawing.diagrams import worth_labelling
from asa_core.drawing.drawing import PAGE
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import AMBER, BLUE, FAINT, GREY, PURPLE, RED
from asa_core.drawing.view import View, short
from asa_core.influence.arch_deck import ArchDeck
from asa_core.influence.deck import Deck
from asa_core.influence.moving import Placing
from asa_core.mechanics.piecewise import Peak, Piecewise
from asa_core.model.loads import Vector

AnyDeck = Deck | ArchDeck


def _on_deck(deck: AnyDeck, x: float) -> Vector:
    if isinstance(deck, ArchDeck):
        return deck.rib.axis.point(deck.rib.axis.parameter(x))
    return x, deck.height(x)


def deck_panel(
    deck: AnyDeck,
    title: str,
    view: View,
    at: float | str | None,
    placing: Placing | None = None,
    shape: Piecewise | None = None,
) -> Panel:
    """The structure with the section or bar marked, and the load or Müller-Breslau's shape."""
    problem = deck.problem
    panel = view.panel(problem, title, margin=58, wide=True, tallest=120 if view.bounds else 220)
    if isinstance(deck, ArchDeck):
        structures.arch_outline(panel, deck.problem, FAINT if shape else GREY)
    else:
        if isinstance(at, str) and at in deck.problem.members:
            panel.line(
                panel.pixels(deck.problem.joints[j] for j in deck.problem.members[at].ends),
                AMBER,
                9,
            )
        structures.outline(panel, deck.problem, FAINT if shape else GREY)
    if isinstance(at, float):
        x, y = panel.px(*_on_deck(deck, at))
        panel.line([(x, y - 16), (x, y + 16)], BLUE, 2, (4, 3))
        panel.label((x, y - 16), f"x = {short(at)}", symbols.DOWN, BLUE)
    if shape:
        scale = 34 / (max(abs(peak.value) for peak in shape.extremes()) or 1)
        panel.line(
            [
                (panel.px(x, 0)[0], panel.px(*_on_deck(deck, x))[1] + v * scale)
                for x, v in shape.outline(60)
            ],
            PURPLE,
            2.8,
        )
    if placing:
        first, last = deck.stations[0], deck.stations[-1]
        for P, x in zip(placing.sizes, placing.places):
            if first - 1e-9 <= x <= last + 1e-9:
                symbols.force(
                    panel,
                    panel.px(*_on_deck(deck, x)),
                    symbols.DOWN if P > 0 else symbols.UP,
                    short(abs(P)),
                    length=34,
                )
        for w, stretch in zip(placing.sizes, placing.stretches):
            top = max(
                panel.px(*_on_deck(deck, stretch[0] + k * (stretch[1] - stretch[0]) / 8))[1]
                for k in range(9)
            )
            symbols.band(
                panel,
                [(panel.px(x, 0)[0], top) for x in stretch],
                symbols.DOWN,
                (w, w),
                abs(w),
                problem.units.intensity,
            )
    return panel


def chart_under(
    above: Panel, deck: AnyDeck, title: str, values: Vector, sign: int = 1, height: float = 200
) -> Chart:
    """A chart whose x lines up with the structure drawn above it."""
    chart = Chart(
        title,
        (-above.x0 / above.sx, (PAGE - above.x0) / above.sx),
        values,
        (PAGE, height),
        sign,
        side=0,
    )
    chart.base(deck.stations[0], deck.stations[-1], deck.names)
    return chart


def add_curve(chart: Chart, points: Sequence[Peak], peaks: Sequence[Peak], colour: str) -> None:
    chart.curve(points, colour)
    noise = 1e-9 * max(abs(point.value) for point in points)
    ranked = sorted(
        worth_labelling(peaks, noise), key=lambda peak: -float(f"{abs(peak.value):.6g}")
    )
    for rank, peak in enumerate(ranked[:12]):
        chart.mark(peak, colour, optional=rank > 1)


def line_panel(
    above: Panel,
    deck: AnyDeck,
    title: str,
    line: Piecewise,
    placing: Placing | None = None,
    view: View | None = None,
) -> Panel:
    """The influence line, with the ordinate or the area under each load."""
    low, high = (peak.value for peak in line.extremes())
    chart = chart_under(above, deck, title, (low, high), height=160 if view else 200)
    if placing:
        for x, y in zip(placing.places, placing.weights):
            if y:
                chart.line([chart.at(x, 0), chart.at(x, y)], RED, 2.4)
                chart.mark(Peak(x, y), RED)
        for a, b in placing.stretches:
            inside = [
                (a, line(a, "right")),
                *(p for p in line.outline(90) if a < p.x < b),
                (b, line(b)),
            ]
            chart.fill(
                [chart.at(a, 0), *(chart.at(*p) for p in inside), chart.at(b, 0)], AMBER, 0.5
            )
    if placing and placing.places:
        chart.curve(line.outline(90), BLUE)
    else:
        add_curve(chart, line.outline(90), line.turning_points(), BLUE)
    return chart
