"""A form for an arch, a beam or a portal with its loads."""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from asa_core.errors import InputError
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, portal
from asa_core.model.frame import Frame
from asa_core.model.load_builders import LoadTable
from asa_core.model.quantities import number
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
    "Separate several numbers with spaces. <b>on</b> is a member (AB) or a joint (B), and is "
    "blank for an arch. "
    "<b>at</b> is one distance for a point load or moment, or from and to for a distributed "
    "load (blank for its whole length). "
    "A linear load has two sizes."
)


def _numbers(text: str, name: str) -> list[float]:
    return [number(word.rstrip(",;"), name) for word in text.split()]


def _one_or_many(text: str, name: str) -> Any:
    values = _numbers(text, name)
    return values[0] if len(values) == 1 else values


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
        kind, on, way = self.kind.value, self.on.value.strip() or None, self.direction.value
        size, at = (
            _one_or_many(self.size.value, "A load's size"),
            _one_or_many(self.at.value, "A load's place"),
        )
        if kind == "settlement":
            sign = -1 if way in ("up", "left") and isinstance(size, float) else 1
            return {
                "type": kind,
                "joint": on,
                "down" if way in ("down", "up") else "right": sign * size,
            }
        if kind in ("point", "moment"):
            place = {"joint": on} if at == [] else {"member": on, "at": at}
            return {
                "type": kind,
                **place,
                **({"P": size, "direction": way} if kind == "point" else {"M": size}),
            }
        sizes = (
            {"w": size}
            if kind == "udl"
            else dict(zip(("w1", "w2"), _pair(size, "A linear load's size")))
        )
        reach = (
            dict(zip(("from", "to"), _pair(at, "A distributed load's place"))) if at != [] else {}
        )
        return {"type": kind, "member": on, "direction": way, **sizes, **reach}


def _pair(values: Any, name: str) -> list[float]:
    if not isinstance(values, list) or len(values) != 2:
        raise InputError(f"{name} is two numbers with a space between them, such as 0 12.")
    return values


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
        v = {name: field.value for name, field in self.fields[kind].items()}
        loads, EI = [load.table() for load in self.loads[kind]], _one_or_many(v["EI"], "EI")
        if kind == "arch":
            return arch(
                v["span"],
                v["rise"],
                shape=v["shape"],
                hinges=v["hinges"],
                EI=EI,
                sections=_numbers(v["sections"], "sections"),
                loads=loads,
            )
        if kind == "portal":
            return portal(
                v["span"],
                _one_or_many(v["leg heights"], "leg heights"),
                feet=(v["left foot"], v["right foot"]),
                EI=EI,
                loads=loads,
            )
        spans = _numbers(v["spans"], "spans")
        supports = [v["left end"], *["roller"] * (len(spans) - 1), v["right end"]]
        if "roller" in supports and not {"fixed", "pin"} & set(
            supports
        ):  # something must hold it lengthwise
            supports[supports.index("roller")] = "pin"
        return beam(spans, supports=supports, EI=EI, loads=loads)
