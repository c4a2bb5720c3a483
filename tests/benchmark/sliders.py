"""From a slider move to the new picture in a real JupyterLab, beside `interact` with anaStruct."""

import statistics
import tempfile
from pathlib import Path

from asa_core.syllabus import UNITS
from tests.helpers import ROOT
from tests.servers import (
    QUIET_LAB,
    chromium,
    open_notebook,
    run_all,
    served,
    slider,
    write_notebook,
)

MOVES = 30
BASELINE_MOVES = 10
DELAY = 150
SCREEN = ".asa-screen .panes"
# Every move then waits for the kernel, as a jump or the first of a drag always does.
UNAIDED = "from asa_core.widgets import lookahead\nlookahead.REACH = 0\n"
BASELINE = f"""
import sys
sys.path.insert(0, {str(ROOT)!r})
from ipywidgets import interact
from tests.benchmark.peers import anastruct_system

@interact(span=(3.0, 9.0, 0.25))
def portal(span=6.0):
    system, _ = anastruct_system(1, 1, span)
    for plot in ("structure", "bending_moment", "shear_force", "displacement"):
        getattr(system, "show_" + plot)(figsize=(4.8, 3.2))
"""
# Press an arrow key on the slider, and wait for every watched part to be new and then painted.
MOVE = """async (handle, [key, selectors, count]) => {
    const parts = () => selectors.flatMap(selector => [...document.querySelectorAll(selector)]);
    const old = new Set(parts()), start = performance.now();
    const done = new Promise(resolve => {
        const watcher = new MutationObserver(() => {
            if (parts().filter(part => !old.has(part)).length < count) return;
            watcher.disconnect();
            resolve();
        });
        watcher.observe(document.body, {childList: true, subtree: true});
    });
    handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    const lost = new Promise((_, fail) => setTimeout(fail, 30000, 'The move drew nothing.'));
    await Promise.race([done, lost]);
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
}"""

# From now on, hold back every message to and from the kernel.
SLOW_NETWORK = """delay => {
    const socket = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel._ws;
    const [send, receive] = [socket.send.bind(socket), socket.onmessage];
    socket.send = data => setTimeout(send, delay, data);
    socket.onmessage = event => setTimeout(receive, delay, event);
}"""
# Move the slider at every frame. Then time how long the picture goes on changing.
DRAG = """async (handle, seconds) => {
    const pause = ms => new Promise(resolve => setTimeout(resolve, ms));
    const press = key => handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    let moves = 0, redraws = 0, redrawn = 0;
    const watcher = new MutationObserver(() => { redraws++; redrawn = performance.now(); });
    watcher.observe(document.querySelector('.asa-screen .widget-html-content'), {childList: true});
    for (const end = performance.now() + 1000 * seconds; performance.now() < end; await pause(16)) {
        press(moves++ % 14 < 7 ? 'ArrowLeft' : 'ArrowRight');
    }
    press(seconds > 1 ? 'Home' : 'End');
    const stopped = performance.now();
    await pause(3000);
    watcher.disconnect();
    return [moves, redraws, Math.round(redrawn - stopped)];
}"""


def timed_move(page, number, selectors, count, pause=250):
    """One notch of the span slider, which goes five to the left and then five back."""
    handle = slider(page.locator("body"), "span").locator(".noUi-handle")
    page.locator(".asa-method.partial").wait_for(state="detached")
    page.wait_for_timeout(pause)
    key = "ArrowLeft" if number % 10 < 5 else "ArrowRight"
    return handle.evaluate(MOVE, [key, selectors, count])


def median_move(page, selectors, count, moves=MOVES):
    page.locator(selectors[-1]).nth(count - len(selectors)).wait_for()
    times = [timed_move(page, number, selectors, count) for number in range(moves + 2)]
    return statistics.median(times[2:])


def explorer_times(browser, address, name):
    """With the diagrams alone, with the method in view, and with the working open."""
    with open_notebook(browser, address, name) as page:
        run_all(page)
        method = median_move(page, [SCREEN], 1)
        page.get_by_role("button", name="Working").click()
        working = median_move(page, [f"{SCREEN} .working"], 1)
        page.get_by_role("button", name="Diagrams").click()
        return median_move(page, [f"{SCREEN}.alone"], 1), method, working


def compare(browser, address):
    print(
        "| Explorer | Baseline, ms | Drawn ahead: diagrams | Method | Working "
        "| Not drawn ahead: diagrams | Method | Working |"
    )
    for unit in UNITS[:5]:
        with open_notebook(browser, address, "baseline") as page:
            run_all(page)
            baseline = median_move(page, [".jp-OutputArea img"], 4, BASELINE_MOVES)
        times = [
            ms
            for name in (unit, f"{unit}-unaided")
            for ms in explorer_times(browser, address, name)
        ]
        cells = (f"{ms:.0f} ms, {baseline / ms:.1f}× |" for ms in times)
        print(f"| {unit} | {baseline:.0f} |", *cells, flush=True)


def drag_slowly(browser, address):
    print(f"\n| With {DELAY} ms each way | Drag, s | Moves | Redraws | Last picture after, ms |")
    for name, label in (("kani", "Drawn ahead"), ("kani-unaided", "Not drawn ahead")):
        with open_notebook(browser, address, name) as page:
            run_all(page)
            page.locator("[data-listening]").wait_for()
            page.evaluate(SLOW_NETWORK, DELAY)
            handle = slider(page.locator("body"), "span").locator(".noUi-handle")
            for seconds in (1, 8):
                cells = (f"{n} |" for n in handle.evaluate(DRAG, seconds))
                print(f"| {label} | {seconds} |", *cells, flush=True)


def main():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        home = Path(folder)
        cells = {"baseline": BASELINE}
        for unit in UNITS[:5]:
            cells[unit] = f"import asa_core as asa\nasa.explore({unit!r})"
            cells[f"{unit}-unaided"] = UNAIDED + cells[unit]
        for name, code in cells.items():
            write_notebook(home / f"{name}.ipynb", code)
        with served(home, "lab", home, *QUIET_LAB) as address:
            compare(browser, address)
            drag_slowly(browser, address)


if __name__ == "__main__":
    main()
