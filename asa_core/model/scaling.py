"""The same problem, made wider, taller, more heavily loaded or stiffer."""

from dataclasses import replace
from typing import TypeVar

from asa_core.model.arch import Arch
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import Couple, DistributedLoad, Load, PointLoad
from asa_core.model.reader import from_dict
from asa_core.model.writer import to_dict

AnyLoad = TypeVar("AnyLoad", bound=Load)


def scaled_load(load: AnyLoad, size: float, reach: float = 1.0) -> AnyLoad:
    if isinstance(load, PointLoad):
        return replace(load, P=load.P * size, at=load.at * reach)
    if isinstance(load, Couple):
        return replace(load, M=load.M * size, at=load.at * reach)
    if isinstance(load, DistributedLoad):
        return replace(
            load,
            w1=load.w1 * size,
            w2=load.w2 * size,
            start=load.start * reach,
            end=load.end * reach,
        )
    return load


def _scaled_arch(arch: Arch, wide: float, tall: float, load: float, stiff: float) -> Arch:
    if arch.radii:  # the span stays the sum of the radii, and the rise is the first of them
        arch = replace(arch, radii=(arch.rise * tall, arch.span * wide - arch.rise * tall))
    return replace(
        arch,
        span=arch.span * wide,
        rise=arch.rise * tall,
        level_b=arch.level_b * tall,
        points=tuple((x * wide, y * tall) for x, y in arch.points),
        hinge_at=arch.hinge_at and arch.hinge_at * wide,
        sections=tuple(x * wide for x in arch.sections),
        EI=arch.EI * stiff,
        loads=tuple(scaled_load(one, load, wide) for one in arch.loads),
    )


def _stiffer(member: Member, frame: Frame, stiff: float) -> Member:
    if frame.is_truss:
        return replace(member, EA=member.EA and member.EA * stiff)
    return replace(member, EI=member.EI * stiff)


def _scaled_frame(frame: Frame, wide: float, tall: float, load: float, stiff: float) -> Frame:
    joints = {name: (x * wide, y * tall) for name, (x, y) in frame.joints.items()}
    members = {name: _stiffer(member, frame, stiff) for name, member in frame.members.items()}
    moved = replace(frame, joints=joints, members=members)
    loads = []
    for one in frame.loads:
        member = members.get(getattr(one, "member", ""))
        reach = moved.length(member) / frame.length(member) if member else 1.0
        loads.append(scaled_load(one, load, reach))
    return replace(moved, loads=tuple(loads))


def scaled(
    problem: Frame | Arch, wide: float, tall: float, load: float, stiff: float
) -> Frame | Arch:
    """Each argument is a factor. Loads keep their place in proportion, and all is checked anew."""
    if isinstance(problem, Arch):
        return from_dict(to_dict(_scaled_arch(problem, wide, tall, load, stiff)))
    return from_dict(to_dict(_scaled_frame(problem, wide, tall, load, stiff)))
