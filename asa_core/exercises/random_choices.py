"""Seeded choices that are the same on every machine."""

import hashlib
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


class RandomChoices:
    """Draws come from a hash, because `random` does not promise its choices across versions."""

    def __init__(self, *seed: object) -> None:
        self._seed = "/".join(map(str, seed))
        self._draws = 0

    def pick(self, choices: Sequence[T]) -> T:
        self._draws += 1
        digest = hashlib.sha256(f"{self._seed}/{self._draws}".encode()).digest()
        return choices[int.from_bytes(digest[:8], "big") % len(choices)]

    def between(self, low: int, high: int, step: int = 1) -> int:
        """A round number, with both limits included."""
        return self.pick(range(low, high + 1, step))
