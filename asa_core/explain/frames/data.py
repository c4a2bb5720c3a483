"""The opening of a frame's working: its count of unknowns, and what its numbers lead to at once."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.givens import legend, stiffness_products
from asa_core.lines.sheet import Line, Sheet, is_figure
from asa_core.mechanics.statics import Statics
from asa_core.methods.frames import members
from asa_core.methods.frames.spans import FREE_AREA, PATCH_INTEGRAL, free_shapes
from asa_core.methods.frames.structure import HANDED_ON, FrameLines
from asa_core.methods.loading import COMPONENT
from asa_core.model.loads import Direction, DistributedLoad, Misfit, PointLoad, Temperature
from asa_core.working.steps import Block, Cell, Equation, Step
from asa_core.working.writer import WRITTEN_OUT, Writer

_STRETCHES = {Temperature: "αTL for heat", Misfit: "λ for a misfit"}
_PROJECTIONS: dict[Direction, tuple[str, str]] = {
    **dict.fromkeys(("down", "up"), ("on plan", "cos φ")),
    **dict.fromkeys(("left", "right"), ("in elevation", "sin φ")),
}
_SHAPES = {
    "triangle": "A point load gives a triangle of height M = Wab/L (or WL/4, at mid-span) and "
    "area ML/2. Its centroid is (L + a)/3 from the first end.",
    "parabola": "A uniform load gives a parabola of height M = wL²/8 and area 2ML/3.",
    "cubic": "A triangular load gives a cubic of area wL³/24, centred 7L/15 from its heavy end.",
}
LOAD_DISTANCES = "A load stands at a distance a from its member's first end, and b from the second."


def static_count(statics: Statics) -> Equation:
    """The degree of static indeterminacy, counted as a textbook counts it."""
    m = len(statics.frame.members)
    r = len(statics.restraints)
    j = len(statics.frame.joints)
    degree = statics.redundancy
    if not statics.turn_row:
        why = "m bars, r reactions, j joints"
        return Equation("D‹s›", "m + r − 2j", f"{m} + {r} − 2 × {j}", value=degree, why=why)
    formula = "3m + r − 3j"
    numbers = f"3 × {m} + {r} − 3 × {j}"
    why = "m members, r reactions, j joints"
    if hinges := 3 * m + r - 3 * j - degree:
        formula += " − c"
        numbers += f" − {hinges}"
        why += ", c for hinges and the pinned ends of bars"
        if len(statics.turn_row) < j:
            why += ", less one at each joint where every end is pinned"
    return Equation("D‹s›", formula, numbers, value=degree, why=why)


def part_load_blocks(write: Writer, sheet: Sheet, result: str) -> list[Block | str]:
    """The integrals for loads on part of a span. `result` is that of one point load."""
    if not (integrals := sheet.all(PATCH_INTEGRAL)):
        return []
    whys = {
        J: "by symmetry" if is_figure(J.expr) else f"with x from {J.name.places[1].joint}"
        for J in integrals
    }
    return [
        f"A point load W, at a from the end in question and b from the other, gives {result}. A "
        "load on part of a span is a row of small ones. So put w dx for W, x for a and L − x for "
        "b, and call the integral of the numerator J.",
        "J is negative for a load that pushes to the left of one walking from the member's first "
        "end."
        if any(J.value < 0 for J in integrals)
        else "",
        *write.equations(integrals, whys, brief=False),
    ]


def _shapes_table(write: Writer, structure: FrameLines) -> Iterator[Block | str]:
    worked = dict.fromkeys(area.name.places[0] for area in structure.sheet.all(FREE_AREA))
    shapes = [
        shape
        for name in list(worked)[:WRITTEN_OUT]
        for shape in free_shapes(structure.members[name])
    ]
    if not shapes:
        return
    kinds = {shape.name for shape in shapes}
    yield " ".join(rule for kind, rule in _SHAPES.items() if kind in kinds)
    rows: list[list[Cell]] = [
        [
            f"{area.name.places[0]}{area.name.places[2]}",
            name,
            write.worked(height) if height else "not needed",
            *map(write.worked, (area, *centroid)),
        ]
        for name, height, area, centroid in shapes
    ]
    heads = ["Span", "Shape", "Height M", "Area A", "x̄ from first end", "x̄ from second"]
    yield write.table(heads, rows)


def free_diagram_blocks(write: Writer, structure: FrameLines) -> Iterator[Block | str]:
    """What Ax̄/L rests on, for the loads that there are."""
    loadings = [member.across for member in structure.members.values()]
    if any(one.points or one.couples for one in loadings):
        yield LOAD_DISTANCES
    if leftward := [one.name for one in structure.members.values() if one.across and one.leftward]:
        yield (
            f"These diagrams are signed for one walking from a member's first end. In "
            f"{listing(leftward)} that is from right to left, so there a downward load gives a "
            "negative height."
        )
    yield from _shapes_table(write, structure)
    if any(one.couples for one in loadings):
        yield (
            "A clockwise couple C gives a hogging triangle of height Ca/L before it, and a sagging "
            "one of height Cb/L after it. Their moments of area, over L, give Ax̄/L = "
            "C(3b² − L²)/6L for the first end, and −C(3a² − L²)/6L for the second."
        )


def _load_notes(structure: FrameLines) -> Iterator[str]:
    """How the loads on sloping members are measured."""
    for n, load in enumerate(structure.frame.loads[:WRITTEN_OUT], 1):
        if not isinstance(load, PointLoad | DistributedLoad) or not load.member:
            continue
        member = structure.members[load.member]
        if member.sloping and load.direction == "normal":
            if member.member.bar:
                yield (
                    f"Load {n} is square to {member.name}, so sin φ of it is horizontal and cos φ "
                    "is vertical."
                )
        elif member.sloping and isinstance(load, DistributedLoad) and load.projected:
            where, share = _PROJECTIONS.get(load.direction, ("square to the load", "a share"))
            yield (
                f"Load {n} is given per unit of length {where}. Each unit of {member.name}'s own "
                f"length takes {share} of that."
            )


def _resolved_loads(write: Writer, sheet: Sheet, along: bool) -> list[Block | str]:
    parts = sheet.all(members.ACROSS, members.ALONG) if along else sheet.all(members.ACROSS)
    if not parts:
        return []
    text = (
        "Resolve each load that is not square to its member into a square part (′), which is "
        "positive to the right of one walking from the first end, and a part along the member"
    )
    text += " (″), which is positive toward the second end." if along else ", which bends nothing."
    return [text, *write.equations(parts)]


def data_step(
    write: Writer, structure: FrameLines, slopes: bool = True, along: bool = True
) -> Step | None:
    """A method may have no use for the members' `slopes`, or for loads' parts `along` them."""
    sheet = structure.sheet
    blocks: list[Block | str] = [*stiffness_products(write), *legend(write, sheet)]
    springs = {one.k: one.k.name.label for one in structure.reactions if isinstance(one.k, Line)}
    blocks += write.equations(springs, springs)
    for reaction in structure.reactions:
        if reaction.way and reaction.component == "R":
            right, up = (write.formula(part) for part in (reaction.way.x, reaction.way.y))
            blocks.append(
                f"{reaction.name.symbol} is square to the surface on which it rolls, so each unit "
                f"of it acts {right} to the right and {up} upward."
            )
    if sloping := [member for member in structure.members.values() if member.sloping]:
        width = 6 if slopes else 4
        columns = (members.RUN, members.RISE, members.SPAN, members.COSINE, members.SINE)
        rows: list[list[Cell]] = [
            [member.name, *(sheet[column(member.name)] for column in columns)] for member in sloping
        ]
        heads = ["Member", "Δx", "Δy", "L", "cos φ", "sin φ"]
        first = [sloping[0].L, *sheet.all(members.COSINE, members.SINE)[: width - 4]]
        blocks += [
            "A sloping member is Δx wide and Δy high"
            + (", and lies at the acute angle φ to the horizontal." if slopes else "."),
            *write.equations(first),
        ]
        if len(sloping) > 1:
            blocks.append(write.table(heads[:width], [row[:width] for row in rows]))
    blocks += _load_notes(structure)
    blocks += _resolved_loads(write, sheet, along)
    if shares := sheet.all(HANDED_ON):
        blocks += [
            "A load on a bar goes to its joints as on a simple span.",
            *write.equations(shares),
        ]
    components = {part: part.name.label for part in sheet.all(COMPONENT)}
    blocks += write.equations(components, components)
    if stretches := sheet.all(members.ELONGATION):
        kinds = {type(load) for load in structure.frame.loads}
        causes = listing(words for kind, words in _STRETCHES.items() if kind in kinds)
        blocks += [
            f"If it were free, a member would lengthen by e₀: {causes}.",
            *write.equations(stretches),
        ]
    if curvatures := sheet.all(members.CURVATURE):
        blocks += [
            "A temperature gradient g gives a free member the sagging curvature κ. To hold it "
            "straight would take a hogging moment EIκ.",
            *write.equations(curvatures),
        ]
    return Step("Geometry and loads", *blocks) if blocks else None
