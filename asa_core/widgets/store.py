"""Keeping a student's work from one kernel to the next.

Each cell of each notebook has a small file of its own, so that none overwrites another. Outside
a notebook nothing is kept, and so a script or a test always starts afresh.
"""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from IPython import get_ipython

from asa_core.errors import AsaError
from asa_core.files import WORK_FOLDER, write_file

FORMAT = 1
_BESIDE_NOTEBOOK = ".asa-work"


def _folder() -> Path | None:
    notebook = Path(os.environ.get("JPY_SESSION_NAME", ""))
    if named := os.environ.get(WORK_FOLDER):
        return Path(named, notebook.stem if notebook.suffix == ".ipynb" else "").absolute()
    if notebook.suffix != ".ipynb":
        return None
    return (notebook.parent / _BESIDE_NOTEBOOK / notebook.stem).absolute()


def _cell() -> str:
    """The running cell's identity, which its notebook keeps."""
    request = getattr(get_ipython(), "parent_header", None) or {}
    return str(request.get("metadata", {}).get("cellId", ""))


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10]


def keep_latest(kept: dict[str, Any], key: str, value: object, most: int) -> None:
    """Make an entry the newest, and drop the oldest of any that are too many."""
    kept.pop(key, None)
    kept[key] = value
    for old in list(kept)[:-most]:
        del kept[old]


class Store:
    """The work of one view. `opening` is what it was called with, and `trouble` says why it failed.

    Nothing here raises: work that cannot be read or written only goes unkept.
    """

    def __init__(self, view: str, opening: object) -> None:
        self.trouble = ""
        self._stem = f"{view}-{digest(repr(opening))}"
        folder = _folder()
        self._path = folder / f"{self._stem}-{digest(_cell())}.json" if folder else None

    def _source(self, own: Path) -> Path:
        """A cell that has been cut and pasted is a new one, and takes up the same call's work."""
        if own.exists():
            return own
        alike = own.parent.glob(f"{self._stem}-*.json")
        return max(alike, key=lambda path: path.stat().st_mtime, default=own)

    def read(self, **kinds: type) -> dict[str, Any]:
        """Each of the named entries that is there, and is of its kind."""
        if self._path is None:
            return {}
        try:
            record = json.loads(self._source(self._path).read_bytes())
            if record["format"] > FORMAT:
                self._path = None
                self.trouble = (
                    "Your earlier work here was kept by a newer ASA, and is left as it is. "
                    "Upgrade ASA to open it. Until then, what you do here is not kept."
                )
                return {}
            work = record["work"]
            return {key: work[key] for key in kinds if type(work.get(key)) is kinds[key]}
        except OSError:
            return {}
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            self._set_aside()
            return {}

    def _set_aside(self) -> None:
        if self._path:
            aside = self._path.with_suffix(".damaged")
            with suppress(OSError):
                self._path.replace(aside)
                self.trouble = f"Your earlier work here could not be read. Its file is now {aside}."

    def write(self, **work: Any) -> None:
        if self._path is None:
            return
        try:
            write_file(self._path, json.dumps({"format": FORMAT, "work": work}), overwrite=True)
            self.trouble = ""
        except AsaError:
            self.trouble = (
                f"Your work will not outlast this session, because {self._path.parent} cannot be "
                "written to. Move the notebook to a folder of your own."
            )
