"""The questions past each unit's first three, and those on the approximate methods."""

from collections.abc import Callable
from functools import partial

from asa_core.exercises import problems
from asa_core.exercises.exercise import CLOCKWISE, Exercise, joint_moments
from asa_core.exercises.random_choices import RandomChoices
from asa_core.methods.registry import METHODS
from asa_core.model.builders import arch, edit
from asa_core.model.frame import Frame
from asa_core.model.load_builders import point, temperature, udl

Setter = Callable[[RandomChoices], Exercise]
_ALPHA = 1.2e-5
_EXPANSION = "α = 12×10⁻⁶ per degree"
_SAGGING = "Sagging is positive."


def _uneven_arch(chance: RandomChoices) -> Exercise:
    left, right = chance.pick(((2, 3), (3, 2), (1, 2), (3, 4), (2, 1)))
    step = chance.between(5, 8)
    span = (left + right) * step
    x = chance.between(2, left * step - 2)
    loads = [
        udl(chance.between(10, 30, 2), end=left * step),
        point(chance.between(40, 120, 10), at=span - 3),
    ]
    problem = arch(span, left**2, level_b=left**2 - right**2, loads=loads, sections=[x])
    return Exercise(
        problem,
        "This parabolic arch has hinges at its springings and at its crown. Find the thrust, the "
        f"vertical reaction at A, and the bending moment at x = {x} m. {_SAGGING}",
        ["H", "reactions.A.Fy", "sections.0.M"],
        [
            "The crown divides the span in the ratio of the square roots of its heights above A "
            "and B.",
            "H now has a moment about B. Take moments about B for the whole arch, and about the "
            "crown for one side, and solve the two together.",
        ],
    )


def _circular_arch(chance: RandomChoices) -> Exercise:
    span, rise = chance.pick(((16, 4), (24, 6), (20, 10), (30, 5), (24, 8), (16, 8), (40, 8)))
    load = point(chance.between(40, 160, 10), at=span // chance.pick((2, 4)))
    return Exercise(
        arch(span, rise, shape="circular", hinges=2, loads=[load], sections=[span // 2]),
        "This two-hinged circular arch has a uniform section. Find ∫y² ds, ∫M₀y ds, the thrust, "
        f"and the bending moment at the crown. {_SAGGING}",
        ["integrals.y2", "integrals.M0y", "H", "sections.0.M"],
        [
            "Find the radius and the half angle, and write x, y and ds in the angle at the centre.",
            "Integrate on each side of the load. Then H = ∫M₀y ds ÷ ∫y² ds.",
        ],
    )


def _heated_arch(chance: RandomChoices) -> Exercise:
    span = chance.between(20, 48, 4)
    EI = chance.between(400_000, 1_200_000, 100_000)
    change = chance.between(20, 45, 5)
    loads = [point(chance.between(20, 60, 10), at=span // 2), temperature(change, alpha=_ALPHA)]
    return Exercise(
        arch(span, chance.between(3, 5), hinges=2, EI=EI, loads=loads, sections=[span // 2]),
        f"This two-hinged parabolic arch has I = I₀ sec θ and EI₀ = {EI:,} kN·m². It warms by "
        f"{change} degrees, with {_EXPANSION}. Find the thrust, and the moment at the crown. "
        f"{_SAGGING}",
        ["H", "sections.0.M"],
        [
            "If B could slide, the heat would move it outward by αTL.",
            "So add EI₀αTL to the numerator of H = ∫M₀y dx ÷ ∫y² dx.",
        ],
    )


def _fixed_arch(chance: RandomChoices) -> Exercise:
    span = chance.between(16, 40, 4)
    load = point(chance.between(40, 160, 10), at=chance.pick((span // 2, 3 * span // 4)))
    return Exercise(
        arch(span, chance.between(3, 6), hinges=0, loads=[load]),
        "This fixed parabolic arch has I = I₀ sec θ. Release it to a cantilever from B, and find "
        f"the three reactions at A. {_SAGGING}",
        ["H", "reactions.A.Fy", "fixing_moment.A"],
        [
            "M = M₀ − Hy + V_A x + M_A, where M₀ is zero as far as the load.",
            "A cannot move or turn, so ∫My dx, ∫Mx dx and ∫M dx are all zero.",
        ],
        "arch",
        {"release": "cantilever"},
    )


def _end_moments(
    build: Callable[[RandomChoices], Frame],
    advice: list[str],
    method: str,
    chance: RandomChoices,
    remark: str = "",
    **options: object,
) -> Exercise:
    frame = build(chance)
    name = METHODS[method].title
    question = " ".join(filter(None, [f"{name}: find the end moments.", remark, CLOCKWISE]))
    return Exercise(frame, question, joint_moments(frame), advice, method, options)


_OVERHANG = partial(
    _end_moments,
    problems.an_overhanging_beam,
    [
        "The overhang's moment comes from statics, so find it first.",
        "The span beside it then has a known moment at that end, as if it were pinned there.",
    ],
)
_HEAT = partial(
    _end_moments,
    problems.a_heated_portal,
    [
        "The beam lengthens by αTL, and pushes the knees apart by that much.",
        "The frame is symmetric, so each knee moves outward by half of it.",
    ],
    remark=f"The beam warms as shown, with {_EXPANSION}.",
)
_SYMMETRY = partial(
    _end_moments,
    problems.a_symmetric_portal,
    [
        "Split the load into a symmetric part and an antisymmetric one.",
        "In the half frame the beam's stiffness is 2EI/L for the first, and 6EI/L for the second.",
    ],
    remark="Use symmetry.",
    symmetry=True,
)
_SPLAYED = partial(
    _end_moments,
    problems.a_splayed_portal,
    [
        "The sloping leg's knee moves square to it, so the beam tilts as the frame sways.",
        "Draw the displacement triangle at that knee, and find each member's chord rotation.",
    ],
)
_TWO_STOREYS = partial(
    _end_moments,
    problems.two_storeys,
    [
        "Each floor can sway, so there are two shear conditions.",
        "The lower storey's columns carry the side loads on both floors.",
    ],
)


def _displacement_levels(method: str) -> dict[str, Setter]:
    kinds = {"an overhang": _OVERHANG, "heat": _HEAT, "symmetry": _SYMMETRY}
    kinds |= {"a splayed leg": _SPLAYED, "two storeys": _TWO_STOREYS}
    if method == "stiffness":
        del kinds["symmetry"]
    return {topic: partial(setter, method) for topic, setter in kinds.items()}


def _conjugate_beam(chance: RandomChoices) -> Exercise:
    return Exercise(
        problems.a_stepped_beam(chance),
        "By the conjugate beam, find the slope at A (clockwise) and the deflection of B "
        "(downward).",
        ["reactions.A.Fy", "deflection.1", "deflection.2"],
        [
            "Draw M, divide it by each length's EI, and put that on the conjugate beam as a load.",
            "The conjugate reaction at A is the slope, and its moment at B is the deflection.",
        ],
        "conjugate-beam",
        {"deflection": ["A.rotation", "B"]},
    )


def _unit_load(chance: RandomChoices) -> Exercise:
    return Exercise(
        problems.a_bent_cantilever(chance),
        "By the unit-load method, find how far C moves downward, and how far to the right.",
        ["deflection.1", "deflection.2"],
        [
            "Write M for each portion, with x from the end that is nearer to C.",
            "Do the same for m, with a unit load at C each way in turn. Then add up ∫Mm dx/EI.",
        ],
        "unit-load",
        {"deflection": ["C", "C.dx"]},
    )


def _heated_truss(chance: RandomChoices) -> Exercise:
    truss = problems.a_truss(chance, 1)
    change = chance.between(20, 50, 5)
    EA = chance.between(100_000, 400_000, 50_000)
    loads = [point(chance.between(20, 80, 10), "L1"), temperature(change, "U1U2", alpha=_ALPHA)]
    return Exercise(
        edit(truss, members={name: {"EA": EA} for name in truss.members}, loads=loads),
        f"Every bar has EA = {EA:,} kN, and U1U2 warms by {change} degrees, with {_EXPANSION}. "
        "Find its force (tension positive), and the downward deflection of L1.",
        ["axial.U1U2", "deflection"],
        [
            "The truss is determinate, so the heat causes no force.",
            "Each bar lengthens by e = FL/EA, plus αTL if it is heated. Then δ = Σke.",
        ],
        "joints",
        {"deflection": "L1"},
    )


def _side_loads(method: str, storeys: int, chance: RandomChoices) -> Exercise:
    share = {
        "portal": "An inner column takes twice the shear of an outer one.",
        "cantilever": "Each column's tension is in proportion to its distance from the centroid.",
    }
    return Exercise(
        problems.a_building(chance, storeys),
        f"Estimate these figures by the {method} method. The columns have equal areas. Tension is "
        f"positive. {CLOCKWISE}",
        ["end_moments.A0A1.A0", "end_moments.B0B1.B0", "end_moments.A1B1.A1", "axial.A0A1"],
        ["Put a hinge at the middle of every member, and work down from the roof.", share[method]],
        method,
    )


FURTHER: dict[str, dict[str, Setter]] = {
    "arches": {
        "uneven springings": _uneven_arch,
        "a two-hinged circle": _circular_arch,
        "heat": _heated_arch,
        "a fixed arch": _fixed_arch,
    },
    **{
        method: _displacement_levels(method)
        for method in ("moment-distribution", "kani", "slope-deflection", "stiffness")
    },
    "flexibility": {
        "the conjugate beam": _conjugate_beam,
        "a unit load": _unit_load,
        "an overhang": partial(_OVERHANG, "flexibility"),
        "heat": partial(_HEAT, "flexibility"),
    },
    "least-work": {"an overhang": partial(_OVERHANG, "three-moment")},
    "trusses": {"deflection, with heat": _heated_truss},
    "approximate-methods": {
        "the portal method": partial(_side_loads, "portal", 1),
        "the portal method, in storeys": partial(_side_loads, "portal", 2),
        "the cantilever method": partial(_side_loads, "cantilever", 2),
    },
}
"""Each unit's further levels, by their topics. Add only at the end, so that seeds hold."""
