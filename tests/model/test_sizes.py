"""One reader of sizes, for files, builders, forms and answers."""

import builtins

import pytest
from pytest import approx

import asa_core as asa
from asa_core.model import unit_names
from asa_core.model.problem import Units
from asa_core.model.quantities import number, split_sizes
from tests.helpers import refusal

KIP = 4.4482216152605  # kN
FOOT = 0.3048
INCH = 0.0254
G = 9.80665
US = {"force": "kip", "length": "ft"}

IN_KN_AND_M = {
    "pure number": {
        "5/12": 5 / 12,
        "-1 1/2": -1.5,
        "2½": 2.5,
        "¾": 0.75,
        "10^-3": 1e-3,
        "2 x 10^5": 2e5,
        "1,234.5": 1234.5,
        "1,000,000": 1e6,
        "2.5 / 4": 0.625,
    },
    "length": {
        "10mm": 0.01,
        "4 M": 4,
        "3 metres": 3,
        "1 1/2 in": 1.5 * INCH,
        "1-1/2 in.": 1.5 * INCH,
        '5/8"': 0.625 * INCH,
        "20'": 20 * FOOT,
        "12' 6\"": 12.5 * FOOT,
        "12'-6\"": 12.5 * FOOT,
        "-0' 6 1/2''": -6.5 * INCH,
        "12′6″": 12.5 * FOOT,
        "12 ft 6 in": 12.5 * FOOT,
        "8 feet": 8 * FOOT,
    },
    "force": {
        "80kN": 80,
        "80 KN": 80,
        "80 kn": 80,
        "2 MN": 2000,
        "10 k": 10 * KIP,
        "10K": 10 * KIP,
        "10 kips": 10 * KIP,
        "500 lbs": KIP / 2,
        "500#": KIP / 2,
        "2 t": 2 * G,
        "2 tonnes": 2 * G,
        "2 tf": 2 * G,
        "2 tonne-force": 2 * G,
        "2 metric tons": 2 * G,
        "500 kg*m/s^2": 0.5,
        "500 kg": G / 2,
        "500 kgf": G / 2,
    },
    "moment": {
        "30 kNm": 30,
        "30kN.m": 30,
        "30 KN-M": 30,
        "30 kN m": 30,
        "3000 Nm": 3,
        "3e6 Nmm": 3,
        "100 kNcm": 1,
        "2 tm": 2 * G,
        "5 k-ft": 5 * KIP * FOOT,
        "5 ft-kips": 5 * KIP * FOOT,
        "5 k'": 5 * KIP * FOOT,
        "5000 ft.-lb.": 5 * KIP * FOOT,
        "5 kipin": 5 * KIP * INCH,
    },
    "force per length": {
        "2 k/ft": 2 * KIP / FOOT,
        "2 klf": 2 * KIP / FOOT,
        "500 plf": KIP / 2 / FOOT,
        "500 lbs/ft": KIP / 2 / FOOT,
        "3 t/m": 3 * G,
        "20 kN per metre run": 20,
        "20 kNm⁻¹": 20,
    },
    "stress": {
        "200 GPA": 2e8,
        "2×10⁵ N/mm2": 2e8,
        "2e6 kg/cm^2": 2e7 * G,
        "29000 ksi": 29000 * KIP / INCH**2,
        "1000 lb per sq. in.": KIP / INCH**2,
        "E": 1,
    },
    "flexural stiffness": {
        "EI": 1,
        "2EI": 2,
        "1.5 EI": 1.5,
        "2*EI": 2,
        "EI/2": 0.5,
        "3EI/2": 1.5,
        "(4/3)EI": 4 / 3,
        "2EI₀": 2,
        "2I": 2,
        "2E3": 2000,
        "7000 kNm2": 7000,
        "100 k-ft^2": 100 * KIP * FOOT**2,
    },
    "axial stiffness": {"2AE": 2, "EA/4": 0.25, "2 MN": 2000},
    "temperature change": {"36 °F": 20, "36F": 20, "36 deg F": 20, "20 K": 20, "20 degrees C": 20},
    "expansion per degree": {"1e-5/°F": 1.8e-5, "1e-5 per °C": 1e-5, "1e-5 1/K": 1e-5},
}


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [(kind, *pair) for kind, sizes in IN_KN_AND_M.items() for pair in sizes.items()],
)
def test_a_size(kind, text, value):
    assert number(text, "it", kind) == approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("pure number", "3 m", "bare number"),
        ("pure number", "1/0", "finite"),
        ("pure number", "1 3/2", "less than one"),
        ("pure number", "1-1/2", "must be a number"),
        ("pure number", "1/2/3", "bare number"),
        ("length", "6 4", "must be a number"),
        ("length", "2EI", "not a known unit"),
        ("length", "3 m 20 cm", "not a known unit"),
        ("length", "3 kN", "in units such as m."),
        ("rotation", "3 m", "in units such as rad."),
        ("force", "2 tons", "short, long or metric"),
        ("stress", "29,000 ksi", "ambiguous"),
        ("flexural stiffness", "2EA", "unit"),
        ("flexural stiffness", "2(1/2)EI", "unit"),
    ],
)
def test_a_size_that_is_refused(kind, text, words):
    assert words in refusal(number, text, "it", kind)


def test_a_files_own_units_are_spelled_as_freely():
    assert number("24 k-in", "M", "moment", Units("k", "ft")) == approx(2)
    assert number("500 kg/m", "w", "force per length", Units("t", "m")) == approx(0.5)
    assert number("2 tons/ft", "w", "force per length", Units("ton", "in")) == approx(1 / 6)


def test_a_pint_that_cannot_load_is_named(monkeypatch):
    def broken(name, *rest, real=builtins.__import__):
        if name == "pint":
            raise TypeError("cannot inherit frozen dataclass")
        return real(name, *rest)

    unit_names._registry.cache_clear()
    unit_names.factor.cache_clear()
    monkeypatch.setattr(builtins, "__import__", broken)
    assert "pint, which failed to load (cannot inherit" in refusal(asa.beam, "4 mm")


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ("6 4", ["6", "4"]),
        ("6, 4,", ["6", "4"]),
        ("6,5; 4", ["6,5", "4"]),
        ("0 1/2", ["0", "1/2"]),
        ("0 12 ft", ["0", "12 ft"]),
        ("1 1/2, 2", ["1 1/2", "2"]),
        ("12 1/2 ft 10 ft", ["12 1/2 ft", "10 ft"]),
        ("12 ft 6 in 10 ft", ["12 ft-6 in", "10 ft"]),
        ("EI 2 EI EI/2", ["EI", "2 EI", "EI/2"]),
        ("2 x 10^4 3 x 10^4", ["2 x 10^4", "3 x 10^4"]),
    ],
)
def test_a_list_of_sizes(text, sizes):
    assert split_sizes(text, "it") == sizes


@pytest.mark.parametrize("text", ["6,4", "1,2,1", "6,5 4", "1 1/2", "20 30 ft", "1 500 mm"])
def test_a_list_that_is_ambiguous(text):
    assert "ambiguous" in refusal(asa.beam, text)


def test_the_form_reads_sizes_as_a_file_does():
    editor = asa.editor("beam")
    fields = editor.form.fields["beam"]
    for name, text in (("EI", "1,2"), ("spans", "6,4")):
        before = fields[name].value
        fields[name].value = text
        assert editor.solution is None
        assert f"{text} may be one number or two" in editor._status.value
        fields[name].value = before
    fields["spans"].value = "6 m, 400 cm"
    fields["EI"].value = "EI 2EI"
    editor.form.loads["beam"][0].size.value = "2,5 t/m"
    meant = asa.beam(
        [6, 4], supports=["fixed", "roller", "roller"], EI=[1, 2], loads=[asa.udl(24.516625, "AB")]
    )
    assert editor.solution.problem == meant


def test_builders_read_sizes_in_the_problems_units():
    assert asa.beam("4 m") == asa.beam(4)
    assert asa.beam(["12' 6\"", "30 in"], units=US) == asa.beam([12.5, 2.5], units=US)
    assert asa.portal("600 cm", ["4 m", 3], splay="500 mm") == asa.portal(6, [4, 3], splay=0.5)
    assert asa.gable("12 m", "4 m", "3/2") == asa.gable(12, 4, 1.5)
    assert asa.storeys("4 m", ["3000 mm"], beam_EI="2EI") == asa.storeys(4, 3, beam_EI=2)
    assert asa.truss("howe", "24 m", "4 m", load="500 N") == asa.truss("howe", 24, 4, load=0.5)
    assert approx(1e4) == asa.beam(4, E="200 GPa", I="5e7 mm^4").members["AB"].EI


def test_a_bare_fraction_or_multiple_in_a_file():
    text = "joints = { A = [0, 0], B = [25/2, -5/12] }\n[members]\nAB = { EI = 2EI } # 1/2"
    problem = asa.loads(text)
    assert (problem.joints["B"], problem.members["AB"].EI) == ((12.5, -5 / 12), 2)


def test_stiffnesses_as_ratios():
    assert asa.beam([4, 6], I=[1, 2]) == asa.beam([4, 6], EI=[1, 2])
    assert asa.beam([4, 6], E="E", I=["I", "2I"]) == asa.beam([4, 6], EI=[1, 2])
    assert asa.truss("pratt", 24, 4, A=2) == asa.truss("pratt", 24, 4, EA=2)
    assert asa.arch(24, 4, I=2) == asa.arch(24, 4, EI=2)
    assert "Give the real EI" in asa.beam(4, I=2, loads=[asa.settlement("B", 0.01)]).warnings[0]
    assert "spring" in asa.beam(4, EI="2EI", supports={"type": "free", "ky": 90}).warnings[0]


@pytest.mark.parametrize(
    "keys",
    [
        {"EI": ["2EI", 7000]},
        {"I": "3e7 mm^4"},
        {"E": "200 GPa", "I": "2I"},
        {"E": [30, None], "I": 2},
        {"EI": 7000, "A": 0.01},
    ],
)
def test_a_ratio_among_real_stiffnesses_is_refused(keys):
    assert "only a ratio" in refusal(asa.beam, [4, 6], **keys)


@pytest.mark.parametrize(
    ("alpha", "change"),
    [(6.5e-6, 90), ("6.5e-6 /°F", "90 °F"), ("6.5e-6 /degF", "50 °C"), (11.7e-6, "50 °C")],
)
def test_heat_in_either_scale(alpha, change):
    bar = asa.beam(10, loads=[asa.temperature(change, alpha=alpha)])
    assert asa.solve(bar)["displacements.B.dx"] == approx(6.5e-6 * 90 * 10)


@pytest.mark.parametrize(
    "keys",
    [
        {"alpha": 6.5e-6, "change": "90 degF"},
        {"alpha": "6.5e-6 per F", "change": 90},
        {"alpha": "6.5e-6", "gradient": "9 °F/in"},
        {"alpha": "6.5e-6 /°F", "change": "90 fahrenheit", "gradient": 5},
    ],
)
def test_fahrenheit_beside_a_bare_number_is_refused(keys):
    assert "either scale" in refusal(asa.beam, 10, loads=[asa.temperature(**keys)])


def test_answers_are_read_as_sizes():
    beam = asa.beam(4, supports=["fixed", "free"], loads=[asa.point(10, "B")])
    answers = {"reactions.A.M": "-40 kNm", "reactions.A.Fy": "10000N"}
    assert asa.mark(beam, answers | {"displacements.B.dy": "-640/(3EI)"}).correct
    real = asa.edit(beam, members={"AB": {"EI": 64000 / 3}})
    assert asa.mark(real, {"displacements.B.dy": "-10mm"}).correct
    assert "dimension" in refusal(asa.mark, beam, {"reactions.A.M": "40 kN"})


@pytest.mark.parametrize("unit", ["arches", "influence-lines"])
def test_a_quiz_takes_answers_with_their_units(unit):
    quiz = asa.practice(unit)
    for path, value in quiz.exercise.answers.items():
        quiz.boxes[path].value = f"{value:.4f} {quiz.exercise.unit(path)}"
    quiz.check()
    assert "Correct" in quiz._feedback.value
