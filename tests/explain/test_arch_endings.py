"""What follows an arch's thrust, where the usual working would mislead."""

import pytest

import asa_core as asa
from tests.helpers import blocks, prose, solved

approx = pytest.approx


def texts(solution, title):
    return [one["text"] for one in blocks(solution, "equation", title)]


@pytest.mark.parametrize(("hinges", "method"), [(3, "arch"), (2, "arch"), (2, "summation")])
def test_a_funicular_load_is_shown_to_bend_nothing(hinges, method):
    solution = asa.solve(asa.arch(20, 4, hinges=hinges, loads=[asa.udl(25)]), method)
    assert texts(solution, "Greatest moments") == [
        "M = 250x − 312.5y − 25x²/2 = 250x − 312.5(0.8x − 0.04x²) − 25x²/2 = 0"
    ]
    assert not any("∫" in text for text in texts(solution, "crown"))


def test_a_rib_that_only_shortens_integrates_only_its_thrust():
    arch = asa.arch(20, 4, loads=[asa.udl(10)], EI=1e4, EA=1e6)
    found = texts(asa.solve(arch), "crown")
    assert any(text.startswith("∫N n′") for text in found)
    assert not any(text.startswith("∫M m") for text in found)
    assert "−0 " not in found[-1]


def test_with_no_real_EI_bending_is_kept_apart_from_heat():
    loads = [asa.point(40, at=10), asa.temperature(40, alpha=12e-6)]
    solution = asa.solve(asa.arch(20, 4, loads=loads))
    # Under a crown load the fall is WL³/480EI, and heat gives the rise (L² + 4h²)αT/4h.
    assert "dy = −666.667/EI + 0.01392" in texts(solution, "crown")
    assert "mm" not in prose(solution.steps["crown"])
    assert "The arch has EI" not in prose(solution)


def test_a_lone_section_is_part_of_the_answer():
    arch = asa.arch(20, 4, loads=[asa.point(40, at=5)], sections=[15])
    _, sections = blocks(asa.solve(arch), "table", "Answer")
    assert [row[:2] for row in sections["rows"]] == [approx([15, -25])]


def test_the_answer_gives_both_places_of_a_symmetric_peak():
    forces, *_ = blocks(asa.solve(asa.arch(20, 4, loads=[asa.point(40, at=10)])), "table", "Answer")
    assert dict(forces["rows"])["The greatest hogging moment"] == "−50 kN·m at x = 5 and 15 m"


def test_a_change_of_datum_is_announced():
    assert "y is the height above A again" in prose(solved("arch-2h-uneven"))
    assert "above A again" not in prose(solved("arch-2h-quarter-point"))


def test_each_side_of_a_couple_is_named():
    solution = asa.solve(asa.arch(20, 4, loads=[asa.couple(60, at=5)]))
    forces, *_ = blocks(solution, "table", "Answer")
    # V = −C/L and H = C/2h, so M = −3 × 5 − 7.5 × 3 just before the couple.
    assert dict(forces["rows"])["The greatest hogging moment"] == (
        "−37.5 kN·m at x = 5 m, just left of the couple"
    )
    assert "where x = 5, just right of the couple" in prose(solution)


def test_a_polygon_is_worked_in_lengths_and_in_its_span():
    points = [[0, 0], [4, 3], [16, 3], [20, 0]]
    arch = asa.arch(shape="polygonal", points=points, hinges=2, loads=[asa.udl(10)])
    solution = asa.solve(arch, "summation")
    assert "Δx = L/n = 20/10 = 2 m" in texts(solution, "summation")
    assert "s_1 = Δx/(cos θ_1) = 2/0.8 = 2.5 m" in texts(solution, "summation")
