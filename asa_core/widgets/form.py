"""A form for an arch, a beam or a portal with its loads."""

import re
from collections.abc import Callable
from typing import Any

import ipywidgets as w

from asa_core.errors import InputError, brief
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, portal
from asa_core.model.derived import derived
from asa_core.model.fields import read_vocabulary, samples_of
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, couple, linear, point, udl
from asa_core.model.loads import unit_vector
from asa_core.model.problem import Units
from asa_core.model.quantities import number, split_sizes
from asa_core.widgets.base import button, row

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
}
_FIRST_LOAD = {
    "arch": ("udl", "30", "", "0 12"),
    "beam": ("udl", "20", "AB", ""),
    "portal": ("udl", "20", "BC", ""),
}
_LOAD_HELP = (
    "Sizes are in kN and m, unless they have a unit. Separate several with spaces. "
    "<b>on</b> is a member (AB) or a joint (B), and is blank for an arch. "
    "<b>at</b> is one distance for a point load or moment, or from and to for a distributed "
    "load (blank for its whole length). "
    "A linear load has two sizes. "
    "To work in letters, give each a sample value in <b>symbols</b>, and then write sizes such as "
    "3L/4."
)


class LoadRow(w.HBox):
    def __init__(
        self,
        changed: Callable[[Any], None],
        remove: Callable[["LoadRow"], None],
        start: tuple[str, ...],
    ) -> None:
        narrow = {"layout": {"width": "150px"}, "style": {"description_width": "36px"}}
        self.kind = w.Dropdown(
            options=("point", "udl", "linear", "moment", "settlement"),
            value=start[0],
            description="type",
            **narrow,
        )
        self.size, self.on, self.at = (
            w.Text(text, description=name, **narrow)
            for name, text in zip(("size", "on", "at"), start[1:])
        )
        self.direction = w.Dropdown(
            options=("down", "right", "left", "up"), description="acts", **narrow
        )
        fields = (self.kind, self.size, self.on, self.at, self.direction)
        super().__init__([*fields, button("Remove", lambda: remove(self))])
        for field in fields:
            field.observe(changed, "value")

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


def _symbols(text: str) -> dict[str, str]:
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


class Form(w.VBox):
    """`fields` holds the boxes and menus of each kind of structure, and `loads` its load rows."""

    def __init__(self, kind: str, changed: Callable[[], None]) -> None:
        self._changed = changed
        self.kind = w.Dropdown(options=list(_FIELDS), value=kind, description="structure")
        self.symbols = w.Text(description="symbols", placeholder="L = 6, w = 10")
        self.fields = {
            name: {
                k: w.Text(v, description=k)
                if isinstance(v, str)
                else w.Dropdown(options=v, description=k)
                for k, v in fields.items()
            }
            for name, fields in _FIELDS.items()
        }
        self.loads = {
            name: [LoadRow(self._edited, self._remove, start)]
            for name, start in _FIRST_LOAD.items()
        }
        self._shape, self._rows = row(), w.VBox()
        super().__init__(
            [self._shape, w.HTML(_LOAD_HELP), self._rows, row(button("Add a load", self.add_load))]
        )
        for field in (
            self.kind,
            self.symbols,
            *(field for fields in self.fields.values() for field in fields.values()),
        ):
            field.observe(self._edited, "value")
        self._arrange()

    def _arrange(self) -> None:
        self._shape.children = [self.kind, *self.fields[self.kind.value].values(), self.symbols]
        self._rows.children = self.loads[self.kind.value]

    def _edited(self, _: object = None) -> None:
        self._arrange()
        self._changed()

    def add_load(self) -> None:
        on = _FIRST_LOAD[self.kind.value][2]
        self.loads[self.kind.value].append(
            LoadRow(self._edited, self._remove, ("point", "50", on, "2"))
        )
        self._edited()

    def _remove(self, load: LoadRow) -> None:
        self.loads[self.kind.value].remove(load)
        self._edited()

    def problem(self) -> Frame | Arch:
        kind = self.kind.value
        typed = {name: field.value for name, field in self.fields[kind].items()}
        units = read_vocabulary({}, _symbols(self.symbols.value))
        symbols = samples_of(units)
        loads = [load.table(units) for load in self.loads[kind]]
        if kind == "arch":
            typed["sections"] = split_sizes(typed["sections"], "sections", symbols)
            return arch(**typed, loads=loads, symbols=symbols)
        EI = split_sizes(typed["EI"], "EI", symbols)
        common: dict[str, Any] = {
            "EI": EI[0] if len(EI) == 1 else EI,
            "loads": loads,
            "symbols": symbols,
        }
        if kind == "portal":
            feet = (typed["left foot"], typed["right foot"])
            return portal(typed["span"], typed["leg heights"], feet=feet, **common)
        spans = split_sizes(typed["spans"], "spans", symbols)
        supports = [typed["left end"], *["roller"] * (len(spans) - 1), typed["right end"]]
        return beam(spans, supports=supports, **common)
