"""The manual's examples run, and its links lead somewhere."""

import re
import shlex

import pytest

import asa_core as asa
from asa_core.cli import main
from asa_core.marking.mistakes import MISTAKES
from asa_core.methods.registry import METHODS
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_examples_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text(encoding="utf-8"), {}
    for language, code in re.findall(r"^```(\w+)\n(.*?)^```", text, re.S | re.M):
        if language == "python":
            exec(code, names)
        elif language == "toml":
            assert asa.solve(asa.loads(code)).steps
        for command in re.findall(r"^asa ((?:solve|report|worksheet) .*)", code, re.M):
            assert main(shlex.split(command, comments=True)) == 0
    links = re.findall(r"\]\(([^)#:]+)\)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_api_page_is_complete():
    pages = (ROOT / "docs" / name for name in ("api.md", "marking.md"))
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    options = [option for method in METHODS.values() for option in method.options]
    assert [
        name for name in (*asa.__all__, *METHODS, *MISTAKES, *options) if name not in text
    ] == []
