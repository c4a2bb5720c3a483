"""Solve times beside other solvers, growth with size, and the hand methods."""

import math
import tracemalloc
from functools import partial

import asa_core as asa
from tests.benchmark import peers
from tests.benchmark.timing import medians


def beside_peers():
    solvers = [peers.with_asa, peers.with_anastruct, peers.with_pynite, peers.with_opensees]
    print(
        "| Storeys × bays | Calls in a row | ASA | anaStruct | PyNite | OpenSeesPy | Faster of "
        "anaStruct and "
        "PyNite ÷ ASA |"
    )
    for storeys, bays, rounds, in_a_row in (
        (1, 1, 11, 50),
        (1, 1, 301, 1),
        (10, 5, 15, 1),
        (30, 10, 5, 1),
    ):
        runs = [partial(solver, storeys, bays) for solver in solvers]
        sways = [abs(run()) for run in runs]
        if not all(math.isclose(sway, sways[0], rel_tol=1e-3) for sway in sways):
            raise SystemExit(f"The solvers did not solve the same frame: {sways}")
        ms = medians(runs, rounds, in_a_row)
        print(
            f"| {storeys} × {bays} | {in_a_row} |",
            *(f"{t:.2f} |" for t in ms),
            f"{min(ms[1:3]) / ms[0]:.1f} |",
        )


def growth():
    print("\n| Members | With EA, ms | Peak MB | Inextensible, ms | Peak MB |")
    for storeys in (30, 100, 300):
        cells = []
        for stretchy in (True, False):
            run = partial(peers.with_asa, storeys, 10, stretchy)
            (ms,) = medians([run], 5)
            tracemalloc.start()
            run()
            cells.append(f"{ms:.0f} | {tracemalloc.get_traced_memory()[1] / 1e6:.1f} |")
            tracemalloc.stop()
        print(f"| {21 * storeys} |", *cells)


def hand_methods():
    frame = peers.asa_problem(5, 3, stretchy=False)
    print("\n| Method, 5 storeys × 3 bays | Solve, ms | With its working and figures as HTML, ms |")
    for method in (
        "moment-distribution",
        "kani",
        "slope-deflection",
        "stiffness",
        "flexibility",
        "least-work",
    ):
        solve = partial(asa.solve, frame, method)
        bare, shown = medians([solve, lambda solve=solve: solve()._repr_html_()], 5)
        print(f"| {method} | {bare:.0f} | {shown:.0f} |")


if __name__ == "__main__":
    beside_peers()
    growth()
    hand_methods()
