"""Reading what the user asks for: the structure, the effect and its place, and the moving load."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from asa_core import limits
from asa_core.errors import InputError, LimitError, unknown
from asa_core.influence.arch_deck import ArchDeck
from asa_core.influence.deck import COMPONENTS, Deck
from asa_core.influence.frame_deck import FrameDeck
from asa_core.influence.moving import Lane, MovingLoad, Patch, Train
from asa_core.influence.ordinates import Ordinates
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword, read_list
from asa_core.model.frame import Frame
from asa_core.model.quantities import number

SIDES = ("left", "right")
_LONGEST_TRAIN = 1000
"""In lengths of the structure. Beyond it, the places of the last loads would lose their digits."""


def deck_of(problem: Frame | Arch, chord: str | Sequence[str] | None = None) -> Deck:
    return ArchDeck(problem) if isinstance(problem, Arch) else FrameDeck(problem, chord)


class Effect(NamedTuple):
    """A force or moment with its influence line. `at` is an x, a member or a support."""

    kind: str
    at: float | str | None
    line: Ordinates
    component: str = ""

    @property
    def is_moment(self) -> bool:
        return self.kind == "moment" or self.component == "M"


def section_effect(deck: Deck, kind: str, x: float, side: str) -> Effect:
    scale = deck.length if kind == "moment" else 1.0
    return Effect(kind, x, Ordinates(deck.section(kind, x, side), scale))


def _reaction(deck: Deck, at: object) -> Effect:
    choices = {f"{joint}.{part}": (joint, part) for joint in deck.supports for part in COMPONENTS}
    choices |= {joint: (joint, "Fy") for joint in deck.supports}
    if at is None:
        raise InputError(f"A reaction needs its support. Give at='{deck.supports[0]}' or another.")
    if str(at) not in choices:
        raise InputError(f"There is an {unknown('support', at, deck.supports)}")
    joint, component = choices[str(at)]
    scale = deck.length if component == "M" else 1.0
    return Effect("reaction", joint, Ordinates(deck.reaction(joint, component), scale), component)


def read_place(deck: Deck, value: object, name: str) -> float:
    """An x, or the name of a joint on the load's path."""
    try:
        return number(value, name, "length", deck.problem.units)
    except InputError:
        for x, joint in deck.names:
            if isinstance(value, str) and value == joint:
                return x
        raise


def _section(deck: Deck, at: object) -> float:
    first = deck.stations[0]
    last = deck.stations[-1]
    if at is None:
        raise InputError(f"Say where the section is. Give at = an x from {first:g} to {last:g}.")
    x = read_place(deck, at, "at (the section's x)")
    x = next((station for station in deck.stations if abs(station - x) <= 1e-11 * deck.length), x)
    if not first <= x <= last:
        raise InputError(f"at = {x:g} is off the structure. Give {first:g} to {last:g}.")
    return x


def read_effect(deck: Deck, effect: object, at: object, side: object) -> Effect:
    if isinstance(at, str) and not isinstance(effect, str):
        effect, at = at, effect
    kind = keyword(effect, deck.effects, "effect")
    side = keyword(side, SIDES, "side")
    if kind == "thrust":
        return Effect(kind, None, Ordinates(deck.thrust(), 1.0))
    if kind == "reaction":
        return _reaction(deck, at)
    if kind == "axial" and isinstance(deck, FrameDeck):
        if at is None:
            raise InputError("An axial force needs its member. Give at = the member's name.")
        member = deck.problem.member_named(at)
        return Effect(kind, member.name, Ordinates(deck.tension(member), 1.0))
    return section_effect(deck, "normal" if kind == "axial" else kind, _section(deck, at), side)


def is_single(value: object) -> bool:
    return isinstance(value, str | bytes) or not isinstance(value, Iterable)


def _switch(value: object, name: str) -> bool:
    if value is not None and not (isinstance(value, int | np.bool_) and value in (0, 1)):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def _train(deck: Deck, loads: object, spacings: object) -> Train:
    """One load needs no list, and one spacing that is not in a list stands for them all."""
    units = deck.problem.units
    given = [loads] if is_single(loads) else read_list(loads, "loads")
    if len(given) > limits.TRAIN_LOADS:
        raise LimitError(
            f"{len(given)} loads are past a train's limit of {limits.TRAIN_LOADS}. Use fewer."
        )
    if any(isinstance(P, dict) for P in given):
        raise InputError("A moving load has no place of its own. Give sizes, as loads=[60, 40].")
    sizes = [number(P, "A load", "force", units) for P in given]
    if spacings is None:
        spacings = []
    elif is_single(spacings):
        spacings = [spacings] * max(len(sizes) - 1, 1)
    gaps = [number(gap, "A spacing", "length", units) for gap in read_list(spacings, "spacings")]
    if len(gaps) != len(sizes) - 1 or min(gaps, default=0) < 0:
        raise InputError(
            "A train needs one spacing fewer than its loads, and none negative. There are "
            f"{len(sizes)} loads and {len(gaps)} spacings."
        )
    if sum(gaps) > _LONGEST_TRAIN * deck.length:
        raise LimitError(
            f"The train is over {_LONGEST_TRAIN} times as long as the structure. Give its spacings "
            f"in {units.length}, or with their unit."
        )
    return Train(tuple(sizes), (0.0, *accumulate(gaps)))


def _uniform(deck: Deck, w: object, length: object, whole_spans: bool) -> Patch | Lane:
    units = deck.problem.units
    intensity = number(w, "w", "force per length", units)
    if length is None:
        return Lane(intensity, deck.spans if whole_spans else ())
    if whole_spans:
        raise InputError("A uniform load takes length or whole_spans, but not both.")
    size = number(length, "length", "length", units)
    if size < 1e-6 * deck.length:
        raise InputError(
            f"length = {size:g} is too short for a patch. Give a longer one, or give a point "
            "load as loads=[…]."
        )
    # A longer patch can cover no stretch that this one cannot.
    return Patch(intensity, min(size, deck.length))


def read_moving_load(
    deck: Deck,
    loads: object = None,
    spacings: object = None,
    reversible: object = False,
    w: object = None,
    length: object = None,
    whole_spans: object = False,
    **others: Any,
) -> MovingLoad:
    for name in others:
        valid = ("loads", "spacings", "reversible", "w", "length", "whole_spans")
        raise InputError(f"A moving load has an {unknown('argument', name, valid)}")
    either_way = _switch(reversible, "reversible")
    by_spans = _switch(whole_spans, "whole_spans")
    if loads is None and w is None:
        raise InputError(
            "Give a train, as loads=[…] and spacings=[…], or a uniform load, as w=…, or both."
        )
    if loads is None and spacings is not None and np.size(np.array(spacings, object)):
        raise InputError("spacings are for a train. Leave them out, or give its loads.")
    if w is None and (length is not None or by_spans):
        raise InputError(
            "length and whole_spans are for a uniform load. Leave them out, or give w."
        )
    trains = [] if loads is None else [_train(deck, loads, spacings)]
    if trains and either_way:
        turned = trains[0].turned()
        moved = np.abs(np.subtract(turned.offsets, trains[0].offsets)).max()
        if turned.loads != trains[0].loads or moved > 1e-11 * deck.length:
            trains.append(turned)
    uniform = None if w is None else _uniform(deck, w, length, by_spans)
    return MovingLoad(trains, uniform, either_way)
