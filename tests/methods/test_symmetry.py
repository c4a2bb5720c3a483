"""Half frames."""

import pytest

import asa_core as asa
from tests.explain.test_calculator import check_arithmetic, check_totals
from tests.helpers import KINEMATIC, assert_close, prose, refusal, results, solved
from tests.random_structures import random_symmetric_frame
from tests.replay import replay

approx = pytest.approx
WIND = [asa.point(12, "A1", direction="right")]


@pytest.mark.parametrize("seed", range(60))
def test_halves_agree_with_the_direct_solution(seed):
    frame = random_symmetric_frame(seed)
    expected = results(asa.solve(frame))
    signs = {"anticlockwise": bool(seed % 2), "pinned_ends": ("reduced", "plain")[seed % 3 == 0]}
    for method in KINEMATIC:
        solution = asa.solve(frame, method, symmetry=True, **signs)
        assert_close(results(solution), expected)
        if seed < 15:
            replayed = replay(solution.to_dict(lines=True)["lines"])
            assert_close(replayed, {p: v for p, v in expected.items() if p.startswith("end_")})
            assert check_arithmetic(solution)
            check_totals(solution)
            assert "<img" in solution.steps["half frame"]._repr_html_()


@pytest.mark.parametrize("method", KINEMATIC[:2])
@pytest.mark.parametrize("cycles", [1, None])
def test_the_symmetric_portal_takes_one_cycle(method, cycles):
    solution = solved("frame-symmetric-portal", method, symmetry=True, cycles=cycles)
    assert (solution.cycles, solution.converged, solution.unknowns) == (1, True, 1)
    assert solution["end_moments.AB"] == approx({"A": 75, "B": 150})
    assert solution["end_moments.CD"] == approx({"C": -150, "D": -75})


def test_the_stiffnesses_at_the_axis():
    def values(bays, loads):
        frame = asa.storeys(bays, [4], beam_EI=3, loads=loads)
        return asa.solve(frame, "moment-distribution", symmetry=True).values

    assert values([6], [asa.udl(10, "A1B1")])["k.A1B1.A1"] == approx(2 * 3 / 6)
    assert values([6], WIND)["k.A1B1.A1"] == approx(6 * 3 / 6)
    assert values([6, 6], WIND)["k.B0B1.B1"] == approx(4 * (1 / 2) / 4)


def test_another_load_is_split_into_two_parts():
    beam = asa.beam([6, 6, 6], loads=[asa.udl(20, "AB")])
    solution = asa.solve(beam, "slope-deflection", symmetry=True)
    # Each end span carries w/2, which gives (w/2)L²/20 and (w/2)L²/12 at B.
    assert solution["symmetric.half_moments.AB.B"] == approx(18)
    assert solution["antisymmetric.half_moments.AB.B"] == approx(30)
    assert solution["end_moments.AB.B"] == approx(20 * 6**2 / 15)


def test_even_heat_is_wholly_symmetric():
    frame = asa.portal(6, 4, EI=2e4, loads=[asa.temperature(30, alpha=1e-5)])
    assert "its load is symmetric" in prose(asa.solve(frame, "kani", symmetry=True))


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (asa.portal(6, [4, 5]), "no joint at (6, 0) matches A"),
        (asa.portal(6, 4, EI=[1, 2, 3]), "AB has EI = 1, but CD has 3"),
        (asa.portal(6, 4, feet=["fixed", "pin"]), "supports at A (fixed) and D (pin) differ"),
        (asa.portal(6, 4, feet=["pin", "roller"]), "supports at A (pin) and D (roller) differ"),
        (asa.portal(6, 4, hinges=["BC.B"]), "BC is hinged at B"),
        (asa.beam([2, 5, 2], supports={"A": "pin", "B": "pin", "C": "pin"}), "D (free)"),
    ],
)
def test_an_unsymmetric_frame_is_refused_with_the_reason(frame, words):
    assert words in refusal(asa.solve, frame, "kani", symmetry=True)


@pytest.mark.parametrize("method", KINEMATIC)
def test_the_shortcut_is_mentioned_only_where_it_is_open(method):
    assert "symmetry=True" in prose(solved("frame-symmetric-portal", method))
    assert "symmetry=True" not in prose(solved("frame-symmetric-portal", method, symmetry=True))
    assert "symmetry=True" not in prose(solved("frame-unequal-legs", method))


@pytest.mark.parametrize("method", KINEMATIC)
def test_in_letters(method):
    loads = [asa.udl("w", "BC"), asa.point("w*L", "B", direction="right")]
    frame = asa.portal("L", "L", loads=loads, symbols={"w": 5, "L": 4})
    solution = asa.solve(frame, method, symmetry=True)
    # wL²/36 from the beam's load, and −2PL/7 from the side load.
    assert str(solution.exact("end_moments.AB.A")) == "-65*L**2*w/252"
    assert "So this working is for" not in prose(solution)
