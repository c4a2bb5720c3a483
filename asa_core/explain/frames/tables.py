"""Tables of a frame's results."""

from collections.abc import Callable, Collection, Iterable, Iterator

from asa_core.lines.names import FORCE, LENGTH, MOMENT, Dimension, Name
from asa_core.lines.sheet import Sheet
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.frames.closing import FAR_TENSION
from asa_core.methods.results import DISPLACEMENT, END_MOMENT, REACTION, TENSION
from asa_core.model.frame import is_leftward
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

    def _cells(self, names: Iterable[Name], values: Collection[float]) -> Iterable[Cell]:
        if self.sheet is not None:
            return [self.sheet[name] for name in names]
        if self.exact:
            return [self.exact(name.key) or value for name, value in zip(names, values)]
        return values

    def _unit(self, dimension: Dimension) -> str:
        return "" if self.exact and self.frame.symbols else self.write.numerals.unit(dimension)

    def _heading(self, text: str, dimension: Dimension) -> str:
        return self.write.heading(text, dimension) if self._unit(dimension) else text

    def reactions(self) -> Table:
        reactions = self.response.reactions
        heads = {"Fx": self._heading("H →", FORCE), "Fy": self._heading("V ↑", FORCE)}
        if any(forces["M"] for forces in reactions.values()):
            heads["M"] = self._heading("M ↺" if self.write.anticlockwise else "M ↻", MOMENT)
        rows: list[list[Cell]] = []
        for joint, forces in reactions.items():
            names = (REACTION[key](joint) for key in forces)
            rows.append([joint, *self._cells(names, forces.values())][: 1 + len(heads)])
        return self.write.table(["Support", *heads.values()], rows)

    def tensions(self) -> Table:
        axial = self.response.axial
        cells = self._cells(map(TENSION, axial), axial.values())
        spans = self.response.statics.spans
        rows: list[list[Cell]] = []
        for (name, N), cell in zip(axial.items(), cells):
            if any(spans[name].free.along):
                rows += self._varying_tension(name, N, cell)
            else:
                rows.append([name, cell, _nature_in_table(N)])
        return Table(["Member", self._heading("Axial force", FORCE), ""], rows)

    def _varying_tension(self, name: str, tension: float, cell: Cell) -> list[list[Cell]]:
        """A load along a member makes it differ at the second end, which a hand method works."""
        first, second = self.frame.ends[name]
        near = _nature_in_table(tension)
        change = sum(self.response.statics.spans[name].free.along)
        far = _nature_in_table(self.response.clean(tension - change))
        line = self.sheet.get(FAR_TENSION(second)) if self.sheet is not None else None
        if line is not None:
            return [
                [f"{name}, at {first.joint}", cell, near],
                [f"{name}, at {second.joint}", line, far],
            ]
        if near == far:
            return [[name, cell, f"{near}, at {first.joint}"]]
        return [[name, cell, f"{near} at {first.joint}, and {far} at {second.joint}"]]

    def _end_names(self, member: str) -> Iterator[Name]:
        yield from map(END_MOMENT, self.frame.ends[member])

    def end_moments(self) -> Table:
        rows: list[list[Cell]] = []
        for name, moments in self.response.end_moments.items():
            if not self.frame.members[name].bar:
                rows.append([name, *self._cells(self._end_names(name), moments.values())])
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
                M1, M2 = response.end_moments[name].values()
                low, high, changes = span.peaks(M1, M2, noise)
                origin = span.member.start
                if is_leftward(*self.frame.direction(span.member)):
                    origin = span.member.end
                    low, high = (
                        one._replace(value=-one.value, x=span.L - one.x) for one in (high, low)
                    )
                    changes = [span.L - x for x in reversed(changes)]
                row: list[Cell] = [name if name.startswith(origin) else f"{name}, from {origin}"]
                row += (high.value, high.x) if high.value > noise else (None, None)
                row += (low.value, low.x) if low.value < -noise else (None, None)
                rows.append([*row, ", ".join(map(num, changes)) or None])
        heads = ["Member", "Greatest sagging", "at x", "Greatest hogging", "at x"]
        moment, length = map(self._unit, (MOMENT, LENGTH))
        caption = f"The peaks of the diagram, in {moment} and {length or self.frame.units.length}:"
        if not moment:
            caption = "The peaks of the diagram, at the samples:"
        return Table([*heads, "Contraflexure at x"], rows, caption)

    def movements(self) -> Table:
        heads = {"dx": "dx →", "dy": "dy ↑"}
        if self.frame.rigid_joints:
            heads["rotation"] = "rotation ↻"
        rows: list[list[Cell]] = []
        for joint, moves in self.response.displacements.items():
            names = (DISPLACEMENT[key](joint) for key in moves)
            rows.append([joint, *self._cells(names, moves.values())])
            if len(moves) < len(heads):
                rows[-1].append(None)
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


def _nature_in_table(tension: float) -> str:
    return nature(tension) or "no force"
