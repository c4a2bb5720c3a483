"""The workbench's JavaScript, which reports what the pointer and the keys do.

Python draws everything, into ordinary ipywidgets. So a front end without anywidget still shows
every view, and loses only the pointing, the keys and the drawing by hand.
"""

import base64
from pathlib import Path

import anywidget

_SCRIPTS = Path(__file__).with_name("static")
_BEHAVIOURS = ("ahead", "fit", "place", "reading", "keys", "pointing", "canvas", "sheet", "sketch")


def _module() -> str:
    """Each file stays a module of its own. A widget's script cannot import one by its path."""
    lines = []
    for name in ("workbench", *_BEHAVIOURS):
        source = base64.b64encode((_SCRIPTS / f"{name}.js").read_bytes()).decode()
        lines.append(f'import {name} from "data:text/javascript;base64,{source}";')
    return "\n".join([*lines, f"export default workbench([{', '.join(_BEHAVIOURS)}]);"])


class Browser(anywidget.AnyWidget):
    """It shows nothing. It listens to the widget that holds it, and sends on each event."""

    _esm = _module()
