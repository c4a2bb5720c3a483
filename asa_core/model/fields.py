"""Reading one table of a problem, with messages that say where the fault is."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from itertools import islice
from typing import Any, TypeGuard

import numpy as np

from asa_core import limits
from asa_core.errors import InputError, LimitError, brief, unknown
from asa_core.model.derived import derived
from asa_core.model.formulas import RESERVED, Typed, letters_in
from asa_core.model.loads import Vector
from asa_core.model.problem import Units, Vocabulary, samples_of
from asa_core.model.quantities import LARGEST, SMALLEST, Size, number, parse
from asa_core.notation import MARKS

_SYNONYMS = {
    "pin": "hinge hinged pinned",
    "fixed": "builtin encastre encastré clamped fix",
    "roller": "rolling",
    "guided": "slider sliding",
    "free": "spring",
    "linear": "uvl triangular trapezoidal",
    "udl": "uniform",
    "point": "concentrated",
    "moment": "couple bending bendingmoment",
    "shear": "shearforce",
    "temperature": "heat thermal",
    "misfit": "lackoffit",
    "parabolic": "parabola",
    "circular": "circle segmental",
    "elliptical": "ellipse elliptic",
    "polygonal": "polygon",
    "frame": "beam",
    "down": "downward",
    "up": "upward",
    "arches": "arch",
    "trusses": "truss",
    "approximate-methods": "approximate",
    "moment-distribution": "hardycross",
    "flexibility": "consistentdeformation consistentdisplacement force compatibility",
    "stiffness": "displacement matrixstiffness stiffnessmatrix directstiffness",
    "unit-load": "virtualwork dummy",
    "conjugate-beam": "conjugate momentarea",
    "three-moment": "clapeyron",
    "least-work": "castigliano strainenergy minimumstrainenergy",
}
UNPRINTABLE = r"\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff"
_SYMBOL = re.compile(r"[A-Za-zΑ-Ωα-ω]{1,8}(?:[0-9₀-₉]{1,2}|_[A-Za-z0-9]{1,3})?")
_BAD_IN_NAMES = re.compile(f"[{MARKS}{UNPRINTABLE}]")


def _folded(phrase: str) -> str:
    """A phrase without its case, its spacing, a final s, or words such as 'method of'."""
    words = re.split(r"[-_\s]+", re.sub("['’]", "", phrase.lower()))
    idle = ("the", "of", "method", "theorem", "equation", "load", "support")
    return "".join(word for word in words if word not in idle).removesuffix("s")


def keyword(value: object, valid: Collection[str], what: str, where: str = "") -> str:
    """Match a word in any letter case, or one of its usual synonyms.

    >>> keyword("Method of consistent deformations", ["stiffness", "flexibility"], "method")
    'flexibility'
    """
    if isinstance(value, str):
        if value in valid:
            return value
        typed = _folded(value)
        for word in valid:
            if typed in map(_folded, [word, *_SYNONYMS.get(word, "").split()]):
                return word
    message = unknown(what, value, valid)
    raise InputError(f"{where}: {message}" if where else message[0].upper() + message[1:])


def read_name(value: object, what: str) -> str:
    """Check the name of a joint, a member or a unit."""
    if isinstance(value, int) and not isinstance(value, bool) and abs(value) < LARGEST:
        value = str(value)
    if not isinstance(value, str) or not 0 < len(value) <= 60 or _BAD_IN_NAMES.search(value):
        raise InputError(
            f"{brief(value)} cannot be the name of {what}. Use text of 1 to 60 characters, "
            f"on one line and without any of {MARKS}."
        )
    return value


def is_list(value: object) -> TypeGuard[Iterable[Any]]:
    if isinstance(value, (list, tuple, range)):
        return True
    return isinstance(value, np.ndarray) and value.ndim > 0


def read_list(value: object, where: str, most: int = limits.LIST_ITEMS) -> list[Any]:
    if not is_list(value):
        raise InputError(f"{where} must be a list in square brackets, not {brief(value)}.")
    items = list(islice(value, most + 1))
    if len(items) > most:
        raise LimitError(f"{where} has more entries than the limit of {most:,}. Use fewer.")
    return items


def read_table(value: object, where: str) -> Mapping[Any, Any]:
    if not isinstance(value, (dict, Mapping)):
        raise InputError(f"{where} must be a table of key = value pairs, not {brief(value)}.")
    return value


def read_point(value: object, where: str, units: Units) -> Vector:
    pair = read_list(value, where)
    if len(pair) != 2:
        raise InputError(
            f"{where} needs two numbers, [x, y], but has {len(pair)}. Write decimals with a point, "
            "not a comma. ASA cannot model anything out of one plane."
        )
    return number(pair[0], where, "length", units), number(pair[1], where, "length", units)


def read_units(table: object) -> Units:
    if table is None:
        return Units()
    names = Fields(table, ("force", "length"), "units", Units())
    return Units(**{key: read_name(name, "a unit") for key, name in names.values.items()})


def read_vocabulary(units: object, symbols: object) -> Units:
    """The units, with the symbols if there are any."""
    plain = read_units(units)
    if not symbols:
        return plain
    table = read_table(symbols, "symbols")
    if len(table) > limits.SYMBOLS:
        raise LimitError(
            f"There are more symbols than the limit of {limits.SYMBOLS}. Give some as numbers."
        )
    samples = {}
    for name, sample in table.items():
        if not isinstance(name, str) or not _SYMBOL.fullmatch(name) or name in RESERVED:
            raise InputError(
                f"{brief(name)} cannot be a symbol. Use a letter or a short word, such as L, h1 or "
                f"alpha, but none of {', '.join(RESERVED)}."
            )
        samples[name] = float(number(sample, f"symbols: {name}"))
        if samples[name] <= 0:
            raise InputError(
                f"symbols: {name} = {samples[name]:g} must be positive. For a negative size, give "
                f'a positive sample and write "-{name}".'
            )
    return Vocabulary(plain.force, plain.length, samples)


@cache
def _by_spelling(keys: tuple[str, ...]) -> dict[str, str]:
    """Each key under itself, and under its lower case."""
    return {spelling: key for key in keys for spelling in (key, key.lower())}


class Fields:
    """A table whose keys have been checked against the valid ones, in any letter case."""

    def __init__(self, table: object, keys: tuple[str, ...], where: str, units: Units) -> None:
        self.where = where
        self.units = units
        self.values: dict[str, Any] = {}
        valid = _by_spelling(keys)
        for given, value in read_table(table, where).items():
            key = valid.get(given) or valid.get(str(given).lower())
            if key is None:
                message = unknown("key", given, keys)
                if given in ("loads", "title", "kind", "units", "symbols"):
                    message += f" Put '{given}' above the first [heading] of the file."
                raise self.error(message)
            if key in self.values:
                raise self.error(f"'{key}' is given twice. Keep one.")
            if value is not None:
                self.values[key] = value

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def error(self, message: str) -> InputError:
        return InputError(f"{self.where}: {message}")

    def get(self, key: str, default: Any = None) -> Any:
        """The raw value. With no default, the key is required."""
        value = self.values.get(key, default)
        if value is None:
            raise self.error(f"'{key}' is missing. Add {key} = ….")
        return value

    def number(self, key: str, kind: str, default: float | None = None) -> float:
        value: Any = self.values.get(key)
        if value is None and default is not None:
            return float(default)
        if type(value) in (int, float) and SMALLEST <= abs(value) <= LARGEST:  # the usual case
            return float(value)
        return number(self.get(key), f"{self.where}: {key}", kind, self.units)

    def as_typed(self, key: str, kind: str) -> Size:
        """A size with the unit or the letter that it was given."""
        amount = self.number(key, kind)
        value = self.values[key]
        if isinstance(amount, Typed):
            return Size(amount, is_multiple=bool(letters_in(amount)))
        return parse(value, kind) if isinstance(value, str) else Size(amount)

    def derived(self, template: str, *sizes: float) -> float:
        """Arithmetic on sizes, which keeps their letters."""
        return derived(template, *sizes, samples=samples_of(self.units))

    def positive(self, key: str, kind: str) -> float:
        value = self.number(key, kind)
        if value <= 0:
            raise self.error(f"{key} = {value:g} is impossible. Give a positive {key}.")
        return value

    def optional(self, key: str, kind: str) -> float | None:
        """A positive number, if it is given."""
        return self.positive(key, kind) if key in self.values else None

    def word(self, key: str, valid: Collection[str], default: str | None = None) -> str:
        if default is not None and key not in self.values:
            return default
        return keyword(self.get(key), valid, key, self.where)

    def forbid(self, keys: Iterable[str], why: str) -> None:
        for key in keys:
            if key in self.values:
                raise self.error(f"{why}, so leave out '{key}'.")

    def distance(self, value: object, key: str, length: float, of: str) -> float:
        """A place along something of the given length, which `of` describes."""
        at = number(value, f"{self.where}: {key}", "length", self.units)
        if not -1e-9 * length <= at <= length * (1 + 1e-9):
            raise self.error(
                f"{key} = {at:g} is off {of} is {length:.10g}. Give 0 to {length:.10g}."
            )
        if isinstance(at, Typed):
            return Typed(min(max(at, 0.0), length), at.text, at.formula)
        return min(max(at, 0.0), length)
