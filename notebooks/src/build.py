"""Build the executed notebooks from the sources in this folder. It goes one way only.

uv run python notebooks/src/build.py            # every notebook
uv run python notebooks/src/build.py 03_kani    # or some
"""

import sys
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient

SOURCES = Path(__file__).parent
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def sources() -> list[Path]:
    return sorted(path for path in SOURCES.glob("*.py") if path.stem != "build")


def built(source: Path) -> Path:
    return source.parents[1] / f"{source.stem}.ipynb"


def build(source: Path) -> None:
    """Two builds give the same bytes."""
    notebook = jupytext.read(source, fmt="py:percent")
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
    )
    client.execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for count, cell in enumerate(notebook.cells):
        tags = cell.metadata.get("tags", [])
        cell.id, cell.metadata = f"cell-{count}", {"tags": tags} if tags else {}
        if "quoted" in tags:  # these cells hold the exercises' answers
            cell.metadata["jupyter"] = {"source_hidden": True}
        for output in cell.get("outputs", []):
            # With no kernel behind it a widget reads "model not found", so its picture stands in.
            output.get("data", {}).pop(WIDGET_VIEW, None)
    built(source).write_bytes(nbformat.writes(notebook).encode() + b"\n")


def faults(source: Path) -> list[str]:
    """How a stored notebook is out of step with its source, or was not wholly run."""
    stored = nbformat.read(built(source), as_version=4).cells
    written = jupytext.read(source, fmt="py:percent").cells
    found = []
    outlines = [
        [(c.cell_type, c.source, c.metadata.get("tags", [])) for c in cells]
        for cells in (stored, written)
    ]
    if outlines[0] != outlines[1]:
        found.append(f"{built(source).name} is out of step with its source")
    counts = [cell.execution_count for cell in stored if cell.cell_type == "code"]
    if counts != list(range(1, len(counts) + 1)):
        found.append(f"{built(source).name} has an unexecuted cell, or was run out of order")
    return found


if __name__ == "__main__":
    for path in sources():
        if path.stem in sys.argv[1:] or len(sys.argv) == 1:
            build(path)
            print("Built", built(path).name)
