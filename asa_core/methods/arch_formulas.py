"""The standard results for arches, each recognised from the problem that it fits."""

import math

from asa_core.model.arch import Arch
from asa_core.model.loads import DistributedLoad, Load, PointLoad, Temperature
from asa_core.notation import num, par, total
from asa_core.working.steps import Equation

Formula = tuple[str, str, float, str]
"""In symbols, with the numbers in, its value, and what it is for."""


def is_semicircle(arch: Arch) -> bool:
    return arch.shape in ("circular", "elliptical") and math.isclose(arch.span, 2 * arch.rise)


def _is_downward(load: Load) -> bool:
    return isinstance(load, PointLoad) and load.direction == "down"


def _reach(load: DistributedLoad, span: float) -> float | None:
    """How far a load runs in from a springing, if it starts at one."""
    return load.end if load.start == 0 else span - load.start if load.end == span else None


def _three_hinged(arch: Arch, load: Load) -> Formula | None:
    L, h = arch.span, arch.rise
    if isinstance(load, PointLoad) and _is_downward(load):
        a = min(load.at, L - load.at)
        numbers = f"⟦{par(load.P)} × {num(a)}¦2 × {num(h)}⟧"
        return "⟦Wa¦2h⟧", numbers, load.P * a / (2 * h), "a point load, a from the nearer springing"
    return _whole_or_half(arch, load)


def _whole_or_half(arch: Arch, load: Load) -> Formula | None:
    L, h = arch.span, arch.rise
    if isinstance(load, DistributedLoad) and load.w1 == load.w2:
        for reach, divisor, part in ((L, 8, "the whole"), (L / 2, 16, "half the")):
            if _reach(load, L) == reach:
                numbers = f"⟦{par(load.w1)} × {num(L)}²¦{divisor} × {num(h)}⟧"
                why = f"a uniform load on {part} span"
                return f"⟦wL²¦{divisor}h⟧", numbers, load.w1 * L * L / (divisor * h), why
    return None


def _heat(arch: Arch, load: Load) -> tuple[str, float] | None:
    if isinstance(load, Temperature) and not load.gradient:
        numbers = f"{par(arch.EI)} × {par(load.alpha)} × {par(load.change)}"
        return numbers, arch.EI * load.alpha * load.change
    return None


def _two_hinged_parabola(arch: Arch, load: Load) -> Formula | None:
    L, h = arch.span, arch.rise
    if heat := _heat(arch, load):
        return (
            "⟦15EI₀αT¦8h²⟧",
            f"⟦15 × {heat[0]}¦8 × {num(h)}²⟧",
            15 * heat[1] / (8 * h * h),
            "heat",
        )
    if isinstance(load, PointLoad) and _is_downward(load):
        W, k = load.P, load.at / L
        if k == 0.5:
            numbers = f"⟦25 × {par(W)} × {num(L)}¦128 × {num(h)}⟧"
            return "⟦25WL¦128h⟧", numbers, 25 * W * L / (128 * h), "a load at the crown"
        numbers = f"⟦5 × {par(W)} × {num(L)}¦8 × {num(h)}⟧ × {num(k - 2 * k**3 + k**4)}"
        H = 5 * W * L / (8 * h) * (k - 2 * k**3 + k**4)
        return "⟦5WL¦8h⟧(k − 2k³ + k⁴)", numbers, H, f"a point load at k = a/L = {num(k)}"
    if found := _whole_or_half(arch, load):
        return found
    if isinstance(load, DistributedLoad) and load.w1 == load.w2 and (a := _reach(load, L)):
        bracket = 5 * L**3 - 5 * L * a * a + 2 * a**3
        numbers = f"⟦{par(load.w1)} × {num(a)}² × {par(bracket)}¦16 × {num(h)} × {num(L)}³⟧"
        H = load.w1 * a * a * bracket / (16 * h * L**3)
        return (
            "⟦wa²(5L³ − 5La² + 2a³)¦16hL³⟧",
            numbers,
            H,
            "a uniform load on a length a from a springing",
        )
    return None


def _two_hinged_semicircle(arch: Arch, load: Load) -> Formula | None:
    R = arch.rise
    if heat := _heat(arch, load):
        return (
            "⟦4EIαT¦πR²⟧",
            f"⟦4 × {heat[0]}¦π × {num(R)}²⟧",
            4 * heat[1] / (math.pi * R * R),
            "heat",
        )
    if isinstance(load, PointLoad) and _is_downward(load):
        angle = math.acos(max(-1.0, 1 - load.at / R))
        numbers = f"⟦{num(load.P)}¦π⟧ sin² {num(math.degrees(angle))}°"
        why = "a point load whose radius is at α to the horizontal"
        return "⟦W¦π⟧ sin² α", numbers, load.P / math.pi * math.sin(angle) ** 2, why
    if isinstance(load, DistributedLoad):
        reach, w = _reach(load, arch.span), load.w1 or load.w2
        if load.w1 == load.w2 and reach in (R, arch.span):
            n, why = (
                (2, "a uniform load on half the span")
                if reach == R
                else (4, "a uniform load on the whole span")
            )
        elif reach == arch.span and load.w1 * load.w2 == 0:
            n, why = 2, "a triangular load on the whole span"
        else:
            return None
        return f"⟦{n}wR¦3π⟧", f"⟦{n} × {par(w)} × {num(R)}¦3π⟧", n * w * R / (3 * math.pi), why
    return None


def _fixed_parabola(arch: Arch, load: Load) -> Formula | None:
    L, h = arch.span, arch.rise
    if heat := _heat(arch, load):
        return (
            "⟦45EI₀αT¦4h²⟧",
            f"⟦45 × {heat[0]}¦4 × {num(h)}²⟧",
            45 * heat[1] / (4 * h * h),
            "heat",
        )
    if isinstance(load, PointLoad) and _is_downward(load):
        k = load.at / L
        numbers = f"⟦15 × {par(load.P)} × {num(L)}¦4 × {num(h)}⟧ × {num(k)}² × {num(1 - k)}²"
        H = 15 * load.P * L / (4 * h) * (k * (1 - k)) ** 2
        return "⟦15WL¦4h⟧k²(1 − k)²", numbers, H, "a point load at k = a/L"
    return _whole_or_half(arch, load)


def standard_thrust(arch: Arch) -> list[Equation]:
    """H from the standard results, load by load; nothing unless every load has one."""
    secant_parabola = arch.shape == "parabolic" and arch.inertia == "secant"
    rigid = not (arch.EA or arch.tie_EA or arch.abutment_k)
    if arch.level_b or arch.hinge_at not in (None, arch.span / 2):
        return []
    if arch.hinges == 3 and arch.shape != "polygonal":
        rule = _three_hinged
    elif arch.hinges in (0, 2) and rigid and secant_parabola:
        rule = _two_hinged_parabola if arch.hinges else _fixed_parabola
    elif arch.hinges == 2 and rigid and is_semicircle(arch) and arch.inertia == "uniform":
        rule = _two_hinged_semicircle
    else:
        return []
    found = list(filter(None, (rule(arch, load) for load in arch.loads)))
    if len(found) < len(arch.loads):
        return []
    unit, several = arch.units.force, len(found) > 1
    equations = [
        Equation(f"H‹{n}›" if several else "H", symbols, numbers, value=H, unit=unit, why=why)
        for n, (symbols, numbers, H, why) in enumerate(found, 1)
    ]
    parts = [formula[2] for formula in found]
    return equations + [Equation("H", total(parts), value=sum(parts), unit=unit)] * several


def standard_crown_drop(arch: Arch, unit: str) -> Equation | None:
    """The deflection of a two-hinged semicircle under one load at its crown."""
    plain = (
        arch.hinges == 2
        and arch.inertia == "uniform"
        and not (arch.EA or arch.tie_EA or arch.abutment_k)
    )
    if not (plain and is_semicircle(arch) and len(arch.loads) == 1):
        return None
    load, R = arch.loads[0], arch.rise
    if not (isinstance(load, PointLoad) and _is_downward(load) and load.at == R):
        return None
    factor = (3 * math.pi**2 - 8 * math.pi - 4) / (8 * math.pi)
    numbers = f"⟦{par(load.P)} × {num(R)}³ × {num(factor)}¦{num(arch.EI)}{arch.stiffness_symbol}⟧"
    drop = load.P * R**3 * factor / arch.EI
    return Equation(
        "δ",
        "⟦WR³(3π² − 8π − 4)¦8πEI⟧",
        numbers,
        value=drop,
        unit=unit,
        why="the standard result, downward",
    )
