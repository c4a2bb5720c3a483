import pytest

import asa_core as asa
from asa_core.model.truss_forms import FORMS
from tests.helpers import CASES, blocks, prose, refusal, solved

approx = pytest.approx
REDUNDANT = {"double-warren": 1, "whipple": 2}


@pytest.mark.parametrize("panels", [6, 8, 12])
@pytest.mark.parametrize("form", FORMS)
def test_sections_agree_with_joints_on_the_named_forms(form, panels):
    truss = asa.truss(form, 36, 5, panels, load=10, loads=[asa.point(17, "L2", angle=-50)])
    assert asa.solve(truss).indeterminacy["static"] == REDUNDANT.get(form, 0)
    if form in REDUNDANT:
        assert "least-work or flexibility" in refusal(asa.solve, truss, "sections")
        return
    by_sections = asa.solve(truss, "sections", bars=list(truss.members))
    cut = {
        e["symbol"][2:]: e["value"]
        for e in blocks(by_sections, "equation", "Cut")
        if e["value"] is not None and e["symbol"].startswith("F_")
    }
    by_joints = asa.solve(truss, "joints")["axial"]
    assert len(cut) > 0.6 * len(truss.members)
    assert cut == approx({name: by_joints[name] for name in cut}, abs=1e-9)


def test_the_forms_work_as_they_are_meant_to():
    def diagonals(form):
        truss = asa.truss(form, 32, 4, load=10)
        forces = asa.solve(truss)["axial"]
        return [
            forces[n]
            for n, m in truss.members.items()
            if m.start[0] != m.end[0]
            and {m.start[1], m.end[1]} <= set("1234567")
            and m.start[1] != m.end[1]
        ]

    assert min(diagonals("pratt")) > 0 > max(diagonals("howe"))
    assert diagonals("lenticular") == [0] * 6


def test_joints_are_taken_two_unknowns_at_a_time_after_inspection():
    solution = asa.solve(asa.truss("pratt", 24, 4, 6, loads=[asa.point(10, "L2")]), "joints")
    assert {row[2] for row in blocks(solution, "table", "Zero-force")[0]["rows"]} == {
        "U1L1",
        "U3L3",
        "U5L5",
    }
    for step in solution.steps["joint "]:
        assert 1 <= sum(getattr(block, "value", None) is not None for block in step.blocks) <= 2


def test_a_complex_truss():
    assert "would come to a stop" in prose(solved("truss-complex", "joints"))
    cuts = solved("truss-complex", "sections", bars=["DE"]).steps["Cut through"]
    assert len(cuts) == 2 and "A later cut needs AD" in prose(cuts)


def test_a_cut_chooses_its_centre_or_direction():
    working = prose(
        asa.solve(asa.truss("pratt", 24, 4, 6, load=30), "sections", bars=["U2U3", "L3U2"])
    )
    assert "moments about L3" in working and "forces ↑" in working


@pytest.mark.parametrize(("asked", "path", "sign"), [("E", "E.dy", -1), ("C.dx", "C.dx", 1)])
def test_the_unit_load_table(asked, path, sign):
    *rows, total = blocks(
        solved("truss-warren", "joints", deflection=asked), "table", "Deflection"
    )[0]["rows"]
    expected = sign * CASES["truss-warren"]["expect"][f"displacements.{path}"]
    assert [sum(k * F * L / EA for _, L, EA, F, _, k, _ in rows), total[-1]] == approx(
        [expected] * 2
    )


def test_forces_are_marked_by_more_than_colour():
    svg = asa.solve(asa.truss("pratt", 24, 4, 6, load=10)).figure("axial").to_svg()
    assert ">40 T<" in svg and ">45 C<" in svg and "stroke-dasharray" in svg
