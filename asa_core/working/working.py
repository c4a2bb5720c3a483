"""Steps that show themselves, in a notebook or a terminal."""

from collections.abc import Iterable, Iterator, Sequence
from typing import overload

from asa_core.errors import InputError, listing
from asa_core.notation import plain
from asa_core.working.html import steps_html, styled
from asa_core.working.steps import Step
from asa_core.working.text import steps_text


class _NoSuchStep(InputError, IndexError):
    """An IndexError too, as the end of any sequence is."""


class Working(Sequence[Step]):
    """A sequence of steps. Index it by position, or by words from the titles wanted."""

    def __init__(self, steps: Iterable[Step], numbered: bool = True) -> None:
        self._steps = list(steps)
        self._first = 1 if numbered and len(self._steps) > 1 else None

    def __len__(self) -> int:
        return len(self._steps)

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps)

    @overload
    def __getitem__(self, key: int) -> Step: ...
    @overload
    def __getitem__(self, key: slice | str | tuple[str, ...]) -> "Working": ...
    def __getitem__(self, key: int | slice | str | tuple[str, ...]) -> "Step | Working":
        if isinstance(key, int) and -len(self) <= key < len(self):
            return self._steps[key]
        if isinstance(key, slice):
            return Working(self._steps[key], numbered=False)
        if isinstance(key, int):
            raise _NoSuchStep(f"There is no step {key}. They are numbered 0 to {len(self) - 1}.")
        wanted = [str(words).lower() for words in (key if isinstance(key, tuple | list) else [key])]
        found = {step for words in wanted for step in self._titled(words)}
        return Working((step for step in self if step in found), numbered=False)

    def _titled(self, words: str) -> list[Step]:
        titles = [plain(step.title).lower() for step in self]
        found = [step for step, title in zip(self, titles) if words in title]
        found = found or [step for step in self if words in plain(step.known_as).lower()]
        if not found:
            raise InputError(
                f"No step's title holds '{words}'. They are: {listing(titles, most=30)}."
            )
        return found

    def __repr__(self) -> str:
        return steps_text(self._steps, self._first)

    def _repr_html_(self) -> str:
        return styled(steps_html(self._steps, self._first))
