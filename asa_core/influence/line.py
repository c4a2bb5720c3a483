"""An influence line, and the worst position of a load on it, as the user holds them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from asa_core.arguments import checked_call
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.panel import Panel
from asa_core.influence import explain, pictures
from asa_core.influence.deck import Deck
from asa_core.influence.moving import MovingLoad
from asa_core.influence.request import (
    SIDES,
    Effect,
    deck_of,
    is_single,
    read_effect,
    read_moving_load,
    read_place,
)
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.model.load_builders import Size
from asa_core.working.advice import with_advice
from asa_core.working.working import Working

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Charted(Working):
    """Working whose figure is a structure with a chart under it."""

    def _panels(self) -> list[Panel]:
        raise NotImplementedError

    @checked_call
    def figure(self) -> Drawing:
        """The structure with the chart under it, without the working.

        Returns
        -------
        Drawing
            It shows itself in a notebook, and ``.save("name.png")`` writes it.

        Examples
        --------
        >>> import asa_core as asa
        >>> asa.influence_line(asa.beam(8), "reaction", "A").figure()
        [Figure: Müller-Breslau's shape; Influence line for the vertical reaction at A]
        """
        return Drawing(self._panels())

    @checked_call
    def plot(self, ax: Any = None) -> Figure:
        """Paint the figure with matplotlib.

        Parameters
        ----------
        ax : Axes or list of two Axes, optional
            One takes the chart alone. Two take the structure and the chart.

        Returns
        -------
        matplotlib.figure.Figure

        Examples
        --------
        >>> import asa_core as asa
        >>> len(asa.influence_line(asa.beam(8), "moment", 2).plot().axes)
        2
        """
        panels = self._panels()
        return Drawing(panels[1:] if hasattr(ax, "plot") else panels).plot(ax)


class InfluenceLine(Charted):
    """One effect of a unit downward load, wherever it stands. Make it with `asa.influence_line`.

    ``line(x)`` is an ordinate, ``line.area()`` an area, and ``line.worst(…)`` the worst that a
    moving load does. As the value of a cell, it shows its figure and its ordinates.

    Attributes
    ----------
    name, unit : str
        The effect in words, and its unit under real loads.
    problem, effect, at
        What was asked for.
    """

    def __init__(self, deck: Deck, effect: Effect) -> None:
        self._deck = deck
        self._effect = effect
        self.problem = deck.problem
        self.effect = effect.kind
        self.at = pictures.marked_place(effect)
        self.name = explain.effect_name(deck, effect)
        self.unit = deck.problem.units.moment if effect.is_moment else deck.problem.units.force
        super().__init__(with_advice(deck.problem, [explain.line_step(deck, effect)]))

    def _panels(self) -> list[Panel]:
        return pictures.line(self._deck, self._effect, self.name)

    @checked_call
    def __call__(self, x: Any, side: str = "right") -> Any:
        """The ordinate under a unit downward load at x. It is zero off the structure.

        Parameters
        ----------
        x : float, str or array
            One place or several. A place may have a unit, or be a joint's name.
        side : {"right", "left"}
            The side of a jump on which the load stands.

        Returns
        -------
        float or numpy.ndarray

        Examples
        --------
        >>> import asa_core as asa
        >>> line = asa.influence_line(asa.beam(8), "shear", at=2)
        >>> line(2, "left"), line([2, "600 cm"])
        (-0.25, array([0.75, 0.25]))
        """
        side = keyword(side, SIDES, "side")
        if isinstance(x, np.ndarray):
            x = x.tolist()
        given = np.array([x] if is_single(x) else list(x), object)
        places = np.array([read_place(self._deck, one, "x") for one in given.flat])
        ordinates = self._effect.line.at(places, side).reshape(given.shape)
        return ordinates.item() if is_single(x) else ordinates

    @checked_call
    def area(self, start: Size | None = None, end: Size | None = None) -> float:
        """The area under the line, which is the effect of a uniform load of 1 there.

        Parameters
        ----------
        start, end : float or str, optional
            The x at which the load starts and ends. By default, the structure's own ends.

        Returns
        -------
        float

        Examples
        --------
        >>> import asa_core as asa
        >>> line = asa.influence_line(asa.beam(8), "moment", at=4)
        >>> line.area(), line.area(0, 2)
        (8.0, 1.0)
        """
        line = self._effect.line
        one_end = line.first if start is None else read_place(self._deck, start, "start")
        other_end = line.last if end is None else read_place(self._deck, end, "end")
        return line.areas(np.sort([[one_end, other_end]])).item()

    @checked_call
    def worst(
        self,
        loads: Sequence[Size] | Size | None = None,
        spacings: Sequence[Size] | Size | None = None,
        **options: Any,
    ) -> Worst:
        """The greatest and least effect of a train, a uniform load, or both together.

        The load may stand partly or wholly off the structure.

        Parameters
        ----------
        loads : list of float, optional
            A train of downward point loads, from left to right.
        spacings : list of float, optional
            The distance from each load to the next. One number stands for them all.
        reversible : bool, default False
            Also try the train facing the other way.
        w : float, optional
            A uniform load, which lies on whichever lengths make it worst. With a train, each
            takes its own worst position and their effects add.
        length : float, optional
            Make `w` one patch of this length.
        whole_spans : bool, default False
            Put `w` only on whole spans: pattern loading.

        Returns
        -------
        Worst
            It has `maximum` and `minimum`, and shows the trials that found them.

        Examples
        --------
        >>> import asa_core as asa
        >>> line = asa.influence_line(asa.beam([20, 20]), "moment", at=8)
        >>> worst = line.worst(loads=[100, 100], spacings=[1.2], w=9)
        >>> round(worst.maximum, 3), worst.at_maximum, worst.stretches_at_maximum
        (1114.267, [8.0, 9.2], [(0.0, 20.0)])
        """
        return Worst(self, read_moving_load(self._deck, loads, spacings, **options))


class Worst(Working):
    """The worst that a moving load does to one effect, with the trials that found it.

    Attributes
    ----------
    maximum, minimum : float
    at_maximum, at_minimum : list
        Each point load's x or, with no train, each loaded (from, to).
    stretches_at_maximum, stretches_at_minimum : list of (float, float)
        Where the uniform load lies.
    """

    def __init__(self, line: InfluenceLine, load: MovingLoad) -> None:
        trials = load.trials(line._effect.line)
        self.maximum = trials.greatest.value
        self.minimum = trials.least.value
        self.stretches_at_maximum = list(trials.greatest.stretches)
        self.stretches_at_minimum = list(trials.least.stretches)
        self.at_maximum = list(trials.greatest.places if load.trains else trials.greatest.stretches)
        self.at_minimum = list(trials.least.places if load.trains else trials.least.stretches)
        steps = explain.worst_steps(line._deck, line._effect, line.unit, load, trials)
        super().__init__(with_advice(line._deck.problem, steps))


def influence_line(
    problem: Frame | Arch,
    effect: str = "moment",
    at: Size | None = None,
    *,
    chord: str | Sequence[str] | None = None,
    side: str = "left",
) -> InfluenceLine:
    """The exact influence line for one effect. The problem's own loads play no part.

    Parameters
    ----------
    problem : Frame or Arch
        A beam, frame, truss or arch.
    effect : {"moment", "shear", "reaction", "axial", "thrust"}
        In an arch, "shear" is the radial shear and "axial" the normal thrust.
    at : float or str
        The section's x. For a reaction it is the support, as "B", "B.Fx" or "B.M", and for the
        axial force in a member it is the member's name. A thrust needs none.
    chord : {"bottom", "top"} or list of str, optional
        The joints that the load passes. By default, a truss's bottom and a frame's top.
    side : {"left", "right"}
        The side of a support or joint on which a section there lies.

    Returns
    -------
    InfluenceLine
        ``line(x)`` is an ordinate, and ``line.worst(…)`` places a moving load.

    Examples
    --------
    >>> import asa_core as asa
    >>> line = asa.influence_line(asa.beam(8), "shear", at=2)
    >>> line(4)
    0.5
    >>> line.worst(loads=[1, 4, 6], spacings=[1, 3]).maximum
    5.125
    """
    deck = deck_of(problem, chord)
    return InfluenceLine(deck, read_effect(deck, effect, at, side))
