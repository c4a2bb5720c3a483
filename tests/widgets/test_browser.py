"""The course as a student meets it: in a real JupyterLab and a real Voilà."""

import re

import pytest
from playwright.sync_api import expect

import asa_core as asa
from tests.helpers import ROOT
from tests.servers import QUIET_LAB, new_page, open_notebook, run_all, served, set_slider, slider

expect.set_options(timeout=90_000)
NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("[0-9]*.ipynb"))
RAW_LATEX = re.compile(r"\$|\\[a-zA-Z]{2,}")
VISIBLE_PROSE = """() => [
    ...document.querySelectorAll('.jp-RenderedMarkdown, .jp-OutputArea')
].map(node => {
    const copy = node.cloneNode(true);
    copy.querySelectorAll('mjx-container, style').forEach(maths => maths.remove());
    return copy.textContent;
}).join(' ')"""


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    with served(home, "lab", home / "my course", *QUIET_LAB) as address:
        yield address


def assert_reads_properly(page):
    page.wait_for_function(f"!/\\$/.test(({VISIBLE_PROSE})())")
    text = page.evaluate(VISIBLE_PROSE)
    assert not RAW_LATEX.findall(text)
    assert not re.findall(
        r"model not found|Traceback|Error displaying|Loading widget|[−-]0\.00\b(?!\d)", text
    )
    assert (
        page.locator(
            "mjx-merror, .jp-OutputArea [data-mime-type$=stderr], .jp-OutputArea .alert"
        ).count()
        == 0
    )


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_reads_untrusted_then_runs_and_responds(browser, lab, name):
    with open_notebook(browser, lab, name) as page:
        assert (
            page.evaluate("window.jupyterapp.shell.currentWidget.model.cells.get(1).trusted")
            is False
        )
        assert_reads_properly(page)
        pictures = page.locator(".jp-OutputArea img")
        assert pictures.count() >= 3 and pictures.evaluate_all(
            "all => all.every(i => i.naturalWidth > 100)"
        )
        assert page.locator(".jp-OutputArea table").count()
        assert name.startswith("00") or page.locator("details > summary").count() >= 3
        run_all(page)
        explorer = page.locator(".asa-explorer").first
        before = explorer.locator(".asa-picture").inner_text()
        slider(explorer, "span").locator(".noUi-handle").press("ArrowLeft")
        expect(explorer.locator(".asa-picture")).not_to_have_text(before, use_inner_text=True)
        assert_reads_properly(page)


def test_arches_show_the_right_thrust_and_practice_is_marked(browser, lab):
    with open_notebook(browser, lab, "01_arches") as page:
        run_all(page)
        explorer = page.locator(".asa-explorer").first
        expect(explorer).to_contain_text(f"H = {20 * 24**2 // (8 * 5)} kN")
        set_slider(explorer, "rise", 4)
        expect(explorer).to_contain_text(f"H = {20 * 24**2 // (8 * 4)} kN")
        explorer.get_by_role("button", name="Working").click()
        expect(explorer).to_contain_text("Resultant reactions")

        quiz = page.locator(".asa-widget").last
        exercise = asa.exercise("arches")
        (load,), arch = exercise.problem.loads, exercise.problem
        H = load.P * min(load.at, arch.span - load.at) / (2 * arch.rise)
        for typed, verdict in ((1.5 * H, "hinge carries no moment"), (H, "Correct")):
            quiz.get_by_label("Horizontal thrust").fill(f"{typed:.1f}")
            quiz.get_by_role("button", name="Check my answers").click()
            expect(quiz).to_contain_text(verdict)


def test_a_report_needs_no_network_and_fits_a4(browser, tmp_path):
    frame = asa.storeys(
        [6, 5], [4, 3], loads=[asa.udl(20, "A1B1"), asa.point(9, "A2", direction="right")]
    )
    for method in ("moment-distribution", "least-work"):
        path = asa.report(asa.solve(frame, method), tmp_path / f"{method}.html")
        with new_page(browser, path.as_uri(), width=673) as page:
            requests = []
            page.on("request", lambda request, seen=requests: seen.append(request.url))
            page.goto(path.as_uri())
            page.emulate_media(media="print")
            assert page.evaluate("document.documentElement.scrollWidth") <= 673
            assert requests == [path.as_uri()]
