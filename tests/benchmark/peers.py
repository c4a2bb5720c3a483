"""One regular frame, built and solved by ASA and by other solvers. Each returns the roof's sway."""

import asa_core as asa

BAY, HEIGHT, EI, EA, W, P = 6.0, 3.5, 2e4, 2e6, 20.0, 10.0


def grid(storeys, bays):
    """The joints by (column, floor), then the columns and the beams as pairs of joints."""
    joints = {(i, j): (BAY * i, HEIGHT * j) for j in range(storeys + 1) for i in range(bays + 1)}
    columns = [((i, j - 1), (i, j)) for i, j in joints if j]
    beams = [((i - 1, j), (i, j)) for i, j in joints if i and j]
    return joints, columns, beams


def name(joint):
    return f"c{joint[0]}f{joint[1]}"


def asa_problem(storeys, bays, stretchy=True):
    joints, columns, beams = grid(storeys, bays)
    section = {"EI": EI, "EA": EA} if stretchy else {"EI": EI}
    loads = [{"type": "udl", "member": name(a) + name(b), "w": W} for a, b in beams]
    loads += [
        {"type": "point", "joint": name((0, j)), "P": P, "direction": "right"}
        for j in range(1, storeys + 1)
    ]
    return asa.from_dict(
        {
            "joints": {name(joint): place for joint, place in joints.items()},
            "members": {name(a) + name(b): section for a, b in columns + beams},
            "supports": {name((i, 0)): "fixed" for i in range(bays + 1)},
            "loads": loads,
        }
    )


def with_asa(storeys, bays, stretchy=True):
    data = asa.solve(asa_problem(storeys, bays, stretchy)).to_dict()
    return data["displacements"][name((0, storeys))]["dx"]


def anastruct_system(storeys, bays, bay=BAY):
    from anastruct import SystemElements

    joints, columns, beams = grid(storeys, bays)
    system, nodes = SystemElements(EA=EA, EI=EI), {}
    for a, b in columns + beams:
        element = system.add_element([(joints[j][0] * bay / BAY, joints[j][1]) for j in (a, b)])
        nodes[a], nodes[b] = (
            system.element_map[element].node_id1,
            system.element_map[element].node_id2,
        )
    system.q_load(q=-W, element_id=list(range(len(columns) + 1, len(columns) + len(beams) + 1)))
    for i in range(bays + 1):
        system.add_support_fixed(nodes[i, 0])
    for j in range(1, storeys + 1):
        system.point_load(nodes[0, j], Fx=P)
    system.solve()
    return system, nodes[0, storeys]


def with_anastruct(storeys, bays):
    system, roof = anastruct_system(storeys, bays)
    return system.get_node_displacements(roof)["ux"]


def with_pynite(storeys, bays):
    from Pynite import FEModel3D

    joints, columns, beams = grid(storeys, bays)
    model = FEModel3D()
    model.add_material("unit", 1.0, 1.0, 0.3, 0.0)
    model.add_section("all", EA, EI, EI, EI)
    for joint, (x, y) in joints.items():
        base = joint[1] == 0
        model.add_node(name(joint), x, y, 0)
        model.def_support(name(joint), base, base, True, True, True, base)
    for a, b in columns + beams:
        model.add_member(name(a) + name(b), name(a), name(b), "unit", "all")
    for a, b in beams:
        model.add_member_dist_load(name(a) + name(b), "FY", -W, -W)
    for j in range(1, storeys + 1):
        model.add_node_load(name((0, j)), "FX", P)
    model.analyze_linear(check_stability=False, sparse=len(joints) > 20)
    return model.nodes[name((0, storeys))].DX["Combo 1"]


def with_opensees(storeys, bays):
    import openseespy.opensees as ops

    joints, columns, beams = grid(storeys, bays)
    tags = {joint: tag for tag, joint in enumerate(joints, 1)}
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for joint, place in joints.items():
        ops.node(tags[joint], *place)
    for i in range(bays + 1):
        ops.fix(tags[i, 0], 1, 1, 1)
    ops.geomTransf("Linear", 1)
    for tag, (a, b) in enumerate(beams + columns, 1):
        ops.element("elasticBeamColumn", tag, tags[a], tags[b], EA, 1.0, EI, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.eleLoad("-ele", *range(1, len(beams) + 1), "-type", "-beamUniform", -W)
    for j in range(1, storeys + 1):
        ops.load(tags[0, j], P, 0.0, 0.0)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    return ops.nodeDisp(tags[0, storeys], 1)
