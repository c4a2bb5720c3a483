"""No file is lost or half written, alone or in a set."""

import os
import signal
from pathlib import Path

import pytest

import asa_core as asa
from asa_core.files import write_file
from asa_core.publish.file_sets import replace_set
from tests.helpers import refusal, solved

posix = pytest.mark.skipif(os.name == "nt", reason="Windows has other permissions and links")


def contents(folder):
    files = filter(Path.is_file, folder.rglob("*"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def write_alone(path, text):
    write_file(path, text, overwrite=True)


def write_in_a_set(path, text):
    replace_set(path.parent, [(path, text)])


@posix
@pytest.mark.parametrize("write", [write_alone, write_in_a_set])
def test_overwriting_keeps_the_mode_and_the_link(tmp_path, write):
    real = tmp_path / "elsewhere" / "real"
    write(real, "old")
    real.chmod(0o640)
    link = tmp_path / "link"
    link.symlink_to(real)
    write(link, "new")
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o640
    assert contents(tmp_path) == {"link": b"new", "elsewhere/real": b"new"}


@posix
@pytest.mark.parametrize("write", [write_alone, write_in_a_set])
def test_only_a_file_is_overwritten(tmp_path, write):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "folder").mkdir()
    (tmp_path / "loop").symlink_to("loop")
    for name in ("pipe", "folder", "loop", "pipe/below", "nul\0"):
        assert "Cannot write" in refusal(write, tmp_path / name, "new")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["folder", "loop", "pipe"]
    assert (tmp_path / "pipe").is_fifo()


def test_a_smaller_set_leaves_no_stale_sheets_and_keeps_other_files(tmp_path):
    folder = asa.worksheet("arches", tmp_path / "week", count=4, level=1)
    mine = {
        "notes.txt": b"mine",
        "sheets/sheet-009.html": b"<h1>Extra, sheet 9</h1>",
        "sheets/sheet-020.html": (folder / "sheets" / "sheet-001.html").read_bytes(),
        "solutions/solution-004 copy.html": (folder / "solutions/solution-004.html").read_bytes(),
    }
    for name, content in mine.items():
        (folder / name).write_bytes(content)
    asa.worksheet("kani", folder, count=2, level=1, overwrite=True)
    fresh = asa.worksheet("kani", tmp_path / "fresh", count=2, level=1)
    assert contents(folder) == contents(fresh) | mine


def test_a_sheet_from_the_first_release_is_known_for_one(tmp_path):
    old = tmp_path / "sheets" / "sheet-007.html"
    old.parent.mkdir()
    old.write_text('<body><div class="asa"><h1>Moment distribution, sheet 7</h1>\n<p>Name')
    assert "sheet-007.html' already exists" in refusal(asa.worksheet, "arches", tmp_path)
    asa.worksheet("arches", tmp_path, overwrite=True)
    assert not old.exists()


OLD = {"a/1": b"old", "a/2": b"old", "key": b"old"}
NEW = {"a/1": b"new", "b/1": b"new", "key": b"new"}


def replace_with_a_hitch(folder, monkeypatch, move, hitch):
    """Replace OLD by NEW, with something happening just before one of the files is moved."""
    replace_set(folder, [(folder / name, content) for name, content in OLD.items()])
    moves = iter(range(100))
    usual = Path.replace

    def replace(source, target):
        if next(moves) == move:
            hitch()
        return usual(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    new = [(folder / name, content) for name, content in NEW.items()]
    replace_set(folder, new, [folder / name for name in OLD])


@pytest.mark.parametrize("move", range(6))
def test_a_failure_at_any_move_restores_the_old_set(tmp_path, monkeypatch, move):
    def fail():
        seen = {name: text for name, text in contents(tmp_path).items() if ".tmp" not in name}
        assert seen == OLD or "key" not in seen  # which is what a power cut would leave
        raise PermissionError(13, "It is open in another program")

    assert "another program" in refusal(replace_with_a_hitch, tmp_path, monkeypatch, move, fail)
    assert contents(tmp_path) == OLD


@pytest.mark.parametrize("move", range(6))
def test_ctrl_c_at_any_move_waits_for_the_new_set(tmp_path, monkeypatch, move):
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            replace_with_a_hitch(
                tmp_path, monkeypatch, move, lambda: signal.raise_signal(signal.SIGINT)
            )
    finally:
        signal.signal(signal.SIGINT, usual)
    assert contents(tmp_path) == NEW


def test_misuse_is_refused(tmp_path):
    solution = solved("beam-propped")
    path = tmp_path / "a.html"
    assert "asa.solve" in refusal(asa.report, solution.problem, path)
    refusal(asa.report, path, solution)
    refusal(asa.report, solution, path, overwrite="no")
    refusal(asa.worksheet, tmp_path, "kani")
    refusal(asa.worksheet, solution, tmp_path)
    for wrong in (None, 30, [path]):
        refusal(asa.report, solution, wrong)
        refusal(asa.worksheet, "kani", wrong)
    for option in ("count", "seed", "level", "overwrite"):
        refusal(asa.worksheet, "kani", tmp_path, **{option: "many"})
    assert contents(tmp_path) == {}
