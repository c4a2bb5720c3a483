"""The notebooks in JupyterLite."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

from asa_core.errors import AsaError
from asa_core.publish.site.packages import write_packages
from asa_core.publish.site.pyodide import PyodideCopy

_KERNEL = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
_APPS = ("notebooks", "tree", "edit")
_FRONT_ENDS = ("jupyterlite-pyodide-kernel", "jupyterlab-widgets", "anywidget")
_SETTINGS = {
    "jupyter-config-data": {
        "appName": "ASA",
        "appUrl": "./tree",
        "exposeAppInBrowser": True,
        "litePluginSettings": {
            "@jupyterlite/pyodide-kernel-extension:kernel": {
                "pyodideUrl": "./course/loader.js",
                "disablePyPIFallback": True,
                # The kernel fetches these two, 2 MB that no lesson uses, unless it is told that
                # Pyodide has them. The loader does not pass them on.
                "loadPyodideOptions": {"packages": ["jedi", "ssl"]},
            }
        },
        "settingsOverrides": {
            "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 10},
            "@jupyterlab/toc-extension:registry": {"includeOutput": False},
            # A widget measures its place on the page, so every cell must have one.
            "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
        },
    },
    "jupyter-lite-schema-version": 0,
}


def _write_json(path: Path, data: Any) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(data, indent=1), encoding="utf-8")


def _installed_file(package: str, pattern: str) -> Path:
    for file in metadata.files(package) or ():
        if any(file.match(f"labextensions/{depth}/{pattern}") for depth in ("*", "@*/*")):
            return Path(file.locate()).resolve()
    raise AsaError(f"The package {package} is installed without its front end. Install it again.")


def _usual_pyodide() -> str:
    """The address from which JupyterLite takes Pyodide."""
    schema = _installed_file("jupyterlite-pyodide-kernel", "static/schema/kernel.v0.schema.json")
    return json.loads(schema.read_bytes())["properties"]["pyodideUrl"]["default"]


def _build_jupyterlite(source: Path, folder: Path) -> None:
    """With only the extensions that the course needs, whatever else is installed."""
    extensions = [str(_installed_file(one, "package.json").parent) for one in _FRONT_ENDS]
    options = {
        "output_dir": str(folder),
        "apps": _APPS,
        "federated_extensions": extensions,
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
    }
    _write_json(source / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    _write_json(source / "jupyter-lite.json", _SETTINGS)
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    run = subprocess.run(command, cwd=source, capture_output=True, text=True, errors="replace")
    if run.returncode:
        cause = (run.stderr.strip() or run.stdout.strip()).rpartition("\n")[2]
        raise AsaError(
            f"JupyterLite could not build the site ({cause}). Install ASA's extra 'site' in a "
            "new environment, and try there."
        )


def write_live(folder: Path, lessons: Sequence[Path], pyodide: PyodideCopy | None) -> None:
    with tempfile.TemporaryDirectory(prefix="asa-") as source:
        for lesson in lessons:
            notebook = json.loads(lesson.read_bytes())
            notebook["metadata"]["kernelspec"] = _KERNEL  # with any other, a dialog asks for one
            _write_json(Path(source, "files", lesson.name), notebook)
        _build_jupyterlite(Path(source), folder)
    course = folder / "course"
    course.mkdir()
    shutil.copyfile(Path(__file__).with_name("static") / "loader.js", course / "loader.js")
    if pyodide:
        pyodide.bundle(folder / "static" / "pyodide")
    script = "../static/pyodide/pyodide.js" if pyodide else _usual_pyodide()
    _write_json(course / "course.json", {"pyodide": script, "packages": write_packages(course)})
