"""Starting JupyterLab and Voilà.

They run in this process, so Ctrl-C and other signals mean just what each server makes of them.
"""

import os
import shutil
import tempfile
from collections.abc import Collection, Sequence
from contextlib import chdir
from pathlib import Path

from asa_core.course import DEMO_FOLDER, DEMO_UNIT, packaged_notebooks
from asa_core.errors import InputError, unknown
from asa_core.files import WORK_FOLDER
from asa_core.syllabus import unit_name

_DEMO = "demo.ipynb"
_JUPYTER_DATA = Path(__file__).with_name("jupyter")
"""Holds the Voilà template `asa`: the stock one, without its links to the network."""


def _server_options(command: str) -> tuple[set[str], dict[str, str]]:
    """The server's switches, and its options that take a value, with how each is passed on."""
    if command == "lab":
        from jupyter_server import serverapp
        from jupyterlab.labapp import LabApp

        flags = [*serverapp.flags, *LabApp.flags]
        aliases = [*serverapp.aliases, *LabApp.aliases]
        added = {}
    else:
        from voila.app import Voila

        flags = list(Voila.flags)
        aliases = list(Voila.aliases)
        added = {"browser": "Voila.browser", "ip": "Voila.ip"}

    def names(keys: Sequence[str | tuple[str, ...]]) -> list[str]:
        return [name for key in keys for name in ([key] if isinstance(key, str) else key)]

    switches = {*names(flags), "help-all", "version"}
    return switches, {name: name for name in names(aliases)} | added


def split_options(
    command: str, words: Sequence[str], own: Collection[str]
) -> tuple[list[str], list[str]]:
    """Part ASA's arguments from the server's, so that no option's value is taken for a folder.

    >>> split_options("lab", ["--browser", "firefox", "--no-browser", "notes"], ["--port"])
    (['notes'], ['--browser=firefox', '--no-browser'])
    """
    kept: list[str] = []
    passed_on = []
    remaining = iter(words)
    for word in remaining:
        option, equals, value = word.partition("=")
        name = option.lstrip("-")
        if word == "--":
            kept += [word, *remaining]
        elif name == option or word == "-h" or any(ours.startswith(option) for ours in own):
            kept.append(word)
        else:
            switches, valued = _server_options(command)
            if name in switches and not (equals and name in valued):
                passed_on.append(word)
            elif name in valued or "." in name:
                value = value if equals else _value_of(option, next(remaining, None))
                passed_on.append(f"--{valued.get(name, name)}={value}")
            else:
                choices = [*own, *(f"--{known}" for known in sorted({*switches, *valued}))]
                raise InputError(f"There is an {unknown('option', option, choices)}")
    return kept, passed_on


def _value_of(option: str, word: str | None) -> str:
    if word is None or word.startswith("--"):
        raise InputError(f"{option} needs a value. Write it as {option}=VALUE.")
    return word


def open_lab(folder: Path, options: Sequence[str] = ()) -> None:
    from jupyterlab.labapp import LabApp

    settings = [
        f"--ServerApp.root_dir={folder.resolve()}",
        "--LabApp.default_url=/lab/tree/00_start_here.ipynb",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        settings.append("--allow-root")
    with chdir(folder):
        LabApp.launch_instance([*settings, *options])


def open_demo(unit: str | None, options: Sequence[str] = ()) -> None:
    """Voilà serves the folder that it starts in, so it gets one with nothing else in it."""
    os.environ[DEMO_UNIT] = unit_name(unit or 1)
    data_folders = [str(_JUPYTER_DATA), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, data_folders))
    from jupyter_core.paths import jupyter_data_dir
    from voila.app import Voila

    work = os.environ.get(WORK_FOLDER) or Path(jupyter_data_dir(), "asa-demo")
    os.environ[WORK_FOLDER] = str(Path(work).absolute())
    os.environ[DEMO_FOLDER] = str(Path.cwd())
    given = {option.partition("=")[0] for option in options}
    defaults = {"--Voila.ip": "127.0.0.1", "--template": "asa"}
    settings = [f"{option}={value}" for option, value in defaults.items() if option not in given]
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        shutil.copy(packaged_notebooks() / _DEMO, folder)
        Voila.launch_instance([_DEMO, *settings, *options])
