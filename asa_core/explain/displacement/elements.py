"""The working of the stiffness method in its element form."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from asa_core.drawing.sketches import coordinates_panel
from asa_core.drawing.symbols import RIGHT, UP
from asa_core.errors import listing
from asa_core.explain.displacement.restrained import translation_blocks
from asa_core.explain.findings import solving
from asa_core.explain.frames.closing import closing_steps
from asa_core.explain.frames.data import data_step
from asa_core.lines.expression import ONE, ZERO, Expr
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.methods.displacement.element import CLAMPED, TURNED, U1, V1, Element, Entries, Freedom
from asa_core.methods.displacement.elements import ASSEMBLED, ElementStiffness
from asa_core.methods.frames.spans import PATCH_INTEGRAL
from asa_core.working.steps import Block, Cell, Equation, Matrix, Sketch, Step, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

_ARROWS = {"u": RIGHT, "v": UP, "θ": None}
_MOST_DRAWN = 40


def _worked(lines: Sequence[Expr]) -> list[Line]:
    return [one for one in lines if isinstance(one, Line) and one.kind == "formula" and one]


class ElementsWorking:
    def __init__(self, solved: ElementStiffness, write: Writer) -> None:
        self.solved = solved
        self.frame = solved.structure.frame
        self.write = write
        used = {row for row, _ in solved.assembled}
        self.rows = [freedom for freedom in solved.rows if freedom in used]
        self.turned = list(filter(self._is_turned, solved.elements[:WRITTEN_OUT]))

    def steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield data_step(self.write, solved.structure)
        yield self._coordinates_step()
        yield from map(self._element_step, solved.elements[:WRITTEN_OUT])
        yield self._assembly_step()
        yield self._solution_step()
        yield self._forces_step()
        yield from closing_steps(self.write, solved)

    def _matrix(
        self,
        name: str,
        entries: Mapping[tuple[Freedom, Freedom], Expr],
        rows: Sequence[Freedom],
        columns: Sequence[Freedom] | None = None,
        marked: Sequence[Freedom] = (),
    ) -> Matrix:
        columns = columns or rows
        i = {freedom: n for n, freedom in enumerate(rows)}
        j = {freedom: n for n, freedom in enumerate(columns)}
        return self.write.matrix(
            name,
            {(i[row], j[column]): v for (row, column), v in entries.items() if row in i and v},
            [freedom.symbol for freedom in rows],
            [freedom.symbol for freedom in columns],
            {(i[row], j[column]) for row in marked for column in marked},
        )

    def _joint_freedoms(self, element: Element) -> list[Freedom]:
        reached = {f for one in element.kept for f, share in element.T[one].items() if share}
        every = (Freedom(letter, joint) for joint in element.member.member.ends for letter in "uvθ")
        return [freedom for freedom in every if freedom in reached]

    def _is_turned(self, element: Element) -> bool:
        """Whether its own axes differ from the joints'."""
        shares = (share for one in element.kept for share in element.T[one].values())
        letters = [freedom.letter for freedom in self._joint_freedoms(element)]
        if letters != [one.letter for one in element.kept] or element.member.sloping:
            return True
        return any(share and share is not ONE for share in shares)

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
        return Step(
            "Coordinates",
            text,
            Equation(
                "D‹k›",
                " − ".join(map(str, [len(solved.rows), held, *filter(None, [tied])])),
                value=len(solved.free),
                why="the joints' movements, less those that the supports hold"
                + (", less one for each length that is kept and ties two of them" if tied else ""),
            ),
            sketch if 0 < len(arrows) <= _MOST_DRAWN else None,
            *(block for one in shown for block in translation_blocks(self.write, one)),
            self.write.table(heads[:width], [row[:width] for row in rows]) if rows else None,
        )

    def _in_symbols(self, element: Element) -> Table:
        """k, with the formula of each coefficient in its place."""

        def formula(entry: Expr) -> str:
            line = next(lines_in(entry), None)
            return self.write.formula(line.expr if entry is line else -line.expr) if line else "0"

        kept = element.kept
        rows = [[i.symbol, *(formula(element.k.get((i, j), ZERO)) for j in kept)] for i in kept]
        return Table(["", *(one.symbol for one in kept)], rows, "The entries of its k are:")

    def _transformation(self, element: Element) -> str:
        """What T says, for the first end."""
        parts = []
        for own in (U1, V1):
            shares = ((share, f" {joint.symbol}") for joint, share in element.T[own].items())
            text = self.write.numerals.terms((self.write.numerals.of(s), f) for s, f in shares)
            parts += [f"{own.symbol} = {text}"] if own in element.kept else []
        cos, sin = map(self.write.number, (element.member.axis.x, element.member.axis.y))
        return (
            f"It runs at an angle α to x, with cos α = {cos} and sin α = {sin}. Along it a joint "
            "moves u cos α + v sin α, and across it v cos α − u sin α"
            + (f". So {listing(parts)}, and likewise at end 2." if parts else ".")
        )

    def _turning_blocks(self, element: Element) -> list[Block | str]:
        """How the entries of TᵀkT arise. The first member that slopes has its formulas too."""
        sloping = [one for one in self.turned if one.member.sloping]
        if element not in sloping:
            square = next(one for one in self.turned if one not in sloping)
            text = (
                "Here T holds only 1 and −1. So TᵀkT is k relabelled, with a change of sign in "
                "each row and in each column that has a −1."
            )
            return [text] if element is square else []
        sizes: dict[str, Line] = {}
        for line in _worked(list(element.in_global.values())):
            if line.name.quantity is TURNED:
                sizes.setdefault(self.write.number(line).removeprefix("−"), line)
        first = element is sloping[0]
        return [
            "Multiply TᵀkT out, with cos φ and sin φ for the sizes of cos α and sin α. Apart from "
            "their signs, its entries repeat those of k and these:"
            if first
            else "",
            *self.write.equations(sizes.values(), formula=first),
        ]

    def _element_step(self, element: Element) -> Step:
        write = self.write
        member = element.member
        joints = self._joint_freedoms(element)
        blocks: list[Block | str] = []
        if element is self.solved.elements[0]:
            blocks.append(
                "In a member's own axes, u runs along it and v to its left, at its ends 1 and 2. "
                + (
                    "θ is clockwise, so the terms that link v with θ have the opposite sign to "
                    "those in books that count it anticlockwise."
                    if self.frame.rigid_joints
                    else ""
                )
            )
        if any(element.rigid) and V1 not in element.kept:
            blocks.append("Neither end can move across it, so its k needs no rows for v.")
        first = element is next(one for one in self.solved.elements if one.kept == element.kept)
        if first and element.kept:
            blocks.append(self._in_symbols(element))
        blocks += write.equations(element.coefficients, formula=first)
        if element in self.turned:
            T = {(one, f): share for one in element.kept for f, share in element.T[one].items()}
            blocks += [
                self._matrix("k", element.k, element.kept),
                "T turns the joints' movements into the member's own. Its entries are the cosines "
                "between the two sets of axes. In the joints' axes the stiffness is TᵀkT."
                if element is self.turned[0]
                else "",
                self._transformation(element),
                self._matrix("T", T, element.kept, joints),
                *self._turning_blocks(element),
                self._matrix("TᵀkT", element.in_global, joints),
            ]
        elif element.kept:
            blocks.append(self._matrix("k", element.in_global, joints))
        if element.f:
            sheet = self.solved.sheet
            before = [J for J in sheet.all(PATCH_INTEGRAL) if J.name.places[1] in member.ends]
            before += [M for M in sheet.all(CLAMPED) if M.name.places[1] in member.ends]
            blocks += [
                "f holds the end forces that keep it still under its own loads.",
                "J sums the point loads w dx of a load on part of the span."
                if any(line.name.quantity is PATCH_INTEGRAL for line in before)
                else "",
                *write.equations([*before, *_worked(list(element.f.values()))]),
            ]
        return Step(f"Member {member.name}", *blocks or ["Nothing can strain it."])

    def _assembly_step(self) -> Step:
        solved = self.solved
        text = "Add each member's matrix into the rows and columns of its joints"
        text += ", and each spring's stiffness on the diagonal." if solved.springs else "."
        if len(solved.elements) > WRITTEN_OUT:
            text = f"The other members follow in the same way. {text}"
        sums = dict.fromkeys(
            entry
            for (row, column), entry in solved.assembled.items()
            if solved.movers[row] and solved.movers[column] and isinstance(entry, Line)
            if entry.name.quantity is ASSEMBLED and not is_figure(entry.expr)
        )
        if sums:
            text += " In the rows and columns that can move, these entries are sums:"
        return Step(
            "Assembly",
            text,
            *self.write.equations(list(sums)[: 2 * WRITTEN_OUT], formula=False),
            self._matrix("K", solved.assembled, self.rows) if self.rows else None,
            *self._load_blocks() if solved.loads else (),
        )

    def _load_blocks(self) -> Iterator[Block | str]:
        yield "The load P for each movement is that on the joint, less the members' f."
        for element in self.turned:
            if forces := element.held_at_joints():
                rows: list[list[Cell]] = [
                    [f.symbol, forces[f]] for f in self.solved.rows if f in forces
                ]
                caption = f"For {element.member.name}, Tᵀ first turns f into the joints' axes:"
                yield self.write.table(["For", "Tᵀf"], rows, caption=caption)
        yield from self.write.equations(self.solved.loads.values(), formula=False)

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
            + (", which are TΔ. " if self.turned else ". ")
            + "Its end forces are k times those, plus f.",
            "The rows for θ give its end moments." if self.frame.rigid_joints else "",
            "The row for u‹1› is a push on end 1, so the tension F is that row with its signs "
            "reversed."
            if any(U1 in element.kept for element in solved.elements)
            else "",
            *write.equations(
                m for m in _worked(list(solved.moves.values())) if not is_figure(m.expr)
            ),
        ]
        for element in solved.elements[:WRITTEN_OUT]:
            own = [
                one for one in _worked(solved.worked[element]) if one not in solved.moves.values()
            ]
            moves = (
                f"{freedom.symbol} = {write.measure(move)}"
                for freedom, move in zip(element.kept, solved.worked[element])
            )
            turned = [one for one in own if one in solved.worked[element][: len(element.kept)]]
            if summed := [one for one in turned if not is_figure(one.expr)]:
                blocks += [f"For {element.member.name}:", *write.equations(summed, formula=False)]
            blocks.append(f"{element.member.name} has {listing(moves)}." if element.kept else "")
            blocks += write.equations([one for one in own if one not in turned], formula=False)
        if len(solved.elements) > WRITTEN_OUT:
            blocks.append("The other members follow in the same way.")
        return Step("Member forces", *blocks)

    def stills(self) -> list[Callable[[], Step]]:
        """The assembly, one member at a time, with the cells that receive it marked."""
        elements = [element for element in self.solved.elements if element.kept]

        def still(count: int) -> Step:
            last = elements[count - 1]
            joints = self._joint_freedoms(last)
            so_far: Entries = {}
            for element in elements[:count]:
                for place, entry in element.in_global.items():
                    so_far[place] = so_far.get(place, ZERO) + entry
            return Step(
                f"Add member {last.member.name} ({count} of {len(elements)})",
                self._matrix("TᵀkT", last.in_global, joints),
                self._matrix("K so far", so_far, self.rows, marked=joints),
            )

        return [partial(still, count) for count in range(1, len(elements) + 1)]
