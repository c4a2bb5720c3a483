"""The working of the stiffness method in its element form."""

from collections.abc import Callable, Iterator
from functools import partial

from asa_core.drawing.sketches import coordinates_panel
from asa_core.drawing.symbols import RIGHT, UP
from asa_core.errors import listing
from asa_core.explain.displacement.element import MemberWorking, formulas_among
from asa_core.explain.displacement.translations import translation_blocks
from asa_core.explain.findings import solving
from asa_core.explain.frames.closing import closing_steps
from asa_core.explain.frames.data import data_step
from asa_core.lines.expression import ZERO
from asa_core.lines.sheet import Line, is_figure
from asa_core.methods.displacement.element import U1, Entries, Freedom
from asa_core.methods.displacement.elements import ASSEMBLED, ElementStiffness
from asa_core.methods.frames.translations import Translation
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step
from asa_core.working.writer import WRITTEN_OUT, Writer

_ARROWS = {"u": RIGHT, "v": UP, "θ": None}
_MOST_DRAWN = 40


class ElementsWorking:
    def __init__(self, solved: ElementStiffness, write: Writer) -> None:
        self.solved = solved
        self.frame = solved.structure.frame
        self.write = write
        used = {row for row, _ in solved.assembled}
        partial_rows = used & {one for element in solved.elements for one in element.left_out()}
        whole_rows = used - partial_rows
        self.rows = [freedom for freedom in solved.rows if freedom in whole_rows]
        self.left_out = [freedom for freedom in solved.rows if freedom in partial_rows]
        self.unreached = [freedom for freedom in solved.rows if freedom not in used]
        self.members = MemberWorking(solved, write)

    def steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield data_step(self.write, solved.structure)
        yield self._coordinates_step()
        yield from self.members.steps()
        yield self._assembly_step()
        yield self._solution_step()
        yield self._forces_step()
        yield from closing_steps(self.write, solved)

    def _coordinates_step(self) -> Step:
        solved = self.solved
        arrows = [(freedom.place, _ARROWS[freedom.letter]) for freedom in solved.free]
        text = "Each joint moves u to the right and v upward"
        text += ", and turns θ clockwise." if self.frame.rigid_joints else "."
        text += (
            " The degree of kinematic indeterminacy counts those that the supports and any "
            "inextensible members leave free."
        )
        sketch = Sketch("the free coordinates", lambda: [coordinates_panel(self.frame, arrows)])
        rows: list[list[Cell]] = []
        for line, freedom, pattern in zip(solved.solved.unknowns, solved.free, solved.patterns):
            linked = (
                f"{f.symbol} = {self.write.number(v)}" for f, v in pattern.items() if f != freedom
            )
            rows.append([line.name.symbol, freedom.symbol, ", ".join(list(linked)[:WRITTEN_OUT])])
        width = 3 if any(row[2] for row in rows) else 2
        heads = ["Coordinate", "Movement", "A unit of it also gives"]
        shown = solved.translations[: 1 + WRITTEN_OUT]
        held = sum(not reaction.k for reaction in solved.structure.reactions)
        tied = len(solved.rows) - len(solved.free) - held
        count = f"{len(solved.rows)} movements of {len(self.frame.joints)} joints"
        return Step(
            "Coordinates",
            text,
            Equation(
                "D‹k›",
                " − ".join(map(str, [len(solved.rows), held, *filter(None, [tied])])),
                value=len(solved.free),
                why=f"{count}, less {held} held by supports"
                + (f", less {tied} that inextensible members fix or tie to others" if tied else ""),
            ),
            sketch if 0 < len(arrows) <= _MOST_DRAWN else None,
            *(block for one in shown for block in self._translation_blocks(one)),
            self.write.table(heads[:width], [row[:width] for row in rows]) if rows else None,
        )

    def _translation_blocks(self, translation: Translation) -> list[Block | str]:
        if not (blocks := translation_blocks(self.write, translation)):
            return []
        heading = "With every coordinate held, the imposed movements are these:"
        if number := translation.cause.mark.lstrip(","):
            heading = f"For Δ‹{number}› = 1 alone, which the second subscript marks:"
        return [heading, *blocks]

    def _assembly_step(self) -> Step:
        solved = self.solved
        text = "Add each member's matrix into the rows and columns of its joints"
        text += ", and each spring's stiffness on the diagonal." if solved.springs else "."
        if len(solved.elements) > len(self.members.shown) + len(self.members.tabled):
            text = f"The other members follow in the same way. {text}"
        if idle := [freedom.symbol for freedom in self.unreached]:
            text += f" No member's matrix reaches {listing(idle)}, so K has no such rows."
        if held := [freedom.symbol for freedom in self.left_out]:
            text += (
                f" K leaves out {listing(held)}, where nothing moves, since some of the members "
                "there have no rows for v."
            )
        sums = dict.fromkeys(
            entry
            for (row, column), entry in solved.assembled.items()
            if solved.movers[row] and (solved.movers[column] or column in solved.known)
            if isinstance(entry, Line)
            if entry.name.quantity is ASSEMBLED and not is_figure(entry.expr)
        )
        if sums:
            text += " In the rows and columns that can move, these entries are sums:"
        return Step(
            "Assembly",
            text,
            *self.write.equations(list(sums)[: 2 * WRITTEN_OUT], formula=False),
            self.members.matrix("K", solved.assembled, self.rows) if self.rows else None,
            *self._load_blocks() if solved.loads else (),
        )

    def _load_blocks(self) -> Iterator[Block | str]:
        yield "The load P for each movement is that on the joint, less the members' f."
        for element in self.members.turned:
            if forces := element.held_at_joints:
                rows: list[list[Cell]] = [
                    [f.symbol, forces[f]] for f in self.solved.rows if f in forces
                ]
                summed = formulas_among(
                    [one for one in forces.values() if one not in element.f.values()]
                )
                yield f"For {element.member.name}, Tᵀ first turns f into the joints' axes."
                yield from self.write.equations(summed)
                yield self.write.table(["For", "Tᵀf"], rows)
        whys = {line: self._load_parts(freedom) for freedom, line in self.solved.loads.items()}
        yield from self.write.equations(whys, whys, formula=False)

    def _load_parts(self, freedom: Freedom) -> str:
        names = [one.member.name for one in self.solved.elements if one.held_at_joints.get(freedom)]
        if not names:
            return "on the joint"
        first = "the joint's load" if freedom in self.solved.applied else "nothing on the joint"
        return f"{first}, less f from {listing(names)}"

    def _solution_step(self) -> Step:
        solved = self.solved
        write = self.write
        if not solved.free:
            text = (
                "Nothing is free to move, so each member's ends stay where the supports put them."
            )
            return Step("Supports and solution", text)
        text = "Strike out the rows and columns that the supports hold."
        numerals = write.numerals
        links = [
            f"{other.symbol} = {numerals.terms([(numerals.of(share), ' ' + one.symbol)])}"
            for one, pattern in zip(solved.free, solved.patterns)
            for other, share in pattern.items()
            if other != one and len(solved.movers[other]) == 1 and other not in solved.known
        ]
        if any(len(pattern) > 1 for pattern in solved.patterns):
            text += (
                " Members that keep their lengths tie some movements to others"
                + (f": {listing(links)}." if links else ".")
                + " Add a tied movement's row and column, times its share, to those of the "
                "coordinate that it follows."
            )
        if solved.known:
            known = (f"{f.symbol} = {write.number(v)}" for f, v in solved.known.items())
            text += f" From each load, take K times the known movements: {listing(known)}."
            text += " K is symmetric, so its subscripts may stand in either order."
        summed = [K for (i, j), K in solved.K.items() if i <= j and not is_figure(K.expr)]
        return Step(
            "Supports and solution",
            text,
            *write.equations(summed),
            write.numbered_matrix("K‹free›", solved.K, len(solved.free)),
            *write.equations(filter(None, solved.net)),
            *solving(write, solved.solved, "K‹free›"),
        )

    def _forces_step(self) -> Step:
        solved = self.solved
        write = self.write
        blocks: list[Block | str] = [
            "Take each member's end movements in its own axes"
            + (", which are TΔ. " if self.members.turned else ". ")
            + "Its end forces are k times those, plus f.",
            "The θ rows give the end moments, and any v rows give the end shears V."
            if self.frame.rigid_joints
            else "",
            "The row for u‹1› is a push on end 1, so the tension F is that row with its signs "
            "reversed."
            if any(U1 in element.kept for element in solved.elements)
            else "",
            *write.equations(
                m for m in formulas_among(list(solved.moves.values())) if not is_figure(m.expr)
            ),
        ]
        for element in solved.elements[:WRITTEN_OUT]:
            own = [
                one
                for one in formulas_among(solved.worked[element])
                if one not in solved.moves.values()
            ]
            moves = (
                f"{freedom.symbol} = {write.measure(move)}"
                for freedom, move in zip(element.kept, solved.worked[element])
            )
            turned = [one for one in own if one in solved.worked[element][: len(element.kept)]]
            if summed := [one for one in turned if not is_figure(one.expr)]:
                blocks += [f"For {element.member.name}:", *write.equations(summed, formula=False)]
            blocks.append(f"{element.member.name} has {listing(moves)}." if element.kept else "")
            first = element is next(one for one in solved.elements if one.kept == element.kept)
            blocks += write.equations([one for one in own if one not in turned], formula=first)
        if len(solved.elements) > WRITTEN_OUT:
            blocks.append("The other members follow in the same way.")
        return Step("Member forces", *blocks)

    def stills(self) -> list[Callable[[], Step]]:
        """The assembly, one member at a time, with the cells that receive it marked."""
        elements = [element for element in self.solved.elements if element.kept]

        def still(count: int) -> Step:
            last = elements[count - 1]
            joints = self.members.joint_freedoms(last)
            so_far: Entries = {}
            for element in elements[:count]:
                for place, entry in element.in_global.items():
                    so_far[place] = so_far.get(place, ZERO) + entry
            return Step(
                f"Add member {last.member.name} ({count} of {len(elements)})",
                self.members.matrix("TᵀkT", last.in_global, joints),
                self.members.matrix("K so far", so_far, self.rows, marked=joints),
            )

        return [partial(still, count) for count in range(1, len(elements) + 1)]
