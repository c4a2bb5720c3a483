"""Each figure in the working has a source above it, and each claim holds of the figures."""

import math
import re
from itertools import product

import pytest

import asa_core as asa
from tests.explain.test_model_answers import equations
from tests.helpers import blocks, prose

approx = pytest.approx


def fixed_arch(shape, *loads, **keys):
    return asa.solve(asa.arch(24, 6, shape=shape, hinges=0, loads=list(loads), **keys))


def test_a_symmetric_fixed_arch_has_two_unknowns():
    solution = fixed_arch("parabolic", asa.point(64, at=12), inertia="secant")
    found = equations(solution, "Compatibility")
    assert found["M_B"]["why"] == "by symmetry"
    assert found["H"]["value"] == approx(15 * 64 * 24 / (64 * 6))
    assert found["M_B"]["value"] == approx(64 * 24 / 32)


@pytest.mark.parametrize(
    "load", [asa.point(64, at=12.001), asa.settlement("B", down=0.01), asa.couple(10, at=12)]
)
def test_an_unsymmetric_load_keeps_three_unknowns(load):
    solution = fixed_arch("circular", asa.udl(10), load, EI=2e5)
    assert "by symmetry" not in prose(solution).lower()
    assert "They agree" in prose(solution)


def test_equations_that_nearly_cancel_can_be_solved_as_they_are_printed():
    solution = fixed_arch("circular", asa.udl(24))
    rows = []
    for one in blocks(solution, "equation", "Compatibility"):
        if one["why"] in ("equation 1", "equation 2"):
            text = one["text"].replace("− ", "-").replace("−", "-").replace("+ ", "")
            rows.append([float(part.rstrip("HM_A")) for part in text.split() if part != "="])
    (a, b, p), (c, d, q) = rows
    moment = (a * q - c * p) / (a * d - b * c)
    assert moment == approx(equations(solution, "Compatibility")["M_A"]["value"], rel=1e-4)


def test_a_summation_gives_the_error_of_its_moments_apart_from_that_of_its_thrust():
    arch = asa.arch(40, 8, hinges=2, loads=[asa.point(75, at=12), asa.udl(10, start=20)])
    summed = asa.solve(arch, "summation", segments=8)
    errors = {row[0]: row for row in blocks(summed, "table", "Checks")[0]["rows"]}
    assert errors["M_max"][2] == approx(equations(asa.solve(arch), "Greatest")["M_max"]["value"])
    assert f"The sums put H out by up to {errors['H'][3]}." in prose(summed)
    assert errors["M_max"][3] != errors["H"][3]


def test_the_places_where_an_arch_could_peak_are_compared():
    solution = asa.solve(
        asa.arch(24, 4, hinges=3, loads=[asa.point(60, at=4), asa.point(60, at=19)])
    )
    moments = [one["value"] for one in blocks(solution, "equation", "Greatest")]
    upward = 60 * (20 + 5) / 24
    thrust = (upward * 12 - 60 * 8) / 4
    assert "At load 1, x = 4: y = 4 × 4 × 4 × (24 − 4)/24² = 2.2222 m" in prose(solution)
    assert approx(upward * 4 - thrust * 4 * 4 * 4 * 20 / 24**2) in moments


def test_the_largest_of_many_lesser_peaks_are_worked_and_the_rest_are_bounded():
    loads = [asa.point(20 + 3 * n, at=2 * n + 1) for n in range(12)]
    solution = asa.solve(asa.arch(24, 4, hinges=3, loads=loads))
    worked = [e["value"] for e in blocks(solution, "equation", "Greatest") if e["symbol"] == "M"]
    sizes = [abs(M) for M in worked if M is not None]
    bound = re.search(r"more peaks, the largest of about −?([\d.]+)", prose(solution))
    assert len(sizes) == 8
    assert 0 < float(bound[1]) <= min(sizes) + 1e-3


def test_an_ordinate_of_a_numerical_integral_is_worked():
    arch = asa.arch(24, 6, hinges=2, EI=4e4, EA=2e6, loads=[asa.point(60, at=8)])
    _, unit, _ = blocks(asa.solve(arch), "table", "integrals")
    assert unit["columns"] == ["Place", "x", "tan θ", "cos θ", "ds/dx", "f"]
    for _, x, *found in unit["rows"]:
        tan = 4 * 6 * (24 - 2 * x) / 24**2
        cos = math.cos(math.atan(tan))
        assert found == approx([tan, cos, 1 / cos, cos])


def test_tension_coefficients_need_no_slopes_for_a_unit_load():
    truss = asa.truss("warren", 2, 4, 3, loads=[asa.point(10, "L1")])
    solution = asa.solve(truss, "tension-coefficients", deflection="L1")
    assert "cos φ" not in prose(solution)
    assert solution["unit_coefficient.L0U1"] == approx(-2 / 3 / 4)
    assert solution["unit_load.L0U1"] == approx(-2 / 3 * math.hypot(1 / 3, 4) / 4)


def test_least_work_writes_a_springs_force_in_the_redundant():
    supports = ["fixed", {"type": "spring", "ky": 2000}]
    beam = asa.beam(5, supports=supports, EI=2e4, loads=[asa.udl(12, "AB")])
    solution = asa.solve(beam, "least-work", redundants=["A"])
    assert equations(solution)["R"]["text"] == "R = 30 + 0.2M_A"
    assert equations(solution)["(∂R/∂M_A)²/k"]["value"] == approx(0.2**2 / 2000)


def test_the_moment_is_worked_on_both_sides_of_a_couple():
    beam = asa.beam(4, loads=[asa.couple(40, "AB", at=1)])
    worked = blocks(asa.solve(beam, "slope-deflection"), "equation", "Bending moment")
    found = {one["why"]: one["value"] for one in worked}
    assert [found["at x = 1"], found["just past the couple"]] == approx([-10, 30])


def test_the_conjugate_beam_gives_the_jump_at_a_hinge():
    beam = asa.beam(
        [3, 6], supports=["fixed", None, "roller"], hinges="B", loads=[asa.point(9, "B")]
    )
    worked = blocks(asa.solve(beam, "conjugate-beam"), "equation")
    (jump,) = [one["value"] for one in worked if "jump in slope" in one["why"]]
    assert jump == approx(-(9 * 3**3 / 3) / 6 - 9 * 3**2 / 2)


def test_an_axial_force_that_varies_says_so():
    plain = asa.portal(6, 4, loads=[asa.udl(10, "BC")])
    assert "A load acts along" not in prose(asa.solve(plain, "kani"))
    heavy = asa.edit(plain, loads=[asa.point(10, "AB", at=2)])
    assert "A load acts along AB" in prose(asa.solve(heavy, "kani"))


@pytest.mark.parametrize("method", ["moment-distribution", "kani", "flexibility"])
@pytest.mark.parametrize("span", [4, 5, 7])
def test_rounding_is_explained_once_and_only_if_it_is_there(method, span):
    solution = asa.solve(asa.portal(span, 3, loads=[asa.point(17, "BC", at=1)]), method)
    shown = any(row[0] == "Rounding" for one in blocks(solution, "table") for row in one["rows"])
    assert prose(solution).count("The row called Rounding") == shown


@pytest.mark.parametrize("method", ["portal", "cantilever"])
@pytest.mark.parametrize("areas", [{}, {"EA": 2}])
def test_an_approximate_method_collects_its_answer(method, areas):
    frame = asa.portal(6, 4, loads=[asa.point(20, "B", direction="right")], **areas)
    (table,) = blocks(asa.solve(frame, method), "table", "Shears and end moments")
    assert {row[0]: row[1:] for row in table["rows"]}["AB"] == approx([10, -20, -20])


def test_a_tie_between_two_peaks_is_stated():
    loads = [asa.udl(25, end=18), asa.point(90, at=27)]
    solution = asa.solve(asa.arch(36, 6, hinges=3, loads=loads))
    assert "M_min is reached at each of x = 24 and 30." in prose(solution)


def test_the_energy_has_the_term_that_its_derivative_has_for_a_settlement():
    supports = ["fixed", "roller"]
    sunk = asa.beam(5, supports=supports, EI=2e4, loads=[asa.settlement("B", down=0.01)])
    assert equations(asa.solve(sunk, "least-work", redundants=["A"]))["U"]["text"].endswith(
        "ΣR Δ_s"
    )


def test_the_tabled_bars_add_up_to_the_assembled_matrix():
    truss = asa.truss("warren", 2, 4, 3, loads=[asa.point(10, "L1")])
    solution = asa.solve(truss, "stiffness")
    pattern, bars = blocks(solution, "table", "Likewise member")
    (whole,) = blocks(solution, "matrix", "Assembly")
    place = {label: i for i, label in enumerate(whole["rows"])}
    assert len(bars["rows"]) == len(truss.members) - 1
    for name, _, c, s, *entries in bars["rows"]:
        member = truss.members[name]
        sizes = dict(zip(("c²", "cs", "s²"), entries))
        stiffness = member.EA / truss.length(member)
        assert entries == approx([stiffness * c * c, stiffness * c * s, stiffness * s * s])
        labels = [f"{letter}_{joint}" for joint in member.ends for letter in "uv"]
        for i, j in product((0, 1), (2, 3)):  # no other bar joins these two joints
            cell = pattern["rows"][i][1 + j]
            expected = -sizes[cell[1:]] if cell[0] == "−" else sizes[cell]
            assert whole["values"][place[labels[i]]][place[labels[j]]] == approx(expected)


def test_an_element_that_can_drift_takes_its_shears_from_its_own_matrix():
    frame = asa.portal(6, 4, loads=[asa.point(20, "B", direction="right"), asa.udl(10, "BC")])
    solution = asa.solve(frame, "stiffness", form="element")
    by_statics = equations(asa.solve(frame, "slope-deflection"), "End shears")
    for symbol in ("V_AB", "V_BA", "V_CD", "V_DC"):
        found = equations(solution, "Member forces")[symbol]
        assert found["value"] == approx(by_statics[symbol]["value"])
    assert set(equations(solution, "End shears")) == {"V_BC", "V_CB", "V"}  # V is its diagram


def test_every_bar_in_a_deflection_table_has_its_unit_force_worked():
    truss = asa.from_dict(
        {
            "kind": "truss",
            "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [2, 3], "E": [6, 4]},
            "members": {bar: {"EA": 1} for bar in ("AB", "BC", "AD", "DB", "DE", "BE", "EC")},
            "supports": {"A": "pin", "C": {"type": "roller", "angle": 30}},
            "loads": [asa.point(40, "B")],
        }
    )
    for asked in ("B", "B.dx"):  # sideways, DB and BE are found together to carry nothing
        solution = asa.solve(truss, "joints", deflection=asked)
        assert {f"k_{bar}" for bar in truss.members} <= set(equations(solution, "Deflection"))


def test_each_of_the_first_twelve_bars_can_be_picked_by_its_name():
    truss = asa.truss("pratt", 16, 3, 4, load=10)
    steps = asa.solve(truss, "stiffness").steps
    assert len(truss.members) > 12
    for name in list(truss.members)[:12]:
        assert name in str(steps[f"Member {name}"])


def test_a_lever_arm_about_a_point_outside_a_truss_is_formed_and_the_cut_is_checked():
    joints = {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [4, 3], "F": [8, 4]}
    members = {bar: {} for bar in ("AB", "BC", "CD", "AE", "EF", "FD", "BE", "CF", "EC")}
    supports = {"A": "pin", "D": "roller"}
    data = {"kind": "truss", "joints": joints, "members": members, "supports": supports}
    truss = asa.from_dict(data | {"loads": [asa.point(30, "B")]})
    cut = blocks(asa.solve(truss, "sections", bars=["BC", "EF", "EC"]), "equation", "Cut")
    why = "the lever arm about O of a vertical force at B"
    arms = [one["value"] for one in cut if one["why"] == why]
    assert arms == [12]  # the top chord falls 1 in 4, from 3 high
    assert cut[-1]["why"].startswith("a check") and cut[-1]["value"] == 0


def test_a_trusss_spare_equations_gave_no_force():
    solution = asa.solve(asa.truss("pratt", 24, 4, 6, load=20), "joints")
    used = {one["why"] for one in blocks(solution, "equation", "Joint ")}
    spare = {one["why"] for one in blocks(solution, "equation", "spare")}
    assert len(spare) >= 2 and not spare & used


def test_an_assumed_sway_is_its_round_moment_over_the_moment_for_a_unit_sway():
    frame = asa.portal(6, 4, loads=[asa.point(12, "B", direction="right")])
    found = equations(asa.solve(frame, "moment-distribution"), "Assumed")
    assert found["Δ"]["text"].startswith(f"Δ = −100/(−{6 / 4**2}EI)")


def test_a_force_for_a_unit_rotation_is_per_radian():
    beam = asa.beam([3, 4], supports=["fixed", None, "fixed"], EI=3e4, loads=[asa.udl(9, "AB")])
    solution = asa.solve(beam, "stiffness")
    assert equations(solution, "Column 1")["K_2,1"]["unit"] == "kN/rad"
    assert equations(solution, "Column 2")["K_1,2"]["unit"] == "kN·m/m"


def test_a_spring_is_given_before_it_gives_way():
    beam = asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [8, 0]},
            "members": {"AB": {"EI": 20000}},
            "supports": {"A": "pin", "B": {"type": "free", "ky": 5000}},
            "loads": [asa.udl(10, "AB")],
        }
    )
    solution = asa.solve(beam, "conjugate-beam")
    assert [one["text"] for one in blocks(solution, "equation", "Geometry")] == [
        "k_s,B = 5000 kN/m"
    ]
    sinking, *_ = blocks(solution, "equation", "Shears and moments")
    assert sinking["text"] == "δ_B = 40/5000 = 0.008 m"
    assert sinking["why"].startswith("the spring gives way")
    assert "also takes a couple" in prose(solution)


def test_a_unit_moment_that_runs_on_unchanged_has_its_line():
    loads = [asa.udl(18, "BC"), asa.point(24, "B", direction="right")]
    portal = asa.portal(6, 4, feet=["fixed", "pin"], loads=loads)
    solution = asa.solve(portal, "flexibility", redundants=["D.Fx", "D.Fy"])
    found = [one["text"] for one in blocks(solution, "equation", "released structure")]
    assert "m_BA = m_A = 6 m" in found


def test_a_gradients_fixed_end_moment_is_explained_on_a_determinate_beam():
    beam = asa.beam(6, EI=2e4, loads=[asa.temperature(0, "AB", alpha=1e-5, gradient=20)])
    text = prose(asa.solve(beam, "slope-deflection"))
    assert text.index("a hogging moment EIκ") < text.index("FEM_AB = −EIκ")
