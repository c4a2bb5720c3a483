"""The movement of an arch's crown, by a unit load there.

The unit load may stand on any determinate form of the arch. That is the simple beam or, where
the rib has a hinge, the three-hinged arch, which does no work on the kink.
"""

from asa_core.lines.expression import ZERO, Expr, total
from asa_core.lines.names import BENDING, FORCE, LENGTH, MOVEMENT, Quantity
from asa_core.methods.arches.compatibility import Stiffnesses
from asa_core.methods.arches.curves import Place
from asa_core.methods.arches.integrals import Exact, Stretch
from asa_core.methods.arches.statics import Springing
from asa_core.methods.results import CROWN_RISE

_UNIT = Quantity("unit_load.{0}", "{1}", "the {2} for a unit load at the crown")
_INTEGRAL = Quantity("unit_load.{0}", "∫{1}", "the integral of {1}")
_DROP = Quantity("drop.{0}", "v‹{0}›", "the crown's fall from {0}", MOVEMENT)


class Crown:
    """`drops` holds the downward movement from each cause, and `rise` the result."""

    def __init__(
        self, integrals: Exact, support: Springing, stiffness: Stiffnesses, hinge: Place | None
    ) -> None:
        statics = integrals.statics
        sheet = integrals.sheet
        self.integrals = integrals
        self.support = support
        self.curve = curve = statics.curve
        self.place = crown = curve.crown
        V: Expr = sheet.line(
            _UNIT("V0", "V₀′", "simple-beam reaction"), (curve.L - crown.x) / curve.L
        )
        self.reactions = [V]
        H = ZERO
        if hinge:
            free = V * hinge.x - (hinge.x - crown.x if hinge.t > crown.t else ZERO)
            height = curve.above_chord(hinge.x, curve.y(hinge))
            H = sheet.line(_UNIT("H", "H′", "thrust"), free / height)
        V = sheet.figure(_UNIT("V", "V′", "reaction at A"), V + H * curve.level / curve.L)
        self.unit = Springing(H, V)
        self.reactions += [H, V]
        EI, EA, tie, abutment = stiffness
        places = [*statics.places, crown]
        d = "dx" if integrals.secant else "ds"
        name = _INTEGRAL("Mm", f"M m {d}", dimension=BENDING * LENGTH**2)
        self.bending = integrals.integral(name, lambda s: self.moment(s) * self.m(s), places, True)
        drops = {"bending": self.bending / EI}
        if EA:
            name = _INTEGRAL("Nn", "N n′ ds", dimension=FORCE * LENGTH)
            normal = integrals.integral(
                name, lambda s: s.normal(support) * self.n(s), places, False
            )
            drops["shortening"] = normal / EA
        if statics.curvature:
            name = _INTEGRAL("m", "m ds", dimension=LENGTH**2)
            drops["gradient"] = statics.curvature * integrals.integral(name, self.m, [crown], False)
        drops["temperature"] = -statics.strain * (
            curve.y(crown) + (V - 1) * curve.level + H * curve.L
        )
        A, B = statics.moves.values()
        drops["settlement"] = -V * A[1] - (1 - V) * B[1] + (ZERO if tie else H * (B[0] - A[0]))
        if tie:
            drops["tie"] = H * (support.H - statics.free.H) * curve.L / tie
        if abutment:
            drops["abutment"] = H * (support.H + statics.sideways) / abutment
        self.drops = [sheet.line(_DROP(cause), drop) for cause, drop in drops.items() if drop]
        self.rise = sheet.line(CROWN_RISE(), total(-drop for drop in self.drops))

    def moment(self, stretch: Stretch) -> Expr:
        return stretch.function("M", stretch.moment(self.support), BENDING)

    def unit_moment(self, x: Expr, y: Expr, t: float) -> Expr:
        passed = x - self.place.x if t > self.place.t else ZERO
        return self.unit.V * x - self.unit.H * y - passed

    def unit_shear(self, t: float) -> Expr:
        return self.unit.V - (1 if t > self.place.t else 0)

    def m(self, stretch: Stretch) -> Expr:
        return stretch.function("m", self.unit_moment(stretch.x, stretch.level, stretch.t), LENGTH)

    def n(self, stretch: Stretch) -> Expr:
        return self.unit_shear(stretch.t) * stretch.sin + self.unit.H * stretch.cos
