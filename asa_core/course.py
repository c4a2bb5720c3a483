"""The notebooks: giving a student a copy, and opening them."""

import hashlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from asa_core.errors import InputError
from asa_core.files import write_file
from asa_core.syllabus import unit_name

_RECORD = ".asa-course.json"
_DEMO = "demo.ipynb"
DEMO_UNIT = "ASA_DEMO_UNIT"


def packaged_notebooks() -> Path:
    """Inside an installed package, or beside it in a checkout."""
    package = Path(__file__).parent
    return (
        package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    )


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _read_record(folder: Path) -> dict[str, str]:
    """What was last copied here. With no usable record, every file counts as the student's."""
    try:
        record = json.loads((folder / _RECORD).read_bytes())
    except (OSError, ValueError):
        return {}
    return record if isinstance(record, dict) else {}


def copy_course(folder: Path, source: Path | None = None) -> list[str]:
    """Bring a student's folder up to date, and say what was done.

    A notebook that the student has changed is never touched. Its newer version goes beside it.
    """
    record, notes = _read_record(folder), []
    for original in sorted((source or packaged_notebooks()).glob("[0-9]*.ipynb")):
        target, digest = folder / original.name, _digest(original)
        try:
            current = _digest(target) if os.path.lexists(target) else None
        except OSError as error:
            raise InputError(
                f"Cannot read '{target}': {error.strerror}. Choose another folder."
            ) from None
        if current != digest and current in (None, record.get(original.name)):
            write_file(target, original.read_bytes(), overwrite=True)
        elif digest not in (current, record.get(original.name)):
            beside = target.with_stem(f"{target.stem}-new-{digest[:6]}")
            if not os.path.lexists(beside):
                write_file(beside, original.read_bytes(), overwrite=False)
            notes.append(f"Kept your {target.name}. The new version is {beside.name}.")
        record[original.name] = digest
    write_file(folder / _RECORD, json.dumps(record, indent=1), overwrite=True)
    return notes


def _serve(arguments: Sequence[str], folder: Path, variables: Mapping[str, str]) -> int:
    """Run a server until it stops, and stop it if this process is told to stop."""
    with subprocess.Popen(
        [sys.executable, "-m", *arguments], cwd=folder, env={**os.environ, **variables}
    ) as server:
        signal.signal(signal.SIGTERM, lambda *_: server.terminate())
        signal.signal(signal.SIGINT, lambda *_: server.terminate())
        return server.wait()


def open_lab(folder: Path, extra: Sequence[str] = ()) -> int:
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    start = "--LabApp.default_url=/lab/tree/00_start_here.ipynb"
    return _serve(
        ["jupyterlab", f"--ServerApp.root_dir={folder.resolve()}", start, *as_root, *extra],
        folder,
        {},
    )


def open_demo(unit: str | None, extra: Sequence[str] = ()) -> int:
    """Voilà serves the folder that it starts in, so it gets one with nothing else in it."""
    variables = {DEMO_UNIT: unit_name(unit or 1)}
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(packaged_notebooks() / _DEMO, folder)
        return _serve(["voila", _DEMO, "--Voila.ip=127.0.0.1", *extra], Path(folder), variables)
