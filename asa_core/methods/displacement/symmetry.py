"""A symmetric frame: split its load into two parts, solve a half frame for each, and add them."""

from typing import Any

import numpy as np

from asa_core.errors import MethodError
from asa_core.lines.expression import ONE, total
from asa_core.lines.sheet import Sheet
from asa_core.mechanics.mirror import ANTISYMMETRIC, SYMMETRIC, Mirror
from asa_core.methods.displacement.halves import Half, Part
from asa_core.methods.displacement.restrained import Restrained
from asa_core.methods.elimination import Condition
from asa_core.model.frame import Frame

_NEGLIGIBLE = 1e-10


class Symmetric(Restrained):
    """`halves` holds one for each part that the load has."""

    def __init__(
        self,
        sheet: Sheet,
        frame: Frame,
        method: type[Half],
        *,
        pinned_ends: str = "reduced",
        **options: Any,
    ) -> None:
        if "slip" in options:
            raise MethodError("slip is made in the whole frame's table. Leave out symmetry.")
        super().__init__(sheet, frame, pinned_ends)
        signs = [sign for sign in self.half_kinematics if self._has_part(sign)] or [SYMMETRIC]
        self.halves = []
        for sign in signs:
            kinematics = self.half_kinematics[sign]
            part = Part(self, self.mirror, sign, kinematics, self._paired(-sign), len(signs) == 1)
            self.halves.append(method(sheet, part, pinned_ends=pinned_ends, **options))
        self.anticlockwise = self.halves[0].anticlockwise
        self.unknowns = sum(half.unknowns for half in self.halves)
        self.converged = all(half.converged for half in self.halves)
        counts = [half.cycles for half in self.halves if half.cycles is not None]
        self.cycles = max(counts, default=None)
        self._add_up()

    def sway_conditions(self) -> list[Condition]:
        """The frame is held in a symmetric way, so that symmetric heat has no other part."""
        self.mirror = Mirror(self.kinematics)
        self.half_kinematics = {
            sign: self.mirror.half(sign, self.kinematics.reduced)
            for sign in (SYMMETRIC, ANTISYMMETRIC)
        }
        return self._paired(SYMMETRIC) + self._paired(ANTISYMMETRIC)

    def _paired(self, sign: int) -> list[Condition]:
        """Conditions that stop one part's sways, and leave the other's free."""
        conditions = []
        for coordinate in self.half_kinematics[sign].sways:
            image = self.mirror.image(coordinate)
            follows = -sign if coordinate.axis else sign
            words = f"symmetry at {coordinate.joint}"
            conditions.append(Condition(words, {image: follows * ONE, coordinate: ONE}))
        return conditions

    def release(self) -> None:
        """Each half releases its own pinned ends."""

    def _has_part(self, sign: int) -> bool:
        statics = self.structure.statics
        couples = self.structure.couples
        pairs = [(self.fem[end], self.fem[image]) for end, image in self.mirror.ends.items()]
        for joint, image in self.mirror.joints.items():
            if joint not in self.kinematics.clamped:
                pairs.append((couples[joint], couples[image]))
        forces = statics.p[: statics.translations].copy()
        for spring in self.linear_springs:
            assert spring.way is not None
            row = statics.x_row[spring.joint]
            way = np.array([spring.way.x.value, spring.way.y.value])
            forces[row : row + 2] -= self.spring_force(spring, {}, True).value * way
        works = statics.size * forces @ self.half_kinematics[sign].modes
        parts = [*(one.value + sign * image.value for one, image in pairs), *works]
        largest = max(statics.size * np.abs(forces).max(), *(abs(one.value) for one, _ in pairs))
        return bool(max(map(abs, parts)) > _NEGLIGIBLE * largest)

    def _add_up(self) -> None:
        self.shares = [{end: half.in_whole(end) for end in self.fem} for half in self.halves]
        moments = {
            end: self.sheet.line(self.final_name(end), total(part[end] for part in self.shares))
            for end in self.fem
        }
        rotations: dict[str, float] = {}
        for half in self.halves:
            for joint, turn in half.turns.items():
                for place, sign in {self.mirror.joints[joint]: half.part.sign, joint: 1}.items():
                    rotations[place] = rotations.get(place, 0.0) + sign * turn
        sizes = {sway: size for half in self.halves for sway, size in half.sway_sizes.items()}
        self.conclude(moments, rotations, sizes)
