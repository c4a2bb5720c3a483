"""What the user holds: results, working and figure."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from asa_core.arguments import checked_call
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import checked, results_drawing
from asa_core.drawing.view import View
from asa_core.errors import InputError, LimitError, MethodError, brief, unknown
from asa_core.explain.registry import steps_of
from asa_core.lines.export import line_data
from asa_core.mechanics.arch_response import ArchResponse, Section
from asa_core.mechanics.response import FrameResponse, MemberResponse
from asa_core.methods import registry
from asa_core.methods.calculation import Calculation
from asa_core.model.arch import Arch
from asa_core.model.fields import Fields
from asa_core.model.frame import Frame
from asa_core.notation import samples_text
from asa_core.working import html
from asa_core.working.advice import advice_html
from asa_core.working.steps import Step
from asa_core.working.working import Working

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from asa_core.exact.answers import ExactAnswers


class Solution:
    """A solved problem. In a notebook it shows its figure and its working.

    >>> import asa_core as asa
    >>> solution = asa.solve(asa.example("arch-3h-half-udl"))
    >>> solution["H"], solution["reactions.A.Fy"]
    (125.0, 150.0)
    """

    def __init__(
        self,
        problem: Frame | Arch,
        method: str,
        outcome: Calculation,
        options: Mapping[str, Any] | None = None,
        exact: bool | None = None,
    ) -> None:
        self._options = options or {}
        self._exact = bool(problem.symbols) if exact is None else exact
        self.problem = problem
        self.method = method
        self._outcome = outcome

    @property
    def title(self) -> str:
        name = registry.METHODS[self.method].title
        return f"{self.problem.title}: {name}" if self.problem.title else name

    @cached_property
    def steps(self) -> Working:
        """The working, made when it is first asked for. `steps["thrust"]` picks by title."""
        if not self._exact:
            return Working(steps_of(self._outcome))
        from asa_core.explain import letters

        try:
            return Working(letters.exact_steps(self._answers, self.method, self._options))
        except (MethodError, LimitError) as refusal:
            samples = samples_text(self.problem.symbols)
            ending = f"So this working is for {samples}." if samples else "So it is in decimals."
            return Working([Step("Letters", str(refusal), ending), *steps_of(self._outcome)])

    @property
    def warnings(self) -> list[str]:
        """Signs that the problem is not the one that was meant, each with its mend."""
        return list(self.problem.warnings)

    @property
    def notes(self) -> list[str]:
        """What was assumed in order to solve it."""
        return list(self.problem.notes)

    @property
    def unknowns(self) -> int:
        """How many unknowns the method solves for."""
        return self._outcome.unknowns

    @property
    def cycles(self) -> int | None:
        """How many cycles an iteration ran, or None for any other method."""
        return self._outcome.cycles

    @property
    def converged(self) -> bool:
        """False only for an iteration that `cycles` stopped early."""
        return self._outcome.converged

    @property
    def approximate(self) -> bool:
        """True for the portal and cantilever methods."""
        return self._outcome.approximate

    @cached_property
    def values(self) -> Mapping[str, float]:
        """Every intermediate figure and result by its path."""
        return self._outcome.values()

    def __getitem__(self, path: str) -> Any:
        """One number, such as "end_moments.AB.B", or a whole group, such as "reactions"."""
        results = self._outcome.response.results()
        path = str(path)
        if path in results:
            return results[path]
        if path in self.values:
            return self.values[path]
        group = {
            key.removeprefix(f"{path}."): v
            for key, v in self.values.items()
            if key.startswith(f"{path}.")
        }
        if all(re.fullmatch(r"\d+\.\d+", key) for key in group):  # a matrix goes row by row
            group = dict(sorted(group.items(), key=lambda item: list(map(int, item[0].split(".")))))
        if not group:
            raise InputError(f"There is an {unknown('result', path, self.values)}")
        return group

    @cached_property
    def _answers(self) -> ExactAnswers:
        from asa_core.exact.answers import ExactAnswers

        return ExactAnswers(self.problem, self.method, self._options, self._outcome)

    def exact(self, path: str) -> Any:
        """A result or an intermediate figure, with no decimal in it.

        Parameters
        ----------
        path : str
            One of those in `values`, such as "H" or "end_moments.AB.A".

        Returns
        -------
        sympy.Expr
            In the problem's symbols, which are positive. With none, it is a fraction or a surd.
            It has been checked against the numerical value.

        Examples
        --------
        >>> import asa_core as asa
        >>> load = asa.point("W", at="L/2")
        >>> arch = asa.arch("L", "h", hinges=2, loads=[load], symbols={"L": 40, "h": 8, "W": 80})
        >>> asa.solve(arch).exact("H")
        25*L*W/(128*h)
        """
        if not isinstance(path, str) or path not in self.values:
            raise InputError(f"There is an {unknown('result', path, self.values)}")
        return self._answers.expression(path)

    @checked_call
    def member(self, name: str) -> MemberResponse:
        """A member's `moment`, `shear`, `axial`, `slope` and `deflection`, and `contraflexure`.

        Each of the five is a function of x from the first end, with exact `extremes()`.
        """
        response = self._outcome.response
        if not isinstance(response, FrameResponse):
            raise MethodError("An arch has no members. Call section(x) instead.")
        name = str(name)
        if name not in response.frame.members:
            raise InputError(f"There is an {unknown('member', name, response.frame.members)}")
        return response.member(name)

    @checked_call
    def section(self, x: float) -> Section:
        """x, y, M, N and Q at a section of an arch."""
        response = self._outcome.response
        if not isinstance(response, ArchResponse):
            raise MethodError("Only an arch has sections. Call member(name) instead.")
        fields = Fields({}, (), "section", self.problem.units)
        return response.section(fields.distance(x, "x", response.arch.span, "the arch, whose span"))

    @property
    def indeterminacy(self) -> dict[str, int]:
        """The static degree and, for a frame, the kinematic one."""
        response = self._outcome.response
        if isinstance(response, ArchResponse):
            return {"static": 3 - response.arch.hinges}
        return {"static": response.statics.redundancy, "kinematic": response.statics.freedoms}

    @checked_call
    def to_dict(self, lines: bool = False) -> dict[str, Any]:
        """The results and the working as plain JSON data.

        Parameters
        ----------
        lines : bool
            Whether to add the calculation itself: each line's key, label, kind and value, with
            its formula in the lines before it.

        Examples
        --------
        >>> import asa_core as asa
        >>> solution = asa.solve(asa.example("beam-propped"), "moment-distribution")
        >>> fem = next(x for x in solution.to_dict(lines=True)["lines"] if x["key"] == "fem.AB.B")
        >>> fem["expr"], fem["uses"]
        ('{0} * {1}**2 / 12', ['w.1', 'L.AB'])
        """
        data: dict[str, Any] = {
            "warnings": self.warnings,
            "notes": self.notes,
            "method": self.method,
            "title": self.problem.title,
            "units": dict(vars(self.problem.units)),
        }
        data |= self._outcome.response.results()
        data["indeterminacy"] = self.indeterminacy
        if self.cycles is not None:
            data |= {"cycles": self.cycles, "converged": self.converged}
        if self.approximate:
            data["approximate"] = True
        if self.problem.symbols:
            data["symbols"] = dict(self.problem.symbols)
        if self._exact:
            data["exact"] = {}
            for path in self._answers.listed:
                with suppress(MethodError, LimitError):
                    data["exact"][path] = str(self.exact(path))
        data["steps"] = [step.to_dict() for step in self.steps]
        if lines:
            data["lines"] = list(map(line_data, self._outcome.lines))
        return data

    @checked_call
    def figure(self, show: str | Sequence[str] | None = None, *, flip: bool = False) -> Drawing:
        """The figure, or some of: structure, reactions, moment, shear, axial, deflection.

        Moments are drawn on the tension side, unless `flip` is given.
        """
        view = View(flip)
        if self._exact:
            from asa_core.exact.labels import Labels

            view.exact = Labels(self._answers)
        return results_drawing(self._outcome.response, view, show)

    @checked_call
    def plot(
        self, ax: Any = None, *, show: str | Sequence[str] | None = None, flip: bool = False
    ) -> Figure:
        """The figure in matplotlib. One axes takes the main diagram, and several a panel each."""
        if show is None and hasattr(ax, "plot"):
            show = (
                "axial" if isinstance(self.problem, Frame) and self.problem.is_truss else "moment"
            )
        return self.figure(show, flip=flip).plot(ax)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is solved afresh, since lines know one another by identity."""
        return partial(solve, **self._options), (self.problem, self.method), {"_exact": self._exact}

    def __repr__(self) -> str:
        return "\n\n".join([self.title, *self.problem.advice, repr(self.steps)])

    def _repr_html_(self) -> str:
        head = f"<h3>{html.literal(self.title)}</h3>" + advice_html(self.problem)
        return html.styled(head + html.figure_html(self.figure()) + html.steps_html(self.steps))


def solve(
    problem: Frame | Arch, method: str | None = None, *, exact: bool | None = None, **options: Any
) -> Solution:
    """Solve a problem, and keep the working.

    Parameters
    ----------
    problem : Frame or Arch
        From a builder such as `beam`, or from `load` or `example`.
    method : str, optional
        direct, moment-distribution, kani, slope-deflection, flexibility, stiffness,
        three-moment, least-work, joints, sections or tension-coefficients. For deflections,
        unit-load or conjugate-beam. For an estimate under side loads, portal or cantilever.
        For an arch, arch or summation. The default is direct, or arch.
    exact : bool, optional
        Whether to work in letters, fractions and surds. By default, a problem with symbols is.
    **options
        Those of the method, such as `cycles=3`, `symmetry=True` or `deflection="C.dx"`.

    Returns
    -------
    Solution
        Show it for the worked answer, or index it for one figure.

    Examples
    --------
    >>> import asa_core as asa
    >>> beam = asa.beam(6, supports=["fixed", "roller"], loads=[asa.udl(10, "AB")])
    >>> asa.solve(beam, "moment-distribution")["end_moments.AB.A"]
    -45.0
    """
    problem = checked(problem)
    name = registry.method_name(problem, method)
    options = {key: value for key, value in options.items() if value is not None}
    if not isinstance(exact, bool | None):
        raise InputError(f"exact must be True or False, not {brief(exact)}.")
    solution = Solution(problem, name, registry.run(problem, name, options), options, exact)
    if exact:
        from asa_core.explain.letters import require_exact

        require_exact(solution._answers)
    return solution
