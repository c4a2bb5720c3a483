"""The working of moment distribution."""

from collections.abc import Callable, Iterator
from functools import partial

from asa_core.drawing.sketches import progress_panels
from asa_core.drawing.view import View, bounds_of
from asa_core.errors import listing
from asa_core.explain.displacement.restrained import PROGRESS, SWAYS_WRITTEN_OUT, RestrainedWorking
from asa_core.explain.words import ROUNDED_FOR_SHOW, plural
from asa_core.lines.expression import ZERO, Expr, total
from asa_core.lines.sheet import Line, Named
from asa_core.methods.displacement.distribution import STIFFNESS, UNBALANCED, Distribution, Row
from asa_core.methods.displacement.iteration import Iteration
from asa_core.methods.displacement.moment_distribution import AssumedSway, MomentDistribution
from asa_core.methods.displacement.restrained import PINNED
from asa_core.model.frame import End
from asa_core.working import simultaneous
from asa_core.working.steps import Block, Cell, Sketch, Step, Table
from asa_core.working.typeset import without_subscripts
from asa_core.working.writer import WRITTEN_OUT, Writer

_LABELS = {"fem": "FEM", "release": "Release", "carry": "Carry over", "later": "Later cycles"}


def slip_notice(write: Writer, solved: Iteration) -> str:
    if not solved.slip:
        return ""
    cycle, joint, amount = solved.slip
    return f"On purpose, the sum at {joint} is wrong by {write.number(amount)} in cycle {cycle}."


class DistributionWorking(RestrainedWorking):
    solved: MomentDistribution

    def method_steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield self._factors_step() if solved.turning else None
        yield self.sway_step() if solved.sways else None
        yield self._held_step()
        yield self._holding_step() if solved.sways else None
        if solved.assumed:
            yield from map(self._assumed_step, solved.assumed[: 2 * SWAYS_WRITTEN_OUT])
            yield self._correction_step()
            yield self._final_step()

    def _factors_step(self) -> Step:
        write = self.write
        kinematics = self.kinematics
        factors = self.solved.factors
        text = (
            "A joint shares its unbalanced moment among its members in proportion to their "
            "stiffness k."
        )
        live = [end for ends in factors.live.values() for end in ends]
        members = [end for end in live if end not in kinematics.springs]
        numbers = {end: self.solved.stiffness_number(end) for end in members}
        if pinned := [end.far.joint for end in members if numbers[end] == 3]:
            joints = listing(dict.fromkeys(pinned))
            text += (
                f" A member whose far end is pinned or hinged (at {joints}) takes the reduced "
                "stiffness, and carries nothing over to that end."
            )
        if kinematics.overhangs:
            text += " An overhang does not resist the turning of its joint, so its k is zero."
        kinds = {numbers[end]: end for end in reversed(members)}
        first = [self.sheet[STIFFNESS(end)] for end in members if end in kinds.values()]
        rows: list[list[Cell]] = []
        for joint, ends in factors.live.items():
            for end in ends:
                opens = end is ends[0]
                k = write.worked(self.sheet[STIFFNESS(end)])
                whole = write.worked(factors.sums[joint]) if opens else None
                rows.append([joint if opens else None, end.name, k, whole, factors.shares[end]])
        return Step(
            "Distribution factors",
            text,
            self.overhang_note(),
            *write.equations([*first, factors.shares[live[0]]]),
            write.table(["Joint", "Member", "k", "Σk", "DF = k/Σk"], rows),
        )

    def _label(self, table: Distribution, row: Row) -> str:
        if row.kind == "balance":
            return f"Balance {row.joints[0] if len(table.factors.groups) > 1 else row.cycle}"
        return "Assumed FEM" if row.kind == "fem" and not table.loaded else _LABELS[row.kind]

    def _shown(self, table: Distribution) -> list[Row]:
        """The rows that hold anything. Those too small to be seen are gathered into the last."""
        rows = [row for row in table.rows if any(cell.value for cell in row.cells.values())]
        decimals = self.write.decimals(cell for row in rows[:4] for cell in row.cells.values())
        seen = [
            i
            for i, row in enumerate(rows, 1)
            if any(abs(cell.value) >= 0.5 * 10.0**-decimals for cell in row.cells.values())
        ]
        count = max(seen, default=1)
        if len(rows) <= count + 1:
            return rows
        rest = {end: total(row.cells.get(end, ZERO) for row in rows[count:]) for end in self.ends}
        return [*rows[:count], Row("later", rest)]

    def _table(self, table: Distribution, upto: int | None = None) -> Table:
        shown = self._shown(table)[:upto]
        rows = [self.row(self._label(table, row), row.cells) for row in shown]
        head: list[Cell] = ["DF", *(table.factors.shares[end] for end in self.ends)]
        if upto is None:
            return self.end_table(rows, table.totals, head=[head])
        so_far = {end: total(row.cells.get(end, ZERO) for row in shown) for end in self.ends}
        marked = [(len(rows), j) for j, cell in enumerate(rows[-1]) if isinstance(cell, Expr)]
        return self.end_table(rows, so_far, head=[head], marked=marked)

    def _first_balance(self, table: Distribution) -> list[Block | str]:
        """One joint's balance and carry-over, in full."""
        sums = [
            u for u in self.sheet.all(UNBALANCED) if u.name.places[0] is table.state and u.value
        ]
        if not sums:
            return []
        _, cycle, joint = sums[0].name.places
        rows = [row for row in table.rows if row.cycle == cycle]
        ends = table.factors.live[joint]
        shares = [
            row.cells[e] for row in rows if row.kind == "balance" for e in ends if e in row.cells
        ]
        carried = [
            row.cells[e.far]
            for row in rows
            if row.kind == "carry"
            for e in ends
            if e.far in row.cells
        ]
        return [
            "To balance a joint, add its new moments to get U, change the sign and share by DF. "
            f"Then carry half of each share to the member's far end. At {joint}:",
            *self.write.equations(
                c for c in (sums[0], *shares, *carried[:1]) if isinstance(c, Line)
            ),
        ]

    def _held_step(self) -> Step:
        solved = self.solved
        title = f"Distribution with the {self.sway} held" if solved.sways else "Distribution"
        if not self._shown(solved.held):
            text = "With every joint held, no end has a moment, so there is nothing to distribute."
            return Step(title, text)
        blocks: list[Block | str] = []
        if solved.sways:
            joints = dict.fromkeys(sway.joint for sway in self.kinematics.sways)
            blocks.append(f"Hold {listing(joints)} against {self.sway}.")
        if solved.releases:
            blocks += [
                "Each pinned end is released once to its known moment, by r, and half of r is "
                "carried over.",
                *self.write.equations(self.sheet.all(PINNED)),
                *self.write.equations([*solved.releases.values(), *solved.carried.values()]),
            ]
        for joint in solved.turning:
            if couple := solved.structure.couples[joint]:
                blocks.append(
                    f"The moments at {joint} must add up to the couple applied there, "
                    f"{self.write.number(couple)}, so subtract it from the first sum."
                )
        blocks += [*self._first_balance(solved.held), slip_notice(self.write, solved)]
        blocks.append(self._table(solved.held))
        if solved.held.rows[-1].kind == "later":
            blocks.append(
                "The row of later cycles is the sum of all their balances and carry-overs, run by "
                "the computer. By hand, go on until the carry-overs no longer matter, and end "
                "with one last balance in its place."
            )
        blocks.append(ROUNDED_FOR_SHOW)
        return Step(title, *blocks)

    def _holding_step(self) -> Step:
        solved = self.solved
        blocks: list[Block | str] = [
            f"R is the force that holds the {self.sway}, positive along it. M⁰ is a total of the "
            "table above.",
            self.sway_force_text(),
        ]
        for sway, force in list(zip(solved.sways, solved.holding))[:WRITTEN_OUT]:
            blocks += [*self.work_blocks(sway), *self.force_blocks([force])]
        if not solved.assumed:
            blocks.append(
                "No holding force is needed, as when the structure and its load are symmetric. So "
                f"there is no {self.sway}, and the moments above are final."
            )
        return Step(plural("Holding force", len(solved.sways)), *blocks)

    def _assumed_step(self, assumed: AssumedSway) -> Step:
        sway, size, table, forces = assumed
        write = self.write
        coordinate = self.kinematics.sways[sway.number - 1]
        moments = {end: M for end, M in table.rows[0].cells.items() if isinstance(M, Line)}
        one_each = [M for end, M in moments.items() if end.first or end.far not in moments]
        both = {
            M: "and the same at the other end" for end, M in moments.items() if end.far in moments
        }
        shapes = {without_subscripts(write.formula(M.expr)): M for M in reversed(one_each)}
        in_sway = [
            write.in_unknowns(Named(M.name, M.expr), [size], formula=M in shapes.values())
            for M in one_each[:WRITTEN_OUT]
        ]
        number = f" {sway.number}" if len(self.solved.sways) > 1 else ""
        choice = f"so take {write.stated(size)}."
        taken = None
        if moments:
            largest = max(moments.values(), key=lambda M: round(abs(M.value), 6))
            choice = f"so choose a round moment: {largest.name.symbol} = {write.number(largest)}."
            moment = Named(largest.name, largest.expr)
            taken = simultaneous.divided(write, size, moment, write.value(largest))
        return Step(
            f"Assumed {self.sway}{number}",
            f"With no loads and no joint turning, move {coordinate.joint} {coordinate.way} by "
            f"{size.name.symbol}.",
            *in_sway,
            f"Any amount will do, {choice}",
            taken,
            *write.equations(one_each, both, formula=False),
            self._table(table) if moments else None,
            f"S is the force that this {self.sway} takes, found from these totals M′ as R was.",
            *self.force_blocks([force for force in forces if force]),
        )

    def _correction_step(self) -> Step:
        solved = self.solved
        write = self.write
        text = (
            f"Nothing really holds the structure. Add k times the assumed {self.sway}, so that the "
            "holding force is cancelled: R + kS = 0. This k is a pure number, and no stiffness."
        )
        if len(solved.assumed) > 2 * SWAYS_WRITTEN_OUT:
            text = f"The other {self.sway}s are assumed and distributed in the same way. {text}"
        equations = simultaneous.numbered(write, solved.multipliers)
        if len(equations) == 1:
            equations = [write.condition(solved.multipliers[0].expr, solved.multipliers)]
        return Step(
            f"{self.sway.capitalize()} correction",
            text,
            *equations,
            *simultaneous.solution(write, solved.multipliers),
        )

    def _final_step(self) -> Step:
        solved = self.solved
        rows = [self.row("Held", solved.held.totals)]
        for k, shares in list(zip(solved.multipliers, solved.shares))[:WRITTEN_OUT]:
            rows.append(self.row(f"{k.name.symbol} × {self.sway}", shares))
        if rest := solved.shares[WRITTEN_OUT:]:
            others = {end: total(shares[end] for shares in rest) for end in self.ends}
            rows.append(self.row(f"The other {self.sway}s", others))
        first = max(solved.moments.values(), key=lambda moment: round(abs(moment.value), 6))
        return Step(
            "Final moments",
            self.write.equation(first, formula=False) if not rest else None,
            self.end_table([row for row in rows if any(row[1:])], solved.moments, label="Final"),
        )

    def stills(self) -> list[Callable[[], Step]]:
        """One for each printed row of each table, with the frame's moments at that point."""
        solved = self.solved
        held = f"{self.sway.capitalize()} held" if solved.sways else "Distribution"
        stages = [(held, 1.0, solved.held)]
        for k, one in zip(solved.multipliers, solved.assumed):
            title = f"{self.sway.capitalize()} {one.sway.number}, which counts"
            stages.append((f"{title} k = {self.write.number(k)} times", k.value, one.table))
        moments = dict.fromkeys(self.ends, 0.0)
        stills: list[tuple[str, Distribution, int, Row]] = []
        states: list[dict[End, float]] = []
        for title, factor, table in stages:
            for count, row in enumerate(self._shown(table), 1):
                moments = {e: M + factor * row.cells.get(e, ZERO).value for e, M in moments.items()}
                stills.append((f"{title}: {self._label(table, row)}", table, count, row))
                states.append(moments)
        errors = self.errors_of(states)
        view = View(bounds=bounds_of(self.frame))

        def still(i: int) -> Step:
            title, table, count, row = stills[i]
            panels = partial(
                progress_panels, self.kinematics, states[i], row.joints, errors, i, view
            )
            sketch = Sketch(PROGRESS, panels)
            return Step(title, sketch, self._table(table, count))

        return [partial(still, i) for i in range(len(stills))]
