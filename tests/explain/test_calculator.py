"""The working is checked as a student would check it: by doing the printed arithmetic."""

import math
import re

import pytest

import asa_core as asa
from tests.helpers import CASES, blocks, solved
from tests.random_structures import random_frame
from tests.replay import seeded_runs

POWERS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def calculate(text, unknowns=None):
    """The value of a printed expression and the size of its terms, or None if it has symbols."""
    for symbol, value in sorted((unknowns or {}).items(), key=lambda item: -len(item[0])):
        text = re.sub(re.escape(symbol) + r"(?![\w,])", f"({value:.12f})", text)
    text = re.sub(
        r"×10([⁻⁰-⁹¹²³]+)", lambda m: "e" + m[1].translate(POWERS), text.replace("EI", "(1)")
    )
    text = re.sub("[²³⁴⁵⁶⁷]", lambda m: "**" + m[0].translate(POWERS), text)
    text = text.translate(str.maketrans("−×[]", "-*()")).replace("π", f"({math.pi})")
    text = re.sub(r"√([\d.]+)", r"√(\1)", text)
    if not re.fullmatch(r"([\d.+\-*/()√ ]|(?<=\d)e)+", text):
        return None
    text = re.sub(r"(?<=[\d)]) ?(?=[(√])", "*", text).replace("√", "sqrt")
    terms = re.sub(r"(?<![e(])-|(?<=\()-", "+", text)
    sizes = [abs(eval(part, {"sqrt": math.sqrt})) for part in (text, terms)]
    return eval(text, {"sqrt": math.sqrt}), max(sizes)


def known_before(equations, n):
    """Where an equation is written again with its known forces put in, those forces."""
    again = equations[n + 1 : n + 2]
    if not again or again[0]["why"] or not equations[n]["why"].startswith(("forces", "moments")):
        return {}
    found = {one["symbol"]: one["value"] for one in equations[:n] if one["value"] is not None}
    return {
        symbol: value
        for symbol, value in found.items()
        if symbol in equations[n]["text"] and symbol not in again[0]["text"]
    }


def check_arithmetic(solution):
    """Every link of every chain that is all numbers, and every equation once it is solved."""
    checked = 0
    answers = {}
    equations = blocks(solution, "equation")
    for n, equation in reversed(list(enumerate(equations))):
        links = equation["text"].split(" = ")
        found = []
        if equation["value"] is not None:
            found = [(*pair, equation["value"]) for pair in map(calculate, links[1:-1]) if pair]
            if re.match(r"[θΔktFSHVMNfvhm](_|$)", equation["symbol"]):
                answers[equation["symbol"]] = equation["value"]
        elif links[0] == "M":  # a portion's function of x, and not the M of a later line
            continue
        elif len(links) == 2 and solution.method not in ("arch", "three-moment", "summation"):
            left = calculate(links[0], answers | known_before(equations, n))
            right = calculate(links[1])
            found = [(*left, right[0])] if left and right else []
        for value, size, expected in found:
            assert value == pytest.approx(expected, abs=5e-4 * size + 1e-9), equation["text"]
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


@pytest.mark.parametrize("seed", range(24))
def test_random_structures(seed):
    for problem, method, options in seeded_runs(seed):
        solution = asa.solve(problem, method, **options)
        assert check_arithmetic(solution)
        check_totals(solution)


def check_totals(solution):
    """Each column adds up to its total. "Rounding" is no more than its cells can have lost."""
    for step in solution.steps:
        for table in step.blocks:
            if not getattr(table, "has_total", False):
                continue
            *rows, totals = table.rows[1:] if table.rows[0][0] == "DF" else table.rows
            for j, total in enumerate(totals[1:], 1):
                cells = [row[j] or 0 for row in rows]
                if total is not None:
                    floor = 1e-9 * max(map(abs, cells), default=0)
                    assert sum(cells) == pytest.approx(total, abs=floor + 1e-12), step.title
            for row in rows:
                if row[0] == "Rounding":
                    lost = max(abs(cell or 0) for cell in row[1:])
                    assert lost <= len(rows) * 0.51 * 10**-table.decimals


def test_doubled_shares_cannot_hide_in_rounding():
    solution = solved("frame-unequal-legs", "moment-distribution")
    (shares,) = solution._outcome.shares
    shares |= {end: 2 * share for end, share in shares.items()}
    with pytest.raises(AssertionError, match="Final moments"):
        check_totals(solution)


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
