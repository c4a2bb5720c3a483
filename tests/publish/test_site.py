"""The parts of the site that need no JupyterLite: its pages, its packages and its refusals."""

import hashlib
import json
import re
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import nbformat
import pytest
from IPython.core.events import EventManager, available_events
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import asa_core as asa
from asa_core.cli import main
from asa_core.publish.site import build, kernel
from asa_core.publish.site.packages import write_packages
from asa_core.publish.site.pages import write_pages
from asa_core.publish.site.pyodide import PyodideCopy
from tests.helpers import ROOT, refusal
from tests.publish.hosting import visit
from tests.publish.test_files import contents

LESSONS = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
PROSE = "all => all.map(one => one.textContent).join(' ')"


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    write_pages(folder, LESSONS)
    return folder


def test_the_front_page_is_light_and_leads_to_lessons_that_read_on_a_phone(browser, pages):
    with visit(browser, pages, width=390) as (host, page):
        assert host.megabytes() < 0.02
        links = page.locator(".lessons li > a").evaluate_all("all => all.map(one => one.href)")
        assert links == [f"{host.address}{path.stem}.html" for path in LESSONS]
        for link, path in zip(links, LESSONS):
            page.goto(link)
            text = page.locator(".prose, .output").evaluate_all(PROSE)
            assert not re.findall(r"\$|\\[a-zA-Z]+|\*\*|bring it to life", text)
            maths = page.locator("math").evaluate_all(PROSE)
            assert maths and "&" not in maths and not page.locator("script").count()
            assert page.evaluate("document.documentElement.scrollWidth") <= 390
            widths = page.evaluate("[...document.images].map(one => one.naturalWidth)")
            assert len(widths) >= 3 and min(widths) > 100
            targets = page.locator("a").evaluate_all("all => all.map(a => a.href.split('#')[0])")
            live = f"{host.address}live/notebooks/index.html?path={path.name}"
            assert set(targets) - {*links, f"{host.address}index.html"} == {live}
        assert pages / "maths.woff" in host.sent and host.asked_elsewhere == []


def test_a_page_has_text_maths_and_stills_but_no_answers(tmp_path, monkeypatch):
    shown = new_output("stream", text="<b>$1 and $2</b>")
    widget = []
    monkeypatch.setattr(
        "asa_core.widgets.base.display",
        lambda data, raw: widget.append(new_output("display_data", data)),
    )
    asa.explore(1)._ipython_display_()
    cells = [
        new_markdown_cell("# A <i> & B\n\n`$a$` is $a < b$.\n\n$$x = 1 \\qquad y = \\sin x$$"),
        new_code_cell("print('<script>')", outputs=[shown]),
        new_code_cell("asa.explore(1)", outputs=widget),
        new_code_cell("assert answer == 42", metadata={"tags": ["quoted"]}),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "01_a.ipynb")
    write_pages(tmp_path, [tmp_path / "01_a.ipynb"])
    page = (tmp_path / "01_a.html").read_text(encoding="utf-8")
    assert "<title>A &lt;i&gt; &amp; B</title>" in page and "<code>$a$</code>" in page
    assert "&lt;b&gt;$1 and $2" in page and "<script>" not in page and "answer ==" not in page
    assert page.count("<img") == page.count("This is a still") == 1
    assert re.findall(r'display="(\w+)"', page) == ["inline", "block", "block"]


def test_the_packed_copies_work_and_name_nothing_of_this_machine(tmp_path):
    packages = write_packages(tmp_path)
    assert {"ipywidgets", "anywidget"} <= set(packages["asa-courseware"]["depends"])
    assert {"sympy", "pint"} <= packages.keys() - set(packages["asa-courseware"]["depends"])
    for package in packages.values():
        with zipfile.ZipFile(tmp_path / package["file_name"]) as archive:
            assert not [name for name in archive.namelist() if name.endswith((".so", ".pyc"))]
            archive.extractall(tmp_path / "unpacked")
    assert not any(bytes(ROOT) in file for file in contents(tmp_path / "unpacked").values())
    program = (
        "import asa_core as asa, anywidget, pint, sympy\n"
        "assert all('unpacked' in one.__file__ for one in (asa, anywidget, pint, sympy))\n"
        "print(asa.solve(asa.example('arch-2h-quarter-point')).exact('H'))"
    )
    exact = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path / "unpacked")
    assert exact.strip() == b"7125/128"


def test_a_student_is_told_once_if_the_browser_keeps_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(kernel, "_KEPT", tmp_path / "no drive" / "kept-work")
    shell = SimpleNamespace(events=EventManager(None, available_events))
    kernel._keep_work(shell)
    for _ in range(2):
        shell.events.trigger("pre_run_cell", None)
    assert capsys.readouterr().err.count("not being kept") == 1


@pytest.fixture
def pyodide(tmp_path):
    """A folder in the shape of a release."""
    folder = tmp_path / "pyodide"
    folder.mkdir()
    names = ("numpy", "matplotlib", "ipython", "traitlets", "micropip", "sqlite3", "a-b", "pandas")
    packages = {}
    for name in names:
        (folder / f"{name}.whl").write_text(name)
        digest = hashlib.sha256(name.encode()).hexdigest()
        packages[name] = {"file_name": f"{name}.whl", "sha256": digest, "depends": []}
    packages["ipython"]["depends"] = ["A_b", "traitlets"]
    lock = {"info": {"version": "0.27.7"}, "packages": packages}
    (folder / "pyodide-lock.json").write_text(json.dumps(lock))
    for name in ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip"):
        (folder / name).touch()
    return folder


def test_only_what_the_course_needs_is_bundled(pyodide, tmp_path):
    PyodideCopy(pyodide).bundle(tmp_path / "bundled")
    bundled = contents(tmp_path / "bundled")
    assert contents(pyodide).keys() - bundled.keys() == {"pandas.whl"}
    assert "pandas" not in json.loads(bundled["pyodide-lock.json"])["packages"]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("pyodide.asm.wasm", None, "has no pyodide.asm.wasm"),
        ("a-b.whl", None, "has no a-b.whl"),
        ("numpy.whl", "cut short", "numpy.whl is not the file"),
        ("pyodide-lock.json", "[1", "is damaged"),
        ("pyodide-lock.json", '{"info": {"version": "0.29.0"}}', "is version 0.29.0"),
        ("pyodide-lock.json", '{"info": {"version": "0.27.1"}, "packages": {}}', "list 'numpy'"),
    ],
)
def test_an_unfit_pyodide_is_refused(pyodide, tmp_path, capsys, name, text, cause):
    (pyodide / name).unlink()
    if text:
        (pyodide / name).write_text(text)
    assert main(["site", str(tmp_path / "out"), "--pyodide", str(pyodide)]) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / "out").exists()


def test_the_missing_extra_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "jupyterlite_core", None)
    assert main(["site", str(tmp_path)]) == 2
    assert "--extra site" in capsys.readouterr().err and contents(tmp_path) == {}


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a site of one lesson, with the named files in the place of JupyterLite's."""
    nbformat.write(new_notebook(cells=[new_markdown_cell("# A")]), tmp_path / "01_a.ipynb")
    monkeypatch.setattr(build, "_require_extra", lambda: None)

    def write_with(*names, overwrite=False):
        def write_live(folder, *_):
            for name in names:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_text("ours")

        monkeypatch.setattr("asa_core.publish.site.live.write_live", write_live)
        return build.write_site(tmp_path / "out", tmp_path, pyodide=None, overwrite=overwrite)

    return write_with


def test_a_site_is_replaced_only_when_asked_and_other_files_are_kept(write):
    folder = write("old/a.js", "b.js")
    (folder / "live" / "c.js").write_text("mine")
    before = contents(folder)
    assert "already exists" in refusal(write, "b.js")
    assert "Cannot write" in refusal(write, "b.js", "c.js/inside", overwrite=True)
    assert contents(folder) == before
    write("b.js", overwrite=True)
    assert contents(folder / "live") == {"b.js": b"ours", "c.js": b"mine"}
    assert not (folder / "live" / "old").exists()


def test_nothing_is_written_if_one_file_is_in_the_way(write, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "site.css").write_text("mine")
    assert "site.css' already exists" in refusal(write)
    assert contents(tmp_path / "out") == {"site.css": b"mine"}


@pytest.mark.parametrize("record", ['{"files": ["../01_a.ipynb"]}', '{"files": [1]}', "[", "[]"])
def test_a_damaged_record_removes_nothing(write, tmp_path, record):
    (write() / ".asa-site.json").write_text(record)
    write(overwrite=True)
    assert (tmp_path / "01_a.ipynb").exists()
