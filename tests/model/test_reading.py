"""Problem files as people type and save them."""

import pytest

import asa_core as asa
from tests.helpers import assert_close, refusal, results

CLEAN = """title = "Poutre à 20°"
loads = [
  { type = "linear", member = "AB", w1 = 2.5, w2 = -4, from = 1, to = 3 },
  { type = "point", member = "BC", at = 1, P = 10, direction = "down" },
  { type = "settlement", joint = "B", down = 0.0025 },
]

[joints]
A = [0, 0]
B = [4, 0]
C = [9, 0]

[members]
AB = { EI = 7000 }
BC = { EI = 7000, EA = 1e6 }

[supports]
A = "fixed"
B = "roller"
C = "pin"
"""


def changed(old, new):
    assert old in CLEAN
    return CLEAN.replace(old, new)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, newline):
    path = tmp_path / "my home work é.toml"
    path.write_bytes(CLEAN.replace("\n", newline).encode(encoding))
    assert asa.load(path) == asa.loads(CLEAN)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"fixed"', "“fixed”"),
        ('"fixed"', "‘fixed’"),
        ('"fixed"', '"fixed”'),
        ("-4", "−4"),
        ("-4", '"−4"'),
        ("A = [0, 0]", "A\u00a0= [0, 0]"),
        ("2.5,", '"2,5",'),
        ("P = 10", 'p = "10"'),
        ('"fixed"', '"Built-In"'),
        ('"fixed"', '"encastre"'),
        ('"fixed"', '{ TYPE = "CLAMPED" }'),
        ('"pin"', '"hinged"'),
        ('"linear"', '"UVL"'),
        ("[joints]", "[Joints]"),
        ('"BC", at = 1', '"CB", at = 4'),
        ('"AB", w1 = 2.5, w2 = -4', '"BA", w1 = -4, w2 = 2.5'),
        ("0.0025", '"2.5 mm"'),
        ("P = 10", 'P = "10000 N"'),
        ("w1 = 2.5", 'w1 = "2.5 N/mm"'),
        ("AB = { EI = 7000 }", 'AB = { E = "200 kN/mm^2", I = "3.5e7 mm^4" }'),
        ("EI = 7000, EA = 1e6", 'E = "200 GPa", I = "3.5×10⁷ mm⁴", A = "5000 mm2"'),
        ("AB = { EI = 7000 }", 'AB = { EI = "7000 kNm^2" }'),
        ("B = [4, 0]", 'B = ["400 cm", 0]'),
        ("title", "format = 1\ntitle"),
    ],
)
def test_the_same_problem_typed_another_way(old, new):
    assert_close(
        results(asa.solve(asa.loads(changed(old, new)))),
        results(asa.solve(asa.loads(CLEAN))),
        1e-12,
    )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("2.5,", "2,5,", ["line 3", "decimal comma"]),
        ("B = [4, 0]", "B = [4,5, 0]", ["Joint B", "comma"]),
        ("P = 10", 'P = "1,500"', ["P", "ambiguous"]),
        ("P = 10", "P = 10 kN", ["line 4", "quotes"]),
        ("P = 10", "P = true", ["P", "number"]),
        ("P = 10", "P = 10, p = 3", ["twice"]),
        ("0.0025", '"2.5 kN"', ["down", "dimension", "length"]),
        ("0.0025", '"2.5 furlongz"', ["down", "not a known unit"]),
        ("0.0025", '"9**9**9 mm"', ["down"]),
        ("AB = { EI = 7000 }", "AB = { I = 3 }", ["AB", "'E' is missing"]),
        ("AB = { EI = 7000 }", "AB = { EI = 1 }\nAB = { EI = 2 }", ["line 15", "twice"]),
        (
            '"BC", at = 1, P = 10, direction = "down"',
            '"CB", at = 1, P = 10, direction = "normal"',
            ["ambiguous"],
        ),
        ("from = 1, to = 3", "from = 3, to = 1", ["less than"]),
        ('C = "pin"', 'C = { type = "pin", ky = 5 }', ["already holds"]),
        ("C = [9, 0]", "C = [9, 0]\nD = [1, 1]", ["Joint D", "no member"]),
        ("title", "format = 2\nnovelty = 1\ntitle", ["format 2", "Upgrade"]),
    ],
)
def test_what_is_ambiguous_is_named(old, new, words):
    message = refusal(asa.loads, changed(old, new))
    assert [word for word in words if word not in message] == []


def test_quantities_go_to_the_files_own_units():
    loads = [
        asa.temperature("30 °C", alpha="12e-6 /°C", gradient="5 degC/m"),
        asa.couple("2 kN-m", "A"),
        asa.settlement("A", rotation="0.1 deg"),
    ]
    heat, couple, turn = asa.beam(5000, units={"force": "N", "length": "mm"}, loads=loads).loads
    assert [heat.change, heat.alpha, heat.gradient, couple.M, turn.rotation] == pytest.approx(
        [30, 12e-6, 0.005, 2e6, 0.00174533]
    )


def test_curly_quotes_inside_a_title_are_kept():
    assert (
        asa.loads(changed("Poutre à 20°", "The “long” one − a").replace("-4", "−4")).title
        == "The “long” one − a"
    )


def test_a_name_that_splits_two_ways_needs_its_ends():
    data = {"joints": {"A": [0, 0], "AA": [1, 0]}, "members": {"AAA": {}}}
    assert "more than one way" in refusal(asa.from_dict, data)
    frame = asa.from_dict(data | {"members": {"AAA": {"ends": ["AA", "A"]}}})
    assert asa.loads(asa.dumps(frame)).members["AAA"].start == "AA"


def test_warnings():
    assert "in terms of EI" in str(asa.solve(asa.loads(changed("EI = 7000", "EI = 1"))))
    assert (
        "no effect"
        in asa.solve(asa.loads(changed("down = 0.0025", "right = 0.01"))).to_dict()["warnings"][0]
    )
    assert asa.solve(asa.loads(CLEAN)).warnings == []


def test_limits(tmp_path):
    (tmp_path / "big").write_bytes(b"#" * 5_000_001)
    assert "size limit" in refusal(asa.load, tmp_path / "big")
    assert "limit of 20,000" in refusal(asa.from_dict, {"members": dict.fromkeys(range(20_001))})
    assert "limit of 500" in refusal(asa.solve, asa.storeys([4] * 10, [3] * 30), "kani")
    assert "limit of 1,000" in refusal(
        asa.solve, asa.example("arch-2h-patch"), "summation", segments=1001
    )
    assert "limit of 200" in refusal(asa.arch, 20, 4, sections=[1] * 201)


def test_saving_never_overwrites_unasked(tmp_path):
    path = asa.save(asa.loads(CLEAN), tmp_path / "a.toml")
    assert "already exists" in refusal(asa.save, asa.beam(3), path)
    assert asa.load(path) == asa.loads(CLEAN)
    assert asa.load(asa.save(asa.beam(3), path, overwrite=True)) == asa.beam(3)
    assert "Cannot write" in refusal(asa.save, asa.beam(3), tmp_path, overwrite=True)
    assert "Cannot open" in refusal(asa.load, tmp_path / "missing.toml")
    assert [p.name for p in tmp_path.iterdir()] == ["a.toml"]
