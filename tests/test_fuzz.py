"""Any input gives finite, balanced results or an AsaError."""

import json
import os

from hypothesis import given, settings
from hypothesis import strategies as st

import asa_core as asa
from asa_core.methods.registry import METHODS
from tests.helpers import prose

EXAMPLES = int(os.environ.get("ASA_FUZZ_EXAMPLES", 400))
fuzz = settings(max_examples=EXAMPLES, derandomize=True, database=None, deadline=None)
WORDS = (
    "A B C D AB BA BC type joint member at from to P w w1 M EI EA E I ends hinges angle kx ky "
    "kr pin fixed roller guided free bar udl point moment normal right down span rise level_b "
    "hinge_at tie_EA abutment_k circular elliptical secant truss"
)
words = st.sampled_from(WORDS.split())
numbers = st.one_of(
    st.integers(-3, 12),
    st.floats(-40, 40),
    st.floats(),
    st.sampled_from([1e-12, 1e-25, 1e12, 1e29, 10**400]),
)
scalars = st.one_of(
    numbers,
    words,
    st.text(max_size=6),
    st.booleans(),
    st.none(),
    st.sampled_from(["2 mm", "1,5", "3 kN/m^2"]),
)
anything = st.recursive(
    scalars,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(words, inner, max_size=3),
    max_leaves=4,
)
names = st.sampled_from(asa.example_names())


def places(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from places(value)


def solve_or_refuse(read, method=None):
    try:
        solution = asa.solve(read(), method)
        json.dumps(solution.to_dict(), allow_nan=False)
        assert "nan" not in solution.figure().to_svg().replace(solution.problem.title, "")
    except asa.AsaError as error:
        assert str(error)
        return
    if isinstance(solution.problem, asa.Frame):
        assert solution._outcome.response.imbalance() < 1e-6
        assert "NOT agree" not in prose(solution.steps)


@fuzz
@given(names, st.data())
def test_mangled_data(name, draws):
    data = asa.to_dict(asa.example(name))
    for _ in range(draws.draw(st.integers(1, 3))):
        parent, key = draws.draw(st.sampled_from(list(places(data))))
        parent[draws.draw(st.just(key) | words) if isinstance(parent, dict) else key] = draws.draw(
            anything
        )
    solve_or_refuse(lambda: asa.from_dict(data))


@fuzz
@given(names, st.data())
def test_extreme_numbers_by_every_method(name, draws):
    problem = asa.example(name)
    data = asa.to_dict(problem)
    slots = [(parent, key) for parent, key in places(data) if isinstance(parent[key], float)]
    for parent, key in draws.draw(st.lists(st.sampled_from(slots), min_size=1, max_size=3)):
        parent[key] = draws.draw(numbers)
    methods = [name for name, method in METHODS.items() if isinstance(problem, method.takes)]
    solve_or_refuse(lambda: asa.from_dict(data), draws.draw(st.sampled_from(methods)))


@fuzz
@given(
    names,
    st.integers(0, 500),
    st.integers(0, 8),
    st.binary(max_size=4) | st.text(max_size=4).map(str.encode),
)
def test_mangled_files(name, at, removed, inserted):
    text = asa.dumps(asa.example(name)).encode()
    solve_or_refuse(lambda: asa.loads(text[:at] + inserted + text[at + removed :]))
