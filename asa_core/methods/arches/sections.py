"""What follows from an arch's reactions: resultants, the forces at sections, and stress."""

import numpy as np

from asa_core.lines.expression import ZERO, Expr, atan2, degrees, sqrt
from asa_core.lines.names import BENDING, FORCE, LENGTH, STRAIN, Quantity
from asa_core.lines.sheet import Line
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.methods.arches.curves import TANGENT, Place
from asa_core.methods.arches.peaks import ArchPeaks
from asa_core.methods.arches.statics import ArchStatics, Springing
from asa_core.methods.results import REACTION, SECTION

_STRESS = FORCE / LENGTH**2
_RESULTANT = Quantity("resultant.{}", "R‹{}›", "the resultant reaction at {}", FORCE)
_INCLINATION = Quantity("inclination.{}", "β‹{}›", "the reaction's angle at {}", unit="°")
_SLOPE = Quantity("slope.{0.key}.angle", "θ", "the rib's slope {0.words}", unit="°")
_UPWARD = Quantity("net_forces.{0.key}.V", "V", "the net upward force {0.words}", FORCE)
_RIGHTWARD = Quantity("net_forces.{0.key}.H", "H‹x›", "the net rightward force {0.words}", FORCE)
_BEYOND = Quantity("beyond.{0.key}.{1[0]}", "{1}", "{1[0]} just right of the load {0.words}", FORCE)
_FIBRE = Quantity("stress.{0}", "{1}", "{1} for the bending stress")


class ArchSections:
    def __init__(self, statics: ArchStatics, support: Springing, response: ArchResponse) -> None:
        self.statics = statics
        self.sheet = statics.sheet
        self.curve = statics.curve
        self.support = support
        self.response = response
        self.resultants = [pair for joint in "AB" if (pair := self._resultant(joint))]
        self.asked = [self._section(n, x) for n, x in enumerate(response.arch.sections)]
        self.beyond = {place: self._beyond(place) for place, _ in self.asked}
        self.peaks = ArchPeaks(statics, support, response)
        self.stress: list[Expr] = []

    def _resultant(self, joint: str) -> tuple[Line, Line] | None:
        V = self.sheet[REACTION["Fy"](joint)]
        H = self.sheet[REACTION["Fx"](joint)]
        if not V.value and not H.value:
            return None
        size = self.sheet.line(_RESULTANT(joint), sqrt(V**2 + (abs(H) if H.value < 0 else H) ** 2))
        return size, self.sheet.line(_INCLINATION(joint), degrees(atan2(abs(V), abs(H))))

    def _section(self, n: int, at: float) -> tuple[Place, list[Expr]]:
        """Under a point load, the values are those just left of it."""
        sheet = self.sheet
        x = sheet.given(SECTION["x"](n, at), at)
        place = self.curve.place(f"section.{n}", f"x = {at:g}", f"at x = {at:g}", x)
        piece = self.curve.piece_at(place.t)
        y = sheet.line(SECTION["y"](n, at), piece.height(x) if place.y is None else place.y)
        place = place._replace(y=y)
        cos, sin = piece.slope(place)
        angle = sheet.line(_SLOPE(place), degrees(atan2(sin, cos)))
        M = self.statics.write_moment(self.support, SECTION["M"](n, at), place)
        upward, rightward = self.statics.forces(self.support, x, place.t)
        V = sheet.line(_UPWARD(place), upward)
        H = sheet.figure(_RIGHTWARD(place), rightward)
        N = sheet.line(SECTION["N"](n, at), V * sin + H * cos)
        Q = sheet.line(SECTION["Q"](n, at), V * cos - H * sin)
        return place, [y, cos, sin, angle, M, V, H, N, Q]

    def _beyond(self, place: Place) -> list[Expr]:
        """Just right of the loads at a section: the same figures, for any that jump there."""
        here = [action for action in self.statics.actions if action.place.t == place.t]
        if not here or place.t == 1:
            return []
        sheet = self.sheet
        t = place.t + 1e-13
        figures: list[Expr] = []
        if any(action.couple for action in here):
            moment = self.statics.moment(self.support, place.x, self.curve.y(place), t)
            figures.append(sheet.line(_BEYOND(place, "M", dimension=BENDING), moment))
        if all(action.couple for action in here):
            return figures
        cos, sin = self.curve.piece_at(t).slope(place)
        upward, rightward = self.statics.forces(self.support, place.x, t)
        V = sheet.line(_BEYOND(place, "V"), upward)
        H = sheet.figure(_BEYOND(place, "H‹x›"), rightward)
        N = sheet.line(_BEYOND(place, "N"), V * sin + H * cos)
        return [*figures, V, H, N, sheet.line(_BEYOND(place, "Q"), V * cos - H * sin)]

    def find_stress(self, EI: Expr, E: float, depth: float) -> None:
        """σ = M(d/2)/I, where M/I is greatest."""
        sheet = self.sheet
        response = self.response
        modulus = sheet.given(_FIBRE("E", "E", dimension=_STRESS / STRAIN), E)
        d = sheet.given(_FIBRE("depth", "d", dimension=LENGTH), depth)
        self.fibre = [modulus, d]
        M: Expr
        if response.arch.inertia == "secant" or not self.peaks.greatest:
            peaks = [point.x for point in response.turning_points]
            t = np.union1d(response.samples(400), peaks)
            scale = response.force_scale * response.arch.span or 1
            for _ in range(3):  # look again, more closely, on each side of the worst
                cut = response.cut(t)
                worst = int(np.round(np.abs(cut.M) * cut.cos / scale, 12).argmax())
                near = t[max(worst - 1, 0) : worst + 2]
                t = np.union1d(np.linspace(near[0], near[-1], 41), near)
            x = sheet.numerical(_FIBRE("x", "x", dimension=LENGTH), cut.x[worst])
            place = self.curve.place("stress", "σ", "where the stress is greatest", x)
            M = self.statics.write_moment(self.support, _FIBRE("M", "M", dimension=BENDING), place)
            cos = self.curve.piece_at(place.t).slope(place)[0]
            self.stress = [x, self.curve.y(place), M, sheet.get(TANGENT(place)) or ZERO, cos]
        else:
            M = max(
                (peak.moment for peak in self.peaks.greatest), key=lambda M: round(abs(M.value), 9)
            )
        secant = response.arch.inertia == "secant"
        I = sheet.line(_FIBRE("I0", "I₀" if secant else "I", dimension=LENGTH**4), EI / modulus)
        self.stress.append(I)
        if secant:
            I = sheet.line(_FIBRE("I", "I", dimension=LENGTH**4), I / cos)
            self.stress.append(I)
        stress = abs(M) * (d / 2) / I
        self.stress.append(sheet.line(_FIBRE("sigma", "σ", dimension=_STRESS), stress))
