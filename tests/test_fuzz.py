"""Any input gives finite, balanced results or an AsaError.

Each case draws from its own seed, so it is the same on every machine and can be run alone.
ASA_FUZZ_EXAMPLES sets how many cases each fuzzer tries.
"""

import json
import math
import os
import random
from fractions import Fraction

import pytest

import asa_core as asa
from asa_core.methods.registry import METHODS
from asa_core.model.formulas import parse_formula
from asa_core.model.quantities import number, split_sizes
from asa_core.model.unit_names import DIMENSIONS
from tests.helpers import prose

EXAMPLES = int(os.environ.get("ASA_FUZZ_EXAMPLES", 400))
BATCHES = 4
NAMES = asa.example_names()
WORDS = (
    "A B C D AB BA BC type joint member at from to P w w1 M EI EA E I ends hinges angle kx ky "
    "kr pin fixed roller guided free bar udl point moment normal right down span rise level_b "
    "hinge_at tie_EA abutment_k circular elliptical secant truss hinge"
)
EXTREMES = (0.0, 1e-12, 1e-25, 1e12, 1e29, 10**400, math.inf, math.nan)
CHARACTERS = "019.,-+eE/ \"'=[]{}#\n\\AB<&\0\x1b°²½−“”\u00a0‹٣😀"
PIECES_OF_SIZES = (
    "0|1|2|12|500|.|,|/|-|+|e|E|10^|^|x|*|(|)|'|\"|#|°|²|⁻¹|½|−|·|٣|_|;| | | | | | | | |"
    "m|mm|in|ft|kN|k|t|lbs|klf|Nm|Pa|deg|rad|C|F|per|sq|EI|I|EA|dB|degRe|nan|inf"
)
PIECES_OF_FORMULAS = (
    "L|L|w|a|h1|EI|q|0|1|2|9|24|0.5|1e30|1e-30|+|-|*|/|/|^|**|²|⁻¹|(|(|)|)|[|]| | |√|sqrt|sin|tan|"
    "π|.|,|_|'|٣|₁|α|½|m|__import__|lambda|\0|‹"
)
SAMPLES = {"L": 6.0, "w": 5.0, "a": 3.0, "h1": 0.5}


class Draws:
    """Built on `random()` alone, the one sequence that Python promises never to change."""

    def __init__(self, seed):
        self.fraction = random.Random(seed).random

    def whole(self, least, most):
        return least + int(self.fraction() * (most - least + 1))

    def one_of(self, choices):
        return choices[self.whole(0, len(choices) - 1)]

    def text(self, pieces, most):
        return "".join(self.one_of(pieces) for _ in range(self.whole(0, most)))

    def word(self):
        return self.one_of(WORDS.split())

    def number(self):
        any_size = f"{self.one_of('+-')}{self.whole(1, 9)}e{self.whole(-32, 32)}"
        choices = [self.whole(-3, 12), 80 * self.fraction() - 40, float(any_size)]
        return self.one_of([*choices, self.one_of(EXTREMES)])

    def anything(self, depth=2):
        form = self.whole(0, 8 if depth else 6)
        if form == 7:
            return [self.anything(depth - 1) for _ in range(self.whole(0, 3))]
        if form == 8:
            return {self.word(): self.anything(depth - 1) for _ in range(self.whole(0, 3))}
        if form < 3:
            return self.number()
        size = self.one_of(["2 mm", "1,5", "3 kN/m^2", "2EI", "5/12", "9 °F"])
        return self.one_of([self.word(), self.text(CHARACTERS, 6), size, True, False, None])


def fuzzer(case):
    """Make a test that runs a case once for each seed, and names those that fail."""

    @pytest.mark.parametrize("batch", range(BATCHES))
    def test(batch):
        failures = {}
        for seed in range(batch, EXAMPLES, BATCHES):
            try:
                case(Draws(seed))
            except Exception as error:
                failures[seed] = error
        if failures:
            summary = "\n".join(f"seed {seed}: {error!r:.150}" for seed, error in failures.items())
            raise AssertionError(summary) from next(iter(failures.values()))

    return test


def places(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from places(value)


def solve_or_refuse(read, method=None):
    try:
        problem = read()
    except asa.AsaError as error:
        assert str(error)
        return
    assert asa.loads(asa.dumps(problem)) == problem
    try:
        solution = asa.solve(problem, method)
        json.dumps(solution.to_dict(), allow_nan=False)
        assert "nan" not in solution.figure().to_svg().replace(problem.title, "")
    except asa.AsaError as error:
        assert str(error)
        return
    if isinstance(problem, asa.Frame):
        assert solution._outcome.response.imbalance() < 1e-6
        assert "NOT agree" not in prose(solution.steps), method


@fuzzer
def test_mangled_data(draws):
    data = asa.to_dict(asa.example(draws.one_of(NAMES)))
    for _ in range(draws.whole(1, 3)):
        parent, key = draws.one_of(list(places(data)))
        if isinstance(parent, dict):
            key = draws.one_of([key, draws.word()])
        parent[key] = draws.anything()
    solve_or_refuse(lambda: asa.from_dict(data))


@fuzzer
def test_extreme_numbers_by_every_method(draws):
    problem = asa.example(draws.one_of(NAMES))
    data = asa.to_dict(problem)
    slots = [(parent, key) for parent, key in places(data) if isinstance(parent[key], float)]
    for _ in range(draws.whole(1, 3)):
        parent, key = draws.one_of(slots)
        parent[key] = draws.number()
    methods = [name for name, method in METHODS.items() if isinstance(problem, method.takes)]
    solve_or_refuse(lambda: asa.from_dict(data), draws.one_of(methods))


@fuzzer
def test_mangled_files(draws):
    text = asa.dumps(asa.example(draws.one_of(NAMES))).encode()
    start = draws.whole(0, len(text))
    end = start + draws.one_of([0, 1, draws.whole(0, 8)])
    raw = bytes(draws.whole(0, 255) for _ in range(draws.whole(0, 4)))
    inserted = draws.one_of([raw, draws.text(CHARACTERS, 4).encode()])
    solve_or_refuse(lambda: asa.loads(text[:start] + inserted + text[end:]))


@fuzzer
def test_mangled_sizes(draws):
    text = draws.one_of(["", "2", "3 "]) + draws.text(PIECES_OF_SIZES.split("|"), 6)
    for kind in ("pure number", *DIMENSIONS):
        try:
            assert math.isfinite(number(text, "it", kind))
            split_sizes(text, "it")
        except asa.AsaError as error:
            assert not str(error).endswith(" .")


@fuzzer
def test_lengths_however_they_are_written(draws):
    whole = draws.whole(1, 999)
    part = Fraction(draws.whole(1, 15), 16)
    amount = draws.one_of(
        [
            f"{whole} {part}",
            str(whole + part),
            str(float(whole + part)),
            f"{float(whole + part):.9e}",
        ]
    )
    unit, metres = draws.one_of([("mm", 1e-3), ("in", 0.0254), ('"', 0.0254), ("ft", 0.3048)])
    sign = draws.one_of(["", "+", "-", "−"])
    text = sign + amount + draws.one_of(["", " "]) + unit
    meant = float(whole + part) * metres * (-1 if sign in ("-", "−") else 1)
    assert number(text, "it", "length") == pytest.approx(meant, rel=1e-12)
    assert len(split_sizes(f"{text} {text}", "it")) == 2


@fuzzer
def test_mangled_formulas(draws):
    text = draws.one_of(["", "L", "2w"]) + draws.text(PIECES_OF_FORMULAS.split("|"), 7)
    try:
        loads = [asa.udl(text, "AB")]
        beam = asa.beam([draws.one_of([text, "L"]), "a"], loads=loads, symbols=SAMPLES)
        assert asa.loads(asa.dumps(beam)) == beam
        assert not asa.solve(beam, "three-moment").exact("reactions.B.Fy").has(math.nan)
    except asa.AsaError as error:
        assert str(error)
    try:
        beam = asa.beam("L", loads=[asa.udl("w", "AB")], symbols=SAMPLES)
        assert asa.mark(beam, {"reactions.A.Fy": text})._repr_html_()
    except asa.AsaError as error:
        assert str(error)


def arithmetic(draws, depth):
    """Text, and its value as Python works it out."""
    if not depth:
        return draws.one_of([*SAMPLES.items(), ("2", 2), ("0.25", 0.25), ("pi", math.pi)])
    (left, x), (right, y) = (arithmetic(draws, draws.whole(0, depth - 1)) for _ in range(2))
    return draws.one_of(
        [
            (f"{left} + {right}", x + y),
            (f"({left})({right})", x * y),
            (f"({left})*({right})", x * y),
            (f"({left})/({right})", x / y),
            (f"({left})²", x**2),
            (f"√({left})", math.sqrt(x)),
            (f"2 - cos({left})", 2 - math.cos(x)),
        ]
    )


@fuzzer
def test_formulas_mean_what_they_say(draws):
    text, value = arithmetic(draws, 3)
    assert parse_formula(text, tuple(SAMPLES)).value(SAMPLES) == pytest.approx(value, rel=1e-6)


@fuzzer
def test_wild_figures_are_marked(draws):
    problem = asa.example(draws.one_of(NAMES))
    method = draws.one_of([name for name, one in METHODS.items() if isinstance(problem, one.takes)])
    try:
        values = asa.solve(problem, method).values
    except asa.MethodError:
        return
    paths = [draws.one_of(list(values)) for _ in range(draws.whole(1, 20))]
    wild = {p: draws.one_of([values[p], values[p], -values[p], 0, draws.number()]) for p in paths}
    try:
        feedback = asa.mark(problem, wild, method)
    except asa.InputError as error:  # a figure that is too large or small to be meant
        assert "The answer" in str(error)
        return
    assert 0 <= feedback.score <= 1 and "nan" not in prose(feedback).split()
