"""Which kinds of slip a student keeps making, and a problem on which to practise one."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from asa_core import limits
from asa_core.exercises.exercise import Exercise, MovingLoadExercise
from asa_core.exercises.setting import exercise, levels
from asa_core.marking.mistakes import MISTAKES
from asa_core.marking.slips import SlipFinder

RECURS_FROM = 2
_SEEDS_TRIED = 4
_WORDS = {
    "sign": "a sign was wrong",
    "unit": "millimetres and metres were mixed",
    "dropped-term": "a term was left out",
    "dropped-factor": "a factor was left out",
    "power": "a power was lost",
    "digits": "two digits were swapped",
    "neighbour": "a neighbour's value was used",
}


class Fault(NamedTuple):
    """A kind of slip, with the key of the quantity in which it was made; or a named mistake."""

    kind: str
    quantity: str = ""


class Offer(NamedTuple):
    kind: str
    words: str
    level: int
    seed: int


def exercises_fault(task: Exercise, fault: Fault) -> bool:
    """Whether that fault could be made on a problem, and would show."""
    if isinstance(task, MovingLoadExercise):
        return False
    if fault.kind in MISTAKES:
        return any(
            not task._tolerance.close(path, values[path], right)
            for values in MISTAKES[fault.kind].variants(task._attempt)
            for path, right in task.answers.items()
        )
    solved = task._solution._outcome
    finder = SlipFinder(solved.lines, lambda _: "")
    lines = (
        line for line in solved.lines if line.name.quantity.key == fault.quantity and line.value
    )
    return any(finder.can_make(line, fault.kind) for line in lines)


class SlipRecord:
    """`seen` holds, for each kind, the problems on which it was made, and its latest quantity."""

    def __init__(self, kept: Mapping[str, Any]) -> None:
        self.seen: dict[str, dict[str, Any]] = {}
        for kind, entry in kept.items():
            match entry:
                case {"problems": list(problems), "quantity": str(quantity)} if (
                    kind in _WORDS | MISTAKES
                ):
                    self.seen[kind] = {"problems": list(map(str, problems)), "quantity": quantity}

    def note(self, problem: str, faults: Iterable[Fault]) -> None:
        """A kind counts once for each problem, however often that is checked."""
        for kind, quantity in faults:
            entry = self.seen.setdefault(kind, {"problems": []})
            entry["quantity"] = quantity
            if problem not in entry["problems"]:
                entry["problems"].append(problem)

    def forgive(self, problem: str, task: Exercise) -> None:
        """A problem that could have drawn a recurring slip has been answered without it."""
        for kind in self.recurring():
            entry = self.seen[kind]
            if problem not in entry["problems"] and exercises_fault(
                task, Fault(kind, entry["quantity"])
            ):
                del self.seen[kind]

    def recurring(self) -> list[str]:
        """The commonest first."""
        counts = {kind: len(entry["problems"]) for kind, entry in self.seen.items()}
        return sorted((k for k in counts if counts[k] >= RECURS_FROM), key=lambda k: -counts[k])

    def offer(self, unit: str, level: int, seed: int, tried: Collection[str]) -> Offer | None:
        """A new problem, at the same level if that will serve."""
        for kind in self.recurring():
            entry = self.seen[kind]
            words = _WORDS.get(kind) or MISTAKES[kind].what
            for place in _untried(unit, level, seed, tried):
                if exercises_fault(exercise(unit, *place), Fault(kind, entry["quantity"])):
                    return Offer(kind, f"On {len(entry['problems'])} problems, {words}.", *place)
        return None


def problem_key(level: int, seed: int) -> str:
    return f"{level} {seed}"


def _untried(unit: str, level: int, seed: int, tried: Collection[str]) -> Iterator[tuple[int, int]]:
    for other in sorted(range(1, len(levels(unit)) + 1), key=lambda one: abs(one - level)):
        seeds = ((seed + step) % limits.SEED for step in range(1, len(tried) + _SEEDS_TRIED + 1))
        fresh = [one for one in seeds if problem_key(other, one) not in tried]
        yield from ((other, one) for one in fresh[:_SEEDS_TRIED])
