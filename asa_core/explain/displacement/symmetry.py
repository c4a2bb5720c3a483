"""The working of a symmetric frame by its half."""

from collections.abc import Iterator

from asa_core.drawing.halves import half_panel, part_panel
from asa_core.errors import listing
from asa_core.explain.displacement.kani import KaniWorking
from asa_core.explain.displacement.moment_distribution import DistributionWorking
from asa_core.explain.displacement.restrained import RestrainedWorking
from asa_core.explain.displacement.slope_deflection import SlopeDeflectionWorking
from asa_core.mechanics.mirror import SYMMETRIC
from asa_core.methods.displacement import halves
from asa_core.methods.displacement.halves import HALF_COUPLE, HALF_FEM, Half
from asa_core.methods.displacement.symmetry import Symmetric
from asa_core.working.steps import Block, Sketch, Step

_WORKINGS: dict[type[Half], type[RestrainedWorking]] = {
    halves.HalfDistribution: DistributionWorking,
    halves.HalfKani: KaniWorking,
    halves.HalfSlopeDeflection: SlopeDeflectionWorking,
}
_ACROSS = {
    "symmetric": "its two ends turn equally and oppositely, so it takes 4EI/L − 2EI/L = 2EI/L",
    "antisymmetric": "its two ends turn alike, so it takes 4EI/L + 2EI/L = 6EI/L",
}
_IN_KANI = {
    "symmetric": " Kani's k is a quarter of that: half of EI/L.",
    "antisymmetric": " Kani's k is a quarter of that: 1½ times EI/L. Its middle acts as a pin.",
}


class SymmetryWorking(RestrainedWorking):
    solved: Symmetric

    def method_steps(self) -> Iterator[Step | None]:
        yield self._symmetry_step()
        for half in self.solved.halves:
            working = _WORKINGS[type(half)](half, self.write)
            ending = "" if half.part.alone else f": {half.part.name} part"
            for step in filter(None, [self._half_step(half), *working.method_steps()]):
                yield Step(step.title + ending, *step.blocks)
        yield self._whole_step()

    def shortcut(self) -> str:
        return ""

    def _symmetry_step(self) -> Step:
        solved = self.solved
        text = "The frame is its own mirror image about its centre line"
        if len(solved.halves) == 1:
            (half,) = solved.halves
            images = "equal and opposite" if half.part.sign == SYMMETRIC else "equal"
            return Step(
                "Symmetry",
                f"{text}, and its load is {half.part.name}. So the end moments at matching ends "
                f"are {images}, and only the left half need be solved.",
            )
        panels = [(half.part.sign, f"The {half.part.name} part") for half in solved.halves]
        return Step(
            "Symmetry",
            f"{text}, but its load is not. Halve each load. Adding the mirror image of those "
            "halves makes a symmetric load (s), and taking it away makes an antisymmetric one "
            "(a). Together they are the real load, and each needs only the left half of the frame.",
            Sketch(
                "the two parts of the load",
                lambda: [part_panel(solved.mirror, sign, title) for sign, title in panels],
            ),
        )

    def _half_step(self, half: Half) -> Step:
        mirror = half.mirror
        part = half.part
        members = half.kinematics.members
        crossing = [member.name for member in members if mirror.crosses(member)]
        on_axis = [m.name for m in members if half.is_on_axis(half.structure.members[m.name])]
        joints = [j for j, ends in half.kinematics.ends_at.items() if ends and not mirror.side(j)]
        blocks: list[Block | str] = []
        if crossing:
            blocks.append(
                f"Where a member crosses the axis ({listing(crossing)}), {_ACROSS[part.name]}, "
                "with its whole length for L. Nothing is carried over."
                + (_IN_KANI[part.name] if isinstance(half, halves.HalfKani) else "")
            )
        if joints and part.sign == SYMMETRIC:
            text = f"A joint on the axis ({listing(joints)}) can neither turn nor move sideways."
            if any(member.hinges for member in members):
                text += " A hinged end there still turns by itself."
            if any(mirror.ends[end] is end for end in self.kinematics.ends):
                text += " A column on the axis does not bend."
            blocks.append(text)
        elif on_axis:
            blocks.append(
                f"Each half has half of a column on the axis ({listing(on_axis)}), with half its "
                "EI and half its load. Its moments are doubled at the end."
            )
        elif joints:
            blocks.append(f"On the axis ({listing(joints)}) a joint turns, but does not sink.")
        stiffness = "2EI/L" if part.sign == SYMMETRIC else "6EI/L"
        notes = dict.fromkeys(crossing, stiffness) | dict.fromkeys(on_axis, "EI/2")
        blocks.append(
            Sketch(
                "the half frame", lambda: [half_panel(mirror, part.kinematics, part.sign, notes)]
            )
        )
        if shares := half.sheet.all(HALF_FEM, HALF_COUPLE):
            text = "The fixed-end moments are split as the loads are."
            if not part.alone:
                way = "difference" if part.sign == SYMMETRIC else "sum"
                text += (
                    f" A mirror reverses a moment, so take half the {way} of each moment and the "
                    "one at the matching end."
                )
            blocks += [text, *self.write.equations(shares)]
        return Step("The half frame", *blocks)

    def _whole_step(self) -> Step:
        solved = self.solved
        rules = [
            f"{'changes sign' if half.part.sign == SYMMETRIC else 'keeps its sign'} in the "
            f"{half.part.name} part"
            for half in solved.halves
        ]
        rows = [
            self.row(half.part.name.capitalize(), shares)
            for half, shares in zip(solved.halves, solved.shares)
        ]
        return Step(
            "Final moments of the whole frame",
            f"Copy each moment to the matching end on the right. It {listing(rules)}.",
            "A column on the axis takes twice the half frame's moments."
            if any(solved.mirror.ends[end] is end for half in solved.halves for end in half.moments)
            else None,
            self.end_table(rows, solved.moments, label="Final"),
        )
