"""Laws that every structure obeys, on seeded random ones."""

import math
import random

import pytest

import asa_core as asa
from tests.helpers import GENERAL, KINEMATIC, assert_close, prose, results
from tests.random_structures import random_arch, random_beam, random_frame, random_truss


def agree(problem, method, **options):
    solution = asa.solve(problem, method, **options)
    assert_close(results(solution), results(asa.solve(problem)))
    assert "agrees with the direct solution" in prose(solution)


@pytest.mark.parametrize("seed", range(80))
def test_all_methods_agree_on_inextensible_frames(seed):
    frame = random_frame(seed)
    for method in (*KINEMATIC, *GENERAL):
        agree(frame, method)
    agree(frame, "stiffness", form="element")
    agree(frame, KINEMATIC[seed % 3], pinned_ends="plain", anticlockwise=True)
    agree(frame, KINEMATIC[seed % 2], order=list(frame.joints)[::-1])


@pytest.mark.parametrize("seed", range(30))
def test_general_methods_agree_where_members_stretch(seed):
    for method in GENERAL:
        agree(random_frame(seed, stretchy=True), method)
        agree(random_truss(seed, extra_bars=seed % 3), method)


@pytest.mark.parametrize("seed", range(40))
def test_three_moments_agree(seed):
    agree(random_beam(seed), "three-moment")


@pytest.mark.parametrize("seed", range(20))
def test_truss_statics_agree(seed):
    truss = random_truss(seed)
    agree(truss, "joints")
    agree(truss, "tension-coefficients")
    agree(truss, "sections", bars=list(truss.members))


@pytest.mark.parametrize("seed", range(25))
def test_any_valid_redundants_give_one_answer(seed):
    frame, rng = (
        random_frame(seed, ("beam", "portal", "gable")[seed % 3], stretchy=seed % 2),
        random.Random(seed),
    )
    names = [f"{m.name}.{j}" for m in frame.members.values() for j in m.ends]
    names += [f"{j}.{key}" for j in frame.supports for key in ("Fx", "Fy", "M")]
    names += [f"cut {name}.{key}" for name in frame.members for key in "NVM"]
    count, valid = asa.solve(frame).indeterminacy["static"], 0
    for _ in range(3000):
        try:
            agree(frame, "flexibility", redundants=rng.sample(names, count))
        except asa.MethodError:
            continue
        if (valid := valid + 1) == 3:
            break
    assert valid


@pytest.mark.parametrize("seed", range(25))
def test_equilibrium_and_continuity_along_members(seed):
    frame = random_frame(seed, stretchy=True)
    solution = asa.solve(frame)
    totals = [line for line in str(solution.steps["checks"]).splitlines() if line.startswith("  Σ")]
    assert totals and all("= 0 kN" in line for line in totals)
    for name, member in frame.members.items():
        (cos, sin), far, along = (
            frame.direction(member),
            solution["displacements"][member.end],
            solution.member(name),
        )
        length = frame.length(member)
        assert along.deflection(length) == pytest.approx(
            far["dy"] * cos - far["dx"] * sin, abs=1e-8
        )
        assert along.slide(length) == pytest.approx(far["dx"] * cos + far["dy"] * sin, abs=1e-8)


@pytest.mark.parametrize("seed", range(20))
def test_superposition(seed):
    problem = random_frame(seed, stretchy=True) if seed % 2 else random_arch(seed)
    if seed % 2:
        problem = asa.edit(
            problem,
            members={n: m | {"EA": 5e5} for n, m in asa.to_dict(problem)["members"].items()},
        )
    loads = asa.to_dict(problem)["loads"]
    one, two = (
        results(asa.solve(asa.edit(problem, loads=part))) for part in (loads[::2], loads[1::2])
    )
    whole = {
        path: value
        for path, value in results(asa.solve(problem)).items()
        if not path.startswith("M_")
    }
    assert_close({path: one[path] + two[path] for path in whole}, whole)


@pytest.mark.parametrize("seed", range(15))
def test_reciprocity(seed):
    frame = random_frame(seed, stretchy=seed % 2)
    a, b = random.Random(seed).sample(sorted(frame.joints), 2)
    pushed = asa.solve(asa.edit(frame, loads=[asa.point(1, a, direction="right")]))
    lifted = asa.solve(asa.edit(frame, loads=[asa.point(1, b, direction="up")]))
    assert pushed[f"displacements.{b}.dy"] == pytest.approx(
        lifted[f"displacements.{a}.dx"], abs=1e-12
    )


def gable(rng, mirror=1, backwards=False):
    """A lopsided gable, perhaps mirrored, or with its members typed from their other ends."""
    joints = {
        j: [mirror * (x + rng.random()), y + rng.random()]
        for j, x, y in zip("ABCDE", (0, 0, 5, 9, 9), (0, 4, 6, 4, 0))
    }
    members = {
        name[:: -1 if backwards else 1]: {"EI": rng.uniform(1, 3)}
        for name in ("AB", "BC", "CD", "DE")
    }
    loads = [
        asa.linear(3, 9, "BC", start=1, end=4),
        asa.point(20, "AB", at=1, angle=90 - mirror * 70),
        asa.couple(mirror * 15, "CD", at=1),
    ]
    return asa.from_dict(
        {
            "joints": joints,
            "members": members,
            "supports": {"A": "fixed", "E": "pin"},
            "loads": loads,
        }
    )


@pytest.mark.parametrize("method", ["direct", *KINEMATIC, *GENERAL])
def test_mirror_symmetry_and_reversed_members(method):
    plain, mirrored, backwards = (
        results(asa.solve(gable(random.Random(1), *how), method)) for how in ((), (-1,), (1, True))
    )
    upright = (".Fy", ".dy")
    assert_close(
        mirrored,
        {p: v if p.endswith(upright) or p.startswith("axial") else -v for p, v in plain.items()},
    )
    assert_close(
        backwards, {p: v for p, v in plain.items() if p.startswith(("reactions", "displacements"))}
    )
    assert backwards["end_moments.BA.B"] == pytest.approx(plain["end_moments.AB.B"])


@pytest.mark.parametrize("seed", range(60))
def test_arches_agree_with_their_polygons_and_peaks_bound_every_section(seed):
    arch = random_arch(seed)
    solution = asa.solve(arch)
    assert "They agree" in prose(solution.steps["checks"])
    moments = [solution.section(arch.span * k / 50).M for k in range(51)]
    assert solution["M_min.M"] - 1e-8 <= min(moments) <= max(moments) <= solution["M_max.M"] + 1e-8
    assert all(math.isfinite(value) for value in solution.values.values())


@pytest.mark.parametrize("seed", range(15))
def test_least_works_integrals_are_flexibilitys_products_of_diagrams(seed):
    """A common error in them all would cancel from the answer, so compare the coefficients."""
    frame = random_frame(seed)
    integrated, multiplied = (asa.solve(frame, m).values for m in ("least-work", "flexibility"))
    paths = [path for path in multiplied if path.startswith(("flexibility.", "load_disp"))]
    assert [integrated[path] for path in paths] == pytest.approx(
        [multiplied[path] for path in paths], rel=1e-8, abs=1e-12
    )
