"""Drawing a structure, and keeping the drawing and the file as one problem."""

import random

import pytest

import asa_core as asa
from asa_core.model.loads import DistributedLoad
from asa_core.widgets.form import STARTS
from asa_core.widgets.pad.parts import parts_of
from asa_core.widgets.pad.tools import TOOLS
from tests.widgets.helpers import click, send, shown, type_in, use, words

approx = pytest.approx


def choose(editor, name):
    editor._pad.chooser.label = name


def reactions(problem):
    return [size for forces in asa.solve(problem)["reactions"].values() for size in forces.values()]


def test_a_beam_is_drawn_from_nothing():
    editor = asa.editor("blank")
    assert editor.solution is None and "nothing is drawn" in repr(editor)
    use(editor, "Member", (0.1, -0.2), (5.8, 0.3))
    assert "mechanism" in words(editor) and "<animate" in shown(editor)
    use(editor, "Support", (0, 0))
    for _ in range(3):
        use(editor, "Support", (6, 0))
    use(editor, "Spread", (3, 0))
    type_in(editor, w="2000 N/m")
    meant = asa.beam(6, supports=["fixed", "roller"], loads=[asa.udl(2, "AB")])
    assert editor.solution.problem == meant == asa.loads(editor.text.value)
    assert editor._pad.boxes["w (kN/m)"].value == "2" and "<animate" not in shown(editor)


def test_a_mechanism_moves_without_straining_a_member():
    editor = asa.editor(asa.portal(6, 4, feet="pin", hinges=["B", "C"]))
    beam = shown(editor).split('values="')[2].partition('"')[0]
    (b1, c1), (b2, c2), _ = (
        [tuple(map(float, point.split(","))) for point in pose.split()] for pose in beam.split(";")
    )
    assert abs(b2[0] - b1[0]) > 30 and b2[0] - b1[0] == approx(c2[0] - c1[0], abs=0.2)
    assert b1[1] == b2[1] == c1[1] == c2[1]


@pytest.mark.parametrize("start", [one for one in STARTS if one != "blank"])
def test_every_start_is_solved_and_is_its_own_file(start):
    editor = asa.editor(start)
    assert editor.solution.problem == asa.loads(editor.text.value) == editor.form.problem()
    assert editor.solution.problem.loads and not editor.solution.warnings
    for tab in ("Method", "Diagrams", "Working"):
        click(editor, tab)
        assert "data-panel" in editor._screen.value and 'class="alert"' not in shown(editor)


def test_the_form_the_file_and_the_drawing_are_one_problem():
    editor = asa.editor("beam")
    editor.form.kind.value = "portal"
    assert "C = [6, 4]" in editor.text.value
    editor.text.value = "# Question 3\n" + editor.text.value.replace("[6, 0]", "[6, -1]  # lower")
    assert editor._pad.draft.joints["D"] == (6, -1) and "not the one that this" in words(editor)
    use(editor, "Move", (0, 4), (0.1, 5.1))
    assert "B = [0, 5]" in editor.text.value and editor.solution.problem.joints["B"] == (0, 5)
    assert editor.text.value.startswith("# Question 3\n# lower\n")


def test_undo_and_redo_go_through_every_kind_of_change(tmp_path):
    editor = asa.editor("portal")
    texts = [editor.text.value]
    editor.file.value = str(asa.save(asa.beam(3), tmp_path / "other.toml"))

    def type_twice():
        editor.text.value += "#"
        editor.text.value += " a note"

    for change in (
        lambda: use(editor, "Hinge", (3, 4)),
        type_twice,
        editor.open_file,
        lambda: setattr(editor.form.kind, "value", "arch"),
    ):
        change()
        texts.append(editor.text.value)
    assert len(set(texts)) == 5
    for text in texts[-2::-1]:
        send(editor, "undo")
        assert editor.text.value == text
    for text in texts[1:]:
        click(editor, "Redo")
        assert editor.text.value == text


def test_dividing_a_member_changes_nothing_that_it_carries():
    loads = [
        asa.linear(4, 10, "AB", start=1, end=7),
        asa.udl(3, "AB"),
        asa.point(9, "AB", at=5),
        asa.point(7, "AB", at=3),
        asa.couple(6, "AB", at=0),
        asa.misfit(0.001, "AB"),
        asa.temperature(10, "AB", alpha=1e-5),
    ]
    problem = asa.beam(8, supports="fixed", EI=1e4, EA=1e6, hinges=["AB.B"], loads=loads)
    editor = asa.editor(problem)
    use(editor, "Joint", (3, 0))
    assert list(editor.solution.problem.members) == ["AC", "CB"]
    assert reactions(editor.solution.problem) == approx(reactions(problem))


def test_a_member_joins_the_joints_that_it_passes():
    editor = asa.editor("blank")
    for x in (0, 4, 9):
        use(editor, "Member", (x, 0), (x, 3))
    use(editor, "Member", (0, 3), (9, 3))
    assert list(editor._pad.draft.members) == ["AB", "CD", "EF", "BD", "DF"]
    use(editor, "Member", (4, 3), (0, 3))
    assert "already" in words(editor._status) and len(editor._pad.draft.members) == 5


def test_a_loose_joint_is_drawn_and_named_as_the_fault():
    editor = asa.editor("portal")
    use(editor, "Joint", (8, 4))
    assert editor.solution is None and "E is on no member" in words(editor)
    use(editor, "Support", (8, 4))
    assert "Draw a member to it first" in words(editor)
    use(editor, "Member", (6, 4), (8, 4))
    assert "CE" in editor.solution.problem.members


def test_erasing_takes_the_loads_and_the_stranded_joints():
    editor = asa.editor("beam")
    use(editor, "Erase", (3, 0))
    assert list(editor._pad.draft.joints) == ["B", "C"] and not editor._pad.draft.loads
    use(editor, "Move", (10, 0))
    send(editor, "remove")
    assert "nothing is drawn" in repr(editor)


def test_forces_act_the_way_that_they_are_dragged_and_can_be_moved():
    editor = asa.editor(asa.portal(6, 4))
    use(editor, "Force", (-1, 4), (0, 4))
    use(editor, "Force", (2, 4))
    use(editor, "Couple", (6, 2))
    use(editor, "Spread", (0, 1), (0, 3))
    use(editor, "Move", (2, 4.5), (4, 4.5))
    meant = [
        asa.point(10, "B", direction="right"),
        asa.point(10, "BC", at=4),
        asa.couple(10, "CD", at=2),
        asa.udl(10, "AB", start=1, end=3, direction="right"),
    ]
    assert editor.solution.problem == asa.portal(6, 4, loads=meant)


def test_a_typed_length_keeps_a_frame_square_and_its_loads_on_it():
    editor = asa.editor(asa.portal(6, 4, loads=[asa.udl(5, "BC"), asa.point(9, "BC", at=4.5)]))
    choose(editor, "member BC")
    type_in(editor, length="400 cm", EI="3")
    loads = [asa.udl(5, "BC"), asa.point(9, "BC", at=3)]
    assert editor.solution.problem == asa.portal(4, 4, EI=[1, 3, 1], loads=loads)


def test_a_bad_size_is_refused_and_changes_nothing():
    editor = asa.editor("portal")
    text = editor.text.value
    choose(editor, "joint B")
    type_in(editor, y="four")
    assert "must be a number" in words(editor._status)
    use(editor, "Move", (0, 4), (6, 4))
    assert "C is there already" in words(editor._status) and editor.text.value == text


def test_the_drawing_never_overwrites_a_half_typed_file():
    editor = asa.editor("portal")
    editor.text.value += "E = [half"
    use(editor, "Hinge", (0, 4))
    assert editor.text.value.endswith("[half") and "Mend it, or Undo" in words(editor)


def test_an_arch_is_dragged_hinged_and_loaded():
    editor = asa.editor("arch")
    use(editor, "Move", (12, 4), (12, 6))
    use(editor, "Move", (24, 0), (20, 0))
    use(editor, "Hinge", (10, 6))
    use(editor, "Force", (16, 4))
    loads = [asa.udl(30, end=12), asa.point(10, at=16)]
    assert editor.solution.problem == asa.arch(20, 6, hinges=2, sections=[6], loads=loads)
    use(editor, "Support", (0, 0))
    assert editor.solution.problem.hinges == 0
    use(editor, "Member", (0, 0), (20, 0))
    assert "one rib" in words(editor._status)


def test_letters_survive_the_drawing():
    editor = asa.editor(asa.beam("L", loads=[asa.udl("w", "AB")], symbols={"L": 6, "w": 2}))
    use(editor, "Support", (6, 0))
    use(editor, "Support", (6, 0))
    assert str(editor.solution.exact("reactions.A.Fy")) == "3*L*w/8"
    click(editor, "Diagrams")
    assert "wL²/8" in words(editor._screen)


def test_dragging_the_paper_or_zooming_is_no_change():
    editor = asa.editor("portal")
    before = editor._pad.grid
    use(editor, "Move", (3, 1), (4, 1))
    assert editor._pad.grid.centre[0] == approx(before.centre[0] - 1)
    click(editor, "+")
    assert editor._pad.grid.scale > before.scale
    click(editor, "Fit")
    assert editor._pad.grid == before and editor._undo.disabled


@pytest.mark.parametrize(
    "name",
    ["frame-tied-gable", "beam-springs", "truss-misfit-and-heat", "arch-3h-mixed-20m"],
)
def test_every_menu_choice_is_made_or_refused(name):
    problem = asa.example(name)
    editor = asa.editor(problem)
    made = 0
    for part in parts_of(problem).values():
        choose(editor, part)
        for label, box in list(editor._pad.boxes.items()):
            for option in set(getattr(box, "options", ())) - {box.value}:
                editor._pad.boxes[label].value = option
                if editor._undo.disabled:
                    assert 'class="alert"' in editor._status.value
                    assert editor._pad.boxes[label].value != option
                else:
                    assert editor._pad.boxes[label].value == option
                    made += 1
                    click(editor, "Undo")
    assert made > 10 and editor.solution.problem == problem


@pytest.mark.parametrize("start", ["blank", "gable", "truss", "arch"])
def test_scribbling_never_breaks_the_file(start):
    chance = random.Random(start)
    editor = asa.editor(start)
    first = editor.text.value

    def somewhere():
        left, bottom, right, top = editor._pad.grid.bounds
        anywhere = (chance.uniform(left, right), chance.uniform(bottom, top))
        return chance.choice([anywhere, *getattr(editor._pad.draft, "joints", {}).values()])

    for _ in range(90):
        tool = chance.choice([*TOOLS, "Member"])
        use(editor, tool, somewhere(), chance.choice([None, somewhere()]))
        assert not editor._pad.is_stale
        spreads = [load for load in editor._pad.draft.loads if isinstance(load, DistributedLoad)]
        assert all(load.start < load.end for load in spreads)
    assert len(editor._history.earlier) > 20
    while not editor._undo.disabled:
        click(editor, "Undo")
    assert editor.text.value == first
