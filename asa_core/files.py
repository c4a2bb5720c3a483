"""Files: writing them so that none is ever lost, and reading the package's own."""

import os
import uuid
from contextlib import suppress
from pathlib import Path

from asa_core.errors import InputError


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"'{path}' already exists. Choose another name, or ask to overwrite it.")


def write_file(path: str | os.PathLike[str], content: str | bytes, *, overwrite: bool) -> Path:
    """Write a whole file or nothing: a failure part-way leaves any old file as it was."""
    target = Path(path)
    if not overwrite:
        refuse_existing(target)
    draft = target.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(target)
    except (OSError, ValueError) as error:
        with suppress(OSError, ValueError):
            draft.unlink()
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot write '{target}': {cause}. Choose another place.") from None
    return target


def stylesheet(name: str) -> str:
    """One of the package's CSS files, ready to put in a page."""
    return f"<style>\n{(Path(__file__).parent / name).read_text(encoding='utf-8')}</style>"
