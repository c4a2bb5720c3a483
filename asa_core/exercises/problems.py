"""Practice structures with exam-like round numbers. Every one is stable by its construction."""

from collections.abc import Sequence

from asa_core.exercises.random_choices import RandomChoices
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, edit, letters, portal
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, point, settlement, udl
from asa_core.model.truss_forms import truss


def _span_load(chance: RandomChoices, member: str, span: int) -> LoadTable:
    if chance.pick((True, False)):
        return udl(chance.between(6, 36, 2), member)
    return point(chance.between(20, 120, 10), member, at=chance.between(1, span - 1))


def an_arch(chance: RandomChoices, level: int) -> Arch:
    """Three-hinged and parabolic, then circular, then two-hinged."""
    span, rise = chance.between(16, 48, 4), chance.between(4, 7)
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
    span, rise = chance.between(4, 10), chance.between(3, 6)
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
