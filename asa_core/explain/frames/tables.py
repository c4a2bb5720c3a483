"""Tables of a frame's results."""

from collections.abc import Callable

from asa_core.lines.names import FORCE, LENGTH, MOMENT, Dimension, Quantity
from asa_core.lines.sheet import Sheet
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.results import DISPLACEMENT, END_MOMENT, REACTION, TENSION
from asa_core.notation import num
from asa_core.working.steps import Cell, Table
from asa_core.working.writer import Writer


class ResultTables:
    """A cell is its result's line or, with no sheet, any text that `exact` has for its path."""

    def __init__(
        self,
        write: Writer,
        response: FrameResponse,
        sheet: Sheet | None,
        exact: Callable[[str], str | None] | None = None,
    ) -> None:
        self.write = write
        self.response = response
        self.frame = response.frame
        self.sheet = sheet
        self.exact = exact

    def _cell(self, name: Quantity, place: object, value: float) -> Cell:
        if self.sheet is not None:
            return self.sheet[name(place)]
        return self.exact(name(place).key) or value if self.exact else value

    def _unit(self, dimension: Dimension) -> str:
        return "" if self.exact and self.frame.symbols else self.write.numerals.unit(dimension)

    def _heading(self, text: str, dimension: Dimension) -> str:
        unit = self._unit(dimension)
        return f"{text} ({unit})" if unit else text

    def reactions(self) -> Table:
        reactions = self.response.reactions
        heads = {"Fx": self._heading("H →", FORCE), "Fy": self._heading("V ↑", FORCE)}
        if any(forces["M"] for forces in reactions.values()):
            heads["M"] = self._heading("M ↺" if self.write.anticlockwise else "M ↻", MOMENT)
        rows: list[list[Cell]] = [
            [joint, *(self._cell(REACTION[key], joint, forces[key]) for key in heads)]
            for joint, forces in reactions.items()
        ]
        return self.write.table(["Support", *heads.values()], rows)

    def tensions(self) -> Table:
        rows: list[list[Cell]] = [
            [name, self._cell(TENSION, name, N), nature(N) or "no force"]
            for name, N in self.response.axial.items()
        ]
        return Table(["Member", self._heading("Axial force", FORCE), ""], rows)

    def end_moments(self) -> Table:
        rows: list[list[Cell]] = []
        for name, moments in self.response.end_moments.items():
            if self.frame.members[name].bar:
                continue
            ends = moments if self.sheet is None and not self.exact else self.frame.ends[name]
            cells = (self._cell(END_MOMENT, end, M) for end, M in zip(ends, moments.values()))
            rows.append([name, *cells])
        unit = self._unit(MOMENT)
        caption = f"End moments{f' in {unit}' if unit else ''}, clockwise positive:"
        return Table(["Member", "First end", "Second end"], rows, caption)

    def peaks(self) -> Table:
        """Read from the exact diagrams."""
        rows = []
        response = self.response
        noise = response.moment_noise
        for name, span in response.statics.spans.items():
            if not span.member.bar:
                curve = span.moment(*response.end_moments[name].values())
                low, high = curve.extremes()
                row: list[Cell] = [name]
                row += (high.value, high.x) if high.value > noise else (None, None)
                row += (low.value, low.x) if low.value < -noise else (None, None)
                changes = curve.crossings(noise) if row[1] and row[3] else []
                rows.append([*row, ", ".join(map(num, changes)) or None])
        heads = ["Member", "Greatest sagging", "at x", "Greatest hogging", "at x"]
        moment, length = map(self._unit, (MOMENT, LENGTH))
        caption = f"Read from the diagram, in {moment} and {length or self.frame.units.length}:"
        if not moment:
            caption = "Read from the diagram, at the samples:"
        return Table([*heads, "Contraflexure at x"], rows, caption)

    def movements(self) -> Table:
        heads = {"dx": "dx →", "dy": "dy ↑"}
        if self.frame.rigid_joints:
            heads["rotation"] = "rotation ↻"
        rows: list[list[Cell]] = []
        for joint, moves in self.response.displacements.items():
            cells = (
                self._cell(DISPLACEMENT[k], joint, moves[k]) if k in moves else None for k in heads
            )
            rows.append([joint, *cells])
        caption = f"In {self.frame.units.length} and radians:"
        if symbol := self.frame.stiffness_symbol:
            caption = f"Each divided by {symbol}:"
        if self.exact and (symbol or self.frame.symbols):
            caption = ""
        return Table(["Joint", *heads.values()], rows, caption)


def nature(tension: float) -> str:
    if not tension:
        return ""
    return "tension" if tension > 0 else "compression"
