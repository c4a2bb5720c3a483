"""What every view of the workbench shares: its styles, its events, and its stills."""

import base64
import sys
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import ipywidgets as w
from IPython.display import display

from asa_core.drawing.drawing import Drawing
from asa_core.errors import AsaError
from asa_core.files import stylesheet
from asa_core.widgets.browser import Browser
from asa_core.working import html

_STYLE = html.STYLE + stylesheet("widgets/static/workbench.css")
_STYLE += stylesheet("widgets/static/homework.css")
_STAND_IN = stylesheet("widgets/static/stand_in.css")

Styled = TypeVar("Styled", bound=w.DOMWidget)


def guarded(make: Callable[[], str]) -> str:
    """Some HTML, or in its place the message for what is wrong."""
    try:
        body = make()
    except AsaError as error:
        body = html.alert(str(error))
    return f'<div class="asa">{body}</div>'


def status(body: str) -> str:
    """HTML that a screen reader says when it changes."""
    return f'<div class="asa" role="status">{body}</div>'


def classed(widget: Styled, *names: str) -> Styled:
    for name in names:
        widget.add_class(name)
    return widget


def button(label: str, action: Callable[[], object], style: str = "", tip: str = "") -> w.Button:
    made = w.Button(description=label, button_style=style, tooltip=tip)
    made.on_click(lambda _: action())
    return made


def steppers(step: Callable[[int], object], style: str = "") -> list[w.Button]:
    return [
        button("‹ Back", lambda: step(-1), tip="Left arrow"),
        button("Next ›", lambda: step(1), style, "Right arrow"),
    ]


def switch(options: Sequence[str], changed: Callable[[], object]) -> w.ToggleButtons:
    """A row of buttons of which one is down. Unlike a Tab's, they all take the keyboard."""
    made = w.ToggleButtons(options=options)
    made.observe(lambda _: changed(), "value")
    return made


def row(*children: w.Widget) -> w.Box:
    return classed(w.Box(children), "asa-row")


def controls_grid(*children: w.Widget) -> w.Box:
    return classed(w.Box(children), "asa-controls")


def show_if(widget: w.DOMWidget, shown: object) -> None:
    widget.layout.display = None if shown else "none"


def discard(widget: w.Widget) -> None:
    """Close a widget with all that it holds, which would otherwise last as long as the kernel."""
    for child in getattr(widget, "children", ()):
        discard(child)
    for part in (widget.layout, getattr(widget, "style", None), widget):
        if part is not None:
            part.close()


def playing(slider: w.Widget, steps: int, interval: int) -> w.Play:
    """Play, stop and loop buttons that run a slider from end to end."""
    play = w.Play(min=0, max=steps, interval=interval)
    play.observe(
        lambda change: setattr(
            slider, "value", slider.min + (slider.max - slider.min) * change["new"] / steps
        ),
        "value",
    )
    return play


class Workbench(w.VBox):
    """Beside the live view it offers text, which nbval compares, and a picture for a reader.

    `_events` holds what is done for each kind of event that the browser sends.
    """

    def __init__(self, *children: w.Widget) -> None:
        self._events: dict[str, Callable[..., object]] = {}
        self._browser = Browser()
        self._browser.on_msg(lambda _, event, __: self._receive(**event))
        unseen = classed(w.Box([w.HTML(_STYLE), self._browser]), "asa-unseen")
        super().__init__([unseen, *children])
        self.add_class("asa-widget")

    def _receive(self, event: str, **details: Any) -> None:
        if event in self._events:
            self._events[event](**details)

    def _still(self) -> Drawing | None:
        raise NotImplementedError

    def _bundle(self, still: Drawing | None) -> dict[str, Any]:
        bundle = {**super()._repr_mimebundle_(), "text/plain": repr(self)}
        if still and sys.platform != "emscripten":  # where matplotlib is a large download
            bundle["image/png"] = base64.b64encode(still.to_bytes("png", dpi=90)).decode()
        return bundle

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        return self._bundle(self._still())

    def _ipython_display_(self) -> None:
        """JupyterLab prefers a dead widget to its picture, so a hidden output stands in for it."""
        still = self._still()
        display(self._bundle(still), raw=True)
        stand_in = (
            f'{_STAND_IN}<div class="asa-stand-in" style="display:none">'
            f"{still._image() if still else ''}<p>Run this cell to bring it to life.</p></div>"
        )
        display({"text/html": stand_in}, raw=True)
