"""Whole scripts: each slip is blamed, and nothing that merely follows from one."""

import random

import pytest

import asa_core as asa
from asa_core.marking.mark import line_marks
from tests.helpers import CASES, prose, results
from tests.marking.student import script, to_figures, work_through
from tests.replay import seeded_runs

MD = "moment-distribution"
BEAM = asa.beam(
    [4, 6, 5],
    supports=["fixed", "roller", "roller", "pin"],
    EI=[1, 2, 1],
    loads=[asa.udl(30, "AB"), asa.point(80, "BC", 2), asa.udl(12, "CD")],
)
PORTAL = asa.portal(6, [4, 5], loads=[asa.udl(20, "BC"), asa.point(25, "B", direction="right")])


def lines_of(problem, method, **options):
    return asa.solve(problem, method, **options).to_dict(lines=True)["lines"]


def blamed(marks):
    return {mark.path for mark in marks if mark.verdict == "wrong"}


def by_hand(problem, method, slips=(), starts=("",), rounded=None, **options):
    lines = lines_of(problem, method, **options)
    known = work_through(lines, dict(slips), rounded or to_figures(4))
    worked = (line["key"] for line in lines if line["kind"] in ("formula", "solved"))
    return {key: known[key] for key in worked if key.startswith(starts) and key in known}


def test_slips_at_random_lines_are_found():
    """Every method, with none, one and two slips, worked to four figures."""
    found = {0: [], 1: [], 2: []}
    for seed in (0, 2, 4):
        rng = random.Random(seed)
        for problem, method, options in seeded_runs(seed):
            if method in (MD, "kani"):
                options = {"cycles": 3} | options
            solution = asa.solve(problem, method, **options)
            lines = solution.to_dict(lines=True)["lines"]
            for count, outcomes in found.items():
                figures, slips = script(lines, rng, count)
                outcomes.append(blamed(line_marks(solution, figures, 0.02, True)) == slips)
    assert all(found[0])
    slipped = found[1] + found[2]
    assert sum(slipped) >= 0.95 * len(slipped)


@pytest.mark.parametrize("rounded", [to_figures(3), lambda value: round(value, 2)])
@pytest.mark.parametrize("method", [MD, "kani"])
def test_hand_rounding_is_never_wrong(method, rounded):
    starts = ("fem", "distribution", "rotation", "balance", "carry", "end_moments")
    figures = by_hand(BEAM, method, starts=starts, rounded=rounded, cycles=5)
    assert asa.mark(BEAM, figures, method).score == 1


@pytest.mark.parametrize("method", [MD, "kani", "slope-deflection", "stiffness"])
def test_high_fixed_end_moments_lose_only_their_own_marks(method):
    """The rest is left blank, so the error is carried through every cycle or equation."""
    heavier = asa.edit(PORTAL, loads=[asa.udl(22, "BC"), asa.point(25, "B", direction="right")])
    values = asa.solve(heavier, method).values
    figures = {p: round(v, 2) for p, v in values.items() if p.startswith(("fem.BC", "end_"))}
    feedback = asa.mark(PORTAL, figures, method)
    assert blamed(feedback.marks) == {"fem.BC.B", "fem.BC.C"}
    assert (feedback.score, feedback.correct, feedback.first_wrong) == (0.75, False, "fem.BC.B")
    assert "6 out of 8" in prose(feedback)


@pytest.mark.parametrize(
    ("problem", "method", "options"),
    [
        (BEAM, MD, {"cycles": 2}),
        (BEAM, MD, {"cycles": 8, "pinned_ends": "plain"}),
        (BEAM, MD, {"cycles": 3, "order": ["C", "B"]}),
        (BEAM, MD, {"cycles": 3, "one_at_a_time": True}),
        (PORTAL, "kani", {"cycles": 3, "order": ["C", "B"]}),
        (BEAM, "slope-deflection", {"pinned_ends": "plain"}),
        (BEAM, "stiffness", {"pinned_ends": "reduced"}),
        (PORTAL, "flexibility", {"redundants": ["A.Fx", "A.Fy", "A.M"]}),
        (asa.example("beam-propped"), "least-work", {"redundants": ["A.M"]}),
        (asa.example("frame-symmetric-portal"), MD, {"symmetry": True}),
    ],
)
def test_free_choices_are_followed_unsaid(problem, method, options):
    figures = by_hand(problem, method, **options)
    assert asa.mark(problem, figures, method).score == 1
    path = max((p for p in figures if p.startswith("end_")), key=lambda p: abs(figures[p]))
    figures = by_hand(problem, method, {path: 1.5}, **options)
    assert blamed(asa.mark(problem, figures, method).marks) == {path}


def test_a_table_may_end_with_a_carry_over():
    """Two equal spans, fixed at A and C and balanced at B and at the roller between them."""
    beam = asa.beam(
        [4, 4, 4], supports=["fixed", "roller", "roller", "fixed"], loads=[asa.udl(30, "AB")]
    )
    figures = {"balance.1.BA": -20, "balance.1.BC": -20, "carry.1.AB": -10, "carry.1.CB": -10}
    figures |= {
        "end_moments.AB": -50,
        "end_moments.BA": 20,
        "end_moments.CB": -10,
        "end_moments.CD": 0,
    }
    assert asa.mark(beam, figures, MD).score == 1


def test_any_assumed_sway_and_any_multiple_of_the_stiffnesses_will_do():
    values = asa.solve(PORTAL, MD).values
    figures = {
        p: 0.37 * v for p, v in values.items() if p.startswith(("sway.1.fem", "sway.1.total"))
    }
    figures |= {p: v / 4 for p, v in values.items() if p.startswith(("k.", "sum_k."))}
    figures |= {
        "multiplier": values["multiplier.1"] / 0.37,
        "end_moments.AB": values["end_moments.AB.A"],
    }
    assert asa.mark(PORTAL, figures, MD).correct
    figures["k.BA"] = figures.pop("k.AB.B") * 1.5
    assert "k.AB.B" in blamed(asa.mark(PORTAL, figures, MD).marks)


def test_the_other_sign_convention_loses_no_marks_but_is_pointed_out():
    figures = by_hand(BEAM, MD, {"carry.1.BC.C": 2}, ("fem", "balance", "carry", "end_"), cycles=4)
    turned = {path: -value for path, value in figures.items()}
    assert blamed(asa.mark(BEAM, turned, MD).marks) == {"carry.1.BC.C"}
    moments = {p: -v for p, v in results(asa.solve(BEAM)).items() if p.startswith("end_")}
    feedback = asa.mark(BEAM, moments, MD)
    assert (feedback.score, feedback.correct) == (1, False)
    assert feedback.diagnosis == "opposite-sign-convention"


def test_a_wrong_unknown_is_carried_into_those_found_from_it():
    beam = asa.beam(
        [4, 4, 4], supports=["fixed", "roller", "roller", "fixed"], loads=[asa.udl(30, "AB")]
    )
    # 2θ_B + θ_C/2 = −40 and θ_B/2 + 2θ_C = 0, so θ_C should be 16/3.
    figures = {"displacements.C.rotation": 8, "displacements.B.rotation": -22}
    marks = asa.mark(beam, figures, "slope-deflection").marks
    assert [mark.verdict for mark in marks] == ["carried", "wrong"]


SINKING = asa.beam([5], supports=["fixed", "fixed"], EI=2e4, loads=[asa.settlement("B", 0.012)])


@pytest.mark.parametrize(
    ("problem", "figures", "kind", "words"),
    [
        (BEAM, {"fem.AB": 40}, "sign", "sign is reversed"),
        (BEAM, {"fem.AB": -10}, "power", "L_AB is not squared"),
        (BEAM, {"fem.AB": -480}, "dropped-factor", "division by 12"),
        (BEAM, {"fem.AB": -90}, "neighbour", "the length of BC is used for the length of AB"),
        (BEAM, {"fem.CB": 53.56}, "digits", "digits are swapped"),
        (BEAM, {"unbalanced.1.B": -71.11}, "dropped-term", "FEM_BA is left out"),
        (SINKING, {"fem.AB": -57600}, "unit", "millimetres"),
    ],
)
def test_a_slip_is_named_with_the_students_own_numbers(problem, figures, kind, words):
    feedback = asa.mark(problem, figures, MD)
    assert feedback.marks[0].slip == kind
    assert words in prose(feedback) and "with your own figures" in prose(feedback)


def test_the_formula_holds_the_students_numbers_and_may_hide_the_answer():
    figures = {"fem.BA": 44, "unbalanced.1.B": 17}
    assert "= 44 − 71.111 = −27.111" in prose(asa.mark(BEAM, figures, MD))
    hidden = prose(asa.mark(BEAM, figures, MD, reveal=False))
    assert "44 − 71.111" in hidden and "27.111" not in hidden


def test_figures_that_no_slip_gives_are_seldom_given_one():
    rng = random.Random(1)
    solution = asa.solve(PORTAL, MD, cycles=2)
    paths = [path for path, value in solution.values.items() if abs(value) > 1]
    guesses = ({path: solution[path] * rng.uniform(1.1, 1.9)} for path in paths)
    named = [line_marks(solution, guess, 0.02, True)[0].slip for guess in guesses]
    assert sum(map(bool, named)) <= 0.02 * len(named)


def test_kanis_lost_half():
    """With μ = −1/2 for −1/4, the one cycle gives M′ = −20."""
    beam = asa.beam([4, 4], supports=["fixed", "roller", "fixed"], loads=[asa.udl(30, "AB")])
    figures = {
        "end_moments.AB": -60,
        "end_moments.BA": 0,
        "end_moments.BC": -40,
        "end_moments.CB": -20,
    }
    assert asa.mark(beam, figures, "kani").causes == ["kani-lost-half"]


@pytest.mark.parametrize("method", ["kani", "portal"])
def test_a_storey_shear_from_one_floor(method):
    def frame(lower):
        loads = [asa.point(lower, "A1", direction="right"), asa.point(15, "A2", direction="right")]
        return asa.storeys([6], [4, 3], loads=loads)

    figures = {p: v for p, v in asa.solve(frame(25), method).values.items() if p.startswith("end_")}
    assert asa.mark(frame(40), figures, method).causes == ["storey-shear-one-floor"]


@pytest.mark.parametrize("keys", [{"hinges": 0}, {"level_b": -3}])
def test_simple_beam_reactions(keys):
    arch = asa.arch(24, 5, loads=[asa.point(80, at=6)], **keys)
    feedback = asa.mark(arch, {"reactions.A.Fy": 60, "reactions.B.Fy": 20})
    assert feedback.causes == ["simple-beam-reactions"]
    assert [mark.verdict for mark in feedback.marks] == ["wrong", "carried"]


def test_the_published_slips_that_are_explained():
    """The count that docs/marking.md states."""
    explained = {}
    for name, case in CASES.items():
        if "textbook_slips" in case:
            feedback = asa.mark(asa.example(name), case["textbook_slips"])
            explained[name] = feedback.causes or [mark.slip for mark in feedback.marks if mark.slip]
    assert {name: causes for name, causes in explained.items() if causes} == {
        "frame-symmetric-portal": ["factors-rounded"]
    }


def test_a_mark_still_unpacks_as_five_things():
    path, _, given, expected, correct = asa.mark(BEAM, {"fem.AB": -41}, MD).marks[0]
    assert (path, given, expected, correct) == ("fem.AB.A", -41, -40, False)


@pytest.mark.parametrize("stated", [{}, {"cycles": 2}])
def test_totals_alone_may_come_from_a_table_that_ends_at_the_fixed_feet(stated):
    """Two cycles, with the last carry-over made only to A and D."""
    beam = asa.beam(
        [4, 4, 4], supports=["fixed", "roller", "roller", "fixed"], loads=[asa.udl(30, "AB")]
    )
    totals = {"AB": -50, "BA": 20, "BC": -20, "CB": -5, "CD": 5, "DC": 2.5}
    figures = {f"end_moments.{end}": M for end, M in totals.items()}
    assert asa.mark(beam, figures, MD, **stated).score == 1


def test_a_wrong_reaction_is_carried_into_a_deflection():
    beam = asa.beam([6, 2], supports={"A": "pin", "B": "roller"}, loads=[asa.udl(10, "AB")])
    # With V_A = 35, M = 35x − 5x² and m = −x/3, which give −840 + 540.
    figures = {
        "reactions.B.Fy": 25,
        "reactions.A.Fy": 35,
        "unit_integral.1.AB.1.Mm": -300,
        "deflection": -300,
    }
    assert blamed(asa.mark(beam, figures, "unit-load", deflection="C").marks) == {"reactions.B.Fy"}


def test_a_small_error_that_is_magnified_is_pointed_out():
    arch = asa.arch(40, 8, hinges=2, loads=[asa.udl(10, end=20)], sections=[20])
    values = asa.solve(arch).values
    H = 1.015 * values["H"]
    feedback = asa.mark(arch, {"H": H, "sections.0.M": 1000 - 8 * H})
    assert (feedback.correct, feedback.first_wrong) == (False, "H")
    assert "1.5% from what your figures give" in prose(feedback)


def test_round_numbers_that_happen_to_be_equal_get_no_cause():
    frame = asa.storeys([6, 6], [4], loads=[asa.point(60, "A1", direction="right")])
    figures = {f"column_shear.{line}0{line}1": 20 for line in "ABC"}
    assert [mark.slip for mark in asa.mark(frame, figures, "portal").marks] == [None] * 3


def test_a_wrong_free_lengthening_is_carried_into_a_trusss_deflection():
    heat = asa.temperature(30, "L0L1", alpha=1.2e-5)
    truss = asa.truss("warren", 2, 4, 3, EA=2e5, loads=[heat])
    wrong = 2 * 1.2e-5 * 30 * 4
    answers = {"elongation.L0L1": wrong, "stretch.L0L1": wrong}
    marks = asa.mark(truss, answers, "joints", deflection="L1").marks
    assert [mark.verdict for mark in marks] == ["wrong", "carried"]
