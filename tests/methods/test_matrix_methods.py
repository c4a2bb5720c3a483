"""Flexibility, stiffness, least work, three moments, and the comparison of methods."""

import numpy as np
import pytest

import asa_core as asa
from tests.helpers import CASES, blocks, prose, refusal, solved

approx = pytest.approx


def redundants(solution):
    return [row[1] for row in blocks(solution, "table", "Redundants")[0]["rows"]]


def test_the_flexibility_matrix_is_the_hand_one():
    solution = solved("beam-three-12m-spans", "flexibility")
    matrix, inverse = blocks(solution, "matrix")
    assert np.allclose(np.linalg.inv(matrix["values"]), inverse["values"])
    assert np.allclose(matrix["values"], [[8, 2], [2, 8]]) and matrix["factor"] == "1/EI"
    assert "3946.67" in str(solution) and "2293.33" in str(solution)


def test_the_stiffness_matrix_is_the_hand_one():
    solution = solved("beam-end-couple", "stiffness")
    matrix, inverse = blocks(solution, "matrix")
    assert np.allclose(np.linalg.inv(matrix["values"]), inverse["values"])
    assert np.allclose(matrix["values"], [[7 / 3, 1 / 2], [1 / 2, 1]]) and matrix["factor"] == "EI"
    assert "= 28.8/EI" in str(solution.steps["solution"])


@pytest.mark.parametrize("method", ["flexibility", "least-work"])
def test_a_named_bar(method):
    working = str(solved("truss-braced-square", method, redundants=["AC"]))
    assert "347.647S_AC = 2212.41" in working and "= 6.364 kip" in working


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("beam-overhang", ["M_A", "M_B", "M_C"]),
        ("frame-fixed-off-centre", ["H_D", "V_D", "M_D"]),
        ("frame-unequal-legs", ["H_A", "V_A"]),
        ("frame-closed-box", ["N_BC", "V_BC", "M_BC"]),
        ("truss-braced-square", ["S_AC"]),
    ],
)
def test_the_choice_is_a_lecturers(name, expected):
    assert redundants(solved(name, "flexibility")) == expected


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["B"], "but 1 is named"),
        (["A.Fx", "B"], "can move to the right"),
        (["B", "BC.B"], "mechanism"),
        (["B", "Z"], "'Z' is not a force"),
    ],
)
def test_a_poor_choice_is_explained(names, words):
    message = refusal(solved, "beam-three-12m-spans", "flexibility", redundants=names)
    assert words in message and "'B' and 'C'" in message


@pytest.mark.parametrize("names", [None, ["A", "B"], ["B.Fx", "B.Fy", "B.M"], ["cut AB"]])
def test_a_redundant_that_does_no_work_is_set_aside(names):
    solution = solved("beam-fixed-eccentric", "flexibility", redundants=names)
    assert solution.unknowns == 2 and "does no work" in prose(solution)
    assert solution["end_moments"]["AB"] == approx({"A": -36, "B": 24})


def test_a_determinate_structure_says_so():
    assert "statics alone solves it" in prose(solved("truss-warren", "least-work"))


def test_the_two_hinged_portal_formula():
    found = {
        e["symbol"]: e["value"]
        for e in blocks(solved("frame-two-hinged-udl", "least-work"), "equation", "Standard")
    }
    assert found == approx({"γ": 1.5, "η": 0.5, "A₀": 512, "H": 8})


def test_the_element_form_shows_each_matrix():
    k, T, in_global = (
        np.array(m["values"])
        for m in blocks(solved("frame-axial-deformation", "stiffness"), "matrix", "Member AB")
    )
    assert np.diag(k)[:3] == approx([400_000 / 4, 12 * 20_000 / 4**3, 4 * 20_000 / 4])
    assert np.allclose(T.T @ k @ T, in_global) and in_global[1, 1] == approx(k[0, 0])


@pytest.mark.parametrize("method", ["flexibility", "least-work", "stiffness"])
def test_many_unknowns_are_solved_and_shown_as_a_pattern(method):
    frame = asa.storeys(
        [5] * 4, [3] * 8, loads=[asa.point(9, "A8", direction="right"), asa.udl(7, "A4B4")]
    )
    solution = asa.solve(frame, method)
    assert solution.unknowns >= 48 and "agrees with the direct" in prose(solution)
    assert ("entries that are not zero" in str(solution)) == (method != "least-work")


@pytest.mark.parametrize(
    "name",
    [
        "beam-springs",
        "beam-internal-hinge",
        "beam-free-joint",
        "beam-guided-end",
        "frame-gable",
        "truss-warren",
    ],
)
def test_three_moments_refuses_what_is_not_a_continuous_beam(name):
    assert "flexibility" in refusal(solved, name, "three-moment")


@pytest.mark.parametrize(
    "name", ["beam-overhang", "frame-tied-gable", "frame-gable", "truss-two-pins"]
)
def test_compare_runs_every_method_that_applies(name):
    comparison = asa.compare(asa.example(name))
    assert set(comparison.solutions) == set(CASES[name]["methods"])
    assert comparison.largest_difference < 1e-8 and "Unknowns" in str(comparison)


def test_compare_shows_a_real_difference():
    assert asa.compare(asa.example("arch-2h-patch")).largest_difference > 1e-4


def test_a_method_that_runs_out_of_digits_refuses():
    loads = [asa.udl(15, "BC"), asa.point(30, "BC", at=4), asa.point(40, "CD", at=2)]
    beam = asa.beam(
        [4, 6, 4], supports=["fixed", "roller", "roller", "fixed"], EI=[2e23, 2, 1], loads=loads
    )
    assert "too many powers of ten" in refusal(asa.solve, beam, "slope-deflection")
    assert asa.solve(beam)["end_moments.AB.A"] == approx(asa.solve(beam)["end_moments.AB.B"] / 2)
