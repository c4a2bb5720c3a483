"""From a slider move to the new picture in a real JupyterLab, beside `interact` with anaStruct."""

import statistics
import tempfile
from pathlib import Path

import nbformat

from asa_core.syllabus import UNITS
from tests.helpers import ROOT
from tests.servers import QUIET_LAB, chromium, open_notebook, run_all, served, slider

MOVES = 30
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
    await done;
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
}"""


def median_move(page, selectors, count):
    page.locator(selectors[-1]).nth(count - len(selectors)).wait_for()
    handle, times = slider(page.locator("body"), "span").locator(".noUi-handle"), []
    for move in range(MOVES + 2):
        page.wait_for_timeout(250)
        times.append(
            handle.evaluate(
                MOVE, ["ArrowLeft" if move % 10 < 5 else "ArrowRight", selectors, count]
            )
        )
    return statistics.median(times[2:])


def main():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        home = Path(folder)
        cells = {"baseline": BASELINE} | {
            unit: f"import asa_core as asa\nasa.explore({unit!r})" for unit in UNITS[:5]
        }
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        for name, code in cells.items():
            notebook = nbformat.v4.new_notebook(
                cells=[nbformat.v4.new_code_cell(code)], metadata=kernel
            )
            nbformat.write(notebook, home / f"{name}.ipynb")
        with served(home, "lab", home, *QUIET_LAB) as address:
            print(
                "| Explorer | Baseline, ms | ms | Times faster | Working open, ms | Times faster |"
            )
            for unit in UNITS[:5]:
                with open_notebook(browser, address, "baseline") as page:
                    run_all(page)
                    baseline = median_move(page, [".jp-OutputArea img"], 4)
                with open_notebook(browser, address, unit) as page:
                    run_all(page)
                    shut = median_move(page, [".asa-picture .asa"], 1)
                    page.get_by_text("Working", exact=True).click()
                    opened = median_move(
                        page, [".asa-picture .asa", ".jupyter-widget-Accordion .asa"], 2
                    )
                print(
                    f"| {unit} | {baseline:.0f} |",
                    *(f"{ms:.0f} | {baseline / ms:.1f} |" for ms in (shut, opened)),
                    flush=True,
                )


if __name__ == "__main__":
    main()
