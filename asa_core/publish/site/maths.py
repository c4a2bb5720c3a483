"""LaTeX as MathML, which a browser typesets with no script, and a font to set it in."""

import io
import re
from html import unescape
from importlib import resources

from fontTools import subset
from fontTools.ttLib import TTFont
from latex2mathml.converter import convert

_CODE_OR_MATHS = re.compile(r"<code.*?</code>|\$\$(?P<block>.+?)\$\$|\$(?P<inline>.+?)\$", re.S)
_ITALICS = {*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), ord("ℎ")}
"""A browser sets a lone letter as one of these characters."""


def _mathml(found: re.Match[str]) -> str:
    if found.lastgroup is None:
        return found[0]
    return convert(unescape(found[found.lastgroup]), display=found.lastgroup)


def typeset(html: str) -> str:
    """HTML with whatever is between dollar signs typeset, except in code."""
    return _CODE_OR_MATHS.sub(_mathml, html)


def font_for(html: str) -> bytes:
    """The part of STIX Two Math that some pages use, as WOFF.

    Brackets, roots and integrals stretch only in a maths font, and many phones have none.
    """
    used = unescape("".join(re.findall("<math.*?</math>", html, re.S)))
    source = resources.files("ziamath.fonts") / "STIXTwoMath-Regular.ttf"
    font = TTFont(io.BytesIO(source.read_bytes()), recalcTimestamp=False)
    options = subset.Options(name_IDs=["*"], layout_features=["*"])  # the names hold its licence
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=_ITALICS, text=used + "√")
    subsetter.subset(font)
    font.flavor = "woff"
    content = io.BytesIO()
    font.save(content)
    return content.getvalue()
