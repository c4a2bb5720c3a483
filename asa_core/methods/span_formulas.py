"""The tabulated results for one loaded span, written out load by load."""

from collections.abc import Iterator
from typing import NamedTuple

from asa_core.mechanics.span import Concentrated, Span, Spread
from asa_core.notation import num, par, terms


class Term(NamedTuple):
    """One signed part of a sum, in symbols and with its numbers in."""

    sign: int
    symbols: str
    numbers: str


def joined(parts: list[Term], sign: int = 1) -> tuple[str, str]:
    """A sum of terms, in symbols and in numbers."""

    def chain(texts: list[str]) -> str:
        signs = (" − " if part.sign * sign < 0 else " + " for part in parts)
        text = "".join(s + t for s, t in zip(signs, texts))
        return text[3:] if text.startswith(" + ") else text.replace(" − ", "−", 1)

    return chain([part.symbols for part in parts]), chain([part.numbers for part in parts])


def _points(span: Span, end: int) -> Iterator[tuple[Concentrated, str, str]]:
    """Each point load with its distances from the near and the far end."""
    for point in span.points:
        distances = (num(point.at), num(span.L - point.at))
        yield point, distances[end], distances[1 - end]


def _spreads(span: Span, end: int) -> Iterator[tuple[Spread, float, float, bool]]:
    """Each load across the span, its intensity at the near and far side, and if it covers all."""
    for spread in span.spreads:
        load = spread.load
        if spread.across:
            sizes = (load.w1 * spread.across, load.w2 * spread.across)
            yield spread, sizes[end], sizes[1 - end], load.end - load.start >= span.L * (1 - 1e-12)


def _integral(spread: Spread, kernel: str) -> str:
    load = spread.load
    slope = (load.w2 - load.w1) / (load.end - load.start)
    w = terms([((load.w1 - slope * load.start) * spread.across, ""), (slope * spread.across, "x")])
    return f"∫‹{num(load.start)} to {num(load.end)}› ({w}) {kernel} dx"


def fixed_end_terms(span: Span, end: int) -> list[Term]:
    """The clockwise fixed-end moment at the first (0) or second (1) end."""
    sign, L, parts = 1 if end else -1, num(span.L), []
    a, b = ("b", "a") if end else ("a", "b")
    for point, near, far in _points(span, end):
        W = par(point.across)
        if point.across and near == far:
            parts.append(Term(sign, "⟦WL¦8⟧", f"⟦{W} × {L}¦8⟧"))
        elif point.across:
            parts.append(
                Term(
                    sign,
                    "⟦Wa²b¦L²⟧" if end else "⟦Wab²¦L²⟧",
                    f"⟦{W} × {f'{far}² × {near}' if end else f'{near} × {far}²'}¦{L}²⟧",
                )
            )
        if point.couple:
            numbers = f"⟦{par(point.couple)} × {far} × (2 × {near} − {far})¦{L}²⟧"
            parts.append(Term(1, f"⟦M{b}(2{a} − {b})¦L²⟧", numbers))
    for spread, w_near, w_far, whole in _spreads(span, end):
        if not whole:
            kernel = "x²({} − x)" if end else "x({} − x)²"
            numbers = f"⟦{_integral(spread, kernel.format(L))}¦{L}²⟧"
            parts.append(Term(sign, f"⟦∫w {kernel.format('L')} dx¦L²⟧", numbers))
        elif w_near == w_far:
            parts.append(Term(sign, "⟦wL²¦12⟧", f"⟦{par(w_near)} × {L}²¦12⟧"))
        else:
            sizes = ((w_near, 20), (w_far, 30))
            parts += [Term(sign, f"⟦wL²¦{n}⟧", f"⟦{par(w)} × {L}²¦{n}⟧") for w, n in sizes if w]
    if span.curvature:
        parts.append(Term(sign, "EI αg", f"{par(span.member.EI)} × {par(span.curvature)}"))
    return parts


def area_terms(span: Span, end: int) -> list[Term]:
    """A·x̄/L of the free moment diagram, with x̄ measured from the far end."""
    L, parts = num(span.L), []
    b = "a" if end else "b"
    for point, near, far in _points(span, end):
        W = par(point.across)
        if point.across and near == far:
            parts.append(Term(1, "⟦WL²¦16⟧", f"⟦{W} × {L}²¦16⟧"))
        elif point.across:
            numbers = f"⟦{W} × {num(point.at)} × {num(span.L - point.at)} × ({L} + {far})¦6 × {L}⟧"
            parts.append(Term(1, f"⟦Wab(L + {b})¦6L⟧", numbers))
        if point.couple:
            numbers = f"⟦{par(point.couple)} × (3 × {far}² − {L}²)¦6 × {L}⟧"
            parts.append(Term(-1 if end else 1, f"⟦M(3{b}² − L²)¦6L⟧", numbers))
    for spread, w_near, w_far, whole in _spreads(span, end):
        if not whole:
            kernel = "x({0}² − x²)" if end else "x({0} − x)(2 × {0} − x)"
            numbers = f"⟦{_integral(spread, kernel.format(L))}¦6 × {L}⟧"
            parts.append(Term(1, f"⟦∫w {kernel.format('L').replace(' × ', '')} dx¦6L⟧", numbers))
        elif w_near == w_far:
            parts.append(Term(1, "⟦wL³¦24⟧", f"⟦{par(w_near)} × {L}³¦24⟧"))
        else:
            sizes = ((w_near, 8), (w_far, 7))
            parts += [
                Term(1, f"⟦{n}wL³¦360⟧", f"⟦{n} × {par(w)} × {L}³¦360⟧") for w, n in sizes if w
            ]
    return parts


def load_moments_about(span: Span, at: float) -> list[tuple[float, str]]:
    """The clockwise moment of each load about a point of the span, as force × arm."""
    parts = []
    for point in span.points:
        parts += [
            (point.across if point.at > at else -point.across, f" × {num(abs(point.at - at))}"),
            (point.couple, ""),
        ]
    for load, across, _ in span.spreads:
        width, level = load.end - load.start, min(load.w1, load.w2, key=abs)
        for w, half, centre in (
            (level, "", 1 / 2),
            (load.w1 - level, "/2", 1 / 3),
            (load.w2 - level, "/2", 2 / 3),
        ):
            arm = load.start + centre * width - at
            parts.append(
                (w * across * (1 if arm > 0 else -1), f" × {num(width)}{half} × {num(abs(arm))}")
            )
    return parts
