"""The verified cases, and the files that must be refused."""

import copy
import json

import pytest

import asa_core as asa
from tests.helpers import CASES, DATA, assert_close, at_path, prose, refusal, solved


def test_every_example_is_verified():
    assert asa.example_names() == sorted(CASES)


@pytest.mark.parametrize(
    ("name", "method"), [(n, m) for n, case in CASES.items() for m in case["methods"]]
)
def test_case(name, method):
    solution, expected = solved(name, method), CASES[name]["expect"]
    data = json.loads(json.dumps(solution.to_dict(), allow_nan=False))
    # Where a crown does not move at all, the reference holds its own rounding noise.
    noise = 1e-6 if abs(expected.get("crown.dy", 1)) < 1e-6 else 1e-12
    assert_close({path: at_path(data, path) for path in expected}, expected, 1e-6, noise)
    assert data["method"] == method
    assert all(step["title"] and step["blocks"] for step in data["steps"])
    assert "better than" in prose(solution.steps["checks"])


@pytest.mark.parametrize("path", sorted((DATA / "bad").glob("*.toml")), ids=lambda path: path.stem)
def test_bad_file_is_refused_with_its_words(path):
    words = path.read_text(encoding="utf-8").splitlines()[0].partition(":")[2].split(",")
    message = refusal(lambda: asa.solve(asa.load(path))).lower()
    assert [word for word in words if word.strip().lower() not in message] == []


@pytest.mark.parametrize("name", CASES)
def test_a_written_problem_reads_back_equal(name):
    assert asa.loads(asa.dumps(asa.example(name))) == asa.example(name)


def test_results_hold_only_what_applies():
    truss, hinged = solved("truss-warren").to_dict(), solved("frame-tied-gable").to_dict()
    assert "end_moments" not in truss
    assert truss["displacements"]["B"].keys() == {"dx", "dy"}
    assert truss["reactions"]["D"] == {"Fx": 0, "Fy": pytest.approx(77.5), "M": 0}
    assert hinged["end_moments"]["BD"] == {"B": 0, "D": 0}


@pytest.mark.parametrize("copied", [copy.deepcopy, copy.copy])
def test_a_copy_of_a_solution_shows_the_same_working(copied):
    solution = asa.solve(asa.example("frame-two-storey"), "kani", cycles=2, exact=False)
    assert str(copied(solution)) == str(solution)
