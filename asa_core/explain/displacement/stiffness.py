"""The working of the stiffness method in its hand form."""

from collections.abc import Iterator
from functools import partial

from asa_core.drawing.panel import Panel
from asa_core.drawing.sketches import coordinates_panel, displaced_panel
from asa_core.errors import listing
from asa_core.explain.displacement.restrained import RestrainedWorking
from asa_core.explain.findings import solving
from asa_core.explain.words import plural
from asa_core.methods.displacement.stiffness import HandStiffness
from asa_core.methods.displacement.sways import Sway
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step
from asa_core.working.writer import WRITTEN_OUT


class StiffnessWorking(RestrainedWorking):
    solved: HandStiffness

    def own_steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield self._coordinates_step()
        yield self.sway_step() if solved.sways else None
        yield self.fixed_end_step()
        yield self.release_step()
        if solved.places:
            yield self._restraint_step()
            yield from map(self._column_step, range(min(len(solved.places), WRITTEN_OUT)))
            yield self._solution_step()
        common = self.write.stiffness
        yield self.moments_step(
            "To each fixed-end moment, add the moment from a unit movement of each coordinate, "
            "times that movement." + (f" {common} cancels." if common and solved.places else ""),
            Equation("M", "FEM + Σ(M for Δ‹j› = 1) × Δ‹j›") if solved.places else None,
        )

    def sway_symbol(self, sway: Sway) -> str:
        return f"Δ‹{len(self.solved.turning) + sway.number}›"

    def _coordinates_step(self) -> Step:
        solved = self.solved
        turns = len(solved.turning)
        sways = len(solved.sways)
        why = (
            f"{turns} joint {plural('rotation', turns)} and {sways} {plural('translation', sways)}"
        )
        degree = Equation("D‹k›", f"{turns} + {sways}", value=solved.unknowns, why=why)
        text = (
            "The degree of kinematic indeterminacy counts the unknown joint movements. The members "
            "do not stretch under load, which ties the joints' translations together or stops them."
        )
        if self.kinematics.overhangs:
            text += " An overhang is solved by statics, and is not counted."
        if pins := dict.fromkeys(end.joint for end in self.kinematics.pinned):
            text += (
                f" The pinned {plural('end', len(pins))} at {listing(pins)} would add {len(pins)} "
                "to the count, but the reduced stiffness 3EI/L allows for that."
            )
        if not solved.places:
            ending = (
                "No joint has an unknown movement, so the restrained structure is the real one."
            )
            return Step("Coordinates", text, degree, ending)
        meanings = [f"{joint} turns clockwise" for joint in solved.turning]
        meanings += [f"{sway.joint} moves {sway.way}" for sway in self.kinematics.sways]
        rows: list[list[Cell]] = [
            [str(n), line.name.symbol, meaning]
            for n, (line, meaning) in enumerate(zip(solved.solved.unknowns, meanings), 1)
        ]
        arrows: list[tuple[str, str | None]] = [(joint, None) for joint in solved.turning]
        arrows += [(sway.joint, sway.way) for sway in self.kinematics.sways]
        return Step(
            "Coordinates",
            text,
            degree,
            Sketch("the numbered coordinates", lambda: [coordinates_panel(self.frame, arrows)]),
            self.write.table(["Coordinate", "Unknown", "Positive when"], rows),
        )

    @property
    def _has_loaded_sway(self) -> bool:
        return any(self.solved.restraint[len(self.solved.turning) :])

    def _restraint_step(self) -> Step:
        solved = self.solved
        turns = len(solved.turning)
        blocks: list[Block | str | None] = [
            "P‹L› is the force that each coordinate needs to hold the loaded members still. At a "
            "joint it is the sum of the fixed-end moments. A load on a joint is no part of it, and "
            "goes into P when the equations are formed.",
            *self.write.equations(solved.restraint[:turns]),
            self.sway_force_text() if self._has_loaded_sway else None,
            f"No load on a member pushes along a {self.sway}."
            if solved.sways and not self._has_loaded_sway
            else None,
        ]
        for sway, force in list(zip(solved.sways, solved.restraint[turns:]))[:WRITTEN_OUT]:
            blocks += [*self.work_blocks(sway, ["member"]), *self.force_blocks([force])]
        return Step("Restraint forces", *blocks)

    def _unit_panel(self, j: int) -> list[Panel]:
        solved = self.solved
        place = solved.places[j]
        moments = {end: moment.value for end, moment in solved.unit_moments[j].items()}
        title = f"Δ‹{j + 1}› = 1: end moments"
        if symbol := self.frame.stiffness_symbol:
            title += f" (× {symbol})"
        if isinstance(place, str):
            return [displaced_panel(self.kinematics, title, turn=place, moments=moments)]
        return [displaced_panel(self.kinematics, title, place.translation.array(), moments=moments)]

    def _column_step(self, j: int) -> Step:
        solved = self.solved
        entries = [solved.K[i, j] for i in range(len(solved.places))]
        return Step(
            f"Column {j + 1} of K",
            f"The figures in this step are for Δ‹{j + 1}› = 1 alone, with no loads.",
            Sketch(
                f"Δ‹{j + 1}› = 1, with the other coordinates held", partial(self._unit_panel, j)
            ),
            *self.write.equations(solved.unit_moments[j].values()),
            self.sway_force_text() if not j and not self._has_loaded_sway else None,
            *self.force_blocks(filter(None, entries)),
        )

    def _solution_step(self) -> Step:
        solved = self.solved
        labels = [str(n) for n in range(1, len(solved.places) + 1)]
        rows: list[list[Cell]] = list(
            map(list, zip(labels, solved.applied, solved.restraint, solved.net))
        )
        return Step(
            "Stiffness matrix and solution",
            "The other columns follow in the same way." if len(labels) > WRITTEN_OUT else None,
            self.write.matrix("K", solved.K, labels),
            "K is symmetric, as reciprocity demands." if len(labels) > 1 else None,
            "With P the loads applied at the coordinates themselves, KΔ = P − P‹L›.",
            *(
                block
                for sway in solved.sways[:WRITTEN_OUT]
                for block in self.work_blocks(sway, ["joint"])
            ),
            self.write.table(["Coordinate", "P", "P‹L›", "P − P‹L›"], rows),
            *solving(self.write, solved.solved, "K"),
        )
