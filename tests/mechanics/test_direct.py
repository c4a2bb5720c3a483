"""The direct solver against closed forms, and faults that other solvers have had."""

import math
import sys

import numpy as np
import pytest

import asa_core as asa
from asa_core.drawing.deflected import movements
from tests.helpers import prose, refusal, solved

approx = pytest.approx


def hinged(frame, member, *joints):
    return asa.edit(frame, members={member: {"EI": frame.members[member].EI, "hinges": joints}})


def test_fixed_beam_with_a_central_hinge():
    beam = asa.beam(
        [5, 5],
        supports=["fixed", "free", "fixed"],
        EI=8000,
        loads=[asa.udl(9, "AB"), asa.udl(9, "BC")],
    )
    s = asa.solve(hinged(beam, "AB", "B"))
    assert [s["reactions.A.Fy"], s["reactions.C.Fy"]] == approx([45, 45])
    assert [s.member("AB").moment(0), s.member("BC").moment(5)] == approx([-112.5, -112.5])
    assert s["displacements.B.dy"] == approx(-0.08789, abs=5e-6)
    left, right = movements(s._outcome.response)
    slopes = [(b[1][1] - a[1][1]) / (b[0][0] - a[0][0]) for a, b in (left[-2:], right[:2])]
    assert slopes == approx([-9 * 5**3 / 48000, 9 * 5**3 / 48000], rel=1e-3)


def test_sloping_roller():
    supports = ["pin", {"type": "roller", "angle": 45}]
    loaded = asa.solve(asa.beam(10, supports=supports, loads=[asa.udl(1, "AB")]))
    assert loaded["reactions"]["A"] == approx({"Fx": 5, "Fy": 5, "M": 0})
    pushed = asa.solve(
        asa.beam(10, supports=supports, loads=[asa.point(10, "B", direction="right")])
    )
    assert pushed["reactions"] == {
        "A": approx({"Fx": -10, "Fy": 0, "M": 0}),
        "B": {"Fx": 0, "Fy": 0, "M": 0},
    }


def test_peaks_are_exact():
    point = asa.solve(asa.beam(10, loads=[asa.point(100, "AB", at=3.35)]))
    assert point.member("AB").moment.extremes()[1] == approx((3.35, 222.775), rel=1e-13)
    beam = asa.beam(
        [6.2, 1.3], supports=["pin", "roller", "free"], loads=[asa.udl(10, "AB"), asa.udl(10, "BC")]
    )
    span = asa.solve(beam).member("AB")
    assert span.moment.extremes()[1] == approx((2.964, 43.92), abs=3e-3)
    assert span.contraflexure == approx([6.2 - 1.3**2 / 6.2])


def test_couples_at_the_very_ends():
    s = asa.solve(
        asa.beam(
            12, loads=[asa.udl(5, "AB"), asa.couple(-20, "AB", at=0), asa.couple(20, "AB", at=12)]
        )
    )
    assert s.member("AB").moment(6) == approx(70)
    assert [peak.value for peak in s.member("AB").shear.extremes()] == approx([-30, 30])
    assert s.warnings == []


def test_member_hinged_at_both_ends():
    s = asa.solve(hinged(asa.beam(10, loads=[asa.point(100, "AB", at=2)]), "AB", "A", "B"))
    assert [s["reactions.A.Fy"], s["reactions.B.Fy"]] == approx([80, 20])
    assert "rotation" not in s["displacements"]["A"]


@pytest.mark.parametrize(("member", "heavy"), [("AB", "B"), ("BA", "A")])
def test_a_triangular_load_follows_its_member(member, heavy):
    data = asa.to_dict(asa.beam(6)) | {"members": {member: {}}, "loads": [asa.linear(0, 9, member)]}
    assert asa.solve(asa.from_dict(data))[f"reactions.{heavy}.Fy"] == approx(18)


def test_a_region_of_zero_moment():
    span = asa.solve(
        asa.beam(9, supports=["fixed", "free"], loads=[asa.udl(4, "AB", end=3)])
    ).member("AB")
    assert [peak.value for peak in span.moment.extremes()] == approx([-18, 0])
    assert span.contraflexure == []


def test_deflection_along_a_member():
    span = asa.solve(
        asa.beam(6, supports=["fixed", "roller"], EI=50, loads=[asa.udl(10, "AB")])
    ).member("AB")
    x = 6 * (15 - math.sqrt(33)) / 16
    assert span.deflection.extremes()[0] == approx(
        (x, -10 * x * x * (6 - x) * (18 - 2 * x) / (48 * 50))
    )
    assert span.contraflexure == approx([1.5])


@pytest.mark.parametrize("method", ["direct", "flexibility", "stiffness", "kani"])
def test_open_axial_forces_are_the_limit_for_equal_EA(method):
    beam = asa.beam(
        [2, 6], supports=["pin", "roller", "pin"], loads=[asa.point(40, "B", direction="right")]
    )
    assert asa.solve(beam, method)["axial"] == approx({"AB": 30, "BC": -10})


@pytest.mark.parametrize(
    ("name", "static", "kinematic"),
    [
        ("frame-two-storey", 6, 6),
        ("frame-gable", 3, 5),
        ("beam-propped", 1, 1),
        ("truss-warren", 0, 7),
        ("frame-axial-deformation", 3, 6),
    ],
)
def test_indeterminacy(name, static, kinematic):
    assert solved(name).indeterminacy == {"static": static, "kinematic": kinematic}


def two_bars(size, rise):
    joints = {"A": [0, 0], "B": [3 * size, (1 + rise) * size], "C": [6 * size, 2 * size]}
    members = {"AB": {"EA": 1e9}, "BC": {"EA": 1e9}}
    return asa.from_dict(
        {
            "kind": "truss",
            "joints": joints,
            "members": members,
            "supports": {"A": "pin", "C": "pin"},
            "loads": [asa.point(1, "B")],
        }
    )


@pytest.mark.parametrize("size", [1e-3, 1, 1e3, 1e6])
def test_mechanisms_that_counting_misses_and_their_stable_look_alikes(size):
    assert "joint B can move down and to the right" in refusal(asa.solve, two_bars(size, 0))
    assert asa.solve(two_bars(size, 1e-3))["reactions.A.Fx"] == pytest.approx(1500, rel=1e-6)

    def on_rollers(angle):
        supports = [{"type": "roller", "angle": a} for a in (-45, 0, angle)]
        return asa.beam([4 * size] * 2, supports=supports, EI=size**2, loads=[asa.point(8, "B")])

    assert "meet at a point" in refusal(asa.solve, on_rollers(45))
    assert asa.solve(on_rollers(40))["reactions.B.Fy"] == approx(8)
    pushed = asa.beam([size] * 2, supports="roller", loads=[asa.point(1, "B", direction="left")])
    assert "joints A, B and C can move to the right" in refusal(asa.solve, pushed)


def test_a_large_truss_with_one_diagonal_misplaced():
    truss = asa.truss("pratt", 1200, 4, panels=300, load=1)
    assert asa.solve(truss)["axial.U149U150"] == approx(-4 * 300**2 / 8 / 4)
    assert "mechanism" in refusal(asa.solve, asa.edit(truss, members={"U7L8": None, "L20U21": {}}))


def test_without_scipy_as_in_a_browser(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy", None)
    truss = asa.truss("pratt", 160, 4, panels=40, load=1)
    assert asa.solve(truss)["axial.U19U20"] == approx(-4 * 40**2 / 8 / 4)
    assert "mechanism" in refusal(asa.solve, asa.edit(truss, members={"U7L8": None, "L10U11": {}}))
    assert "import scipy" in refusal(asa.solve, asa.truss("pratt", 1200, 4, panels=300, load=1))


def test_a_couple_on_a_hinge_is_refused():
    assert "spins" in refusal(
        asa.solve, asa.edit(asa.example("truss-warren"), loads=[asa.couple(1, "B")])
    )


@pytest.mark.parametrize("method", ["direct", "flexibility", "stiffness", "moment-distribution"])
def test_newtons_and_millimetres(method):
    def portal(force, length):
        loads = [
            asa.udl(20 * force / length, "BC"),
            asa.point(9 * force, "B", direction="right"),
            asa.settlement("D", 0.01 * length),
        ]
        return asa.solve(
            asa.portal(6 * length, 4 * length, EI=2e4 * force * length**2, loads=loads), method
        )

    assert portal(1e3, 1e3)["end_moments.AB.A"] == approx(
        1e6 * portal(1, 1)["end_moments.AB.A"], rel=1e-9
    )


def test_a_very_stiff_beam_gives_the_shear_frame():
    s = asa.solve(asa.portal(6, 4, EI=[1, 1e12, 1], loads=[asa.point(10, "B", direction="right")]))
    assert [s["end_moments.AB.A"], s["displacements.B.dx"]] == approx(
        [-10, 10 * 4**3 / 24], rel=1e-9
    )


def test_a_tall_inextensible_frame_is_the_limit_of_a_stiff_one():
    loads = [asa.point(5, f"A{n}", direction="right") for n in range(1, 31)]
    rigid, stiff = (
        asa.solve(asa.storeys([5] * 10, [3] * 30, EA=EA, loads=loads)) for EA in (None, 1e10)
    )
    assert np.allclose(*(list(s["end_moments.A0A1"].values()) for s in (rigid, stiff)), rtol=1e-6)
    assert "tables are left out" in prose(rigid)
