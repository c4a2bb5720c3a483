"""From the bytes of a file, however it was saved or pasted, to TOML data."""

import codecs
import re
import tomllib
from typing import Any

from asa_core import limits
from asa_core.errors import InputError, LimitError

# Ordinary strings and comments are matched first so that they pass through untouched.
_PASTED = re.compile(
    r'''(?P<kept>"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*)'''
    r"""|[“”„](?P<double>[^“”"\n]*)[“”"]|[‘’](?P<single>[^‘’'\n]*)[‘’']"""
    r"|(?<=[=\[,]) *(?P<size>[-−]?[\d.]+/[\d.]+|[\d.]*E[IA])(?= *(?:[,\]}\n#]|$))"
    r"|(?P<minus>[−–‐‑])|[\u00a0\u2009\u202f\u200b\ufeff]"
)


def _check_size(content: str | bytes) -> None:
    if len(content) > limits.FILE_BYTES:
        raise LimitError(
            f"The file is past the size limit of {limits.FILE_BYTES // 10**6} MB. "
            "Check that it is a problem file."
        )


def decode(data: bytes) -> str:
    """Read UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark."""
    _check_size(data)
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data:
        encodings = ["utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InputError("The file is not text in a known encoding. Save it as plain UTF-8 text.")


def _straighten(match: re.Match[str]) -> str:
    if match.lastgroup in ("double", "single", "size"):
        return '"' + match[match.lastgroup].replace("\\", "\\\\").replace('"', '\\"') + '"'
    if match["minus"]:
        return "-"
    return match["kept"] or " "


def parse(text: str) -> dict[str, Any]:
    """Parse TOML, forgiving a pasted PDF's quotes, dashes and spaces, and a bare 5/12 or 2EI."""
    _check_size(text)
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            # A string may also open with a straight quote and close with a curly one.
            text = re.sub(r'(?<==)( *)"([^"“”\n]*)”(?= *(?:[,}]|$))', r'\1"\2"', text, flags=re.M)
            return tomllib.loads(_PASTED.sub(_straighten, text))
    except (ValueError, RecursionError) as error:
        raise InputError(_explain(str(error), text.rstrip().split("\n"))) from None


def _explain(fault: str, lines: list[str]) -> str:
    found = re.search(r"at line (\d+)", fault)
    row = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[row - 1].strip()
    if re.search(r"=\s*[-−]?\d+,\d", line):
        mend = "Write decimals with a point, not a decimal comma."
    elif "overwrite" in fault or "twice" in fault or "Duplicate" in fault:
        mend = "A name or heading is given twice. Keep one."
    elif re.search(r"=\s*(?!true|false)([^\W\d]|[-\d.]+ *([a-df-zA-DF-Z'/]|\d+/|E[IA]))", line):
        mend = 'Put words, and numbers with units, in quotes: "pin", "2.5 mm".'
    else:
        mend = "Look for a missing bracket, quote or comma there or on the line before."
    cause = re.sub(r" \(at .*\)", "", fault).lower()
    return f"Cannot read line {row}, `{line[:100]}`: {cause}. {mend}"
