"""ASA's exact envelopes beside PyCBA's on a grid, and the largest envelopes that ASA takes."""

import math
from functools import partial

import numpy as np
import pycba

import asa_core as asa
from tests.benchmark.timing import medians

STEP = 0.1


def train(axles):
    """Uneven, so that no two positions of it coincide."""
    loads = [80.0 + 10 * (i % 5) for i in range(axles)]
    spacings = [round(1.2 + 0.3 * (i * i % 7) + 0.01 * i, 2) for i in range(axles - 1)]
    return loads, spacings


def with_asa(spans, axles, effects=("moment",)):
    """From the list of spans to the envelopes, with their working."""
    beam = asa.beam(spans)
    found = [asa.envelope(beam, effect, *train(axles)) for effect in effects]
    return found[0].maximum, found[0].minimum


def with_pycba(spans, axles):
    """PyCBA lists a vehicle from its front, and finds moment and shear in one crossing."""
    loads, spacings = train(axles)
    beam = pycba.BeamAnalysis(spans, 1.0, [-1, 0] * (len(spans) + 1))
    vehicle = pycba.Vehicle(np.array(spacings[::-1]), np.array(loads[::-1]))
    found = pycba.BridgeAnalysis(beam, vehicle).run_vehicle(STEP)
    return found.Mmax.max(), found.Mmin.min()


def beside_pycba():
    print(
        "| Spans, m | Axles | PyCBA, ms | ASA, moment, ms | Times faster | "
        "ASA, moment and shear, ms | Times faster |"
    )
    for spans, axles in (([10, 12, 10], 12), ([20, 30, 20], 12), ([20, 30, 30, 30, 20], 20)):
        runs = [
            partial(with_pycba, spans, axles),
            partial(with_asa, spans, axles),
            partial(with_asa, spans, axles, ("moment", "shear")),
        ]
        for stepped, exact in zip(runs[0](), runs[1]()):
            if not 0.995 < stepped / exact < 1 + 1e-9:
                raise SystemExit(f"The grid should fall just short of {exact}, not at {stepped}.")
        peer, one, both = medians(runs, 5)
        print(
            f"| {', '.join(map(str, spans))} | {axles} | {peer:.0f} | {one:.1f} | {peer / one:.0f} "
            f"| {both:.1f} | {peer / both:.0f} |"
        )


def at_the_limits():
    loads, spacings = train(50)
    corners = [[i / 2, round(20 * math.sin(math.pi * i / 199), 9)] for i in range(200)]
    longest = asa.beam([10] * 500)
    envelope = partial(asa.envelope, loads=loads, spacings=spacings)

    def worst(problem, effect, at):
        return asa.influence_line(problem, effect, at).worst(loads, spacings, w=9)

    cases = {
        "Envelope, 10 spans": partial(envelope, asa.beam([30] * 10)),
        "The same with lane and dead loads": partial(envelope, asa.beam([30] * 10), w=9, dead=20),
        "Envelope, fixed semicircular arch": partial(
            envelope, asa.arch(100, 50, shape="circular", hinges=0)
        ),
        "Envelope, fixed arch of 200 points": partial(
            envelope, asa.arch(shape="polygonal", points=corners, hinges=0)
        ),
        "Line and worst position, 500 spans": partial(worst, longest, "moment", 2504),
        "The same, truss of 120 panels": partial(
            worst, asa.truss("pratt", 480, 10, 120), "axial", "U20L21"
        ),
        "Envelope, 500 spans": partial(envelope, longest),
    }
    print("\n| With 50 axles | Calculated and shown, s | Notebook output, MB |")
    for name, make in cases.items():
        sizes = []

        def show(make=make, sizes=sizes):
            result = make()
            sizes.append(len((result._repr_html_() + repr(result)).encode()))

        (ms,) = medians([show], 1)
        print(f"| {name} | {ms / 1000:.1f} | {sizes[0] / 1e6:.2f} |")


if __name__ == "__main__":
    beside_pycba()
    at_the_limits()
