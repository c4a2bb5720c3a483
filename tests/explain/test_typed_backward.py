"""A member that is typed from right to left, or that has a name of its own."""

import pytest

import asa_core as asa
from tests.helpers import blocks, prose

approx = pytest.approx
WARNING = "So a positive moment there is really hogging."


def beam(middle="roller", loads=()):
    """Two spans, of which the second is typed from C to B."""
    return asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [6, 0], "C": [10, 0]},
            "members": {"AB": {}, "CB": {}},
            "supports": {"A": "pin", "C": "roller"} | ({"B": middle} if middle else {}),
            "loads": [asa.point(40, "CB", at=1), *loads],
        }
    )


def bent(loads):
    """A rafter that is typed downhill, and a level beam. Both start at B."""
    return asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [4, 3], "C": [9, 3]},
            "members": {"rafter": {"ends": ["B", "A"]}, "BC": {}},
            "supports": {"A": "pin", "C": "pin"},
            "loads": loads,
        }
    )


@pytest.mark.parametrize("method", ["flexibility", "least-work", "unit-load"])
def test_no_hogging_moment_is_called_sagging(method):
    text = prose(asa.solve(beam(), method))
    assert text.index(WARNING) < text.index("Under the loads:")
    assert "sagging positive" not in text
    assert "signed for the walker" in text


def test_the_conjugate_beam_says_where_the_signs_change():
    solution = asa.solve(beam(middle=None), "conjugate-beam")
    assert "found above for CB change their signs" in prose(solution.steps["Areas"])


def test_a_redundant_is_called_what_it_is():
    solution = asa.solve(bent([asa.udl(10, "BC")]), "flexibility", redundants=["B"])
    (table,) = blocks(solution, "table", "Redundants")
    assert table["rows"][0][2] == "the hogging moment at B in rafter"
    # By three moments, wL²/16 hogs over the joint between two equal lengths.
    assert solution.values["redundants.1"] == approx(10 * 5**2 / 16)


def test_a_redundant_beside_a_couple_names_its_side():
    solution = asa.solve(beam(loads=[asa.couple(20, "B")]), "flexibility", redundants=["B"])
    (table,) = blocks(solution, "table", "Redundants")
    assert table["rows"][0][2] == "the sagging moment at B in AB"


def test_a_moment_changes_sign_where_two_members_start():
    solution = asa.solve(bent([asa.udl(10, "BC")]), "unit-load", deflection="B.rotation")
    assert "At B, both members start or both finish" in prose(solution)


def test_each_distance_says_where_it_starts():
    solution = asa.solve(beam(loads=[asa.udl(10, "AB")]), "moment-distribution")
    assert "40 kN on CB at 1 m from C" in prose(solution)
    curves = [one for one in blocks(solution, "equation", "Bending") if "CB, for x" in one["why"]]
    assert [one["why"] for one in curves] == [
        "in CB, for x from 0 to 3, measured from B",
        "in CB, for x from 3 to 4, measured from B",
    ]
    assert not any("(−" in one["text"] for one in curves)
    (peaks,) = blocks(solution, "table", "Bending")
    assert [row[0] for row in peaks["rows"]] == ["AB", "CB, from B"]


def test_a_varying_tension_names_its_ends():
    solution = asa.solve(bent([asa.udl(10, "rafter")]), "slope-deflection")
    assert "F_rafter is that at B, and F_rafter,A that at A." in prose(solution)
    _, tensions = blocks(solution, "table", "Reactions")
    (upper, at_B, _), (lower, at_A, _), _ = tensions["rows"]
    assert (upper, lower) == ("rafter, at B", "rafter, at A")
    assert at_B - at_A == approx(10 * 3)  # the load's part along the rafter is w times its rise
