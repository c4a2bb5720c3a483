"""Refusing a call with the wrong keywords, or the wrong number of arguments."""

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Any, ParamSpec, TypeVar

from asa_core.errors import InputError, unknown

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def checked_shape(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Have a function refuse a call that does not fit it, whatever the arguments' values."""

    @functools.wraps(function)
    def call(*args: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        check_shape(function, len(args), tuple(keywords))
        return function(*args, **keywords)

    return call


@functools.cache
def check_shape(function: Callable[..., Any], count: int, keywords: tuple[str, ...]) -> None:
    """Binding is slow, so a shape that has passed is remembered."""
    signature = inspect.signature(function)
    try:
        signature.bind(*range(count), **dict.fromkeys(keywords))
    except TypeError as error:
        fault = _wrong_keyword(signature, keywords) or f"{str(error).capitalize()}."
        raise InputError(f"{fault} {usage(function)}") from None


def _wrong_keyword(signature: inspect.Signature, keywords: Sequence[str]) -> str:
    if any(one.kind == one.VAR_KEYWORD for one in signature.parameters.values()):
        return ""
    valid = [name for name in signature.parameters if name != "self"]
    wrong = [name for name in keywords if name not in valid]
    return f"There is an {unknown('keyword', wrong[0], valid)}" if wrong else ""


def usage(function: Callable[..., Any]) -> str:
    words = []
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind == parameter.VAR_KEYWORD:
            words.append("…")
        elif parameter.kind == parameter.KEYWORD_ONLY or parameter.default is not parameter.empty:
            words.append(f"{name}=…")
        elif name != "self":
            words.append(name)
    return f"Call it as {function.__name__}({', '.join(words)})."
