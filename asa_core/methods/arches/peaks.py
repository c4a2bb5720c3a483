"""Where an arch's moment peaks. The diagram shows the portion, and dM/dx = 0 gives the place."""

from typing import NamedTuple

import numpy as np

from asa_core.lines.calculus import Series, Variable, varies
from asa_core.lines.expression import Expr, sqrt
from asa_core.lines.names import BENDING, FORCE, LENGTH, Name, Quantity
from asa_core.lines.reduction import FIGURES
from asa_core.lines.roots import by_trial, roots
from asa_core.lines.sheet import Line
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.methods.arches.curves import Arc, Place, Side
from asa_core.methods.arches.integrals import Stretch
from asa_core.methods.arches.statics import ArchStatics, Springing
from asa_core.methods.results import GREATEST, LEAST, PEAK_MOMENT, PEAK_PLACE

_OTHER_PLACE = Quantity("peak.{0}.x", "x", "the place of the {1} moment", LENGTH)
_OTHER_MOMENT = Quantity("peak.{0}.M", "M", "the {1} moment", BENDING)
_ALONG = Quantity("peak.{0}.s", "s", "the {1} moment's distance along its side", LENGTH)
_AT_PEAK = Quantity("peak.{0}.{2}", "{2} θ", "{2} θ at the {1} moment")
THRUST_SLOPE = Quantity("peak.{0}.ratio", "V/{2}", "V/H at the {1} moment")
MOST_OTHERS = 8
"""So many of the lesser peaks are worked, the largest first."""
_SLIGHT = 0.02
"""A peak below this share of the greatest is no rival, and is worked only if it is under a load."""
_SAME_PLACE = 1e-9
_X = Variable("x")


class ArchPeak(NamedTuple):
    """Away from a load or a corner, the `stretch` that it lies on is given.

    The lines in `located` lead to its x and y.
    """

    moment: Line
    place: Place
    located: list[Expr]
    stretch: Stretch | None
    series: Series | None


class ArchPeaks:
    """`greatest` has the sagging peak and the hogging one, and `others` those that they beat.

    Any that are `unworked` are read from the diagram.
    """

    def __init__(self, statics: ArchStatics, support: Springing, response: ArchResponse) -> None:
        self.statics = statics
        self.sheet = statics.sheet
        self.curve = statics.curve
        self.support = support
        self.response = response
        low, high = response.extremes
        points = response.turning_points
        self.greatest = [
            self._peak(which, next(t for t, M in points if value == M), PEAK_PLACE, PEAK_MOMENT)
            for which, value in ((GREATEST, max(high.value, 0)), (LEAST, min(low.value, 0)))
            if value
        ]
        lesser = sorted(self._other_places(), key=lambda point: -abs(float(f"{point[1]:.9g}")))
        least = _SLIGHT * max(high.value, -low.value)
        worked = [(t, M) for t, M in lesser[:MOST_OTHERS] if abs(M) > least or self._is_loaded(t)]
        self.others = [
            self._peak((str(n), f"lesser peak {n}'s"), t, _OTHER_PLACE, _OTHER_MOMENT)
            for n, (t, _) in enumerate(sorted(worked), 1)
        ]
        self.unworked = [M for t, M in lesser if (t, M) not in worked]

    def _is_loaded(self, t: float) -> bool:
        return any(abs(action.place.t - t) < _SAME_PLACE for action in self.statics.actions)

    def _other_places(self) -> list[tuple[float, float]]:
        """The rib core's t, and M, wherever else M could peak. A patch's end is no such place."""
        response = self.response
        points = [point for point in response.turning_points if point.value]
        if response.arch.symbols or not points:
            return []
        kinks = [0, 1, *(action.place.t for action in self.statics.actions)]
        kinks += [piece.start.t for piece in self.curve.pieces if isinstance(piece, Side)]
        shears = response.cut(np.array([t for t, _ in points])).Q
        noise = 1e-7 * response.force_scale
        taken = [(peak.place.t, peak.moment.value) for peak in self.greatest]
        for (t, M), shear in zip(points, shears):
            at_kink = any(abs(kink - t) < _SAME_PLACE for kink in kinks)
            is_flat = isinstance(self.curve.piece_at(t), Side) and not self.statics.spread
            is_new = all(abs(t - other) > 1e-6 or abs(M - size) > noise for other, size in taken)
            if is_new and (at_kink or (abs(shear) < noise and not is_flat)):
                taken.append((t, M))
        return taken[len(self.greatest) :]

    def _peak(self, which: tuple[str, str], t: float, where: Quantity, size: Quantity) -> ArchPeak:
        curve = self.curve
        stretches = curve.between(self.statics.places, curve.A, curve.B)
        ends = next(pair for pair in stretches if t <= pair[1].t)
        loads = [action.place for action in self.statics.actions if 0 < action.place.t < 1]
        nearest = min([*loads, *ends], key=lambda place: abs(place.t - t))
        if abs(nearest.t - t) < _SAME_PLACE:
            self.sheet.line(where(*which), nearest.x)
            place = nearest._replace(t=t, y=curve.y(nearest))
            return ArchPeak(
                self.statics.write_moment(self.support, size(*which), place), place, [], None, None
            )
        stretch = Stretch(self.statics, *ends)
        series = None
        if not isinstance(stretch.piece, Arc):
            series = stretch.series(f"M{which[0]}", stretch.moment(self.support), BENDING)
        located = self._locate(where(*which), stretch, series, t)
        x = self.sheet[where(*which)]
        if x.value >= 10:
            x.figures = max(x.figures, FIGURES + 1)  # M is a small difference of terms in x
        place = Place(f"peak.{which[0]}", which[0], f"at the {which[1]} moment", x, t)
        located.append(curve.y(place))
        if x.kind == "numerical":
            located += self._check_root(which, stretch, place)
        return ArchPeak(
            self.statics.write_moment(self.support, size(*which), place),
            place,
            located,
            stretch,
            series,
        )

    def _locate(self, name: Name, stretch: Stretch, series: Series | None, t: float) -> list[Expr]:
        sheet = self.sheet
        piece = stretch.piece
        which = name.places
        near = self.curve.axis.point(t)[0]
        found: list[Expr] = []
        if series is not None:
            slope = stretch.series(f"dM{which[0]}", series.derivative(), FORCE)
            found = roots(slope, *piece.limits(stretch.left, stretch.right))
        if found and piece.trace.x is not piece.variable:
            x = stretch.series("x", stretch.x, LENGTH)
            s = sheet.line(_ALONG(*which), min(found, key=lambda s: abs(x.at(s).value - near)))
            return [s, sheet.line(name, x.at(s))]
        if found:
            return [sheet.line(name, min(found, key=lambda x: abs(x.value - near)))]
        if not isinstance(piece, Arc):
            return [sheet.numerical(name, near)]
        V, H = self.statics.forces(self.support, _X, t)
        if piece.a is piece.b and not varies(V) and H.value:
            tan = sheet.line(_AT_PEAK(*which, "tan"), V / H)
            sin = sheet.line(_AT_PEAK(*which, "sin"), tan / sqrt(1 + tan**2))
            return [tan, sin, sheet.line(name, piece.centre - piece.a * sin)]
        gradient = V - H * piece.tangent_at(_X)
        return [by_trial(sheet, name, gradient, near, (stretch.left.x, stretch.right.x))]

    def _check_root(self, which: tuple[str, str], stretch: Stretch, place: Place) -> list[Expr]:
        """Both sides of tan θ = V/H, at a place that was found by trial."""
        V, H = self.statics.forces(self.support, place.x, place.t)
        if not isinstance(stretch.piece, Arc) or not H.value:
            return []
        tan = self.sheet.line(_AT_PEAK(*which, "tan"), stretch.piece.tangent(place))
        return [
            tan,
            self.sheet.line(THRUST_SLOPE(*which, "H‹x›" if self.statics.sideways else "H"), V / H),
        ]
