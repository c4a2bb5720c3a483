"""Changes to a draft. Each is made in the file's own tables, and checked by the file's reader."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import count, pairwise
from typing import Any, cast

from asa_core.drawing.shapes import step
from asa_core.errors import InputError
from asa_core.model.arch import Arch
from asa_core.model.builders import letters
from asa_core.model.frame import Frame
from asa_core.model.loads import Couple, DistributedLoad, Load, Misfit, PointLoad, Vector
from asa_core.model.proximity import foot_on
from asa_core.model.scaling import scaled
from asa_core.model.writer import to_dict
from asa_core.widgets.pad.drafts import Draft, loose_joints, read_draft

Table = dict[str, Any]

_DISTANCES = ("at", "from", "to")


def tidy(size: float) -> float:
    """Without the noise of arithmetic, so that 0.1 + 0.2 is written 0.3."""
    return float(f"{size:.12g}") + 0.0 if abs(size) > 1e-13 else 0.0


class Edit:
    """A draft and its tables. Change the tables, and then `settle` to read them back."""

    def __init__(self, draft: Draft) -> None:
        self._take(draft)

    def _take(self, draft: Draft) -> None:
        self.draft = draft
        self.data = to_dict(draft)
        if isinstance(draft, Frame):  # a new joint may make a member's name ambiguous
            for name, member in draft.members.items():
                self.data["members"][name]["ends"] = list(member.ends)

    @property
    def frame(self) -> Frame:
        return cast(Frame, self.draft)

    def settle(self) -> None:
        self._take(read_draft(self.data))

    def reshape(self) -> None:
        """Settle a change of size. Loads that would fall off close up in proportion."""
        bare = {**self.data, "loads": []}
        if isinstance(self.draft, Arch):
            bare["arch"] = {**bare["arch"], "sections": [], "hinge_at": None}
        lengths = _lengths(read_draft(bare))
        for name, was in _lengths(self.draft).items():
            if lengths[name] < was:
                self._close_up(name, was, lengths[name])
        self.settle()

    def _close_up(self, name: str | None, was: float, length: float) -> None:
        places: list[tuple[Any, Any]] = [
            (load, key)
            for load in self.data["loads"]
            for key in _DISTANCES
            if key in load and load.get("member") == name
        ]
        if name is None:
            arch = self.data["arch"]
            places += [(arch["sections"], n) for n in range(len(arch.get("sections", ())))]
            places += [(arch, "hinge_at")] if "hinge_at" in arch else []
        numbers = [(table, key) for table, key in places if isinstance(table[key], int | float)]
        if any(table[key] >= length for table, key in numbers):
            for table, key in numbers:
                table[key] = tidy(table[key] * length / was)

    def add_load(self, table: Table) -> int:
        self.data["loads"].append(table)
        self.settle()
        return len(self.draft.loads) - 1

    def remove_load(self, number: int) -> None:
        del self.data["loads"][number]
        self.settle()

    def resize_arch(self, **sizes: Any) -> None:
        """Set `span`, `rise` or `level_b`. An arch given by its points or radii is stretched."""
        arch = cast(Arch, self.draft)
        if arch.points or arch.radii:
            wide = sizes.get("span", arch.span) / arch.span
            tall = sizes.get("rise", arch.rise) / arch.rise
            return self._take(scaled(arch, wide, tall, 1, 1))
        self.data["arch"].update(sizes)
        self.reshape()

    def joint_at(self, place: Vector) -> str:
        """The joint at a place. A new one divides every member that it lies on."""
        frame = self.frame
        for name, at in frame.joints.items():
            if math.dist(at, place) <= _slack(frame):
                return name
        joint = next(name for name in map(letters, count()) if name not in frame.joints)
        self.data["joints"][joint] = list(map(tidy, place))
        for name, member in frame.members.items():
            away, along = foot_on(frame, member, place)
            if away <= _slack(frame):
                self._divide(name, joint, along)
        self.settle()
        return joint

    def _member_name(self, start: str, end: str) -> str:
        names = (start + end + (f"_{n}" if n > 1 else "") for n in count(1))
        return next(name for name in names if name not in self.data["members"])

    def _divide(self, name: str, joint: str, at: float) -> None:
        member = self.frame.members[name]
        halves: dict[str, Table] = {}
        for ends in ((member.start, joint), (joint, member.end)):
            table = {**self.data["members"][name], "ends": list(ends)}
            if "hinges" in table:
                table["hinges"] = [one for one in table["hinges"] if one in ends]
            halves[self._member_name(*ends)] = table
        self.data["members"] = {
            key: table
            for old, whole in self.data["members"].items()
            for key, table in (halves if old == name else {old: whole}).items()
        }
        first, second = halves
        kept = [table for table in self.data["loads"] if table.get("member") != name]
        tables = (table for table in self.data["loads"] if table.get("member") == name)
        loads = (load for load in self.frame.loads if getattr(load, "member", None) == name)
        length = self.frame.length(member)
        for table, load in zip(tables, loads):
            kept += _shared_load(table, load, (first, 0.0, at), length)
            kept += _shared_load(table, load, (second, at, length), length)
        self.data["loads"] = kept

    def add_members(self, start: Vector, end: Vector) -> str:
        """A member from one place to another, in pieces between the joints that it passes."""
        if start == end:
            raise InputError("A member needs two ends. Drag from one point of the grid to another.")
        first = self.joint_at(start)
        last = self.joint_at(end)
        frame = self.frame
        length = math.dist(start, end)
        way = ((end[0] - start[0]) / length, (end[1] - start[1]) / length)
        passed = {first: 0.0, last: length}
        for joint, place in frame.joints.items():
            along = math.dist(start, place)
            if along < length and math.dist(step(start, way, along), place) <= _slack(frame):
                passed.setdefault(joint, along)
        taken = {frozenset(member.ends) for member in frame.members.values()}
        tables = [one for one in self.data["members"].values() if "type" not in one]
        like = tables[-1] if tables else {}
        stiffness: Table = {key: like[key] for key in ("EI", "EA") if key in like}
        name = ""
        for ends in pairwise(sorted(passed, key=passed.__getitem__)):
            if frozenset(ends) not in taken:
                name = self._member_name(*ends)
                self.data["members"][name] = {**stiffness, "ends": list(ends)}
        if not name:
            raise InputError(f"There is a member from {first} to {last} already.")
        self.settle()
        return name

    def move_joints(self, places: Mapping[str, Vector]) -> None:
        """A coordinate that does not change is left as it was written, perhaps in letters."""
        frame = self.frame
        for joint, place in places.items():
            for other, at in frame.joints.items():
                if other not in places and math.dist(at, place) <= _slack(frame):
                    raise InputError(f"Joint {other} is there already. Choose another place.")
            for axis in (0, 1):
                if abs(place[axis] - frame.joints[joint][axis]) > _slack(frame):
                    self.data["joints"][joint][axis] = tidy(place[axis])
        self.reshape()

    def set_length(self, name: str, length: float) -> None:
        """The second end moves. Beyond a level or upright member, the rest moves with it."""
        frame = self.frame
        member = frame.members[name]
        way = frame.direction(member)
        x, y = frame.joints[member.end]
        moving = [member.end]
        if not all(way):
            moving = [
                joint
                for joint, place in frame.joints.items()
                if (place[0] - x) * way[0] + (place[1] - y) * way[1] >= -_slack(frame)
            ]
        extra = length - frame.length(member)
        self.move_joints({joint: step(frame.joints[joint], way, extra) for joint in moving})

    def set_support(self, joint: str, support: str | Table | None) -> None:
        self.require_joined(joint)
        if support is None:
            self.data["supports"].pop(joint, None)
            self._drop_loads(lambda load: load["type"] == "settlement" and load["joint"] == joint)
        else:
            self.data["supports"][joint] = support
        self.settle()

    def is_hinged(self, joint: str) -> bool:
        return joint not in self.frame.rigid_joints

    def set_hinge(self, joint: str, hinged: bool) -> None:
        self.require_joined(joint)
        beams = [member for member in self.frame.members_at[joint] if not member.bar]
        if not beams:
            raise InputError(f"Only bars meet at {joint}, so it is a pin already.")
        for member in beams:
            others = [one for one in member.hinges if one != joint]
            self.data["members"][member.name]["hinges"] = [*others, joint] if hinged else others
        self.settle()

    def require_joined(self, joint: str) -> None:
        if joint in loose_joints(self.frame):
            raise InputError(f"Joint {joint} is on no member yet. Draw a member to it first.")

    def _drop_loads(self, unwanted: Callable[[Table], bool]) -> None:
        self.data["loads"] = [load for load in self.data["loads"] if not unwanted(load)]

    def remove(self, members: list[str], joints: list[str]) -> None:
        """With their loads, and with any joint that is then on no member."""
        frame = self.frame
        gone = {*members, *(m.name for joint in joints for m in frame.members_at[joint])}
        left = {*joints}
        for joint, meeting in frame.members_at.items():
            if meeting and all(member.name in gone for member in meeting):
                left.add(joint)
        for key, names in (("members", gone), ("joints", left), ("supports", left)):
            self.data[key] = {
                name: one for name, one in self.data[key].items() if name not in names
            }
        self._drop_loads(
            lambda load: (
                load.get("member") in gone or load.get("joint") in left or not self.data["members"]
            )
        )
        self.settle()


def _slack(frame: Frame) -> float:
    """Places that are nearer than this are the same."""
    return 1e-9 * max((abs(size) for place in frame.joints.values() for size in place), default=0)


def _lengths(draft: Draft) -> dict[str | None, float]:
    if isinstance(draft, Arch):
        return {None: draft.span}
    return {name: draft.length(member) for name, member in draft.members.items()}


def _shared_load(
    table: Table, load: Load, piece: tuple[str, float, float], length: float
) -> Iterator[Table]:
    """What one piece of a divided member carries of a load."""
    name, low, high = piece
    table = {**table, "member": name}
    if isinstance(load, PointLoad | Couple):
        if low < load.at <= high or load.at == low == 0:
            yield {**table, "at": tidy(load.at - low)}
    elif isinstance(load, DistributedLoad):
        start = max(load.start, low)
        end = min(load.end, high)
        if end - start > 1e-9 * length:
            table["from"] = tidy(start - low)
            table["to"] = tidy(end - low) if end < high else None
            if "w" not in table:
                table["w1"] = tidy(load.intensity(start))
                table["w2"] = tidy(load.intensity(end))
            yield table
    elif isinstance(load, Misfit):
        yield {**table, "excess": tidy(load.excess * (high - low) / length)}
    else:
        yield table
