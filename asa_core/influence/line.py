"""An influence line, and the worst position of a load on it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import checked
from asa_core.drawing.panel import Panel
from asa_core.drawing.view import View
from asa_core.errors import InputError, listing, unknown
from asa_core.influence.arch_deck import ArchDeck
from asa_core.influence.deck import Deck
from asa_core.influence.moving import Patch, Placing, Train, moving_load, ordinate, worst_placings
from asa_core.influence.pictures import AnyDeck, deck_panel, line_panel
from asa_core.mechanics.piecewise import Piecewise, merged
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.model.quantities import number
from asa_core.notation import num, par, terms
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table
from asa_core.working.working import Working

if TYPE_CHECKING:
    from matplotlib.figure import Figure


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
_MOST_TRIALS = 14


def deck_of(problem: Frame | Arch, chord: str | Sequence[str] | None) -> AnyDeck:
    problem = checked(problem)
    return ArchDeck(problem) if isinstance(problem, Arch) else Deck(problem, chord)


def where(placing: Placing) -> str:
    if placing.places:
        return "loads at x = " + ", ".join(num(x if abs(x) > 1e-11 else 0) for x in placing.places)
    return (
        "load on " + listing(f"{num(a)} to {num(b)}" for a, b in placing.stretches)
        if placing.stretches
        else "no load"
    )


def products(placing: Placing) -> str:
    """Each load times its ordinate or area."""
    noise = 1e-11 * max(map(abs, placing.weights), default=0)
    return terms(
        (P, f" × {par(y)}") for P, y in zip(placing.sizes, placing.weights) if abs(y) > noise
    )


class Charted(Working):
    """Working whose figure is a structure with a chart under it."""

    def _panels(self) -> list[Panel]:
        raise NotImplementedError

    def figure(self) -> Drawing:
        return Drawing(self._panels())

    def plot(self, ax: Any = None) -> Figure:
        """The figure in matplotlib. One axes takes the chart alone."""
        return Drawing(self._panels()[hasattr(ax, "plot") :]).plot(ax)


class InfluenceLine(Charted):
    """`line(x)` is the effect of a unit downward load at x. It shows itself with its figure."""

    def __init__(self, deck: AnyDeck, effect: str, at: object, side: str = "left") -> None:
        self._deck, self.problem = deck, deck.problem
        self.effect = keyword(effect, deck.effects, "effect")
        if isinstance(deck, ArchDeck) and self.effect == "axial":
            self.effect = "normal"
        self.at: float | str | None = None
        self.name, curve, turning = self._read(at, keyword(side, ("left", "right"), "side"))
        self.unit = self.problem.units.moment if turning else self.problem.units.force
        self._noise = 1e-10 * (deck.stations[-1] - deck.stations[0] if turning else 1)
        flat = max(abs(peak.value) for peak in curve.extremes()) <= self._noise
        self._curve = curve.scaled(0.0) if flat else curve
        super().__init__([self._step()])

    def _read(self, at: object, side: str) -> tuple[str, Piecewise, bool]:
        """The effect's name, its line, and whether it is a moment."""
        deck = self._deck
        if self.effect == "thrust":
            return "the thrust H", deck.thrust(), False
        if self.effect == "reaction":
            supports = ("A", "B") if isinstance(deck, ArchDeck) else deck.problem.supports
            names = {f"{j}.{c}": (j, c) for j in supports for c in ("Fx", "Fy", "M")} | {
                j: (j, "Fy") for j in supports
            }
            if str(at) not in names:
                raise InputError(f"There is an {unknown('support', at, supports)}")
            joint, component = names[str(at)]
            kind = {"Fx": "horizontal reaction", "Fy": "vertical reaction", "M": "fixing moment"}[
                component
            ]
            return f"the {kind} at {joint}", deck.reaction(joint, component), component == "M"
        if self.effect == "axial" and isinstance(deck, Deck):
            self.at = deck.problem.member_named(at).name
            return f"the tension in {self.at}", deck.bar(self.at), False
        first, last = deck.stations[0], deck.stations[-1]
        x = number(at, "at (the section's x)", "length", self.problem.units)
        x = next((s for s in deck.stations if abs(s - x) <= 1e-11 * (last - first)), x)
        if not first <= x <= last:
            raise InputError(f"at = {x:g} is off the structure. Give {first:g} to {last:g}.")
        self.at = x
        shear = "radial shear" if isinstance(deck, ArchDeck) else "shear"
        name = {"moment": "bending moment", "normal": "normal thrust"}.get(self.effect, shear)
        return (
            f"the {name} at x = {num(x)}",
            deck.section(self.effect, x, side),
            self.effect == "moment",
        )

    def __call__(self, x: Any, side: str = "right") -> Any:
        """The ordinate at x, or at each of several. At a jump, `side` places the load."""
        if hasattr(x, "__len__") and not isinstance(x, str):
            return np.array([self(one, side) for one in x])
        value = ordinate(self._curve, number(x, "x"), keyword(side, ("left", "right"), "side"))
        return value if abs(value) > self._noise else 0.0

    def area(self, start: float | None = None, end: float | None = None) -> float:
        """The area under the line: the effect of a unit uniform load there."""
        first, last = self._deck.stations[0], self._deck.stations[-1]
        stretch = (
            first if start is None else number(start, "start"),
            last if end is None else number(end, "end"),
        )
        return Patch(1.0).placed(self._curve, [(min(stretch), max(stretch))]).value

    def _panels(self, title: str = "", placing: Placing | None = None) -> list[Panel]:
        title = title or "Müller-Breslau's shape"
        above = deck_panel(
            self._deck, title, View(), self.at, placing, None if placing else self._curve
        )
        return [
            above,
            line_panel(above, self._deck, f"Influence line for {self.name}", self._curve, placing),
        ]

    def _step(self) -> Step:
        deck, at = self._deck, self.at
        xs = [x for x, _ in deck.names] + ([at] if isinstance(at, float) else [])
        if len(deck.stations) <= 4 and any(any(piece[2:]) for piece in self._curve.pieces):
            xs += [
                a + k * (b - a) / 4
                for a, b in zip(deck.stations, deck.stations[1:])
                for k in (1, 2, 3)
            ]
        rows: list[list[Cell]] = []
        for x in merged(xs):
            left, right = self(x, "left"), self(x, "right")
            jumps = abs(left - right) > 100 * self._noise
            rows += (
                [[f"{num(x)}, just left", left], [f"{num(x)}, just right", right]]
                if jumps
                else [[num(x), right]]
            )
        return Step(
            f"Influence line for {self.name}",
            f"Müller-Breslau: {_RELEASES[self.effect]}. The height through which the load's path "
            "rises is the influence line.",
            Sketch("the structure and its influence line", self._panels),
            Table(["Unit load at x", "Ordinate"], rows),
        )

    def worst(
        self,
        loads: Sequence[float] | None = None,
        spacings: Sequence[float] | None = None,
        *,
        reversible: bool = False,
        w: float | None = None,
        length: float | None = None,
        whole_spans: bool = False,
    ) -> Worst:
        """The greatest and least effect of a train, listed left to right, or of a uniform load.

        A uniform load `w` has a fixed `length`, or covers `whole_spans`, or else lies anywhere.
        """
        load = moving_load(
            loads, spacings, reversible, w, length, self._deck.spans if whole_spans else ()
        )
        return Worst(self, load)


class Worst(Working):
    """`maximum` and `minimum`, where the load stands for each, and the trials that found them.

    `at_maximum` and `at_minimum` list each point load's x, or each loaded (from, to).
    """

    def __init__(self, line: InfluenceLine, load: Train | Patch) -> None:
        trials = load.trials(line._curve)
        low, high = worst_placings(trials)
        self.minimum, self.maximum = low.value, high.value
        self.at_minimum, self.at_maximum = (list(p.places or p.stretches) for p in (low, high))
        distinct = {
            (where(p), num(round(p.value / (max(high.value, -low.value) or 1), 9))): p
            for p in reversed(trials)
            if products(p) != "0"
        }
        ranked = sorted(distinct.values(), key=lambda p: float(f"{p.value:.9g}"))
        shown = (
            ranked
            if len(ranked) <= _MOST_TRIALS
            else ranked[: _MOST_TRIALS // 2] + ranked[-_MOST_TRIALS // 2 :]
        )
        shown.sort(
            key=lambda p: (tuple(p.sizes), round((p.places or p.stretches[0])[0], 9), p.value)
        )
        if isinstance(load, Train):
            text = (
                "The effect is the sum of each load times its ordinate. It can peak only when a "
                "load stands at a corner or jump of the line, or where a curved line makes the "
                "sum level. A load at a jump, or at an end, is tried on each side of it."
            )
            text += " The train is tried facing both ways." * load.reversible
        elif load.length:
            text = (
                "The effect is w times the area under the patch. It can peak only when the "
                "ordinates at the patch's two ends are equal, or when an end meets a jump."
            )
        else:
            text = (
                "The effect is w times the loaded area. Load every "
                f"{'span' if load.spans else 'length'} whose area is positive for the greatest, "
                "and every other one for the least."
            )
        rows: list[list[Cell]] = [[where(p), products(p), p.value] for p in shown]
        blocks: list[Block] = []
        for name, placing in (("Greatest", high), ("Least", low)):
            blocks.append(
                Equation(
                    name, products(placing), value=placing.value, unit=line.unit, why=where(placing)
                )
            )
            if placing.value:
                blocks.append(
                    Sketch(
                        f"the position for the {name.lower()} value",
                        partial(
                            line._panels, f"{name} value: {num(placing.value)} {line.unit}", placing
                        ),
                    )
                )
        trimmed = f"The {len(shown)} most telling of the trials:" * (len(shown) < len(ranked))
        super().__init__(
            [
                Step("Trial positions", text, Table(["Position", "Sum", "Effect"], rows, trimmed)),
                Step(f"Worst values of {line.name}", *blocks),
            ]
        )


def influence_line(
    problem: Frame | Arch,
    effect: str,
    at: float | str | None = None,
    *,
    chord: str | Sequence[str] | None = None,
    side: str = "left",
) -> InfluenceLine:
    """The influence line for an effect. The problem's own loads play no part.

    `effect` is 'reaction' (at a joint), 'moment' or 'shear' (at an x), 'axial' (in a bar, or
    the normal thrust at an x of an arch) or 'thrust'. A truss is loaded through its 'bottom' or
    'top' `chord`, or through a list of joints. A section at a support is on the given `side`.

    >>> import asa_core as asa
    >>> line = asa.influence_line(asa.beam(8), "shear", at=2)
    >>> round(line.worst(loads=[1, 4, 6], spacings=[1, 3]).maximum, 6)
    5.125
    """
    return InfluenceLine(deck_of(problem, chord), effect, at, side)
