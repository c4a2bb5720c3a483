"""A copy of Pyodide on disk, and the part of it that the course needs."""

import hashlib
import json
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from asa_core.errors import InputError

SERIES = "0.27"
"""The releases of Pyodide that the pinned JupyterLite kernel runs on."""
PROVIDED = ("numpy", "matplotlib", "ipython", "traitlets")
"""What ASA needs and takes from Pyodide."""

_LOCK = "pyodide-lock.json"
_CORE = ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip")
_FOR_THE_KERNEL = ("micropip", "sqlite3")

Packages = Mapping[str, Mapping[str, Any]]
"""The entries of a Pyodide lock file, by name."""


def with_dependencies(names: Iterable[str], packages: Packages) -> list[str]:
    found = list(names)
    for name in found:
        needed = (one.lower().replace("_", "-") for one in packages[name]["depends"])
        found += [one for one in needed if one not in found]
    return found


class PyodideCopy:
    """It is checked when it is opened, before any slow work."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        try:
            for name in (_LOCK, *_CORE):
                self._require(name)
            self._lock = self._trimmed(json.loads((folder / _LOCK).read_bytes()))
        except OSError as error:
            raise self._unfit(f"it cannot be read ({error.strerror})") from None
        except KeyError as error:
            raise self._unfit(f"its {_LOCK} does not list {error}") from None
        except (ValueError, TypeError, AttributeError):
            raise self._unfit(f"its {_LOCK} is damaged") from None

    def _unfit(self, cause: str) -> InputError:
        return InputError(
            f"Cannot bundle Pyodide from '{self._folder}': {cause}. Give the folder of a full "
            f"release of Pyodide {SERIES}, unpacked."
        )

    def _require(self, name: str) -> Path:
        path = self._folder / name
        if path.name != name or not path.is_file():
            raise self._unfit(f"it has no {name}")
        return path

    def _trimmed(self, lock: dict[str, Any]) -> dict[str, Any]:
        """The lock, with only the packages to bundle. scipy is for very large structures."""
        version = lock["info"]["version"]
        if not version.startswith(f"{SERIES}."):
            raise self._unfit(f"it is version {version}")
        packages = lock["packages"]
        wanted = [*PROVIDED, *_FOR_THE_KERNEL]
        if "scipy" in packages and (self._folder / packages["scipy"]["file_name"]).is_file():
            wanted.append("scipy")
        kept = {name: packages[name] for name in with_dependencies(wanted, packages)}
        for package in kept.values():
            path = self._require(package["file_name"])
            if hashlib.sha256(path.read_bytes()).hexdigest() != package["sha256"]:
                raise self._unfit(f"{path.name} is not the file that {_LOCK} describes")
        return lock | {"packages": kept}

    def bundle(self, target: Path) -> None:
        target.mkdir(parents=True)
        for name in (*_CORE, *(one["file_name"] for one in self._lock["packages"].values())):
            shutil.copyfile(self._folder / name, target / name)
        (target / _LOCK).write_text(json.dumps(self._lock), encoding="utf-8")
