"""The working in letters, fractions and surds."""

from collections.abc import Iterable, Mapping
from itertools import dropwhile, takewhile
from typing import Any

from asa_core.errors import listing
from asa_core.exact.answers import ExactAnswers
from asa_core.exact.factor import common_factor
from asa_core.exact.printing import printed
from asa_core.explain.frames import direct
from asa_core.explain.registry import own_steps
from asa_core.lines.names import MOMENT
from asa_core.methods import registry
from asa_core.methods.calculation import Direct
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.methods.results import END_MOMENT, REACTION, TENSION, THRUST
from asa_core.model.builders import edit
from asa_core.notation import letter_text, samples_text
from asa_core.working.exact_numerals import Coefficients, ExactNumerals
from asa_core.working.numerals import Numerals
from asa_core.working.steps import Block, Equation, Matrix, Step, Table
from asa_core.working.writer import Writer

_FORCES = (THRUST, END_MOMENT, TENSION, *REACTION.values())


def require_exact(answers: ExactAnswers) -> None:
    """Refuse now if the forces have no exact form."""
    for path, name in answers.results.items():
        if name.quantity in _FORCES:
            answers.value(path)


def _written_out(write: Writer, steps: Iterable[Step]) -> list[Step]:
    """With the exact text of every cell."""
    found = []
    for step in steps:
        blocks = (write.with_texts(b) if isinstance(b, Table | Matrix) else b for b in step.blocks)
        found.append(step.holding(*blocks))
    return found


def _opening(answers: ExactAnswers, numerals: ExactNumerals) -> list[Step]:
    symbols = numerals.problem.symbols
    blocks: list[Block | str] = []
    if symbols:
        text = (
            f"Every letter ({listing(map(letter_text, symbols))}) is positive. Sizes come in the "
            f"same order as for {samples_text(symbols)}, and any decimal is for those samples."
        )
        if symbols != answers.problem.symbols:
            text += " They are moved a little from yours, which make a special case."
        blocks.append(text)
    for name, meaning in numerals.abbreviations.definitions():
        blocks.append(Equation(name, meaning, why="for short"))
    return [Step("Letters", *blocks)] if blocks else []


def _before_the_cycles(step: Step) -> bool:
    cycles = step.title.startswith(("Distribution", "Cycles", "Final"))
    return not cycles or step.title.startswith("Distribution factors")


def _iteration_steps(
    answers: ExactAnswers, write: Writer, method: str, options: Mapping[str, Any]
) -> list[Step]:
    """Up to the cycles in letters, then a table of numbers, and then its exact limit."""
    general = answers.own
    solved = answers.solved
    symbols = answers.problem.symbols
    first = _written_out(
        write, takewhile(_before_the_cycles, own_steps(general.calculation, write))
    )
    numerals = Numerals(solved.response.problem)
    text = "The cycles are run in decimals."
    if symbols and "slip" not in options and (factor := common_factor(general)):
        unit = edit(answers.problem, symbols=dict.fromkeys(symbols, 1))  # type: ignore[type-var]
        solved = registry.run(unit, method, options)
        numerals = Coefficients(solved.response.problem, factor)
        text = (
            f"Every moment is a number times {printed(factor.of(MOMENT)).text()}. The cycles are "
            "run on those numbers, which is to put every letter equal to 1."
        )
    elif symbols:
        text = (
            f"The moments have no common factor, so the cycles are run for {samples_text(symbols)}."
        )
    rest = list(
        dropwhile(_before_the_cycles, own_steps(solved, Writer(numerals, write.anticlockwise)))
    )
    rest[0] = rest[0].holding(text, *rest[0].blocks)
    shears = next(i for i, step in enumerate(rest) if step.title == "End shears")
    return [*first, *rest[:shears], _limit_step(answers, write), *rest[shears:]]


def _limit_step(answers: ExactAnswers, write: Writer) -> Step:
    assert isinstance(answers.solved, FrameCalculation)
    frame = answers.solved.structure.frame
    equations = registry.run(frame, "slope-deflection", {})
    limit = ExactAnswers(frame, "slope-deflection", {}, equations)
    sign = write.sign(MOMENT)
    blocks = []
    for path, name in limit.results.items():
        if name.quantity is END_MOMENT:
            value = sign * limit.value(path)
            unit = write.numerals.unit(MOMENT)
            exact = printed(value).text()
            blocks.append(
                Equation(name.symbol, value=sign * equations.values()[path], unit=unit, exact=exact)
            )
    return Step(
        "The exact limit",
        "The cycles solve the slope-deflection equations by successive approximation. Solved "
        "exactly, those equations give the moments to which the cycles tend.",
        *blocks,
    )


def exact_steps(answers: ExactAnswers, method: str, options: Mapping[str, Any]) -> list[Step]:
    require_exact(answers)
    if isinstance(answers.solved, Direct):
        samples = samples_text(answers.problem.symbols)
        steps = list(direct.steps(answers.solved, answers.cell))
        return [Step("Letters", f"Any decimal is for {samples}."), *steps] if samples else steps
    general = answers.own
    numerals = ExactNumerals(general.calculation.response.problem, general.lines)
    write = Writer(numerals, answers.solved.anticlockwise)
    if answers.solved.cycles is not None:
        steps = _iteration_steps(answers, write, method, options)
    else:
        for line in general.calculation.sheet.all(*_FORCES):
            general.lines.of(line)
        steps = _written_out(write, own_steps(general.calculation, write))
    return [*_opening(answers, numerals), *steps]
