"""The direct solution: results without a hand method's working."""

from collections.abc import Callable, Iterator

from asa_core import limits
from asa_core.explain.frames.checks import equilibrium
from asa_core.explain.frames.closing import where_peaks_lie
from asa_core.explain.frames.data import static_count
from asa_core.explain.frames.tables import ResultTables
from asa_core.methods.calculation import Direct
from asa_core.working.numerals import Numerals
from asa_core.working.steps import Equation, Step
from asa_core.working.writer import Writer

_PEAKS_LISTED = 40
"""Past this many members, peaks are left to the figure and to `Solution.member`."""


def steps(solved: Direct, exact: Callable[[str], str | None] | None = None) -> Iterator[Step]:
    response = solved.response
    frame = response.frame
    tables = ResultTables(Writer(Numerals(frame)), response, None, exact)
    why = "independent joint rotations and translations"
    yield Step(
        "Indeterminacy",
        static_count(response.statics),
        Equation("D‹k›", value=response.statics.freedoms, why=why),
        "The equations of equilibrium and of compatibility are solved together, with no iteration.",
    )
    if len(frame.members) > limits.WORKED_MEMBERS:
        note = (
            f"Past {limits.WORKED_MEMBERS} members the tables are left out. The results are all "
            "in to_dict() and --json."
        )
        few = len(frame.supports) <= limits.WORKED_MEMBERS
        yield Step("Reactions", note, tables.reactions() if few else None)
    else:
        if any(response.axial.values()):
            yield Step("Reactions and axial forces", tables.reactions(), tables.tensions())
        else:
            yield Step("Reactions", tables.reactions())
        if not frame.is_truss:
            yield Step("End moments", tables.end_moments())
        if not frame.is_truss and len(frame.members) <= _PEAKS_LISTED:
            yield Step("Bending moment diagram", where_peaks_lie(frame), tables.peaks())
        yield Step("Joint movements", tables.movements())
    balanced = "Every joint is in equilibrium, to better than one part in a million."
    yield Step("Checks", *equilibrium(response), balanced)
