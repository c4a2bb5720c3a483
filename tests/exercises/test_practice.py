import hashlib

import pytest

import asa_core as asa
from asa_core.exercises.setting import levels
from asa_core.syllabus import UNITS
from tests.helpers import prose, refusal


@pytest.mark.parametrize("unit", UNITS)
def test_two_hundred_seeds_give_valid_problems(unit):
    questions = set()
    for seed in range(200):
        exercise = asa.exercise(unit, 1 + seed % 3, seed)
        answers = exercise.answers
        assert any(answers.values()) and exercise.mark(answers).correct
        assert asa.solve(exercise.problem).indeterminacy["static"] <= (
            12 if unit == UNITS[9] else 4
        )
        questions.add((exercise.question, asa.dumps(exercise.problem)))
        if seed < 6:
            assert not exercise.mark(
                {path: 1.3 * value + 1 for path, value in answers.items()}
            ).correct
            assert len(exercise.hints) >= 3 and "NOT" not in prose(exercise.working)
    assert len(questions) > 190


@pytest.mark.parametrize(
    ("unit", "level"), [(unit, n) for unit in UNITS for n in range(4, len(levels(unit)) + 1)]
)
def test_the_further_levels_give_valid_problems(unit, level):
    problems = set()
    for seed in range(12):
        exercise = asa.exercise(unit, level, seed)
        answers = exercise.answers
        assert any(answers.values()) and exercise.mark(answers).correct
        assert not exercise.problem.warnings
        problems.add(asa.dumps(exercise.problem))
    assert not exercise.mark({path: 1.3 * value + 1 for path, value in answers.items()}).correct
    assert len(exercise.hints) >= 3 and "NOT" not in prose(exercise.working)
    assert len(problems) >= 9


def test_a_seed_gives_the_same_problem_everywhere():
    """The first draw of seed 7 is worked out here from its published recipe."""
    draw = int.from_bytes(hashlib.sha256(b"arches/1/7/1").digest()[:8], "big")
    assert asa.exercise("arches", 1, 7).problem.span == 16 + 4 * (draw % 9)
    assert asa.exercise(1, 1, 7).problem == asa.exercise("01_arches", 1, 7).problem


def test_bad_requests():
    assert "'kani'" in refusal(asa.exercise, "kanni")
    assert "level" in refusal(asa.exercise, "kani", 40)
