"""The method of joints, and tension coefficients, which is the same method without the angles."""

from collections.abc import Iterator
from functools import partial

from asa_core.drawing.free_bodies import Pull, joint_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, GREEN, GREY
from asa_core.drawing.view import short
from asa_core.errors import listing
from asa_core.methods.outcome import Outcome
from asa_core.methods.truss_statics import Action, Truss, Visit
from asa_core.model.frame import Frame
from asa_core.notation import num, par, terms
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table


def joints(frame: Frame, *, deflection: str | None = None) -> Outcome:
    """`deflection` adds the unit-load table for a joint: "C" (downward) or "C.dx"."""
    truss = Truss(frame)
    idle = truss.zero_bars()
    visits = truss.visit_joints()

    def steps() -> Iterator[Step]:
        if idle:
            names = list(frame.members)
            rows: list[list[Cell]] = [
                [joint, listing(names[c] for c in columns)] for joint, columns in idle
            ]
            text = (
                "Where every other force at a joint lies along one line, a bar off that line "
                "has nothing to balance it, and carries no force."
            )
            yield Step(
                "Zero-force members", text, Table(["Seen at joint", "Carries no force"], rows)
            )
        yield from (_visit_step(truss, visit, False) for visit in visits)
        unused = set(frame.joints).difference(*(visit.joints for visit in visits))
        for joint in [j for j in frame.joints if j in unused][-1:]:
            text = f"Every force at {joint} is now known, so its equations are a check."
            yield Step(
                "The spare equations", text, *_visit_step(truss, Visit([joint], []), False).blocks
            )

    return truss.outcome(steps, deflection)


def tension_coefficients(frame: Frame, *, deflection: str | None = None) -> Outcome:
    """Each bar's unknown is t = F/L, whose multipliers are differences of coordinates."""
    truss = Truss(frame)
    visits = truss.visit_joints()

    def steps() -> Iterator[Step]:
        yield Step(
            "Tension coefficients",
            "Let t = F/L for each bar. A bar then pulls on a joint with t × Δx to the right and "
            "t × Δy upward, where Δx and Δy run from the joint to the bar's far end.",
        )
        yield from (_visit_step(truss, visit, True) for visit in visits)
        spans = truss.statics.spans.items()
        rows: list[list[Cell]] = [
            [name, truss.known[c] / span.L, span.L, truss.known[c]]
            for c, (name, span) in enumerate(spans)
        ]
        yield Step("From coefficients to forces", Table(["Bar", "t", "L", "F = tL"], rows))

    return truss.outcome(steps, deflection)


def _free_body(truss: Truss, joint: str, found: list[int]) -> list[Panel]:
    pulls = []
    for column, symbol, way in truss.actions[joint]:
        colour = GREEN if symbol[0] != "F" else BLUE if column in found else GREY
        if column in found:
            pulls.append(Pull(joint, way, symbol, colour))
        elif truss.known[column]:
            pulls.append(Pull(joint, way, f"{symbol} = {short(truss.known[column])}", colour))
    return [joint_panel(joint, pulls + truss.outside_pulls(joint))]


def _visit_step(truss: Truss, visit: Visit, coefficients: bool) -> Step:
    lengths = [span.L for span in truss.statics.spans.values()]

    def as_used(action: Action) -> tuple[str, float]:
        """The unknown's symbol, and the length that it is divided by."""
        if coefficients and action.symbol[0] == "F":
            return "t" + action.symbol[1:], lengths[action.column]
        return action.symbol, 1.0

    blocks: list[Block | str] = []
    if len(visit.joints) > 1:
        blocks.append(
            "No joint is left with only two unknowns, so the equations of the remaining joints "
            "are solved together."
        )
    found: dict[int, Action] = {}
    for joint in visit.joints:
        if not coefficients:
            blocks.append(
                Sketch(
                    f"the free body of joint {joint}, with every bar drawn in tension",
                    partial(_free_body, truss, joint, visit.found),
                )
            )
        for axis, sense in enumerate(("→", "↑")):
            parts = []
            for action in truss.actions[joint]:
                (symbol, length), value = as_used(action), truss.known[action.column]
                share = action.way[axis] * length if abs(action.way[axis]) > 1e-12 else 0.0
                if action.column in visit.found:
                    found[action.column] = action
                    parts.append((share, symbol))
                elif value:
                    parts.append(
                        (share * value / length, "")
                        if num(abs(share)) == "1"
                        else (share, f" × {par(value / length)}")
                    )
            parts.append((truss.loads[joint][axis], ""))
            if any(size for size, _ in parts):
                blocks.append(Equation(terms(parts), "0", why=f"{sense} at {joint}"))
    for action in found.values():
        symbol, length = as_used(action)
        blocks.append(
            truss.answer(action)
            if symbol[0] != "t"
            else Equation(symbol, value=truss.known[action.column] / length)
        )
    return Step(f"Joint{'s' * (len(visit.joints) > 1)} {listing(visit.joints)}", *blocks)
