"""The lessons keep their shape, stored notebooks match their sources, and the checks can fail."""

import re
import runpy
import shutil
import subprocess
import sys

import jupytext
import nbformat
import pytest

from tests.helpers import ROOT

TOOLS = runpy.run_path(str(ROOT / "notebooks" / "src" / "build.py"))
SOURCES = TOOLS["sources"]()
UNITS = [source for source in SOURCES if re.match("0[1-9]_", source.stem)]
EXAMINED = UNITS[:5]
HIDDEN = re.compile(r"<details>\n<summary>[^<]+</summary>\n\n\S.*?\n\n</details>", re.S)


def sections(source):
    """Each second-level heading, with the cells from it to the next."""
    found = {}
    for cell in jupytext.read(source, fmt="py:percent").cells:
        if cell.cell_type == "markdown" and cell.source.startswith("## "):
            found[cell.source.splitlines()[0].removeprefix("## ")] = []
        if found:
            next(reversed(found.values())).append(cell)
    return found


def lessons(source):
    found = {title: cells for title, cells in sections(source).items() if "Lesson" in title}
    assert len(found) >= 2
    return found


def prose(cells):
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def questions(cells, label):
    """The questions' labels in order, having checked that each has one hidden answer."""
    _, *parts = re.split(rf"^\*\*({label})\.\*\* ", prose(cells), flags=re.M)
    for name, text in zip(parts[::2], parts[1::2]):
        assert len(HIDDEN.findall(text)) == 1, name
    return parts[::2]


def check_of(cells):
    """The code of the hidden cell that closes a lesson or a paper."""
    assert cells[-1].metadata.get("tags") == ["quoted"]
    assert re.search(r"\b(assert |agree\(|same\()", cells[-1].source)
    return cells[-1].source


@pytest.mark.parametrize("source", UNITS, ids=lambda path: path.stem)
def test_a_lesson_has_three_exercises_with_checked_solutions(source):
    for number, (title, cells) in enumerate(lessons(source).items(), 1):
        assert title.startswith(f"Lesson {number}. ")
        found = questions(cells, r"Exercise [\d.]+\d")
        assert len(found) >= 3, title
        assert found == [f"Exercise {number}.{n}" for n in range(1, len(found) + 1)]
        check_of(cells)


@pytest.mark.parametrize("source", UNITS, ids=lambda path: path.stem)
def test_a_lesson_is_one_sitting_long_and_asks_for_a_prediction(source):
    for title, cells in lessons(source).items():
        teaching = prose(cells).split("### Exercises")[0]
        words = [word for word in teaching.split() if re.search(r"\w", word)]
        assert 600 <= len(words) <= 1200, title
        assert HIDDEN.search(teaching.partition("**Predict")[2]), title


@pytest.mark.parametrize("source", EXAMINED, ids=lambda path: path.stem)
def test_a_unit_ends_with_a_paper(source):
    title, cells = sections(source).popitem()
    assert title == "Examination paper"
    short, long = [f"A{n}" for n in range(1, 11)], [f"B{n}" for n in range(1, 5)]
    assert questions(cells, r"[AB]\d+") == short + long
    assert re.search(r"\*\*B\d\.\*\* Work in letters", prose(cells))
    assert ".exact(" in check_of(cells)


@pytest.mark.parametrize("source", UNITS, ids=lambda path: path.stem)
def test_the_exercises_that_a_unit_cites_exist(source):
    text = prose(jupytext.read(source, fmt="py:percent").cells)
    for name in re.findall(r"Exercise \d+\.\d+", text):
        assert f"**{name}.**" in text


@pytest.mark.parametrize("source", UNITS, ids=lambda path: path.stem)
def test_a_stored_notebook_stays_small(source):
    assert TOOLS["built"](source).stat().st_size < 3e6


def test_every_notebook_has_a_source():
    assert [s.stem for s in SOURCES] == sorted(p.stem for p in (ROOT / "notebooks").glob("*.ipynb"))


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.stem)
def test_in_step_and_readable_before_it_is_run(source):
    assert TOOLS["faults"](source) == []
    assert TOOLS["WIDGET_VIEW"] not in TOOLS["built"](source).read_text(encoding="utf-8")


@pytest.fixture
def source(tmp_path):
    """A private copy of the first notebook and its source."""
    (tmp_path / "src").mkdir()
    shutil.copy(TOOLS["built"](SOURCES[0]), tmp_path)
    shutil.copy(SOURCES[0], tmp_path / "src")
    return tmp_path / "src" / SOURCES[0].name


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_an_edited_source_is_caught(source):
    replace_in(source, "w = 60", "w = 61")
    assert "out of step" in TOOLS["faults"](source)[0]


def test_an_unexecuted_cell_is_caught(source):
    notebook = nbformat.read(TOOLS["built"](source), as_version=4)
    next(cell for cell in notebook.cells if cell.cell_type == "code").execution_count = None
    nbformat.write(notebook, TOOLS["built"](source))
    assert "unexecuted" in TOOLS["faults"](source)[0]


@pytest.mark.parametrize(
    ("old", "new"), [("−85.94", "−85.95"), ("M_AB = −85.94 kN", "M_AB = −85.95 kN")]
)
def test_a_changed_stored_number_fails_nbval(source, old, new):
    """Once in a worked table, and once in an explorer's text, with the project's own settings."""
    replace_in(TOOLS["built"](source), old, new)
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-c",
        "pyproject.toml",
        "-n0",
        "-p",
        "no:cacheprovider",
        str(TOOLS["built"](source)),
    ]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace")
    assert run.returncode == 1 and "mismatch" in run.stdout and " passed" in run.stdout
