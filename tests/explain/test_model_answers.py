"""What an examiner looks for beyond the arithmetic: general equations, reasons and units."""

import math
import re

import pytest

import asa_core as asa
from asa_core.lines.sheet import Sheet
from asa_core.methods.displacement.kani import Kani
from asa_core.model.formulas import parse_formula
from tests.explain.test_calculator import calculate, check_totals
from tests.explain.test_full_marks import exam
from tests.helpers import blocks, prose, solved
from tests.replay import seeded_runs

approx = pytest.approx
STEEL = {"E": "200 GPa", "I": "120e6 mm^4"}


def equations(solution, title=""):
    return {one["symbol"]: one for one in blocks(solution, "equation", title)}


def value_of(text, **letters):
    return parse_formula(text, tuple(letters), False).value(letters)


@pytest.mark.parametrize("seed", range(6))
def test_every_slope_is_an_acute_angle(seed):
    for problem, method, options in seeded_runs(seed):
        values = asa.solve(problem, method, **options).values
        slopes = [v for path, v in values.items() if re.match(r"(cos|sin|run|rise)\.", path)]
        assert all(value > 0 for value in slopes)


def test_a_joints_equation_names_its_forces_before_it_takes_their_values():
    texts = [
        one["text"] for one in blocks(exam("curved-chord-truss", "joints"), "equation", "Joint A")
    ]
    assert texts[:2] == ["V_A + F_AB sin φ_AB = 0", "40 + 0.6F_AB = 0"]


def test_two_sloping_unknowns_are_resolved_upward_and_across():
    solution = exam("curved-chord-truss", "sections", bars=["CG", "BC"])
    whys = [one["why"] for one in blocks(solution, "equation", "BC, CD and CG")]
    assert sorted(why[:8] for why in whys if why.startswith("forces")) == ["forces ↑", "forces →"]
    assert list(equations(solution, "Answer")) == ["F_CG", "F_BC"]


def test_a_released_truss_states_its_idle_bars():
    truss = asa.truss("pratt", 16, 3, 4, loads=[asa.point(10, "L2")])
    assert equations(asa.solve(truss, "unit-load"), "Statics")["F_U1L1"]["value"] == 0


def test_stiffness_is_multiplied_out_in_the_problems_units():
    beam = asa.beam([6, 4], loads=[asa.udl(10, "AB")], **STEEL)
    arch = asa.arch(20, 4, hinges=2, loads=[asa.temperature(30, alpha=12e-6)], **STEEL)
    for solution in (asa.solve(beam, "kani"), asa.solve(arch)):
        assert equations(solution)["EI"]["text"] == "EI = (2×10⁸) × 0.00012 = 24000 kN·m²"
    assert equations(asa.solve(arch))["α_1"]["unit"] == "per degree"
    assert asa.loads(asa.dumps(beam)) == beam


@pytest.mark.parametrize("seed", range(6))
def test_every_bracket_is_closed(seed):
    for problem, method, options in seeded_runs(seed):
        for equation in blocks(asa.solve(problem, method, **options), "equation"):
            assert equation["text"].count("(") == equation["text"].count(")"), equation["text"]


def test_a_long_chain_goes_down_the_page():
    solution = exam("circular-two-hinged")
    rows = str(solution.steps["integrals"]).splitlines()
    assert sum(row.startswith("      = [") for row in rows) == 1
    assert solution.steps["integrals"]._repr_html_().count("<br>&emsp;= [") == 1


@pytest.mark.parametrize("hinges", [0, 2])
def test_the_quoted_integrals_are_those_that_were_worked(hinges):
    solution = asa.solve(asa.arch(30, 7, hinges=hinges, loads=[asa.point(10, at=4)]))
    pattern = r"dx = (\d*h?²?L/\d+)"
    if hinges:
        pattern = r"(\d*h?²?L/\d+) = [^(]*\(a check: this is ∫y² dx"
    quoted = re.findall(pattern, prose(solution.steps["integrals"]))
    paths = ["integrals.y2", "integral.ymA", "integral.mAmA", "integral.mAmB"]
    worked = [solution[path] for path in paths[: 1 if hinges else 4]]
    assert [value_of(text, L=30, h=7) for text in quoted] == approx(worked)


def test_a_numerical_integral_follows_from_its_five_ordinates():
    arch = asa.arch(40, 5, hinges=2, EI=2e5, EA=3e6, loads=[asa.point(120, at=10)])
    _, _, table = blocks(asa.solve(arch), "table", "integrals")
    *_, f1, f2, f3, f4, f5, area, used = table["rows"][-1]
    assert [f1, f3] == approx([math.cos(math.atan(0.5 - 0.04691008)), 1])
    assert area == approx(40 * (0.1184634 * (f1 + f5) + 0.2393143 * (f2 + f4) + 0.2844444 * f3))
    assert used == approx(80 * math.asinh(0.5))


@pytest.mark.parametrize("shape", ["circular", "elliptical"])
def test_a_root_that_is_found_by_trial_is_checked(shape):
    arch = asa.arch(24, 6, shape=shape, hinges=3, loads=[asa.udl(15, end=12)])
    found = blocks(asa.solve(arch), "equation", "Greatest")
    place = [one["symbol"] for one in found].index("V/H")
    assert found[place]["value"] == approx(found[place - 1]["value"])


def test_a_rough_summation_says_so():
    arch = asa.arch(24, 5, hinges=0, loads=[asa.point(100, at=8), asa.udl(10, start=12)])
    assert "too rough" in prose(asa.solve(arch, "summation", segments=6))
    assert "too rough" not in prose(asa.solve(arch, "summation", segments=60))


def test_least_work_sets_a_derivative_equal_to_its_settlement():
    beam = asa.beam([6, 5], loads=[asa.udl(20, "AB"), asa.settlement("B", 0.01)], EI=2e4)
    solution = asa.solve(beam, "least-work", redundants=["B.Fy"])
    derivative, equation, *_ = blocks(solution, "equation", "Solution")
    assert derivative["value"] == -0.01
    left, right = equation["text"].replace("V_B", "V").split(" = ")
    assert value_of(left, V=solution["reactions.B.Fy"]) == approx(value_of(right), rel=1e-3)


@pytest.mark.parametrize("method", ["conjugate-beam", "unit-load"])
def test_a_slope_at_a_hinge_says_whose_it_is(method):
    supports = {"A": "fixed", "C": "roller"}
    beam = asa.beam([4, 6], supports=supports, loads=[asa.udl(8, "AB")], hinges=["AB.B"])
    assert "the slope of BC there" in prose(asa.solve(beam, method, deflection="B.rotation"))


def test_an_elements_symbols_give_its_numbers():
    solution = exam("stepped-fixed-beam", "stiffness", form="element")
    (symbols,) = blocks(solution, "table", "Member AC")
    (numbers,) = blocks(solution, "matrix", "Member AC")
    for formulas, row in zip(symbols["rows"], numbers["values"], strict=True):
        assert [value_of(text, EI=2, L=3) for text in formulas[1:]] == approx(row)


def test_a_cubic_with_a_factor_x_has_its_root_worked():
    beam = asa.beam(5, supports=["pin", "fixed"], loads=[asa.linear(0, 24, "AB")])
    found = blocks(asa.solve(beam, "three-moment"), "equation", "Bending")
    places = [one["value"] for one in found if one["symbol"] == "x"]
    assert places == approx([5 / math.sqrt(5), 5 * math.sqrt(3 / 5)])


@pytest.mark.parametrize("method", ["portal", "cantilever"])
def test_an_approximate_method_finds_each_force_once(method):
    loads = [asa.point(40, "A1", direction="right"), asa.point(25, "A2", direction="right")]
    solution = asa.solve(asa.storeys([6, 4], [4, 3], loads=loads), method)
    assert set(equations(solution, "Reactions")) == {f"{f}_{j}0" for f in "HVM" for j in "ABC"}
    assert "End shears" not in prose(solution)


def test_areas_that_are_ratios_do_not_soften_the_exact_frame():
    frame = asa.storeys([6, 4], [4], loads=[asa.point(40, "A1", direction="right")])
    data = asa.to_dict(frame)
    for name, area in (("A0A1", 1), ("B0B1", 2), ("C0C1", 1)):
        data["members"][name]["EA"] = area
    solution = asa.solve(asa.from_dict(data), "cantilever")
    moments, _ = blocks(solution, "table", "error")
    assert moments["rows"][0][2] == approx(asa.solve(frame)["end_moments.A0A1.A0"])


@pytest.mark.parametrize("hinges", [0, 2, 3])
def test_a_section_under_a_load_has_both_sides(hinges):
    loads = [asa.point(50, at=6, angle=-60), asa.couple(20, at=6)]
    solution = asa.solve(asa.arch(24, 5, hinges=hinges, loads=loads, sections=[6]))
    right = equations(solution, "Section")
    near = solution.section(6 + 1e-8)
    assert [right[name]["value"] for name in "MNQ"] == approx([near.M, near.N, near.Q])


def test_the_energy_equation_has_every_term_that_the_thrust_has():
    loads = [asa.point(50, at=6)]
    tied = asa.arch(24, 5, hinges=2, EI=2e5, tie_EA=4e5, loads=loads)
    assert equations(asa.solve(tied))["∂U/∂H"]["text"].endswith("+ HL/(EA_tie) = 0")
    assert "/0" not in prose(asa.solve(tied).steps["Resultant"])
    heated = asa.arch(24, 5, hinges=2, EI=2e5, loads=[asa.temperature(30, alpha=12e-6)])
    assert equations(asa.solve(heated))["∂U/∂H"]["text"].endswith("= s₀")


def test_a_multiple_that_would_be_rounded_is_given_as_a_quotient():
    first, *_ = blocks(exam("splayed-portal", "slope-deflection"), "equation", "Solution")
    assert first["why"] == "equation 4, which is (2) − (0.8 ÷ 2.4) × (1)"


def test_a_couple_and_a_turned_support_are_described_in_the_sense_that_is_shown():
    loads = [asa.couple(32, "AB", at=1), asa.settlement("A", rotation=0.002)]
    beam = asa.beam([6, 4], supports=["fixed", "roller", "fixed"], loads=loads, EI=24000)
    for anticlockwise, sign, sense in [(False, 1, "clockwise"), (True, -1, "anticlockwise")]:
        solution = asa.solve(beam, "slope-deflection", anticlockwise=anticlockwise)
        given = equations(solution, "Geometry")
        assert (given["C_1"]["value"], given["θ_A"]["value"]) == (sign * 32, sign * 0.002)
        assert given["C_1"]["why"] == f"the couple on AB at 1 m from A, {sense} positive"
        assert given["θ_A"]["why"].startswith(f"the {sense} ")
        assert "does not turn" not in prose(solution)


def test_two_idle_bars_that_are_found_together_cite_both_conditions():
    truss = asa.from_dict(
        {
            "kind": "truss",
            "joints": {"A": [0, 0], "B": [0, 4], "C": [3, 4], "D": [3, 2]},
            "members": {"BC": {}, "CD": {}, "AD": {}, "BD": {}},
            "supports": {"A": "pin", "B": "pin"},
            "loads": [asa.point(10, "C", direction="right")],
        }
    )
    whys = [one["why"] for one in blocks(asa.solve(truss, "joints", deflection="C.dx"), "equation")]
    assert sum("→ on joint D together with forces ↑ on joint D" in why for why in whys) == 2


def test_least_work_states_the_energy_that_it_makes_least():
    beam = asa.beam([6, 4], loads=[asa.udl(10, "AB")])
    assert equations(asa.solve(beam, "least-work"))["U"]["text"] == "U = Σ∫M²/(2EI) dx"


def test_a_sum_that_should_be_zero_is_named_beside_the_percentages():
    arch = asa.arch(20, 4, hinges=0, loads=[asa.point(10, at=8)], inertia="secant")
    assert asa.solve(arch).values["reactions.A.M"] == approx(0, abs=1e-9)
    assert "M_A should be zero" in prose(asa.solve(arch, "summation"))


@pytest.mark.parametrize("hinges", [0, 2])
@pytest.mark.parametrize("rise", [1, 6, 12])
def test_each_row_of_a_circles_integral_follows_from_its_own_cells(hinges, rise):
    loads = [asa.udl(15, start=0, end=9)]
    solution = asa.solve(asa.arch(24, rise, shape="circular", hinges=hinges, loads=loads))
    tables = [one for one in blocks(solution, "table") if one["columns"][0] == "Term"]
    assert tables
    for table in tables:
        for term, coefficient, _, change, product in table["rows"]:
            if term not in ("Rounding", "Total"):
                worked, _, figure = coefficient.rpartition(" = ")
                size = calculate(figure)[0]
                assert calculate(worked or figure)[0] == approx(size, rel=1e-5)
                between, ends = calculate(change)
                slack = 2e-6 * abs(size) * ends + 10.0 ** -table["decimals"]
                assert size * between == approx(product, abs=slack)
    check_totals(solution)


def test_a_standard_thrust_has_the_number_of_its_load():
    loads = [asa.udl(10, start=0, end=12), asa.point(60, at=18)]
    solution = asa.solve(asa.arch(24, 4, hinges=3, loads=loads))
    assert "w_1 = 10 kN/m from x = 0 to 12 and W_2 = 60 kN at a = 18 m from A" in prose(solution)
    shares = equations(solution, "Standard")
    assert shares["H_1"]["value"] == approx(10 * 24**2 / (16 * 4))
    assert shares["H_2"]["value"] == approx(60 * 6 / (2 * 4))


def test_a_sloping_element_has_its_turned_entries_worked():
    frame = asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [3, 4], "C": [8, 4]},
            "members": {name: {"EI": 2e4, "EA": 5e5} for name in ("AB", "BC")},
            "supports": {"A": "fixed", "C": "fixed"},
            "loads": [asa.udl(10, "BC")],
        }
    )
    solution = asa.solve(frame, "stiffness", form="element")
    axial = 5e5 / 5
    shear = 12 * 2e4 / 5**3
    turned = equations(solution, "Member AB")
    assert turned["k_uA,uA"]["value"] == approx(axial * 0.36 + shear * 0.64)
    worked = {round(abs(one["value"]), 6) for one in turned.values()}
    matrix = blocks(solution, "matrix", "Member AB")[-1]["values"]
    assert {round(abs(entry), 6) for row in matrix for entry in row} <= worked
    assert equations(solution, "Assembly")["K_uB,uB"]["text"].startswith(
        "K_uB,uB = 37228.8 + 100000"
    )


def test_figures_over_a_common_stiffness_are_given_units_once():
    loads = [asa.udl(10, "AB")]
    relative = prose(asa.solve(asa.beam([6, 4], loads=loads), "slope-deflection"))
    assert relative.count("in kN·m³ for a displacement and in kN·m² for a rotation") == 1
    real = asa.solve(asa.beam([6, 4], loads=loads, **STEEL), "slope-deflection")
    assert "A figure over" not in prose(real)


def test_an_edit_keeps_the_product_of_E_and_I_only_while_it_stands():
    arch = asa.arch(20, 4, hinges=2, loads=[asa.udl(10)], **STEEL)
    assert equations(asa.solve(asa.edit(arch, rise=5)))["EI"]["value"] == approx(24000)
    assert "EI" not in equations(asa.solve(asa.edit(arch, EI=5e4)))
    beam = asa.beam([6, 4], loads=[asa.udl(10, "AB")], **STEEL)
    changed = asa.solve(asa.edit(beam, members={"BC": {"EI": 5e4}}), "kani")
    assert equations(changed)["EI"]["why"].endswith("for AB")


def test_kanis_last_row_is_tested_by_one_more_cycle():
    solution = solved("beam-internal-hinge", "kani")
    (table,) = blocks(solution, "table", "Cycles")
    label, *last = table["rows"][-1]
    assert label == "Converged"
    whys = ", ".join(one["why"] for one in blocks(solution, "equation", "Cycles")[-2:])
    again = re.findall(r"= (\S+?)(?:,|$)", whys)
    assert [calculate(text)[0] for text in again] == approx(last, abs=0.005)
    assert not [path for path in solution.values if "test" in path]


def test_one_more_cycle_shows_up_a_last_row_that_is_wrong(monkeypatch):
    later = Kani._later_cycles
    monkeypatch.setattr(Kani, "_later_cycles", lambda *given: [1.1 * x for x in later(*given)])
    kani = Kani(Sheet(), solved("beam-internal-hinge").problem)
    for visit in kani.one_more_cycle():
        assert visit.sum.value != approx(kani.latest.sums[visit.place].value, rel=0.005)


def test_least_work_derives_the_loads_moment_in_a_member_with_no_load():
    solution = exam("splayed-portal", "least-work")
    texts = [one["text"] for one in blocks(solution, "equation", "in terms of")]
    # The cantilever from A: 40 kN at 4 m up, and 100 kN at 5.5 m from A or 2.5 m from B.
    assert "M_L = −710 + (−250 − (−710))x/5 = −710 + 92x" in texts


@pytest.mark.parametrize("method", ["flexibility", "least-work"])
def test_a_determinate_frame_says_why_its_second_end_moments_change_sign(method):
    assert "so it changes sign" in prose(exam("bent-cantilever", method))


def texts_of(solution, title):
    return [one["text"] for one in blocks(solution, "equation", title)]


def test_a_central_part_load_is_integrated_once():
    beam = asa.beam([6], supports=["fixed", "fixed"], loads=[asa.udl(12, "AB", start=2, end=4)])
    solution = asa.solve(beam, "slope-deflection")
    found = equations(solution, "Fixed-end")
    assert found["J_BA"]["text"].startswith("J_BA = J_AB")
    assert found["FEM_BA"]["value"] == approx(12 * 2 * (3 * 6**2 - 2**2) / (24 * 6))


def test_a_known_support_moment_is_seen_before_it_changes_sides():
    loads = [asa.udl(10, "AB"), asa.point(12, "D")]
    beam = asa.beam([4, 6, 2], supports=["pin", "roller", "roller", "free"], loads=loads)
    # M_C L = −24 × 6, and the load's term is −wL³/4.
    assert texts_of(asa.solve(beam, "three-moment"), "Three-moment")[-2:] == [
        "20M_B − 144 = −160",
        "20M_B = −16",
    ]


def test_a_cantilevers_moment_is_measured_from_its_free_side():
    frame = asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [0, 5], "C": [4, 5], "D": [4, 3]},
            "members": {"AB": {}, "BC": {}, "CD": {}},
            "supports": {"A": "fixed"},
            "loads": [asa.udl(10, "BC"), asa.point(8, "D", direction="left")],
        }
    )
    texts = texts_of(asa.solve(frame, "unit-load", deflection="D.dx"), "each portion")
    assert any(text.endswith("= −16 − 5x²") for text in texts)


def test_a_rectangular_diagram_multiplies_the_others_area():
    texts = prose(exam("splayed-portal", "flexibility").steps["Load displacements"])
    assert "5 × (−1) × (−710 − 250)/(2EI)" in texts


def test_a_columns_shear_names_its_free_body():
    frame = asa.portal(6, 4, loads=[asa.point(20, "AB", at=1, direction="right")])
    shear = equations(asa.solve(frame, "kani"), "Displacement factors")["H_AB"]
    assert shear["text"].startswith("H_AB = (FEM_AB + FEM_BA − Wb)/L")
    assert shear["why"] == "moments about B for AB"
    assert shear["value"] == approx(-20 * 3**2 * (3 * 1 + 3) / 4**3)


def test_a_joint_that_needs_no_simultaneous_equations_is_taken_first():
    warren = asa.from_dict(
        {
            "kind": "truss",
            "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [2, 3], "E": [6, 3]},
            "members": {name: {} for name in ("AB", "BC", "AD", "BD", "BE", "CE", "DE")},
            "supports": {"A": "pin", "C": "roller"},
            "loads": [asa.point(40, "B"), asa.point(20, "E")],
        }
    )
    solution = asa.solve(warren, "joints")
    assert "Eliminate" not in prose(solution)
    assert [step.title for step in solution.steps["Joint E"]] == ["The spare equations"]


def test_kanis_factors_for_unlike_columns_are_checked():
    check = equations(exam("splayed-portal", "kani"), "Displacement factors")["Σmcν"]
    assert calculate(check["text"].split(" = ")[1])[0] == approx(-1.5, abs=1e-4)


def test_the_greatest_deflection_is_placed_from_the_left_end():
    beam = asa.beam([9], loads=[asa.point(30, "AB", at=3)])
    found = equations(asa.solve(beam, "conjugate-beam"), "greatest")["Distance from A"]
    assert found["value"] == approx(9 - math.sqrt((9**2 - 3**2) / 3))
