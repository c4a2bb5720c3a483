"""Short ways to write loads. Each returns the table that a problem file would hold.

Each also takes the file's own keys, such as `member`, `joint` and `to`. A size is a number in
the problem's units, or text with its own unit, such as "2.5 mm".
"""

from numbers import Real
from typing import Any

from asa_core.errors import InputError

Size = float | str
LoadTable = dict[str, Any]

_FILE_KEYS = {"start": "from", "from_": "from", "end": "to"}


def _table(kind: str, more: dict[str, Any], **keys: Any) -> LoadTable:
    table = {"type": kind}
    for name, value in [*keys.items(), *more.items()]:
        key = _FILE_KEYS.get(name, name)
        if value is None:
            continue
        if key in table:
            raise InputError(f"The {kind} load is given its '{key}' twice. Keep one.")
        table[key] = value
    return table


def _check_order(size: object, place: object, example: str) -> None:
    if isinstance(size, str) and size[:1].isalpha() and isinstance(place, Real):
        raise InputError(f"The size and the place are the wrong way round. Write {example}.")


def _place(on: str | None, at: Size | None) -> dict[str, Any]:
    return {"joint": on} if at is None else {"member": on, "at": at}


def point(P: Size, on: str | None = None, at: Size | None = None, **keys: Any) -> LoadTable:
    """A force at a joint, along a member, or on an arch.

    Parameters
    ----------
    P : float or str
        Its size.
    on : str, optional
        A joint or, with `at`, a member. Leave it out for an arch.
    at : float or str, optional
        The distance from the member's first end, or from the arch's left springing.
    **keys
        `direction` (down by default) or `angle`; `joint` or `member` in place of `on`.

    Examples
    --------
    >>> point(12, "B", direction="right")
    {'type': 'point', 'P': 12, 'joint': 'B', 'direction': 'right'}
    >>> point("30 kN", "BC", at=2)
    {'type': 'point', 'P': '30 kN', 'member': 'BC', 'at': 2}
    """
    _check_order(P, on, 'point(12, "B")')
    return _table("point", keys, P=P, **_place(on, at))


def couple(M: Size, on: str | None = None, at: Size | None = None, **keys: Any) -> LoadTable:
    """A couple at a joint, along a member, or on an arch.

    Parameters
    ----------
    M : float or str
        Its size, clockwise positive.
    on, at, **keys
        Its place, as for `point`.

    Examples
    --------
    >>> couple(-20, joint="C")
    {'type': 'moment', 'M': -20, 'joint': 'C'}
    """
    _check_order(M, on, 'couple(20, "B")')
    return _table("moment", keys, M=M, **_place(on, at))


def udl(
    w: Size,
    on: str | None = None,
    *,
    start: Size | None = None,
    end: Size | None = None,
    **keys: Any,
) -> LoadTable:
    """A uniform load on a member or an arch.

    Parameters
    ----------
    w : float or str
        The load per unit length.
    on : str, optional
        The member. Leave it out for an arch.
    start, end : float or str, optional
        Where it begins and stops. By default it covers the whole length.
    **keys
        `direction` (down by default), `angle` or `per`; `member`, `from_` and `to` in place of
        `on`, `start` and `end`.

    Examples
    --------
    >>> udl(20, member="BC", to=3)
    {'type': 'udl', 'w': 20, 'member': 'BC', 'to': 3}
    """
    _check_order(w, on, 'udl(20, "AB")')
    return _table("udl", keys, member=on, w=w, start=start, end=end)


def linear(
    w1: Size,
    w2: Size,
    on: str | None = None,
    *,
    start: Size | None = None,
    end: Size | None = None,
    **keys: Any,
) -> LoadTable:
    """A triangular or trapezoidal load on a member or an arch.

    Parameters
    ----------
    w1, w2 : float or str
        The load per unit length where it begins, and where it stops.
    on, start, end, **keys
        Its place and direction, as for `udl`.

    Examples
    --------
    >>> linear(0, 10, "AB", start=2)
    {'type': 'linear', 'member': 'AB', 'w1': 0, 'w2': 10, 'from': 2}
    """
    _check_order(w1, on, 'linear(0, 10, "AB")')
    return _table("linear", keys, member=on, w1=w1, w2=w2, start=start, end=end)


def settlement(
    joint: str, down: Size | None = None, *, right: Size | None = None, rotation: Size | None = None
) -> LoadTable:
    """A movement of a support.

    Parameters
    ----------
    joint : str
        The support.
    down, right : float or str, optional
        How far it moves.
    rotation : float or str, optional
        How far it turns clockwise, in radians.

    Examples
    --------
    >>> settlement("B", "10 mm")
    {'type': 'settlement', 'joint': 'B', 'down': '10 mm'}
    """
    _check_order(down, joint, 'settlement("B", 0.01)')
    return _table("settlement", {}, joint=joint, down=down, right=right, rotation=rotation)


def temperature(
    change: Size | None = None,
    on: str | None = None,
    *,
    alpha: Size,
    gradient: Size | None = None,
    **keys: Any,
) -> LoadTable:
    """Heat on one member, or on the whole structure.

    Parameters
    ----------
    change : float or str, optional
        The rise in temperature.
    on : str, optional
        The member. By default it is all of them.
    alpha : float or str
        The expansion per degree.
    gradient : float or str, optional
        Degrees per unit depth, positive when the side that sagging stretches is the warmer.
    **keys
        `member` in place of `on`.

    Examples
    --------
    >>> temperature("50 °F", alpha="6.5e-6 /°F")
    {'type': 'temperature', 'alpha': '6.5e-6 /°F', 'change': '50 °F'}
    """
    _check_order(change, on, 'temperature(30, "AB", alpha=12e-6)')
    return _table("temperature", keys, member=on, alpha=alpha, change=change, gradient=gradient)


def misfit(excess: Size, on: str | None = None, **keys: Any) -> LoadTable:
    """A member that was made the wrong length.

    Parameters
    ----------
    excess : float or str
        By how much it is too long. It is negative for one that is too short.
    on : str
        The member.
    **keys
        `member` in place of `on`.

    Examples
    --------
    >>> misfit("-3 mm", "AC")
    {'type': 'misfit', 'member': 'AC', 'excess': '-3 mm'}
    """
    _check_order(excess, on, 'misfit(0.003, "AC")')
    return _table("misfit", keys, member=on, excess=excess)
