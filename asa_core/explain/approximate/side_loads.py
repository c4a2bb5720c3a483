"""The working of the portal and cantilever methods."""

from collections.abc import Iterable, Iterator

from asa_core.drawing.contraflexure import above_cut_panel, contraflexure_panel
from asa_core.drawing.lettering import short
from asa_core.errors import listing
from asa_core.explain.frames.checks import balances, compared
from asa_core.explain.frames.closing import reactions_step
from asa_core.explain.frames.data import static_count
from asa_core.lines.expression import total
from asa_core.lines.names import FORCE, MOMENT, Quantity
from asa_core.lines.sheet import Line
from asa_core.mechanics.linalg import net_of
from asa_core.methods.approximate import side_loads
from asa_core.methods.approximate.side_loads import CantileverMethod, SideLoadMethod
from asa_core.model.frame import End
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

_MOST_COLUMNS_DRAWN = 7
_COLUMN_SENSE = (
    "A column's moment is its shear times the distance to its hinge. Positive shears turn the "
    "column clockwise, so the moments on its ends are anticlockwise."
)
_BEAM_SENSE = (
    "A beam's moment is its shear times half its span, by moments about its hinge. Positive shears "
    "turn the beam anticlockwise, so the moments on its ends are clockwise."
)


class SideLoadWorking:
    assumption: str
    labelled: Quantity
    figure_title: str

    def __init__(self, solved: SideLoadMethod, write: Writer) -> None:
        self.solved = solved
        self.sheet = solved.sheet
        self.write = write

    def storey_blocks(self, n: int, first: bool) -> Iterator[Block | str]:
        """The `first` storey to be worked has the formulas and the reasons."""
        raise NotImplementedError

    def steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield self._assumptions_step()
        numbers = list(reversed(solved.floors))
        for n in numbers[:WRITTEN_OUT]:
            blocks: list[Block | str] = []
            fits = len(solved.floors[n].columns) <= _MOST_COLUMNS_DRAWN
            if fits and n in (*numbers[:3], 1):
                blocks.append(self._free_body(n))
            if self.at_pins(n):
                blocks.append("The cut is at the pins, so a column's lever arm is L, and not L/2.")
            blocks += self.storey_blocks(n, n == numbers[0])
            blocks += self._tension_blocks(n)
            if n == numbers[:WRITTEN_OUT][-1] > 1:
                blocks.append("The lower storeys follow in the same way.")
            yield Step(f"Storey {n}", *blocks)
        solved.complete()
        yield self._moments_step()
        yield reactions_step(self.write, solved, "Each support balances the column above it.")
        yield self._error_step()

    def _tension_blocks(self, n: int) -> Iterator[Block | str]:
        write = self.write
        columns, beams = self.solved.floors[n]
        tensions = self.lines(side_loads.BEAM_FORCE, beams)
        yield "Resolve horizontally at each joint, for the beams' tensions."
        yield from write.equations(tensions)
        left_over = tensions[-1] + self.solved.leftward_at(n, columns[-1])
        forms = (write.formula(left_over), write.numbers(left_over))
        why = f"a check: forces ← on joint {columns[-1].joint}"
        yield write.chain("ΣF", *forms, expr=left_over, why=why)

    def at_pins(self, n: int) -> bool:
        return n == 1 and self.solved.pinned

    def _free_body(self, n: int) -> Sketch:
        solved = self.solved
        tops = solved.floors[n].columns
        joints = solved.problem.joints
        level = joints[tops[0].joint][1] - solved.above_contraflexure(n).value
        shears = self.lines(side_loads.COLUMN_SHEAR, tops)
        tensions = self.lines(side_loads.COLUMN_FORCE, tops)
        forces = {joints[t.joint][0]: (H.value, N.value) for t, H, N in zip(tops, shears, tensions)}
        return Sketch(
            "the free body above this storey's hinges, with the forces that are found below",
            lambda: [above_cut_panel(solved.problem, level, forces)],
        )

    def lines(self, quantity: Quantity, ends: Iterable[End]) -> list[Line]:
        return [self.sheet[quantity(end.member.name)] for end in ends]

    def moments(self, ends: list[End], formula: bool = True) -> list[Block]:
        moments = self.solved.moments
        whys = {
            moments[end]: f"{moments[end.far].name.symbol} is the same"
            if moments[end.far]
            else "with none at the pin"
            for end in ends
        }
        return self.write.equations(whys, whys, formula=formula)

    def _assumptions_step(self) -> Step:
        solved = self.solved
        notes = {line.name.places[0]: short(line.value) for line in self.sheet.all(self.labelled)}
        title = f"{self.figure_title} ({solved.problem.units.force})"
        return Step(
            "Assumptions",
            "This method is approximate. It replaces compatibility with assumptions that make the "
            "frame determinate, so it takes no account of EI.",
            static_count(solved.structure.statics),
            "Every beam and column has a point of contraflexure at its middle"
            + (
                ", except that in a column with a pinned foot it is at the pin."
                if solved.pinned
                else "."
            ),
            "Treat each such point as a hinge, and cut each storey through its columns' hinges. "
            "Storey 1 is the lowest. L is a member's own length, so for a column it is the height.",
            self.assumption,
            f"Work down from the roof. Moments are {self.write.sense} positive, and N is a "
            "tension. A column's shear H is positive when it resists a load to the right, and a "
            "beam's shear S when it lifts the joint at its left end.",
            Sketch(
                "the assumed points of contraflexure",
                lambda: [contraflexure_panel(solved.problem, title, notes)],
            ),
        )

    def _moments_step(self) -> Step:
        write = self.write
        moments = self.solved.moments
        member_ends = self.solved.structure.frame.ends
        rows: list[list[Cell]] = []
        for floor in reversed(self.solved.floors.values()):
            for ends, quantity in zip(floor, (side_loads.COLUMN_SHEAR, side_loads.BEAM_SHEAR)):
                for end, shear in zip(ends, self.lines(quantity, ends)):
                    name = end.member.name
                    rows.append([name, shear, *(moments[one] for one in member_ends[name])])
        heads = [
            "Member",
            write.heading("Shear H or S", FORCE),
            "M at first end",
            "M at second end",
        ]
        caption = f"With moments{write.in_units(MOMENT)}, {write.sense} positive:"
        return Step("Shears and end moments", write.table(heads, rows, caption=caption))

    def _error_step(self) -> Step:
        solved = self.solved
        heads = ("Approximate", "Exact", "Error")
        table, worst = compared(solved.response, solved.exact, heads, solved.anticlockwise)
        names = [top.member.name for top in solved.floors[1].columns]
        pairs = [(solved.response.axial[name], solved.exact.axial[name]) for name in names]
        rows: list[list[Cell]] = [
            [name, rough, true, net_of(rough, -true)] for name, (rough, true) in zip(names, pairs)
        ]
        return Step(
            "Checks, and the error",
            *balances(self.write, solved),
            "The forces balance the loads, but the members do not fit together. Against the "
            f"direct solution, the largest error in an end moment is {worst}."
            if worst
            else "Here the assumptions happen to hold, and the moments are the exact ones.",
            "That solution depends on the members' EI, which are taken as all equal."
            if len({member.EI for member in solved.structure.frame.members.values()}) == 1
            else "That solution depends on the members' EI, which are taken as they were given.",
            "The areas are only ratios, so that solution takes the members as inextensible."
            if solved.areas_are_ratios
            else None,
            table,
            Table(
                ["Column", *table.columns[1:]],
                rows,
                f"Tensions in the lowest columns, in {solved.problem.units.force}:",
            ),
            "The method finds no movements. The deflected shape, and any movement that you ask "
            "for, are the direct solution's.",
        )


class PortalWorking(SideLoadWorking):
    assumption = (
        "Each bay is a portal that takes an equal share of the storey's shear. An inner column "
        "belongs to two of them, so it takes twice the shear of an outer one."
    )
    labelled = side_loads.COLUMN_SHEAR
    figure_title = "Assumed hinges, and column shears"

    def storey_blocks(self, n: int, first: bool) -> Iterator[Block | str]:
        write = self.write
        columns, beams = self.solved.floors[n]
        why = "the storey shear: all the load above the cut, rightward positive"
        yield write.equation(self.sheet[side_loads.STOREY_SHEAR(n)], why)
        shares = " + ".join(["H", *["2H"] * (len(columns) - 2), "H"])
        yield Equation(shares, f"{2 * len(beams)}H", f"Q‹{n}›", why="H is an outer column's shear")
        yield from write.equations(self.lines(side_loads.COLUMN_SHEAR, columns), formula=first)
        yield _COLUMN_SENSE if first else ""
        yield from self.moments(columns, first or self.at_pins(n))
        yield "Each beam balances the joint at its left end, so go from left to right."
        yield from self.moments(beams)
        last = columns[-1].joint
        summed = total(
            self.solved.moments[end] for end in self.solved.structure.frame.ends_at[last]
        )
        why = f"a check, since joint {last} must balance too"
        yield write.chain("ΣM", write.numbers(summed, MOMENT), expr=summed, why=why)
        yield _BEAM_SENSE if first else ""
        yield "The beams' shears S, and then the columns' tensions N by resolving vertically:"
        yield from write.equations(self.lines(side_loads.BEAM_SHEAR, beams), formula=first)
        yield from write.equations(self.lines(side_loads.COLUMN_FORCE, columns))


class CantileverWorking(SideLoadWorking):
    solved: CantileverMethod
    assumption = (
        "The whole frame bends as one upright cantilever. So a column's axial stress is in "
        "proportion to its distance d from the centroid of the columns' areas. Only the ratios "
        "of the areas A matter."
    )
    labelled = side_loads.COLUMN_FORCE
    figure_title = "Assumed hinges, and column tensions"

    def _plan(self, n: int) -> list[tuple[float, float]]:
        """Each column's area and its distance from the centroid."""
        columns = self.solved.floors[n].columns
        offsets = self.lines(side_loads.OFFSET, columns)
        return [(self.solved.areas[top].value, d.value) for top, d in zip(columns, offsets)]

    def _section_blocks(self, n: int) -> Iterator[Block | str]:
        write = self.write
        columns = self.solved.floors[n].columns
        areas = [self.solved.areas[top] for top in columns]
        if ratios := [A for A in areas[1:] if isinstance(A, Line)]:
            yield f"Take the area of column {columns[0].member.name} as 1."
            yield from (write.bare(A, formula=A is ratios[0]) for A in ratios)
        else:
            yield "No EA is given, so take every area as 1."
        places = [self.solved.structure.points[top.joint].x for top in columns]
        centroid = write.equation(self.sheet[side_loads.CENTROID(n)], "the centroid", formula=False)
        yield f"The columns stand at x = {listing(map(write.number, places))}."
        yield centroid.opening_with("⟦ΣAx¦ΣA⟧")
        rows: list[list[Cell]] = [
            [top.member.name, area, write.worked(offset)]
            for top, area, offset in zip(columns, areas, self.lines(side_loads.OFFSET, columns))
        ]
        yield write.table(["Column", "A", "d = x − x̄"], rows)
        yield write.equation(self.sheet[side_loads.SECOND_MOMENT(n)], formula=False)

    def storey_blocks(self, n: int, first: bool) -> Iterator[Block | str]:
        write = self.write
        sheet = self.sheet
        columns, beams = self.solved.floors[n]
        if first or self._plan(n) != self._plan(n + 1):
            yield from self._section_blocks(n)
        else:
            yield "The spacing and the areas' ratios are as above, so d and ΣAd² are the same."
        why = "the overturning moment about the cut, positive for loads to the right above it"
        yield write.equation(sheet[side_loads.OVERTURNING(n)], why, formula=False)
        if first:
            yield Equation("N", "−⟦M‹o› A d¦ΣAd²⟧", why="the columns' tensions balance that moment")
            yield "d is positive to the right, so a load to the right stretches the left columns."
        yield from write.equations(self.lines(side_loads.COLUMN_FORCE, columns), formula=False)
        yield "Resolve vertically at each joint, from left to right, for the beams' shears S."
        yield from write.equations(self.lines(side_loads.BEAM_SHEAR, beams))
        yield _BEAM_SENSE if first else ""
        yield from self.moments(beams, first)
        yield "Each column balances the joint at its top."
        yield from self.moments(columns)
        yield _COLUMN_SENSE if first else ""
        shears = self.lines(side_loads.COLUMN_SHEAR, columns)
        yield from write.equations(shears, formula=first or self.at_pins(n))
        floors = [floor for k, floor in self.solved.floors.items() if k >= n]
        above = write.measure(total(map(self.solved.side_loads, floors)))
        why = f"a check, since the load above is {above}"
        summed = total(shears)
        unit = write.numerals.unit(FORCE)
        yield write.chain("ΣH", write.numbers(summed), expr=summed, unit=unit, why=why)
