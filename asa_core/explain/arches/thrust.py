"""The part of an arch's working that finds the thrust: by the hinge, or by compatibility."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.arches.integrals import datum
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.methods.arches.arch import FIXING, HINGE_HEIGHT, HINGE_MOMENT, ArchAnalysis
from asa_core.methods.arches.compatibility import EFFECT
from asa_core.methods.arches.curves import HEIGHT
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Equation, Step
from asa_core.working.writer import Writer

_CAUSES = {
    "temperature": "Heat would change the released rib's span by αTL, and H must undo that.",
    "gradient": "A gradient bends the free rib to the curvature αg, through which a unit moment "
    "does work.",
    "shortening": "The normal thrust shortens the rib by N ds/EA, through which n does work.",
    "tie": "The tie stretches by L/EA‹tie› for each unit of its tension.",
    "abutment": "The abutments give way by 1/k for each unit of the force on them.",
    "settlement": "The reactions to a unit redundant do work as their supports move. That counts "
    "against the redundant where a reaction acts the way that its support moves.",
}
_SPREADS = {
    "temperature": "the free rib's change of span αTL",
    "gradient": "the rib's free bending under the gradient",
    "settlement": "the supports' given movement (negative if they move apart)",
}


def _hinge_blocks(write: Writer, solved: ArchAnalysis) -> list[Block]:
    assert solved.hinge is not None
    sheet = solved.sheet
    y = sheet.get(HEIGHT(solved.hinge))
    return [
        *([write.equation(y, "at the hinge")] if y else []),
        write.equation(sheet[HINGE_MOMENT()], "at the hinge", formula=False),
        write.equation(sheet[HINGE_HEIGHT()], f"the height of C above {datum(solved)}"),
    ]


def hinge_step(write: Writer, solved: ArchAnalysis) -> Step:
    beam = "a simple beam"
    if solved.statics.sideways:
        beam += f", with its roller at {'B' if solved.arch.tie_EA else 'A'},"
    return Step(
        "Horizontal thrust",
        "A hinge carries no moment. So at C the thrust's moment must cancel M₀, the moment that "
        f"{beam} would have there. Take the forces on the left of C.",
        *_hinge_blocks(write, solved),
        write.equation(solved.redundants[0]),
    )


def release_step(write: Writer, solved: ArchAnalysis) -> Step:
    arch = solved.arch
    text = (
        "Statics cannot give H. Release it by putting A on a roller, which leaves a curved simple "
        "beam with moment M₀. Then find the H that closes the gap at A."
    )
    if arch.tie_EA:
        text = (
            "Statics cannot give H. Cut the tie, leaving a curved simple beam with moment M₀. Then "
            "find the H for which the rib's spread equals the tie's stretch."
        )
    elif arch.abutment_k:
        text = (
            "Statics cannot give H. Release it, leaving a curved simple beam with moment M₀. Then "
            "find the H for which the rib's spread equals that of the yielding abutments."
        )
    if solved.statics.sideways and not arch.tie_EA:
        text += " H is the thrust at A, so in the simple beam B takes the horizontal loads."
    moment = Equation("M", "M₀ − Hy")
    if arch.has_fixed_springings:
        text = (
            "Statics leaves three unknowns. "
            "Release the thrust H and the moments M‹A› and M‹B› at the springings, both sagging "
            "positive. That leaves a curved simple beam, with moment M₀."
        )
        why = "with m‹A› = 1 − x/L and m‹B› = x/L"
        moment = Equation("M", "M₀ − Hy + M‹A› m‹A› + M‹B› m‹B›", why=why)
    if solved.statics.cantilever:
        text = (
            "Release the three reactions at A: the thrust H, the upward force V‹A› and the sagging "
            "moment M‹A›. That leaves a curved cantilever, built in at B. Its moment M₀ comes "
            "from the loads on the left of a section, and nothing else."
        )
        moment = Equation("M", "M₀ − Hy + V‹A› x + M‹A›")
    elif arch.level_b:
        text += " Here y is the height above the line AB: the height above A, less y‹B› x/L."
    section = "The section is uniform, so EI is constant and the integrals run along the arc, ds."
    if arch.inertia == "secant":
        section = (
            "The section is taken to grow as I = I₀ sec θ (secant inertia), where I₀ is at the "
            "crown. So ds/EI = dx/EI₀, and from here on EI stands for EI₀."
        )
    if arch.EA:
        section += (
            " For rib shortening, N₀ is the normal thrust in the released arch, and n is that from "
            "a unit redundant. EA is taken as the same all along the rib."
        )
    energy = _least_work(solved) if arch.hinges == 2 else []
    return Step("The released arch", text, moment, *energy, section)


def _least_work(solved: ArchAnalysis) -> list[Block | str]:
    compatibility = solved.compatibility
    on_abutment = "H + ΣW‹x›" if solved.statics.sideways else "H"
    stored = {
        "bending": "−∫(M₀ − Hy)y ⟦ds¦EI⟧",
        "shortening": "∫(N₀ + Hn)n ⟦ds¦EA⟧",
        "tie": "⟦HL¦EA‹tie›⟧",
        "abutment": f"⟦{on_abutment}¦k⟧",
    }
    derivative = " + ".join(stored[cause] for cause in compatibility.below[0, 0])
    if compatibility.above[0].keys() <= stored.keys():
        return ["That H makes the strain energy U least.", Equation("⟦∂U¦∂H⟧", derivative, "0")]
    gap = "the two sides of a cut in the tie" if solved.arch.tie_EA else "the rib and its abutment"
    causes = (words for cause, words in _SPREADS.items() if cause in compatibility.above[0])
    return [
        "By Castigliano's theorem, the derivative of the strain energy U is how far the loads and "
        f"H together close the gap between {gap}. That must equal s₀, the gap that opens from "
        f"{listing(causes)}. Multiplied by EI, its parts are terms Δ in the formula for H.",
        "The abutments' yield is stored in U, so it is no part of s₀."
        if solved.arch.abutment_k
        else "",
        Equation("⟦∂U¦∂H⟧", derivative, "s₀"),
    ]


def _unit_reactions(write: Writer, solved: ArchAnalysis, effect: Line) -> str:
    i = int(effect.name.places[0]) - 1
    unit = solved.compatibility.units[i]
    H, V, M = map(write.number, unit.at_A)
    text = (
        f"For {solved.redundants[i].name.symbol} = 1, the reaction at A is {H} to the right and "
        f"{V} upward, and that at B is the opposite."
    )
    turns = any(moves[2] for moves in solved.statics.moves.values())
    if solved.arch.has_fixed_springings and turns:
        text += f" The clockwise moments are {M} at A and {write.number(unit.moment_at_B)} at B."
    return text


def _effects(write: Writer, solved: ArchAnalysis) -> Iterator[Block | str]:
    """The terms beyond bending, by their cause. Like the rest, each is EI times a movement."""
    effects = solved.sheet.all(EFFECT)
    for cause, reason in _CAUSES.items():
        if lines := [line for line in effects if line.name.places[1] == cause]:
            tied = cause == "temperature" and solved.arch.tie_EA
            yield reason + (" The tie's own temperature does not change." if tied else "")
            if cause == "settlement":
                yield from (_unit_reactions(write, solved, line) for line in lines)
            yield from write.equations(lines)


def _thrust(write: Writer, solved: ArchAnalysis) -> Equation:
    """In a summation, the formula has each sum in the place of its integral."""
    H = solved.redundants[0]
    if not solved.summed:
        return write.equation(H)
    formula = write.formula(H.expr)
    for integral in lines_in(H.expr):
        if integral.name.symbol.startswith("∫"):
            formula = formula.replace(integral.name.symbol, write.formula(integral.expr))
    return write.equation(H, formula=False).opening_with(formula)


def two_hinged_step(write: Writer, solved: ArchAnalysis) -> Step:
    blocks: list[Block | str] = []
    if effects := list(_effects(write, solved)):
        blocks += [
            "H is the released arch's spread Δ, over the closing δ from a unit thrust. Bending "
            "gives the two integrals, and each other cause adds a term. All are multiplied by EI.",
            *effects,
        ]
    blocks.append(_thrust(write, solved))
    if solved.arch.EA and solved.standard.shortcut:
        blocks += [
            "The steps below use that H. For comparison, the usual shortcut for rib shortening "
            "takes N = H all along the span.",
            write.equation(solved.standard.shortcut, "by the L/AE shortcut").called("H‹approx›"),
        ]
    moved = any(move for moves in solved.statics.moves.values() for move in moves)
    if moved and "settlement" not in solved.compatibility.above[0]:
        blocks.append(
            "This movement of the supports does not stretch the line AB, so it causes no thrust."
        )
    return Step("Horizontal thrust", *blocks)


def fixed_step(write: Writer, solved: ArchAnalysis) -> Step:
    """The three compatibility equations, with the hinge's condition if there is one."""
    upper = [line for (i, j), line in solved.delta.items() if i <= j]
    unknowns = solved.solved_for
    symbols = [line.name.symbol for line in solved.redundants]
    moments = "−y, x and 1" if solved.statics.cantilever else "−y, m‹A› and m‹B›"
    blocks: list[Block | str] = [
        f"Unit values of {listing(symbols)}, numbered 1 to 3, give the moments {moments}. δ‹ij› "
        "is EI times the movement along redundant i from a unit of redundant j, and Δ‹i› is that "
        "from the loads. By virtual work, each is the integral of the product of two moments.",
        "Each is positive along its own redundant. So a spread of the released rib, which is "
        "against H, is negative, and an abutment that slips away from the rib counts as positive."
        if solved.sheet.all(EFFECT)
        else "",
        *_effects(write, solved),
        *write.equations(upper),
        "By reciprocity δ‹ji› = δ‹ij›, which gives the rest.",
        write.matrix("δ", solved.delta, symbols),
        *write.equations(gap for gap in solved.gaps if gap or is_figure(gap)),
        "No gap opens between the rib and its abutments, so δX + Δ = 0, where X holds the three "
        "redundants.",
    ]
    if solved.kink:
        blocks += [
            "The rib can also kink at its hinge, through an angle φ, which adds φ times each unit "
            "moment there. M = 0 at the hinge gives a fourth equation.",
            *_hinge_blocks(write, solved),
        ]
    if solved.symmetric:
        blocks.append(
            "By symmetry M‹A› and M‹B› enter these alike, so M‹B› = M‹A›. Add their two columns "
            "together, and leave out the third equation, which repeats the second."
        )
    blocks += simultaneous.numbered(write, unknowns)
    whys = dict.fromkeys(solved.sheet.all(FIXING), "sagging positive")
    return Step(
        "Compatibility equations and thrust",
        *blocks,
        *simultaneous.solution(write, unknowns, whys),
        write.equation(solved.redundants[2], "by symmetry") if solved.symmetric else None,
    )
