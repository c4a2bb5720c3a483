"""Answers in letters, fractions and surds."""

import pytest

import asa_core as asa
from tests.exact.letters import in_letters
from tests.helpers import prose, refusal

END = "end_moments.AB.B"


@pytest.mark.parametrize(
    "answer",
    ["wL^2/12", "wL²/12", "w*L**2/12", "1/12 wL²", "wL²/8 - wL²/24", "(wL/2)(L/6)", "0.0833wL²"],
)
def test_any_equal_form_is_right(answer):
    assert asa.mark(in_letters("fixed-udl"), {END: answer}).correct


@pytest.mark.parametrize("answer", [15, "15", "15.1", "30/2", "15 kNm", "15000 N m"])
def test_a_number_is_marked_at_the_samples(answer):
    assert asa.mark(in_letters("fixed-udl"), {END: answer}).correct


@pytest.mark.parametrize(
    ("name", "path", "answer"),
    [
        ("fixed-udl", END, "wL/2"),
        ("fixed-udl", END, "3w"),
        ("fixed-point", END, "WL/8"),
        ("fixed-point", END, "Wa(L-a)^2/L^2"),
        ("fixed-trapezium", END, "w1 L^2/12"),
    ],
)
def test_being_right_at_the_samples_is_not_enough(name, path, answer):
    feedback = asa.mark(in_letters(name), {path: answer})
    assert not feedback.correct and "at the sample values, but not at others" in prose(feedback)


def test_a_fraction_that_is_only_near_is_wrong():
    assert not asa.mark(in_letters("parabola-crown"), {"H": "5WL/26h"}).correct


@pytest.mark.parametrize(
    ("name", "path", "answer"),
    [
        ("three-hinged-uneven", "H", "wL²/2(√h₁ + √h₂)²"),
        ("parabola-heat", "H", "15EIαT/8h²"),
        ("semicircle-point", "H", "(W/π) sin²α"),
        ("semicircle-point", "H", "W(1 - cos(2alpha))/2pi"),
        ("semicircle-crown", "crown.dy", "-WR³(3π² − 8π − 4)/8πEI"),
        ("parabola-crown", "crown.dy", "-WL^3/2048EI"),
        ("parabola-crown", "crown.dy", "-WL^3/2048"),
        ("parabola-udl", "M_max.M", "wL^2 - wL^2"),
    ],
)
def test_answers_as_a_book_prints_them(name, path, answer):
    assert asa.mark(in_letters(name), {path: answer}).correct


def test_feedback_is_in_letters_and_names_the_mistake():
    answers = {"fem.AB": "-wL^2/8"}
    feedback = asa.mark(in_letters("fixed-udl"), answers, "moment-distribution")
    assert "you have -wL^2/8, and it should be −wL²/12" in prose(feedback) and feedback.diagnosis
    hidden = asa.mark(in_letters("fixed-udl"), answers, "slope-deflection", reveal=False)
    assert "should be" not in prose(hidden)


def test_sign_conventions_and_released_ends():
    fixed = in_letters("fixed-udl")
    assert asa.mark(fixed, {END: "-wL^2/12"}, "slope-deflection", anticlockwise=True).correct
    propped = asa.edit(fixed, supports={"B": "roller"})
    for answer in ("-wL^2/12", "-wL^2/8"):
        assert asa.mark(propped, {"fem.AB": answer}, "moment-distribution").correct


def test_with_no_closed_form_the_problem_is_solved_again():
    ellipse = asa.edit(in_letters("parabola-udl"), shape="elliptical", inertia="uniform")
    assert asa.mark(ellipse, {"reactions.A.Fy": "wL/2"}).correct
    times = asa.solve(ellipse)["H"] / 5
    assert not asa.mark(ellipse, {"H": f"{times:.4f}w"}).correct


def test_surds_and_fractions_in_a_numerical_problem():
    square = asa.example("truss-braced-square")
    for answer in ("9/√2", "9 sqrt(2)/2", "4.5√2", "70/11"):
        assert asa.mark(square, {"axial.AC": answer}).correct
    assert asa.mark(square, {"displacements.B.dx": "648(1 + √2)/EA"}).correct
    assert "you have 9/√3, and it should be 9/√2" in prose(asa.mark(square, {"axial.AC": "9/√3"}))


@pytest.mark.parametrize(
    ("answer", "words"),
    [("qL^2/12", "has no q"), ("wL^2/", "unfinished"), ("w/(L-L)", "zero"), ("L.real", "place")],
)
def test_what_cannot_be_read(answer, words):
    message = refusal(asa.mark, in_letters("fixed-udl"), {END: answer})
    assert words in message and END in message
