"""The parts into which the virtual work of a unit force is split."""

from asa_core.lines.expression import Expr, total
from asa_core.lines.sheet import same_size
from asa_core.methods.frames.members import MemberLines, x
from asa_core.methods.frames.structure import Reaction
from asa_core.methods.loading import Pair

Shares = dict[tuple[str, str], Expr]
"""The parts of one movement, by their cause and their place."""
IMPOSED = ("lengthening", "curvature", "settlement")
"""The causes that do not depend on the forces."""


def stretching(shares: Shares) -> Expr:
    """The part that is from the stretching of members."""
    return total(share for (cause, _), share in shares.items() if cause == "stretch")


def stretch_share(member: MemberLines, forces: Expr) -> Shares:
    """`forces` is the product of the member's two tensions."""
    return {("stretch", member.name): forces * member.L / member.EA}


def spring_share(spring: Reaction, forces: Expr) -> Shares:
    return {("spring", spring.key): forces / spring.k}


def straight_line(member: MemberLines, near: Expr, far: Expr) -> Expr:
    """A moment that runs straight along a member, from `near` at x = 0."""
    return near if same_size(near, far) else near + (far - near) * x / member.L


def straight_product(member: MemberLines, one: Pair, other: Pair) -> Expr:
    """∫ m M dx/EI for two straight diagrams, in the simplest form that fits them."""
    a, b = one
    c, d = other
    L = member.L
    EI = member.EI
    if a and c and same_size(a, b) and same_size(c, d):
        return L * a * c / EI
    if not (a and b) and not (c and d):
        return L * (a + b) * (c + d) / ((3 if a * c or b * d else 6) * EI)
    if a and same_size(a, b):
        return L * a * (c + d) / (2 * EI)
    if c and same_size(c, d):
        return L * (a + b) * c / (2 * EI)
    return L * (2 * a * c + a * d + b * c + 2 * b * d) / (6 * EI)
