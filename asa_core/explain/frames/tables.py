"""Tables of a frame's results."""

from collections.abc import Callable

from asa_core.lines.names import Name
from asa_core.lines.sheet import Sheet
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.results import END_MOMENT, REACTION, TENSION
from asa_core.notation import num
from asa_core.working.steps import Cell, Table


class ResultTables:
    """A cell is the line of its result, where the method wrote one."""

    def __init__(self, response: FrameResponse, sheet: Sheet | None, anticlockwise: bool = False):
        self.response = response
        self.frame = response.frame
        self.sheet = sheet
        self.anticlockwise = anticlockwise

    def _cell(self, name: Callable[..., Name], place: object, value: float) -> Cell:
        return value if self.sheet is None else self.sheet[name(place)]

    def reactions(self) -> Table:
        units = self.frame.units
        reactions = self.response.reactions
        heads = {"Fx": f"H → ({units.force})", "Fy": f"V ↑ ({units.force})"}
        if any(forces["M"] for forces in reactions.values()):
            heads["M"] = f"M {'↺' if self.anticlockwise else '↻'} ({units.moment})"
        rows: list[list[Cell]] = [
            [joint, *(self._cell(REACTION[key], joint, forces[key]) for key in heads)]
            for joint, forces in reactions.items()
        ]
        return Table(["Support", *heads.values()], rows, anticlockwise=self.anticlockwise)

    def tensions(self) -> Table:
        rows: list[list[Cell]] = [
            [name, self._cell(TENSION, name, N), nature(N) or "no force"]
            for name, N in self.response.axial.items()
        ]
        return Table(["Member", f"Axial force ({self.frame.units.force})", ""], rows)

    def end_moments(self) -> Table:
        rows: list[list[Cell]] = []
        for name, moments in self.response.end_moments.items():
            if self.frame.members[name].bar:
                continue
            ends = moments if self.sheet is None else self.frame.ends[name]
            cells = (self._cell(END_MOMENT, end, M) for end, M in zip(ends, moments.values()))
            rows.append([name, *cells])
        caption = f"End moments in {self.frame.units.moment}, clockwise positive:"
        return Table(["Member", "First end", "Second end"], rows, caption)

    def peaks(self) -> Table:
        """Read from the exact diagrams."""
        rows = []
        response = self.response
        noise = response.moment_noise
        for name, span in response.statics.spans.items():
            if not span.member.bar:
                moment = span.moment(*response.end_moments[name].values())
                low, high = moment.extremes()
                row: list[Cell] = [name]
                row += (high.value, high.x) if high.value > noise else (None, None)
                row += (low.value, low.x) if low.value < -noise else (None, None)
                changes = moment.crossings(noise) if row[1] and row[3] else []
                rows.append([*row, ", ".join(map(num, changes)) or None])
        heads = ["Member", "Greatest sagging", "at x", "Greatest hogging", "at x"]
        units = self.frame.units
        caption = f"Read from the diagram, in {units.moment} and {units.length}:"
        return Table([*heads, "Contraflexure at x"], rows, caption)

    def movements(self) -> Table:
        heads = {"dx": "dx →", "dy": "dy ↑"}
        if self.frame.rigid_joints:
            heads["rotation"] = "rotation ↻"
        rows: list[list[Cell]] = [
            [joint, *map(moves.get, heads)] for joint, moves in self.response.displacements.items()
        ]
        caption = f"In {self.frame.units.length} and radians:"
        if symbol := self.frame.stiffness_symbol:
            caption = f"Each divided by {symbol}:"
        return Table(["Joint", *heads.values()], rows, caption)


def nature(tension: float) -> str:
    if not tension:
        return ""
    return "tension" if tension > 0 else "compression"
