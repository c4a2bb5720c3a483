"""Moment distribution, Kani's method and slope-deflection."""

import pytest

import asa_core as asa
from tests.helpers import CASES, KINEMATIC, blocks, prose, refusal, solved

approx = pytest.approx
MD = "moment-distribution"


def labels(solution):
    return [row[0] for row in blocks(solution, "table", "Distribution")[-1]["rows"]]


def test_two_cycles_end_on_a_balance():
    solution = solved("beam-symmetric-three-span", MD, cycles=2)
    assert solution["end_moments"]["AB"] == approx({"A": -10, "B": 31})
    assert labels(solution) == ["DF", "FEM", "Balance 1", "Carry over", "Balance 2", "Total"]
    assert solution.to_dict()["converged"] is False
    assert "largest error is 2 kN·m" in prose(solution)


def test_one_joint_at_a_time():
    solution = solved("beam-symmetric-three-span", MD, cycles=1, one_at_a_time=True)
    assert labels(solution)[2:5] == ["Balance B", "Carry over", "Balance C"]
    assert solution["end_moments.BC.C"] == approx(40 + 6 - 15)


def test_one_cycle_of_kani_in_either_order():
    solution = solved("beam-three-span-fixed", "kani", cycles=1)
    assert solution["end_moments.AB.A"] == approx(0.357, abs=5e-4)
    assert not solution.converged
    other = solved("beam-three-span-fixed", "kani", cycles=1, order=["C", "B"])
    assert other["end_moments.CD.D"] == approx(20 - 3 / 14 * (45 + 80 / 3 - 20))


def test_the_sway_working_is_the_textbook_one():
    solution = solved("frame-unequal-legs", MD)
    values = {e["symbol"]: e["value"] for e in blocks(solution, "equation")}
    assert [values[s] for s in ("k_BA", "DF_BA", "FEM′_BA", "R", "S", "k")] == approx(
        [1, 1 / 3, -80, -12, 56.51, 0.21235], rel=1e-4
    )


def test_symmetry_leaves_no_sway_table():
    solution = solved("frame-symmetric-portal", MD)
    assert "No holding force is needed" in prose(solution)
    assert not any("Assumed" in step.title for step in solution.steps)


def test_plain_pinned_ends():
    factors = [
        solved("beam-two-span-60", MD, pinned_ends=way)["distribution_factors.BC.B"]
        for way in ("reduced", "plain")
    ]
    assert factors == approx([1 / 2, 4 / 7])


def test_kani_uses_the_textbook_factors():
    storeys = solved("frame-two-storey", "kani")
    assert storeys["storey_moment"] == approx({"1": 45 * 4 / 3, "2": 15 * 3 / 3})
    assert list(storeys["displacement_factors"].values()) == approx([-0.75] * 4)
    c, k, m = (1, 5 / 6, 5 / 3), (2 / 5, 0.75 * 1.5 / 4, 1 / 3), (1, 0.75, 1)
    below = sum(m * c * c * k for m, c, k in zip(m, c, k))
    uneven = solved("frame-two-bay-uneven", "kani")["displacement_factors"]
    assert list(uneven.values()) == approx([-1.5 * c * k / below for c, k in zip(c, k)])
    assert "does not sway in plain storeys" in prose(solved("frame-gable", "kani"))


def test_a_slip_heals_only_in_kani():
    right = CASES["beam-three-span-fixed"]["expect"]["end_moments.AB.B"]
    kani, distribution = (
        solved("beam-three-span-fixed", m, slip=(1, "B", 10)) for m in ("kani", MD)
    )
    assert kani["end_moments.AB.B"] == approx(right)
    assert abs(distribution["end_moments.AB.B"] - right) > 4
    assert "does NOT agree" in prose(distribution)


def test_a_slow_iteration_is_never_passed_off_as_converged():
    def floppy(EI):
        return asa.portal(
            6, 4, feet="pin", EI=[1, EI, 1], loads=[asa.point(1, "B", direction="right")]
        )

    assert not asa.solve(floppy(1e-5), "kani", cycles=400).converged
    slow = asa.solve(floppy(1e-5), "kani")
    assert slow.cycles > 10**5 and "converges slowly" in prose(slow)
    assert slow["end_moments.AB.B"] == approx(-2, rel=1e-8)
    assert "does not converge" in refusal(asa.solve, floppy(1e-11), "kani")


@pytest.mark.parametrize("method", KINEMATIC)
def test_anticlockwise_changes_the_working_and_not_the_results(method):
    solution = solved("beam-fixed-eccentric", method, anticlockwise=True)
    assert [e["value"] for e in blocks(solution, "equation", "Fixed-end")] == approx([36, -24])
    assert solution["end_moments.AB.A"] == approx(-36)


@pytest.mark.parametrize("method", KINEMATIC)
def test_EA_is_ignored_openly_and_a_tie_is_refused(method):
    solution = solved("frame-axial-deformation", method)
    rigid = asa.solve(asa.example("frame-axial-deformation").inextensible())
    (table,) = blocks(solution, "table", "effect of EA")
    real = CASES["frame-axial-deformation"]["expect"]["end_moments.AB.A"]
    assert table["rows"][0][1:3] == approx([solution["end_moments.AB.A"], real])
    assert solution["end_moments.AB.A"] == approx(rigid["end_moments.AB.A"])
    assert "EA is ignored" in prose(solution)
    assert "stiffness, flexibility" in refusal(solved, "frame-tied-gable", method)


@pytest.mark.parametrize(
    "method", [*KINEMATIC, "stiffness", "flexibility", "least-work", "three-moment"]
)
def test_a_hand_method_does_not_need_the_direct_solver(method, monkeypatch):
    monkeypatch.setattr("asa_core.mechanics.direct.solve_system", None)
    assert solved("beam-propped", method)["end_moments.AB.A"] == approx(-45)
    with pytest.raises(TypeError):
        str(solved("beam-propped", method))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"cycles": 0}, "1 or more"),
        ({"cycles": 2.5}, "whole"),
        ({"cycles": 10**6}, "limit"),
        ({"cycle": 2}, "'cycles'"),
        ({"order": ["Z"]}, "'Z'"),
        ({"slip": 3}, "cycle, joint"),
    ],
)
def test_bad_options(options, words):
    assert words in refusal(solved, "frame-gable", "kani", **options)
