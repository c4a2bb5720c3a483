"""What a figure's labels say: decimals or, where a problem has them, letters."""

import re
from collections.abc import Mapping
from typing import Protocol

from asa_core.errors import AsaError
from asa_core.model.derived import derived
from asa_core.model.formulas import Typed, letters_in
from asa_core.notation import letter_text, num, raised

_LONGEST_SIZE = 16


def short(value: float) -> str:
    """A number for a figure."""
    return num(value, 4)


class ExactValues(Protocol):
    """The short exact text of a result, or None. Unless it is `signed`, that of its size."""

    def short(self, path: str, signed: bool = True) -> str | None: ...

    def along(self, kind: str, member: str, x: float, value: float, signed: bool) -> str | None:
        """The moment, shear or axial force at one of a member's labelled places."""


def formula_text(size: Typed) -> str:
    """As it was typed, without its stars or a leading minus: 3L/2, wL², L√2, L − a."""
    text = re.sub(r"(?:\*\*|\^)(\d+)", lambda power: raised(int(power[1])), size.text)
    text = re.sub(r"sqrt\((\d+|\w)\)(\*?)", lambda root: f"√{root[1]}{root[2] and ' '}", text)
    text = re.sub(r"\b[^\W\d]\w*", lambda name: letter_text(name[0]), text.replace("sqrt", "√"))
    text = re.sub(r"^-([^()+-]+(?:\(\w+\))?) \+ ([^+-]+)$", r"\2 - \1", text)
    text = re.sub(r"\*(sin|cos|tan)\((\w+)\)", r" \1 \2", text)
    return re.sub(r" ?\* ?(?!\d)", "", text).replace("*", "×").replace("-", "−").replace("pi", "π")


def size_text(size: float, unit: str = "", sign: float = 0) -> str:
    """A typed size with its unit, or in its letters. It is times `sign`, or else made positive."""
    sign = sign or (1 if size >= 0 else -1)
    if isinstance(size, Typed) and letters_in(size):
        text = formula_text(size)
        if sign < 0:
            is_sum = re.search(r".[+−]", text)
            text = f"−({text})" if is_sum else f"−{text}".removeprefix("−−")
        return text
    return short(sign * size) + unit


def length_text(start: float, end: float, samples: Mapping[str, float]) -> str | None:
    """The distance between two places, if it is short in letters."""
    if not letters_in(start) | letters_in(end):
        return None
    try:
        length = derived("{1} - {0}", start, end, samples=samples)
    except AsaError:
        return None
    text = size_text(length)
    return text if letters_in(length) and len(text) <= _LONGEST_SIZE else None
