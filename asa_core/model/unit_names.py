"""Units as exam papers spell them, and the factors that take them to a problem's own units."""

import re
from functools import cache, lru_cache
from typing import Any

from asa_core.errors import AsaError, InputError
from asa_core.model.problem import Units

# Each kind of quantity, as the unit that it has in a problem.
DIMENSIONS = {
    "length": "{L}",
    "force": "{F}",
    "moment": "{F}*{L}",
    "force per length": "{F}/{L}",
    "flexural stiffness": "{F}*{L}^2",
    "axial stiffness": "{F}",
    "stress": "{F}/{L}^2",
    "area": "{L}^2",
    "second moment of area": "{L}^4",
    "rotation": "rad",
    "angle": "deg",
    "temperature change": "degC",
    "temperature gradient": "degC/{L}",
    "expansion per degree": "1/degC",
}

# Each of pint's units, with the ways in which it is typed, in lower case.
_METRIC_FORCES = {
    "N": "n",
    "kN": "kn",
    "MN": "mn",
    "kgf": "kg kgf kgs kp",
    "tf": "t tf te tonne tonnes tonnef",
}
_METRIC_LENGTHS = {"m": "m metre metres", "cm": "cm", "mm": "mm"}
_US_FORCES = {"kip": "k kip kips", "lbf": "lb lbs lbf pound pounds"}
_US_LENGTHS = {"ft": "ft feet foot", "inch": "in ins inch inches"}
_OTHERS = {
    "kip/ft": "klf",
    "lbf/ft": "plf",
    "kip/inch": "kli",
    "lbf/inch": "pli",
    "kip/ft^2": "ksf",
    "lbf/ft^2": "psf",
    "ton": "ton tons tonf",
    "rad": "rad rads",
    **{name: name.lower() for name in ("ksi", "psi", "Pa", "kPa", "MPa", "GPa", "deg")},
}
_DEGREES = {
    "delta_degC": "c k degc degk celsius degree_celsius centigrade kelvin",
    "delta_degF": "f r degf degr fahrenheit degree_fahrenheit rankine degree_rankine",
}
_SIGNS = {"'": " ft", '"': " in", "#": " lb", "°": "deg", "º": "deg", "℃": "degC", "℉": "degF"}
_MENDS = (
    (r"\bdeg(?:rees?)?\.? ?(?=(?:[CFKR]|celsius|centigrade|fahrenheit)\b)", ""),
    (r"\bper\b", "/"),
    (r"\bmetric tons?\b", "tonne"),
    (r"(?<=[a-z])[- ]force\b", ""),
    (r" (?:run|length)$|^1 ?(?=/)|(?<=[a-z])\.(?![a-z])", ""),
    (r"\b(?:sq\.? ?|square )([a-z]+)", r"\1^2"),
    (r"(?<=[a-z]) ?[-.] ?(?=[a-z])", "*"),
    (r"(?<=[a-z])(?=-?\d)", "^"),
)
_WORD = re.compile(r"[^\W\d]+")
_NAMES_AND_POWERS = re.compile(r"(?:[*/ ]*[^\W\d]++(?:\^-?\d)?)+")


def _by_spelling(*tables: dict[str, str]) -> dict[str, str]:
    return {word: unit for table in tables for unit, text in table.items() for word in text.split()}


@cache
def _spellings() -> dict[str, str]:
    """Pint's unit for each word, with the products that are run together, as kNm and ftlb are."""
    found = {}
    for forces, lengths in ((_METRIC_FORCES, _METRIC_LENGTHS), (_US_FORCES, _US_LENGTHS)):
        for force_word, force in _by_spelling(forces).items():
            for length_word, length in _by_spelling(lengths).items():
                found[force_word + length_word] = f"{force}*{length}"
                if forces is _US_FORCES:
                    found[length_word + force_word] = f"{force}*{length}"
    return found | _by_spelling(_METRIC_FORCES, _METRIC_LENGTHS, _US_FORCES, _US_LENGTHS, _OTHERS)


def spelled(unit: str, kind: str) -> str:
    """A unit in pint's words. The kind tells a kelvin from a kip.

    >>> spelled("KNm2", "flexural stiffness"), spelled("per °F", "expansion per degree")
    ('kN*m^2', '/ delta_degF')
    """
    unit = unit.translate(str.maketrans(_SIGNS))
    for pattern, mended in _MENDS:
        unit = re.sub(pattern, mended, unit, flags=re.IGNORECASE).strip()
    if re.search(r"\bs\^", unit):  # beside seconds, as in kg·m/s², a mass is a mass
        return unit
    words = _spellings()
    if "degC" in DIMENSIONS[kind]:
        words = words | _by_spelling(_DEGREES)

    def respelled(word: re.Match[str]) -> str:
        if word[0] in ("mN", "nm"):  # only their case tells these from MN and N·m
            return word[0]
        return words.get(word[0].lower(), word[0])

    return _WORD.sub(respelled, unit)


@cache
def _registry() -> Any:
    try:
        import pint

        return pint.UnitRegistry()
    except AsaError:  # in a browser, it could not be downloaded
        raise
    except Exception as error:  # a pint that does not suit its dependencies fails in many ways
        raise AsaError(
            f"Units are converted by the package pint, which failed to load ({error}). "
            "Install a newer one with `pip install --upgrade pint`, or give bare numbers."
        ) from error


def _parsed(unit: str, kind: str) -> Any:
    """The pint unit, or None. Only names and small powers reach pint, which would evaluate more."""
    registry = _registry()
    text = spelled(unit, kind)
    if not _NAMES_AND_POWERS.fullmatch(text):
        return None
    try:
        return registry.parse_units("1" + text if text.startswith("/") else text)
    except Exception:  # pint's parser raises errors of many unrelated types
        return None


@lru_cache(maxsize=256)
def factor(unit: str, kind: str, units: Units) -> float:
    """What one of the unit is in the problem's own. An error's message follows the size's name."""
    if kind not in DIMENSIONS:
        raise InputError(f"this must be a bare number. Leave out '{unit}'.")
    own = DIMENSIONS[kind].format(F=units.force, L=units.length)
    given = _parsed(unit, kind)
    if given is None:
        raise InputError(f"'{unit}' is not a known unit. Give the {kind} in units such as {own}.")
    wanted = _parsed(own, kind)
    if wanted is None:
        raise InputError(
            f"it cannot be converted to the file's units, {units.force} and {units.length}. "
            "Name known units, such as kN and m, or give a bare number."
        )
    try:
        return float(_registry().Quantity(1.0, given).to(wanted).magnitude)
    except Exception:  # as many types again, from units such as the decibel
        if "ton" in _WORD.findall(spelled(f"{unit} {own}", kind)):
            raise InputError(
                "a ton may be short, long or metric. Write tonne, kip or kN, and check the "
                f"dimension of the {kind}."
            ) from None
        raise InputError(
            f"'{unit}' has the wrong dimension. Give the {kind} in units such as {own}."
        ) from None
