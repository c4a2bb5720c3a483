"""What every widget here shares: its styles, and a steady form for stored notebooks."""

import base64
from collections.abc import Callable
from typing import Any

import ipywidgets as w

from asa_core.drawing.drawing import Drawing
from asa_core.errors import AsaError
from asa_core.files import stylesheet
from asa_core.working import html

_STYLE = stylesheet("widgets/widgets.css")


def guarded(make: Callable[[], str]) -> str:
    """Some HTML, or in its place the message for what is wrong."""
    try:
        body = make()
    except AsaError as error:
        body = html.alert(str(error))
    return f'<div class="asa">{body}</div>'


def button(label: str, action: Callable[[], object], style: str = "") -> w.Button:
    made = w.Button(description=label, button_style=style, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def row(*children: w.Widget) -> w.HBox:
    box = w.HBox(children)
    box.add_class("asa-controls")
    return box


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


class Fold(w.Accordion):
    """A folded section whose content is built only while it is open."""

    def __init__(self, title: str, make: Callable[[], str]) -> None:
        self.content, self._make = w.HTML(), make
        super().__init__([self.content], titles=[title], selected_index=None)
        self.observe(lambda _: self.refresh(), "selected_index")

    def refresh(self) -> None:
        self.content.value = "" if self.selected_index is None else guarded(self._make)


class CourseWidget(w.VBox):
    """Beside the live view it offers text, which nbval compares, and a picture for a reader."""

    def __init__(self, *children: w.Widget) -> None:
        super().__init__([w.HTML(html.STYLE + _STYLE, layout={"display": "none"}), *children])
        self.add_class("asa-widget")

    def _still(self) -> Drawing | None:
        raise NotImplementedError

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        bundle = {**super()._repr_mimebundle_(**kwargs), "text/plain": repr(self)}
        if still := self._still():
            bundle["image/png"] = base64.b64encode(still.to_bytes("png", dpi=90)).decode()
        return bundle
