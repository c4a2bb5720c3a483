"""Practice: a question, boxes for the answers, marks, hints in stages, and the solution."""

from typing import Any

import ipywidgets as w

from asa_core import limits
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import draw
from asa_core.drawing.panel import Panel
from asa_core.drawing.view import panels_sized
from asa_core.errors import InputError
from asa_core.exercises.exercise import MovingLoadExercise
from asa_core.exercises.recurring import Fault, Offer, SlipRecord, problem_key
from asa_core.exercises.setting import exercise, levels
from asa_core.marking.feedback import Feedback, Mark
from asa_core.model.frame import Frame
from asa_core.syllabus import unit_name
from asa_core.widgets.base import Workbench, button, classed, discard, guarded, row, show_if, switch
from asa_core.widgets.homework.desk import SHEET, TASKS, Desk
from asa_core.widgets.panes import Room, working_html
from asa_core.widgets.readout import Readout
from asa_core.widgets.store import Store, keep_latest
from asa_core.widgets.tracing import Tracer
from asa_core.working import html
from asa_core.working.numerals import Numerals
from asa_core.working.writer import Writer

_ANSWERS = "Answers"
_PROBLEMS_KEPT = 100


class Quiz(Workbench):
    """`exercise` is the problem on show, and `boxes` holds the answer boxes by path."""

    def __init__(self, unit: str | int, level: int, seed: int) -> None:
        self._unit = unit_name(unit)
        self.exercise = exercise(unit, level, seed)
        self._store = Store("practice", (self._unit, level, seed))
        kept = self._store.read(level=int, seed=int, attempts=dict, desk=dict, slips=dict)
        topics = {n: f"{n}: {topic}" for n, topic in enumerate(levels(self._unit), 1)}
        if kept.get("level") in topics and 0 <= kept.get("seed", -1) <= limits.SEED:
            level = kept["level"]
            seed = kept["seed"]
        self._attempts: dict[str, Any] = kept.get("attempts", {})
        self._hints_given = 0
        self._width = Room().width / 2
        self._tracer = Tracer()
        self._panels: list[Panel] = []
        self._slips = SlipRecord(kept.get("slips", {}))
        self._offer: Offer | None = None
        self._desk = Desk(self._desk_changed, kept.get("desk", {}), False)
        self._task = switch((_ANSWERS, *TASKS), self._show_task)
        self._recurring = w.HTML()
        self._offering = row(self._recurring, button("Try one that tests it", self._take_offer))
        options = [(topic, n) for n, topic in topics.items()]
        self.level = w.Dropdown(options=options, value=level, description="level")
        self.seed = w.BoundedIntText(seed, min=0, max=limits.SEED, description="problem number")
        self.boxes: dict[str, w.Text] = {}
        self._question = w.HTML()
        self._feedback = w.HTML()
        self._help = w.HTML()
        self._trouble = w.HTML()
        self._readout = Readout()
        self._answers = classed(w.VBox(), "asa-fields", "asa-answers")
        self._solution = w.ToggleButton(description="Worked solution")
        actions = row(
            button("Check my answers", self.check, "primary"),
            button("Give me a hint", self.hint),
            self._solution,
        )
        answering = [self._answers, actions, self._feedback, self._help]
        self._answering = classed(w.VBox(answering), "asa-side")
        tools = row(self.level, self.seed, button("Next problem", self._next), self._task)
        super().__init__(
            classed(tools, "asa-tools"),
            self._offering,
            self._trouble,
            self._readout,
            classed(w.Box([self._question, self._answering, self._desk]), "asa-halves"),
        )
        self.add_class("asa-quiz")
        self._events = {
            "question": self._resize,
            "number": self._point_at_number,
            "leave": self._readout.clear,
            **self._desk.events(),
        }
        for control in (self.level, self.seed):
            control.observe(lambda _: self._move_on(), "value")
        self._solution.observe(lambda _: self._show_help(), "value")
        self._pose()

    def _next(self) -> None:
        self.seed.value += 1

    def _move_on(self) -> None:
        self._pose()
        self._keep()

    @property
    def _attempt_key(self) -> str:
        return problem_key(self.level.value, self.seed.value)

    def _pose(self) -> None:
        self.exercise = exercise(self._unit, self.level.value, self.seed.value)
        match self._attempts.get(self._attempt_key):
            case {"typed": dict(typed), "hints": int(hints)}:
                self._hints_given = max(hints, 0)
            case _:
                typed = {}
                self._hints_given = 0
        old = list(self.boxes.values())
        self.boxes = {
            path: w.Text(str(typed.get(path, "")), description=self.exercise.label(path))
            for path in self.exercise.asked
        }
        self._answers.children = list(self.boxes.values())
        for box in old:
            discard(box)
        for box in self.boxes.values():
            box.observe(lambda _: self._keep(), "value")
        self._feedback.value = ""
        self._solution.value = False
        self._show_question()
        self._show_help()
        self._show_trouble()
        self._show_task()
        self._show_offer()

    def _show_task(self) -> None:
        task = self.exercise
        has_desk = not isinstance(task, MovingLoadExercise)
        at_desk = has_desk and self._task.value in TASKS
        show_if(self._task, has_desk)
        show_if(self._answering, not at_desk)
        show_if(self._desk, at_desk)
        if at_desk:
            self._desk.turn_to(self._task.value, task.problem, task._solution.method, task.options)

    def _desk_changed(self) -> None:
        sheet = self._desk.sheet
        if self._task.value == SHEET:
            self._remember(list(sheet.marks.values()), sheet.feedback)
        self._keep()

    def _remember(self, marks: list[Mark], feedback: Feedback | None) -> None:
        """Note the kinds of slip in some marked work, and offer practice in any that recurs."""
        faults = [Fault(mark.slip, mark.quantity) for mark in marks if mark.slip]
        faults += map(Fault, feedback.causes) if feedback is not None else ()
        self._slips.note(self._attempt_key, faults)
        right = {mark.path for mark in marks if mark.correct}
        if right >= set(self.exercise.asked):
            self._slips.forgive(self._attempt_key, self.exercise)
        self._show_offer()

    def _show_offer(self) -> None:
        recurring = self._slips.recurring()
        offer = self._offer
        tried = {*self._attempts, self._attempt_key}
        if not offer or offer.kind not in recurring or problem_key(*offer[2:]) in tried:
            offer = self._offer = self._slips.offer(
                self._unit, self.level.value, self.seed.value, tried
            )
        show_if(self._offering, offer)
        self._recurring.value = guarded(lambda: html.literal(offer.words)) if offer else ""

    def _take_offer(self) -> None:
        if offer := self._offer:
            self.seed.value = offer.seed
            self.level.value = offer.level

    def _keep(self) -> None:
        typed = {path: box.value for path, box in self.boxes.items()}
        attempt = {"typed": typed, "hints": self._hints_given}
        keep_latest(self._attempts, self._attempt_key, attempt, _PROBLEMS_KEPT)
        self._store.write(
            level=self.level.value,
            seed=self.seed.value,
            attempts=self._attempts,
            desk=self._desk.work,
            slips=self._slips.seen,
        )
        self._show_trouble()

    def _show_trouble(self) -> None:
        trouble = self._store.trouble
        self._trouble.value = guarded(lambda: html.alert(trouble)) if trouble else ""

    def _resize(self, width: float, height: float) -> None:
        self._width = Room.measured(width, height).width
        self._show_question()
        self._show_help()

    def _show_question(self) -> None:
        problem = self.exercise.problem
        is_beam = isinstance(problem, Frame) and problem.is_beam
        with panels_sized((self._width, 190 if is_beam else min(0.85 * self._width, 350))):
            figure = draw(problem)
        self._panels = figure.panels
        self._question.value = (
            f'<div class="asa"><p>{html.inline(self.exercise.question)}</p>'
            '<div class="question" data-measure="question" data-width-only>'
            f"{figure._live_svg()}</div></div>"
        )

    def _show_help(self) -> None:
        """The worked solution if it is open, and otherwise the hints so far."""
        self._tracer = Tracer()
        self._readout.clear()
        if not (self._solution.value or self._hints_given):
            self._help.value = ""
            return

        def body() -> str:
            hints = self.exercise.hints
            steps = [step for hint in hints[: self._hints_given] for step in hint]
            first = None
            ending = ""
            if self._solution.value:
                steps = list(self.exercise.working)
                first = 1
            elif self._hints_given >= len(hints):
                ending = "<p>That is every hint. The rest is in the worked solution.</p>"
            problem = self.exercise.problem
            working = working_html(
                steps, problem, self._tracer, self._width, first=first, columns=1
            )
            return f'<div class="asa-method" tabindex="0" data-focus="help">{working}{ending}</div>'

        self._help.value = guarded(body)

    def _point_at_number(self, number: int) -> None:
        write = Writer(Numerals(self.exercise.problem))
        self._readout.show_number(self._tracer, number, write, self._panels)

    def check(self) -> None:
        """Mark the boxes that are filled in."""

        def marks() -> str:
            typed = {path: box.value for path, box in self.boxes.items() if box.value.strip()}
            if not typed:
                raise InputError("Type at least one answer in a box, then check again.")
            blank = len(self.boxes) - len(typed)
            left = f"<p>{blank} still to answer.</p>" if blank else ""
            feedback = self.exercise.mark(typed, reveal=False)
            self._remember(feedback.marks, feedback)
            self._keep()
            return html.steps_html(feedback, None) + left

        self._feedback.value = guarded(marks)

    def hint(self) -> None:
        """Show one more hint."""
        self._hints_given += 1
        self._solution.value = False
        self._show_help()
        self._keep()

    def _still(self) -> Drawing | None:
        return draw(self.exercise.problem)

    def __repr__(self) -> str:
        return (
            f"Practice: level {self.level.value}, problem "
            f"{self.seed.value}\n{self.exercise.question}"
        )
