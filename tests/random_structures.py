"""Seeded structures with every feature of the problem file."""

import math
import random

import asa_core as asa


def _shape(rng, kind):
    def size():
        return round(rng.uniform(2.5, 7), 2)

    if kind == "beam":
        return asa.beam([size() for _ in range(rng.randint(1, 4))])
    if kind == "portal":
        return asa.portal(
            size(), [size(), size()], splay=[rng.choice((0, 0, 1.5, -0.7)) for _ in "AD"]
        )
    if kind == "gable":
        return asa.gable(2 * size(), size(), size() / 2)
    return asa.storeys(
        [size() for _ in range(rng.randint(1, 2))], [size() for _ in range(rng.randint(1, 3))]
    )


def _support(rng):
    k = rng.uniform(200, 5000)
    plain = ["fixed", "fixed", "pin", "pin", "roller"]
    odd = ["guided", {"type": "roller", "angle": rng.uniform(-50, 50)}, {"type": "pin", "kr": k}]
    odd += [{"type": "roller", "kx": k}, {"type": "free", "ky": k}, {"type": "guided", "angle": 90}]
    return rng.choice(plain if rng.random() < 0.65 else odd)


def _member_load(rng, name, length):
    a, b = sorted(rng.uniform(0, length) for _ in "ab")
    way = rng.choice(
        [{}, {}, {"direction": "normal"}, {"direction": "right"}, {"angle": rng.uniform(0, 360)}]
    )
    size = rng.uniform(-10, 30)
    return rng.choice(
        [
            asa.udl(size, name, per=rng.choice(("length", "projection")), **way),
            asa.udl(size, name, start=a, end=b, **way),
            asa.linear(size, rng.uniform(0, 20), name, **way),
            asa.linear(size, rng.uniform(-5, 20), name, start=a, end=b, **way),
            asa.point(3 * size, name, at=rng.choice((a, b, 0, length, length / 2)), **way),
            asa.couple(2 * size, name, at=rng.choice((a, 0, length))),
            asa.temperature(size, name, alpha=1e-5, gradient=rng.uniform(-80, 80)),
            asa.misfit(size * 1e-4, name),
        ]
    )


def _draft(rng, kind, stretchy):
    data = asa.to_dict(_shape(rng, kind))
    joints, pairs = data["joints"], [m.ends for m in asa.from_dict(data).members.values()]
    for tip in ("X", "Y")[: rng.choice((0, 0, 1, 2))]:
        root = max(joints, key=lambda j: (joints[j][0], joints[j][1]))
        joints[tip] = [
            joints[root][0] + 1.5,
            joints[root][1] + (kind != "beam") * rng.choice((0, 1)),
        ]
        pairs.append((root, tip))
    data["members"] = {}
    for pair in pairs:
        a, b = rng.sample(pair, 2)
        member = data["members"][a + b] = {"EI": rng.uniform(5e3, 4e4)}
        member["hinges"] = [joint for joint in pair if rng.random() < 0.07]
        if stretchy and rng.random() < 0.7:
            member["EA"] = rng.uniform(1e5, 1e6)
        data["loads"] += [
            _member_load(rng, a + b, math.dist(joints[a], joints[b]))
            for _ in range(rng.randint(0, 2))
        ]
    data["supports"] = {joint: _support(rng) for joint in data["supports"] if rng.random() < 0.93}
    data["loads"] += [
        asa.point(rng.uniform(5, 40), rng.choice(list(joints)), angle=rng.uniform(0, 360)),
        asa.couple(rng.uniform(-30, 30), rng.choice(list(joints))),
        *(
            asa.settlement(
                joint,
                rng.uniform(0, 0.01),
                right=rng.choice((0, 0.004)),
                rotation=rng.choice((0, 0.001)),
            )
            for joint in data["supports"]
            if rng.random() < 0.2
        ),
    ]
    return data


def random_frame(seed, kind=None, stretchy=False):
    """A stable frame: drafts that are mechanisms, or cannot expand, are drawn again."""
    rng = random.Random(seed)
    while True:
        draft = _draft(rng, kind or rng.choice(("beam", "portal", "gable", "storeys")), stretchy)
        try:
            return asa.solve(asa.from_dict(draft)).problem
        except asa.AsaError:
            continue


def random_beam(seed):
    """A continuous beam on rigid supports, which the three-moment equation takes."""
    rng = random.Random(seed)
    count = rng.randint(2, 5)
    supports = [
        rng.choice(("fixed", "pin")),
        *(rng.choice(("roller",) * 5 + ("fixed",)) for _ in range(count - 1)),
        rng.choice(("fixed", "roller", "free")),
    ]
    shape = asa.beam([round(rng.uniform(2, 8), 1) for _ in range(count)], supports=supports)
    members, loads = {}, [asa.couple(rng.uniform(-20, 20), rng.choice(list(shape.joints)))]
    for member in shape.members.values():
        name = "".join(rng.sample(member.ends, 2))
        members[name] = {"EI": rng.uniform(5e3, 3e4)}
        drafts = (_member_load(rng, name, shape.length(member)) for _ in range(2))
        loads += [
            load | {"change": 0} if "change" in load else load
            for load in drafts
            if load["type"] != "misfit"
        ]
    loads.append(asa.settlement(rng.choice(list(shape.supports)), 0.006, rotation=0.001))
    return asa.from_dict(asa.to_dict(shape) | {"members": members, "loads": loads})


def random_truss(seed, extra_bars=0):
    """Each new joint hangs on two bars, so it is determinate until bars are added."""
    rng = random.Random(seed)
    names = "ABCDEFGH"[: rng.randint(5, 8)]
    joints = {
        j: [2 * i + rng.uniform(-0.5, 0.5), 3 * (i % 2) + rng.uniform(-0.5, 0.5)]
        for i, j in enumerate(names)
    }
    bars = [a + b for gap in (1, 2) for a, b in zip(names, names[gap:])]
    bars += [a + b for a, b in zip(names, names[3:])][:extra_bars]
    loads = [
        asa.point(rng.uniform(5, 50), j, angle=rng.uniform(180, 360)) for j in rng.sample(names, 3)
    ]
    loads += [asa.misfit(0.002, rng.choice(bars)), asa.settlement("A", 0.003)]
    supports = {
        "A": "pin",
        names[-1]: rng.choice(
            ("roller", {"type": "roller", "angle": 20}, {"type": "free", "ky": 900})
        ),
    }
    members = {bar[:: rng.choice((1, -1))]: {"EA": rng.uniform(1e4, 1e5)} for bar in bars}
    return asa.from_dict(
        {
            "kind": "truss",
            "joints": joints,
            "members": members,
            "supports": supports,
            "loads": loads,
        }
    )


def random_arch(seed):
    rng = random.Random(seed)
    span, rise, hinges = rng.uniform(15, 40), rng.uniform(3, 6), rng.randrange(4)
    keys = rng.choice(
        [
            {"span": span, "rise": rise, "level_b": rng.choice((0, -2, 1.5))},
            {"span": span, "rise": rise, "level_b": rng.choice((0, -1, 1.5)), "shape": "circular"},
            {"span": span, "rise": rise, "shape": "elliptical"},
            {"shape": "quadrants", "radii": [0.4 * span, 0.6 * span]},
            {
                "shape": "polygonal",
                "points": [
                    [0, 0],
                    [rng.choice((0, 3)), 2],
                    [span / 2, rise],
                    [span - 2, 2.5],
                    [span, 0],
                ],
            },
        ]
    )
    keys |= rng.choice([{}, {"EA": 2e6}, {"abutment_k": 2e4}])
    if hinges > 1 and keys.get("shape") == "elliptical" and "abutment_k" not in keys:
        keys["tie_EA"] = 4e5
    if hinges % 2 and rng.random() < 0.5:
        keys["hinge_at"] = 0.4 * span
    a, b = sorted(rng.uniform(0, span) for _ in "ab")
    loads = [
        asa.point(
            rng.uniform(10, 90), at=rng.uniform(1, span - 1), angle=rng.choice((270, 250, 300))
        ),
        asa.linear(rng.uniform(0, 20), rng.uniform(0, 20), start=a, end=b),
        asa.couple(rng.uniform(-50, 50), at=rng.uniform(1, span - 1)),
        asa.temperature(rng.uniform(-30, 30), alpha=1e-5, gradient=rng.choice((0, 20))),
        asa.settlement(rng.choice("AB"), 0.01, right=0.004, rotation=0.001),
    ]
    return asa.arch(
        hinges=hinges,
        EI=3e5,
        sections=[0.3 * span],
        loads=rng.sample(loads, rng.randint(2, 5)),
        **keys,
    )


def random_symmetric_frame(seed):
    """Symmetric in all but its loads, with members typed either way."""
    rng = random.Random(seed)
    while True:
        try:
            return asa.solve(asa.from_dict(_symmetric_draft(rng))).problem
        except asa.AsaError:
            continue


def _symmetric_draft(rng):
    a, b, h = (round(rng.uniform(2.5, 7), 1) for _ in "abh")
    bays = rng.choice(([a], [a, a], [a, b, a], [a, b, b, a]))
    shapes = [asa.beam(bays), asa.portal(a, h, splay=1.5), asa.gable(2 * a, h, b / 2)]
    shape = rng.choice([*shapes, asa.storeys(bays, [h]), asa.storeys(bays[:1] * 2, [h, b])])
    left, _, right, top = shape.bounds
    joints = {joint: list(place) for joint, place in shape.joints.items()}
    pairs = [member.ends for member in shape.members.values()]
    if rng.random() < 0.3:
        roof = sorted((j for j in joints if joints[j][1] == top), key=joints.get)
        joints |= {"X": [joints[roof[0]][0] - 1, top], "Y": [joints[roof[-1]][0] + 1, top]}
        pairs += [("X", roof[0]), (roof[-1], "Y")]
    drawn = {}

    def alike(draw, *places):
        """The same draw for places that mirror one another."""
        key = (
            draw,
            *((round(abs(2 * joints[j][0] - left - right), 6), joints[j][1]) for j in places),
        )
        return drawn.setdefault(key, draw())

    def support():
        springs = [{"type": "pin", "kr": 3000}, {"type": "free", "ky": 900, "kx": 500}]
        return rng.choice(["fixed", "fixed", "pin", "pin", "roller", "free", *springs])

    def hinged():
        return rng.random() < 0.07

    members = {}
    loads = []
    for pair in pairs:
        a, b = rng.sample(pair, 2)
        EI = 1e4 * (2 + alike(rng.random, a, b) + alike(rng.random, b, a))
        members[a + b] = {
            "EI": EI,
            "hinges": [j for j, k in ((a, b), (b, a)) if alike(hinged, j, k)],
        }
        if rng.random() < 0.6:
            loads.append(_member_load(rng, a + b, math.dist(joints[a], joints[b])))
    supports = {joint: alike(support, joint) for joint in shape.supports}
    supports = {joint: kind for joint, kind in supports.items() if kind != "free"}
    loads.append(asa.point(20, rng.choice(list(joints)), angle=rng.uniform(0, 360)))
    loads.append(asa.couple(15, rng.choice(list(joints))))
    loads += [asa.settlement(joint, 0.005) for joint in supports if rng.random() < 0.2]
    return {"joints": joints, "members": members, "supports": supports, "loads": loads}


def random_building(seed):
    """Storeys under side loads, perhaps set back at the top, with members typed either way."""
    rng = random.Random(seed)
    bays, heights = ([round(rng.uniform(3, 7), 1) for _ in range(rng.randint(1, 4))] for _ in "xy")
    shape = asa.storeys(bays, heights, feet=rng.choice(("fixed", "pin")))
    data = asa.to_dict(shape)
    if len(bays) > 1 and len(heights) > 1 and seed % 2:
        del data["joints"][f"A{len(heights)}"]
    kept = [m.ends for m in shape.members.values() if data["joints"].keys() >= set(m.ends)]
    data["members"] = {
        "".join(rng.sample(ends, 2)): {"EI": 2e4}
        | ({"EA": rng.uniform(1e6, 3e6)} if seed % 3 else {})
        for ends in kept
    }
    data["loads"] = [
        asa.point(rng.uniform(-5, 30), f"B{n + 1}", direction="right") for n in range(len(heights))
    ]
    return asa.from_dict(data)
