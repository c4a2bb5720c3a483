"""Choosing where to cut a truss, so that one equation holds a bar's force and no other unknown."""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

_MOST_CUT = 6
_MOST_TRIED = 400


class Isolation(NamedTuple):
    """How to leave the `others` out: by moments about `centre`, or by resolving square to them.

    With a centre, the first two of the others meet there.
    """

    others: list[str]
    centre: Vector | None = None


class TrussCut(NamedTuple):
    """The bars that are cut, and the joints that are kept."""

    bars: tuple[str, ...]
    part: tuple[str, ...]


def _cross(a: Vector, b: Vector) -> float:
    return a[0] * b[1] - a[1] * b[0]


def isolation(frame: Frame, name: str, unknown: Sequence[str]) -> Isolation | None:
    """An equation in which the named bar is the only unknown one to appear, if there is one."""
    size = math.dist(frame.bounds[:2], frame.bounds[2:])
    ways = {bar: frame.direction(frame.members[bar]) for bar in unknown}

    def offset(bar: str, point: Vector) -> float:
        x, y = frame.joints[frame.members[bar].start]
        return _cross((point[0] - x, point[1] - y), ways[bar])

    others = [bar for bar in unknown if bar != name]
    if not others:
        return Isolation(others)
    first = others[0]
    slanted = [bar for bar in others if abs(_cross(ways[first], ways[bar])) > 1e-9]
    if not slanted and abs(_cross(ways[first], ways[name])) > 1e-9:
        return Isolation(others)
    x, y = frame.joints[frame.members[first].start]
    if slanted:
        reach = -offset(slanted[0], (x, y)) / _cross(ways[first], ways[slanted[0]])
        x += reach * ways[first][0]
        y += reach * ways[first][1]
        others = list(dict.fromkeys([first, slanted[0], *others]))
    missed = [bar for bar in unknown if abs(offset(bar, (x, y))) > 1e-9 * size]
    return Isolation(others, (x, y)) if missed == [name] else None


def _routes(
    frame: Frame, start: str, cut: Sequence[str], grounded: Collection[str]
) -> dict[str, tuple[str, ...]]:
    """The joints that can be reached without crossing the cut, each with the bars that lead back.

    The ground joins the `grounded` ones, so that a cut leaves them all on one side.
    """
    came: dict[str, tuple[str, ...]] = {start: ()}
    queue = [start]
    for joint in queue:
        for other in grounded if joint in grounded else ():
            if other not in came:
                came[other] = came[joint]
                queue.append(other)
        for member in frame.members_at[joint]:
            if member.name not in cut and (far := member.other(joint)) not in came:
                came[far] = (member.name, *came[joint])
                queue.append(far)
    return came


def sections_through(
    frame: Frame, name: str, known: Collection[str], open_supports: Collection[str]
) -> Iterator[TrussCut]:
    """Sections that isolate a bar, given the `known` ones, and that keep no open support.

    Every route between the bar's ends must be cut, so each bar of one route is tried in turn.
    """
    target = frame.members[name]
    queue: list[tuple[str, ...]] = [(name,)]
    seen = {frozenset([name])}
    for bars in queue:
        came = _routes(frame, target.start, bars, open_supports)
        if target.end not in came:
            cut = tuple(n for n, m in frame.members.items() if (m.start in came) != (m.end in came))
            sides = [
                tuple(j for j in frame.joints if (j in came) == side) for side in (True, False)
            ]
            usable = [part for part in sides if not set(part) & set(open_supports)]
            if usable and isolation(frame, name, [bar for bar in cut if bar not in known]):
                yield TrussCut(cut, min(usable, key=len))
            continue
        for crossed in came[target.end]:
            if len(bars) == _MOST_CUT or len(queue) >= _MOST_TRIED:
                break
            wider = (*bars, crossed)
            unknown = [bar for bar in wider if bar not in known]
            if frozenset(wider) not in seen and isolation(frame, name, unknown):
                seen.add(frozenset(wider))
                queue.append(wider)
