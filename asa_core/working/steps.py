"""Steps, and the five kinds of block that they hold. Text uses the marks of `notation`."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.panel import Panel
from asa_core.drawing.patterns import pattern_panel
from asa_core.notation import fixed, num, plain, rounded

Cell = str | float | None
PATTERN_FROM = 13
"""A matrix with this many rows or columns is shown as a pattern, not as numbers."""


@dataclass(frozen=True)
class Note:
    """A sentence or two of explanation."""

    text: str

    def to_dict(self) -> dict[str, Any]:
        return {"type": "note", "text": plain(self.text)}


class Equation:
    """A chain of equal things: symbol = formula = numbers put in = value, with a remark."""

    def __init__(
        self, *parts: str, value: float | None = None, unit: str = "", why: str = ""
    ) -> None:
        self.value = None if value is None else float(value) + 0.0
        self.unit, self.why = unit, why
        self._parts, self._number = parts, "" if value is None else num(value)

    @property
    def parts(self) -> list[str]:
        """The chain before the value, without links that only repeat their neighbour."""
        after = [*self._parts[1:], self._number]
        return [part for part, following in zip(self._parts, after) if part and part != following]

    @property
    def result(self) -> str:
        if self.value is None:
            return ""
        if self.unit.startswith("/"):
            return self._number + self.unit * bool(self.value)
        return f"{self._number} {self.unit}".strip()

    def to_dict(self) -> dict[str, Any]:
        chain = " = ".join(filter(None, [*self.parts, self.result]))
        data = {"type": "equation", "text": plain(chain), "symbol": plain(self._parts[0])}
        return data | {"value": self.value, "unit": self.unit, "why": plain(self.why)}


@dataclass(frozen=True)
class Table:
    """Rows under headings. `groups` are headings over runs of columns, as joints over ends."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    groups: Sequence[tuple[str, int]] = ()
    decimals: int | None = None
    has_total: bool = False
    marked: Collection[tuple[int, int]] = ()

    def cell_text(self, cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return cell or ""
        return num(cell) if self.decimals is None else fixed(cell, self.decimals)

    def for_paper(self, most: int = 9) -> list["Table"]:
        """The table in parts narrow enough for a page, each repeating the first column."""
        owners = [name for name, count in self.groups for _ in range(count)]
        count = -(-(len(self.columns) - 1) // most)
        parts: list[Table] = []
        for part in np.array_split(np.arange(1, len(self.columns)), max(count, 1)):
            kept = [0, *part.tolist()]
            runs = groupby(owners[j] for j in kept) if owners else ()
            parts.append(
                replace(
                    self,
                    columns=[self.columns[j] for j in kept],
                    rows=[[row[j] for j in kept] for row in self.rows],
                    caption="Continued:" if parts else self.caption,
                    groups=[(name, len(list(run))) for name, run in runs],
                    marked=(),
                )
            )
        return parts

    def to_dict(self) -> dict[str, Any]:
        rows = [
            [plain(c) if isinstance(c, str) else c if c is None else float(c) + 0.0 for c in row]
            for row in self.rows
        ]
        data = {"type": "table", "caption": plain(self.caption), "decimals": self.decimals}
        groups = [{"name": plain(name), "columns": count} for name, count in self.groups]
        return data | {"groups": groups, "columns": list(map(plain, self.columns)), "rows": rows}


@dataclass(frozen=True)
class Matrix:
    """name = [values] × factor, with its rows and columns labelled."""

    name: str
    values: np.ndarray
    rows: Sequence[str]
    columns: Sequence[str]
    factor: str = ""
    marked: Collection[tuple[int, int]] = ()

    @property
    def is_large(self) -> bool:
        return max(self.values.shape) >= PATTERN_FROM

    @property
    def summary(self) -> str:
        height, width = self.values.shape
        return (
            f"{self.name}: {height} × {width}, with {np.count_nonzero(self.values)} entries that "
            "are not zero"
        )

    def drawing(self) -> Drawing:
        return Drawing([pattern_panel(self.summary, self.values, self.marked)])

    def as_table(self) -> Table:
        rows = [[label, *row] for label, row in zip(self.rows, self.values.tolist())]
        caption = f"{self.name} =" + f" {self.factor} ×" * bool(self.factor)
        return Table(
            ["", *self.columns], rows, caption, marked={(i, j + 1) for i, j in self.marked}
        )

    def to_dict(self) -> dict[str, Any]:
        labels = {"rows": list(map(plain, self.rows)), "columns": list(map(plain, self.columns))}
        data = {"type": "matrix", "name": plain(self.name), "factor": plain(self.factor)}
        return data | labels | {"values": (self.values + 0.0).tolist()}


@dataclass(frozen=True)
class Sketch:
    """A figure within the working. It is drawn only when it is shown."""

    caption: str
    panels: Callable[[], Sequence[Panel]]

    def drawing(self) -> Drawing:
        return Drawing(self.panels())

    def to_dict(self) -> dict[str, Any]:
        return {"type": "sketch", "caption": plain(self.caption)}


Block = Note | Equation | Table | Matrix | Sketch


class Step:
    """A titled part of the working. A bare string is a note, and None is left out."""

    def __init__(self, title: str, *blocks: Block | str | None) -> None:
        self.title = title
        self.blocks = [Note(b) if isinstance(b, str) else b for b in blocks if b]

    def __repr__(self) -> str:
        return f"<step {plain(self.title)!r}: take a slice, such as steps[:1], to see it>"

    def to_dict(self) -> dict[str, Any]:
        return {"title": plain(self.title), "blocks": [block.to_dict() for block in self.blocks]}


def adding_up(
    rows: Sequence[Sequence[Cell]],
    totals: Sequence[float],
    decimals: int,
    *,
    rest: str = "Rounding",
    total: str = "Total",
) -> list[list[Cell]]:
    """Round a table's rows and add its totals, with one line for whatever the rows leave out.

    The printed columns then add up exactly to the printed totals.
    """
    shown: list[list[Any]] = [
        [c if c is None or isinstance(c, str) else rounded(c, decimals) for c in row]
        for row in rows
    ]
    sums = [rounded(value, decimals) for value in totals]
    left = [
        rounded(value - sum(row[j] or 0.0 for row in shown), decimals) or None
        for j, value in enumerate(sums, 1)
    ]
    return [*shown, *([[rest, *left]] if any(left) else []), [total, *sums]]
