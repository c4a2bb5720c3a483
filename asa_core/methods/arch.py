"""Arches, by exact integrals or by summation: the order of the working, and its last steps."""

from collections.abc import Iterator

import numpy as np

from asa_core import limits
from asa_core.errors import MethodError
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.compatibility import Compatibility, compatibility
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.polygon import polygon_results
from asa_core.mechanics.rib import Rib
from asa_core.methods import arch_formulas, arch_statics, arch_thrust
from asa_core.methods.closing import movement_unit, percent
from asa_core.methods.outcome import Outcome
from asa_core.model.arch import Arch
from asa_core.model.builders import length
from asa_core.model.quantities import number
from asa_core.notation import net, num, par
from asa_core.working.steps import Block, Cell, Equation, Step, Table

POLYGON_AGREEMENT = 1e-4
Fibre = tuple[float, float] | None


def exact_response(rib: Rib) -> ArchResponse:
    return ArchResponse(rib, *compatibility(rib, rib.gauss()).solve())


def arch(
    problem: Arch, *, E: float | str | None = None, depth: float | str | None = None
) -> Outcome:
    """With `E` and the rib's `depth`, the working also gives the greatest bending stress."""
    if (E is None) != (depth is None):
        raise MethodError("The bending stress needs both E and depth. Give both, or neither.")
    fibre = None
    if E is not None:
        given = (
            number(E, "E", "stress", problem.units),
            number(depth, "depth", "length", problem.units),
        )
        fibre = length(given[0], "E"), length(given[1], "depth")
    rib = Rib(problem)
    return _outcome(compatibility(rib, rib.gauss()), False, fibre)


def summation(problem: Arch, *, segments: int = 10) -> Outcome:
    """The integrals become sums over `segments` equal horizontal strips."""
    rib = Rib(problem)
    count = limits.whole_number("segments", segments, limits.SEGMENTS, least=rib.count)
    if problem.hinges == 3:  # statics gives H, so there is nothing to sum
        return arch(problem)
    return _outcome(compatibility(rib, rib.strips(count)), True, None)


class _Summed(ArchResponse):
    """Forces from the sums, but movements from the exact integrals.

    A deflection is the small difference of the loads' and the thrust's, so the error of a few
    strips in H can even reverse it.
    """

    def movement(self, t: np.ndarray) -> np.ndarray:
        return exact_response(self.rib).movement(t)


def _outcome(equations: Compatibility, summed: bool, fibre: Fibre) -> Outcome:
    rib = equations.rib
    response = (_Summed if summed else ArchResponse)(rib, *equations.solve())

    def facts() -> dict[str, float]:
        if rib.arch.hinges == 3:
            return {"M0_hinge": float(rib.at_hinge[0])}
        cut, _, weight = equations.stations
        y = -cut.M[1]
        return {
            "integrals.M0y": float(cut.M[0] * y @ weight),
            "integrals.y2": float(y * y @ weight),
        }

    def steps() -> Iterator[Step]:
        return filter(None, _steps(equations, response, summed, fibre))

    return Outcome(response, steps, 3 - rib.arch.hinges, facts)


def _steps(
    equations: Compatibility, response: ArchResponse, summed: bool, fibre: Fibre
) -> Iterator[Step | None]:
    rib, arch = response.rib, response.arch
    yield arch_statics.geometry_step(rib)
    yield arch_statics.free_reactions_step(rib)
    if arch.hinges == 3:
        yield arch_thrust.hinge_step(response) if rib.actions or rib.spreads else None
    else:
        yield arch_thrust.release_step(rib)
        yield (arch_thrust.strips_step if summed else arch_thrust.integrals_step)(equations)
        yield (arch_thrust.two_hinged_step if arch.hinges == 2 else arch_thrust.fixed_step)(
            equations, response
        )
    if formulas := arch_formulas.standard_thrust(arch):
        yield Step(
            "Standard result",
            "The standard results for this arch give the thrust at once.",
            *formulas,
        )
    yield arch_statics.reactions_step(response)
    for x in arch.sections:
        yield arch_statics.section_step(response, x)
    yield arch_statics.extremes_step(response)
    yield _stress_step(response, *fibre) if fibre else None
    yield _heat_step(response) if arch.hinges == 3 and rib.strain else None
    yield None if summed else _crown_step(response)
    yield _check_step(response, summed)


def _stress_step(response: ArchResponse, E: float, depth: float) -> Step:
    arch, rib, units = response.arch, response.rib, response.arch.units
    t = response.samples(400)
    cut = response.cut(np.union1d(t, [peak.x for peak in response.turning_points]))
    stiffness = arch.EI / cut.cos if arch.inertia == "secant" else np.full(len(cut.x), arch.EI)
    i = int(
        np.round(
            np.abs(cut.M) / stiffness * arch.EI / (response.force_scale * rib.arch.span or 1), 12
        ).argmax()
    )
    M, EI = abs(cut.M[i]), stiffness[i]
    stress = M * E * depth / (2 * EI)
    why = f"{num(stress / 1000, 3)} MPa" if (units.force, units.length) == ("kN", "m") else ""
    return Step(
        "Bending stress",
        "The outer fibre is d/2 from the axis, and I = EI/E. M/I is greatest at x = "
        f"{num(cut.x[i], 4)} {units.length}.",
        Equation(
            "σ",
            "⟦M E d¦2EI⟧",
            f"⟦{num(M)} × {par(E)} × {num(depth)}¦2 × {par(EI)}⟧",
            value=stress,
            unit=f"{units.force}/{units.length}²",
            why=why,
        ),
    )


def _heat_step(response: ArchResponse) -> Step:
    """A three-hinged arch takes up heat by rising, which changes the thrust of its loads."""
    arch, rib, units = response.arch, response.rib, response.arch.units
    x, y = rib.axis.point(rib.hinge or 0.0)
    L, h = arch.span, rib.above_chord(x, y)
    blocks: list[Block | str] = [
        "The rib lengthens freely and the hinge C rises, so heat by itself causes no force."
    ]
    if not arch.level_b and abs(x - L / 2) < 1e-9 * L:
        rise = (L * L + 4 * h * h) * rib.strain / (4 * h)
        numbers = f"⟦({num(L)}² + 4 × {num(h)}²) × {par(rib.strain)}¦4 × {num(h)}⟧"
        blocks.append(Equation("δh", "⟦(L² + 4h²)αT¦4h⟧", numbers, value=rise, unit=units.length))
        if response.H:
            numbers = f"−⟦{par(response.H)} × {par(rise)}¦{num(h)}⟧"
            blocks += [
                "H = M₀/h, so a higher crown needs less thrust. This is a change of shape, "
                "which the linear results leave out: H is reported without it.",
                Equation(
                    "δH", "−⟦H δh¦h⟧", numbers, value=-response.H * rise / h, unit=units.force
                ),
            ]
    return Step("Temperature", *blocks)


def _crown_step(response: ArchResponse) -> Step:
    """The crown's movement, as a unit load there sees it on the released arch."""
    arch, rib, unit = response.arch, response.rib, movement_unit(response.arch)
    cut, _, weight = rib.gauss()
    crown = rib.axis.point(rib.axis.crown)[0]

    def lever(x: np.ndarray) -> np.ndarray:
        return np.minimum(x * (arch.span - crown), crown * (arch.span - x)) / arch.span

    parts = {
        "Bending of the rib, −∫M m ds/EI": -(response.factors @ cut.M)
        * lever(cut.x)
        @ weight
        / arch.EI
    }
    kink = None
    if rib.hinge is not None:
        m = float(lever(np.array(rib.axis.point(rib.hinge)[0])))
        parts[f"Kink at the hinge C, −φ × {num(m)}"] = -response.turn * m
        why = "the sagging kink that keeps the springings in place"
        turn = cleaned(np.array(response.turn), response.movement_scale / arch.span)
        kink = (
            Equation("φ", value=float(turn), unit=movement_unit(arch, turning=True), why=why)
            if turn
            else None
        )
    parts["Change in the rib's length, heat and support movement"] = response.crown_dy - sum(
        parts.values()
    )
    shares = cleaned(np.array(list(parts.values())), 100 * response.movement_scale)
    rows: list[list[Cell]] = [[name, share] for name, share in zip(parts, shares) if share]
    why = "upward" if response.crown_dy > 0 else "downward" if response.crown_dy else ""
    return Step(
        "Movement of the crown",
        "By virtual work, with m the simple-beam moment from a unit load at the crown. Upward "
        "is positive.",
        kink,
        Table(["Cause", f"dy ({unit})"], rows) if len(rows) > 1 else None,
        Equation("dy", value=response.crown_dy, unit=unit, why=why),
        arch_formulas.standard_crown_drop(arch, unit),
    )


def _check_step(response: ArchResponse, summed: bool) -> Step:
    arch, blocks = response.arch, []
    if summed:
        exact = exact_response(response.rib)
        error = net(response.H, -exact.H)
        share = f", which is {percent(abs(error / exact.H))} of it" if exact.H and error else ""
        blocks.append(
            f"The sums give H = {num(response.H)} {arch.units.force} and the exact integrals give "
            f"{num(exact.H)}. The difference is {num(error, 2)}{share}. More strips reduce it."
        )
        response = exact
    polygon, A, B = polygon_results(response.rib), response.reactions["A"], response.reactions["B"]
    # Forces are judged against the loads, and against what heat or settlement could cause.
    floor = 1e-4 * response.movement_scale * arch.EI / arch.span**3
    force = max(response.force_scale, floor) or 1.0
    pairs = {"H": (response.H, force), "V_A": (A["Fy"], force), "V_B": (B["Fy"], force)}
    if arch.has_fixed_springings:
        pairs |= {"M_A": (A["M"], force * arch.span), "M_B": (B["M"], force * arch.span)}
    pairs["dy"] = (response.crown_dy, max(response.movement_scale, abs(response.crown_dy)) or 1.0)
    worst = max(abs(polygon[key] - value) / scale for key, (value, scale) in pairs.items())
    rows: list[list[Cell]] = [
        [
            {"dy": "Crown dy", "H": "H"}.get(key) or f"{key[0]}‹{key[2]}›" + " ↻" * (key[0] == "M"),
            *(num(v if abs(v) > 1e-5 * scale else 0.0, 4) for v in (value, polygon[key])),
        ]
        for key, (value, scale) in pairs.items()
    ]
    agrees = f"They agree to better than {percent(POLYGON_AGREEMENT)} of the load's effect."
    differs = (
        f"They differ by {percent(worst)} of the load's effect, more than a polygon usually does."
    )
    return Step(
        "Checks",
        *blocks,
        "As an independent check, the rib is solved again as a chain of short straight members, "
        "by the direct solver.",
        Table(["", "Exact integrals" if summed else "This working", "Polygon"], rows),
        agrees if worst < POLYGON_AGREEMENT else differs,
    )
