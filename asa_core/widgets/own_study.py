"""Span, rise, load and EI sliders for any structure."""

from collections.abc import Mapping
from typing import Any

from asa_core.drawing.view import bounds_of
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.scaling import scaled
from asa_core.widgets.explorer import Slider, Study, Values


def own_study(problem: Frame | Arch, method: str | None, options: Mapping[str, Any]) -> Study:
    """Span and rise are the overall width and height. Load and EI are factors on those given."""
    left, bottom, right, top = bounds_of(problem)
    width, height = right - left, problem.rise if isinstance(problem, Arch) else top - bottom
    stiffness = "EA" if isinstance(problem, Frame) and problem.is_truss else "EI"

    def size(name: str, value: float) -> Slider:
        return Slider(name, problem.units.length, value, 0.5 * value, 1.3 * value, value / 40 or 1)

    def changed(v: Values) -> Frame | Arch:
        wide, tall = (
            v[name] / value if value else 1.0 for name, value in (("span", width), ("rise", height))
        )
        return scaled(problem, wide, tall, v["load"], v[stiffness])

    controls = (
        size("span", width),
        size("rise", height),
        Slider("load", "×", 1, 0, 2, 0.05),
        Slider(stiffness, "×", 1, 0.25, 4, 0.25),
    )
    return Study(controls, changed, method, lambda _: options)
