"""Practice structures with exam-like round numbers. Every one is stable by its construction."""

from collections.abc import Sequence

from asa_core.exercises.random_choices import RandomChoices
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, edit, letters, portal, storeys
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, point, settlement, temperature, udl
from asa_core.model.truss_forms import truss


def _span_load(chance: RandomChoices, member: str, span: int) -> LoadTable:
    if chance.pick((True, False)):
        return udl(chance.between(6, 36, 2), member)
    return point(chance.between(20, 120, 10), member, at=chance.between(1, span - 1))


def an_arch(chance: RandomChoices, level: int) -> Arch:
    """Three-hinged and parabolic, then circular, then two-hinged."""
    span = chance.between(16, 48, 4)
    rise = chance.between(4, 7)
    loads = [point(chance.between(20, 150, 10), at=chance.between(2, span - 2, 2))]
    if level > 1:
        start = chance.pick((0, span // 2))
        loads.append(udl(chance.between(6, 30, 2), start=start, end=start + span // 2))
    section = chance.pick([x for x in (span // 4, 3 * span // 4) if x != loads[0]["at"]])
    shape = "circular" if level == 2 else "parabolic"
    return arch(
        span, rise, shape=shape, hinges=2 if level == 3 else 3, loads=loads, sections=[section]
    )


def a_beam(
    chance: RandomChoices,
    ends: Sequence[str],
    count: int,
    *,
    varied: bool = True,
    sinking: bool = False,
) -> Frame:
    spans = [chance.between(3, 8) for _ in range(count)]
    loads = [_span_load(chance, letters(i) + letters(i + 1), span) for i, span in enumerate(spans)]
    EI = [chance.pick((1, 1.5, 2, 3)) if varied else 1 for _ in spans]
    if sinking:
        loads.append(settlement("B", chance.between(4, 12, 2) / 1000))
        EI = [chance.between(10_000, 30_000, 5000)] * count
    return beam(spans, supports=[ends[0], *["roller"] * (count - 1), ends[1]], EI=EI, loads=loads)


def a_portal(
    chance: RandomChoices, feet: Sequence[str], *, side_load: bool = True, uneven: bool = False
) -> Frame:
    span = chance.between(4, 10)
    rise = chance.between(3, 6)
    loads = [_span_load(chance, "BC", span)]
    if side_load:
        loads.append(point(chance.between(10, 40, 5), "B", direction="right"))
    legs = (rise, rise + chance.pick((-1, 1, 2)) * uneven)
    return portal(span, legs, feet=feet, EI=[1, chance.pick((1, 1.5, 2, 3)), 1], loads=loads)


def a_braced_panel(chance: RandomChoices) -> Frame:
    """A rectangle with both diagonals."""
    width, height = chance.pick(((4, 3), (3, 4), (8, 6), (6, 8), (3, 3), (4, 4), (6, 4), (5, 5)))
    loads = [
        point(chance.between(10, 80, 5), "B", direction="right"),
        point(chance.between(10, 120, 10), "C"),
    ]
    frame = portal(width, height, feet=("pin", "roller"), loads=loads)
    return edit(
        frame, kind="truss", members={name: {} for name in ("AB", "BC", "CD", "AD", "BD", "AC")}
    )


def a_truss(chance: RandomChoices, level: int) -> Frame:
    form, panels = (
        ("warren", 2),
        (chance.pick(("pratt", "howe")), 4),
        (chance.pick(("pratt", "howe")), 6),
    )[level - 1]
    width, rise = chance.pick(((4, 3), (3, 4), (3, 3), (4, 4), (6, 4), (8, 3)))
    joints = ["U1", "L1", "U2"] if level == 1 else [f"L{i}" for i in range(1, panels)]
    return truss(
        form,
        width * panels,
        rise,
        panels,
        loads=[point(chance.between(10, 80, 10), j) for j in joints],
        title="",
    )


def an_overhanging_beam(chance: RandomChoices) -> Frame:
    spans = [chance.between(4, 8), chance.between(4, 8), chance.between(1, 2)]
    loads = [_span_load(chance, "AB", spans[0]), _span_load(chance, "BC", spans[1])]
    loads.append(point(chance.between(10, 30, 5), "D"))
    EI = [1, chance.pick((1, 1.5, 2)), 1]
    return beam(spans, supports=["fixed", "roller", "roller", "free"], EI=EI, loads=loads)


def a_heated_portal(chance: RandomChoices) -> Frame:
    heat = temperature(chance.between(20, 50, 5), "BC", alpha=1.2e-5)
    EI = chance.between(40_000, 120_000, 10_000)
    return portal(chance.between(8, 16, 2), chance.between(3, 5), EI=EI, loads=[heat])


def a_symmetric_portal(chance: RandomChoices) -> Frame:
    foot = chance.pick(("fixed", "pin"))
    return a_portal(chance, (foot, foot))


def a_splayed_portal(chance: RandomChoices) -> Frame:
    span = chance.between(4, 8)
    loads = [
        _span_load(chance, "BC", span),
        point(chance.between(10, 40, 5), "B", direction="right"),
    ]
    return portal(span, 4, splay=[3, 0], EI=[1, chance.pick((1, 1.5, 2)), 1], loads=loads)


def _wind(chance: RandomChoices, count: int) -> list[LoadTable]:
    floors = range(1, count + 1)
    return [point(chance.between(10, 60, 5), f"A{n}", direction="right") for n in floors]


def two_storeys(chance: RandomChoices) -> Frame:
    heights = [chance.between(4, 5), chance.between(3, 4)]
    loads = [*_wind(chance, 2), udl(chance.between(10, 30, 2), "A1B1")]
    return storeys([chance.between(5, 8)], heights, beam_EI=chance.pick((1, 2, 3)), loads=loads)


def a_building(chance: RandomChoices, count: int) -> Frame:
    """Two bays, with side loads alone."""
    bays = [chance.between(4, 8), chance.between(4, 8)]
    heights = [chance.between(3, 5) for _ in range(count)]
    return storeys(bays, heights, beam_EI=2, loads=_wind(chance, count))


def a_stepped_beam(chance: RandomChoices) -> Frame:
    """A simple span, loaded where its section changes."""
    return beam(
        [chance.between(2, 5), chance.between(2, 5)],
        supports={"A": "pin", "C": "roller"},
        EI=[1, chance.pick((2, 3))],
        loads=[point(chance.between(20, 120, 10), "B")],
    )


def a_bent_cantilever(chance: RandomChoices) -> Frame:
    height = chance.between(3, 5)
    reach = chance.between(2, 4)
    loads = [udl(chance.between(4, 16, 2), "BC"), point(chance.between(5, 30, 5), "C")]
    straight = beam([1, 1], supports={"A": "fixed"}, EI=[chance.pick((1, 2)), 1])
    return edit(straight, joints={"B": [0, height], "C": [reach, height]}, loads=loads)
