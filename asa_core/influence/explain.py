"""The sentences, tables and order of steps for influence lines, worst positions and envelopes."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from asa_core.errors import listing
from asa_core.influence import pictures
from asa_core.influence.arch_deck import ArchDeck
from asa_core.influence.deck import Deck
from asa_core.influence.moving import Lane, MovingLoad, Patch, Placing, Trials
from asa_core.influence.request import Effect
from asa_core.influence.sweep import Extreme, Sweep
from asa_core.mechanics.linalg import net_of
from asa_core.mechanics.piecewise import merged
from asa_core.notation import factor_text, num, rounded, terms
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table

_RELEASES = {
    "reaction": "remove the restraint and push the joint one unit the way that the reaction acts",
    "thrust": "let the support slide and push it inward by one unit",
    "moment": "put a hinge at the section and kink it through a unit angle",
    "shear": (
        "cut the section and slide its right face up past its left by one unit, keeping them "
        "parallel"
    ),
    "axial": "cut the member and close the cut by one unit",
    "normal": "cut the rib and open the cut by one unit",
}
_REACTIONS = {"Fx": "horizontal reaction", "Fy": "vertical reaction", "M": "fixing moment"}
_SECTION_EFFECTS = {"moment": "bending moment", "shear": "shear", "normal": "normal thrust"}
_MOST_TRIALS = 14


def effect_name(deck: Deck, effect: Effect) -> str:
    if effect.kind == "thrust":
        return "the thrust H"
    if effect.kind == "reaction":
        return f"the {_REACTIONS[effect.component]} at {effect.at}"
    if not isinstance(effect.at, float):
        return f"the tension in {effect.at}"
    radial = effect.kind == "shear" and isinstance(deck, ArchDeck)
    name = "radial shear" if radial else _SECTION_EFFECTS[effect.kind]
    return f"the {name} at x = {num(effect.at)}"


def where(placing: Placing) -> str:
    parts = []
    if placing.places:
        parts.append("loads at x = " + ", ".join(map(num, placing.places)))
    if placing.stretches:
        stretches = listing(f"{num(start)} to {num(end)}" for start, end in placing.stretches)
        parts.append(f"w on {stretches}" if placing.places else f"load on {stretches}")
    return "; ".join(parts) or "no load"


def products(placing: Placing) -> str:
    """Each load times its ordinate or area."""
    return terms((size, f" × {factor_text(weight)}") for size, weight in placing.factors if weight)


def _ordinate_rows(deck: Deck, effect: Effect) -> Iterator[list[Cell]]:
    line = effect.line
    places = [x for x, _ in deck.names]
    if isinstance(effect.at, float):
        places.append(effect.at)
    if len(deck.stations) <= 4 and line.rows.without_noise(line.noise).terms[2:].any():
        places += [a + k * (b - a) / 4 for a, b in pairwise(deck.stations) for k in (1, 2, 3)]
    x = np.array(merged(places))
    for place, left, right in zip(x.tolist(), line.at(x, "left").tolist(), line.at(x).tolist()):
        if abs(left - right) > 100 * line.noise:
            yield [f"{num(place)}, just left", left]
            yield [f"{num(place)}, just right", right]
        else:
            yield [num(place), right]


def line_step(deck: Deck, effect: Effect) -> Step:
    name = effect_name(deck, effect)
    return Step(
        f"Influence line for {name}",
        f"Müller-Breslau: {_RELEASES[effect.kind]}. The height through which the load's path "
        "rises is the influence line.",
        Sketch("the structure and its influence line", partial(pictures.line, deck, effect, name)),
        Table(["Unit load at x", "Ordinate"], list(_ordinate_rows(deck, effect))),
    )


def _trials_table(trials: Sequence[Placing]) -> Table | str:
    """The trials in the order that they were made, or only those with the most extreme effects."""
    if not trials:
        return "No position gives any effect."
    values = [placing.value for placing in trials]
    largest = max(map(abs, values), default=0) or 1.0
    sizes = [rounded(value / largest, 8) for value in values]
    shown = sorted(range(len(trials)), key=sizes.__getitem__)
    caption = ""
    if len(shown) > _MOST_TRIALS:
        shown = shown[: _MOST_TRIALS // 2] + shown[-_MOST_TRIALS // 2 :]
        caption = f"The {len(shown)} most telling of the trials:"
    rows: list[list[Cell]] = [
        [where(trials[i]), products(trials[i]), values[i]] for i in sorted(shown)
    ]
    return Table(["Position", "Sum", "Effect"], rows, caption)


def _uniform_rule(uniform: Patch | Lane) -> str:
    if isinstance(uniform, Patch):
        return (
            "The effect is w times the area under the patch. It can peak only when the "
            "ordinates at the patch's two ends are equal, or when an end meets a jump."
        )
    return (
        "The effect is w times the loaded area. Load every "
        f"{'span' if uniform.spans else 'length'} whose area is positive for the greatest, "
        "and every other one for the least."
    )


def _trial_blocks(load: MovingLoad, trials: Trials) -> Iterator[Block | str]:
    if load.trains:
        rule = (
            "The effect is the sum of each load times its ordinate. It can peak only when a "
            "load stands at a corner or jump of the line, or where a curved line makes the "
            "sum level. A load at a jump, or at an end, is tried on each side of it."
        )
        yield f"{rule} The train is tried facing both ways." if load.reversible else rule
        yield _trials_table(trials.of_train)
    if load.trains and load.uniform:
        yield "The uniform load takes its own worst position, and its effect adds to the train's."
    if load.uniform:
        yield _uniform_rule(load.uniform)
        yield _trials_table(trials.of_uniform)


def worst_steps(
    deck: Deck, effect: Effect, unit: str, load: MovingLoad, trials: Trials
) -> list[Step]:
    name = effect_name(deck, effect)
    blocks: list[Block] = []
    for word, placing in (("Greatest", trials.greatest), ("Least", trials.least)):
        value = placing.value
        blocks.append(Equation(word, products(placing), value=value, unit=unit, why=where(placing)))
        if value:
            title = f"{word} value: {num(value)} {unit}"
            picture = partial(pictures.placed_load, deck, effect, name, title, placing)
            blocks.append(Sketch(f"the position for the {word.lower()} value", picture))
    return [
        Step("Trial positions", *_trial_blocks(load, trials)),
        Step(f"Worst values of {name}", *blocks),
    ]


def _envelope_table(sweep: Sweep, unit: str) -> Table:
    """The quarter points of each panel, or the eighth points of a single one."""
    panels, sections = sweep.x.shape
    every = (sections - 1) // (8 if panels == 1 else 4)
    columns = [
        values[:, ::every].ravel().tolist() for values in (sweep.x, sweep.upper, sweep.lower)
    ]
    distinct = {tuple(map(num, row)): row for row in zip(*columns)}
    return Table(["x", "Greatest", "Least"], list(distinct.values()), f"In {unit}:")


def _bisection_rule(sweep: Sweep) -> Iterator[Block | str]:
    """The hand rule for a simple span, where it is what gave the answer."""
    if (
        sweep.effect != "moment"
        or len(sweep.deck.stations) != 2
        or sweep.load.uniform
        or sweep.dead
    ):
        return
    first, last = sweep.deck.stations
    x = sweep.greatest.x
    placing = sweep.greatest.placing
    arms = [
        (P, net_of(at, -x)) for P, at in zip(placing.loads, placing.places) if first < at < last
    ]
    weight = net_of(*(P for P, _ in arms))
    if len(arms) < 2 or not weight:
        return
    apart = net_of(*(P * arm for P, arm in arms)) / weight
    middle = (first + last) / 2
    if abs(x + apart / 2 - middle) < 1e-7 * (last - first):
        yield (
            "The greatest moment is under a load, when mid-span lies halfway between that "
            "load and the resultant of the loads on the span."
        )
        moments = terms((P, f" × {factor_text(arm)}") for P, arm in arms if arm)
        why = "from that load to the resultant"
        yield Equation("d", f"⟦{moments}¦{num(weight)}⟧", value=apart, why=why)
        yield Equation("x", "x‹middle› − d/2", f"{num(middle)} − {factor_text(apart)}/2", value=x)


def _extreme_equation(word: str, extreme: Extreme, unit: str) -> Equation:
    numbers = products(extreme.placing)
    why = f"at x = {num(extreme.x)}, with {where(extreme.placing)}"
    if extreme.dead:
        numbers += f" + {factor_text(extreme.dead)}"
        why += ", and the dead load"
    return Equation(word, numbers, value=extreme.value, unit=unit, why=why if extreme.value else "")


def envelope_steps(sweep: Sweep, unit: str, has_own_loads: bool) -> list[Step]:
    if has_own_loads:
        left_out = (
            "The problem's own loads are left out of this envelope. Give a uniform load that is "
            "always there as dead=…, and add the effects of any others yourself."
        )
    else:
        left_out = "An envelope leaves out a problem's own loads. This problem has none."
    return [
        Step(
            f"Envelope of {sweep.effect}",
            "At each section, the load is put in its worst position on that section's own "
            "influence line.",
            left_out,
            Sketch("the envelope", partial(pictures.envelope, sweep, unit)),
            _envelope_table(sweep, unit),
        ),
        Step(
            "Absolute extremes",
            *_bisection_rule(sweep),
            _extreme_equation("Greatest", sweep.greatest, unit),
            _extreme_equation("Least", sweep.least, unit),
        ),
    ]
