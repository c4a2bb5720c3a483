import math

import pytest

import asa_core as asa
from tests.explain.test_calculator import check_arithmetic
from tests.helpers import CASES, assert_close, blocks, prose, refusal, results, solved
from tests.random_structures import random_arch

approx = pytest.approx


def value_of(solution, symbol, title=""):
    return [e["value"] for e in blocks(solution, "equation", title) if e["symbol"] == symbol][-1]


STANDARD = (
    "2h-18m 2h-full-udl 2h-half-udl 2h-quarter-udl 2h-temperature 2h-semicircle-four-loads "
    "2h-semicircle-udl 2h-semicircle-triangular 2h-semicircle-temperature 3h-udl-and-point "
    "fixed-half-udl"
)


@pytest.mark.parametrize("name", STANDARD.split())
def test_standard_results_match_the_cases(name):
    expected = CASES[f"arch-{name}"]["expect"]["H"]
    assert value_of(solved(f"arch-{name}"), "H", "Standard") == approx(expected, rel=1e-7)


@pytest.mark.parametrize("load", [asa.point(50, at=7), asa.temperature(20, alpha=1e-5)])
def test_standard_results_for_a_fixed_parabola(load):
    solution = asa.solve(asa.arch(30, 5, hinges=0, EI=1e5, loads=[load]))
    assert value_of(solution, "H", "Standard") == approx(solution["H"])


@pytest.mark.parametrize(
    "name", ["2h-uniform-inertia", "2h-rib-shortening", "2h-segmental-40m", "2h-uneven", "2h-patch"]
)
def test_no_standard_result_where_none_applies(name):
    assert blocks(solved(f"arch-{name}"), "equation", "Standard") == []


def test_semicircle_crown_deflection():
    expected = 100 * 1000 * (3 * math.pi**2 - 8 * math.pi - 4) / (8 * math.pi * 1e5)
    solution = solved("arch-2h-semicircle-crown")
    assert [value_of(solution, "δ"), -solution["crown.dy"]] == approx([expected] * 2, rel=1e-12)


def test_heat_on_three_hinges_is_a_step_and_leaves_H_linear():
    solution = asa.solve(
        asa.arch(20, 4, EI=1e6, loads=[asa.udl(25), asa.temperature(40, alpha=12e-6)])
    )
    assert [value_of(solution, "δh"), value_of(solution, "δH"), solution["H"]] == approx(
        [0.01392, -1.0875, 312.5]
    )


def test_bending_stress():
    solution = solved("arch-2h-semicircle-temperature", E="200 GPa", depth=1)
    assert value_of(solution, "σ") == approx(6110, abs=5)
    assert "both" in refusal(solved, "arch-2h-tied", E=2e8)


def test_summation_does_its_own_sums():
    solution = solved("arch-2h-patch", "summation", segments=10)
    (table,) = blocks(solution, "table", "summation")
    assert table["columns"][1:] == ["x", "y", "M₀", "y²", "M₀y"]
    assert solution["H"] == approx(table["rows"][-1][-1] / table["rows"][-1][-2])
    assert [solution["H"], solved("arch-2h-patch")["H"]] == approx([46.452, 46.453], abs=5e-4)


@pytest.mark.parametrize(
    "name", ["2h-elliptical", "2h-tied", "2h-uneven", "fixed-circular", "1h-point", "3h-polygonal"]
)
def test_summation_tends_to_the_integrals(name):
    assert solved(f"arch-{name}", "summation", segments=800)["H"] == approx(
        CASES[f"arch-{name}"]["expect"]["H"], rel=1e-4
    )


def test_places_of_the_greatest_moments():
    solution = solved("arch-3h-half-udl")
    assert [solution["M_max.x"], solution["M_min.x"]] == approx([5, 15], rel=1e-10)
    semicircle = asa.solve(asa.arch(20, 10, shape="circular", loads=[asa.udl(8)]))
    assert semicircle["M_min"] == approx({"x": 10 * (1 - math.sqrt(3) / 2), "M": -8 * 100 / 8})


def test_a_section_under_a_load_is_just_left_of_it():
    section = solved("arch-3h-quarter-point").section(10)
    assert approx((60 - 50 * 0.4) / math.hypot(1, 0.4)) == section.Q


def test_the_check_is_made_only_when_shown_and_can_fail(monkeypatch):
    calls = []

    def wrong_polygon(rib):
        calls.append(rib)
        return {"H": 120, "V_A": 150, "V_B": 50, "dy": 0}

    monkeypatch.setattr("asa_core.mechanics.checks.polygon_results", wrong_polygon)
    solution = solved("arch-3h-half-udl")
    assert solution["H"] and solution.figure() and not calls
    assert "They differ" in prose(solution)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"hinges": 4}, "mechanism"),
        ({"level_b": 5}, "level_b"),
        ({"hinge_at": 0}, "springing"),
        ({"hinges": 2, "hinge_at": 5}, "no hinge"),
        ({"tie_EA": 1, "level_b": 1}, "level"),
        ({"sections": [21]}, "span is 20"),
        ({"loads": [asa.udl(1, direction="left")]}, "vertical"),
        (
            {"shape": "polygonal", "points": [[0, 0], [5, 4], [10, 0], [20, 0]], "hinge_at": 15},
            "in line",
        ),
    ],
)
def test_impossible_arches(keys, words):
    assert words in refusal(lambda: asa.solve(asa.arch(20, 4, **keys)))


def test_a_full_load_follows_an_edited_span():
    wider = asa.edit(asa.arch(20, 4, loads=[asa.udl(10)]), span=40)
    assert asa.solve(wider)["H"] == approx(10 * 40**2 / (8 * 4))


def test_a_coarse_summation_does_not_reverse_the_crown():
    arch = asa.arch(20, 4, hinges=0, loads=[asa.point(60, at=5)])
    assert asa.solve(arch, "summation", segments=4)["crown.dy"] == approx(68.36, abs=0.01)


@pytest.mark.parametrize("seed", [s for s in range(60) if random_arch(s).hinges < 2])
def test_a_cantilever_release_gives_the_same_arch(seed):
    arch = random_arch(seed)
    for method in ("arch", "summation"):
        solution = asa.solve(arch, method, release="cantilever")
        assert_close(results(solution), results(asa.solve(arch, method)))
        assert "curved cantilever" in prose(solution)
        assert check_arithmetic(solution)


def test_only_a_fixed_arch_is_released_to_a_cantilever():
    assert "hinged" in refusal(asa.solve, asa.arch(20, 4, hinges=2), release="cantilever")
