"""Printing on any terminal: one that lacks Greek, and one that would obey a user's text."""

import codecs
import io
import re
import sys
import unicodedata

from asa_core.notation import POWER, with_carets

_IN_ASCII = {
    "−": "-",
    "×": "x",
    "·": ".",
    "÷": "/",
    "≈": "~",
    "√": "sqrt",
    "∫": "integral ",
    "∂": "d",
    "→": "right",
    "←": "left",
    "↑": "up",
    "↓": "down",
    "↻": "cw",
    "↺": "acw",
    "′": "'",
    "″": "''",
    "°": " deg",
    "½": "1/2",
    "¾": "3/4",
    "\u0304": "bar",
}
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    """Spell what a console cannot show: theta for θ, and a plain minus for −."""
    assert isinstance(error, UnicodeEncodeError)
    if power := POWER.match(error.object, error.start):
        return with_carets(power[0]), power.end()
    char = error.object[error.start]
    name = unicodedata.name(char, "?")
    if char in _IN_ASCII:
        spelt = _IN_ASCII[char]
    elif name.startswith("GREEK"):
        letter = name.split()[-1]
        spelt = letter.capitalize() if "CAPITAL" in name else letter.lower()
    else:
        spelt = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode() or "?"
    return spelt, error.start + 1


def spell_what_cannot_be_shown() -> None:
    codecs.register_error("asa.spell", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="asa.spell")


def one_line(text: object) -> str:
    r"""Text with its control characters written out, so that a terminal only shows them.

    >>> print(one_line("red\x1b[31m\n"))
    red\x1b[31m\n
    """
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], str(text))


def show(text: object) -> None:
    """Print lines of text, in which no other control character acts."""
    print("\n".join(map(one_line, str(text).split("\n"))), flush=True)
