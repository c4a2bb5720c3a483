"""The exported lines are the calculation: replayed apart from ASA, they give the results."""

import cmath
import re

import pytest
import sympy

import asa_core as asa
from asa_core.lines.sheet import Sheet
from asa_core.methods.registry import METHODS
from tests.helpers import CASES, assert_close, results, solved
from tests.random_structures import random_frame
from tests.replay import NAMES, replay, seeded_runs

approx = pytest.approx


def lines_of(solution):
    return solution.to_dict(lines=True)["lines"]


def kinds_behind(lines, key):
    """The kinds of all the lines on which one rests."""
    by_key = {line["key"]: line for line in lines}
    reached = [key]
    for one in reached:
        reached += [used for used in by_key[one]["uses"] if used not in reached]
    return {by_key[one]["kind"] for one in reached}


def numbers_in(data):
    if isinstance(data, dict):
        data = list(data.values())
    if isinstance(data, list):
        return {number for item in data for number in numbers_in(item)}
    return {data}


@pytest.mark.parametrize("seed", range(20))
def test_every_method_reaches_its_results_from_the_given_numbers(seed):
    for problem, method, options in seeded_runs(seed):
        solution = asa.solve(problem, method, **options)
        lines = lines_of(solution)
        typed = numbers_in(asa.to_dict(problem)) | {0, 1}
        assert {line["value"] for line in lines if line["kind"] == "given"} <= typed
        for line in lines:
            constants = re.findall(r"(?<![{\w])[\d.]+", line.get("expr", ""))
            assert all(int(constant) <= 1000 for constant in constants)
        replayed = replay(lines)
        assert len(replayed) == len(lines)
        exact = solution.converged and not solution.approximate and method != "summation"
        expected = results(asa.solve(problem) if exact else solution)
        needed = [p for p in expected if p.startswith(("end_moments", "reactions", "axial", "H"))]
        assert replayed.keys() >= set(needed)
        assert_close(replayed, {p: v for p, v in expected.items() if p in replayed})


@pytest.mark.parametrize("seed", range(12))
def test_other_loads_replay_to_the_other_answer(seed):
    """So no result is a stored number that merely looks like a formula."""
    frame = random_frame(seed)
    data = asa.to_dict(frame)
    changed = {}
    for n, load in enumerate(data["loads"], 1):
        for key, letter in (("P", "W"), ("w", "w"), ("M", "C")):
            if key in load:
                load[key] *= n + 1
                changed[f"{letter}.{n}"] = load[key]
    expected = results(asa.solve(asa.from_dict(data)))
    names = NAMES | {"sqrt": cmath.sqrt}  # a point of contraflexure may be gone
    for method in ("slope-deflection", "stiffness", "flexibility", "least-work"):
        replayed = replay(lines_of(asa.solve(frame, method)), changed, names)
        assert_close(replayed, {p: v for p, v in expected.items() if p in replayed})


@pytest.mark.parametrize("method", ["moment-distribution", "kani"])
@pytest.mark.parametrize("cycles", [1, 4, 30])
def test_cycles_that_are_asked_for_are_all_lines(method, cycles):
    lines = lines_of(solved("frame-two-storey", method, cycles=cycles))
    assert "numerical" not in {line["kind"] for line in lines}


@pytest.mark.parametrize("name", [name for name in CASES if name.startswith("arch")])
def test_a_thrust_with_an_elementary_form_rests_on_no_numerical_line(name):
    arch = asa.example(name)
    plain = (arch.shape, arch.inertia) in (("parabolic", "secant"), ("circular", "uniform"))
    kinds = kinds_behind(lines_of(asa.solve(arch)), "H")
    if arch.hinges == 3 or (plain and not arch.EA):
        assert "numerical" not in kinds
    assert kinds <= {"given", "formula", "solved", "numerical"}


def in_letters(solution, letters):
    """Replay with sympy values, and with letters for some of the given numbers."""
    lines = lines_of(solution)
    for line in lines:
        line["value"] = sympy.nsimplify(line["value"]) if line["kind"] != "formula" else None
        if "expr" in line:
            line["expr"] = re.sub(r"(?<![{\w])\d+", r"S(\g<0>)", line["expr"])
    names = {name: getattr(sympy, name) for name in ("S", "pi", "sqrt", "sin", "cos", "atan2")}
    return replay(lines, letters, names | {"abs": abs})


def test_the_lines_also_work_in_letters():
    w, L, W, R = sympy.symbols("w L W R", positive=True)
    beam = asa.beam([6, 6], supports=["pin", "roller", "roller"], loads=[asa.udl(10, "AB")])
    letters = {"w.1": w, "x.B": L, "x.C": 2 * L}
    found = in_letters(asa.solve(beam, "moment-distribution", cycles=2), letters)
    assert sympy.simplify(found["end_moments.AB.B"]) == w * L**2 / 16
    arch = asa.arch(20, 10, shape="circular", hinges=2, loads=[asa.point(100, at=10)])
    found = in_letters(asa.solve(arch), {"W.1": W, "L": 2 * R, "h": R, "a.1": R})
    assert sympy.simplify(found["H"]) == W / sympy.pi


def test_a_wrong_figure_is_carried_forward():
    lines = lines_of(solved("beam-propped", "moment-distribution"))
    assert replay(lines, {"fem.AB.B": 45})["end_moments.AB.A"] == approx(-30 - 45 / 2)
    lines = lines_of(solved("arch-2h-segmental-40m"))
    right = replay(lines)
    doubled = replay(lines, {"integrals.y2": 2 * right["integrals.y2"]})
    assert doubled["H"] == approx(right["H"] / 2)


def test_a_formula_cannot_be_shown_without_being_used():
    """Change the fixed-end moment's line, and its text and the answer change together."""

    def slip(name, expr):
        return expr * 3 / 2 if name.key.startswith("fem.") else expr

    beam = asa.example("beam-propped")
    calculation = METHODS["slope-deflection"].calculate(Sheet(slip), beam)
    solution = asa.Solution(beam, "slope-deflection", calculation)
    assert "× 3" in str(solution.steps["Fixed-end"])
    assert solution["end_moments.AB.A"] == approx(-45 * 3 / 2)
    assert "does NOT agree" in str(solution.steps["Checks"])


@pytest.mark.parametrize("seed", range(6))
def test_each_line_has_the_dimension_that_it_declares(seed):
    """Change the units of force and length. Each line must scale by its own powers of them."""
    for problem, method, options in seeded_runs(seed):
        solution = asa.solve(problem, method, **options)
        scales = {
            line.name.key: 3.0**line.name.dimension.force * 2.0**line.name.dimension.length
            for line in solution._outcome.lines
        }
        lines = lines_of(solution)
        assert list(scales) == [line["key"] for line in lines], "explaining adds no line"
        scaled = {line["key"]: line["value"] * scales[line["key"]] for line in lines}
        inputs = {one["key"]: scaled[one["key"]] for one in lines if "expr" not in one}
        assert replay(lines, inputs) == approx(scaled, rel=1e-6, abs=1e-6)
