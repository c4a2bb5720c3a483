"""The blank sheet of a method, which is marked box by box as it is filled in."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from html import escape
from typing import Any

import ipywidgets as w

from asa_core.drawing.figures import draw
from asa_core.drawing.view import panels_sized
from asa_core.errors import AsaError
from asa_core.marking.answers import read_answers
from asa_core.marking.feedback import Feedback, Mark
from asa_core.marking.hints import hints_for
from asa_core.marking.mark import feedback_on, line_marks
from asa_core.marking.script import CARRIED, RIGHT, WRONG
from asa_core.methods.registry import METHODS
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.notation import plain
from asa_core.solution import Solution, solve
from asa_core.widgets.base import button, classed, guarded, row, status
from asa_core.widgets.homework.blank import BlankSheet
from asa_core.widgets.homework.options import Options
from asa_core.working import html
from asa_core.working.steps import Block, Note, Table

UNREAD = "unread"
_LONGEST = 200
_GUIDE = (
    "Fill in any boxes, and leave the rest blank. Tab or Enter checks a box and moves on. A box "
    "takes arithmetic, units and letters, and a table may be pasted from a spreadsheet."
)


def _hand_method(problem: Frame | Arch) -> str:
    """The direct solution has no working to fill in, so a hand method stands in for it."""
    for name in ("moment-distribution", "joints"):
        with suppress(AsaError):
            return solve(problem, name).method
    return "stiffness"


class SheetPane(w.VBox):
    """`typed` holds each box's text by its path, and `marks` the verdicts on those that were read.

    The boxes are drawn once. After that only their verdicts are sent, so typing is never upset.
    """

    def __init__(self, changed: Callable[[], object], with_figure: bool) -> None:
        self._changed = changed
        self._with_figure = with_figure
        self._solution: Solution | None = None
        self._sheet: BlankSheet | None = None
        self._unread: dict[str, str] = {}
        self._hints: dict[str, int] = {}
        self._at = ""
        self._drawings = 0
        self.typed: dict[str, str] = {}
        self.marks: dict[str, Mark] = {}
        self.feedback: Feedback | None = None
        self.options = Options(self._options_changed)
        self._boxes = classed(w.HTML(), "asa-boxes")
        self._verdicts = classed(w.HTML(), "asa-unseen")
        self._remarks = classed(w.HTML(), "asa-remarks")
        tools = row(
            button("Hint", self.hint, tip="For the box that you were last in"),
            button("Mark it all", self.mark_all, "primary"),
            self.options,
        )
        super().__init__([tools, self._remarks, self._boxes, self._verdicts])
        self.add_class("asa-sheet")

    def events(self) -> dict[str, Callable[..., object]]:
        return {"boxes": self.fill_in, "box": self._visit}

    def pose(
        self, problem: Frame | Arch, method: str, fixed: Mapping[str, Any], kept: Mapping[str, Any]
    ) -> None:
        """The student chooses any option of the method that is not `fixed`."""
        self._problem = problem
        self._fixed = fixed
        self._method = method if method != "direct" else _hand_method(problem)
        typed = kept.get("typed")
        self.typed = (
            {k: v for k, v in typed.items() if type(v) is str} if type(typed) is dict else {}
        )
        self._hints = {}
        self._at = ""
        names = METHODS[self._method].options.keys() - fixed.keys()
        if isinstance(problem, Arch) and not problem.has_fixed_springings:
            names.discard("release")
        self.options.offer(names, kept.get("options"))
        self._draw()

    def state(self) -> dict[str, Any]:
        return {"typed": self.typed, "options": self.options.state()}

    def _options_changed(self) -> None:
        self._draw()
        self._changed()

    def _draw(self) -> None:
        def page() -> str:
            options = {**self._fixed, **self.options.chosen()}
            self._sheet = BlankSheet(solve(self._problem, self._method, **options)._outcome)
            options.pop("cycles", None)  # they may stop sooner than the sheet does
            self._solution = solve(self._problem, self._method, **options)
            figure = ""
            if self._with_figure:
                with panels_sized((420, 170 if getattr(self._problem, "is_beam", False) else 250)):
                    figure = f'<div class="set">{draw(self._problem).to_svg()}</div>'
            signs = f"Tension is positive. End moments are {self._sheet.write.sense} positive."
            if isinstance(self._problem, Arch):
                signs = "Sagging is positive, and so is compression."
            heading = f"<b>{METHODS[self._method].title}.</b> {signs}"
            self._drawings += 1
            body = f"{figure}<p>{heading}</p>{self._sheet.html}"
            return f'<div data-sheet="{self._drawings}">{body}</div>'

        self._sheet = None
        self._boxes.value = guarded(page)
        self._check()

    def _answers(self) -> dict[str, str]:
        boxes = self._sheet.boxes if self._sheet else {}
        return {p: text for p, text in self.typed.items() if p in boxes and p not in self._unread}

    def _check(self) -> None:
        self._unread = {}
        self.marks = {}
        self.feedback = None
        if self._sheet and self._solution:
            for path, text in self._answers().items():
                try:
                    read_answers({path: text}, self._sheet.figures, self._problem)
                except AsaError as error:
                    label = plain(self._sheet.boxes[path].name.label)
                    self._unread[path] = str(error).replace(f"answer {path}", f"box for {label}")
            self._mark()
        verdicts = {path: mark.verdict for path, mark in self.marks.items()}
        verdicts |= dict.fromkeys(self._unread, UNREAD)
        state = {path: [text, verdicts.get(path, "")] for path, text in self.typed.items()}
        self._verdicts.value = f'<i data-verdicts="{escape(json.dumps(state))}"></i>'
        self._remark()

    def _mark(self) -> None:
        assert self._solution is not None
        if answers := self._answers():
            try:
                marks = line_marks(self._solution, answers, reveal=False)
            except AsaError as error:
                self._unread = dict.fromkeys(answers, str(error))
                return
            self.marks = {mark.path: mark for mark in marks}

    def fill_in(self, texts: Mapping[str, str], at: str = "") -> None:
        """Take some boxes' texts, and mark the whole sheet again."""
        for path, text in texts.items():
            self.typed[path] = str(text).strip()[:_LONGEST]
        self.typed = {path: text for path, text in self.typed.items() if text}
        self._at = at or self._at
        self._check()
        self._changed()

    def _visit(self, at: str) -> None:
        self._at = at
        if at in self._unread or (at in self.marks and self.marks[at].verdict == WRONG):
            self._remark()

    def _tally(self) -> str:
        verdicts = [mark.verdict for mark in self.marks.values()]
        right, carried, wrong = (verdicts.count(one) for one in (RIGHT, CARRIED, WRONG))
        return (
            f"<b>{right + carried} out of {len(verdicts)}:</b> ✓ {right} right, "
            f"→ {carried} carried forward, ✗ {wrong} wrong."
        )

    def _say(self, *blocks: Block | None, opening: str = "") -> None:
        body = "".join(html.block_html(block) for block in blocks if block)
        self._remarks.value = status(f"<p>{opening}</p>{body}")

    def _remark(self) -> None:
        """On the box in hand if it is amiss, and otherwise on the first to mend."""
        wrong = [path for path, mark in self.marks.items() if mark.verdict == WRONG]
        amiss = [*self._unread, *wrong]
        path = self._at if self._at in amiss else next(iter(amiss), "")
        if path in self._unread:
            self._say(opening=f"? {html.literal(self._unread[path])}")
        elif path:
            mark = self.marks[path]
            verb = "Mend first" if path == wrong[0] else "This does not follow"
            note = Note(f"{verb}: {mark.name}. {mark.remark}")
            self._say(note, mark.working, opening=self._tally())
        else:
            self._say(opening=self._tally() if self.marks else _GUIDE)

    def hint(self) -> None:
        """The formula, then the numbers to put in it, and only then the answer."""
        if not self._sheet or not self._solution:
            return
        wrong = (path for path, mark in self.marks.items() if mark.verdict == WRONG)
        blank = (path for path in self._sheet.boxes if path not in self.marks)
        is_done = self._at in self.marks and self.marks[self._at].verdict != WRONG
        path = (
            self._at
            if self._at in self._sheet.boxes and not is_done
            else next(wrong, next(blank, ""))
        )
        if not path:
            return self._say(opening=f"{self._tally()} Nothing is left to do.")
        self._at = path
        stages = hints_for(self._sheet.solved, self._answers(), path)
        count = self._hints[path] = min(self._hints.get(path, 0) + 1, len(stages))
        label = html.inline(self._sheet.boxes[path].name.label)
        kind = "The answer" if count == len(stages) else f"Hint {count}"
        self._say(stages[count - 1], opening=f"<b>{kind}</b> for {label}:")

    def mark_all(self) -> None:
        """Also look for one mistake that runs through all the figures."""
        if not self.marks or not self._solution:
            return self._remark()
        self.feedback = feedback_on(self._solution, list(self.marks.values()), reveal=False)
        notes = (block for block in self.feedback[0].blocks if not isinstance(block, Table))
        self._say(*notes, opening=self._tally())
        self._changed()
