"""Drawing ahead of a slider, so that the browser has a picture before it asks for it.

A move's trip to the kernel and back takes longer than painting its picture, and on Binder many
times longer. So idle time goes to the notches on each side of the slider that is in hand.
`static/ahead.js` shows one as soon as the slider gets there, and the kernel's own picture follows.
"""

import asyncio
import time
from collections.abc import Callable, Hashable
from contextlib import suppress

import ipywidgets as w

from asa_core.widgets.scene import Scene

REACH = 16
"""The notches that are drawn on each side."""
SLOWEST = 0.15
"""A picture that takes more seconds than this would hold up a real move, so none is drawn ahead."""
_QUIET = 0.05
_BETWEEN = 0.002
"""The seconds to wait after a move, and between pictures, in which a real move can come first."""


class Lookahead:
    """`scene_at` gives a copy of the scene that shows a slider at another value, not yet solved.

    `others` gives the settings of the rest of the controls, and `send` posts to the browser.
    """

    def __init__(
        self,
        scene: Scene,
        scene_at: Callable[[w.FloatSlider, float], Scene],
        others: Callable[[w.FloatSlider], Hashable],
        send: Callable[[dict[str, object]], None],
    ) -> None:
        self._scene = scene
        self._scene_at = scene_at
        self._others = others
        self._send = send
        self._slider: w.FloatSlider | None = None
        self._place = 0
        self._basis: object = None
        self._drawn: set[int] = set()
        self._barred: set[int] = set()
        self._seconds = 0.0
        self._timer: asyncio.TimerHandle | None = None

    def hold(self, slider: w.FloatSlider, place: int) -> None:
        """`place` is the slider's among the controls, by which the browser knows it."""
        self._slider = slider
        self._place = place
        self.check()
        self._wait(_QUIET)

    def note_drawing(self, control: w.Widget | None, seconds: float) -> None:
        """A picture was drawn in earnest, for a move of this control if there is one."""
        self._seconds = seconds
        if control is not None and control is self._slider:
            self._wait(_QUIET)

    def check(self) -> None:
        """Take back what was sent, if the kernel would no longer draw it so."""
        if self._slider is None:
            return
        basis = (self._slider, self._others(self._slider), self._scene.basis())
        if basis != self._basis:
            if self._drawn:
                self._send({"forget": True})
            self._basis = basis
            self._drawn = set()
            self._barred = set()
            self._stop()

    def _stop(self) -> None:
        if self._timer:
            self._timer.cancel()

    def _wait(self, seconds: float) -> None:
        self._stop()
        with suppress(RuntimeError):  # a script has no event loop, and no browser either
            self._timer = asyncio.get_running_loop().call_later(seconds, self._draw_next)

    def _next_notch(self, slider: w.FloatSlider) -> int | None:
        """The nearest that is not yet drawn, with none that is barred on the way to it."""
        here = round((slider.value - slider.min) / slider.step)
        last = int((slider.max - slider.min) / slider.step + 1e-9)
        wanted = []
        for way in (-1, 1):
            for notch in range(here + way, here + way * (REACH + 1), way):
                if notch in self._barred or not 0 <= notch <= last:
                    break
                if notch not in self._drawn:
                    wanted.append(notch)
        return min(wanted, key=lambda notch: abs(notch - here), default=None)

    def _draw_next(self) -> None:
        self.check()
        slider = self._slider
        if slider is None or self._seconds > SLOWEST or (notch := self._next_notch(slider)) is None:
            return
        start = time.perf_counter()
        scene = self._scene_at(slider, slider.min + notch * slider.step)
        scene.solve(in_drag=True)
        picture = scene.html(in_drag=True)
        self._seconds = time.perf_counter() - start
        # A picture that changes a scale changes those after it, so it waits for the real move.
        if scene.basis() == self._scene.basis():
            self._drawn.add(notch)
            self._send({"picture": picture, "stamp": scene.stamp, "of": self._place})
        else:
            self._barred.add(notch)
        self._wait(_BETWEEN)
