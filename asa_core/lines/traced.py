"""Text that remembers which number it shows, so that a live view can say where that came from."""

from typing import Self

from asa_core.lines.expression import Expr


class Traced(str):
    source: Expr

    def __new__(cls, text: str, source: Expr) -> Self:
        traced = super().__new__(cls, text)
        traced.source = source
        return traced

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """A copy is plain text."""
        return str, (str(self),)


def source_of(cell: object) -> object:
    """The number behind a traced text. Anything else stands for itself."""
    return cell.source if isinstance(cell, Traced) else cell
