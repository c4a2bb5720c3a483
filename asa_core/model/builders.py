"""The common structures in a line or two.

A size is a number in the problem's units, or text such as "4 m", "2EI" or, with `symbols`, "3L/4".
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from string import ascii_uppercase
from typing import Any, TypeVar

from asa_core import limits
from asa_core.model.arch import Arch
from asa_core.model.draft import Draft, each, length, stations
from asa_core.model.fields import read_table
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, Size
from asa_core.model.problem import TypedProduct
from asa_core.model.quantities import number
from asa_core.model.reader import from_dict
from asa_core.model.writer import to_dict

Structure = TypeVar("Structure", Frame, Arch)
SupportSpec = str | Mapping[str, Any] | None
Supports = SupportSpec | Sequence[SupportSpec]
Sizes = Size | Sequence[Size]
Hinges = str | Sequence[str] | None


def letters(index: int) -> str:
    """A, B, … Z, AA, AB, …"""
    before = letters(index // 26 - 1) if index >= 26 else ""
    return before + ascii_uppercase[index % 26]


def beam(
    spans: Sizes,
    *,
    supports: Supports = None,
    EI: Sizes | None = None,
    EA: Sizes | None = None,
    hinges: Hinges = None,
    **keys: Any,
) -> Frame:
    """A continuous beam, with joints A, B, C, … from the left.

    Parameters
    ----------
    spans : float, str or list
        The length of each member.
    supports : list or dict, optional
        One for each joint, with "free" where there is none, or a dict by joint. The default is
        a pin and then rollers.
    EI, EA : float, str or list, optional
        One value, or one for each member. By default EI is 1 and no member stretches.
    hinges : list of str, optional
        The joints that have an internal hinge. "BC.B" releases only the end B of member BC.
    **keys
        `loads`, `title`, `units` and `symbols`; `E`, `I` and `A` in place of `EI` and `EA`.

    Examples
    --------
    >>> beam([4, "6 m", 2], supports=["fixed", "roller", "roller", "free"], EI=[1, 2, 1])
    <frame '': 4 joints, 3 members, 0 loads>
    >>> beam([4, 2], supports={"A": "fixed", "C": "roller"}, hinges=["B"]).members["BC"].hinges
    ('B',)
    """
    draft = Draft(beam, keys)
    joints = {letters(i): (x, 0.0) for i, x in enumerate(stations(spans, "span", draft.units))}
    if supports is None:
        supports = ["pin"] + ["roller"] * (len(joints) - 1)
    if isinstance(supports, Mapping) and "type" not in map(str.lower, map(str, supports)):
        held = list(supports.items())
    else:
        held = list(zip(joints, each(supports, len(joints), "supports")))
    return draft.frame(joints, list(pairwise(joints)), held, {"EI": EI, "EA": EA}, hinges)


def portal(
    span: Size,
    rise: Sizes,
    *,
    feet: Supports = "fixed",
    EI: Sizes | None = None,
    EA: Sizes | None = None,
    splay: Sizes = 0,
    hinges: Hinges = None,
    **keys: Any,
) -> Frame:
    """A portal ABCD, with a level beam BC.

    Parameters
    ----------
    span : float or str
        The length of the beam.
    rise : float, str or list
        The height of both legs, or of the left and the right.
    feet : str or list
        The support of both feet, or of the left and the right.
    EI, EA : float, str or list, optional
        One value, or three, for AB, BC and CD.
    splay : float, str or list
        How far each foot stands outside its knee.
    hinges, **keys
        As for `beam`.

    Examples
    --------
    >>> portal(6, [4, 3], feet=["fixed", "pin"], EI=["EI", "2EI", "EI"]).joints["D"]
    (6.0, 1.0)
    """
    draft = Draft(portal, keys)
    left, right = (length(leg, "rise", draft.units) for leg in draft.each_size(rise, 2, "rise"))
    left_splay, right_splay = (
        number(size, "splay", "length", draft.units) for size in draft.each_size(splay, 2, "splay")
    )
    knee = draft.derived("{0} + {1}", left_splay, length(span, "span", draft.units))
    joints = {
        "A": (0.0, 0.0),
        "B": (left_splay, left),
        "C": (knee, left),
        "D": (
            draft.derived("{0} + {1}", knee, right_splay),
            draft.derived("{0} - {1}", left, right),
        ),
    }
    supports = zip("AD", each(feet, 2, "feet"))
    return draft.frame(joints, list(pairwise(joints)), supports, {"EI": EI, "EA": EA}, hinges)


def gable(
    span: Size,
    height: Size,
    rise: Size,
    *,
    feet: Supports = "fixed",
    EI: Sizes | None = None,
    EA: Sizes | None = None,
    hinges: Hinges = None,
    **keys: Any,
) -> Frame:
    """A gable frame ABCDE, with its ridge at C.

    Parameters
    ----------
    span : float or str
        The distance between the feet.
    height : float or str
        The height of the eaves.
    rise : float or str
        The height of the ridge above the eaves.
    feet, EI, EA, hinges, **keys
        As for `portal`, but with four members.

    Examples
    --------
    >>> gable(12, 4, 2, feet="pin", hinges=["C"]).joints["C"]
    (6.0, 6.0)
    """
    draft = Draft(gable, keys)
    width = length(span, "span", draft.units)
    eaves = length(height, "height", draft.units)
    ridge = draft.derived("{0} + {1}", eaves, length(rise, "rise", draft.units))
    joints = {
        "A": (0.0, 0.0),
        "B": (0.0, eaves),
        "C": (draft.derived("{0}/2", width), ridge),
        "D": (width, eaves),
        "E": (width, 0.0),
    }
    supports = zip("AE", each(feet, 2, "feet"))
    return draft.frame(joints, list(pairwise(joints)), supports, {"EI": EI, "EA": EA}, hinges)


def storeys(
    bays: Sizes,
    heights: Sizes,
    *,
    feet: Supports = "fixed",
    column_EI: Sizes | None = None,
    beam_EI: Sizes | None = None,
    EA: Size | None = None,
    hinges: Hinges = None,
    **keys: Any,
) -> Frame:
    """A regular frame. Joint B2 is on the second line of columns, at the second floor.

    Columns run upward, as A0A1 does, and beams to the right, as A1B1 does.

    Parameters
    ----------
    bays : float, str or list
        The width of each bay, from the left.
    heights : float, str or list
        The height of each storey, from the ground.
    feet : str or list
        The support of every column, or of each.
    column_EI, beam_EI : float, str or list, optional
        One value, or one for each storey.
    EA, hinges, **keys
        As for `beam`.

    Examples
    --------
    >>> storeys([6, 4], [4, 3], beam_EI=2)
    <frame '': 9 joints, 10 members, 0 loads>
    """
    draft = Draft(storeys, keys)
    xs = stations(bays, "bay", draft.units)
    ys = stations(heights, "height", draft.units)
    floors = len(ys) - 1
    limits.check_members(floors * (2 * len(xs) - 1))
    lines = [letters(i) for i in range(len(xs))]
    joints = {f"{line}{floor}": (x, y) for floor, y in enumerate(ys) for line, x in zip(lines, xs)}
    of_columns = draft.each_size(column_EI, floors, "column_EI")
    of_beams = draft.each_size(beam_EI, floors, "beam_EI")
    EI = {}
    for below, floor in pairwise(range(len(ys))):
        for line in lines:
            EI[f"{line}{below}", f"{line}{floor}"] = of_columns[below]
        for left, right in pairwise(lines):
            EI[f"{left}{floor}", f"{right}{floor}"] = of_beams[below]
    supports = zip(joints, each(feet, len(xs), "feet"))
    return draft.frame(joints, list(EI), supports, {"EI": EI.values(), "EA": EA}, hinges)


def arch(
    span: Size | None = None,
    rise: Size | None = None,
    *,
    shape: str = "parabolic",
    hinges: int = 3,
    loads: Sequence[LoadTable] = (),
    **keys: Any,
) -> Arch:
    """An arch, with its springing A at the origin and B on the right.

    Parameters
    ----------
    span, rise : float or str
        The distance from A to B, and the height of the crown above A.
    shape : str
        "parabolic", "circular" or "elliptical"; or, with no span or rise, "quadrants" with
        `radii` or "polygonal" with `points`.
    hinges : int
        3, 2, 1 or 0.
    loads : list
        Placed by their horizontal distance from A.
    **keys
        `title`, `units`, `symbols`, and any key of the file's [arch] table, such as `EI`.

    Examples
    --------
    >>> arch("24 m", 4, hinges=2, sections=[6])
    <two-hinged parabolic arch '': span 24, rise 4, 0 loads>
    """
    table = {"shape": shape, "span": span, "rise": rise, "hinges": hinges}
    return _merged({"arch": table, "loads": loads}, keys)


def edit(problem: Structure, **changes: Any) -> Structure:
    """A copy of a problem, with some keys of its file changed.

    Parameters
    ----------
    problem : Frame or Arch
        It is left as it is.
    **changes
        Keys such as `loads`, or an arch's `rise`. `joints`, `members`, `supports` and `symbols`
        change only the entries named, and None removes one.

    Examples
    --------
    >>> edit(arch(24, 4), rise=6).rise
    6.0
    >>> list(edit(beam([4, 2]), supports={"C": None}).supports)
    ['A', 'B']
    """
    data = to_dict(problem)
    for key in ("joints", "members", "supports", "symbols"):
        if key in changes and key in data:
            entries = {**data[key], **read_table(changes.pop(key), key)}
            data[key] = {name: value for name, value in entries.items() if value is not None}
    return _with_products_of(problem, _merged(data, changes))


def _with_products_of(original: Structure, edited: Structure) -> Structure:
    """An E and an I that were typed apart are kept for the working while their product stands."""
    retyped = {(one.member, one.letter) for one in edited.typed_products}
    kept: list[TypedProduct] = []
    for one in original.typed_products if edited.units == original.units else ():
        owner = edited if isinstance(edited, Arch) else edited.members.get(one.member)
        stands = getattr(owner, "E" + one.letter, None) == one.E * one.size
        if stands and (one.member, one.letter) not in retyped:
            kept.append(one)
    return replace(edited, typed_products=(*kept, *edited.typed_products)) if kept else edited


def _merged(data: dict[str, Any], keys: dict[str, Any]) -> Any:
    for key, value in keys.items():
        if "arch" in data and key not in ("loads", "title", "units", "symbols", "kind", "format"):
            data["arch"][key] = value
        else:
            data[key] = value
    return from_dict(data)
