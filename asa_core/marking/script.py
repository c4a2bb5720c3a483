"""A student's script: their figures, set against one way of working the problem."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

from asa_core.lines.names import FLEXURAL, Name
from asa_core.lines.sheet import Line
from asa_core.marking.answers import Answer
from asa_core.marking.carrying import Outcome, Written, carried_forward
from asa_core.marking.tolerance import Tolerance
from asa_core.methods.calculation import Calculation
from asa_core.methods.choices import SAME_NAME

RIGHT = "right"
CARRIED = "carried"
WRONG = "wrong"
_MOST_TRIED = 4
_WHOLE_SCRIPT = 12


class Judgement(NamedTuple):
    """`own` is what the student's earlier figures give, and it `follows` if theirs is that."""

    verdict: str
    expected: float
    own: float
    follows: bool


@dataclass(frozen=True)
class Script:
    """The `answers` are clockwise positive, unless the student has `turned` the signs unsaid.

    They may also have made their stiffnesses so many times ours (`scale`), have `renamed` some
    lines, or have `chosen` a free figure without writing it. `results` are the model answer's,
    and `typed` the answers before any change of sign.
    """

    solved: Calculation
    answers: Mapping[str, Answer]
    tolerance: Tolerance
    results: Mapping[str, float]
    typed: Mapping[str, float]
    left_out: Callable[[Name], bool] | None = None
    turned: bool = False
    scale: float = 1.0
    renamed: Mapping[str, str] = field(default_factory=dict)
    chosen: Mapping[Line, float] = field(default_factory=dict)

    def line_of(self, path: str) -> Line | None:
        return self.solved.by_path.get(self.renamed.get(path, path))

    def factor(self, path: str) -> float:
        """What turns the student's figure into ours."""
        name = self.solved.figures[path].name
        sign = -1 if self.turned and name.dimension.clockwise else 1
        return sign / self.scale if name.quantity.relative else sign

    @cached_property
    def written(self) -> dict[str, Written]:
        found = {}
        for path, typed in self.answers.items():
            value, step = typed.times(self.factor(path))
            found[path] = Written(float(value), self.tolerance.rounding(path, step))
        return found

    @cached_property
    def _paths(self) -> dict[Line, str]:
        return {line: path for path in self.answers if (line := self.line_of(path)) is not None}

    @cached_property
    def _choices(self) -> dict[Line, Written]:
        """What the student has chosen freely, and the blank lines that they have left out."""
        found = {line: Written(value, 0.0) for line, value in self.chosen.items()}
        for line in self.solved.lines if self.left_out else ():
            if self.left_out and self.left_out(line.name) and line not in self._paths:
                found[line] = Written(0.0, 0.0)
        for line, path in self._paths.items():
            if line.kind == "chosen" and self.written[path].value:
                found[line] = Written(self.written[path].value, 0.0)
        return found

    def _near(self, path: str, value: float, doubt: float = 0.0, sharply: bool = False) -> bool:
        """A figure that comes straight from written ones gets no floor, however small it is."""
        given, rounding = self.written[path]
        share = (self.tolerance.fraction + 1e-12) * abs(value)
        allowed = max(share, rounding + 2 * doubt + share / 3, self.tolerance.noise(path))
        if not sharply:
            allowed = max(allowed, self.tolerance.allowed(path, value))
        return abs(given - value) <= allowed

    @cached_property
    def _digits(self) -> int:
        """The figures to which a whole script is worked. A few answers alone do not show that."""
        if len(self.answers) < max(_WHOLE_SCRIPT, len(self.solved.lines) / 5):
            return 0
        counts = sorted(one.digits for one in self.answers.values())
        return max(counts[len(counts) * 9 // 10], 3)

    def carried(self) -> AbstractContextManager[dict[Line, Outcome]]:
        written = {line: self.written[path] for line, path in self._paths.items()}
        return carried_forward(
            self.solved.lines,
            self._choices | written,
            lambda line, value: line not in self._paths or self._near(self._paths[line], value),
            self._digits,
        )

    @cached_property
    def _expected(self) -> dict[str, float]:
        """The right figures, for the student's choices."""
        lines = self.solved.lines if self._choices else []
        with carried_forward(lines, self._choices, lambda *_: True):
            return {
                path: self.solved.figures[path].value if line is None else line.value
                for path in self.answers
                for line in [self.line_of(path)]
            }

    def _judge(self, path: str, outcome: Outcome | None) -> Judgement:
        expected = self._expected[path]
        if self.solved.figures[path].headline and path not in self.renamed:
            expected = self.results.get(path, expected)
        line = self.line_of(path)
        if outcome is None or (line is not None and line.kind == "chosen"):
            outcome = Outcome(expected)
        sharply = outcome.direct and not self.solved.figures[path].headline
        follows = self._near(path, outcome.value, outcome.doubt, sharply)
        verdict = CARRIED if follows else WRONG
        # Rounding builds up from line to line, and a minor line is not marked down for that.
        drift = (
            self.written[path].rounding
            if follows and not self.solved.figures[path].headline
            else 0.0
        )
        if self._near(path, expected, 2 * drift, sharply and not follows):
            reversed_sign = self.factor(path) < 0 and not self._near(path, -expected)
            verdict = CARRIED if reversed_sign else RIGHT
        return Judgement(verdict, expected, outcome.value, follows)

    @cached_property
    def judgements(self) -> dict[str, Judgement]:
        """In the order of the working."""
        with self.carried() as outcomes:
            by_path = {path: outcomes[line] for line, path in self._paths.items()}
        paths = (path for path in self.solved.figures if path in self.answers)
        return {path: self._judge(path, by_path.get(path)) for path in paths}

    @cached_property
    def wrong(self) -> list[str]:
        return [path for path, one in self.judgements.items() if one.verdict == WRONG]

    def drift(self, path: str) -> float:
        """The share by which a figure misses what it should come to, if that is not rounding."""
        given, rounding = self.written[path]
        own = self.judgements[path].own
        return abs(given / own - 1) if own and abs(given - own) > 4 * rounding else 0.0

    def is_better_than(self, other: "Script", evidence: int = 1) -> bool:
        """Whether it has more of the student's lines, or else blames fewer and explains more.

        Unless it then blames none, it must explain so many more.
        """
        if len(self.answers) != len(other.answers):
            return len(self.answers) > len(other.answers)
        ours, theirs = (sum(one.follows for one in s.judgements.values()) for s in (self, other))
        return len(self.wrong) < len(other.wrong) and ours - theirs >= (
            evidence if self.wrong else 1
        )

    def _renamings(self) -> Iterator["Script"]:
        names = {path: self.solved.figures[path].name for path in self.answers}
        others = {
            path: name._replace(quantity=SAME_NAME[name.quantity]).key
            for path, name in names.items()
            if name.quantity in SAME_NAME
        }
        if others and self.solved.by_path.keys() >= set(others.values()):
            yield replace(self, renamed=others)

    def _turnings(self) -> Iterator["Script"]:
        """One reversed sign is a slip. It takes two to make a convention."""
        figures = self.solved.figures
        turning = [
            p
            for p, one in self.answers.items()
            if one.value and figures[p].name.dimension.clockwise
        ]
        if len(turning) > 1:
            yield replace(self, turned=True)

    def _ratios(self, paths: list[str]) -> list[float]:
        pairs = ((self.written[path].value, self.judgements[path].expected) for path in paths)
        return [given / right for given, right in pairs if given * right > 0]

    def _scalings(self) -> Iterator["Script"]:
        """Stiffnesses may be any multiple of ours, if two agree on it. One alone may be I/L."""
        paths = [path for path in self.answers if self.solved.figures[path].name.quantity.relative]
        if set(paths).isdisjoint(self.wrong):
            return
        rigidities = [
            1.0,
            *(one.value for one in self.solved.lines if one.name.dimension == FLEXURAL),
        ]
        usual = [
            share / EI
            for EI in list(dict.fromkeys(rigidities))[:_MOST_TRIED]
            for share in (1, 4, 0.25)
        ]
        ratios = self._ratios(paths)
        for ratio in ratios[:_MOST_TRIED]:
            fitting = [one for one in (*usual, *ratios) if abs(one - ratio) <= 0.02 * ratio]
            if len(fitting) > 1:
                yield replace(self, scale=fitting[0])

    def _sizings(self, free: Line) -> Iterator["Script"]:
        """A free figure that is not written is found from the first lines that rest on it."""
        with carried_forward(
            self.solved.lines, {free: Written(2 * free.value, 0.0)}, lambda *_: True
        ):
            doubled = {path: line.value for line, path in self._paths.items()}
        sizes = [
            free.value * self.written[path].value / line.value
            for line, path in self._paths.items()
            if path in self.wrong and line.value and math.isclose(doubled[path], 2 * line.value)
        ]
        for size in list(filter(None, sizes))[:_MOST_TRIED]:
            yield replace(self, chosen={**self.chosen, free: size})

    def best_reading(self) -> "Script":
        """With whichever conventions and unwritten choices explain the most."""
        best = self
        free = [
            one for one in self.solved.lines if one.name.quantity.free and one not in self._paths
        ]
        ways: list[Callable[[Script], Iterator[Script]]] = [
            Script._renamings,
            Script._turnings,
            Script._scalings,
        ]
        ways += [partial(Script._sizings, free=line) for line in free[:_MOST_TRIED]]
        for way in ways:
            for other in list(way(best)) if best.wrong else ():
                best = other if other.is_better_than(best) else best
        return best
