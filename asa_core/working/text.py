"""The working as plain text."""

import textwrap
from collections.abc import Sequence

from asa_core.notation import plain
from asa_core.working.steps import Block, Equation, Matrix, Note, Step, Table

_WIDTH = 100


def _table(table: Table) -> list[str]:
    cells = [
        [plain(table.cell_text(cell)) for cell in row] for row in [table.columns, *table.cells]
    ]
    if table.groups:
        cells.insert(
            0, [plain(name) if k == 0 else "" for name, count in table.groups for k in range(count)]
        )
    widths = [max(map(len, column)) for column in zip(*cells)]
    lines = [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in cells
    ]
    rule = "-" * (sum(widths) + 2 * len(widths) - 2)
    if table.has_total:
        lines.insert(-1, rule)
    lines.insert(2 if table.groups else 1, rule)
    return [plain(table.caption), *lines] if table.caption else lines


def _lines(block: Block) -> list[str]:
    if isinstance(block, Note):
        return textwrap.wrap(
            plain(block.text), _WIDTH, break_long_words=False, break_on_hyphens=False
        )
    if isinstance(block, Equation):
        why = f"   ({plain(block.why)})" if block.why else ""
        rows = block.wrapped()
        if block.result:
            rows[-1].append(block.result)
        return ["  " + "\n      = ".join(plain(" = ".join(row)) for row in rows) + why]
    if isinstance(block, Table):
        return ["", *_table(block), ""]
    if isinstance(block, Matrix):
        if not block.is_large:
            return _lines(block.as_table())
        pattern = ["".join("x" if value else "." for value in row) for row in block.values.tolist()]
        return [plain(block.summary), *(pattern if block.values.shape[1] <= _WIDTH else [])]
    return [f"[Figure: {plain(block.caption)}]"]


def steps_text(steps: Sequence[Step], first: int | None = 1) -> str:
    """The steps, numbered from `first` unless that is None."""
    lines: list[str] = []
    for count, step in enumerate(steps, first or 0):
        title = plain(f"{count}. {step.title}" if first else step.title)
        lines += ["", title, "=" * len(title)]
        for block in step.blocks:
            lines += _lines(block)
    kept = [line for line, before in zip(lines, ["", *lines]) if line or before]
    return "\n".join(kept).rstrip()
