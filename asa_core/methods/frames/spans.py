"""The tabulated results for one loaded span: fixed-end moments, and the free diagram's area."""

from collections.abc import Iterator
from typing import NamedTuple

from asa_core.lines.calculus import Integral
from asa_core.lines.expression import ONE, Expr, total
from asa_core.lines.names import BENDING, FORCE, LENGTH, Quantity
from asa_core.lines.sheet import Line, same_size
from asa_core.methods.frames.members import MemberLines, x
from asa_core.methods.loading import Pair, Patch
from asa_core.model.frame import End

PATCH_INTEGRAL = Quantity(
    "patch.{0}.{1.key}.{2}",
    "J‹{1.name}{3}›",
    "the {0} integral for part-load {2} of {1.name}",
    FORCE * LENGTH**3,
    brief=True,
)
_HEIGHT = Quantity(
    "free.{0}.{1}.M", "M‹{0}{2}›", "the height of free diagram {1} of {0}", BENDING, brief=True
)
FREE_AREA = Quantity(
    "free.{0}.{1}.A",
    "A‹{0}{2}›",
    "the area of free diagram {1} of {0}",
    BENDING * LENGTH,
    brief=True,
)
_CENTROID = Quantity(
    "free.{0}.{1}.from.{3}",
    "x̄‹{3}{2}›",
    "the centroid of free diagram {1} of {0}, from {3}",
    LENGTH,
    brief=True,
)


def _summed(member: MemberLines, place: tuple[str, End, int], patch: Patch, kernel: Expr) -> Expr:
    """A point load's result, summed over each w dx of a load that covers part of the span."""
    kind, end, count = place
    which = f",{count}" if len(member.across.patches) > 1 else ""
    mirrored = None
    if patch.uniform and same_size(*patch.gaps):  # it looks the same from the other end
        mirrored = member.sheet.get(PATCH_INTEGRAL(kind, end.far, count, which))
    integral = mirrored or Integral(patch.intensity(x) * kernel, x, patch.gaps[0], patch.reaches[0])
    return member.sheet.shared(PATCH_INTEGRAL(*place, which), integral)


def fixed_end_moment(member: MemberLines, end: End) -> Expr:
    """The clockwise moment at an end, from the loads and the heat, with both ends held."""
    L = member.L
    loading = member.seen_from(end)
    hogging = []
    for load in loading.points:
        W = load.size
        near, far = load.distances
        if same_size(near, far):
            hogging.append(W * L / 8)
        elif end.first:
            hogging.append(W * near * far**2 / L**2)
        else:
            hogging.append(W * far**2 * near / L**2)
    for count, patch in enumerate(loading.patches, 1):
        if any(patch.gaps):
            hogging.append(_summed(member, ("fem", end, count), patch, x * (L - x) ** 2) / L**2)
        elif patch.uniform:
            hogging.append(patch.sizes[0] * L**2 / 12)
        else:
            hogging += [patch.sizes[0] * L**2 / 20, patch.sizes[1] * L**2 / 30]
    for couple in loading.couples:
        near, far = couple.distances
        hogging.append(-couple.size * far * (2 * near - far) / L**2)
    hogging.append(member.EI * member.curvature)
    return total(-term if end.first else term for term in hogging)


class FreeShape(NamedTuple):
    """One load's moment diagram on a simple span. Its `centroid` is given from each end."""

    name: str
    height: Line | None
    area: Line
    centroid: Pair


def _standard_shapes(member: MemberLines) -> Iterator[tuple[str, Expr, Pair]]:
    """Each shape, the load's greatest moment or a cubic's intensity, and its centroid."""
    L = member.L
    for load in member.across.points:
        a, b = load.distances
        if same_size(a, b):
            yield "triangle", load.size * L / 4, (L / 2, L / 2)
        else:
            yield "triangle", load.size * a * b / L, ((L + a) / 3, (L + b) / 3)
    for patch in (patch for patch in member.across.patches if not any(patch.gaps)):
        if patch.uniform:
            yield "parabola", patch.sizes[0] * L**2 / 8, (L / 2, L / 2)
        else:
            yield "cubic", patch.sizes[0], (7 * L / 15, 8 * L / 15)
            yield "cubic", patch.sizes[1], (8 * L / 15, 7 * L / 15)


def free_shapes(member: MemberLines) -> Iterator[FreeShape]:
    """Those of the point loads, and of the loads that cover the whole span."""
    sheet = member.sheet
    L = member.L
    shapes = [shape for shape in _standard_shapes(member) if shape[1]]
    for n, (name, size, (first, second)) in enumerate(shapes, 1):
        place = (member.name, n, f",{n}" if len(shapes) > 1 else "")
        height = None
        area = size * L**3 / 24
        if name != "cubic":
            height = sheet.shared(_HEIGHT(*place), size)
            area = height * L / 2 if name == "triangle" else 2 * height * L / 3
        centroid = (
            sheet.shared(_CENTROID(*place, member.ends[0].joint), first),
            sheet.shared(_CENTROID(*place, member.ends[1].joint), second),
        )
        yield FreeShape(name, height, sheet.shared(FREE_AREA(*place), area), centroid)


def area_share(member: MemberLines, end: End, EI: Expr = ONE) -> Expr:
    """Ax̄/L of the free sagging diagram, with x̄ from the far end. Over EI, it is the end's slope."""
    far = 1 if end.first else 0
    shares = (shape.area * shape.centroid[far] / (member.L * EI) for shape in free_shapes(member))
    return total(shares) + irregular_share(member, end, EI)


def irregular_share(member: MemberLines, end: End, EI: Expr = ONE) -> Expr:
    """The part of Ax̄/L from couples, and from loads on only part of the span."""
    L = member.L
    loading = member.seen_from(end)
    shares = []
    for count, patch in enumerate(loading.patches, 1):
        if any(patch.gaps):
            kernel = x * (L - x) * (2 * L - x)
            shares.append(_summed(member, ("area", end, count), patch, kernel) / (6 * EI * L))
    for couple in loading.couples:
        shares.append(couple.size * (3 * couple.distances[1] ** 2 - L**2) / (6 * EI * L))
    return total(shares)
