"""Which panels make up the figure of a problem, and of its solution."""

from collections.abc import Callable, Sequence
from functools import partial

from asa_core.drawing import diagrams
from asa_core.drawing.arch_diagrams import ArchPictures
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import GREY, text_width
from asa_core.drawing.structures import arch_panel, frame_panel
from asa_core.drawing.view import View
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
        "axial": partial(pictures.forces, "NQ" if view.bounds else "N"),
        "shear": partial(pictures.forces, "Q"),
        "deflection": pictures.deflected,
    }
    return painters, ["structure", "reactions", "moment", "deflection"] if view.bounds else list(
        painters
    )


def _frame_painters(response: FrameResponse, view: View) -> tuple[Painters, list[str]]:
    frame = response.frame
    painters: Painters = {
        "structure": partial(frame_panel, frame, view),
        "reactions": partial(diagrams.reactions_panel, response, view),
        **{
            kind: partial(diagrams.force_panel, response, kind, view)
            for kind in ("moment", "shear", "axial")
        },
        "deflection": partial(diagrams.deflected_panel, response, view, bool(view.bounds)),
    }
    unused = ["reactions"] if view.bounds else []
    if frame.is_truss:
        unused += ["moment", "shear"]
        if view.bounds and len(frame.members) > 9:  # a third wide panel would make the print small
            unused.append("deflection")
    elif view.bounds or not any(response.axial.values()):
        unused.append("axial")
    return painters, [name for name in painters if name not in unused]


def results_drawing(
    response: Response, view: View, show: str | Sequence[str] | None = None
) -> Drawing:
    """The named panels, or the usual set."""
    if isinstance(response, ArchResponse):
        painters, usual = _arch_painters(response, view)
    else:
        painters, usual = _frame_painters(response, view)
    named = list(show) if is_list(show) else [show]
    names = usual if show is None or not named else named
    panels = [painters[keyword(name, painters, "panel")]() for name in names]
    problem = response.arch if isinstance(response, ArchResponse) else response.frame
    if view.exact and problem.symbols and names != ["structure"]:
        note = f"Decimals are for {samples_text(problem.symbols)}"
        size = min(13, (panels[-1].width - 10) / text_width(note, 1))
        panels[-1].text((panels[-1].width / 2, 9), note, GREY, size)
    return Drawing(panels)
