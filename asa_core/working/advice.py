"""A problem's warnings and notes, as they head every view of it."""

from collections.abc import Iterable

from asa_core.model.problem import Problem
from asa_core.working import html
from asa_core.working.steps import Step


def advice_html(problem: Problem) -> str:
    warnings = [html.alert(f"Warning: {warning}") for warning in problem.warnings]
    notes = [f"<p>Note: {html.literal(note)}</p>" for note in problem.notes]
    return "".join(warnings + notes)


def with_advice(problem: Problem, steps: Iterable[Step]) -> list[Step]:
    """The same steps, with the advice at the head of the first."""
    first, *rest = steps
    return [first.holding(*problem.advice, *first.blocks), *rest]
