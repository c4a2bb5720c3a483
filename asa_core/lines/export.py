"""Lines as plain data, which any program can replay."""

from typing import Any

from asa_core.lines.expression import (
    Call,
    Constant,
    Expr,
    Grouped,
    Negative,
    Power,
    Product,
    Quotient,
    Sum,
)
from asa_core.lines.sheet import Line
from asa_core.notation import plain


def _source(expr: Expr, uses: dict[Line, int], bracketed: tuple[type, ...] = ()) -> str:
    """Python arithmetic, with {0}, {1}, … for the lines that it adds to `uses`."""
    if isinstance(expr, bracketed):
        return f"({_source(expr, uses)})"
    match expr:
        case Line():
            return f"{{{uses.setdefault(expr, len(uses))}}}"
        case Constant():
            return expr.text
        case Grouped():
            return _source(expr.inner, uses, bracketed)
        case Negative():
            return "-" + _source(expr.inner, uses, (Sum, Negative))
        case Sum():
            return " + ".join(_source(term, uses) for term in expr.terms).replace("+ -", "- ")
        case Product():
            left = _source(expr.left, uses, (Sum,))
            return f"{left} * {_source(expr.right, uses, (Sum, Negative))}"
        case Quotient():
            top = _source(expr.top, uses, (Sum,))
            return f"{top} / {_source(expr.bottom, uses, (Sum, Negative, Product, Quotient))}"
        case Power():
            base = _source(expr.base, uses, (Sum, Negative, Product, Quotient, Power))
            return f"{base}**{expr.power}"
        case Call():
            return f"{expr.function}({', '.join(_source(one, uses) for one in expr.arguments)})"
    raise TypeError(f"A line cannot hold a {type(expr).__name__}.")


def line_data(line: Line) -> dict[str, Any]:
    data: dict[str, Any] = {
        "key": line.name.key,
        "label": plain(line.name.label),
        "kind": line.kind,
        "value": line.value,
    }
    uses: dict[Line, int] = {}
    if line.kind in ("formula", "solved"):
        data["expr"] = _source(line.expr, uses)
    return data | {"uses": [used.name.key for used in uses]}
