"""The checks that every public function makes of the way in which it is called."""

import functools
import inspect
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from asa_core.drawing.figures import checked
from asa_core.errors import InputError, brief
from asa_core.files import expanded
from asa_core.model.calls import Parameters, Result, check_shape, usage
from asa_core.model.problem import Problem


def as_path(value: object) -> Path:
    """The name of a file or folder, with ~ standing for the home folder."""
    name = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(name, str) or not name:
        raise InputError(f"A file's name must be text in quotes, not {brief(value)}.")
    return expanded(name)


def checked_call(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Have a function refuse a wrong call with an InputError that shows the right one.

    Arguments are also checked by their names: `problem` (for which a solution will do), `path`,
    `out`, and any whose default is True or False.
    """
    signature = inspect.signature(function)
    parameters = signature.parameters
    positional = [name for name, one in parameters.items() if one.kind == one.POSITIONAL_OR_KEYWORD]
    watched = {name for name, one in parameters.items() if _is_watched(one)}

    @functools.wraps(function)
    def call(*args: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        check_shape(function, len(args), tuple(keywords))
        if not keywords and watched.isdisjoint(positional[: len(args)]):
            return function(*args, **keywords)
        arguments: dict[str, Any] = dict(zip(positional, args), **keywords)
        if _problem_is_misplaced(arguments):
            raise InputError(f"The problem must be the first argument. {usage(function)}")
        for name, value in arguments.items():
            if name in watched:
                arguments[name] = _checked_argument(name, value)
        return function(**arguments)  # type: ignore[call-arg]

    return call


def _is_watched(parameter: inspect.Parameter) -> bool:
    return parameter.name in ("problem", "path", "out") or isinstance(parameter.default, bool)


def _checked_argument(name: str, value: Any) -> Any:
    if name == "problem":
        return checked(value)
    if name in ("path", "out"):
        return as_path(value)
    if not isinstance(value, int | np.bool_ | None):
        raise InputError(f"{name} must be True or False, not {brief(value)}.")
    return value


def _problem_is_misplaced(arguments: Mapping[str, Any]) -> bool:
    if "problem" not in arguments or isinstance(arguments["problem"], Problem):
        return False
    return any(isinstance(value, Problem) for value in arguments.values())
