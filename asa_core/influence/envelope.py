"""Envelopes of moment and shear, as the user holds them."""

from collections.abc import Sequence

from asa_core.drawing.panel import Panel
from asa_core.errors import InputError
from asa_core.influence import explain, pictures
from asa_core.influence.line import Charted
from asa_core.influence.request import deck_of, read_moving_load
from asa_core.influence.sweep import Sweep
from asa_core.limits import QUIET_SECONDS
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.model.load_builders import Size
from asa_core.model.quantities import number
from asa_core.working.advice import with_advice


class Envelope(Charted):
    """The worst that a moving load does at every section. Make it with `asa.envelope`.

    Attributes
    ----------
    x, upper, lower : numpy.ndarray
        The sections, and the greatest and least value at each. A joint has one on each side.
    maximum, minimum : float
        The absolute extremes, which may lie between the sections.
    x_maximum, x_minimum : float
        Where they occur. Of equal extremes, the leftmost.
    effect, unit : str
    """

    def __init__(self, sweep: Sweep, has_own_loads: bool) -> None:
        self._sweep = sweep
        units = sweep.deck.problem.units
        self.effect = sweep.effect
        self.unit = units.moment if sweep.effect == "moment" else units.force
        self.x = sweep.x.ravel()
        self.upper = sweep.upper.ravel()
        self.lower = sweep.lower.ravel()
        self.maximum = sweep.greatest.value
        self.minimum = sweep.least.value
        self.x_maximum = sweep.greatest.x
        self.x_minimum = sweep.least.x
        steps = explain.envelope_steps(sweep, self.unit, has_own_loads)
        super().__init__(with_advice(sweep.deck.problem, steps))

    def _panels(self) -> list[Panel]:
        return pictures.envelope(self._sweep, self.unit)


def envelope(
    problem: Frame | Arch,
    effect: str = "moment",
    loads: Sequence[Size] | Size | None = None,
    spacings: Sequence[Size] | Size | None = None,
    *,
    reversible: bool = False,
    w: Size | None = None,
    length: Size | None = None,
    whole_spans: bool = False,
    dead: Size = 0.0,
) -> Envelope:
    """The greatest and least moment or shear at every section, under a moving load.

    The problem's own loads are left out.

    Parameters
    ----------
    problem : Frame or Arch
        A beam, an arch, or a frame, which is loaded along its top.
    effect : {"moment", "shear"}
    loads, spacings, reversible
        A train: its point loads from left to right, the distances between them, and whether it
        may face either way.
    w, length, whole_spans
        A uniform load, alone or with the train. It lies wherever it is worst, or is one patch of
        the given length, or covers only whole spans.
    dead : float, default 0
        A uniform load that is always on the whole length.

    Returns
    -------
    Envelope
        It has `x`, `upper`, `lower`, `maximum` and `minimum`, and shows its figure and working.

    Examples
    --------
    >>> import asa_core as asa
    >>> wheels = asa.envelope(asa.beam(12), "moment", loads=[60, 40], spacings=[3])
    >>> round(wheels.maximum, 6), round(wheels.x_maximum, 6)
    (243.0, 5.4)
    """
    from tqdm import tqdm

    if not isinstance(effect, str):
        raise InputError(
            "The second argument is the effect, 'moment' or 'shear'. Name the load, as in "
            "asa.envelope(problem, 'moment', loads=[60, 40], spacings=[3])."
        )
    effect = keyword(effect, ("moment", "shear"), "effect")
    deck = deck_of(problem)
    load = read_moving_load(deck, loads, spacings, reversible, w, length, whole_spans)
    dead = number(dead, "dead", "force per length", problem.units)
    bar = tqdm(desc="Envelope", unit=" sections", delay=QUIET_SECONDS, mininterval=1, miniters=1)
    with bar:

        def show(done: int, needed: int) -> None:
            bar.total = needed
            bar.update(done - bar.n)

        return Envelope(Sweep(deck, effect, load, dead, show), bool(problem.loads))
