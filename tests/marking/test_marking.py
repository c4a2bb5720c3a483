"""Each mistake is made here by hand, without the marker's own replays, and must be named."""

import random

import numpy as np
import pytest

import asa_core as asa
from tests.helpers import CASES, prose, refusal, results
from tests.random_structures import random_arch, random_frame

MD = "moment-distribution"


@pytest.mark.parametrize("name", CASES)
def test_published_figures(name):
    for key, correct in (("textbook", True), ("textbook_slips", False)):
        if key in CASES[name]:
            assert asa.mark(asa.example(name), CASES[name][key]).correct == correct
    assert asa.mark(asa.example(name), CASES[name]["expect"]).correct


def picked(problem, *groups):
    return {
        path: value for path, value in asa.solve(problem).values.items() if path.startswith(groups)
    }


class TwoSpans:
    """A fixed, B and C on rollers. A uniform load on AB, and a point load on BC."""

    def __init__(self, rng):
        self.L, self.EI = [rng.randint(5, 8), rng.randint(5, 8)], [1, rng.choice((2, 3))]
        self.w, self.W, self.a = rng.randint(20, 30), rng.randint(20, 30), rng.uniform(1, 1.6)

    def problem(self, end="roller", EI=None, more=()):
        loads = [asa.udl(self.w, "AB"), asa.point(self.W, "BC", at=self.a), *more]
        return asa.beam(self.L, supports=["fixed", "roller", end], EI=EI or self.EI, loads=loads)

    def by_hand(self, divisor=12, swap=False, carry=0.5):
        (L1, L2), a, b = self.L, self.a, self.L[1] - self.a
        a, b = (b, a) if swap else (a, b)
        udl = self.w * L1**2 / divisor
        BC = -self.W * a * b * b / L2**2 - 0.5 * self.W * a * a * b / L2**2
        k = np.array([4 * self.EI[0] / L1, 3 * self.EI[1] / L2])
        left, right = -(udl + BC) * k / k.sum()
        return {
            "end_moments.AB": -udl + carry * left,
            "end_moments.BA": udl + left,
            "end_moments.BC": BC + right,
        }


def swaying(rng):
    loads = [
        asa.udl(rng.randint(10, 30), "BC"),
        asa.point(rng.randint(10, 30), "B", direction="right"),
    ]
    frame = asa.portal(rng.randint(4, 8), [4, rng.randint(3, 6)], loads=loads)
    return frame, picked(
        asa.edit(frame, supports={"C": {"type": "roller", "angle": 90}}), "end_moments"
    )


def an_arch(rng, **keys):
    return asa.arch(
        40,
        rng.randint(9, 14),
        sections=[8],
        loads=[asa.point(rng.randint(40, 90), at=rng.randint(10, 13))],
        **keys,
    )


def make_mistake(name, rng):
    beam, (frame, held), seed = TwoSpans(rng), swaying(rng), rng.random()
    right = picked(frame, "end_moments")

    def arch(**keys):
        return an_arch(random.Random(seed), **keys)

    def sinking(down):
        return beam.problem(EI=3e4, more=[asa.settlement("B", down)])

    section = asa.solve(arch()).section(8)
    return {
        "sway-ignored": (frame, held),
        "sway-correction-sign": (frame, {path: 2 * held[path] - right[path] for path in held}),
        "opposite-sign-convention": (frame, {path: -value for path, value in right.items()}),
        "pinned-end-not-released": (beam.problem(), picked(beam.problem("fixed"), "end_moments")),
        "carry-over-forgotten": (beam.problem(), beam.by_hand(carry=0)),
        "wl2-over-8": (beam.problem(), beam.by_hand(divisor=8)),
        "a-and-b-swapped": (beam.problem(), beam.by_hand(swap=True)),
        "relative-ei-ignored": (beam.problem(), picked(beam.problem(EI=1), "end_moments")),
        "settlement-sign": (sinking(0.01), picked(sinking(-0.01), "end_moments")),
        "three-hinged-thrust": (arch(hinges=2), picked(arch(), "H", "sections.0.M")),
        "parabolic-ordinates": (arch(shape="circular"), picked(arch(), "H", "sections")),
        "n-and-q-swapped": (arch(), {"sections.0.N": section.Q, "sections.0.Q": section.N}),
    }[name]


MISTAKES = (
    "sway-ignored sway-correction-sign opposite-sign-convention pinned-end-not-released "
    "carry-over-forgotten wl2-over-8 a-and-b-swapped relative-ei-ignored settlement-sign "
    "three-hinged-thrust parabolic-ordinates n-and-q-swapped"
)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("name", MISTAKES.split())
def test_each_mistake_is_named(name, seed):
    problem, figures = make_mistake(name, random.Random(seed))
    rounded = {path: float(f"{value:.3g}") for path, value in figures.items()}
    feedback = asa.mark(
        problem, rounded, None if isinstance(problem, asa.Arch) else (MD, "kani", None)[seed % 3]
    )
    assert not feedback.correct
    assert feedback.causes == [name]
    assert "Your figures are what you get if" in prose(feedback)


@pytest.mark.parametrize("seed", range(20))
def test_right_answers_get_no_diagnosis_and_random_ones_get_no_cause(seed):
    rng = random.Random(seed)
    problem, method = (
        (random_frame(seed), (MD, "kani", "stiffness", "flexibility")[seed % 4])
        if seed % 5
        else (random_arch(seed), None)
    )
    solution = asa.solve(problem, method)
    feedback = asa.mark(
        problem, {path: float(f"{v:.3g}") for path, v in solution.values.items()}, method
    )
    assert feedback.correct and feedback.diagnosis is None and feedback.broken == []
    guesses = asa.mark(
        problem, {path: v * rng.uniform(1.1, 2) for path, v in results(solution).items()}, method
    )
    assert not guesses.correct and guesses.causes == [] and guesses.broken


def test_the_first_wrong_step_is_in_the_order_of_the_working():
    answers = {"end_moments.BA": 5, "holding_force": 3, "distribution_factors.BA": 0.4, "fem.BC": 0}
    feedback = asa.mark(asa.example("frame-unequal-legs"), answers)
    assert feedback.first_wrong == "distribution_factors.AB.B"
    assert "first step that is wrong is the distribution factor BA" in prose(feedback)


@pytest.mark.parametrize(
    ("name", "answers", "words"),
    [
        (
            "beam-two-span-60",
            {"end_moments.BA": 68.1, "end_moments.BC": -50},
            "equilibrium of joint B",
        ),
        ("beam-two-span-60", {"end_moments.BA": 50, "end_moments.BC": -50}, "compatibility"),
        (
            "frame-pinned-off-centre",
            {"end_moments.BA": 13.17, "end_moments.CD": -27.84},
            "shear equilibrium",
        ),
        ("beam-propped", {"reactions.A.Fy": 37.5, "reactions.B.Fy": 26}, "vertical equilibrium"),
        ("beam-end-couple", {"K.1.2": 0.5, "K.2.1": 0.3}, "reciprocity"),
        ("arch-3h-half-udl", {"H": 140}, "hinge carries no moment"),
    ],
)
def test_with_no_known_cause_the_broken_condition_is_named(name, answers, words):
    feedback = asa.mark(asa.example(name), answers)
    assert feedback.causes == [] and words in feedback.broken[0]


def test_tolerance_and_its_floor():
    propped = asa.example("beam-propped")
    marks = [
        asa.mark(propped, {"end_moments.AB.A": -45 * k, "end_moments.AB.B": 0.05}).correct
        for k in (1.019, 1.021)
    ]
    assert marks == [True, False]
    assert not asa.mark(propped, {"end_moments.AB.B": 1}).correct
    assert asa.mark(propped, {"end_moments.AB.A": -47}, tolerance=0.05).correct


def test_other_right_ways_of_working_pass():
    beam = asa.example("beam-two-span-60")
    assert asa.mark(beam, {"distribution_factors.BC": 4 / 7, "end_moments.BA": 68.1}, MD).correct
    assert asa.mark(beam, {"fem.BC": -56.25, "fem.CB": 0}, MD).correct
    assert asa.mark(
        asa.example("beam-symmetric-three-span"), {"end_moments.AB": -10}, MD, cycles=2
    ).correct


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        ({}, "mapping"),
        ({"thrust": 1}, " H,"),
        ({"H": "lots"}, "number"),
        ({"H": float("nan")}, "finite"),
    ],
)
def test_bad_answers(answers, words):
    assert words in refusal(asa.mark, asa.example("arch-2h-patch"), answers)


def test_anticlockwise_answers_and_an_early_stop():
    answers = {"fem.AB": 80, "end_moments.AB": 85.94}
    assert asa.mark(asa.example("beam-two-span-60"), answers, MD, anticlockwise=True).correct
    answers = {"end_moments.AB": -10, "end_moments.BA": 31}
    assert (
        asa.mark(asa.example("beam-symmetric-three-span"), answers, MD).diagnosis == "stopped-early"
    )
