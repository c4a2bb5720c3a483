import json
import os
import re
import signal
import subprocess
import sys
import time
import tomllib
from contextlib import suppress
from pathlib import Path

import pytest
from playwright.sync_api import expect

from asa_core.cli import main
from asa_core.console import spell_what_cannot_be_shown
from asa_core.course import copy_course
from tests import servers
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


def test_a_report_that_is_only_a_figure_still_warns(tmp_path, capsys):
    problem = DATA / "typed" / "rafter-rounded-joint.toml"
    assert main(["report", str(problem), "-o", str(tmp_path / "figure.svg")]) == 0
    assert capsys.readouterr().out.startswith("Warning: ")


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", str(DATA / "bad" / "hinge-mechanism.toml")],
        ["solve", "no such file.toml"],
        ["solve", PORTAL, "--method", "kanni"],
        ["solve", PORTAL, "--cycles", "2"],
        ["report", PORTAL, "-o", PORTAL],
        ["worksheet", "bridges", "--out", "unused"],
        ["worksheet", "kani", "--out", "unused", "--level", "9"],
        ["demo", "bridges"],
        ["lab", "--copyonly", "unused"],
        ["lab", "--browser"],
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


def test_a_power_of_ten_keeps_its_meaning_in_ascii():
    spell_what_cannot_be_shown()
    text = "2×10⁸ ÷ 1.2×10⁻¹² kN·m²"
    assert text.encode("ascii", "asa.spell") == b"2x10^8 / 1.2x10^-12 kN.m^2"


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


@pytest.fixture
def home(tmp_path, monkeypatch):
    """An empty home folder, and a different empty folder to work in."""
    for name in ("home", "work"):
        (tmp_path / name).mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path / "work")
    return tmp_path / "home"


def test_every_path_may_start_at_home(home):
    (home / "p.toml").write_bytes((ROOT / PORTAL).read_bytes())
    assert main(["report", "~/p.toml", "--out=~/p.html"]) == 0
    assert main(["report", "~/p.toml", "--out=~/p.svg"]) == 0
    assert main(["worksheet", "1", "--out=~/week"]) == 0
    assert main(["lab", "~/course", "--copy-only"]) == 0
    assert {"p.html", "p.svg", "week", "course"} <= {path.name for path in home.iterdir()}
    assert not any(Path().iterdir())


@pytest.mark.parametrize(
    ("words", "folder", "options"),
    [
        (["--browser", "firefox"], "asa-course", ["--browser=firefox"]),
        (["--browser=firefox %s"], "asa-course", ["--browser=firefox %s"]),
        (["--no-browser", "~/mine"], "mine", ["--no-browser"]),
        (["--ip", "127.0.0.1", "~/mine", "--port", "9"], "mine", ["--port=9", "--ip=127.0.0.1"]),
        (["--ServerApp.base_url", "x", "-y", "~/mine"], "mine", ["--ServerApp.base_url=x", "-y"]),
    ],
)
def test_an_options_value_is_not_taken_for_the_folder(home, monkeypatch, words, folder, options):
    opened = []
    monkeypatch.setattr("asa_core.servers.open_lab", lambda *arguments: opened.append(arguments))
    assert main(["lab", *words]) == 0
    assert opened == [(home / folder, options)]
    assert not any(Path().iterdir())


def test_an_options_value_is_not_taken_for_the_unit(monkeypatch):
    opened = []
    monkeypatch.setattr("asa_core.servers.open_demo", lambda *arguments: opened.append(arguments))
    assert main(["demo", "--browser", "firefox", "kani"]) == 0
    assert opened == [("kani", ["--Voila.browser=firefox"])]


def test_control_characters_do_not_reach_the_terminal(home, capsys):
    nasty = "\x1b[2J\x07\r\x9b\u202e"
    in_toml = json.dumps(nasty)
    text = (ROOT / PORTAL).read_text(encoding="utf-8")
    (home / "support.toml").write_text(text.replace('"pin"', in_toml), encoding="utf-8")
    (home / "title.toml").write_text(re.sub("title = .*", lambda _: f"title = {in_toml}", text))
    for words in (
        ["solve", "~/support.toml"],
        ["solve", "~/title.toml"],
        ["solve", nasty],
        ["solve", PORTAL, "--method", nasty],
        ["solve", PORTAL, nasty],
        ["report", PORTAL, "-o", f"{nasty}.html"],
        ["lab", nasty, "--copy-only"],
    ):
        with suppress(SystemExit):
            main(words)
        printed = "".join(capsys.readouterr())
        assert printed and not set(printed) & set(nasty.replace("[2J", "")), words


@pytest.mark.skipif(os.name == "nt", reason="Windows has no pseudo-terminals")
def test_one_ctrl_c_leaves_the_lab_asking(tmp_path):
    import pexpect

    command = [
        "-m",
        "asa_core",
        "lab",
        str(tmp_path / "course"),
        *servers.QUIET_LAB,
        f"--port={servers.free_port()}",
    ]
    variables = os.environ | servers.fresh_profile(tmp_path)
    with pexpect.spawn(sys.executable, command, env=variables, timeout=120) as lab:
        lab.expect("is running at")
        for answer, reply in (("n", "resuming"), ("y", "Shutdown confirmed")):
            time.sleep(1)  # Jupyter listens for Ctrl-C again only after it has replied
            lab.sendintr()
            lab.expect(r"Shut ?down this Jupyter server")
            lab.sendline(answer)
            lab.expect(reply)
        lab.expect(pexpect.EOF)
        assert b"Traceback" not in lab.before and lab.wait() == 0


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_an_interrupted_worksheet_changes_nothing_and_prints_no_traceback(tmp_path):
    assert main(["worksheet", "kani", "--count", "2", "--out", str(tmp_path)]) == 0
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    words = ["worksheet", "kani", "--count=900", "--seed=2", "--overwrite", f"--out={tmp_path}"]
    with subprocess.Popen(
        [sys.executable, "-m", "asa_core", *words],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        printed = b""
        while not re.search(rb"[3-9]/900", printed) and run.poll() is None:
            printed += run.stderr.read1()
        run.send_signal(signal.SIGINT)
        printed += run.stderr.read()
    assert run.returncode == 130 and b"Traceback" not in printed
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before


def test_the_demo_asks_for_nothing_beyond_its_own_server(browser, tmp_path):
    with (
        servers.served(tmp_path, "demo", "--no-browser") as address,
        servers.new_page(browser, address) as page,
    ):
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(address)
        expect(page.locator(".asa-picture svg").first).to_be_visible(timeout=120_000)
        page.wait_for_load_state("networkidle")
        assert page.goto(f"{address}/voila/render/missing.ipynb").status in (403, 404)
        assert [url for url in asked if not url.startswith((address, "data:", "blob:"))] == []


def test_the_wheel_takes_each_notebook_and_nothing_else_from_their_folder():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    taken = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    names = {source.stem for source in (ROOT / "notebooks" / "src").glob("*.py")} - {"build"}
    assert taken == {f"notebooks/{n}.ipynb": f"asa_core/notebooks/{n}.ipynb" for n in names}
