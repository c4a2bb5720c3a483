"""Deflections and slopes, by a unit load and by the conjugate beam."""

import random

import pytest

import asa_core as asa
from tests.explain.test_calculator import check_arithmetic, check_totals
from tests.helpers import DATA, assert_close, prose, refusal, results
from tests.random_structures import random_beam, random_frame, random_truss

approx = pytest.approx
BOTH = ("unit-load", "conjugate-beam")
LETTERS = {"w": 10, "W": 30, "L": 6}


def places_on(frame, seed, keys):
    """Requests at joints and within members, each with its value by the direct solver."""
    rng = random.Random(seed)
    direct = asa.solve(frame)
    expected = {}
    for key in keys:
        joint = rng.choice(list(frame.joints))
        if key in (moves := direct["displacements"][joint]):
            expected[f"{joint}.{key}"] = -moves[key] if key == "dy" else moves[key]
        name, member = rng.choice(list(frame.members.items()))
        if not member.bar:
            x = frame.length(member) * rng.choice((0, 0.3, 0.5, 1))
            along = direct.member(name)
            cos, sin = frame.direction(member)
            u, v = along.slide(x), along.deflection(x)
            found = {"dx": u * cos - v * sin, "dy": -u * sin - v * cos, "rotation": along.slope(x)}
            expected[f"{name}.{key} at {x!r}"] = found[key]
    return expected


def check(frame, method, expected):
    solution = asa.solve(frame, method, deflection=list(expected))
    found = [solution[f"deflection.{n}"] for n in range(1, len(expected) + 1)]
    assert found == approx(list(expected.values()), rel=1e-6, abs=1e-10)
    assert_close(results(solution), results(asa.solve(frame)))
    assert check_arithmetic(solution)
    check_totals(solution)
    assert "NOT agree" not in prose(solution)
    return solution


@pytest.mark.parametrize("seed", range(30))
def test_a_unit_load_agrees_with_the_direct_solution(seed):
    frame = random_frame(seed, stretchy=seed % 2) if seed % 6 else random_truss(seed, seed % 4 // 2)
    solution = check(frame, "unit-load", places_on(frame, seed, ("dx", "dy", "rotation")))
    assert "<img" in solution.steps["Unit load"][:1]._repr_html_()


@pytest.mark.parametrize("seed", range(40))
def test_the_conjugate_beam_agrees_with_the_direct_solution(seed):
    beam = random_beam(seed) if seed % 2 else random_frame(seed, "beam")
    if any(support.angle % 90 for support in beam.supports.values()):
        assert "sloping roller" in refusal(asa.solve, beam, "conjugate-beam")
        return
    solution = check(beam, "conjugate-beam", places_on(beam, seed, ("dy", "rotation")))
    assert "<img" in solution.steps["The conjugate beam"]._repr_html_()
    if "greatest.deflection" in solution.values:
        direct = asa.solve(beam)
        peaks = [abs(p.value) for m in beam.members for p in direct.member(m).deflection.extremes()]
        assert abs(solution["greatest.deflection"]) == approx(max(peaks))


def test_the_bent_cantilever():
    frame = asa.load(DATA / "exam" / "bent-cantilever.toml")
    assert asa.solve(frame, "unit-load", deflection="C.dx")["deflection"] == approx(360)
    assert asa.solve(frame, "unit-load", deflection="C")["deflection"] == approx(641.25)
    assert asa.solve(frame, "unit-load")["deflection"] == approx(641.25)


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize(
    ("supports", "load", "asked", "expected"),
    [
        (["pin", "roller"], asa.udl("w", "AB"), "AB at L/2", "5*L**4*w/384"),
        (["pin", "roller"], asa.udl("w", "AB"), "A.rotation", "L**3*w/24"),
        (["pin", "roller"], asa.point("W", "AB", "L/2"), "AB at L/2", "L**3*W/48"),
        (["fixed", "free"], asa.udl("w", "AB"), "B", "L**4*w/8"),
        (["free", "fixed"], asa.point("W", "A"), "A.rotation", "-L**2*W/2"),
        (["fixed", "free"], asa.linear("w", 0, "AB"), "B", "L**4*w/30"),
        (["fixed", "fixed"], asa.udl("w", "AB"), "AB at L/2", "L**4*w/384"),
    ],
)
def test_the_standard_results_in_letters(method, supports, load, asked, expected):
    beam = asa.beam("L", supports=supports, loads=[load], symbols=LETTERS)
    solution = asa.solve(beam, method, deflection=asked)
    assert str(solution.exact("deflection")) == expected
    assert "So this working is for" not in prose(solution)


def test_the_greatest_deflection_under_an_off_centre_load():
    solution = asa.solve(asa.beam(9, loads=[asa.point(30, "AB", 6)]), "conjugate-beam")
    assert solution["greatest.x"] == approx(((81 - 9) / 3) ** 0.5)
    assert solution["greatest.deflection"] == approx(30 * 3 * 72**1.5 / (9 * 3**0.5 * 9))
    assert "the second theorem" in prose(solution)


@pytest.mark.parametrize(
    ("method", "asked", "words"),
    [
        ("unit-load", "Z", "'AB at 3'"),
        ("unit-load", "AB at 9", "Give 0 to 4"),
        ("unit-load", "BA at 1", "as it was typed"),
        ("unit-load", "B.rotation", "'AB.rotation at 4'"),
        ("unit-load", [], "1 to 12"),
        ("conjugate-beam", "B.dx", "Use unit-load"),
    ],
)
def test_a_bad_request_is_refused(method, asked, words):
    beam = asa.beam([4, 2], supports={"A": "fixed", "C": "roller"}, hinges=["B"])
    assert words in refusal(asa.solve, beam, method, deflection=asked)


def test_a_frame_has_no_conjugate_beam():
    assert "Use unit-load" in refusal(asa.solve, asa.portal(6, 4), "conjugate-beam")
