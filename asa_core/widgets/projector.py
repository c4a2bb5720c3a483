"""The whole workbench as one page with no code: large type, and no scrolling at 1280 × 720."""

from collections.abc import Mapping
from pathlib import Path

import ipywidgets as w

from asa_core.files import stylesheet
from asa_core.methods.registry import METHODS
from asa_core.syllabus import UNITS
from asa_core.widgets.base import Workbench, classed, row, switch
from asa_core.widgets.editor import Editor
from asa_core.widgets.explorer import Explorer
from asa_core.widgets.quiz import Quiz
from asa_core.widgets.study import Study

_STYLE = stylesheet("widgets/static/projector.css")
_EXPLORE, _DRAW, _PRACTISE = _ACTIVITIES = ("Explore", "Your own", "Practice")
_STARTS = {
    "arches": ("arch", None),
    "trusses": ("truss", "joints"),
    "influence-lines": ("beam", None),
    "approximate-methods": ("storeys", None),
}


class Projector(w.VBox):
    """A menu of the units, and the chosen unit's explorer, editor or practice."""

    def __init__(self, unit: str, studies: Mapping[str, Study], folder: Path) -> None:
        self._folder = folder
        self._studies = studies
        self._made: dict[tuple[str, str], Workbench] = {}
        self.unit = w.Dropdown(
            options=[(f"{n:02} {name.replace('-', ' ')}", name) for n, name in enumerate(UNITS, 1)],
            value=unit,
            tooltip="Unit",
        )
        self._activity = switch(_ACTIVITIES, self._show)
        self._menu = classed(row(classed(self.unit, "asa-unit"), self._activity), "asa-menu")
        self._style = classed(w.HTML(_STYLE), "asa-unseen")
        super().__init__()
        self.add_class("asa-projector")
        self.unit.observe(lambda _: self._show(), "value")
        self._show()

    def _current(self) -> Workbench:
        unit, activity = key = (self.unit.value, self._activity.value)
        if key not in self._made:
            if activity == _EXPLORE:
                self._made[key] = Explorer(self._studies[unit])
            elif activity == _DRAW:
                start, method = _STARTS.get(unit, ("portal", unit if unit in METHODS else None))
                self._made[key] = Editor(start, method, self._folder)
            else:
                self._made[key] = Quiz(unit, 1, 1)
        return self._made[key]

    def _show(self) -> None:
        self.children = [self._menu, self._current(), self._style]

    def __repr__(self) -> str:
        return repr(self._current())
