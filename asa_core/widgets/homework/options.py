"""The free choices that change how a blank sheet is set out."""

from collections.abc import Callable, Collection
from typing import Any

import ipywidgets as w

from asa_core.widgets.base import show_if

_USUAL = "usual"
_CYCLES = 4


class Options(w.Box):
    """`controls` holds one for each option, of which only the method's own are shown."""

    def __init__(self, changed: Callable[[], object]) -> None:
        def menu(label: str, *ways: str) -> w.Dropdown:
            return w.Dropdown(options=[_USUAL, *ways], description=label)

        def words(label: str, example: str) -> w.Text:
            return w.Text(description=label, placeholder=example, continuous_update=False)

        self.controls = {
            "cycles": w.Dropdown(options=range(1, 11), value=_CYCLES, description="cycles"),
            "pinned_ends": menu("pinned ends", "reduced", "plain"),
            "order": words("joint order", "C, B"),
            "redundants": words("redundants", "B.Fy, C"),
            "deflection": words("deflection", "C, C.dx"),
            "form": menu("form", "hand", "element"),
            "release": menu("release", "simple-beam", "cantilever"),
            "symmetry": w.Checkbox(description="half frame", indent=False),
            "anticlockwise": w.Checkbox(description="anticlockwise", indent=False),
        }
        self._usual = {name: control.value for name, control in self.controls.items()}
        self._offered: list[str] = []
        self._quiet = False
        super().__init__(list(self.controls.values()))
        self.add_class("asa-row")
        for control in self.controls.values():
            control.observe(lambda _: self._quiet or changed(), "value")

    def offer(self, names: Collection[str], kept: object) -> None:
        self._quiet = True
        self._offered = [name for name in self.controls if name in names]
        for name, control in self.controls.items():
            value = kept.get(name) if isinstance(kept, dict) else None
            fits = type(value) is type(self._usual[name]) and value in getattr(
                control, "options", [value]
            )
            control.value = value if fits else self._usual[name]
            show_if(control, name in self._offered)
        self._quiet = False

    def state(self) -> dict[str, Any]:
        return {name: self.controls[name].value for name in self._offered}

    def chosen(self) -> dict[str, Any]:
        """As `solve` takes them."""
        options = {}
        for name, value in self.state().items():
            if isinstance(self.controls[name], w.Text):
                value = [word.strip() for word in value.split(",") if word.strip()]
                value = value[0] if name == "deflection" and len(value) == 1 else value
            if value and value != _USUAL:
                options[name] = value
        return options
