"""What a tap or a drag does with each tool."""

import math
from typing import NamedTuple, cast

from asa_core.drawing.scales import round_below
from asa_core.errors import InputError
from asa_core.mechanics.axis import axis_of
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Couple, DistributedLoad, PointLoad, Vector
from asa_core.model.proximity import foot_on
from asa_core.widgets.pad.drafts import Draft
from asa_core.widgets.pad.edits import Edit, Table, tidy
from asa_core.widgets.pad.grid import Grid
from asa_core.widgets.pad.parts import REACH, WHOLE, Part, along, joint_near, member_near, part_near

MOVE = "Move"
TOOLS = {
    MOVE: "Tap a joint, a member or a load to type its sizes. Drag it to move it.",
    "Member": "Drag from one end to the other.",
    "Joint": "Tap to add a joint. On a member, it divides the member.",
    "Support": "Tap a joint: fixed, pinned, roller, none.",
    "Hinge": "Tap a joint or a member to add a hinge, or a hinge to remove it.",
    "Force": "Tap for a downward force, or drag the way that it acts.",
    "Spread": "Tap a member for a uniform load on all of it, or drag along a part.",
    "Couple": "Tap a joint or a member for a clockwise couple.",
    "Erase": "Tap a joint, a member or a load.",
}
_NEXT_SUPPORT = {"none": "fixed", "fixed": "pin", "pin": "roller"}
_FIRST_LOAD = 10


class Gesture(NamedTuple):
    """In the structure's own coordinates, not yet snapped. A tap ends where it starts."""

    start: Vector
    end: Vector

    @property
    def is_tap(self) -> bool:
        return self.start == self.end


def remove_part(edit: Edit, part: Part) -> None:
    if part.kind == "load":
        edit.remove_load(int(part.name))
    elif part.kind == "member":
        edit.remove([part.name], [])
    elif part.kind == "joint":
        edit.remove([], [part.name])


class Hand:
    """Applies one gesture to a draft. Each tool returns the part that is then chosen."""

    def __init__(self, edit: Edit, grid: Grid, gesture: Gesture) -> None:
        self.edit = edit
        self.grid = grid
        self.gesture = gesture

    @staticmethod
    def use(tool: str, edit: Edit, grid: Grid, gesture: Gesture) -> Part | None:
        """None means that the gesture took hold of nothing."""
        kind = _ArchHand if isinstance(edit.draft, Arch) else _FrameHand
        return getattr(kind(edit, grid, gesture), tool.lower())()

    @property
    def draft(self) -> Draft:
        return self.edit.draft

    def _snapped(self, at: float, length: float) -> float:
        """A distance along a length. A short one takes finer steps than the grid's."""
        grain = min(self.grid.spacing, round_below(length / 4))
        return length if at > length - grain / 2 else max(tidy(round(at / grain) * grain), 0.0)

    def _load_place(self, point: Vector) -> Table | None:
        """The keys that put a concentrated load at a point, if that is on the structure."""
        raise NotImplementedError

    def _add(self, table: Table) -> Part:
        return Part("load", str(self.edit.add_load(table)))

    def _concentrated(self, table: Table) -> Part:
        place = self._load_place(self.gesture.start) or self._load_place(self.gesture.end)
        if place is None:
            raise InputError("A load acts on the structure. Tap a joint, or a place on a member.")
        return self._add(table | place)

    def force(self) -> Part:
        (x1, y1), (x2, y2) = self.gesture
        direction = "up" if y2 > y1 else "down"
        if abs(x2 - x1) > abs(y2 - y1):
            direction = "right" if x2 > x1 else "left"
        return self._concentrated({"type": "point", "P": _FIRST_LOAD, "direction": direction})

    def couple(self) -> Part:
        return self._concentrated({"type": "moment", "M": _FIRST_LOAD})

    def erase(self) -> Part:
        if part := part_near(self.draft, self.gesture.start, self.grid.scale):
            remove_part(self.edit, part)
        return WHOLE

    def _move_load(self, part: Part) -> Part:
        load = self.draft.loads[int(part.name)]
        table = self.edit.data["loads"][int(part.name)]
        (x1, y1), (x2, y2) = self.gesture
        if isinstance(load, PointLoad | Couple):
            if load.joint and isinstance(self.draft, Frame):
                x, y = self.draft.joints[load.joint]
            else:
                x, y = along(self.draft, load.member, load.at)
            place = self._load_place((x + x2 - x1, y + y2 - y1)) or self._load_place((x2, y2))
            if place is None:
                raise InputError("A load acts on the structure. Drop it on a joint or a member.")
            table |= dict.fromkeys(("joint", "member", "at")) | place
        elif isinstance(load, DistributedLoad):
            way = (1.0, 0.0)
            if isinstance(self.draft, Frame):
                member = self.draft.member_named(load.member)
                way = self.draft.direction(member)
                length = self.draft.length(member)
            else:
                length = self.draft.span
            shift = self.grid.snap((x2 - x1) * way[0] + (y2 - y1) * way[1])
            if shift := min(max(shift, -load.start), length - load.end):
                table |= {"from": tidy(load.start + shift), "to": tidy(load.end + shift)}
        self.edit.settle()
        return part


class _FrameHand(Hand):
    @property
    def draft(self) -> Frame:
        return self.edit.frame

    def _on_member(self, name: str, point: Vector) -> float:
        member = self.draft.members[name]
        return self._snapped(foot_on(self.draft, member, point)[1], self.draft.length(member))

    def _place(self, point: Vector) -> Vector:
        """A joint that is near, or else a point of the grid, or of a member that passes nearer."""
        frame = self.draft
        if joint := joint_near(frame, point, self.grid.scale):
            return frame.joints[joint]
        snapped = self.grid.snap_point(point)
        name = member_near(frame, point, self.grid.scale, reach=6)
        if name and not member_near(frame, snapped, self.grid.scale, reach=1e-6):
            return along(frame, name, self._on_member(name, point))
        return snapped

    def _joint_on_structure(self, what: str) -> str:
        point = self.gesture.start
        if joint := joint_near(self.draft, point, self.grid.scale):
            return joint
        if name := member_near(self.draft, point, self.grid.scale):
            return self.edit.joint_at(along(self.draft, name, self._on_member(name, point)))
        raise InputError(f"{what} goes on a joint or a member. Draw the member first.")

    def _load_place(self, point: Vector) -> Table | None:
        if joint := joint_near(self.draft, point, self.grid.scale):
            self.edit.require_joined(joint)
            return {"joint": joint}
        if name := member_near(self.draft, point, self.grid.scale):
            return {"member": name, "at": self._on_member(name, point)}
        return None

    def member(self) -> Part:
        return Part("member", self.edit.add_members(*map(self._place, self.gesture)))

    def joint(self) -> Part:
        return Part("joint", self.edit.joint_at(self._place(self.gesture.end)))

    def support(self) -> Part:
        joint = self._joint_on_structure("A support")
        now = self.draft.supports[joint].type if joint in self.draft.supports else "none"
        if now == "none" and self.draft.kind == "truss":
            now = "fixed"
        self.edit.set_support(joint, _NEXT_SUPPORT.get(now))
        return Part("joint", joint)

    def hinge(self) -> Part:
        joint = self._joint_on_structure("A hinge")
        self.edit.set_hinge(joint, not self.edit.is_hinged(joint))
        return Part("joint", joint)

    def spread(self) -> Part:
        (x1, y1), (x2, y2) = self.gesture
        name = member_near(self.draft, ((x1 + x2) / 2, (y1 + y2) / 2), self.grid.scale, 2 * REACH)
        if name is None:
            raise InputError("A spread load lies along a member. Tap one, or drag along it.")
        table: Table = {"type": "udl", "member": name, "w": _FIRST_LOAD}
        if not self.draft.direction(self.draft.members[name])[0]:
            table["direction"] = "right"
        start, end = sorted(self._on_member(name, point) for point in self.gesture)
        return self._add(table | ({"from": start, "to": end} if start < end else {}))

    def move(self) -> Part | None:
        frame = self.draft
        part = part_near(frame, self.gesture.start, self.grid.scale)
        if part is None or self.gesture.is_tap:
            return part
        if part.kind == "load":
            return self._move_load(part)
        if part.kind == "joint":
            self.edit.move_joints({part.name: self.grid.snap_point(self.gesture.end)})
            return part
        (x1, y1), (x2, y2) = self.gesture
        dx, dy = self.grid.snap_point((x2 - x1, y2 - y1))
        ends = {joint: frame.joints[joint] for joint in frame.members[part.name].ends}
        self.edit.move_joints({joint: (x + dx, y + dy) for joint, (x, y) in ends.items()})
        return part


class _ArchHand(Hand):
    @property
    def draft(self) -> Arch:
        return cast(Arch, self.edit.draft)

    def _x(self, point: Vector) -> float:
        return self._snapped(point[0], self.draft.span)

    def _is_near(self, place: Vector) -> bool:
        return math.dist(place, self.gesture.start) * self.grid.scale <= REACH

    def _load_place(self, point: Vector) -> Table | None:
        margin = REACH / self.grid.scale
        return {"at": self._x(point)} if -margin <= point[0] <= self.draft.span + margin else None

    def member(self) -> Part:
        raise InputError(
            "An arch is one rib, with no members or joints. Drag its crown or B with Move, or "
            "choose a frame under Form."
        )

    joint = member

    def _set_hinges(self, hinges: int, hinge_at: float | None) -> Part:
        self.edit.data["arch"] |= {"hinges": hinges, "hinge_at": hinge_at}
        self.edit.settle()
        return WHOLE

    def support(self) -> Part:
        """Both springings are pinned, or both are fixed."""
        return self._set_hinges((self.draft.hinges + 2) % 4, self.draft.hinge_at)

    def hinge(self) -> Part:
        arch = self.draft
        axis = axis_of(arch)
        at_springings = 0 if arch.has_fixed_springings else 2
        if arch.has_rib_hinge and self._is_near(axis.point(axis.hinge)):
            return self._set_hinges(at_springings, None)
        x = self._x(self.gesture.start)
        if x in (0, arch.span):
            return self.support()
        at_crown = self._is_near(axis.point(axis.crown))
        return self._set_hinges(at_springings + 1, None if at_crown else x)

    def spread(self) -> Part:
        start, end = sorted(map(self._x, self.gesture))
        table = {"type": "udl", "w": _FIRST_LOAD}
        return self._add(table | ({"from": start, "to": end} if start < end else {}))

    def move(self) -> Part | None:
        arch = self.draft
        axis = axis_of(arch)
        x, y = self.grid.snap_point(self.gesture.end)
        sizes: dict[str, float] = {}
        if self._is_near(axis.point(axis.crown)):
            sizes = {"rise": y}
        elif self._is_near((arch.span, arch.level_b)):
            sizes = {"span": x} | (
                {"level_b": y} if arch.shape in ("parabolic", "circular") else {}
            )
        elif part := part_near(arch, self.gesture.start, self.grid.scale):
            return part if self.gesture.is_tap else self._move_load(part)
        if not sizes:
            return None
        if not self.gesture.is_tap:
            self.edit.resize_arch(**sizes)
        return WHOLE
