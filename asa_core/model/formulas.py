"""Sizes typed as arithmetic in letters, such as 3L/4. The text is parsed, and never run.

Factors that stand side by side bind tighter than a slash, as in books: wL²/8h is wL²/(8h).
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from asa_core import limits
from asa_core.errors import InputError, LimitError, listing
from asa_core.notation import GREEK, with_carets

STIFFNESS_LETTERS = ("EI", "EA", "I")
"""These need no declaring, and are then 1."""
FUNCTIONS = ("sqrt", "sin", "cos", "tan")
RESERVED = (*FUNCTIONS, "pi", "π")
_SIGNS = str.maketrans("−–×·⋅÷[]", "--***/()")
_TOKEN = re.compile(r"\s*(?:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|([^\W\d]\w*)|(\S))")
_NESTING = re.compile(r"[(\[]|(?:√|sqrt|sin|cos|tan)(?!\()")
_GREEK = "|".join(GREEK)
_HOW = "Write arithmetic such as 3L/4, 2wL, k*EI or L*sqrt(2)."


class Formula(NamedTuple):
    """A tree. `kind` is number, letter, one of + * ^, or the name of a function."""

    kind: str
    parts: tuple[Any, ...]

    def letters(self) -> Iterator[str]:
        if self.kind == "letter":
            yield self.parts[0]
        for part in self.parts:
            if isinstance(part, Formula):
                yield from part.letters()

    def degree(self) -> int:
        """How many factors its longest term would have, if it were multiplied out."""
        degrees = [part.degree() for part in self.parts if isinstance(part, Formula)]
        if self.kind == "^":
            return max(degrees[0], 1) * abs(self.parts[1])
        if self.kind == "*":
            return sum(degrees)
        return max(degrees, default=int(self.kind == "letter"))

    def evaluate(self, leaf: Callable[[Any], Any], call: Callable[..., Any]) -> Any:
        """In any arithmetic. `leaf` takes a Fraction or a letter, and `call` a function's name."""
        if self.kind in ("number", "letter"):
            return leaf(self.parts[0])
        if self.kind == "^":
            return self.parts[0].evaluate(leaf, call) ** self.parts[1]
        values = [part.evaluate(leaf, call) for part in self.parts]
        if self.kind == "+":
            return sum(values[1:], values[0])
        if self.kind == "*":
            return values[0] * values[1]
        return call(self.kind, *values)

    def value(self, samples: Mapping[str, float]) -> float:
        def leaf(part: Fraction | str) -> float:
            return samples.get(part, 1.0) if isinstance(part, str) else float(part)

        def call(name: str, *values: float) -> float:
            return math.pi if name == "pi" else getattr(math, name)(*values)

        try:
            return self.evaluate(leaf, call)
        except (ArithmeticError, ValueError):
            raise InputError(
                "it divides by zero, takes the root of a negative number, or is too large. Check "
                "it, and the symbols' sample values."
            ) from None


class Typed(float):
    """A size that remembers its formula. As a number, it is the value at the samples."""

    text: str
    formula: Formula

    def __new__(cls, value: float, text: str, formula: Formula) -> Typed:
        size = super().__new__(cls, value)
        size.text = text
        size.formula = formula
        return size

    def __getnewargs__(self) -> tuple[float, str, Formula]:  # type: ignore[override]
        return float(self), self.text, self.formula


class Undeclared(InputError):
    """Arithmetic in which some letters have not been declared."""

    def __init__(self, letters: Collection[str]) -> None:
        line = ", ".join(f"{letter} = 1" for letter in letters)
        super().__init__(
            f"{listing(letters)} {'is' if len(letters) == 1 else 'are'} not declared. Put each "
            f"letter in the line symbols = {{ {line} }}, with a sample value for the 1."
        )
        self.letters = letters


def letters_in(size: object) -> set[str]:
    return set(size.formula.letters()) if isinstance(size, Typed) else set()


def decimal(value: float) -> Fraction:
    """The number as it is written, to 15 figures: 0.1 is 1/10."""
    return Fraction(f"{value:.15g}")


def _split(word: str, names: Collection[str]) -> list[str] | None:
    """A run of known names, taking the longest first: 'wL' is w and L."""
    splits: dict[int, list[str]] = {len(word): []}
    for start in reversed(range(len(word))):
        fits = [n for n in names if word.startswith(n, start) and start + len(n) in splits]
        if fits:
            name = max(fits, key=len)
            splits[start] = [name, *splits[start + len(name)]]
    return splits.get(0)


def _unknown_letters(word: str, names: Collection[str]) -> list[str]:
    """A short word is taken for single letters, each with any digits after it."""
    known = "|".join(sorted(map(re.escape, names), key=len, reverse=True))
    parts = re.findall(rf"(?:{_GREEK})\d*|(?:{known})(?![\d_])|\w[\d₀-₉]*(?:_\w+)?", word)
    if len(parts) > 3:
        return [word]
    return [part for part in parts if part not in names]


def _number(value: Fraction | int) -> Formula:
    return Formula("number", (Fraction(value),))


class _Parser:
    def __init__(self, text: str, letters: Collection[str], strict: bool) -> None:
        self.strict = strict
        self.tokens: list[tuple[str, str]] = []
        self.undeclared: list[str] = []
        self.spaced: set[int] = set()
        names = [*letters, *RESERVED]
        text = with_carets(text).translate(_SIGNS).replace("**", "^")
        for found in _TOKEN.finditer(text):
            digits, word, sign = found.groups()
            if found[0][0].isspace():
                self.spaced.add(len(self.tokens))
            if not word:
                self.tokens.append(("number", digits) if digits else ("sign", sign))
            elif parts := _split(word, names):
                self.tokens += [("name", part) for part in parts]
            else:
                self.undeclared += _unknown_letters(word, names)
                self.tokens.append(("name", word))
        self.tokens.append(("end", ""))
        self.at = 0

    def _take(self, *texts: str) -> str:
        text = self.tokens[self.at][1]
        if text not in texts:
            return ""
        self.at += 1
        return text

    def _fault(self) -> InputError:
        text = self.tokens[self.at][1]
        return InputError(f"{f'{text!r} is out of place' if text else 'it is unfinished'}. {_HOW}")

    def whole(self) -> Formula:
        formula = self._sum()
        if self.tokens[self.at][0] != "end":
            raise self._fault()
        if self.undeclared:
            raise Undeclared(list(dict.fromkeys(self.undeclared)))
        return formula

    def _sum(self) -> Formula:
        terms = [self._product()]
        while self.tokens[self.at][1] in ("+", "-"):
            terms.append(self._product())
        return Formula("+", tuple(terms)) if len(terms) > 1 else terms[0]

    def _product(self) -> Formula:
        formula = self._run()
        while sign := self._take("*", "/"):
            if sign == "*":
                formula = Formula("*", (formula, self._run()))
            elif self._is_fraction_of_something(formula):
                formula = Formula("*", (formula, Formula("^", (self._power(), -1))))
                formula = Formula("*", (formula, self._run()))
            else:
                formula = Formula("*", (formula, Formula("^", (self._run(), -1))))
        return formula

    def _is_fraction_of_something(self, top: Formula) -> bool:
        """3/4 L is three quarters of L. In a size, 3/4L may be that or its inverse."""
        kind, bottom = self.tokens[self.at]
        if any(top.letters()) or kind != "number" or not self._starts_factor(self.at + 1):
            return False
        if self.strict and self.at + 1 not in self.spaced:
            raise InputError(
                f"it is ambiguous whether what follows /{bottom} is above or below the line. "
                "Write it like 3L/4, or like 3/(4L)."
            )
        return self.at + 1 in self.spaced

    def _starts_factor(self, at: int) -> bool:
        kind, text = self.tokens[at]
        return kind == "name" or text in ("(", "√")

    def _run(self) -> Formula:
        """Factors side by side, with any sign before them."""
        sign = self._take("+", "-")
        formula = self._power()
        while self._starts_factor(self.at):
            formula = Formula("*", (formula, self._power()))
        return Formula("*", (_number(-1), formula)) if sign == "-" else formula

    def _power(self) -> Formula:
        return self._raised(self._atom())

    def _raised(self, base: Formula) -> Formula:
        if not self._take("^"):
            return base
        return _to_the(base, self._exponent())

    def _exponent(self) -> Fraction:
        sign = -1 if self._take("+", "-") == "-" else 1
        exponent = self._atom()
        if not any(exponent.letters()) and exponent.degree() <= limits.FORMULA_DEGREE:
            halves = 2 * sign * exponent.value({})
            if abs(halves) <= 2 * limits.FORMULA_DEGREE and halves == round(halves):
                return Fraction(round(halves), 2)
        raise InputError(f"a power must be whole or a half, and up to {limits.FORMULA_DEGREE}.")

    def _atom(self) -> Formula:
        kind, text = self.tokens[self.at]
        if kind != "number" and not self._starts_factor(self.at):
            raise self._fault()
        self.at += 1
        if kind == "number":
            if not 1e-30 <= float(text) <= 1e30:
                if re.match(r"[0.]*[1-9]", text):
                    raise InputError(f"{text} is out of range. Keep to between 1e-30 and 1e30.")
                return _number(0)
            return _number(Fraction(text))
        if text == "(":
            inner = self._sum()
            if not self._take(")"):
                raise self._fault()
            return inner
        if text in ("pi", "π"):
            return Formula("pi", ())
        if text in (*FUNCTIONS, "√"):
            power = self._exponent() if self._take("^") else Fraction(1)
            if power < 0:
                raise InputError(f"an inverse {text} cannot be read. Give the angle's value.")
            return _to_the(Formula(text.replace("√", "sqrt"), (self._atom(),)), power)
        return Formula("letter", (text,))


def _to_the(base: Formula, power: Fraction) -> Formula:
    if power.denominator == 2:
        base = Formula("sqrt", (base,))
    return base if power.numerator == 1 else Formula("^", (base, power.numerator))


@lru_cache(maxsize=1024)
def parse_formula(text: str, letters: tuple[str, ...], strict: bool = True) -> Formula:
    """An error's message follows the size's name. Unless `strict`, 80/3EI is 80/(3EI).

    >>> parse_formula("25WL/128h", ("W", "L", "h")).value({"W": 128, "L": 4, "h": 2})
    50.0
    """
    if len(text) > limits.FORMULA_LENGTH or len(_NESTING.findall(text)) > 30:
        raise LimitError(
            f"it is past the limit of {limits.FORMULA_LENGTH} characters and 30 brackets or roots. "
            "Give part of it a letter of its own."
        )
    formula = _Parser(text, letters, strict).whole()
    if formula.degree() > limits.FORMULA_DEGREE:
        raise LimitError(f"its powers add up to more than the limit of {limits.FORMULA_DEGREE}.")
    return formula
