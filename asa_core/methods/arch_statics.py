"""The parts of an arch's working that are geometry and statics."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.axis import Arc, Axis
from asa_core.mechanics.rib import Rib, load_left_of
from asa_core.model.arch import Arch
from asa_core.notation import net, num, par, terms, total
from asa_core.working.steps import Block, Equation, Step, Table

Terms = list[tuple[float, str]]


def _circle(R: float, x: float, y: float) -> str:
    """The height of a circle whose centre is at x and y."""
    return f"√({num(R)}² − (x − {num(x)})²)" + (
        f" {'−' if y < 0 else '+'} {num(abs(y))}" if y else ""
    )


def _curve(arch: Arch, axis: Axis) -> Iterator[Block | str]:
    L, h, unit = arch.span, arch.rise, arch.units.length
    crown, h2 = axis.point(axis.crown)[0], h - arch.level_b
    if arch.shape == "parabolic":
        slope, bend = 2 * h / crown, h / crown**2
        curve = terms([(slope, "x"), (-bend, "x²")])
        if arch.level_b:
            yield (
                f"The crown is h₁ = {num(h)} above A and h₂ = {num(h2)} above B, and l₁/l₂ = "
                "√(h₁/h₂)."
            )
            numbers = f"⟦{num(L)} √{num(h)}¦√{num(h)} + √{num(h2)}⟧"
            yield Equation("l₁", "⟦L √h₁¦√h₁ + √h₂⟧", numbers, value=crown, unit=unit)
            yield Equation("y", "⟦h₁x(2l₁ − x)¦l₁²⟧", curve)
        else:
            yield Equation(
                "y", "⟦4hx(L − x)¦L²⟧", f"⟦4 × {num(h)}x({num(L)} − x)¦{num(L)}²⟧", curve
            )
        yield Equation("tan θ", "⟦dy¦dx⟧", terms([(slope, ""), (-2 * bend, "x")]))
    elif arch.shape == "elliptical":
        yield Equation("y", "h √(1 − (2x/L − 1)²)", f"{num(h)} √(1 − (x/{num(L / 2)} − 1)²)")
    elif isinstance(axis, Arc):
        R = axis.a
        if arch.level_b:
            yield (
                f"The crown is h₁ = {num(h)} above A and h₂ = {num(h2)} above B. Both half-chords "
                f"give one radius, (l₁² + h₁²)/2h₁ = ((L − l₁)² + h₂²)/2h₂, so l₁ = {num(crown)} "
                f"{unit}."
            )
            yield Equation(
                "R",
                "⟦l₁² + h₁²¦2h₁⟧",
                f"⟦{num(crown)}² + {num(h)}²¦2 × {num(h)}⟧",
                value=R,
                unit=unit,
            )
        else:
            numbers = f"⟦{num(L)}²¦8 × {num(h)}⟧ + ⟦{num(h)}¦2⟧"
            yield Equation("R", "⟦L²¦8h⟧ + ⟦h¦2⟧", numbers, value=R, unit=unit)
        yield Equation("y", _circle(R, crown, net(h, -R)))
        yield Equation("sin θ", f"⟦{num(crown)} − x¦{num(R)}⟧")
    elif arch.radii:
        r1, r2 = arch.radii
        yield Equation("y", _circle(r1, r1, 0), why="left of the crown")
        yield Equation("y", _circle(r2, r1, r1 - r2), why="right of the crown")
    else:
        yield Table(
            ["Corner", "x", "y"], [[str(n), *point] for n, point in enumerate(arch.points, 1)]
        )


def geometry_step(rib: Rib) -> Step:
    arch, unit = rib.arch, rib.arch.units.length
    text = (
        f"A {arch.description} of span L = {num(arch.span)} {unit} and rise h = {num(arch.rise)} "
        f"{unit}. "
    )
    text += "x and y are measured from A, and θ is the slope of the rib."
    if rib.hinge is not None:
        x, y = rib.axis.point(rib.hinge)
        text += f" The hinge C is at x = {num(x)}, y = {num(y)}."
    if arch.tie_EA:
        text += " B rolls, and H is the tension in the tie."
    return Step("Geometry", text, *_curve(arch, rib.axis))


def loads_left_of(rib: Rib, t: float) -> tuple[Terms, list[float], list[float]]:
    """The loads left of a section: their sagging moments there, and their up and right parts."""
    x, y = rib.axis.point(t)
    moments: Terms = []
    up, right = [], []
    for action in rib.actions:
        if action.t < t:
            arms = ((action.Fy, net(x, -action.x)), (-action.Fx, net(y, -action.y)))
            moments += [(force, f" × {par(arm)}") for force, arm in arms if arm] + [(action.M, "")]
            up.append(action.Fy)
            right.append(action.Fx)
    for load in rib.spreads:
        reach = min(x, load.end) - load.start
        if reach > 1e-12 * rib.arch.span:
            near, far = load.w1, load.intensity(load.start + reach)
            level = min(near, far, key=abs)
            for w, length, centre in (
                (level, 1, 1 / 2),
                (near - level, 1 / 2, 1 / 3),
                (far - level, 1 / 2, 2 / 3),
            ):
                size = f" × {num(reach)}" + "/2" * (length < 1)
                moments.append((-w, f"{size} × {num(x - load.start - centre * reach)}"))
            up.append(-float(load_left_of(load, np.array(x))[0]))
    return moments, up, right


def free_reactions_step(rib: Rib) -> Step | None:
    """The reactions with no thrust: those of a simple beam."""
    arch, unit = rib.arch, rib.arch.units.force
    if not rib.actions and not rib.spreads:
        return None
    moments, up, _ = loads_left_of(rib, 1.0)
    moments += [(action.M, "") for action in rib.actions if action.t == 1]
    up += [action.Fy for action in rib.actions if action.t == 1]
    final = not arch.level_b and not arch.has_fixed_springings
    A, B = ("V‹A›", "V‹B›") if final else ("V‹A0›", "V‹B0›")
    V_A = float(rib.at_A[0, 1])
    if final:
        text = (
            "The springings are level, so H has no moment about B. Take moments about B, then "
            "resolve vertically."
        )
    else:
        text = "First leave out the thrust" + " and the fixing moments" * arch.has_fixed_springings
        text += (
            ", so that the arch is a simple beam. Take moments about B, then resolve vertically."
        )
    if any(action.Fx and action.Fy for action in rib.actions):
        text += " Each inclined load enters as its vertical and horizontal parts."
    return Step(
        "Vertical reactions" if final else "Simple-beam reactions",
        text,
        Equation(
            A,
            f"⟦{terms((-force, arm) for force, arm in moments)}¦{num(arch.span)}⟧",
            value=V_A,
            unit=unit,
        ),
        Equation(
            B,
            f"ΣW − {A}",
            total([*(-F for F in up), -V_A]),
            value=net(*(-F for F in up), -V_A),
            unit=unit,
        ),
    )


def free_moment_terms(rib: Rib, t: float) -> str:
    """M₀ at a section, with the numbers put in."""
    x, y = rib.axis.point(t)
    Fx, Fy, _ = rib.at_A[0]
    return terms([(Fy, f" × {num(x)}"), (-Fx, f" × {par(y)}"), *loads_left_of(rib, t)[0]])


def portions(rib: Rib) -> list[tuple[float, float, str]]:
    """Each stretch between loads, as its two t and the formula for M₀ along it."""
    edges = {x for load in rib.spreads for x in (load.start, load.end)}
    ts = sorted({0.0, 1.0, *(action.t for action in rib.actions), *map(rib.axis.parameter, edges)})
    found = []
    for a, b in pairwise(ts):
        middle = rib.axis.point((a + b) / 2)[0]
        parts: Terms = [(rib.at_A[0, 1], "x"), (-rib.at_A[0, 0], "y")]
        for action in (action for action in rib.actions if action.t <= a):
            parts += [
                (action.Fy, _from("x", action.x)),
                (-action.Fx, _from("y", action.y)),
                (action.M, ""),
            ]
        for load in rib.spreads:
            slope = (load.w2 - load.w1) / (load.end - load.start)
            for sign, edge, w in ((-1, load.start, load.w1), (1, load.end, load.w2)):
                if edge < middle:
                    parts += [
                        (sign * w / 2, _from("x", edge) + "²"),
                        (sign * slope / 6, _from("x", edge) + "³"),
                    ]
        found.append((a, b, terms(parts)))
    return found


def _from(symbol: str, origin: float) -> str:
    return f"({terms([(1, symbol), (-origin, '')])})" if origin else symbol


def reactions_step(response: ArchResponse) -> Step:
    arch, rib, unit = response.arch, response.rib, response.arch.units.force
    A, B = response.reactions["A"], response.reactions["B"]
    blocks: list[Block | str] = []
    if arch.level_b or arch.has_fixed_springings:
        symbols, numbers = "V‹A0›", num(rib.at_A[0, 1])
        if arch.level_b:
            symbols += " + ⟦H y‹B›¦L⟧"
            numbers += f" + ⟦{par(response.H)} × {par(arch.level_b)}¦{num(arch.span)}⟧"
        if arch.has_fixed_springings:
            symbols += " + ⟦M‹B› − M‹A›¦L⟧"
            numbers += f" + ⟦{num(-B['M'])} − {par(A['M'])}¦{num(arch.span)}⟧"
        blocks.append(Equation("V‹A›", symbols, numbers, value=A["Fy"], unit=unit))
        blocks.append(
            Equation(
                "V‹B›", "ΣW − V‹A›", total([-rib.resultant[1], -A["Fy"]]), value=B["Fy"], unit=unit
            )
        )
    if rib.sideways and arch.tie_EA:
        blocks.append(
            Equation("H‹A›", value=A["Fx"], unit=unit, why="the pin takes the horizontal loads")
        )
    elif rib.sideways:
        why = "the thrust at B also balances the horizontal loads"
        blocks.append(
            Equation("H‹B›", total([response.H, rib.sideways]), value=-B["Fx"], unit=unit, why=why)
        )
    if arch.tie_EA:
        blocks.append("The tie takes the thrust, so none of it reaches the supports.")
    for joint, forces in response.reactions.items():
        V, H = forces["Fy"], abs(forces["Fx"])
        if V or H:
            why = f"at {num(math.degrees(math.atan2(abs(V), H)), 4)}° to the horizontal"
            blocks.append(
                Equation(
                    f"R‹{joint}›",
                    "√(V² + H²)",
                    f"√({par(V)}² + {par(H)}²)",
                    value=math.hypot(V, H),
                    unit=unit,
                    why=why,
                )
            )
    return Step(
        "Resultant reactions",
        *blocks or ["There are no reactions: the arch moves freely, with no force in it."],
    )


def moment_equation(response: ArchResponse, t: float, name: str = "M", why: str = "") -> Equation:
    """The bending moment at a section, from the forces on its left."""
    rib, A = response.rib, response.reactions["A"]
    x, y = rib.axis.point(t)
    thrust = rib.at_A[0, 0] + response.H
    parts = [
        (A["M"], ""),
        (A["Fy"], f" × {num(x)}"),
        (-thrust, f" × {par(y)}"),
        *loads_left_of(rib, t)[0],
    ]
    M = response.cut(np.array([t])).M[0]
    return Equation(name, terms(parts), value=M, unit=response.arch.units.moment, why=why)


def section_step(response: ArchResponse, x: float) -> Step:
    rib, units, section = response.rib, response.arch.units, response.section(x)
    t = rib.axis.parameter(x)
    (cos, sin), cut = rib.axis.tangent(t), response.cut(np.array([t]))
    _, up, right = loads_left_of(rib, t)
    V, H = float(cut.V[0]), float(cut.H[0])
    text = (
        f"Here y = {num(section.y)} {units.length} and θ = "
        f"{num(math.degrees(math.atan2(sin, cos)))}°, "
    )
    text += (
        f"so sin θ = {num(sin)} and cos θ = {num(cos)}. Take the forces on the left of the section."
    )
    if any(action.t == t for action in rib.actions):
        text += " The load at the section itself is left out: these are the values just left of it."
    pushes = [rib.at_A[0, 0] + response.H, *right]
    return Step(
        f"Section at x = {num(x)} {units.length}",
        text,
        moment_equation(response, t, why="sagging positive"),
        Equation(
            "V",
            total([response.reactions["A"]["Fy"], *up]),
            value=V,
            unit=units.force,
            why="net upward force",
        ),
        Equation("H", total(pushes), value=H, unit=units.force, why="net rightward force")
        if H != response.H
        else None,
        Equation(
            "N",
            "V sin θ + H cos θ",
            terms([(V, f" × {par(sin)}"), (H, f" × {par(cos)}")]),
            value=section.N,
            unit=units.force,
            why="compression positive",
        ),
        Equation(
            "Q",
            "V cos θ − H sin θ",
            terms([(V, f" × {par(cos)}"), (-H, f" × {par(sin)}")]),
            value=section.Q,
            unit=units.force,
        ),
    )


def extremes_step(response: ArchResponse) -> Step | None:
    rib, unit, (low, high) = response.rib, response.arch.units.length, response.extremes
    if not low.value and not high.value:
        text = (
            "The thrust line lies along the rib, so M = 0 everywhere: the arch carries this "
            "load by thrust alone."
        )
        return Step("Greatest moments", text) if response.H else None
    blocks: list[Block | str] = [
        "M is greatest where dM/dx = 0, which is where the radial shear V cos θ − H sin θ is zero, "
        "or else under a point load, at a corner or at a springing."
    ]
    for peak, name, sense in ((high, "M‹max›", "sagging"), (low, "M‹min›", "hogging")):
        if peak.value and (peak.value > 0) == (peak is high):
            t = next(point.x for point in response.turning_points if point.value == peak.value)
            x, y = rib.axis.point(t)
            blocks += _peak_place(response, t)
            blocks.append(
                moment_equation(response, t, name, f"{sense}, at x = {num(x)}, y = {num(y)} {unit}")
            )
    return Step("Greatest moments", *blocks)


def _peak_place(response: ArchResponse, t: float) -> list[Block]:
    """The equation that fixes a smooth peak: V = H tan θ."""
    rib, arch = response.rib, response.arch
    if min(abs(t - edge) for edge in rib.breaks) < 1e-9:
        return []
    x, cut = rib.axis.point(t)[0], response.cut(np.array([t]))
    V: Terms = []
    constant = float(cut.V[0])
    for load in (load for load in rib.spreads if load.start < x < load.end):
        constant += float(load_left_of(load, np.array(x))[0])
        slope = (load.w2 - load.w1) / (load.end - load.start)
        V += [(-load.w1, _from("x", load.start)), (-slope / 2, _from("x", load.start) + "²")]
    tangent = " tan θ"
    if arch.shape == "parabolic":
        crown = rib.axis.crown * arch.span
        tangent = f"({terms([(2 * arch.rise / crown, ''), (-2 * arch.rise / crown**2, 'x')])})"
    why = f"V = H tan θ, which gives x = {num(x)}"
    return [Equation(terms([(constant, ""), *V]), terms([(float(cut.H[0]), tangent)]), why=why)]
