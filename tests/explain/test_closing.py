"""How an answer ends: the shear force diagram, and an arch's results and check."""

import math
import re

import pytest

import asa_core as asa
from asa_core.lines.sheet import Sheet
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.results import REACTION
from tests.helpers import blocks, prose
from tests.random_structures import random_arch, random_beam, random_frame

approx = pytest.approx
ORDINATE = re.compile(r"in (\w+), (?:just (before|past) the load )?at x = (\S+)")


def ordinates(solution):
    return [one for one in blocks(solution, "equation", "End shears") if one["symbol"] == "V"]


def test_the_shear_is_given_on_each_side_of_a_point_load():
    beam = asa.beam([6], loads=[asa.udl(10, "AB"), asa.point(30, "AB", at=2)])
    found = [(one["why"], one["value"]) for one in ordinates(asa.solve(beam, "three-moment"))]
    assert found == [
        ("in AB, just before the load at x = 2", approx(30)),
        ("in AB, just past the load at x = 2", approx(0)),
        ("in AB, at x = 6", approx(-40)),
    ]


@pytest.mark.parametrize("make", [random_beam, random_frame])
def test_each_worked_shear_lies_on_the_direct_solvers_diagram(make):
    count = 0
    for seed in range(12):
        direct = asa.solve(make(seed))
        for one in ordinates(asa.solve(make(seed), "flexibility")):
            name, side, place = ORDINATE.fullmatch(one["why"]).groups()
            x = float(place) + (1e-3 if side == "past" else -1e-3)
            first, second = (direct.problem.joints[j] for j in direct.problem.members[name].ends)
            if first[0] - second[0] > abs(first[1] - second[1]):  # x is from its left end
                x = math.dist(first, second) - x
            assert one["value"] == approx(direct.member(name).shear(x), abs=0.1)
            count += 1
    assert count > 12


@pytest.mark.parametrize("method", ["arch", "summation"])
@pytest.mark.parametrize("seed", range(25))
def test_an_archs_reactions_balance_from_the_other_side(seed, method):
    solution = asa.solve(random_arch(seed), method)
    assert [one["value"] for one in blocks(solution, "equation", "Checks")] in ([0], [])


@pytest.mark.parametrize(("hinges", "arm"), [(3, 10), (2, 20), (0, 20)])
def test_the_archs_check_shows_a_wrong_reaction(hinges, arm):
    solved = ArchAnalysis(Sheet(), asa.arch(20, 4, hinges=hinges, loads=[asa.point(40, at=5)]))
    solved.sheet[REACTION["Fy"]("B")].value += 1
    assert solved.out_of_balance().value == approx(arm)


def test_an_archs_results_are_gathered_and_say_which_way_they_act():
    arch = asa.arch(20, 4, loads=[asa.point(40, at=5)], sections=[5, 15])
    solution = asa.solve(arch)
    forces, sections = blocks(solution, "table", "Answer")
    # H = Wa/2h, and the rib is 3 high at each quarter point.
    assert dict(forces["rows"]) == {
        "The thrust H": "25 kN",
        "V_A, upward": "30 kN",
        "V_B, upward": "10 kN",
        "The greatest sagging moment": "75 kN·m at x = 5 m",
        "The greatest hogging moment": "−25 kN·m at x = 15 m",
    }
    # The slope is 0.4 at x = 5, and the net upward force falls there from 30 to −10.
    cos, sin = math.cos(math.atan(0.4)), math.sin(math.atan(0.4))
    left, right, plain = sections["rows"]
    assert (left[0], right[0]) == ("5, left of the load", "5, right of it")
    for row, V in ((left, 30), (right, -10)):
        assert row[1:] == approx([75, V * sin + 25 * cos, V * cos - 25 * sin])
    assert plain[:2] == approx([15, -25])
    moments = [one for one in blocks(solution, "equation", "Section") if one["symbol"] == "M"]
    assert [one["why"] for one in moments] == ["sagging", "negative, so hogging"]


def two_spans(first, second, place):
    """`place` gives a distance from the left as it must be typed for a member of some length."""
    start, end = sorted((place(1, 6), place(4, 6)))
    return asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [6, 0], "C": [11, 0]},
            "members": {first: {}, second: {}},
            "supports": {"A": "fixed", "B": "roller", "C": "roller"},
            "loads": [
                asa.udl(16, first, start=start, end=end),
                asa.point(45, second, at=place(3, 5)),
                asa.couple(20, second, at=place(1, 5)),
            ],
        }
    )


@pytest.mark.parametrize("method", ["direct", "kani", "three-moment", "flexibility", "least-work"])
def test_a_beam_typed_from_right_to_left_has_the_same_diagrams(method):
    forward = asa.solve(two_spans("AB", "BC", lambda x, _: x), method)
    backward = asa.solve(two_spans("BA", "CB", lambda x, L: L - x), method)
    rows, other_rows = (blocks(one, "table", "Bending")[0]["rows"] for one in (forward, backward))
    for row, other in zip(rows, other_rows, strict=True):
        assert other[1:] == approx(row[1:])
    for found in (ordinates, lambda one: blocks(one, "equation", "Bending")):
        values = [one["value"] for one in found(forward)]
        assert [one["value"] for one in found(backward)] == approx(values)
    assert "Every result agrees" in prose(backward) or method == "direct"


def test_superposition_says_where_a_positive_moment_is_hogging():
    backward = asa.solve(two_spans("BA", "CB", lambda x, L: L - x), "flexibility")
    assert "In BA and CB, typed from right to left" in prose(backward.steps["Superposition"])


def test_a_rafter_that_is_partly_in_tension_says_so():
    rafter = asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [4, 3]},
            "members": {"AB": {}},
            "supports": {"A": "pin", "B": "roller"},
            "loads": [asa.udl(10, "AB")],
        }
    )
    # Each reaction is 25 kN upward, and 0.6 of that acts along the rafter.
    rows = blocks(asa.solve(rafter, "flexibility"), "table", "axial forces")[-1]["rows"]
    assert rows == [["AB, at A", approx(-15), "compression"], ["AB, at B", approx(15), "tension"]]
    tables = blocks(asa.solve(rafter, "direct"), "table")
    assert [["AB", approx(-15), "compression at A, and tension at B"]] in [
        t["rows"] for t in tables
    ]


@pytest.mark.parametrize("at", [4, 10, 16])
@pytest.mark.parametrize("tie", [{}, {"tie_EA": 1e6}])
def test_heat_changes_the_thrust_of_a_horizontal_load_as_statics_does(at, tie):
    loads = [asa.point(30, at=at, direction="right"), asa.udl(10), asa.temperature(30, alpha=1e-5)]
    solution = asa.solve(asa.arch(20, 5, EI=1e5, loads=loads, **tie))

    def thrust_at_B(h):
        """By moments about A, and then about the hinge for the right half."""
        y = h if at == 10 else at * (20 - at) / 20
        V = 100 + 30 * y / 20
        return (V * 10 - 100 * 5 + (30 * (h - y) if at > 10 else 0)) / h

    rise = (20**2 + 4 * 5**2) * 30e-5 / (4 * 5)
    expected = thrust_at_B(5 + rise) - thrust_at_B(5)
    assert solution["heat.change"] == approx(expected, rel=2 * rise / 5)


@pytest.mark.parametrize("method", ["flexibility", "least-work"])
def test_superposition_keeps_the_signs_of_the_diagrams_until_its_last_table(method):
    solution = asa.solve(asa.beam([6, 6], loads=[asa.udl(10, "AB")]), method, redundants=["B.Fy"])
    sagging, clockwise = blocks(solution, "table", "Superposition")
    at_B = [sagging["columns"].index(end) for end in ("BA", "BC")]
    # On the simple span of 12, C takes 15 kN. In the end, M at B is −wL²/16.
    assert [sagging["rows"][0][j] for j in at_B] == approx([90, 90])
    assert [sagging["rows"][-1][j] for j in at_B] == approx([-22.5, -22.5])
    assert [row[1:] for row in clockwise["rows"]] == [approx([0, 22.5]), approx([-22.5, 0])]
