"""Figures of large structures stay small, say so, and keep their extremes."""

from itertools import pairwise

import pytest

import asa_core as asa
from asa_core.drawing.large import NOTE, strokes
from asa_core.drawing.view import short
from tests.benchmark.peers import asa_problem


def long_beam(spans):
    return asa.from_dict(
        {
            "joints": {f"J{i}": [4 * i, 0] for i in range(spans + 1)},
            "members": {f"m{i}": {"ends": [f"J{i}", f"J{i + 1}"]} for i in range(spans)},
            "supports": {f"J{i}": "roller" if i else "pin" for i in range(spans + 1)},
            "loads": [
                {"type": "udl", "member": f"m{i}", "w": 50 if i == spans // 3 else 10}
                for i in range(spans)
            ],
        }
    )


def braced_wall(side):
    places = [(i, j) for i in range(side + 1) for j in range(side + 1)]
    bars = [
        [f"{i}_{j}", f"{i + across}_{j + up}"]
        for i, j in places
        for across, up in ((1, 0), (0, 1), (1, 1))
        if max(i + across, j + up) <= side
    ]
    return asa.from_dict(
        {
            "kind": "truss",
            "joints": {f"{i}_{j}": [i, j] for i, j in places},
            "members": {f"b{k}": {"ends": ends} for k, ends in enumerate(bars)},
            "supports": {f"{i}_0": "pin" for i in range(side + 1)},
            "loads": [{"type": "point", "joint": f"{i}_{side}", "P": 5} for i in range(side)],
        }
    )


@pytest.mark.parametrize(
    "build",
    [lambda: asa_problem(99, 100), lambda: braced_wall(81), lambda: long_beam(20_000)],
    ids=["frame", "truss", "beam"],
)
def test_output_at_the_limit_is_a_few_megabytes_at_most(build):
    problem = build()
    assert len(problem.members) > 19_800
    assert len(problem._repr_html_()) < 1_000_000
    assert len(asa.solve(problem)._repr_html_()) < 4_000_000


def test_only_a_large_figure_says_that_it_is_simplified():
    assert NOTE in asa.draw(long_beam(151)).to_svg()
    assert NOTE not in asa.draw(long_beam(150)).to_svg()


def test_a_thinned_diagram_keeps_its_greatest_value():
    solution = asa.solve(long_beam(1500))
    greatest = max(abs(peak.value) for peak in solution.member("m500").moment.extremes())
    assert f">{short(greatest)}<" in solution.figure("moment").to_svg()


def test_strokes_cover_every_line_once():
    lines = [[(0, 0), (9, 0)], [(9, 0), (9, 9)], [(9, 0), (20, 0)], [(9, 9), (9, 0)]]
    drawn = [sorted(pair) for stroke in strokes(lines) for pair in pairwise(stroke)]
    assert sorted(drawn) == sorted(lines[:3])


def test_a_wrong_keyword_to_plot_shows_the_right_call():
    problem = asa.portal(6, 4)
    for plot in (problem.plot, asa.draw(problem).plot):
        with pytest.raises(asa.AsaError, match=r"colour.*plot\(ax="):
            plot(colour="red")
