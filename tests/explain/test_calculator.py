"""The working is checked as a student would check it: by doing the printed arithmetic."""

import math
import re

import pytest

import asa_core as asa
from tests.helpers import CASES, GENERAL, KINEMATIC, blocks, solved
from tests.random_structures import random_arch, random_beam, random_frame, random_truss

POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def calculate(text, unknowns=None):
    """The value of a printed expression and the size of its terms, or None if it has symbols."""
    for symbol, value in sorted((unknowns or {}).items(), key=lambda item: -len(item[0])):
        text = re.sub(re.escape(symbol) + r"(?![\w,])", f"({value:.12f})", text)
    text = re.sub(
        r"×10([⁻⁰-⁹¹²³]+)", lambda m: "e" + m[1].translate(POWERS), text.replace("EI", "(1)")
    )
    text = re.sub("[²³]", lambda m: "**" + m[0].translate(POWERS), text)
    text = text.translate(str.maketrans("−×[]", "-*()")).replace("π", f"({math.pi})")
    text = re.sub(r"√([\d.]+)", r"√(\1)", text)
    if not re.fullmatch(r"([\d.+\-*/()√ ]|(?<=\d)e)+", text):
        return None
    text = re.sub(r"(?<=[\d)]) ?(?=[(√])", "*", text).replace("√", "sqrt")
    terms = re.sub(r"(?<![e(])-|(?<=\()-", "+", text)
    sizes = [abs(eval(part, {"sqrt": math.sqrt})) for part in (text, terms)]
    return eval(text, {"sqrt": math.sqrt}), max(sizes)


def check_arithmetic(solution):
    """Every link of every chain that is all numbers, and every equation once it is solved."""
    equations, checked = blocks(solution, "equation"), 0
    unknowns = {
        e["symbol"]: e["value"]
        for e in equations
        if e["value"] is not None and re.match(r"[θΔktFSHVMN](_|$)", e["symbol"])
    }
    for equation in equations:
        links = equation["text"].split(" = ")
        if equation["value"] is not None:
            found = [(*pair, equation["value"]) for pair in map(calculate, links[1:-1]) if pair]
        elif len(links) == 2 and solution.method not in ("arch", "three-moment", "summation"):
            left, right = calculate(links[0], unknowns), calculate(links[1])
            found = [(*left, right[0])] if left and right else []
        else:
            continue
        for value, size, expected in found:
            assert value == pytest.approx(expected, abs=3e-4 * size + 1e-9), equation["text"]
            checked += 1
    return checked


def test_the_calculator_can_fail():
    assert calculate("−2 × 3²/(4 + 2) + 1.5×10⁻¹") == pytest.approx((-2.85, 3.15))
    solution = solved("beam-propped", "slope-deflection")
    solution.steps[0].blocks[1].value += 1
    with pytest.raises(AssertionError):
        check_arithmetic(solution)


@pytest.mark.parametrize("name", CASES)
def test_cases(name):
    assert sum(check_arithmetic(solved(name, method)) for method in CASES[name]["methods"])


@pytest.mark.parametrize("seed", range(40))
def test_random_structures(seed):
    frame = random_frame(seed)
    solutions = [asa.solve(frame, method, anticlockwise=bool(seed % 2)) for method in KINEMATIC]
    solutions += [
        asa.solve(f, method) for method in GENERAL for f in (frame, random_truss(seed, 1))
    ]
    solutions += [
        asa.solve(random_truss(seed), m) for m in ("joints", "sections", "tension-coefficients")
    ]
    solutions += [asa.solve(random_beam(seed), "three-moment"), asa.solve(random_arch(seed))]
    assert all(map(check_arithmetic, solutions))


def printed_tables(solution):
    """Each table that ends in a total, read back from the plain text by its column positions."""
    for step in solution.steps:
        for block in step.blocks:
            if getattr(block, "has_total", False) and block.decimals is not None:
                rows = [
                    [block.cell_text(cell) for cell in row] for row in block.rows if row[0] != "DF"
                ]
                assert all(cell in str(solution) for cell in rows[-1])
                yield [
                    [int(cell.replace("−", "-").replace(".", "") or 0) for cell in row[1:]]
                    for row in rows
                ]


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize(
    "options", [{}, {"cycles": 2}, {"one_at_a_time": True, "anticlockwise": True}]
)
def test_printed_columns_add_up_to_printed_totals(seed, options):
    frame = random_frame(seed)
    solutions = [
        asa.solve(frame, "moment-distribution", **options),
        asa.solve(frame, "kani", cycles=options.get("cycles")),
    ]
    tables = [table for solution in solutions for table in printed_tables(solution)]
    assert tables
    for *rows, totals in tables:
        assert [sum(column) for column in zip(*rows, [0] * len(totals))] == totals


@pytest.mark.parametrize(
    "name", [name for name, case in CASES.items() if "kani" in case["methods"]]
)
def test_the_line_that_gathers_the_rest_is_small(name):
    for table in blocks(solved(name, "moment-distribution"), "table"):
        for label, *cells in table["rows"]:
            if "ounding" in str(label):
                assert max(abs(cell or 0) for cell in cells) <= 5 * 10 ** -table["decimals"]
