"""Work outlasts its kernel. Making the same widget again is what a restart and Run All do."""

import json

import pytest

import asa_core as asa
from asa_core.widgets import store
from tests.widgets.helpers import click, use, words


@pytest.fixture(autouse=True)
def notebook(tmp_path, monkeypatch):
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "lesson.ipynb"))


def drawn_on():
    editor = asa.editor("portal", "kani")
    use(editor, "Move", (0, 4), (0, 5))
    return editor


def kept_file(tmp_path):
    (path,) = (tmp_path / ".asa-work" / "lesson").glob("*.json")
    return path


def test_the_problem_comes_back_with_its_undo():
    editor = drawn_on()
    editor.method.value = "stiffness"
    again = asa.editor("portal", "kani")
    assert again.solution.problem == editor.solution.problem and "as you left it" in words(again)
    assert again.solution.method == "stiffness"
    click(again, "Undo")
    assert again.solution.problem == again.form.problem()


def test_a_half_typed_file_and_the_form_come_back():
    editor = asa.editor("beam")
    editor.form.kind.value = "gable"
    editor.form.fields["gable"]["span"].value = "15"
    click(editor, "Add a load")
    editor.text.value += "F = [half"
    again = asa.editor("beam")
    assert again.text.value == editor.text.value and again.form.problem() == editor.form.problem()


def test_practice_comes_back_to_its_problem_its_answers_and_its_hints():
    quiz = asa.practice("kani")
    path = quiz.exercise.asked[0]
    quiz.boxes[path].value = "first"
    quiz.level.value = 2
    click(quiz, "Next problem")
    quiz.boxes[quiz.exercise.asked[0]].value = "-12.5"
    click(quiz, "Give me a hint")
    again = asa.practice(3)
    assert again.exercise.problem == quiz.exercise.problem and "Hint 1" in words(again)
    assert again.boxes[quiz.exercise.asked[0]].value == "-12.5"
    again.level.value = again.seed.value = 1
    assert again.boxes[path].value == "first"
    assert asa.practice("kani", seed=7).seed.value == 7


def test_two_notebooks_keep_their_own_work(tmp_path, monkeypatch):
    first = drawn_on()
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "other.ipynb"))
    second = asa.editor("portal", "kani")
    assert second.solution.problem == second.form.problem()
    use(second, "Hinge", (3, 4))
    use(first, "Couple", (3, 4))
    assert asa.editor("portal", "kani").text.value == second.text.value
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "lesson.ipynb"))
    assert asa.editor("portal", "kani").text.value == first.text.value


def test_two_cells_with_the_same_call_keep_their_own_work(monkeypatch):
    def run(cell):
        monkeypatch.setattr(store, "_cell", lambda: cell)
        return asa.editor("beam")

    for cell in ("one", "two"):
        run(cell).text.value = f"# {cell}"
    assert [run(cell).text.value for cell in ("one", "two")] == ["# one", "# two"]
    assert run("pasted").text.value in ("# one", "# two")


@pytest.mark.parametrize("content", [b"", b"\xff\x00", b"[1]", b'{"format": 1, "work": 3}'])
def test_a_damaged_store_is_set_aside(tmp_path, content):
    drawn_on()
    path = kept_file(tmp_path)
    path.write_bytes(content)
    editor = asa.editor("portal", "kani")
    assert editor.solution and "could not be read" in words(editor)
    assert path.with_suffix(".damaged").read_bytes() == content
    use(editor, "Hinge", (3, 4))
    assert asa.editor("portal", "kani").text.value == editor.text.value


def test_entries_of_the_wrong_kind_are_passed_over(tmp_path):
    drawn_on()
    form = {"kind": "beam", "fields": {"spans": 3, "left end": []}, "loads": [7, [None]]}
    work = {"text": 5, "earlier": [1], "method": "guess", "tab": [], "form": form}
    kept_file(tmp_path).write_text(json.dumps({"format": 1, "work": work}))
    assert asa.editor("portal", "kani").solution.method == "kani"
    kept_file(tmp_path).unlink()
    asa.practice(1).hint()
    work = {"level": 1, "seed": -4, "attempts": {"1 1": {"typed": 3}}}
    kept_file(tmp_path).write_text(json.dumps({"format": 1, "work": work}))
    assert asa.practice(1).seed.value == 1


def test_a_later_format_is_left_as_it_is(tmp_path):
    drawn_on()
    path = kept_file(tmp_path)
    assert json.loads(path.read_text())["format"] == 1
    path.write_text('{"format": 2}')
    assert "Upgrade ASA" in words(drawn_on()) and path.read_text() == '{"format": 2}'


def test_an_unwritable_store_stops_nothing_and_says_so(tmp_path):
    (tmp_path / ".asa-work").write_text("a file is in the way")
    editor = drawn_on()
    assert editor.solution.problem.joints["B"] == (0, 5) and "cannot be written" in words(editor)
    quiz = asa.practice(1)
    click(quiz, "Next problem")
    assert quiz.seed.value == 2 and "cannot be written" in words(quiz)


def test_nothing_is_written_outside_a_notebook_or_before_a_change(tmp_path, monkeypatch):
    asa.editor("portal")
    asa.practice(1)
    monkeypatch.delenv("JPY_SESSION_NAME")
    monkeypatch.chdir(tmp_path)
    drawn_on()
    assert list(tmp_path.iterdir()) == []
