"""The screen that every view shares. It shows a scene, and answers the pointer and the keys."""

from collections.abc import Callable

import ipywidgets as w

from asa_core.drawing.lettering import short
from asa_core.explain.registry import decimal_writer
from asa_core.widgets import sections
from asa_core.widgets.panes import Room
from asa_core.widgets.readout import Readout
from asa_core.widgets.scene import Scene
from asa_core.widgets.study import Shown


class Screen(w.HTML):
    """All of it is one piece of HTML, so that a slider's move costs one message and one paint."""

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.add_class("asa-screen")
        self.scene = scene
        self.readout = Readout()
        self._section = -1

    def events(self) -> dict[str, Callable[..., object]]:
        return {
            "screen": self.resize,
            "enlarge": self.enlarge,
            "number": self.point_at_number,
            "section": self.point_at_section,
            "walk": self.walk_sections,
            "reading": self.note_reading,
            "rest": self._paint,
            "leave": self.readout.clear,
        }

    def note_reading(self, pane: str, steps: int) -> None:
        """How many of a pane's steps reach into view."""
        self.scene.in_view = {pane: steps}

    def redraw(self, in_drag: bool = False) -> None:
        """Solve and draw afresh. In a drag, steps that are out of sight wait until it rests."""
        self.scene.solve(in_drag)
        self._paint(in_drag)

    def _paint(self, in_drag: bool = False) -> None:
        self.readout.clear()
        self.value = self.scene.html(in_drag)

    def set_mode(self, mode: str) -> None:
        self.scene.mode = mode
        self.scene.view.enlarged = None
        self.redraw()

    def resize(self, width: float, height: float) -> None:
        room = Room.measured(width, height)
        if room != self.scene.room:
            self.scene.room = room
            self.redraw()

    def enlarge(self, panel: int | None) -> None:
        """Give one panel the whole screen or, if one has it, give it back."""
        view = self.scene.view
        wanted = panel if view.enlarged is None and self.scene.room.height else None
        if wanted != view.enlarged:
            view.enlarged = wanted
            self.redraw()

    def go_to(self, position: int) -> None:
        self.scene.position = min(max(position, 0), len(self.scene.stages))
        self._paint()

    def step(self, by: int) -> None:
        self.go_to(self.scene.position + by)

    def point_at_number(self, number: int) -> None:
        scene = self.scene
        if scene.shown and scene.shown.solution:
            write = decimal_writer(scene.shown.solution._outcome)
            self.readout.show_number(scene.tracer, number, write, scene.panels)

    def point_at_section(self, panel: int, x: float, y: float) -> None:
        """x and y are pixels of the panel, from its bottom left corner."""
        shown = self.scene.shown
        panels = self.scene.panels
        if not shown or self.scene.is_in_progress or not 0 <= panel < len(panels):
            return
        point = panels[panel].place((x, y))
        if shown.solution:
            reading = sections.reading_near(shown.solution._outcome.response, point)
            self.readout.show_section(*reading, panels)
        elif shown.length:
            self._read_at(shown, sections.round_place(point[0], shown.length))

    def walk_sections(self, by: int) -> None:
        shown = self.scene.shown
        if not shown or self.scene.is_in_progress:
            return
        self._section += by
        if shown.solution:
            reading = sections.reading_number(shown.solution._outcome.response, self._section)
            self.readout.show_section(*reading, self.scene.panels)
        else:
            self._read_at(shown, shown.length * (self._section % 21 / 20))

    def _read_at(self, shown: Shown, x: float) -> None:
        if shown.at:
            self.readout.show_section(f"x = {short(x)}", (x, 0.0), shown.at(x), self.scene.panels)
