"""A self-contained HTML page that prints on A4."""

from collections.abc import Iterable
from html import escape

from asa_core.files import stylesheet
from asa_core.working import html
from asa_core.working.steps import Step, Table

_PAPER = stylesheet("publish/page.css")


def steps_for_paper(steps: Iterable[Step], first: int | None = 1) -> str:
    """The steps, with wide tables split so that nothing runs off the page."""
    narrow = (
        Step(
            step.title,
            *(
                part
                for b in step.blocks
                for part in (b.for_paper() if isinstance(b, Table) else [b])
            ),
        )
        for step in steps
    )
    return html.steps_html(list(narrow), first)


def page(title: str, body: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title>{html.STYLE}{_PAPER}</head>\n"
        f'<body><div class="asa"><h1>{escape(title)}</h1>\n{body}\n</div></body></html>\n'
    )
