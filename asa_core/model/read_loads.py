"""Reading the loads of a problem, once its structure is known."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from asa_core import scope
from asa_core.errors import InputError, unknown
from asa_core.model.arch import Arch
from asa_core.model.fields import Fields, keyword, read_list, read_name, read_table
from asa_core.model.formulas import letters_in
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import (
    DIRECTIONS,
    Couple,
    Direction,
    DistributedLoad,
    Load,
    Misfit,
    PointLoad,
    Settlement,
    Temperature,
    unit_vector,
)
from asa_core.model.problem import Units
from asa_core.model.unit_names import spelled

_SPREAD = ("member", "from", "to", "direction", "angle", "per")
_KEYS = {
    "point": ("type", "P", "joint", "member", "at", "direction", "angle"),
    "udl": ("type", "w", *_SPREAD),
    "linear": ("type", "w1", "w2", *_SPREAD),
    "moment": ("type", "M", "joint", "member", "at"),
    "settlement": ("type", "joint", "down", "right", "rotation"),
    "temperature": ("type", "alpha", "change", "gradient", "member"),
    "misfit": ("type", "member", "excess"),
}
_THERMAL = {
    "alpha": "expansion per degree",
    "change": "temperature change",
    "gradient": "temperature gradient",
}


def load_tables(given: object) -> list[Any]:
    """A list of load tables, or a single one, as a list."""
    if not isinstance(given, Mapping):
        return read_list(given, "loads")
    if any(isinstance(value, list | Mapping) for value in given.values()):
        raise InputError(f"loads must be one list. {scope.answer_to('load cases')}")
    return [given]


def read_loads(tables: object, structure: Frame | Arch, units: Units) -> tuple[Load, ...]:
    loads = []
    for count, table in enumerate(load_tables(tables), 1):
        where = f"Load {count}"
        entries = read_table(table, where)
        if "type" in entries:
            types = [entries["type"]]
        else:
            types = [value for key, value in entries.items() if str(key).lower() == "type"]
        if not types:
            raise InputError(f"{where} has no 'type'. Add one of: {', '.join(_KEYS)}.")
        kind = keyword(types[0], _KEYS, "load type", where)
        fields = Fields(table, _KEYS[kind], f"{where} ({kind})", units)
        loads.append(_LoadReader(fields, structure).read(kind))
    return tuple(loads)


class _LoadReader:
    def __init__(self, fields: Fields, structure: Frame | Arch) -> None:
        self.fields = fields
        self.structure = structure
        self.member: Member | None = None
        self.backwards = False
        if isinstance(structure, Arch):
            fields.forbid(["member"], "an arch has no members")
        elif "member" in fields:
            self.member, self.backwards = self._find_member(structure)
        self.name = self.member.name if self.member else None

    def read(self, kind: str) -> Load:
        fields = self.fields
        if kind == "point":
            joint, at = self._place()
            if joint and self._direction() == "normal":
                raise fields.error("a joint has no normal. Give another direction, or an angle.")
            return PointLoad(fields.number("P", "force"), self._direction(), joint, self.name, at)
        if kind == "moment":
            joint, at = self._place()
            return Couple(fields.number("M", "moment"), joint, self.name, at)
        if kind == "settlement":
            return self._settlement()
        if kind == "temperature":
            return self._temperature()
        if kind == "misfit":
            if isinstance(self.structure, Arch):
                raise fields.error("an arch takes no misfit. Give a settlement of B instead.")
            return Misfit(self.name or fields.get("member"), fields.number("excess", "length"))
        if kind == "udl":
            return self._distributed("w", "w")
        return self._distributed("w1", "w2")

    def _find_member(self, frame: Frame) -> tuple[Member, bool]:
        name = read_name(self.fields.get("member"), "a member")
        try:
            member = frame.member_named(name)
        except InputError:
            raise self.fields.error(unknown("member", name, frame.members)) from None
        return member, name not in (member.name, member.start + member.end)

    def _joint(self) -> str:
        name = read_name(self.fields.get("joint"), "a joint")
        joints = ("A", "B") if isinstance(self.structure, Arch) else self.structure.joints
        if name not in joints:
            message = unknown("joint", name, joints)
            if isinstance(self.structure, Arch) or name in self.structure.members:
                message += " A place between joints is a distance, given as at = …."
            raise self.fields.error(message)
        return name

    def _extent(self) -> tuple[float, str]:
        if isinstance(self.structure, Arch):
            return self.structure.span, "the arch, whose span"
        if self.member is None:
            raise self.fields.error("say where it acts: add a member (or, at a point, a joint).")
        return self.structure.length(self.member), f"member {self.name}, whose length"

    def _distance(self, key: str, extent: tuple[float, str], default: float | None = None) -> float:
        """A distance from the member's own first end, whichever end it was named from."""
        length, _ = extent
        if default is not None and key not in self.fields.values:
            return length - default if self.backwards else default
        at = self.fields.distance(self.fields.get(key), key, *extent)
        if not self.backwards:
            return at
        assert isinstance(self.structure, Frame) and self.member is not None
        (x1, y1), (x2, y2) = (self.structure.joints[joint] for joint in self.member.ends)
        template = "sqrt(({2} - {0})^2 + ({3} - {1})^2) - {4}"
        if y1 == y2 and not letters_in(y1) | letters_in(y2):
            template = "{2} - {0} - {4}" if x2 > x1 else "{0} - {2} - {4}"
        elif x1 == x2 and not letters_in(x1) | letters_in(x2):
            template = "{3} - {1} - {4}" if y2 > y1 else "{1} - {3} - {4}"
        remainder = self.fields.derived(template, x1, y1, x2, y2, at)
        return remainder if 0 < remainder < length or letters_in(remainder) else length - at

    def _place(self) -> tuple[str | None, float]:
        if "joint" not in self.fields:
            return None, self._distance("at", self._extent())
        self.fields.forbid(["member", "at"], "the load is at a joint")
        if isinstance(self.structure, Arch):
            return None, 0.0 if self._joint() == "A" else self.structure.span
        return self._joint(), 0.0

    def _direction(self) -> Direction:
        if "angle" in self.fields:
            self.fields.forbid(["direction"], "an angle is given")
            return self.fields.number("angle", "angle")
        direction = self.fields.word("direction", DIRECTIONS, "down")
        if direction == "normal":
            self._refuse_backwards("normal")
        return direction

    def _refuse_backwards(self, key: str) -> None:
        if self.backwards:
            raise self.fields.error(
                f"'{key}' is ambiguous when member {self.name} is named from its other end. "
                f"Write member = '{self.name}'."
            )

    def _distributed(self, first_key: str, second_key: str) -> DistributedLoad:
        fields = self.fields
        w1 = fields.number(first_key, "force per length")
        w2 = w1 if second_key == first_key else fields.number(second_key, "force per length")
        extent = self._extent()
        length, _ = extent
        start = self._distance("from", extent, 0.0)
        end = self._distance("to", extent, length)
        if self.backwards:
            start, end = end, start
            w1, w2 = w2, w1
        if end - start <= 1e-12 * length:
            raise fields.error("'from' must be less than 'to'. Swap them, or use a point load.")
        on_arch = isinstance(self.structure, Arch)
        per = fields.word("per", ("length", "projection"), "projection" if on_arch else "length")
        load = DistributedLoad(w1, w2, start, end, self.name, self._direction(), per != "length")
        if not on_arch:
            return load
        if load.direction == "normal" or unit_vector(load.direction)[0] or not load.projected:
            raise fields.error(
                "a distributed load on an arch is vertical, per horizontal length. "
                "Leave out direction, angle and per, or use point loads."
            )
        if unit_vector(load.direction)[1] > 0:
            w1, w2 = (fields.derived("-{0}", w) for w in (w1, w2))
        return replace(load, w1=w1, w2=w2, direction="down", projected=False)

    def _settlement(self) -> Settlement:
        fields = self.fields
        joint = self._joint()
        if isinstance(self.structure, Frame) and joint not in self.structure.supports:
            raise fields.error(f"joint {joint} has no support to move. Add it to [supports].")
        if not any(key in fields for key in ("down", "right", "rotation")):
            raise fields.error("say how the support moves: add down, right or rotation.")
        return Settlement(
            joint,
            fields.number("down", "length", 0.0),
            fields.number("right", "length", 0.0),
            fields.number("rotation", "rotation", 0.0),
        )

    def _temperature(self) -> Temperature:
        fields = self.fields
        if "change" not in fields and "gradient" not in fields:
            raise fields.error("say how hot it gets: add change or gradient.")
        if "gradient" in fields:
            self._refuse_backwards("gradient")
        if self.member and self.member.bar:
            fields.forbid(["gradient"], f"{self.name} is a bar and does not bend")
        self._check_degrees()
        return Temperature(
            fields.number("alpha", _THERMAL["alpha"]),
            fields.number("change", _THERMAL["change"], 0.0),
            fields.number("gradient", _THERMAL["gradient"], 0.0),
            self.name,
        )

    def _check_degrees(self) -> None:
        """Beside Fahrenheit a bare number may be in either scale, and they differ by 1.8."""
        fahrenheit = []
        bare = []
        for key, kind in _THERMAL.items():
            if key in self.fields:
                size = self.fields.as_typed(key, kind)
                if "degF" in spelled(size.unit, kind):
                    fahrenheit.append(key)
                elif size.amount and not size.unit:
                    bare.append(key)
        if fahrenheit and bare:
            raise self.fields.error(
                f"{fahrenheit[0]} is in Fahrenheit, but {bare[0]} has no unit and may be in "
                'either scale. Give both a unit, as in alpha = "6.5e-6 /degF" and '
                'change = "50 degF", or give neither one.'
            )
