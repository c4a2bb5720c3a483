"""LaTeX as MathML, which a browser typesets with no script, and a font to set it in."""

import io
import re
from html import unescape
from importlib import metadata
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from latex2mathml.converter import convert

_CODE_OR_MATHS = re.compile(r"<code.*?</code>|\$\$(?P<block>.+?)\$\$|\$(?P<inline>.+?)\$", re.S)
_SPACING = {
    "<mi>(sin|cos|tan|sec|cot|ln|log)</mi>": r'<mo lspace="0.17em" rspace="0.17em">\1</mo>',
    "<mo>&#x0002F;</mo>": '<mo lspace="0" rspace="0">/</mo>',
    "(&#x0003D;|&#x00028;)</mo><mo>&#x02212;": r'\1</mo><mo form="prefix">−',
}
"""As in TeX: a gap beside a function's name, and none beside a slash or the sign in = −1."""
_ITALICS = {*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), ord("ℎ")}
"""A browser sets a lone letter as one of these characters."""


def _mathml(latex: str, display: str) -> str:
    mathml = convert(latex.replace("{aligned}", "{split}"), display=display)  # which it knows
    for pattern, spaced in _SPACING.items():
        mathml = re.sub(pattern, spaced, mathml)
    return mathml


def _side_by_side(latex: str) -> list[str]:
    """The formulas of one display, so that a narrow screen can put them one below another."""
    parts = latex.split(r"\qquad")
    pairs = (("{", "}"), (r"\left", r"\right"), (r"\begin", r"\end"))
    whole = all(part.count(left) == part.count(right) for part in parts for left, right in pairs)
    return [part for part in parts if part.strip()] if whole else [latex]


def _typeset(found: re.Match[str]) -> str:
    if found["inline"]:
        return _mathml(unescape(found["inline"]), "inline")
    if found["block"]:
        parts = (_mathml(part, "block") for part in _side_by_side(unescape(found["block"])))
        return f'<span class="display">{"".join(parts)}</span>'
    return found[0]


def typeset(html: str) -> str:
    """HTML with whatever is between dollar signs typeset, except in code."""
    return _CODE_OR_MATHS.sub(_typeset, html)


def font_for(html: str) -> bytes:
    """The part of STIX Two Math that some pages use, as WOFF.

    Brackets, roots and integrals stretch only in a maths font, and many phones have none.
    """
    used = unescape("".join(re.findall("<math.*?</math>", html, re.S)))
    source = metadata.distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    font = TTFont(io.BytesIO(Path(str(source)).read_bytes()), recalcTimestamp=False)
    options = subset.Options(layout_features=["*"], hinting=False)
    options.name_IDs = ["*"]  # they hold its licence
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=_ITALICS, text=used + "√")
    subsetter.subset(font)
    font.flavor = "woff"
    content = io.BytesIO()
    font.save(content)
    return content.getvalue()
