"""The working of the three-moment equation."""

from collections.abc import Iterator

from asa_core.explain.findings import as_formulas
from asa_core.explain.frames.closing import inextensible_steps
from asa_core.explain.frames.data import free_diagram_blocks, part_load_blocks
from asa_core.explain.frames.tables import ResultTables
from asa_core.lines.expression import Expr, terms_of
from asa_core.lines.names import RATIO
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.methods.force.three_moment import (
    AREA,
    FLEXIBLE,
    KNOWN,
    LEAST_EI,
    REDUCED,
    SINKING,
    ThreeMoment,
)
from asa_core.methods.loading import Pair
from asa_core.methods.results import REACTION
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Equation, Step
from asa_core.working.typeset import InNumbers
from asa_core.working.writer import WRITTEN_OUT, Writer

_REACTION_MOMENTS = (
    "M‹R› is a fixed support's reaction, clockwise positive. At a span's right end, that is minus "
    "the sagging moment above."
)


def _general_equation(stepped: bool, sinks: bool) -> Equation:
    L = "L′" if stepped else "L"
    left = f"M‹left› {L}‹1› + 2M({L}‹1› + {L}‹2›) + M‹right› {L}‹2›"
    right = "−6(Ax̄/L)‹1› r‹1› − 6(Ax̄/L)‹2› r‹2›" if stepped else "−6(Ax̄/L)‹1› − 6(Ax̄/L)‹2›"
    if sinks:
        right += f" + 6{'EI₀' if stepped else 'EI'}(⟦δ‹1›¦L‹1›⟧ + ⟦δ‹2›¦L‹2›⟧)"
    why = "δ is the fall of that support below the span's other end"
    return Equation(left, right, why=why if sinks else "")


def _as_reaction(block: Block) -> Block:
    """M‹A› is already the sagging moment there, so a fixed end's reaction is M‹R,A›."""
    if not isinstance(block, Equation) or not isinstance(block.source, Line):
        return block
    name = block.source.name
    return block.called(f"M‹R,{name.places[0]}›") if name.quantity is REACTION["M"] else block


class ThreeMomentWorking:
    def __init__(self, solved: ThreeMoment, write: Writer) -> None:
        self.solved = solved
        self.sheet = solved.sheet
        self.write = write

    def steps(self) -> Iterator[Step | None]:
        for step in inextensible_steps(self.write, self.solved, self._own_steps()):
            if step and step.title.startswith("Reactions") and self.solved.kinematics.clamped:
                step = step.holding(_REACTION_MOMENTS, *map(_as_reaction, step.blocks))
            yield step

    def _own_steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield self._known_step()
        yield self._areas_step()
        yield self._equations_step() if solved.supports else None
        moments = [support.moment for support in solved.supports]
        whys = {M: "sagging" if M.value > 0 else "hogging" for M in moments if M.value}
        yield Step(
            "Support moments",
            *simultaneous.solution(self.write, moments, whys)
            if moments
            else ["The beam is determinate, so statics is enough."],
            self._slope_check(),
            "A sagging moment is clockwise on a span's left end, and anticlockwise on its right.",
            *self.write.equations(M for M in solved.moments.values() if not is_figure(M.expr)),
            ResultTables(self.write, solved.response, self.sheet).end_moments(),
        )

    def _known_step(self) -> Step | None:
        overhangs = as_formulas(self.write, self.solved.overhangs.findings)
        known = self.sheet.all(KNOWN)
        if not overhangs and not known:
            return None
        roots = {root.joint for root in self.solved.kinematics.overhangs}
        whys = {}
        for moment in known:
            is_root = moment.name.places[0].joint in roots
            cause = "only the overhang lies beyond" if is_root else "an end support, free to turn"
            whys[moment] = f"{cause}: sagging positive"
        return Step(
            "Known moments",
            "An overhang's end moment, taken clockwise, comes from statics." if overhangs else None,
            *overhangs,
            *self.write.equations(known, whys),
        )

    def _areas_step(self) -> Step | None:
        if not (areas := self.sheet.all(AREA)):
            return None
        return Step(
            "Free moment diagrams",
            "Take each span as simply supported. A is the area of its moment diagram. For each "
            "end at a support, x̄ is the distance of that area's centroid from the other end.",
            *free_diagram_blocks(self.write, self.solved.structure),
            *part_load_blocks(self.write, self.sheet, "Ax̄/L = ⟦Wab(L + b)¦6L⟧"),
            "Ax̄/L must be sagging positive, so a span typed from right to left changes its sign."
            if any(self.solved.member(area.name.places[0]).leftward for area in areas)
            else None,
            *self.write.equations(areas, brief=False),
        )

    def _further_terms(self, EI: str) -> Iterator[str]:
        """Those that the usual equation lacks."""
        solved = self.solved
        ends = [end for support in solved.supports for end in support.ends]
        if any(solved.member(end).curvature for end in ends):
            yield (
                f"Each term is 6{EI} times an end slope. A gradient turns each end of its span "
                f"through κL/2, as a load does, so it adds −3{EI}κL to the right-hand side."
            )
        if any(solved.support_turn(end.joint) for end in ends):
            yield (
                f"A fixed end that turns clockwise through θ adds 6{EI}θ to the right-hand side "
                f"if it is at its span's left end, and −6{EI}θ if it is at the other."
            )
        for support in solved.supports:
            joint = support.ends[0].joint
            if len(support.ends) == 2 and (couple := solved.structure.couples[joint]):
                symbol = support.moment.name.symbol
                yield (
                    f"The couple at {joint} makes the diagram jump. {symbol} is the moment just "
                    f"left of it, and just to the right it is "
                    f"{self.write.formula(support.moment + couple)}."
                )

    def _values(self, side: Expr) -> str:
        """Those of its terms, if it has several."""
        numerals = self.write.numerals
        values = [(numerals.of(term), "") for term in terms_of(side)]
        return numerals.terms(values) if len(values) > 1 else ""

    def _with_known_moments(self, sides: Pair, unknowns: list[Line]) -> Iterator[Equation]:
        """An equation with each side added up, if a number has still to change sides."""
        left, right = sides
        parts, known = self.write.linear_parts(left, unknowns)
        if known:
            numerals = self.write.numerals
            yield Equation(numerals.terms([*parts, (known, "")]), numerals.text(numerals.of(right)))

    def _slope_check(self) -> Equation | None:
        """The last equation, which elimination has used only in an altered form."""
        solved = self.solved
        if len(solved.supports) < 2:
            return None
        left, right = solved.sides[-1]
        write = self.write.suited_to([*lines_in(left), left, right])
        joint = solved.supports[-1].ends[0].joint
        why = f"a check of the slope at {joint}, whose equation needs {write.number(right)}"
        return write.chain("Left side", write.numbers(left), expr=left, why=why)

    def _equations_step(self) -> Step:
        solved = self.solved
        write = self.write
        blocks: list[Block | str] = [
            "The slope is the same on both sides of a support. A fixed end has only one span, as "
            "if the other had no length. Moments are sagging positive. For a support between span "
            "1 on its left and span 2 on its right, that is Clapeyron's equation:"
        ]
        sinkings = [line for line in self.sheet.all(SINKING) if line]
        ratios = self.sheet.all(FLEXIBLE, REDUCED)
        if ratios:
            blocks += [
                Equation(
                    "M‹left› ⟦L‹1›¦EI‹1›⟧ + 2M(⟦L‹1›¦EI‹1›⟧ + ⟦L‹2›¦EI‹2›⟧)"
                    " + M‹right› ⟦L‹2›¦EI‹2›⟧",
                    "−⟦6(Ax̄/L)‹1›¦EI‹1›⟧ − ⟦6(Ax̄/L)‹2›¦EI‹2›⟧"
                    + (" + 6(⟦δ‹1›¦L‹1›⟧ + ⟦δ‹2›¦L‹2›⟧)" if sinkings else ""),
                ),
                "The spans differ in stiffness, so multiply through by the least, EI₀. Each span "
                "then has r, which is EI₀ over its own EI, and the reduced length L′ = Lr.",
            ]
        blocks.append(_general_equation(bool(ratios), bool(sinkings)))
        if ratios:
            blocks += [
                write.result(self.sheet[LEAST_EI()]),
                *write.equations(ratios, formula=False),
            ]
        blocks += self._further_terms("EI₀" if ratios else "EI")
        blocks += write.equations(sinkings, {line: line.name.label for line in sinkings})
        unknowns = [support.moment for support in solved.supports]
        setter = InNumbers(write.numerals, unknowns=unknowns, bare=True)
        worked = list(zip(solved.supports, solved.sides, solved.equations))
        for n, (support, sides, equation) in enumerate(worked[: 4 * WRITTEN_OUT]):
            why = f"at {support.ends[0].joint}"
            blocks += [
                Equation(*(write.formula(side, brief=False) or "…" for side in sides), why=why),
                Equation(*(setter.text(side, RATIO) for side in sides), self._values(sides[1])),
                *self._with_known_moments(sides, unknowns),
                write.gathered(
                    equation, unknowns, f"equation {write.equation_number(unknowns, n)}"
                ),
            ]
        return Step("Three-moment equations", *blocks)
