"""Files as people really typed them. Each is solved, warned of or refused, as its JSON says."""

import json
import re

import pytest

import asa_core as asa
from tests.helpers import DATA, assert_close


def missing(names, text):
    return [name for name in names if not re.search(rf"\b{name}\b", text)]


@pytest.mark.parametrize(
    "path", sorted((DATA / "typed").glob("*.toml")), ids=lambda path: path.stem
)
def test_typed_file(path):
    wanted = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    try:
        solution = asa.solve(asa.load(path))
    except asa.AsaError as error:
        assert missing(wanted["refuses"], str(error)) == []
        return
    if "warns" in wanted:
        assert missing(wanted["warns"], " ".join(solution.warnings)) == []
    else:
        assert_close(solution.values, wanted["expect"], 1e-6)
        assert solution.warnings == []
    assert asa.loads(asa.dumps(solution.problem)) == solution.problem
    assert solution._repr_html_()
