"""The formulas of the textbooks, each worked out from a problem file."""

import pickle

import pytest
from sympy import Float, pi, simplify, sin, sqrt

import asa_core as asa
from tests.exact.letters import FILES, in_letters, solutions, symbols

L, h, h1, h2, R, a, d, k = symbols("L h h1 h2 R a d k")
w, w1, w2, W, M, P, EI, T = symbols("w w1 w2 W M P EI T")
alpha, gamma, delta, theta = symbols("alpha gamma delta theta")
b = L - a

ARCHES = [
    ("parabola-udl", "H", w * L**2 / (8 * h)),
    ("parabola-half-udl", "H", w * L**2 / (16 * h)),
    ("parabola-crown", "H", 25 * W * L / (128 * h)),
    ("parabola-point", "H", 5 * W * L / (8 * h) * (k - 2 * k**3 + k**4)),
    ("parabola-part-udl", "H", w * a**2 * (5 * L**3 - 5 * L * a**2 + 2 * a**3) / (16 * h * L**3)),
    ("parabola-heat", "H", 15 * EI * alpha * T / (8 * h**2)),
    ("semicircle-point", "H", W / pi * sin(alpha) ** 2),
    ("semicircle-udl", "H", 4 * w * R / (3 * pi)),
    ("semicircle-half-udl", "H", 2 * w * R / (3 * pi)),
    ("semicircle-heat", "H", 4 * EI * alpha * T / (pi * R**2)),
    ("semicircle-crown", "crown.dy", -W * R**3 * (3 * pi**2 - 8 * pi - 4) / (8 * pi * EI)),
    ("three-hinged-uneven", "H", w * L**2 / (2 * (sqrt(h1) + sqrt(h2)) ** 2)),
    ("three-hinged-uneven", "reactions.A.Fy", w * L * sqrt(h1) / (sqrt(h1) + sqrt(h2))),
    ("three-hinged-heat", "crown.dy", (L**2 + 4 * h**2) * alpha * T / (4 * h)),
]
FIXED_END_MOMENTS = {
    "udl": (-w * L**2 / 12, w * L**2 / 12),
    "half-udl": (-11 * w * L**2 / 192, 5 * w * L**2 / 192),
    "part-udl": (
        -w * a**2 * (6 * L**2 - 8 * a * L + 3 * a**2) / (12 * L**2),
        w * a**3 * (4 * L - 3 * a) / (12 * L**2),
    ),
    "central": (-W * L / 8, W * L / 8),
    "point": (-W * a * b**2 / L**2, W * a**2 * b / L**2),
    "triangle": (-w * L**2 / 30, w * L**2 / 20),
    "trapezium": (-(3 * w1 + 2 * w2) * L**2 / 60, (2 * w1 + 3 * w2) * L**2 / 60),
    "couple": (M * b * (2 * a - b) / L**2, M * a * (2 * b - a) / L**2),
    "sinking": (-6 * EI * delta / L**2, -6 * EI * delta / L**2),
    "turning": (4 * EI * theta / L, 2 * EI * theta / L),
    "gradient": (-EI * alpha * T / d, EI * alpha * T / d),
}


def assert_equal(found, expected):
    assert not found.atoms(Float) and simplify(found - expected) == 0, found


@pytest.mark.parametrize(("name", "path", "expected"), ARCHES, ids=[one[0] for one in ARCHES])
def test_arches(name, path, expected):
    assert_equal(asa.solve(in_letters(name)).exact(path), expected)


@pytest.mark.parametrize("name", FIXED_END_MOMENTS)
def test_the_table_of_fixed_end_moments(name):
    for solution in solutions(in_letters(f"fixed-{name}")):
        for end, expected in zip("AB", FIXED_END_MOMENTS[name]):
            assert_equal(solution.exact(f"end_moments.AB.{end}"), expected)


def test_the_two_hinged_portal():
    for solution in solutions(in_letters("portal-two-hinged")):
        assert_equal(solution.exact("reactions.A.Fx"), w * L**2 / (4 * h * (2 * gamma + 3)))


def test_the_sway_of_a_fixed_portal():
    ratio = k * h / L
    expected = P * h**3 * (3 * ratio + 2) / (12 * EI * (6 * ratio + 1))
    for solution in solutions(in_letters("portal-sway")):
        assert_equal(solution.exact("displacements.B.dx"), expected)


@pytest.mark.parametrize("name", FILES)
def test_files_save_reopen_and_pickle_unchanged(name):
    problem = in_letters(name)
    text = asa.dumps(problem)
    for copy in (asa.loads(text), pickle.loads(pickle.dumps(problem))):
        assert copy == problem and asa.dumps(copy) == text
