"""When two figures are the same to within hand rounding, and what each path is called."""

import re
from collections.abc import Mapping

from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.notation import plain

_FLOOR = 0.1
"""Near zero, the tolerance applies to this fraction of the largest figure of the same kind."""
_MOMENTS = (
    "end_moments",
    "fem",
    "released_fem",
    "held_moments",
    "restraint_moments",
    "storey_moment",
    "support_moments",
    "M0_hinge",
)
_NAMES = {
    "fem": "the fixed-end moment",
    "released_fem": "the fixed-end moment, with pinned ends released,",
    "distribution_factors": "the distribution factor",
    "rotation_factors": "the rotation factor",
    "held_moments": "the moment with the sway held",
    "end_moments": "the end moment",
    "restraint_moments": "the restraint moment at",
    "support_moments": "the support moment at",
    "displacement_factors": "the displacement factor of",
    "storey_moment": "storey moment",
    "holding_force": "holding force",
    "restraint_forces": "the restraint force at coordinate",
    "coordinates": "the movement at coordinate",
    "load_displacements": "load displacement",
    "redundants": "redundant",
    "flexibility": "flexibility coefficient",
    "K": "stiffness coefficient",
    "axial": "the axial force in",
}
_WHOLE_NAMES = {
    "H": "the horizontal thrust H",
    "M0_hinge": "the simple-beam moment at the hinge",
    "integrals.M0y": "the integral of M₀y",
    "integrals.y2": "the integral of y²",
    "M_max.M": "the greatest moment",
    "M_min.M": "the least moment",
    "M_max.x": "the place of the greatest moment",
    "M_min.x": "the place of the least moment",
    "crown.dy": "the crown's upward movement",
}
_PARTS = {
    "Fx": "the horizontal reaction",
    "Fy": "the vertical reaction",
    "M": "the moment",
    "N": "the normal thrust",
    "Q": "the radial shear",
    "dx": "the horizontal movement",
    "dy": "the vertical movement",
    "rotation": "the rotation",
}


def family(path: str) -> str:
    """The kind of quantity at a path."""
    group, last = path.split(".")[0], path.rsplit(".")[-1]
    if group in _MOMENTS:
        return "moment"
    if group in ("H", "axial", "holding_force"):
        return "force"
    if group in ("reactions", "sections", "M_max", "M_min"):
        return {"M": "moment", "x": "length", "y": "length"}.get(last, "force")
    if group in ("displacements", "crown"):
        return "rotation" if last == "rotation" else "movement"
    return path if group == "integrals" else group


class Tolerance:
    """Compares figures: by a fraction of their size, with a floor near zero."""

    def __init__(
        self, right: Mapping[str, float], fraction: float, least: Mapping[str, float] | None = None
    ) -> None:
        """`least` gives a size to kinds of figure that may all be zero."""
        self.fraction, self._largest = fraction, dict(least or {})
        for path, value in right.items():
            self._largest[family(path)] = max(abs(value), self._largest.get(family(path), 0.0))

    def allowed(self, path: str, value: float) -> float:
        kind = family(path)
        # Entries of a matrix or of its vectors differ in their units, so they share little floor.
        share = (
            0.01
            if kind in ("K", "flexibility", "coordinates", "load_displacements") and value
            else 1
        )
        return self.fraction * max(
            abs(value), _FLOOR * share * self._largest.get(kind, 0.0)
        ) + 1e-12 * abs(value)

    def close(self, path: str, given: float, value: float, strictness: float = 1.0) -> bool:
        return abs(given - value) * strictness <= self.allowed(path, value)


def member_ends(problem: Frame | Arch) -> dict[str, str]:
    """The books' name for each member end, by its path: BA for AB.B."""
    if isinstance(problem, Arch):
        return {}
    return {
        f"{m.name}.{j}": problem.end_name(m, j) for m in problem.members.values() for j in m.ends
    }


def describe(problem: Frame | Arch, path: str) -> str:
    """A path in words."""
    if path in _WHOLE_NAMES:
        return _WHOLE_NAMES[path]
    group, _, rest = path.partition(".")
    if group in _NAMES:
        place = member_ends(problem).get(rest) or re.sub(r"(?<=\d)\.(?=\d)", ",", rest)
        return plain(f"{_NAMES[group]} {place}")
    place, _, part = rest.rpartition(".")
    if group == "sections" and isinstance(problem, Arch):
        place = f"x = {problem.sections[int(place)]:g}"
    return f"{_PARTS.get(part, part)} at {place}"
