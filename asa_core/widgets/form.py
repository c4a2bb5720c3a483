"""A form for an arch, a beam or a portal with its loads."""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from asa_core.errors import InputError
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, portal
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable, couple, linear, point, udl
from asa_core.model.loads import unit_vector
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
    "A linear load has two sizes."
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

    def table(self) -> LoadTable:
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
            movement = number(size, "A settlement's size", "length")
            x, y = unit_vector(direction)
            return {"type": kind, "joint": on, "down": -y * movement, "right": x * movement}
        start, end = _pair(at, "A distributed load's place") if at else (None, None)
        if kind == "udl":
            return udl(size, on, start=start, end=end, direction=direction)
        w1, w2 = _pair(size, "A linear load's size")
        return linear(w1, w2, on, start=start, end=end, direction=direction)


def _pair(text: str, name: str) -> tuple[str, str]:
    sizes = split_sizes(text, name)
    if len(sizes) != 2:
        raise InputError(f"{name} is two numbers with a space between them, such as 0 12.")
    return sizes[0], sizes[1]


class Form(w.VBox):
    """`fields` holds the boxes and menus of each kind of structure, and `loads` its load rows."""

    def __init__(self, kind: str, changed: Callable[[], None]) -> None:
        self._changed = changed
        self.kind = w.Dropdown(options=list(_FIELDS), value=kind, description="structure")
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
            *(field for fields in self.fields.values() for field in fields.values()),
        ):
            field.observe(self._edited, "value")
        self._arrange()

    def _arrange(self) -> None:
        self._shape.children = [self.kind, *self.fields[self.kind.value].values()]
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
        loads = [load.table() for load in self.loads[kind]]
        if kind == "arch":
            typed["sections"] = split_sizes(typed["sections"], "sections")
            return arch(**typed, loads=loads)
        EI = split_sizes(typed["EI"], "EI")
        common: dict[str, Any] = {"EI": EI[0] if len(EI) == 1 else EI, "loads": loads}
        if kind == "portal":
            feet = (typed["left foot"], typed["right foot"])
            return portal(typed["span"], typed["leg heights"], feet=feet, **common)
        spans = split_sizes(typed["spans"], "spans")
        supports = [typed["left end"], *["roller"] * (len(spans) - 1), typed["right end"]]
        return beam(spans, supports=supports, **common)
