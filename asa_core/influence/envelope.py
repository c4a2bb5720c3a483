"""Envelopes of moment and shear, and the absolute maximum moment."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, RED
from asa_core.drawing.view import View
from asa_core.influence.deck import Deck
from asa_core.influence.line import Charted, deck_of, products, where
from asa_core.influence.moving import Patch, Placing, Train, moving_load, worst_placings
from asa_core.influence.pictures import AnyDeck, add_curve, chart_under, deck_panel
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.piecewise import Peak, Piecewise, merged
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.model.quantities import number
from asa_core.notation import num, par, terms
from asa_core.working.steps import Block, Equation, Sketch, Step, Table

_SECTIONS = 20


class _Extreme(NamedTuple):
    x: float
    value: float
    placing: Placing
    dead: float


class Envelope(Charted):
    """The greatest (`upper`) and least (`lower`) value at each section `x`.

    `maximum` and `minimum` are the absolute extremes, which occur at `x_maximum` and `x_minimum`.
    """

    def __init__(self, deck: AnyDeck, effect: str, load: Train | Patch, dead: float) -> None:
        self._deck, self._load, self._dead, self.effect = deck, load, dead, effect
        units = deck.problem.units
        self.unit = units.moment if effect == "moment" else units.force
        sections = [
            (x, "right" if x == a else "left")
            for a, b in pairwise(deck.stations)
            for x in np.linspace(a, b, _SECTIONS * (1 + (len(deck.stations) == 2)) + 1).tolist()
        ]
        pairs = [self._at(*section) for section in sections]
        self.x = np.array([x for x, _ in sections])
        self.lower, self.upper = cleaned(np.array([[e.value for e in pair] for pair in pairs])).T
        self._low, self._high = (self._absolute([pair[i] for pair in pairs], i) for i in (0, 1))
        self.minimum, self.x_minimum = self._low.value, self._low.x
        self.maximum, self.x_maximum = self._high.value, self._high.x
        super().__init__([self._envelope_step(), self._extremes_step()])

    def _line(self, x: float, side: str = "left") -> tuple[Piecewise, float]:
        """The influence line at a section, and the dead load's effect there."""
        line = self._deck.section(self.effect, x, side)
        return line, self._dead * line.integral()(line.breaks[-1]) if self._dead else 0.0

    def _at(self, x: float, side: str = "left") -> list[_Extreme]:
        line, dead = self._line(x, side)
        return [
            _Extreme(x, p.value + dead, p, dead) for p in worst_placings(self._load.trials(line))
        ]

    def _under_loads(self, train: Train) -> Iterator[_Extreme]:
        """The moment under each load is a quartic in the train's position, between the breaks."""
        stations = self._deck.stations

        def under(offset: float, x: float) -> _Extreme:
            line, dead = self._line(x)
            placing = train.placed(line, x - offset)
            return _Extreme(x, placing.value + dead, placing, dead)

        for offset in train.offsets:
            meetings = (s + offset - d for s in stations for d in train.offsets)
            breaks = merged([*stations, *(x for x in meetings if stations[0] < x < stations[-1])])
            curve = Piecewise.fit(np.vectorize(lambda x, d=offset: under(d, x).value), breaks, 4)
            for peak in curve.extremes():
                yield under(offset, peak.x)

    def _absolute(self, sampled: list[_Extreme], upper: int) -> _Extreme:
        sign, found = 1 if upper else -1, list(sampled)
        exact = isinstance(self._load, Train) and isinstance(self._deck, Deck) and not self._dead
        if exact and self.effect == "moment" and isinstance(self._load, Train):
            found += [
                extreme for train in self._load.orders() for extreme in self._under_loads(train)
            ]
        elif not exact:
            found += self._refined(sampled, upper)
        noise = 1e-10 * max(np.abs(self.lower).max(), np.abs(self.upper).max())
        best = max(sign * extreme.value for extreme in found)
        extreme = min(
            (e for e in found if sign * e.value >= best - noise), key=lambda e: round(e.x, 6)
        )
        return extreme if abs(best) > noise else _Extreme(extreme.x, 0.0, Placing(0.0), 0.0)

    def _refined(self, sampled: list[_Extreme], upper: int) -> Iterator[_Extreme]:
        """Climb to the top of each hump of the envelope. Every point of it is itself exact."""
        from scipy.optimize import minimize_scalar

        sign, padded = 1 if upper else -1, [sampled[0], *sampled, sampled[-1]]
        for before, here, after in zip(padded, sampled, padded[2:]):
            rises = [sign * (here.value - other.value) for other in (before, after)]
            if (
                min(rises) >= 0
                and max(rises) > 1e-9 * abs(here.value)
                and before.x < here.x < after.x
            ):
                options = {"xatol": 1e-9 * (after.x - before.x)}
                top = minimize_scalar(
                    lambda x: -sign * self._at(x)[upper].value,
                    bounds=(before.x, after.x),
                    options=options,
                )
                yield self._at(float(top.x))[upper]

    def _panels(self) -> list[Panel]:
        worst = self._high if self.maximum >= -self.minimum * (1 - 1e-9) else self._low
        above = deck_panel(
            self._deck, "The load where it does most", View(), worst.x, worst.placing
        )
        title = f"Envelope of {self.effect} ({self.unit})" + ", sagging below" * (
            self.effect == "moment"
        )
        chart = chart_under(
            above,
            self._deck,
            title,
            (self.minimum, self.maximum),
            -1 if self.effect == "moment" else 1,
            260,
        )
        for values, extreme, colour in (
            (self.upper, self._high, BLUE),
            (self.lower, self._low, RED),
        ):
            points = list(map(Peak, self.x.tolist(), values.tolist()))
            if all(abs(point.x - extreme.x) > 1e-9 for point in points):
                points.insert(
                    int(np.searchsorted(self.x, extreme.x)), Peak(extreme.x, extreme.value)
                )
            outward = [
                p
                if p.value * extreme.value > 0 and abs(p.value) > 0.5 * abs(extreme.value)
                else Peak(p.x, 0.0)
                for p in points
            ]
            tops = [
                p
                if abs(p.value) >= max(abs(q.value) for q in outward[max(i - 3, 0) : i + 4])
                else Peak(p.x, 0.0)
                for i, p in enumerate(outward)
            ]
            add_curve(chart, points, tops, colour)
        return [above, chart]

    def _envelope_step(self) -> Step:
        per_span = len(self.x) // (len(self._deck.stations) - 1)
        every = (per_span - 1) // (8 if len(self._deck.stations) == 2 else 4)
        picked = (
            row
            for i, row in enumerate(zip(self.x, self.upper, self.lower))
            if i % per_span % every == 0
        )
        rows = list({tuple(map(num, row)): row for row in picked}.values())
        return Step(
            f"Envelope of {self.effect}",
            "At each section, the load is put in its worst position on that section's own "
            "influence line.",
            Sketch("the envelope", self._panels),
            Table(["x", "Greatest", "Least"], rows, f"In {self.unit}:"),
        )

    def _extremes_step(self) -> Step:
        blocks: list[Block | str] = list(self._bisection_rule())
        for name, extreme in (("Greatest", self._high), ("Least", self._low)):
            numbers = products(extreme.placing) + f" + {par(extreme.dead)}" * bool(extreme.dead)
            why = (
                f"at x = {num(extreme.x)}, with {where(extreme.placing)}"
                + ", and the dead load" * bool(extreme.dead)
            )
            blocks.append(
                Equation(
                    name,
                    numbers,
                    value=extreme.value,
                    unit=self.unit,
                    why=why if extreme.value else "",
                )
            )
        return Step("Absolute extremes", *blocks)

    def _bisection_rule(self) -> Iterator[Block | str]:
        """The hand rule for a simple span, where it is what gave the answer."""
        first, last = self._deck.stations[0], self._deck.stations[-1]
        on = [
            (P, x)
            for P, x in zip(self._high.placing.sizes, self._high.placing.places)
            if first < x < last
        ]
        weight, x = sum(P for P, _ in on), self.x_maximum
        if self.effect != "moment" or len(on) < 2 or not weight:
            return
        arms = [(P, at - x if abs(at - x) > 1e-9 else 0.0) for P, at in on]
        apart = sum(P * arm for P, arm in arms) / weight
        if (
            abs(x + apart / 2 - (first + last) / 2) < 1e-7 * (last - first)
            and len(self._deck.stations) == 2
        ):
            yield (
                "The greatest moment is under a load, when mid-span lies halfway between that "
                "load and the resultant of the loads on the span."
            )
            yield Equation(
                "d",
                f"⟦{terms((P, f' × {par(arm)}') for P, arm in arms if arm)}¦{num(weight)}⟧",
                value=apart,
                why="from that load to the resultant",
            )
            yield Equation(
                "x", "x‹middle› − d/2", f"{num((first + last) / 2)} − {par(apart)}/2", value=x
            )


def envelope(
    problem: Frame | Arch,
    effect: str = "moment",
    *,
    loads: Sequence[float] | None = None,
    spacings: Sequence[float] | None = None,
    reversible: bool = False,
    w: float | None = None,
    length: float | None = None,
    whole_spans: bool = False,
    dead: float = 0.0,
) -> Envelope:
    """The 'moment' or 'shear' envelope for a moving load, given as to `InfluenceLine.worst`.

    `dead` is a uniform load that is always there. With `w` and `whole_spans`, this is pattern
    loading. The problem's own loads play no part.
    """
    deck = deck_of(problem, None)
    load = moving_load(loads, spacings, reversible, w, length, deck.spans if whole_spans else ())
    return Envelope(
        deck, keyword(effect, ("moment", "shear"), "effect"), load, number(dead, "dead")
    )
