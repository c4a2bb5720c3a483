"""The method of least work: ∂U/∂X = 0 for each redundant, portion by portion."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.piecewise import shifted
from asa_core.mechanics.released import Released
from asa_core.methods.force_working import force_method, solution_blocks, symbols_of, tidy_delta
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.model.loads import Force
from asa_core.notation import net, num, terms
from asa_core.working.steps import Block, Cell, Equation, Step, Table

_POWERS = ("", "x", "x²", "x³")
_WRITTEN_OUT = 6


class Portion(NamedTuple):
    """A length of member, a bar or a spring. Its force is free(x) + Σ X·rates(x).

    `work[i]` holds ∫force × rate_i × flexibility: its constant, then the coefficient of each X.
    """

    name: str
    extent: str
    stiffness: float
    free: np.ndarray
    rates: np.ndarray
    work: np.ndarray


def least_work(frame: Frame, *, redundants: Sequence[str] | None = None) -> Outcome:
    """`redundants` are named as for the flexibility method."""
    return force_method(frame, redundants, _steps)


def _bending(released: Released) -> Iterator[Portion]:
    statics = released.statics
    for name, span in statics.spans.items():
        if span.member.bar:
            continue
        curve = span.moment(*statics.end_moments(released.loaded, name))
        ends = np.array([statics.end_moments(unit, name) for unit in released.units.T])
        rates = np.column_stack([ends[:, 0], [-net(*pair) / span.L for pair in ends.tolist()]])
        for (a, b), piece in zip(pairwise(curve.breaks), curve.pieces):
            powers = span.L ** np.arange(4)
            free = np.array([*shifted(piece, -a), 0, 0, 0][:4])
            free = cleaned(free * powers, released.response.force_scale * statics.size) / powers
            exponents = np.add.outer(range(2), range(4)) + 1
            integrals = (b**exponents - a**exponents) / exponents
            work = (
                rates[:_WRITTEN_OUT]
                @ np.column_stack([integrals @ free, integrals[:, :2] @ rates.T])
                / span.member.EI
            )
            yield Portion(name, f"{num(a)} to {num(b)}", span.member.EI, free, rates, work)


def _direct(released: Released) -> Iterator[Portion]:
    """The members that stretch, and the springs."""
    statics = released.statics
    parts = [
        (name, num(s.L), s.member.EA, statics.axial_column[name])
        for name, s in statics.spans.items()
    ]
    parts += [
        (f"spring {r.joint}.{r.component}", "1", r.k, c)
        for c, r in enumerate(statics.restraints, statics.first_reaction)
    ]
    for name, length, stiffness, column in parts:
        if stiffness:
            free, rates = released.loaded[column], released.units[column]
            work = np.outer(rates[:_WRITTEN_OUT], [free, *rates]) * released.F[column, column]
            yield Portion(name, length, stiffness, np.array([free]), rates[:, None], work)


def _polynomial(coefficients: np.ndarray) -> str:
    return terms(zip(coefficients.tolist(), _POWERS))


def _force(portion: Portion, symbols: list[str]) -> str:
    parts = list(zip(portion.free.tolist(), _POWERS))
    for rate, symbol in zip(portion.rates, symbols):
        if np.count_nonzero(rate) > 1:
            parts.append((1.0, f"{symbol}({_polynomial(rate)})"))
        else:
            parts += [(c, f"{symbol} {power}".strip()) for c, power in zip(rate.tolist(), _POWERS)]
    return terms(parts)


def _steps(released: Released) -> Iterator[Step | None]:
    symbols, frame = symbols_of(released), released.frame
    shown = symbols[:_WRITTEN_OUT]
    bending, direct = list(_bending(released)), list(_direct(released))
    blocks: list[Block | str] = []
    for portions, force, heads, caption in (
        (
            bending,
            "M",
            ["Portion", "x", "EI"],
            "x runs from each member's first end, and M is positive when it stretches the "
            "right-hand side of one walking from there (sagging, from left to right):",
        ),
        (
            direct,
            "P",
            ["Member", "L", "EA"],
            "P is the tension. A spring counts as a bar with L = 1 and EA = k:"
            if any(r.k for r in released.statics.restraints)
            else "P is the tension:",
        ),
    ):
        rows: list[list[Cell]] = [
            [
                p.name,
                p.extent,
                p.stiffness,
                _force(p, symbols),
                *map(_polynomial, p.rates[:_WRITTEN_OUT]),
            ]
            for p in portions
        ]
        if rows:
            blocks.append(
                Table([*heads, force, *(f"∂{force}/∂{symbol}" for symbol in shown)], rows, caption)
            )
    yield Step("Forces in terms of the redundants", *blocks)
    for i, symbol in enumerate(shown):
        yield _derivative_step(released, i, symbol, bending, direct)
    text = (
        "The other derivatives follow in the same way. " * (len(shown) < len(symbols))
        + "Set each derivative to zero, and solve."
    )
    yield Step("Solution", text, *solution_blocks(released))
    yield _portal_step(released) if len(frame.members) == 3 else None


def _derivative_step(
    released: Released, i: int, symbol: str, bending: list[Portion], direct: list[Portion]
) -> Step:
    statics, symbols = released.statics, ["", *symbols_of(released)]
    parts = [(f"{p.name}, {p.extent}", p.work[i]) for p in bending] + [
        (p.name, p.work[i]) for p in direct
    ]
    sizes = np.abs([work for _, work in parts]).max(axis=0)
    rows: list[list[Cell]] = [
        [name, terms(zip(np.where(np.abs(work) > 1e-11 * sizes, work, 0), symbols))]
        for name, work in parts
        if work.any()
    ]
    constants = [work[0] for _, work in parts]
    imposed = net(released.gaps[i], *(-c for c in constants))
    forces_only = all(isinstance(load, Force) for load in statics.frame.loads)
    if imposed and not forces_only:
        rows.append(["Heat, misfit and settlement", num(imposed)])
    rows.append(
        [
            "Total",
            terms(
                zip(
                    [net(*constants, 0 if forces_only else imposed), *tidy_delta(released)[i]],
                    symbols,
                )
            ),
        ]
    )
    formula = [f"Σ∫M ⟦∂M¦∂{symbol}⟧ ⟦dx¦EI⟧"] * bool(bending) + [
        f"ΣP ⟦∂P¦∂{symbol}⟧ ⟦L¦EA⟧"
    ] * bool(direct)
    factor = statics.frame.stiffness_symbol
    return Step(
        f"The derivative for {symbol}",
        Equation(f"⟦∂U¦∂{symbol}⟧", " + ".join(formula)),
        None
        if forces_only
        else (
            "Add the gap that heat, misfit and settlement open by themselves: each free "
            f"lengthening times ∂P/∂{symbol}, each free curvature times ∫∂M/∂{symbol} dx, less "
            f"each support's movement times ∂R/∂{symbol}."
        ),
        Table(
            ["Portion" if bending else "Member", "Contribution" + f" × {factor}" * bool(factor)],
            rows,
            has_total=True,
        ),
    )


def _portal_step(released: Released) -> Step | None:
    """The closed form for a symmetric two-hinged portal with loads across its beam."""
    statics, frame = released.statics, released.frame
    beams = [s for s in statics.spans.values() if not s.sin]
    legs = [s for s in statics.spans.values() if not s.cos]
    if len(beams) != 1 or len(legs) != 2 or statics.redundancy != 1 or not frame.stiffness_symbol:
        return None
    beam, (leg, other) = beams[0], legs
    on_beam = all(getattr(load, "member", None) == beam.member.name for load in frame.loads)
    square = not any(part.along for part in beam.resultants())
    feet = [
        frame.joints[joint][1] for joint, support in frame.supports.items() if support.type == "pin"
    ]
    level = frame.joints[beam.member.start][1]
    if not (
        on_beam
        and square
        and len(frame.supports) == 2
        and feet == [level - leg.L] * 2
        and leg.member.EI == other.member.EI
    ):
        return None
    if any(s.member.hinges or s.member.bar for s in statics.spans.values()):
        return None
    L, h = beam.L, leg.L
    gamma = (beam.member.EI / L) / (leg.member.EI / h)
    eta, area = 1 / (1 + 2 * gamma / 3), (beam.free.turning[0] - beam.free.turning[1]) * beam.cos
    return Step(
        "Standard result for a two-hinged portal",
        Equation(
            "γ",
            "⟦I‹b›/L¦I‹c›/h⟧",
            f"⟦{num(beam.member.EI)}/{num(L)}¦{num(leg.member.EI)}/{num(h)}⟧",
            value=gamma,
        ),
        Equation("η", "⟦1¦1 + 2γ/3⟧", f"⟦1¦1 + 2 × {num(gamma)}/3⟧", value=eta),
        Equation("A₀", value=area, why="the area of the beam's free moment diagram"),
        Equation(
            "H",
            "⟦ηA₀¦hL⟧",
            f"⟦{num(eta)} × {num(area)}¦{num(h)} × {num(L)}⟧",
            value=eta * area / (h * L),
            unit=frame.units.force,
            why="inward at both feet",
        ),
    )
