"""The working of an arch's greatest moments, and of the lesser peaks that they are set against."""

import math
from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.arches.geometry import X, Y
from asa_core.explain.arches.integrals import MOST_PORTIONS, extent, in_variable
from asa_core.explain.trials import trial_blocks
from asa_core.lines.calculus import expanded
from asa_core.lines.names import BENDING
from asa_core.lines.sheet import Line
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.arches.curves import Arc
from asa_core.methods.arches.integrals import Stretch
from asa_core.methods.arches.peaks import THRUST_SLOPE, ArchPeak
from asa_core.notation import num
from asa_core.working.steps import Block, Equation, Step
from asa_core.working.writer import Writer


def _gradient(solved: ArchAnalysis) -> str:
    return "V − H‹x› tan θ" if solved.statics.sideways else "V − H tan θ"


def _slope(write: Writer, solved: ArchAnalysis, peak: ArchPeak) -> str:
    """dM/dx, with its numbers put in."""
    if peak.series is not None:
        return write.series(peak.series.derivative())
    V, H = map(write.numbers, solved.statics.forces(solved.support, X, peak.place.t))
    return f"{V} − {H if H[0].isdigit() and ' ' not in H else f'({H})'} tan θ"


def _follows_its_like(solved: ArchAnalysis, peak: ArchPeak) -> bool:
    """Whether an earlier peak lies in the same portion, and so has given its equations."""
    peaks = [*solved.sections.peaks.greatest, *solved.sections.peaks.others]
    earlier = (one.stretch for one in peaks[: peaks.index(peak)] if one.stretch)
    stretch = peak.stretch
    return stretch is not None and any(one.left.t == stretch.left.t for one in earlier)


def _trials(write: Writer, solved: ArchAnalysis, peak: ArchPeak, root: Line) -> Iterator[Block]:
    parts = {}
    if peak.stretch and isinstance(arc := peak.stretch.piece, Arc):
        V, _ = solved.statics.forces(solved.support, X, peak.place.t)
        parts = {"V": V, "tan θ": arc.tangent_at(X)}
        if not _follows_its_like(solved, peak):
            yield write.function("tan θ", parts["tan θ"], why="the rib's slope")
    yield from trial_blocks(write, root, _gradient(solved), "where dM/dx = 0", parts)


def side_of_couple(solved: ArchAnalysis, peak: ArchPeak) -> str:
    """M has two values at a couple."""
    t = peak.place.t
    for action in solved.statics.actions:
        if action.couple and not peak.stretch and math.isclose(action.place.t, t, abs_tol=1e-9):
            return f", just {'right' if action.place.t < t else 'left'} of the couple"
    return ""


def _opening(write: Writer, solved: ArchAnalysis, peak: ArchPeak, greatest: bool) -> str:
    subject = f"The greatest {sense_of(peak)} moment"
    if peak.stretch:
        portion = f"the portion with {extent(write, peak.stretch)}"
        return f"{subject} lies in {portion}." if greatest else f"In {portion}:"
    x = write.number(peak.place.x) + side_of_couple(solved, peak)
    if greatest:
        return f"{subject} is {peak.place.words}, where x = {x}."
    return f"A{peak.place.words[1:]}, x = {x}:"


def sense_of(peak: ArchPeak) -> str:
    return "sagging" if peak.moment.value > 0 else "hogging"


def _stationary(write: Writer, solved: ArchAnalysis, peak: ArchPeak) -> Iterator[Block]:
    """M in the peak's portion, and the equation for where it is level."""
    moment = solved.statics.moment(solved.support, X, Y, peak.place.t)
    forms = []
    if peak.stretch and peak.series is not None:
        forms = in_variable(peak.stretch, solved.support, peak.series)
    yield write.function("M", moment, *forms)
    if peak.series is None:
        why = "V and H‹x› are the net forces on the left" if solved.statics.sideways else ""
        yield Equation("⟦dM¦dx⟧", _gradient(solved), _slope(write, solved, peak), "0", why=why)
    else:
        yield Equation(f"⟦dM¦d{peak.series.variable.symbol}⟧", _slope(write, solved, peak), "0")


def _worked(write: Writer, solved: ArchAnalysis, peak: ArchPeak) -> Iterator[Block | str]:
    """Only the greatest have their formulas."""
    greatest = peak in solved.sections.peaks.greatest
    opening = _opening(write, solved, peak, greatest)
    if _follows_its_like(solved, peak):
        yield f"{opening[:-1]}, at another root of the same dM/dx = 0:"
    elif peak.stretch:
        yield opening
        yield from _stationary(write, solved, peak)
    else:
        yield opening
        if isinstance(y := peak.place.y, Line) and y.kind != "given":
            yield write.equation(y, formula=greatest)
    for line in (one for one in peak.located if isinstance(one, Line)):
        if line.kind == "numerical":
            yield from _trials(write.in_decimals, solved, peak, line)
        elif line.name.quantity is THRUST_SLOPE:
            yield write.equation(line, "the same, so that x is right", formula=False)
        else:
            yield write.equation(line, formula=greatest and peak.series is None)
    yield write.equation(peak.moment, sense_of(peak) if greatest else "", formula=False)


def tied_places(solved: ArchAnalysis, peak: ArchPeak) -> list[str]:
    """Each x at which a greatest moment is reached, if there are several."""
    others = solved.sections.peaks.others
    ties = [one for one in others if num(one.moment.value) == num(peak.moment.value)]
    return list(map(num, sorted(one.place.x.value for one in (peak, *ties)))) if ties else []


def _lesser(write: Writer, solved: ArchAnalysis) -> Iterator[Block | str]:
    peaks = solved.sections.peaks
    if peaks.others:
        yield "Other places where M could peak are worked likewise, and none beats those."
    for peak in peaks.others:
        yield from _worked(write, solved, peak)
    if count := len(peaks.unworked):
        size = f"{num(peaks.unworked[0], 3)} {write.numerals.unit(BENDING)}"
        more = "one more peak, of" if count == 1 else f"{count} more peaks, the largest of"
        yield f"The diagram has {more} about {size}. That is no rival, and is not worked."
    for peak in peaks.greatest:
        if places := tied_places(solved, peak):
            yield f"{peak.moment.name.symbol} is reached at each of x = {listing(places)}."


def _no_bending(write: Writer, solved: ArchAnalysis) -> Iterator[Block | str]:
    yield "Write M from the forces on the left, and put y in."
    statics = solved.statics
    portions = solved.curve.between(statics.places, solved.curve.A, solved.curve.B)
    for ends in portions[:MOST_PORTIONS]:
        stretch = Stretch(statics, *ends)
        variable = stretch.piece.variable
        moment = statics.moment(solved.support, X, Y, stretch.t)
        y = expanded(stretch.level, variable)
        whole = statics.moment(solved.support, stretch.x, y, stretch.t)
        why = extent(write, stretch)
        yield write.function("M", moment, whole, expanded(whole, variable), why=why)
    if len(portions) > MOST_PORTIONS:
        yield "The other portions give the same."
    yield (
        "So M = 0 everywhere. The thrust line lies along the rib, and the arch carries this load "
        "by thrust alone."
    )


def peaks_step(write: Writer, solved: ArchAnalysis) -> Step | None:
    peaks = solved.sections.peaks.greatest
    if not peaks:
        return Step("Greatest moments", *_no_bending(write, solved)) if solved.response.H else None
    blocks: list[Block | str] = []
    for peak in peaks:
        blocks += _worked(write.suited_to([*peak.located, peak.moment]), solved, peak)
    return Step(
        "Greatest moments",
        "M is greatest where its derivative is zero, or else under a point load or a couple, "
        "at a corner or at a springing.",
        *blocks,
        *_lesser(write.in_decimals, solved),
    )
