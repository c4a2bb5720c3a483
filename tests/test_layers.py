"""Imports point one way, and a solve loads only what it needs."""

import ast
import graphlib
import subprocess
import sys

from tests.helpers import ROOT

LAYERS = [
    "scope errors limits notation files",
    "model",
    "mechanics",
    "lines",
    "methods",
    "exact",
    "drawing",
    "working",
    "explain",
    "arguments syllabus solution comparison",
    "influence marking exercises publish",
    "widgets course servers console interactive cli __main__ __init__",
]
ORDER = " ".join(LAYERS).split()


def imports(path):
    """What a module takes from the package. A problem shows itself through two late imports."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    nodes = tree.body if path.match("model/problem.py") else ast.walk(tree)
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module.startswith("asa_core"):
            for alias in node.names:
                inner = ROOT.joinpath(*node.module.split("."), alias.name)
                is_module = inner.with_suffix(".py").exists() or inner.is_dir()
                yield f"{node.module}.{alias.name}" if is_module else node.module


MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): set(imports(path))
    for path in (ROOT / "asa_core").rglob("*.py")
}


def rank(module):
    return ORDER.index([*module.split("."), "__init__"][1])


def test_no_part_imports_a_later_one():
    upward = [(one, other) for one in MODULES for other in MODULES[one] if rank(other) > rank(one)]
    assert len(MODULES) > 100 and upward == []


def test_there_is_no_circle():
    assert set(graphlib.TopologicalSorter(MODULES).static_order()) >= set(MODULES)


def test_a_numerical_solve_loads_no_large_library():
    program = (
        "import sys, asa_core as asa\n"
        "asa.solve(asa.example('frame-gable'), 'kani')._repr_html_()\n"
        "str(asa.solve(asa.example('arch-2h-patch')))\n"
        "print(*{'matplotlib', 'ipywidgets', 'sympy', 'pint'} & set(sys.modules))"
    )
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == []
