"""A symbol has one meaning, and a rule that the working states holds of its figures."""

import random
import re

import numpy as np
import pytest

import asa_core as asa
from asa_core.working.steps import Table
from tests.explain.test_calculator import calculate, check_arithmetic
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
        blocks(asa.solve(beam, "slope-deflection", anticlockwise=sense), "equation", "Bending")
        for sense in (False, True)
    ]
    clockwise, anticlockwise = ([one["text"] for one in each] for each in found)
    assert clockwise == anticlockwise
    assert "(30 + √(30² − 4 × 5 × 30))/(2 × 5)" in anticlockwise[-1]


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
        if limits != "together":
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


def test_every_entry_of_the_assembled_matrix_is_the_whole_beams():
    """One span has a 2 × 2 matrix, and its neighbours have 4 × 4 ones."""
    spans = [3, 4, 5]
    beam = asa.beam(spans, supports=["fixed", "free", "roller", "fixed"], loads=[asa.point(9, "B")])
    whole = np.zeros((8, 8))
    for n, L in enumerate(spans):
        rows = [
            [12, -6 * L, -12, -6 * L],
            [-6 * L, 4 * L**2, 6 * L, 2 * L**2],
            [-12, 6 * L, 12, 6 * L],
            [-6 * L, 2 * L**2, 6 * L, 4 * L**2],
        ]
        whole[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += np.array(rows) / L**3
    (K,) = blocks(asa.solve(beam, "stiffness", form="element"), "matrix", "Assembly")
    names = [f"{letter}_{joint}" for joint in "ABCD" for letter in "vθ"]
    shown = [names.index(name) for name in K["rows"]]
    assert {"v_B", "θ_B", "θ_C"} <= set(K["rows"])
    assert np.array(K["values"]) == approx(whole[np.ix_(shown, shown)])


def test_heat_that_only_bends_is_not_said_to_move_a_joint():
    loads = [asa.settlement("B", down=0.01), asa.temperature(0, "AB", alpha=1e-5, gradient=40)]
    beam = asa.beam([4, 5], supports=["fixed", "roller", "fixed"], EI=2e4, loads=loads)
    assert "The settlement moves some joints" in prose(asa.solve(beam, "slope-deflection"))


def test_an_integral_keeps_simple_fractions_and_round_angles():
    parabola = asa.arch(24, 4, hinges=2, loads=[asa.point(120, at=6)])
    assert "[4x³/27 − x⁴/108 + x⁵/6480](0 to 24) = 204.8" in prose(asa.solve(parabola))
    circle = asa.arch(16, 8, shape="circular", hinges=2, loads=[asa.point(50, at=4)])
    assert "∫(π/6 to π/2)" in prose(asa.solve(circle))


@pytest.mark.parametrize("seed", range(12))
def test_a_printed_antiderivative_gives_the_printed_integral(seed):
    chance = random.Random(seed)
    loads = [asa.udl(chance.randint(5, 30), end=12), asa.point(chance.randint(20, 99), at=22)]
    arch = asa.arch(chance.randint(26, 40), 5, hinges=chance.choice([0, 2, 3]), loads=loads)
    pattern = r"\[([^][]*)\]\((\d+[.\d]*) to (\d+[.\d]*)\)"
    found = [(re.search(pattern, e["text"]), e) for e in blocks(asa.solve(arch), "equation")]
    integrals = [(match.groups(), one["value"]) for match, one in found if match]
    assert integrals
    for (primitive, *limits), value in integrals:
        lower, upper = (calculate(primitive.replace("x", f"({end})"))[0] for end in limits)
        assert upper - lower == approx(value, rel=5e-4)


def test_a_slight_moment_under_a_load_is_worked():
    loads = [asa.udl(20, end=12), asa.point(90, at=22), asa.temperature(25, alpha=1.2e-5)]
    arch = asa.arch(30, 5, hinges=2, EI=1.2e5, EA=3e6, tie_EA=5e5, loads=loads)
    solution = asa.solve(arch)
    assert "At load 2, x = 22:" in prose(solution.steps["Greatest"])


def test_three_moments_checks_its_last_equation():
    beam = asa.beam([4, 4, 4], loads=[asa.udl(12, name) for name in ("AB", "BC", "CD")])
    check = equations(asa.solve(beam, "three-moment"), "Support moments")["Left side"]
    assert check["text"] == "Left side = −19.2 × 4 + 2 × (−19.2) × (4 + 4) = −384"
    assert check["why"].endswith("needs −384")


def test_a_beam_typed_from_left_to_right_needs_no_walker():
    for method in ("flexibility", "moment-distribution", "direct"):
        assert "walk" not in prose(solved("beam-two-span-60", method))
    data = {
        "joints": {"A": [6, 0], "B": [0, 0]},
        "members": {"AB": {}},
        "loads": [asa.udl(5, "AB")],
    }
    backward = asa.from_dict(data | {"supports": {"A": "fixed", "B": "roller"}})
    assert "walking" in prose(asa.solve(backward, "flexibility").steps["End shears"])


def test_a_summations_thrust_is_written_in_its_sums():
    thrust = equations(solved("arch-2h-patch", "summation"), "Horizontal thrust")["H"]
    assert thrust["text"].startswith("H = ΔxΣM₀y/(ΔxΣy²) = ")


def test_a_load_along_a_member_is_left_out_where_only_bending_counts():
    data = {"joints": {"A": [0, 0], "B": [4, 3]}, "members": {"AB": {}}, "supports": {"A": "fixed"}}
    rafter = asa.from_dict(data | {"loads": [asa.udl(10, "AB")]})
    assert "″" not in prose(asa.solve(rafter, "unit-load"))
    assert "″" in prose(asa.solve(rafter, "flexibility"))


@pytest.mark.parametrize(("excess", "word"), [(0.002, "push"), (-0.002, "pull")])
def test_a_misfit_is_held_by_a_push_or_a_pull(excess, word):
    truss = asa.edit(asa.example("truss-braced-square"), loads=[asa.misfit(excess, "AC")])
    assert f"the {word} that holds" in prose(asa.solve(truss, "stiffness"))


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([2.1562e-4, -4.009e-5], ["0.00021562", "−0.00004009"]),
        ([8e6, 4.8e7], ["8000000", "48000000"]),
        ([2e-5, 4e-5], ["2×10⁻⁵", "4×10⁻⁵"]),
        ([2e-4, 4e-9], ["0.0002", "4×10⁻⁹"]),
    ],
)
def test_a_table_keeps_to_one_notation_where_it_can(values, texts):
    table = Table(["e"], [[value] for value in values])
    assert [table.cell_text(value) for value in values] == texts


def test_a_span_typed_backward_does_not_give_one_shear_two_signs():
    joints = {"A": [0, 0], "B": [3, 0], "C": [8, 0]}
    data = {"joints": joints, "members": {"AB": {}, "CB": {"EI": 2}}}
    data |= {"supports": {"A": "fixed", "C": "fixed"}, "loads": [asa.point(30, "B")]}
    solution = asa.solve(asa.from_dict(data), "slope-deflection")
    assert "Y_CB" in equations(solution, "Equilibrium")
    assert check_arithmetic(solution)


@pytest.mark.parametrize(("near", "far"), [("B", "C"), ("1", "11")])
def test_no_two_ends_share_a_name(near, far):
    joints = {"A": [0, 0], near: [4, 0], far: [10, 0]}
    members = {
        "A" + near: {"ends": ["A", near]},
        far + near: {"ends": [far, near], "EI": 2},
        near + far: {"ends": [near, far]},
    }
    data = {"joints": joints, "members": members, "supports": dict.fromkeys(joints, "fixed")}
    data["supports"][near] = "roller"
    beam = asa.from_dict(data | {"loads": [asa.udl(10, near + far)]})
    solution = asa.solve(beam, "slope-deflection")
    assert len(equations(solution, "End moments")) == 2 * len(members)
    assert check_arithmetic(solution)


@pytest.mark.parametrize("form", ["hand", "element"])
def test_a_shear_of_zero_is_left_out_of_a_portions_moment(form):
    joints = {"A": [0, 0], "B": [5, 0]}
    data = {"joints": joints, "members": {"AB": {}}, "supports": {"B": "fixed"}}
    cantilever = asa.from_dict(data | {"loads": [asa.point(12, "AB", at=2)]})
    found = blocks(asa.solve(cantilever, "stiffness", form=form), "equation", "Bending")
    assert [one["text"] for one in found] == ["M = 0", "M = −12(x − 2) = 24 − 12x"]
