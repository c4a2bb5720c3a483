"""The stiffness method in its hand form: the fewest coordinates, and K column by column."""

from asa_core.errors import MethodError
from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import FORCE, MOMENT, WORK, Dimension, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.methods.displacement.elements import COORDINATE, ENTRY, ElementStiffness
from asa_core.methods.displacement.restrained import Moments, Restrained
from asa_core.methods.displacement.sways import MomentSet, Sway
from asa_core.methods.matrices import by_inverse
from asa_core.methods.results import DISPLACEMENT
from asa_core.model.fields import keyword
from asa_core.model.frame import End, Frame

_RESTRAINT = Quantity("restraint_forces.{}", "P‹L{}›", "the restraint force at coordinate {}")
_APPLIED = Quantity("applied_forces.{}", "P‹{}›", "the load applied at coordinate {}")
_NET = Quantity("net_forces.{0}", "(P − P‹L›)‹{0}›", "the net load at coordinate {0}")
_UNIT_MOMENT = Quantity("{0.key}moment.{1.key}", "M‹{1.name}›", "the moment {1.name}{0.words}")

Place = str | Sway


def stiffness(
    sheet: Sheet, frame: Frame, *, form: str | None = None, pinned_ends: str = "plain"
) -> "HandStiffness | ElementStiffness":
    """`form` is 'hand' or 'element'. Members with EA, and trusses, take the element form."""
    stretches = frame.is_truss or frame.inextensible() is not frame
    usual = "element" if stretches else "hand"
    if keyword(usual if form is None else form, ("hand", "element"), "form") == "element":
        return ElementStiffness(sheet, frame)
    if stretches:
        raise MethodError(
            "The hand form takes members as inextensible. Leave out EA, or use form='element'."
        )
    return HandStiffness(sheet, frame, pinned_ends)


def _force_dimension(place: Place) -> Dimension:
    return FORCE if isinstance(place, Sway) else MOMENT


class HandStiffness(Restrained):
    """The coordinates are the joints that turn, and then the sways."""

    def __init__(self, sheet: Sheet, frame: Frame, pinned_ends: str) -> None:
        super().__init__(sheet, frame, pinned_ends)
        self.find_sways(self.linkage)
        self.places: list[Place] = [*self.turning, *self.sways]
        self.restraint: list[Line] = []
        self.applied: list[Line] = []
        self.net: list[Line] = []
        for n, place in enumerate(self.places, 1):
            self._load(n, place)
        self.K: dict[tuple[int, int], Line] = {}
        self.unit_moments = [self._column(j, place) for j, place in enumerate(self.places)]
        names = [
            COORDINATE(n, dimension=WORK / _force_dimension(place))
            for n, place in enumerate(self.places, 1)
        ]
        self.solved = by_inverse(sheet, self.K, self.net, names)
        movements = self.solved.unknowns
        for joint, line in zip(self.turning, movements):
            sheet.line(DISPLACEMENT["rotation"](joint), line)
        sizes = dict(zip(self.sways, movements[len(self.turning) :]))
        self.name_sways(sizes)
        terms = {end: [moment] for end, moment in self.start.items()}
        for column, movement in zip(self.unit_moments, movements):
            for end, moment in column.items():
                terms[end].append(moment * movement)
        moments = {end: sheet.line(self.final_name(end), total(terms[end])) for end in terms}
        self.finish(moments, [line.value for line in movements], sizes)

    def _force(self, place: Place, moments: Moments, state: MomentSet, moved: Place | None) -> Expr:
        """What a coordinate needs: the end moments at a joint, or the force along a sway."""
        if not isinstance(place, Sway):
            return total(moments.get(end, ZERO) for end in self.kinematics.ends_at[place])
        sizes = {moved: ONE} if isinstance(moved, Sway) else {}
        return self.sway_force(place, moments, state, sizes, loaded=moved is None)

    def _load(self, n: int, place: Place) -> None:
        sheet = self.sheet
        dimension = _force_dimension(place)
        held = self._force(place, self.start, MomentSet(), None)
        self.restraint.append(sheet.line(_RESTRAINT(n, dimension=dimension), held))
        load = place.work("joint") if isinstance(place, Sway) else self.structure.couples[place]
        self.applied.append(sheet.line(_APPLIED(n, dimension=dimension), load))
        net = self.applied[-1] - self.restraint[-1]
        self.net.append(sheet.line(_NET(n, dimension=dimension), net))

    def _unit_moments(self, place: Place) -> dict[End, Expr]:
        if isinstance(place, Sway):
            return self.sway_moments(place, ONE)
        moments = {}
        for end in self.kinematics.live_ends(place):
            moments[end] = self.stiffness(end)
            if self.kinematics.carries_over(end):
                moments[end.far] = 2 * self.member(end).EI / self.member(end).L
        return moments

    def _column(self, j: int, moved: Place) -> dict[End, Line]:
        """Move one coordinate by 1 with the others held, and find the force at each."""
        sheet = self.sheet
        per_unit = _force_dimension(moved) / WORK
        state = MomentSet(f"unit.{j + 1}.", f" when coordinate {j + 1} moves by 1", per_unit)
        moments = {
            end: sheet.line(_UNIT_MOMENT(state, end, dimension=MOMENT * per_unit), moment)
            for end, moment in self._unit_moments(moved).items()
        }
        dimensions = {kind: kind * per_unit for kind in (FORCE, MOMENT)}
        for i, place in enumerate(self.places):
            name = ENTRY(i + 1, j + 1, dimension=dimensions[_force_dimension(place)])
            self.K[i, j] = sheet.line(name, self._force(place, moments, state, moved))
        return moments
