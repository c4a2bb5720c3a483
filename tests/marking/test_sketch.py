"""Sketches of bending moment diagrams."""

import random

import pytest

import asa_core as asa
from asa_core.marking.sketch import ROUGH_FLOOR, ROUGH_SHARE, SketchMarker
from tests.helpers import refusal
from tests.random_structures import random_frame

# The handles are A, the middle and B; and then B, halfway, the load, halfway and C.
BEAM = asa.beam(
    [6, 6],
    supports=["fixed", "roller", "roller"],
    loads=[asa.udl(20, "AB"), asa.point(60, "BC", 3)],
)
GOOD = [-60, 30, -60, -60, 0, 60, 30, 0]


@pytest.mark.parametrize("seed", range(60))
def test_the_true_diagram_drawn_roughly_always_passes(seed):
    rng = random.Random(seed)
    frame = random_frame(seed)
    if len(frame.members) > 15:
        assert "at most 15" in refusal(SketchMarker, frame)
        return
    marker = SketchMarker(frame)
    solution = asa.solve(frame, "flexibility")
    true = [solution.member(name).moment(x, side) for name, x, side in marker.handles]
    largest = max(map(abs, true))
    for _ in range(20):
        scale = rng.uniform(0.1, 10)
        blurs = [ROUGH_SHARE * abs(M) + ROUGH_FLOOR * largest for M in true]
        rough = [
            scale * (M + rng.choice((-0.999, 0.999, rng.uniform(-1, 1))) * blur)
            for M, blur in zip(true, blurs)
        ]
        assert marker.faults(rough) == []


@pytest.mark.parametrize(
    ("changes", "kinds", "words"),
    [
        ({}, [], ""),
        ({7: 25, 6: 42}, ["zero"], "C is a pin"),
        ({0: 60, 1: 60}, ["tension-side", "contraflexure"], "at A that is above AB"),
        ({4: 40}, ["straight"], "the line is straight"),
        ({3: -15, 4: 22}, ["balance"], "at B do not balance"),
        ({1: -60}, ["tension-side", "contraflexure", "curved"], "two points of contraflexure"),
        ({4: -45, 5: -30, 6: -15}, ["tension-side", "contraflexure", "kink"], "makes a kink"),
    ],
)
def test_each_fault_has_its_sentence(changes, kinds, words):
    faults = SketchMarker(BEAM).faults([changes.get(i, M) for i, M in enumerate(GOOD)])
    assert [fault.kind for fault in faults] == kinds
    assert words in " ".join(fault.sentence for fault in faults)


def test_a_column_has_its_sides_and_a_couple_its_jump():
    portal = SketchMarker(asa.portal(6, 4, feet="pin", loads=[asa.udl(10, "BC")]))
    assert "to the left of AB" in portal.faults([-M for M in portal.truth])[0].sentence
    turned = SketchMarker(asa.beam(6, loads=[asa.couple(30, "AB", 3)]))
    assert "jump" in [fault.kind for fault in turned.faults([0, 0.5, 1, 1, 0.5, 0])]


def test_what_cannot_be_sketched():
    assert SketchMarker(BEAM).faults([0] * 8)[0].kind == "blank"
    assert "beam's or a frame's" in refusal(SketchMarker, asa.arch(20, 4))
