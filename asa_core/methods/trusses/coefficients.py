"""Equations in bar forces, rewritten in tension coefficients: t = F/L."""

from asa_core.methods.elimination import Condition
from asa_core.methods.frames.free_bodies import EndForce
from asa_core.methods.frames.structure import FrameLines
from asa_core.methods.trusses.cutting import bar_force


def in_coefficients(structure: FrameLines, joint: str, pair: list[Condition]) -> list[Condition]:
    """A joint's horizontal and vertical equations, where each t has a difference of coordinates."""
    for end in structure.frame.ends_at[joint]:
        bar = structure.members[end.member.name]
        for condition, reach in zip(pair, (bar.run, bar.rise)):
            if reach:
                force = bar_force(structure, bar.name)
                condition.coefficients[force] = reach if end.first else -reach
    return pair


def times_lengths(structure: FrameLines, condition: Condition) -> Condition:
    """Any other equation, where each F is tL."""
    for force in condition.coefficients:
        if isinstance(force, EndForce):
            condition.coefficients[force] *= structure.members[force.end.member.name].L
    return condition
