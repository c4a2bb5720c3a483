"""moodle.xml, read by the rules of Moodle's importer and set against ASA's own marker."""

import base64
import csv
import re
from dataclasses import replace
from html import unescape
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

import asa_core as asa
from asa_core.cli import main
from asa_core.exercises.setting import levels
from asa_core.marking.mistakes import MISTAKES
from asa_core.publish import moodle
from asa_core.syllabus import UNITS
from tests.helpers import refusal
from tests.publish.test_files import contents

# A gap ends at the first }, and an answer at the first ~, that has no backslash before it.
GAP = re.compile(r"\{(?P<weight>\d*):(?P<kind>[A-Z_]+):(?P<answers>.*?)(?<!\\)\}", re.S)
NUMBER = r"-?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
ANSWER = re.compile(rf"(=|%-?[0-9]+%)({NUMBER}):({NUMBER})#(.*)", re.S)


class Answer(NamedTuple):
    percent: int
    value: float
    tolerance: float
    feedback: str


def read_answer(text):
    share, value, tolerance, feedback = ANSWER.fullmatch(text).groups()
    assert not re.search(r"(?<!\\)#", feedback)
    feedback = unescape(feedback).replace(r"\}", "}").replace(r"\#", "#")
    percent = 100 if share == "=" else int(share.strip("%"))
    return Answer(percent, float(value), float(tolerance), feedback)


def gaps(question):
    text = question.findtext("questiontext/text")
    assert not re.search("[{}]", GAP.sub("", text))
    found = []
    for gap in GAP.finditer(text):
        assert (gap["weight"], gap["kind"]) == ("1", "NUMERICAL")
        found.append([read_answer(one) for one in re.split(r"(?<!\\)~", gap["answers"])])
        assert [one.percent for one in found[-1]] == [100] + [0] * (len(found[-1]) - 1)
        assert all(one.tolerance > 0 for one in found[-1])
    return found


def graded(gap, typed):
    return next((one for one in gap if abs(typed - one.value) <= one.tolerance), None)


def imported(exercise):
    (question,) = ElementTree.fromstring(moodle.quiz([moodle.question("A <b>", exercise)]))
    assert question.findtext("name/text") == "A <b>"
    return question


def test_each_sheet_is_a_question_with_the_keys_rows_as_gaps(tmp_path):
    assert main(["worksheet", "kani", "--count", "3", "--out", str(tmp_path), "--moodle"]) == 0
    with (tmp_path / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    quiz = ElementTree.parse(tmp_path / "moodle.xml").getroot()
    assert quiz.tag == "quiz" and [one.get("type") for one in quiz] == ["cloze"] * 3
    for number, question in enumerate(quiz, 1):
        own = [row for row in rows if row["sheet"] == str(number)]
        assert question.findtext("name/text") == f"Kani, sheet {number}"
        assert [gap[0].value for gap in gaps(question)] == [float(row["answer"]) for row in own]
        labels = re.findall(r"<p>([^<]*): \{", question.findtext("questiontext/text"))
        assert labels == [row["figure"] for row in own]
        assert "Rotation factors" in question.findtext("generalfeedback/text")
        for field in (question.find("questiontext"), question.find("generalfeedback")):
            files = field.findall("file")
            shown = re.findall(r'src="([^"]*)"', field.findtext("text"))
            assert shown and shown == [f"@@PLUGINFILE@@/{file.get('name')}" for file in files]
            for file in files:
                assert (file.get("path"), file.get("encoding")) == ("/", "base64")
                assert base64.b64decode(file.text).startswith(b"\x89PNG")


@pytest.mark.parametrize("unit", UNITS)
def test_moodle_marks_as_the_marker_does(unit, monkeypatch):
    monkeypatch.setattr("asa_core.drawing.drawing.Drawing.to_bytes", lambda *_: b"")  # it is slow
    for level in range(1, len(levels(unit)) + 1):
        exercise = asa.exercise(unit, level, seed=5)
        found = dict(zip(exercise.asked, gaps(imported(exercise)), strict=True))
        inside = {path: gap[0].value - 0.99 * gap[0].tolerance for path, gap in found.items()}
        assert exercise.mark(inside).correct
        outside = {path: gap[0].value + 1.01 * gap[0].tolerance for path, gap in found.items()}
        assert not any(mark.correct for mark in exercise.mark(outside).marks)
        for gap in found.values():
            assert [graded(gap, one.value) for one in gap] == gap


def test_a_known_mistake_gets_its_own_feedback():
    exercise = asa.exercise("arches", level=3)
    gap = gaps(imported(exercise))[exercise.asked.index("H")]
    three_hinged = asa.solve(replace(exercise.problem, hinges=3))["H"]
    answer = graded(gap, round(three_hinged, 1))
    assert answer.percent == 0 and MISTAKES["three-hinged-thrust"].mend in answer.feedback

    beam = asa.beam(6, supports=["fixed", "fixed"], loads=[asa.udl(10, "AB")])
    exercise = replace(asa.exercise("moment-distribution"), problem=beam)
    (gap,) = gaps(imported(replace(exercise, asked=["end_moments.AB.B"])))
    assert graded(gap, 30).percent == 100
    assert "wL²/8 is used" in graded(gap, 45).feedback
    assert "opposite sign" in graded(gap, -30).feedback
    assert graded(gap, 37) is None


def test_text_stays_text(monkeypatch):
    awkward = "<b>&amp; ]]> {1:SA:=x} ~ #1 } it's \\"
    name = "opposite-sign-convention"
    monkeypatch.setitem(MISTAKES, name, MISTAKES[name]._replace(mend=awkward))
    exercise = replace(asa.exercise("kani"), question=awkward)
    question = imported(exercise)
    found = gaps(question)
    assert len(found) == len(exercise.asked)
    for markup in (question.findtext("questiontext/text"), found[0][1].feedback):
        assert awkward in unescape(re.sub("<[^>]*>", "", markup))


def test_the_questions_are_replaced_with_their_set(tmp_path):
    def write(folder, **options):
        return contents(asa.worksheet("arches", tmp_path / folder, level=1, **options))

    first = write("a", moodle=True)
    assert write("b", moodle=True) == first
    assert write("a", seed=2, overwrite=True) == write("c", seed=2)

    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "moodle.xml").write_text("<quiz/>")
    assert "moodle.xml' already exists" in refusal(write, "mine", moodle=True)
    assert write("mine", overwrite=True)["moodle.xml"] == b"<quiz/>"
    assert write("mine", moodle=True, overwrite=True) == first
