"""The explorers beside an earlier commit's: `python -m tests.benchmark.earlier_sliders COMMIT`.

Each version has a page and a kernel of its own, and they take turns, so that drift cancels.
"""

import statistics
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

from asa_core.syllabus import UNITS
from tests.benchmark.earlier import unpack
from tests.benchmark.sliders import UNAIDED, timed_move
from tests.servers import QUIET_LAB, chromium, open_notebook, run_all, served, write_notebook

ROUNDS = 40
# Long enough for the page that moved last to have finished what it does when a slider rests.
PAUSE = 450
RESULTS = ".asa-explorer .key"
EARLIER = """
import sys
sys.path.insert(0, {folder!r})
import asa_core
assert asa_core.__file__.startswith({folder!r})
"""


def rounds_of(browser, address, names):
    """Each round holds the time of one move in each notebook."""
    with ExitStack() as stack:
        pages = [stack.enter_context(open_notebook(browser, address, name)) for name in names]
        for page in pages:
            run_all(page)
            page.locator(RESULTS).wait_for()
        return [
            [timed_move(page, number, [RESULTS], 1, PAUSE) for page in pages]
            for number in range(ROUNDS + 2)
        ][2:]


def main(commit):
    print("| Explorer | Then, ms | Now, ms | Now ÷ then | Not drawn ahead, ms | ÷ then |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        home = Path(folder)
        unpack(commit, home / "earlier")
        openings = {"then": EARLIER.format(folder=str(home / "earlier")), "now": "", "own": UNAIDED}
        with served(home, "lab", home, *QUIET_LAB) as address:
            for unit in UNITS[:5]:
                names = [f"{unit}-{version}" for version in openings]
                for name, opening in zip(names, openings.values()):
                    code = f"{opening}import asa_core as asa\nasa.explore({unit!r})"
                    write_notebook(home / f"{name}.ipynb", code)
                then, *others = zip(*rounds_of(browser, address, names))
                cells = [unit, f"{statistics.median(then):.0f}"]
                for times in others:
                    ratio = statistics.median(new / old for old, new in zip(then, times))
                    cells += [f"{statistics.median(times):.0f}", f"{ratio:.2f}"]
                print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
