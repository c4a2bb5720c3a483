"""The conjugate beam: under the load M/EI, its shear is the slope and its moment the deflection.

It is worked from left to right, between stations: the joints, and wherever a load starts or ends.
Slopes are clockwise positive, and deflections downward.
"""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import Any, NamedTuple

from asa_core.errors import MethodError
from asa_core.lines.expression import ONE, ZERO, Expr, terms_of, total
from asa_core.lines.names import (
    BENDING,
    INTENSITY,
    LENGTH,
    MOVEMENT,
    ROTATION,
    STRAIN,
    Name,
    Quantity,
)
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.elimination import Condition, Solver, Stage, planned
from asa_core.methods.force.movements import MovementMethod, Request
from asa_core.methods.force.portions import (
    Greatest,
    Portion,
    Slope,
    Station,
    Weight,
    level_point,
    shapes,
)
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.loading import Pair, portions
from asa_core.methods.results import DISPLACEMENT
from asa_core.model.frame import Frame

_DISTANCE = Quantity("station.{}", "x‹{}›", "the distance to {} from the left end", LENGTH)
_WIDTH = Quantity("portion.{}.length", "l‹{}›", "the length of portion {}", LENGTH, brief=True)
_MOMENT = Quantity(
    "portion.{0}.M.{1}", "M‹{2}›", "the sagging moment at {2} in portion {0}", BENDING
)
_LOAD = Quantity("portion.{0}.w.{1}", "w‹{2}›", "the load at {2} in portion {0}", INTENSITY)
AREA = Quantity("area.{0}", "A‹{0}›", "area {0}, the {1} from {2} to {3}", STRAIN)
_CENTROID = Quantity("centroid.{}", "x̄‹{}›", "the place of the centroid of area {}", LENGTH)
_AREA_MOMENT = Quantity(
    "area_moment.{0}.{1}", "(ΣAz)‹{0},{1}›", "the moment about {1} of the areas from {0}", MOVEMENT
)
SLOPE = Quantity("slope.{0}", "θ‹{1}›", "the slope at {1}", ROTATION)
SAG = Quantity("sag.{0}", "δ‹{0}›", "the downward deflection of {0}", MOVEMENT)


class Piece(NamedTuple):
    """Part of the conjugate beam. `arms` are from each weight's centroid to the `right` end."""

    left: Station
    right: Station
    arms: dict[Weight, Expr]


def is_within(figure: Expr) -> bool:
    """Whether a portion's moment or load had to be worked out for it."""
    return isinstance(figure, Line) and figure.name.quantity in (_MOMENT, _LOAD)


def _require_beam(frame: Frame) -> None:
    spans = sorted(sorted((frame.joints[j][0], j) for j in m.ends) for m in frame.members.values())
    if not frame.is_beam or any(one[1] != other[0] for one, other in pairwise(spans)):
        raise MethodError("The conjugate beam is for one straight, level beam. Use unit-load.")
    for joint, support in frame.supports.items():
        if any(x and y for x, y in support.held):
            raise MethodError(f"The sloping roller at {joint} has no conjugate. Use unit-load.")


class ConjugateBeam(MovementMethod):
    """`solver.values` holds the deflection of each station, and each slope."""

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        *,
        deflection: str | Sequence[str] | None = None,
        redundants: Sequence[str] | None = None,
    ) -> None:
        _require_beam(frame)
        super().__init__(sheet, frame, deflection=deflection, redundants=redundants)

    def greatest(self) -> Request:
        request = super().greatest()
        return request._replace(key="dy") if request.key == "dx" else request

    def find_movements(self) -> None:
        if any(request.key == "dx" for request in self.requests):
            raise MethodError("The conjugate beam gives no movement along it. Use unit-load.")
        self.portions: list[Portion] = []
        self.weights: list[Weight] = []
        names = (f"P{n}" for n in count(1))
        self._spare_names = (name for name in names if name not in self.structure.points)
        self._lay_out()
        self.stations = {one.name: one for p in self.portions for one in p.stations}
        known = self._known()
        self.known = [line for line in known.values() if isinstance(line, Line)]
        self.solver = Solver(self.sheet, self._name, known)
        self._pieces: dict[Condition, Piece] = {}
        stages = planned(self._conditions(), known)
        self.summed = dict(self._sum_moments(stages))
        self.solver.follow(stages)
        values = self.solver.values
        for request in self.requests:
            self.answer(request, values[self._asked(request)])
        for joint in self.structure.points:
            self.sheet.shared(DISPLACEMENT["dy"](joint), -values[joint])
            if Slope(joint, joint) in values:
                self.sheet.shared(DISPLACEMENT["rotation"](joint), values[Slope(joint, joint)])

    def _lay_out(self) -> None:
        members = self.structure.members.values()
        points = self.structure.points
        ordered = sorted(members, key=lambda member: points[member.start.joint].x.value)
        self.start = points[ordered[0].start.joint].x
        for member in ordered:
            self._divide(member)

    def _from_left(self, member: MemberLines, request: Request) -> Expr:
        return request.at if member.start.first else member.L - request.at

    def _station(self, name: str, joint: str, beyond: Expr = ZERO) -> Station:
        distance = self.structure.points[joint].x - self.start + beyond
        write = self.sheet.shared if beyond else self.sheet.figure
        return Station(name, write(_DISTANCE(name), distance))

    def _divide(self, member: MemberLines) -> None:
        end = member.start
        asked = [self._from_left(member, r) for r in self.requests if r.member == member.name]
        limits = portions([*member.seen_from(end).edges(), *asked], member.L)
        stations = [self._station(end.joint, end.joint)]
        for _, upper in limits[:-1]:
            stations.append(self._station(next(self._spare_names), end.joint, upper))
        stations.append(self._station(end.far.joint, end.far.joint))
        slopes = [Slope(station.name, station.name) for station in stations]
        for i, own in ((0, end), (-1, end.far)):
            if not member.member.rigid_at(own.joint):
                slopes[i] = Slope(own.key, own.name)
        for pair, ends, turns in zip(limits, pairwise(stations), pairwise(slopes)):
            self._add_portion(member, pair, ends, turns)

    def _add_portion(
        self,
        member: MemberLines,
        limits: Pair,
        stations: tuple[Station, Station],
        slopes: tuple[Slope, Slope],
    ) -> None:
        figure = self.sheet.figure
        n = len(self.portions) + 1
        end = member.start
        loading = member.seen_from(end)
        down = member.axis.x
        middle = (limits[0].value + limits[1].value) / 2
        patches = [p for p in loading.patches if p.gaps[0].value < middle < p.reaches[0].value]
        moments = []
        loads = []
        for side, (at, station) in enumerate(zip(limits, stations), 1):
            if at is member.L and not any(c.distances[1].absent for c in loading.couples):
                moment = self.real_sagging(end.far)
            else:
                held = self.real_sagging(end) + (self.real_shear(member, end) * at if at else ZERO)
                moment = held + loading.sagging_before(at, middle if loading.couples else at.value)
            if side == 1 and at and not loading.couples:
                moments.append(self.portions[-1].moments[1])
            else:
                moments.append(figure(_MOMENT(n, side, station.name), down * moment))
            if side == 1 or not all(patch.uniform for patch in patches):
                intensity = down * total(patch.intensity(at) for patch in patches)
                loads.append(figure(_LOAD(n, side, station.name), intensity))
        length = self.sheet.line(_WIDTH(n), limits[1] - limits[0])
        portion = Portion(
            member,
            limits,
            stations,
            slopes,
            length,
            (moments[0], moments[1]),
            (loads[0], loads[-1]),
        )
        for shape, area, centroid in shapes(portion):
            if area and area.value:
                number = len(self.weights) + 1
                place = self.sheet.line(_CENTROID(number), stations[0].x + centroid)
                name = AREA(number, shape, stations[0].name, stations[1].name)
                self.weights.append(Weight(shape, self.sheet.line(name, area), place))
                portion.weights.append(self.weights[-1])
        self.portions.append(portion)

    def _name(self, unknown: Slope | str) -> Name:
        if isinstance(unknown, Slope):
            return SLOPE(unknown.key, self.side_of(unknown))
        return SAG(unknown)

    def side_of(self, slope: Slope) -> str:
        """Its name. Beside a hinge, a joint's slope is called after the end that shares it."""
        ends = self.structure.frame.ends_at.get(slope.key, [])
        rigid = [end.name for end in ends if end.member.rigid_at(end.joint)]
        return rigid[0] if 0 < len(rigid) < len(ends) else slope.name

    def _known(self) -> dict[Any, Expr]:
        """What the real supports fix: nothing, or a settlement, or a spring's movement."""
        known: dict[Any, Expr] = {}
        for support in self.structure.reactions:
            yielding = self.real(support) / support.k if support.k else ZERO
            place: Slope | str = support.joint
            if support.component == "M":
                place = Slope(support.joint, support.joint)
                movement = support.movement - yielding
            elif support.component == "Fy":
                movement = yielding - support.movement
            else:
                continue
            known[place] = self.sheet.line(self._name(place), movement) if movement else ZERO
        return known

    def _equilibrium(self, stretch: list[Portion]) -> Iterator[Condition]:
        """Of the conjugate beam between two stations, with no hinge between them."""
        left = stretch[0].stations[0]
        right = stretch[-1].stations[1]
        first = stretch[0].slopes[0]
        second = stretch[-1].slopes[1]
        weights = [weight for portion in stretch for weight in portion.weights]
        span = stretch[0].length if len(stretch) == 1 else right.x - left.x
        words = f"the conjugate beam from {left.name} to {right.name}"
        loads = total(weight.area for weight in weights)
        yield Condition(f"forces on {words}", {first: -ONE, second: ONE}, loads)
        arms = {weight: right.x - weight.centroid for weight in weights}
        moments = total(weight.area * arm for weight, arm in arms.items())
        shares: dict[Any, Expr] = {left.name: -ONE, first: -span, right.name: ONE}
        condition = Condition(f"moments about {right.name} for {words}", shares, moments)
        self._pieces[condition] = Piece(left, right, arms)
        yield condition

    def _sum_moments(self, stages: list[Stage]) -> Iterator[tuple[Line, Piece]]:
        """Where an equation takes the moments of more than two areas, add those up beforehand."""
        for condition in (one for stage in stages for one in stage.conditions):
            if condition in self._pieces and len(terms_of(condition.constant)) > 2:
                piece = self._pieces[condition]
                name = _AREA_MOMENT(piece.left.name, piece.right.name)
                line = condition.constant = self.sheet.line(name, condition.constant)
                yield line, piece

    def _conditions(self) -> list[Condition]:
        """For each portion, and for each span from one support to the next."""
        conditions = [one for portion in self.portions for one in self._equilibrium([portion])]
        stretch: list[Portion] = []
        for portion in self.portions:
            if stretch and stretch[-1].slopes[1] != portion.slopes[0]:
                stretch = []
            stretch.append(portion)
            if portion.stations[1].name in self.structure.frame.supports:
                conditions += self._equilibrium(stretch) if len(stretch) > 1 else ()
                stretch = []
        return conditions

    def _asked(self, request: Request) -> Slope | str:
        if request.joint:
            return request.joint if request.key == "dy" else Slope(request.joint, request.joint)
        member = self.structure.members[request.member]
        at = self._from_left(member, request).value
        own = [portion for portion in self.portions if portion.member is member]
        sides = [(portion, side) for portion in own for side in (0, 1)]
        portion, side = min(sides, key=lambda one: abs(one[0].limits[one[1]].value - at))
        return portion.stations[side].name if request.key == "dy" else portion.slopes[side]

    def movement_error(self, response: FrameResponse) -> float:
        moves = response.displacements
        gaps = [abs(self.solver.values[joint].value + moves[joint]["dy"]) for joint in moves]
        return max(super().movement_error(response), max(gaps) / (response.movement_scale or 1.0))

    def go_further(self) -> None:
        super().go_further()
        self.peak = self._greatest_within()

    def _greatest_within(self) -> Greatest | None:
        """The greatest deflection between stations, where the conjugate shear is zero."""
        found = []
        for portion in self.portions:
            member = portion.member
            lower, upper = (limit.value for limit in portion.limits)
            for peak in self.response.member(member.name).deflection.turning_points():
                at = (peak.x if member.start.first else member.L.value - peak.x) - lower
                if 1e-6 < at / (upper - lower) < 1 - 1e-6:
                    found.append((abs(peak.value), at, portion))
        largest = max((size for size, _, _ in found), default=0.0)
        at_stations = (abs(self.solver.values[name].value) for name in self.stations)
        if largest <= max(at_stations) * (1 + 1e-9):
            return None
        _, at, portion = next(one for one in found if one[0] >= largest * (1 - 1e-9))
        return level_point(portion, self.solver.values, at)
