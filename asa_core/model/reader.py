"""Problems from mappings, text, files and the packaged examples."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from asa_core import limits
from asa_core.errors import InputError, brief
from asa_core.model import toml_text
from asa_core.model.arch import Arch
from asa_core.model.fields import (
    UNPRINTABLE,
    Fields,
    keyword,
    read_table,
    read_vocabulary,
)
from asa_core.model.frame import Frame
from asa_core.model.problem import Units, samples_of
from asa_core.model.read_arch import read_arch
from asa_core.model.read_frame import read_frame
from asa_core.model.read_loads import read_loads

FORMAT = 1
TOP_KEYS = (
    "format",
    "title",
    "kind",
    "units",
    "symbols",
    "loads",
    "joints",
    "members",
    "supports",
    "arch",
)
_UNPRINTABLE_RUN = re.compile(f"[{UNPRINTABLE}]+")
_EXAMPLES = Path(__file__).parents[1] / "examples"


def from_dict(mapping: Mapping[str, Any]) -> Frame | Arch:
    """Make a problem from data laid out as the problem file is.

    Parameters
    ----------
    mapping : dict
        The keys and tables of a problem file.

    Examples
    --------
    >>> joints = {"A": [0, 0], "B": [4, 0]}
    >>> from_dict({"joints": joints, "members": {"AB": {}}, "supports": {"A": "fixed"}})
    <frame '': 2 joints, 1 members, 0 loads>
    """
    _check_format(mapping)
    top = Fields(mapping, TOP_KEYS, "The problem", Units())
    top.units = read_vocabulary(top.values.get("units"), top.values.get("symbols"))
    title = top.get("title", "")
    if not isinstance(title, str):
        raise top.error("the title must be text. Put it in quotes.")
    kind = top.word("kind", ("frame", "truss", "arch"), "arch" if "arch" in top else "frame")
    structure = read_arch(top) if kind == "arch" else read_frame(top, kind)
    actions = read_loads(top.get("loads", []), structure, top.units)
    title = _UNPRINTABLE_RUN.sub(" ", title)
    units = Units(top.units.force, top.units.length)
    return replace(
        structure, title=title, units=units, symbols=samples_of(top.units), loads=actions
    )


def _check_format(mapping: object) -> None:
    """Comes before the keys are checked, because a later format may have keys of its own."""
    for key, version in read_table(mapping, "The problem").items():
        if str(key).lower() != "format" or str(version) in (f"{FORMAT}", f"{FORMAT}.0"):
            continue
        if isinstance(version, int | float) and version > FORMAT:
            raise InputError(
                f"This file is in format {version}, and this version of ASA reads format "
                f"{FORMAT}. Upgrade ASA to open it."
            )
        raise InputError(
            f"format = {brief(version)} is not a format. Write format = 1, or leave it out."
        )


def loads(text: str | bytes) -> Frame | Arch:
    """Make a problem from the text of a problem file.

    Parameters
    ----------
    text : str or bytes
        The whole of the file.

    Examples
    --------
    >>> loads("arch = { span = 24, rise = 4, hinges = 3 }")
    <three-hinged parabolic arch '': span 24, rise 4, 0 loads>
    """
    if isinstance(text, bytes):
        text = toml_text.decode(text)
    if not isinstance(text, str) or re.fullmatch(r"[^=\n]*\.toml", text):
        raise InputError("loads() takes the text of a problem file. For a path, call load().")
    return from_dict(toml_text.parse(text))


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        if "\n" in str(path):
            raise InputError("load() takes a file's name. For its text, call loads().") from None
        cause = getattr(error, "strerror", None) or error
        mend = "Check the name and the folder."
        if str(path) in example_names():
            mend = f"For the packaged problem, use example('{path}')."
        raise InputError(f"Cannot open '{path}': {cause}. {mend}") from None
    return toml_text.decode(data)


def load(path: str | os.PathLike[str]) -> Frame | Arch:
    """Read a problem file.

    Parameters
    ----------
    path : str or Path
        The file's name. ~ stands for your home folder.

    Examples
    --------
    >>> import tempfile, asa_core as asa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     asa.load(asa.save(asa.portal(6, 4), f"{folder}/portal.toml"))
    <frame '': 4 joints, 3 members, 0 loads>
    """
    return loads(read_text(path))


def example_names() -> list[str]:
    """The names that `example` takes.

    Examples
    --------
    >>> "frame-gable" in example_names()
    True
    """
    return sorted(path.stem for path in _EXAMPLES.glob("*.toml"))


def example(name: str) -> Frame | Arch:
    """One of the packaged problems.

    Parameters
    ----------
    name : str
        One of `example_names()`.

    Examples
    --------
    >>> example("arch-3h-half-udl").span
    20.0
    """
    return load(_EXAMPLES / f"{keyword(name, example_names(), 'example')}.toml")
