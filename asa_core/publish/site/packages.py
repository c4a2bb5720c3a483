"""ASA and its pure Python dependencies, packed for Pyodide from the installed copies."""

import hashlib
import io
import zipfile
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path, PurePath
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from asa_core.publish.site.kernel import ON_FIRST_USE
from asa_core.publish.site.pyodide import PROVIDED

_ASA = "asa-courseware"
_LEFT_OUT = ("jupyterlab", "voila", "jupyterlab-widgets", "widgetsnbextension", "scipy")
"""Servers and front ends, which no kernel imports; and scipy, which no lesson needs."""
_IN_BROWSER = {"sys_platform": "emscripten", "platform_system": "Emscripten", "extra": ""}
_UNUSED_FOLDERS = {"..", "__pycache__", "tests", "testsuite", "notebooks"}
_UNUSED_ENDINGS = {".so", ".pyd"}  # psygnal's, each of which has its Python source beside it
_INSTALLERS_NOTES = {"RECORD", "direct_url.json"}  # which name the lecturer's own folders


def _requirements(name: str) -> list[str]:
    listed = map(Requirement, metadata.requires(name) or ())
    needed = (one for one in listed if not one.marker or one.marker.evaluate(_IN_BROWSER))
    names = (canonicalize_name(one.name) for one in needed)
    return [one for one in names if one not in _LEFT_OUT]


def _files(name: str) -> dict[PurePath, Path]:
    """Each file's place in site-packages, and its place here."""
    files: dict[PurePath, Path]
    if name == _ASA:  # an editable install does not list its files
        package = Path(__file__).parents[2]
        files = {path.relative_to(package.parent): path for path in package.rglob("*")}
    else:
        files = {one: Path(one.locate()) for one in metadata.files(name) or ()}
    return {
        inner: path
        for inner, path in sorted(files.items())
        if path.is_file()
        and _UNUSED_FOLDERS.isdisjoint(inner.parts)
        and inner.suffix not in _UNUSED_ENDINGS
        and inner.name not in _INSTALLERS_NOTES
    }


def _zipped(files: Mapping[PurePath, Path]) -> bytes:
    """It holds no dates, so a package that has not changed stays in the students' caches."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for inner, path in files.items():
            entry = zipfile.ZipInfo(inner.as_posix())
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _imports(files: Iterable[PurePath]) -> list[str]:
    return sorted({one.parts[0].removesuffix(".py") for one in files if one.suffix == ".py"})


def _pack(name: str, folder: Path) -> dict[str, Any]:
    files = _files(name)
    content = _zipped(files)
    digest = hashlib.sha256(content).hexdigest()
    version = metadata.version(name)
    path = folder / f"{name}-{version}-{digest[:8]}.zip"
    path.write_bytes(content)
    return {
        "name": name,
        "version": version,
        "file_name": path.name,
        "sha256": digest,
        "package_type": "package",
        "install_dir": "site",
        "imports": _imports(files),
        "depends": [one for one in _requirements(name) if one not in ON_FIRST_USE],
    }


def write_packages(folder: Path) -> dict[str, dict[str, Any]]:
    """Pack each into the folder, and give their entries for Pyodide's lock file."""
    names = [_ASA]
    for name in names:
        names += [one for one in _requirements(name) if one not in (*names, *PROVIDED)]
    return {name: _pack(name, folder) for name in names}
