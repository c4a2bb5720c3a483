"""Working a widget from Python, as its browser would."""

import re
from html import unescape

import ipywidgets


def shown(widget):
    """All the HTML in a widget."""
    own = widget.value if isinstance(widget, ipywidgets.HTML) else ""
    return own + "".join(map(shown, getattr(widget, "children", ())))


def words(widget):
    """What can be read in a widget."""
    return unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", shown(widget), flags=re.S))


def click(widget, label):
    """Press the button with a label, which must be there."""
    assert _press(widget, label), f"There is no button {label}"


def _press(widget, label):
    if isinstance(widget, ipywidgets.Button) and widget.description.strip("‹ ›") == label:
        widget.click()
        return True
    if isinstance(widget, ipywidgets.ToggleButtons) and label in widget.options:
        widget.value = label
        return True
    return any(_press(child, label) for child in getattr(widget, "children", ()))


def send(widget, event, **details):
    widget._receive(event, **details)


def use(editor, tool, start, end=None):
    """Tap with a tool, or drag with it."""
    send(editor, "gesture", tool=tool, start=start, end=end or start)


def type_in(editor, **texts):
    """Fill in boxes of the chosen part, by the first word of their labels."""
    for name, text in texts.items():
        (box,) = (one for label, one in editor._pad.boxes.items() if re.match(rf"{name}\b", label))
        box.value = text
