"""A symbol has one meaning, and a rule that the working states holds of its figures."""

import re

import pytest

import asa_core as asa
from tests.explain.test_calculator import calculate
from tests.explain.test_model_answers import equations
from tests.helpers import blocks, prose, solved
from tests.random_structures import random_frame

approx = pytest.approx


def test_a_fixed_ends_reaction_is_told_from_its_sagging_moment():
    beam = asa.beam(6, supports=["pin", "fixed"], loads=[asa.udl(10, "AB")])
    solution = asa.solve(beam, "three-moment")
    assert equations(solution, "Support moments")["M_B"]["value"] == approx(-45)
    reactions = equations(solution, "Reactions")
    assert reactions["M_R,B"]["value"] == approx(45)
    assert "M_B" not in reactions


def test_a_quadratic_reads_the_same_in_either_sense():
    beam = asa.beam(6, supports=["fixed", "fixed"], loads=[asa.udl(10, "AB")])
    found = [
        prose(asa.solve(beam, "slope-deflection", anticlockwise=sense).steps["Bending"])
        for sense in (False, True)
    ]
    assert found[0] == found[1]
    assert "√(30² − 4 × (−5) × (−30))" in found[1]


def test_each_slope_in_a_sway_names_its_member():
    text = prose(solved("frame-inclined-legs", "moment-distribution").steps["Sway mode"])
    assert "φ_AB" in text
    assert not re.search(r"[uvd]_\w+ = −?(1/\()?(sin|cos) φ[^_]", text)


def test_a_sum_is_not_said_to_equal_its_integral():
    arch = asa.arch(40, 8, hinges=2, inertia="uniform", loads=[asa.point(80, at=10)])
    assert "∫y² ds ≈ Σy² Δs = " in prose(asa.solve(arch, "summation", segments=4))


def test_a_standard_integral_is_given_once():
    arch = asa.arch(18, 9, shape="circular", hinges=2, loads=[asa.point(100, at=4.5)])
    text = prose(asa.solve(arch))
    counts = [text.count(f"∫{one} dθ = ") for one in ("sin² θ", "sin θ cos θ", "cos² θ")]
    assert counts == [1, 1, 1]


@pytest.mark.parametrize("hinges", [0, 2])
@pytest.mark.parametrize(
    ("shape", "rise"), [("parabolic", 4), ("parabolic", 12), ("elliptical", 6)]
)
def test_gausss_rule_as_it_is_printed_reaches_each_value_used(shape, rise, hinges):
    loads = [asa.point(60, at=8), asa.udl(12, start=12)]
    arch = asa.arch(24, rise, shape=shape, hinges=hinges, inertia="uniform", loads=loads)
    solution = asa.solve(arch)
    rule = equations(solution, "integrals")["Area"]["text"]
    outer, inner, middle = map(float, re.findall(r"0\.\d+", rule))
    tables = [one for one in blocks(solution, "table") if one["columns"][-1] == "Value used"]
    assert len(tables) == 2
    areas = []
    for _, limits, f1, f2, f3, f4, f5, _, used in (row for one in tables for row in one["rows"]):
        lower, upper = (calculate(end)[0] for end in limits.split(" to "))
        areas.append((upper - lower) * (outer * (f1 + f5) + inner * (f2 + f4) + middle * f3))
        if used is not None:
            assert sum(areas) == approx(used, abs=1e-4 * sum(map(abs, areas)))
            areas = []


@pytest.mark.parametrize("seed", range(6))
def test_the_stated_rule_gives_the_signs_of_a_turned_matrix(seed):
    solution = asa.solve(random_frame(seed), "stiffness", form="element")
    matrices = [one for one in blocks(solution, "matrix") if one["name"] == "TᵀkT"]
    assert matrices
    for matrix in matrices:
        first = matrix["rows"][0][2:]
        entries = {}
        for row, values in zip(matrix["rows"], matrix["values"]):
            for column, value in zip(matrix["columns"], values):
                moved = sum(one[0] != "θ" and one[2:] != first for one in (row, column))
                if (row[0], column[0]) != ("θ", "θ"):
                    kind = frozenset((row[0], column[0]))
                    signed = (-1) ** moved * value
                    assert entries.setdefault(kind, signed) == approx(signed)


def test_a_triangular_loads_resultant_is_stated_only_where_there_is_one():
    def working(load):
        return prose(asa.solve(asa.arch(24, 6, hinges=3, loads=[load])))

    assert "amounts to wc/2" in working(asa.linear(0, 12, start=12))
    assert "trapezoidal load is two" in working(asa.linear(6, 12))
    assert "amounts to wc/2" not in working(asa.udl(12))


def test_a_wide_table_of_kanis_cycles_is_in_parts_that_fit():
    solution = solved("frame-two-storey", "kani")
    parts = blocks(solution, "table", "Cycles")
    heads = [head for part in parts for head in part["columns"][1:]]
    assert max(len(part["columns"]) for part in parts) <= 13
    assert len(heads) == len(set(heads)) == 10 + 4
