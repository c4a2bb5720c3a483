"""The portal and cantilever methods, against figures worked by hand and against statics."""

import pytest

import asa_core as asa
from tests.explain.test_calculator import check_arithmetic
from tests.helpers import blocks, prose, refusal
from tests.random_structures import random_building

approx = pytest.approx
BOTH = ("portal", "cantilever")
WIND = [asa.point(40, "A1", direction="right"), asa.point(20, "A2", direction="right")]
FRAME = asa.storeys([6, 4], [4, 3], loads=WIND)


def test_the_portal_method_by_hand():
    """The storey shears are 20 and 60, shared 1 : 2 : 1."""
    solution = asa.solve(FRAME, "portal")
    assert solution["end_moments.B1B2"] == approx({"B1": -15, "B2": -15})
    assert solution["end_moments.A0A1"] == approx({"A0": -30, "A1": -30})
    assert solution["end_moments.B1C1"] == approx({"B1": 37.5, "C1": 37.5})
    assert solution["axial.A0A1"] == approx(2 * (7.5 + 37.5) / 6)


def test_the_cantilever_method_by_hand():
    """The centroid is at 16/3 and Σd² = 152/3. The overturning moments are 30 and 180."""
    solution = asa.solve(FRAME, "cantilever")
    lower = [solution[f"axial.{line}0{line}1"] for line in "ABC"]
    assert lower == approx([360 / 19, -45 / 19, -315 / 19])
    assert solution["end_moments.A2B2.A2"] == approx(60 / 19 * 3)
    assert solution["end_moments.A0A1.A0"] == approx(-(300 - 60) / 19 * 3)


def test_column_areas_come_from_EA():
    areas = {
        f"{line}{n}{line}{n + 1}": {"EA": EA}
        for line, EA in zip("ABC", (2e6, 1e6, 2e6))
        for n in (0, 1)
    }
    solution = asa.solve(asa.edit(FRAME, members=areas), "cantilever")
    assert solution["centroid.1"] == approx(26 / 5)
    assert solution["axial.A0A1"] == approx(180 * 2 * 5.2 / (2 * 5.2**2 + 0.8**2 + 2 * 4.8**2))
    partly = asa.edit(FRAME, members={"A0A1": {"EA": 1e6}})
    assert "every column of a storey" in refusal(asa.solve, partly, "cantilever")


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize("seed", range(20))
def test_statics_holds_and_the_hinges_are_where_they_were_assumed(method, seed):
    frame = random_building(seed)
    solution = asa.solve(frame, method)
    reactions = [(frame.joints[joint], forces) for joint, forces in solution["reactions"].items()]
    pushes = [(frame.joints[load.joint][1], load.P) for load in frame.loads]
    assert sum(R["Fx"] for _, R in reactions) == approx(-sum(P for _, P in pushes))
    assert sum(R["Fy"] for _, R in reactions) == approx(0, abs=1e-9)
    turning = sum(R["M"] - x * R["Fy"] for (x, _), R in reactions)
    assert turning == approx(-sum(y * P for y, P in pushes))
    for joint in frame.joints.keys() - frame.supports.keys():
        moments = [solution[f"end_moments.{m.name}.{joint}"] for m in frame.members_at[joint]]
        assert sum(moments) == approx(0, abs=1e-9)
    for name, member in frame.members.items():
        pinned = any(j in frame.supports and not frame.supports[j].clamped for j in member.ends)
        assert pinned or solution.member(name).moment(frame.length(member) / 2) == approx(
            0, abs=1e-9
        )
    assert check_arithmetic(solution)


@pytest.mark.parametrize("method", BOTH)
def test_they_say_that_they_are_approximate_and_by_how_much(method):
    solution = asa.solve(FRAME, method)
    assert solution.approximate and solution.to_dict()["approximate"]
    assert "approximate" in solution.title
    moments, _ = blocks(solution, "table", "error")
    rough = solution["end_moments.A0A1.A0"]
    true = asa.solve(FRAME)["end_moments.A0A1.A0"]
    assert next(r[1:] for r in moments["rows"] if r[0] == "A0A1") == approx(
        [rough, true, rough - true]
    )
    assert asa.compare(FRAME).largest_difference < 1e-9


@pytest.mark.parametrize("method", BOTH)
def test_a_symmetric_pinned_portal_is_exact(method):
    load = asa.point("W", "B", direction="right")
    frame = asa.portal("L", "h", feet="pin", loads=[load], symbols={"W": 10, "L": 6, "h": 4})
    solution = asa.solve(frame, method)
    assert str(solution.exact("end_moments.BC.B")) == "W*h/2"
    assert "the moments are the exact ones" in prose(solution)


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (asa.gable(8, 4, 2), "BC slopes"),
        (asa.portal(6, [4, 5]), "differ in height"),
        (asa.portal(6, 4, feet=["fixed", "pin"]), "neither all fixed nor all pinned"),
        (asa.portal(6, 4, hinges=["B"]), "not rigidly jointed"),
        (asa.beam([4, 4]), "from column to column"),
        (asa.portal(6, 4, loads=[asa.udl(5, "BC")]), "load 1 is not one"),
    ],
)
def test_other_structures_are_refused(frame, words):
    assert words in refusal(asa.solve, frame, "portal")
