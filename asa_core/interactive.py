"""The widgets' entry points. Each loads ipywidgets only when it is called."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from asa_core.course import DEMO_FOLDER, DEMO_UNIT
from asa_core.drawing.figures import checked
from asa_core.methods.registry import METHODS, method_name
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame
from asa_core.solution import solve
from asa_core.syllabus import unit_name

if TYPE_CHECKING:
    from asa_core.widgets.editor import Editor
    from asa_core.widgets.explorer import Explorer
    from asa_core.widgets.player import Player
    from asa_core.widgets.projector import Projector
    from asa_core.widgets.quiz import Quiz
    from asa_core.widgets.study import Study


def _studies() -> dict[str, Study]:
    from asa_core.widgets.approximate_study import APPROXIMATE
    from asa_core.widgets.moving_study import MOVING
    from asa_core.widgets.studies import STUDIES

    return {**STUDIES, "influence-lines": MOVING, "approximate-methods": APPROXIMATE}


def explore(
    subject: Frame | Arch | str | int, method: str | None = None, **settings: Any
) -> Explorer:
    """Sliders on a problem of your own, or a unit's explorer.

    Parameters
    ----------
    subject : Frame, Arch, str or int
        A problem, or a unit. A problem with symbols has a slider for each, and any other has
        span, rise, load and EI.
    method : str, optional
        The method whose working is shown.
    **settings
        Where the sliders start. For a problem, any other setting is an option of the method.

    Examples
    --------
    >>> import asa_core as asa
    >>> asa.explore("arches", hinges=2).settings["hinges"]
    2
    """
    from asa_core.widgets.explorer import Explorer
    from asa_core.widgets.own_study import own_study, symbol_study

    if method is not None:
        method = keyword(method, METHODS, "method")
    if isinstance(subject, str | int):
        study = _studies()[unit_name(subject)]
        if method:
            study = replace(study, method=method, options=lambda _: {}, extras=lambda *_: {})
        return Explorer(study, **settings)
    problem = checked(subject)
    names = problem.symbols or ("span", "rise", "load", "EI", "EA")
    sliders = {name: settings.pop(name) for name in names if name in settings}
    if problem.symbols:
        return Explorer(symbol_study(problem, method, settings, sliders), **sliders)
    return Explorer(own_study(problem, method, settings), **sliders)


def play(problem: Frame | Arch, method: str = "moment-distribution", **options: Any) -> Player:
    """Step through moment distribution, Kani's cycles, or the assembly of a stiffness matrix.

    Parameters
    ----------
    problem : Frame
        What to solve.
    method : str
        "moment-distribution", "kani" or "stiffness".
    **options
        Those of the method, as for `solve`.

    Examples
    --------
    >>> import asa_core as asa
    >>> player = asa.play(asa.example("frame-two-storey"), "kani")
    """
    from asa_core.widgets.player import Player

    if method_name(problem, method) == "stiffness":
        options.setdefault("form", "element")
    return Player(solve(problem, method, **options))


def practice(unit: str | int, level: int = 1, seed: int = 1) -> Quiz:
    """Endless problems for a unit, with marks, hints and worked solutions.

    Parameters
    ----------
    unit : str or int
        Its number, or its name, such as "kani".
    level : int
        1, 2 or 3.
    seed : int
        The same seed gives the same problem on every machine.

    Examples
    --------
    >>> import asa_core as asa
    >>> quiz = asa.practice("arches", level=2)
    """
    from asa_core.widgets.quiz import Quiz

    return Quiz(unit, level, seed)


def editor(start: str | Frame | Arch = "beam", method: str | None = None) -> Editor:
    """Your own problem: draw it, fill in a form, or type its file. In a notebook, it is kept.

    Parameters
    ----------
    start : str, Frame or Arch
        "blank", "arch", "beam", "portal", "gable", "storeys" or "truss"; or a problem to open.
    method : str, optional
        The method that is chosen at first.

    Examples
    --------
    >>> import asa_core as asa
    >>> box = asa.editor("portal", "kani")
    """
    from asa_core.widgets.editor import Editor
    from asa_core.widgets.form import STARTS

    begin = keyword(start, STARTS, "structure") if isinstance(start, str) else checked(start)
    return Editor(begin, method)


def demo(unit: str | int | None = None) -> Projector:
    """The explorers, the editor and practice as one full page, for Voilà. `asa demo` serves this.

    Parameters
    ----------
    unit : str or int, optional
        The unit that is shown at first.

    Examples
    --------
    >>> import asa_core as asa
    >>> page = asa.demo("arches")
    """
    from asa_core.widgets.projector import Projector

    if unit is None:
        unit = os.environ.get(DEMO_UNIT, 1)
    return Projector(unit_name(unit), _studies(), Path(os.environ.get(DEMO_FOLDER, "")))
