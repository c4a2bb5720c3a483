"""What every method returns."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from asa_core.drawing.figures import Response
from asa_core.working.steps import Step


def _flattened(data: Any, path: str = "") -> Iterator[tuple[str, float]]:
    """Every number in nested results, with its dotted path."""
    if isinstance(data, Mapping | list):
        for key, value in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from _flattened(value, f"{path}.{key}" if path else str(key))
    else:
        yield path, data


@dataclass(frozen=True)
class Outcome:
    """An answer, with the record of how it was reached.

    `steps` is called only when the working is shown. `facts` gives the intermediate figures by
    path, in the order in which they are found. `frames` are the stills of a step-by-step player.
    """

    response: Response
    steps: Callable[[], Iterable[Step]]
    unknowns: int = 0
    facts: Callable[[], Mapping[str, float]] = dict
    cycles: int | None = None
    converged: bool = True
    frames: Callable[[], Sequence[Callable[[], Step]]] = list

    def values(self) -> dict[str, float]:
        """The facts and then the results, by path."""
        return {**self.facts(), **dict(_flattened(self.response.results()))}
