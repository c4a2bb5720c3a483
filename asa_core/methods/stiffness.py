"""The stiffness method in its hand form: the fewest coordinates, and K column by column."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from asa_core.drawing.panel import Panel
from asa_core.drawing.sketches import coordinates_panel, displaced_panel
from asa_core.errors import MethodError
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.linalg import cleaned, solve_dense
from asa_core.methods.closing import closing_steps
from asa_core.methods.element_stiffness import element_stiffness
from asa_core.methods.frame_working import MOST_SKETCHES, fixed_end_facts, numbered_facts
from asa_core.methods.inextensible import ignoring_EA
from asa_core.methods.outcome import Outcome
from asa_core.methods.slope_deflection import DisplacementWorking
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.notation import num, par, terms, total
from asa_core.working.steps import PATTERN_FROM, Block, Cell, Equation, Matrix, Sketch, Step, Table


def stiffness(frame: Frame, *, form: str | None = None, pinned_ends: str = "plain") -> Outcome:
    """`form` is 'hand' or 'element'. Members with EA, and trusses, take the element form."""
    stretches = frame.is_truss or frame.inextensible() is not frame
    form = keyword(form or ("element" if stretches else "hand"), ("hand", "element"), "form")
    if form == "element":
        return element_stiffness(frame)
    if stretches:
        raise MethodError(
            "The hand form takes members as inextensible. Leave out EA, or use form='element'."
        )
    return ignoring_EA(frame, pinned_ends, by_coordinates)


def by_coordinates(kin: Kinematics) -> Outcome:
    on_joints = kin.statics.joint_loads()[: kin.statics.translations] @ kin.modes
    applied = cleaned(np.concatenate([kin.couples, on_joints]))
    restraint = cleaned(kin.out_of_balance + applied, np.abs(applied).max(initial=0))
    unknowns = solve_dense(kin.K, applied - restraint)
    response = kin.response_to(unknowns)

    def steps() -> Iterator[Step]:
        yield from filter(None, _Writer(kin, unknowns).matrix_steps(applied, restraint))
        yield from closing_steps(response)

    def facts() -> dict[str, float]:
        found = fixed_end_facts(kin) | numbered_facts("restraint_forces", restraint)
        return found | numbered_facts("K", kin.K) | numbered_facts("coordinates", unknowns)

    return Outcome(response, steps, len(unknowns), facts)


class _Writer(DisplacementWorking):
    def matrix_steps(self, applied: np.ndarray, restraint: np.ndarray) -> Iterator[Step | None]:
        yield self._coordinates_step()
        yield self.sway_step() if self.kin.sways else None
        yield self.fixed_end_step()
        yield self.release_step()
        if self.unknowns:
            yield self._restraint_step(applied, restraint)
            yield from map(self._column_step, range(min(len(self.unknowns), MOST_SKETCHES)))
            yield self._solution_step(applied, restraint)
        yield self.moments_step()

    def _coordinates_step(self) -> Step:
        kin = self.kin
        if not self.unknowns:
            return Step(
                "Coordinates",
                "No joint has an unknown movement, so the restrained structure is the real one.",
            )
        meanings = [f"{joint} turns clockwise" for joint in kin.turning] + [
            f"{joint} moves {way}" for joint, way in kin.sways
        ]
        rows: list[list[Cell]] = [
            [str(n), *pair] for n, pair in enumerate(zip(self.unknowns, meanings), 1)
        ]
        arrows = [*((joint, None) for joint in kin.turning), *kin.sways]
        return Step(
            "Coordinates",
            "The members do not stretch, so the unknowns are the joint rotations and the sways."
            + " An overhang is solved by statics, and needs no coordinate." * bool(kin.overhangs),
            Sketch("the numbered coordinates", lambda: [coordinates_panel(kin.frame, arrows)]),
            Table(["Coordinate", "Unknown", "Positive when"], rows),
        )

    def _force(
        self, name: str, i: int, moments: np.ndarray, extra: float, value: float, unit: str = ""
    ) -> Equation:
        """The force at a coordinate: the end moments at a joint, or the end shears along a sway."""
        kin = self.kin
        if i < len(kin.turning):
            return Equation(
                name,
                total(moments[kin.ends_at[kin.turning[i]]]),
                value=value,
                unit=unit or self.units.moment,
            )
        return self.force_equation(name, moments, i - len(kin.turning), extra, value, unit)

    def _restraint_step(self, applied: np.ndarray, restraint: np.ndarray) -> Step:
        kin = self.kin
        text = (
            "P‹L› is the force that each coordinate needs to hold the loaded members still. At "
            "a joint it is the sum of the fixed-end moments."
        )
        if kin.sways:
            text += (
                " Along a sway it is −Σ(M₁ + M₂)ψ, less the loads that the members pass to "
                "their ends as simple spans."
            )
        shared = applied - np.concatenate([kin.couples, kin.drive])
        blocks = [
            self._force(f"P‹L{i + 1}›", i, kin.start, extra, value)
            for i, (extra, value) in enumerate(
                zip(cleaned(shared, np.abs(applied).max()), restraint)
            )
        ]
        return Step("Restraint forces", text, *blocks)

    def _unit_panel(self, j: int) -> list[Panel]:
        kin, moments = self.kin, self.kin.unit_moments[:, j]
        title = f"{self.unknowns[j]} = 1: end moments" + f" (× {self.EI})" * bool(self.EI)
        if j < len(kin.turning):
            return [displaced_panel(kin, title, turn=kin.turning[j], moments=moments)]
        return [displaced_panel(kin, title, kin.modes[:, j - len(kin.turning)], moments=moments)]

    def _column_step(self, j: int) -> Step:
        kin, moments, mode = self.kin, self.kin.unit_moments[:, j], j - len(self.kin.turning)
        blocks: list[Block | str] = [
            Sketch(
                f"{self.unknowns[j]} = 1, with the other coordinates held",
                partial(self._unit_panel, j),
            )
        ]
        for e in np.flatnonzero(moments).tolist():
            span, chain = kin.ends[e].span, []
            if span:
                psi = kin.psi[e, mode] if mode >= 0 else 1.0
                n = round(moments[e] * span.L / (span.member.EI * psi))
                times_psi = f" × {par(psi)}" * (mode >= 0)
                numbers = f"⟦{num(n)} × {self.rigidity(span.member.EI)}{times_psi}¦{num(span.L)}⟧"
                chain = [f"⟦{num(n)}EI{'ψ' * (mode >= 0)}¦L⟧", numbers]
            blocks.append(
                Equation(f"M‹{kin.ends[e].name}›", *chain, value=moments[e], unit=self.EI)
            )
        for i in np.flatnonzero(kin.K[:, j]).tolist():
            sway = i - len(kin.turning)
            spring = kin.spring_stiffness[sway, mode] if min(sway, mode) >= 0 else 0.0
            blocks.append(
                self._force(f"K‹{i + 1},{j + 1}›", i, moments, spring, kin.K[i, j], self.EI or " ")
            )
        return Step(f"Column {j + 1} of K", *blocks)

    def _solution_step(self, applied: np.ndarray, restraint: np.ndarray) -> Step:
        K, labels = self.kin.K, [str(n) for n in range(1, len(self.unknowns) + 1)]
        rows: list[list[Cell]] = [
            [n, P, held, P - held] for n, P, held in zip(labels, applied, restraint)
        ]
        return Step(
            "Stiffness matrix and solution",
            "The other columns follow in the same way." if len(K) > MOST_SKETCHES else None,
            Matrix("K", K, labels, labels, self.EI),
            "K is symmetric, as reciprocity demands. With P the loads applied at the "
            "coordinates themselves, KΔ = P − P‹L›.",
            Table(["Coordinate", "P", "P‹L›", "P − P‹L›"], rows),
            *(
                Equation(terms(zip(row, self.symbols)), num(P))
                for row, P in zip(K, applied - restraint)
                if len(K) < PATTERN_FROM
            ),
            *self.answers(self.unknowns),
        )
