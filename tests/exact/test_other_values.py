"""An exact result, at values other than the samples, is what the direct solver gives there.

The samples are round, so many of them coincide: a = L/2, w1 = w2, h = L and k = 1.
"""

import os
import random

import pytest

import asa_core as asa
from asa_core import couple, linear, misfit, point, settlement, temperature, udl
from tests.exact.letters import solutions, value_at
from tests.helpers import results

SEEDS = range(int(os.environ.get("ASA_LETTER_SEEDS", 8)))
SAMPLES = {
    **{"L": (4, 6), "h": (3, 4), "a": (2, 3), "f": (1, 3), "k": (1, 2), "R": (5,), "s": (900,)},
    **{"w": (5,), "w1": (5,), "w2": (5, 8), "W": (5, 20), "M": (7,), "phi": (30, 40, 45)},
    **{"EI": (2e4,), "EA": (2e5,), "T": (20,), "alpha": (1e-5,), "delta": (0.004,)},
}


def built(draw, build):
    """With samples for just those letters that the builder says are not declared."""
    samples = {letter: draw.choice(options) for letter, options in SAMPLES.items()}
    declared = {letter: samples[letter] for letter in ("EI", "L")}
    while True:
        try:
            return build(declared)
        except asa.InputError as error:
            missing = [name for name in samples if f" {name} = 1" in str(error)]
            assert "not declared" in str(error) and missing, error
            declared |= {name: samples[name] for name in missing}


def member_load(draw, member):
    on = draw.choice([member, member[::-1]])
    return draw.choice(
        [
            udl("w", on),
            udl("w", on, end="a"),
            linear("w1", "w2", on),
            linear(0, "w", on, start="L/4"),
            point("W", on, at="a"),
            point("W", on, at="L/3", angle="-phi"),
            couple("M", on, at="a"),
            temperature(on=member, alpha="alpha", gradient="2T"),
        ]
    )


def beam(draw):
    spring = {"type": "free", "ky": "s"}
    supports = [
        draw.choice(["fixed", "pin", {"type": "pin", "kr": "s"}]),
        draw.choice(["roller", "roller", spring]),
        draw.choice(["roller", "fixed", "free", "guided"]),
    ]
    loads = [member_load(draw, "AB"), draw.choice([udl("w", "BC"), settlement("B", "delta")])]
    spans = ["L", draw.choice(["L", "h", "3L/4"])]
    EI = ["EI", draw.choice(["kEI", "2EI"])]
    return built(draw, lambda S: asa.beam(spans, supports=supports, EI=EI, loads=loads, symbols=S))


def frame(draw):
    other = [
        point("W", "B", direction="right"),
        udl("w", "AB", direction="normal"),
        udl("w", "AB", per="projection", direction="right"),
        settlement("A", "delta"),
        temperature("T", "BC", alpha="alpha"),
    ]
    sloping_roller = ["fixed", {"type": "roller", "angle": "phi"}]
    keys = {"feet": draw.choice(["fixed", "pin", ["fixed", "pin"], sloping_roller]), "EI": "EI"}
    keys["loads"] = [draw.choice(other)]
    form = draw.choice(["plain", "unequal", "splayed", "gable"])
    if form == "gable":
        return built(draw, lambda S: asa.gable("L", "h", "f", symbols=S, **keys))
    keys["loads"].append(member_load(draw, "BC"))
    keys |= {"plain": {"EI": ["EI", "kEI", "EI"]}, "splayed": {"splay": ["3h/4", 0]}}.get(form, {})
    rise = ["h", "L"] if form == "unequal" else "h"
    return built(draw, lambda S: asa.portal("L", rise, symbols=S, **keys))


def truss(draw):
    bars = ["AB", "BC", "CD", "AC", *draw.choice([["AD"], ["AD", "BD"], ["BD"]])]
    strain = [misfit("delta", "AC"), temperature("T", "BC", alpha="alpha"), point("2W", "C")]
    data = {
        "kind": "truss",
        "joints": {
            "A": [0, 0],
            "B": [draw.choice([0, "L/2"]), "h"],
            "C": ["L", "h"],
            "D": ["L", 0],
        },
        "members": {bar: {"EA": "kEA" if bar == "AC" else "EA"} for bar in bars},
        "supports": {"A": "pin", "D": draw.choice(["roller", "pin"]) if "AD" in bars else "pin"},
        "loads": [point("W", "B", angle=draw.choice([0, -60, "phi"])), draw.choice(strain)],
    }
    return built(draw, lambda S: asa.from_dict(data | {"symbols": S | {"EA": 2e5}}))


def arch(draw):
    loads = [
        udl("w", end="a"),
        linear("w1", "w2"),
        point("W", at="a"),
        point("W", at="L/2", angle="-phi"),
        couple("M", at="a"),
        temperature("T", alpha="alpha"),
        settlement("B", right="delta"),
    ]
    forms = [
        *({"hinges": hinges} for hinges in (0, 1, 2, 3)),
        {"hinges": 3, "level_b": "-h/2"},
        {"hinges": 3, "shape": "circular"},
        {"hinges": 2, "shape": "circular", "rise": "3L/2"},
        {"hinges": 2, "abutment_k": "s"},
        {"hinges": 2, "tie_EA": "1000s"},
    ]
    keys = {"rise": "h", "EI": "EI", "loads": draw.sample(loads, 2)} | draw.choice(forms)
    return built(draw, lambda S: asa.arch("3L", sections=["L"], symbols=S, **keys))


def moves(path):
    return path.startswith(("displacements", "crown"))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("make", [beam, frame, truss, arch])
def test_by_every_method(make, seed):
    draw = random.Random(seed)
    problem = make(draw)
    assert asa.dumps(asa.loads(asa.dumps(problem))) == asa.dumps(problem)
    for solution in solutions(problem):
        method = "summation" if solution.method == "summation" else None
        spread = 0.01 if method else 0.1  # a load must stay on its own side of a strip's middle
        values = {k: v * (1 + draw.uniform(-spread, spread)) for k, v in problem.symbols.items()}
        there = asa.solve(asa.edit(problem, symbols=values), method)
        expected = results(there) | {p: v for p, v in there.values.items() if p[:8] == "sections"}
        paths = [path for path in expected if not path.startswith(("M_max", "M_min"))]
        if method:
            paths.remove("crown.dy")  # which summation does not work out
        for path in draw.sample(paths, 5):
            found = value_at(solution.exact(path), values)
            scale = max(abs(v) for p, v in expected.items() if moves(p) == moves(path))
            assert abs(found - expected[path]) <= 1e-6 * scale + 1e-11, (solution.method, path)
