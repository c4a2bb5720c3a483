"""The working of the conjugate beam."""

import math
from collections.abc import Iterator
from itertools import pairwise

from asa_core.drawing.deflections import conjugate_of, conjugate_panel
from asa_core.errors import listing
from asa_core.explain.findings import as_formulas
from asa_core.explain.force.movements import MovementWorking
from asa_core.explain.trials import trial_blocks
from asa_core.explain.words import leftward_members
from asa_core.lines.expression import Expr, terms_of, total
from asa_core.lines.names import ROTATION
from asa_core.lines.sheet import Line, lines_in, same_size
from asa_core.lines.traced import Traced
from asa_core.methods.force.conjugate_beam import (
    ConjugateBeam,
    Piece,
    is_within,
)
from asa_core.methods.force.portions import Greatest, Slope
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step
from asa_core.working.typeset import dimension_of
from asa_core.working.writer import WRITTEN_OUT

_SHAPES = {
    "triangle": "each end's moment gives a triangle, which is half its box and is centred a third "
    "of the way from its tall end",
    "parabola": "a uniform load adds a parabola of area wl³/12, centred on the portion",
    "spandrel": "a spandrel is a third of its box, centred a quarter of the way from its tall end",
    "cubic": "a triangular load adds wl³/24, centred 7l/15 from its heavy end",
}

_SUPPORTS = {
    "fixed": "a fixed end",
    "pin": "a pin",
    "roller": "a roller",
    "guided": "an end that slides but cannot turn",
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
            self._supports_text(),
            "Where a real support moves, the conjugate beam also takes a couple equal to that "
            "movement, or a force equal to that turn. So its moment or shear there is known, and "
            "is not zero."
            if solved.known
            else None,
            "With redundants it has too few supports to stand, but its load balances by itself."
            if solved.redundants
            else None,
            Sketch(
                "the real moments, and the conjugate beam",
                lambda: [self.real_panel(), conjugate_panel(solved.response, centroids)],
            ),
        )

    def _supports_text(self) -> str:
        conjugate = conjugate_of(self.frame)
        parts = []
        for joint, members in conjugate.members_at.items():
            support = conjugate.supports.get(joint)
            words = [_SUPPORTS[support.type]] if support else []
            if any(joint in member.hinges for member in members):
                words.insert(0, "a hinge")
            if words or len(members) == 1:
                parts.append(f"{' on '.join(words) or 'a free end'} at {joint}")
        return f"So this one has {listing(parts, most=WRITTEN_OUT)}."

    def _areas_step(self) -> Step | None:
        solved = self.solved
        write = self.write
        if not solved.weights:
            return None
        moments = [M for portion in solved.portions for M in portion.moments]
        figures = moments + [w for portion in solved.portions for w in portion.loads if w.value]
        worked = dict.fromkeys(one for one in figures if is_within(one))
        members = dict.fromkeys(one.member for one in solved.portions if one.member.across)
        shears = [solved.real_shear(member, member.start) for member in members]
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
        lines = [one for one in worked if isinstance(one, Line)]
        why = "the real sagging moment there, from its member's left end"
        whys = {one: why for one in lines[:1] if one in moments}
        for before, after in pairwise(solved.portions):
            left, right = before.moments[1], after.moments[0]
            if isinstance(right, Line) and right in lines and not same_size(left, right):
                whys[right] = "just right of the couple"
        return Step(
            "Areas of the M/EI diagram",
            "Divide the beam at its joints"
            + (
                f", and where a load acts, starts or stops, or a movement is asked for: "
                f"{listing(places)}."
                if places
                else "."
            )
            + f" x runs from {solved.portions[0].stations[0].name}.",
            f"Sagging is positive here, so the moments found above for {listing(leftward)} "
            "change their signs."
            if (leftward := leftward_members(self.frame))
            else None,
            *self.shear_blocks(shears if worked else []),
            *write.equations(lines, whys, formula=False),
            "Split each portion's diagram into simple shapes"
            + (f": {'; '.join(rules)}." if rules else "."),
            write.table(
                ["Portion", "Length l", "Shape", "Area, over its EI", "Centroid at x̄"], rows
            ),
        )

    def _statics_of_conjugate_step(self) -> Step:
        solved = self.solved
        springs = {support.k for support in self.structure.reactions}
        whys = {
            line: "the real support moves"
            if springs.isdisjoint(lines_in(line.expr))
            else "the spring gives way by its reaction over its stiffness"
            for line in solved.known
        }
        return Step(
            "Shears and moments of the conjugate beam",
            "A real support that does not move has δ = 0, and a fixed one also has θ = 0. Take "
            "pieces of the conjugate beam as free bodies, with those as their known end forces. "
            "The slope at the left end is the upward conjugate reaction there, and that at the "
            "right end is the downward one.",
            *self.write.equations(whys, whys, formula=False),
            *self._findings(),
            *self._jumps(),
        )

    def _findings(self) -> Iterator[Block]:
        """Each table of moments comes just before the equation that takes its total."""
        findings = self.solved.solver.findings
        start = 0
        for line, piece in list(self.solved.summed.items())[:WRITTEN_OUT]:
            stop = next(
                i
                for i, one in enumerate(findings)
                if any(c.constant is line for c in one.conditions)
            )
            yield from as_formulas(self.write, findings[start:stop])
            yield self._moments_table(line, piece)
            start = stop
        yield from as_formulas(self.write, findings[start:])

    def _moments_table(self, line: Line, piece: Piece) -> Block:
        write = self.write
        rows: list[list[Cell]] = [
            [
                weight.area.name.symbol,
                weight.area,
                f"{write.numbers(arm)} = {write.number(arm)}",
                moment,
            ]
            for (weight, arm), moment in zip(piece.arms.items(), terms_of(line.expr))
        ]
        left = piece.left.name
        right = piece.right.name
        over = (
            f", each over {write.stiffness}" if write.stiffness and not write.numerals.exact else ""
        )
        return write.table(
            ["Area", "A", f"Lever arm z = x‹{right}› − x̄", "Az"],
            [*rows, [line.name.symbol, None, None, line]],
            caption=f"The moments about {right} of the areas from {left} to {right}{over}:",
            has_total=True,
        )

    def _jumps(self) -> Iterator[Block]:
        """At each real hinge, the conjugate beam has a support."""
        solved = self.solved
        for left, right in pairwise(solved.portions):
            sides = (right.slopes[0], left.slopes[1])
            if sides[0] != sides[1]:
                jump = solved.solver.values[sides[0]] - solved.solver.values[sides[1]]
                write = self.write.suited_to([jump])
                yield write.chain(
                    " − ".join(f"θ‹{solved.side_of(side)}›" for side in sides),
                    write.numbers(jump),
                    expr=jump,
                    unit=write.numerals.unit(ROTATION),
                    why=f"the jump in slope at the hinge {right.stations[0].name}, which is the "
                    "conjugate beam's reaction there, upward positive",
                )

    def _theorems_step(self) -> Step:
        portion = self.solved.portions[0]
        first, second = (station.name for station in portion.stations)
        before, after = map(self.solved.side_of, portion.slopes)
        areas = total(one.area for one in portion.weights)
        moments = total(
            one.area * (portion.stations[1].x - one.centroid) for one in portion.weights
        )
        return Step(
            "The moment-area theorems",
            "Those two kinds of equation are Mohr's theorems. Resolving gives the first: between "
            "two points, the slope changes by the area of the M/EI diagram. Taking moments gives "
            "the second: one point lies above the other's tangent by the moment of that area "
            f"about it. Neither holds across a real hinge. From {first} to {second}:",
            self._theorem(f"θ‹{before}› − θ‹{after}›", "ΣA", areas, "first"),
            self._theorem(
                f"δ‹{first}› + θ‹{before}› l − δ‹{second}›",
                f"ΣA(x‹{second}› − x̄)",
                moments,
                "second",
            ),
        )

    def _theorem(self, left: str, formula: str, right: Expr, which: str) -> Equation:
        write = self.write.suited_to([right])
        unit = write.numerals.unit(dimension_of(right)) if right else ""
        why = f"the {which} theorem"
        return write.chain(left, formula, write.numbers(right), expr=right, unit=unit, why=why)

    def _greatest_step(self, peak: Greatest) -> Step:
        write = self.write.suited_to([peak.deflection])
        first, second = (station.name for station in peak.portion.stations)
        slope = self.solved.side_of(peak.portion.slopes[0])
        ends = (self.write.measure(self.solved.solver.values[one]) for one in peak.portion.slopes)
        member = peak.portion.member
        stiffness = f"with EI‹{member.name}› = {write.measure(member.EI)}"
        times = f", each times {write.stiffness}" if write.stiffness else ""
        if self.write.numerals.exact and not write.numerals.exact:
            times += ", in decimals at the samples" if self.frame.symbols else ", in decimals"
        EI = write.stiffness
        load = f"⟦M¦EI‹{member.name}›⟧" + (" + κ" if member.curvature else "")
        found: list[Block]
        if peak.place.kind == "numerical":
            found = [*trial_blocks(write.in_decimals, peak.place, f"{EI}θ", "where θ = 0")]
        else:
            found = [write.equation(peak.place, "where θ = 0", formula=False)]
        return Step(
            "The greatest deflection",
            f"The conjugate moment is greatest where its shear is zero, between {first} and "
            f"{second}, as θ goes from {' to '.join(ends)}. Take x from {first}. The real M "
            f"gives the conjugate load q, and from that come the shear and the moment{times}:",
            write.function(
                "M", peak.moment, why="from the portion's end values, and any load on it"
            ),
            Equation(
                f"{EI}q", f"{EI} × {load}" if EI else load, write.series(peak.load), why=stiffness
            ),
            Equation(f"{EI}θ", f"{EI}θ‹{slope}› − ∫{EI}q dx", write.series(peak.slope)),
            Equation(f"{EI}δ", f"{EI}δ‹{first}› + ∫{EI}θ dx", write.series(peak.sag)),
            *found,
            Equation("θ", write.numbers(peak.slope.at(peak.place)), "0", why="a check of that root")
            if peak.place.kind == "numerical"
            else None,
            write.equation(peak.deflection, "downward positive", formula=False),
            self._from_left_end(peak),
        )

    def _from_left_end(self, peak: Greatest) -> Equation | None:
        """Where the greatest deflection is, if x has been measured from somewhere else."""
        origin = self.solved.portions[0].stations[0]
        start = peak.portion.stations[0]
        if start.name == origin.name:
            return None
        distance = start.x - origin.x + peak.place
        write = self.write.suited_to([distance])
        unit = write.numerals.unit(dimension_of(peak.place))
        return write.chain(
            f"Distance from {origin.name}", write.numbers(distance), expr=distance, unit=unit
        )

    def _row_name(self, slope: Slope, station: str) -> str:
        """A hinge has a row for each side."""
        side = self.solved.side_of(slope)
        ends = self.frame.ends_at.get(station, [])
        if side == station or len(ends) == 1:
            return station
        return next(f"{station}, in {end.member.name}" for end in ends if end.name == side)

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
            [self._row_name(slope, station), values[slope], values[station]]
            for slope, station in slopes.items()
        ]
        caption = f"Divide each by {write.stiffness}:" if write.stiffness else ""
        if write.numerals.exact:
            caption = ""
        elif not caption:
            caption = f"In radians and {self.frame.units.length}:"
        answers: list[Block | str] = []
        for request, line in solved.answers.items():
            place = f"at {request.joint}"
            if request.member:
                start = self.frame.members[request.member].start
                place = f"in {request.member}, {write.measure(request.at)} from {start}"
            answers += [
                write.equation(line, f"{place}: {self.sense(request)}"),
                self.hinge_note(request),
            ]
        return Step(
            "Slopes and deflections",
            write.table(["At", "θ ↻", "δ ↓"], rows, caption=caption),
            *answers if solved.was_asked else (),
        )
