"""A frame's symmetry about a vertical axis, and the kinematics of its left half."""

import math
from copy import copy

import numpy as np

from asa_core.errors import MethodError
from asa_core.mechanics.kinematics import Coordinate, Kinematics
from asa_core.mechanics.linalg import cleaned, independent_rows
from asa_core.model.frame import End, Member, Support

SYMMETRIC = -1
ANTISYMMETRIC = 1
"""What a clockwise moment or rotation is multiplied by, on crossing the axis."""


class Mirror:
    """The image of each joint and end. It refuses a frame that does not bend symmetrically.

    Rigid supports and bars need not match, so long as they leave the two sides the same
    freedoms. So a beam may have a pin at one end and a roller at the other.
    """

    def __init__(self, kinematics: Kinematics) -> None:
        self.kinematics = kinematics
        self.frame = frame = kinematics.frame
        left, _, right, _ = frame.bounds
        self.axis = (left + right) / 2
        self.joints = self._match_joints()
        self.ends = self._match_ends()
        self._match_supports()

    def _refusal(self, fault: str) -> MethodError:
        return MethodError(
            f"This frame is not symmetric about x = {self.axis:g}: {fault}. Leave out symmetry."
        )

    def _place(self, joint: str) -> tuple[float, float]:
        x, y = self.frame.joints[joint]
        size = self.kinematics.statics.size
        return round((x - self.axis) / size, 8), round(y / size, 8)

    def side(self, joint: str) -> float:
        """Negative on the left, and zero on the axis."""
        return self._place(joint)[0]

    def _match_joints(self) -> dict[str, str]:
        at = {self._place(joint): joint for joint in self.frame.joints}
        images = {}
        for joint, (x, y) in self.frame.joints.items():
            across, up = self._place(joint)
            if at[across, up] != joint:
                raise self._refusal(f"{joint} and {at[across, up]} are at one point")
            if (-across, up) not in at:
                place = f"({2 * self.axis - x:g}, {y:g})"
                raise self._refusal(f"no joint at {place} matches {joint}")
            images[joint] = at[-across, up]
        return images

    def _match_ends(self) -> dict[End, End]:
        kinematics = self.kinematics
        between = {(end.joint, end.far.joint): end for end in kinematics.ends}
        images = {}
        for end in kinematics.ends:
            near, far = (self.joints[one.joint] for one in (end, end.far))
            if between[end.joint, end.far.joint] is not end:
                raise self._refusal(f"two members join {end.joint} and {end.far.joint}")
            if (near, far) in between:
                images[end] = between[near, far]
                self._compare(end, images[end])
            elif end not in kinematics.springs:
                raise self._refusal(f"no member from {near} to {far} matches {end.member.name}")
        return images

    def _compare(self, end: End, image: End) -> None:
        one = end.member
        other = image.member
        if not math.isclose(one.EI, other.EI):
            raise self._refusal(
                f"{one.name} has EI = {one.EI:g}, but {other.name} has {other.EI:g}"
            )
        if other.rigid_at(image.joint) and not one.rigid_at(end.joint):
            raise self._refusal(
                f"{one.name} is hinged at {end.joint}, but {other.name} is not at {image.joint}"
            )
        if self.crosses(one) and other is not one:
            raise MethodError(
                f"{one.name} crosses the axis at a slant, so there is no half frame. Leave out "
                "symmetry."
            )

    def _match_supports(self) -> None:
        free = Support("free")
        unlike = []
        for joint, image in self.joints.items():
            one, other = (self.frame.supports.get(name, free) for name in (joint, image))
            fault = f"the supports at {joint} ({one.type}) and {image} ({other.type}) differ"
            if one.clamped != other.clamped:
                raise self._refusal(fault)
            if not all(
                math.isclose(getattr(one, k), getattr(other, k)) for k in ("kx", "ky", "kr")
            ):
                raise self._refusal(f"the springs at {joint} and {image} differ")
            if one.type != other.type or (one.angle + other.angle) % 180:
                unlike.append(fault)
        known = self.kinematics.known
        modes = self.kinematics.modes
        reflected = self.reflected(modes)
        shares = np.linalg.lstsq(modes, reflected)[0] if modes.size else modes[:0, :0]
        same_sways = np.allclose(modes @ shares, reflected, atol=1e-8)
        tips = {root.far.joint for root in self.kinematics.overhangs}
        same_tips = tips == {self.joints[tip] for tip in tips}
        if not (same_sways and same_tips and known == {self.ends[end] for end in known}):
            raise self._refusal(unlike[0] if unlike else "its bars do not match")

    def crosses(self, member: Member) -> bool:
        return self.side(member.start) * self.side(member.end) < 0

    def reflected(self, moves: np.ndarray) -> np.ndarray:
        """The image of each column of translations."""
        rows = self.kinematics.statics.x_row
        images = np.empty_like(moves)
        for joint, image in self.joints.items():
            images[rows[joint]] = -moves[rows[image]]
            images[rows[joint] + 1] = moves[rows[image] + 1]
        return images

    def _in_half(self, end: End, sign: int) -> bool:
        if self.ends[end] is end:  # on the axis, where a symmetric load bends nothing
            return sign == ANTISYMMETRIC
        return (self.side(end.joint) or self.side(end.far.joint)) < 0

    def half(self, sign: int, reduced: bool) -> Kinematics:
        """The left half, under a symmetric or an antisymmetric load.

        The ends beyond it count as known, so nothing is carried over to them.
        """
        whole = self.kinematics
        half = copy(whole)
        half.ends = [end for end in whole.ends if self._in_half(end, sign)]
        inside = set(half.ends)
        half.ends_at = {j: [e for e in ends if e in inside] for j, ends in whole.ends_at.items()}
        half.members = [m for m in whole.members if not inside.isdisjoint(self.frame.ends[m.name])]
        half.overhangs = [root for root in whole.overhangs if root in inside]
        half.known = whole.known.difference(whole.pinned) | set(whole.ends).difference(inside)
        if sign == SYMMETRIC:
            half.clamped = whole.clamped | {j for j in self.joints if not self.side(j)}
        half.sort_joints(reduced)
        modes = cleaned(whole.modes - sign * self.reflected(whole.modes), 1.0)
        modes = modes[:, independent_rows(modes.T)]
        half.choose_sways(modes, [joint for joint in self.joints if self.side(joint) <= 0])
        return half

    def image(self, coordinate: Coordinate) -> Coordinate:
        return Coordinate(self.joints[coordinate.joint], coordinate.axis)
