"""The flexibility method: X = δ⁻¹(Δ − Δ_L), with the diagrams multiplied member by member."""

from asa_core.lines.expression import total
from asa_core.lines.names import STRAIN, Quantity
from asa_core.methods.force.compatibility import ForceMethod
from asa_core.methods.force.states import State
from asa_core.methods.force.work import Shares, straight_product
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.spans import area_share
from asa_core.methods.matrices import by_inverse

FREE_SLOPE = Quantity(
    "free_slope.{0.key}", "θ‹{0.name}›", "the slope at {0.name} of the simple span", STRAIN
)


class Flexibility(ForceMethod):
    solve = staticmethod(by_inverse)

    def bending(self, member: MemberLines, unit: State, other: State) -> Shares:
        """A loaded member's diagram is a straight one, plus that of the simple span."""
        product = straight_product(member, unit.end_moments(member), other.end_moments(member))
        shares = {("bending", member.name): product}
        if member.across and not other.cause.number:
            shares["span", member.name] = total(
                unit.sagging(end)
                * self.sheet.shared(FREE_SLOPE(end), area_share(member, end, member.EI))
                for end in member.ends
                if unit.sagging(end)
            )
        return shares
