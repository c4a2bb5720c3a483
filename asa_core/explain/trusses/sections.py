"""The working of the method of sections."""

from collections.abc import Iterator

from asa_core.errors import listing
from asa_core.explain.findings import joint_by_joint
from asa_core.explain.frames.tables import nature
from asa_core.explain.trusses.cuts import CutWorking
from asa_core.methods.results import TENSION
from asa_core.methods.trusses.sections import Sections
from asa_core.working.steps import Step
from asa_core.working.writer import WRITTEN_OUT


class SectionsWorking(CutWorking):
    solved: Sections

    def own_steps(self) -> Iterator[Step | None]:
        solved = self.solved
        yield from self.cut_steps()
        yield None if solved.unserved else self._answer_step()
        if solved.unserved or not solved.wanted:
            yield Step(
                "No single cut serves",
                f"No cut or pair of cuts was found for {listing(solved.unserved) or 'any bar'}: "
                "each one tried leaves unknown forces that neither meet at a point nor run "
                "parallel. So it is found below, from the joints.",
            )
        if findings := [finding for visit in solved.visits for finding in visit.findings]:
            text = "The remaining forces are found joint by joint."
            if solved.unit_load:
                text += " The deflection needs them all."
            elif solved.wanted and not solved.unserved:
                text = f"The question is answered, so an exam script may stop here. {text}"
            yield Step("The other bars", text, *joint_by_joint(self.write, findings))
        yield self._answer_step() if solved.unserved else None

    def _answer_step(self) -> Step | None:
        solved = self.solved
        forces = [solved.sheet[TENSION(bar)] for bar in solved.wanted]
        results = [self.write.result(force, nature(force.value)) for force in forces]
        return Step("Answer", *results) if 1 < len(results) <= WRITTEN_OUT else None
