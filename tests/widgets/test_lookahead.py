"""Pictures that are drawn ahead of a slider are those that its moves would give."""

import asyncio

import pytest

import asa_core as asa
from asa_core.syllabus import UNITS
from asa_core.widgets import lookahead
from tests.widgets.helpers import click, send


@pytest.fixture(autouse=True)
def whatever_the_machines_speed(monkeypatch):
    monkeypatch.setattr(lookahead, "SLOWEST", float("inf"))
    monkeypatch.setattr(lookahead, "REACH", 3)


def posted(explorer):
    """The list to which an explorer's messages will be added."""
    messages = []
    explorer._ahead._send = messages.append
    return messages


def with_idle_time(explorer, action):
    async def run():
        action()
        waited = None
        while explorer._ahead._timer is not waited:
            waited = explorer._ahead._timer
            await asyncio.sleep(waited.when() - asyncio.get_running_loop().time() + 0.001)

    asyncio.run(run())


def grab(explorer, name):
    place = list(explorer.controls).index(name)
    with_idle_time(explorer, lambda: send(explorer, "grab", place=place))


def values(messages, place):
    return [float(message["stamp"].split()[place]) for message in messages]


@pytest.mark.parametrize("mode", ["Method", "Diagrams", "Working"])
@pytest.mark.parametrize("unit", UNITS)
def test_a_picture_drawn_ahead_is_the_one_that_the_move_gives(unit, mode):
    explorer, plain = asa.explore(unit), asa.explore(unit)
    for one in (explorer, plain):
        click(one, mode)
    messages = posted(explorer)
    before = explorer._screen.value, explorer.solution, explorer.settings
    grab(explorer, "span")
    assert (explorer._screen.value, explorer.solution, explorer.settings) == before
    assert len(messages) >= 3
    place = list(explorer.controls).index("span")
    for message, span in zip(messages, values(messages, place)):
        plain.controls["span"].value = span
        assert message["picture"] == plain._screen.value


def test_the_nearest_notches_come_first_and_each_comes_once():
    explorer = asa.explore("kani")
    messages = posted(explorer)
    grab(explorer, "EI")
    with_idle_time(explorer, lambda: setattr(explorer.controls["EI"], "value", 21_000))
    assert [EI / 1000 for EI in values(messages, 3)] == [19, 21, 18, 22, 17, 23, 20, 24]


def test_drawing_ahead_stops_where_a_scale_would_shrink(monkeypatch):
    """A scale has room for 1.4 times its first value, and moments go as the load."""
    monkeypatch.setattr(lookahead, "REACH", 16)
    explorer = asa.explore("least-work", load=18)
    messages = posted(explorer)
    grab(explorer, "load")
    assert max(values(messages, 2)) == 25
    assert not any("scale reduced" in message["picture"] for message in messages)


@pytest.mark.parametrize(
    "change",
    [
        lambda explorer: setattr(explorer.controls["load"], "value", 21),
        lambda explorer: setattr(explorer.controls["feet"], "value", "pinned"),
        lambda explorer: setattr(explorer.controls["span"], "value", 9),
        lambda explorer: click(explorer, "Working"),
        lambda explorer: click(explorer, "Next"),
        lambda explorer: send(explorer, "screen", width=700, height=400),
        lambda explorer: send(explorer, "enlarge", panel=0),
    ],
)
def test_pictures_are_taken_back_when_anything_else_changes(change):
    explorer = asa.explore("kani")
    messages = posted(explorer)
    grab(explorer, "span")
    explorer.controls["span"].value = 5.75
    send(explorer, "rest")
    assert {"forget": True} not in messages
    change(explorer)
    assert messages[-1] == {"forget": True}


def test_slow_pictures_are_not_drawn_ahead(monkeypatch):
    monkeypatch.setattr(lookahead, "SLOWEST", 0)
    explorer = asa.explore("kani")
    messages = posted(explorer)
    grab(explorer, "span")
    assert messages == []
