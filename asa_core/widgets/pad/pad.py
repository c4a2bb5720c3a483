"""The drawing pad: its tools, its grid, and boxes for the sizes of the part that is chosen."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice

import ipywidgets as w

from asa_core.drawing.figures import Response
from asa_core.errors import AsaError, InputError
from asa_core.widgets.base import button, classed, discard, row, show_if, switch
from asa_core.widgets.pad.canvas import canvas_html
from asa_core.widgets.pad.drafts import BLANK, Draft
from asa_core.widgets.pad.edits import Edit
from asa_core.widgets.pad.fields import Field, fields_of
from asa_core.widgets.pad.grid import Grid
from asa_core.widgets.pad.parts import WHOLE, Part, parts_of
from asa_core.widgets.pad.tools import MOVE, TOOLS, Gesture, Hand, remove_part
from asa_core.widgets.panes import Room
from asa_core.working import html

_ZOOM = 1.4
_MOST_LISTED = 1000


class Pad:
    """It offers each change through `changed`, and is told what to draw through `show`.

    `refused` is given the reason for a change that cannot be made.
    """

    def __init__(
        self,
        changed: Callable[[Draft], None],
        refused: Callable[[str], None],
        in_use: Callable[[], None],
    ) -> None:
        self._changed = changed
        self._refused = refused
        self._in_use = in_use
        self.draft: Draft = BLANK
        self.part = WHOLE
        self.grid = Grid.fitted(BLANK, (540, 420))
        self.is_stale = False
        """Whether the file has a fault, so that the draft is an earlier one."""
        self._response: Response | None = None
        self._is_mechanism = False
        self._is_fitted = True
        self._filling = False
        self._boxed = WHOLE
        self.boxes: dict[str, w.Widget] = {}
        self.tool = classed(switch(list(TOOLS), self._take_tool), "asa-tool")
        self.tools = (
            self.tool,
            button("−", lambda: self._look(self.grid.zoomed(1 / _ZOOM)), tip="Zoom out"),
            button("+", lambda: self._look(self.grid.zoomed(_ZOOM)), tip="Zoom in"),
            button("Fit", self.fit, tip="Fit the structure to the grid"),
        )
        self.canvas = classed(w.HTML(), "asa-canvas")
        self.chooser = w.Dropdown(description="sizes of")
        self.chooser.observe(lambda _: self._choose_from_menu(), "value")
        self._hint = w.HTML()
        self._boxes = w.VBox()
        self._remove = button("Remove", self.remove_chosen, tip="Delete")
        self.sizes = classed(
            w.VBox([self._hint, self.chooser, self._boxes, row(self._remove)]), "asa-fields"
        )
        self._show_hint()

    def events(self) -> dict[str, Callable[..., object]]:
        return {"canvas": self.resize, "gesture": self.gesture, "remove": self.remove_chosen}

    def show(self, draft: Draft, response: Response | None, is_mechanism: bool, fit: bool) -> None:
        """The grid holds still, unless it is asked to fit or the structure has outgrown it."""
        outgrown = self.grid.holds(self.draft) and not self.grid.holds(draft)
        self.draft = draft
        self._response = response
        self._is_mechanism = is_mechanism
        if self.part not in parts_of(draft):
            self.part = WHOLE
        if fit or outgrown:
            self.grid = Grid.fitted(draft, self.grid.size)
            self._is_fitted = True
        self._paint()
        self._fill_boxes()

    def _paint(self) -> None:
        self.canvas.value = canvas_html(
            self.draft, self.grid, self.part, self._response, self._is_mechanism
        )

    def _look(self, grid: Grid, is_fitted: bool = False) -> None:
        self.grid = grid
        self._is_fitted = is_fitted
        self._paint()

    def fit(self) -> None:
        self._look(Grid.fitted(self.draft, self.grid.size), is_fitted=True)

    def resize(self, width: float, height: float) -> None:
        room = Room.measured(width, height)
        self.grid = replace(self.grid, size=(room.width, room.height or 340))
        if self._is_fitted:
            self.fit()
        else:
            self._paint()

    def _show_hint(self) -> None:
        self._hint.value = f'<p class="asa remark">{html.literal(TOOLS[self.tool.value])}</p>'

    def _take_tool(self) -> None:
        self._show_hint()
        self._in_use()

    def _attempt(self, change: Callable[[Edit], object]) -> None:
        """Make a change whole, or not at all."""
        edit = Edit(self.draft)
        try:
            if self.is_stale:
                raise InputError(
                    "The drawing cannot be changed while the file has a fault. Mend it, or Undo."
                )
            change(edit)
        except AsaError as error:
            self._refused(str(error))
            return self._reset_menus()
        if edit.draft is not self.draft:
            self._is_fitted = False
            self._changed(edit.draft)
        else:
            self._refused("")
            self._paint()
            self._fill_boxes()

    def gesture(self, tool: str, start: Sequence[float], end: Sequence[float]) -> None:
        gesture = Gesture((start[0], start[1]), (end[0], end[1]))

        def change(edit: Edit) -> None:
            part = Hand.use(tool, edit, self.grid, gesture)
            if part is None and tool == MOVE and not gesture.is_tap:
                self._look(self.grid.dragged(*gesture))
            else:
                self.part = part or WHOLE

        self._in_use()
        self._attempt(change)

    def remove_chosen(self) -> None:
        def change(edit: Edit) -> None:
            remove_part(edit, self.part)
            self.part = WHOLE

        self._attempt(change)

    def _choose_from_menu(self) -> None:
        if not self._filling:
            self.part = Part(*self.chooser.value)
            self._paint()
            self._fill_boxes()

    def _typed(self, label: str, text: str) -> None:
        def change(edit: Edit) -> None:
            next(field for field in fields_of(edit, self.part) if field.label == label).apply(text)

        if not self._filling:
            self._attempt(change)

    def _reset_menus(self) -> None:
        """A choice that was refused goes back. Text stays, to be mended."""
        self._filling = True
        for field in fields_of(Edit(self.draft), self.part):
            if field.options and field.label in self.boxes:
                self.boxes[field.label].value = field.text
        self._filling = False

    def _box(self, field: Field) -> w.Widget:
        box = (
            w.Dropdown(options=field.options, value=field.text)
            if field.options
            else w.Text(field.text, placeholder=field.blank, continuous_update=False)
        )
        box.observe(lambda change: self._typed(box.description, change["new"]), "value")
        return box

    def _fill_boxes(self) -> None:
        """A box stays for as long as its field does, and so keeps the keyboard's focus."""
        self._filling = True
        parts = parts_of(self.draft)
        listed = dict.fromkeys([*islice(parts, _MOST_LISTED), self.part])
        options = tuple((parts[part], part) for part in listed)
        if self.chooser.options != options:
            self.chooser.options = options
        self.chooser.value = self.part
        spare = {_stem(label): box for label, box in self.boxes.items()}
        if self._boxed != self.part:
            self._boxed = self.part
            spare = {}
        old = list(self.boxes.values())
        self.boxes = {}
        for field in fields_of(Edit(self.draft), self.part):
            box = spare.get(_stem(field.label))
            if box is None or tuple(getattr(box, "options", ())) != tuple(field.options):
                box = self._box(field)
            box.description = field.label
            box.value = field.text
            self.boxes[field.label] = box
        self._boxes.children = list(self.boxes.values())
        for box in old:
            if box not in self._boxes.children:
                discard(box)
        show_if(self._remove, self.part != WHOLE)
        self._filling = False


def _stem(label: str) -> str:
    return label.partition(" (")[0]
