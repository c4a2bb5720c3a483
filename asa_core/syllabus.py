"""The units of the course, by the names that people call them."""

from asa_core.model.fields import keyword

UNITS = (
    *("arches", "moment-distribution", "kani", "flexibility", "stiffness"),
    *("slope-deflection", "least-work", "trusses", "influence-lines", "approximate-methods"),
)


def unit_name(unit: object) -> str:
    """Read a unit's name, its number, or its notebook's name.

    >>> unit_name(3), unit_name("02_moment_distribution"), unit_name("Arches")
    ('kani', 'moment-distribution', 'arches')
    """
    for count, name in enumerate(UNITS, 1):
        if str(unit) in (str(count), f"{count:02}", f"{count:02}_{name.replace('-', '_')}"):
            return name
    return keyword(unit, UNITS, "unit")
