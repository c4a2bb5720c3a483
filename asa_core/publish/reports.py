"""A worked solution as one file."""

import os
from pathlib import Path

from asa_core.errors import InputError
from asa_core.files import write_file
from asa_core.publish.page import page, steps_for_paper
from asa_core.solution import Solution
from asa_core.working import html, latex
from asa_core.working.advice import advice_html


def _html(solution: Solution, flip: bool) -> str:
    opening = advice_html(solution.problem) + html.figure_html(solution.figure(flip=flip))
    return page(solution.title, opening + steps_for_paper(solution.steps))


def _latex(solution: Solution, flip: bool) -> str:
    parts = [
        latex.PREAMBLE + "\\begin{document}",
        f"\\section*{{{latex.literal(solution.title)}}}",
        *(f"\\textbf{{Warning.}} {latex.literal(warning)}" for warning in solution.warnings),
        *(f"Note: {latex.literal(note)}" for note in solution.notes),
        latex.figure_latex(solution.figure(flip=flip)),
        latex.steps_latex(solution.steps),
        "\\end{document}\n",
    ]
    return "\n\n".join(parts)


def report(
    solution: Solution, path: str | os.PathLike[str], *, overwrite: bool = False, flip: bool = False
) -> Path:
    """Write a worked solution, or its figure, as one file.

    Parameters
    ----------
    solution : Solution
        From `asa.solve`.
    path : str or Path
        Its ending decides the form: .html or .tex for the worked solution, and .png, .svg or
        .pdf for the figure alone.
    overwrite : bool, default False
        Replace a file that is already there.
    flip : bool, default False
        Draw moments on the compression side.

    Returns
    -------
    Path
        The file.

    Examples
    --------
    >>> import tempfile
    >>> import asa_core as asa
    >>> solution = asa.solve(asa.example("beam-propped"), "moment-distribution")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     asa.report(solution, f"{folder}/propped.html").name
    'propped.html'
    """
    if not isinstance(solution, Solution):
        raise InputError(
            "A report is made from a solution. Call asa.report(asa.solve(problem), 'name.html')."
        )
    ending = Path(path).suffix.lower()
    if ending in (".png", ".svg", ".pdf"):
        return solution.figure(flip=flip).save(path, overwrite=overwrite)
    if ending not in (".html", ".htm", ".tex"):
        raise InputError(
            f"Cannot tell what to write from the name '{path}'. End it with .html or .tex for the "
            "worked solution, or with .png, .svg or .pdf for the figure."
        )
    text = _latex(solution, flip) if ending == ".tex" else _html(solution, flip)
    return write_file(path, text, overwrite=overwrite)
