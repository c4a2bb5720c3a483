"""The notebooks: where they are, and giving a student a copy."""

import hashlib
import json
import os
from pathlib import Path

from asa_core.errors import InputError
from asa_core.files import write_file

_RECORD = ".asa-course.json"
DEMO_UNIT = "ASA_DEMO_UNIT"
DEMO_FOLDER = "ASA_DEMO_FOLDER"
"""Where `asa demo` was run, which is where its files are opened and saved."""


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
    record = _read_record(folder)
    notes = []
    for original in sorted((source or packaged_notebooks()).glob("[0-9]*.ipynb")):
        target = folder / original.name
        digest = _digest(original)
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
