"""The checks that every public function makes of the way in which it is called."""

import functools
import inspect
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import numpy as np

from asa_core.drawing.figures import checked
from asa_core.errors import InputError, brief, unknown
from asa_core.files import expanded
from asa_core.model.problem import Problem

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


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

    @functools.cache
    def fault_in(count: int, keywords: tuple[str, ...]) -> str:
        """Binding is slow, and depends only on the call's shape."""
        try:
            signature.bind(*range(count), **dict.fromkeys(keywords))
        except TypeError as error:
            return _wrong_keyword(signature, keywords) or f"{str(error).capitalize()}."
        return ""

    @functools.wraps(function)
    def call(*args: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        if fault := fault_in(len(args), tuple(keywords)):
            raise InputError(f"{fault} {_usage(function)}")
        arguments: dict[str, Any] = dict(zip(positional, args), **keywords)
        if _problem_is_misplaced(arguments):
            raise InputError(f"The problem must be the first argument. {_usage(function)}")
        for name, value in arguments.items():
            if name in parameters:
                arguments[name] = _checked_argument(parameters[name], value)
        return function(**arguments)  # type: ignore[call-arg]

    return call


def _checked_argument(parameter: inspect.Parameter, value: Any) -> Any:
    if parameter.name == "problem":
        return checked(value)
    if parameter.name in ("path", "out"):
        return as_path(value)
    if isinstance(parameter.default, bool) and not isinstance(value, int | np.bool_ | None):
        raise InputError(f"{parameter.name} must be True or False, not {brief(value)}.")
    return value


def _problem_is_misplaced(arguments: Mapping[str, Any]) -> bool:
    holders = [name for name, value in arguments.items() if isinstance(value, Problem)]
    return "problem" in arguments and bool(holders) and "problem" not in holders


def _wrong_keyword(signature: inspect.Signature, keywords: Sequence[str]) -> str:
    if any(one.kind == one.VAR_KEYWORD for one in signature.parameters.values()):
        return ""
    valid = [name for name in signature.parameters if name != "self"]
    wrong = [name for name in keywords if name not in valid]
    return f"There is an {unknown('keyword', wrong[0], valid)}" if wrong else ""


def _usage(function: Callable[..., Any]) -> str:
    words = []
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind == parameter.VAR_KEYWORD:
            words.append("…")
        elif parameter.kind == parameter.KEYWORD_ONLY or parameter.default is not parameter.empty:
            words.append(f"{name}=…")
        elif name != "self":
            words.append(name)
    return f"Call it as {function.__name__}({', '.join(words)})."
