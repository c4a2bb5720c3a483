import itertools
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure

import asa_core as asa
from asa_core.drawing.shapes import BLUE, Fill, Text, text_width
from asa_core.notation import fixed, num
from asa_core.working.steps import Sketch
from tests.helpers import CASES, refusal, solved


def collisions(drawing):
    for panel in drawing.panels:
        texts = [shape for shape in panel.shapes if isinstance(shape, Text)]
        for a, b in itertools.combinations(texts, 2):
            across = (text_width(a.text, a.size) + text_width(b.text, b.size)) / 2
            if abs(a.at[0] - b.at[0]) < across - 3 and abs(a.at[1] - b.at[1]) < 0.38 * (
                a.size + b.size
            ):
                yield panel.title, a.text, b.text


@pytest.mark.parametrize("name", CASES)
def test_no_labels_collide(name):
    drawings = [solved(name).figure()]
    for method in CASES[name]["methods"]:
        drawings += [
            b.drawing()
            for step in solved(name, method).steps
            for b in step.blocks
            if isinstance(b, Sketch)
        ]
    assert [hit for drawing in drawings for hit in collisions(drawing)] == []


def test_kanis_scheme_is_legible_for_two_bays_by_three_storeys():
    frame = asa.storeys(
        [6, 5], [4, 3, 3], loads=[asa.udl(90, "A1B1"), asa.point(99, "A3", direction="right")]
    )
    (scheme,) = (
        b.drawing()
        for b in asa.solve(frame, "kani").steps["cycles"][0].blocks
        if isinstance(b, Sketch)
    )
    assert list(collisions(scheme)) == [] and scheme.panels[0].width <= 960


@pytest.mark.parametrize("member", ["AB", "BA"])
@pytest.mark.parametrize("flip", [False, True])
def test_moments_are_on_the_tension_side(member, flip):
    beam = asa.from_dict(
        asa.to_dict(asa.beam(4)) | {"members": {member: {}}, "loads": [asa.udl(5, member)]}
    )
    (panel,) = asa.solve(beam).figure("moment", flip=flip).panels
    (shaded,) = (
        shape for shape in panel.shapes if isinstance(shape, Fill) and shape.colour == BLUE
    )
    assert (max(y - panel.px(0, 0)[1] for _, y in shaded.points) > 20) == flip


def test_plot_returns_a_figure_and_takes_axes():
    solution = solved("frame-gable")
    assert len(solution.plot().axes) == 6
    ax = Figure().subplots()
    assert solution.plot(ax) is ax.figure and "74.08" in [text.get_text() for text in ax.texts]
    assert ax.get_xlim()[0] < 0 < 12 < ax.get_xlim()[1] < 20
    axes = Figure().subplots(1, 2)
    solution.plot(axes, show=["shear", "deflection"])
    assert [ax.texts[0].get_text() for ax in axes] == ["Shear force (kN)", "Deflected shape"]
    assert len(asa.influence_line(asa.beam(8), "moment", 2).plot().axes) == 2
    assert "'moment'" in refusal(solution.figure, "momen")


def test_figures_export(tmp_path):
    figure = solved("arch-2h-tied").figure()
    assert figure.save(tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert figure.save(tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert ElementTree.parse(figure.save(tmp_path / "a.svg")).getroot().tag.endswith("svg")
    assert ".png" in refusal(figure.save, tmp_path / "a.bmp")


def test_rounding_is_steady_on_a_tie():
    assert {fixed(53.125 + noise, 2) for noise in (-1e-13, 0, 1e-13)} == {"53.13"}
    assert (fixed(-1e-4, 2), num(999.9999), num(99999.96)) == ("0.00", "1000", "100000")


def test_a_solve_loads_no_heavy_library():
    code = (
        "import sys, asa_core as asa; asa.solve(asa.example('frame-gable'), 'kani')._repr_html_();"
        "print([m for m in ('matplotlib', 'ipywidgets', 'pint', 'scipy') if m in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
