"""Files: writing them so that none is ever lost, and reading the package's own."""

import errno
import os
import stat
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from asa_core.errors import InputError

WORK_FOLDER = "ASA_WORK_FOLDER"
"""The variable that names where the workbench keeps work, in place of the notebook's folder."""


def expanded(path: str | os.PathLike[str]) -> Path:
    """A path with ~ as the home folder. If there is no such user, the ~ is part of the name."""
    try:
        return Path(path).expanduser()
    except (RuntimeError, ValueError):
        return Path(path)


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"'{path}' already exists. Choose another name, or ask to overwrite it.")


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write into ASA's."""
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot write '{path}': {cause}. Choose another place.") from None


def followed(path: Path) -> Path:
    """The file that writing to a path should change: a link's target, and not the link."""
    return Path(os.path.realpath(path))


def write_draft(draft: Path, content: str | bytes, target: Path) -> None:
    """Write a file that is to replace the target, with the target's permissions and owner."""
    try:
        old = target.stat()
    except FileNotFoundError:
        old = None
    if old and not stat.S_ISREG(old.st_mode):
        raise OSError(errno.EINVAL, "it is a folder or a device, not a file")
    draft.parent.mkdir(parents=True, exist_ok=True)
    with draft.open("xb") as file:
        if old:
            with suppress(OSError, AttributeError):  # only root may, and Windows has no owners
                os.chown(draft, old.st_uid, old.st_gid)
            with suppress(PermissionError):  # a memory stick may have no permissions
                draft.chmod(stat.S_IMODE(old.st_mode))
        file.write(content.encode() if isinstance(content, str) else content)


def write_file(path: str | os.PathLike[str], content: str | bytes, *, overwrite: bool) -> Path:
    """Write a whole file or nothing: a failure part-way leaves any old file as it was."""
    named = expanded(path)
    if not overwrite:
        refuse_existing(named)
    with writing(named):
        target = followed(named)
        draft = target.parent / f".{uuid.uuid4().hex}.tmp"
        try:
            write_draft(draft, content, target)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    return named


def stylesheet(name: str) -> str:
    """One of the package's CSS files, ready to put in a page."""
    return f"<style>\n{(Path(__file__).parent / name).read_text(encoding='utf-8')}</style>"
