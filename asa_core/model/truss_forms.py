"""The named bridge trusses.

Joints are numbered by panel point from the left: L on the lower chord, U on the upper, and M
where a diagonal is divided. Every form is determinate but the double Warren and the Whipple.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, cast

from asa_core import limits
from asa_core.errors import InputError
from asa_core.model.builders import length
from asa_core.model.fields import keyword, read_list
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, point
from asa_core.model.loads import Vector
from asa_core.model.reader import from_dict

FORMS = (
    *("pratt", "howe", "warren", "warren-verticals", "double-warren", "whipple"),
    *("baltimore", "parker", "pennsylvania", "lenticular"),
)
Layout = tuple[dict[str, Vector], list[tuple[str, str]]]
"""Joints, with x in panels and y in rises, and the bars between them."""


def truss(
    form: str,
    span: float,
    rise: float,
    panels: int = 8,
    *,
    load: float = 0,
    EA: float = 1,
    loads: Sequence[LoadTable] = (),
    **keys: Any,
) -> Frame:
    """A bridge truss on a pin and a roller, with `load` at each inner joint of the lower chord.

    >>> truss("pratt", span=24, rise=4, panels=6, load=10)
    <truss 'Pratt truss': 12 joints, 21 members, 5 loads>
    """
    form = keyword(form, FORMS, "truss form")
    n = limits.whole_number("panels", panels, limits.MEMBERS // 5, least=2)
    width, rise = length(span, "span") / n, length(rise, "rise")
    if form == "warren":
        joints, bars = _warren(n)
    elif form in ("baltimore", "pennsylvania"):
        joints, bars = _subdivided(form, n)
    else:
        joints, bars = _posted(form, n)
    deck = [point(load, f"L{i}") for i in range(1, n)] if load else []
    data = {
        "title": f"{form.replace('-verticals', ' (with verticals)').replace('-w', ' W')} truss",
        "kind": "truss",
        "joints": {name: (x * width, y * rise) for name, (x, y) in joints.items()},
        "members": {a + b: {"EA": EA} for a, b in bars},
        "supports": {"L0": "pin", f"L{n}": "roller"},
        "loads": [*deck, *read_list(loads, "loads")],
    }
    data["title"] = form[0].upper() + str(data["title"])[1:]
    return cast(Frame, from_dict(data | keys))


def _lower_chord(n: int) -> Layout:
    joints = {f"L{i}": (float(i), 0.0) for i in range(n + 1)}
    return joints, list(pairwise(joints))


def _warren(n: int) -> Layout:
    joints, bars = _lower_chord(n)
    upper = {f"U{i}": (i - 0.5, 1.0) for i in range(1, n + 1)}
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
        arc = i * (n - i) / highest
        joints[f"U{i}"] = (i, 0.4 + 0.6 * arc if form in ("parker", "pennsylvania") else 1.0)
        if form == "lenticular":
            joints[f"U{i}"], joints[f"L{i}"] = (i, arc / 2), (i, -arc / 2)
    bars += pairwise(["L0", *(f"U{i}" for i in posts), f"L{n}"])
    hung = {posts[0], posts[-1]} if form == "double-warren" else posts
    bars += [(f"U{i}", f"L{i}") for i in sorted(hung)]
    if form == "whipple":
        return joints, bars + _whipple_diagonals(n)
    for i in posts[:-1]:
        falling, rising = (f"U{i}", f"L{i + step}"), (f"L{i}", f"U{i + step}")
        if form == "double-warren":
            bars += [falling, rising]
        elif form == "warren-verticals":
            bars.append(falling if i % 2 else rising)
        else:
            bars.append(falling if (2 * i + step <= n) != (form == "howe") else rising)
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
        (xa, ya), (xb, yb) = joints[a], joints[b]
        if a[0] == b[0] or xa == xb:
            bars.append((a, b))
            continue
        i = round(xa) + 1
        joints[f"M{i}"] = (i, (ya + yb) / 2)
        under_top = f"L{i - 1}" if a[0] == "U" else f"L{i + 1}"
        bars += [(a, f"M{i}"), (f"M{i}", b), (f"M{i}", f"L{i}"), (f"M{i}", under_top)]
    return joints, bars
