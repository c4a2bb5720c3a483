"""The working of Kani's method."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from asa_core.drawing.kani_scheme import SchemeEntries, scheme_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.sketches import progress_panels
from asa_core.drawing.view import View, bounds_of
from asa_core.explain.displacement.moment_distribution import slip_notice
from asa_core.explain.displacement.restrained import PROGRESS, RestrainedWorking
from asa_core.lines.expression import Expr, total
from asa_core.lines.names import MOMENT
from asa_core.lines.sheet import Line, lines_in
from asa_core.lines.traced import Traced
from asa_core.methods.displacement.kani import LAST, SLOW, Contributions, Kani, Visit
from asa_core.methods.displacement.kani_factors import JOINT_STIFFNESS, STIFFNESS, Storey
from asa_core.notation import fixed
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step
from asa_core.working.writer import WRITTEN_OUT, Writer

_CYCLES_WRITTEN_OUT = 2
_CYCLES_ON_SCHEME = 4
_CYCLES_IN_TABLE = 25
_COLUMNS_ON_SCREEN = 12
_MOST_ON_SCHEME = 40


class KaniWorking(RestrainedWorking):
    solved: Kani

    def __init__(self, solved: Kani, write: Writer) -> None:
        super().__init__(solved, write)
        storeys = solved.storeys
        columns = [member for storey in storeys for member in storey.columns]
        self.rectangular = len(set(columns)) == len(columns) and all(
            storey.sway.way and storey.sway.way.x and not storey.links for storey in storeys
        )
        self.storey = "storey" if self.rectangular else self.sway
        constants = [*solved.restraint_moments.values(), *(storey.moment for storey in storeys)]
        self.places = self.write.decimals([*solved.start.values(), *constants])
        self.cycles: dict[int | str, list[Visit]] = {}
        for visit in solved.visits:
            self.cycles.setdefault(visit.cycle, []).append(visit)

    def method_steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield self.release_step()
        yield self._rotation_step() if solved.turning else None
        if solved.storeys:
            yield self.sway_step(list(map(self._title, solved.storeys)))
            yield self._displacement_step()
        yield self._cycles_step() if solved.places else None
        yield self._final_step()
        yield self._springs_step() if any(storey.springs for storey in solved.storeys) else None

    def _title(self, storey: Storey) -> str:
        title = f"{self.storey.capitalize()} {storey.number}"
        if storey.reference is None:
            return title
        ends = storey.reference.member.ends
        moving, still = sorted(ends, key=lambda joint: joint not in storey.sway.moving)
        return f"{title}: {moving} moves 1 past {still}"

    def _rotation_step(self) -> Step:
        solved = self.solved
        write = self.write
        text = "k is EI/L, or three quarters of that if the far end is pinned."
        if self.kinematics.springs:
            text += " For a spring it is a quarter of the stiffness."
        if self.kinematics.overhangs:
            text += " An overhang has no k."
        text += " The rotation factors μ at a joint add up to −½."
        rows: list[list[Cell]] = []
        for joint, factors in solved.factors.items():
            for count, (end, factor) in enumerate(factors.items()):
                whole = None if count else write.worked(self.sheet[JOINT_STIFFNESS(joint)])
                k = write.worked(self.sheet[STIFFNESS(end)])
                rows.append([None if count else joint, end.name, k, whole, factor])
        couples = any(solved.structure.couples[joint] for joint in solved.turning)
        return Step(
            "Rotation factors and restraint moments",
            text,
            write.equation(next(iter(solved.factors[solved.turning[0]].values()))),
            write.table(["Joint", "Member", "k", "Σk", "μ"], rows),
            "A joint's restraint moment is the sum of its fixed-end moments"
            + (", less the couple applied there." if couples else "."),
            *write.equations(solved.restraint_moments.values()),
        )

    def _has_heights(self) -> bool:
        """Whether the members of a storey differ, so that each has its ratio c."""
        return not (self.rectangular and all(storey.alike for storey in self.solved.storeys))

    def _factors_text(self) -> str:
        if not self._has_heights():
            return (
                "The columns of any one storey are equally high, so their displacement factors ν "
                "add up to −3/2."
            )
        text = "Each storey has a reference height h, and c = h ÷ the column's height."
        if not self.rectangular:
            text = (
                f"This structure does not sway in plain storeys, so each {self.sway} takes the "
                "place of a storey, and the iteration is the same. Each has a reference length h, "
                "for which any member's length will do. Every member that turns in it has c = hψ, "
                "where ψ is its chord's rotation in the unit movement above."
            )
            if self.write.anticlockwise:
                text += " Here ψ is anticlockwise positive, so that becomes c = −hψ."
        if self.frame.is_beam:
            text = text.replace("does not sway in plain", "has no")
        columns = (one for storey in self.solved.storeys for one in storey.columns.values())
        if any(column.m.value != 1 for column in columns):
            text += (
                " A member with a pinned end counts as a fixed one of length L′ = 1½L, with the "
                "reduced k, since a sway gives both the same moment. So its c is two thirds as "
                "large: for a column, c = h/L′ = 2h/3L. A pinned member has m = ¾, because its "
                "shear is ¾ of that fixed one's. Any other has m = 1."
            )
        else:
            text += " The factor m allows for a pinned end, and is 1 here."
        text += " ν is a member's displacement factor."
        if any(storey.springs for storey in self.solved.storeys):
            text += " A spring of stiffness k‹s› that stretches by d adds k‹s› d²h²/12 to Σmc²k."
        return text

    def _storey_blocks(self, storey: Storey) -> Iterator[Block | str]:
        write = self.write
        rows: list[list[Cell]] = []
        for member, column in storey.columns.items():
            shape: list[Cell] = (
                [] if storey.alike else [write.worked(column.c), column.m, column.term]
            )
            rows.append([member.name, write.worked(column.k), *shape, storey.factors[member]])
        for spring, term in storey.springs.items():
            rows.append([f"spring at {spring.joint}", None, None, None, write.worked(term), None])
        heads = ["Member", "k", *([] if storey.alike else ["c", "m", "mc²k"]), "ν"]
        caption = (
            f"{self.storey.capitalize()} {storey.number}, with h = {write.number(storey.height)}:"
        )
        yield write.table(heads, rows, caption=caption)
        yield write.equation(storey.stiffness, formula=False)
        if storey.factors and storey.number <= 3:
            factors = storey.factors.values()
            yield write.equation(max(factors, key=lambda one: len(list(lines_in(one.expr)))))
        if not storey.alike and not storey.springs and len(storey.columns) > 1:
            products = total(
                one.m * one.c * storey.factors[name] for name, one in storey.columns.items()
            )
            own = write.suited_to(lines_in(products))
            why = "a check, since it must be −3/2"
            yield own.chain("Σmcν", own.numbers(products), expr=products, why=why)
        storeys = self.solved.storeys
        loaded = (one for one in storeys if not one.sway.way or any(m.across for m in one.columns))
        if storey is next(loaded, None):
            summed = ", so it is the sum of those H and loads" if self.rectangular else ""
            yield f"{self.sway_force_text()} Q is equal and opposite to that force{summed}."
        yield from self.work_blocks(storey.sway)
        yield from self.force_blocks([storey.shear])
        why = "with a minus sign for anticlockwise moments" if write.anticlockwise else ""
        yield write.equation(storey.moment, why, formula=storey.number == 1)

    def _displacement_step(self) -> Step:
        storeys = self.solved.storeys
        blocks: list[Block | str] = [
            self._factors_text(),
            f"With every joint held, it would take a prop to hold each {self.storey} on its own. "
            "The shear Q is the force that the loads and the fixed-end moments put on that prop.",
            "All that is above a storey rides on it, so its Q includes the loads on those floors."
            if self.rectangular and len(storeys) > 1
            else "",
        ]
        for storey in storeys[:WRITTEN_OUT]:
            blocks += self._storey_blocks(storey)
        if links := [link for storey in storeys for link in storey.links.values()]:
            blocks += [
                f"These {self.sway}s strain the same members, so each one's sum also takes a share "
                "λ of the others' latest sums: −Σmcc′k/Σmc′²k, where c′ belongs to the other. A "
                "member's M″ is its total from all of them.",
                *self.write.equations(links, formula=False),
            ]
        title = f"Displacement factors and {self.storey} moments"
        return Step(title, *blocks, known_as="Displacement factors and sway moments")

    def _visit(self, visit: Visit, formula: bool = False) -> Iterator[Block]:
        """A sum, and its contributions. With its `formula`, those of cycle 1 are in full."""
        write = self.write
        found = [line for line in visit.contributions if isinstance(line, Line)]
        if formula and visit.cycle == 1:
            yield from write.equations([visit.sum, *found])
        else:
            why = ", ".join(f"{line.name.symbol} = {write.number(line)}" for line in found)
            yield write.equation(visit.sum, f"so {why}" if why else "", formula=formula)

    def _cycles_step(self) -> Step:
        solved = self.solved
        text = (
            "At each joint, add the restraint moment and the latest contributions from the far ends"
        )
        if solved.storeys:
            text += " and the displacement contributions of its members"
        text += ". That sum Σ times each μ gives the rotation contributions M′."
        if solved.storeys:
            text += (
                f" Then, for each {self.storey}, add its moment and the M′ at both ends of its "
                f"members{' (times c, where there is one)' if self._has_heights() else ''}. That "
                "sum times each ν gives the displacement contributions M″."
            )
        blocks: list[Block | str] = [text, slip_notice(self.write, solved)]
        for cycle in range(1, _CYCLES_WRITTEN_OUT + 1):
            visits = self.cycles.get(cycle, [])[: 2 * WRITTEN_OUT]
            firsts = {type(visit.place): visit for visit in reversed(visits)}.values()
            blocks.append(f"Cycle {cycle}:" if visits else "")
            for visit in visits:
                blocks += self._visit(visit, any(visit is one for one in firsts))
        if len(self.frame.members) <= _MOST_ON_SCHEME:
            blocks += self._scheme_blocks()
        lines = [
            one for visit in self.cycles[1] for one in visit.contributions if isinstance(one, Line)
        ]
        last = "Converged" if solved.converged else str(solved.cycles)
        rows: list[list[Cell]] = []
        for listed in self._listed(_CYCLES_IN_TABLE):
            cells = (one for visit in self.cycles[listed] for one in visit.contributions)
            rows.append([last if listed == LAST else str(listed), *cells])
        caption = f"Contributions{self.write.in_units(MOMENT)}:"
        heads = ["Cycle", *map(self._heading, lines)]
        table = self.write.table(heads, rows, caption=caption, decimals=self.places)
        blocks += table.for_paper(_COLUMNS_ON_SCREEN)
        if solved.converged and solved.cycles == 1 and any(line.value for line in lines):
            blocks.append("No sum depends on another's contributions, so one cycle is exact.")
        if LAST in self._listed(_CYCLES_IN_TABLE):
            blocks += self._last_row_blocks()
        elif solved.converged and len(rows) < len(self.cycles):
            blocks.append("Further cycles change nothing to this many decimals.")
        if solved.converged and solved.cycles > SLOW / 4:
            leaps = (
                f", taken many at a time after the first {SLOW:,}" if solved.cycles > SLOW else ""
            )
            blocks.append(
                f"This frame converges slowly, and needed far more cycles than are listed{leaps}. "
                "By hand, moment distribution would be quicker."
            )
        return Step("Cycles", *blocks)

    def _last_row_blocks(self) -> Iterator[Block | str]:
        text = "The last row is where the same cycles end when the computer carries on."
        if not self.solved.converged:
            yield text
            return
        yield f"{text} To test it, work one more cycle from that row, which should change nothing."
        visits = self.solved.one_more_cycle()
        for visit in visits[:WRITTEN_OUT]:
            yield from self._visit(visit)
        if len(visits) > WRITTEN_OUT:
            yield "The other sums are tested in the same way."

    def _heading(self, contribution: Line) -> str:
        """A member that turns in several sways has a contribution from each."""
        name = contribution.name
        if len(name.places) == 3 and not self.rectangular and len(self.solved.storeys) > 1:
            return f"{name.symbol} ({name.places[1]})"
        return name.symbol

    def _listed(self, count: int) -> list[int | str]:
        """The first cycles, while they still change anything that is shown, and the last."""
        shown = {
            cycle: [fixed(one.value, self.places) for v in visits for one in v.contributions]
            for cycle, visits in self.cycles.items()
        }
        *early, last = shown
        listed = []
        for cycle in early[:count]:
            listed.append(cycle)
            if shown[cycle] == shown[last]:
                return listed
        return [*listed, last]

    def _scheme_blocks(self) -> list[Block | str]:
        cycles = self._listed(_CYCLES_ON_SCHEME)
        text = (
            "On the scheme, each box holds its restraint moment, with μ around it. Each end has "
            "its fixed-end moment (orange) and then its M′, cycle by cycle (blue)."
        )
        if self.solved.storeys:
            text += (
                f" M″ is listed under ν at the middle of the member (green), and each "
                f"{self.storey} moment has a box of its own."
            )
        if len(cycles) > _CYCLES_ON_SCHEME:
            text += f" After cycle {_CYCLES_ON_SCHEME}, only the last is written."
        visits = [visit for cycle in cycles for visit in self.cycles[cycle]]
        return [text, Sketch("Kani's scheme", lambda: [self._scheme(visits, len(cycles))], True)]

    def _text(self, moment: Expr) -> str:
        return Traced(fixed(self.write.value(moment), self.places), moment)

    def _scheme(self, visits: Sequence[Visit], room: int, marked: Sequence[str] = ()) -> Panel:
        solved = self.solved
        factors = {end: mu for joint in solved.factors.values() for end, mu in joint.items()}
        at_ends: dict[object, list[str]] = {}
        by_cycle: dict[str, dict[int | str, list[Expr]]] = {}
        for visit in visits:
            if isinstance(visit.place, Storey):
                for member, part in zip(visit.place.factors, visit.contributions):
                    by_cycle.setdefault(member.name, {}).setdefault(visit.cycle, []).append(part)
            else:
                for end, part in zip(solved.factors[visit.place], visit.contributions):
                    at_ends.setdefault(end, []).append(self._text(part))
        ends = {
            (end.member.name, end.joint): SchemeEntries(
                Traced(fixed(factors[end].value, 3), factors[end]) if end in factors else "",
                self._text(solved.start[end]),
                at_ends.get(end, []),
            )
            for end in self.ends
            if end not in self.kinematics.springs
        }
        middles: dict[str, SchemeEntries] = {}
        for storey in solved.storeys:
            for member, factor in storey.factors.items():
                head = "M″" if member.name in middles else f"ν = {fixed(factor.value, 3)}"
                totals = map(total, by_cycle.get(member.name, {}).values())
                middles[member.name] = SchemeEntries(
                    Traced(head, factor), "", list(map(self._text, totals))
                )
        restraints = {joint: self._text(M) for joint, M in solved.restraint_moments.items()}
        moments = [
            Traced(f"{s.moment.name.symbol} = {self._text(s.moment)}", s.moment)
            for s in solved.storeys
        ]
        places = [storey.reference.name if storey.reference else None for storey in solved.storeys]
        return scheme_panel(
            self.frame, restraints, ends, middles, list(zip(places, moments)), room, marked
        )

    def _final_step(self) -> Step:
        solved = self.solved
        labels = ("FEM′" if solved.releases else "FEM", "2 × near", "Far", "Displacement")
        rows = [
            self.row(label, {end: parts[i] for end, parts in solved.parts.items()})
            for i, label in enumerate(labels)
        ]
        ends = sorted(solved.parts, key=lambda end: -sum(map(bool, solved.parts[end])))
        # The fullest end that has each kind of contribution.
        examples = [next((end for end in ends if solved.parts[end][i]), ends[0]) for i in (1, 2, 3)]
        general = "FEM + 2M′‹near› + M′‹far›" + (" + M″" if solved.storeys else "")
        return Step(
            "Final moments",
            Equation("M", general, why="with the final contributions, to more figures"),
            "The cycles were stopped early, so these moments are approximate, and those at a joint "
            "need not balance."
            if not solved.converged
            else None,
            "A pinned or hinged end keeps its known moment, and takes no contribution."
            if solved.kinematics.known - solved.hanging
            else None,
            *(self.write.equation(solved.moments[end]) for end in dict.fromkeys(examples)),
            self.end_table([row for row in rows if any(row[1:])], solved.moments, label="Final"),
        )

    def _springs_step(self) -> Step:
        solved = self.solved
        blocks: list[Block] = []
        for storey in [one for one in solved.storeys if one.springs][:WRITTEN_OUT]:
            last = solved.latest.sums[storey]
            assert isinstance(last, Line)
            blocks.append(self.write.result(last, "its last sum"))
            blocks.append(self.write.equation(solved.sizes[storey.sway]))
        return Step(
            "The springs' movement",
            "M″ = νΣ is also −6ckΔ/h, the moment that a movement Δ gives. Equate the two to find "
            "Δ. A spring then pushes back with k‹s› times its stretch.",
            *blocks,
        )

    def stills(self) -> list[Callable[[], Step]]:
        """One for each visit to a joint or storey."""
        solved = self.solved
        listed = (
            [cycle for cycle in self._listed(WRITTEN_OUT) if cycle != LAST] if solved.places else []
        )
        visits = [visit for cycle in listed for visit in self.cycles[cycle]]
        so_far = Contributions(solved)
        states = []
        for visit in visits:
            so_far.take(visit.cycle, visit.place, visit.sum, lambda name, _: self.sheet[name])
            states.append({end: total(so_far.parts(end)).value for end in self.ends})
        errors = self.errors_of(states)
        view = View(bounds=bounds_of(self.frame))

        def still(n: int) -> Step:
            cycle, place, _, _ = visits[n]
            joints = [] if isinstance(place, Storey) else [place]
            where = (
                f"{self.storey} {place.number}" if isinstance(place, Storey) else f"joint {place}"
            )
            recent = listed[: listed.index(cycle) + 1][-_CYCLES_ON_SCHEME:]
            if recent[0] != 1:
                where += f" (the scheme shows the last {_CYCLES_ON_SCHEME} cycles)"
            shown = [visit for visit in visits[: n + 1] if visit.cycle in recent]
            progress = partial(progress_panels, self.kinematics, states[n], joints, errors, n, view)
            return Step(
                f"Cycle {cycle}: {where}",
                *self._visit(visits[n]),
                Sketch("Kani's scheme", lambda: [self._scheme(shown, _CYCLES_ON_SCHEME, joints)]),
                Sketch(PROGRESS, progress),
            )

        return [partial(still, n) for n in range(len(visits))]
