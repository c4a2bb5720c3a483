"""What the builders share: reading their arguments, and putting a frame's tables together."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import partial
from itertools import accumulate, islice
from typing import Any, cast

from asa_core import limits
from asa_core.errors import InputError, unknown
from asa_core.model.derived import derived
from asa_core.model.fields import is_list, read_name, read_vocabulary
from asa_core.model.formulas import Typed
from asa_core.model.frame import Frame
from asa_core.model.problem import Units, samples_of
from asa_core.model.quantities import number, split_sizes
from asa_core.model.reader import TOP_KEYS, from_dict

_PARTS_OF_STIFFNESS = ("E", "I", "A")


def length(value: object, name: str, units: Units | None = None) -> float:
    """Check an argument that must be a positive length. Without `units`, it must be bare."""
    size = number(value, name, "length", units) if units else number(value, name)
    if size <= 0:
        raise InputError(f"{name} = {size:g} is impossible. Give a positive {name}.")
    return size


def _several(value: Any) -> list[Any] | None:
    """The entries of an argument, or None if it is a single value."""
    single = isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable)
    if single or (hasattr(value, "ndim") and not value.ndim):
        return None
    entries = list(islice(value, limits.MEMBERS + 2))
    limits.check_members(len(entries) - 1)
    return entries


def _split(value: Any, name: str, units: Units) -> Any:
    """Text that lists several sizes, as a list."""
    if not isinstance(value, str):
        return value
    sizes = split_sizes(value, name, samples_of(units))
    return sizes[0] if len(sizes) == 1 else sizes


def each(value: Any, count: int, name: str) -> list[Any]:
    """An argument that is one value for all, or a list with an entry for each."""
    entries = _several(value)
    if entries is None:
        return [value] * count
    if len(entries) != count:
        raise InputError(
            f"{name} has {len(entries)} entries. Give one value, or a list of {count}."
        )
    return entries


def stations(lengths: Any, name: str, units: Units) -> list[float]:
    """The distance from the start to each end of some lengths in a row."""
    lengths = _split(lengths, name, units)
    sizes = _several(lengths)
    if sizes is None:
        sizes = [lengths]
    if not sizes:
        raise InputError(f"There is no {name}. Give at least one.")
    sizes = [length(size, name, units) for size in sizes]
    if not any(isinstance(size, Typed) for size in sizes):
        return [0.0, *accumulate(sizes)]
    return [0.0, *accumulate(sizes, partial(derived, "{0} + {1}", samples=samples_of(units)))]


class Draft:
    """A frame that a builder is making. `keys` are those that its signature does not name."""

    def __init__(self, builder: Callable[..., Frame], keys: Mapping[str, Any]) -> None:
        named = [name for name in inspect.signature(builder).parameters if name != "keys"]
        for key in keys:
            if key not in _PARTS_OF_STIFFNESS and key.lower() not in TOP_KEYS:
                valid = dict.fromkeys(
                    [*named, *_PARTS_OF_STIFFNESS, "loads", "title", "units", "symbols"]
                )
                raise InputError(f"{builder.__name__}() has an {unknown('keyword', key, valid)}")
        self._parts = {key: keys[key] for key in _PARTS_OF_STIFFNESS if key in keys}
        self._top = {key.lower(): keys[key] for key in keys if key not in self._parts}
        self.units = read_vocabulary(self._top.get("units"), self._top.get("symbols"))

    def each_size(self, value: Any, count: int, name: str) -> list[Any]:
        return each(_split(value, name, self.units) if count > 1 else value, count, name)

    def derived(self, template: str, *sizes: float) -> float:
        """Arithmetic on sizes, which keeps their letters."""
        return derived(template, *sizes, samples=samples_of(self.units))

    def frame(
        self,
        joints: Mapping[str, Sequence[float]],
        ends: Sequence[tuple[str, str]],
        supports: Iterable[tuple[str, Any]],
        stiffnesses: Mapping[str, Any],
        hinges: Any = None,
        **top: Any,
    ) -> Frame:
        """The finished frame. Each stiffness is one value, or a list in the order of `ends`."""
        members: dict[str, dict[str, Any]] = {a + b: {"ends": [a, b]} for a, b in ends}
        for key, given in {**stiffnesses, **self._parts}.items():
            for table, value in zip(members.values(), self.each_size(given, len(members), key)):
                table[key] = value
        if hinges is not None:
            _add_hinges(members, hinges)
        held = {joint: support for joint, support in supports if not _is_free(support)}
        data = {"joints": joints, "members": members, "supports": held} | top | self._top
        return cast(Frame, from_dict(data))


def _is_free(support: object) -> bool:
    return support is None or (isinstance(support, str) and support.lower() == "free")


def _add_hinges(members: dict[str, dict[str, Any]], hinges: Any) -> None:
    """Release every member at each joint named, and one end for each name such as BC.B."""
    releases: dict[str, list[tuple[str, str]]] = {}
    for name, table in members.items():
        for joint in table["ends"]:
            releases.setdefault(joint, []).append((name, joint))
            releases[f"{name}.{joint}"] = [(name, joint)]
    for entry in hinges if is_list(hinges) else [hinges]:
        place = read_name(entry, "a joint with a hinge")
        if place not in releases:
            joints = [name for name in releases if "." not in name]
            raise InputError(f"hinges has an {unknown('joint', place, joints)}")
        for name, joint in releases[place]:
            members[name].setdefault("hinges", []).append(joint)
