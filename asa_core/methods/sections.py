"""The method of sections: a cut, a free body, and one equation for each wanted force."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from asa_core.drawing.free_bodies import Pull, section_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE
from asa_core.errors import listing
from asa_core.methods.outcome import Outcome
from asa_core.methods.truss_statics import Action, Truss, cross
from asa_core.model.fields import read_list
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import Vector
from asa_core.notation import net, num, terms
from asa_core.working.steps import Block, Equation, Sketch, Step

_SENSES = {(0.0, 1.0): "upward", (1.0, 0.0): "to the right"}
_MOST_CUT = 6
_MOST_TRIED = 400


class Isolation(NamedTuple):
    """Moments about `centre`, or with no centre, resolving along `way`."""

    centre: Vector | None
    way: Vector = (0.0, 0.0)


class Cut(NamedTuple):
    bars: tuple[str, ...]
    part: tuple[str, ...]


def sections(
    frame: Frame, *, bars: Sequence[str] | None = None, deflection: str | None = None
) -> Outcome:
    """`bars` names the wanted forces. The default is those of a cut near the middle."""
    truss = Truss(frame)
    wanted = _middle_bars(truss) if bars is None else _read_bars(frame, bars)
    by_cut: dict[Cut | None, list[str]] = {}
    for name in wanted:
        by_cut.setdefault(_best_cut(truss, name, wanted), []).append(name)
    unserved = by_cut.pop(None, [])
    solved = [_cut_step(truss, cut, names) for cut, names in by_cut.items() if cut]
    truss.visit_joints()

    def steps() -> Iterator[Step]:
        yield from solved
        if unserved or not wanted:
            which = listing(unserved) or "any bar"
            yield Step(
                "No single cut serves",
                f"No single cut isolates {which}: each cut through it leaves unknown forces that "
                "neither meet at a point nor run parallel. It needs a second cut, or the method "
                "of joints.",
            )
        yield Step(
            "The other bars",
            "The remaining forces are found joint by joint. Solve by 'joints' to see that working.",
        )

    return truss.outcome(steps, deflection)


def _read_bars(frame: Frame, bars: object) -> list[str]:
    given = [bars] if isinstance(bars, str) else read_list(bars, "bars")
    return list(dict.fromkeys(frame.member_named(name).name for name in given))


def _middle_bars(truss: Truss) -> list[str]:
    frame = truss.frame
    middle = (frame.bounds[0] + frame.bounds[2]) / 2
    sloping = sorted(
        frame.members.values(),
        key=lambda m: (
            0 in frame.direction(m),
            round(abs(sum(frame.joints[j][0] for j in m.ends) / 2 - middle), 9),
        ),
    )
    cut = next(filter(None, (_best_cut(truss, member.name, ()) for member in sloping[:12])), None)
    return [name for name in cut.bars if _isolate(frame, name, cut.bars)] if cut else []


def _reach(frame: Frame, start: str, cut: Sequence[str]) -> dict[str, Member | None]:
    """The joints that can be reached without crossing the cut, each with the bar that led to it."""
    came: dict[str, Member | None] = {start: None}
    queue = [start]
    for joint in queue:
        for member in frame.members_at[joint]:
            if member.name not in cut and (far := member.other(joint)) not in came:
                came[far] = member
                queue.append(far)
    return came


def _isolate(frame: Frame, name: str, cut: Sequence[str]) -> Isolation | None:
    """An equation in which the named bar is the only cut bar to appear, if there is one."""
    size = math.dist(frame.bounds[:2], frame.bounds[2:])

    def line(bar: str) -> tuple[Vector, Vector]:
        return frame.joints[frame.members[bar].start], frame.direction(frame.members[bar])

    def misses(bar: str, point: Vector) -> bool:
        (x, y), way = line(bar)
        return abs(cross((point[0] - x, point[1] - y), way)) > 1e-9 * size

    others = [bar for bar in cut if bar != name]
    if not others:
        return Isolation(None, line(name)[1])
    (x, y), way = line(others[0])
    slanted = [bar for bar in others if abs(cross(way, line(bar)[1])) > 1e-9]
    if not slanted and abs(cross(way, line(name)[1])) > 1e-9:
        return Isolation(
            None, max((-way[1] + 0.0, way[0]), (way[1], -way[0] + 0.0), key=lambda v: (v[1], v[0]))
        )
    centre = (x, y)
    if slanted:
        (x2, y2), other = line(slanted[0])
        reach = cross((x2 - x, y2 - y), other) / cross(way, other)
        centre = (net(x, reach * way[0]), net(y, reach * way[1]))
    if misses(name, centre) and not any(misses(bar, centre) for bar in others):
        return Isolation(centre)
    return None


def _cuts(truss: Truss, name: str) -> Iterator[Cut]:
    """Cuts that isolate a bar. Every route between its ends must be cut, so try each bar of one."""
    frame, target = truss.frame, truss.frame.members[name]
    queue: list[tuple[str, ...]] = [(name,)]
    seen = {frozenset([name])}
    for bars in queue:
        came = _reach(frame, target.start, bars)
        if target.end not in came:
            crossing = tuple(
                n for n, m in frame.members.items() if (m.start in came) != (m.end in came)
            )
            sides = sorted(
                (tuple(j for j in frame.joints if (j in came) == side) for side in (True, False)),
                key=len,
            )
            for part in sides:
                if all(
                    action.column in truss.known
                    for joint, action in truss.reactions
                    if joint in part
                ):
                    yield Cut(crossing, part)
                    break
            continue
        joint = target.end
        while (member := came[joint]) and len(bars) < _MOST_CUT and len(queue) < _MOST_TRIED:
            wider = (*bars, member.name)
            if frozenset(wider) not in seen and _isolate(frame, name, wider):
                seen.add(frozenset(wider))
                queue.append(wider)
            joint = member.other(joint)


def _best_cut(truss: Truss, name: str, wanted: Sequence[str]) -> Cut | None:
    def cost(cut: Cut) -> tuple[int, bool, int]:
        return -sum(bar in wanted for bar in cut.bars), len(cut.part) == 1, len(cut.bars)

    return min(_cuts(truss, name), key=cost, default=None)


def _cut_action(truss: Truss, cut: Cut, name: str) -> tuple[str, Action]:
    joint = next(j for j in truss.frame.members[name].ends if j in cut.part)
    return joint, next(
        a for a in truss.actions[joint] if a.column == truss.statics.axial_column[name]
    )


def _cut_step(truss: Truss, cut: Cut, names: list[str]) -> Step:
    """Solve for the named bars on one free body."""
    frame, centres = truss.frame, []
    forces = [
        (j, way, size)
        for j in cut.part
        for way, size in zip(((1.0, 0.0), (0.0, 1.0)), truss.loads[j])
    ]
    forces = [
        (j, a.way, truss.known[a.column]) for j, a in truss.reactions if j in cut.part
    ] + forces
    blocks: list[Block | str] = []
    for name in names:
        isolation = _isolate(frame, name, cut.bars)
        assert isolation is not None
        joint, action = _cut_action(truss, cut, name)
        others = listing(bar for bar in cut.bars if bar != name)
        if isolation.centre is None:
            way = isolation.way
            arms = [
                net(w[0] * way[0], w[1] * way[1]) for _, w, _ in [(joint, action.way, 0), *forces]
            ]
            sense = _SENSES.get(way, f"square to {others}") if others else f"along {name}"
            why = f"resolving {sense}" + f", which leaves out {others}" * bool(others)
        else:
            arms = [
                truss.arm(j, w, isolation.centre) for j, w, _ in [(joint, action.way, 0), *forces]
            ]
            near = (
                j
                for j, place in frame.joints.items()
                if math.dist(place, isolation.centre) < 1e-9 * truss.statics.size
            )
            point = next(near, f"O ({num(isolation.centre[0])}, {num(isolation.centre[1])})")
            centres.append((point if point in frame.joints else "O", isolation.centre))
            why = f"clockwise moments about {point}, which leaves out {others}"
        effects = [size * arm for (_, _, size), arm in zip(forces, arms[1:])]
        parts = [
            (
                abs(size) * np.sign(effect),
                f" × {num(abs(arm))}" * (num(abs(arm)) != "1" or bool(isolation.centre)),
            )
            for (_, _, size), arm, effect in zip(forces, arms[1:], effects)
        ]
        truss.learn([action.column], [-sum(effects) / arms[0]])
        blocks += [
            Equation(terms([(arms[0], action.symbol), *parts]), "0", why=why),
            truss.answer(action),
        ]
    return Step(
        f"Cut through {listing(cut.bars)}",
        f"Keep the part that holds {listing(cut.part)}. Draw each cut bar in tension, pulling "
        "away from it.",
        Sketch("the free body", partial(_free_body, truss, cut, centres)),
        *blocks,
    )


def _free_body(truss: Truss, cut: Cut, centres: list[tuple[str, Vector]]) -> list[Panel]:
    actions = (_cut_action(truss, cut, name) for name in cut.bars)
    pulls = [Pull(joint, action.way, action.symbol, BLUE) for joint, action in actions]
    outside = truss.reaction_pulls(cut.part) + [
        pull for joint in cut.part for pull in truss.outside_pulls(joint)
    ]
    return [section_panel(truss.frame, cut.part, pulls, outside, centres)]
