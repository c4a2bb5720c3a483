"""A draft is a problem that may be unfinished: with no members yet, or with joints on none."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from asa_core.errors import InputError
from asa_core.model.arch import Arch
from asa_core.model.fields import read_name, read_point
from asa_core.model.frame import Frame
from asa_core.model.read_frame import split_name
from asa_core.model.reader import from_dict
from asa_core.model.writer import dumps

Draft = Frame | Arch

BLANK = Frame(joints={}, members={}, supports={})
_STAND_IN = {"joints": {"A": [0, 0], "B": [1, 0]}, "members": {"AB": {}}}
_STRING_OR_COMMENT = re.compile(r""""(?:\\.|[^"\\\n])*"|'[^'\n]*'|(#.*)""")


def _joined(joints: Mapping[str, Any], members: Mapping[str, Any]) -> set[str]:
    """The joints that some member may end at. The reader judges whether it does."""
    found: set[str] = set()
    for name, table in members.items():
        ends = table.get("ends") if isinstance(table, dict) else None
        if isinstance(ends, list):
            found.update(map(str, ends))
        else:
            found.update(joint for pair in split_name(name, joints) for joint in pair)
    return found


def read_draft(data: Mapping[str, Any]) -> Draft:
    """As `from_dict`, except that it lets an unfinished frame pass."""
    try:
        return from_dict(data)
    except InputError as error:
        refusal = error
    joints = data.get("joints", {})
    members = data.get("members", {})
    if "arch" in data or not isinstance(joints, dict) or not isinstance(members, dict):
        raise refusal
    joined = _joined(joints, members)
    core = {"joints": {name: place for name, place in joints.items() if name in joined}}
    try:
        frame = from_dict({**data, **(core if members else _STAND_IN)})
    except InputError:
        if members and joined.issuperset(joints):
            raise refusal from None
        raise
    if not isinstance(frame, Frame) or (not members and (frame.supports or frame.loads)):
        raise refusal
    places = {
        read_name(name, "a joint"): read_point(place, f"Joint {name}", frame.vocabulary)
        for name, place in joints.items()
    }
    return replace(frame, joints=places, members=frame.members if members else {})


def loose_joints(frame: Frame) -> list[str]:
    return [joint for joint, members in frame.members_at.items() if not members]


def without_loose_joints(frame: Frame) -> Frame:
    if not (loose := loose_joints(frame)):
        return frame
    return replace(frame, joints={j: at for j, at in frame.joints.items() if j not in loose})


def draft_text(draft: Draft, earlier: str) -> str:
    """The draft's file, headed by every comment of the text that it replaces."""
    comments = filter(None, _STRING_OR_COMMENT.findall(earlier))
    return "".join(f"{comment.rstrip()}\n" for comment in comments) + dumps(draft)
