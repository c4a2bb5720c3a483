"""How steps are picked by their titles, and how equations are numbered."""

import re

import pytest

import asa_core as asa
from tests.explain.test_calculator import calculate
from tests.helpers import blocks, refusal
from tests.methods.test_compound_trusses import trussed_arch
from tests.random_structures import random_frame

STEPPED = {"supports": ["fixed", None, "fixed"], "loads": [asa.udl(10, "AB")]}


@pytest.mark.parametrize(
    ("method", "title"),
    [
        ("moment-distribution", "Distribution with the sway held"),
        ("moment-distribution", "Sway correction"),
        ("kani", "Displacement factors and sway moments"),
        ("slope-deflection", "Sway mode"),
        ("stiffness", "Sway mode"),
    ],
)
def test_a_beams_deflection_may_be_picked_as_a_sway(method, title):
    (step,) = asa.solve(asa.beam([4, 3], **STEPPED), method).steps[title]
    assert step.title.lower() == title.lower().replace("sway", "deflection")


def test_the_joints_of_a_hinged_truss_may_be_picked_together():
    steps = asa.solve(trussed_arch(0), "joints").steps
    assert list(steps["Joints A, D, E"]) == [one for one in steps if one.title.startswith("Joint ")]
    assert "No step's title holds 'sway'" in refusal(steps.__getitem__, "sway")


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution", "least-work"])
def test_equation_numbers_run_on_and_each_reference_is_to_an_earlier_one(method):
    most = 0
    for seed in range(25):
        numbers = []
        for equation in blocks(asa.solve(random_frame(seed), method), "equation"):
            why = equation["why"]
            if why.startswith(("equation", "from (")):
                assert {int(n) for n in re.findall(r"\((\d+)\)", why)} <= set(numbers)
            numbers += map(int, re.findall(r"^equation (\d+)", why))
        assert numbers == sorted(set(numbers))
        most = max(most, len(numbers))
    assert most > 5


def test_slope_deflection_puts_its_movements_into_the_gathered_equations():
    beam = asa.beam([4, 8], supports=["fixed", "roller", "fixed"], loads=[asa.udl(18, "AB")])
    moments = blocks(asa.solve(beam, "slope-deflection"), "equation", "End moments")
    _, numbers, _ = moments[-4]["text"].split(" = ")
    assert numbers == "−24 + 0.5 × (−16)"
    assert calculate(numbers)[0] == moments[-4]["value"]
