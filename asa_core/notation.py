"""How numbers and symbols are written, the same in working, figures and messages.

Working is plain Unicode with two marks: ``M‹AB›`` is a subscript and ``⟦a¦b⟧`` a fraction.
Names may not hold these five characters, so whatever else a user types is only ever text.
"""

import math
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache

MARKS = "‹›⟦¦⟧"
RAISED_FIGURES = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
LOWERED_FIGURES = "₀₁₂₃₄₅₆₇₈₉"
POWER = re.compile(f"[{RAISED_FIGURES}]+")
ON_THE_LINE = str.maketrans(RAISED_FIGURES + LOWERED_FIGURES, "-0123456789" + "0123456789")
_SUPERSCRIPT = str.maketrans("-0123456789", RAISED_FIGURES)
_SUBSCRIPT = str.maketrans("0123456789", LOWERED_FIGURES)
GREEK = dict(
    zip(
        ["alpha", "beta", "gamma", "delta", "Delta", "eta", "theta", "lambda", "mu", "phi", "psi"],
        "αβγδΔηθλμφψ",
    )
)
_FRACTION = re.compile("⟦([^⟦¦⟧]*)¦([^⟦¦⟧]*)⟧")
LIMITS = re.compile("([∫\\]])‹([^‹›]*) to ([^‹›]*)›")
"""An integral's limits are its subscript, and are stacked where that can be done."""
_ONE_FACTOR = re.compile(r"√?[\d.]+[²³]?|[∂ΔΣ]?[^\W\d][₀-₉]*(‹[^›]*›)?[²³⁴-⁹]?|E[IA]₀?|d[xs]")
_BRACKETED = re.compile(r"\([^()]*\)|\[[^][]*\]")
WITHOUT_POWER = (1e-4, 1e7)
# Pushes a value that sits on a rounding tie outward, whichever side the noise left it.
_NUDGE = 1 + 1e-9


@lru_cache(maxsize=2048)
def num(value: float, digits: int = 5, within: tuple[float, float] = WITHOUT_POWER) -> str:
    """Write a number to the figures that a calculator check needs.

    One whose size is not `within` the limits has a power of ten.

    >>> num(46.45234), num(-3946.6667), num(0.01392), num(1.2e-5), num(-0.0)
    ('46.452', '−3946.67', '0.01392', '1.2×10⁻⁵', '0')
    >>> num(576, digits=9)
    '576'
    """
    size = abs(value) * _NUDGE
    if size == 0:
        return "0"
    if within[0] <= size < within[1]:
        places = max(digits - 1 - math.floor(math.log10(size)) + (size >= 100 and digits >= 5), 0)
        text = f"{rounded(abs(value), places):.{places}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    else:
        mantissa, power = f"{size if digits < 9 else abs(value):.{digits - 1}e}".split("e")
        text = f"{float(mantissa):.{digits}g}×10{str(int(power)).translate(_SUPERSCRIPT)}"
    return "−" + text if value < 0 else text


def raised(power: int) -> str:
    """A power as it follows its base: nothing for the first."""
    return "" if power == 1 else str(power).translate(_SUPERSCRIPT)


def with_carets(text: str) -> str:
    """Powers as they are typed.

    >>> with_carets("2×10⁻⁵ m²")
    '2×10^-5 m^2'
    """
    return POWER.sub(lambda power: "^" + power[0].translate(ON_THE_LINE), text)


def letter_text(name: str) -> str:
    """A user's symbol as it is printed.

    >>> letter_text("h1"), letter_text("alpha"), letter_text("k_r")
    ('h₁', 'α', 'k‹r›')
    """
    stem, _, subscript = name.partition("_")
    letters = stem.rstrip("0123456789")
    text = GREEK.get(letters, letters) + stem[len(letters) :].translate(_SUBSCRIPT)
    return f"{text}‹{subscript}›" if subscript else text


def samples_text(symbols: Mapping[str, float]) -> str:
    pairs = [f"{letter_text(letter)} = {num(sample, 6)}" for letter, sample in symbols.items()]
    return " and ".join(filter(None, [", ".join(pairs[:-1]), *pairs[-1:]]))


def rounded(value: float, decimals: int) -> float:
    """Round half away from zero, as people do, and never to minus zero."""
    nudge = min(abs(value) * (_NUDGE - 1), 10.0 ** (-decimals - 3))  # never enough to be seen
    return round(float(value + math.copysign(nudge, value)), decimals) + 0.0


def fixed(value: float, decimals: int) -> str:
    """Write a number with a set count of decimals, for a column."""
    return f"{rounded(value, decimals):.{decimals}f}".replace("-", "−")


def decimals_for(largest: float) -> int:
    """Choose the decimals for a hand table whose largest entry is given."""
    if largest <= 0:
        return 2
    power = math.floor(math.log10(largest * _NUDGE))
    return max(3 - power, 3) if power < 1 else 2 if power < 4 else 0


def percent(fraction: float) -> str:
    return f"{num(100 * fraction, 2)}%"


def factor_text(value: float) -> str:
    """Write a number as a factor: in brackets if it is negative or has a power of ten."""
    text = num(value)
    return f"({text})" if value < 0 or "×" in text else text


def times(coefficient: float, value: float) -> tuple[float, str]:
    """A product as one of `terms`, with no factor of one.

    >>> terms([times(2, -3), times(-1, 4)])
    '2 × (−3) − 4'
    """
    if num(abs(coefficient)) == "1":
        return math.copysign(1, coefficient) * value, ""
    return coefficient, f" × {factor_text(value)}"


def difference(first: str, second: str) -> str:
    """One written value less another, which is bracketed if it is negative or a sum.

    >>> difference("3", "2"), difference("3", "−2"), difference("L", "a + b")
    ('3 − 2', '3 − (−2)', 'L − (a + b)')
    """
    if second[0] == "−" or " " in second:
        second = f"({second})"
    return f"{first} − {second}"


def terms(items: Iterable[tuple[float, str]], digits: int = 5) -> str:
    """Write a sum of coefficients with their symbols or factors, leaving out the zeros.

    >>> terms([(2, "x"), (0, "y"), (-1, "z"), (-3, " × 4"), (5, "")])
    '2x − z − 3 × 4 + 5'
    """
    text = ""
    for coefficient, symbol in items:
        if coefficient:
            size = num(abs(coefficient), digits)
            if size == "1" and symbol.lstrip()[:1].isalpha():
                size = ""
                symbol = symbol.lstrip()
            if text:
                text += " − " if coefficient < 0 else " + "
            elif coefficient < 0:
                text = "−"
            text += size + symbol
    return text or "0"


def terminates(value: float, digits: int = 5) -> bool:
    """Whether so many figures give a number exactly."""
    return math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=1e-12)


def _simple_fraction(value: float, most_above: int, most_below: int) -> tuple[int, int] | None:
    """The top and the bottom of a fraction that equals a value."""
    near = Fraction(value).limit_denominator(most_below)
    is_simple = abs(near.numerator) <= most_above and math.isclose(near, value, rel_tol=1e-12)
    return near.as_integer_ratio() if is_simple else None


def as_fractions(items: Iterable[tuple[float, str]]) -> list[tuple[float, str]] | None:
    """The same `terms`, if any has a long decimal and every such one is a simple fraction.

    >>> terms(as_fractions([(2 / 3, "x"), (-1 / 36, "x²"), (0.5, "x³")]))
    '2x/3 − x²/36 + 0.5x³'
    """
    items = list(items)
    found: list[tuple[float, str]] = []
    for size, symbol in items:
        if terminates(size):
            found.append((size, symbol))
        elif fraction := _simple_fraction(size, 200, 50_000):
            found.append((fraction[0], f"{symbol}/{fraction[1]}"))
        else:
            return None
    return found if found != items else None


def in_pi(angle: float) -> str:
    """A round angle in radians, and nothing for any other.

    >>> in_pi(-math.pi / 2), in_pi(5 * math.pi / 12), in_pi(0.5)
    ('−π/2', '5π/12', '')
    """
    if not angle or not (fraction := _simple_fraction(angle / math.pi, 5, 12)):
        return ""
    return terms([(fraction[0], f"π/{fraction[1]}".removesuffix("/1"))])


def _outline(text: str) -> str:
    """The text with a dot for each outermost bracket."""
    found = 1
    while found:
        text, found = _BRACKETED.subn("•", text)
    return text


@lru_cache(maxsize=2048)
def plain(markup: str) -> str:
    """Spell the two marks for a terminal.

    >>> plain("M‹AB› = ⟦wL²¦12⟧ + ⟦a + b¦2L⟧")
    'M_AB = wL²/12 + (a + b)/(2L)'
    """

    def slash(match: re.Match[str]) -> str:
        top, bottom = match.groups()
        if re.search(" [+−] |/", _outline(top)):
            top = f"({top})"
        if not _ONE_FACTOR.fullmatch(bottom) and _outline(bottom) != "•":
            bottom = f"({bottom})"
        multiplied = re.match(r"[\w(∫]", match.string[match.end() : match.end() + 1])
        return f"({top}/{bottom})" if multiplied else f"{top}/{bottom}"

    markup = LIMITS.sub(r"\1(\2 to \3)", markup)
    found = markup.count("⟦")
    while found:
        markup, found = _FRACTION.subn(slash, markup)
    return markup.replace("‹", "_").replace("›", "")
