"""Reading EI and EA, which may be real, or ratios such as "2EI" or an I with no E."""

from collections.abc import Mapping
from typing import Any

from asa_core import scope
from asa_core.errors import InputError
from asa_core.model.fields import Fields, is_list
from asa_core.model.formulas import Typed
from asa_core.model.problem import RELATIVE_STIFFNESS, TypedProduct, samples_of
from asa_core.model.quantities import LARGEST, SMALLEST, number

KINDS = {
    "EI": "flexural stiffness",
    "EA": "axial stiffness",
    "E": "stress",
    "I": "second moment of area",
    "A": "area",
}


class StiffnessReader:
    """Reads the members of one structure, and refuses ratios among real stiffnesses."""

    def __init__(self) -> None:
        self._first_ratio = ""
        self._first_real = ""
        self.products: list[TypedProduct] = []

    @property
    def found_ratios(self) -> bool:
        return bool(self._first_ratio)

    def read(self, fields: Fields, member: str = "") -> tuple[float | None, float | None]:
        """EI and EA, each given whole or as E with I or A."""
        given = fields.values
        if self._first_real and not self._first_ratio and _are_bare_products(given):
            # The usual case: once the stiffnesses are known to be real, these tell nothing new.
            EI = given.get("EI")
            EA = given.get("EA")
            return EI and float(EI), EA and float(EA)
        if "E" in fields and "I" not in fields and "A" not in fields:
            raise fields.error("E is no use alone. Add I or A, or give EI or EA.")
        for key in () if samples_of(fields.units) else KINDS:
            if key in given:
                self._classify(fields, key)
        if self._first_ratio and self._first_real:
            raise InputError(
                f"{self._first_ratio} is only a ratio, but {self._first_real} is a real size. "
                "Give every stiffness in full, or every one as a bare ratio."
            )
        return self._product(fields, "I", member), self._product(fields, "A", member)

    def _product(self, fields: Fields, part: str, member: str) -> float | None:
        whole = "E" + part
        if part not in fields:
            return fields.optional(whole, KINDS[whole])
        fields.forbid([whole], f"{part} is given")
        factors = (fields.optional("E", "stress") or 1.0, fields.positive(part, KINDS[part]))
        product = factors[0] * factors[1]
        if any(isinstance(factor, Typed) for factor in factors):
            product = fields.derived("{0}*{1}", *factors)
        if not number(product, f"{fields.where}: E × {part}"):
            raise fields.error(f"E × {part} is too small. Check the units of both.")
        if "E" in fields:
            self.products.append(TypedProduct(member, factors[0], part, factors[1]))
        return product

    def _classify(self, fields: Fields, key: str) -> None:
        if is_list(fields.get(key)):
            raise fields.error(f"{key} must be one number. {scope.answer_to('tapered')}")
        size = fields.as_typed(key, KINDS[key])
        is_part = key in ("I", "A")
        if size.is_multiple:
            self._first_ratio = self._first_ratio or f"{fields.where}: {key} = {fields.get(key)}"
            return
        if is_part and "E" not in fields:
            self._first_ratio = self._first_ratio or f"{fields.where}: 'E' is missing, so {key}"
        if size.unit or key == "E" or (size.amount > RELATIVE_STIFFNESS and not is_part):
            self._first_real = self._first_real or f"{key} = {fields.get(key)} ({fields.where})"


def _are_bare_products(given: Mapping[str, Any]) -> bool:
    """Whether any stiffness is given whole, as EI or EA, and as a positive number."""
    for key in ("EI", "EA"):
        value = given.get(key, 1.0)
        if type(value) not in (int, float) or not SMALLEST <= value <= LARGEST:
            return False
    return given.keys().isdisjoint(("E", "I", "A"))
