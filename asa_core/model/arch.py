"""Arches. Springing A is at the origin and B is on the right."""

from dataclasses import dataclass

from asa_core.model.loads import Force, Vector
from asa_core.model.problem import RELATIVE_STIFFNESS, Problem

SHAPES = ("parabolic", "circular", "elliptical", "quadrants", "polygonal")


@dataclass(frozen=True, kw_only=True, repr=False)
class Arch(Problem):
    """An arch with its loads. `span`, `rise` and `level_b` are filled in for every shape."""

    shape: str
    span: float
    rise: float
    level_b: float = 0.0
    radii: tuple[float, ...] = ()
    points: tuple[Vector, ...] = ()
    hinges: int = 3
    hinge_at: float | None = None
    EI: float = 1.0
    inertia: str = "secant"
    EA: float | None = None
    tie_EA: float | None = None
    abutment_k: float | None = None
    sections: tuple[float, ...] = ()

    def _summary(self) -> str:
        size = f"span {self.span:g}, rise {self.rise:g}, {len(self.loads)} loads"
        return f"<{self.description} {self.title!r}: {size}>"

    @property
    def description(self) -> str:
        kind = ("fixed", "single-hinged", "two-hinged", "three-hinged")[self.hinges]
        shape = "two-quadrant" if self.shape == "quadrants" else self.shape
        return f"{kind} {shape} arch"

    @property
    def has_rib_hinge(self) -> bool:
        return self.hinges in (1, 3)

    @property
    def has_fixed_springings(self) -> bool:
        return self.hinges < 2

    @property
    def stiffness_symbol(self) -> str:
        """'EI' where the stiffness is only a ratio, and '' where it is real."""
        others = self.EA or self.tie_EA or self.abutment_k or self.declares_stiffness
        only_forces = all(isinstance(load, Force) for load in self.loads)
        return "EI" if only_forces and not others and self.EI <= RELATIVE_STIFFNESS else ""
