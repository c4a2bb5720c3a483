"""What the tests share: the verified cases, and ways to compare and read results."""

import json
from pathlib import Path

import pytest

import asa_core as asa

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"
CASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((DATA / "expected").glob("*.json"))
}
KINEMATIC = ("moment-distribution", "kani", "slope-deflection")
GENERAL = ("stiffness", "flexibility", "least-work")
RESULTS = ("reactions", "end_moments", "axial", "displacements", "H", "M_max.M", "M_min.M", "crown")


def at_path(data, path):
    for key in path.split("."):
        data = data[int(key)] if isinstance(data, list) else data[key]
    return data


def results(solution):
    return {path: value for path, value in solution.values.items() if path.startswith(RESULTS)}


def assert_close(found, expected, tolerance=1e-7, floor=1e-11):
    """Each figure, to a fraction of the largest in its family: forces, or movements."""
    for moving in (True, False):
        family = {
            p: v for p, v in expected.items() if p.startswith(("displacements", "crown")) == moving
        }
        scale = max(map(abs, family.values()), default=0)
        assert {p: found[p] for p in family} == pytest.approx(
            family, rel=0, abs=tolerance * scale + floor
        )


def blocks(solution, kind, title=""):
    steps = (step for step in solution.to_dict()["steps"] if title in step["title"])
    return [block for step in steps for block in step["blocks"] if block["type"] == kind]


def prose(shown):
    """Text with its line breaks taken out."""
    return " ".join(str(shown).split())


def solved(name, method=None, **options):
    return asa.solve(asa.example(name), method, **options)


def refusal(action, *arguments, **options):
    with pytest.raises(asa.AsaError) as caught:
        action(*arguments, **options)
    return str(caught.value)
