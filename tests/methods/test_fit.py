"""The force methods' check that their final forces close a release."""

import pytest

import asa_core as asa
from asa_core.lines.sheet import Sheet
from asa_core.methods.force.flexibility import Flexibility
from tests.helpers import blocks
from tests.random_structures import random_beam, random_frame, random_truss

METHODS = ("flexibility", "least-work")


@pytest.mark.parametrize("method", METHODS)
def test_the_gap_left_is_the_movement_of_the_released_support(method):
    loads = [asa.udl(12, "AB"), asa.settlement("B", 0.01)]
    beam = asa.beam(6, supports=["fixed", "roller"], EI=2e4, loads=loads)
    solution = asa.solve(beam, method, redundants=["B.Fy"])
    assert solution["fit.gap"] == pytest.approx(-0.01)
    assert blocks(solution, "equation", "Checks")[-1]["why"].endswith("movement, −0.01 m")


def test_a_wrong_redundant_balances_but_leaves_a_gap():
    def slip(name, expr):
        return 2 * expr if name.key == "redundants.1" else expr

    beam = asa.beam(6, supports=["fixed", "roller"], loads=[asa.udl(12, "AB")])
    solved = Flexibility(Sheet(slip), beam, redundants=["B.Fy"])
    solved.complete()
    assert [expr.value for expr in solved.balances.values()] == [0, 0, 0]
    assert solved.fit.gap.value == pytest.approx(12 * 6**4 / 8)


@pytest.mark.parametrize("method", METHODS)
def test_seeded_structures_fit(method):
    problems = [random_beam(seed) for seed in range(20)]
    problems += [random_frame(seed, stretchy=seed % 2) for seed in range(30)]
    problems += [random_truss(seed, extra_bars=2) for seed in range(10)]
    checked = 0
    for problem in problems:
        solved = asa.solve(problem, method)._outcome
        solved.complete()
        if fit := solved.fit:
            checked += 1
            assert fit.gap.value == pytest.approx(
                solved.own_movement(fit.redundant).value, rel=1e-9, abs=0
            )
    assert checked > 35


@pytest.mark.parametrize("method", METHODS)
def test_the_release_that_is_checked_is_the_last(method):
    loads = [asa.udl(12, "AB"), asa.udl(12, "BC"), asa.settlement("C", 0.01)]
    beam = asa.beam([6, 4], supports=["fixed", "roller", "roller"], EI=2e4, loads=loads)
    solution = asa.solve(beam, method, redundants=["B.Fy", "C.Fy"])
    assert solution["fit.gap"] == pytest.approx(-0.01)
