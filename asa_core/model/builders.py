"""The common structures in a line or two. Each also takes `loads`, `title` and `units`."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise
from string import ascii_uppercase
from typing import Any, TypeVar, cast

from asa_core.errors import InputError
from asa_core.model.arch import Arch
from asa_core.model.fields import read_list
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable
from asa_core.model.quantities import number
from asa_core.model.reader import from_dict
from asa_core.model.writer import to_dict

Structure = TypeVar("Structure", Frame, Arch)
SupportSpec = str | Mapping[str, Any] | None
Numbers = float | Sequence[float]


def letters(index: int) -> str:
    """A, B, … Z, AA, AB, …"""
    return (letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def length(value: object, name: str) -> float:
    """Check an argument that must be a positive length."""
    size = number(value, name)
    if size <= 0:
        raise InputError(f"{name} = {size:g} is impossible. Give a positive {name}.")
    return size


def _is_single(value: object) -> bool:
    return isinstance(value, str | Mapping) or not isinstance(value, Iterable)


def _each(value: Any, count: int, name: str) -> list[Any]:
    values = [value] * count if _is_single(value) else list(value)
    if len(values) != count:
        raise InputError(f"{name} has {len(values)} entries. Give one value, or a list of {count}.")
    return values


def _stations(lengths: Numbers, name: str) -> list[float]:
    sizes = [lengths] if _is_single(lengths) else read_list(lengths, name)
    return [0.0, *accumulate(length(size, name) for size in sizes)]


def _frame(
    joints: dict[str, Any],
    members: Iterable[tuple[str, str, Any]],
    supports: Iterable[tuple[str, SupportSpec]],
    EA: float | None,
    keys: dict[str, Any],
) -> Frame:
    tables = {a + b: {"ends": [a, b], "EI": EI, "EA": EA} for a, b, EI in members}
    held = {joint: kind for joint, kind in supports if kind not in (None, "free")}
    return cast(Frame, from_dict({"joints": joints, "members": tables, "supports": held} | keys))


def _chain(
    places: list[Any],
    EI: Numbers,
    supports: list[SupportSpec],
    EA: float | None,
    keys: dict[str, Any],
) -> Frame:
    names = [letters(i) for i in range(len(places))]
    stiffnesses = _each(EI, len(places) - 1, "EI")
    members = [(a, b, k) for (a, b), k in zip(pairwise(names), stiffnesses)]
    return _frame(dict(zip(names, places)), members, zip(names, supports), EA, keys)


def beam(
    spans: Numbers,
    *,
    supports: Sequence[SupportSpec] | None = None,
    EI: Numbers = 1,
    EA: float | None = None,
    **keys: Any,
) -> Frame:
    """A continuous beam A, B, C, … on a pin and rollers, or on `supports`, one for each joint.

    >>> beam([4, 6, 2], supports=["fixed", "roller", "roller", "free"], EI=[1, 2, 1])
    <frame '': 4 joints, 3 members, 0 loads>
    """
    xs = _stations(spans, "span")
    held = ["pin"] + ["roller"] * (len(xs) - 1) if supports is None else supports
    return _chain([(x, 0) for x in xs], EI, _each(held, len(xs), "supports"), EA, keys)


def portal(
    span: float,
    rise: Numbers,
    *,
    feet: SupportSpec | Sequence[SupportSpec] = "fixed",
    EI: Numbers = 1,
    EA: float | None = None,
    splay: Numbers = 0,
    **keys: Any,
) -> Frame:
    """A portal ABCD with a level beam BC of length `span`.

    `rise` (the leg's height), `feet` and `splay` (how far a foot stands outside its knee) take
    one value or a pair, left and right. `EI` takes one value or three, for AB, BC and CD.
    """
    left, right = (length(h, "rise") for h in _each(rise, 2, "rise"))
    out_a, out_d = (number(s, "splay") for s in _each(splay, 2, "splay"))
    knee = out_a + length(span, "span")
    a, d = _each(feet, 2, "feet")
    places = [(0, 0), (out_a, left), (knee, left), (knee + out_d, left - right)]
    return _chain(places, EI, [a, None, None, d], EA, keys)


def gable(
    span: float,
    height: float,
    rise: float,
    *,
    feet: SupportSpec | Sequence[SupportSpec] = "fixed",
    EI: Numbers = 1,
    EA: float | None = None,
    **keys: Any,
) -> Frame:
    """A gable ABCDE with eaves at `height` and the ridge C a further `rise` above them."""
    span, height, rise = length(span, "span"), length(height, "height"), length(rise, "rise")
    a, e = _each(feet, 2, "feet")
    places = [(0, 0), (0, height), (span / 2, height + rise), (span, height), (span, 0)]
    return _chain(places, EI, [a, None, None, None, e], EA, keys)


def storeys(
    bays: Numbers,
    heights: Numbers,
    *,
    feet: SupportSpec | Sequence[SupportSpec] = "fixed",
    column_EI: Numbers = 1,
    beam_EI: Numbers = 1,
    EA: float | None = None,
    **keys: Any,
) -> Frame:
    """A regular frame. Joint B2 is on the second column line, at the second floor.

    Columns run upward (A0A1) and beams to the right (A1B1). Each EI may be a list, by storey.
    """
    xs, ys = _stations(bays, "bay"), _stations(heights, "height")
    lines = [letters(i) for i in range(len(xs))]
    joints = {f"{c}{n}": (x, y) for n, y in enumerate(ys) for c, x in zip(lines, xs)}
    columns, beams = (
        _each(column_EI, len(ys) - 1, "column_EI"),
        _each(beam_EI, len(ys) - 1, "beam_EI"),
    )
    members = []
    for n in range(1, len(ys)):
        members += [(f"{c}{n - 1}", f"{c}{n}", columns[n - 1]) for c in lines]
        members += [(f"{a}{n}", f"{b}{n}", beams[n - 1]) for a, b in pairwise(lines)]
    return _frame(joints, members, zip(joints, _each(feet, len(xs), "feet")), EA, keys)


def _merged(data: dict[str, Any], keys: dict[str, Any]) -> Any:
    for key, value in keys.items():
        on_arch = "arch" in data and key not in ("loads", "title", "units")
        (data["arch"] if on_arch else data)[key] = value
    return from_dict(data)


def arch(
    span: float | None = None,
    rise: float | None = None,
    *,
    shape: str = "parabolic",
    hinges: int = 3,
    loads: Sequence[LoadTable] = (),
    **keys: Any,
) -> Arch:
    """An arch. It takes every key of the file's [arch] table.

    >>> arch(24, 4, hinges=2, sections=[6])
    <two-hinged parabolic arch '': span 24, rise 4, 0 loads>
    """
    table = {"shape": shape, "span": span, "rise": rise, "hinges": hinges}
    return _merged({"arch": table, "loads": loads}, keys)


def edit(problem: Structure, **changes: Any) -> Structure:
    """A copy with some keys of its file changed, such as `loads`, or an arch's `rise`.

    `joints`, `members` and `supports` change only the entries named, and None removes one.
    """
    data = to_dict(problem)
    for key in changes.keys() & data.keys() & {"joints", "members", "supports"}:
        entries = data[key] | dict(changes.pop(key))
        data[key] = {name: value for name, value in entries.items() if value is not None}
    return _merged(data, changes)
