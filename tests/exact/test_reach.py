"""Symbols in the rest of the package: builders, sliders, the form and the command line."""

import json
import pickle

import pytest

import asa_core as asa
from asa_core.cli import main
from tests.exact.letters import in_letters, symbols
from tests.helpers import DATA, refusal

L, h, w, W, m, delta, EI = symbols("L h w W m delta EI")


def test_builders_keep_their_letters():
    beam = asa.beam("L L", loads=[asa.udl("w", "AB"), asa.udl("w", "CB")], symbols={"L": 4, "w": 3})
    for copy in (beam, asa.loads(asa.dumps(beam)), pickle.loads(pickle.dumps(beam))):
        assert asa.solve(copy).exact("reactions.B.Fy") == 5 * w * L / 4
    truss = asa.truss("pratt", "4L", "h", 4, load="W", symbols={"L": 3, "h": 3, "W": 2})
    assert asa.solve(truss).exact("axial.L0L1") == 3 * W * L / (2 * h)


def test_a_builder_takes_a_root_of_a_root():
    beam = asa.beam(["√√L", "L"], loads=[asa.udl(1, "AB")], symbols={"L": 16})
    assert asa.loads(asa.dumps(beam)).joints["C"] == (18, 0)


@pytest.mark.parametrize(
    ("size", "line"), [("3a/4", "a = 1"), ("wa", "w = 1, a = 1"), ("L cos(phi)", "phi = 1")]
)
def test_an_undeclared_letter_shows_the_line_to_add(size, line):
    assert f"symbols = {{ {line} }}" in refusal(asa.beam, size, symbols={"L": 6})


def test_a_declared_letter_wins_over_a_unit():
    beam = asa.beam(["2 m"], loads=[asa.udl(1, "AB")], symbols={"m": 3})
    assert asa.solve(beam).exact("reactions.A.Fy") == m
    assert asa.beam("2000 mm", symbols={"m": 3}).joints["B"] == (2, 0)


def test_several_sizes_in_one_text():
    def ends(spans):
        return [x for x, _ in asa.beam(spans, symbols={"L": 6, "f": 1}).joints.values()][1:]

    assert ends("L 2L L/2") == [6, 18, 21]
    assert ends("2 L, L - f") == [12, 17]
    assert ends("4 m L") == [4, 10]
    assert ends("10 ft") == [3.048]
    assert "one size or two" in refusal(ends, "2 L")


def test_each_symbol_has_a_slider():
    explorer = asa.explore(in_letters("parabola-heat"), h=5, T=100)
    assert list(explorer.controls) == ["L", "h", "EI", "alpha", "T"]
    explorer.controls["alpha"].value = 1e-5
    assert explorer.solution["H"] == pytest.approx(15 * 2e5 * 1e-5 * 100 / (8 * 5**2))
    assert "off its slider" in refusal(explorer.set, h=-1)


def test_a_slider_may_pass_through_the_impossible():
    explorer = asa.explore(in_letters("fixed-point"), "slope-deflection", L=4)
    explorer.controls["a"].value = 5
    assert explorer.solution is None and "is off" in repr(explorer)
    explorer.controls["a"].value = 1
    assert explorer.solution["end_moments.AB.B"] == pytest.approx(5 * 3 / 16)


def test_the_form_takes_symbols():
    editor = asa.editor("beam")
    form = editor.form
    form.symbols.value = "L = 6, w = 2,5; delta=0.01 EI = 2e4"
    form.fields["beam"]["spans"].value = "L"
    form.fields["beam"]["EI"].value = "EI"
    load = form.loads["beam"][0]
    load.size.value, load.at.value = "w", "0 L"
    assert editor.solution.exact("reactions.B.Fy") == 3 * w * L / 8
    load.kind.value, load.size.value, load.on.value = "settlement", "delta", "B"
    load.direction.value = "up"
    assert editor.solution.exact("reactions.B.Fy") == 3 * EI * delta / L**3
    form.symbols.value = "L 6"
    assert editor.solution is None and "L = 6, w = 10" in refusal(form.problem)


def test_comparing_and_influence_lines_are_at_the_samples():
    portal = in_letters("portal-sway")
    assert asa.compare(portal).largest_difference < 1e-5 and str(asa.compare(portal))
    thrust = asa.influence_line(in_letters("parabola-crown"), "thrust")
    assert thrust(20) == pytest.approx(25 * 40 / (128 * 8)) and thrust._repr_html_()
    moment = asa.influence_line(in_letters("fixed-udl"), "moment", 3)
    assert moment(3) == pytest.approx(6 / 8) and moment._repr_html_()
    assert moment.worst(loads=[10]).maximum == pytest.approx(7.5)


def test_the_command_line(capsys, tmp_path):
    assert main(["solve", "truss-braced-square", "--exact", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["axial"]["AC"] == pytest.approx(9 / 2**0.5)
    file = str(DATA / "letters" / "parabola-crown.toml")
    assert main(["solve", file, "--no-exact"]) == 0
    assert "78.125" in capsys.readouterr().out
    assert main(["report", file, "--exact", "-o", str(tmp_path / "arch.html")]) == 0
