"""The front page, and each lesson as a page that needs no script."""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import nbformat
from nbconvert import TemplateExporter
from nbconvert.filters import markdown2html

from asa_core.publish.site.maths import font_for, typeset

LIVE = "live"
"""JupyterLite's folder, within the site."""

_STATIC = Path(__file__).with_name("static")
_LESSON_LINK = re.compile(r'(href="\d\w*)\.ipynb\b')
_STYLE = re.compile("<style>.*?</style>", re.S)


class _Lesson(NamedTuple):
    """`aims` is HTML, and is empty if the lesson states none."""

    notebook: nbformat.NotebookNode
    title: str
    aims: str
    page: str
    live: str


def _prose(markdown: str) -> str:
    return _LESSON_LINK.sub(r"\1.html", typeset(markdown2html(markdown)))


def _read(path: Path) -> _Lesson:
    notebook = nbformat.read(path, as_version=4)
    opening = notebook.cells[0].source
    aims = re.search(r"^\*\*Aims\.\*\* (.*)", opening, re.M)
    return _Lesson(
        notebook,
        title=opening.partition("\n")[0].removeprefix("# "),
        aims=_prose(aims[1]) if aims else "",
        page=f"{path.stem}.html",
        live=f"{LIVE}/notebooks/index.html?path={path.name}",
    )


def _styled_once(page: str) -> str:
    """Every output brings its own copy of the styles. The head gets one of each."""
    styles = "".join(dict.fromkeys(_STYLE.findall(page)))
    return _STYLE.sub("", page).replace("<link", styles + "<link", 1)


def write_pages(folder: Path, notebooks: Sequence[Path]) -> None:
    lessons = [_read(path) for path in notebooks]
    exporter = TemplateExporter(
        template_file="lesson.html.j2",
        extra_template_paths=[str(_STATIC)],
        filters={"prose": _prose, "typeset": typeset},
    )
    front = exporter.environment.get_template("front.html.j2")
    pages = {"index.html": front.render(lessons=lessons, files=f"{LIVE}/tree/index.html")}
    for lesson, following in zip(lessons, [*lessons[1:], None]):
        context = {"lesson": lesson, "following": following}
        page, _ = exporter.from_notebook_node(lesson.notebook, context)
        pages[lesson.page] = _styled_once(page)
    for name, page in pages.items():
        (folder / name).write_text(page, encoding="utf-8")
    (folder / "maths.woff").write_bytes(font_for("".join(pages.values())))
    shutil.copyfile(_STATIC / "site.css", folder / "site.css")
