"""Influence lines and envelopes, drawn under their structure."""

from collections.abc import Sequence

import numpy as np

from asa_core.drawing import arches, structures, symbols
from asa_core.drawing.charts import Chart
from asa_core.drawing.diagrams import worth_labelling
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import AMBER, BLUE, FAINT, GREY, PURPLE, RED
from asa_core.drawing.view import View
from asa_core.influence.arch_deck import ArchDeck
from asa_core.influence.deck import Deck
from asa_core.influence.moving import Placing
from asa_core.influence.ordinates import Ordinates
from asa_core.influence.request import Effect
from asa_core.influence.sweep import Extreme, Sweep
from asa_core.mechanics.piecewise import Peak
from asa_core.model.arch import Arch
from asa_core.model.loads import Vector

_SHAPE_HEIGHT = 34
_MOST_LABELS = 12


def structure_panel(
    deck: Deck, title: str, view: View, at: float | str | None, colour: str = GREY
) -> Panel:
    """The structure, with a section or a member marked."""
    problem = deck.problem
    panel = view.panel(problem, title, margin=58, wide=True, tallest=220, tight=(36, 56))
    if isinstance(problem, Arch):
        arches.arch_outline(panel, problem, colour)
    else:
        if isinstance(at, str) and at in problem.members:
            ends = [problem.joints[joint] for joint in problem.members[at].ends]
            panel.line(panel.pixels(ends), AMBER, 9)
        structures.outline(panel, problem, colour)
    if isinstance(at, float):
        x, y = panel.px(*deck.point(at))
        panel.line([(x, y - 16), (x, y + 16)], BLUE, 2, (4, 3))
        panel.label((x, y - 16), f"x = {short(at)}", symbols.DOWN, BLUE)
    return panel


def marked_place(effect: Effect) -> float | str | None:
    return None if effect.kind == "reaction" else effect.at


def add_load(panel: Panel, deck: Deck, placing: Placing) -> None:
    for start, end in placing.stretches:
        top = max(panel.px(*deck.point(x))[1] for x in np.linspace(start, end, 9).tolist())
        ends = [(panel.px(x, 0)[0], top) for x in (start, end)]
        w = placing.w
        symbols.band(panel, ends, symbols.DOWN, (w, w), abs(w), deck.problem.units.intensity)
    for P, x in zip(placing.loads, placing.places):
        if deck.stations[0] <= x <= deck.stations[-1]:
            way = symbols.DOWN if P > 0 else symbols.UP
            length = 46 if placing.stretches else 34
            symbols.force(panel, panel.px(*deck.point(x)), way, short(abs(P)), length=length)


def _path_with_ordinates(deck: Deck, effect: Effect) -> list[tuple[Vector, float]]:
    """Points along the load's path, close enough to follow both its curve and the line's."""
    if not isinstance(deck, ArchDeck):
        return [(deck.point(x), ordinate) for x, ordinate in effect.line.curve.outline(60)]
    axis = deck.rib.axis
    t = deck.rib.subdivided(72)
    cut = axis.parameter(effect.at) if isinstance(effect.at, float) else 1.0
    found: list[tuple[Vector, float]] = []
    for side, part in (("left", np.append(t[t < cut], cut)), ("right", np.append(cut, t[t > cut]))):
        x, y, _, _ = axis.trace(part)
        found += zip(zip(x.tolist(), y.tolist()), effect.line.at(x, side).tolist())
    return found


def _add_shape(panel: Panel, deck: Deck, effect: Effect) -> None:
    """Müller-Breslau's shape: the load's path, raised by the ordinates."""
    scale = _SHAPE_HEIGHT / (effect.line.peak or 1)
    shape = []
    for point, ordinate in _path_with_ordinates(deck, effect):
        x, y = panel.px(*point)
        shape.append((x, y + ordinate * scale))
    panel.line(shape, PURPLE, 2.8)


def chart_under(
    above: Panel, deck: Deck, title: str, values: Vector, sign: int = 1, height: float = 200
) -> Chart:
    """A chart whose x lines up with the structure drawn above it."""
    edges = (-above.x0 / above.sx, (above.width - above.x0) / above.sx)
    chart = Chart(title, edges, values, (above.width, height), sign, side=0)
    chart.base(deck.stations[0], deck.stations[-1], deck.names)
    return chart


def add_curve(chart: Chart, points: Sequence[Peak], peaks: Sequence[Peak], colour: str) -> None:
    chart.curve(points, colour)
    largest = max(abs(point.value) for point in points)
    if not largest:
        return
    ranked = sorted(
        worth_labelling(peaks, 1e-9 * largest),
        key=lambda peak: -round(abs(peak.value) / largest, 6),
    )
    for rank, peak in enumerate(ranked[:_MOST_LABELS]):
        chart.mark(peak, colour, optional=rank > 1)


def line_chart(
    above: Panel,
    deck: Deck,
    name: str,
    line: Ordinates,
    placing: Placing,
    height: float = 200,
    reach: Vector | None = None,
) -> Chart:
    """The influence line, with the ordinate or the area under each load."""
    curve = line.curve
    low, high = reach or line.rows.extremes()[:, 0].tolist()
    chart = chart_under(above, deck, f"Influence line for {name}", (low, high), height=height)
    outline = curve.outline(90)
    for start, end in placing.stretches:
        inside = [point for point in outline if start < point.x < end]
        edge = [(start, 0), (start, curve(start, "right")), *inside, (end, curve(end)), (end, 0)]
        chart.fill([chart.at(*point) for point in edge], AMBER, 0.5)
    standing = [Peak(x, y) for x, y in zip(placing.places, placing.ordinates) if y]
    for point in standing:
        chart.line([chart.at(point.x, 0), chart.at(*point)], RED, 2.4)
        chart.mark(point, RED, optional=len(standing) > _MOST_LABELS)
    if placing.places:
        chart.curve(outline, BLUE)
    else:
        add_curve(chart, outline, curve.turning_points(), BLUE)
    return chart


def line(deck: Deck, effect: Effect, name: str) -> list[Panel]:
    above = structure_panel(deck, "Müller-Breslau's shape", View(), marked_place(effect), FAINT)
    _add_shape(above, deck, effect)
    return [above, line_chart(above, deck, name, effect.line, Placing())]


def placed_load(deck: Deck, effect: Effect, name: str, title: str, placing: Placing) -> list[Panel]:
    above = structure_panel(deck, title, View(), marked_place(effect))
    add_load(above, deck, placing)
    return [above, line_chart(above, deck, name, effect.line, placing)]


def _add_bound(
    chart: Chart, x: np.ndarray, values: np.ndarray, extreme: Extreme, colour: str
) -> None:
    """One side of an envelope, through its extreme, with its tallest humps labelled."""
    for top in extreme.repeats:
        if np.abs(x - top).min() > 1e-7 * (x[-1] - x[0]):
            place = np.searchsorted(x, top)
            x = np.insert(x, place, top)
            values = np.insert(values, place, extreme.value)
    outward = np.sign(extreme.value) * values
    nearby = np.lib.stride_tricks.sliding_window_view(np.pad(outward, 3), 7).max(axis=1)
    is_top = (outward > 0.501 * abs(extreme.value)) & (outward >= nearby * (1 - 1e-9))
    tops = list(map(Peak, x.tolist(), np.where(is_top, values, 0.0).tolist()))
    add_curve(chart, list(map(Peak, x.tolist(), values.tolist())), tops, colour)


def envelope(sweep: Sweep, unit: str) -> list[Panel]:
    low = sweep.least
    high = sweep.greatest
    worst = high if high.value >= -low.value * (1 - 1e-9) else low
    above = structure_panel(sweep.deck, "The load where it does most", View(), worst.x)
    add_load(above, sweep.deck, worst.placing)
    title = f"Envelope of {sweep.effect} ({unit})"
    sign = 1
    if sweep.effect == "moment":
        title += ", sagging below"
        sign = -1
    chart = chart_under(above, sweep.deck, title, (low.value, high.value), sign, 260)
    _add_bound(chart, sweep.x.ravel(), sweep.upper.ravel(), high, BLUE)
    _add_bound(chart, sweep.x.ravel(), sweep.lower.ravel(), low, RED)
    return [above, chart]
