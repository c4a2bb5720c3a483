"""The working of a root that is found by trial."""

from collections.abc import Iterator, Mapping

import numpy as np

from asa_core.lines.calculus import sampled
from asa_core.lines.expression import Expr
from asa_core.lines.sheet import Line
from asa_core.notation import num
from asa_core.working.steps import Block, Cell, Note, Table
from asa_core.working.writer import Writer

_RULE = "x₂ − f₂(x₂ − x₁)/(f₂ − f₁)"


def trial_blocks(
    write: Writer, root: Line, function: str, why: str, parts: Mapping[str, Expr] | None = None
) -> Iterator[Block]:
    """The trials up to the first that prints as the root does, and then the root.

    `function` says what f is, and the table has a column for each of its `parts`.
    """
    parts = parts or {}
    trials = getattr(root, "trials", [])
    rows: list[list[Cell]] = []
    for count, (x, f) in enumerate(trials, 1):
        is_last = count > 2 and num(x) == num(root.value)
        place = np.array(root.value if is_last else x)
        cells = [float(sampled(part, place)) for part in parts.values()]
        if is_last:
            rows.append([str(count), root, *cells, "≈ 0"])
            break
        rows.append([str(count), x, *cells, f if count <= 2 else num(f, 4)])
    if len(rows) > 1 and any(not row[-1] for row in rows):
        rows = []  # a round number was the root itself
    if rows:
        yield Note(
            f"Write f for {function}, and try a round x on each side of its zero. From then on, "
            f"the last two trials give the next, x = {_RULE}."
        )
        yield Table(
            ["Trial", "x", *parts, "f"],
            rows,
            f"Between {num(trials[0][0])} and {num(trials[1][0])}:",
        )
    yield write.result(root, f"{why}: " + ("the trials settle here" if rows else "found by trial"))
