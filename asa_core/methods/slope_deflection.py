"""The slope-deflection method."""

from collections.abc import Iterator

import numpy as np

from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.linalg import cleaned, solve_dense
from asa_core.methods.closing import closing_steps, movement_unit
from asa_core.methods.frame_working import FrameWorking, fixed_end_facts
from asa_core.methods.inextensible import ignoring_EA
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.notation import num, par, terms
from asa_core.working.steps import Block, Equation, Step


def slope_deflection(
    frame: Frame, *, pinned_ends: str = "reduced", anticlockwise: bool = False
) -> Outcome:
    """A pinned end takes the modified equation, unless `pinned_ends` is 'plain'."""
    return ignoring_EA(frame, pinned_ends, lambda kin: solve_equations(kin, anticlockwise))


def solve_equations(kin: Kinematics, anticlockwise: bool = False) -> Outcome:
    unknowns = solve_dense(kin.K, -kin.out_of_balance)
    response = kin.response_to(unknowns)

    def steps() -> Iterator[Step]:
        yield from filter(None, DisplacementWorking(kin, unknowns, anticlockwise).steps())
        yield from closing_steps(response)

    return Outcome(response, steps, len(unknowns), lambda: fixed_end_facts(kin))


class DisplacementWorking(FrameWorking):
    """The equations in θ and Δ, their solution, and the end moments that follow."""

    def __init__(self, kin: Kinematics, unknowns: np.ndarray, anticlockwise: bool = False) -> None:
        super().__init__(kin, anticlockwise)
        self.signs = np.array([self.sign] * len(kin.turning) + [1] * len(kin.sways))
        lengths = np.array([kin.statics.size] * len(kin.turning) + [1] * len(kin.sways))
        self.values = self.signs * cleaned(unknowns * lengths) / lengths
        self.moments = cleaned(
            kin.start + kin.unit_moments @ unknowns, np.abs(kin.start).max() or None
        )
        self.coefficients = self.sign * kin.unit_moments * self.signs
        self.symbols = [self.EI + name for name in self.unknowns]

    def steps(self) -> Iterator[Step | None]:
        yield self.fixed_end_step()
        yield self.release_step()
        yield self.sway_step() if self.kin.sways else None
        if self.symbols:
            yield self._equations_step()
            yield self._conditions_step()
            yield Step("Solution", "Solve the equations together.", *self.answers(self.unknowns))
        yield self.moments_step()

    def _equations_step(self) -> Step:
        kin = self.kin
        blocks: list[Block | str] = [
            f"The unknowns are {', '.join(self.unknowns)}. Each end moment is its fixed-end "
            "moment, plus the effect of its own rotation, the far end's rotation and the "
            "chord's. Any known ψ, from settlement or heat, is already in the fixed-end moment.",
            Equation("M", "FEM + ⟦2EI¦L⟧(2θ‹near› + θ‹far› − 3ψ)"),
        ]
        if any(
            end.span and kin.stiffness[e] and not kin.carry[e] for e, end in enumerate(kin.ends)
        ):
            blocks.append(
                Equation("M", "FEM′ + ⟦3EI¦L⟧(θ‹near› − ψ)", why="where the far end is pinned")
            )
        for e in np.flatnonzero(kin.stiffness).tolist():
            span, start, row = (
                kin.ends[e].span,
                (self.sign * kin.start[e], ""),
                self.coefficients[e],
            )
            numbers = ""
            if span and row.any():
                n = 2 if kin.carry[e] else 3
                inside = terms(zip(row * span.L / (n * span.member.EI), self.unknowns))
                numbers = (
                    f"{num(start[0])} + " * bool(start[0])
                    + f"⟦{n} × {self.rigidity(span.member.EI)}¦{num(span.L)}⟧({inside})"
                )
            blocks.append(
                Equation(f"M‹{kin.ends[e].name}›", numbers, terms([start, *zip(row, self.symbols)]))
            )
        return Step("Slope-deflection equations", *blocks)

    def _conditions_step(self) -> Step:
        kin = self.kin
        K, constants = kin.K * np.outer(self.signs, self.signs), kin.out_of_balance * self.signs
        blocks: list[Block | str | None] = []
        for i, (row, constant) in enumerate(zip(K, constants)):
            if i < len(kin.turning):
                joint = kin.turning[i]
                moments = " + ".join(f"M‹{kin.ends[e].name}›" for e in kin.ends_at[joint])
                blocks.append(
                    Equation(
                        moments,
                        num(self.sign * kin.couples[i]),
                        why=f"joint {joint} is in equilibrium",
                    )
                )
            else:
                s = i - len(kin.turning)
                shears = [
                    (
                        -self.sign * kin.psi[e, s],
                        f"(M‹{kin.ends[e].name}› + M‹{kin.ends[e + 1].name}›)",
                    )
                    for e in range(0, 2 * len(kin.spans), 2)
                ]
                shears += zip(kin.spring_stiffness[s], self.unknowns[len(kin.turning) :])
                why = (
                    "the shear condition: −Σ(M₁ + M₂)ψ"
                    + " and the springs" * bool(kin.springs)
                    + " balance the load W along the sway"
                )
                blocks += [
                    self.drive_equation(s),
                    Equation(terms(shears), num(kin.drive[s]), why=why),
                ]
            blocks.append(
                Equation(terms(zip(row, self.symbols)), num(-constant), why=f"equation {i + 1}")
            )
        return Step("Equilibrium conditions", *blocks)

    def answers(self, names: list[str]) -> list[Equation]:
        frame, turning = self.kin.frame, len(self.kin.turning)
        return [
            Equation(name, value=value, unit=movement_unit(frame, i < turning))
            for i, (name, value) in enumerate(zip(names, self.values))
        ]

    def moments_step(self) -> Step:
        kin, blocks = self.kin, []
        for e, end in enumerate(kin.ends):
            parts = [
                (c, f" × {par(x)}")
                for c, x in zip(self.coefficients[e].tolist(), self.values.tolist())
                if c and x
            ]
            numbers = terms([(self.sign * kin.start[e], ""), *parts])
            blocks.append(
                Equation(
                    f"M‹{end.name}›",
                    numbers,
                    value=self.sign * self.moments[e],
                    unit=self.units.moment,
                )
            )
        return Step(
            "End moments",
            f"Put the movements back into each end's equation. Moments are {self.sense} positive.",
            *blocks,
        )
