"""A novice's misuse of any public function works, or gives an AsaError that helps."""

import inspect
import pickle
from contextlib import suppress
from itertools import combinations

import numpy as np
import pytest

import asa_core as asa
from tests.helpers import refusal

BEAM = asa.beam([6, 4], loads=[asa.udl(20, "AB")])
SOLVED = asa.solve(BEAM)
SOLVED_ARCH = asa.solve(asa.arch(24, 4))
LOAD_BUILDERS = ("point", "couple", "udl", "linear", "settlement", "temperature", "misfit")

# A right call of each: its positional arguments, and any keywords that it needs.
CALLS = {
    "arch": (24, 4),
    "beam": ([6, 4],),
    "compare": (BEAM,),
    "couple": (5, "AB", 2),
    "demo": (1,),
    "draw": (BEAM,),
    "dumps": (BEAM,),
    "edit": (BEAM,),
    "editor": (BEAM, "kani"),
    "envelope": (asa.beam(6), "moment"),
    "example": ("beam-propped",),
    "example_names": (),
    "exercise": ("kani", 1, 2),
    "explore": (BEAM, "kani"),
    "from_dict": (asa.to_dict(BEAM),),
    "gable": (12, 4, 2),
    "influence_line": (BEAM, "moment", 2),
    "linear": (0, 5, "AB"),
    "load": ("beam.toml",),
    "loads": (asa.dumps(BEAM),),
    "mark": (BEAM, {"end_moments.AB.B": 54}, "kani"),
    "misfit": (0.01, "AB"),
    "play": (BEAM, "kani"),
    "point": (5, "AB", 2),
    "portal": (6, 4),
    "practice": ("kani", 1, 2),
    "report": (SOLVED, "report.tex"),
    "save": (BEAM, "saved.toml"),
    "settlement": ("B", 0.01),
    "solve": (BEAM, "kani"),
    "storeys": ([6], [4]),
    "temperature": (20, "AB"),
    "to_dict": (BEAM,),
    "truss": ("pratt", 24, 4, 6),
    "udl": (5, "AB"),
    "worksheet": ("arches", "sheets"),
}
KEYWORDS = {"envelope": {"loads": [10]}, "temperature": {"alpha": 1e-5}}
WRONG = [None, True, -1, 2.5, float("nan"), "", "x", [], ["AB", 3], {"A": 1}, np.ones(2), len]
WRONG += [BEAM, SOLVED]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    asa.save(BEAM, "beam.toml")


def wrong_calls(function, arguments, keywords):
    """Each argument wrong in turn, each two swapped, too few, too many, and a wrong keyword."""
    parameters = inspect.signature(function).parameters
    right = dict(zip(parameters, arguments)) | keywords
    for name, parameter in parameters.items():
        if parameter.kind != parameter.VAR_KEYWORD:
            yield from (((), right | {name: value}) for value in WRONG)
    for i, j in combinations(range(len(arguments)), 2):
        swapped = list(arguments)
        swapped[i], swapped[j] = swapped[j], swapped[i]
        yield swapped, keywords
    yield (), {}
    yield (*arguments, *[1] * 6), keywords
    yield arguments, keywords | {"colour": "red"}


def crashes(function, arguments, keywords, then=repr):
    then(function(*arguments, **keywords))
    found = []
    for wrong_arguments, wrong_keywords in wrong_calls(function, arguments, keywords):
        try:
            with suppress(asa.AsaError):
                then(function(*wrong_arguments, **wrong_keywords))
        except Exception as error:
            found.append(f"{wrong_arguments} {wrong_keywords}: {error!r}")
    return found


def test_every_public_function_is_tried():
    assert list(CALLS) == [name for name in asa.__all__ if inspect.isfunction(getattr(asa, name))]


@pytest.mark.parametrize("name", CALLS)
def test_misuse_of_a_function(name):
    then = (lambda load: asa.edit(BEAM, loads=[load])) if name in LOAD_BUILDERS else repr
    assert crashes(getattr(asa, name), CALLS[name], KEYWORDS.get(name, {}), then) == []


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        (SOLVED.member, ("AB",)),
        (SOLVED.to_dict, ()),
        (SOLVED.figure, ("moment",)),
        (SOLVED.plot, (None,)),
        (SOLVED_ARCH.section, (6,)),
    ],
    ids=["member", "to_dict", "figure", "plot", "section"],
)
def test_misuse_of_a_solution(method, arguments):
    assert crashes(method, arguments, {}) == []


@pytest.mark.parametrize("value", WRONG, ids=lambda value: type(value).__name__)
def test_a_wrong_path_or_place(value):
    assert refusal(SOLVED.__getitem__, value)
    with suppress(asa.AsaError):
        SOLVED.member("AB").moment(value)


def test_a_solution_will_do_for_its_problem():
    assert asa.solve(SOLVED, "kani").problem is BEAM
    assert asa.dumps(SOLVED) == asa.dumps(BEAM)
    assert asa.edit(SOLVED, loads=[]) == asa.beam([6, 4])


@pytest.mark.parametrize(
    ("typed", "method"),
    [
        ("Stiffness", "stiffness"),
        ("matrix stiffness method", "stiffness"),
        ("consistent deformation", "flexibility"),
        ("Method of Consistent Deformations", "flexibility"),
        ("Kani’s method", "kani"),
        ("Moment Distribution Method", "moment-distribution"),
        ("theorem of three moments", "three-moment"),
        ("Castigliano's theorem", "least-work"),
    ],
)
def test_a_method_by_its_usual_names(typed, method):
    assert asa.solve(BEAM, typed).method == method


def test_stiffness_plays_however_it_is_typed():
    assert repr(asa.play(BEAM, "Stiffness")) == repr(asa.play(BEAM, "stiffness"))


def member(**table):
    return asa.edit(BEAM, members={"AB": table})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: asa.solve("kani", BEAM), "first argument. Call it as solve(problem, method=…"),
        (lambda: asa.udl("AB", 20), "wrong way round"),
        (lambda: asa.settlement(0.01, "B"), "wrong way round"),
        (lambda: asa.beam(6, load=[]), "Did you mean 'loads'?"),
        (lambda: asa.save(BEAM, "a.toml", overwite=True), "Did you mean 'overwrite'?"),
        (lambda: asa.save(BEAM, "beam.toml", overwrite="no"), "True or False"),
        (lambda: asa.beam(6, supports=["pni", "roller"]), "Did you mean 'pin'?"),
        (lambda: asa.beam(6, loads=[asa.point(5, "AB")]), "at = "),
        (lambda: asa.loads("beam.toml"), "call load()"),
        (lambda: asa.load(asa.dumps(BEAM)), "call loads()"),
        (lambda: asa.load("beam-propped"), "example('beam-propped')"),
        (lambda: member(type="cable"), "cannot model cables"),
        (lambda: asa.edit(BEAM, kind="suspension bridge"), "cannot model cables"),
        (lambda: member(tapered=True), "cannot model tapered"),
        (lambda: member(EI=[1, 2]), "cannot model tapered"),
        (lambda: member(shear_release=["B"]), "cannot model shear"),
        (lambda: asa.edit(BEAM, load_cases={}), "cannot model load cases"),
        (lambda: asa.edit(BEAM, loads={"dead": []}), "cannot model load cases"),
        (lambda: asa.edit(BEAM, loads=[asa.udl(1, "AB", case="D")]), "cannot model load cases"),
        (lambda: asa.beam([4, 2], supports=["fixed", "internal hinge", "pin"]), "hinges = "),
    ],
)
def test_the_message_helps(call, words):
    assert words in refusal(call)


def test_a_suggestion_is_made_only_when_it_is_near():
    assert "Did you mean" not in refusal(member, spring=5)
    assert "Did you mean" not in refusal(SOLVED.member, "AD")
    assert "Did you mean" not in refusal(asa.solve, BEAM, "column analogy")


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    editor = asa.editor(BEAM)
    editor.file.value = "~/mine.toml"
    editor.save()
    assert asa.load(tmp_path / "home" / "mine.toml") == asa.load("~/mine.toml") == BEAM
    editor.text.value = ""
    editor.open_file()
    assert editor.solution.problem == BEAM


def test_public_functions_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(asa.solve)) is asa.solve
