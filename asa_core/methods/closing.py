"""The steps with which every frame's working ends: reactions, peaks, movements and checks."""

from collections.abc import Iterator, Mapping

from asa_core.errors import listing
from asa_core.mechanics.direct import respond
from asa_core.mechanics.response import FrameResponse
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Couple, PointLoad, unit_vector
from asa_core.notation import net, num, par, total
from asa_core.working.steps import Cell, Equation, Step, Table

AGREEMENT = 1e-6


def movement_unit(problem: Frame | Arch, turning: bool = False) -> str:
    symbol = problem.stiffness_symbol
    return f"/{symbol}" if symbol else "rad" if turning else problem.units.length


def percent(fraction: float) -> str:
    return f"{num(100 * fraction, 2)}%"


def shears_step(response: FrameResponse) -> Step:
    """Each member's end shears from its own free body."""
    frame, rows = response.frame, list[list[Cell]]()
    for name, span in response.statics.spans.items():
        if not span.member.bar:
            M1, M2 = response.end_moments[name].values()
            change = -net(M1, M2) / span.L
            first, second = map(response.clean, span.free.across)
            shears = [net(first, change), net(second, -change)]
            rows.append(
                [
                    name,
                    span.L,
                    first,
                    second,
                    f"({total([M1, M2])})/{num(span.L)} = {num(-change)}",
                    *shears,
                ]
            )
    return Step(
        "End shears",
        "Take each member as a free body. R₁ and R₂ are what its first and second ends would carry "
        "if it were simply supported. The end moments, taken clockwise, add a couple, so V₁ = "
        "R₁ − (M₁ + M₂)/L and "
        "V₂ = R₂ + (M₁ + M₂)/L. Each is positive toward the left of one walking from the first "
        "end: "
        "upward, on a beam typed from left to right.",
        Table(
            ["Member", "L", "R₁", "R₂", "(M₁ + M₂)/L", "V₁", "V₂"], rows, f"In {frame.units.force}:"
        ),
    )


def reactions_table(frame: Frame | Arch, reactions: Mapping[str, Mapping[str, float]]) -> Table:
    units = frame.units
    heads = {"Fx": f"F‹x› → ({units.force})", "Fy": f"F‹y› ↑ ({units.force})"}
    if any(forces["M"] for forces in reactions.values()):
        heads["M"] = f"M ↻ ({units.moment})"
    rows: list[list[Cell]] = [
        [joint, *(forces[key] for key in heads)] for joint, forces in reactions.items()
    ]
    return Table(["Support", *heads.values()], rows)


def axial_table(response: FrameResponse) -> Table:
    rows: list[list[Cell]] = [
        [name, N, "tension" if N > 0 else "compression" if N else "no force"]
        for name, N in response.axial.items()
    ]
    return Table(["Member", f"Axial force ({response.frame.units.force})", ""], rows)


def reactions_step(response: FrameResponse, how: str = "") -> Step:
    axial = axial_table(response) if any(response.axial.values()) else None
    title = "Reactions and axial forces" if axial else "Reactions"
    return Step(title, how, reactions_table(response.frame, response.reactions), axial)


def end_moments_table(response: FrameResponse, sign: int = 1) -> Table:
    rows: list[list[Cell]] = [
        [name, *(sign * M for M in ends.values())]
        for name, ends in response.end_moments.items()
        if not response.frame.members[name].bar
    ]
    sense = "clockwise" if sign > 0 else "anticlockwise"
    caption = f"End moments in {response.frame.units.moment}, {sense} positive:"
    return Table(["Member", "First end", "Second end"], rows, caption)


def peaks_step(response: FrameResponse) -> Step:
    frame, rows = response.frame, []
    for name, member in frame.members.items():
        if not member.bar:
            along = response.member(name)
            low, high = along.moment.extremes()
            row: list[Cell] = [name]
            row += (high.value, high.x) if high.value > along.noise else (None, None)
            row += (low.value, low.x) if low.value < -along.noise else (None, None)
            changes = along.contraflexure if row[1] and row[3] else []
            rows.append([*row, ", ".join(map(num, changes)) or None])
    return Step(
        "Bending moment diagram",
        "A moment peaks at an end or where the shear passes through zero. x is measured from the "
        "member's first end, and sagging is tension on the right of one walking from there.",
        Table(
            [
                "Member",
                "Greatest sagging",
                "at x",
                "Greatest hogging",
                "at x",
                "Contraflexure at x",
            ],
            rows,
            f"In {frame.units.moment} and {frame.units.length}:",
        ),
    )


def movements_step(response: FrameResponse, how: str = "") -> Step:
    frame, symbol = response.frame, response.frame.stiffness_symbol
    heads = {"dx": "dx →", "dy": "dy ↑"} | (
        {"rotation": "rotation ↻"} if frame.rigid_joints else {}
    )
    rows: list[list[Cell]] = [
        [joint, *map(moves.get, heads)] for joint, moves in response.displacements.items()
    ]
    caption = f"Each divided by {symbol}:" if symbol else f"In {frame.units.length} and radians:"
    return Step("Joint movements", how, Table(["Joint", *heads.values()], rows, caption))


def applied(response: FrameResponse) -> tuple[float, float, float]:
    """All the loads: rightward, upward, and clockwise about the origin."""
    frame, forces, couples = response.frame, [], []
    for load in frame.loads:
        if isinstance(load, PointLoad) and load.joint:
            right, up = unit_vector(load.direction)
            forces.append((*frame.joints[load.joint], load.P * right, load.P * up))
        elif isinstance(load, Couple):
            couples.append(load.M)
    for span in response.statics.spans.values():
        x, y = frame.joints[span.member.start]
        for at, across, along, _ in span.resultants():
            forces.append((x + at * span.cos, y + at * span.sin, *span.to_global(across, along)))
    moments = [m for x, y, Fx, Fy in forces for m in (Fx * y, -Fy * x)]
    return net(*(f[2] for f in forces)), net(*(f[3] for f in forces)), net(*moments, *couples)


def equilibrium(response: FrameResponse) -> Iterator[Equation]:
    """The whole structure's three equations: the loads' total, then the reactions'."""
    frame, (right, up, turning) = response.frame, applied(response)
    held = [
        (*frame.joints[joint], *forces.values()) for joint, forces in response.reactions.items()
    ]
    resisting = net(*(m for x, y, Fx, Fy, M in held for m in (Fx * y, -Fy * x, M)))
    for name, loads, reactions, unit in (
        ("ΣF‹x›", right, net(*(r[2] for r in held)), frame.units.force),
        ("ΣF‹y›", up, net(*(r[3] for r in held)), frame.units.force),
        ("ΣM", turning, resisting, frame.units.moment),
    ):
        size = response.force_scale * (response.statics.size if name == "ΣM" else 1)
        left = loads + reactions if abs(loads + reactions) > 1e-8 * max(size, abs(loads)) else 0.0
        if loads or left:
            why = "loads + reactions" + ", about the origin" * (name == "ΣM")
            yield Equation(name, f"{num(loads)} + {par(reactions)}", value=left, unit=unit, why=why)


def verdict(difference: float, what: str) -> str:
    if difference < AGREEMENT:
        return f"{what} agrees with the direct solution, to better than one part in a million."
    return (
        f"This does NOT agree with the direct solution: the difference is {percent(difference)} "
        "of the largest value. Do not rely on these figures."
    )


def check_step(response: FrameResponse, cycles: int | None = None) -> Step:
    """Compare a hand method with the direct solver. `cycles` marks an early stop."""
    exact = respond(response.statics)
    difference = max(response.difference(exact), response.movement_difference(exact))
    if cycles is None or difference < AGREEMENT:
        return Step(
            "Checks", *equilibrium(response), verdict(difference, "Every force and movement")
        )
    table, worst = moments_compared(response, exact, ("As stopped", "Direct", "Error"))
    return Step(
        "Checks",
        *equilibrium(response),
        f"The iteration was stopped after {cycles} cycle{'s' * (cycles > 1)} and has not "
        "converged. "
        f"Against the direct solution its largest error is {worst or 'nothing, in the moments'}.",
        table,
    )


def moments_compared(
    rough: FrameResponse, true: FrameResponse, heads: tuple[str, str, str]
) -> tuple[Table, str]:
    """Two sets of end moments side by side, and their largest difference in words, if any."""
    frame = true.frame
    pairs = [
        (frame.end_name(frame.members[name], joint), M, true.end_moments[name][joint])
        for name, ends in rough.end_moments.items()
        for joint, M in ends.items()
    ]
    rows: list[list[Cell]] = [[end, M, right, net(M, -right)] for end, M, right in pairs]
    table = Table(["End", *heads], rows, "End moments, clockwise positive:")
    worst = max(abs(M - right) for _, M, right in pairs)
    largest = max(abs(right) for _, _, right in pairs)
    if worst <= 1e-9 * true.force_scale * true.statics.size:
        return table, ""
    share = f", or {percent(worst / largest)} of the largest end moment" if largest else ""
    return table, f"{num(worst, 3)} {frame.units.moment}{share}"


def closing_steps(response: FrameResponse, cycles: int | None = None) -> Iterator[Step]:
    """From the end moments on, every hand method for frames goes the same way."""
    yield shears_step(response)
    spare = [list(response.frame.members)[column] for column in response.statics.spare]
    how = "Resolving the end shears and the loads at each joint gives these."
    if spare and any(response.axial.values()):
        how += (
            f" Statics leaves the force in {listing(spare)} open; it is shared as if every EA "
            "were equal."
        )
    yield reactions_step(response, how)
    yield peaks_step(response)
    yield check_step(response, cycles)
