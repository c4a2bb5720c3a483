"""Least work integrates each portion's whole moment, with the redundants left as letters."""

import random
import re

import numpy as np
import pytest

import asa_core as asa
from tests.explain.test_calculator import calculate
from tests.helpers import blocks, solved
from tests.random_structures import random_beam, random_frame

REDUNDANT = re.compile(r"[A-Z]_[A-Z\d,]+")
FUNCTION = re.compile(r"∫\((\S+) to (\S+)\) (.*) dx|\[(.*)\]\((\S+) to (\S+)\)")
NODES, WEIGHTS = np.polynomial.legendre.leggauss(5)


def value_of(link, redundants):
    """That of an integral, an antiderivative between its limits, or a plain sum, and its size."""

    def at(text, x=0.0):
        text = REDUNDANT.sub(lambda name: f"({redundants[name[0]]})", text)
        return np.array(calculate(text.replace("x", f"({x:.12f})")))

    if not (parts := FUNCTION.fullmatch(link)):
        return at(link)
    if parts[3]:
        lower, upper = at(parts[1])[0], at(parts[2])[0]
        places = lower + (upper - lower) * (1 + NODES) / 2
        return (upper - lower) / 2 * WEIGHTS @ [at(parts[3], x) for x in places]
    lower, upper = (at(parts[4], at(limit)[0]) for limit in (parts[5], parts[6]))
    return np.array([upper[0] - lower[0], upper[1] + lower[1]])


def integrals(solution):
    found = blocks(solution, "equation", "The derivative")
    return [one["text"] for one in found if one["text"].startswith("∫M ")]


def test_a_propped_cantilever_reads_as_in_a_textbook():
    beam = asa.beam(6, supports=["fixed", "roller"], loads=[asa.udl(10, "AB")])
    (text,) = integrals(asa.solve(beam, "least-work", redundants=["B.Fy"]))
    assert text.split(" = ")[1:] == [
        "∫(0 to 6) (−5x² + xV_B) × x dx",
        "∫(0 to 6) (−5x³ + x²V_B) dx",
        "[−1.25x⁴ + (x³/3)V_B](0 to 6)",
        "−1620 + 72V_B",  # −wL⁴/8 and L³/3
    ]


@pytest.mark.parametrize("seed", range(12))
def test_every_form_of_an_integral_has_one_value_whatever_the_redundants_are(seed):
    draw = random.Random(seed)
    checked = 0
    for problem in (random_beam(seed), random_frame(seed), asa.example("beam-two-span-60")):
        for text in integrals(asa.solve(problem, "least-work")):
            _, *links = text.replace(" + …", "").split(" = ")
            redundants = {name: draw.randint(-50, 50) for name in REDUNDANT.findall(text)}
            values, sizes = np.transpose([value_of(link, redundants) for link in links])
            assert values == pytest.approx(values[0], abs=5e-4 * sizes.max()), text
            checked += 1
    assert checked


def test_a_member_that_the_loads_do_not_bend_has_no_constant():
    texts = integrals(solved("frame-unequal-legs", "least-work"))
    assert "∫(0 to 2) (−3H_A + xV_A) × (−3) dx" in texts[1]
    assert texts[1].endswith("= 18H_A − 6V_A")


def test_the_table_has_a_row_for_each_portion_in_order():
    solution = solved("beam-two-span-60", "least-work")
    (table,) = blocks(solution, "table", "The derivative for M_B")
    names = [row[0] for row in table["rows"]]
    assert names == ["AB", "BC, x = 0 to 1.5", "BC, x = 1.5 to 3", "Total"]
    assert [row[-1] for row in table["rows"]] == pytest.approx([4 / 3, 1 / 8, 7 / 8, 7 / 3])
