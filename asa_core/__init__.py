"""ASA: structures solved by the hand methods, with the working shown and checked.

x points right and y up. Loads act downward unless told otherwise. Couples, rotations and end
moments are clockwise positive, tension is positive, and so is a sagging moment.
"""

import inspect as _inspect

from asa_core.arguments import checked_call as _checked_call
from asa_core.comparison import compare
from asa_core.drawing.figures import draw
from asa_core.errors import AsaError, InputError, LimitError, MechanismError, MethodError
from asa_core.exercises.setting import exercise
from asa_core.influence.envelope import envelope
from asa_core.influence.line import influence_line
from asa_core.interactive import demo, editor, explore, play, practice
from asa_core.marking.mark import mark
from asa_core.model.arch import Arch
from asa_core.model.builders import arch, beam, edit, gable, portal, storeys
from asa_core.model.frame import Frame
from asa_core.model.load_builders import couple, linear, misfit, point, settlement, temperature, udl
from asa_core.model.reader import example, example_names, from_dict, load, loads
from asa_core.model.truss_forms import truss
from asa_core.model.writer import dumps, save, to_dict
from asa_core.publish.reports import report
from asa_core.publish.worksheets import worksheet
from asa_core.solution import Solution, solve

__all__ = [
    "Arch",
    "AsaError",
    "Frame",
    "InputError",
    "LimitError",
    "MechanismError",
    "MethodError",
    "Solution",
    "arch",
    "beam",
    "compare",
    "couple",
    "demo",
    "draw",
    "dumps",
    "edit",
    "editor",
    "envelope",
    "example",
    "example_names",
    "exercise",
    "explore",
    "from_dict",
    "gable",
    "influence_line",
    "linear",
    "load",
    "loads",
    "mark",
    "misfit",
    "play",
    "point",
    "portal",
    "practice",
    "report",
    "save",
    "settlement",
    "solve",
    "storeys",
    "temperature",
    "to_dict",
    "truss",
    "udl",
    "worksheet",
]

# Every public function refuses a wrong call with an AsaError, where Python would raise its own.
for _name in __all__:
    if _inspect.isfunction(globals()[_name]):
        globals()[_name] = _checked_call(globals()[_name])
        globals()[_name].__module__ = __name__  # so that pickle finds it here
