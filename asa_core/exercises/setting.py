"""Setting a question for each unit, at each of its levels."""

from collections.abc import Callable
from functools import partial

from asa_core import limits
from asa_core.errors import listing
from asa_core.exercises import problems
from asa_core.exercises.exercise import CLOCKWISE, Exercise, MovingLoadExercise, joint_moments
from asa_core.exercises.further import FURTHER, Setter
from asa_core.exercises.random_choices import RandomChoices
from asa_core.influence.envelope import envelope
from asa_core.influence.line import influence_line
from asa_core.lines.names import BENDING, FORCE
from asa_core.model.builders import arch, beam
from asa_core.model.frame import Frame
from asa_core.syllabus import unit_name

_SPAN_ADVICE = (
    "Hold every joint and write the fixed-end moments: ∓wL²/12 for a uniform load, and −Wab²/L² "
    "and +Wa²b/L² for a point load."
)
_SWAY_ADVICE = (
    "The beam can move sideways. That gives one more unknown, and one more equation: the column "
    "shears must balance the side load."
)


def _arches(chance: RandomChoices, level: int) -> Exercise:
    problem = problems.an_arch(chance, level)
    wanted = "bending moment" if level == 1 else "bending moment, normal thrust and radial shear"
    inertia = ", with I = I₀ sec θ" if level == 3 else ""
    question = (
        f"For this {problem.description}{inertia}, find the "
        f"vertical reaction at A, the thrust, and the {wanted} at x = {problem.sections[0]:g} m. "
        "Sagging and compression are positive, and Q = V cos θ − H sin θ."
    )
    thrust = (
        "H = ∫M₀y dx ÷ ∫y² dx, or add the standard results for the two loads."
        if level == 3
        else (
            "The moment at the crown hinge is zero: take moments about it for one half of the arch."
        )
    )
    asked = [
        "reactions.A.Fy",
        "H",
        *(f"sections.0.{key}" for key in ("M" if level == 1 else "MNQ")),
    ]
    return Exercise(
        problem,
        question,
        asked,
        ["The springings are level, so the vertical reactions are those of a simple beam.", thrust],
    )


def _displacement_frame(chance: RandomChoices, level: int, method: str) -> Frame:
    if level == 1:
        return problems.a_beam(chance, ("fixed", "fixed"), 2)
    if level == 2:
        by_equations = method in ("stiffness", "slope-deflection")
        return problems.a_beam(
            chance,
            ("fixed", "roller"),
            2 if by_equations else 3,
            sinking=method != "stiffness" and chance.pick((False, False, True)),
        )
    feet = ("fixed", "fixed" if method in ("kani", "stiffness") else chance.pick(("fixed", "pin")))
    return problems.a_portal(
        chance, feet, uneven=method == "moment-distribution" and chance.pick((True, False))
    )


def _by_displacements(method: str, chance: RandomChoices, level: int) -> Exercise:
    frame = _displacement_frame(chance, level, method)
    name, early, advice = {
        "moment-distribution": (
            "moment distribution",
            ["distribution_factors.BC.B"],
            "k is 4EI/L, or 3EI/L toward a pinned end. Balance each joint, then carry half over.",
        ),
        "kani": (
            "Kani's method",
            ["rotation_factors.BC.B", "restraint_moments.B"],
            "The rotation factors at a joint add up to −½. Finish with M = FEM + 2·near + far + "
            "displacement.",
        ),
        "slope-deflection": (
            "slope-deflection",
            ["displacements.B.rotation"],
            "M = FEM + (2EI/L)(2θ near + θ far − 3ψ). The moments at each joint add up to zero.",
        ),
        "stiffness": (
            "the stiffness method",
            ["K.1.1", "restraint_forces.1", "displacements.B.rotation"],
            "Turn B through one radian, with all else held. The moments that this takes are the "
            "first column of K.",
        ),
    }[method]
    question = f"Analyse this {'frame' if level == 3 else 'beam'} by {name}. {CLOCKWISE}"
    if method == "stiffness":
        question += " Coordinate 1 is the clockwise rotation of B."
    return Exercise(
        frame,
        question,
        ["fem.BC.B", *early, *joint_moments(frame)],
        [_SPAN_ADVICE, advice, *([_SWAY_ADVICE] if level == 3 else [])],
        method,
    )


def _flexibility(chance: RandomChoices, level: int) -> Exercise:
    if level == 3:
        frame = problems.a_portal(chance, ("pin", "pin"))
        names = ["D.Fx"]
        choice = "the rightward reaction at D as the redundant"
    else:
        frame = problems.a_beam(chance, ("pin", "roller"), level + 1)
        names = ["B", "C"][:level]
        choice = (
            "the sagging moment at B as the redundant"
            if level == 1
            else "the sagging moments at B and C as redundants 1 and 2"
        )
    asked = [
        "load_displacements.1",
        "flexibility.1.1",
        *(["reactions.D.Fx"] if level == 3 else []),
        *joint_moments(frame),
    ]
    advice = [
        "Release the redundant. Draw the moment diagram for the loads, and another for a unit "
        "value of each redundant.",
        "Multiply the diagrams member by member, dividing by each EI. Then close the gaps: δX + "
        "Δ = 0.",
    ]
    return Exercise(
        frame,
        f"Analyse this structure by the flexibility method, with {choice}. {CLOCKWISE}",
        asked,
        advice,
        "flexibility",
        {"redundants": names},
    )


def _least_work(chance: RandomChoices, level: int) -> Exercise:
    if level == 1:
        frame = problems.a_beam(chance, (chance.pick(("pin", "fixed")), "roller"), 2, varied=False)
        advice = [
            "Write the equation for the two spans that meet at B. A fixed end adds a span of no "
            "length.",
            "6Ax̄/L is wL³/4 for a uniform load, and Wa(L² − a²)/L for a point load a from the "
            "far end.",
        ]
        question = (
            "Use the three-moment equation to find the end moments, and the reaction at B. "
            f"{CLOCKWISE}"
        )
        return Exercise(
            frame, question, [*joint_moments(frame), "reactions.B.Fy"], advice, "three-moment"
        )
    if level == 2:
        frame = problems.a_portal(chance, ("pin", "pin"), side_load=False)
        advice = [
            "Take the thrust H as the redundant, and write M in terms of H for the legs and the "
            "beam.",
            "Set ∂U/∂H = ∫M (∂M/∂H) dx/EI to zero.",
        ]
        question = (
            "Find the reactions at A (rightward and upward positive) and the moment at the "
            f"knee, by least work. {CLOCKWISE}"
        )
        return Exercise(
            frame,
            question,
            ["reactions.A.Fy", "reactions.A.Fx", "end_moments.AB.B"],
            advice,
            "least-work",
        )
    advice = [
        "Cut AC, call its tension S, and write every bar's force P in terms of S.",
        "Set ΣP (∂P/∂S) L/EA to zero.",
    ]
    question = (
        "Every bar has the same EA. Find the forces in both diagonals and in BC, by least work. "
        "Tension is positive."
    )
    return Exercise(
        problems.a_braced_panel(chance),
        question,
        ["axial.AC", "axial.BD", "axial.BC"],
        advice,
        "least-work",
        {"redundants": ["AC"]},
    )


def _trusses(chance: RandomChoices, level: int) -> Exercise:
    frame = problems.a_truss(chance, level)
    first = "Find the reactions first, from the whole truss."
    if level < 3:
        bars = ["L0U1", "L0L1", "U1U2", "U1L1"]
        advice = [first, "Start at L0, which has only two unknown bars, and work inward."]
        return Exercise(
            frame,
            f"Find the forces in {listing(bars)} by the method of joints. Tension is positive.",
            ["reactions.L0.Fy", *(f"axial.{bar}" for bar in bars)],
            advice,
            "joints",
        )
    i = chance.between(1, 4)
    bars = [
        name
        for name, m in frame.members.items()
        if {m.start[1:], m.end[1:]} == {str(i), str(i + 1)}
    ]
    advice = [
        first,
        "Cut all three bars. Take moments where two of them meet, and resolve vertically for "
        "the diagonal.",
    ]
    return Exercise(
        frame,
        f"Find the forces in {listing(bars)} by the method of sections. Tension is positive.",
        ["reactions.L0.Fy", *(f"axial.{bar}" for bar in bars)],
        advice,
        "sections",
        {"bars": bars},
    )


def _influence_lines(chance: RandomChoices, level: int) -> Exercise:
    span = chance.between(16, 40, 4) if level == 3 else chance.between(10, 24, 2)
    x = chance.between(2, span // 2 - 1)
    loads = [chance.between(20, 120, 10) for _ in range(2 if level == 1 else 3)]
    spacings = [chance.between(1, 4) for _ in loads[1:]]
    problem = arch(span, chance.between(4, 8)) if level == 3 else beam(span)
    effect = "shear" if level == 2 else "moment"
    kind = FORCE if level == 2 else BENDING
    line = influence_line(problem, effect, x)
    worst = line.worst(loads, spacings)
    figures = {
        "ordinate": (f"the ordinate just right of x = {x}", kind / FORCE, line(x)),
        "maximum": (f"the greatest {effect} at x = {x}", kind, worst.maximum),
    }
    if level > 1:
        figures["minimum"] = (f"the least {effect} at x = {x}", kind, worst.minimum)
    steps = [*line, *worst]
    if level == 2:
        overall = envelope(problem, loads=loads, spacings=spacings)
        figures["absolute"] = ("the absolute maximum moment", BENDING, overall.maximum)
        steps += overall
    structure = "three-hinged parabolic arch" if level == 3 else "beam"
    question = (
        f"Loads of {listing(loads)} kN, in that order from the left and {listing(spacings)} m "
        f"apart, cross this {structure}, and may stand partly off it. "
        f"Draw the influence line for {line.name} m, and find the figures below. Sagging is "
        "positive"
    )
    question += ", and so is an upward force on the left of the section." if level == 2 else "."
    advice = [
        "Put a unit load on the left of the section, and then on the right. The line is "
        "straight between the supports, the section and any hinge.",
        "Try each load in turn at a peak of the line, and add up load × ordinate.",
    ]
    return MovingLoadExercise(
        problem, question, list(figures), advice, figures=figures, steps=steps
    )


_FIRST_TOPICS = {
    "arches": ("a three-hinged parabola", "a three-hinged circle", "a two-hinged parabola"),
    "least-work": ("three moments", "a two-hinged portal", "a redundant truss"),
    "trusses": ("a small truss", "joints", "sections"),
    "influence-lines": ("moment in a beam", "shear in a beam", "an arch"),
    **dict.fromkeys(("stiffness", "slope-deflection"), ("fixed ends", "a pinned end", "a portal")),
}
_SETTERS: dict[str, Callable[..., Exercise]] = {
    "arches": _arches,
    **{
        name: partial(_by_displacements, name)
        for name in ("moment-distribution", "kani", "slope-deflection", "stiffness")
    },
    "flexibility": _flexibility,
    "least-work": _least_work,
    "trusses": _trusses,
    "influence-lines": _influence_lines,
}


def levels(unit: str) -> dict[str, Setter]:
    """A unit's levels in order, by their topics."""
    topics = _FIRST_TOPICS.get(unit, ("two spans", "a longer beam", "a portal"))
    first: dict[str, Setter] = {}
    if unit in _SETTERS:
        first = {topic: partial(_SETTERS[unit], level=n) for n, topic in enumerate(topics, 1)}
    return first | FURTHER.get(unit, {})


def exercise(unit: str | int, level: int = 1, seed: int = 1) -> Exercise:
    """A practice problem, with its question, answers, hints and working.

    Parameters
    ----------
    unit : str or int
        Its number, or its name, such as "kani".
    level : int
        1, 2 or 3 for the standard questions. Most units have further levels, such as overhangs,
        heat, symmetry, splayed legs and two storeys.
    seed : int
        The same seed gives the same problem on every machine.

    Examples
    --------
    >>> import asa_core as asa
    >>> task = asa.exercise("kani", level=3, seed=7)
    >>> task.mark(task.answers).correct
    True
    """
    name = unit_name(unit)
    setters = list(levels(name).values())
    level = limits.whole_number("level", level, len(setters))
    seed = limits.whole_number("seed", seed, limits.SEED, least=0)
    return setters[level - 1](RandomChoices(name, level, seed))
