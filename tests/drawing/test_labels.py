"""A figure can be trusted at a glance: each value is plainly that of its own ordinate."""

import math
import random

import pytest

import asa_core as asa
from asa_core.drawing.figures import results_drawing
from asa_core.drawing.lettering import short
from asa_core.drawing.shapes import BLUE, GREEN, Fill, Line, Text, step, text_width
from asa_core.drawing.view import View
from tests.drawing.test_drawing import collisions


def windy(bays, heights, chance=None):
    """A frame with a load on each floor, and wind at each level."""
    frame = asa.storeys(bays, heights)

    def size(usual):
        return chance.randint(usual // 2, 2 * usual) if chance else usual

    beams = [name for name, member in frame.members.items() if not frame.direction(member)[1]]
    loads = [asa.udl(size(20), name) for name in beams]
    loads += [asa.point(size(15), f"A{n + 1}", direction="right") for n in range(len(heights))]
    return asa.edit(frame, loads=loads)


def seeded(seed):
    chance = random.Random(seed)
    bays = [chance.randint(3, 8) for _ in range(chance.randint(1, 3))]
    return windy(bays, [chance.randint(3, 5) for _ in range(chance.randint(1, 4))], chance)


def ordinates(solution, panel, kind, colour):
    """The tip and the text of every end value and peak, worked out apart from the figure."""
    frame = solution.problem
    found = []
    outlines = [s.points for s in panel.shapes if isinstance(s, Fill) and s.colour == colour]
    for name, member in frame.members.items():
        start, end = (panel.px(*frame.joints[joint]) for joint in member.ends)
        way = frame.direction(member)
        curve = getattr(solution.member(name), kind)
        for outline in (one for one in outlines if (one[0], one[-1]) == (start, end)):
            x, tip = max(
                ((0.0, outline[1]), (frame.length(member), outline[-2])),
                key=lambda end: abs(curve(end[0])),
            )
            foot = step(start, way, x * panel.sx)
            scale = ((tip[1] - foot[1]) * way[0] - (tip[0] - foot[0]) * way[1]) / curve(x)
            for x, value in curve.turning_points():
                text = short(abs(value) if kind == "moment" else value)
                if kind == "shear" and curve(0.0) == pytest.approx(curve(frame.length(member))):
                    x = frame.length(member) / 2
                found.append((step(start, way, x * panel.sx, value * scale), text))
    return found


def away(point, label):
    across = abs(point[0] - label.at[0]) - text_width(label.text, label.size) / 2 - 1
    return math.hypot(max(across, 0), max(abs(point[1] - label.at[1]) - 0.42 * label.size, 0))


def strays(solution, panel, kind, colour):
    tips = ordinates(solution, panel, kind, colour)
    leaders = [s.points for s in panel.shapes if isinstance(s, Line) and len(s.points) == 2]
    labels = [s for s in panel.shapes if isinstance(s, Text) and s.colour == colour]
    assert len(labels) >= 3
    for label in labels:
        own = [tip for tip, text in tips if text == label.text]
        nearest = min(away(tip, label) for tip, _ in tips)
        is_nearest = min(away(tip, label) for tip in own) <= min(nearest + 1e-6, 16)
        has_leader = any(
            math.dist(start, tip) < 0.01 and away(end, label) < 0.01
            for start, end in leaders
            for tip in own
        )
        if not (is_nearest or has_leader):
            yield label.text


@pytest.mark.parametrize("seed", [None, *range(30)])
def test_a_value_is_nearest_to_its_ordinate_or_has_a_leader(seed):
    frame = windy([6, 4], [4, 3, 3]) if seed is None else seeded(seed)
    solution = asa.solve(frame)
    live = results_drawing(solution._outcome.response, View(bounds=frame.bounds, room=(920, 440)))
    still = solution.figure(["moment", "shear"])
    for moment, shear in (still.panels, live.panels[2:4]):
        assert list(strays(solution, moment, "moment", BLUE)) == []
        assert list(strays(solution, shear, "shear", GREEN)) == []
    assert list(collisions(still)) == []


def texts(solution, panel):
    return {s.text for s in solution.figure(panel).panels[0].shapes if isinstance(s, Text)}


def test_a_beam_marks_its_peak_and_its_contraflexure():
    propped = asa.beam(8, supports=["fixed", "roller"], loads=[asa.udl(10, "AB")])
    assert texts(asa.solve(propped), "moment") >= {"80", "45", "x = 5", "x = 2"}


def test_a_span_typed_from_right_to_left_is_still_measured_from_the_left():
    data = {"joints": {"A": [0, 0], "B": [8, 0]}, "members": {"BA": {}}}
    data |= {"supports": {"A": "fixed", "B": "roller"}, "loads": [asa.udl(10, "BA")]}
    assert texts(asa.solve(asa.from_dict(data)), "moment") >= {"x = 5", "x = 2"}


def test_the_reactions_are_drawn_with_the_loads_that_they_balance():
    beam = asa.beam(8, loads=[asa.udl(10, "AB"), asa.point(16, "AB", at=2)])
    assert texts(asa.solve(beam), "reactions") >= {"10 kN/m", "16 kN", "52", "44"}
    assert texts(asa.solve(asa.arch(20, 4, loads=[asa.udl(8)])), "reactions") >= {"8 kN/m", "100"}


def test_a_close_row_of_loads_gives_its_unit_once():
    def labels(span):
        loads = [asa.point(10 + n, f"L{n}") for n in range(1, 8)]
        return texts(asa.solve(asa.truss("pratt", span, 8, panels=8, loads=loads)), "structure")

    assert labels(4) >= {"11", "16", "17 kN"}
    assert labels(64) >= {"11 kN", "16 kN", "17 kN"}


def test_sway_is_told_apart_from_sag():
    loads = [asa.udl(20, "BC"), asa.point(15, "B", direction="right")]
    solution = asa.solve(asa.portal(6, 4, EI=2e4, loads=loads))
    sway = short(1000 * solution["displacements.B.dx"])
    sag = short(-1000 * solution.member("BC").deflection.extremes()[0].value)
    assert texts(solution, "deflection") >= {f"sway {sway} mm", f"sag {sag} mm"}
    still = asa.solve(asa.portal(6, 4, loads=loads[:1]))
    assert not any(text.startswith("sway") for text in texts(still, "deflection"))
