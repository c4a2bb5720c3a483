import random
import re
from itertools import product

import numpy as np
import pytest

import asa_core as asa
from asa_core.drawing.shapes import PURPLE
from asa_core.influence import arch_deck, frame_deck
from tests.helpers import ROOT, prose, refusal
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


@pytest.mark.parametrize("name", [n for n in asa.example_names() if n.startswith("frame")])
def test_frame_ordinates_equal_a_solve_with_a_unit_load(name):
    frame = asa.example(name)
    member = max(frame.members.values(), key=lambda m: sum(frame.joints[j][1] for j in m.ends))
    (x1, _), (x2, _) = (frame.joints[joint] for joint in member.ends)
    load = asa.point(1, member.name, at=0.3 * frame.length(member))
    solution = asa.solve(asa.edit(frame, loads=[load]))
    assert_lines_give(solution, frame, 0.7 * x1 + 0.3 * x2, member.ends)


def assert_lines_give(solution, frame, x, chord):
    for path, value in solution.values.items():
        family, _, at = path.partition(".")
        if family in ("reactions", "axial"):
            line = asa.influence_line(frame, family.rstrip("s"), at, chord=chord)
            assert line(x) == approx(value, abs=1e-9), path


def test_a_sloping_beam_between_pins_shares_its_thrust_as_for_equal_EA():
    rafter = asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [4, 3], "C": [12, 9]},
            "members": {"AB": {}, "CB": {}},
            "supports": {"A": "pin", "C": "pin"},
        }
    )
    solution = asa.solve(asa.edit(rafter, loads=[asa.point(1, "CB", at=7.5)]))
    assert_lines_give(solution, rafter, 6, None)
    assert asa.influence_line(rafter, "axial", "AB")(6) == approx(-0.6 / 2)


def two_span_ordinate(x, a=8, L=20):
    """The moment at a, for a load on the first of two equal spans."""
    return min(x, a) * (L - max(x, a)) / L - a / L * x * (L * L - x * x) / (4 * L * L)


def test_a_train_and_a_lane_load_act_together():
    beam = asa.beam([20, 20])
    axles = 100 * (two_span_ordinate(8) + two_span_ordinate(9.2))
    lane = 9 * (8 * 12 / 2 - 8 / 20 * 20**2 / 16)
    worst = asa.influence_line(beam, "moment", 8).worst([100, 100], [1.2], w=9)
    assert worst.maximum == approx(axles + lane) == approx(1114.267, abs=5e-4)
    assert worst.at_maximum == approx([8, 9.2])
    assert (worst.stretches_at_maximum, worst.stretches_at_minimum) == ([(0, 20)], [(20, 40)])
    assert "9 × 38 = 1114.27" in prose(worst)
    envelope = asa.envelope(beam, loads=[100, 100], spacings=[1.2], w=9)
    assert envelope.upper[envelope.x == 8] == approx([axles + lane])
    simple = asa.envelope(asa.beam(12), loads=[60, 40], spacings=[3], w=4, dead=6)
    x = (100 * 10.8 / 12 + 10 * 6) / (2 * 100 / 12 + 10)
    assert [simple.x_maximum, simple.maximum] == approx(
        [x, 100 * x * (10.8 - x) / 12 + 10 * x * (12 - x) / 2], rel=1e-9
    )


def test_an_envelope_says_that_it_leaves_out_the_problems_own_loads():
    loaded = asa.envelope(asa.beam(12, loads=[asa.udl(50, "AB")]), loads=[10])
    assert loaded.maximum == approx(30)
    assert "own loads are left out" in prose(loaded)
    assert "leaves out a problem's own loads" in prose(asa.envelope(asa.beam(12), loads=[10]))


STRUCTURES = {
    "continuous": asa.beam([7, 9, 6], EI=[1, 3, 2]),
    "overhangs": asa.beam([2, 6, 2], supports=["free", "pin", "roller", "free"]),
    "gable": asa.example("frame-gable"),
    "arch": asa.arch(20, 5, hinges=0),
}
LOADS = {
    "train": {"loads": [50, 90, 30, 70], "spacings": [2, 3, 5], "reversible": True},
    "uplift": {"loads": [50, -40, 30], "spacings": [1.3, 2.1]},
    "lane": {"loads": [60, 60, 55], "spacings": [1.2, 0.9], "w": 9},
    "patch": {"w": 12, "length": 3.5},
    "spans": {"loads": [40], "w": -5, "whole_spans": True},
}


@pytest.mark.parametrize("effect", ["moment", "shear"])
@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("structure", STRUCTURES)
def test_an_envelope_holds_the_worst_of_every_sections_own_line(structure, load, effect):
    problem = STRUCTURES[structure]
    envelope = asa.envelope(problem, effect, **LOADS[load], dead=0 if load == "train" else 2)

    def bounds(x, side="left"):
        line = asa.influence_line(problem, effect, x, side=side)
        worst = line.worst(**LOADS[load])
        dead = 0 if load == "train" else 2 * line.area()
        return worst.minimum + dead, worst.maximum + dead

    for i in range(0, len(envelope.x), 7):
        side = "right" if envelope.x[i - 1] == envelope.x[i] else "left"
        expected = bounds(envelope.x[i], side)
        assert (envelope.lower[i], envelope.upper[i]) == approx(expected, abs=1e-7)
    assert envelope.minimum - 1e-7 <= envelope.lower.min()
    assert envelope.maximum + 1e-7 >= envelope.upper.max()
    for x in np.add.outer([envelope.x_minimum, envelope.x_maximum], [-0.3, -0.01, 0.01, 0.3]).flat:
        low, high = bounds(np.clip(x, envelope.x[0], envelope.x[-1]))
        assert envelope.minimum - 1e-6 <= low <= high <= envelope.maximum + 1e-6


@pytest.mark.parametrize("seed", range(12))
def test_the_highest_of_many_humps_is_found(seed):
    """On a simple span the moment under each load is a parabola in its place, dead load and all."""
    rng = random.Random(seed)
    loads = np.array([rng.uniform(80, 100) for _ in range(8)])
    spacings = [rng.uniform(0.5, 2) for _ in loads[1:]]
    offsets = np.cumsum([0, *spacings])
    L, dead = 60, seed % 3
    tops = []
    for offset in offsets:
        to_resultant = loads @ (offsets - offset) / loads.sum()
        k = loads.sum() / L
        x = (k * (L - to_resultant) + dead * L / 2) / (2 * k + dead)
        behind = loads @ np.maximum(offset - offsets, 0)
        tops.append((k * x * (L - x - to_resultant) - behind + dead * x * (L - x) / 2, x))
    envelope = asa.envelope(asa.beam(L), loads=loads, spacings=spacings, dead=dead)
    assert (envelope.maximum, envelope.x_maximum) == approx(max(tops), rel=1e-8)


def test_ten_spans_with_fifty_axles_against_the_three_moment_equation():
    envelope = asa.envelope(asa.beam([30] * 10), loads=[100] * 50, spacings=1.7)
    places = np.arange(-85, 300, 0.02)[:, None] + 1.7 * np.arange(50)
    # A load's term in the equation at a support depends only on its distance from that support.
    far = np.clip(1 - np.abs(places[:, :, None] - 30 * np.arange(1, 10)) / 30, 0, 1)
    terms = -100 * 30 * (far * (1 - far**2)).sum(axis=1)
    hogging = np.linalg.solve(4 * np.eye(9) + np.eye(9, k=1) + np.eye(9, k=-1), terms.T)
    assert envelope.minimum == approx(hogging.min(), rel=1e-6)


def test_the_largest_line_gives_a_small_output():
    line = asa.influence_line(asa.beam([10] * 500), "moment", 2500)
    assert line.area() == approx(-(10**2) / 12)
    worst = line.worst([100] * 50, 1.3, w=9, reversible=True)
    assert max(len(line._repr_html_()), len(worst._repr_html_())) < 2e6


def test_a_slow_envelope_shows_its_progress(monkeypatch, capsys):
    asa.envelope(asa.beam([5, 5]), loads=[1])
    assert capsys.readouterr().err == ""
    monkeypatch.setattr("asa_core.influence.envelope.QUIET_SECONDS", 0)
    asa.envelope(asa.beam([5, 5]), loads=[1])
    assert "42/42" in capsys.readouterr().err


def workings():
    cases = [
        (asa.beam([10, 12]), 10),
        (asa.beam([6, 8, 6]), 10),
        (asa.beam([8], supports=["fixed", "fixed"]), 2),
        (asa.beam([2, 6, 2], supports=["free", "pin", "roller", "free"]), 5),
        (asa.arch(40, 8), 10),
        (asa.arch(40, 8, hinges=0), 20),
    ]
    loads = [
        {"loads": [80, 120, 120], "spacings": [3, 1.5], "reversible": True},
        {"loads": [50, -50], "spacings": [2], "w": 4},
        {"w": 3, "length": 4},
        {"w": 3, "whole_spans": True},
    ]
    for (problem, at), effect in product(cases, ("moment", "shear")):
        line = asa.influence_line(problem, effect, at)
        yield str(line)
        for load in loads:
            yield str(line.worst(**load))
            yield str(asa.envelope(problem, effect, **load, dead=1))


def test_rounding_noise_changes_no_working(monkeypatch):
    """Every solve is disturbed by more than another processor would disturb it."""
    clean = list(workings())
    assert not re.search("10⁻[⁷⁸⁹¹]", "".join(clean))
    rng = np.random.default_rng(1)

    def noisy(function):
        def disturbed(*arguments):
            return tuple(
                part + 2e-15 * np.abs(part).max() * rng.uniform(-1, 1, part.shape)
                for part in function(*arguments)
            )

        return disturbed

    monkeypatch.setattr(frame_deck, "solve_system", noisy(frame_deck.solve_system))
    monkeypatch.setattr(arch_deck, "bent_shape", noisy(arch_deck.bent_shape))
    assert list(workings()) == clean


@pytest.mark.parametrize("effect", ["moment", "shear", "thrust"])
def test_an_arch_is_drawn_curved_in_muller_breslaus_shape(effect):
    line = asa.influence_line(asa.arch(40, 8), effect, 10)
    panel = line.figure().panels[0]
    (shape,) = (s for s in panel.shapes if s.colour == PURPLE)
    x, y = ((np.array(shape.points) - (panel.x0, panel.y0)) / (panel.sx, panel.sy)).T
    assert np.diff(x).max() < 1
    clear = (np.abs(x - 10) > 1e-6) & (np.abs(line(x)) > 0.01)
    raised = (y - 8 * x * (40 - x) / 400)[clear] / line(x)[clear]
    assert raised == approx(raised[0]) and raised[0] > 0


def test_what_a_novice_may_pass_works():
    beam = asa.beam([8, 4], supports=["pin", "roller", "free"], loads=[asa.udl(5, "AB")])
    for line in (
        asa.influence_line(asa.solve(beam), "Moment", "400 cm"),
        asa.influence_line(beam, 4, "moment"),
    ):
        assert [line("4 m"), line("C"), line.area("0 m", "B")] == approx([2, -2, 8])
        assert line(np.array([[2, 4]])).tolist() == [approx([1, 2])]
        assert line.worst("10 kN").maximum == approx(20)
        assert line.worst(["10000 N", 10], "2000 mm").maximum == approx(30)
        assert line.worst(w="2 N/mm", length=1e12).maximum == approx(16)
    assert asa.influence_line(beam, "moment", "B")(12) == approx(-4)
    assert asa.envelope(asa.solve(beam), "moment", np.array([10]), dead="1 kN/m").minimum == approx(
        -48
    )


def test_misuse_is_refused():
    beam = asa.beam(8)
    line = asa.influence_line(beam, "moment", 2)
    assert "first argument" in refusal(asa.influence_line, "moment", beam, 2)
    assert "where the section is" in refusal(asa.influence_line, beam, "moment")
    assert "needs its support" in refusal(asa.influence_line, beam, "reaction")
    assert "chord" in refusal(asa.influence_line, beam, "moment", 2, chord=3)
    assert "second argument" in refusal(asa.envelope, beam, [60, 40], [3])
    assert "'spacings'" in refusal(line.worst, [1, 2], spacing=[3])
    assert "no place of its own" in refusal(line.worst, [asa.point(5, "AB", at=2)])
    assert "True or False" in refusal(line.worst, [1], reversible="no")
    assert "force" in refusal(line.worst, ["3 m"])
    assert "times as long" in refusal(line.worst, [1, 1], [1e20])
    assert "Call it as" in refusal(line.worst, [1, 2], [3], True)
    assert "Give a train" in refusal(asa.envelope, beam)
    for wrong in (None, beam, {"a": 1}, [[1], [2, 3]], "abc", float("nan"), True, b"1"):
        refusal(line.worst, wrong)
        refusal(line.worst, [1, 2], wrong)
        refusal(line.worst, w=wrong)
        refusal(line, wrong)
        refusal(asa.influence_line, beam, wrong, 2)
        refusal(asa.influence_line, beam, "shear", wrong)
        refusal(asa.influence_line, beam, "axial", wrong)


def test_the_calculation_imports_no_pictures_or_prose():
    presenting = {"line", "envelope", "explain", "pictures"}
    forbidden = "|".join(
        ["drawing", "working", "notation", *(f"influence.{m}" for m in presenting)]
    )
    for path in (ROOT / "asa_core" / "influence").glob("*.py"):
        if path.stem not in presenting:
            assert not re.search(rf"asa_core\.({forbidden})\b", path.read_text(encoding="utf-8"))


def test_a_warning_heads_every_view():
    twice = asa.from_dict(
        {
            "joints": {"A": [0, 0], "B": [6, 0]},
            "members": {"AB": {}, "BA": {}},
            "supports": {"A": "fixed", "B": "roller"},
        }
    )
    line = asa.influence_line(twice, "reaction", "B")
    for view in (line, line.worst([1]), asa.envelope(twice, loads=[1])):
        assert view[0].blocks[0].text.startswith("Warning") and str(view).count("Warning") == 1
