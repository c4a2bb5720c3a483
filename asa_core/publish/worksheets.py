"""A different problem for each student, with the worked solutions and an answer key."""

import csv
import io
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path

from asa_core import limits
from asa_core.exercises.exercise import Exercise
from asa_core.exercises.random_choices import RandomChoices
from asa_core.exercises.setting import exercise
from asa_core.files import expanded, refuse_existing
from asa_core.model.writer import dumps
from asa_core.publish import moodle as cloze
from asa_core.publish.file_sets import replace_set
from asa_core.publish.page import page, steps_for_paper
from asa_core.syllabus import unit_name
from asa_core.working import html

_KEY = "answers.csv"
_MOODLE = "moodle.xml"
_BLANK = '<span class="blank"></span>'


def _distinct(unit: str, level: int, seed: int) -> Iterator[tuple[int, Exercise]]:
    """Exercises that never repeat, each with the seed that gives it again."""
    chance = RandomChoices("worksheet", seed)
    seen = set()
    while True:
        own_seed = chance.between(1, 999_999_999)
        one = exercise(unit, level, own_seed)
        if (key := (one.question, dumps(one.problem))) not in seen:
            seen.add(key)
            yield own_seed, one


def _sheet(title: str, one: Exercise) -> str:
    boxes = "".join(
        f"<tr><td>{html.literal(one.label(path))}</td><td>{_BLANK}</td></tr>" for path in one.asked
    )
    answers = f'<h4>Answers</h4><div class="wide"><table>{boxes}</table></div><h4>Working</h4>'
    return page(
        title, f"<p>Name {_BLANK}{_BLANK}</p>{steps_for_paper(one.statement, None)}{answers}"
    )


def _path(folder: Path, kind: str, number: int) -> Path:
    """`kind` is 'sheet' or 'solution'."""
    return folder / f"{kind}s" / f"{kind}-{number:03}.html"


def _earlier_pages(folder: Path) -> list[Path]:
    """The sheets and solutions that ASA wrote here: each has a title that matches its name."""
    found = []
    for number in range(1, limits.WORKSHEETS + 1):
        for kind, ending in (("sheet", ""), ("solution", ": solution")):
            path = _path(folder, kind, number)
            with suppress(OSError, ValueError):
                text = path.read_bytes() if path.is_file() else b""
                if f", sheet {number}{ending}</h1>".encode() in text and b'class="asa"' in text:
                    found.append(path)
    return found


def _files(
    folder: Path, unit: str, exercises: Iterable[tuple[int, Exercise]], moodle: bool
) -> Iterator[tuple[Path, str | bytes]]:
    key = io.StringIO()
    rows = csv.writer(key)
    rows.writerow(["sheet", "seed", "path", "figure", "answer"])
    questions = []
    for number, (seed, one) in enumerate(exercises, 1):
        title = f"{unit.replace('-', ' ').capitalize()}, sheet {number}"
        yield _path(folder, "sheet", number), _sheet(title, one)
        worked = steps_for_paper(one.statement, None) + steps_for_paper(one.working)
        yield _path(folder, "solution", number), page(f"{title}: solution", worked)
        rows.writerows(
            [number, seed, path, one.label(path), f"{value + 0.0:.6g}"]
            for path, value in one.answers.items()
        )
        if moodle:
            questions.append(cloze.question(title, one))
    if moodle:
        yield folder / _MOODLE, cloze.quiz(questions)
    # The byte-order mark tells a spreadsheet that the file is UTF-8.
    yield folder / _KEY, key.getvalue().encode("utf-8-sig")


def worksheet(
    unit: str | int,
    out: str | os.PathLike[str],
    *,
    count: int = 1,
    seed: int = 1,
    level: int = 2,
    overwrite: bool = False,
    progress: bool = False,
    moodle: bool = False,
) -> Path:
    """Write a different problem for each student, with worked solutions and an answer key.

    Parameters
    ----------
    unit : str or int
        A unit of the course, such as "kani" or 3.
    out : str or Path
        The folder for ``sheets/``, ``solutions/`` and ``answers.csv``.
    count : int, default 1
        How many sheets, up to 1,000.
    seed : int, default 1
        The same seed gives the same sheets.
    level : int, default 2
        As for `exercise`.
    overwrite : bool, default False
        Replace a set that is already there, whole or not at all. Its spare sheets are removed,
        and other files are kept.
    progress : bool, default False
        Show a progress bar from the start, and not only after a few seconds.
    moodle : bool, default False
        Also write ``moodle.xml``, with a cloze question for each sheet.

    Returns
    -------
    Path
        The folder.

    Examples
    --------
    >>> import tempfile
    >>> import asa_core as asa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     sorted(path.name for path in asa.worksheet("arches", folder, count=2).rglob("*.*"))
    ['answers.csv', 'sheet-001.html', 'sheet-002.html', 'solution-001.html', 'solution-002.html']
    """
    from tqdm import tqdm

    name = unit_name(unit)
    folder = expanded(out)
    count = limits.whole_number("count", count, limits.WORKSHEETS)
    seed = limits.whole_number("seed", seed, limits.SEED, least=0)
    exercises = islice(_distinct(name, level, seed), count)
    first = next(exercises)  # a wrong level is refused before any bar is drawn
    earlier = _earlier_pages(folder)
    if cloze.is_ours(folder / _MOODLE):
        earlier.append(folder / _MOODLE)
    if not overwrite:
        pages = [_path(folder, kind, n + 1) for n in range(count) for kind in ("sheet", "solution")]
        for path in (folder / _KEY, *pages, *earlier):
            refuse_existing(path)
        if moodle:
            refuse_existing(folder / _MOODLE)
    delay = 0 if progress else limits.QUIET_SECONDS
    with tqdm(chain([first], exercises), "Sheets", count, unit="sheet", delay=delay) as counted:
        replace_set(folder, _files(folder, name, counted, moodle), earlier)
    return folder
