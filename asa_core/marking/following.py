"""Following a student's free choices: finding the way of working that their figures belong to."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from asa_core.errors import AsaError
from asa_core.lines.names import Name
from asa_core.marking.answers import read_answers, spellings
from asa_core.marking.script import Script
from asa_core.marking.tolerance import TOLERANCE, tolerance_for
from asa_core.methods import registry
from asa_core.methods.calculation import Calculation
from asa_core.methods.choices import Choice, free_choices
from asa_core.methods.results import named_results
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame

_MOST_LINES = 20_000
"""Other ways of working are tried until they have taken this many lines in all."""
_ROUNDS = 3


def sense(solved: Calculation, path: str) -> int:
    """−1 for a figure that the student has said is anticlockwise positive."""
    return -1 if solved.anticlockwise and solved.figures[path].name.dimension.clockwise else 1


def first_reading(
    solved: Calculation,
    answers: Mapping[str, object],
    fraction: float = TOLERANCE,
    results: Mapping[str, float] | None = None,
    left_out: Callable[[Name], bool] | None = None,
) -> Script:
    """The answers against one calculation. Any for which it has no path is passed over."""
    typed = read_answers(answers, solved.figures, solved.response.problem, strictly=False)
    clockwise = {path: one.times(sense(solved, path)) for path, one in typed.items()}
    values = {path: one.value for path, one in typed.items()}
    tolerance = tolerance_for(solved, fraction)
    return Script(solved, clockwise, tolerance, results or {}, values, left_out).best_reading()


class Followed(NamedTuple):
    """A script, and the choices under which it was read."""

    script: Script
    choices: Mapping[str, Choice]


class Follower:
    """`model` is the problem solved with the `options` that the student stated."""

    def __init__(
        self,
        problem: Frame | Arch,
        method: str,
        options: Mapping[str, Any],
        model: Calculation,
        answers: Mapping[str, object],
        fraction: float,
    ) -> None:
        self.problem = problem
        self.method = method
        self.options = options
        self.model = model
        self.answers = answers
        self.fraction = fraction
        self.results = {
            name.key: model.figures[name.key].value for name, _ in named_results(model.response)
        }

    def _read(self, solved: Calculation, choices: Mapping[str, Choice]) -> Followed:
        left_out = next((one.left_out for one in choices.values() if one.left_out), None)
        # Stopping early is no error, but the right figures are still those of the whole iteration.
        right = (
            self.model.values()
            if choices.keys() <= {"cycles", "ending"} and choices
            else self.results
        )
        script = first_reading(solved, self.answers, self.fraction, right, left_out)
        return Followed(script, choices)

    def request(self, choices: Mapping[str, Choice]) -> tuple[str, dict[str, Any]]:
        """The method and its options."""
        options = dict(self.options)
        for choice in choices.values():
            options |= choice.options
        return options.pop("method", self.method), options

    def _with(self, choices: Mapping[str, Choice]) -> Followed | None:
        try:
            solved = registry.run(self.problem, *self.request(choices))
        except AsaError:  # this way is not open on this problem
            return None
        return self._read(solved, choices)

    def _is_settled(self, script: Script) -> bool:
        return not script.wrong and self.answers.keys() <= spellings(script.solved.figures).keys()

    def _others(self, script: Script) -> Iterator[tuple[str, Choice]]:
        """A sweeping choice would have upset many lines of a long script."""
        slight = len(script.wrong) < 3 and len(script.answers) == len(self.answers) > 40
        for name, choices in free_choices(script.solved, list(map(str, self.answers))).items():
            is_open = name not in self.options and (name != "ending" or "cycles" in self.options)
            if is_open and not (slight and any(one.sweeping for one in choices)):
                yield from ((name, choice) for choice in choices)

    def best(self) -> Followed:
        """Change one choice at a time, for as long as that explains more."""
        best = self._read(self.model, {})
        size = len(self.model.lines) or 40 * len(self.results)
        tries = _MOST_LINES // size
        for _ in range(_ROUNDS):
            before = best
            for name, choice in self._others(best.script):
                if not tries or self._is_settled(best.script):
                    return best
                if best.choices.get(name) != choice:
                    tries -= 1
                    other = self._with({**best.choices, name: choice})
                    if other and other.script.is_better_than(best.script, choice.evidence):
                        best = other
            if best is before:
                break
        return best
