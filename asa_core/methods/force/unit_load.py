"""A deflection or slope by a unit load: δ = Σ∫Mm dx/EI, with a term for each other strain.

The unit load may stand on any determinate form of the structure, so it stands on the released one.
"""

from functools import partial
from typing import NamedTuple

from asa_core.lines.calculus import Integral, Series, expanded
from asa_core.lines.expression import ONE, Expr, nonzero, total
from asa_core.lines.names import BENDING, FORCE, LENGTH, MOMENT, Quantity
from asa_core.lines.sheet import Line, present
from asa_core.methods.force.movements import MovementMethod, Request
from asa_core.methods.force.states import Cause, State, planned_states
from asa_core.methods.force.work import Shares
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.methods.frames.members import MemberLines, x
from asa_core.methods.frames.structure import Applied, FrameLines
from asa_core.methods.loading import RIGHT, UP, Concentrated, Pair, portions
from asa_core.model.frame import End

_BEYOND = Quantity("asked_beyond.{}", "b", "the distance beyond place {}", LENGTH)
_TERM = Quantity(
    "portion.{0}.{1}.{2}.{3}.{4}", "c‹{4}›", "a term of {3} in portion {2} of {1}, for movement {0}"
)
_INTEGRAL = Quantity(
    "unit_integral.{0}.{1}.{2}.{3}", "∫{3} dx", "∫{3} dx in portion {2} of {1}, for movement {0}"
)


class Product(NamedTuple):
    """One portion: the real and the unit moment or tension along it, and their integral.

    `written` has those two before they are multiplied out.
    """

    member: MemberLines
    origin: End
    limits: Pair
    written: Pair
    real: Series
    unit: Series
    integral: Line | None


def _with_unit_load(structure: FrameLines, request: Request) -> FrameLines:
    """The same structure, with that load and no other."""
    bare = structure.without_loads()
    way = RIGHT if request.key == "dx" else -UP
    if request.joint and request.key == "rotation":
        bare.couples[request.joint] = ONE
    elif request.joint:
        bare.forces[request.joint].append(Applied(ONE, way, structure.points[request.joint]))
    else:
        member = bare.members[request.member]
        beyond = present(member.L - request.at, member.L.value)
        distances = (request.at, structure.sheet.figure(_BEYOND(request.number), beyond))
        if request.key == "rotation":
            member.across.couples.append(Concentrated(ONE, distances))
        else:
            member.across.add(Concentrated(way.dot(member.normal), distances))
            member.along.add(Concentrated(way.dot(member.axis), distances))
            point = member.point_at(f"unit load {request.number}", request.at)
            bare.carried[member.name].append(Applied(ONE, way, point, distances))
    return bare


class VirtualWork:
    """One unit load's `state`, and the `shares` of its work by their cause and place."""

    def __init__(self, solved: "UnitLoadMethod", request: Request) -> None:
        self.solved = solved
        self.sheet = solved.sheet
        self.request = request
        self.per = (MOMENT if request.key == "rotation" else FORCE) ** -1
        self.bare = _with_unit_load(solved.structure, request)
        stages, _ = planned_states(self.bare, solved.redundants, solved.released.idle)
        self.state = State(self.bare, stages, Cause(request.number, self.per, virtual=True), None)
        self.bending: list[Product] = []
        self.stretching: list[Product] = []
        self.shares: Shares = {}
        for member in solved.structure.members.values():
            if not member.member.bar:
                self._bend(member, self.bare.members[member.name])
            if member.EA or member.elongation:
                self._stretch(member, self.bare.members[member.name])
        for support in solved.structure.reactions:
            if support.k:
                self.shares["spring", support.key] = (
                    self.state[support] * solved.real(support) / support.k
                )
            self.shares["settlement", support.key] = -self.state[support] * support.movement
        self.shares = {place: share for place, share in self.shares.items() if share}

    def _origin(self, member: MemberLines) -> End:
        """x runs from the end that gives fewer terms, and from the same for every unit load."""
        solved = self.solved

        def terms(end: End) -> tuple[int, bool]:
            moments = bool(solved.real_sagging(end).value) + bool(self.state.sagging(end))
            return moments, not solved.redundants and solved.states[0].is_sheared(member, end)

        return solved.origins.setdefault(member, min(member.ends, key=terms))

    def _product(
        self, end: End, n: int, limits: Pair, letters: str, real: Expr, unit: Expr
    ) -> Product:
        """`letters` are those of the real force and the unit one."""
        member = self.solved.structure.members[end.member.name]
        place = (self.request.number, member.name, n)
        kind = BENDING if letters == "Mm" else FORCE
        first, second = (
            expanded(expr, x).written(self.sheet, partial(_TERM, *place, letter, dimension=size))
            for expr, letter, size in (
                (real, letters[0], kind),
                (unit, letters[1], kind * self.per),
            )
        )
        integral = None
        if first and second:
            name = _INTEGRAL(*place, letters, dimension=kind**2 * self.per * LENGTH)
            integral = self.sheet.line(name, Integral(first * second, x, *limits))
        return Product(member, end, limits, (real, unit), first, second, integral)

    def _bend(self, member: MemberLines, bare: MemberLines) -> None:
        end = self._origin(member)
        real, unit = (one.seen_from(end) for one in (member, bare))
        M = self.solved.real_sagging(end)
        V = self.solved.real_shear(member, end)
        m = self.state.sagging(end)
        v = self.state.shear(bare, end)
        for n, limits in enumerate(portions([*real.edges(), *unit.edges()], member.L), 1):
            middle = (limits[0].value + limits[1].value) / 2
            moment = nonzero(M) + nonzero(V) * x + real.sagging_before(x, middle)
            virtual = m + nonzero(v) * x + unit.sagging_before(x, middle)
            product = self._product(end, n, limits, "Mm", moment, virtual)
            self.bending.append(product)
            if product.integral:
                self.shares[f"bending {n}", member.name] = product.integral / member.EI
            if member.curvature and product.unit:
                ordinates = total(map(product.unit.at, limits))
                area = ordinates * (limits[1] - limits[0]) / 2
                self.shares[f"curvature {n}", member.name] = member.curvature * area

    def _stretch(self, member: MemberLines, bare: MemberLines) -> None:
        first = member.ends[0]
        F = self.solved.real(EndForce("N", first))
        f = self.state[EndForce("N", first)]
        self.shares["lengthening", member.name] = (f - bare.axial_share(first)) * member.elongation
        if member.EA and not bare.along:
            mean = F - member.axial_share(first)
            self.shares["stretch", member.name] = mean * f * member.L / member.EA
        elif member.EA:
            edges = [*member.along.edges(), *bare.along.edges()]
            for n, limits in enumerate(portions(edges, member.L), 1):
                middle = (limits[0].value + limits[1].value) / 2
                real = F - member.along.force_before(x, middle)
                unit = f - bare.along.force_before(x, middle)
                product = self._product(first, n, limits, "Ff", real, unit)
                self.stretching.append(product)
                if product.integral:
                    self.shares[f"stretch {n}", member.name] = product.integral / member.EA


class UnitLoadMethod(MovementMethod):
    def find_movements(self) -> None:
        self.origins: dict[MemberLines, End] = {}
        self.works = [VirtualWork(self, request) for request in self.requests]
        for work in self.works:
            self.answer(work.request, total(work.shares.values()))
