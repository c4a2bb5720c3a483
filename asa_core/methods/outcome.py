"""What every method returns."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from asa_core.drawing.figures import Response
from asa_core.working.steps import Step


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
    frames: Callable[[], Sequence[Callable[[], Step]]] = field(default=list)
