"""Short ways to write loads. Each returns the table that a problem file would hold."""

from typing import Any

Size = float | str
"""A number in the problem's units, or text with its own unit, such as '2.5 mm'."""
LoadTable = dict[str, Any]


def _table(kind: str, **keys: Any) -> LoadTable:
    return {"type": kind} | {key: value for key, value in keys.items() if value is not None}


def _place(on: str | None, at: Size | None) -> dict[str, Any]:
    return {"joint": on} if at is None else {"member": on, "at": at}


def point(P: Size, on: str | None = None, at: Size | None = None, **keys: Any) -> LoadTable:
    """A force: `point(12, "B")` at a joint, `point(30, "BC", at=2)`, or `point(50, at=18)`.

    It acts downward unless `direction` or `angle` is given.
    """
    return _table("point", P=P, **_place(on, at), **keys)


def couple(M: Size, on: str | None = None, at: Size | None = None) -> LoadTable:
    """A clockwise couple, placed as `point` places a force."""
    return _table("moment", M=M, **_place(on, at))


def udl(
    w: Size,
    on: str | None = None,
    *,
    start: Size | None = None,
    end: Size | None = None,
    **keys: Any,
) -> LoadTable:
    """A uniform load on a member or an arch. It also takes `direction`, `angle` and `per`."""
    return _table("udl", member=on, w=w, **{"from": start, "to": end}, **keys)


def linear(
    w1: Size,
    w2: Size,
    on: str | None = None,
    *,
    start: Size | None = None,
    end: Size | None = None,
    **keys: Any,
) -> LoadTable:
    """A load that varies from w1 to w2, placed as `udl` is."""
    return _table("linear", member=on, w1=w1, w2=w2, **{"from": start, "to": end}, **keys)


def settlement(
    joint: str, down: Size | None = None, *, right: Size | None = None, rotation: Size | None = None
) -> LoadTable:
    """A movement of a support."""
    return _table("settlement", joint=joint, down=down, right=right, rotation=rotation)


def temperature(
    change: Size | None = None, on: str | None = None, *, alpha: Size, gradient: Size | None = None
) -> LoadTable:
    """Heat on one member, or on the whole structure."""
    return _table("temperature", member=on, alpha=alpha, change=change, gradient=gradient)


def misfit(excess: Size, on: str) -> LoadTable:
    """A member made too long, or too short if `excess` is negative."""
    return _table("misfit", member=on, excess=excess)
