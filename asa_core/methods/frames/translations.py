"""How the joints translate when members keep their lengths, worked joint by joint."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from asa_core.lines.expression import ONE, ZERO, Constant, Expr
from asa_core.lines.names import LENGTH, MOVEMENT, RATIO, Dimension, Name, Quantity
from asa_core.lines.sheet import lines_in, ratio
from asa_core.mechanics.kinematics import Coordinate
from asa_core.methods.elimination import Condition, Solver, Stage, planned
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.loading import RIGHT, UP, Way

MOVE = Quantity("move.{0.key}.{1}.{2}", "{2}‹{1}{0.mark}›", "the movement {2} of {1} {0.words}")
DRIFT = Quantity("drift.{0.key}.{1}", "d‹{1}{0.mark}›", "the drift of {1} {0.words}", brief=True)
CHORD = Quantity("psi.{0.key}.{1}", "ψ‹{1}{0.mark}›", "the chord rotation of {1} {0.words}")
_CLOCKWISE = Dimension(clockwise=True)


class MovementCause(NamedTuple):
    """What moves the joints, and the dimension of their movement. One of several has a `mark`."""

    key: str
    words: str
    dimension: Dimension
    mark: str = ""


IMPOSED = MovementCause("imposed", "from settlement, heat or misfit", MOVEMENT)


def moving(coordinate: Coordinate, sign: Expr = ONE) -> Condition:
    return Condition(f"{coordinate.joint} is moved or held", {coordinate: sign})


def relative(member: MemberLines, way: Way, words: str) -> Condition:
    """The movement of a member's second end from its first, along a direction."""
    first, second = member.member.ends
    shares = {Coordinate(second, 0): way.x, Coordinate(first, 0): -way.x}
    return Condition(words, shares | {Coordinate(second, 1): way.y, Coordinate(first, 1): -way.y})


class Translation:
    """One pattern of movement. u is to the right and v is upward."""

    def __init__(
        self,
        structure: FrameLines,
        stages: list[Stage],
        cause: MovementCause,
        unit: Condition | None,
    ) -> None:
        self.structure = structure
        self.cause = cause
        solver = Solver(structure.sheet, self._name, always=lambda _: False, geometric=bool(unit))
        solver.follow(stages, unit)
        self.findings = solver.findings
        self.moves: dict[Coordinate, Expr] = {key: v for key, v in solver.values.items() if v}

    def _name(self, coordinate: Coordinate) -> Name:
        letter = "uv"[coordinate.axis]
        return MOVE(self.cause, coordinate.joint, letter, dimension=self.cause.dimension)

    def along(self, joint: str, way: Way) -> Expr:
        right, up = (self.moves.get(Coordinate(joint, axis), ZERO) for axis in (0, 1))
        return right * way.x + up * way.y

    def drift(self, member: MemberLines) -> Expr:
        """How far the second end moves from the first, square to the member and clockwise."""
        drift = relative(member, member.normal, "").applied_to(self.moves)
        if drift.value and self.swings(member):
            drift = self._hypotenuse(member)
        if self.cause.dimension == RATIO:
            drift = ratio(drift)
        name = DRIFT(self.cause, member.name, dimension=self.cause.dimension * _CLOCKWISE)
        whole = isinstance(drift, Constant) or isinstance(-drift, Constant)
        return drift if whole else self.structure.sheet.shared(name, drift)

    def swings(self, member: MemberLines) -> bool:
        """Whether a member slopes and keeps its length, so that u and v are sides of a triangle."""
        lengthens = member.EA or (member.elongation and self.cause is IMPOSED)
        return member.sloping and not lengthens

    def _hypotenuse(self, member: MemberLines) -> Expr:
        """From the horizontal side if that is known at sight, and otherwise from the longer."""
        u, v = (relative(member, way, "").applied_to(self.moves) for way in (RIGHT, UP))
        if abs(u.value) >= abs(v.value) or (u.value and not any(lines_in(u))):
            return u / member.normal.x
        return v / member.normal.y

    def chord(self, member: MemberLines) -> Expr:
        """The clockwise rotation ψ of a member's chord."""
        dimension = self.cause.dimension / LENGTH * _CLOCKWISE
        name = CHORD(self.cause, member.name, dimension=dimension)
        return self.structure.sheet.figure(name, self.drift(member) / member.L)

    def array(self) -> np.ndarray:
        """The movements as the static core numbers them."""
        statics = self.structure.statics
        moves = np.zeros(statics.translations)
        for (joint, axis), move in self.moves.items():
            moves[statics.x_row[joint] + axis] = move.value
        return moves


class Linkage:
    """The rigid supports and inextensible members, with `coordinates` that fix what is left.

    The members in `riding` translate without turning. Any conditions in `held` are also met.
    """

    def __init__(
        self,
        structure: FrameLines,
        coordinates: Sequence[Condition],
        riding: Sequence[MemberLines] = (),
        held: Sequence[Condition] = (),
    ) -> None:
        self.structure = structure
        self.coordinates = coordinates
        conditions = [*coordinates, *held]
        for reaction in structure.reactions:
            if reaction.way and not reaction.k:
                shares = dict(
                    zip((Coordinate(reaction.joint, i) for i in (0, 1)), reaction.way[1:])
                )
                words = f"the support at {reaction.joint}"
                conditions.append(Condition(words, shares, -reaction.movement))
        for member in structure.members.values():
            if not member.EA:
                change = "keeps its length" + (
                    ", but for heat or misfit" if member.elongation else ""
                )
                conditions.append(relative(member, member.axis, f"{member.name} {change}"))
                conditions[-1].constant = -member.elongation
        conditions += [relative(m, m.normal, f"{m.name} rides along") for m in riding]
        self.stages = planned(conditions)

    def imposed(self) -> Translation:
        """The movement that settlement, heat and misfit cause, with every coordinate held."""
        return Translation(self.structure, self.stages, IMPOSED, None)

    def unit(self, index: int, number: int = 0) -> Translation:
        """The movement when one coordinate moves by 1, and the others are held.

        Its symbols are marked with any `number` or, if it is one of several, with its own.
        """
        mark = f",{number or index + 1}" if number or len(self.coordinates) > 1 else ""
        cause = MovementCause(str(index + 1), f"in unit movement {index + 1}", RATIO, mark)
        return Translation(self.structure, self.stages, cause, self.coordinates[index])
