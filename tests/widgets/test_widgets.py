"""A callback that nobody triggers is never tested, so these move every control."""

import ipywidgets
import pytest

import asa_core as asa
from asa_core.syllabus import UNITS
from tests.drawing.test_drawing import collisions
from tests.helpers import refusal
from tests.widgets.helpers import click, shown

approx = pytest.approx


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("mode", ["Method", "Diagrams", "Working"])
def test_every_control_at_its_ends(unit, mode):
    explorer = asa.explore(unit)
    click(explorer, mode)
    start = explorer.settings
    assert {"span", "rise", "load"} <= start.keys() and start.keys() & {"EI", "EA", "EI_ratio"}
    for name, control in explorer.controls.items():
        pictures = set()
        for value in getattr(control, "options", None) or (control.min, control.max):
            control.value = value
            pictures.add(shown(explorer))
            assert 'class="alert"' not in shown(explorer) and "NOT agree" not in shown(explorer)
            assert list(collisions(explorer._screen.scene.shown.drawing)) == [], (name, value)
        remark = explorer._screen.scene.shown.remark
        is_of_the_method = mode == "Diagrams" and name in ("form", "redundants")
        assert len(pictures) > 1 or is_of_the_method or name.split("_")[0].lower() in remark.lower()
        control.value = start[name]


def test_the_working_is_built_only_when_open():
    explorer = asa.explore("arches", loading="whole span")
    explorer.controls["rise"].value = 3
    assert explorer.solution["H"] == approx(20 * 24**2 / 24)
    assert "steps" not in vars(explorer.solution)
    assert "Horizontal thrust" in shown(explorer) and "Checks" not in shown(explorer)
    click(explorer, "Working")
    assert "Checks" in shown(explorer)


def test_an_impossible_setting_shows_its_message_and_recovers():
    explorer = asa.explore("arches", shape="circular", span=12)
    explorer.controls["rise"].value = 7
    assert (
        explorer.solution is None and "too high" in shown(explorer) and "too high" in repr(explorer)
    )
    explorer.controls["rise"].value = 6
    assert explorer.solution["H"] == approx(20 * 144 / (16 * 6)) and "too high" not in shown(
        explorer
    )


def test_axes_hold_steady():
    explorer = asa.explore("arches")

    def scales():
        return [
            (panel.sx, panel.sy, panel.x0, panel.y0)
            for panel in explorer._screen.scene.shown.drawing.panels
        ]

    before = scales()
    for name, value in (("rise", 9), ("load", 24), ("span", 20)):
        explorer.controls[name].value = value
    assert scales() == before


@pytest.mark.parametrize(
    "name",
    [
        "frame-inclined-legs",
        "beam-mixed-loads",
        "truss-warren",
        "arch-3h-quadrants",
        "arch-3h-polygonal",
        "arch-2h-uneven",
    ],
)
def test_sliders_on_any_structure(name):
    problem = asa.example(name)
    explorer = asa.explore(problem)
    assert explorer.solution.problem == problem
    explorer.controls["load"].value = 2
    assert explorer.solution["reactions.A.Fy"] == approx(2 * asa.solve(problem)["reactions.A.Fy"])
    explorer.controls["span"].value *= 1.2
    assert explorer.solution.problem != problem


def test_a_stretched_beam_keeps_its_loads_in_proportion():
    explorer = asa.explore(asa.example("beam-fixed-eccentric"), "kani", cycles=3, span=6)
    assert explorer.solution["end_moments.AB.A"] == approx(-36 * 6 / 5)
    assert "off its slider" in refusal(explorer.set, span=60)


def test_the_moving_load_and_its_ordinate_move_together():
    explorer = asa.explore("influence-lines")
    explorer.controls["position"].value = 0.25
    assert (
        "moment = 375 kN·m" in repr(explorer)
        and ">3.75<" in shown(explorer)
        and ">375<" in shown(explorer)
    )


@pytest.mark.parametrize("method", ["moment-distribution", "kani", "stiffness"])
def test_the_player_steps_to_the_end(method):
    player = asa.play(asa.example("frame-fixed-off-centre"), method)
    stills = [shown(player)]
    while player.step.value < player.step.max:
        click(player, "Next")
        stills.append(shown(player))
    assert len(set(stills)) == len(stills) >= 3
    assert ("negligible" in stills[-1] or "Largest error" in stills[-1]) == (method != "stiffness")
    assert ('class="marked"' if method == "stiffness" else "#e69f00") in stills[1]
    assert "no steps" in refusal(asa.play, asa.example("beam-propped"), "flexibility")


def test_practice_marks_hints_and_moves_on():
    quiz = asa.practice("moment-distribution", level=3)
    click(quiz, "Check my answers")
    assert "at least one" in shown(quiz)
    for path, value in quiz.exercise.answers.items():
        quiz.boxes[path].value = f"{value:.4g}"
    click(quiz, "Check my answers")
    assert "Correct" in shown(quiz)
    click(quiz, "Give me a hint")
    assert "Hint 1" in shown(quiz) and "Hint 2" not in shown(quiz)
    count, first = len(ipywidgets.widgets.widget._instances), quiz.exercise.problem
    click(quiz, "Next problem")
    assert quiz.exercise.problem != first and "Hint 1" not in shown(quiz)
    assert len(ipywidgets.widgets.widget._instances) <= count + 3


def test_the_form_builds_each_structure_with_live_errors():
    editor = asa.editor("arch")
    editor.form.fields["arch"]["rise"].value = "6"
    assert editor.solution["H"] == approx(30 * 24**2 / (16 * 6))
    editor.form.fields["arch"]["rise"].value = "six"
    assert editor.solution is None and "must be a number" in shown(editor)
    editor.form.kind.value = "beam"
    editor.form.fields["beam"]["spans"].value = "6"
    editor.form.fields["beam"]["EI"].value = "1"
    assert editor.solution["reactions.B.Fy"] == approx(45)
    editor.form.kind.value = "portal"
    click(editor, "Add a load")
    load = editor.form.loads["portal"][-1]
    load.on.value, load.at.value, load.direction.value = "B", "", "right"
    assert editor.solution["reactions.A.Fx"] + editor.solution["reactions.D.Fx"] == approx(-50)


def test_the_editor_saves_and_opens_and_loses_nothing(tmp_path):
    editor = asa.editor("portal", "kani")
    editor.file.value = str(tmp_path / "mine.toml")
    click(editor, "Save")
    saved = editor.solution.problem
    editor.tabs.selected_index = 1
    editor.text.value = "half = typed"
    click(editor, "Save")
    assert "already exists" in shown(editor) and asa.load(tmp_path / "mine.toml") == saved
    click(editor, "Open")
    assert editor.solution.problem == saved and editor.solution.method == "kani"
    click(editor, "Undo")
    assert editor.text.value == "half = typed" and "line 1" in shown(editor)
