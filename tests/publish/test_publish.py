"""Reports and worksheets, and users' text in every output."""

import csv
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import asa_core as asa
from asa_core.working.steps import Sketch
from tests.conftest import require
from tests.helpers import GENERAL, KINEMATIC, refusal, solved

TITLE = "<b>50% of $x_1$ & more"
NAMES = ["<u>", "$a_{1}$", "\\input", "é&#^~"]


@pytest.fixture
def awkward():
    a, b, c, d = NAMES
    members = {"<s>": {"ends": [a, b]}, "%beam": {"ends": [b, c]}, "[桥]": {"ends": [c, d]}}
    return asa.from_dict(
        {
            "title": TITLE,
            "units": {"force": "<q>", "length": "$m"},
            "joints": dict(zip(NAMES, ([0, 0], [0, 4], [6, 4], [6, 0]))),
            "members": members,
            "supports": {a: "fixed", d: "pin"},
            "loads": [asa.udl(5, "%beam"), asa.point(3, b, direction="right")],
        }
    )


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.append(data)


@pytest.mark.parametrize("method", ["direct", *KINEMATIC, *GENERAL])
def test_users_text_stays_text(awkward, method, tmp_path):
    solution = asa.solve(awkward, method)
    for html in (
        solution._repr_html_(),
        asa.report(solution, tmp_path / "a.html").read_text(encoding="utf-8"),
    ):
        page = Page(html)
        assert not page.tags & {"u", "s", "q", "script", "link"}
        assert all(text in "".join(page.texts) for text in (TITLE, NAMES[0], NAMES[3]))
    assert all(text.count("$") < 2 for text in Page(solution._repr_html_()).texts)
    sketches = [
        b.drawing() for step in solution.steps for b in step.blocks if isinstance(b, Sketch)
    ]
    for drawing in (solution.figure(), *sketches):
        assert NAMES[0] in "".join(ElementTree.fromstring(drawing.to_svg()).itertext())
    assert TITLE in str(solution) and solution.to_dict()["title"] == TITLE


def test_users_text_in_other_places(awkward):
    figure = asa.draw(awkward)
    assert figure.to_bytes("png") and NAMES[1] in [
        text.get_text() for text in figure.plot().axes[0].texts
    ]
    assert asa.loads(asa.dumps(awkward)) == awkward
    for html in (
        asa.explore(awkward)._screen.value,
        asa.compare(awkward)._repr_html_(),
        asa.mark(awkward, {"end_moments.<s>.<u>": 99})._repr_html_(),
    ):
        assert not Page(html).tags & {"u", "s", "q"}


def compiled(solution, folder):
    require(shutil.which("pdflatex") and shutil.which("pdftotext"), "pdflatex, with pdftotext,")
    source = asa.report(solution, folder / "report.tex")
    assert "U+" not in source.read_text(encoding="utf-8").replace("U+6865", "")
    run = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", source.name],
        cwd=folder,
        capture_output=True,
    )
    assert run.returncode == 0, run.stdout[-1500:].decode(errors="replace")
    return subprocess.check_output(["pdftotext", "report.pdf", "-"], cwd=folder).decode()


@pytest.mark.parametrize(
    ("name", "method", "figure"),
    [
        ("arch-2h-tied", "arch", "610.215"),
        ("arch-fixed-circular", "summation", "Compatibility"),
        ("arch-2h-semicircle-crown", "arch", "31.831"),
        ("frame-gable", "kani", "74.08"),
        ("frame-two-storey", "moment-distribution", "Sway correction"),
        ("beam-mixed-loads", "flexibility", "32.43"),
        ("beam-loaded-and-sinking", "three-moment", "45.064"),
        ("frame-tied-gable", "stiffness", "Assembly"),
        ("frame-two-hinged-udl", "least-work", "512"),
        ("truss-warren", "joints", "83.716"),
    ],
)
def test_latex_compiles(tmp_path, name, method, figure):
    assert figure in compiled(solved(name, method), tmp_path)


def test_latex_keeps_users_text(tmp_path, awkward):
    text = compiled(asa.solve(awkward, "moment-distribution"), tmp_path)
    assert TITLE in text and "\\input" in text


def test_a_report_is_not_overwritten_unasked(tmp_path):
    path = asa.report(solved("beam-propped"), tmp_path / "a.html")
    assert "already exists" in refusal(asa.report, solved("frame-gable"), path)
    assert "Propped" in path.read_text(encoding="utf-8")
    assert ".tex" in refusal(asa.report, solved("beam-propped"), tmp_path / "a.docx")


def test_worksheets(tmp_path):
    folder = asa.worksheet("arches", tmp_path / "a", count=12, seed=3, level=1)
    sheets = [path.read_text(encoding="utf-8") for path in sorted((folder / "sheets").iterdir())]
    assert (
        len({sheet.partition("</h1>")[2] for sheet in sheets})
        == len(list((folder / "solutions").iterdir()))
        == 12
    )
    with (folder / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        thrusts = [row for row in csv.DictReader(file) if row["path"] == "H"]
    assert len(thrusts) == 12
    for row in thrusts:
        arch = asa.exercise("arches", 1, int(row["seed"])).problem
        (load,) = arch.loads
        assert float(row["answer"]) == pytest.approx(
            load.P * min(load.at, arch.span - load.at) / (2 * arch.rise), rel=1e-5
        )
    again = asa.worksheet("arches", tmp_path / "b", count=12, seed=3, level=1)
    assert (again / "answers.csv").read_bytes() == (folder / "answers.csv").read_bytes()


def test_worksheets_write_nothing_if_one_file_is_in_the_way(tmp_path):
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions" / "solution-002.html").write_text("mine")
    assert "already exists" in refusal(asa.worksheet, "kani", tmp_path, count=3)
    assert [path.name for path in tmp_path.rglob("*.*")] == ["solution-002.html"]
    assert "limit" in refusal(asa.worksheet, "kani", tmp_path, count=1001)
    asa.worksheet("kani", tmp_path, count=3, overwrite=True)
    assert len(list(tmp_path.rglob("*.*"))) == 7
