"""An arch's working: the order of its steps, and all that follows the thrust."""

from collections.abc import Iterator

from asa_core.explain.arches import geometry, integrals, thrust
from asa_core.explain.arches.answer import answer_step
from asa_core.explain.arches.checks import check_step
from asa_core.explain.arches.crown import crown_step
from asa_core.explain.arches.peaks import peaks_step
from asa_core.explain.arches.summation import strips_step
from asa_core.lines.expression import Expr
from asa_core.lines.sheet import Line
from asa_core.methods.arches.arch import FIXING, ArchAnalysis
from asa_core.methods.arches.curves import TANGENT, Place
from asa_core.methods.arches.integrals import Strips
from asa_core.methods.results import REACTION
from asa_core.notation import num
from asa_core.working.steps import Block, Step
from asa_core.working.writer import Writer

_IN_NUMBERS = ("M", "V", "H‹x›", "θ")
_REMARKS = {
    "V": "the net upward force",
    "H‹x›": "the net rightward force",
}
_SENSES = {"M": ("sagging", "hogging"), "N": ("compression", "tension")}
"""What a positive value means, and a negative one."""


def _remark(line: Line) -> str:
    if line.name.symbol not in _SENSES or not line.value:
        return _REMARKS.get(line.name.symbol, "")
    positive, negative = _SENSES[line.name.symbol]
    return positive if line.value > 0 else f"negative, so {negative}"


class ArchWorking:
    def __init__(self, solved: ArchAnalysis, write: Writer) -> None:
        self.solved = solved
        self.arch = solved.arch
        self.write = write

    def steps(self) -> Iterator[Step | None]:
        solved = self.solved
        write = self.write
        if self.arch.EA:  # the thrust's step quotes the short cut for rib shortening
            solved.complete()
        yield geometry.geometry_step(write, solved)
        yield geometry.free_reactions_step(write, solved)
        if self.arch.hinges == 3:
            yield thrust.hinge_step(write, solved) if solved.statics.loaded else None
        else:
            yield thrust.release_step(write, solved)
            if isinstance(strips := solved.compatibility.integrals, Strips):
                yield strips_step(write, solved, strips)
            else:
                yield integrals.integrals_step(write, solved)
            if self.arch.hinges == 2:
                yield thrust.two_hinged_step(write, solved)
            else:
                yield thrust.fixed_step(write, solved)
        solved.complete()
        yield self._standard_step() if solved.standard.thrusts else None
        yield self._reactions_step()
        yield from (self._section_step(*section) for section in solved.sections.asked)
        yield peaks_step(write, solved)
        yield self._stress_step() if solved.sections.stress else None
        yield self._heat_step() if self.arch.hinges == 3 and solved.statics.strain else None
        yield answer_step(write, solved)
        yield crown_step(write, solved, solved.crown) if solved.crown else None
        yield check_step(write, solved)

    def _standard_step(self) -> Step:
        standard = self.solved.standard
        blocks: list[Block] = []
        for n, line in enumerate(standard.thrusts):
            blocks += self.write.equations(filter(None, [standard.preliminaries.get(n)]))
            blocks.append(self.write.equation(line, line.name.places[2].removeprefix("all")))
        heated = ", or with T for heat." if self.solved.statics.strain else "."
        return Step(
            "Standard result",
            "The standard results for this arch give the thrust at once."
            + (
                " Each share is marked with its load's number" + heated
                if len(standard.thrusts) > 1
                else ""
            ),
            *blocks,
            "That is the exact value. The steps below go on with the one from the sums."
            if self.solved.summed
            else None,
        )

    def _reactions_step(self) -> Step:
        solved = self.solved
        write = self.write
        sheet = solved.sheet
        blocks: list[Block | str] = []
        if solved.statics.cantilever:
            blocks.append(write.equation(sheet[REACTION["Fy"]("B")], formula=False))
            why = "sagging positive: moments about B of the forces at A, and of the loads"
            blocks.append(write.equation(sheet[FIXING("B")], why, formula=False))
        elif not solved.statics.is_final:
            causes = ["the two thrusts at their different levels"] if self.arch.level_b else []
            causes += ["the fixing moments"] if self.arch.has_fixed_springings else []
            blocks.append(
                f"Take moments about B again, now with {' and '.join(causes)}. That changes the "
                "simple beam's reaction at A."
            )
            blocks += write.equations([sheet[REACTION["Fy"](joint)] for joint in "AB"], brief=False)
        if solved.statics.sideways:
            held = sheet[REACTION["Fx"](solved.statics.anchor)]
            way = "to the left, since it is negative" if held.value < 0 else "to the right"
            why = f"{way}: it balances the horizontal loads"
            blocks.append(write.equation(held, why, formula=False))
        if self.arch.tie_EA:
            blocks.append("The tie takes the thrust, so none of it reaches the supports.")
        if not self.arch.tie_EA and solved.response.H:
            both = "H‹A›" if solved.statics.sideways else "H‹A› = H‹B›"
            H = solved.redundants[0]
            blocks.append(write.suited_to([H]).result(H, "inward positive").called(f"{both} = H"))
        for count, (size, angle) in enumerate(solved.sections.resultants):
            if round(angle.value, 9) in (0, 90):
                blocks.append(write.result(size, "vertical" if angle.value else "horizontal"))
                continue
            why = "" if count else "from the support's own V and H"
            blocks.append(write.suited_to([size]).equation(size, why, formula=not count))
            blocks.append(write.in_decimals.equation(angle, "to the horizontal", formula=False))
        if self.arch.level_b and self.arch.hinges != 3 and not solved.statics.cantilever:
            blocks.append("From here on, y is the height above A again, and not above the line AB.")
        free = "There are no reactions: the arch moves freely, with no force in it."
        return Step("Resultant reactions", *blocks or [free])

    def _worked(self, figures: list[Expr], write: Writer) -> list[Block]:
        lines = [
            one for one in figures if isinstance(one, Line) and one not in self.solved.redundants
        ]
        return [
            (write.in_decimals if line.name.quantity.unit == "°" else write).equation(
                line,
                _remark(line),
                formula=line.name.symbol not in _IN_NUMBERS,
            )
            for line in lines
            if line.kind != "given"
        ]

    def _section_step(self, place: Place, figures: list[Expr]) -> Step:
        text = "Take the forces on the left of the section."
        if any(action.place.t == place.t for action in self.solved.statics.actions):
            text += (
                " The load at the section itself is left out: these are the values just left of it."
            )
        y, *rest = figures
        tangent = self.solved.sheet.get(TANGENT(place))
        title = f"Section at x = {self.write.measure(place.x)}"
        left = self._worked([y, *([tangent] if tangent else []), *rest], self.write)
        right = self._worked(self.solved.sections.beyond[place], self.write)
        return Step(title, text, *left, "Just right of the load:" if right else None, *right)

    def _stress_step(self) -> Step:
        *before, stress = self.solved.sections.stress
        units = self.arch.units
        given = " and ".join(map(self.write.stated, self.solved.sections.fibre))
        text = f"Take {given}. The outer fibre is d/2 from the axis. The stress peaks with M/I."
        if self.arch.inertia == "secant":
            text += (
                " The section grows as I₀ sec θ, so the computer searches the rib for that place."
            )
        why = (
            f"{num(stress.value / 1000, 3)} MPa"
            if (units.force, units.length) == ("kN", "m")
            else ""
        )
        assert isinstance(stress, Line)
        return Step(
            "Bending stress",
            text,
            *self._worked(before, self.write),
            self.write.equation(stress, why),
        )

    def _heat_step(self) -> Step:
        heat = self.solved.standard.heat
        blocks: list[Block | str] = [
            "The rib lengthens freely and the hinge C rises, so heat by itself causes no force.",
            "The chord AC has the length s, with s² = (L/2)² + h². It grows by αTs while L stays "
            "as it is, so h δh = αTs²."
            if heat
            else "",
            *self.write.equations(heat[:1]),
        ]
        if heat[1:]:
            *sideways, change = heat[1:]
            blocks += [
                "H = M₀/h, so a higher crown needs less thrust. This is a change of shape, which "
                "the linear results leave out: H is reported without it. The loads are taken to "
                "stay where they are.",
                "A horizontal load changes the force at the hinge, and it is that force whose "
                "lever arm grows. A load on the hinge itself is shared by the two halves."
                if sideways
                else "",
                *self.write.equations(sideways, formula=False),
                self.write.equation(change),
            ]
        return Step("Temperature", *blocks)
