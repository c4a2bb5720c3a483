"""The working of one member in the element form of stiffness: its k, its T and its f."""

from collections.abc import Iterator, Mapping, Sequence

from asa_core.errors import listing
from asa_core.explain.frames.data import LOAD_DISTANCES
from asa_core.lines.expression import ONE, ZERO, Expr
from asa_core.lines.sheet import Line, lines_in
from asa_core.methods.displacement.element import CLAMPED, TURNED, U1, V1, V2, Element, Freedom
from asa_core.methods.displacement.elements import ElementStiffness
from asa_core.methods.frames.spans import PATCH_INTEGRAL
from asa_core.working.steps import Block, Cell, Matrix, Step, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

_MOST_TABLED = 60
_OTHER_ENTRIES = (
    "The rest follow from these. The matrix is symmetric. Moving both ends alike strains nothing, "
    "so an entry changes sign each time that a u or a v goes to the other joint."
)
_ROTATION_ENTRIES = (
    " A θ may go to the other joint with no change, and the entries with two θs are those of k."
)
_HELD_BY = {
    V1: "moments about end 2",
    V2: "moments about end 1",
    U1: "the ends share a load along it as those of a simple span would",
}
_BAR_PATTERN = Table(
    ["", "u‹i›", "v‹i›", "u‹j›", "v‹j›"],
    [
        ["u‹i›", "c²", "cs", "−c²", "−cs"],
        ["v‹i›", "cs", "s²", "−cs", "−s²"],
        ["u‹j›", "−c²", "−cs", "c²", "cs"],
        ["v‹j›", "−cs", "−s²", "cs", "s²"],
    ],
    "From joint i to joint j, it is EA/L times:",
)


def formulas_among(lines: Sequence[Expr]) -> list[Line]:
    return [one for one in lines if isinstance(one, Line) and one.kind == "formula" and one]


class MemberWorking:
    """Members are `shown` whole, or `tabled`. The `turned` ones are shown, and need a T."""

    def __init__(self, solved: ElementStiffness, write: Writer) -> None:
        self.solved = solved
        self.frame = solved.structure.frame
        self.write = write
        elements = solved.elements
        self.shown = elements[:WRITTEN_OUT]
        self.tabled: list[Element] = []
        if self.frame.is_truss:
            first = next((one for one in elements if one.member.sloping), elements[0])
            self.shown = [one for one in elements if one is first or one.f][:WRITTEN_OUT]
            self.tabled = [one for one in elements[:_MOST_TABLED] if one not in self.shown]
        self.turned = list(filter(self._is_turned, self.shown))

    def steps(self) -> Iterator[Step]:
        yield from map(self._step, self.shown)
        if self.tabled:
            # Notebooks pick a member's step by its name, so the title must hold each of those.
            names = (f"member {one.member.name}" for one in self.tabled)
            yield Step(
                f"Likewise {listing(names, most=WRITTEN_OUT)}",
                "With c = cos γ and s = sin γ, every bar's TᵀkT has this one pattern.",
                _BAR_PATTERN,
                self._bar_table(),
            )

    def _bar_table(self) -> Table:
        rows: list[list[Cell]] = []
        for element in self.tabled:
            member = element.member
            u, v = (Freedom(letter, member.member.start) for letter in "uv")
            entries = (element.in_global.get(place, ZERO) for place in ((u, u), (u, v), (v, v)))
            stiffness = self.write.worked(element.coefficients[0]) if element.kept else None
            rows.append([member.name, stiffness, member.axis.x, member.axis.y, *entries])
        heads = ["Member", "EA/L", "c", "s", "(EA/L)c²", "(EA/L)cs", "(EA/L)s²"]
        common = self.write.stiffness
        return Table(heads, rows, f"The last three are times {common}:" if common else "")

    def matrix(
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
            {
                (i[row], j[column]): v
                for (row, column), v in entries.items()
                if v and row in i and column in j
            },
            [freedom.symbol for freedom in rows],
            [freedom.symbol for freedom in columns],
            {
                (i[row], j[column])
                for row in marked
                for column in marked
                if row in i and column in j
            },
        )

    def joint_freedoms(self, element: Element) -> list[Freedom]:
        reached = {f for one in element.kept for f, share in element.T[one].items() if share}
        every = (Freedom(letter, joint) for joint in element.member.member.ends for letter in "uvθ")
        return [freedom for freedom in every if freedom in reached]

    def _is_turned(self, element: Element) -> bool:
        """Whether its T is more than an identity matrix."""
        shares = (share for one in element.kept for share in element.T[one].values())
        rows = [joint for one in element.kept for joint, share in element.T[one].items() if share]
        in_order = rows == self.joint_freedoms(element)
        return not in_order or any(share and share is not ONE for share in shares)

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
            f"It runs at an angle γ to x, with cos γ = {cos} and sin γ = {sin}. Along it a joint "
            "moves u cos γ + v sin γ"
            + (", and across it v cos γ − u sin γ" if V1 in element.kept else "")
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
        kinds: dict[frozenset[str], Line] = {}
        for line in formulas_among(list(element.in_global.values())):
            if line.name.quantity is TURNED:
                kinds.setdefault(frozenset(one.letter for one in line.name.places[1:]), line)
        first = element is sloping[0]
        return [
            "Multiply TᵀkT out, with cos φ and sin φ for the sizes of cos γ and sin γ:"
            if first
            else "",
            *self.write.equations(kinds.values(), formula=first),
            _OTHER_ENTRIES + (_ROTATION_ENTRIES if any(element.rigid) else "") if first else "",
        ]

    def _step(self, element: Element) -> Step:
        write = self.write
        member = element.member
        joints = self.joint_freedoms(element)
        blocks: list[Block | str] = []
        if element is self.shown[0]:
            blocks.append(
                "In a member's own axes, u runs along it and v to its left, at its ends 1 and 2. "
                + (
                    "θ is clockwise, so the terms that link v with θ have the opposite sign to "
                    "those in books that count it anticlockwise."
                    if any(V1 in one.kept and any(one.rigid) for one in self.solved.elements)
                    else ""
                )
            )
            if not member.EA and any(element.rigid):
                blocks.append("A member with no EA keeps its length, so its k has no rows for u.")
        if element.left_out():
            blocks.append("Neither end can move across it, so its k needs no rows for v.")
        first = element is next(one for one in self.shown if one.kept == element.kept)
        if first and element.kept:
            blocks.append(self._in_symbols(element))
        blocks += write.equations(element.coefficients, formula=first)
        if element in self.turned:
            T = {(one, f): share for one in element.kept for f, share in element.T[one].items()}
            blocks += [
                self.matrix("k", element.k, element.kept),
                "T turns the joints' movements into the member's own. Its entries are the cosines "
                "between the two sets of axes. In the joints' axes the stiffness is TᵀkT."
                if element is self.turned[0]
                else "",
                self._transformation(element),
                self.matrix("T", T, element.kept, joints),
                *self._turning_blocks(element),
                self.matrix("TᵀkT", element.in_global, joints),
            ]
        elif element.kept:
            first_end, second_end = member.member.ends
            blocks += [
                f"Its own axes are the joints'. End 1 is {first_end}, and end 2 is {second_end}."
                if member.axis.x is ONE
                else f"{self._transformation(element)} That only relabels k.",
                self.matrix("k", element.in_global, joints),
            ]
        if element.f:
            sheet = self.solved.sheet
            before = [J for J in sheet.all(PATCH_INTEGRAL) if J.name.places[1] in member.ends]
            before += [M for M in sheet.all(CLAMPED) if M.name.places[1] in member.ends]
            whys = {element.f[one]: why for one, why in _HELD_BY.items() if one in element.f}
            if U1 in element.f and not member.along:
                is_push = element.f[U1].value > 0
                whys[element.f[U1]] = (
                    f"the {'push' if is_push else 'pull'} that holds it to its length"
                )
            blocks += [
                "f holds the end forces that keep it still under its own loads.",
                LOAD_DISTANCES
                if member.across.points or member.across.couples or member.along.points
                else "",
                "J sums the point loads w dx of a load on part of the span, with x from the end "
                "that it names first."
                if any(line.name.quantity is PATCH_INTEGRAL for line in before)
                else "",
                *write.equations([*before, *formulas_among(list(element.f.values()))], whys),
            ]
        return Step(f"Member {member.name}", *blocks or ["Nothing can strain it."])
