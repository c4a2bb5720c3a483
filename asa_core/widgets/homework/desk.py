"""The sketch and the sheet together, with the work on each problem kept apart."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as w

from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.writer import dumps
from asa_core.widgets.base import show_if
from asa_core.widgets.homework.sheet import SheetPane
from asa_core.widgets.homework.sketching import SketchPane
from asa_core.widgets.store import digest, keep_latest

SKETCH, SHEET = TASKS = ("Sketch", "My working")
_PIECES_KEPT = 40


class Desk(w.VBox):
    """`work` holds what was done on the latest problems. `changed` is called when it changes."""

    def __init__(
        self, changed: Callable[[], object], work: Mapping[str, Any], with_figure: bool
    ) -> None:
        self._changed = changed
        self.work = {key: piece for key, piece in work.items() if isinstance(piece, dict)}
        self._keys = dict.fromkeys(TASKS, "")
        self.sketch = SketchPane(lambda: self._keep(SKETCH, self.sketch.state()))
        self.sheet = SheetPane(lambda: self._keep(SHEET, self.sheet.state()), with_figure)
        super().__init__([self.sketch, self.sheet])
        self.add_class("asa-desk")

    def events(self) -> dict[str, Callable[..., object]]:
        return self.sketch.events() | self.sheet.events()

    def _keep(self, task: str, state: dict[str, Any]) -> None:
        keep_latest(self.work, self._keys[task], state, _PIECES_KEPT)
        self._changed()

    def turn_to(
        self, task: str, problem: Frame | Arch, method: str, options: Mapping[str, Any]
    ) -> None:
        show_if(self.sketch, task == SKETCH)
        show_if(self.sheet, task == SHEET)
        key = digest(dumps(problem) + (method if task == SHEET else ""))
        if key != self._keys[task]:
            self._keys[task] = key
            if task == SKETCH:
                self.sketch.pose(problem, self.work.get(key, {}))
            else:
                self.sheet.pose(problem, method, options, self.work.get(key, {}))
