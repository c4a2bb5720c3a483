"""What every method gives: its lines, and the structure's response."""

from functools import cached_property
from typing import NamedTuple

from asa_core.lines.names import Name
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.direct import solve_frame
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.results import named_results
from asa_core.model.frame import Frame


class Value(NamedTuple):
    """A line or a result. The marker takes its scale from the `headline` ones."""

    name: Name
    value: float
    headline: bool


class Calculation:
    """One problem, solved by one method. A subclass works it out as it is made."""

    sheet: Sheet
    response: FrameResponse | ArchResponse
    unknowns = 0
    cycles: int | None = None
    converged = True
    anticlockwise = False
    approximate = False
    _complete = False

    def go_further(self) -> None:
        """Write the lines on which the response does not rest, such as the greatest moments."""

    def complete(self) -> None:
        if not self._complete:
            self._complete = True
            self.go_further()

    def write_unshown(self) -> None:
        """Write the lines that are too many to show, but have paths."""

    @cached_property
    def lines(self) -> list[Line]:
        self.complete()
        self.write_unshown()
        return list(self.sheet)

    @cached_property
    def by_path(self) -> dict[str, Line]:
        return {line.name.key: line for line in self.lines}

    @cached_property
    def figures(self) -> dict[str, Value]:
        """Every line by its key, and then any result that the working does not derive."""
        found = {
            path: Value(line.name, line.value, line.name.quantity.headline)
            for path, line in self.by_path.items()
        }
        for name, value in named_results(self.response):
            line = self.sheet.get(name)
            found[name.key] = Value(name, value if line is None else line.value, True)
        return found

    def values(self) -> dict[str, float]:
        return {key: figure.value for key, figure in self.figures.items()}


class Direct(Calculation):
    """The results with no hand working, and so with no lines."""

    response: FrameResponse

    def __init__(self, sheet: Sheet, frame: Frame) -> None:
        self.sheet = sheet
        self.response = solve_frame(frame)
        self.unknowns = self.response.statics.width + self.response.statics.height
