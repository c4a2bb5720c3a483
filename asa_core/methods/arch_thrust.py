"""The part of an arch's working that finds the thrust: by the hinge, or by compatibility."""

from collections.abc import Iterator

import numpy as np

from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.compatibility import Compatibility
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.rib import Rib
from asa_core.methods.arch_statics import free_moment_terms, portions
from asa_core.notation import net, num, par, terms, total
from asa_core.working.steps import Block, Cell, Equation, Matrix, Step, Table

_REDUNDANTS = ("H", "M‹A›", "M‹B›")


def hinge_step(response: ArchResponse) -> Step:
    """Three hinges: statics alone."""
    rib, units = response.rib, response.arch.units
    t = rib.hinge or 0.0
    (x, y), (M0, m) = rib.axis.point(t), rib.at_hinge
    M0 = M0 if response.H else 0.0
    height = None
    if response.arch.level_b:
        numbers = f"{num(y)} − ⟦{par(response.arch.level_b)} × {num(x)}¦{num(response.arch.span)}⟧"
        height = Equation(
            "y‹C›", numbers, value=-m, unit=units.length, why="the height of C above the line AB"
        )
    return Step(
        "Horizontal thrust",
        "A hinge carries no moment. So at C the thrust's moment, H·y, must cancel M₀, the moment "
        "that a simple beam would have there. Take the forces on the left of C.",
        Equation("M₀", free_moment_terms(rib, t), value=M0, unit=units.moment),
        height,
        Equation("H", "⟦M₀¦y‹C›⟧", f"⟦{num(M0)}¦{num(-m)}⟧", value=response.H, unit=units.force),
    )


def _element(rib: Rib) -> str:
    return "dx" if rib.arch.inertia == "secant" else "ds"


def release_step(rib: Rib) -> Step:
    arch = rib.arch
    if arch.has_fixed_springings:
        text = (
            "Release the thrust H and the sagging moments M‹A› and M‹B› at the springings. That "
            "leaves a curved simple beam, with moment M₀."
        )
        moment = "M₀ − Hy + M‹A›(1 − x/L) + M‹B› x/L"
    else:
        text = (
            "Statics cannot give H. Release it, leaving a curved simple beam with moment M₀, "
            "and then find the H that makes the strain energy least: the one that closes the "
            "gap at the springing."
        )
        moment = "M₀ − Hy"
    if arch.level_b:
        text += (
            " In these integrals y is the height above the line AB: the height above A, less "
            f"{par(arch.level_b / arch.span)}x."
        )
    if arch.inertia == "secant":
        section = (
            "The section is taken to grow as I = I₀ sec θ (secant inertia), so ds/EI = dx/EI₀."
        )
    else:
        section = (
            "The section is uniform, so EI is constant and the integrals run along the arc, ds."
        )
    return Step("The released arch", text, Equation("M", moment), section)


def _unit_rows(rib: Rib, M: np.ndarray) -> tuple[list[str], np.ndarray]:
    """y, and for fixed springings the two unit moment diagrams."""
    return ["y", "(1 − x/L)", "(x/L)"][: rib.count], M[1:] * np.array([[-1], [1], [1]])[: rib.count]


def integrals_step(equations: Compatibility) -> Step:
    """The load integrals, portion by portion."""
    rib, arch, d = equations.rib, equations.rib.arch, _element(equations.rib)
    cut, _, weight = equations.stations
    blocks: list[Block | str] = []
    if rib.actions or rib.spreads:
        parts = portions(rib)
        (running, _, weights), before = rib.running(np.array([a for a, _, _ in parts]))
        names, units = _unit_rows(rib, running.M)
        shares = np.add.reduceat(units * running.M[0] * weights, before, axis=1)
        shares, sums = cleaned(shares), cleaned(shares.sum(axis=1), np.abs(shares).max())
        rows: list[list[Cell]] = [
            [f"{num(rib.axis.point(a)[0])} to {num(rib.axis.point(b)[0])}", M0, *share]
            for (a, b, M0), share in zip(parts, shares.T.tolist())
        ]
        heads = ["x", "M₀", *(f"∫M₀ {name} {d}" for name in names)]
        blocks.append(Table(heads, [*rows, ["Total", None, *sums]], has_total=True))
    numbers = ["", ""]
    if arch.shape == "parabolic" and d == "dx" and not arch.level_b:
        numbers = ["⟦8h²L¦15⟧", f"⟦8 × {num(arch.rise)}² × {num(arch.span)}¦15⟧"]
    blocks.append(
        Equation(f"∫y² {d}", *numbers, value=cut.M[1] ** 2 @ weight, unit=f"{arch.units.length}³")
    )
    return Step("The integrals", *blocks)


def strips_step(equations: Compatibility) -> Step:
    """The method of summation's table."""
    rib, arch = equations.rib, equations.rib.arch
    cut, _, weight = equations.stations
    count, secant = len(weight), arch.inertia == "secant"
    M0, y = cleaned(cut.M[0]), -cut.M[1]
    columns = {"x": cut.x, "y": y, "M₀": M0} | ({} if secant else {"Δs": weight})
    names, units = _unit_rows(rib, cut.M)
    products = {"y²": y * y} | {f"M₀{name}": M0 * row for name, row in zip(names, units)}
    products = products if secant else {f"{name} Δs": v * weight for name, v in products.items()}
    values = np.array([*columns.values(), *products.values()]).T.tolist()
    rows: list[list[Cell]] = [[str(n), *row] for n, row in enumerate(values, 1)]
    rows.append(["Σ", *[None] * len(columns), *(net(*v) for v in products.values())])
    width = f"Δx = {num(arch.span / count)} {arch.units.length}"
    return Step(
        "The summation",
        f"Divide the span into {count} strips of width {width}, and take y and M₀ at the middle "
        "of each. "
        + (
            "Each integral is then Δx times its column's sum."
            if secant
            else "Δs is a strip's true length along the rib, measured on the curve."
        ),
        Table(["Strip", *columns, *products], rows, has_total=True),
    )


def _secondary_terms(equations: Compatibility) -> Iterator[Equation]:
    """Each secondary effect in H = (sum above)/(sum below), multiplied through by EI."""
    rib, arch = equations.rib, equations.rib.arch
    EI, L, (cut, ds, _) = par(arch.EI), num(arch.span), equations.stations
    EA, k = par(arch.EA or 0), par(arch.abutment_k or 0)
    above = {
        "rib shortening": (
            "−⟦EI¦EA⟧∫N₀ n ds",
            f"−⟦{EI}¦{EA}⟧ × {par(net(*(cut.N[0] * cut.N[1] * ds)))}",
        ),
        "abutment": ("−⟦EI ΣF‹x›¦k⟧", f"−⟦{EI} × {par(rib.sideways)}¦{k}⟧"),
        "temperature": ("EI αT L", f"{EI} × {par(rib.strain)} × {L}"),
        "gradient": ("EI αg ∫y ds", f"{EI} × {par(rib.curvature)} × {par(-cut.M[1] @ ds)}"),
        "settlement": ("−EI × spread", f"−{EI} × {par(equations.gaps.get('settlement', [0])[0])}"),
    }
    if arch.level_b:
        above["temperature"] = (
            "EI αT (L + y‹B›²/L)",
            f"{EI} × {par(rib.strain)} × ({L} + {par(arch.level_b)}²/{L})",
        )
    below = {
        "rib shortening": ("⟦EI¦EA⟧∫n² ds", f"⟦{EI}¦{EA}⟧ × {num(cut.N[1] ** 2 @ ds)}"),
        "tie": ("⟦EI L¦EA‹tie›⟧", f"⟦{EI} × {L}¦{par(arch.tie_EA or 0)}⟧"),
        "abutment": ("⟦EI¦k⟧", f"⟦{EI}¦{k}⟧"),
    }
    for cause, gap in equations.gaps.items():
        if cause != "bending":
            yield Equation(
                *above[cause], value=-gap[0] * arch.EI, why=f"{cause}, added above the line"
            )
    for cause, delta in equations.flexibility.items():
        if cause != "bending":
            yield Equation(
                *below[cause], value=delta[0, 0] * arch.EI, why=f"{cause}, added below the line"
            )


def two_hinged_step(equations: Compatibility, response: ArchResponse) -> Step:
    rib, arch, d = equations.rib, response.arch, _element(equations.rib)
    above = cleaned(
        np.array([-gap[0] * arch.EI for gap in equations.gaps.values()]),
        response.force_scale * arch.span**3 / 100,
    )
    below = [delta[0, 0] * arch.EI for delta in equations.flexibility.values()]
    extra = list(_secondary_terms(equations))
    blocks: list[Block | str] = []
    if extra:
        text = (
            "Bending alone gives the ratio of the two integrals. Each other effect adds its own "
            "term."
        )
        if arch.EA:
            text += " N₀ is the normal thrust in the released arch, and n is that from H = 1."
        blocks += [text, *extra]
    formula = f"⟦∫M₀y {d}{' + …' * (len(above) > 1)}¦∫y² {d}{' + …' * (len(below) > 1)}⟧"
    blocks.append(
        Equation(
            "H",
            formula,
            f"⟦{total(above)}¦{total(below)}⟧",
            value=response.H,
            unit=arch.units.force,
        )
    )
    if arch.EA and not arch.level_b:
        top = [v for cause, v in zip(equations.gaps, above) if cause != "rib shortening"]
        bottom = [
            arch.EI * arch.span / arch.EA if cause == "rib shortening" else v
            for cause, v in zip(equations.flexibility, below)
        ]
        blocks += [
            "The usual shortcut takes N = H all along the span, which puts EI·L/EA below the "
            "line and nothing above it.",
            Equation(
                "H",
                f"⟦{total(top)}¦{total(bottom)}⟧",
                value=sum(top) / sum(bottom),
                unit=arch.units.force,
                why="by the L/AE shortcut",
            ),
        ]
    if any(move.any() for move in rib.moves.values()) and "settlement" not in equations.gaps:
        blocks.append(
            "This movement of the supports does not stretch the line AB, so it causes no thrust."
        )
    return Step("Horizontal thrust", *blocks)


def fixed_step(equations: Compatibility, response: ArchResponse) -> Step:
    """The three compatibility equations, with the hinge's condition if there is one."""
    rib, arch, units = equations.rib, response.arch, response.arch.units
    delta, gaps = (
        equations.delta * arch.EI,
        {c: cleaned(g) * arch.EI for c, g in equations.gaps.items() if g.any()},
    )
    gap = equations.gap * arch.EI
    rows: list[list[Cell]] = [[cause, *values] for cause, values in gaps.items()]
    blocks: list[Block | str | None] = [
        "Unit redundants give the moments m₁ = −y, m₂ = 1 − x/L and m₃ = x/L. By virtual work, "
        "δ‹ij› = ∫m‹i› m‹j› ds/EI and Δ‹i› = ∫M₀ m‹i› ds/EI"
        + (
            ", each with its share from " + " and ".join(list(equations.flexibility)[1:])
            if len(equations.flexibility) > 1
            else ""
        )
        + ". No gap opens between the rib and its abutments, so δX + Δ = 0.",
        Matrix("δ", delta, _REDUNDANTS, _REDUNDANTS, "1/EI"),
        "Heat adds the free expansion, −αTL, to Δ₁." if "temperature" in gaps else None,
        "A support's movement enters Δ as minus the work that each unit redundant's reactions "
        "do through it."
        if "settlement" in gaps
        else None,
        Table(["Cause", "EI Δ₁", "EI Δ₂", "EI Δ₃"], [*rows, ["Total", *gap]], has_total=True)
        if len(rows) > 1
        else None,
    ]
    kink = np.zeros(3) if rib.hinge is None else rib.at_hinge[1:]
    if rib.hinge is not None:
        blocks.append(
            "The rib can also kink at its hinge, through an angle φ, and M = 0 there gives a "
            "fourth equation."
        )
    for row, m, constant in zip(delta, kink, gap):
        blocks.append(Equation(terms([*zip(row, _REDUNDANTS), (m, " EIφ"), (constant, "")]), "0"))
    if rib.hinge is not None:
        blocks.append(Equation(terms([*zip(kink, _REDUNDANTS), (rib.at_hinge[0], "")]), "0"))
    moments = (response.reactions["A"]["M"], -response.reactions["B"]["M"])
    blocks += ["Solving them together:", Equation("H", value=response.H, unit=units.force)]
    blocks += [
        Equation(name, value=M, unit=units.moment, why="sagging positive")
        for name, M in zip(_REDUNDANTS[1:], moments)
    ]
    if rib.hinge is not None:
        blocks.append(
            Equation(
                "EIφ",
                value=float(
                    cleaned(np.array(response.turn * arch.EI), response.force_scale * arch.span**2)
                ),
            )
        )
    return Step("Compatibility equations and thrust", *blocks)
