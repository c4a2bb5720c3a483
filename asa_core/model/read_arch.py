"""Reading the [arch] table."""

from itertools import pairwise
from typing import Any

from asa_core import limits
from asa_core.errors import MechanismError
from asa_core.model.arch import SHAPES, Arch
from asa_core.model.fields import Fields, is_list, read_list, read_point
from asa_core.model.quantities import number
from asa_core.model.read_stiffness import KINDS, StiffnessReader

_GEOMETRY_KEYS = ("shape", "span", "rise", "level_b", "radii", "points", "hinges", "hinge_at")
_KEYS = (*_GEOMETRY_KEYS, "sections", *KINDS, "inertia", "tie_EA", "abutment_k")


def read_arch(top: Fields) -> Arch:
    """Read the arch, without its loads."""
    top.forbid(["joints", "members", "supports"], "an arch is described by [arch] alone")
    if is_list(top.get("loads", [])):
        _short_list(top, "loads")
    fields = Fields(top.get("arch"), _KEYS, "[arch]", top.units)
    shape = fields.word("shape", SHAPES, "parabolic")
    if shape == "quadrants":
        geometry = _quadrants(fields)
    elif shape == "polygonal":
        geometry = _polygon(fields)
    else:
        geometry = _curve(fields, shape)
    span = geometry["span"]
    _check_geometry(fields, geometry)
    hinges = fields.number("hinges", "pure number")
    if hinges > 3:
        raise MechanismError(f"[arch]: with hinges = {hinges:g} it is a mechanism. Use 3 or fewer.")
    if hinges not in (0, 1, 2, 3):
        raise fields.error(f"hinges must be 3, 2, 1 or 0, not {hinges:g}.")
    stiffnesses = StiffnessReader()
    EI, EA = stiffnesses.read(fields)
    default_inertia = "secant" if shape == "parabolic" else "uniform"
    arch = Arch(
        shape=shape,
        **geometry,
        hinges=int(hinges),
        hinge_at=_hinge_at(fields, int(hinges), span),
        EI=EI or 1.0,
        inertia=fields.word("inertia", ("secant", "uniform"), default_inertia),
        EA=EA,
        typed_as_ratios=stiffnesses.found_ratios,
        typed_products=tuple(stiffnesses.products),
        tie_EA=fields.optional("tie_EA", "force"),
        abutment_k=fields.optional("abutment_k", "force per length"),
        sections=tuple(
            fields.distance(x, "sections", span, "the arch, whose span")
            for x in _short_list(fields, "sections")
        ),
    )
    if arch.tie_EA:
        fields.forbid(["abutment_k"], "a tied arch puts no thrust on its abutments")
        if arch.level_b or arch.has_fixed_springings:
            raise fields.error(
                "tie_EA needs level, hinged springings: level_b = 0, hinges = 2 or 3."
            )
    if arch.inertia == "secant" and any(a[0] == b[0] for a, b in pairwise(arch.points)):
        raise fields.error("sec θ is infinite on an upright leg. Use inertia = 'uniform'.")
    return arch


def _short_list(fields: Fields, key: str) -> list[Any]:
    return read_list(fields.get(key, []), key, limits.ARCH_ITEMS)


def _curve(fields: Fields, shape: str) -> dict[str, Any]:
    fields.forbid(["radii", "points"], f"a {shape} arch is set by its span and rise")
    span = fields.positive("span", "length")
    rise = fields.positive("rise", "length")
    level_b = fields.number("level_b", "length", 0.0)
    if level_b and shape == "elliptical":
        fields.forbid(["level_b"], "half an ellipse has level springings")
    if level_b >= rise:
        raise fields.error(
            f"level_b = {level_b:g} puts B at or above the crown. Make it less than the rise, "
            f"{rise:g}."
        )
    shallow, deep = sorted([rise, rise - level_b])
    least_span = deep + (shallow * (2 * deep - shallow)) ** 0.5
    if shape == "circular" and span < least_span * (1 - 1e-12):
        raise fields.error(
            f"rise = {rise:g} is too high for a circular arch of span {span:g}: the rib would curl "
            f"past the vertical at a springing. Lower the rise, or make the span {least_span:g} "
            "or more."
        )
    return {"span": span, "rise": rise, "level_b": level_b}


def _quadrants(fields: Fields) -> dict[str, Any]:
    fields.forbid(["points"], "quadrants are set by their radii")
    given = read_list(fields.get("radii"), "[arch]: radii")
    radii = tuple(number(r, "[arch]: radii", "length", fields.units) for r in given)
    if len(radii) != 2 or min(radii) <= 0:
        raise fields.error("radii must be two positive lengths, such as [2, 4].")
    span = fields.derived("{0} + {1}", *radii)
    level_b = fields.derived("{0} - {1}", *radii)
    return {"span": span, "rise": radii[0], "level_b": level_b, "radii": radii}


def _polygon(fields: Fields) -> dict[str, Any]:
    fields.forbid(["radii"], "a polygonal arch is set by its points")
    points = tuple(
        read_point(p, "[arch]: points", fields.units) for p in _short_list(fields, "points")
    )
    if len(points) < 3 or points[0] != (0, 0):
        raise fields.error("points must start at A, [0, 0], and hold at least three points.")
    span, level_b = points[-1]
    rise = max(y for _, y in points)
    for (x1, y1), (x2, y2) in pairwise(points):
        if x2 < x1 or max(x2 - x1, abs(y2 - y1)) <= 1e-6 * span or span <= 0:
            raise fields.error("points must run from left to right, and none may be repeated.")
    if min(y for _, y in points) < -1e3 * span:
        raise fields.error("a point lies far below the span. Give every x and y in the same unit.")
    if rise <= max(level_b, 0):
        raise fields.error("the points have no rise. Put the crown above both springings.")
    return {"span": span, "rise": rise, "level_b": level_b, "points": points}


def _check_geometry(fields: Fields, geometry: dict[str, Any]) -> None:
    span = geometry["span"]
    rise = geometry["rise"]
    for key in ("span", "rise", "level_b"):
        if abs(fields.number(key, "length", geometry[key]) - geometry[key]) > 1e-9 * span:
            fields.forbid([key], f"the shape itself gives {key} = {geometry[key]:g}")
    if not all(1e-6 < h / span < 1e3 for h in (rise, rise - geometry["level_b"])):
        raise fields.error(
            f"rise = {rise:g} is out of all proportion to span = {span:g}. "
            "Give the span, the rise and level_b in the same unit."
        )


def _hinge_at(fields: Fields, hinges: int, span: float) -> float | None:
    if hinges in (0, 2):
        fields.forbid(["hinge_at"], f"with hinges = {hinges} the rib has no hinge")
    if "hinge_at" not in fields:
        return None
    at = fields.distance(fields.get("hinge_at"), "hinge_at", span, "the arch, whose span")
    if not 1e-6 < at / span < 1 - 1e-6:
        raise fields.error(f"hinge_at = {at:g} is on a springing. Put it between 0 and {span:g}.")
    return at
