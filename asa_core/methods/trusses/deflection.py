"""A truss joint's deflection by a unit load: δ = Σke."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from asa_core.errors import MethodError, unknown
from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import LENGTH, MOVEMENT, RATIO, Name, Quantity
from asa_core.lines.sheet import Line
from asa_core.methods.elimination import Condition, Solver, planned
from asa_core.methods.frames.free_bodies import EndForce, Force, joint_body
from asa_core.methods.frames.structure import Applied, FrameLines, Reaction
from asa_core.methods.loading import RIGHT, UP
from asa_core.methods.results import DISPLACEMENT
from asa_core.methods.trusses.coefficients import in_coefficients, times_lengths

_UNIT_FORCE = Quantity("unit_load.{0}", "k‹{0}›", "the force in {0} from the unit load")
_UNIT_COEFFICIENT = Quantity(
    "unit_coefficient.{0}",
    "t′‹{0}›",
    "the tension coefficient of {0} from the unit load",
    RATIO / LENGTH,
)
_UNIT_REACTION = Quantity("unit_load.{0}.{1}", "{2}", "the reaction {0}.{1} to the unit load")
_STRETCH = Quantity("stretch.{0}", "e‹{1}›", "the lengthening of {0}", MOVEMENT)
_DEFLECTION = Quantity("deflection", "δ", "the deflection along the unit load", MOVEMENT)
_UNLOADED = Quantity("unloaded_deflection", "δ₀", "the deflection with no load", MOVEMENT)

Others = Callable[[FrameLines], tuple[list[Condition], list[Condition]]]


class Term(NamedTuple):
    """One bar or support: its real force, its lengthening, and its force from the unit load.

    `imposed` is the part of the lengthening that is from heat, misfit or settlement.
    """

    part: Force
    force: Expr
    stretch: Expr
    unit: Expr
    imposed: Expr

    @property
    def work(self) -> Expr:
        return self.unit * self.stretch


class UnitLoad:
    """`others` gives the conditions to try before those of the joints, and those to try after.

    The joints are solved for the bars' forces k or, `by_coefficients`, for t′ = k/L.
    """

    def __init__(
        self,
        structure: FrameLines,
        forces: Mapping[Any, Expr],
        asked: str,
        others: Others,
        by_coefficients: bool,
    ) -> None:
        sheet = structure.sheet
        places = {
            f"{joint}.{key}": (joint, key) for joint in structure.points for key in ("dx", "dy")
        }
        place = places.get(f"{asked}.dy") or places.get(str(asked))
        if place is None:
            raise MethodError(f"There is an {unknown('deflection', asked, places)}")
        self.joint, key = place
        self.downward = key == "dy"
        self.by_coefficients = by_coefficients
        self.solver = self._unit_forces(structure, others)
        units = dict(self.solver.values)
        self.from_coefficients: list[Line] = []
        """Each bar's k, where that is worked out as t′L."""
        self.terms: list[Term] = []
        for name, bar in structure.members.items():
            part = EndForce("N", bar.ends[0])
            elastic = forces[part] * bar.L / bar.EA if bar.EA else ZERO
            stretch = sheet.line(_STRETCH(name, name), elastic + bar.elongation)
            if by_coefficients:
                units[part] = k = sheet.line(_UNIT_FORCE(name), units[part] * bar.L)
                self.from_coefficients.append(k)
            self.terms.append(Term(part, forces[part], stretch, units[part], bar.elongation))
        for support in structure.reactions:
            elastic = forces[support] / support.k if support.k else ZERO
            if support.way and (yielding := elastic - support.movement):
                stretch = sheet.line(_STRETCH(support.key, support.joint), yielding)
                imposed = -support.movement
                self.terms.append(Term(support, forces[support], stretch, units[support], imposed))
        self.deflection = sheet.line(_DEFLECTION(), total(term.work for term in self.terms))
        imposed = total(term.unit * term.imposed for term in self.terms)
        self.unloaded = sheet.line(_UNLOADED(), imposed) if imposed else None
        """The part of the deflection that there would be with no load on the truss."""
        moved = -self.deflection if self.downward else self.deflection
        sheet.line(DISPLACEMENT[key](self.joint), moved)

    def _name(self, force: Force) -> Name:
        if isinstance(force, Reaction):
            symbol = force.name.symbol
            return _UNIT_REACTION(force.joint, force.component, symbol[0].lower() + symbol[1:])
        return (_UNIT_COEFFICIENT if self.by_coefficients else _UNIT_FORCE)(force.end.member.name)

    def _unit_forces(self, structure: FrameLines, others: Others) -> Solver:
        loaded = structure.without_loads()
        way = -UP if self.downward else RIGHT
        loaded.forces[self.joint].append(Applied(ONE, way, structure.points[self.joint]))
        conditions = []
        for joint in structure.points:
            pair = list(map(joint_body(loaded, joint).resolved, (RIGHT, UP)))
            conditions += in_coefficients(structure, joint, pair) if self.by_coefficients else pair
        clamps = {reaction: ZERO for reaction in structure.reactions if reaction.way is None}
        solver = Solver(structure.sheet, self._name, dict(clamps), geometric=True)
        before, after = others(loaded)
        if self.by_coefficients:
            after = [times_lengths(structure, condition) for condition in after]
        solver.follow(planned([*before, *conditions, *after], clamps))
        return solver
