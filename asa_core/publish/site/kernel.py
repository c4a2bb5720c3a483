"""An IPython extension, which fits JupyterLite's kernel for the course. It runs in the browser."""

import importlib
import io
import json
import logging
import os
import sys
import sysconfig
import zipfile
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from typing import Any

from asa_core.errors import AsaError
from asa_core.files import WORK_FOLDER
from asa_core.publish.site.pyodide import Packages, with_dependencies

ON_FIRST_USE = ("matplotlib", "pint", "sympy")
"""Large packages that ASA imports only when it needs them, and so are fetched only then."""

_LOCK = Path("/etc/asa/lock.json")  # static/loader.js writes it
_KEPT = Path("/drive/kept-work")  # JupyterLite keeps /drive in the browser, by a service worker
_UNKEPT = (
    "Problems and practice are not being kept, because this page has no service worker. Reload "
    "it. If that does not help, use an https address, in a window that is not private."
)


def _download(name: str, address: str) -> bytes:
    """An import cannot wait for a promise, so this request blocks the kernel."""
    from js import XMLHttpRequest
    from pyodide.ffi import JsException

    request = XMLHttpRequest.new()
    request.open("GET", address, False)
    request.responseType = "arraybuffer"
    with suppress(JsException):  # the status is then 0
        request.send()
    if request.status != 200:
        raise AsaError(
            f"This needs the package {name}, which could not be downloaded. Check your "
            "connection and try again, or reload the page."
        )
    return request.response.to_bytes()


class _Fetcher:
    """The last finder on `sys.meta_path`. Pyodide itself sees only the imports in a cell."""

    def __init__(self, packages: Packages) -> None:
        self._packages = packages

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in ON_FIRST_USE:
            return None
        from pyodide_js import loadedPackages

        needed = (self._packages[one] for one in with_dependencies([name], self._packages))
        archives = {
            one["name"]: _download(name, one["file_name"])
            for one in needed
            if not hasattr(loadedPackages, one["name"])
        }
        for package, content in archives.items():
            zipfile.ZipFile(io.BytesIO(content)).extractall(sysconfig.get_path("purelib"))
            setattr(loadedPackages, package, "default channel")
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


def _keep_work(shell: Any) -> None:
    def name_the_cell(_: object) -> None:
        shell.parent_header = shell.kernel.get_parent()  # where ipykernel has it

    def warn_once(_: object) -> None:
        shell.events.unregister("pre_run_cell", warn_once)
        print(_UNKEPT, file=sys.stderr)

    try:
        _KEPT.mkdir(exist_ok=True)
    except OSError:
        shell.events.register("pre_run_cell", warn_once)
    else:
        os.environ[WORK_FOLDER] = str(_KEPT)
        shell.events.register("pre_run_cell", name_the_cell)


def load_ipython_extension(shell: Any) -> None:
    from tqdm import tqdm

    sys.meta_path.append(_Fetcher(json.loads(_LOCK.read_bytes())["packages"]))
    _keep_work(shell)
    shell.Completer.use_jedi = False  # it is not downloaded
    tqdm.monitor_interval = 0  # there are no threads
    # Every kernel here is a new machine, and would say that it is building the font cache.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
