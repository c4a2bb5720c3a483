"""Every exact answer is right or is refused, and either comes quickly."""

import time
from contextlib import contextmanager

import pytest
import sympy

import asa_core as asa
from tests.exact.letters import value_at
from tests.helpers import assert_close, refusal, results, solved

TWELVE = {letter: 1 + n / 9 for n, letter in enumerate("abcdefghijkL")}
SUM = "(a+b+c+d+e+f+g+h+i+j+k)"


@contextmanager
def within(seconds):
    start = time.process_time()
    yield
    assert time.process_time() - start < seconds


@pytest.mark.parametrize("name", asa.example_names())
def test_every_result_of_every_example(name):
    solution = solved(name)
    expected = results(solution)
    found = {}
    with within(10):
        for path in expected:
            try:
                found[path] = value_at(solution.exact(path), {})
            except asa.AsaError as error:
                assert name.startswith("arch")
                assert "no exact form" in str(error) or "too long" in str(error)
    assert_close(expected | found, expected, 1e-6)


def test_fractions_and_surds():
    assert solved("truss-braced-square").exact("axial.AC") == 9 / sympy.sqrt(2)
    beam = asa.beam(0.1, supports="fixed", loads=[asa.udl(0.7, "AB")])
    assert asa.solve(beam).exact("end_moments.AB.B") == sympy.Rational(7, 12000)
    assert solved("arch-2h-temperature").exact("M_max.M") == 0


def test_no_closed_form():
    assert "found numerically" in refusal(solved("arch-2h-elliptical").exact, "H")


@pytest.mark.parametrize(
    "size",
    [
        "9^9^9",
        "L^(9^(9^9))",
        "((((1.0000001^24)^24)^24)^24)^24",
        f"{SUM}^24/1e28 + 1",
        f"{SUM}^4/1e4",
        "(a+b+c)^24/1e12",
        "sqrt(1+" * 25 + "L" + ")" * 25,
        "√(2+√(3+√(5+√(7+√(11+√(13+√(17+√(19+√23))))))))",
        "√2+√3+√5+√7+√11+√13+√17+√19+√23+√29",
        "1/(√a+√b+√c+√d+√e)",
        "√" * 390 + "L",
        "2+" + "cos" * 120 + "L",
        "sqrt(1." + "1234567891" * 38 + ")",
        "L + 1/(sqrt(2)^2 - 2)/1e16",
        "L + sqrt(sqrt(2)^2 - 2 - 1e-20)",
        "L + tan(pi/2)/1e16",
    ],
    ids=lambda size: size[:24],
)
def test_a_nasty_size(size):
    data = {
        "symbols": TWELVE,
        "joints": {"A": [0, 0], "B": [size, 0], "C": [400, 0]},
        "members": {"AB": {}, "BC": {}},
        "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
        "loads": [asa.udl(3, "AB")],
    }
    with within(10):
        try:
            solution = asa.solve(asa.from_dict(data))
            found = solution.exact("end_moments.AB.A")
        except asa.AsaError:
            return
    assert value_at(found, TWELVE) == pytest.approx(solution["end_moments.AB.A"])


def test_two_storeys_and_two_bays_in_twelve_letters():
    loads = [asa.udl("i", "A1B1"), asa.point("j", "A2", direction="right"), asa.udl("k", "B2C2")]
    keys = {"column_EI": ["eEI", "fEI"], "beam_EI": ["gEI", "LEI"], "loads": loads}
    frame = asa.storeys(["a", "b"], ["c", "d"], symbols=TWELVE, **keys)
    with within(10):
        found = asa.solve(frame).exact("end_moments.A0A1.A0")
    values = dict(zip(TWELVE, reversed(TWELVE.values())))
    there = asa.solve(asa.edit(frame, symbols=values))
    assert value_at(found, values) == pytest.approx(there["end_moments.A0A1.A0"])


def test_past_the_limits():
    tall = asa.storeys([6] * 10, [3] * 20, loads=[asa.point(1, "A2", direction="right")])
    long = asa.truss("pratt", 1000, 30, 400, load=2)
    with within(5):
        assert "limit of 40" in refusal(asa.solve(tall).exact, "reactions.A0.M")
        assert "for an exact answer" in refusal(asa.solve(long).exact, "axial.U1L2")
    assert "limit of 12" in refusal(asa.beam, "L", symbols=TWELVE | {"w": 1})
