import random

import numpy as np
import pytest

import asa_core as asa
from tests.helpers import prose, refusal
from tests.random_structures import random_arch, random_frame

approx = pytest.approx


def member_at(beam, x):
    for member in beam.members.values():
        start, end = (beam.joints[joint][0] for joint in member.ends)
        if min(start, end) <= x <= max(start, end):
            return member.name, abs(x - start), 1 if end > start else -1
    raise AssertionError(x)


@pytest.mark.parametrize("seed", range(20))
def test_beam_ordinates_equal_a_solve_with_a_unit_load(seed):
    beam, rng = random_frame(seed, "beam"), random.Random(seed)
    section, support = rng.uniform(0, beam.bounds[2]), rng.choice(list(beam.supports))
    lines = [
        asa.influence_line(beam, *what)
        for what in (("reaction", support), ("moment", section), ("shear", section))
    ]
    for x in (rng.uniform(0, beam.bounds[2]) for _ in range(4)):
        loaded, at, _ = member_at(beam, x)
        s = asa.solve(asa.edit(beam, loads=[asa.point(1, loaded, at=at)]), "stiffness")
        name, along, sense = member_at(beam, section)
        expected = [
            s[f"reactions.{support}.Fy"],
            sense * s.member(name).moment(along),
            s.member(name).shear(along),
        ]
        assert [line(x) for line in lines] == approx(expected, abs=1e-8)


@pytest.mark.parametrize("seed", range(20))
def test_arch_ordinates_equal_a_solve_with_a_unit_load(seed):
    arch, rng = random_arch(seed), random.Random(seed)
    section = rng.uniform(0.1, 0.9) * arch.span
    effects = [
        ("thrust", None),
        ("reaction", "B"),
        *((effect, section) for effect in ("moment", "axial", "shear")),
    ]
    lines = [asa.influence_line(arch, *what) for what in effects]
    for x in (0.002 * arch.span, *(rng.uniform(0, arch.span) for _ in range(3))):
        s = asa.solve(asa.edit(arch, loads=[asa.point(1, at=x)]))
        assert [line(x) for line in lines] == approx(
            [s["H"], s["reactions.B.Fy"], *s.section(section)[2:]], abs=1e-7
        )


@pytest.mark.parametrize("chord", ["bottom", "top"])
@pytest.mark.parametrize("form", ["pratt", "parker", "double-warren"])
def test_truss_ordinates_pass_through_the_panel_points(form, chord):
    truss, row = asa.truss(form, 24, 4, 6), "L" if chord == "bottom" else "U"
    forces = asa.solve(
        asa.edit(truss, loads=[asa.point(0.25, f"{row}2"), asa.point(0.75, f"{row}3")]),
        "least-work",
    )["axial"]
    assert {
        bar: asa.influence_line(truss, "axial", bar, chord=chord)(11) for bar in forces
    } == approx(forces, abs=1e-9)


def test_the_jump_at_a_shear_section_is_kept():
    line = asa.influence_line(asa.beam(8), "shear", 2)
    assert [line(2, "left"), line(2), line(-1), line(9)] == approx([-0.25, 0.75, 0, 0])
    worst = line.worst(loads=[1, 4, 6], spacings=[1, 3])
    assert [worst.maximum, worst.minimum, *worst.at_maximum] == approx([5.125, -1.5, 1, 2, 5])
    assert "1 × (−0.125) + 4 × 0.75 + 6 × 0.375" in str(worst)
    assert line.worst([1, 4, 6], [1, 3], reversible=True).maximum == approx(
        6 * 0.75 + 4 * 0.375 + 0.25
    )


def test_a_train_as_long_as_the_beam_has_both_its_ends_on():
    beam = asa.beam([2, 6, 2], supports=["free", "pin", "roller", "free"])
    assert asa.influence_line(beam, "moment", 5).worst([10, 10], [10]).minimum == approx(-20)


@pytest.mark.parametrize("seed", range(8))
def test_the_worst_position_beats_any_grid(seed):
    rng = random.Random(seed)
    problem = random_arch(seed) if seed % 2 else asa.beam([7, 9, 6])
    line = asa.influence_line(problem, rng.choice(("moment", "shear")), rng.uniform(1, 14))
    loads, spacings = [rng.uniform(10, 90) for _ in range(3)], [rng.uniform(1, 4) for _ in range(2)]
    worst = line.worst(loads, spacings)
    grid = [np.dot(loads, line(x + np.cumsum([0, *spacings]))) for x in np.arange(-9, 42, 0.02)]
    reach = max(grid) - min(grid)
    assert -1e-9 <= worst.maximum - max(grid) < 0.01 * reach
    assert -1e-9 <= min(grid) - worst.minimum < 0.01 * reach


def test_a_peak_between_the_breaks_is_exact():
    worst = asa.influence_line(asa.beam([10, 10]), "moment", 10).worst([1])
    assert [worst.minimum, *worst.at_minimum] == approx(
        [-10 / (6 * 3**0.5), 10 / 3**0.5], rel=1e-10
    )


def test_patches():
    moment, shear = (asa.influence_line(asa.beam(20), effect, 8) for effect in ("moment", "shear"))
    short = moment.worst(w=30, length=5)
    assert [short.maximum, *short.at_maximum[0]] == approx([30 * 5 * 4.8 * (1 - 5 / 40), 6, 11])
    assert moment.worst(w=30, length=50).maximum == approx(30 * 8 * 12 / 2)
    long = shear.worst(w=30, length=50)
    assert [long.maximum, long.minimum] == approx([30 * 12**2 / 40, -30 * 8**2 / 40])


def test_the_absolute_maximum_moment():
    train = asa.envelope(asa.beam(12), loads=[60, 40], spacings=[3])
    assert [train.maximum, train.x_maximum] == approx([243, 5.4], rel=1e-9)
    assert "halfway between" in prose(train)
    assert asa.envelope(asa.beam(12), loads=[60, 40], spacings=[9]).maximum == approx(60 * 12 / 4)
    assert asa.envelope(asa.beam(12), w=10, length=4).maximum == approx(40 * (3 - 0.5))
    assert asa.envelope(asa.arch(40, 8), loads=[1]).maximum == approx(40 / (6 * 3**0.5))
    shear = asa.envelope(asa.beam(12), "shear", loads=[60, 40], spacings=[3])
    assert [shear.maximum, shear.minimum] == approx([60 + 40 * 0.75, -40 - 60 * 0.75])


def test_pattern_loading():
    pattern = asa.envelope(asa.beam([6, 6, 6]), w=1, whole_spans=True)
    assert [pattern.maximum, pattern.minimum] == approx([0.10125 * 36, -7 / 60 * 36])
    line = asa.influence_line(asa.beam([6, 6, 6]), "moment", 3)
    assert line.worst(w=1, whole_spans=True).at_maximum == [(0, 6), (12, 18)]
    assert asa.envelope(asa.beam([6, 6]), w=1, whole_spans=True, dead=2).minimum == approx(
        -3 * 36 / 8
    )


def test_bad_requests():
    beam, line = asa.beam(8), asa.influence_line(asa.beam(8), "moment", 2)
    assert "off the structure" in refusal(asa.influence_line, beam, "moment", 9)
    assert "'moment'" in refusal(asa.influence_line, beam, "momnet", 2)
    assert "unknown support" in refusal(asa.influence_line, beam, "reaction", "Z")
    assert "'axial'" in refusal(asa.influence_line, asa.example("truss-warren"), "shear", 1)
    assert "one spacing fewer" in refusal(line.worst, [1, 2], [])
    assert "limit" in refusal(line.worst, [1] * 51, [1] * 50)
