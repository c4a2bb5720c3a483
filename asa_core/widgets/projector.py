"""The explorers laid out for a projector: large type, and no scrolling at 1280 × 720."""

import ipywidgets as w

from asa_core.files import stylesheet
from asa_core.syllabus import UNITS
from asa_core.widgets.explorer import Explorer, Study

_STYLE = stylesheet("widgets/projector.css")


class Projector(w.VBox):
    """A menu of the units, and the chosen unit's explorer."""

    def __init__(self, unit: str, studies: dict[str, Study]) -> None:
        self._studies, self._made = studies, dict[str, Explorer]()
        self.unit = w.Dropdown(
            options=[(f"{n:02} {name.replace('-', ' ')}", name) for n, name in enumerate(UNITS, 1)],
            value=unit,
        )
        self.unit.add_class("asa-unit")
        self._style = w.HTML(_STYLE, layout={"display": "none"})
        super().__init__()
        self.add_class("asa-projector")
        self.unit.observe(lambda _: self._show(), "value")
        self._show()

    def _show(self) -> None:
        name = self.unit.value
        if name not in self._made:
            self._made[name] = Explorer(self._studies[name])
        self.children = [self.unit, self._made[name], self._style]

    def __repr__(self) -> str:
        return repr(self._made[self.unit.value])
