"""Redundants: the ones a student names, or the ones a lecturer would choose.

A redundant is any linear measure of the static core's unknowns, X = weights·q + offset.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from asa_core.errors import MethodError, listing
from asa_core.mechanics.linalg import independent_rows
from asa_core.mechanics.statics import Statics
from asa_core.model.frame import Member, is_leftward
from asa_core.model.loads import Couple

LETTERS = {"Fx": "H", "Fy": "V", "M": "M", "R": "R"}
_SENSES = {"Fx": "rightward", "Fy": "upward", "M": "clockwise", "R": "normal"}


class Redundant(NamedTuple):
    """`kind` is 'reaction', 'moment' (at a member's end), 'bar' or 'cut' (at mid-length)."""

    name: str
    symbol: str
    meaning: str
    kind: str
    weights: dict[int, float]
    joint: str = ""
    member: str = ""
    offset: float = 0.0

    @property
    def is_moment(self) -> bool:
        return self.symbol[0] == "M"

    @property
    def sagging(self) -> bool:
        """Whether it is a bending moment, and not a clockwise one."""
        return self.kind == "cut" or self.name == self.joint


def _reactions(statics: Statics, joint: str) -> list[Redundant]:
    found = []
    for column, r in enumerate(statics.restraints, statics.first_reaction):
        if r.joint == joint:
            meaning = (
                f"the {_SENSES[r.component]} {'spring force' if r.k else 'reaction'} at {joint}"
            )
            symbol = f"{LETTERS[r.component]}‹{joint}›"
            found.append(
                Redundant(
                    f"{joint}.{r.component}", symbol, meaning, "reaction", {column: 1.0}, joint
                )
            )
    return found


def _end_moment(statics: Statics, member: Member, joint: str) -> Redundant:
    weights = {statics.moment_column[member.name, joint]: 1.0}
    meaning = f"the clockwise moment on {member.name} at {joint}"
    symbol = f"M‹{statics.frame.end_name(member, joint)}›"
    return Redundant(
        f"{member.name}.{joint}", symbol, meaning, "moment", weights, joint, member.name
    )


def _sense(statics: Statics, member: Member) -> str:
    """Of a moment that stretches the right of one walking from the first end."""
    return "hogging" if is_leftward(*statics.frame.direction(member)) else "sagging"


def _joint_moment(statics: Statics, joint: str) -> Redundant | None:
    """The bending moment at a joint, where that means one thing."""
    rigid = [m for m in statics.frame.members_at[joint] if m.rigid_at(joint)]
    restrained = any(r.joint == joint and r.way is None for r in statics.restraints)
    if not rigid or len(rigid) + restrained != 2:
        return None
    member = rigid[0]
    leftward = statics.spans[member.name].cos < -0.999
    sagging = 1.0 if (joint == member.start) != leftward else -1.0
    weights = {statics.moment_column[member.name, joint]: sagging}
    meaning = f"the {'sagging' if leftward else _sense(statics, member)} moment at {joint}"
    couples = (load for load in statics.frame.loads if isinstance(load, Couple))
    if not statics.frame.is_beam or (len(rigid) == 2 and any(C.joint == joint for C in couples)):
        meaning += f" in {member.name}"
    return Redundant(joint, f"M‹{joint}›", meaning, "moment", weights, joint, member.name)


def _tension(statics: Statics, member: Member) -> Redundant:
    weights = {statics.axial_column[member.name]: 1.0}
    return Redundant(
        member.name,
        f"S‹{member.name}›",
        f"the tension in {member.name}",
        "bar",
        weights,
        member=member.name,
    )


def _cut(statics: Statics, member: Member) -> list[Redundant]:
    """The tension, shear and moment at mid-length, less any that its hinges already release."""
    span = statics.spans[member.name]
    name = member.name
    columns = [statics.moment_column.get((name, joint)) for joint in member.ends]

    def on_ends(*weights: float) -> dict[int, float]:
        return {column: w for column, w in zip(columns, weights) if column is not None}

    parts = [
        ("N", "tension", {statics.axial_column[name]: 1.0}, span.axial(0.0)),
        ("V", "shear", on_ends(-1 / span.L, -1 / span.L), span.shear(0.0, 0.0)),
        ("M", f"{_sense(statics, member)} moment", on_ends(0.5, -0.5), span.moment(0.0, 0.0)),
    ]
    return [
        Redundant(
            f"cut {name}.{symbol}",
            f"{symbol}‹{name}›",
            f"the {what} at a cut in the middle of {name}",
            "cut",
            weights,
            "",
            name,
            free(span.L / 2),
        )
        for symbol, what, weights, free in parts[: 3 - columns.count(None)]
    ]


def _preferred(statics: Statics) -> Iterator[Redundant]:
    """Every candidate, in the order in which a lecturer would try them."""
    frame = statics.frame
    members = list(frame.members.values())
    last_first = list(frame.supports)[::-1]
    supports = sorted(last_first, key=lambda joint: len(_reactions(statics, joint)))
    reactions = [r for joint in supports for r in _reactions(statics, joint)]
    bars = sorted((m for m in members[::-1] if m.bar), key=lambda m: 0 in frame.direction(m))
    if frame.is_beam:
        yield from filter(
            None,
            (_joint_moment(statics, joint) for joint in frame.joints if joint in frame.supports),
        )
    elif frame.is_truss and len(members) >= 2 * len(frame.joints) - 3:
        yield from reactions
    yield from (_tension(statics, bar) for bar in bars)
    yield from reactions
    for member in sorted(members, key=lambda m: abs(frame.direction(m)[1])):
        yield from _cut(statics, member) if not member.bar else ()


def weight_matrix(statics: Statics, redundants: Sequence[Redundant]) -> np.ndarray:
    R = np.zeros((len(redundants), statics.width))
    for i, redundant in enumerate(redundants):
        R[i, list(redundant.weights)] = list(redundant.weights.values())
    return R


def chosen(statics: Statics) -> list[Redundant]:
    """A valid set: candidates are taken in order while they tell the self-stresses apart."""
    if not statics.redundancy:
        return []
    A = statics.pure_A.dense(statics.height, statics.width)
    self_stresses = np.linalg.qr(A.T, mode="complete")[0][:, statics.height :]
    candidates = list(_preferred(statics))
    R = weight_matrix(statics, candidates) * statics.column_scale
    R /= np.linalg.norm(R, axis=1, keepdims=True)
    return [candidates[i] for i in independent_rows(R @ self_stresses, (1e-3, 1e-9))]


def _catalogue(statics: Statics) -> dict[str, list[Redundant]]:
    frame = statics.frame
    found: dict[str, list[Redundant]] = {}
    for member in frame.members.values():
        tension = [_tension(statics, member)]
        cut = [] if member.bar else _cut(statics, member)
        for name in (member.end + member.start, member.start + member.end, member.name):
            found[name] = tension
            found[f"cut {name}"] = cut or tension
        singles = list(cut)
        singles += [_end_moment(statics, member, j) for j in member.ends if member.rigid_at(j)]
        found |= {redundant.name: [redundant] for redundant in singles}
    for joint in frame.joints:
        for redundant in _reactions(statics, joint):
            found[redundant.name] = found[f"{redundant.symbol[0]}_{joint}"] = [redundant]
            if redundant.symbol[0] == "V":
                found[f"R_{joint}"] = [redundant]
        if moment := _joint_moment(statics, joint):
            found[joint] = found[f"M_{joint}"] = [moment]
    return found


def named(statics: Statics, names: object) -> list[Redundant]:
    """Read a student's choice, and check its count."""
    names = [names] if isinstance(names, str) else names
    if not isinstance(names, list | tuple):
        raise MethodError('redundants must be a list of names, such as ["B.Fy", "C"].')
    catalogue = _catalogue(statics)
    found = []
    for name in map(str, names):
        key = (
            name
            if name in catalogue
            else re.sub(r"^(reactions|end_moments|axial)\.", "", name.strip())
        )
        if key not in catalogue:
            raise MethodError(
                f"'{name}' is not a force in this structure. Name a reaction as 'B.Fy', the moment "
                "at a support or knee as 'B', an end moment as 'AB.B', a bar as 'AC', or a cut as "
                f"'cut BC'. One valid choice is {_example(statics)}."
            )
        found += catalogue[key]
    idle = statics.spare
    if len(found) + len(idle) == statics.redundancy:  # those that do no work may be left unsaid
        members = list(statics.frame.members.values())
        found += [_tension(statics, members[column]) for column in idle]
    if len(found) != statics.redundancy:
        raise MethodError(
            f"The degree of static indeterminacy is {statics.redundancy}, so that many redundants "
            f"are needed, but {len(found)} {'is' if len(found) == 1 else 'are'} named. One valid "
            f"choice is {_example(statics)}."
        )
    return found


def _example(statics: Statics) -> str:
    return listing(f"'{redundant.name}'" for redundant in chosen(statics)) or "none at all"
