"""Roots, peaks and areas that a student follows from the printed figures alone."""

import math
import re

import pytest

import asa_core as asa
from tests.explain.test_calculator import calculate, check_arithmetic
from tests.explain.test_model_answers import equations
from tests.helpers import blocks, prose, solved
from tests.random_structures import random_arch, random_beam, random_truss

approx = pytest.approx


def printed(cell):
    return calculate(cell)[0] if isinstance(cell, str) else float(f"{cell:.5g}")


def trial_tables(solution):
    return [one for one in blocks(solution, "table") if one["columns"][0] == "Trial"]


def check_trials(table):
    """The first two straddle the root, and each later x follows from the two above it."""
    trials = [
        (printed(row[1]), 0 if row[-1] == "≈ 0" else printed(row[-1])) for row in table["rows"]
    ]
    assert trials[0][1] * trials[1][1] < 0
    for (x1, f1), (x2, f2), (x3, _) in zip(trials, trials[1:], trials[2:]):
        assert x3 == approx(x2 - f2 * (x2 - x1) / (f2 - f1), abs=2e-3 * abs(x2 - x1) + 1e-4 * x3)


def test_a_propped_cantilevers_greatest_deflection_is_found_by_trials():
    beam = asa.beam(8, supports=["pin", "fixed"], loads=[asa.udl(10, "AB")])
    solution = asa.solve(beam, "conjugate-beam")
    (table,) = trial_tables(solution)
    check_trials(table)
    for _, x, slope in table["rows"][:2]:
        assert slope == approx(10 * (8**3 - 9 * 8 * x**2 + 8 * x**3) / 48)
    root = equations(solution, "greatest deflection")["x"]["value"]
    assert root == approx(8 * (1 + math.sqrt(33)) / 16, rel=1e-12)


def test_contraflexure_under_a_triangular_load_is_found_by_trials():
    beam = asa.beam(6, supports=["fixed", "fixed"], loads=[asa.linear(0, 30, "AB")])
    solution = asa.solve(beam, "slope-deflection")
    assert len(trial_tables(solution)) == 2
    found = [e["value"] for e in blocks(solution, "equation") if "contraflexure" in e["why"]]
    assert len(found) == 2
    for x in found:
        assert -30 * 6**2 / 30 + 3 * 30 * 6 * x / 20 - 30 * x**3 / 36 == approx(0, abs=1e-9)


def test_seeded_trials_follow_from_one_another():
    solutions = [asa.solve(random_beam(seed), "conjugate-beam") for seed in range(25)]
    solutions += [asa.solve(random_arch(seed)) for seed in range(40)]
    tables = [table for solution in solutions for table in trial_tables(solution)]
    assert len(tables) > 15
    for table in tables:
        check_trials(table)


def test_an_archs_lesser_peaks_agree_with_sections_taken_there():
    count = 0
    for seed in range(40):
        arch = random_arch(seed)
        solution = asa.solve(arch)
        for n in range(1, 9):
            if not arch.points and f"peak.{n}.M" in solution.values:
                x = solution.values[f"peak.{n}.x"]
                sides = [max(x - 1e-9, 0), min(x + 1e-9, arch.span)]
                sections = asa.solve(asa.edit(arch, sections=sides)).to_dict()["sections"]
                moment = approx(solution.values[f"peak.{n}.M"], rel=1e-3, abs=0.05)
                assert moment in [section["M"] for section in sections]
                count += 1
    assert count > 40


def test_equations_that_nearly_cancel_have_the_figures_of_their_integrals():
    solution = asa.solve(asa.arch(24, 6, shape="circular", hinges=0, loads=[asa.udl(24)]))
    (first,) = [e["text"] for e in blocks(solution, "equation") if e["why"] == "equation 1"]
    coefficient = re.match(r"[\d.]+", first)[0]
    assert len(coefficient) > 7
    assert equations(solution, "integrals")["∫y² ds"]["text"].endswith(f"= {coefficient} m³")
    plain = asa.solve(asa.arch(24, 6, shape="circular", hinges=2, loads=[asa.udl(24)]))
    assert coefficient not in prose(plain)


def test_a_third_stays_a_fraction_in_an_antiderivative():
    beam = asa.beam(3, supports=["fixed", None], loads=[asa.point(10, "B")])
    assert "[10x³/3]" in prose(asa.solve(beam, "unit-load"))


@pytest.mark.parametrize("method", ["three-moment", "flexibility"])
def test_a_free_diagram_has_its_height_area_and_centroid(method):
    beam = asa.beam([6, 5], loads=[asa.udl(20, "AB"), asa.point(50, "BC", at=2)])
    options = {"redundants": ["M_B"]} if method == "flexibility" else {}
    (table,) = blocks(asa.solve(beam, method, **options), "table", "Free moment")
    found = [[printed(cell.split(" = ")[-1]) for cell in row[2:]] for row in table["rows"]]
    assert found[0] == approx([90, 360, 3, 3])
    assert found[1] == approx([60, 150, 7 / 3, 8 / 3], rel=1e-4)


def test_the_moments_of_many_areas_are_tabled():
    beam = asa.beam(9, loads=[asa.point(30, "AB", at=3), asa.point(30, "AB", at=6)])
    (table,) = blocks(asa.solve(beam, "conjugate-beam"), "table", "Shears and moments")
    assert [row[3] for row in table["rows"]] == approx([135 * 7, 270 * 4.5, 135 * 2, 2430])


def test_an_inclined_load_at_a_joint_is_resolved_once():
    truss = asa.truss("warren", 2, 4, 3, loads=[asa.point(40, "L1", angle=240)])
    found = equations(asa.solve(truss, "joints"), "Geometry")
    assert [found["W_1x"]["value"], found["W_1y"]["value"]] == approx([20, 20 * math.sqrt(3)])
    assert found["W_1x"]["why"] == "the leftward part of load 1"


@pytest.mark.parametrize("anticlockwise", [False, True])
def test_each_unloaded_member_has_its_point_of_contraflexure(anticlockwise):
    frame = asa.portal(6, 4, loads=[asa.udl(10, "BC")])
    solution = asa.solve(frame, "moment-distribution", anticlockwise=anticlockwise)
    found = {one["why"]: one["value"] for one in blocks(solution, "equation", "Bending moment")}
    assert [found["contraflexure in AB"], found["contraflexure in CD"]] == approx([4 / 3, 8 / 3])


def test_a_three_hinged_frame_finds_its_reactions_before_any_member_force():
    frame = asa.portal(6, 4, feet="pin", loads=[asa.udl(10, "BC")])
    data = asa.to_dict(frame)
    data["members"]["BC"]["hinges"] = ["C"]
    data["loads"].append(asa.point(12, "B", direction="right"))
    found = list(equations(asa.solve(asa.from_dict(data), "unit-load"), "Statics"))
    assert set(found[:4]) == {"V_D", "V_A", "H_A", "H_D"}
    assert not any(symbol.startswith("F") for symbol in found)


def test_the_check_takes_moments_about_another_point_than_the_reactions_did():
    solution = asa.solve(asa.beam(6, loads=[asa.point(10, "AB", at=2)]), "conjugate-beam")
    assert equations(solution, "Statics")["V_B"]["why"].startswith("moments about A")
    assert equations(solution, "Checks")["ΣM"]["why"].startswith("moments about B")


def test_a_tower_on_two_pins_is_cut_just_above_them():
    joints = {"A": [0, 0], "B": [4, 0], "C": [0, 3], "D": [2, 3], "E": [4, 3], "F": [2, 6]}
    tower = asa.from_dict(
        {
            "kind": "truss",
            "joints": joints,
            "members": {bar: {} for bar in ("AC", "BE", "AD", "BD", "CD", "DE", "CF", "EF")},
            "supports": {"A": "pin", "B": "pin"},
            "loads": [asa.point(20, "F", direction="right")],
        }
    )
    solution = asa.solve(tower, "sections", bars=["AD"])
    assert equations(solution, "Cut through AC, BE, AD and BD")["F_AD"]["value"] == approx(
        10 * math.sqrt(13) / 2
    )


def test_each_of_several_sways_has_its_own_chord_rotations():
    gable = asa.gable(8, 4, 3, loads=[asa.point(20, "C")])
    text = equations(asa.solve(gable, "slope-deflection"), "Slope-deflection")["M_BC"]["text"]
    assert "Δ_1 ψ_BC,1" in text
    assert "Δ_2 ψ_BC,2" in text


def test_the_greatest_stress_in_a_secant_rib_is_placed_to_the_figures_shown():
    arch = asa.arch(30, 5, hinges=2, inertia="secant", EI=2e5, loads=[asa.udl(20, end=15)])
    x = equations(asa.solve(arch, E=3e7, depth=0.9), "Bending stress")["x"]["value"]

    def stress(x):
        """M is that of 10 kN/m on a simple span of 15 m, on either half."""
        near = min(x, 30 - x)
        return 5 * near * (15 - near) / math.hypot(1, 20 * (30 - 2 * near) / 900)

    assert stress(x) >= max(stress(x - 1e-3), stress(x + 1e-3))


def test_three_moment_says_where_its_further_terms_come_from():
    loads = [
        asa.couple(25, "B"),
        asa.settlement("C", rotation=0.002),
        asa.temperature(0, alpha=1e-5, member="AB", gradient=40),
    ]
    beam = asa.beam([7, 5], supports=["pin", "roller", "fixed"], EI=3e4, loads=loads)
    text = prose(asa.solve(beam, "three-moment"))
    for words in ("adds −3EIκL", "adds 6EIθ", "just to the right it is M_B + C_1", "minus the sag"):
        assert words in text


@pytest.mark.parametrize("anticlockwise", [False, True])
def test_a_lone_unknown_shows_its_division(anticlockwise):
    beam = asa.beam([4, 4], supports=["fixed", "roller", "fixed"], loads=[asa.udl(12, "AB")])
    solution = asa.solve(beam, "slope-deflection", anticlockwise=anticlockwise)
    sign = "" if anticlockwise else "−"
    assert equations(solution, "Solution")["θ_B"]["text"] == f"θ_B = {sign}16/(2EI) = {sign}8/EI"


def test_every_one_of_many_springs_has_its_force_worked():
    supports = ["fixed", *[{"type": "spring", "ky": 2000}] * 14]
    beam = asa.beam([3] * 14, supports=supports, EI=2e4, loads=[asa.udl(10, "AB")])
    worked = blocks(asa.solve(beam, "slope-deflection"), "equation", "Reactions")
    assert sum(one["why"] == "the spring" for one in worked) == 14


def test_every_one_of_many_columns_has_its_assumed_moment_worked():
    frame = asa.storeys([4] * 13, [3])
    frame = asa.edit(frame, loads=[asa.point(10, "A1", direction="right")])
    found = equations(asa.solve(frame, "moment-distribution"), "Assumed")
    assert sum(symbol.startswith("FEM′") for symbol in found) == 14


def test_each_of_a_joints_two_equations_is_finished_before_the_next():
    joints = {"A": [0, 0], "B": [4, 0], "C": [1, 3], "D": [6, 5]}
    members = {name: {} for name in ("AC", "BC", "CD", "BD")}
    data = {"kind": "truss", "joints": joints, "members": members}
    data |= {"supports": {"A": "pin", "B": "pin"}, "loads": [asa.point(30, "D")]}
    found = blocks(asa.solve(asa.from_dict(data), "joints"), "equation", "Joint C")
    whys = [one["why"].split(" on ")[0] for one in found[:6]]
    assert whys == ["forces →", "", "equation 4", "forces ↑", "", "equation 5"]


def test_the_unknown_that_cancels_as_it_stands_is_eliminated():
    joints = {"A": [0, 0], "B": [4, 0], "C": [1, 3]}
    data = {"kind": "truss", "joints": joints, "members": {"AC": {}, "BC": {}}}
    truss = asa.from_dict(
        data | {"supports": {"A": "pin", "B": "pin"}, "loads": [asa.point(30, "C")]}
    )
    found = blocks(asa.solve(truss, "tension-coefficients"), "equation", "Joint C")
    assert "Eliminate t_BC." in prose(asa.solve(truss, "tension-coefficients"))
    assert any(re.search(r"which is \(\d\) [−+] \(\d\)$", one["why"]) for one in found)
    assert not any("/(−1)" in one["text"] for one in found)


def test_a_deflection_says_how_much_of_it_is_from_heat():
    joints = {"A": [0, 0], "B": [4, 0], "C": [4, 3]}
    members = {name: {"EA": 1e5} for name in ("AB", "BC", "AC")}
    data = {"kind": "truss", "joints": joints, "members": members}
    data["supports"] = {"A": "pin", "B": "roller"}
    heat = {"type": "temperature", "member": "BC", "alpha": 1e-5, "change": 20}
    truss = asa.from_dict(data | {"loads": [asa.point(30, "C"), heat]})
    *_, whole, part = blocks(asa.solve(truss, "joints", deflection="C"), "equation", "Deflection")
    assert part["value"] == pytest.approx(-1e-5 * 20 * 3)
    assert whole["value"] - part["value"] == pytest.approx(30 * 3 / 1e5)


def test_an_overhangs_shears_come_from_its_loads():
    loads = [asa.udl(10, "BC"), asa.point(15, "C")]
    beam = asa.beam([6, 2], supports=["fixed", "roller", "free"], loads=loads)
    shears = equations(asa.solve(beam, "moment-distribution"), "End shears")
    assert [shears[end]["value"] for end in ("V_BC", "V_CB")] == [35, -15]
    assert "M" not in shears["V_BC"]["text"] + shears["V_CB"]["text"]


def test_a_zero_force_member_is_shown_the_forces_that_are_in_line():
    truss = asa.truss("pratt", 12, 3, 4, load=10)
    (table,) = blocks(asa.solve(truss, "joints"), "table", "Zero-force")
    assert table["rows"] == [["U2", "F_U1U2 and F_U2U3", "U2L2"]]


def test_a_slope_that_cancels_is_not_written():
    found = equations(solved("truss-cantilever", "joints", deflection="C"), "Deflection")
    assert found["k_BE"]["text"] == "k_BE = −k_BC = −1.4142"


def test_two_peaks_in_one_portion_share_its_equation():
    arch = asa.arch(24, 6, hinges=2, shape="circular", loads=[asa.udl(20)])
    text = prose(asa.solve(arch).steps["Greatest moments"])
    assert text.count("dM/dx = V − H tan θ") == 1
    assert text.count("at another root of the same dM/dx = 0") == 2


def test_a_summation_says_when_it_puts_a_peak_in_the_wrong_place():
    def notes(segments):
        loads = [asa.point(120, at=10), {"type": "temperature", "alpha": 1.2e-5, "change": 20}]
        arch = asa.arch(30, 5, hinges=0, inertia="uniform", EI=8e4, loads=loads)
        return prose(asa.solve(arch, "summation", segments=segments).steps["Checks"])

    assert "M_max at x = 30, but it really lies at x = 10." in notes(6)
    assert "really lies" not in notes(60)


@pytest.mark.parametrize(("couple", "crosses"), [(5, False), (200, True)])
def test_a_jump_is_called_contraflexure_only_if_it_passes_zero(couple, crosses):
    beam = asa.beam(6, loads=[asa.udl(10, "AB"), asa.couple(couple, "AB", at=3)])
    assert ("jump past zero" in prose(asa.solve(beam, "flexibility"))) == crosses


def test_nearly_parallel_bars_keep_the_figures_that_place_their_centre():
    solution = asa.solve(random_truss(108), "sections")
    assert abs(equations(solution, "Cut")["x_O"]["value"]) > 10_000
    assert check_arithmetic(solution)
