"""Replacing a set of files in a folder, whole or not at all, and leaving all others alone."""

import errno
import os
import signal
import tempfile
import threading
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from asa_core.files import followed, write_draft, writing

_SPARE = ".asa-set-{}.tmp"
"""The name of a file while it is on its way into the set, or out of it."""


def replace_set(
    folder: Path, files: Iterable[tuple[Path, str | bytes]], earlier: Sequence[Path] = ()
) -> None:
    """Write `files`, and remove whichever of the `earlier` set they do not replace.

    All the paths are inside `folder`. The files may be made slowly: they wait elsewhere until
    the last is ready, so an error or Ctrl-C leaves the folder as it was. They are then moved in
    with no interruption. List last the file that describes the rest, such as an answer key.
    Even if the process is killed, it is then never found beside another set.
    """
    with writing(folder):
        require_writable(folder)
        with tempfile.TemporaryDirectory(prefix="asa-") as waiting:
            ready = {}
            for number, (path, content) in enumerate(files):
                ready[path] = Path(waiting, str(number))
                ready[path].write_bytes(content.encode() if isinstance(content, str) else content)
            with _uninterrupted():
                _swap(ready, [path for path in earlier if path not in ready])


def require_writable(folder: Path) -> None:
    """Fail now, rather than after all the files have been made."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise OSError(errno.ENOTDIR, f"'{existing}' is not a folder")
    if not os.access(existing, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C, and requests to stop, until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    names = [name for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    try:
        with ExitStack() as handlers:
            for stop in (getattr(signal, name) for name in names):
                if signal.getsignal(stop) is not None:
                    usual = signal.signal(stop, lambda number, _: held.append(number))
                    handlers.callback(signal.signal, stop, usual)
            yield
    finally:
        for number in held[:1]:
            signal.raise_signal(number)


def _spare_beside(path: Path) -> Path:
    return path.parent / _SPARE.format(uuid.uuid4().hex)


def _swap(ready: Mapping[Path, Path], stale: Sequence[Path]) -> None:
    """Move every old file out, and then every new one in. A failure undoes each step taken."""
    drafts = {}
    with ExitStack() as undo:
        for path, source in ready.items():
            with writing(path):
                target = followed(path)
                drafts[target] = _spare_beside(target)
                undo.callback(_discard, drafts[target])
                write_draft(drafts[target], source.read_bytes(), target)
        for old in filter(os.path.lexists, [*reversed(drafts), *stale]):
            with writing(old):
                aside = old.replace(_spare_beside(old))
            undo.callback(aside.replace, old)
        for target, draft in drafts.items():
            with writing(target):
                draft.replace(target)
            undo.callback(target.unlink)
        undo.pop_all()
    for parent in {path.parent for path in (*drafts, *stale)}:
        for spare in parent.glob(_SPARE.format("*")):
            _discard(spare)


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
