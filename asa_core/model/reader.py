"""Problems from mappings, text, files and the packaged examples."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from asa_core import limits
from asa_core.errors import InputError, unknown
from asa_core.model import toml_text
from asa_core.model.arch import Arch
from asa_core.model.fields import Fields, read_name
from asa_core.model.frame import Frame
from asa_core.model.problem import Units
from asa_core.model.read_arch import read_arch
from asa_core.model.read_frame import read_frame
from asa_core.model.read_loads import read_loads

FORMAT = 1
_KEYS = ("format", "title", "kind", "units", "loads", "joints", "members", "supports", "arch")
_EXAMPLES = Path(__file__).parents[1] / "examples"
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")


def from_dict(mapping: Mapping[str, Any]) -> Frame | Arch:
    """Make a problem from data laid out as the problem file is."""
    _check_format(mapping)
    top = Fields(mapping, _KEYS, "The problem", Units())
    names = Fields(top.get("units", {}), ("force", "length"), "units", Units())
    top.units = Units(**{key: read_name(name, "a unit") for key, name in names.values.items()})
    title = top.get("title", "")
    if not isinstance(title, str):
        raise top.error("the title must be text. Put it in quotes.")
    kind = top.word("kind", ("frame", "truss", "arch"), "arch" if "arch" in top else "frame")
    structure = read_arch(top) if kind == "arch" else read_frame(top, kind)
    actions = read_loads(top.get("loads", []), structure, top.units)
    return replace(structure, title=_UNPRINTABLE.sub(" ", title), units=top.units, loads=actions)


def _check_format(mapping: object) -> None:
    """Comes before the keys are checked, because a later format may have keys of its own."""
    for key, version in mapping.items() if isinstance(mapping, Mapping) else ():
        if str(key).lower() != "format" or str(version) in (f"{FORMAT}", f"{FORMAT}.0"):
            continue
        if isinstance(version, int | float) and version > FORMAT:
            raise InputError(
                f"This file is in format {version}, and this version of ASA reads format "
                f"{FORMAT}. Upgrade ASA to open it."
            )
        raise InputError(
            f"format = {version!r} is not a format. Write format = 1, or leave it out."
        )


def loads(text: str | bytes) -> Frame | Arch:
    """Make a problem from the text of a problem file."""
    if not isinstance(text, str | bytes):
        raise InputError("loads() takes the text of a problem file. For a path, call load().")
    return from_dict(toml_text.parse(toml_text.decode(text) if isinstance(text, bytes) else text))


def read_text(path: str | os.PathLike[str]) -> str:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot open '{path}': {cause}. Check the name and the folder.") from None
    return toml_text.decode(data)


def load(path: str | os.PathLike[str]) -> Frame | Arch:
    """Read a problem file."""
    return loads(read_text(path))


def example_names() -> list[str]:
    """The names that `example` takes."""
    return sorted(path.stem for path in _EXAMPLES.glob("*.toml"))


def example(name: str) -> Frame | Arch:
    """One of the packaged problems.

    >>> example("arch-3h-half-udl").span
    20.0
    """
    if name not in example_names():
        raise InputError(f"There is an {unknown('example', name, example_names())}")
    return load(_EXAMPLES / f"{name}.toml")
