"""Following links from one name to the next, as from joint to joint along members."""

from collections.abc import Callable, Iterable


def reached_from(starts: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> list[str]:
    """The starts and all that can be reached from them, nearest first.

    >>> reached_from("A", {"A": "B", "B": "AC", "C": "", "D": "A"}.__getitem__)
    ['A', 'B', 'C']
    """
    found = list(starts)
    seen = set(found)
    for name in found:
        for other in neighbours(name):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found
