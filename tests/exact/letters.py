"""What the tests in letters share."""

import sympy

import asa_core as asa
from asa_core.methods.registry import METHODS
from tests.helpers import DATA

FILES = sorted(path.stem for path in (DATA / "letters").glob("*.toml"))


def in_letters(name):
    return asa.load(DATA / "letters" / f"{name}.toml")


def symbols(names):
    return sympy.symbols(names, positive=True)


def value_at(expr, values):
    """An undeclared stiffness is 1."""
    assert not expr.atoms(sympy.Float)
    numbers = {one: sympy.Float(values.get(one.name, 1), 40) for one in expr.free_symbols}
    return float(expr.xreplace(numbers).evalf(30))


def solutions(problem):
    """By each method that takes it."""
    for name, method in METHODS.items():
        if isinstance(problem, method.takes):
            try:
                yield asa.solve(problem, name)
            except asa.MethodError:
                continue
