"""A solved problem's exact results, each checked against the numerical one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

import sympy

from asa_core import limits
from asa_core.errors import AsaError, LimitError, MethodError
from asa_core.exact.compact import compact_expression
from asa_core.exact.field import Exact
from asa_core.exact.lines import ExactLines, NoClosedForm, check_unknowns, most_unknowns
from asa_core.exact.printing import printed
from asa_core.lines.export import line_data
from asa_core.methods import registry
from asa_core.methods.calculation import Calculation, Direct
from asa_core.methods.frames.inextensible import Inextensible
from asa_core.methods.results import DISPLACEMENT, named_results
from asa_core.model.arch import Arch
from asa_core.model.builders import edit
from asa_core.model.frame import Frame

_MOST_WITH_MOVEMENTS = 30


def nearby(problem: Frame | Arch) -> Iterator[Frame | Arch]:
    """The same problem with its samples moved a little, so that no sizes are equal by chance."""
    for attempt in range(1, 9):
        samples = {}
        for n, (letter, sample) in enumerate(problem.symbols.items(), 1):
            shift = math.sin(n * n * attempt + attempt**2)
            samples[letter] = float(f"{sample * (1 + 2e-3 * shift):.6g}")
        try:
            yield edit(problem, symbols=samples)  # type: ignore[type-var]
        except AsaError:
            continue


def value_at(expr: Any, values: Mapping[str, float]) -> float:
    """A letter with no value is 1. The result is nan where it is not a real number."""
    numbers = {one: sympy.Float(values.get(one.name, 1), 50) for one in expr.free_symbols}
    number = expr.xreplace(numbers).evalf(30)
    return float(number) if number.is_real else math.nan


def _formulas(calculation: Calculation) -> list[tuple[Any, ...]]:
    lines = map(line_data, calculation.lines)
    return [(line["key"], line["kind"], line.get("expr"), line["uses"]) for line in lines]


class General:
    """A calculation whose formulas hold for any values of the letters near the samples.

    A method takes short cuts that it sees in the numbers, such as WL/8 where a = L/2. So if the
    samples are a special case, this is the calculation for some others close by.
    """

    def __init__(
        self,
        problem: Frame | Arch,
        method: str,
        options: Mapping[str, Any],
        at_samples: Calculation,
    ) -> None:
        self.problem = problem
        self.calculation = at_samples
        if problem.symbols:
            other = next(nearby(problem), None)
            if other is None:
                raise MethodError(
                    "The problem is possible only for these very samples. Write each size that "
                    'depends on another in terms of it, such as rise = "L/2".'
                )
            calculation = registry.run(other, method, options)
            if _formulas(calculation) != _formulas(at_samples):
                self.problem = other
                self.calculation = calculation
        self.calculation.complete()
        self.lines = ExactLines(self.problem, self.calculation.sheet)
        self.by_path = self.calculation.by_path


class ExactAnswers:
    """An iteration's limit, and any result that a method does not derive, come from another."""

    def __init__(
        self, problem: Frame | Arch, method: str, options: Mapping[str, Any], solved: Calculation
    ) -> None:
        self.problem = problem
        self.solved = solved
        self._request = (method, options)
        self._others: dict[str, General] = {}
        self._found: dict[str, tuple[Exact, General]] = {}
        self.results = {name.key: name for name, _ in named_results(solved.response)}

    @cached_property
    def listed(self) -> list[str]:
        """The results that are given unasked. A large frame's movements take too long for that."""
        if isinstance(self.problem, Arch) or len(self.problem.members) <= _MOST_WITH_MOVEMENTS:
            return list(self.results)
        return [path for path in self.results if not path.startswith("displacements")]

    @cached_property
    def own(self) -> General:
        return General(self.problem, *self._request, self.solved)

    def _other(self, method: str, **options: Any) -> General:
        key = f"{method} {options}"
        if key not in self._others:
            problem = self.problem
            if isinstance(self.solved, Inextensible):
                problem = self.solved.structure.frame
            solved = registry.run(problem, method, options)
            self._others[key] = General(problem, method, options, solved)
        return self._others[key]

    def _other_methods(self, path: str) -> Iterator[tuple[str, dict[str, Any]]]:
        """Those with the fewest unknowns first."""
        frame = self.problem
        name = self.results.get(path)
        if name is None or isinstance(frame, Arch):
            return
        statics = self.solved.response.statics  # type: ignore[union-attr]
        if len(frame.members) > limits.WORKED_MEMBERS:
            raise LimitError(
                f"{len(frame.members):,} members are past the limit of {limits.WORKED_MEMBERS} for "
                "an exact answer. Take the numerical solution."
            )
        # A method's short cuts may halve its unknowns. Past that, it is not worth setting up.
        fewest = min(statics.redundancy, statics.freedoms)
        if fewest > 2 * most_unknowns(bool(frame.symbols)):
            check_unknowns(fewest, bool(frame.symbols))
        if name.quantity not in DISPLACEMENT.values():
            if statics.redundancy < statics.freedoms - 2 or frame.is_truss:
                yield "least-work", {}
        elif frame.is_truss and not statics.redundancy:
            yield "joints", {"deflection": path.removeprefix("displacements.")}
        if isinstance(self.solved, Inextensible) or frame.inextensible() is frame:
            yield "slope-deflection", {}
        yield "stiffness", {"form": "element"}
        yield "least-work", {}

    def _sources(self, path: str) -> Iterator[General]:
        limit = self.solved.cycles is not None and self.solved.converged and path in self.results
        if not isinstance(self.solved, Direct) and not limit:
            yield self.own
        for method, options in self._other_methods(path) if self.solved.converged else ():
            try:
                yield self._other(method, **options)
            except MethodError:
                continue

    def _find(self, path: str) -> tuple[Exact, General]:
        refusal: AsaError | None = None
        for source in self._sources(path):
            if path in source.by_path:
                try:
                    value = source.lines.of(source.by_path[path])
                except (NoClosedForm, LimitError) as error:
                    refusal = refusal or error
                    continue
                self._check(path, value, source)
                return value, source
        if path.startswith(("M_max.", "M_min.")) and not refusal:
            return self._absent_peak(path), self.own
        raise refusal or MethodError(
            f"This working does not derive {path}, so it has no exact form. Leave out cycles, or "
            "use the method 'arch' or 'direct'."
        )

    def _absent_peak(self, path: str) -> Exact:
        """A rib that never sags has its greatest moment at a hinge. So too for hogging."""
        if path.endswith(".M") and isinstance(self.problem, Arch) and self.problem.hinges:
            zero = self.own.lines.algebra.lifted(0)
            self._check(path, zero, self.own)
            return zero
        sense = "sagging" if "max" in path else "hogging"
        raise MethodError(f"The rib has no {sense} moment, so {path} has no exact form.")

    def _check(self, path: str, value: Exact, source: General) -> None:
        found = float(value)
        if source.problem.symbols != self.problem.symbols:
            found = value_at(value.to_sympy(), self.problem.symbols)
        figures = self.solved.figures
        name, expected, _ = figures[path]
        alike = (abs(one.value) for one in figures.values() if one.name.dimension == name.dimension)
        if not abs(found - expected) <= 1e-6 * max(alike) + 1e-12:
            raise MethodError(
                f"The general formula for {path} does not give its numerical value, so the samples "
                "must be a special case. Choose samples of which no two are equal or in line."
            )

    def value(self, path: str) -> Exact:
        """With the common EI of a structure whose stiffnesses are ratios."""
        if path not in self._found:
            self._found[path] = self._find(path)
        return self._found[path][0]

    def expression(self, path: str) -> Any:
        """In sympy, and in the letters that were typed and no others."""
        expr = compact_expression(self.value(path))
        implied = self._found[path][1].lines.implied
        return (
            expr.xreplace({sympy.Symbol(implied, positive=True): sympy.S.One}) if implied else expr
        )

    def text(self, path: str, inline: bool = False) -> str:
        return printed(self.value(path)).text(inline)

    def cell(self, path: str) -> str | None:
        """For a table, or None if it cannot be found or is left out."""
        if path not in self.listed:
            return None
        try:
            return self.text(path)
        except AsaError:
            return None

    def source_of_forces(self) -> General:
        """A calculation whose lines hold the exact forces."""
        path = next(path for path in self.results if path.startswith("reactions"))
        self.value(path)
        return self._found[path][1]
