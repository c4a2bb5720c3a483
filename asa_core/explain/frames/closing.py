"""The steps with which every frame's working ends: shears, reactions, peaks and checks."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from asa_core.errors import listing
from asa_core.explain.findings import as_formulas
from asa_core.explain.frames.checks import check_step, effect_of_EA
from asa_core.explain.frames.data import LOAD_DISTANCES, data_step
from asa_core.explain.frames.tables import ResultTables
from asa_core.explain.trials import trial_blocks
from asa_core.explain.words import leftward_members, runs_rightward
from asa_core.lines.expression import Expr, SignsGathered, terms_of, total
from asa_core.lines.names import FORCE
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.methods.elimination import lines_of
from asa_core.methods.frames.closing import END_SHEAR, FAR_TENSION, JOINT_MOVE, FrameCalculation
from asa_core.methods.frames.inextensible import Inextensible
from asa_core.methods.frames.members import COSINE, SINE
from asa_core.methods.results import REACTION, TENSION
from asa_core.model.frame import Frame
from asa_core.working.steps import Block, Cell, Equation, Note, Step
from asa_core.working.writer import Writer

_MOST_IDLE = 6


def where_peaks_lie(frame: Frame) -> str:
    text = (
        "A moment peaks at an end, under a point load or a couple, or where the shear passes "
        "through zero. x is measured from the member's first end, "
    )
    if runs_rightward(frame):
        return text + "on the left, and sagging is positive."
    text += "and sagging is tension on the right of one walking from there."
    return f"{text} {_from_the_left(frame)}".strip()


def _from_the_left(frame: Frame) -> str:
    if not (names := leftward_members(frame)):
        return ""
    return (
        f"For {listing(names)}, typed from right to left, take the left end as the first here, so "
        "that sagging is tension underneath. That reverses the signs of the end shears."
    )


def _has_distinct_symbols(line: Line) -> bool:
    """A redundant shares its symbol with its reaction, and the unit states share theirs."""
    lines = {line, *lines_in(line.expr)}
    return len({one.name.symbol for one in lines}) == len(lines)


def _varying_tensions(solved: FrameCalculation) -> str:
    varying = [member for member in solved.structure.members.values() if member.along]
    if not varying:
        return ""
    first, second = varying[0].ends
    return (
        f"A load acts along {listing(member.name for member in varying)}, so the tension changes "
        f"on the way. {TENSION(varying[0].name).symbol} is that at {first.joint}, and "
        f"{FAR_TENSION(second).symbol} that at {second.joint}"
        + (", and so on." if varying[1:] else ".")
    )


def reactions_step(write: Writer, solved: FrameCalculation, opening: str = "") -> Step:
    structure = solved.structure
    tables = ResultTables(write, solved.response, solved.sheet)
    findings = [f for f in solved.closing.findings if f.lines[0].name.quantity is not END_SHEAR]
    text = "Each support balances the forces on its joint."
    if any(solved.response.axial.values()) and not all(m.EA for m in structure.members.values()):
        text = (
            "Take each joint as a free body. The members push on it with their end shears "
            "reversed, and pull on it with their tensions F."
        )
    if solved.sheet.all(JOINT_MOVE):
        spare = listing(list(structure.members)[column] for column in structure.statics.spare)
        text += (
            f" Statics leaves the force in {spare} open, so it is shared as if every EA were equal:"
            " with g for EA times a joint's movement, each member's FL must fit its joints."
        )
    springs = [solved.sheet[one.name] for one in structure.reactions if one.k]
    is_plain = all(map(_has_distinct_symbols, springs))
    components = [
        line
        for line in solved.sheet.all(*REACTION.values())
        if line.kind == "formula" and line not in solved.closing.values.values() and line.value
    ]
    tensions = tables.tensions() if any(solved.response.axial.values()) else None
    idle = [
        one
        for one in findings
        if tensions and not one.equations and one.lines[0].name.quantity is TENSION
    ]
    slopes = solved.sheet.all(COSINE, SINE)
    return Step(
        "Reactions and axial forces" if tensions else "Reactions",
        opening or text,
        *write.equations(springs, dict.fromkeys(springs, "the spring"), formula=is_plain),
        _varying_tensions(solved) if tensions else None,
        *as_formulas(write, findings, slopes=slopes if len(slopes) > 2 else ()),
        *(write.result(one.lines[0], one.conditions[0].words) for one in idle[:_MOST_IDLE]),
        *write.equations(components),
        tables.reactions(),
        tensions,
    )


def _without_zeros(write: Writer, moment: Expr) -> Expr:
    """A starting moment or shear that came to nothing is not written."""
    return total(
        term
        for term in terms_of(moment)
        if any(write.number(line) != "0" for line in lines_in(term))
    )


def _peaks_step(general: Writer, solved: FrameCalculation) -> Step:
    tables = ResultTables(general, solved.response, solved.sheet)
    blocks: list[Block] = []
    for member, portion, series, peaks, past_couple, at_end, crossings in solved.curves:
        write = general.suited_to([*series.terms.values(), *(M for _, M in peaks)])
        lower, upper = map(write.number, portion.limits)
        where = f"in {member.name}, for x from {lower} to {upper}"
        if not member.name.startswith(member.start.joint):
            where += f", measured from {member.start.joint}"
        written = _without_zeros(write, portion.moment)
        if member.leftward:
            written = total(map(SignsGathered, terms_of(written)))
        blocks.append(write.function("M", written, series, why=where))
        if past_couple:
            blocks.append(write.equation(past_couple, "just past the couple", formula=False))
        if peaks and series.coefficient(3):
            blocks.append(Equation("⟦dM¦dx⟧", write.series(series.derivative()), "0"))
        for place, moment in peaks:
            blocks.append(write.equation(place, "where dM/dx = 0", formula=False))
            blocks.append(write.equation(moment, formula=False))
        for x in crossings:
            if x.kind == "numerical":
                blocks += trial_blocks(write.in_decimals, x, "M", "contraflexure")
            else:
                why = "contraflexure, where M = 0"
                blocks.append(write.suited_to([x]).equation(x, why, formula=False))
        if written and at_end and not is_figure(at_end.expr):
            blocks.append(write.equation(at_end, f"at x = {upper}", formula=False))
    jumps = ((one.at_end, following.past_couple) for one, following in pairwise(solved.curves))
    if any(before and after and before.value * after.value < 0 for before, after in jumps):
        blocks.append(Note("Where a couple makes M jump past zero, that is contraflexure too."))
    if whys := {x: f"contraflexure in {name}" for name, x in solved.crossings.items()}:
        text = "In a member with no load, M is straight, and similar triangles give its zero."
        blocks += [Note(text), *general.suited_to(whys).equations(whys, whys)]
    first, second = ("minus ", "") if general.anticlockwise else ("", "minus ")
    signs = (
        f"So M starts as {first}the first end's moment, and finishes as {second}the second's. On "
        "the way it gains Vx from the first end's shear, and loses the moment of each load passed."
    )
    if any(curve.member.across.couples for curve in solved.curves):
        signs += " Past a clockwise couple it steps up by that couple."
    where = where_peaks_lie(solved.structure.frame)
    return Step("Bending moment diagram", where, signs, *blocks, tables.peaks())


def _shears_step(write: Writer, solved: FrameCalculation) -> Step:
    members = solved.structure.members.values()
    findings = [f for f in solved.closing.findings if f.lines[0].name.quantity is END_SHEAR]
    by_statics = set(lines_of(findings))
    earlier: list[list[Cell]] = []
    for member in members:
        shears = [solved.sheet.get(END_SHEAR(end)) for end in member.ends]
        if any(shears) and by_statics.isdisjoint(shears):
            earlier.append([member.name, *shears])
    sense = "upward"
    if not runs_rightward(solved.structure.frame):
        sense = (
            "toward the left of one walking from the first end, which is upward on a beam typed "
            "from left to right"
        )
    blocks: list[Block | str] = [f"An end shear V is positive {sense}."]
    if earlier:
        caption = f"Those{write.in_units(FORCE)} that were found with the member forces:"
        blocks.append(write.table(["Member", "First end", "Second end"], earlier, caption=caption))
    if worked := as_formulas(write, findings):
        text = f"Take each {'other ' if earlier else ''}member as a free body"
        text += ", under its loads and its end moments."
        if any(member.across.points for member in members):
            text += f" {LOAD_DISTANCES}"
        blocks += [text, *worked]
    if not earlier and not worked:
        blocks.append("No member has any shear.")
    return Step("End shears", *blocks, *_shear_diagram(write, solved))


def _shear_diagram(write: Writer, solved: FrameCalculation) -> Iterator[Block | str]:
    if not solved.ordinates:
        return
    yield (
        "The shear force diagram of a member starts at its first end's shear, falls by each load "
        "that is passed, and finishes at minus its second end's. It is level where there is no "
        "load. x is measured from the first end."
    )
    if not solved.structure.frame.is_beam:
        yield "A load counts as positive if it acts against a positive end shear."
    if any(one.member.leftward for one in solved.ordinates):
        yield _from_the_left(solved.structure.frame)
    whys = {}
    for member, place, side, shear in solved.ordinates:
        where = f"at x = {write.suited_to([place]).number(place)}"
        if side:
            where = f"just {side} the load {where}"
        whys[shear] = f"in {member.name}, {where}"
    yield from write.equations(whys, whys, formula=False)


def closing_steps(
    write: Writer, solved: FrameCalculation, checks: Iterable[Block | str] = ()
) -> Iterator[Step]:
    """The rest of the forces by statics, and the checks, which take in any of the method's own."""
    solved.complete()
    if not solved.structure.frame.is_truss:
        yield _shears_step(write, solved)
    yield reactions_step(write, solved)
    if not solved.structure.frame.is_truss:
        yield _peaks_step(write, solved)
    yield check_step(write, solved, checks)


def inextensible_steps(
    write: Writer, solved: Inextensible, own: Iterable[Step | None]
) -> Iterator[Step | None]:
    """A method's own steps, with all that goes before and after them."""
    ignores_EA = solved.problem is not solved.structure.frame
    if ignores_EA:
        yield Step(
            "Assumption",
            "This method takes every member as inextensible, so the given EA is ignored. The "
            "last step shows what difference that makes.",
        )
    yield data_step(write, solved.structure)
    yield from own
    yield from closing_steps(write, solved)
    if ignores_EA:
        yield effect_of_EA(solved.problem, write.anticlockwise)
