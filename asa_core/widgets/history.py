"""Undo and redo, of whole texts."""

from collections.abc import Sequence

_DEPTH = 200


class History:
    """A run of changes from one source, such as the keys of one spell of typing, is one step."""

    def __init__(self, text: str, earlier: Sequence[str] = ()) -> None:
        self.text = text
        self.earlier = list(earlier)
        self.later: list[str] = []
        self._source: object = None

    def change(self, text: str, source: object = None) -> None:
        if text == self.text:
            return
        if source is None or source != self._source:
            self.earlier = [*self.earlier, self.text][-_DEPTH:]
        self.text = text
        self.later = []
        self._source = source

    def undo(self) -> None:
        self._move(self.earlier, self.later)

    def redo(self) -> None:
        self._move(self.later, self.earlier)

    def _move(self, source: list[str], target: list[str]) -> None:
        if source:
            target.append(self.text)
            self.text = source.pop()
            self._source = None
