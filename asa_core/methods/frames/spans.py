"""The tabulated results for one loaded span: fixed-end moments, and the free diagram's area."""

from asa_core.lines.calculus import Integral
from asa_core.lines.expression import ONE, Expr, total
from asa_core.lines.names import FORCE, LENGTH, Quantity
from asa_core.lines.sheet import same_size
from asa_core.methods.frames.members import MemberLines, x
from asa_core.methods.loading import Patch
from asa_core.model.frame import End

PATCH_INTEGRAL = Quantity(
    "patch.{0}.{1.key}.{2}",
    "J‹{1.name}{3}›",
    "the {0} integral for part-load {2} of {1.name}",
    FORCE * LENGTH**3,
    brief=True,
)


def _summed(member: MemberLines, place: tuple[str, End, int], patch: Patch, kernel: Expr) -> Expr:
    """A point load's result, summed over each w dx of a load that covers part of the span."""
    integral = Integral(patch.intensity(x) * kernel, x, patch.gaps[0], patch.reaches[0])
    which = f",{place[2]}" if len(member.across.patches) > 1 else ""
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


def area_share(member: MemberLines, end: End, EI: Expr = ONE) -> Expr:
    """Ax̄/L of the free sagging diagram, with x̄ from the far end. Over EI, it is the end's slope."""
    L = member.L
    loading = member.seen_from(end)
    shares = []
    for load in loading.points:
        near, far = load.distances
        a, b = (near, far) if end.first else (far, near)
        if same_size(near, far):
            shares.append(load.size * L**2 / (16 * EI))
        else:
            shares.append(load.size * a * b * (L + far) / (6 * EI * L))
    for count, patch in enumerate(loading.patches, 1):
        if any(patch.gaps):
            kernel = x * (L - x) * (2 * L - x)
            shares.append(_summed(member, ("area", end, count), patch, kernel) / (6 * EI * L))
        elif patch.uniform:
            shares.append(patch.sizes[0] * L**3 / (24 * EI))
        else:
            shares += [patch.sizes[0] * L**3 / (45 * EI), 7 * patch.sizes[1] * L**3 / (360 * EI)]
    for couple in loading.couples:
        shares.append(couple.size * (3 * couple.distances[1] ** 2 - L**2) / (6 * EI * L))
    return total(shares)
