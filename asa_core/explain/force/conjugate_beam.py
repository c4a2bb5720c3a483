"""The working of the conjugate beam."""

import math
from collections.abc import Iterator

from asa_core.drawing.deflections import conjugate_panel
from asa_core.errors import listing
from asa_core.explain.findings import as_formulas
from asa_core.explain.force.movements import MovementWorking
from asa_core.lines.sheet import Line
from asa_core.lines.traced import Traced
from asa_core.methods.force.conjugate_beam import ConjugateBeam, Greatest, is_within, left_end
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step
from asa_core.working.writer import WRITTEN_OUT

_SHAPES = {
    "triangle": "a triangle is half its box, centred a third of the way from its tall end",
    "parabola": "a uniform load adds a parabola of area wl³/12, centred on the portion",
    "spandrel": "a spandrel is a third of its box, centred a quarter of the way from its tall end",
    "cubic": "a triangular load adds wl³/24, centred 7l/15 from its heavy end",
}


class ConjugateWorking(MovementWorking):
    solved: ConjugateBeam

    def movement_steps(self) -> Iterator[Step | None]:
        yield self._beam_step()
        yield self._areas_step()
        yield self._statics_of_conjugate_step()
        yield self._theorems_step()
        yield self._greatest_step(self.solved.peak) if self.solved.peak else None
        yield self._answers_step()

    def _beam_step(self) -> Step:
        solved = self.solved
        centroids = [
            (one.centroid.value, math.copysign(1, one.area.value), one.area.name.symbol)
            for one in solved.weights[:WRITTEN_OUT]
        ]
        return Step(
            "The conjugate beam",
            "Load a second beam with the M/EI diagram, downward where M sags. Its shear is then "
            "the real slope θ, clockwise, and its moment is the real deflection δ, downward.",
            "Its supports must allow just the shears and moments that match the real movements. "
            "So a fixed end becomes free and a free end fixed. A pinned end stays pinned. An inner "
            "support becomes a hinge, and a hinge becomes a support.",
            "With redundants it has too few supports to stand, but its load balances by itself."
            if solved.redundants
            else None,
            Sketch(
                "the real moments, and the conjugate beam",
                lambda: [self.real_panel(), conjugate_panel(solved.response, centroids)],
            ),
        )

    def _areas_step(self) -> Step | None:
        solved = self.solved
        write = self.write
        if not solved.weights:
            return None
        figures = (one for portion in solved.portions for one in (*portion.moments, *portion.loads))
        worked = dict.fromkeys(one for one in figures if is_within(one))
        members = dict.fromkeys(one.member for one in solved.portions if one.member.across)
        shears = [solved.real_shear(member, left_end(member)) for member in members]
        inner = [one for one in solved.stations.values() if one.name not in self.frame.joints]
        places = [f"{one.name} (x = {write.number(one.x)})" for one in inner]
        shapes = {one.shape for one in solved.weights}
        rules = [rule for shape, rule in _SHAPES.items() if shape in shapes]
        rows: list[list[Cell]] = [
            [
                f"{portion.stations[0].name} to {portion.stations[1].name}",
                write.number(portion.length),
                shape,
                Traced(f"{area.name.symbol} = {write.worked(area)}", area),
                write.worked(centroid),
            ]
            for portion in solved.portions
            for shape, area, centroid in portion.weights
        ]
        return Step(
            "Areas of the M/EI diagram",
            "Divide the beam at its joints"
            + (f", and at {listing(places)}." if places else ".")
            + " x runs from its left end.",
            *self.shear_blocks(shears if worked else []),
            *write.equations((one for one in worked if isinstance(one, Line)), formula=False),
            "Split each portion's diagram into simple shapes"
            + (f": {'; '.join(rules)}." if rules else "."),
            write.table(
                ["Portion", "Length l", "Shape", "Area, over its EI", "Centroid at x̄"], rows
            ),
        )

    def _statics_of_conjugate_step(self) -> Step:
        solved = self.solved
        whys = dict.fromkeys(solved.known, "the real support moves")
        return Step(
            "Shears and moments of the conjugate beam",
            "A real support that does not move has δ = 0, and a fixed one also has θ = 0. Take "
            "pieces of the conjugate beam as free bodies, with those as their known end forces. "
            "The slope at an end of the beam is the conjugate reaction there.",
            *self.write.equations(whys, whys, formula=False),
            *as_formulas(self.write, solved.solver.findings),
        )

    def _theorems_step(self) -> Step:
        first, second = (station.name for station in self.solved.portions[0].stations)
        return Step(
            "The moment-area theorems",
            "Those two kinds of equation are Mohr's theorems. Resolving gives the first: between "
            "two points, the slope changes by the area of the M/EI diagram. Taking moments gives "
            "the second: one point lies above the other's tangent by the moment of that area "
            "about it.",
            Equation(f"θ‹{first}› − θ‹{second}›", "ΣA", why="the first theorem"),
            Equation(
                f"δ‹{first}› + θ‹{first}› l − δ‹{second}›",
                f"ΣA(x‹{second}› − x̄)",
                why="the second theorem",
            ),
        )

    def _greatest_step(self, peak: Greatest) -> Step:
        write = self.write.suited_to([peak.deflection])
        first, second = (station.name for station in peak.portion.stations)
        times = f", each times {write.stiffness}" if write.stiffness else ""
        if self.write.numerals.exact and not write.numerals.exact:
            times += ", in decimals at the samples" if self.frame.symbols else ", in decimals"
        found = "the root, found by trial" if peak.place.kind == "numerical" else "where θ = 0"
        return Step(
            "The greatest deflection",
            f"The conjugate moment is greatest where its shear is zero, between {first} and "
            f"{second}. With x from {first}, these are its load, shear and moment there{times}:",
            Equation("load", write.series(peak.load)),
            Equation("θ", f"θ‹{first}› − ∫⟦M¦EI⟧ dx", write.series(peak.slope)),
            Equation("δ", f"δ‹{first}› + ∫θ dx", write.series(peak.sag)),
            write.equation(peak.place, found, formula=False),
            write.equation(peak.deflection, "downward positive", formula=False),
        )

    def _answers_step(self) -> Step:
        solved = self.solved
        write = self.write
        values = solved.solver.values
        slopes = {
            slope: station.name
            for portion in solved.portions
            for slope, station in zip(portion.slopes, portion.stations)
        }
        rows: list[list[Cell]] = [
            [slope.name, values[slope], values[station]] for slope, station in slopes.items()
        ]
        caption = f"Each divided by {write.stiffness}:" if write.stiffness else ""
        answers: list[Block] = [
            write.result(line, f"at {request.place}: {self.sense(request)}")
            for request, line in solved.answers.items()
        ]
        return Step(
            "Slopes and deflections",
            write.table(
                ["At", "θ ↻", "δ ↓"], rows, caption="" if write.numerals.exact else caption
            ),
            *answers if solved.was_asked else (),
        )
