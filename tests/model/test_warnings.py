"""A structure that is probably not the one meant still solves, under a warning."""

import math
import re
from itertools import pairwise

import pytest

import asa_core as asa
from asa_core.model.truss_forms import FORMS
from tests.helpers import DATA, prose, refusal

PORTAL = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}


def frame(joints, members, supports=None, **keys):
    tables = {name: {} for name in members.split()} if isinstance(members, str) else members
    return asa.from_dict({"joints": joints, "members": tables, "supports": supports or {}} | keys)


def chain(places, **member):
    joints = {f"J{i}": list(place) for i, place in enumerate(places)}
    members = {f"M{i}": {"ends": list(ends)} | member for i, ends in enumerate(pairwise(joints))}
    return frame(joints, members, {"J0": "fixed", f"J{len(members)}": "fixed"})


def rafter(degrees, decimals, stations=(0, 2.87, 7.13)):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(round(s * cos, decimals), round(s * sin, decimals)) for s in stations]


def warned(problem):
    return " ".join(problem.warnings)


@pytest.mark.parametrize("degrees", [10, 30, 40, 60, 80, 125, -20])
@pytest.mark.parametrize("decimals", [1, 2, 3, 6])
def test_a_joint_rounded_off_a_straight_run(degrees, decimals):
    places = rafter(degrees, decimals)
    warning = warned(chain(places))
    assert "Joint J1 is" in warning
    places[1] = [float(size) for size in re.search(r"\[(.*), (.*)\]", warning).groups()]
    assert chain(places).warnings == ()
    assert chain(rafter(degrees, decimals), EA=1e6).warnings == ()


def test_rounded_joints_of_other_kinds():
    assert "J1, J2 and J3" in warned(chain(rafter(30, 3, (0, 1.1, 2.3, 3.7, 7.3))))
    assert "J1" in warned(chain([(0, 0), (2000, 1155), (6000, 3464)]))
    assert "J1" in warned(chain([(0, 0), (3, 0.001), (6, 0)]))
    assert "J1" in warned(chain(rafter(30, 3), type="bar", EA=1e5))
    gable = chain([(0, 0), (0, 4), (2, 4.667), (6, 6), (12, 4), (12, 0)])
    assert "Joint J2 is" in warned(gable)


@pytest.mark.parametrize("sides", [3, 8, 24, 100, 2000])
@pytest.mark.parametrize("decimals", [3, 15])
def test_a_deliberate_polygon_is_no_slip(sides, decimals):
    turns = [math.pi * i / sides for i in range(sides + 1)]
    circle = [(-50 * math.cos(turn), 50 * math.sin(turn)) for turn in turns]
    parabola = [(40 * i / sides, 8 * i * (sides - i) / sides**2) for i in range(sides + 1)]
    for places in (circle, parabola):
        assert chain([(round(x, decimals), round(y, decimals)) for x, y in places]).warnings == ()


@pytest.mark.parametrize(
    ("joints", "members", "words"),
    [
        ({}, "AB BC CD CB", ["BC and CB", "Keep one"]),
        ({"E": [3, 4]}, "AB BC CD BE EC", ["BC and BE overlap"]),
        ({"E": [3, 4], "F": [8, 4]}, "AB BC CD EF", ["overlap", "EF"]),
        ({"E": [6, 4]}, "AB BC ED", ["Joints C and E", "same point", "2 separate pieces"]),
        ({"E": [6.001, 4]}, "AB BC ED AD", ["Joints C and E"]),
        ({"E": [3, 4], "F": [3, 0]}, "AB BC CD FE", ["Joint E lies on member BC", "BE and EC"]),
        ({"E": [2, 1.33]}, "AB BC CD AC BE", ["Joint E lies on member AC"]),
        ({}, "AB CD", ["(A and B) and (C and D)"]),
    ],
)
def test_members_and_joints_that_do_not_meet_as_drawn(joints, members, words):
    warning = warned(frame(PORTAL | joints, members))
    assert [word for word in words if word not in warning] == []


def test_a_mechanism_names_the_slip_behind_it():
    loose = frame(PORTAL | {"E": [6, 4]}, "AB BC ED", {"A": "pin", "D": "pin"})
    assert "Joints C and E" in refusal(asa.solve, loose)


@pytest.mark.parametrize("word", ["hinge", "Hinged", {"type": "HINGE"}])
def test_hinge_as_an_inner_support(word):
    beam = asa.beam([4, 2], supports=["fixed", word, "roller"])
    for kept in (beam, asa.loads(asa.dumps(beam)), asa.edit(beam, title="Edited")):
        assert 'hinges = ["B"]' in warned(kept)
    assert beam == asa.beam([4, 2], supports=["fixed", "pin", "roller"])
    assert asa.beam([4, 2], supports=[word, "pin", word]).warnings == ()


@pytest.mark.parametrize(
    ("load", "mend"),
    [
        (asa.settlement("B", 10), 'down = "10 mm"'),
        (asa.settlement("A", right=-0.5), 'right = "-0.5 mm"'),
        (asa.settlement("A", rotation=0.2), 'rotation = "0.2 deg"'),
        (asa.misfit(3, "AB"), 'excess = "3 mm"'),
        (asa.temperature(30, alpha=12), "12e-6"),
    ],
)
def test_a_huge_movement(load, mend):
    assert mend in warned(asa.beam([6, 4], supports=["fixed", "pin", "pin"], EI=9e3, loads=[load]))


def test_a_huge_movement_of_an_arch():
    assert "huge" in warned(asa.arch(24, 4, hinges=2, EI=1e5, loads=[asa.settlement("B", 10)]))


def test_what_asa_makes_has_no_warning():
    problems = [asa.example(name) for name in asa.example_names()]
    problems += [
        asa.truss(form, 60, rise, panels)
        for form in FORMS
        for panels in (6, 12, 40, 200)
        for rise in (1, 8)
    ]
    problems += [
        asa.exercise(unit, level, seed).problem
        for unit in range(1, 10)
        for level in (1, 2, 3)
        for seed in range(8)
    ]
    problems += [asa.storeys([4] * 9, [3] * 9), asa.gable(20, 5, 0.2), asa.beam([30, 0.01, 30])]
    assert [problem for problem in problems if problem.warnings] == []


def test_a_slip_is_found_among_thousands_of_members():
    big = asa.storeys([4] * 40, [3] * 40)
    assert big.warnings == ()
    slipped = asa.edit(big, joints={"X": [82, 60]}, members={"U19X": {}})
    assert "Joint X lies on member U20V20" in warned(slipped)


def test_there_is_an_end_to_the_warnings():
    joints = {f"J{i}": [i, 0] for i in range(400)}
    members = {f"M{i}": {"ends": [f"J{i}", f"J{i + 200}"]} for i in range(200)}
    assert len(frame(joints, members).warnings) == 13


def test_every_view_has_the_warning(tmp_path):
    problem = asa.load(DATA / "typed" / "member-typed-twice.toml")
    solution = asa.solve(problem)
    line = asa.influence_line(problem, "reaction", "A")
    shown = [problem, solution, asa.compare(problem), line, line.worst(w=1)]
    shown.append(asa.envelope(problem, w=1))
    widgets = [asa.explore(problem), asa.editor(problem), asa.play(problem)]
    views = [
        *(repr(one) for one in shown + widgets),
        *(one._repr_html_().rpartition("</style>")[2] for one in shown),
        *(widget._screen.value for widget in widgets[::2]),
        widgets[1]._status.value,
        str(solution.to_dict()),
    ]
    assert [view[:300] for view in views if "BC and CB" not in prose(view[:300])] == []
    for name in ("report.html", "report.tex"):
        assert "BC and CB" in asa.report(solution, tmp_path / name).read_text(encoding="utf-8")


def test_names_in_a_warning_stay_text():
    members = {name: {"ends": ["A", "B"]} for name in ("<b>", "<i>")}
    problem = frame({"A": [0, 0], "B": [1, 0]}, members, {"A": "fixed"})
    for shown in (problem, asa.solve(problem), asa.compare(problem)):
        assert "&lt;b&gt; and &lt;i&gt;" in shown._repr_html_()
