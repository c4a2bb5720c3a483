"""The sizes and choices of each part of a draft, and what typing in each one does."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from asa_core.errors import InputError
from asa_core.model.arch import Arch
from asa_core.model.draft import length as read_length
from asa_core.model.formulas import letters_in
from asa_core.model.frame import SUPPORT_TYPES
from asa_core.model.loads import DIRECTIONS
from asa_core.model.problem import Units
from asa_core.model.quantities import split_sizes
from asa_core.widgets.form import read_symbols
from asa_core.widgets.pad.edits import Edit, Table, tidy
from asa_core.widgets.pad.parts import Part


class Field(NamedTuple):
    """`apply` changes the edit that the field was made from. With `options`, it is a menu."""

    label: str
    text: str
    apply: Callable[[str], None]
    options: Sequence[str] = ()
    blank: str = ""
    """What an empty box stands for."""


_UNITS = {
    **dict.fromkeys(("x", "y", "length", "span", "rise", "level_b", "hinge_at"), "{L}"),
    **dict.fromkeys(("at", "from", "to", "down", "right", "excess", "sections"), "{L}"),
    **dict.fromkeys(("P", "EA", "tie_EA"), "{F}"),
    **dict.fromkeys(("w", "w1", "w2", "kx", "ky", "abutment_k"), "{F}/{L}"),
    "M": "{F}·{L}",
    "EI": "{F}·{L}²",
    "kr": "{F}·{L}/rad",
    "rotation": "rad",
    "angle": "°",
    "change": "°C",
    "gradient": "°C/{L}",
    "alpha": "per °C",
}
_WORDS = {
    "level_b": "level of B",
    "hinge_at": "hinge at",
    "tie_EA": "tie's EA",
    "abutment_k": "abutment k",
    "M": "M, clockwise",
    "excess": "too long by",
}
_BLANKS = {
    "EA": "does not stretch",
    "tie_EA": "no tie",
    "abutment_k": "rigid",
    "hinge_at": "the crown",
    "from": "the start",
    "to": "the end",
    **dict.fromkeys(("kx", "ky", "kr"), "no spring"),
}
_LOAD_KEYS = {
    "point": ("P", "at"),
    "udl": ("w", "from", "to"),
    "linear": ("w1", "w2", "from", "to"),
    "moment": ("M", "at"),
    "settlement": ("down", "right", "rotation"),
    "temperature": ("change", "gradient", "alpha"),
    "misfit": ("excess",),
}
_AT_AN_ANGLE = "at an angle"


def _text(size: Any) -> str:
    return f"{size:.12g}" if isinstance(size, int | float) else size or ""


def _label(key: str, units: Units, is_ratio: bool = False) -> str:
    unit = "relative" if is_ratio else _UNITS[key].format(F=units.force, L=units.length)
    return f"{_WORDS.get(key, key)} ({unit})"


def _size(edit: Edit, table: Table, key: str, settle: Callable[[], None] | None = None) -> Field:
    def apply(text: str) -> None:
        table[key] = text.strip() or None
        (settle or edit.settle)()

    label = _label(key, edit.draft.units, key == edit.draft.stiffness_symbol)
    return Field(label, _text(table.get(key)), apply, blank=_BLANKS.get(key, ""))


def _word(edit: Edit, table: Table, key: str, options: Sequence[str], usual: str = "") -> Field:
    def apply(text: str) -> None:
        table[key] = text
        edit.settle()

    return Field(key, str(table.get(key, usual)), apply, options)


def _arch_fields(edit: Edit, arch: Arch) -> Iterator[Field]:
    table = edit.data["arch"]

    def set_hinges(text: str) -> None:
        table["hinges"] = int(text)
        if int(text) in (0, 2):
            table.pop("hinge_at", None)
        edit.settle()

    def set_sections(text: str) -> None:
        table["sections"] = split_sizes(text, "sections", arch.symbols)
        edit.settle()

    if not (arch.points or arch.radii):
        yield _word(edit, table, "shape", ("parabolic", "circular", "elliptical"))
        yield from (_size(edit, table, key, edit.reshape) for key in ("span", "rise", "level_b"))
    yield Field("hinges", str(arch.hinges), set_hinges, tuple("3210"))
    if arch.has_rib_hinge:
        yield _size(edit, table, "hinge_at")
    yield _word(edit, table, "inertia", ("secant", "uniform"))
    yield from (_size(edit, table, key) for key in ("EI", "EA", "tie_EA", "abutment_k"))
    sections = "; ".join(map(_text, table.get("sections", ())))
    yield Field(_label("sections", arch.units), sections, set_sections)


def _whole_fields(edit: Edit) -> Iterator[Field]:
    def set_symbols(text: str) -> None:
        edit.data["symbols"] = read_symbols(text)
        edit.settle()

    def set_kind(kind: str) -> None:
        edit.data["kind"] = kind
        for table in edit.data["members"].values():
            table.pop("type", None)
            table.pop("EI", None)
            table.pop("hinges", None)
            if edit.draft.stiffness_symbol == "EA":
                table.pop("EA", None)
        edit.settle()

    if isinstance(edit.draft, Arch):
        yield from _arch_fields(edit, edit.draft)
    else:
        yield Field("kind", edit.draft.kind, set_kind, ("frame", "truss"))
    yield _word(edit, edit.data, "title", ())
    symbols = ", ".join(f"{name} = {_text(size)}" for name, size in edit.draft.symbols.items())
    yield Field("symbols", symbols, set_symbols, blank="L = 6, w = 10")


def _joint_fields(edit: Edit, joint: str) -> Iterator[Field]:
    frame = edit.frame

    def coordinate(axis: int) -> Field:
        def apply(text: str) -> None:
            edit.data["joints"][joint][axis] = text
            edit.reshape()

        return Field(
            _label("xy"[axis], frame.units), _text(edit.data["joints"][joint][axis]), apply
        )

    yield from map(coordinate, (0, 1))
    if not frame.members_at[joint]:
        return
    support = frame.supports.get(joint)
    yield Field(
        "support",
        support.type if support else "none",
        lambda text: edit.set_support(joint, None if text == "none" else text),
        ("none", *SUPPORT_TYPES),
    )
    if not all(member.bar for member in frame.members_at[joint]):
        now = "hinged" if edit.is_hinged(joint) else "rigid"
        yield Field(
            "joint", now, lambda text: edit.set_hinge(joint, text == "hinged"), ("rigid", "hinged")
        )
    if support:
        written = edit.data["supports"][joint]
        table = written if isinstance(written, dict) else {"type": written}
        edit.data["supports"][joint] = table
        is_free = {
            "angle": support.type in ("roller", "guided"),
            "kx": (1, 0) not in support.held,
            "ky": (0, 1) not in support.held,
            "kr": not support.clamped,
        }
        yield from (_size(edit, table, key) for key, free in is_free.items() if free)


def _member_fields(edit: Edit, name: str) -> Iterator[Field]:
    frame = edit.frame
    member = frame.members[name]
    table = edit.data["members"][name]

    def set_length(text: str) -> None:
        length = read_length(text, "length", frame.vocabulary)
        places = [size for place in frame.joints.values() for size in place]
        if any(map(letters_in, [length, *places])):
            raise InputError(
                f"A length cannot keep letters. Choose joint {member.end}, and type its x and y."
            )
        edit.set_length(name, length)

    def set_type(text: str) -> None:
        table.update(type=text, EI=None, hinges=None)
        edit.settle()

    hinges = {
        "none": [],
        f"at {member.start}": [member.start],
        f"at {member.end}": [member.end],
        "at both ends": list(member.ends),
    }

    def set_hinges(text: str) -> None:
        table["hinges"] = hinges[text]
        edit.settle()

    yield Field(_label("length", frame.units), _text(frame.length(member)), set_length)
    if not member.bar:
        yield _size(edit, table, "EI")
    yield _size(edit, table, "EA")
    if frame.kind != "truss":
        yield Field("type", "bar" if member.bar else "beam", set_type, ("beam", "bar"))
    if not member.bar:
        now = next(text for text, joints in hinges.items() if tuple(joints) == member.hinges)
        yield Field("hinges", now, set_hinges, tuple(hinges))


def _load_types(edit: Edit, table: Table) -> tuple[str, ...]:
    if isinstance(edit.draft, Arch):
        return "point", "udl", "linear", "moment", "temperature", "settlement"
    if "joint" in table:
        held = table["joint"] in edit.draft.supports
        return ("point", "moment", "settlement") if held else ("point", "moment")
    if "member" in table:
        return "point", "udl", "linear", "moment", "temperature", "misfit"
    return (table["type"],)


def _retyped(edit: Edit, table: Table, kind: str) -> Table:
    """A load of another type in the same place, with its size where that can be kept."""
    draft = edit.draft
    size = next((table[key] for key in ("P", "w", "w1", "M") if key in table), 10)
    new = {"type": kind} | {key: table[key] for key in ("joint", "member") if key in table}
    if isinstance(draft, Arch):
        new["joint"] = "B" if kind == "settlement" else None
        length = draft.span
    else:
        length = draft.length(draft.members[table["member"]]) if "member" in table else 0.0
    if kind in ("point", "moment") and length:
        new["at"] = table.get("at", tidy(length / 2))
    if kind in ("udl", "linear"):
        new |= {key: table.get(key) for key in ("from", "to", "per")}
    if kind in ("point", "udl", "linear") and not isinstance(draft, Arch):
        new |= {key: table.get(key) for key in ("direction", "angle")}
    sizes: dict[str, Table] = {
        "point": {"P": size},
        "udl": {"w": size},
        "linear": {"w1": 0, "w2": size},
        "moment": {"M": size},
        "settlement": {"down": 0},
        "temperature": {"change": 0, "alpha": 1.2e-5},
        "misfit": {"excess": 0},
    }
    return new | sizes[kind]


def _load_fields(edit: Edit, number: int) -> Iterator[Field]:
    table = edit.data["loads"][number]
    kind = table["type"]
    on_arch = isinstance(edit.draft, Arch)

    def set_type(text: str) -> None:
        edit.data["loads"][number] = _retyped(edit, table, text)
        edit.settle()

    def set_direction(text: str) -> None:
        angled = text == _AT_AN_ANGLE
        table.update(direction=None if angled else text, angle=-45 if angled else None)
        edit.settle()

    yield Field("type", kind, set_type, _load_types(edit, table))
    for key in _LOAD_KEYS[kind]:
        if not (key == "at" and "joint" in table):
            yield _size(edit, table, key)
    if kind == "settlement" and on_arch:
        yield _word(edit, table, "joint", ("A", "B"))
    spreads = kind in ("udl", "linear") and not on_arch
    if kind == "point" or spreads:
        ways = [way for way in DIRECTIONS if way != "normal" or "joint" not in table]
        now = _AT_AN_ANGLE if "angle" in table else table.get("direction", "down")
        yield Field("acts", now, set_direction, (*ways, _AT_AN_ANGLE))
        if "angle" in table:
            yield _size(edit, table, "angle")
    if spreads:
        yield _word(edit, table, "per", ("length", "projection"), "length")


def fields_of(edit: Edit, part: Part) -> list[Field]:
    if part.kind == "joint":
        return list(_joint_fields(edit, part.name))
    if part.kind == "member":
        return list(_member_fields(edit, part.name))
    if part.kind == "load":
        return list(_load_fields(edit, int(part.name)))
    return list(_whole_fields(edit))
