"""Short exact values for the labels of a solution's figure."""

from collections.abc import Callable, Iterator
from functools import cached_property

from asa_core.errors import AsaError
from asa_core.exact.answers import ExactAnswers, General
from asa_core.exact.field import Exact
from asa_core.exact.printing import printed
from asa_core.lines.expression import ZERO, Expr
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.methods.frames.free_bodies import EndForce, tension
from asa_core.notation import plain

_LONGEST = 20


def _places(solved: FrameCalculation, kind: str, name: str) -> Iterator[tuple[float, Expr]]:
    """Each place on a member at which a diagram may be labelled, with the value there."""
    member = solved.structure.members[name]
    forces = solved.closing.values
    first, second = member.ends
    if kind == "axial":
        yield 0.0, forces[tension(member, first)]
        yield member.L.value, forces[tension(member, second)]
        return
    if kind == "moment":
        yield 0.0, forces.get(EndForce("M", first), ZERO)
        yield member.L.value, -forces.get(EndForce("M", second), ZERO)
    else:
        yield 0.0, forces.get(EndForce("V", first), ZERO)
        yield member.L.value, -forces.get(EndForce("V", second), ZERO)
    for curve in solved.curves:
        if curve.member is member:
            function = curve.series if kind == "moment" else curve.series.derivative()
            for x in (*curve.portion.limits, *(place for place, _ in curve.peaks)):
                yield x.value, function.at(x)


class Labels:
    """A label comes from the exact value of its own quantity. A long one is None."""

    def __init__(self, answers: ExactAnswers) -> None:
        self.answers = answers

    def _text(self, find: Callable[[], Exact], signed: bool) -> str | None:
        try:
            value = find()
            text = printed(value if signed else abs(value)).text(True) if value.size <= 6 else ""
        except AsaError:
            return None
        return text if 0 < len(plain(text)) <= _LONGEST else None

    def short(self, path: str, signed: bool = True) -> str | None:
        return self._text(lambda: self.answers.value(path), signed)

    @cached_property
    def _source(self) -> General | None:
        try:
            return self.answers.source_of_forces()
        except AsaError:
            return None

    def along(self, kind: str, member: str, x: float, value: float, signed: bool) -> str | None:
        source = self._source
        if source is None or not isinstance(source.calculation, FrameCalculation):
            return None
        # Both sides of a jump are at one place, and only the value tells them apart.
        tolerance = (1e-6 if source.problem is self.answers.problem else 0.03) * abs(value)
        places = _places(source.calculation, kind, member)
        fitting = [
            (abs(at - x), expr) for at, expr in places if abs(expr.value - value) < tolerance
        ]
        if not fitting:
            return None
        _, expr = min(fitting, key=lambda place: place[0])
        return self._text(lambda: source.lines.of(expr), signed)
