"""Trusses on which going joint by joint comes to a stop."""

import pytest

import asa_core as asa
from tests.explain.test_calculator import check_arithmetic
from tests.helpers import prose
from tests.replay import replay

METHODS = ("joints", "tension-coefficients", "sections")


def truss(joints, bars, supports, loads):
    members = {bar: {} for bar in bars.split()}
    data = {"joints": joints, "members": members, "supports": supports, "loads": loads}
    return asa.from_dict({"kind": "truss", **data})


def fink():
    rafter = {name: [2 * n, 4 - abs(4 - n)] for n, name in enumerate("ABCDEFGHI")}
    inner = {"J": [2.5, 0], "K": [5, 0], "L": [6.5, 2], "M": [9.5, 2], "N": [11, 0], "O": [13.5, 0]}
    bars = "AB BC CD DE EF FG GH HI AJ JK KN NO OI BJ CJ CK CL DL KL LE EM MN FM GM GN GO HO"
    loads = [asa.point(10, joint) for joint in "BCDEFGH"]
    return truss(rafter | inner, bars, {"A": "pin", "I": "roller"}, loads)


def trussed_arch(level):
    left = {"A": [0, 0], "D": [1, 4], "E": [3, 3], "C": [6, 6]}
    right = {"F": [9, 3], "G": [11, 5], "B": [12, level]}
    bars = "AD AE DE DC EC CF CG FG FB GB"
    return truss(left | right, bars, {"A": "pin", "B": "pin"}, [asa.point(48, "C")])


def check_by_hand(solution):
    """No more than two unknowns are ever found together, and the lines lead to the answer."""
    lines = solution.to_dict(lines=True)["lines"]
    assert max(len(getattr(line, "system", [])) for line in solution._outcome.lines) <= 2
    replayed = replay(lines)
    for bar, force in asa.solve(solution.problem, "direct").to_dict()["axial"].items():
        assert replayed[f"axial.{bar}"] == pytest.approx(force, abs=1e-8)
    assert check_arithmetic(solution)
    assert "Every result agrees" in str(solution)


@pytest.mark.parametrize("method", METHODS)
def test_a_fink_truss_takes_one_cut(method):
    solution = asa.solve(fink(), method, deflection="E")
    check_by_hand(solution)
    assert solution.values["axial.KN"] == pytest.approx((35 * 8 - 10 * (6 + 4 + 2)) / 4)
    assert sum(step.title.startswith("Cut") for step in solution.steps) == 1


@pytest.mark.parametrize("level", [0, 1])
@pytest.mark.parametrize("method", METHODS)
def test_a_three_hinged_truss_takes_its_reactions_from_its_hinge(method, level):
    solution = asa.solve(trussed_arch(level), method, deflection="C")
    check_by_hand(solution)
    assert solution.values["reactions.A.Fx"] == pytest.approx(48 * 12 / 4 / (6 - level / 2))
    assert "moments about C" in str(solution.steps["Reactions"])


@pytest.mark.parametrize("method", METHODS[:2])
def test_a_truss_that_no_cut_serves_is_solved_all_together(method):
    joints = {"A": [0, 0], "B": [5, 0], "C": [7, 3], "D": [4, 7], "E": [1, 6], "F": [-2, 2]}
    bars = "AB BC CD DE EF FA AD BE CF"
    hexagon = truss(joints, bars, {"A": "pin", "B": "roller"}, [asa.point(10, "D")])
    text = prose(asa.solve(hexagon, method))
    assert "solved together" in text
    assert "Every result agrees" in text
