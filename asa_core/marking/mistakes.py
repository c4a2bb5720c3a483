"""The mistakes that run through a whole solution, and what is said of each."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from asa_core.errors import AsaError
from asa_core.marking import replays
from asa_core.marking.replays import Attempt, Values


class Mistake(NamedTuple):
    """`what` completes "Your figures are what you get if …".

    One that can be made in very many ways must match so many times more closely.
    """

    replay: Callable[[Attempt], Iterator[Values]]
    what: str
    mend: str
    strictness: float = 1.0

    @property
    def strictness_alone(self) -> float:
        """One number can match by chance, so alone it must match more closely."""
        return max(4, self.strictness)

    def variants(self, attempt: Attempt) -> Iterator[Values]:
        """Each way of making the mistake. Values that it does not touch stay right."""
        try:
            for figures in self.replay(attempt):
                yield {**attempt.right, **figures}
        except AsaError:  # the mistake cannot be made on this problem
            return


MISTAKES = {
    "opposite-sign-convention": Mistake(
        replays.opposite_signs,
        "the opposite sign convention is used",
        "Here end moments and rotations are clockwise positive, and sagging and tension are "
        "positive. The sizes are right.",
    ),
    "sway-ignored": Mistake(
        replays.sway_ignored,
        "the sway is ignored",
        "The frame is free to move. Find the force that holds it, and add the sway that cancels "
        "that force.",
    ),
    "sway-correction-sign": Mistake(
        replays.sway_reversed,
        "the sway correction is added with the wrong sign",
        "The correction must cancel the holding force: R + kS = 0, so k = −R/S.",
    ),
    "pinned-end-not-released": Mistake(
        replays.pin_never_released,
        "a pinned end takes 4EI/L and is then never released",
        "Either use 3EI/L and release the pin once, or keep 4EI/L and balance the pin in every "
        "cycle.",
    ),
    "carry-over-forgotten": Mistake(
        replays.no_carry_over,
        "the carry-over is forgotten",
        "After each balance, half of every share goes to the member's far end, with the same sign.",
    ),
    "wl2-over-8": Mistake(
        replays.eighth_for_twelfth,
        "wL²/8 is used for wL²/12",
        "wL²/8 is the free moment at mid-span. With both ends held, the fixed-end moment is "
        "wL²/12.",
    ),
    "a-and-b-swapped": Mistake(
        replays.a_and_b_swapped,
        "a point load's distances a and b are swapped",
        "a is measured from the first end and b from the second. The end nearer the load takes "
        "more.",
    ),
    "relative-ei-ignored": Mistake(
        replays.relative_EI_ignored,
        "the relative EI (or EA) is ignored, and every member is taken as equally stiff",
        "Put each member's own stiffness into its k or its integral.",
    ),
    "settlement-sign": Mistake(
        replays.settlement_reversed,
        "the settlement is given the wrong sign",
        "When a member's right end sinks, its chord turns clockwise and both fixed-end moments "
        "are −6EIδ/L².",
    ),
    "stopped-early": Mistake(
        replays.stopped_early,
        "the iteration is stopped after only a few cycles",
        "The arithmetic is sound. Carry on until a cycle changes nothing that matters.",
    ),
    "three-hinged-thrust": Mistake(
        replays.three_hinged_thrust,
        "the three-hinged thrust is used for this two-hinged arch",
        "With no hinge at the crown, M is not zero there. H comes from ∫M₀y ds ÷ ∫y² ds.",
    ),
    "parabolic-ordinates": Mistake(
        replays.parabolic_ordinates,
        "parabolic ordinates are used on this circular arch",
        "Find the radius, and take y and θ from the circle.",
    ),
    "n-and-q-swapped": Mistake(
        replays.N_and_Q_swapped,
        "N and Q are swapped",
        "N = V sin θ + H cos θ acts along the rib, and Q = V cos θ − H sin θ across it.",
    ),
    "kani-lost-half": Mistake(
        replays.lost_half,
        "the half is lost from Kani's factors",
        "The rotation factors at a joint add up to −½, and a storey's displacement factors to "
        "−3/2.",
    ),
    "storey-shear-one-floor": Mistake(
        replays.one_floor_only,
        "each storey's shear is taken as the load at its own floor",
        "A storey's columns carry all the side loads above them.",
    ),
    "simple-beam-reactions": Mistake(
        replays.simple_beam_reactions,
        "the vertical reactions are taken as those of a simple beam",
        "On this arch the thrust, or the fixing moments, also have a moment about B. Include it.",
    ),
    "factors-rounded": Mistake(
        replays.rounded_factors,
        "the factors at the joints are rounded to one or two decimals",
        "A factor is used in every cycle, so its error never dies away. Keep three decimals.",
        strictness=20,
    ),
}
