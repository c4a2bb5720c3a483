"""The blank sheet, the sketch and the memory of slips, worked as a browser would work them."""

import json
import re
from html import unescape

import pytest

import asa_core as asa
from asa_core.exercises.recurring import Fault, exercises_fault
from asa_core.exercises.setting import levels
from asa_core.notation import num
from asa_core.syllabus import UNITS
from tests.marking.test_lines import BEAM, MD, PORTAL
from tests.widgets.helpers import click, send, shown, words


def sheet_of(problem, method):
    editor = asa.editor(problem, method)
    click(editor, "My working")
    return editor


def paths_in(widget):
    return list(dict.fromkeys(map(unescape, re.findall('data-path="([^"]*)"', shown(widget)))))


def verdicts(widget):
    (state,) = re.findall('data-verdicts="([^"]*)"', shown(widget))
    return {path: verdict for path, (_, verdict) in json.loads(unescape(state)).items()}


@pytest.mark.parametrize(
    ("unit", "level"),
    [(u, n) for u in UNITS if u != UNITS[8] for n in range(1, len(levels(u)) + 1)],
)
def test_every_practice_sheet_hides_its_answers_and_takes_them(unit, level):
    quiz = asa.practice(unit, level, 3)
    click(quiz, "My working")
    task = quiz.exercise
    sheet = quiz._desk.sheet
    paths = paths_in(quiz)
    assert {p for p in task.asked if task.answers[p]} <= set(paths)
    long_answers = [num(abs(v)) for v in task.answers.values() if len(num(abs(v))) > 5]
    assert not any(answer in words(sheet) for answer in long_answers)
    options = {**task.options, **sheet.options.chosen()}
    values = asa.solve(task.problem, task.method, **options).values
    send(quiz, "boxes", texts={path: f"{values[path]:.4g}" for path in paths})
    assert set(verdicts(quiz)) == set(paths)
    assert set(verdicts(quiz).values()) <= {"right", "carried"}


def test_kanis_boxes_and_the_matrices_are_filled_in():
    editor = sheet_of(PORTAL, "kani")
    (scheme,) = re.findall('class="scheme".*?</div>', shown(editor), flags=re.S)
    for path in (
        "restraint_moments.B",
        "rotation_factors.BC.B",
        "rotation.2.BC.C",
        "storey_moment.1",
    ):
        assert f'data-path="{path}"' in scheme
    assert {"K.1.2", "K.2.1", "inverse.1.3"} <= set(paths_in(sheet_of(PORTAL, "stiffness")))


def test_a_box_takes_arithmetic_units_and_letters():
    editor = sheet_of(BEAM, MD)
    texts = {"fem.AB.A": "=-30*4^2/12", "fem.AB.B": "40000 N*m", "fem.CD.D": "12×5²/12 kNm"}
    send(editor, "boxes", texts=texts | {"fem.BC.B": "lots"}, at="fem.BC.B")
    assert verdicts(editor) == dict.fromkeys(texts, "right") | {"fem.BC.B": "unread"}
    assert "box for the fixed-end moment BC" in words(editor)
    beam = asa.beam(
        "L", supports=["fixed", "roller"], loads=[asa.udl("w", "AB")], symbols={"w": 5, "L": 4}
    )
    editor = sheet_of(beam, MD)
    send(
        editor,
        "boxes",
        texts={"fem.AB.B": "wL^2/8", "fem.AB.A": "-wL²/12", "release.AB.B": "-wL^2/8"},
    )
    assert verdicts(editor) == {"fem.AB.A": "right", "fem.AB.B": "wrong", "release.AB.B": "carried"}


def test_hints_come_before_the_answer_and_use_the_students_figures():
    editor = sheet_of(BEAM, MD)
    send(editor, "boxes", texts={"balance.1.BC.B": "19"})
    send(editor, "box", at="carry.1.BC.C")
    seen = []
    for _ in range(3):
        click(editor, "Hint")
        seen.append(words(editor._desk.sheet._remarks))
    assert "balBC" in seen[0] and "19" not in seen[0]
    assert "19" in seen[1] and "9.5" not in seen[1]
    assert "The answer" in seen[2] and "9.5 kN·m" in seen[2]


def test_the_sheet_follows_its_options_and_refuses_bad_ones():
    editor = sheet_of(BEAM, MD)
    options = editor._desk.sheet.options.controls
    assert "balance.1.CD.D" not in paths_in(editor)
    options["pinned_ends"].value = "plain"
    assert "balance.1.CD.D" in paths_in(editor)
    options["order"].value = "Z"
    assert "order names 'Z' wrongly" in words(editor)


def test_marking_it_all_names_a_mistake_that_runs_through():
    editor = sheet_of(asa.example("arch-2h-quarter-point"), None)
    send(editor, "boxes", texts={"H": "50"})
    click(editor, "Mark it all")
    assert "three-hinged thrust" in words(editor)


def test_the_answers_can_be_hidden_while_the_problem_is_typed():
    editor = asa.editor(BEAM, MD)
    assert "54.47" in words(editor._editing)
    editor._spoiling.value = False
    assert "54.47" not in words(editor._editing)


def test_a_sketch_is_marked_before_its_true_shape_is_shown():
    editor = asa.editor(asa.beam(6, loads=[asa.udl(10, "AB")]))
    click(editor, "Sketch")
    assert editor._desk.sketch._reveal.disabled
    send(editor, "sketched", ordinates=[0, -1, 0])
    click(editor, "Mark my sketch")
    assert "that is below AB" in words(editor) and not editor._desk.sketch._reveal.disabled
    send(editor, "sketched", ordinates=[0, 0.7, 0])
    click(editor, "Mark my sketch")
    assert "The shape is right" in words(editor)


def test_work_outlasts_the_kernel_and_a_change_of_problem(tmp_path, monkeypatch):
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "notes.ipynb"))
    editor = sheet_of(BEAM, MD)
    send(editor, "boxes", texts={"fem.AB.A": "-41"})
    again = asa.editor(BEAM, MD)
    assert verdicts(again) == {"fem.AB.A": "wrong"}
    again.text.value = asa.dumps(PORTAL)
    assert verdicts(again) == {}
    click(again, "Undo")
    assert verdicts(again) == {"fem.AB.A": "wrong"}


def test_practice_offers_a_problem_for_a_slip_that_recurs(tmp_path, monkeypatch):
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "notes.ipynb"))

    def answer(quiz, sign):
        for path, value in quiz.exercise.answers.items():
            quiz.boxes[path].value = f"{value * (sign if path.startswith('fem') else 1):.4g}"
        quiz.check()

    quiz = asa.practice(MD)
    answer(quiz, -1)
    quiz.check()
    assert "a sign was wrong" not in words(quiz)
    click(quiz, "Next problem")
    answer(quiz, -1)
    quiz = asa.practice(MD)
    assert "On 2 problems, a sign was wrong" in words(quiz)
    click(quiz, "Try one that tests it")
    assert quiz.seed.value > 2
    answer(quiz, 1)
    assert "a sign was wrong" not in words(quiz)


def test_only_a_problem_on_which_a_mistake_shows_exercises_it():
    assert exercises_fault(asa.exercise(MD, 3), Fault("sway-ignored"))
    assert not exercises_fault(asa.exercise(MD, 1), Fault("sway-ignored"))
