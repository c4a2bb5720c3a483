"""A form for each of the usual structures, with its loads."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as w

from asa_core.errors import InputError, brief
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, gable, portal, storeys
from asa_core.model.derived import derived
from asa_core.model.fields import is_list, read_vocabulary
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, couple, linear, point, udl
from asa_core.model.loads import unit_vector
from asa_core.model.problem import Units, samples_of
from asa_core.model.quantities import number, split_sizes
from asa_core.model.truss_forms import FORMS, truss
from asa_core.widgets.base import button, classed, discard, row, show_if
from asa_core.widgets.pad.drafts import BLANK

_ENDS = ("fixed", "pin", "roller", "free")
# Each field is its starting text, or the options of a menu.
_FIELDS: dict[str, dict[str, Any]] = {
    "arch": {
        "span": "24",
        "rise": "4",
        "shape": ("parabolic", "circular", "elliptical"),
        "hinges": (3, 2, 1, 0),
        "EI": "1",
        "sections": "6",
    },
    "beam": {"spans": "6 4", "EI": "1 1", "left end": _ENDS, "right end": (*_ENDS[2:], *_ENDS[:2])},
    "portal": {
        "span": "6",
        "leg heights": "4 4",
        "EI": "1 2 1",
        "left foot": _ENDS[:3],
        "right foot": _ENDS[:3],
    },
    "gable": {"span": "12", "leg height": "4", "rise": "2", "EI": "1", "feet": _ENDS[:2]},
    "storeys": {
        "bays": "6 4",
        "storeys": "4 3",
        "column EI": "1",
        "beam EI": "2",
        "feet": _ENDS[:2],
    },
    "truss": {"form": FORMS, "span": "24", "rise": "4", "panels": "6", "EA": "1"},
    "blank": {},
}
STARTS = tuple(_FIELDS)
_LENGTHS = ("span", "spans", "rise", "sections", "leg height", "leg heights", "bays", "storeys")
_FIRST_LOAD = {
    "arch": ("udl", "30", "", "0 12"),
    "beam": ("udl", "20", "AB", ""),
    "portal": ("udl", "20", "BC", ""),
    "gable": ("udl", "10", "BC", ""),
    "storeys": ("udl", "20", "A1B1", ""),
    "truss": ("point", "40", "L2", ""),
}
_SIZE_UNITS = {"point": "kN", "udl": "kN/m", "linear": "kN/m", "moment": "kN·m", "settlement": "m"}
_LOAD_HELP = (
    '<p class="asa remark">A size may have a unit of its own. Separate several with spaces. '
    "<b>on</b> is a member (AB) or a joint (B), and is blank for an arch. "
    "<b>at</b> is one distance for a point load or moment, or from and to for a distributed "
    "load (blank for its whole length). "
    "A linear load has two sizes. "
    "To work in letters, give each a sample value in <b>symbols</b>, and then write sizes such as "
    "3L/4.</p>"
)


class LoadRow(w.Box):
    def __init__(
        self,
        changed: Callable[[Any], None],
        remove: Callable[["LoadRow"], None],
        start: tuple[str, ...],
    ) -> None:
        self.kind = w.Dropdown(options=list(_SIZE_UNITS), value=start[0], description="type")
        self.size = w.Text(start[1])
        self.on = w.Text(start[2], description="on")
        self.at = w.Text(start[3], description="at (m)")
        self.direction = w.Dropdown(options=("down", "right", "left", "up"), description="acts")
        self.fields = (self.kind, self.size, self.on, self.at, self.direction)
        super().__init__([*self.fields, button("Remove", lambda: remove(self))])
        self.add_class("asa-load")
        self.kind.observe(lambda _: self._show_unit(), "value")
        self._show_unit()
        for field in self.fields:
            field.observe(changed, "value")

    def _show_unit(self) -> None:
        self.size.description = f"size ({_SIZE_UNITS[self.kind.value]})"

    def table(self, units: Units) -> LoadTable:
        kind = self.kind.value
        size = self.size.value
        on = self.on.value.strip() or None
        at = self.at.value.strip() or None
        direction = self.direction.value
        if kind == "point":
            return point(size, on, at, direction=direction)
        if kind == "moment":
            return couple(size, on, at)
        if kind == "settlement":
            movement = number(size, "A settlement's size", "length", units)
            x, y = unit_vector(direction)
            signed = derived("{0}*{1}", x - y, movement, samples=samples_of(units))
            return {"type": kind, "joint": on, "right" if x else "down": signed}
        start, end = _pair(at, "A distributed load's place", units) if at else (None, None)
        if kind == "udl":
            return udl(size, on, start=start, end=end, direction=direction)
        w1, w2 = _pair(size, "A linear load's size", units)
        return linear(w1, w2, on, start=start, end=end, direction=direction)


def read_symbols(text: str) -> dict[str, str]:
    """From text such as L = 6, w = 10."""
    before, *parts = re.split(r"(?:^|[\s,;]+)([^\s,;=]+)\s*=\s*", text.strip("{} ,;"))
    samples = dict(zip(parts[::2], parts[1::2]))
    if before or 2 * len(samples) < len(parts):
        raise InputError(
            f"symbols = {brief(text)} must give each letter once, with a sample value. "
            "Write it like L = 6, w = 10."
        )
    return samples


def _pair(text: str, name: str, units: Units) -> tuple[str, str]:
    sizes = split_sizes(text, name, samples_of(units))
    if len(sizes) != 2:
        raise InputError(f"{name} is two numbers with a space between them, such as 0 12.")
    return sizes[0], sizes[1]


def _field(name: str, start: Any) -> w.Widget:
    label = f"{name} (m)" if name in _LENGTHS else name
    if isinstance(start, str):
        return w.Text(start, description=label)
    return w.Dropdown(options=start, description=label)


def _fill(field: w.Widget, value: object) -> None:
    """Put back a value that was kept, if the field can hold it."""
    if value in field.options if isinstance(field, w.Dropdown) else isinstance(value, str):
        field.value = value


class _ByKind(dict[str, Any]):
    """Makes each structure's widgets when they are first wanted, since most never are."""

    def __init__(self, make: Callable[[str], Any]) -> None:
        self._make = make

    def __missing__(self, kind: str) -> Any:
        self[kind] = self._make(kind)
        return self[kind]


class Form(w.VBox):
    """`fields` holds the boxes and menus of each kind of structure, and `loads` its load rows."""

    def __init__(self, kind: str, changed: Callable[[], None]) -> None:
        self._changed = changed
        self.kind = w.Dropdown(options=STARTS, value=kind, description="start from")
        self.symbols = w.Text(description="symbols", placeholder="L = 6, w = 10")
        self.fields = _ByKind(self._new_fields)
        self.loads = _ByKind(
            lambda kind: [self._new_load(_FIRST_LOAD[kind])] if kind in _FIRST_LOAD else []
        )
        self._shape = classed(w.VBox(), "asa-fields")
        self._rows = w.VBox()
        adding = row(button("Add a load", self.add_load))
        self._loading = w.VBox([self._rows, adding, w.HTML(_LOAD_HELP)])
        super().__init__([self._shape, self._loading])
        for field in (self.kind, self.symbols):
            field.observe(self._edited, "value")
        self._arrange()

    def _new_fields(self, kind: str) -> dict[str, w.Widget]:
        fields = {name: _field(name, start) for name, start in _FIELDS[kind].items()}
        for field in fields.values():
            field.observe(self._edited, "value")
        return fields

    def _new_load(self, start: tuple[str, ...]) -> LoadRow:
        return LoadRow(self._edited, self._remove, start)

    def _arrange(self) -> None:
        kind = self.kind.value
        self._shape.children = [self.kind, *self.fields[kind].values(), self.symbols]
        self._rows.children = self.loads[kind]
        for widget in (self._loading, self.symbols):
            show_if(widget, kind != "blank")

    def _edited(self, _: object = None) -> None:
        self._arrange()
        self._changed()

    def add_load(self) -> None:
        kind = self.kind.value
        on = _FIRST_LOAD[kind][2]
        self.loads[kind].append(self._new_load(("point", "50", on, "" if kind == "truss" else "2")))
        self._edited()

    def _remove(self, load: LoadRow) -> None:
        self.loads[self.kind.value].remove(load)
        self._edited()
        discard(load)

    def state(self) -> dict[str, Any]:
        """All that is typed for the chosen structure, as plain data."""
        kind = self.kind.value
        return {
            "kind": kind,
            "symbols": self.symbols.value,
            "fields": {name: field.value for name, field in self.fields[kind].items()},
            "loads": [[field.value for field in load.fields] for load in self.loads[kind]],
        }

    def restore(self, state: Mapping[str, Any]) -> None:
        match state:
            case {"kind": str(kind), "fields": dict(typed), "loads": list(loads)} if kind in STARTS:
                self.kind.value = kind
            case _:
                return
        _fill(self.symbols, state.get("symbols"))
        for name, field in self.fields[kind].items():
            _fill(field, typed.get(name))
        for load in list(self.loads[kind]):
            self._remove(load)
        for values in loads if kind in _FIRST_LOAD else ():
            self.add_load()
            for field, value in zip(self.loads[kind][-1].fields, values if is_list(values) else ()):
                _fill(field, value)

    def problem(self) -> Frame | Arch:
        kind = self.kind.value
        if kind == "blank":
            return BLANK
        typed = {name: field.value for name, field in self.fields[kind].items()}
        units = read_vocabulary({}, read_symbols(self.symbols.value))
        symbols = samples_of(units)
        loads = [load.table(units) for load in self.loads[kind]]
        common: dict[str, Any] = {"loads": loads, "symbols": symbols}
        if kind == "arch":
            typed["sections"] = split_sizes(typed["sections"], "sections", symbols)
            return arch(**typed, **common)
        if kind == "truss":
            panels = typed["panels"].strip()
            typed["panels"] = int(panels) if panels.isdecimal() and len(panels) < 9 else panels
            return truss(**typed, **common)
        if kind == "storeys":
            common |= {"column_EI": typed["column EI"], "beam_EI": typed["beam EI"]}
            return storeys(typed["bays"], typed["storeys"], feet=typed["feet"], **common)
        EI = split_sizes(typed["EI"], "EI", symbols)
        common["EI"] = EI[0] if len(EI) == 1 else EI
        if kind == "gable":
            sizes = (typed["span"], typed["leg height"], typed["rise"])
            return gable(*sizes, feet=typed["feet"], **common)
        if kind == "portal":
            feet = (typed["left foot"], typed["right foot"])
            return portal(typed["span"], typed["leg heights"], feet=feet, **common)
        spans = split_sizes(typed["spans"], "spans", symbols)
        supports = [typed["left end"], *["roller"] * (len(spans) - 1), typed["right end"]]
        return beam(spans, supports=supports, **common)
