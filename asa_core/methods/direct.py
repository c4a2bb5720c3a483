"""The direct solution: results without a hand method's working."""

from collections.abc import Iterator

from asa_core import limits
from asa_core.mechanics.direct import solve_frame
from asa_core.mechanics.response import FrameResponse
from asa_core.mechanics.statics import Statics
from asa_core.methods import closing
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.working.steps import Equation, Step

_PEAKS_LISTED = 40
"""Past this many members, peaks are left to the figure and to `Solution.member`."""


def static_count(statics: Statics) -> Equation:
    """The degree of static indeterminacy, counted as a textbook counts it."""
    frame = statics.frame
    m, r, j = len(frame.members), len(statics.restraints), len(frame.joints)
    if not statics.turn_row:
        why = "m bars, r reactions, j joints"
        return Equation(
            "D‹s›", "m + r − 2j", f"{m} + {r} − 2 × {j}", value=statics.redundancy, why=why
        )
    released = 3 * m + r - 3 * j - statics.redundancy
    return Equation(
        "D‹s›",
        "3m + r − 3j" + " − c" * bool(released),
        f"3 × {m} + {r} − 3 × {j}" + f" − {released}" * bool(released),
        value=statics.redundancy,
        why="m members, r reactions, j joints" + ", c hinge conditions" * bool(released),
    )


def direct(frame: Frame) -> Outcome:
    response = solve_frame(frame)
    return Outcome(
        response, lambda: _steps(response), response.statics.width + response.statics.height
    )


def _steps(response: FrameResponse) -> Iterator[Step]:
    frame, statics = response.frame, response.statics
    yield Step(
        "Indeterminacy",
        static_count(statics),
        Equation(
            "D‹k›", value=statics.freedoms, why="independent joint rotations and translations"
        ),
        "The equations of equilibrium and of compatibility are solved together, with no iteration.",
    )
    if len(frame.members) > limits.WORKED_MEMBERS:
        note = (
            f"Past {limits.WORKED_MEMBERS} members the tables are left out. The results are all "
            "in to_dict() and --json."
        )
        yield Step("Reactions", note, closing.reactions_table(frame, response.reactions))
    else:
        yield closing.reactions_step(response)
        if not frame.is_truss:
            yield Step("End moments", closing.end_moments_table(response))
        if not frame.is_truss and len(frame.members) <= _PEAKS_LISTED:
            yield closing.peaks_step(response)
        yield closing.movements_step(response)
    balanced = "Every joint is in equilibrium, to better than one part in a million."
    yield Step("Checks", *closing.equilibrium(response), balanced)
