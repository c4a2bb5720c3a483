"""The explorer in which a load crosses the structure while its influence ordinate follows."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import GREEN, PURPLE
from asa_core.drawing.view import View, panels_sized
from asa_core.influence import explain, pictures
from asa_core.influence.deck import Deck
from asa_core.influence.moving import MovingLoad, Placing, Train
from asa_core.influence.request import Effect, deck_of, read_effect
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.piecewise import Peak, first_extremes
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam
from asa_core.model.frame import Frame
from asa_core.solution import solve
from asa_core.widgets.study import Choice, Shown, Slider, Study, Values
from asa_core.working.steps import Equation, Step

_TRAINS = {"one load": ((1.0,), (0.0,)), "three loads": ((0.5, 1.0, 1.0), (0.0, 2.0, 5.0))}
_REMARK = (
    "Rise matters only to the arches, and the EI ratio (second span to first) only to the two "
    "spans."
)


def _structure(name: str, span: float, rise: float, EI: float) -> Frame | Arch:
    if name.endswith("arch"):
        return arch(span, rise, hinges=3 if name.startswith("three") else 2)
    return beam([span / 2] * 2, EI=[1, EI]) if name == "two spans" else beam(span)


@lru_cache(maxsize=8)
def _deck(name: str, span: float, rise: float, EI: float) -> Deck:
    return deck_of(_structure(name, span, rise, EI))


@lru_cache(maxsize=8)
def _effect(deck: Deck, kind: str, section: float) -> Effect:
    return read_effect(deck, kind, "A" if kind == "reaction" else section, "left")


class _Diagram(NamedTuple):
    """Points to draw through, and the value at any x."""

    points: list[Peak]
    at: Callable[[float], float]


def _diagram(deck: Deck, kind: str, placing: Placing) -> _Diagram:
    """The moment or shear along the whole structure, with the load where it stands."""
    standing = [(x, P) for x, P in zip(placing.places, placing.loads) if 0 <= x <= deck.length]
    loads = tuple(load for x, P in standing for load in deck.point_loads(x, P))
    response = solve(replace(deck.problem, loads=loads))._outcome.response
    if isinstance(response, ArchResponse):
        cut = response.cut(response.samples(48))
        key = "M" if kind == "moment" else "Q"
        points = list(map(Peak, cut.x.tolist(), getattr(cut, key).tolist()))
        return _Diagram(points, lambda x: getattr(response.section(x), key))
    curves = [
        getattr(response.member(name), kind).moved(start)
        for name, start in zip(response.frame.members, deck.stations)
    ]

    def at(x: float) -> float:
        curve = next((one for one in curves if x <= one.breaks[-1]), curves[-1])
        return float(cleaned(np.array([curve(x)]), response.force_scale)[0])

    return _Diagram([point for curve in curves for point in curve.outline()], at)


def _diagram_chart(
    above: Panel, deck: Deck, v: Values, placing: Placing, points: list[Peak], view: View
) -> Panel:
    """Its scale suits the whole crossing, since it is that of the load at its worst."""
    units = deck.problem.units
    weight = sum(placing.loads)
    if v["effect"] == "moment":
        unit = units.moment
        title = f"Bending moment now ({unit}), sagging below"
        simple = v["structure"] == "simple span"
        full = view.full_scale("now", weight * deck.length / (4 if simple else 8))
        reach = (0.0 if simple else -full / 2, full)
        chart = pictures.chart_under(above, deck, title, reach, -1, above.height)
        colour = PURPLE
    else:
        unit = units.force
        full = view.full_scale("now", weight)
        title = f"Shear now ({unit})"
        chart = pictures.chart_under(above, deck, title, (-full, full), 1, above.height)
        colour = GREEN
    chart.hold(view.scales, "now", points, unit)
    pictures.add_curve(chart, points, sorted(first_extremes(points)), colour)
    return chart


def _line_chart(
    above: Panel, deck: Deck, v: Values, effect: Effect, placing: Placing, view: View
) -> Panel:
    line = effect.line
    full = view.full_scale("ordinate", line.peak)
    simple = v["structure"] == "simple span"
    one_sided = v["effect"] == "thrust" or (simple and v["effect"] != "shear")
    name = explain.effect_name(deck, effect)
    reach = (0.0 if one_sided else -full, full)
    chart = pictures.line_chart(above, deck, name, line, placing, above.height, reach)
    chart.hold(view.scales, "ordinate", line.curve.outline(90))
    return chart


class MovingStudy(Study):
    picture_share = 0.58

    def show(self, v: Values, view: View) -> Shown:
        deck = _deck(v["structure"], v["span"], v["rise"], v["EI_ratio"])
        effect = _effect(deck, v["effect"], v["section"] * v["span"])
        unit = deck.problem.units.moment if effect.is_moment else deck.problem.units.force
        shares, offsets = _TRAINS[v["train"]]
        train = Train(tuple(v["load"] * share for share in shares), offsets)
        placing = train.placed(effect.line, v["position"] * (v["span"] + offsets[-1]) - offsets[-1])
        width, height = view.room
        with panels_sized((width, (height // 3 if view.enlarged is None else height) or 170)):
            above = pictures.structure_panel(deck, "", view, pictures.marked_place(effect))
        kind = "moment" if v["effect"] == "moment" else "shear"
        diagram = _diagram(deck, kind, placing)
        pictures.add_load(above, deck, placing)
        panels = [
            above,
            _diagram_chart(above, deck, v, placing, diagram.points, view),
            _line_chart(above, deck, v, effect, placing, view),
        ]

        def steps() -> list[Step]:
            now = Equation("Effect", explain.products(placing), value=placing.value, unit=unit)
            load = MovingLoad([train], None)
            return [
                Step("The load where it stands", now),
                explain.line_step(deck, effect),
                *explain.worst_steps(deck, effect, unit, load, load.trials(effect.line)),
            ]

        def at(x: float) -> dict[str, str]:
            units = deck.problem.units
            now = diagram.at(x)
            return {
                f"{kind} now": f"{short(now)} {units.moment if kind == 'moment' else units.force}",
                "influence ordinate": short(effect.line.curve(x)),
            }

        results = {v["effect"]: f"{short(placing.value)} {unit}"}
        return Shown(
            Drawing(panels, width, gap=0), results, _REMARK, steps, at=at, length=deck.length
        )


MOVING = MovingStudy(
    (
        Slider("position", "0 to 1", 0.5, 0, 1, 0.01, plays=True),
        Slider("section", "x/L", 0.25, 0, 1, 0.025),
        Slider("span", "m", 20, 10, 24, 1),
        Slider("rise", "m", 4, 2, 5, 0.25),
        Slider("load", "kN", 100, 0, 200, 10),
        Slider("EI_ratio", "", 1, 0.25, 4, 0.25),
        Choice("structure", ("simple span", "two spans", "three-hinged arch", "two-hinged arch")),
        Choice("effect", ("moment", "shear", "reaction", "thrust")),
        Choice("train", list(_TRAINS)),
    ),
    lambda v: _structure(v["structure"], v["span"], v["rise"], v["EI_ratio"]),
)
