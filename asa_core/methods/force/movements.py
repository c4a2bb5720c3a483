"""Which deflections and slopes are asked for, and what the two methods that find them share."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from asa_core.errors import MethodError, brief, listing
from asa_core.lines.expression import ZERO, Expr, total
from asa_core.lines.names import LENGTH, MOVEMENT, ROTATION, Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.force.flexibility import Flexibility
from asa_core.methods.frames.free_bodies import EndForce, Force
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.results import DISPLACEMENT
from asa_core.model.fields import Fields
from asa_core.model.frame import End, Frame

_PLACE = Quantity("asked_at.{}", "a", "the distance to place {}", LENGTH)
_ANSWER = Quantity("deflection{0}", "{1}", "the {2}", headline=True)
_KINDS = {
    "dy": ("δ", "downward deflection"),
    "dx": ("δ", "rightward deflection"),
    "rotation": ("θ", "clockwise rotation"),
}
_MOST_ASKED = 12


class Request(NamedTuple):
    """dx, dy or rotation: of a joint, or else `at` a distance along a member."""

    number: int
    key: str
    joint: str = ""
    member: str = ""
    at: Expr = ZERO

    @property
    def place(self) -> str:
        return self.joint or f"{self.member} at {self.at.value:g}"

    @property
    def words(self) -> str:
        return f"{_KINDS[self.key][1]} of {self.place}"

    def found_in(self, response: FrameResponse) -> float:
        """Downward, to the right or clockwise."""
        if self.joint:
            value = response.displacements[self.joint][self.key]
            return -value if self.key == "dy" else value
        member = response.member(self.member)
        x = self.at.value
        if self.key == "rotation":
            return member.slope(x)
        right, up = member.span.to_global(-member.deflection(x), member.slide(x))
        return right if self.key == "dx" else -up


class MovementMethod(Flexibility):
    """The real forces come by statics or, if there are redundants, by flexibility."""

    checks_fit = False

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        *,
        deflection: str | Sequence[str] | None = None,
        redundants: Sequence[str] | None = None,
    ) -> None:
        super().__init__(sheet, frame, redundants=redundants)
        asked = deflection if isinstance(deflection, list | tuple) else [deflection]
        if not 0 < len(asked) <= _MOST_ASKED:
            raise MethodError(f"Ask for 1 to {_MOST_ASKED} deflections at a time.")
        self.was_asked = deflection is not None
        self.requests = [
            self._read(n, text) if self.was_asked else self.greatest()
            for n, text in enumerate(asked, 1)
        ]
        self.answers: dict[Request, Line] = {}
        self.find_movements()

    def find_movements(self) -> None:
        raise NotImplementedError

    def greatest(self) -> Request:
        """The joint that translates most, or if none does, that which turns most."""
        scale = self.response.movement_scale or 1.0
        sizes = {
            Request(1, key, joint): (key != "rotation" and value != 0, round(abs(value) / scale, 9))
            for joint, moves in self.response.displacements.items()
            for key, value in reversed(moves.items())
        }
        return max(sizes, key=sizes.__getitem__)

    def _read(self, number: int, text: object) -> Request:
        frame = self.structure.frame
        places = {
            joint + ending: Request(number, ending[1:] or "dy", joint)
            for joint, moves in self.response.displacements.items()
            for ending in ("", *(f".{key}" for key in moves))
        }
        if str(text) in places:
            return places[str(text)]
        if within := re.fullmatch(r"(.+?)(?:\.(dx|dy|rotation))? at (.+)", str(text)):
            return self._within(number, *within.groups())
        joint = str(text).removesuffix(".rotation")
        if joint in frame.joints and not frame.is_truss:
            member = frame.members_at[joint][0]
            at = 0 if member.start == joint else frame.length(member)
            raise MethodError(
                f"Each member at {joint} turns by itself. Ask for one of them, such as "
                f"'{member.name}.rotation at {at:g}'."
            )
        raise MethodError(
            f"deflection = {brief(text)} names no movement. Give a joint "
            f"({listing(frame.joints, 'or')}), perhaps with .dx or .rotation, or a place within a "
            "member, such as 'AB at 3'."
        )

    def _within(self, number: int, name: str, key: str | None, distance: str) -> Request:
        frame = self.structure.frame
        if name not in frame.members or frame.members[name].bar:
            raise MethodError(
                f"{brief(name)} is not one of the members that bend. Name one as it was typed: "
                f"{listing((m.name for m in frame.members.values() if not m.bar), 'or')}."
            )
        fields = Fields({}, (), "deflection", frame.vocabulary)
        at = fields.distance(distance, "at", frame.length(frame.members[name]), "the member, which")
        return Request(number, key or "dy", "", name, self.sheet.given(_PLACE(number), at))

    def real(self, force: Force) -> Expr:
        """A reaction or a tension."""
        return self.closing.values.get(force, ZERO)

    def real_sagging(self, end: End) -> Expr:
        if not self.redundants:
            return self.states[0].sagging(end)
        moment = self.real(EndForce("M", end))
        return moment if end.first else -moment

    def real_shear(self, member: MemberLines, end: End) -> Expr:
        if self.redundants:
            return self.real(EndForce("V", end))
        structure = self.structure
        if len(structure.frame.ends_at[end.joint]) > 1 or structure.statics.redundancy:
            return self.states[0].shear(member, end)
        forces = [(self.real(one), one.way) for one in structure.reactions_at[end.joint] if one.way]
        forces += [(load.size, load.way) for load in structure.forces[end.joint]]
        return total(-size * way.dot(member.normal) for size, way in forces)

    def answer(self, request: Request, movement: Expr) -> None:
        """Write one that was asked for, and with it the joint's result."""
        ending = f".{request.number}" if len(self.requests) > 1 else ""
        symbol = _KINDS[request.key][0] + (f"‹{request.joint}›" if request.joint else "")
        dimension = ROTATION if request.key == "rotation" else MOVEMENT
        name = _ANSWER(ending, symbol, request.words, dimension=dimension)
        line = self.answers[request] = self.sheet.line(name, movement)
        if request.joint:
            name = DISPLACEMENT[request.key](request.joint)
            self.sheet.shared(name, -line if request.key == "dy" else line)

    def movement_error(self, response: FrameResponse) -> float:
        size = self.structure.statics.size
        gaps = [
            abs(line.value - request.found_in(response))
            * (size if request.key == "rotation" else 1)
            for request, line in self.answers.items()
        ]
        largest = max(response.movement_scale, *(abs(one.value) for one in self.answers.values()))
        return max(gaps) / (largest or 1.0)
