"""The choices that a method leaves to its user, so that the marker can follow them."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import islice, permutations
from types import MappingProxyType
from typing import Any, NamedTuple

from asa_core.lines.names import Name, Quantity
from asa_core.methods.arches.arch import ArchAnalysis
from asa_core.methods.calculation import Calculation, Direct
from asa_core.methods.displacement.distribution import BALANCE, CARRY, UNBALANCED
from asa_core.methods.displacement.elements import ElementStiffness
from asa_core.methods.displacement.restrained import FEM, RELEASED_FEM, Restrained
from asa_core.methods.displacement.stiffness import HandStiffness
from asa_core.methods.force.compatibility import ForceMethod
from asa_core.methods.results import named_results
from asa_core.model.frame import End

_CYCLE = re.compile(r"(?:balance|carry|unbalanced|rotation|displacement|_sum)\.(\d+)\.")
_MOST_ORDERS = 24
_MOST_RELEASES = 90
_EARLY_STOPS = range(2, 6)

SAME_NAME: Mapping[Quantity, Quantity] = {FEM: RELEASED_FEM}
"""Many books tabulate the fixed-end moments with the pinned ends already released."""


class Choice(NamedTuple):
    """Options of `solve`. A blank line that is `left_out` counts as zero.

    Where one figure of this way is also a common slip, it takes more `evidence` than that.
    A `sweeping` choice changes nearly all the working.
    """

    options: Mapping[str, Any] = MappingProxyType({})
    left_out: Callable[[Name], bool] | None = None
    evidence: int = 1
    sweeping: bool = False


def _endings(solved: Restrained, last: int, evidence: int) -> Iterator[Choice]:
    """A table may end with its carry-over to the fixed ends, to all the ends, or to none."""

    def ending(dropped: Callable[[End], bool]) -> Choice:
        def left_out(name: Name) -> bool:
            if name.quantity not in (BALANCE, CARRY, UNBALANCED):
                return False
            _, cycle, place = name.places
            return cycle > last or (cycle == last and name.quantity is CARRY and dropped(place))

        return Choice({"cycles": last + 1}, left_out, evidence)

    if solved.sheet.all(BALANCE):
        yield ending(lambda end: end.joint in solved.turning)
        yield ending(lambda _: False)
        yield ending(lambda _: True)


def _stopping(solved: Restrained, keys: Collection[str]) -> Iterator[Choice]:
    """At the last cycle that is written, or soon after."""
    cycles = [int(found[1]) for key in keys if (found := _CYCLE.search(key))]
    first = max(cycles, default=_EARLY_STOPS.start)
    for count in range(first, max(first + 1, _EARLY_STOPS.stop)):
        evidence = 1 if count in cycles else 2
        yield Choice({"cycles": count}, evidence=evidence)
        yield from _endings(solved, count, evidence)


def _orders(solved: Restrained, keys: Collection[str]) -> Iterator[Choice]:
    if any(map(_CYCLE.search, keys)):
        turning = solved.turning
        yield Choice({"order": turning[::-1]}, sweeping=True)
        yield from (
            Choice({"order": list(one)}, sweeping=True)
            for one in islice(permutations(turning), _MOST_ORDERS)
        )


def _releases(solved: ForceMethod) -> Iterator[Choice]:
    frame = solved.structure.frame
    names = [one.key for one in solved.structure.reactions]
    names += [name for name, member in frame.members.items() if member.bar]
    names += [joint for joint in frame.joints if joint in frame.rigid_joints]
    sets: Iterator[tuple[str, ...]] = permutations(names, solved.unknowns)
    if solved.unknowns > 2:
        sets = (one for one in islice(sets, 10_000) if list(one) == sorted(one, key=names.index))
    yield from (
        Choice({"redundants": list(one)}, sweeping=True) for one in islice(sets, _MOST_RELEASES)
    )


def free_choices(solved: Calculation, keys: Collection[str]) -> dict[str, list[Choice]]:
    """Each option that a student may have set otherwise, with the ways of setting it.

    `keys` are the lines that the student wrote.
    """
    choices: dict[str, list[Choice]] = {}
    intermediate = set(keys) - {name.key for name, _ in named_results(solved.response)}
    if isinstance(solved, Direct):  # it has no lines along which an error could be carried
        method = "joints" if solved.response.frame.is_truss else "stiffness"
        choices["method"] = [Choice({"method": method})]
    if isinstance(solved, Restrained) and intermediate:
        choices["pinned_ends"] = [
            Choice({"pinned_ends": way}, evidence=2) for way in ("reduced", "plain")
        ]
        choices["symmetry"] = [Choice({"symmetry": True})]
    if isinstance(solved, Restrained) and solved.cycles is not None:
        choices["cycles"] = list(_stopping(solved, keys))
        if not solved.converged:
            choices["ending"] = list(_endings(solved, solved.cycles, 1))
        choices["order"] = list(_orders(solved, keys))
    if isinstance(solved, HandStiffness | ElementStiffness) and intermediate:
        choices["form"] = [Choice({"form": form}) for form in ("hand", "element")]
    if isinstance(solved, ForceMethod) and solved.unknowns and intermediate:
        choices["redundants"] = list(_releases(solved))
    if isinstance(solved, ArchAnalysis) and solved.arch.has_fixed_springings and intermediate:
        choices["release"] = [Choice({"release": "cantilever"})]
    return choices
