"""What a screen shows, as one piece of HTML: key results, the picture, and the method beside it."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.fitting import cell_size, is_building, is_long_truss
from asa_core.drawing.panel import Bounds, Panel
from asa_core.drawing.view import View, panels_sized
from asa_core.errors import AsaError
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.widgets.panes import Room, working_html
from asa_core.widgets.stages import Stage, at_a_glance, part_progress, stages_of, whole_working
from asa_core.widgets.study import Shown, Study, results_html
from asa_core.widgets.tracing import Tracer
from asa_core.working import html
from asa_core.working.advice import advice_html
from asa_core.working.steps import Equation, Sketch, Step

METHOD, DIAGRAMS, WORKING = MODES = ("Method", "Diagrams", "Working")
_TRUSS_WIDTH = 820
"""On a phone, a long truss is drawn this wide and is scrolled."""
_GUTTER = 24
"""Between the picture and the method, with the method's scroll bar."""


class _Split(NamedTuple):
    """Whether the picture is "beside" the method or "above" it, and its share of the room."""

    way: str
    share: float


class Scene:
    """`show` solves and draws. `position` is the method's stage, where 0 is all of it at a glance.

    `in_view` is how many steps of a pane the reader can see, and the `stamp` tells the browser
    which settings a picture is for.
    """

    def __init__(
        self,
        show: Callable[[View], Shown],
        picture_share: float = Study.picture_share,
        stages: Callable[[Shown], Sequence[Stage]] = stages_of,
    ) -> None:
        self.view = View()
        self.room = Room()
        self.mode = METHOD
        self.position = 0
        self.in_view: dict[str, int] = {}
        self.stamp = ""
        self.shown: Shown | None = None
        self.error = ""
        self.tracer = Tracer()
        self.panels: Sequence[Panel] = ()
        self.is_in_progress = False
        self._show = show
        self._subject: Frame | Arch | None = None
        self._picture_share = picture_share
        self._split = _Split("beside", picture_share)
        self._stages_of = stages
        self._stages: Sequence[Stage] | None = None

    def copied(self, show: Callable[[View], Shown]) -> "Scene":
        """The same screen with something else to show. Drawing it leaves this one as it is."""
        other = copy(self)
        other._show = show
        other.view = replace(self.view, scales=self.view.scales.copied())
        return other

    def basis(self) -> tuple[object, ...]:
        """All that the next picture depends on, but for what it shows."""
        layout = (self.room, self._split, self.mode, self.position, self.in_view)
        return *layout, self.view.enlarged, self._grown_bounds(), self.view.scales.state()

    def _grown_bounds(self) -> Bounds | None:
        """A symbol may be a length, and a building may outgrow its bounds."""
        solution = self.shown.solution if self.shown else None
        return self.view.extent(solution.problem) if solution else self.view.bounds

    @property
    def stages(self) -> Sequence[Stage]:
        if self._stages is None:
            self._stages = self._stages_of(self.shown) if self.shown else []
        return self._stages

    def frame(self, subject: Frame | Arch | None, method: str | None, view: View) -> None:
        """Choose how to share the screen for a structure. That holds while its sliders move."""
        self._subject = subject
        self.view = view
        self._split = _Split("beside", self._picture_share)
        if is_long_truss(subject):
            self._split = _Split("above", 0.62)
        elif isinstance(subject, Frame) and subject.is_beam and method == "kani":
            self._split = _Split("above", 0.4)
        elif is_building(subject) or (isinstance(subject, Frame) and subject.is_beam):
            self._split = _Split("beside", max(self._picture_share, 0.47))

    def _arrangement(self) -> str:
        if self.mode == DIAGRAMS or self.view.enlarged is not None:
            return "alone"
        return self._split.way if self.room.height else "stacked"

    def _rooms(self) -> tuple[Room, float]:
        """The picture's room, and the method's width."""
        width, height = self.room
        arrangement = self._arrangement()
        if arrangement == "beside":
            taken = round(width * self._split.share)
            return Room(taken, height), width - taken - _GUTTER
        if arrangement == "above":
            return Room(width, round(height * self._split.share)), width - _GUTTER
        if not height and is_long_truss(self._subject):
            return Room(max(width, _TRUSS_WIDTH), 0), width
        return self.room, width

    def solve(self, in_drag: bool = False) -> None:
        """Solve and draw afresh."""
        if in_drag:
            self.view.bounds = self._grown_bounds()
        self.view.room = self._rooms()[0]
        self.view.brief = self.mode != DIAGRAMS
        self.view.scales.begin_figure()
        self._stages = None
        try:
            self.shown = self._show(self.view)
            self.error = ""
        except AsaError as error:
            self.shown = None
            self.error = str(error)

    def html(self, in_drag: bool = False) -> str:
        """In a drag, steps that are out of sight are left out."""
        self.panels = ()
        self.tracer = Tracer()
        try:
            if self.shown is None:
                raise AsaError(self.error)
            key, panes = self._parts(self.shown, in_drag)
        except AsaError as error:
            key = ""
            panes = html.alert(str(error))
        remark = html.literal(self.shown.remark) if self.shown else ""
        width, height = self.view.room
        return (
            f'<div class="asa" data-stamp="{self.stamp}">{key}'
            f'<div class="panes {self._arrangement() if key else "failed"}" '
            f'data-measure="screen" style="--picture-width:{width / 14:.3f}em;'
            f'--picture-height:{height / 14:.3f}em">{panes}</div>'
            f'<p class="remark">{remark}</p></div>'
        )

    def _parts(self, shown: Shown, in_drag: bool) -> tuple[str, str]:
        """The key results under any advice, and the panes."""
        advice = advice_html(shown.solution.problem) if shown.solution else ""
        progress = stage = None
        if self.mode == METHOD and self.position and self.stages:
            self.position = min(self.position, len(self.stages))
            progress, stage = part_progress(self.stages[self.position - 1]())
        drawing = self._drawing(shown, progress)
        self.panels = drawing.panels
        self.is_in_progress = progress is not None
        fits = "" if drawing._size[1] > self.view.room[1] else " fits"
        name = f"picture {self.mode} {self.view.enlarged}"
        picture = drawing._live_svg(pointable=True)
        panes = f'<div class="asa-picture{fits}" data-scroll="{name}">{picture}</div>'
        if self._arrangement() != "alone":
            panes += self._method_pane(shown, stage, in_drag)
        key = results_html(shown.results)
        return f'<div class="advice">{advice}</div>{key}' if advice else key, panes

    def _drawing(self, shown: Shown, progress: Sketch | None) -> Drawing:
        enlarged = self.view.enlarged
        drawing = shown.drawing
        if progress and shown.solution:
            width, height = size = self.view.room
            if enlarged is None:
                size = cell_size(shown.solution.problem, size, 2)
                if (
                    size == (width, height // 2) and height > 370
                ):  # the chart of the error needs less
                    size = (width, 2 * (height // 3))
            with panels_sized(size):
                drawing = Drawing(progress.panels(), width, gap=0)
        if enlarged is None:
            return drawing
        return Drawing([drawing.panels[min(enlarged, len(drawing.panels) - 1)]])

    def _method_pane(self, shown: Shown, stage: Step | None, in_drag: bool) -> str:
        kind = "working" if self.mode == WORKING else "stage" if stage else "glance"
        name = f"{kind} {self.position}"
        count = self.in_view.get(name) if in_drag and not stage else None
        columns = 2
        if stage:
            if self.is_in_progress:
                worked = (block.source for block in stage.blocks if isinstance(block, Equation))
                self.tracer = Tracer(source for source in worked if source is not None)
            steps = [Step(f"{self.position} of {len(self.stages)}. {stage.title}", *stage.blocks)]
        elif self.mode == WORKING:
            steps = whole_working(shown, count)
        else:
            steps = at_a_glance(shown, count)
            if steps and sum(isinstance(block, Sketch) for block in steps[0].blocks) > 1:
                columns = 3
        body = working_html(
            steps,
            shown.solution.problem if shown.solution else self._subject,
            self.tracer,
            self._rooms()[1],
            first=1 if self.mode == WORKING else None,
            columns=columns,
        )
        if len(steps) == count:
            kind += " partial"
        return (
            f'<div class="asa-method {kind}" data-scroll="{name}" tabindex="0" '
            'data-focus="method" role="group" aria-label="The method. Left and right step through '
            f'it. Up and down read its numbers.">{body}</div>'
        )
