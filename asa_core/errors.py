"""Everything that ASA refuses, it refuses with one of these."""

from collections.abc import Iterable
from difflib import get_close_matches

_LOOK_ALIKES = str.maketrans("l10", "iio")


class AsaError(Exception):
    """Something is wrong with the input. The message names the cause and the mend."""

    def _render_traceback_(self) -> list[str]:
        """Have Jupyter show a student the message, without the engine's traceback."""
        return [f"{type(self).__name__}: {self}"]


class InputError(AsaError):
    """A problem, a file or an argument cannot be understood, or is impossible."""


class MechanismError(AsaError):
    """The structure can move without straining any member."""


class MethodError(AsaError):
    """The chosen method, or one of its options, does not suit this problem."""


class LimitError(AsaError):
    """The request is larger than one of the stated limits."""


def listing(names: Iterable[object], last: str = "and", most: int = 16) -> str:
    """Join names as a sentence would.

    >>> listing("ABC")
    'A, B and C'
    """
    words = [str(name) for name in names]
    if len(words) > most:
        words[most:] = [f"{len(words) - most} more"]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def unknown(what: str, word: object, valid: Iterable[str]) -> str:
    """Say that a word is not known, with the nearest valid one and the full choice."""
    names = list(valid)
    folded = {name.lower().translate(_LOOK_ALIKES): name for name in names}
    near = get_close_matches(str(word).lower().translate(_LOOK_ALIKES), folded, 1, 0.5)
    guess = f" Did you mean '{folded[near[0]]}'?" if near else ""
    choice = f" Choose from {listing(names, 'or')}." if names else " There are none here."
    return f"unknown {what} '{word}'.{guess}{choice}"
