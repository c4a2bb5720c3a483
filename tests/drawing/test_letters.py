"""Figures of problems in letters."""

import re

import pytest

import asa_core as asa
from tests.drawing.test_drawing import collisions
from tests.explain.test_letters import ARCHES, BEAM, PORTAL, SPRUNG, TRUSS


def labels(drawing):
    return set(re.findall(r">([^<>]+)</text>", drawing.to_svg()))


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (BEAM, {"w", "wL", "L"}),
        (PORTAL, {"P", "w", "kEI", "EI", "h", "L"}),
        (SPRUNG, {"Q", "sinks d", "EI/L³", "a", "L − a"}),
        (ARCHES[2], {"W", "a", "L − a", "h"}),
    ],
)
def test_sizes_are_labelled_with_their_letters(problem, expected):
    found = labels(asa.draw(problem))
    assert found >= expected and not any("kN" in label for label in found)


@pytest.mark.parametrize("method", ["direct", "moment-distribution", "flexibility"])
def test_diagrams_are_labelled_in_letters(method):
    beam = asa.beam("L", supports="fixed", loads=[asa.udl("w", "AB")], symbols={"L": 4, "w": 4})
    assert labels(asa.solve(beam, method).figure()) >= {"wL²/12", "wL²/24", "wL/2", "−wL/2"}


def test_an_arch_has_its_thrust_and_its_peaks():
    crown = asa.edit(ARCHES[2], loads=[asa.point("W", at="L/2")])
    assert labels(asa.solve(crown).figure()) >= {"25WL/(128h)", "7WL/128 at x = L/2"}


def test_a_long_value_is_a_decimal_and_the_figure_says_for_what():
    found = labels(asa.solve(PORTAL).figure("moment"))
    assert {"1.533", "Decimals are for L = 6, h = 4, w = 2, P = 3 and k = 2"} <= found


@pytest.mark.parametrize("problem", [BEAM, PORTAL, SPRUNG, TRUSS, ARCHES[3]])
def test_labels_do_not_collide(problem):
    assert list(collisions(asa.solve(problem).figure())) == []
