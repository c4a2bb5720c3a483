"""The flexibility method: X = δ⁻¹(Δ − Δ_L), with the diagrams multiplied member by member."""

from asa_core.lines.expression import Expr, total
from asa_core.lines.names import STRAIN, Quantity
from asa_core.lines.sheet import same_size
from asa_core.methods.force.compatibility import ForceMethod, Shares
from asa_core.methods.force.states import State
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.spans import area_share
from asa_core.methods.matrices import by_inverse

FREE_SLOPE = Quantity(
    "free_slope.{0.key}", "θ‹{0.name}›", "the slope at {0.name} of the simple span", STRAIN
)


def straight_product(member: MemberLines, one: State, other: State) -> Expr:
    """∫ m M dx/EI for two straight diagrams, in the simplest form that fits them."""
    a, b = map(one.sagging, member.ends)
    c, d = map(other.sagging, member.ends)
    L = member.L
    EI = member.EI
    if a and c and same_size(a, b) and same_size(c, d):
        return L * a * c / EI
    if not (a and b) and not (c and d):
        return L * (a + b) * (c + d) / ((3 if a * c or b * d else 6) * EI)
    return L * (2 * a * c + a * d + b * c + 2 * b * d) / (6 * EI)


class Flexibility(ForceMethod):
    solve = staticmethod(by_inverse)

    def bending(self, member: MemberLines, unit: State, other: State) -> Shares:
        """A loaded member's diagram is a straight one, plus that of the simple span."""
        shares = {("bending", member.name): straight_product(member, unit, other)}
        if member.across and not other.cause.number:
            shares["span", member.name] = total(
                unit.sagging(end)
                * self.sheet.shared(FREE_SLOPE(end), area_share(member, end, member.EI))
                for end in member.ends
                if unit.sagging(end)
            )
        return shares
