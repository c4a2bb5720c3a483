"""The places where an arch's moment could peak, set side by side."""

from collections.abc import Iterator

import numpy as np

from asa_core.errors import listing
from asa_core.lines.names import BENDING, LENGTH
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.arches.curves import Side
from asa_core.notation import num
from asa_core.working.steps import Block, Cell, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

_SAME_PLACE = 1e-9


def _reason(solved: ArchAnalysis, t: float, radial_shear: float) -> str:
    """Why M could peak at the rib core's t. The mere end of a distributed load is no reason."""
    if min(t, 1 - t) < _SAME_PLACE:
        return "a springing"
    if any(abs(action.place.t - t) < _SAME_PLACE for action in solved.statics.actions):
        return "a load"
    corners = (piece.start for piece in solved.curve.pieces if isinstance(piece, Side))
    if any(abs(corner.t - t) < _SAME_PLACE for corner in corners):
        return "a corner"
    return "dM/dx = 0" if abs(radial_shear) < 1e-6 * solved.response.force_scale else ""


def candidate_blocks(write: Writer, solved: ArchAnalysis) -> Iterator[Block | str]:
    """A table, if there are more such places than are worked, and a word on any tie."""
    response = solved.response
    points = [(t, M) for t, M in response.turning_points if M]
    if solved.arch.symbols or len(points) > 4 * WRITTEN_OUT:
        return
    shears = response.cut(np.array([t for t, _ in points])).Q
    rows: dict[tuple[str, str], list[Cell]] = {}
    for (t, M), shear in zip(points, shears):
        if reason := _reason(solved, t, shear):
            x = round(response.rib.axis.point(t)[0] / solved.arch.span, 11) * solved.arch.span
            rows.setdefault((num(x), num(M)), [reason, x, M])
    peaks = solved.sections.peaks
    if len(rows) > len(peaks):
        heads = map(write.in_decimals.heading, "xM", (LENGTH, BENDING))
        caption = "The computer lists those places, and the greatest are worked below:"
        yield Table(["At", *heads], list(rows.values()), caption)
    for peak in peaks:
        places = [x for x, M in rows if num(peak.moment.value) == M]
        if len(places) > 1:
            yield f"{peak.moment.name.symbol} is reached at each of x = {listing(places)}."
