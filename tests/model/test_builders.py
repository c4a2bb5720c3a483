"""The builders' hinges, keys and limits."""

import tracemalloc

import pytest
from pytest import approx

import asa_core as asa
from tests.helpers import GENERAL, KINEMATIC, refusal


@pytest.mark.parametrize("method", ["direct", *KINEMATIC, *GENERAL])
@pytest.mark.parametrize("hinges", [["B"], "B", ["BC.B"]])
def test_hinges(method, hinges):
    supports = ["fixed", "free", "roller"]
    beam = asa.beam([4, 2], supports=supports, hinges=hinges, loads=[asa.udl(6, "BC")])
    assert asa.solve(beam, method)["reactions.A.M"] == approx(-6 * 4)


def test_hinges_in_frames():
    roof = [asa.point(12, "C")]
    gable = asa.gable(12, 4, 2, feet="pin", hinges=["C"], loads=roof)
    assert asa.solve(gable)["reactions.A.Fx"] == approx(12 * 12 / 4 / 6)
    portal = asa.portal(6, 4, hinges=["B", "C"], loads=[asa.point(10, "B", direction="right")])
    assert asa.solve(portal)["reactions.A.M"] == approx(-5 * 4)
    assert asa.storeys([4], [3, 3], hinges=["A1B1.A1"]).members["A1B1"].hinges == ("A1",)
    assert "unknown joint 'E'" in refusal(asa.portal, 6, 4, hinges=["E"])


def test_builders_take_the_files_own_keys():
    assert asa.udl(5, member="AB", from_=1, to=3) == asa.udl(5, "AB", start=1, end=3)
    assert asa.linear(0, 5, member="AB", **{"from": 1}) == asa.linear(0, 5, "AB", start=1)
    assert asa.point(P=5, joint="B") == asa.point(5, "B")
    assert asa.point(5, member="AB", at=2) == asa.point(5, "AB", 2)
    assert asa.couple(5, member="AB", at=2) == asa.couple(5, "AB", 2)
    assert asa.misfit(0.1, member="AB") == asa.misfit(0.1, "AB")
    assert asa.temperature(9, member="AB", alpha=1e-5) == asa.temperature(9, "AB", alpha=1e-5)
    assert asa.beam(4, supports={"A": "fixed"}) == asa.beam(4, supports=["fixed", "free"])
    assert asa.beam(4, loads=asa.udl(5, "AB")) == asa.beam(4, loads=[asa.udl(5, "AB")])
    assert "twice" in refusal(asa.udl, 5, "AB", end=2, to=3)


@pytest.mark.parametrize(
    "build",
    [
        lambda: asa.storeys([3] * 1000, [3] * 1000),
        lambda: asa.beam(range(1, 10**12)),
        lambda: asa.truss("pratt", 24, 4, 10**9),
        lambda: asa.arch(24, 4, sections=range(10**12)),
        lambda: asa.portal(6, 4, EI=range(1, 10**12)),
    ],
)
def test_builders_count_first(build):
    tracemalloc.start()
    try:
        assert "limit" in refusal(build)
        assert tracemalloc.get_traced_memory()[1] < 5e6
    finally:
        tracemalloc.stop()
