"""An arch's results, gathered in one place."""

from collections.abc import Iterator

from asa_core.explain.arches.peaks import sense_of
from asa_core.lines.names import BENDING, FORCE, LENGTH
from asa_core.methods.arches.arch import FIXING, ArchAnalysis
from asa_core.methods.results import REACTION, SECTION
from asa_core.working.steps import Cell, Step, Table
from asa_core.working.writer import Writer


def _forces(write: Writer, solved: ArchAnalysis) -> Table:
    sheet = solved.sheet
    H = solved.redundants[0]
    rows: list[list[Cell]] = [
        ["The tie's pull H" if solved.arch.tie_EA else "The thrust H", write.measure(H)]
    ]
    for joint in "AB":
        rows.append([f"V‹{joint}›, upward", write.measure(sheet[REACTION["Fy"](joint)])])
    if solved.statics.sideways:
        joint = "A" if solved.arch.tie_EA else "B"
        rows.append([f"H‹{joint}›, rightward", write.measure(sheet[REACTION["Fx"](joint)])])
    for moment in sheet.all(FIXING):
        rows.append([f"{moment.name.symbol}, sagging positive", write.measure(moment)])
    for peak in solved.sections.peaks.greatest:
        where = f"{write.measure(peak.moment)} at x = {write.measure(peak.place.x)}"
        rows.append([f"The greatest {sense_of(peak)} moment", where])
    return write.table(["Result", "Value"], rows)


def _sections(write: Writer, solved: ArchAnalysis) -> Iterator[Table]:
    rows: list[list[Cell]] = [
        [solved.sheet[SECTION[key](n, at)] for key in "xMNQ"]
        for n, at in enumerate(solved.arch.sections)
    ]
    if len(rows) > 1:
        heads = map(write.heading, "xMNQ", (LENGTH, BENDING, FORCE, FORCE))
        caption = "At the sections, with sagging and compression positive"
        if any(solved.sections.beyond.values()):
            caption += ", and just left of any load"
        yield write.table(list(heads), rows, caption=caption + ":")


def answer_step(write: Writer, solved: ArchAnalysis) -> Step | None:
    """An arch that moves freely, with no force in it, has none."""
    if not solved.sections.resultants and not solved.sections.peaks.greatest:
        return None
    return Step("Answer", _forces(write, solved), *_sections(write, solved))
