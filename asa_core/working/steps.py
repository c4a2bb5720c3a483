"""Steps, and the five kinds of block that they hold. Text uses the marks of `notation`."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any, Self

import numpy as np

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.panel import Panel
from asa_core.drawing.patterns import pattern_panel
from asa_core.lines.expression import Expr
from asa_core.lines.names import RATIO
from asa_core.lines.sheet import Line, figures_of
from asa_core.notation import WITHOUT_POWER, fixed, num, plain, rounded
from asa_core.working.typeset import dimension_of

Cell = str | float | Expr | None
_ROW_WIDTH = 88
_LONGHAND = (1e-6, 1e9)
"""The sizes that a table may write out in full, to match their neighbours."""
PATTERN_FROM = 13
"""A matrix with this many rows or columns is shown as a pattern, not as numbers."""


def _is_within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] <= abs(value) < limits[1]


def shown_value(expr: Expr, anticlockwise: bool) -> float:
    """A value in the reader's sign convention."""
    if anticlockwise and dimension_of(expr).clockwise:
        return 0.0 - expr.value
    return expr.value


def with_unit(number: str, unit: str, space: str = " ") -> str:
    """A common EI is a factor, and so goes without a 1 and vanishes with a 0.

    >>> with_unit("2", "kN"), with_unit("2", "/EI"), with_unit("−1", "EI"), with_unit("0", "EI")
    ('2 kN', '2/EI', '−EI', '0')
    """
    if number == "0" and unit.startswith(("/", "°", "EI", "EA")):
        return number
    if number.removeprefix("−") == "1" and unit in ("EI", "EA"):
        return number.removesuffix("1") + unit
    return number + unit if unit.startswith(("/", "°")) else f"{number}{space}{unit}".strip()


@dataclass(frozen=True)
class Note:
    """A sentence or two of explanation."""

    text: str

    def to_dict(self) -> dict[str, Any]:
        return {"type": "note", "text": plain(self.text)}


class Equation:
    """A chain of equal things: symbol = formula = numbers put in = value, with a remark.

    An `exact` text stands in the value's place, and may have its `decimal` after it. `source` is
    the line or expression whose value it is.
    """

    def __init__(
        self,
        *parts: str,
        value: float | None = None,
        unit: str = "",
        why: str = "",
        exact: str = "",
        decimal: bool = False,
        source: Expr | None = None,
    ) -> None:
        self.source = source
        self.value = None if value is None else float(value) + 0.0
        self.unit = unit
        self.why = why
        self.exact = exact
        self._parts = [part for part in parts if part]
        self._number = exact or ("" if value is None else num(value, figures_of(source)))
        self._decimal = f" ≈ {num(value)}" if decimal and value else ""

    @property
    def parts(self) -> list[str]:
        """The chain before the value, without links that only repeat their neighbour."""
        symbol, *chain = self._parts
        if self.exact:
            kept = {_squeezed(part): part for part in reversed(chain)}
            kept.pop(_squeezed(self.exact), None)
            return list(dict.fromkeys([symbol, *(one for one in chain if one in kept.values())]))
        result = self.result
        repeats = (self._number, result, result.replace(" ", ""), f"({self._number}){self.unit}")
        shown = {symbol: symbol}
        for part in chain:
            text = plain(part)
            if self.value is None or text not in repeats:
                shown.setdefault(symbol if part == symbol else text, part)
        return list(shown.values())

    @property
    def result(self) -> str:
        if self.value is None:
            return ""
        return with_unit(self._number + self._decimal, self.unit)

    def opening_with(self, formula: str) -> Self:
        """Put a formula straight after the symbol."""
        self._parts[1:1] = [formula] if formula else []
        return self

    def approximately(self) -> Self:
        """Say that the formula only stands in for the symbol."""
        self._parts[:2] = [" ≈ ".join(self._parts[:2])]
        return self

    def called(self, symbol: str) -> Self:
        """Use another symbol, where the line's own already means something else."""
        self._parts[0] = symbol
        return self

    def wrapped(self) -> list[list[str]]:
        """The same parts in rows, so that a long chain goes down the page."""
        symbol, *chain = self.parts
        rows = [[symbol]]
        width = len(symbol)
        for part in chain:
            if width + len(part) > _ROW_WIDTH and width > _ROW_WIDTH / 4 < len(part):
                rows.append([])
                width = 0
            rows[-1].append(part)
            width += len(part) + 3
        return rows

    def to_dict(self) -> dict[str, Any]:
        chain = " = ".join(filter(None, [*self.parts, self.result]))
        data = {"type": "equation", "text": plain(chain), "symbol": plain(self._parts[0])}
        if self.exact:
            data["exact"] = plain(self.exact)
        return data | {"value": self.value, "unit": self.unit, "why": plain(self.why)}


def _squeezed(markup: str) -> str:
    return re.sub(r"[ ()]|×(?! \d)", "", plain(markup))


@dataclass(frozen=True)
class Table:
    """Rows under headings. `groups` are headings over runs of columns, as joints over ends.

    The `cells` of a hand method's table are its lines. `rows` has their numbers, as shown.
    """

    columns: Sequence[str]
    cells: Sequence[Sequence[Cell]]
    caption: str = ""
    groups: Sequence[tuple[str, int]] = ()
    decimals: int | None = None
    has_total: bool = False
    marked: Collection[tuple[int, int]] = ()
    anticlockwise: bool = False
    texts: Mapping[Cell, str] = field(default_factory=dict)
    """The exact text of each cell that has one."""

    @property
    def rows(self) -> list[list[str | float | None]]:
        return [[self._shown(cell) for cell in row] for row in self.cells]

    def _decimals(self, cell: Cell) -> int | None:
        """A factor keeps its figures in a table of moments."""
        if self.decimals is None or (isinstance(cell, Line) and cell.name.dimension == RATIO):
            return None
        return self.decimals

    def _shown(self, cell: Cell) -> str | float | None:
        if cell is None or isinstance(cell, str):
            return cell
        if not isinstance(cell, Expr):
            return float(cell) + 0.0
        value = shown_value(cell, self.anticlockwise)
        decimals = self._decimals(cell)
        return value if decimals is None else rounded(value, decimals)

    def _as_data(self, cell: Cell) -> str | float | None:
        return plain(cell) if isinstance(cell, str) else self._shown(cell)

    def cell_text(self, cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return cell or ""
        if self.texts and cell in self.texts:
            return self.texts[cell]
        value = shown_value(cell, self.anticlockwise) if isinstance(cell, Expr) else cell
        decimals = self._decimals(cell)
        if decimals is not None:
            return fixed(value, decimals)
        if value and not _is_within(value, WITHOUT_POWER) and self._is_longhand:
            return num(value, figures_of(cell), _LONGHAND)
        return num(value, figures_of(cell))

    @cached_property
    def _is_longhand(self) -> bool:
        """Whether no figure has a power of ten, so that one is not set beside plain decimals."""
        values = [one for row in self.rows for one in row if isinstance(one, float) and one]
        small = [value for value in values if abs(value) < 100 * WITHOUT_POWER[0]]
        large = [value for value in values if abs(value) >= WITHOUT_POWER[1] / 100]
        is_mixed = any(_is_within(value, WITHOUT_POWER) for value in (*small, *large))
        return is_mixed and all(_is_within(value, _LONGHAND) for value in values)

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
                    cells=[[row[j] for j in kept] for row in self.cells],
                    caption="Continued:" if parts else self.caption,
                    groups=[(name, len(list(run))) for name, run in runs],
                    marked=(),
                )
            )
        return parts

    def to_dict(self) -> dict[str, Any]:
        rows = [  # most cells are floats, and are spared a call
            [cell + 0.0 if type(cell) is float else self._as_data(cell) for cell in row]
            for row in self.cells
        ]
        data: dict[str, Any] = {
            "type": "table",
            "caption": plain(self.caption),
            "decimals": self.decimals,
        }
        if self.texts:
            data["exact"] = [[plain(self.cell_text(cell)) for cell in row] for row in self.cells]
        groups = [{"name": plain(name), "columns": count} for name, count in self.groups]
        return data | {"groups": groups, "columns": list(map(plain, self.columns)), "rows": rows}


@dataclass(frozen=True)
class Matrix:
    """name = [entries] × factor, with its rows and columns labelled."""

    name: str
    entries: Mapping[tuple[int, int], Expr]
    rows: Sequence[str]
    columns: Sequence[str]
    factor: str = ""
    marked: Collection[tuple[int, int]] = ()
    texts: Mapping[Cell, str] = field(default_factory=dict)
    whole: np.ndarray | None = None
    """All of a large matrix, of which only some entries were worked."""

    @cached_property
    def values(self) -> np.ndarray:
        if self.whole is not None:
            return self.whole
        values = np.zeros((len(self.rows), len(self.columns)))
        for place, entry in self.entries.items():
            values[place] = entry.value
        return values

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
        rows: list[list[Cell]] = [
            [label, *(self.entries.get((i, j), 0.0) for j in range(len(self.columns)))]
            for i, label in enumerate(self.rows)
        ]
        caption = f"{self.name} = {self.factor} ×" if self.factor else f"{self.name} ="
        marked = {(i, j + 1) for i, j in self.marked}
        return Table(["", *self.columns], rows, caption, marked=marked, texts=self.texts)

    def to_dict(self) -> dict[str, Any]:
        labels = {"rows": list(map(plain, self.rows)), "columns": list(map(plain, self.columns))}
        data = {"type": "matrix", "name": plain(self.name), "factor": plain(self.factor)}
        if self.texts:
            labels["exact"] = [row[1:] for row in self.as_table().to_dict()["exact"]]
        return data | labels | {"values": (self.values + 0.0).tolist()}


@dataclass(frozen=True)
class Sketch:
    """A figure within the working. It is drawn only when it is shown."""

    caption: str
    panels: Callable[[], Sequence[Panel]]
    holds_working: bool = False
    """Whether the calculation itself is set out on it."""

    def drawing(self) -> Drawing:
        return Drawing(self.panels())

    def to_dict(self) -> dict[str, Any]:
        return {"type": "sketch", "caption": plain(self.caption)}


Block = Note | Equation | Table | Matrix | Sketch


class Step:
    """A titled part of the working. A bare string is a note, and None is left out.

    Stored notebooks pick steps by title, so a step may also be `known_as` another.
    """

    def __init__(self, title: str, *blocks: Block | str | None, known_as: str = "") -> None:
        self.title = title
        self.known_as = known_as
        self.blocks = [Note(b) if isinstance(b, str) else b for b in blocks if b]

    def holding(self, *blocks: Block | str | None) -> "Step":
        """The same step, with other blocks."""
        return Step(self.title, *blocks, known_as=self.known_as)

    def __repr__(self) -> str:
        return f"<step {plain(self.title)!r}: take a slice, such as steps[:1], to see it>"

    def to_dict(self) -> dict[str, Any]:
        return {"title": plain(self.title), "blocks": [block.to_dict() for block in self.blocks]}
