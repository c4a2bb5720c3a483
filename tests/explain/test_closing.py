"""How an answer ends: the shear force diagram, and an arch's results and check."""

import re

import pytest

import asa_core as asa
from asa_core.lines.sheet import Sheet
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.results import REACTION
from tests.helpers import blocks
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
    assert [row[:2] for row in sections["rows"]] == [approx([5, 75]), approx([15, -25])]
    moments = [one for one in blocks(solution, "equation", "Section") if one["symbol"] == "M"]
    assert [one["why"] for one in moments] == ["sagging", "negative, so hogging"]
