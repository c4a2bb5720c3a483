"""One member in the element form of the stiffness method: its k, its T, and its held forces f.

In its own axes a member's end moves u along it and v to its left, and turns θ clockwise.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import (
    FORCE,
    MOMENT,
    MOVEMENT,
    ROTATION,
    Dimension,
    Quantity,
)
from asa_core.lines.sheet import Line
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.spans import fixed_end_moment

COEFFICIENT = Quantity("element.{0}.k.{1}", "k‹{1}›", "the stiffness coefficient {1} of {0}")
_HELD = Quantity("element.{0}.f.{1.key}", "f‹{1.key}›", "the held force for {1.key} of {0}")
_HELD_AT = Quantity("element.{0}.Tf.{1.key}", "(Tᵀf)‹{1.key}›", "entry {1.key} of Tᵀf for {0}")
CLAMPED = Quantity("element.{0}.fem.{1.joint}", "FEM‹{1.name}›", "the FEM {1.name}", MOMENT)
TURNED = Quantity(
    "element.{0}.K.{1.key}.{2.key}", "k‹{1.key},{2.key}›", "entry {1.key},{2.key} of TᵀkT for {0}"
)


class Freedom(NamedTuple):
    """u, v or θ: of a joint, or of end 1 or 2 of a member."""

    letter: str
    place: str

    @property
    def key(self) -> str:
        return self.letter + self.place

    @property
    def symbol(self) -> str:
        return f"{self.letter}‹{self.place}›"

    @property
    def movement(self) -> Dimension:
        return ROTATION if self.letter == "θ" else MOVEMENT

    @property
    def force(self) -> Dimension:
        return MOMENT if self.letter == "θ" else FORCE


Entries = dict[tuple[Freedom, Freedom], Expr]
U1, V1, R1, U2, V2, R2 = (Freedom(letter, end) for end in "12" for letter in "uvθ")


class Element:
    """`kept` lists the freedoms that k has.

    It `drifts` if an end can move across it, and `slides` if one can move along it.
    """

    def __init__(self, member: MemberLines, drifts: bool, slides: bool) -> None:
        self.member = member
        self.rigid = [member.member.rigid_at(joint) for joint in member.member.ends]
        self.coefficients: list[Line] = []
        self.k: Entries = {}
        if member.EA:
            self._pattern("a", member.EA / member.L, [(U1, U1, 1), (U2, U2, 1), (U1, U2, -1)])
        if any(self.rigid):
            self._bending(drifts)
        used = {row for row, _ in self.k}
        self.kept = [one for one in (U1, V1, R1, U2, V2, R2) if one in used]
        self.T: dict[Freedom, dict[Freedom, Expr]] = {}
        _, cos, sin = member.axis
        for end, joint in zip("12", member.member.ends):
            u, v, turn = (Freedom(letter, joint) for letter in "uvθ")
            self.T[Freedom("u", end)] = {u: cos, v: sin}
            self.T[Freedom("v", end)] = {u: -sin, v: cos}
            self.T[Freedom("θ", end)] = {turn: ONE}
        self.in_global = self._transformed()
        self.f = self._held_forces(drifts, slides or bool(member.EA))
        self.held_at_joints = self._held_at_joints()

    def _pattern(self, letter: str, size: Expr, places: list[tuple[Freedom, Freedom, int]]) -> None:
        row, column, _ = places[0]
        name = COEFFICIENT(self.member.name, letter, dimension=row.force / column.movement)
        line = self.member.sheet.line(name, size)
        self.coefficients.append(line)
        for row, column, sign in places:
            self.k[row, column] = self.k[column, row] = sign * line

    def _bending(self, drifts: bool) -> None:
        EI = self.member.EI
        L = self.member.L
        turns = [turn for turn, rigid in zip((R1, R2), self.rigid) if rigid]
        shear, couple, near = (12, 6, 4) if len(turns) == 2 else (3, 3, 3)
        if drifts:
            self._pattern("v", shear * EI / L**3, [(V1, V1, 1), (V2, V2, 1), (V1, V2, -1)])
            places = [(v, turn, sign) for turn in turns for v, sign in ((V1, -1), (V2, 1))]
            self._pattern("m", couple * EI / L**2, places)
        self._pattern("n", near * EI / L, [(turn, turn, 1) for turn in turns])
        if len(turns) == 2:
            self._pattern("f", 2 * EI / L, [(R1, R2, 1)])

    def _transformed(self) -> Entries:
        """TᵀkT."""
        terms = defaultdict(list)
        for (i, j), entry in self.k.items():
            for row, left in self.T[i].items():
                for column, right in self.T[j].items():
                    shares = left**2 if (i, row) == (j, column) else left * right
                    terms[row, column].append(entry * shares)
        found: Entries = {}
        for (row, column), parts in terms.items():
            if (column, row) in found:
                found[row, column] = found[column, row]
            elif any(parts):
                name = TURNED(self.member.name, row, column, dimension=row.force / column.movement)
                found[row, column] = self.member.sheet.figure(name, total(parts))
        return found

    def _held_forces(self, across: bool, along: bool) -> dict[Freedom, Line]:
        """The forces that hold the ends still under the member's own loads, heat and misfit."""
        member = self.member
        first, second = member.ends
        f: dict[Freedom, Line] = {}

        def write(freedom: Freedom, force: Expr) -> None:
            if force:
                f[freedom] = member.sheet.line(
                    _HELD(member.name, freedom, dimension=freedom.force), force
                )

        for turn, end in zip((R1, R2), member.ends):
            if all(self.rigid):
                write(turn, fixed_end_moment(member, end))
            elif end.member.rigid_at(end.joint):
                near, far = (
                    member.sheet.figure(CLAMPED(member.name, one), fixed_end_moment(member, one))
                    for one in (end, end.far)
                )
                write(turn, near - far / 2)
        moments = f.get(R1, ZERO) + f.get(R2, ZERO)
        if across:
            write(V1, member.shear(first, moments))
            write(V2, member.shear(second, moments))
        if along:
            pushed = member.EA * member.elongation / member.L
            write(U1, pushed - member.axial_share(first))
            write(U2, -pushed - member.axial_share(second))
        return f

    def _held_at_joints(self) -> dict[Freedom, Expr]:
        """Tᵀf."""
        forces: dict[Freedom, Expr] = defaultdict(lambda: ZERO)
        for local, force in self.f.items():
            for freedom, share in self.T[local].items():
                forces[freedom] += force * share
        return {
            one: self.member.sheet.figure(
                _HELD_AT(self.member.name, one, dimension=one.force), force
            )
            for one, force in forces.items()
            if force
        }

    def left_out(self) -> set[Freedom]:
        """The joints' freedoms to which it gives a stiffness that its shortened k does not hold."""
        if not any(self.rigid) or V1 in self.kept:
            return set()
        return {one for own in (V1, V2) for one, share in self.T[own].items() if share}

    def local(self, freedom: Freedom, moves: Mapping[Freedom, Expr]) -> Expr:
        """One entry of TΔ."""
        return total(share * moves.get(one, ZERO) for one, share in self.T[freedom].items())
