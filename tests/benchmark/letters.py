"""Answers in letters with their working, and two beams beside sympy's own `Beam`."""

from functools import partial

import sympy
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam

import asa_core as asa
from tests.benchmark.timing import medians
from tests.exact.letters import FILES, in_letters, symbols

L, w, E, second_moment = symbols("L w E I")


def cold(run, *arguments):
    """sympy would otherwise remember the last round's answers."""
    clear_cache()
    return run(*arguments)


def worked(name, method, path):
    solution = asa.solve(in_letters(name), method)
    return solution.exact(path), solution._repr_html_()


def with_working():
    methods = ("slope-deflection", "stiffness", "flexibility", "least-work", "moment-distribution")
    cases = [("portal-sway", method, "end_moments.AB.A") for method in (*methods, "kani")]
    cases += [(name, "arch", "H") for name in FILES if isinstance(in_letters(name), asa.Arch)]
    print("| Problem | Method | ms |")
    for case, ms in zip(cases, medians([partial(cold, worked, *case) for case in cases], 3)):
        print(f"| {case[0]} | {case[1]} | {ms:.0f} |")


def with_asa(supports, working=False):
    spans = ["L"] * (len(supports) - 1)
    loads = [asa.udl("w", member) for member in ("AB", "BC")[: len(spans)]]
    beam = asa.beam(spans, supports=supports, loads=loads, symbols={"L": 6, "w": 10})
    solution = asa.solve(beam, "flexibility" if working else None)
    if working:
        solution._repr_html_()
    return [solution.exact(f"reactions.{joint}.Fy") for joint in beam.joints]


def with_sympy(supports):
    beam = Beam((len(supports) - 1) * L, E, second_moment)
    forces = sympy.symbols(f"R:{len(supports)}")
    unknowns = list(forces)
    for n, force in enumerate(forces):
        beam.apply_load(force, n * L, -1)
        beam.bc_deflection.append((n * L, 0))
    if supports[0] == "fixed":
        unknowns.append(sympy.Symbol("M"))
        beam.apply_load(unknowns[-1], 0, -2)
        beam.bc_slope.append((0, 0))
    beam.apply_load(-w, 0, 0)
    beam.solve_for_reaction_loads(*unknowns)
    return [beam.reaction_loads[force] for force in forces]


def beside_sympy():
    print("| Beam | ASA | sympy | sympy ÷ ASA | ASA, with working and figure |")
    beams = {"Propped": ["fixed", "roller"], "Two spans": ["pin", "roller", "roller"]}
    for name, supports in beams.items():
        solvers = (with_asa, with_sympy, partial(with_asa, working=True))
        runs = [partial(cold, solver, supports) for solver in solvers]
        answers = [run() for run in runs]
        if any(answer != answers[0] for answer in answers):
            raise SystemExit(f"They did not solve the same beam: {answers}")
        ours, theirs, full = medians(runs, 15)
        print(f"| {name} | {ours:.1f} | {theirs:.1f} | {theirs / ours:.1f} | {full:.1f} |")


if __name__ == "__main__":
    with_working()
    beside_sympy()
