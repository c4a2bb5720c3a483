"""The method beside the structure: at a glance, stage by stage, and under the pointer."""

import re

import pytest

import asa_core as asa
from asa_core.drawing.shapes import GREY, PURPLE, Line, Text
from asa_core.lines.sheet import Line as WorkedLine
from asa_core.syllabus import UNITS
from tests.helpers import CASES
from tests.widgets.helpers import click, send, shown, words

approx = pytest.approx


@pytest.mark.parametrize(
    ("unit", "settings", "expected"),
    [
        ("moment-distribution", {}, ["Balance 1", "Carry over", "Assumed FEM", "Final"]),
        ("kani", {}, ["ν = −0.750", "−0.286", "Ms1 = 20.00"]),
        ("flexibility", {}, ["Released structure", "m3 for MD = 1", "δ ="]),
        ("stiffness", {}, ["Coordinates", "K =", "46666.7"]),
        ("stiffness", {"form": "element"}, ["Coordinates", "Assembly"]),
        ("arches", {"hinges": 2}, ["thrust line", "∫M₀y dx", "46080"]),
        ("slope-deflection", {}, ["Equilibrium conditions", "θB"]),
        ("least-work", {}, ["Released structure", "∂M/∂HD"]),
        ("trusses", {}, ["Joint L0"]),
        ("influence-lines", {}, ["100 × 2.5", "Trial positions"]),
    ],
)
def test_each_explorer_shows_its_own_method(unit, settings, expected):
    text = words(asa.explore(unit, **settings))
    assert [phrase for phrase in expected if phrase not in text] == []
    assert "End shears" not in text


def test_the_method_follows_a_slider():
    explorer = asa.explore("moment-distribution")
    explorer.controls["span"].value = 9
    assert f"FEM−{20 * 9**2 / 12:.2f}" in words(explorer)


@pytest.mark.parametrize("name", list(CASES)[::3])
def test_every_number_at_a_glance_can_be_traced(name):
    for method in CASES[name]["methods"]:
        explorer = asa.explore(asa.example(name), method)
        assert 'class="live-step' in explorer._screen.value
        for number in set(re.findall(r'data-line="(\d+)"', explorer._screen.value)):
            send(explorer, "number", number=int(number))
            assert " = <b>" in explorer._screen.readout.value


@pytest.mark.parametrize("unit", UNITS)
def test_stepping_goes_from_the_glance_to_the_last_step_and_back(unit):
    explorer = asa.explore(unit)
    glance = shown(explorer)
    click(explorer, "Diagrams")
    titles = []
    for _ in range(len(explorer._screen.scene.stages) + 2):
        send(explorer, "step", by=1)
        titles.append(re.search("<h4>(.*?)</h4>", explorer._screen.value)[1])
    count = len(titles) - 2
    assert len(set(titles)) == count and titles[-1].startswith(f"{count} of {count}. ")
    send(explorer, "step", by=-count - 5)
    assert shown(explorer) == glance


def test_a_stage_stays_in_place_under_a_slider():
    explorer = asa.explore("kani")
    send(explorer, "step", by=5)
    explorer.controls["load"].value = 40
    assert "Cycle 1: joint B" in words(explorer) and "Moments so far" in words(explorer)
    newest = re.findall(r"data-newest>([^<]*)", explorer._screen.value)
    assert sorted(newest) == [f"{120 * share / 14:.2f}" for share in (3, 4)]


def point_at(widget, key):
    """The readout's words, the keys of the numbers that it lights, and its marks."""
    numbers = widget._screen.scene.tracer.shown
    keys = [one.name.key if isinstance(one, WorkedLine) else "" for one in numbers]
    send(widget, "number", number=keys.index(key))
    readout = widget._screen.readout
    lit = re.search('data-sources="([^"]*)"', readout.value)[1].split()
    marks = re.search('<g data-over="0".*?</g>', readout.value)[0]
    return words(readout), {keys[int(number)] for number in lit}, marks


def test_a_balance_shows_its_formula_its_sources_and_its_end():
    explorer = asa.explore("moment-distribution", sway="held")
    (key,) = (key for key in explorer.solution.values if re.fullmatch(r"balance.*1\.BC\.B", key))
    said, lit, marks = point_at(explorer, key)
    assert "−0.57143 × (−60) = 34.286" in said
    assert lit == {"distribution_factors.BC.B", "fem.BC.B"}
    panel = explorer._screen.scene.shown.drawing.panels[0]
    x, y = panel.px(0, 4)
    assert f'points="{x:.1f},{panel.height - y:.1f} {panel.px(1.8, 4)[0]:.1f},' in marks
    send(explorer, "leave")
    assert explorer._screen.readout.value == ""


def test_a_number_on_kanis_scheme_lights_the_far_contribution():
    _, lit, marks = point_at(asa.explore("kani"), "rotation.1.BC.C")
    assert {"rotation_factors.BC.C", "restraint_moments.C", "rotation.1.BC.B"} <= lit
    assert "polyline" in marks


def test_the_thrust_is_lit_at_both_springings():
    said, lit, marks = point_at(asa.explore("arches"), "H")
    assert "144 kN" in said and lit == {"M0_hinge", "hinge_height"} and marks.count("<circle") == 2


def test_a_formula_follows_the_readers_signs():
    explorer = asa.explore(asa.example("beam-two-span-60"), "kani", anticlockwise=True)
    said, _, _ = point_at(explorer, "end_moments.AB.A")
    assert explorer.solution["end_moments.AB.A"] < 0 and "= 85.9" in said


def test_a_stale_number_or_panel_is_ignored():
    explorer = asa.explore("kani")
    send(explorer, "number", number=10_000)
    send(explorer, "section", panel=9, x=0, y=0)
    assert explorer._screen.readout.value == ""


def read_section(widget, panel, x, y):
    across, up = widget._screen.scene.shown.drawing.panels[panel].px(x, y)
    send(widget, "section", panel=panel, x=across, y=up)
    return words(widget._screen.readout)


def test_any_section_can_be_read():
    beam = asa.explore(asa.beam(8, EI=1e4, loads=[asa.udl(10, "AB")]))
    said = read_section(beam, 1, 2.01, -0.2)
    assert "AB, 2 m from A: M = 60 kN·m V = 20 kN" in said and "dy = −38 mm" in said
    assert "M = 180 kN·m" in read_section(asa.explore("arches"), 1, 6, 0)
    said = read_section(asa.explore("influence-lines"), 2, 5, 0)
    assert "moment now = 250 kN·m" in said and "ordinate = 3.75" in said
    assert "N = 112 kN" in read_section(asa.explore("trusses"), 0, 2, 0)


def test_the_keyboard_walks_along_the_members():
    beam = asa.explore(asa.beam(8, loads=[asa.udl(10, "AB")]))
    for _ in range(6):
        send(beam, "walk", by=1)
    assert "4 m from A: M = 80 kN·m V = 0 kN" in words(beam._screen.readout)


@pytest.mark.parametrize("unit", ["kani", "arches", "influence-lines"])
def test_a_panel_is_enlarged_and_given_back(unit):
    explorer = asa.explore(unit)
    before = shown(explorer)
    send(explorer, "enlarge", panel=1)
    (panel,) = explorer._screen.scene.panels
    assert (panel.width, panel.height) == explorer._screen.scene.room and "moment" in panel.title
    send(explorer, "enlarge", panel=0)
    assert shown(explorer) == before


def drawn_sag(explorer, colour=PURPLE):
    """The pixels by which the middle of the portal's beam is drawn below its place."""
    panel = explorer._screen.scene.shown.drawing.panels[0]
    x, y = panel.px(explorer.settings["span"] / 2, explorer.settings["rise"])
    curves = [s for s in panel.shapes if isinstance(s, Line) and s.colour == colour]
    return max((y - b for line in curves for a, b in line.points if abs(a - x) < 1), default=None)


def test_a_stiffer_beam_is_never_drawn_with_a_deeper_sag():
    explorer = asa.explore("stiffness")
    explorer.controls["EI"].value = 5000
    assert "scale reduced" in words(explorer)
    send(explorer, "grab", place=3)
    products = []
    for EI in range(6000, 80_001, 5000):
        explorer.controls["EI"].value = EI
        products.append(drawn_sag(explorer) * EI)
    assert products == approx([products[0]] * len(products))
    assert "scale reduced" not in words(explorer) and "scale: 10 mm" in words(explorer)
    explorer.controls["span"].value = 3
    assert "too small to see at 10 mm" in words(explorer)


def test_the_ghost_is_the_state_before_the_drag_at_todays_scale():
    explorer = asa.explore("stiffness")
    assert drawn_sag(explorer, GREY) is None
    for EI in (15_000, 10_000, 5000):
        explorer.controls["EI"].value = EI
    assert drawn_sag(explorer) == approx(4 * drawn_sag(explorer, GREY))
    send(explorer, "grab", place=3)
    explorer.controls["EI"].value = 10_000
    assert drawn_sag(explorer) == approx(drawn_sag(explorer, GREY) / 2)
    click(explorer, "Fit scales")
    assert drawn_sag(explorer, GREY) is None


def test_the_thrust_line_leaves_a_ghost():
    """Under a load on the whole span, a parabola's thrust line is its own axis."""
    explorer = asa.explore("arches", loading="whole span")
    explorer.controls["rise"].value = 8
    panel = explorer._screen.scene.shown.drawing.panels[0]
    (ghost,) = (s for s in panel.shapes if isinstance(s, Line) and s.dash == (3, 3))
    assert max(panel.place(point)[1] for point in ghost.points) == approx(5)


def test_users_names_stay_text_under_the_pointer():
    joints = {"<u>": [0, 0], "<s>": [4, 0], "<q>": [8, 0]}
    members = {"<x>": {"ends": ["<u>", "<s>"]}, "<y>": {"ends": ["<s>", "<q>"]}}
    problem = asa.from_dict(
        {"joints": joints, "members": members, "supports": dict.fromkeys(joints, "fixed")}
        | {"loads": [asa.udl(5, "<x>")]}
    )
    explorer = asa.explore(problem, "moment-distribution")
    seen = shown(asa.editor(problem))
    for event, details in (("number", {"number": 4}), ("walk", {"by": 1})):
        send(explorer, event, **details)
        assert "&lt;x&gt;" in explorer._screen.readout.value
        seen += shown(explorer)
    assert not re.search("<[usqxy]>", seen)


@pytest.mark.parametrize(("mode", "pane"), [("Method", "glance 0"), ("Working", "working 0")])
@pytest.mark.parametrize("unit", ["moment-distribution", "arches", "trusses"])
def test_a_drag_sends_the_steps_in_view_and_the_rest_when_it_stops(unit, mode, pane):
    hurried, whole = asa.explore(unit), asa.explore(unit)
    for explorer in (hurried, whole):
        click(explorer, mode)
    send(hurried, "reading", pane=pane, steps=1)
    for explorer in (hurried, whole):
        explorer.controls["load"].value = 35
    steps, all_steps = (
        one._screen.value.partition('<p class="remark">')[0].split('<div class="live-step')[1:]
        for one in (hurried, whole)
    )
    assert len(steps) == 1 < len(all_steps) and steps[0].startswith(all_steps[0].rstrip())
    send(hurried, "rest")
    assert shown(hurried) == shown(whole)


def test_a_heavier_moving_load_is_drawn_larger():
    explorer = asa.explore("influence-lines")
    scales = [panel.sy for panel in explorer._screen.scene.shown.drawing.panels]
    explorer.controls["load"].value = 120
    explorer.controls["section"].value = 0.3
    assert [panel.sy for panel in explorer._screen.scene.shown.drawing.panels] == scales
    assert "scale: 500 kN·m" in words(explorer)


def test_stretching_a_frame_of_many_members_keeps_the_moment_scale():
    explorer = asa.explore(asa.example("frame-two-bay-uneven"))

    def scale_bar():
        shapes = explorer._screen.scene.shown.drawing.panels[1].shapes
        return next(
            shape.points for shape in shapes if isinstance(shape, Line) and shape.points[0][1] == 13
        )

    before = scale_bar()
    explorer.controls["span"].value = explorer.controls["span"].min
    assert scale_bar() == before


def test_a_bar_too_short_for_its_force_leaves_it_to_the_working():
    """By moments about L4, the middle top chords carry 40 × span ÷ rise."""

    def labels(span):
        explorer = asa.explore("trusses", span=span, rise=7)
        (panel,) = explorer._screen.scene.shown.drawing.panels
        return {shape.text for shape in panel.shapes if isinstance(shape, Text)}

    assert "205.7 C" in labels(36)
    assert "91.43 C" not in labels(16) and "20 C" in labels(16)
