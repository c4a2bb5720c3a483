"""A student's answers, as they are typed: their paths, their sizes and their precision."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from asa_core.errors import InputError, unknown
from asa_core.lines.names import BENDING, FORCE, INTENSITY, LENGTH, ROTATION, Dimension
from asa_core.marking.letters import read_answer
from asa_core.methods.calculation import Value
from asa_core.model.arch import Arch
from asa_core.model.frame import End, Frame

_SIZES = {
    (one.force, one.length): kind
    for one, kind in (
        (FORCE, "force"),
        (BENDING, "moment"),
        (LENGTH, "length"),
        (INTENSITY, "force per length"),
    )
}


class Answer(NamedTuple):
    """`step` is the worth of its last digit. A formula's `value` is a `Typed`."""

    value: float
    step: float

    @property
    def digits(self) -> int:
        return len(f"{abs(self.value) / self.step:.0f}".strip("0"))

    def times(self, factor: float) -> "Answer":
        return self if factor == 1 else Answer(self.value * factor, self.step * abs(factor))


def _size_kind(dimension: Dimension) -> str:
    """What the reader of sizes calls it."""
    if dimension == ROTATION:
        return "rotation"
    return _SIZES.get((dimension.force, dimension.length), "pure number")


def _last_digit(typed: object, value: float) -> float:
    digits = f"{value:.12g}"
    if isinstance(typed, str) and re.fullmatch(r"[-+−]?\d*\.\d+", typed.strip()):
        digits = typed.replace("−", "-")
    return 10.0 ** min(int(Decimal(digits).as_tuple().exponent), 0)


def spellings(figures: Mapping[str, Value]) -> dict[str, str]:
    """Each path, with BA for AB.B, and with no number for the only one of its kind."""
    found = {}
    for path, figure in figures.items():
        last = figure.name.places[-1] if figure.name.places else None
        if isinstance(last, End) and path.endswith(last.key):
            found[path.removesuffix(last.key) + last.name] = path
        elif path.endswith(".1") and path[:-1] + "2" not in figures:
            found[path.removesuffix(".1")] = path
    paths = {path: path for path in figures}
    return paths | found | paths


def checked_answers(answers: object) -> Mapping[str, object]:
    if not isinstance(answers, Mapping) or not answers:
        raise InputError('Give the answers as a mapping, such as {"end_moments.AB.B": 31.9}.')
    return answers


def read_answers(
    answers: Mapping[str, object],
    figures: Mapping[str, Value],
    problem: Frame | Arch,
    strictly: bool = True,
) -> dict[str, Answer]:
    """By their paths. One with no such path is refused, or if not `strictly` is left out."""
    paths = spellings(figures)
    given = {}
    for key, typed in answers.items():
        if key in paths:
            kind = _size_kind(figures[paths[key]].name.dimension)
            value = read_answer(typed, f"The answer {key}", kind, problem)
            given[paths[key]] = Answer(value, _last_digit(typed, value))
        elif strictly:
            likeliest = sorted(paths, key=lambda path: not figures[paths[path]].headline)
            raise InputError(f"The answers have an {unknown('path', key, likeliest)}")
    return given
