"""The workbench under a real mouse, finger and keyboard, on a laptop, a projector and a phone."""

import re

import pytest
from playwright.sync_api import expect

import asa_core as asa
from asa_core.drawing.lettering import short
from asa_core.syllabus import UNITS
from tests.servers import (
    QUIET_LAB,
    new_page,
    open_notebook,
    restart_kernel,
    run_all,
    served,
    set_slider,
    slider,
    wait_for_kernel,
    write_notebook,
)

expect.set_options(timeout=90_000)

# Whether Python has drawn for the room that the browser gives: each figure is at its true size.
IS_FITTED = """() => [...document.querySelectorAll('[data-measure]')].every(pane => {
    const figure = pane.querySelector('svg');
    if (!pane.clientWidth || !figure) return true;
    const zoom = parseFloat(getComputedStyle(pane).fontSize) / 14;
    const ratio = figure.getScreenCTM().a / zoom;
    return ratio > 0.995 && ratio < 1.02;
})"""
OUTSIDE = """([parts, frame]) => {
    const room = document.querySelector(frame).getBoundingClientRect();
    return [...document.querySelectorAll(parts)].filter(part => {
        const box = part.getBoundingClientRect();
        return box.width && (box.left < room.left - 1 || box.right > room.right + 1
            || box.top < room.top - 1 || box.bottom > room.bottom + 1);
    }).map(part => part.className + part.textContent.slice(0, 30));
}"""
SMALLEST_NUMBER = """() => Math.min(
    ...[...document.querySelectorAll('.asa-screen svg text:not([font-weight=bold])')]
        .filter(text => /\\d/.test(text.textContent) && text.getScreenCTM())
        .map(text => text.getAttribute('font-size') * text.getScreenCTM().a)
)"""
PARTS = ":is(.asa-controls > *, .jupyter-button, .key .pair, .asa-picture, .asa-method)"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("workbench")


@pytest.fixture(scope="module")
def lab(browser, home):
    with served(home, "lab", home / "course", *QUIET_LAB) as address:
        yield address


@pytest.fixture(scope="module")
def demo(browser, tmp_path_factory):
    with served(tmp_path_factory.mktemp("demo"), "demo", "kani", "--no-browser") as address:
        yield address


def notebook(browser, lab, home, name, *cells):
    write_notebook(home / "course" / f"{name}.ipynb", "import asa_core as asa", *cells)
    return open_notebook(browser, lab, name, width=1366, height=768)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def settled(page, selector):
    """A view, once it listens and has been drawn to fit."""
    view = page.locator(f"{selector}[data-listening]")
    view.first.wait_for()
    page.wait_for_function(IS_FITTED)
    return view


def pixel(editor, x, y):
    """Where a point of the structure is on the screen."""
    return editor.evaluate(
        """(editor, [x, y]) => {
            const grid = editor.querySelector('[data-grid]');
            const [x0, y0, scale] = grid.dataset.grid.split(' ').map(Number);
            const point = new DOMPoint(x0 + scale * x, y0 - scale * y)
                .matrixTransform(grid.querySelector('svg').getScreenCTM());
            return [point.x, point.y];
        }""",
        [x, y],
    )


def drag(editor, start, end=None):
    """By mouse, and as inexactly as a hand."""
    mouse = editor.page.mouse
    x, y = pixel(editor, *start)
    mouse.move(x + 3, y - 2)
    mouse.down()
    if end:
        x, y = pixel(editor, *end)
        mouse.move(x - 2, y + 3, steps=3)
    mouse.up()


def command(page, name, **arguments):
    page.evaluate("([n, a]) => jupyterapp.commands.execute(n, a).then(() => 0)", [name, arguments])


def test_a_two_bay_frame_is_drawn_and_outlasts_its_kernel(browser, lab, home):
    loads = [asa.udl(24, "A1B1"), asa.point(10, "A1", direction="right")]
    moments = asa.solve(asa.storeys([6, 4], [4], loads=loads), "kani")["end_moments"]
    feet = [moments[f"{line}0{line}1"][f"{line}0"] for line in "ABC"]
    expected = [f"M{end} = {short(M)} kN·m" for end, M in zip(("AB", "CD", "EF"), feet)]

    def assert_work_is_there():
        for result in expected:
            expect(page.locator(".asa-editor .asa-status")).to_contain_text(result)
        expect(page.get_by_label("problem number")).to_have_value("2")
        expect(page.get_by_label("End moment BA")).to_have_value("12.5")

    with notebook(browser, lab, home, "mine", "asa.editor('blank')", "asa.practice(3)") as page:
        run_all(page)
        quiz = settled(page, ".asa-quiz")
        question = quiz.locator(".question").element_handle()
        press(quiz, "Next problem")
        question.wait_for_element_state("hidden")
        expect(quiz.get_by_label("problem number")).to_have_value("2")
        editor = settled(page, ".asa-editor")
        editor.scroll_into_view_if_needed()
        for x in (0, 6, 10):
            drag(editor, (x, 0), (x, 4))
        drag(editor, (0, 4), (10, 4))
        expect(editor.get_by_label("length (m)")).to_have_value("4")
        expect(editor.locator(".mechanism animate")).to_have_count(5)
        press(editor, "Support")
        for x in (0, 6, 10):
            drag(editor, (x, 0))
        press(editor, "Force")
        drag(editor, (-1, 4), (0, 4))
        press(editor, "Spread")
        drag(editor, (3, 4))
        editor.get_by_label("w (kN/m)").fill("24")
        page.keyboard.press("Enter")
        quiz.get_by_label("End moment BA").fill("12.5")
        press(quiz, "Check my answers")
        expect(quiz).to_contain_text("still to answer")
        assert_work_is_there()

        restart_kernel(page)
        run_all(page)
        expect(editor).to_contain_text("as you left it")
        assert_work_is_there()

        command(page, "docmanager:save")
        page.goto(f"{lab}/lab/tree/mine.ipynb")
        wait_for_kernel(page)
        assert_work_is_there()
        expect(page.locator(".asa-stand-in:visible")).to_have_count(0)

        restart_kernel(page)
        page.reload()
        wait_for_kernel(page)
        expect(page.get_by_text("model not found")).to_have_count(2)
        expect(page.locator(".asa-stand-in img:visible")).to_have_count(2)
        assert "model not found" not in page.inner_text(".jp-Notebook")


def test_every_unit_fits_a_laptop_and_follows_the_dark_theme(browser, lab, home):
    cells = [*(f"asa.explore({unit!r})" for unit in UNITS), "asa.editor()", "asa.portal(6, 4)"]
    with notebook(browser, lab, home, "laptop", *cells) as page:
        run_all(page)
        expect(page.locator(".asa-widget[data-listening]")).to_have_count(len(UNITS) + 1)
        page.wait_for_function(IS_FITTED)
        for view in page.locator(".asa-widget").all():
            view.evaluate("view => { view.id = 'now'; view.scrollIntoView({block: 'center'}) }")
            parts = f"#now {PARTS}:not(.asa-side *), #now .asa-canvas"
            assert page.evaluate(OUTSIDE, [parts, ".jp-WindowedPanel-outer"]) == []
            view.evaluate("view => view.removeAttribute('id')")
        assert page.locator(".widget-play").evaluate("play => play.offsetHeight") > 20
        figures = [page.locator(one).last for one in (".asa-picture > svg", "img.asa-figure")]
        for figure in figures:
            expect(figure).to_have_css("filter", "none")
        command(page, "apputils:change-theme", theme="JupyterLab Dark")
        for figure in figures:
            expect(figure).to_have_css("filter", re.compile("invert"))


def tab_to(page, target):
    for _ in range(40):
        page.keyboard.press("Tab")
        if target.evaluate("target => target === document.activeElement"):
            return
    raise AssertionError("Tab does not reach it")


def test_kani_is_stepped_and_read_by_keyboard_alone(browser, lab, home):
    cells = ["asa.explore('kani')", "asa.play(asa.example('frame-two-storey'), 'kani')"]
    with notebook(browser, lab, home, "keys", *cells, "asa.editor('blank')") as page:
        run_all(page)
        explorer = settled(page, ".asa-explorer")
        slider(explorer, "span").locator(".noUi-handle").focus()
        tab_to(page, explorer.get_by_role("button", name="Working"))
        page.keyboard.press("Enter")
        expect(explorer).to_contain_text("Reactions and axial forces")
        tab_to(page, explorer.locator("[data-panel='1']"))
        page.keyboard.press("ArrowDown")
        expect(explorer.locator(".asa-readout")).to_contain_text("AB, 0 m from A: M = 1.333")
        page.keyboard.press("Enter")
        expect(explorer.locator("[data-panel]")).to_have_count(1)
        page.keyboard.press("Escape")
        expect(explorer.locator("[data-panel]")).to_have_count(2)
        for _ in range(5):
            page.keyboard.press("ArrowRight")
        expect(explorer.locator(".stage h4")).to_contain_text("Cycle 1: joint B")
        expect(explorer.locator("[data-newest]")).to_have_text(["12.86", "17.14"])
        tab_to(page, explorer.locator(".asa-method"))
        page.keyboard.press("ArrowDown")
        expect(explorer.locator(".asa-readout")).to_contain_text("−60")
        expect(explorer.locator("text.source")).to_have_text(["−60.00"])

        player = settled(page, ".asa-player")
        player.locator(".asa-method").focus()
        for step in range(2, 8):
            page.keyboard.press("ArrowRight")
            expect(player.locator(".stage h4")).to_contain_text(f"{step} of ")
            assert player.locator("[data-newest]").count()
            newest = [".asa-player [data-newest]", ".asa-player .asa-method"]
            assert page.evaluate(OUTSIDE, newest) == []

        editor = settled(page, ".asa-editor")
        editor.locator("[data-grid]").focus()
        for key in ("Space", *["ArrowRight"] * 5, "Space"):
            page.keyboard.press(key)
        expect(editor.get_by_label("length (m)")).to_have_value("5")
        page.keyboard.type("dd")
        page.keyboard.press("Control+z")
        expect(editor).to_contain_text("no members yet")


def choose_unit(page, count):
    before = page.locator(".asa-widget").element_handle()
    page.locator(".asa-unit select").select_option(index=count)
    before.wait_for_element_state("hidden")
    return settled(page, ".asa-explorer")


def test_the_demo_fits_a_projector_and_responds(browser, demo):
    with new_page(browser, demo, 1280, 720) as page:
        page.goto(demo)
        explorer = settled(page, ".asa-explorer")
        page.keyboard.press("ArrowRight")
        expect(explorer.locator(".stage h4")).to_contain_text("1 of ")
        set_slider(explorer, "side load", 0)
        expect(explorer).to_contain_text("MBA = 36 kN·m")
        page.keyboard.press("PageDown")
        expect(explorer.locator(".stage h4")).to_contain_text("2 of ")
        assert "import" not in page.inner_text("body")
        for count, _ in enumerate(UNITS):
            choose_unit(page, count)
            assert page.evaluate(OUTSIDE, [PARTS, ".asa-projector"]) == []
            assert page.evaluate(SMALLEST_NUMBER) >= 18
            assert page.locator(".asa-projector").evaluate("page => page.scrollHeight") <= 720

        explorer = choose_unit(page, 1)
        explorer.get_by_text("34.29", exact=True).hover()
        expect(explorer.locator(".asa-readout")).to_contain_text("−0.57143 × (−60)")
        expect(explorer.locator("td.source")).to_have_text(["0.57143", "−60.00", "0.57143"])
        expect(explorer.locator(".asa-picture .lit polyline")).to_have_count(2)
        press(explorer, "Working")
        step = explorer.locator(".working h4", has_text="Final moments")
        step.evaluate("step => step.scrollIntoView()")
        handle = slider(explorer, "side load").locator(".noUi-handle")
        handle.hover()
        page.mouse.down()
        page.mouse.move(1279, 100, steps=4)
        page.mouse.up()
        expect(explorer).to_contain_text("sway = 7.111 mm")
        handle.press("ArrowLeft")
        expect(explorer).to_contain_text("sway = 6.933 mm")
        expect(explorer.locator(".working")).to_contain_text("Checks")
        expect(step).to_be_in_viewport()
        press(page, "Practice")
        expect(page.get_by_role("button", name="Check my answers")).to_be_visible()


def test_a_phone_stacks_the_views_and_draws_by_touch(browser, demo):
    with new_page(browser, demo, 390, 844, has_touch=True) as page:
        touch = page.context.new_cdp_session(page)

        def swipe(start, end):
            for kind, points in (("Start", [start]), ("Move", [end]), ("End", [])):
                places = [{"x": x, "y": y} for x, y in points]
                touch.send(
                    "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": places}
                )

        def assert_no_wider_than_the_phone():
            assert page.locator(".asa-projector").evaluate("page => page.scrollWidth") <= 390

        page.goto(demo)
        settled(page, ".asa-explorer[data-stacked]")
        for count, _ in enumerate(UNITS):
            explorer = choose_unit(page, count)
            expect(explorer.locator(".panes.stacked")).to_be_visible()
            picture, method = explorer.locator(".panes > *").evaluate_all(
                "panes => panes.map(pane => pane.getBoundingClientRect().toJSON())"
            )
            assert picture["width"] > 360 and method["top"] >= picture["bottom"] - 1
            assert_no_wider_than_the_phone()
        explorer = choose_unit(page, 1)
        explorer.get_by_text("34.29", exact=True).tap()
        expect(explorer.locator(".asa-readout .eq").first).to_be_in_viewport()

        page.get_by_role("button", name="Your own").tap()
        editor = settled(page, ".asa-editor[data-stacked]")
        editor.get_by_role("button", name="Move", exact=True).tap()
        swipe(pixel(editor, 0, 0), pixel(editor, 0, 1))
        expect(editor.get_by_label("y (m)")).to_have_value("1")
        editor.get_by_role("button", name="Support").tap()
        page.touchscreen.tap(*pixel(editor, 0, 1))
        expect(editor.locator(".asa-status")).to_contain_text("MAB = 0 kN·m")
        assert_no_wider_than_the_phone()
        page.reload()
        choose_unit(page, 1)
        page.get_by_role("button", name="Your own").tap()
        expect(editor.locator(".asa-status")).to_contain_text("MAB = 0 kN·m")


# Keep back all that goes to the kernel, until `release` is called.
HOLD_MESSAGES = """() => {
    const socket = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel._ws;
    const send = socket.send.bind(socket), held = [];
    socket.send = data => held.push(data);
    window.release = () => { socket.send = send; held.forEach(data => send(data)); };
}"""
COUNT_PICTURES = """() => {
    window.pictures = 0;
    const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    kernel.iopubMessage.connect((_, {content}) => {
        if (content.data?.content?.picture) window.pictures++;
    });
}"""


def test_a_slider_shows_what_was_drawn_ahead_and_the_kernel_has_the_last_word(browser, lab, home):
    cell = (
        "from asa_core.widgets import lookahead\n"
        "lookahead.SLOWEST, lookahead.REACH = 1e9, 2\n"
        "asa.explore('least-work')"
    )

    def thrust(span):
        """wL²/4h(3 + 2γ), for a two-hinged portal."""
        return f"H = {short(20 * span**2 / (4 * 4 * (3 + 2 * 2 * 4 / span)))} kN"

    with notebook(browser, lab, home, "ahead", cell) as page:
        run_all(page)
        explorer = settled(page, ".asa-explorer")
        key, ahead = explorer.locator(".key"), explorer.locator("[data-ahead]")
        handle = slider(explorer, "span").locator(".noUi-handle")
        page.wait_for_timeout(1000)
        page.evaluate(COUNT_PICTURES)
        handle.click()
        page.wait_for_function("window.pictures >= 4")
        page.evaluate(HOLD_MESSAGES)
        for way, span in (("Left", 5.75), ("Left", 5.5), ("Right", 5.75)):
            handle.press(f"Arrow{way}")
            expect(key).to_contain_text(thrust(span))
            expect(ahead).to_have_count(1)
        handle.press("Home")
        expect(key).to_contain_text(thrust(5.5))
        page.evaluate("window.release()")
        expect(key).to_contain_text(thrust(3))
        expect(ahead).to_have_count(0)
        set_slider(explorer, "span", 6.25)
        expect(key).to_contain_text(thrust(6.25))
