"""Problems back to mappings, text and files. Reading the result gives an equal problem."""

import os
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import tomli_w

from asa_core.files import write_file
from asa_core.model.arch import Arch
from asa_core.model.formulas import Typed, letters_in
from asa_core.model.frame import Frame, Member, Support
from asa_core.model.loads import (
    Couple,
    DistributedLoad,
    Load,
    Misfit,
    PointLoad,
    Settlement,
    Temperature,
)
from asa_core.model.problem import Units
from asa_core.model.read_frame import split_name
from asa_core.model.reader import FORMAT

_TYPES = {
    PointLoad: "point",
    Couple: "moment",
    DistributedLoad: "linear",
    Settlement: "settlement",
    Temperature: "temperature",
    Misfit: "misfit",
}


def to_dict(problem: Frame | Arch) -> dict[str, Any]:
    """The problem as plain data, laid out as the problem file is.

    Parameters
    ----------
    problem : Frame or Arch
        For the results of a solution, call its own `to_dict()`.

    Examples
    --------
    >>> import asa_core as asa
    >>> to_dict(asa.beam(4))["supports"]
    {'A': 'pin', 'B': 'roller'}
    """
    data: dict[str, Any] = {"format": FORMAT, "title": problem.title}
    data["kind"] = "arch" if isinstance(problem, Arch) else problem.kind
    if problem.units != Units():
        data["units"] = asdict(problem.units)
    if problem.symbols:
        data["symbols"] = dict(problem.symbols)
    data["loads"] = [_load(load, problem) for load in problem.loads]
    if isinstance(problem, Arch):
        data["arch"] = _arch(problem)
    else:
        data["joints"] = {name: list(place) for name, place in problem.joints.items()}
        data["members"] = {name: _member(one, problem) for name, one in problem.members.items()}
        data["supports"] = {name: _support(one) for name, one in problem.supports.items()}
    return _with_formulas(data) if problem.symbols else data


def _with_formulas(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _with_formulas(value) for key, value in data.items()}
    if isinstance(data, list):
        return list(map(_with_formulas, data))
    return data.text if isinstance(data, Typed) else data


def _given(table: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if value or letters_in(value)}


def _load(load: Load, problem: Frame | Arch) -> dict[str, Any]:
    table = {"type": _TYPES[type(load)]}
    table |= {key: value for key, value in vars(load).items() if value is not None}
    if "joint" in table:
        table.pop("at", None)
    direction = table.pop("direction", "down")
    if not isinstance(direction, str):
        table["angle"] = direction
    elif direction != "down":
        table["direction"] = direction
    if isinstance(load, Temperature) and not load.gradient:
        del table["gradient"]
    if isinstance(load, DistributedLoad):
        _respell_distributed(table, _length_under(load, problem))
    return table


def _length_under(load: DistributedLoad, problem: Frame | Arch) -> float:
    if isinstance(problem, Arch):
        return problem.span
    return problem.length(problem.member_named(load.member))


def _respell_distributed(table: dict[str, Any], length: float) -> None:
    """A load that reaches an end is written without it, so that it follows an edited span."""
    table |= _given({"from": table.pop("start")})
    if (end := table.pop("end")) != length or (letters_in(end) and end is not length):
        table["to"] = end
    if table.pop("projected"):
        table["per"] = "projection"
    if _with_formulas(table["w1"]) == _with_formulas(table["w2"]):
        del table["w2"]
        table["type"] = "udl"
        table["w"] = table.pop("w1")


def _member(member: Member, frame: Frame) -> dict[str, Any]:
    table: dict[str, Any] = {}
    if split_name(member.name, frame.joints) != [member.ends]:
        table["ends"] = list(member.ends)
    if not member.bar:
        table["EI"] = member.EI
    elif frame.kind != "truss":
        table["type"] = "bar"
    return table | _given({"EA": member.EA, "hinges": list(member.hinges)})


def _support(support: Support) -> str | dict[str, Any]:
    table = _given(vars(support))
    if table.pop("called_hinge", False):
        table["type"] = "hinge"
    return table["type"] if len(table) == 1 else table


def _arch(arch: Arch) -> dict[str, Any]:
    table: dict[str, Any] = {"shape": arch.shape}
    if arch.radii:
        table["radii"] = list(arch.radii)
    elif arch.points:
        table["points"] = [list(point) for point in arch.points]
    else:
        table |= _given({"span": arch.span, "rise": arch.rise, "level_b": arch.level_b})
    table["hinges"] = arch.hinges
    keys = ("hinge_at", "EI", "inertia", "EA", "tie_EA", "abutment_k")
    table |= _given({key: getattr(arch, key) for key in keys})
    return table | _given({"sections": list(arch.sections)})


def _inline(value: object) -> str:
    """One TOML value on one line, as people write these files. tomli-w does the quoting."""
    if isinstance(value, dict):
        return "{ " + ", ".join(_pair(*item) for item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if isinstance(value, Typed):
        value = value.text
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return tomli_w.dumps({"v": value})[4:-1]


def _pair(key: str, value: object) -> str:
    return tomli_w.dumps({key: 0})[:-2] + _inline(value)


def dumps(problem: Frame | Arch) -> str:
    """The text of the problem's file.

    Parameters
    ----------
    problem : Frame or Arch
        `loads` reads the text back as an equal problem.

    Examples
    --------
    >>> import asa_core as asa
    >>> dumps(asa.beam(4)).splitlines()[-3:]
    ['[supports]', 'A = "pin"', 'B = "roller"']
    """
    lines = []
    for key, value in to_dict(problem).items():
        if key == "loads":
            lines += ["loads = [", *(f"  {_inline(load)}," for load in value), "]"]
        elif isinstance(value, dict) and key not in ("units", "symbols"):
            lines += ["", f"[{key}]", *(_pair(*item) for item in value.items())]
        else:
            lines.append(_pair(key, value))
    return "\n".join(lines) + "\n"


def save(problem: Frame | Arch, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
    """Write the problem's file.

    Parameters
    ----------
    problem : Frame or Arch
        What to write.
    path : str or Path
        The file's name. ~ stands for your home folder.
    overwrite : bool
        Whether to replace a file that exists.

    Examples
    --------
    >>> import tempfile, asa_core as asa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(asa.beam(4), f"{folder}/beam.toml").name
    'beam.toml'
    """
    return write_file(path, dumps(problem), overwrite=overwrite)
