"""A different problem for each student, with the worked solutions and an answer key."""

import csv
import io
import os
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from asa_core import limits
from asa_core.exercises.dice import Dice
from asa_core.exercises.exercise import Exercise
from asa_core.exercises.setting import exercise
from asa_core.files import refuse_existing, write_file
from asa_core.model.writer import dumps
from asa_core.publish.page import page, steps_for_paper
from asa_core.syllabus import unit_name
from asa_core.working import html

_BLANK = '<span class="blank"></span>'


def _distinct(unit: str, level: int, seed: int) -> Iterator[tuple[int, Exercise]]:
    """Exercises that never repeat, each with the seed that gives it again."""
    dice, seen = Dice("worksheet", seed), set()
    while True:
        own_seed = dice.between(1, 999_999_999)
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


def worksheet(
    unit: str | int,
    out: str | os.PathLike[str],
    *,
    count: int = 1,
    seed: int = 1,
    level: int = 2,
    overwrite: bool = False,
    progress: bool = False,
) -> Path:
    """Write sheets/, solutions/ and answers.csv in the folder `out`.

    If any of those files exists, nothing at all is written unless `overwrite` is given.
    """
    from tqdm import tqdm

    name, folder = unit_name(unit), Path(out)
    count = limits.whole_number("count", count, limits.WORKSHEETS)
    seed = limits.whole_number("seed", seed, 10**15, least=0)
    files = [
        (folder / "sheets" / f"sheet-{n:03}.html", folder / "solutions" / f"solution-{n:03}.html")
        for n in range(1, count + 1)
    ]
    if not overwrite:
        for path in (folder / "answers.csv", *(path for pair in files for path in pair)):
            refuse_existing(path)
    key = io.StringIO()
    rows = csv.writer(key)
    rows.writerow(["sheet", "seed", "path", "figure", "answer"])
    chosen = zip(files, islice(_distinct(name, level, seed), count))
    for n, ((sheet, solution), (own_seed, one)) in enumerate(
        tqdm(chosen, "Sheets", count, unit="sheet", disable=not progress), 1
    ):
        title = f"{name.replace('-', ' ').capitalize()}, sheet {n}"
        write_file(sheet, _sheet(title, one), overwrite=overwrite)
        worked = steps_for_paper(one.statement, None) + steps_for_paper(one.working)
        write_file(solution, page(f"{title}: solution", worked), overwrite=overwrite)
        rows.writerows(
            [n, own_seed, path, one.label(path), f"{value + 0.0:.6g}"]
            for path, value in one.answers.items()
        )
    # The byte-order mark tells a spreadsheet that the file is UTF-8.
    write_file(folder / "answers.csv", key.getvalue().encode("utf-8-sig"), overwrite=overwrite)
    return folder
