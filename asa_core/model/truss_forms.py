"""The named bridge trusses.

Joints are numbered by panel point from the left: L on the lower chord, U on the upper, and M
where a diagonal is divided. Every form is determinate but the double Warren and the Whipple.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from asa_core import limits
from asa_core.errors import InputError
from asa_core.model.draft import Draft, length
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, Size, point
from asa_core.model.quantities import number
from asa_core.model.read_loads import load_tables

FORMS = (
    *("pratt", "howe", "warren", "warren-verticals", "double-warren", "whipple"),
    *("baltimore", "parker", "pennsylvania", "lenticular"),
)
_TITLES = {"warren-verticals": "Warren (with verticals)", "double-warren": "Double Warren"}
Rational = Fraction | int
Layout = tuple[dict[str, tuple[Rational, Rational]], list[tuple[str, str]]]
"""Joints, with x in panels and y in rises, and the bars between them."""


def truss(
    form: str,
    span: Size,
    rise: Size,
    panels: int = 8,
    *,
    load: Size = 0,
    EA: Size | None = None,
    loads: Sequence[LoadTable] = (),
    **keys: Any,
) -> Frame:
    """A bridge truss on a pin and a roller, with joints L0, L1, … below and U1, U2, … above.

    Parameters
    ----------
    form : str
        "pratt", "howe", "warren", "warren-verticals", "double-warren", "whipple", "baltimore",
        "parker", "pennsylvania" or "lenticular".
    span, rise : float or str
        Its length, and its greatest depth.
    panels : int
        How many equal panels the lower chord has.
    load : float or str
        A downward force at each inner joint of the lower chord.
    EA : float or str, optional
        That of every bar, 1 by default.
    loads : list
        Any other loads.
    **keys
        `title`, `units` and `symbols`; `E` and `A` in place of `EA`.

    Examples
    --------
    >>> truss("pratt", span=24, rise=4, panels=6, load=10)
    <truss 'Pratt truss': 12 joints, 21 members, 5 loads>
    """
    draft = Draft(truss, keys)
    form = keyword(form, FORMS, "truss form")
    n = limits.whole_number("panels", panels, limits.MEMBERS // 5, least=2)
    width = length(span, "span", draft.units)
    height = length(rise, "rise", draft.units)
    if form == "warren":
        joints, bars = _warren(n)
    elif form in ("baltimore", "pennsylvania"):
        joints, bars = _subdivided(form, n)
    else:
        joints, bars = _posted(form, n)

    def share(part: Rational, size: float) -> float:
        return draft.derived("{0}*{1}/{2}", part.numerator, size, part.denominator)

    P = number(load, "load", "force", draft.units)
    deck = [point(P, f"L{i}") for i in range(1, n)] if P else []
    return draft.frame(
        {name: (share(Fraction(x, n), width), share(y, height)) for name, (x, y) in joints.items()},
        bars,
        [("L0", "pin"), (f"L{n}", "roller")],
        {"EA": EA},
        kind="truss",
        title=f"{_TITLES.get(form, form.title())} truss",
        loads=deck + load_tables(loads),
    )


def _lower_chord(n: int) -> Layout:
    joints: dict[str, tuple[Rational, Rational]] = {f"L{i}": (i, 0) for i in range(n + 1)}
    return joints, list(pairwise(joints))


def _warren(n: int) -> Layout:
    joints, bars = _lower_chord(n)
    upper = {f"U{i}": (i - Fraction(1, 2), 1) for i in range(1, n + 1)}
    bars += pairwise(upper)
    for i in range(1, n + 1):
        bars += [(f"L{i - 1}", f"U{i}"), (f"U{i}", f"L{i}")]
    return joints | upper, bars


def _posted(form: str, n: int, step: int = 1) -> Layout:
    """The forms with an upper joint over every `step`-th lower one."""
    joints, bars = _lower_chord(n)
    posts = range(step, n, step)
    highest = max(i * (n - i) for i in posts)
    for i in posts:
        arc = Fraction(i * (n - i), highest)
        if form == "lenticular":
            joints[f"U{i}"] = (i, arc / 2)
            joints[f"L{i}"] = (i, -arc / 2)
        elif form in ("parker", "pennsylvania"):
            joints[f"U{i}"] = (i, (2 + 3 * arc) / 5)
        else:
            joints[f"U{i}"] = (i, 1)
    bars += pairwise(["L0", *(f"U{i}" for i in posts), f"L{n}"])
    hung = {posts[0], posts[-1]} if form == "double-warren" else posts
    bars += [(f"U{i}", f"L{i}") for i in sorted(hung)]
    if form == "whipple":
        return joints, bars + _whipple_diagonals(n)
    for i in posts[:-1]:
        falling = (f"U{i}", f"L{i + step}")
        rising = (f"L{i}", f"U{i + step}")
        in_left_half = 2 * i + step <= n
        if form == "double-warren":
            bars += [falling, rising]
        elif form == "warren-verticals":
            bars.append(falling if i % 2 else rising)
        elif form == "howe":
            bars.append(rising if in_left_half else falling)
        else:
            bars.append(falling if in_left_half else rising)
    return joints, bars


def _whipple_diagonals(n: int) -> list[tuple[str, str]]:
    if n < 6 or n % 2:
        raise InputError(f"A Whipple truss needs an even number of panels, 6 or more, not {n}.")
    left = [(1, 2), *((i, i + 2) for i in range(1, n // 2))]
    return [(f"U{a}", f"L{b}") for i, j in left for a, b in ((i, j), (n - i, n - j))]


def _subdivided(form: str, n: int) -> Layout:
    """A Pratt or Parker truss whose every diagonal is halved by a hanger and a short strut."""
    if n < 4 or n % 2:
        raise InputError(
            f"A {form.title()} truss needs an even number of panels, 4 or more, not {n}."
        )
    joints, whole = _posted(form, n, step=2)
    bars = []
    for a, b in whole:
        xa, ya = joints[a]
        xb, yb = joints[b]
        is_chord = a[0] == b[0]
        if is_chord or xa == xb:
            bars.append((a, b))
            continue
        i = round(xa) + 1
        joints[f"M{i}"] = (i, Fraction(ya + yb, 2))
        under_top = f"L{i - 1}" if a[0] == "U" else f"L{i + 1}"
        bars += [(a, f"M{i}"), (f"M{i}", b), (f"M{i}", f"L{i}"), (f"M{i}", under_top)]
    return joints, bars
