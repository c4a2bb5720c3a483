"""An arch's results, gathered in one place."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.arches.peaks import sense_of, side_of_couple, tied_places
from asa_core.explain.words import plural
from asa_core.lines.names import BENDING, FORCE, LENGTH
from asa_core.lines.sheet import Line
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
        joint = solved.statics.anchor
        rows.append([f"H‹{joint}›, rightward", write.measure(sheet[REACTION["Fx"](joint)])])
    for moment in sheet.all(FIXING):
        rows.append([f"{moment.name.symbol}, sagging positive", write.measure(moment)])
    for peak in solved.sections.peaks.greatest:
        x = write.measure(peak.place.x) + side_of_couple(solved, peak)
        if places := tied_places(solved, peak):
            x = f"{listing(places)} {write.numerals.unit(LENGTH)}"
        where = f"{write.measure(peak.moment)} at x = {x}"
        rows.append([f"The greatest {sense_of(peak)} moment", where])
    return write.table(["Result", "Value"], rows)


def _section_rows(write: Writer, solved: ArchAnalysis) -> Iterator[list[Cell]]:
    """A section under a load has a row for each side."""
    for n, (at, (place, _)) in enumerate(zip(solved.arch.sections, solved.sections.asked)):
        x, *left = (solved.sheet[SECTION[key](n, at)] for key in "xMNQ")
        lines = (one for one in solved.sections.beyond[place] if isinstance(one, Line))
        if right := {line.name.symbol: line for line in lines}:
            yield [f"{write.number(x)}, left of the load", *left]
            yield [f"{write.number(x)}, right of it", *map(right.get, "MNQ", left)]
        else:
            yield [x, *left]


def _sections(write: Writer, solved: ArchAnalysis) -> Table | None:
    if not (rows := list(_section_rows(write, solved))):
        return None
    heads = map(write.heading, "xMNQ", (LENGTH, BENDING, FORCE, FORCE))
    sections = plural("section", len(solved.arch.sections))
    caption = f"At the {sections}, with sagging and compression positive:"
    return write.table(list(heads), rows, caption=caption)


def answer_step(write: Writer, solved: ArchAnalysis) -> Step | None:
    """An arch that moves freely, with no force in it, has none."""
    if not solved.sections.resultants and not solved.sections.peaks.greatest:
        return None
    return Step("Answer", _forces(write, solved), _sections(write, solved))
