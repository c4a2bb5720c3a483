"""What textbooks leave unsaid: beams on rollers alone, and loads along bars."""

import re

import numpy as np
import pytest
from pytest import approx

import asa_core as asa
from tests.helpers import GENERAL, KINEMATIC, prose, refusal

ROLLERS = asa.beam([5, 5], supports="roller", loads=[asa.udl(8, "AB"), asa.udl(8, "BC")])


def triangle(*loads):
    joints = {"A": [0, 0], "B": [4, 3], "C": [8, 0]}
    members = {"AB": {}, "BC": {}, "AC": {}}
    supports = {"A": "pin", "C": "roller"}
    return asa.from_dict(
        {"kind": "truss", "joints": joints, "members": members, "supports": supports}
        | {"loads": list(loads)}
    )


@pytest.mark.parametrize("method", ["direct", "three-moment", *KINEMATIC, *GENERAL])
def test_a_beam_on_rollers_alone(method):
    solution = asa.solve(ROLLERS, method)
    assert solution["end_moments.AB.B"] == approx(8 * 5**2 / 8)
    assert solution["reactions"]["A"] == approx({"Fx": 0, "Fy": 15, "M": 0})
    assert "lengthwise" in solution.to_dict()["notes"][0]
    assert "Note: No support" in str(solution)
    assert "Note: No support" in solution._repr_html_()
    assert solution.warnings == []


@pytest.mark.parametrize("method", ["direct", *KINEMATIC, *GENERAL])
def test_a_beam_on_springs_alone(method):
    spring = {"type": "free", "ky": 100}
    beam = asa.beam(6, supports=spring, EI=1000, loads=[asa.point(9, "AB", 2)])
    solution = asa.solve(beam, method)
    assert solution["displacements.A.dy"] == approx(-6 / 100)
    assert "NOT agree" not in prose(solution)


def test_a_beam_on_rollers_stays_as_typed_and_has_influence_lines():
    assert asa.loads(asa.dumps(ROLLERS)).supports["A"].type == "roller"
    assert asa.influence_line(ROLLERS, "reaction", "B")(2.5) == approx(11 / 16)


@pytest.mark.parametrize(
    "push", [asa.point(1, "B", direction="right"), asa.udl(1, "AB", angle=-60)]
)
def test_a_beam_on_rollers_that_is_pushed_along_is_a_mechanism(push):
    assert "mechanism" in refusal(asa.solve, asa.edit(ROLLERS, loads=[push]))


def test_only_a_level_beam_is_steadied():
    assert "mechanism" in refusal(asa.solve, asa.portal(6, 4, feet="roller"))
    assert "mechanism" in refusal(asa.solve, asa.beam(6, supports=["roller", "free"]))


@pytest.mark.parametrize(
    ("method", "options"),
    [
        *((name, {}) for name in ("direct", "joints", "sections", "tension-coefficients")),
        *((name, {}) for name in GENERAL),
        ("stiffness", {"form": "element"}),
    ],
)
def test_a_load_along_a_bar_goes_to_its_joints(method, options):
    # A fifth of the way along AB, 10 puts 8 on A and 2 on B.
    solution = asa.solve(triangle(asa.point(10, "AB", 1)), method, **options)
    assert solution["axial"] == approx({"AB": -5 / 3, "BC": -5 / 3, "AC": 4 / 3})
    assert solution["reactions.A.Fy"] == approx(9)
    assert solution.member("AB").moment(1) == 0
    assert "AB" in solution.notes[0]
    assert "NOT agree" not in prose(solution)
    assert re.search(r"ΣF_y = [^=]*\d[^=]* = 0 kN", prose(solution))


def test_a_members_diagrams_take_arrays_and_refuse_places_off_it():
    member = asa.solve(asa.beam(3, EI=2, loads=[asa.udl(8, "AB")])).member("AB")
    x = np.linspace(0, 3, 7)
    assert member.moment(x) == approx(4 * x * (3 - x))
    assert member.shear([0, "1500 mm"]) == approx([12, 0])
    assert member.slope(x) == approx(8 * (27 - 18 * x**2 + 4 * x**3) / (24 * 2))
    assert member.deflection(1.5) == approx(-5 * 8 * 3**4 / (384 * 2))
    for diagram in (member.moment, member.shear, member.axial, member.slope, member.deflection):
        for place in (5.5, -0.1, [1, 4]):
            assert "Give 0 to 3" in refusal(diagram, place)
        assert refusal(diagram, float("nan"))
