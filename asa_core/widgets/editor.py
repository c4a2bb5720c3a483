"""Your own problem, with no Python: a form or a problem file, drawn and solved as you type."""

from collections.abc import Callable

import ipywidgets as w

from asa_core.arguments import as_path
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import draw
from asa_core.errors import AsaError
from asa_core.files import write_file
from asa_core.methods.registry import METHODS, method_name
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.reader import loads, read_text
from asa_core.model.toml_text import decode
from asa_core.model.writer import dumps
from asa_core.notation import plain
from asa_core.solution import Solution, solve
from asa_core.widgets.base import CourseWidget, Fold, button, guarded, row
from asa_core.widgets.explorer import key_results, results_html
from asa_core.widgets.form import Form
from asa_core.working import html
from asa_core.working.advice import advice_html

_FORM, _TEXT = 0, 1


class Editor(CourseWidget):
    """The open tab, `form` or `text`, is the problem. `solution` is None while it has an error."""

    def __init__(self, start: str | Frame | Arch, method: str | None) -> None:
        self.solution: Solution | None = None
        self.form = Form(start if isinstance(start, str) else "beam", self._redraw)
        problem = self.form.problem() if isinstance(start, str) else start
        self.text = w.Textarea(dumps(problem), rows=16, layout={"width": "98%"})
        self.method = w.Dropdown(
            options=["default", *METHODS],
            value="default" if method is None else method_name(problem, method),
            description="method",
        )
        self.file = w.Text("my-problem.toml", description="file")
        self.overwrite = w.Checkbox(
            False, description="overwrite", indent=False, layout={"width": "110px"}
        )
        self._upload = w.FileUpload(
            description="Upload", accept=".toml,.txt", icon="", layout={"width": "auto"}
        )
        self._undo = button("Bring back my last text", self._bring_back)
        self._replaced = self.text.value
        in_form = w.VBox([self.form, row(button("Continue as a problem file", self._form_to_text))])
        self.tabs = w.Tab(
            [in_form, w.VBox([self.text, row(self._undo)])], titles=["Form", "Problem file"]
        )
        self.tabs.selected_index = _FORM if isinstance(start, str) else _TEXT
        self._picture = w.HTML()
        self._status = w.HTML()
        self._working = Fold("Working", self._working_html)
        files = row(
            self.method,
            self.file,
            button("Save", self.save),
            self.overwrite,
            button("Open", self.open_file),
            self._upload,
        )
        super().__init__(self.tabs, files, self._status, self._picture, self._working)
        self.tabs.observe(lambda _: self._redraw(), "selected_index")
        self._upload.observe(lambda _: self._uploaded(), "value")
        for control in (self.text, self.method):
            control.observe(lambda _: self._redraw(), "value")
        self._redraw()

    def _problem(self) -> Frame | Arch:
        return self.form.problem() if self.tabs.selected_index == _FORM else loads(self.text.value)

    def _redraw(self) -> None:
        self.solution = None
        self._picture.value = guarded(self._picture_html)
        self._working.refresh()

    def _picture_html(self) -> str:
        problem = self._problem()
        try:
            self.solution = solve(
                problem, None if self.method.value == "default" else self.method.value
            )
        except AsaError as error:  # it can be drawn, which helps in seeing what is wrong
            sketch = html.figure_html(draw(problem), live=True)
            return html.alert(str(error)) + advice_html(problem) + sketch
        return (
            advice_html(problem)
            + results_html(key_results(self.solution))
            + html.figure_html(self.solution.figure(), live=True)
        )

    def _working_html(self) -> str:
        return html.steps_html(self.solution.steps, live=True) if self.solution else ""

    def _report(self, action: Callable[[], str]) -> None:
        self._status.value = guarded(lambda: f"<p>{html.literal(action())}</p>")

    def _put_text(self, text: str, done: str) -> str:
        """Replace the text box, keeping what it held so that nothing typed is lost."""
        self._replaced, self.text.value = self.text.value, text
        self.tabs.selected_index = _TEXT
        return done

    def _bring_back(self) -> None:
        self._put_text(self._replaced, "")

    def _form_to_text(self) -> None:
        self._report(lambda: self._put_text(dumps(self.form.problem()), ""))

    def _uploaded(self) -> None:
        if self._upload.value:
            file = self._upload.value[-1]
            self._report(
                lambda: self._put_text(decode(bytes(file["content"])), f"Opened {file['name']}.")
            )

    def open_file(self) -> None:
        """Open the named file in the text box, even if it has errors to mend."""
        self._report(
            lambda: self._put_text(
                read_text(as_path(self.file.value)), f"Opened {self.file.value}."
            )
        )

    def save(self) -> None:
        """Save the open tab under the name given. Text is saved exactly as it was typed."""

        def write() -> str:
            text = (
                dumps(self.form.problem()) if self.tabs.selected_index == _FORM else self.text.value
            )
            path = write_file(as_path(self.file.value), text, overwrite=self.overwrite.value)
            self.overwrite.value = False
            return f"Saved {path}."

        self._report(write)

    def _still(self) -> Drawing | None:
        return draw(self.solution.problem) if self.solution else None

    def __repr__(self) -> str:
        results = key_results(self.solution).items() if self.solution else ()
        advice = self.solution.problem.advice if self.solution else []
        summary = ", ".join(f"{name} = {value}" for name, value in results) or "it has an error"
        return "\n".join([*advice, plain(f"Your own problem: {summary}")])
