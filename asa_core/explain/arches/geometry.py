"""The opening of an arch's working: its axis, and its reactions as a simple beam."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.givens import legend, load_numbers, stiffness_products
from asa_core.lines.calculus import Variable, expanded
from asa_core.lines.sheet import Line
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.arches.curves import CONSTANT, Arc, Parabola, Side
from asa_core.methods.loading import COMPONENT
from asa_core.working.integrals import InFractions
from asa_core.working.steps import Block, Cell, Equation, Step
from asa_core.working.writer import Writer

X = Variable("x")
Y = Variable("y")


def _parabola(write: Writer, piece: Parabola) -> Iterator[Block | str]:
    for symbol, expr in (("y", piece.height(X)), ("tan θ", piece.tangent(X))):
        gathered = InFractions(write.numerals).series(expanded(expr, X))
        yield Equation(symbol, write.formula(expr), write.numbers(expr), gathered)


def _arcs_by_side(solved: ArchAnalysis) -> list[tuple[Arc, str]]:
    pieces = [piece for piece in solved.curve.pieces if isinstance(piece, Arc)]
    sides = ("left of the crown", "right of the crown") if len(pieces) > 1 else ("",)
    return list(zip(pieces, sides))


def _arcs(write: Writer, solved: ArchAnalysis) -> Iterator[Block | str]:
    for piece, side in _arcs_by_side(solved):
        yield Equation(
            "y", write.formula(piece.height(X)), write.numbers(piece.height(X)), why=side
        )
    if solved.arch.hinges != 3 and not solved.summed:
        yield from angle_blocks(write, solved)


def angle_blocks(write: Writer, solved: ArchAnalysis) -> Iterator[Block | str]:
    """A circle or an ellipse in terms of its angle. Any other axis needs nothing."""
    if not (arcs := _arcs_by_side(solved)):
        return
    t = arcs[0][0].variable.symbol
    yield (
        f"For the integrals, use the angle {t} at the centre, measured from the vertical through "
        "the crown and positive toward A."
        + (" On a circle, that is the rib's slope too." if t == "θ" else "")
    )
    for piece, side in arcs:
        for symbol, expr in (("x", piece.trace.x), ("y", piece.trace.y)):
            yield Equation(symbol, write.formula(expr), write.numbers(expr), why=side)
        symbol, measure = (
            ("dx", piece.trace.dx) if solved.arch.inertia == "secant" else ("ds", piece.trace.ds)
        )
        yield Equation(
            symbol, f"{write.formula(measure)} d{t}", f"{write.numbers(measure)} d{t}", why=side
        )


def _sides(write: Writer, pieces: list[Side]) -> Iterator[Block | str]:
    yield from write.equations([pieces[0].length, pieces[0].cos, pieces[0].sin], formula=False)
    rows: list[list[Cell]] = [
        [
            str(side.number),
            side.start.x,
            side.y(side.start),
            side.run,
            side.rise,
            side.length,
            side.cos,
            side.sin,
        ]
        for side in pieces
    ]
    heads = ["Side", "From x", "From y", "Δx", "Δy", "l", "cos θ", "sin θ"]
    yield (
        "Side n starts at corner n, which is at (x‹n›, y‹n›). At a distance s along it, "
        "x = x‹n› + s cos θ and y = y‹n› + s sin θ."
    )
    yield write.table(heads, rows)


def _stiffnesses(write: Writer, solved: ArchAnalysis) -> str:
    """Those that are real figures, and have not just been multiplied out."""
    if write.problem.stiffness_symbol or write.problem.symbols:
        return ""
    shown = [] if write.numerals.exact else ["E" + one.letter for one in solved.arch.typed_products]
    if solved.arch.hinges == 3 and solved.arch.EI == 1:  # none was given, and none is needed
        shown.append("EI")
    lines = (one for one in solved.stiffness if isinstance(one, Line))
    given = [
        write.stated(line) + (" for the abutments" if line is solved.stiffness.abutment else "")
        for line in lines
        if line.name.symbol not in shown
    ]
    return f"The arch has {listing(given)}." if given else ""


def geometry_step(write: Writer, solved: ArchAnalysis) -> Step:
    arch = solved.arch
    curve = solved.curve
    pieces = solved.curve.pieces
    text = (
        f"A {arch.description} of span L = {write.measure(curve.L)} and rise h = "
        f"{write.measure(curve.h)}. x and y are measured from A, and θ is the slope of the rib."
    )
    text = text.replace(" L = L ", " L ").replace(" h = h.", " h.")
    if arch.level_b:
        text += f" B is at the level y‹B› = {write.measure(curve.level)}."
    if solved.hinge:
        text += f" The hinge C is at x = {write.measure(solved.hinge.x)}."
    if arch.tie_EA:
        text += " B rolls, and H is the tension in the tie."
    blocks: list[Block | str] = [text]
    if arch.level_b and arch.shape == "parabolic":
        blocks.append(
            "The crown's heights above A and B go as the squares of its distances from them."
        )
    elif arch.level_b and arch.shape == "circular":
        blocks.append(
            "The chords from the crown to A and to B give one radius: (l₁² + h²)/2h = ((L − l₁)² + "
            "h₂²)/2h₂. That is a quadratic in l₁, with this root."
        )
    constants: list[Line] = [line for line in solved.sheet.all(CONSTANT) if line]
    if (arch.shape == "parabolic" and not arch.level_b) or arch.points:
        constants = []
    blocks += write.equations(constants, {line: line.name.label for line in constants})
    if isinstance(pieces[0], Parabola):
        blocks += _parabola(write, pieces[0])
    elif isinstance(pieces[0], Arc):
        blocks += _arcs(write, solved)
    else:
        blocks += _sides(write, [piece for piece in pieces if isinstance(piece, Side)])
    blocks += [
        *stiffness_products(write),
        _stiffnesses(write, solved),
        load_numbers(write, solved.sheet),
    ]
    return Step("Geometry", *blocks, *legend(write, solved.sheet))


def free_reactions_step(write: Writer, solved: ArchAnalysis) -> Step | None:
    statics = solved.statics
    if not statics.loaded:
        return None
    text = "The springings are level, so H has no moment about B."
    if not statics.is_final:
        left_out = (
            "the thrust and the fixing moments"
            if solved.arch.has_fixed_springings
            else "the thrust"
        )
        text = f"First leave out {left_out}, so that the arch is a simple beam."
    text += " Take moments about B, and then resolve vertically."
    title = "Vertical reactions" if statics.is_final else "Simple-beam reactions"
    if statics.cantilever:
        title = "The loads"
        text = ""
    blocks: list[Block | str] = []
    if components := solved.sheet.all(COMPONENT):
        blocks += [
            "Resolve each inclined load, to the right (x) and downward (y).",
            *write.equations(components),
        ]
    pushing = (solved.curve.y(action.place) for action in statics.actions if action.right)
    heights = {y: y.name.label for y in pushing if isinstance(y, Line) and y.kind == "formula"}
    reactions = (write.equation(line, formula=False) for line in statics.free_reactions)
    step = Step(title, *blocks, *write.equations(heights, heights, brief=False), text, *reactions)
    return step if step.blocks else None
