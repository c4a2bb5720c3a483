"""A problem's warnings and notes, as they head every view of it."""

from asa_core.model.problem import Problem
from asa_core.working import html


def advice_html(problem: Problem) -> str:
    warnings = [html.alert(f"Warning: {warning}") for warning in problem.warnings]
    notes = [f"<p>Note: {html.literal(note)}</p>" for note in problem.notes]
    return "".join(warnings + notes)
