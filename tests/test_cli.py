import json
import os
import subprocess
import sys

import pytest

from asa_core.cli import main
from asa_core.course import copy_course
from tests.helpers import DATA, ROOT

PORTAL = str(ROOT / "asa_core" / "examples" / "frame-unequal-legs.toml")


def test_solve_prints_working_or_json(capsys):
    assert main(["solve", PORTAL, "--method", "moment-distribution"]) == 0
    assert "Sway correction" in capsys.readouterr().out
    assert (
        main(["solve", "beam-three-span-fixed", "--method", "kani", "--cycles", "1", "--json"]) == 0
    )
    assert json.loads(capsys.readouterr().out)["end_moments"]["AB"]["A"] == pytest.approx(
        0.357, abs=5e-4
    )


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", str(DATA / "bad" / "hinge-mechanism.toml")],
        ["solve", "no such file.toml"],
        ["solve", PORTAL, "--method", "kanni"],
        ["solve", PORTAL, "--cycles", "2"],
        ["report", PORTAL, "-o", PORTAL],
        ["worksheet", "bridges", "--out", "unused"],
        ["demo", "bridges"],
    ],
)
def test_bad_input_gives_status_2_and_one_message(arguments, capsys):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert out == "" and err.count("\n") == 1


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_console_that_is_not_utf8(encoding):
    command = [sys.executable, "-m", "asa_core", "solve", PORTAL, "--method", "slope-deflection"]
    text = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": encoding}).decode(
        encoding
    )
    assert "theta_B = " in text and "-13.006" in text and "?" not in text


def test_report_worksheet_and_examples(tmp_path, capsys):
    assert main(["report", PORTAL, "--method", "kani", "-o", str(tmp_path / "a.html")]) == 0
    assert "Rotation factors" in (tmp_path / "a.html").read_text(encoding="utf-8")
    assert main(["worksheet", "3", "--count", "2", "--out", str(tmp_path / "sheets")]) == 0
    assert "2/2" in capsys.readouterr().err
    assert main(["examples", "beam-propped"]) == 0
    assert "[supports]" in capsys.readouterr().out


def test_an_upgrade_keeps_what_the_student_changed(tmp_path):
    package, folder = tmp_path / "package", tmp_path / "my course"
    package.mkdir()

    def release(version):
        for name in ("01_a", "02_b", "03_c"):
            (package / f"{name}.ipynb").write_text(f"{name} {version}")
        return copy_course(folder, package)

    release(1)
    (folder / "01_a.ipynb").write_text("my notes")
    (folder / "03_c.ipynb").unlink()
    assert release(1) == []
    (note,) = release(2)
    assert "Kept your 01_a.ipynb" in note and release(2) == []
    (folder / ".asa-course.json").write_text("damaged")
    release(2)
    assert sorted(path.read_text() for path in folder.glob("*.ipynb")) == [
        "01_a 2",
        "02_b 2",
        "03_c 2",
        "my notes",
    ]
    assert (folder / "01_a.ipynb").read_text() == "my notes"
