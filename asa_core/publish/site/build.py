"""Writing the site into a folder, whole or not at all."""

import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from asa_core.arguments import as_path
from asa_core.errors import InputError
from asa_core.files import followed, refuse_existing, writing
from asa_core.publish.file_sets import replace_set, require_writable
from asa_core.publish.site.pyodide import PyodideCopy

_RECORD = ".asa-site.json"
_EXTRA = ("jupyterlite_core", "jupyterlite_pyodide_kernel", "latex2mathml", "ziamath")


def _require_extra() -> None:
    if not all(map(find_spec, _EXTRA)):
        raise InputError(
            "A site needs JupyterLite, which is in ASA's optional extra 'site'. In a clone, run "
            "`uv run --isolated --extra site asa site OUT`, or `pip install '.[site]'` in a new "
            "environment."
        )


def _earlier_site(folder: Path) -> list[Path]:
    """The files that ASA last wrote here, and that are still here."""
    try:
        names = json.loads((folder / _RECORD).read_bytes())["files"]
        paths = [folder / name for name in (*names, _RECORD)]
        inside = followed(folder)
        return [
            one for one in paths if one.is_file() and followed(one.parent).is_relative_to(inside)
        ]
    except (OSError, ValueError, TypeError, LookupError):
        return []


def _files(built: Path, folder: Path, overwrite: bool) -> Iterator[tuple[Path, bytes | str]]:
    names = sorted(one.relative_to(built).as_posix() for one in built.rglob("*") if one.is_file())
    for name in () if overwrite else names:
        refuse_existing(folder / name)
    for name in names:
        yield folder / name, (built / name).read_bytes()
    yield folder / _RECORD, json.dumps({"files": names}, indent=1)


def _prune(folder: Path, earlier: list[Path]) -> None:
    """Remove the folders that held nothing but files of the earlier site."""
    inner = {parent for path in earlier for parent in path.parents if folder in parent.parents}
    for parent in sorted(inner, reverse=True):
        with suppress(OSError):
            parent.rmdir()


def write_site(
    out: str | os.PathLike[str], notebooks: Path, *, pyodide: str | None, overwrite: bool
) -> Path:
    """Publish the lessons that are in `notebooks`. `pyodide` names a copy to bundle."""
    folder = as_path(out)
    with writing(folder):
        require_writable(folder)
    earlier = _earlier_site(folder)
    for path in () if overwrite else (folder / "index.html", folder / _RECORD):
        refuse_existing(path)
    copy = None if pyodide is None else PyodideCopy(as_path(pyodide))
    _require_extra()
    from asa_core.publish.site.live import write_live
    from asa_core.publish.site.pages import LIVE, write_pages

    lessons = sorted(notebooks.glob("[0-9]*.ipynb"))
    with writing(folder), tempfile.TemporaryDirectory(prefix="asa-") as scratch:
        built = Path(scratch)
        write_pages(built, lessons)
        write_live(built / LIVE, lessons, copy)
        (built / ".nojekyll").touch()  # or GitHub Pages would leave out names that start with _
        replace_set(folder, _files(built, folder, overwrite), earlier)
    _prune(folder, earlier)
    return folder
