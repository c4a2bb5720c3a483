"""The working that the methods for determinate trusses have in common."""

from collections.abc import Iterable, Iterator
from itertools import chain

from asa_core.drawing.free_bodies import Pull
from asa_core.drawing.lettering import short
from asa_core.drawing.shapes import GREEN, RED
from asa_core.errors import listing
from asa_core.explain.findings import as_equations, joint_by_joint
from asa_core.explain.frames.checks import check_step
from asa_core.explain.frames.data import data_step, static_count
from asa_core.explain.frames.tables import ResultTables, nature
from asa_core.explain.words import SENSES, imposed_causes, movement_remark
from asa_core.lines.expression import Expr
from asa_core.lines.names import AXIAL, FORCE, LENGTH, MOVEMENT, RATIO
from asa_core.lines.sheet import Line
from asa_core.methods.elimination import Finding, needed_for
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.methods.frames.members import COSINE, SINE
from asa_core.methods.frames.structure import Reaction
from asa_core.methods.loading import Way
from asa_core.methods.results import TENSION
from asa_core.methods.trusses.deflection import UnitLoad
from asa_core.methods.trusses.statics import TrussStatics
from asa_core.model.frame import End
from asa_core.working.steps import Block, Cell, Step
from asa_core.working.writer import WRITTEN_OUT, Writer


class TrussWorking:
    shows_slopes = True

    def __init__(self, solved: TrussStatics, write: Writer) -> None:
        self.solved = solved
        self.structure = solved.structure
        self.frame = solved.structure.frame
        self.write = write
        self.slopes = set(solved.sheet.all(COSINE, SINE))

    def own_steps(self) -> Iterator[Step | None]:
        raise NotImplementedError

    def steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield Step(
            "Determinacy",
            static_count(self.structure.statics),
            "The truss is determinate and stable, so statics is enough.",
            f"So no force comes from the {listing(causes)}, but only movement."
            if (causes := imposed_causes(self.frame.loads))
            else None,
            "Tension is positive.",
        )
        slopes = self.shows_slopes or bool(solved.cutter.cuts)
        yield data_step(self.write, self.structure, slopes)
        yield self._reactions_step()
        yield from self.own_steps()
        tables = ResultTables(self.write, solved.response, solved.sheet)
        yield Step("Bar forces", tables.tensions(), tables.reactions())
        yield self._deflection_step(solved.unit_load) if solved.unit_load else None
        yield check_step(self.write, solved)

    def _reactions_step(self) -> Step:
        if not self.solved.reactions_first:
            names = listing(one.name.symbol for one in self.structure.reactions if one.way)
            return Step(
                "Reactions",
                f"The reactions are {names}, with H rightward and V upward. That is too many for "
                "the whole structure's three equations. So find the bar forces first, and each "
                "reaction from its own joint. They are collected under the bar forces.",
            )
        text = "H is rightward and V upward, and moments are clockwise positive."
        if self.solved.spare_reactions:
            text += (
                " The whole truss has only three equations. But where two parts share just one "
                "joint, that is a hinge, and the moments about it of either part add up to nothing."
            )
        return Step("Reactions", text, *self.equations(self.solved.reactions))

    def equations(self, findings: Iterable[Finding]) -> list[Block]:
        def remark(line: Line) -> str:
            return nature(line.value) if line.name.quantity is TENSION else ""

        blocks = (as_equations(self.write, one, remark, self.slopes) for one in findings)
        return list(chain.from_iterable(blocks))

    def label(self, force: Expr) -> str:
        """For a free body."""
        if self.write.suited_to([force]).numerals.exact:
            return self.write.number(force)
        return short(force.value)

    def _pull(self, joint: str, size: Expr, way: Way, colour: str) -> Pull:
        """A known force, drawn the way that it really acts."""
        sign = 1 if size.value > 0 else -1
        return Pull(
            joint, (sign * way.x.value, sign * way.y.value), self.label(sign * size), colour
        )

    def bar_pull(self, end: End, text: str, colour: str) -> Pull:
        """A bar's tension, pulling away from one of its joints."""
        x, y = self.frame.direction(end.member)
        return Pull(end.joint, (x, y) if end.first else (-x, -y), text, colour)

    def outside_pulls(self, joint: str, unknown: Iterable[Line] = ()) -> list[Pull]:
        """The reactions and the loads at a joint."""
        pulls = []
        for reaction in self.structure.reactions_at[joint]:
            force = self.solved.closing.values[reaction]
            if reaction.way and force in unknown:
                way = (reaction.way.x.value, reaction.way.y.value)
                pulls.append(Pull(joint, way, reaction.name.symbol, GREEN))
            elif reaction.way and force.value:
                pulls.append(self._pull(joint, force, reaction.way, GREEN))
        return pulls + [
            self._pull(joint, load.size, load.way, RED) for load in self.structure.forces[joint]
        ]

    def _deflection_step(self, unit: UnitLoad) -> Step:
        write = self.write
        senses = SENSES["dy" if unit.downward else "dx"]
        rows: list[list[Cell]] = []
        for term in unit.terms:
            part = term.part
            cells = [term.force, term.stretch, term.unit, term.work]
            if isinstance(part, EndForce):
                bar = self.structure.members[part.end.member.name]
                rows.append([bar.name, bar.L, bar.EA or None, *cells])
            else:
                rows.append([f"support {part.joint}", None, None, *cells])
        stretches = [term.stretch for term in unit.terms if isinstance(term.stretch, Line)]
        bars = zip(self.structure.members.values(), stretches)
        strained = [line for bar, line in bars if bar.elongation][:WRITTEN_OUT]
        first = [line for line in stretches if line and line not in strained][:1]
        heads = ("L", "EA", "F", "e", "k", "ke")
        dimensions = (LENGTH, AXIAL, FORCE, MOVEMENT, RATIO, MOVEMENT)
        findings = needed_for(unit.solver.findings, [term.part for term in unit.terms])
        has_reactions = any(isinstance(key, Reaction) for one in findings for key in one.unknowns)
        supports = stretches[len(self.structure.members) :]
        return Step(
            f"Deflection of {unit.joint} by unit load",
            f"Put a unit load at {unit.joint}, acting {senses[0]}, and find each bar's force k by "
            "resolving at the joints."
            + (" Find its coefficient t′ first, and then k = t′L." if unit.by_coefficients else "")
            + (" Use a cut from above where it helps." if self.solved.cutter.cuts else "")
            + (" Its reactions are in small letters." if has_reactions else "")
            + " Where the unit load multiplies a figure, only that figure is written.",
            *joint_by_joint(write, findings),
            *write.equations(filter(None, unit.from_coefficients)),
            "By virtual work δ = Σke, which for loads alone is Σ⟦FkL¦EA⟧.",
            "e is how far a bar really lengthens"
            + (", which includes its free lengthening e₀." if strained else ".")
            + (
                " For a support it is the movement against its reaction, and k is that "
                "reaction to the unit load."
                if supports
                else ""
            ),
            *write.equations(dict.fromkeys([*first, *strained, *supports])),
            write.table(
                ["Bar", *map(write.heading, heads, dimensions)],
                [*rows, ["Total", *[None] * 5, unit.deflection]],
                has_total=True,
            ),
            write.result(
                unit.deflection, movement_remark(write, unit.deflection, senses)
            ).opening_with("Σke"),
            self._imposed_share(unit),
        )

    def _imposed_share(self, unit: UnitLoad) -> Block | None:
        """Where loads act together with heat, misfit or settlement."""
        if not unit.unloaded or not any(term.force.value for term in unit.terms):
            return None
        causes = listing(imposed_causes(self.frame.loads))
        why = f"the part of δ that is from the {causes}: the rest is from the loads"
        return self.write.equation(unit.unloaded, why, formula=False)
