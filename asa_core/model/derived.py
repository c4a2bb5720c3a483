"""Sizes worked out from others, as a builder finds a joint from its spans."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from asa_core.errors import InputError, LimitError
from asa_core.model.formulas import Formula, Typed, decimal, letters_in, parse_formula


def derived(template: str, *sizes: float, samples: Mapping[str, float]) -> float:
    """A size worked out from others, such as "{0} + {1}". It keeps their letters.

    >>> L = Typed(6, "L", parse_formula("L", ("L",)))
    >>> derived("{0} + {0}/2", L, samples={"L": 6}).text, derived("{0}/4", 6.0, samples={})
    ('3*L/2', 1.5)
    """
    places = tuple("ABCDE"[: len(sizes)])
    value = parse_formula(template.format(*places), places).value(dict(zip(places, sizes)))
    typed = any(isinstance(size, Typed) for size in sizes)
    if not typed and float(f"{value:.9g}") == float(f"{value:.14g}"):
        return value
    letters = tuple(sorted(set().union(*map(letters_in, sizes))))
    parts = [
        getattr(size, "formula", None) or Formula("number", (decimal(size),)) for size in sizes
    ]
    formula = _with_parts(parse_formula(template.format(*places), places), dict(zip(places, parts)))
    if not typed:
        text = template.format(
            *(f"({size:.15g})" if size < 0 else f"{size:.15g}" for size in sizes)
        )
    else:
        text, formula = _tidied(formula, letters)
        if re.fullmatch(r"-?\d+", text):
            return float(text)
    return Typed(formula.value(samples), text, formula)


def _tidied(formula: Formula, letters: tuple[str, ...]) -> tuple[str, Formula]:
    """As sympy writes it, unless that cannot be read back, as L**(1/4) cannot."""
    for write in (lambda one: str(as_sympy(one)), _spelled_out):
        text = write(formula)
        try:
            return text, parse_formula(text, letters, False)
        except (InputError, LimitError):
            continue
    raise LimitError(
        "A joint's place, worked out from these sizes, is too long a formula. Shorten the sizes, "
        "or give the joints themselves."
    )


def _spelled_out(formula: Formula) -> str:
    kind, parts = formula
    if kind in ("number", "letter"):
        return str(parts[0]) if str(parts[0]).isalnum() else f"({parts[0]})"
    if kind == "^":
        return f"({_spelled_out(parts[0])})^{parts[1]}"
    inner = list(map(_spelled_out, parts))
    if kind == "+":
        return f"({' + '.join(inner)})"
    return "*".join(inner) if kind == "*" else kind + "".join(f"({one})" for one in inner)


def _with_parts(formula: Any, parts: Mapping[str, Formula]) -> Any:
    if not isinstance(formula, Formula):
        return formula
    if formula.kind == "letter":
        return parts[formula.parts[0]]
    return formula._replace(parts=tuple(_with_parts(part, parts) for part in formula.parts))


def as_sympy(formula: Formula) -> Any:
    import sympy

    def leaf(part: Fraction | str) -> Any:
        return sympy.Symbol(part, positive=True) if isinstance(part, str) else sympy.Rational(part)

    def call(name: str, *values: Any) -> Any:
        return sympy.pi if name == "pi" else getattr(sympy, name)(*values)

    return formula.evaluate(leaf, call)
