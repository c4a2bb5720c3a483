"""The stored notebooks match their sources, and the checks on them can fail."""

import runpy
import shutil
import subprocess
import sys

import nbformat
import pytest

from tests.helpers import ROOT

TOOLS = runpy.run_path(str(ROOT / "notebooks" / "src" / "build.py"))
SOURCES = TOOLS["sources"]()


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
