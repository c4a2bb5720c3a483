"""The portal and cantilever methods.

Both put a point of contraflexure at the middle of every member. One more assumption then makes
the frame determinate: how the columns share the storey shear, or the overturning moment.
"""

from asa_core.errors import MethodError, listing
from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import BENDING, FORCE, LENGTH, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.direct import solve_frame, stable_statics
from asa_core.mechanics.floors import Floor, floors_of
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.methods.frames.free_bodies import EndForce, Force
from asa_core.methods.frames.members import AXIAL_STIFFNESS
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.results import END_MOMENT, TENSION
from asa_core.model.frame import End, Frame
from asa_core.model.problem import RELATIVE_STIFFNESS

STOREY_SHEAR = Quantity("storey_shear.{}", "Q‹{}›", "the shear in storey {}", FORCE, headline=True)
COLUMN_SHEAR = Quantity("column_shear.{}", "H‹{}›", "the shear in column {}", FORCE, headline=True)
OVERTURNING = Quantity(
    "overturning.{}", "M‹o,{}›", "the overturning moment in storey {}", BENDING, headline=True
)
CENTROID = Quantity("centroid.{}", "x̄‹{}›", "the centroid of the columns in storey {}", LENGTH)
_AREA = Quantity("area.{}", "A‹{}›", "the relative area of {}", brief=True)
OFFSET = Quantity("offset.{}", "d‹{}›", "the distance of {} from the centroid", LENGTH, brief=True)
SECOND_MOMENT = Quantity("sum_Ad2.{}", "(ΣAd²)‹{}›", "ΣAd² in storey {}", LENGTH**2)
_HEIGHT = Quantity("height.{}.{}", "h‹{},{}›", "the height of floor {} above floor {}", LENGTH)
COLUMN_FORCE = Quantity("column_force.{}", "N‹{}›", "the tension in {}", FORCE, headline=True)
BEAM_FORCE = Quantity("beam_force.{}", "N‹{}›", "the tension in {}", FORCE)
BEAM_SHEAR = Quantity("beam_shear.{}", "S‹{}›", "the shear in beam {}", FORCE, headline=True)


class SideLoadMethod(FrameCalculation):
    """`floors` are numbered from 1 at the ground. The movements are those of the `exact` answer."""

    approximate = True

    def __init__(self, sheet: Sheet, frame: Frame, *, anticlockwise: bool = False) -> None:
        self.sheet = sheet
        self.anticlockwise = bool(anticlockwise)
        self.problem = frame
        rigid = frame.inextensible()
        self.floors = dict(enumerate(floors_of(rigid), 1))
        self.structure = FrameLines(sheet, stable_statics(rigid))
        self.pinned = not any(support.clamped for support in frame.supports.values())
        self.moments: dict[End, Line] = {}
        for n in reversed(self.floors):
            self.work_storey(n, self.floors[n])
            self._beam_tensions(n)
        q = self.close(self._found())
        areas = [member.EA for member in frame.members.values() if member.EA]
        self.areas_are_ratios = bool(areas) and max(areas) <= RELATIVE_STIFFNESS
        self.exact = solve_frame(rigid if self.areas_are_ratios else frame)
        self.response = FrameResponse(self.structure.statics, q, self.exact.u)

    def work_storey(self, n: int, floor: Floor) -> None:
        """Find its end moments. Those of the storeys above are known."""
        raise NotImplementedError

    def leftward_at(self, n: int, top: End) -> Expr:
        """The force on the joint at a column's top, from the columns' shears and the loads."""
        sheet = self.sheet
        upper = self.floors[n + 1].columns if n + 1 in self.floors else []
        above = (
            sheet[COLUMN_SHEAR(one.member.name)] for one in upper if one.far.joint == top.joint
        )
        loads = total(-load.size * load.way.x for load in self.structure.forces[top.joint])
        return sheet[COLUMN_SHEAR(top.member.name)] - total(above) + loads

    def _beam_tensions(self, n: int) -> None:
        """Resolve horizontally at each joint of a floor, from left to right."""
        tension = ZERO
        for top, left in zip(*self.floors[n]):
            name = BEAM_FORCE(left.member.name)
            tension = self.sheet.line(name, tension + self.leftward_at(n, top))

    def _found(self) -> dict[Force, Expr]:
        """Every force but the reactions."""
        sheet = self.sheet
        found: dict[Force, Expr] = {EndForce("M", end): M for end, M in self.moments.items()}
        for name, (first, second) in self.structure.frame.ends.items():
            shear: Expr
            if COLUMN_SHEAR(name) in sheet:
                shear = sheet[COLUMN_SHEAR(name)]
                tension = sheet[COLUMN_FORCE(name)]
            else:
                shear = -sheet[BEAM_SHEAR(name)]
                tension = sheet[BEAM_FORCE(name)]
            sheet.line(TENSION(name), tension)
            found[EndForce("N", first)] = tension
            found[EndForce("V", first)] = shear
            found[EndForce("V", second)] = -shear
        return found

    def length(self, end: End) -> Expr:
        return self.structure.members[end.member.name].L

    def above_contraflexure(self, n: int) -> Expr:
        """How far a storey's top is above its columns' points of contraflexure."""
        height = self.length(self.floors[n].columns[0])
        return height if self.pinned and n == 1 else height / 2

    def side_loads(self, floor: Floor) -> Expr:
        forces = (load for top in floor.columns for load in self.structure.forces[top.joint])
        return total(load.size * load.way.x for load in forces)

    def pulls_from_above(self, n: int) -> dict[str, Expr]:
        """The tension in each column that stands on a floor, by its joint."""
        upper = self.floors[n + 1].columns if n + 1 in self.floors else []
        return {top.far.joint: self.sheet[COLUMN_FORCE(top.member.name)] for top in upper}

    def bend(self, end: End, moment: Expr) -> None:
        """With contraflexure in the middle, the far end has the same moment."""
        near = self.moments[end] = self.sheet.line(END_MOMENT(end), moment)
        at_pin = self.pinned and end.far.joint in self.problem.supports
        self.moments[end.far] = self.sheet.line(END_MOMENT(end.far), ZERO if at_pin else near)

    def balance(self, end: End) -> None:
        """The last end at its joint takes whatever the others leave."""
        others = (one for one in self.structure.frame.ends_at[end.joint] if one is not end)
        self.bend(end, total(-self.moments[other] for other in others))


class PortalMethod(SideLoadMethod):
    """Each bay takes an equal share of the storey shear, half on each of its columns."""

    def work_storey(self, n: int, floor: Floor) -> None:
        sheet = self.sheet
        above = sheet.get(STOREY_SHEAR(n + 1)) or ZERO
        shear = sheet.line(STOREY_SHEAR(n), above + self.side_loads(floor))
        for top in floor.columns:
            outer = top in (floor.columns[0], floor.columns[-1])
            share = (1 if outer else 2) * shear / (2 * len(floor.beams))
            H = sheet.line(COLUMN_SHEAR(top.member.name), share)
            self.bend(top, -H * self.above_contraflexure(n))
        for left in floor.beams:
            self.balance(left)
        shears = [
            sheet.line(BEAM_SHEAR(left.member.name), 2 * self.moments[left] / self.length(left))
            for left in floor.beams
        ]
        pulls = self.pulls_from_above(n)
        for top, before, after in zip(floor.columns, [ZERO, *shears], [*shears, ZERO]):
            sheet.line(COLUMN_FORCE(top.member.name), pulls.get(top.joint, ZERO) + after - before)


class CantileverMethod(SideLoadMethod):
    """The columns' stresses vary in a straight line across the frame, as in a bent beam."""

    def __init__(self, sheet: Sheet, frame: Frame, *, anticlockwise: bool = False) -> None:
        self.areas: dict[End, Expr] = {}
        super().__init__(sheet, frame, anticlockwise=anticlockwise)

    def _areas(self, floor: Floor) -> dict[End, Expr]:
        """As multiples of the first column's."""
        given = {top: self.problem.members[top.member.name].EA for top in floor.columns}
        missing = [top.member.name for top, EA in given.items() if not EA]
        if len(missing) == len(given):
            return dict.fromkeys(given, ONE)
        if missing:
            raise MethodError(
                f"The columns' areas come from EA, which {listing(missing)} lacks. Give it for "
                "every column of a storey, or for none."
            )
        EA = {
            top: self.sheet.given(AXIAL_STIFFNESS(top.member.name), given[top] or 0)
            for top in given
        }
        first, *rest = given
        ratios = {t: self.sheet.line(_AREA(t.member.name), EA[t] / EA[first]) for t in rest}
        return {first: self.sheet.line(_AREA(first.member.name), ONE), **ratios}

    def _overturning(self, n: int) -> Line:
        """Of the loads above, about the level of the storey's points of contraflexure."""
        arm = self.above_contraflexure(n)
        moments = [self.side_loads(self.floors[n]) * arm]
        level = self.structure.points[self.floors[n].columns[0].joint].y
        for k in range(n + 1, len(self.floors) + 1):
            top = self.structure.points[self.floors[k].columns[0].joint].y
            rise = self.sheet.figure(_HEIGHT(k, n), top - level)
            moments.append(self.side_loads(self.floors[k]) * (rise + arm))
        return self.sheet.line(OVERTURNING(n), total(moments))

    def work_storey(self, n: int, floor: Floor) -> None:
        sheet = self.sheet
        areas = self._areas(floor)
        self.areas |= areas
        places = {top: self.structure.points[top.joint].x for top in areas}
        alike = all(area is ONE for area in areas.values())
        whole = ONE * len(areas) if alike else total(areas.values())
        centroid = sheet.line(CENTROID(n), total(A * places[t] for t, A in areas.items()) / whole)
        offsets = {t: sheet.line(OFFSET(t.member.name), x - centroid) for t, x in places.items()}
        second = sheet.line(SECOND_MOMENT(n), total(A * offsets[t] ** 2 for t, A in areas.items()))
        moment = self._overturning(n)
        tensions = [
            sheet.line(COLUMN_FORCE(top.member.name), -moment * area * offsets[top] / second)
            for top, area in areas.items()
        ]
        pulls = self.pulls_from_above(n)
        shear = ZERO
        for left, tension in zip(floor.beams, tensions):
            shear = shear + tension - pulls.get(left.joint, ZERO)
            shear = sheet.line(BEAM_SHEAR(left.member.name), shear)
            self.bend(left, shear * self.length(left) / 2)
        for top in floor.columns:
            self.balance(top)
            shear = -self.moments[top] / self.above_contraflexure(n)
            sheet.line(COLUMN_SHEAR(top.member.name), shear)
