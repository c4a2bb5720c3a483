"""An evaluator of exported lines that shares no code with the package."""

import itertools
import math
from types import MappingProxyType

import numpy as np

from tests.helpers import GENERAL, KINEMATIC
from tests.random_structures import (
    random_arch,
    random_beam,
    random_building,
    random_frame,
    random_symmetric_frame,
    random_truss,
)

NAMES = {name: getattr(math, name) for name in ("pi", "sqrt", "sin", "cos", "atan2", "log")} | {
    "abs": abs
}


def replay(lines, changed=MappingProxyType({}), names=NAMES, solve=np.linalg.solve):
    """Every line's value, from those that are given, chosen, numerical or `changed` alone."""
    known = {}

    def value(line, trial=()):
        scope = {
            f"v{i}": trial[key] if key in trial else known[key]
            for i, key in enumerate(line["uses"])
        }
        return eval(line["expr"].format(*scope), {"__builtins__": {}} | names | scope)

    for kind, run in itertools.groupby(lines, lambda line: line["kind"]):
        run = list(run)
        if kind == "solved":
            zeros = {line["key"]: 0 for line in run}
            rest = [value(line, zeros) for line in run]
            rows = [
                [value(line, zeros | {key: 1}) - at for key in zeros] for line, at in zip(run, rest)
            ]
            known |= dict(zip(zeros, solve(rows, [-at for at in rest])))
        for line in run if kind != "solved" else ():
            own = value(line) if kind == "formula" else line["value"]
            known[line["key"]] = changed.get(line["key"], own)
    return known


def seeded_runs(seed):
    """A problem, a method and its options, for every hand method."""
    frame = random_frame(seed)
    signs = {"anticlockwise": bool(seed % 2), "pinned_ends": ("reduced", "plain")[seed % 3 == 0]}
    runs = [(frame, method, signs) for method in KINEMATIC]
    runs += [(frame, method, {"cycles": 1 + seed % 4}) for method in KINEMATIC[:2]]
    runs += [
        (frame, KINEMATIC[0], {"one_at_a_time": True}),
        (frame, "stiffness", {"form": "element"}),
    ]
    for problem in (frame, random_frame(seed, stretchy=True), random_truss(seed, 1 + seed % 2)):
        runs += [(problem, method, {}) for method in GENERAL]
    truss = random_truss(seed)
    runs += [
        (truss, method, {"deflection": ("C", "D.dx")[seed % 2]})
        for method in ("joints", "tension-coefficients")
    ]
    runs += [(truss, "sections", {"bars": list(truss.members)[seed % 3 :: 2]})]
    runs += [(random_beam(seed), method, {}) for method in ("three-moment", "conjugate-beam")]
    runs += [(random_frame(seed, stretchy=seed % 2), "unit-load", {})]
    runs += [(random_symmetric_frame(seed), KINEMATIC[seed % 3], {"symmetry": True})]
    runs += [(random_building(seed), ("portal", "cantilever")[seed % 2], {})]
    arch = random_arch(seed)
    if arch.has_fixed_springings:
        runs.append((arch, "arch", {"release": "cantilever"}))
    return [*runs, (arch, "arch", {}), (arch, "summation", {"segments": 4 + seed % 5})]
