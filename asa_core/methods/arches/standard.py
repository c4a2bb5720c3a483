"""The standard results for arches, each recognised from the problem that it fits."""

from asa_core.lines.expression import PI, Expr, total
from asa_core.lines.names import FORCE, LENGTH, MOVEMENT, Quantity
from asa_core.lines.sheet import Line, lines_in, same_size
from asa_core.methods.arches.compatibility import Compatibility, Stiffnesses
from asa_core.methods.arches.curves import Arc
from asa_core.methods.arches.statics import Action, ArchStatics
from asa_core.methods.loading import Patch
from asa_core.model.arch import Arch

_THRUST = Quantity("standard.{0}", "H{1}", "the standard result for {2}", FORCE)
_FRACTION = Quantity("standard.{0}.k", "k", "a/L for point load {0}")
_SINE = Quantity("standard.{0}.sin", "sin α", "the sine of the angle of the radius to load {0}")
_SHORTCUT = Quantity("standard.shortcut", "H", "the thrust by the L/AE shortcut", FORCE)
_DROP = Quantity("standard.drop", "δ", "the crown's fall by the standard result", MOVEMENT)
_HEAT_RISE = Quantity("heat.rise", "δh", "the crown's rise from heat", LENGTH)
_AT_HINGE = Quantity("heat.push", "H‹C›", "the horizontal force at the hinge", FORCE)
_HEAT_CHANGE = Quantity("heat.change", "δH", "the change of thrust from that rise", FORCE)

_HEAT = "a change of temperature"
Formula = tuple[Expr, str] | None
"""A thrust, and the load that it is for."""


class StandardResults:
    """If every load has a standard result, `thrusts` has a line for each, and then their sum."""

    def __init__(self, statics: ArchStatics, arch: Arch, stiffness: Stiffnesses, H: Line) -> None:
        self.statics = statics
        self.sheet = statics.sheet
        self.hinges = arch.hinges
        self.stiffness = stiffness
        self.L = statics.curve.L
        self.h = statics.curve.h
        piece = statics.curve.pieces[0]
        rigid = not any(stiffness[1:])
        symmetric = not arch.level_b and arch.hinge_at in (None, arch.span / 2) and not arch.points
        self.R = None
        if isinstance(piece, Arc) and piece.a is piece.b and not piece.depth and symmetric:
            self.R = piece.a if rigid and arch.hinges == 2 and arch.inertia == "uniform" else None
        parabola = arch.shape == "parabolic" and arch.inertia == "secant" and arch.hinges != 1
        self.thrusts: list[Line] = []
        self.preliminaries: dict[int, Line] = {}
        others = statics.curvature or any(move for pair in statics.moves.values() for move in pair)
        if symmetric and not others and (arch.hinges == 3 or self.R or (parabola and rigid)):
            self._find_thrusts()
        self.drop = self._crown_drop()
        self.heat: list[Line] = []
        if arch.hinges == 3 and statics.strain and symmetric:
            self._rise_with_heat(H)
        self.shortcut: Line | None = None

    def _find_thrusts(self) -> None:
        statics = self.statics
        if any(action.right or action.couple for action in statics.actions):
            return
        spread = list(map(self._patch, statics.spread.patches))
        if statics.strain:
            spread.append(self._heat())
        if not all(spread):
            return
        found = [*(self._point(n, action) for n, action in enumerate(statics.actions)), *spread]
        sizes = [action.down for action in statics.actions]
        sizes += [total(patch.sizes) for patch in statics.spread.patches]
        causes = [*(next(lines_in(size)).name.places[0] for size in sizes), "T"]
        for n, ((thrust, words), cause) in enumerate(zip(filter(None, found), causes), 1):
            subscript = f"‹{cause}›" if len(found) > 1 else ""
            self.thrusts.append(self.sheet.line(_THRUST(n, subscript, words), thrust))
        if len(found) > 1:
            self.thrusts.append(self.sheet.line(_THRUST("all", "", "all"), total(self.thrusts)))

    def _point(self, n: int, action: Action) -> Formula:
        L = self.L
        h = self.h
        W = action.down
        a = action.place.x
        if self.hinges == 3:
            nearer = a if 2 * a.value <= L.value else L - a
            return W * nearer / (2 * h), "a point load"
        if self.R:
            sine = self.sheet.line(_SINE(n + 1), self.statics.curve.y(action.place) / self.R)
            self.preliminaries[n] = sine
            return W / PI * sine**2, "a point load whose radius is at α to the horizontal"
        if self.hinges == 2 and 2 * a.value == L.value:
            return 25 * W * L / (128 * h), "a load at the crown"
        k = self.preliminaries[n] = self.sheet.line(_FRACTION(n + 1), a / L)
        if self.hinges == 2:
            return 5 * W * L / (8 * h) * (k - 2 * k**3 + k**4), "a point load"
        return 15 * W * L / (4 * h) * k**2 * (1 - k) ** 2, "a point load"

    def _patch(self, patch: Patch) -> Formula:
        L = self.L
        w = patch.sizes[0] or patch.sizes[1]
        a = patch.width
        whole = not any(patch.gaps)
        if self.R and whole and not all(patch.sizes):
            return 2 * w * self.R / (3 * PI), "a triangular load on the whole span"
        if all(patch.gaps) or not patch.uniform:
            return None
        if whole or 2 * a.value == L.value:
            words = f"a uniform load on {'the whole' if whole else 'half the'} span"
            if self.R:
                return (4 if whole else 2) * w * self.R / (3 * PI), words
            return w * L**2 / ((8 if whole else 16) * self.h), words
        if self.hinges == 2 and not self.R:
            thrust = w * a**2 * (5 * L**3 - 5 * L * a**2 + 2 * a**3) / (16 * self.h * L**3)
            return thrust, "a uniform load that runs in from a springing"
        return None

    def _heat(self) -> Formula:
        EI = self.stiffness.EI
        strain = self.statics.strain
        if self.R:
            return 4 * EI * strain / (PI * self.R**2), _HEAT
        if self.hinges == 2:
            return 15 * EI * strain / (8 * self.h**2), _HEAT
        return (45 * EI * strain / (4 * self.h**2), _HEAT) if self.hinges == 0 else None

    def _crown_drop(self) -> Line | None:
        """Of a two-hinged semicircle under one load at its crown."""
        actions = self.statics.actions
        if not self.R or len(self.thrusts) != 1 or not actions:
            return None
        if 2 * actions[0].place.x.value != self.L.value:
            return None
        top = actions[0].down * self.R**3 * (3 * PI**2 - 8 * PI - 4)
        return self.sheet.line(_DROP(), top / (8 * PI * self.stiffness.EI))

    def _rise_with_heat(self, H: Line) -> None:
        """A three-hinged arch takes up heat by rising, which changes the thrust of its loads.

        Each horizontal force left of the hinge gains that much lever arm. One on the hinge rises
        with it, and is shared by the two halves.
        """
        h = self.h
        rise = self.sheet.line(_HEAT_RISE(), (self.L**2 + 4 * h**2) * self.statics.strain / (4 * h))
        self.heat = [rise]
        pushes = [self.statics.free.H]
        for action in self.statics.actions:
            if same_size(action.place.x, self.L / 2):
                pushes.append(action.right / 2)
            elif action.place.x.value < self.L.value / 2:
                pushes.append(action.right)
        if any(pushes):
            H = self.sheet.line(_AT_HINGE(), H + total(pushes))
            self.heat.append(H)
        if H:
            self.heat.append(self.sheet.line(_HEAT_CHANGE(), -H * rise / h))

    def shorten_by_shortcut(self, compatibility: Compatibility) -> None:
        """Take N = H all along the span."""
        term = self.stiffness.EI * self.L / self.stiffness.EA
        self.shortcut = self.sheet.line(_SHORTCUT(), compatibility.thrust(shortening=term))
