"""The last step of a frame's working: equilibrium, and the comparison with the direct solver."""

from collections.abc import Iterable, Iterator

from asa_core.explain.findings import balance, inclined_parts
from asa_core.explain.words import plural
from asa_core.lines.names import FORCE, MOMENT
from asa_core.lines.sheet import lines_in
from asa_core.mechanics.checks import AGREEMENT, overall_balance
from asa_core.mechanics.direct import respond, solve_frame
from asa_core.mechanics.linalg import net_of
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.model.frame import Frame
from asa_core.notation import factor_text, num, percent
from asa_core.working.steps import Block, Cell, Equation, Step, Table
from asa_core.working.writer import Writer


def equilibrium(response: FrameResponse, anticlockwise: bool = False) -> Iterator[Equation]:
    units = response.frame.units
    both = "loads + reactions"
    equations = (
        ("ΣF‹x›", 1, units.force, both),
        ("ΣF‹y›", 1, units.force, both),
        ("ΣM", -1 if anticlockwise else 1, units.moment, f"{both}, about the origin"),
    )
    for (name, sign, unit, why), sums in zip(equations, overall_balance(response)):
        if sums.loads or sums.left:
            numbers = f"{num(sign * sums.loads)} + {factor_text(sign * sums.reactions)}"
            yield Equation(name, numbers, value=sign * sums.left, unit=unit, why=why)


def compared(
    rough: FrameResponse,
    true: FrameResponse,
    heads: tuple[str, str, str],
    anticlockwise: bool = False,
) -> tuple[Table, str]:
    """Two sets of end moments side by side, and their largest difference in words, if any."""
    frame = true.frame
    sign = -1 if anticlockwise else 1
    pairs = {
        end: (sign * rough.end_moments[name][end.joint], sign * true.end_moments[name][end.joint])
        for name, ends in frame.ends.items()
        for end in ends
    }
    rows: list[list[Cell]] = [
        [end.name, M, right, net_of(M, -right)] for end, (M, right) in pairs.items()
    ]
    sense = "anticlockwise" if anticlockwise else "clockwise"
    table = Table(["End", *heads], rows, f"End moments in {frame.units.moment}, {sense} positive:")
    worst = max(abs(M - right) for M, right in pairs.values())
    largest = max(abs(right) for _, right in pairs.values())
    if worst <= 1e-9 * true.force_scale * true.statics.size:
        return table, ""
    share = f", or {percent(worst / largest)} of the largest exact moment" if largest else ""
    return table, f"{num(worst, 3)} {frame.units.moment}{share}"


def balances(write: Writer, solved: FrameCalculation) -> Iterator[Block]:
    if not solved.balances:
        yield from equilibrium(solved.response, write.anticlockwise)
    else:
        used = (line for expr in solved.balances.values() for line in lines_in(expr))
        yield from inclined_parts(write, used)
    for name, dimension, (why, expr) in zip(
        ("ΣF‹x›", "ΣF‹y›", "ΣM"), (FORCE, FORCE, MOMENT), solved.balances.items()
    ):
        yield from balance(write, name, expr, dimension, why)


def check_step(write: Writer, solved: FrameCalculation, own: Iterable[Block | str] = ()) -> Step:
    response = solved.response
    anticlockwise = write.anticlockwise
    stopped_after = None if solved.converged else solved.cycles
    exact = respond(response.statics)
    difference = max(
        response.difference(exact),
        response.movement_difference(exact),
        solved.movement_error(exact),
    )
    sums = [*balances(write, solved), *own]
    if difference < AGREEMENT:
        return Step(
            "Checks",
            *sums,
            "Every result agrees with the direct solution, to better than one part in a million.",
        )
    if stopped_after is None:
        return Step(
            "Checks",
            *sums,
            f"This does NOT agree with the direct solution: the difference is "
            f"{percent(difference)} of the largest value. Do not rely on these figures.",
        )
    table, worst = compared(response, exact, ("As stopped", "Direct", "Error"), anticlockwise)
    return Step(
        "Checks",
        *sums,
        f"The iteration was stopped after {stopped_after} {plural('cycle', stopped_after)} and has "
        "not converged, so the sums above need not be zero. Against the direct solution its "
        f"largest error is {worst or 'nothing, in the moments'}.",
        table,
    )


def effect_of_EA(frame: Frame, anticlockwise: bool) -> Step:
    rigid = solve_frame(frame.inextensible())
    heads = ("EA ignored", "With EA", "Difference")
    table, worst = compared(rigid, solve_frame(frame), heads, anticlockwise)
    if not worst:
        return Step("The effect of EA", "Allowing for EA would change no end moment here.")
    text = f"Allowing for EA changes an end moment by up to {worst}."
    return Step("The effect of EA", text, table)
