"""The working of how the joints translate, when members keep their lengths."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.findings import as_formulas
from asa_core.lines.sheet import is_figure
from asa_core.methods.frames.members import COSINE, SINE
from asa_core.methods.frames.translations import DRIFT, Translation
from asa_core.working.steps import Block, Note
from asa_core.working.writer import WRITTEN_OUT, Writer


def _by_inspection(write: Writer, translation: Translation) -> Iterator[str]:
    """Each movement that has no line of its own, since it equals 1 or some other figure."""
    for (joint, axis), move in translation.moves.items():
        symbol = f"{'uv'[axis]}‹{joint}{translation.cause.mark}›"
        equal = write.formula(move, brief=False)
        if equal != symbol:
            yield f"{symbol} = {equal}"


def translation_blocks(write: Writer, translation: Translation) -> list[Block]:
    """The joints' movements that had to be worked out, and then each member's drift."""
    drifts = [
        d for d in translation.structure.sheet.all(DRIFT) if d.name.places[0] is translation.cause
    ]
    members = translation.structure.members
    whys = {}
    for drift in drifts:
        if drift.value and translation.swings(members[drift.name.places[1]]):
            whys[drift] = "the hypotenuse of its triangle"
        elif not is_figure(drift.expr):
            whys[drift] = "the difference between its ends' movements square to it"
    seen = list(_by_inspection(write, translation)) if translation.findings or drifts else []
    slopes = translation.structure.sheet.all(COSINE, SINE)
    return [
        *([Note(f"By inspection, {listing(seen, most=WRITTEN_OUT)}.")] if seen else []),
        *as_formulas(write, translation.findings, slopes=slopes),
        *write.equations(drifts, whys, brief=False),
    ]
