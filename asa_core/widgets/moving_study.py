"""The explorer in which a load crosses the structure while its influence ordinate follows."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.shapes import GREEN, PURPLE
from asa_core.drawing.view import View, short
from asa_core.influence.line import InfluenceLine, deck_of, products
from asa_core.influence.moving import Train
from asa_core.influence.pictures import add_curve, chart_under, deck_panel, line_panel
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.piecewise import Peak, first_extremes
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam
from asa_core.model.frame import Frame
from asa_core.solution import solve
from asa_core.widgets.explorer import Choice, Shown, Slider, Study, Values
from asa_core.working.steps import Equation, Step

_TRAINS = {"one load": ((1.0,), (0.0,)), "three loads": ((0.5, 1.0, 1.0), (0.0, 2.0, 5.0))}


def _structure(name: str, span: float, rise: float, EI: float) -> Frame | Arch:
    if name.endswith("arch"):
        return arch(span, rise, hinges=3 if name.startswith("three") else 2)
    return beam([span / 2] * 2, EI=[1, EI]) if name == "two spans" else beam(span)


@lru_cache(maxsize=8)
def _line(structure: tuple[str, float, float, float], effect: str, section: float) -> InfluenceLine:
    return InfluenceLine(
        deck_of(_structure(*structure), None), effect, "A" if effect == "reaction" else section
    )


class MovingStudy(Study):
    def show(self, v: Values, view: View) -> Shown:
        span = v["span"]
        line = _line(
            (v["structure"], span, v["rise"], v["EI_ratio"]), v["effect"], v["section"] * span
        )
        shares, offsets = _TRAINS[v["train"]]
        train = Train(tuple(v["load"] * share for share in shares), offsets)
        placing = train.placed(line._curve, v["position"] * (span + offsets[-1]) - offsets[-1])
        deck = line._deck
        on = (
            one
            for P, x in zip(placing.sizes, placing.places)
            if 0 <= x <= span
            for one in deck.unit_load(x, P)
        )
        response = solve(replace(deck.problem, loads=tuple(on)))._outcome.response
        kind = "moment" if v["effect"] == "moment" else "shear"
        if isinstance(response, ArchResponse):
            cut = response.cut(response.samples(48))
            points = list(
                map(Peak, cut.x.tolist(), (cut.M if kind == "moment" else cut.Q).tolist())
            )
        else:
            curves = (
                getattr(response.member(name), kind).moved(x)
                for name, x in zip(response.frame.members, deck.stations)
            )
            points = [point for curve in curves for point in curve.outline()]
        above = deck_panel(deck, "", view, line.at, placing)
        # The diagram keeps one scale for the whole crossing: that of the load at its worst.
        reach = (
            sum(train.loads)
            * (span / (4 if v["structure"] == "simple span" else 8) if kind == "moment" else 1)
            or 1
        )
        limits = (
            -reach / 2
            if kind == "moment" and v["structure"] != "simple span"
            else -reach * (kind == "shear"),
            reach,
        )
        units = deck.problem.units
        title = (
            f"Bending moment now ({units.moment}), sagging below"
            if kind == "moment"
            else f"Shear now ({units.force})"
        )
        chart = chart_under(above, deck, title, limits, -1 if kind == "moment" else 1, 170)
        add_curve(
            chart, points, sorted(first_extremes(points)), PURPLE if kind == "moment" else GREEN
        )
        drawing = Drawing(
            [
                above,
                chart,
                line_panel(
                    above, deck, f"Influence line for {line.name}", line._curve, placing, view
                ),
            ]
        )
        value = placing.value if abs(placing.value) > 1e-9 else 0.0
        remark = (
            "Rise matters only to the arches, and the EI ratio (second span to first) only to "
            "the two spans."
        )

        def steps() -> list[Step]:
            now = Step(
                "The load where it stands",
                Equation("Effect", products(placing), value=value, unit=line.unit),
            )
            return [
                now,
                *line,
                *line.worst(train.loads, [b - a for a, b in pairwise(offsets)]),
            ]

        return Shown(drawing, {v["effect"]: f"{short(value)} {line.unit}"}, remark, steps)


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
