"""Which panels make up the figure of a problem, and of its solution."""

from collections.abc import Callable, Sequence
from functools import partial

from asa_core.drawing import deflected, forces
from asa_core.drawing.arch_diagrams import ArchPictures
from asa_core.drawing.arches import arch_panel
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.fitting import cell_size, is_building, is_long_truss
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import GREY, text_width
from asa_core.drawing.structures import frame_panel
from asa_core.drawing.view import View, panels_sized
from asa_core.errors import InputError
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.response import FrameResponse
from asa_core.model.arch import Arch
from asa_core.model.fields import is_list, keyword
from asa_core.model.frame import Frame
from asa_core.model.problem import Problem
from asa_core.notation import samples_text

Response = FrameResponse | ArchResponse
Painters = dict[str, Callable[[], Panel]]


def checked(problem: object) -> Frame | Arch:
    """Make sure that an argument is a problem. A solution or an exercise stands for its own."""
    problem = getattr(problem, "problem", problem)
    if not isinstance(problem, Frame | Arch):
        raise InputError(
            f"Expected a problem, not {type(problem).__name__}. Make one with a builder such as "
            "asa.beam([6, 8]), or with asa.load(path), asa.loads(text), asa.from_dict(mapping) or "
            "asa.example(name)."
        )
    return problem


def draw(problem: Problem) -> Drawing:
    """The structure with its loads and dimensions, as a question would show it.

    Parameters
    ----------
    problem : Frame or Arch
        For its diagrams, call a solution's `figure()`.

    Examples
    --------
    >>> import asa_core as asa
    >>> "<svg" in asa.draw(asa.portal(6, 4)).to_svg()
    True
    """
    known = checked(problem)
    return Drawing(
        [
            arch_panel(known, View(), "")
            if isinstance(known, Arch)
            else frame_panel(known, View(), "")
        ]
    )


def _arch_painters(response: ArchResponse, view: View) -> tuple[Painters, list[str]]:
    pictures = ArchPictures(response, view)
    painters: Painters = {
        "structure": partial(arch_panel, response.arch, view),
        "reactions": pictures.reactions,
        "moment": pictures.moment,
        "axial": partial(pictures.forces, "N"),
        "shear": partial(pictures.forces, "Q"),
        "deflection": pictures.deflected,
    }
    return painters, list(painters)


def _frame_painters(response: FrameResponse, view: View) -> tuple[Painters, list[str]]:
    frame = response.frame
    painters: Painters = {
        "structure": partial(frame_panel, frame, view),
        "reactions": partial(forces.reactions_panel, response, view),
        **{
            kind: partial(forces.force_panel, response, kind, view)
            for kind in ("moment", "shear", "axial")
        },
        "deflection": partial(deflected.deflected_panel, response, view),
    }
    unused = []
    if frame.is_truss:
        unused = ["moment", "shear"]
    elif (frame.is_beam or not view.bounds) and not any(response.axial.values()):
        unused = ["axial"]
    return painters, [name for name in painters if name not in unused]


def _painters(response: Response, view: View) -> tuple[Painters, list[str]]:
    if isinstance(response, ArchResponse):
        return _arch_painters(response, view)
    return _frame_painters(response, view)


def _note_samples(panel: Panel, problem: Frame | Arch) -> None:
    note = f"Decimals are for {samples_text(problem.symbols)}"
    size = min(13, (panel.width - 10) / text_width(note, 1))
    panel.text((panel.width / 2, 9), note, GREY, size)


def results_drawing(
    response: Response, view: View, show: str | Sequence[str] | None = None
) -> Drawing:
    """The named panels, or the usual set, which in a live view fills the room."""
    if view.bounds and show is None:
        return _live_drawing(response, view)
    painters, usual = _painters(response, view)
    named = list(show) if is_list(show) else [show]
    names = usual if show is None or not named else named
    panels = [painters[keyword(name, painters, "panel")]() for name in names]
    if view.exact and response.problem.symbols and names != ["structure"]:
        _note_samples(panels[-1], response.problem)
    return Drawing(panels)


def _main_painters(response: Response, view: View, painters: Painters) -> list[Callable[[], Panel]]:
    """What is seen beside the method."""
    if isinstance(response, ArchResponse):
        return [painters["reactions"], painters["moment"]]
    frame = response.frame
    loaded = partial(deflected.loaded_panel, response, view)
    if is_long_truss(frame):
        return [partial(forces.loaded_bars_panel, response, view)]
    if frame.is_truss:
        return [loaded, painters["axial"]]
    if is_building(frame):
        return [partial(forces.loaded_moments_panel, response, view)]
    if frame.is_beam and not 0 < view.room[1] < 420:
        return [painters["structure"], painters["moment"], painters["deflection"]]
    return [loaded, painters["moment"]]


def _live_drawing(response: Response, view: View) -> Drawing:
    painters, usual = _painters(response, view)
    chosen = [painters[name] for name in usual]
    if view.brief:
        chosen = _main_painters(response, view, painters)
    if view.enlarged is not None:
        chosen = [chosen[min(view.enlarged, len(chosen) - 1)]]
    with panels_sized(cell_size(response.problem, view.room, len(chosen))):
        return Drawing([paint() for paint in chosen], view.room[0], gap=0)
