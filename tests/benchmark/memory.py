"""A kernel's resident memory after each notebook, and over 1,000 slider moves."""

import nbformat
from nbclient import NotebookClient

from asa_core.syllabus import UNITS
from tests.helpers import ROOT

MEASURE = """
import psutil as _psutil

def _megabytes():
    return _psutil.Process().memory_info().rss / 1e6

_sizes = [_megabytes()]
_explorer = asa.explore({unit!r})
_explorer._mode.value = "Working"
_span = _explorer.controls["span"]
for _move in range(1100):
    _span.value = _span.min + (_span.max - _span.min) * (_move * 0.618034 % 1)
    if _move in (99, 1099):
        _sizes.append(_megabytes())
print(" | ".join(f"{{size:.0f}}" for size in _sizes))
"""


def main():
    print("| Notebook | After running, MB | After 100 moves | After 1,000 more |")
    for unit, path in zip((UNITS[0], *UNITS), sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))):
        notebook = nbformat.read(path, as_version=4)
        notebook.cells.append(nbformat.v4.new_code_cell(MEASURE.format(unit=unit)))
        NotebookClient(notebook, store_widget_state=False).execute()
        print(f"| {path.stem} | {notebook.cells[-1].outputs[0].text.strip()} |", flush=True)


if __name__ == "__main__":
    main()
