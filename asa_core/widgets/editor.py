"""Your own problem, with no Python: drawn, filled in or typed, and solved at every change.

The text of the problem file is the one record. The form and the drawing each rewrite it, and the
drawing and the results are made from it.
"""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import ipywidgets as w

from asa_core.arguments import as_path
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import draw
from asa_core.drawing.view import View, bounds_of
from asa_core.errors import AsaError, InputError, MechanismError
from asa_core.files import write_file
from asa_core.methods.registry import METHODS, method_name
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.reader import from_dict, read_text
from asa_core.model.toml_text import decode, parse
from asa_core.model.writer import dumps
from asa_core.notation import plain
from asa_core.solution import Solution, solve
from asa_core.widgets.base import (
    Workbench,
    button,
    classed,
    guarded,
    row,
    show_if,
    status,
    steppers,
    switch,
)
from asa_core.widgets.form import Form
from asa_core.widgets.history import History
from asa_core.widgets.homework.desk import TASKS, Desk
from asa_core.widgets.pad.drafts import BLANK, Draft, draft_text, read_draft
from asa_core.widgets.pad.pad import Pad
from asa_core.widgets.scene import METHOD, MODES, Scene
from asa_core.widgets.screen import Screen
from asa_core.widgets.store import Store
from asa_core.widgets.study import Shown, key_results, results_html, shown_solution
from asa_core.working import html
from asa_core.working.advice import advice_html

_FORM, _FILE, _DRAW = _SIDES = ("Form", "File", "Draw")
_UNDOS_KEPT = 20
_MOST_KEPT = 200_000
"""The characters of a text that is worth keeping for Undo. The problem itself is always kept."""


class Editor(Workbench):
    """`text` holds the problem file, and `solution` is None while that has an error."""

    def __init__(
        self, start: str | Frame | Arch, method: str | None, folder: Path = Path()
    ) -> None:
        """A file's name is taken from `folder`."""
        self._folder = folder
        self.solution: Solution | None = None
        self._error = ""
        self._quiet = True
        self.form = Form(start if isinstance(start, str) else "beam", self._form_changed)
        first = self.form.problem() if isinstance(start, str) else start
        self._history = History(dumps(first))
        self._store = Store("problem", (self._history.text, method))
        self.text = w.Textarea(self._history.text, tooltip="The problem file")
        self.method = w.Dropdown(
            options=["default", *METHODS],
            value="default" if method is None else method_name(first, method),
            description="method",
        )
        self.file = w.Text("my-problem.toml", description="file")
        self.overwrite = w.Checkbox(False, description="overwrite", indent=False)
        self._upload = w.FileUpload(description="Upload", accept=".toml,.txt", icon="")
        self._pad = Pad(self._drawn, self._say_refusal, lambda: self._open_tab(_DRAW))
        self._screen = Screen(Scene(self._show))
        self._desk = Desk(self._keep, self._store.read(desk=dict).get("desk", {}), True)
        self._spoiling = w.Checkbox(True, description="show answers", indent=False)
        self._tab = switch((*_SIDES, *TASKS, *MODES), self._tab_changed)
        self._undo = button("Undo", lambda: self._travel(self._history.undo), tip="Ctrl+Z")
        self._redo = button("Redo", lambda: self._travel(self._history.redo), tip="Ctrl+Y")
        self._form_note = w.HTML()
        self._status = classed(w.HTML(), "asa-status")
        super().__init__(*self._laid_out())
        self.add_class("asa-editor")
        self._events = self._screen.events() | self._pad.events() | self._desk.events()
        self._events |= {"step": self._step, "undo": self._undo.click, "redo": self._redo.click}
        self._upload.observe(lambda _: self._uploaded(), "value")
        self.text.observe(lambda _: self._typed(), "value")
        for control in (self.method, self._spoiling):
            control.observe(lambda _: self._method_changed(), "value")
        self.tabs.observe(
            lambda _: self._open_tab(_SIDES[self.tabs.selected_index]), "selected_index"
        )
        if start == "blank":
            self._pad.tool.value = "Member"
        elif not isinstance(start, str):
            self._open_tab(_FILE)
        note = self._restore()
        self._quiet = False
        self._refresh(note, fit=True, keep=False)

    def _laid_out(self) -> list[w.Widget]:
        files = row(
            self.file,
            button("Save", self.save),
            self.overwrite,
            button("Open", self.open_file),
            self._upload,
        )
        sides = [
            w.VBox([self._form_note, self.form]),
            classed(w.VBox([self.text, files]), "asa-file"),
            self._pad.sizes,
        ]
        self.tabs = classed(w.Stack(sides, selected_index=0), "asa-side")
        halves = classed(w.Box([self._pad.canvas, self.tabs]), "asa-halves")
        drawing_tools = row(*self._pad.tools, self._spoiling)
        self._editing = classed(w.VBox([drawing_tools, self._status, halves]), "asa-editing")
        self._stepping = row(*steppers(self._step))
        self._undoing = row(self._undo, self._redo)
        tools = row(
            self._tab, self._undoing, self._stepping, classed(self.method, "asa-method-menu")
        )
        views = [self._editing, self._desk, self._screen.readout, self._screen]
        return [classed(tools, "asa-tools"), *views]

    def _restore(self) -> str:
        """Take up the work that was kept, and say so."""
        kinds = {"text": str, "earlier": list, "method": str, "tab": str, "file": str}
        kept = self._store.read(**kinds, form=dict, answers=bool)
        self._spoiling.value = kept.get("answers", True)
        self.form.restore(kept.get("form", {}))
        self.file.value = kept.get("file", self.file.value)
        for control, key in ((self.method, "method"), (self._tab, "tab")):
            if kept.get(key) in control.options:
                control.value = kept[key]
        opening = self._history.text
        if kept.get("text", opening) == opening:
            return ""
        earlier = [text for text in kept.get("earlier", []) if isinstance(text, str)]
        self._history = History(
            kept["text"], earlier if opening in earlier else [opening, *earlier]
        )
        return "This is your work as you left it. Undo goes back toward the cell's own problem."

    def _keep(self) -> None:
        earlier = self._history.earlier[-_UNDOS_KEPT:]
        self._store.write(
            text=self._history.text,
            earlier=[text for text in earlier if len(text) <= _MOST_KEPT],
            method=self.method.value,
            tab=self._tab.value,
            file=self.file.value,
            form=self.form.state(),
            answers=self._spoiling.value,
            desk=self._desk.work,
        )

    def _open_tab(self, tab: str) -> None:
        self._tab.value = tab

    def _tab_changed(self) -> None:
        if self._tab.value in _SIDES:
            self.tabs.selected_index = _SIDES.index(self._tab.value)
        if not self._quiet:
            self._show_tab()
            self._keep()

    def _show_tab(self) -> None:
        tab = self._tab.value
        at_desk = tab in TASKS and self.solution is not None
        editing = tab not in MODES and not at_desk
        for widget in (self._editing, self._undoing):
            show_if(widget, editing)
        for widget in (self._screen, self._stepping):
            show_if(widget, tab in MODES)
        show_if(self._desk, at_desk)
        if tab in MODES:
            self._screen.set_mode(tab)
        elif at_desk and self.solution:
            self._desk.turn_to(tab, self.solution.problem, self.solution.method, {})

    def _step(self, by: int) -> None:
        if self._tab.value in MODES:
            self._open_tab(METHOD)
            self._screen.step(by)

    def _show(self, view: View) -> Shown:
        if self.solution is None:
            raise InputError(self._error)
        if self.solution.problem.symbols:
            from asa_core.exact.labels import Labels

            view.exact = Labels(self.solution._answers)
        return shown_solution(self.solution, view)

    def _typed(self) -> None:
        if not self._quiet:
            self._history.change(self.text.value, self.text)
            self._refresh(fit=True)

    def _method_changed(self) -> None:
        if not self._quiet:
            self._refresh()

    def _drawn(self, draft: Draft) -> None:
        self._history.change(draft_text(draft, self._history.text))
        self._refresh()

    def _form_changed(self) -> None:
        if self._quiet:
            return
        try:
            text = dumps(self.form.problem())
        except AsaError as error:
            self.solution = None
            self._error = str(error)
            self._keep()
            return self._say("")
        self._history.change(text, self.form.kind.value)
        self._refresh(fit=True)

    def _travel(self, move: Callable[[], None]) -> None:
        move()
        self._refresh(fit=self._tab.value != _DRAW)

    def _refresh(self, note: str = "", fit: bool = False, keep: bool = True) -> None:
        """Make every view agree with the text."""
        if keep:
            self._keep()
        self._quiet = True
        self.text.value = self._history.text
        self._quiet = False
        self._undo.disabled = not self._history.earlier
        self._redo.disabled = not self._history.later
        self._solve(fit)
        self._say(f"<p>{html.literal(note)}</p>" if note else "")
        self._note_form()
        self._show_tab()

    def _solve(self, fit: bool) -> None:
        self.solution = None
        self._error = ""
        draft = None
        is_mechanism = False
        try:
            data = parse(self._history.text)
            draft = read_draft(data)
            if isinstance(draft, Frame) and not draft.members:
                raise InputError(
                    "There are no members yet. Draw one, or choose a structure in the form."
                )
            problem = from_dict(data)
            method = None if self.method.value == "default" else self.method.value
            self.solution = solve(problem, method)
            self._screen.scene.frame(problem, method, View(bounds=bounds_of(problem)))
        except AsaError as error:
            self._error = str(error)
            is_mechanism = isinstance(error, MechanismError)
        self._pad.is_stale = draft is None
        response = (
            self.solution._outcome.response if self.solution and self._spoiling.value else None
        )
        self._pad.show(draft or self._pad.draft, response, is_mechanism, fit)

    def _note_form(self) -> None:
        differs = False
        with suppress(AsaError):
            differs = dumps(self.form.problem()) != self._history.text
        self._form_note.value = guarded(
            lambda: (
                '<p class="remark">Your problem is not the one that this form describes. Changing '
                "the form starts again from it, and Undo brings yours back.</p>"
                if differs
                else ""
            )
        )

    def _say(self, news: str) -> None:
        """The news of the last action, over the advice and the results or the fault."""
        draft = self._pad.draft
        finished = isinstance(draft, Arch) or (draft.members and all(draft.members_at.values()))
        parts = [news]
        if self._store.trouble:
            parts.append(html.alert(self._store.trouble))
        if self._error:
            parts.append(html.alert(self._error))
        if finished and not self._pad.is_stale:
            parts.append(advice_html(draft))
        if self.solution and self._spoiling.value:
            parts.append(results_html(key_results(self.solution)))
        self._status.value = status("".join(parts))

    def _say_refusal(self, message: str) -> None:
        self._say(html.alert(message) if message else "")

    def _open(self, name: str, read: Callable[[], str]) -> None:
        try:
            self._history.change(read())
        except AsaError as error:
            return self._say_refusal(str(error))
        self._open_tab(_FILE)
        self._refresh(f"Opened {name}. Undo brings back what was here.", fit=True)

    def _uploaded(self) -> None:
        if self._upload.value:
            file = self._upload.value[-1]
            self._open(file["name"], lambda: decode(bytes(file["content"])))

    def _path(self) -> Path:
        return self._folder / as_path(self.file.value)

    def open_file(self) -> None:
        """Open the named file, even if it has errors to mend."""
        self._open(self.file.value, lambda: read_text(self._path()))

    def save(self) -> None:
        """Save the problem under the name given, exactly as the text box has it."""
        try:
            path = self._path()
            write_file(path, self._history.text, overwrite=self.overwrite.value)
        except AsaError as error:
            return self._say_refusal(str(error))
        self.overwrite.value = False
        self._keep()
        self._say(f"<p>Saved {html.literal(str(path))}.</p>")

    def _still(self) -> Drawing | None:
        return draw(self.solution.problem) if self.solution else None

    def __repr__(self) -> str:
        results = key_results(self.solution).items() if self.solution else ()
        advice = self.solution.problem.advice if self.solution else []
        summary = ", ".join(f"{name} = {value}" for name, value in results) or "it has an error"
        if self._pad.draft == BLANK and not self._pad.is_stale:
            summary = "nothing is drawn yet"
        return "\n".join([*advice, plain(f"Your own problem: {summary}")])
