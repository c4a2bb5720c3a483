"""The working that the displacement methods have in common."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from asa_core.drawing.halves import half_frame
from asa_core.drawing.sketches import displaced_panel, triangle_panels
from asa_core.errors import MethodError, listing
from asa_core.explain.displacement.translations import translation_blocks
from asa_core.explain.findings import as_formulas
from asa_core.explain.frames.closing import inextensible_steps
from asa_core.explain.frames.data import LOAD_DISTANCES, part_load_blocks
from asa_core.explain.words import imposed_causes, moves_joints, plural, runs_rightward
from asa_core.lines.expression import Expr
from asa_core.lines.names import MOMENT
from asa_core.lines.sheet import Line, is_figure, lines_in
from asa_core.mechanics.direct import respond
from asa_core.mechanics.mirror import Mirror
from asa_core.methods.displacement.halves import SWAY_LOAD, Half
from asa_core.methods.displacement.restrained import PINNED, Restrained
from asa_core.methods.displacement.sways import LOAD_MOVE, STILL_SHEAR, WORK, Sway, upward_letter
from asa_core.methods.frames.translations import CHORD
from asa_core.model.frame import End
from asa_core.notation import num
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

SWAYS_WRITTEN_OUT = 3
PROGRESS = "the moments so far, and their error"
"""The caption of a still's picture of an iteration."""


class RestrainedWorking:
    """Writes steps for one frame. A beam has no sway: a joint that can translate deflects."""

    def __init__(self, solved: Restrained, write: Writer) -> None:
        self.solved = solved
        self.sheet = solved.sheet
        self.kinematics = solved.kinematics
        self.frame = solved.structure.frame
        if isinstance(solved, Half):
            self.frame = half_frame(solved.mirror, solved.kinematics, solved.part.sign)
        self.write = write
        self.sway = "deflection" if self.frame.is_beam else "sway"
        self.ends = [end for ends in self.kinematics.ends_at.values() for end in ends]

    def steps(self) -> Iterator[Step | None]:
        for step in inextensible_steps(self.write, self.solved, self.own_steps()):
            if step and self.frame.is_beam:
                step.known_as = step.title.lower().replace(self.sway, "sway")
            yield step

    def own_steps(self) -> Iterator[Step | None]:
        step = self.fixed_end_step()
        yield step.holding(*step.blocks, self.shortcut())
        yield from self.method_steps()

    def method_steps(self) -> Iterator[Step | None]:
        """From the fixed-end moments to the final ones."""
        raise NotImplementedError

    def shortcut(self) -> str:
        if self.solved.unknowns < 2:
            return ""
        try:
            Mirror(self.kinematics)
        except MethodError:
            return ""
        return (
            "The structure is symmetric, so there is a shortcut: solve only half of it, after "
            "splitting any unsymmetric load in two. Ask for that with symmetry=True, or with "
            "--symmetry on the command line."
        )

    def fixed_end_step(self) -> Step:
        solved = self.solved
        write = self.write
        held = [fem for end, fem in solved.fem.items() if fem and end not in solved.hanging]
        overhangs = as_formulas(write, solved.overhangs.findings)
        if not held and not overhangs:
            text = "No member carries a load between its ends, so every fixed-end moment is zero."
            return Step("Fixed-end moments", text)
        text = f"Hold every joint still. Moments on the member ends are {write.sense} positive."
        members = solved.structure.members.values()
        if any(member.across.points or member.across.couples for member in members):
            text += f" {LOAD_DISTANCES}"
        if any(load.size.value < 0 for member in members for load in member.across.resultants()):
            text += (
                " A load is positive downward."
                if runs_rightward(self.frame)
                else " Each formula's sign comes from the way that its load pushes. A downward "
                "load needs an anticlockwise moment at the left end, and a clockwise one at the "
                "right."
            )
        blocks: list[Block | str] = [text]
        if any(map(solved.imposed.drift, members)):
            causes = listing(imposed_causes(filter(moves_joints, self.frame.loads)), "or")
            opening = f"With the {self.sway} held, the" if self.kinematics.sways else "The"
            moves = "by u to the right and v upward"
            if not any(move.value for (_, axis), move in solved.imposed.moves.items() if not axis):
                moves = "by v, upward positive"
            blocks += [
                f"{opening} {causes} moves some joints, {moves}. That moves one end of a member "
                f"past the other by d, {write.sense} positive, and so turns its chord through "
                "d/L. Any movement that is not given is zero.",
                "Resolve them along a sloping member for its lengthening, and square to it for d."
                if any(member.sloping and member.elongation for member in members)
                else "",
                *translation_blocks(write, solved.imposed),
            ]
        if any(map(solved.support_turn, self.kinematics.clamped)):
            blocks.append(
                "A built-in end that is turned through θ takes a further 4EIθ/L, and its member's "
                "far end takes 2EIθ/L."
            )
        blocks += part_load_blocks(write, self.sheet, "the moment ⟦Wab²¦L²⟧")
        blocks += write.equations(fem for fem in held if isinstance(fem, Line))
        if overhangs:
            blocks += [
                "An overhang's moment comes from statics, working in from its tip.",
                *overhangs,
            ]
        return Step("Fixed-end moments", *blocks)

    def overhang_note(self) -> str:
        roots = {root.joint for root in self.kinematics.overhangs}
        if joints := [end.joint for end in self.kinematics.pinned if end.joint in roots]:
            return (
                f"Only an overhang lies beyond {listing(joints)}, so statics gives the moment "
                "there, and it counts as a pinned end."
            )
        return ""

    def release_step(self) -> Step | None:
        solved = self.solved
        if not solved.releases:
            return None
        changed = (solved.start[end] for end in solved.carried)
        return Step(
            "Pinned ends",
            "The moment at a pin or hinge is known. Let that end turn until its moment has changed "
            "by r to that value, which changes the far end's by half of r. From here on the member "
            "is three quarters as stiff as it was with both ends held.",
            self.overhang_note(),
            *self.write.equations(self.sheet.all(PINNED)),
            *self.write.equations([*solved.releases.values(), *solved.carried.values()]),
            *self.write.equations(line for line in changed if isinstance(line, Line)),
        )

    def sway_symbol(self, sway: Sway) -> str:
        return f"Δ{self.solved.subscript(sway.number)}"

    def sway_step(self, titles: Sequence[str] | None = None) -> Step:
        solved = self.solved
        write = self.write
        count = len(solved.sways)
        titles = titles or [
            f"{self.sway_symbol(sway)}: {moved.joint} moves 1 {moved.way}"
            for sway, moved in zip(solved.sways, self.kinematics.sways)
        ]
        ways = (
            "one way." if count == 1 else f"{count} independent ways. In each, the others are held."
        )
        shown = list(zip(solved.sways, titles))[:WRITTEN_OUT]
        blocks: list[Block | str] = [
            f"With no member stretching, the joints can still translate in {ways}",
            Sketch(
                listing(titles),
                lambda: [
                    displaced_panel(self.kinematics, t, s.translation.array()) for s, t in shown
                ],
            ),
        ]
        if isinstance(solved, Half):
            blocks.append(
                f"The right half follows the left, so that the shape is {solved.part.name}."
            )
        blocks += [self._chords_text(sway) for sway, _ in shown[:SWAYS_WRITTEN_OUT] if sway.way]
        slanted = [(sway, title) for sway, title in shown if not sway.way]
        for sway, title in slanted[:SWAYS_WRITTEN_OUT]:
            blocks += self._triangles(sway, title)
        members = dict.fromkeys(member for sway, _ in slanted for member in sway.members)
        rows: list[list[Cell]] = [
            [member.name, *(self._chord_cell(sway, member.name) for sway, _ in slanted)]
            for member in members
        ]
        if rows:
            blocks += [
                "Each member's chord turns through ψ = d/L.",
                write.table(
                    ["Member", *(f"ψ{solved.subscript(s.number)}" for s, _ in slanted)], rows
                ),
            ]
        return Step(plural(f"{self.sway.capitalize()} mode", count), *blocks)

    def _chords_text(self, sway: Sway) -> str:
        """Which way each member turns, where all that moves goes one way."""
        if any(isinstance(sway.translation.drift(member), Line) for member in sway.members):
            return ""
        size = f"{self.sway_symbol(sway)}/L"
        members: dict[str, list[str]] = {}
        for member, chord in sway.chords.items():
            turn = size if self.write.value(chord) > 0 else f"−{size}"
            members.setdefault(turn, []).append(member.name)
        turns = ", and ".join(f"{turn} in {listing(names)}" for turn, names in members.items())
        return f"The chord's {self.write.sense} rotation is {turns}." if turns else ""

    def _chord_cell(self, sway: Sway, name: str) -> Cell:
        line = self.sheet.get(CHORD(sway.translation.cause, name))
        return self.write.worked(line) if line else None

    def _triangles(self, sway: Sway, title: str) -> list[Block | str]:
        panels = triangle_panels(self.kinematics, sway.translation.array())
        drifts = {member.name: sway.translation.drift(member) for member in sway.members}
        turned = self.write.sign(MOMENT)
        whole = [
            f"{num(turned * drift.value)} for {name}"
            for name, drift in drifts.items()
            if not isinstance(drift, Line)
        ]
        return [
            "A member that keeps its length lets one end move only square to it, "
            f"relative to the other. Call that movement d, {self.write.sense} positive. It is the "
            "hypotenuse of a triangle whose sides are u, to the right, and v, upward. So for a "
            "member at φ to the horizontal, v = u/tan φ and d = u/sin φ = v/cos φ in size. For "
            "a sway Δ, every movement is Δ times as large.",
            f"{title}." if len(self.solved.sways) > 1 else "",
            Sketch("the displacement triangle at each knee", lambda: panels) if panels else "",
            *translation_blocks(self.write, sway.translation),
            f"By inspection, d is {listing(whole)}." if whole else "",
        ]

    def sway_force_text(self, held: bool = True) -> str:
        """How the force along a sway is found or, if nothing `held` it, why there is none."""
        sways = self.solved.sways
        text = ""
        if any(sway.way and sway.way.x for sway in sways):
            text += (
                "Take each column as a free body. Moments about its moving end give H, the "
                "rightward force on its other end. Then resolve horizontally for all that moves, "
                "where "
            )
            text += (
                "the force along the sway balances each H and the loads. "
                if held
                else "the loads balance the H. "
            )
        if any(sway.way and sway.way.y for sway in sways):
            text += (
                "Take each span beside the moving joint as a free body. Moments about that joint "
                f"give {upward_letter(self.solved.structure)}, the upward force on its other end. "
                "Then resolve vertically for the spans. "
            )
        if not all(sway.way for sway in sways):
            text += (
                "Where joints move in different directions, use virtual work: give the frame the "
                "unit sway, with every member kept straight. Each member's end moments then work "
                "through its ψ, and each load W through its own movement δ. "
            )
            text += "With the force along the sway, these" if held else "These"
            force = "force × 1 + " if held else ""
            text += f" add up to nothing: {force}Σ(M‹near› + M‹far›)ψ + ΣWδ = 0. "
            if any(self.solved.structure.couples.values()):
                text += "The joints do not turn in it, so a couple on one does no work. "
        if any(any(sway.springs.values()) for sway in sways):
            text += "Each spring resists with its stiffness k‹s› times its stretch."
        if isinstance(self.solved, Half):
            text += f" P is the load along the {self.sway} on the whole frame. Each half takes P/2."
        return text.strip().replace("  ", " ")

    def work_blocks(self, sway: Sway, on: Sequence[str] = ("joint", "member")) -> list[Block | str]:
        """The loads' part in a sway's force, where that is worked out beforehand."""
        loads = [P for P in self.sheet.all(SWAY_LOAD) if P and P.name.places[0] == sway.number]
        return [*self._virtual_work(sway, on), *self.force_blocks(loads)]

    def _virtual_work(self, sway: Sway, kinds: Sequence[str]) -> list[Block | str]:
        works = list(filter(None, (self.sheet.get(WORK(on, sway.number)) for on in kinds)))
        if not works:
            return []
        moves = [m for m in self.sheet.all(LOAD_MOVE) if m.name.places[0] == sway.number]
        used = {line for work in works for line in lines_in(work.expr)}
        moves = [move for move in moves if move in used]
        whys = {}
        for move in (move for move in moves if move in sway.end_moves):
            first, second = map(self.write.number, sway.end_moves[move])
            whys[move] = f"its member's ends move {first} and {second} in the load's direction"
        rows: list[list[Cell]] = [
            [f"on {on} {place}", None if is_figure(size) else self.write.numbers(size), size, move]
            for on in kinds
            for place, size, move in sway.loads[on]
        ]
        structure = self.solved.structure
        count = sum(map(len, [*structure.forces.values(), *structure.carried.values()]))
        idle = sum(map(len, sway.loads.values())) < count
        return [
            f"In {self.sway} {sway.number}:" if len(self.solved.sways) > 1 else "",
            "A member stays straight, so its load moves in proportion between its two ends. δ is "
            "measured along the load, so for a downward load it is −v."
            if moves
            else "",
            *self.write.equations(moves, whys),
            self.write.table(["Load", "", "Size", "Movement δ along it"], rows),
            "Any other load does not move along its own line, and so does no work."
            if idle and len(kinds) > 1 and not isinstance(self.solved, Half)
            else "",
            *self.write.equations(works, formula=False),
        ]

    def force_blocks(self, forces: Iterable[Line]) -> list[Block]:
        """Forces along sways, each after the end shears that it takes."""
        lines = []
        whys = {}
        for force in forces:
            for shear in (one for one in lines_in(force.expr) if one.name.quantity is STILL_SHEAR):
                end = shear.name.places[2]
                whys[shear] = f"moments about {end.far.joint} for {end.member.name}"
                lines.append(shear)
            lines.append(force)
        return self.write.equations(lines, whys)

    def row(self, label: str, cells: Mapping[End, Expr]) -> list[Cell]:
        """One row of a table by member ends. An end that gets nothing is left blank."""
        return [
            label,
            *(cells[end] if end in cells and cells[end].value else None for end in self.ends),
        ]

    def end_table(
        self,
        rows: Sequence[list[Cell]],
        totals: Mapping[End, Expr] | None,
        *,
        head: Sequence[list[Cell]] = (),
        label: str = "Total",
        marked: Sequence[tuple[int, int]] = (),
    ) -> Table:
        """Rows of moments with the member ends grouped by joint, and their totals."""
        write = self.write
        decimals = write.decimals(cell for row in rows[:4] for cell in row)
        foot: list[list[Cell]] = []
        if totals is not None:
            foot = [*write.rounding(rows, decimals), [label, *(totals[end] for end in self.ends)]]
        joints = [(joint, len(ends)) for joint, ends in self.kinematics.ends_at.items() if ends]
        return write.table(
            ["End", *(end.name for end in self.ends)],
            [*head, *rows, *foot],
            caption=f"Moments{write.in_units(MOMENT)}, {write.sense} positive:",
            groups=[("Joint", 1), *joints],
            decimals=decimals,
            has_total=bool(foot),
            marked=marked,
        )

    def moments_step(self, text: str, general: Equation | None = None) -> Step:
        worked = [M for M in self.solved.moments.values() if not is_figure(M.expr)]
        known = [M for M in self.solved.moments.values() if is_figure(M.expr)]
        return Step(
            "End moments",
            f"{text} Moments are {self.write.sense} positive.",
            general,
            *self.write.equations(worked, formula=False),
            *self.write.equations(known, formula=False),
        )

    def errors_of(self, states: Iterable[Mapping[End, float]]) -> list[float]:
        """How far each set of end moments is from the direct solution."""
        exact = respond(self.kinematics.statics).end_moments
        ends = [end for end in self.ends if end not in self.kinematics.springs]
        return [
            max(abs(moments[end] - exact[end.member.name][end.joint]) for end in ends)
            for moments in states
        ]
