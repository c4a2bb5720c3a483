"""The blank sheet and the sketch, under a real keyboard and mouse in JupyterLab."""

import pytest
from playwright.sync_api import expect

from tests.servers import QUIET_LAB, open_notebook, restart_kernel, run_all, served, write_notebook

expect.set_options(timeout=90_000)

BEAM = """import asa_core as asa
beam = asa.beam([4, 4, 4], supports=["fixed", "roller", "roller", "fixed"],
                loads=[asa.udl(30, "AB")])
asa.editor(beam, "moment-distribution")"""

# Worked by hand, with the first carry-over to CB not halved, and carried on from there.
FIRST_ROWS = ["0.5", "0.5", "0.5", "0.5", "-30*4^2/12", "40", "-20", "-20", "-10", "-20"]
PASTED = "10\t10\t\n"
LATER = {
    "carry.2.BC.B": "5",
    "carry.2.CD.D": "5",
    "balance.3.AB.B": "-2.5",
    "balance.3.BC.B": "-2.5",
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("homework")


@pytest.fixture(scope="module")
def lab(browser, home):
    with served(home, "lab", home / "course", *QUIET_LAB) as address:
        yield address


def opened(page, tab):
    run_all(page)
    editor = page.locator(".asa-editor[data-listening]")
    editor.get_by_role("button", name=tab, exact=True).click()
    return editor


def test_one_wrong_carry_over_is_the_only_box_marked_wrong(browser, lab, home):
    write_notebook(home / "course" / "table.ipynb", BEAM)
    with open_notebook(browser, lab, "table", width=1366, height=768) as page:
        editor = opened(page, "My working")
        table = editor.locator("table", has_text="Carry over")

        def box(path):
            return table.locator(f'[data-path="{path}"]')

        box("distribution_factors.AB.B").click()
        for count, text in enumerate(FIRST_ROWS):
            page.keyboard.type(text)
            page.keyboard.press(("Tab", "Enter")[count % 2])
        expect(box("balance.2.BC.C")).to_be_focused()
        box("balance.2.BC.C").evaluate(
            """(box, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData('text/plain', text);
                box.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}));
            }""",
            PASTED,
        )
        for path, text in LATER.items():
            box(path).fill(text)
            box(path).press("Enter")
        wrong = editor.locator("[data-verdict=wrong] input")
        expect(table.locator("[data-verdict=carried]")).to_have_count(6)
        expect(table.locator("[data-verdict=right]")).to_have_count(9)
        expect(wrong).to_have_attribute("data-path", "carry.1.BC.C")
        expect(editor.get_by_role("status").last).to_contain_text("the division by 2 is left out")

        restart_kernel(page)
        editor = opened(page, "My working")
        expect(wrong).to_have_value("-20")
        box("carry.1.BC.C").fill("-1")
        expect(wrong).to_have_count(0)  # a verdict goes as soon as its box is changed
        page.keyboard.type("0")
        page.keyboard.press("Tab")
        expect(wrong).to_have_count(2)  # and the next balance no longer follows
        assert page.locator(".jp-Cell").count() == 1


def test_a_diagram_is_dragged_into_shape(browser, lab, home):
    cell = 'import asa_core as asa\nasa.editor(asa.example("beam-propped"))'
    write_notebook(home / "course" / "sketch.ipynb", cell)
    with open_notebook(browser, lab, "sketch", width=1366, height=768) as page:
        editor = opened(page, "Sketch")
        remarks = editor.locator(".asa-remarks:visible")
        page.wait_for_function(
            "document.querySelector('[data-sketch] svg')?.viewBox.baseVal.width > 600"
        )
        grip = editor.locator("[data-handle='0']")
        place = grip.bounding_box()
        x, y = place["x"] + place["width"] / 2, place["y"] + place["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 4, y - 55, steps=4)
        page.mouse.up()
        editor.get_by_role("button", name="Mark my sketch").click()
        expect(remarks).to_contain_text("makes a curve")
        editor.locator("[data-handle='1']").focus()
        for _ in range(9):
            page.keyboard.press("ArrowDown")
        editor.get_by_role("button", name="Mark my sketch").click()
        expect(remarks).to_contain_text("The shape is right")
