"""Reading the joints, members and supports of a frame or truss."""

import math
from collections.abc import Mapping

from asa_core import limits
from asa_core.errors import InputError, listing, unknown
from asa_core.model.fields import Fields, read_list, read_name, read_point, read_table
from asa_core.model.frame import SUPPORT_TYPES, Frame, Member, Support
from asa_core.model.layout import how_to_split, member_under
from asa_core.model.loads import Vector
from asa_core.model.problem import Units
from asa_core.model.read_stiffness import KINDS, StiffnessReader

_MEMBER_KEYS = (*KINDS, "ends", "hinges", "type")
_SUPPORT_KEYS = ("type", "angle", "kx", "ky", "kr")


def read_frame(top: Fields, kind: str) -> Frame:
    """Read the structure, without its loads."""
    top.forbid(["arch"], f"the kind is '{kind}' (an arch needs kind = \"arch\")")
    tables = read_table(top.get("members"), "[members]")
    limits.check_members(len(tables))
    if not tables:
        raise InputError("[members] is empty. Add a member, such as AB = { EI = 1 }.")
    joints = {
        read_name(name, "a joint"): read_point(place, f"Joint {name}", top.units)
        for name, place in read_table(top.get("joints"), "[joints]").items()
    }
    stiffnesses = StiffnessReader()
    members = {}
    for key, table in tables.items():
        name = read_name(key, "a member")
        fields = Fields(table, _MEMBER_KEYS, f"Member {name}", top.units)
        members[name] = _member(name, fields, joints, kind, stiffnesses)
    supports = {}
    for name, table in read_table(top.get("supports", {}), "[supports]").items():
        if str(name) not in joints:
            raise InputError(f"[supports]: {unknown('joint', name, joints)}")
        supports[str(name)] = _support(name, table, top.units)
    frame = Frame(
        joints=joints,
        members=members,
        supports=supports,
        kind=kind,
        typed_as_ratios=stiffnesses.found_ratios,
        typed_products=tuple(stiffnesses.products),
    )
    _check_geometry(frame)
    return frame


def split_name(name: str, joints: Mapping[str, Vector]) -> list[tuple[str, str]]:
    """Every way in which a member's name is two joint names."""
    cuts = range(1, len(name))
    return [(name[:i], name[i:]) for i in cuts if name[:i] in joints and name[i:] in joints]


def _joint_list(fields: Fields, key: str) -> list[str]:
    given = fields.get(key)
    names = [given] if isinstance(given, str) else read_list(given, f"{fields.where}: {key}")
    return [read_name(name, "a joint") for name in names]


def _ends(name: str, fields: Fields, joints: Mapping[str, Vector]) -> tuple[str, str]:
    if "ends" not in fields.values:
        splits = split_name(name, joints)
        if len(splits) != 1:
            how = "splits in more than one way" if splits else "does not split"
            raise fields.error(
                f"the name {how} into two of the joints ({listing(joints)}). "
                'Mend the name, or add ends = ["…", "…"].'
            )
        return splits[0]
    ends = _joint_list(fields, "ends")
    if len(ends) != 2:
        raise fields.error("ends must name exactly two joints.")
    for joint in ends:
        if joint not in joints:
            raise fields.error(unknown("joint", joint, joints))
    return ends[0], ends[1]


def _member(
    name: str, fields: Fields, joints: Mapping[str, Vector], kind: str, stiffnesses: StiffnessReader
) -> Member:
    ends = _ends(name, fields, joints)
    EI, EA = stiffnesses.read(fields, name)
    hinges = _joint_list(fields, "hinges") if "hinges" in fields.values else []
    for joint in hinges:
        if joint not in ends:
            raise fields.error(
                f"a hinge must be at one of its ends, {listing(ends, 'or')}, not {joint}. "
                "It releases the moment there: ASA cannot model a shear or axial release."
            )
    if kind == "truss":
        fields.word("type", ("bar",), "bar")
        return Member(name, *ends, EA=EA or 1.0, bar=True)
    if fields.word("type", ("beam", "bar"), "beam") == "bar":
        return Member(name, *ends, EA=EA, bar=True)
    released = tuple(joint for joint in ends if joint in hinges) if hinges else ()
    return Member(name, *ends, EI or 1.0, EA, released)


def _support(joint: str, table: object, units: Units) -> Support:
    if isinstance(table, str):
        if table in SUPPORT_TYPES:
            return Support(table)
        table = {"type": table}
    fields = Fields(table, _SUPPORT_KEYS, f"Support {joint}", units)
    kind = fields.word("type", SUPPORT_TYPES)
    if kind not in ("roller", "guided"):
        fields.forbid(["angle"], f"a '{kind}' support does not roll")
    springs = {key: fields.number(key, "force per length", 0.0) for key in ("kx", "ky")}
    springs["kr"] = fields.number("kr", "moment", 0.0)
    called_hinge = "hinge" in fields.get("type").lower()
    angle = fields.number("angle", "angle", 0.0)
    support = Support(kind, angle, **springs, called_hinge=called_hinge)
    held = {"kx": (1, 0) in support.held, "ky": (0, 1) in support.held, "kr": support.clamped}
    for key, k in springs.items():
        if k < 0:
            raise fields.error(f"{key} = {k:g} is impossible. Give a positive {key}.")
        if k and held[key]:
            raise fields.error(
                f"a '{kind}' support already holds the direction of {key}. "
                f"Leave out {key}, or choose a type that frees it, such as 'free'."
            )
    return support


def _check_geometry(frame: Frame) -> None:
    left, bottom, right, top = frame.bounds
    shortest = 1e-9 * math.hypot(right - left, top - bottom)
    for member in frame.members.values():
        if frame.length(member) <= shortest:
            raise InputError(
                f"Member {member.name} has no length: joints {member.start} and {member.end} "
                "are at the same place. Move one of them."
            )
    for joint, members in frame.members_at.items():
        if not members:
            raise InputError(_loose_joint(frame, joint))


def _loose_joint(frame: Frame, joint: str) -> str:
    member = member_under(frame, joint)
    if member is None:
        return f"Joint {joint} is on no member. Join it to one, or leave it out."
    return (
        f"Joint {joint} lies on member {member.name}, but no member ends there. To support or "
        f"load it, {how_to_split(member, joint)}."
    )
