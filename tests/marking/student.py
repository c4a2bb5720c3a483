"""A student who works down the exported lines with a calculator, and may slip."""

import itertools
import math

import numpy as np

from tests.replay import NAMES

SLIPS = (-1, 1.25, 0.5, 2, 0.8, 10)


def to_figures(count):
    return lambda value: float(f"{value:.{count}g}")


def work_through(lines, slips, rounded):
    """Each line is rounded, and then used as it was written. `slips` multiplies some."""
    known = {}

    def value(line, trial=()):
        scope = {f"v{i}": trial[k] if k in trial else known[k] for i, k in enumerate(line["uses"])}
        return eval(line["expr"].format(*scope), {"__builtins__": {}} | NAMES | scope)

    for kind, run in itertools.groupby(lines, lambda line: line["kind"]):
        run = list(run)
        if kind == "solved":
            zeros = {line["key"]: 0 for line in run}
            rest = [value(line, zeros) for line in run]
            rows = [[value(one, zeros | {k: 1}) - at for k in zeros] for one, at in zip(run, rest)]
            for key, found in zip(zeros, np.linalg.solve(rows, [-at for at in rest])):
                known[key] = rounded(found * slips.get(key, 1))
            continue
        for line in run:
            key = line["key"]
            if kind != "formula":
                known[key] = line["value"]
                continue
            try:
                known[key] = rounded(value(line) * slips.get(key, 1))
            except (ValueError, ZeroDivisionError, KeyError):
                continue  # a point of contraflexure is gone
    return known


def script(lines, rng, count, rounded=to_figures(4)):  # noqa: B008
    """The figures that are handed in, and the lines at which so many slips were put."""
    worked = [line for line in lines if line["kind"] in ("formula", "solved")]
    while True:
        slips = {line["key"]: rng.choice(SLIPS) for line in rng.sample(worked, count)}
        try:
            known = work_through(lines, slips, rounded)
        except (KeyError, np.linalg.LinAlgError):
            continue
        if all(abs(known.get(key, 0)) > 1e-12 for key in slips):
            figures = {line["key"]: known.get(line["key"], math.nan) for line in worked}
            return {key: v for key, v in figures.items() if math.isfinite(v)}, set(slips)
