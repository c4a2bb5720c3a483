"""The stated limits. Each is far above what a course needs, and is checked before any work."""

from numbers import Integral

from asa_core.errors import InputError, LimitError, brief

FILE_BYTES = 5_000_000
MEMBERS = 20_000
WORKED_MEMBERS = 500
LIST_ITEMS = 1_000_000
ARCH_ITEMS = 200
CYCLES = 50_000
SEGMENTS = 1_000
TRAIN_LOADS = 50
WORKSHEETS = 1_000
SEED = 10**15
SYMBOLS = 12
FORMULA_LENGTH = 400
FORMULA_DEGREE = 24
EXACT_UNKNOWNS = 12
EXACT_UNKNOWNS_IN_NUMBERS = 40
QUIET_SECONDS = 3
"""Work that takes longer than this shows a progress bar."""


def check_members(count: int) -> None:
    if count > MEMBERS:
        raise LimitError(f"There are more members than the limit of {MEMBERS:,}. Use fewer.")


def whole_number(name: str, value: object, most: int, least: int = 1) -> int:
    """Check an argument that counts something."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {brief(value)}.")
    if int(value) > most:
        raise LimitError(
            f"{name} = {brief(int(value))} is past the limit of {most:,}. Ask for fewer."
        )
    return int(value)
