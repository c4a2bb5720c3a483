"""The built site as a student meets it: under a sub-path, with every other request refused.

.ci/site makes what these tests need: a Python with the extra 'site', and a copy of Pyodide.
"""

import json
import os
import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

import asa_core as asa
from tests.conftest import require
from tests.publish.hosting import visit
from tests.publish.test_files import contents
from tests.servers import run_all, set_slider

expect.set_options(timeout=90_000)
NOTEBOOK = "window.jupyterapp?.shell.currentWidget"
TYPED = """title = "Typed <by> me"
kind = "arch"
loads = [{ type = "udl", w = 14 }]

[arch]
span = 30
rise = 7
hinges = 3
"""


def build(folder, *options):
    python = os.environ.get("ASA_SITE_PYTHON")
    require(python, "JupyterLite (see .ci/site)")
    subprocess.run([python, "-m", "asa_core", "site", folder, *options], check=True)
    return folder


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    pyodide = os.environ.get("ASA_PYODIDE")
    require(pyodide, "Pyodide (see .ci/site)")
    return build(tmp_path_factory.mktemp("site") / "my site", "--pyodide", pyodide)


def wait_for_kernel(page):
    page.wait_for_function(
        f"{NOTEBOOK}?.context?.isReady && "
        f"{NOTEBOOK}.sessionContext.session?.kernel?.status == 'idle'"
    )


def open_live(page, lesson):
    page.get_by_role("link", name=lesson).click()
    page.get_by_role("link", name="Open the live notebook").first.click()
    wait_for_kernel(page)


def run_cell(page, words):
    """Run the first cell of code that holds some words."""
    page.evaluate(
        f"""async words => {{
            const notebook = {NOTEBOOK}.content;
            notebook.deselectAll();
            notebook.activeCellIndex = notebook.widgets.findIndex(
                ({{model}}) => model.type == 'code' && model.sharedModel.source.includes(words));
            await window.jupyterapp.commands.execute('notebook:run-cell');
        }}""",
        words,
    )


def printed(page, code):
    """What some code writes, as output or as an error, in the notebook's kernel."""
    return page.evaluate(
        f"""async code => {{
            const run = {NOTEBOOK}.sessionContext.session.kernel.requestExecute({{code}});
            let text = '';
            run.onIOPub = ({{content}}) => {{ text += content.text ?? content.evalue ?? ''; }};
            await run.done;
            return text.trim();
        }}""",
        code,
    )


def complaints(page):
    cells = page.evaluate(f"{NOTEBOOK}.model.toJSON().cells")
    outputs = (output for cell in cells for output in cell.get("outputs", []))
    return [one for one in outputs if one["output_type"] == "error" or one.get("name") == "stderr"]


def test_a_lesson_runs_responds_and_keeps_a_typed_problem(browser, site):
    with visit(browser, site) as (host, page):
        open_live(page, "01 Arches")  # it has the most to download
        run_all(page)
        assert complaints(page) == []
        explorer = page.locator(".asa-explorer").first
        set_slider(explorer, "rise", 4)
        expect(explorer).to_contain_text(f"H = {20 * 24**2 // (8 * 4)} kN")
        assert 20 < host.megabytes() <= 35

        quiz = page.locator(".asa-widget", has_text="Check my answers").last
        answer = f"{asa.exercise('arches').answers['H']:.1f}"
        quiz.get_by_label("Horizontal thrust").fill(answer)
        quiz.get_by_role("button", name="Check my answers").click()
        expect(quiz).to_contain_text("Correct")

        editor = page.locator(".asa-editor").last
        editor.get_by_role("button", name="File", exact=True).click()
        editor.locator("textarea").fill(TYPED)
        thrust = f"H = {14 * 30**2 // (8 * 7)} kN"
        expect(editor).to_contain_text(thrust)

        page.on("dialog", lambda leaving: leaving.accept())
        page.reload()
        wait_for_kernel(page)
        run_cell(page, "import asa_core")
        run_cell(page, "asa.practice(")
        expect(quiz.get_by_label("Horizontal thrust")).to_have_value(answer)
        run_cell(page, "asa.editor(")
        expect(editor.locator("textarea")).to_have_value(TYPED)
        expect(editor).to_contain_text(thrust)

        editor.get_by_role("button", name="Save", exact=True).click()
        expect(editor).to_contain_text("Saved my-problem.toml")
        page.goto(host.address)
        page.get_by_role("link", name="your files").click()
        page.get_by_text("my-problem.toml").click(button="right")
        with page.expect_download() as download:
            page.get_by_role("menuitem", name="Download", exact=True).click()
        assert download.value.path().read_text() == TYPED
        assert host.asked_elsewhere == []


def test_a_large_package_is_fetched_when_it_is_first_needed(browser, site):
    building = "asa.storeys([6] * 3, [3] * 4, loads=[asa.point(10, 'A4', direction='right')])"
    base_shear = "sum(one['Fx'] for one in asa.solve(building).to_dict()['reactions'].values())"
    in_letters = "asa.arch('L', 'h', loads=[asa.udl('w')], symbols={'L': 9, 'h': 2, 'w': 1})"
    uses = {
        "pint": ("round(asa.arch('1 furlong', 8).span, 3)", "201.168"),
        "sympy": (f"asa.solve({in_letters}).exact('H')", "L**2*w/(8*h)"),
        "matplotlib": ("asa.draw(building).to_bytes('png')[1:4]", "b'PNG'"),
    }
    with visit(browser, site) as (host, page):
        open_live(page, "start here")
        start = f"import asa_core as asa; building = {building}; display(asa.explore('arches'))"
        assert printed(page, f"{start}; print(round({base_shear}, 6))") == "-10.0"
        page.context.route("**/pint-*", lambda route: route.abort())
        assert printed(page, uses["pint"][0]).startswith("This needs the package pint")
        page.context.unroute("**/pint-*")
        for package, (code, result) in uses.items():
            assert not host.has_sent(package)
            assert printed(page, f"print({code})") == result
            assert host.has_sent(package)
        assert not host.has_sent("scipy")
        long_beam = "asa.solve(asa.beam([4] * 400, loads=[asa.udl(3, 'AB')])).method"
        assert "import scipy" in printed(page, f"print({long_beam})")
        assert printed(page, f"import scipy; print({long_beam})") == "direct"
        assert host.asked_elsewhere == []


def test_a_site_with_no_pyodide_replaces_one_that_had_it(site, tmp_path):
    folder = shutil.copytree(site, tmp_path / "site")
    (folder / "CNAME").write_text("mine")
    (folder / "live" / "notes.txt").write_text("mine")
    files = contents(build(folder, "--overwrite"))
    assert files["CNAME"] == files["live/notes.txt"] == b"mine"
    assert not (folder / "live" / "static" / "pyodide").exists()
    course = json.loads(files["live/course/course.json"])
    assert re.fullmatch(r"https://.*/v0\.27\.\d+/full/pyodide\.js", course["pyodide"])
    assert all(f"live/course/{one['file_name']}" in files for one in course["packages"].values())
