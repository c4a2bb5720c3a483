"""Numbers as people type them: bare, in quotes, or with a unit to convert."""

import math
import re
from functools import cache
from numbers import Real
from typing import Any

from asa_core.errors import InputError
from asa_core.model.problem import Units

LARGEST = 1e30
SMALLEST = 1e-30

# Each kind of quantity, as the unit that it has in a file.
DIMENSIONS = {
    "length": "{L}",
    "force": "{F}",
    "moment": "{F}*{L}",
    "force per length": "{F}/{L}",
    "flexural stiffness": "{F}*{L}^2",
    "stress": "{F}/{L}^2",
    "area": "{L}^2",
    "second moment of area": "{L}^4",
    "rotation": "radian",
    "angle": "degree",
    "temperature change": "delta_degC",
    "temperature gradient": "delta_degC/{L}",
    "expansion per degree": "1/delta_degC",
    "pure number": "dimensionless",
}
_SPELLINGS = str.maketrans("−–⁻⁰¹²³⁴⁵⁶⁷⁸⁹·⋅", "---0123456789**")
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_NUMBER = re.compile(r"([-+]?(?:\d[\d.,]*|\.\d+))(?:(?:[eE]|\s*[x×*]\s*10\^)([-+]?\d+))?\s*(.*)")
_UNIT = re.compile(r"(?:[*/ ]*[^\W\d]++(?:\^-?\d)?)+")
_EXAM_UNITS = {"kNm": "kN*m", "Nm": "N*m", "Nmm": "N*mm", "kNmm": "kN*mm", "KN": "kN"}
_EXAM_UNITS |= {"degC": "delta_degC", "C": "delta_degC", "degF": "delta_degF", "lb": "lbf"}


def number(value: object, where: str, kind: str = "pure number", units: Units = Units()) -> float:  # noqa: B008
    """Read one finite number. `where` names it in any message.

    >>> number("2.5 mm", "down", "length"), number("−1,5", "w")
    (0.0025, -1.5)
    """
    if type(value) is not float and type(value) is not int:
        if isinstance(value, str):
            value = _from_text(value, where, kind, units)
        elif isinstance(value, bool) or not isinstance(value, Real):
            raise InputError(f"{where} must be a number, not {value!r}.")
    size: Any = value
    if not abs(size) <= LARGEST:
        shown = size if isinstance(size, float) else "too large"
        raise InputError(f"{where} is {shown}. Give a finite number, no larger than {LARGEST:g}.")
    return float(size) if abs(size) >= SMALLEST else 0.0


def _from_text(text: str, where: str, kind: str, units: Units) -> float:
    tidy = _POWER.sub(r"^\g<0>", " ".join(text.split())).translate(_SPELLINGS).replace("**", "^")
    match = _NUMBER.fullmatch(tidy) if len(tidy) < 80 else None
    if not match:
        raise InputError(f"{where} must be a number, such as 2.5 or '2.5 mm', not {text!r}.")
    digits, power, unit = match.groups()
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            f"{where} = {text!r} is ambiguous: the comma may mark decimals or thousands. "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    try:
        size = float(f"{digits.replace(',', '.')}e{power or 0}")
    except ValueError:
        raise InputError(
            f"{where} = {text!r} is not a number. Use one decimal point and no commas."
        ) from None
    return _convert(size, unit, f"{where} = {text!r}", kind, units) if unit else size


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _parse_unit(text: str) -> Any:
    """The pint unit, or None. Only names and small powers reach pint, which would evaluate more."""
    text = text.replace("°C", "degC").replace("°F", "degF").replace("°", "deg")
    text = re.sub(r"(?<=[a-zA-Z])(\d)", r"^\1", re.sub(r"(?<=[a-zA-Z])[-.](?=[a-zA-Z])", "*", text))
    if not _UNIT.fullmatch(text):
        return None
    text = re.sub(r"[^\W\d]+", lambda word: _EXAM_UNITS.get(word[0], word[0]), text)
    try:
        return _registry().parse_units("1" + text if text.startswith("/") else text)
    except Exception:  # pint's parser raises errors of many unrelated types
        return None


def _convert(size: float, unit: str, where: str, kind: str, units: Units) -> float:
    given = _parse_unit(unit)
    if given is None:
        raise InputError(f"{where}: '{unit}' is not a known unit. Write it like kN/mm^2 or mm^4.")
    wanted = _parse_unit(DIMENSIONS[kind].format(F=units.force, L=units.length).lstrip("1"))
    if wanted is None:
        raise InputError(
            f"{where} cannot be converted to the file's units, {units.force} and {units.length}. "
            "Name known units, such as kN and m, or give a bare number."
        )
    try:
        converted = float(_registry().Quantity(size, given).to(wanted).magnitude)
    except (TypeError, ArithmeticError, ValueError):
        raise InputError(
            f"{where} has the wrong dimension: it should be a {kind}, in units such as {wanted:~P}."
        ) from None
    return float(f"{converted:.15g}") if math.isfinite(converted) else converted
