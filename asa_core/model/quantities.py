"""The one reader of sizes, for files, builders, forms and answers.

A size is a number, or text that holds an amount (2.5, 2,5, 3×10⁴, 5/12, 1 1/2) followed by a
unit, or by a letter such as EI that stands for one. It may also be a formula in declared symbols.
"""

import math
import re
import unicodedata
from collections.abc import Collection, Mapping
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

from asa_core.errors import InputError, brief
from asa_core.model.formulas import STIFFNESS_LETTERS, Formula, Typed, Undeclared, parse_formula
from asa_core.model.problem import Units, samples_of
from asa_core.model.unit_names import factor, spelled
from asa_core.notation import with_carets

LARGEST = 1e30
SMALLEST = 1e-30
_LONGEST_TEXT = 80

# The letters of which each kind of quantity may be given as a multiple.
_LETTERS = {
    "flexural stiffness": "EI|ei|I",
    "second moment of area": "I",
    "axial stiffness": "EA|ea|AE|A",
    "area": "A",
    "stress": "E",
}
_TYPOGRAPHY = str.maketrans("−–·⋅⁄′’″”", "--**/''\"\"")
_DECIMAL = r"(?:\d[\d.,]*|\.\d+)"
_AMOUNT = re.compile(
    rf"""(?P<sign>[-+]?)\ ?
    (?:
        (?P<whole>\d+)(?:\ |-(?=\d+/\d+\D))(?=\d+/\d)
    )?
    (?:
        10\^(?P<lone_power>[-+]?\d+)
        | (?P<digits>{_DECIMAL})(?:(?:[eE]|\ ?[xX×*]\ ?10\^)(?P<power>[-+]?\d+))?
    )
    (?:\ ?/\ ?(?P<divisor>{_DECIMAL}))?
    \ ?(?P<unit>.*)""",
    re.VERBOSE,
)
_FEET_AND_INCHES = re.compile(r"([-+]?)(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d.*)")


class Size(NamedTuple):
    """What was typed. The unit is '' for a bare number, and for a multiple of a letter."""

    amount: float
    unit: str = ""
    is_multiple: bool = False
    ratio: str = ""
    """The amount as arithmetic, if it has a fraction in it."""


def number(
    value: object,
    where: str,
    kind: str = "pure number",
    units: Units = Units(),  # noqa: B008
    letter: str = "",
) -> float:
    """Read one finite size, in the given units.

    Parameters
    ----------
    value : float or str
        What was typed.
    where : str
        Its name, for any message.
    kind : str
        One of `unit_names.DIMENSIONS`. A pure number takes no unit.
    units : Units
        What to convert it to.
    letter : str, optional
        A letter that stands for one, where that is not the kind's own.

    Examples
    --------
    >>> number("2.5 mm", "down", "length"), number("−1 1/2", "w"), number("3/EI", "dy", letter="EI")
    (0.0025, -1.5, 3.0)
    """
    if type(value) is float and SMALLEST <= abs(value) <= LARGEST:  # the usual case
        return value
    amount: Any = value
    if isinstance(value, str):
        amount = _converted(value, where, kind, units, letter)
    elif isinstance(value, Decimal) and value.is_finite():
        amount = float(value)
    elif isinstance(value, bool) or not isinstance(value, (float, int, Real)):
        raise InputError(f"{where} must be a number, not {brief(value)}.")
    if not abs(amount) <= LARGEST:
        shown = amount if isinstance(amount, float) else "too large"
        raise InputError(f"{where} is {shown}. Give a finite number, no larger than {LARGEST:g}.")
    if isinstance(amount, Typed):
        return amount
    return float(amount) if abs(amount) >= SMALLEST else 0.0


def _converted(text: str, where: str, kind: str, units: Units, letter: str) -> float:
    samples = samples_of(units)
    try:
        if samples and (size := _in_declared_letters(text, kind, units, samples)) is not None:
            return size
        try:
            return _plain(text, kind, units, letter)
        except InputError as error:
            return _formula_instead(text, samples, error)
    except InputError as error:
        kind_of_error = InputError if isinstance(error, Undeclared) else type(error)
        raise kind_of_error(f"{where} = {brief(text)}: {error}") from None


def _formula(text: str, samples: Mapping[str, float]) -> Formula:
    return parse_formula(text, (*samples, *STIFFNESS_LETTERS))


def _in_declared_letters(
    text: str, kind: str, units: Units, samples: Mapping[str, float]
) -> Typed | None:
    """A declared letter wins over a unit of the same name, but m does not win over mm."""
    try:
        formula = _formula(text, samples)
    except InputError:
        return None
    if samples.keys().isdisjoint(formula.letters()):
        return None
    if not set(re.findall(r"[^\W\d]\w*", _tidied(text))) <= samples.keys():
        with suppress(InputError):
            if (unit := parse(text, kind).unit) and text.endswith(f" {unit}"):
                factor(unit, kind, units)
                return None
    return Typed(formula.value(samples), text, formula)


def _plain(text: str, kind: str, units: Units, letter: str) -> float:
    size = parse(text, kind, letter)
    if size.unit:
        # Rounded, so that 400 cm is 4 m exactly.
        return float(f"{size.amount * factor(size.unit, kind, units):.15g}")
    if letter or not (size.is_multiple or size.ratio) or not math.isfinite(size.amount):
        return size.amount
    exact = size.ratio or f"{size.amount:.15g}"
    letters: tuple[str, ...] = ()
    if size.is_multiple:
        found = re.findall(_LETTERS[kind], text)[0]
        letters = (found.upper().replace("AE", "EA"),)
        exact = f"({exact})*{letters[0]}"
    return Typed(size.amount, text, parse_formula(exact, letters))


def _formula_instead(text: str, samples: Mapping[str, float], fault: InputError) -> Typed:
    """For text that is no plain size. If it is no formula either, say the likelier thing."""
    try:
        formula = _formula(text, samples)
    except Undeclared as error:
        if re.fullmatch(r"[-+\d.,/ ]+ \D.*", text) or any(len(one) > 5 for one in error.letters):
            raise fault from None
        if samples or not re.match(r"[-+]?[\d.]+[^\W\d]+$|[a-z]{3,}$", text):
            raise
        raise InputError(f"{fault} Or if it is in letters: {error}") from None
    except InputError:
        if any(letter in text for letter in samples) or "sqrt" in text:
            raise
        raise fault from None
    if not samples and not re.search("sqrt|√|pi|π|sin|cos|tan", text):
        raise fault
    return Typed(formula.value(samples), text, formula)


def parse(text: str, kind: str, letter: str = "") -> Size:
    """Take the text of a size apart. An error's message follows the size's name."""
    text = _tidied(text) if len(text) < _LONGEST_TEXT else ""
    multiple = _without_letter(text, letter or _LETTERS.get(kind, ""))
    if multiple is not None:
        size = _amount_and_unit(multiple)
        if size.unit:
            raise InputError("a multiple of a letter takes no unit. Write it like 2EI or 3EI/2.")
        return size._replace(is_multiple=True)
    if found := _FEET_AND_INCHES.fullmatch(text):
        sign, feet, rest = found.groups()
        inches = _amount_and_unit(rest)
        if spelled(inches.unit or "in", "length") == "inch":
            return Size(float(f"{sign}1") * (12 * float(feet) + inches.amount), "in")
    return _amount_and_unit(text)


def _tidied(text: str) -> str:
    text = re.sub("[¼-¾⅐-⅞]", lambda part: " " + unicodedata.normalize("NFKC", part[0]), text)
    text = with_carets(text).translate(_TYPOGRAPHY)
    return " ".join(text.split()).replace("**", "^").replace("''", '"')


def _without_letter(text: str, letters: str) -> str | None:
    """The text with its letter put equal to one, or None if it has no such letter."""
    if not letters:
        return None
    text = re.sub(r"^\(([^()]*)\)(?= ?\*? ?[^\W\d])", r"\1", text)  # (4/3)EI
    text = re.sub(r"/ ?\(([^()/]*)\)$", r"/\1", text)  # 80/(3EI)
    found = re.fullmatch(rf"([-+\d.,/ ]*?) ?[*×]? ?(?:{letters})(?:(?<!E)[0₀])?( ?/.*)?", text)
    if not found:
        return None
    before, after = found.groups("")
    return before + after if before[-1:].isdigit() else f"{before}1{after}"


def _amount_and_unit(text: str) -> Size:
    found = _AMOUNT.fullmatch(text)
    if not found or re.match(r"(?!1 ?/ ?\D)[-+\d.,^]", found["unit"]):
        raise InputError("it must be a number, such as 2.5, 5/12 or '2.5 mm'.")
    power = found["power"] or found["lone_power"] or "0"
    amount = float(f"{_decimal(found['digits'] or '1')}e{power}")
    ratio = ""
    if found["divisor"]:
        divisor = float(_decimal(found["divisor"]))
        ratio = f"{found['sign']}({found['whole'] or 0} + {amount:.15g}/{divisor:.15g})"
        amount = amount / divisor if divisor else math.inf
    if found["whole"]:
        if amount >= 1:
            raise InputError("the fraction after a whole number must be less than one.")
        amount += float(found["whole"])
    return Size(-amount if found["sign"] == "-" else amount, found["unit"], ratio=ratio)


def _decimal(digits: str) -> str:
    """Digits as Python writes them. A comma may mark the decimals, or the thousands."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            "it is ambiguous, since the comma may mark decimals or thousands. "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?", digits):
        return digits.replace(",", "")
    if digits.count(",") + digits.count(".") > 1:
        raise InputError("it is not a number. Use one decimal point and no commas.")
    return digits.replace(",", ".")


def split_sizes(text: str, name: str, symbols: Collection[str] = ()) -> list[str]:
    """The sizes in text that may list several, apart by spaces, or by commas or semicolons.

    >>> split_sizes("6 m 4.5 m", "spans"), split_sizes("EI, 2 EI", "EI")
    (['6 m', '4.5 m'], ['EI', '2 EI'])
    """
    if any(_holds_symbol(word, symbols) for word in re.findall(r"[^\W\d]\w*", _tidied(text))):
        return _split_formulas(text, name, symbols)
    # Feet are joined to their inches first.
    text = re.sub(r"""('|ft\.?|feet)[ -]*(?=\d[\d./ ]*(?:in|"))""", r"\1-", _tidied(text))
    if ";" in text:
        return [part.strip() for part in text.split(";") if part.strip()]
    sizes = [size for part in text.split(",") for size in _split_at_spaces(part)]
    bare = [size for size in sizes if re.fullmatch(r"[-+\d./ eE]+", size) and size != "0"]
    if found := re.search(r"([\d.]*\d),(\d[\d.]*)", text):
        left, right = found.groups()
        doubt = f"{found[0]} may be one number or two. Write {left}.{right}, or {left} {right}."
    elif "," not in text and any(" " in size for size in bare):
        doubt = "a fraction may belong to the number before it. Put a ; after each size."
    elif bare and len(bare) + sizes.count("0") < len(sizes):
        doubt = f"{bare[0]} has no unit, and others have. Give a unit to each, or to none."
    else:
        return sizes
    raise InputError(f"{name} = {brief(text)} is ambiguous: {doubt}")


def _holds_symbol(word: str, symbols: Collection[str]) -> bool:
    """Whether it is a run of declared letters. The unit mm is not, whatever is declared."""
    if word in symbols or not symbols:
        return bool(symbols)
    with suppress(InputError):
        factor(word, "length", Units())
        return False
    try:
        letters = parse_formula(word, (*symbols, *STIFFNESS_LETTERS)).letters()
    except InputError:
        return False
    return not set(symbols).isdisjoint(letters)


def _split_formulas(text: str, name: str, symbols: Collection[str]) -> list[str]:
    if re.search("[,;]", text):
        return [part.strip() for part in text.split(";" if ";" in text else ",") if part.strip()]
    sizes: list[str] = []
    for word in re.split(r"(?<=[\w)])\s+(?=[\w(√])(?![^(]*\))", text.strip()):
        before = sizes[-1] if sizes else ""
        if before == "0" or word[0].isdigit() or not re.fullmatch(r"[-+\d./]+", before):
            sizes.append(word)
        elif word.isalpha() and not _holds_symbol(word, symbols):
            sizes[-1] += f" {word}"
        else:
            raise InputError(
                f"{name} = {brief(text)} is ambiguous: {before} {word} may be one size or two. "
                f"Write {before}*{word}, or put a comma between each size and the next."
            )
    return sizes


def _split_at_spaces(text: str) -> list[str]:
    sizes: list[str] = []
    for word in text.split():
        if sizes and _continues(sizes[-1], word):
            sizes[-1] += f" {word}"
        else:
            sizes.append(word)
    return sizes


def _continues(size: str, word: str) -> bool:
    """Whether a word belongs to the size before it."""
    if re.match(r"\d+/\d", word):
        return re.fullmatch(r"(.*[-+])?[1-9]\d*", size) is not None
    if re.match(r"[-+]?\.?\d", word):
        return size[-1] in "xX×*/"
    return not (re.match("E?I", word) and "I" in size)
