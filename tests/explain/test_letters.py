"""The working in letters is checked as the numerical one is: by doing the printed arithmetic."""

import json
import math
import re
import shutil
import subprocess

import pytest
import sympy

import asa_core as asa
from asa_core import couple, point, settlement, temperature, udl
from asa_core.model.formulas import parse_formula
from tests.conftest import require
from tests.helpers import CASES, blocks, prose, refusal, solved

approx = pytest.approx
BEAM = asa.beam(
    ["L", "2L"],
    supports=["fixed", "roller", "roller"],
    loads=[udl("w", "AB"), point("wL", "BC", at="L")],
    symbols={"L": 4, "w": 3},
)
PORTAL = asa.portal(
    "L",
    "h",
    EI=["EI", "kEI", "EI"],
    loads=[udl("w", "BC"), point("P", "B", direction="right")],
    symbols={"L": 6, "h": 4, "w": 2, "P": 3, "k": 2},
)
SPRUNG = asa.beam(
    ["L", "L"],
    supports=["fixed", "roller", {"type": "free", "ky": "EI/L^3"}],
    EI="EI",
    loads=[udl("w", "BC", end="a"), couple("Q", "AB", at="a"), settlement("B", "d")],
    symbols={"L": 4, "a": 2, "w": 3, "Q": 5, "d": 0.01, "EI": 2e4},
)
SPLAYED = asa.portal(
    "L",
    "h",
    splay="a",
    loads=[point("P", "B", angle=-30)],
    symbols={"L": 6, "h": 4, "a": 3, "P": 5},
)
TRUSS = asa.truss("pratt", "4a", "h", 4, load="W", symbols={"a": 4, "h": 3, "W": 2})
SIZES = {"L": 40, "h": 8, "W": 80, "a": 10}
ARCHES = [
    asa.arch("L", "h", hinges=n, loads=[point("W", at="a")], sections=["L/2"], symbols=SIZES)
    for n in range(4)
]
HEATED = asa.arch(
    "L",
    "h",
    shape="circular",
    hinges=2,
    EI="EI",
    loads=[temperature("T", alpha="alpha")],
    symbols={"L": 40, "h": 8, "T": 30, "alpha": 1e-5},
)
FOR_FRAMES = ("slope-deflection", "stiffness", "flexibility", "least-work")
RUNS = [(frame, method, {}) for frame in (BEAM, PORTAL, SPRUNG, SPLAYED) for method in FOR_FRAMES]
RUNS += [(BEAM, "three-moment", {}), (PORTAL, "stiffness", {"form": "element"})]
RUNS += [(PORTAL, "slope-deflection", {"anticlockwise": True})]
RUNS += [(TRUSS, m, {"deflection": "L2"}) for m in ("joints", "sections", "tension-coefficients")]
RUNS += [(arch, "arch", {}) for arch in (*ARCHES, HEATED)] + [(ARCHES[2], "summation", {})]


def check_letters(solution):
    """Every link that holds only the problem's letters has the value of its line."""
    samples = dict(solution._answers.own.problem.symbols)
    samples["α"] = samples.pop("alpha", 1)
    checked = 0
    for equation in blocks(solution, "equation"):
        symbol, *links = re.sub(" ≈ .*", "", equation["text"]).split(" = ")
        if equation["why"] == "for short":
            text = links[0].replace("tan⁻¹", "")
            value = parse_formula(text, tuple(samples), False).value(samples)
            samples[symbol] = value if text == links[0] else math.atan(value)
        for link in [*links[1:-1], equation["exact"]] if "exact" in equation else ():
            try:
                found = parse_formula(link, (*samples, "EI", "EA"), False).value(samples)
            except asa.AsaError:
                continue
            assert found == approx(equation["value"], rel=1e-7, abs=1e-7), equation["text"]
            checked += 1
    return checked


@pytest.mark.parametrize(("problem", "method", "options"), RUNS)
def test_the_working_is_in_letters_and_follows(problem, method, options):
    solution = asa.solve(problem, method, **options)
    assert check_letters(solution) >= 8
    for step in solution.steps:
        if problem is not SPLAYED and not re.search(
            "Letters|Checks|diagram$|Greatest|Resultant|Section", step.title
        ):
            assert not re.search(r"\d\.\d", json.dumps(step_text(step))), step.title


def step_text(step):
    found = [block.to_dict() for block in step.blocks]
    return [block.get("text") or block.get("exact") for block in found]


@pytest.mark.parametrize("name", list(CASES)[::3])
def test_a_numerical_problem_is_worked_in_fractions_or_refused(name):
    for method in CASES[name]["methods"]:
        try:
            solution = solved(name, method, exact=True)
        except (asa.MethodError, asa.LimitError) as error:
            assert "exact" in str(error)
            continue
        assert solution._repr_html_() and json.dumps(solution.to_dict())
        assert method == "direct" or check_letters(solution) or solution.cycles is not None


def test_an_integral_shows_its_integrand_antiderivative_and_limits():
    (line,) = [e for e in blocks(asa.solve(ARCHES[2]), "equation") if e["symbol"] == "∫y² dx"]
    assert "∫(0 to L) (4hx/L − 4hx²/L²)² dx" in line["text"]
    assert line["text"].endswith("16h²x⁵/(5L⁴)](0 to L) = 8Lh²/15")


@pytest.mark.parametrize("method", ["moment-distribution", "kani"])
def test_an_iteration_runs_on_coefficients_and_gives_its_limit(method):
    solution = asa.solve(BEAM, method, cycles=1)
    table = [one for one in blocks(solution, "table") if one["caption"].startswith("Moments")][-1]
    assert "in wL²" in table["caption"] and table["rows"][-1][1] == approx(1 / 44, abs=1e-4)
    assert "M_BA = 13wL²/44" in prose(solution.steps["exact limit"])
    portal = asa.solve(PORTAL, method)
    assert "no common factor" in prose(portal) and "(6kh + L)" in prose(portal.steps["limit"])


def test_samples_that_are_a_special_case_still_give_the_general_working():
    load = point("W", "AB", at="a")
    beam = asa.beam("L", supports="fixed", loads=[load], symbols={"L": 6, "a": 3, "W": 2})
    working = prose(asa.solve(beam, "slope-deflection"))
    assert "−Wa(L − a)²/L²" in working and "moved a little" in working


def test_fractions_and_surds():
    solution = solved("truss-braced-square", "least-work", exact=True)
    assert "S_AC = 9/√2 ≈ 6.364 kip" in prose(solution)
    assert solution.to_dict()["exact"]["axial.AC"] == str(9 / sympy.sqrt(2))


def test_with_no_closed_form_the_working_says_so_and_is_numerical():
    ellipse = asa.edit(ARCHES[2], shape="elliptical", inertia="uniform")
    assert "has to be found numerically" in prose(asa.solve(ellipse).steps["Letters"])
    assert "has to be found numerically" in refusal(asa.solve, ellipse, exact=True)
    assert "Letters" not in prose(asa.solve(ARCHES[2], exact=False))


def test_latex_compiles_and_keeps_within_the_margins(tmp_path):
    require(shutil.which("pdflatex"), "pdflatex")
    solutions = [asa.solve(SPLAYED, "stiffness"), asa.solve(HEATED), asa.solve(PORTAL, "stiffness")]
    for n, solution in enumerate(solutions):
        path = asa.report(solution, tmp_path / f"{n}.tex")
        assert "U+" not in path.read_text(encoding="utf-8")
        command = ["pdflatex", "-halt-on-error", path.name]
        assert b"Overfull" not in subprocess.check_output(command, cwd=tmp_path)
