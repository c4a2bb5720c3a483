"""Everything that ASA refuses, it refuses with one of these."""

from collections.abc import Iterable
from difflib import get_close_matches

from asa_core import scope

_LOOK_ALIKES = str.maketrans("l10", "iio")
_USERS_OWN_NAMES = ("joint", "member", "support", "bar")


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


def brief(value: object) -> str:
    """A user's value as Python writes it, cut short if it is long."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    text = repr(value)
    if "\n" in text or len(text) > 90:
        return text[:80] + "…" if isinstance(value, str) else f"that {type(value).__name__}"
    return text


def _nearest(word: str, names: list[str]) -> str | None:
    """The name that a word is a small slip away from, if there is one."""
    folded = {name.lower().translate(_LOOK_ALIKES): name for name in names}
    typed = word.lower().translate(_LOOK_ALIKES)
    near = get_close_matches(typed, folded, 1, 0.75)
    near += [name for name in folded if sorted(name) == sorted(typed)]
    return folded[near[0]] if near else None


def unknown(what: str, word: object, valid: Iterable[str]) -> str:
    """Say that a word is not known, with the full choice, and a suggestion if one is near.

    >>> unknown("type", "roler", ["pin", "roller"])
    "unknown type 'roler'. Did you mean 'roller'? Choose from pin or roller."
    """
    names = list(valid)
    typed = word[:100] if isinstance(word, str) else brief(word)
    sentences = [f"unknown {what} {typed!r}."]
    if near := _nearest(typed, names):
        sentences.append(f"Did you mean '{near}'?")
    if what not in _USERS_OWN_NAMES and (answer := scope.answer_to(typed)):
        sentences.append(answer)
    sentences.append(f"Choose from {listing(names, 'or')}." if names else "There are none here.")
    return " ".join(sentences)
