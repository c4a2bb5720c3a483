"""The steps that earn marks are written out."""

import math
import re

import pytest

import asa_core as asa
from tests.explain.test_calculator import check_arithmetic, check_totals
from tests.helpers import DATA, KINEMATIC, blocks, prose, solved

approx = pytest.approx


def exam(name, method=None, **options):
    return asa.solve(asa.load(DATA / "exam" / f"{name}.toml"), method, **options)


@pytest.mark.parametrize("path", sorted((DATA / "exam").glob("*.toml")), ids=lambda path: path.stem)
def test_exam_problems_pass_the_calculator_by_every_method(path):
    for method, solution in asa.compare(asa.load(path)).solutions.items():
        assert check_arithmetic(solution) or method == "direct"
        check_totals(solution)


def test_a_circle_is_integrated_in_its_angle():
    solution = solved("arch-2h-segmental-40m")
    arch = solution.problem
    R = arch.span**2 / (8 * arch.rise) + arch.rise / 2
    half = math.asin(arch.span / 2 / R)
    found = {e["why"]: e["value"] for e in blocks(solution, "equation")}
    assert [
        found["the radius"],
        found[f"at A: the half angle, which is {math.degrees(half):.3f}°"],
    ] == approx([R, half])
    assert "ds = R dθ" in prose(solution)
    (integral,) = [e for e in blocks(solution, "equation") if e["symbol"] == "∫y² ds"]
    assert re.search(r"cos² θ.* dθ = \[.*sin θ cos θ.*\]\(.* to .*\) = .* − ", integral["text"])


@pytest.mark.parametrize("method", KINEMATIC)
def test_a_splayed_frame_has_its_triangles_and_chord_rotations(method):
    solution = exam("splayed-portal", method)
    assert any("displacement triangle" in one["caption"] for one in blocks(solution, "sketch"))
    (chords,) = blocks(solution, "table", "Sway mode")
    assert [row[0] for row in chords["rows"]] == list(solution.problem.members)


def test_an_upright_frame_takes_its_sway_force_from_its_columns():
    solution = solved("frame-fixed-off-centre", "moment-distribution")
    assert [e["symbol"][0] for e in blocks(solution, "equation", "Holding")] == ["H", "H", "R"]
    factors, held = blocks(solution, "table", "Distribution")
    assert factors["columns"] == ["Joint", "Member", "k", "Σk", "DF = k/Σk"]
    assert sum(row[0].startswith("Balance") for row in held["rows"]) <= 5


def test_a_beams_elements_are_small_and_are_not_turned():
    matrices = blocks(solved("beam-end-couple", "stiffness", form="element"), "matrix", "Member")
    assert [(one["name"], len(one["values"])) for one in matrices] == [("k", 2), ("k", 2)]


def test_a_k_truss_takes_a_second_cut():
    joints = {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [16, 0], "K": [4, 2]}
    joints |= {"F": [4, 4], "G": [8, 4], "H": [12, 4], "M": [12, 2]}
    bars = "AB BC CD DE AF FG GH HE BK KF KG KC CG DM MH MG MC"
    data = {"kind": "truss", "joints": joints, "members": {bar: {} for bar in bars.split()}}
    truss = asa.from_dict(
        data | {"supports": {"A": "pin", "E": "roller"}, "loads": [asa.point(40, "C")]}
    )
    solution = asa.solve(truss, "sections", bars=["KG"])
    forces = {e["symbol"]: e["value"] for e in blocks(solution, "equation", "Cut")}
    assert forces["F_KG"] == approx(-10 * math.sqrt(5))


@pytest.mark.parametrize("method", [*KINEMATIC, "stiffness"])
def test_a_stepped_beam_does_not_sway(method):
    assert "sway" not in prose(exam("stepped-fixed-beam", method)).lower()


@pytest.mark.parametrize("method", KINEMATIC)
def test_anticlockwise_holds_to_the_last_step(method):
    solution = solved("frame-unequal-legs", method, anticlockwise=True, cycles=None)
    assert not re.search(r"(?<!anti)clockwise", prose(solution))
    (reactions, _) = blocks(solution, "table", "Reactions")
    shown = {row[0]: row[3] for row in reactions["rows"]}
    assert shown == approx({joint: -one["M"] for joint, one in solution["reactions"].items()})


def test_kanis_final_rows_are_what_their_labels_say():
    solution = solved("frame-two-storey", "kani")
    cycles, _ = blocks(solution, "table", "Cycles")
    (final,) = blocks(solution, "table", "Final")
    contributions = dict(zip(cycles["columns"], cycles["rows"][-1]))
    near = next(row for row in final["rows"] if "near" in row[0])
    times = int(near[0].split(" × ")[0])
    assert near[final["columns"].index("BA")] == approx(times * contributions["M′_BA"], abs=0.02)


@pytest.mark.parametrize("anticlockwise", [False, True])
def test_simultaneous_equations_are_eliminated_in_full(anticlockwise):
    solution = exam("splayed-portal", "slope-deflection", anticlockwise=anticlockwise)
    worked = blocks(solution, "equation", "Solution")
    assert [len(re.findall("[θΔ]", one["text"])) for one in worked[:3]] == [2, 2, 1]
    assert [one["why"] for one in worked[3:]] == ["from (6)", "from (4)", "from (1)"]
    assert check_arithmetic(solution)


def test_loads_that_formulas_number_are_listed():
    loads = [asa.point(15, "B", direction="right"), asa.udl(20, "BC")]
    text = prose(asa.solve(asa.portal(6, 4, loads=loads), "kani").steps[:1])
    assert "W_1 = 15 kN to the right at B and w_2 = 20 kN/m on BC" in text
