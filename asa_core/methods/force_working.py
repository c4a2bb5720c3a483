"""The working that flexibility and least work have in common."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from asa_core.drawing.released import released_panel
from asa_core.errors import listing
from asa_core.mechanics import redundants as choices
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.released import Released
from asa_core.methods import closing
from asa_core.methods.direct import static_count
from asa_core.methods.frame_working import numbered_facts
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.notation import decimals_for, num, plain, terms
from asa_core.working.steps import Block, Cell, Equation, Sketch, Step, Table, adding_up

WRITTEN_OUT = 12
"""With more redundants than this, the first are written out and the rest follow suit."""


def force_method(
    frame: Frame,
    redundants: Sequence[str] | None,
    own_steps: Callable[[Released], Iterator[Step | None]],
) -> Outcome:
    statics = stable_statics(frame)
    released = Released(
        statics,
        choices.chosen(statics) if redundants is None else choices.named(statics, redundants),
    )
    response = released.response

    def steps() -> Iterator[Step]:
        yield _choice_step(released)
        yield _statics_step(released)
        if released.redundants:
            yield from filter(None, own_steps(released))
            yield _superposition_step(released)
        if frame.is_truss:
            yield closing.reactions_step(response)
            yield closing.check_step(response)
        else:
            yield from closing.closing_steps(response)

    def facts() -> dict[str, float]:
        found = numbered_facts("load_displacements", released.gaps + own_movements(released))
        return (
            found
            | numbered_facts("flexibility", released.delta)
            | numbered_facts("redundants", released.X)
        )

    return Outcome(response, steps, len(released.X), facts)


def symbols_of(released: Released) -> list[str]:
    return [redundant.symbol for redundant in released.redundants]


def own_movements(released: Released) -> np.ndarray:
    """The known movement along each redundant: the settlement of a support that is released."""
    return np.array(
        [
            -released.statics.e[next(iter(r.weights))] if r.kind == "reaction" else 0.0
            for r in released.redundants
        ]
    )


def _choice_step(released: Released) -> Step:
    blocks: list[Block | str] = [static_count(released.statics)]
    if released.idle:
        blocks.append(
            f"Set aside {listing(r.meaning for r in released.idle)}: a force that runs only "
            "along inextensible members bends nothing and does no work. "
            "It is zero unless a load acts along those members, which then share it as if their "
            "EA were equal."
        )
    if not released.statics.redundancy:
        blocks.append(
            "The structure is determinate: there is no redundant, and statics alone solves it."
        )
    if released.redundants:
        rows: list[list[Cell]] = [
            [str(n), r.symbol, r.meaning] for n, r in enumerate(released.redundants, 1)
        ]
        blocks += [
            "Release these. What is left is stable and determinate.",
            Table(["", "Redundant", "Positive as"], rows),
        ]
        blocks.append(
            Sketch(
                "the released structure", lambda: [released_panel(released, symbols_of(released))]
            )
        )
    return Step("Redundants", *blocks)


def _statics_step(released: Released) -> Step:
    """The released structure's reactions, from which a student finds each diagram."""
    statics, symbols = released.statics, symbols_of(released)[:WRITTEN_OUT]
    senses = {"Fx": "→", "Fy": "↑", "M": "↻", "R": "normal"}
    rows: list[list[Cell]] = []
    for column, r in enumerate(statics.restraints, statics.first_reaction):
        values = [released.loaded[column], *released.units[column, :WRITTEN_OUT]]
        if any(values):
            rows.append([f"{r.joint} {senses[r.component]}", *values])
    if not symbols:
        table = closing.axial_table if released.frame.is_truss else closing.end_moments_table
        return Step(
            "Statics",
            "The equations of equilibrium give the reactions, and from them the force in every "
            "member.",
            Table(["Reaction", "Size"], [row[:2] for row in rows]) if rows else None,
            table(released.response),
        )
    return Step(
        "Reactions of the released structure",
        "By statics, under the loads and then under each redundant alone, equal to 1.",
        Table(["Reaction", "Loads", *(f"{symbol} = 1" for symbol in symbols)], rows)
        if rows
        else "There are none.",
    )


def solution_blocks(released: Released) -> Iterator[Equation]:
    """The compatibility equations, multiplied through by any common EI, and their solution."""
    units, symbols = released.frame.units, symbols_of(released)
    if len(symbols) <= WRITTEN_OUT:
        for row, gap in zip(tidy_delta(released), tidy_gaps(released)):
            yield Equation(terms([*zip(row, symbols), (gap, "")]), "0")
    chain = [f"⟦{num(-tidy_gaps(released)[0])}¦{num(released.delta[0, 0])}⟧"] * (len(symbols) == 1)
    for symbol, X in zip(symbols, released.X):
        yield Equation(
            symbol, *chain, value=X, unit=units.moment if plain(symbol)[0] == "M" else units.force
        )


def tidy_delta(released: Released) -> np.ndarray:
    roots = np.sqrt(released.delta.diagonal())
    return np.where(np.abs(released.delta) > 1e-11 * np.outer(roots, roots), released.delta, 0.0)


def tidy_gaps(released: Released) -> np.ndarray:
    gross = np.abs(released.units.T) @ (
        np.abs(released.F) @ np.abs(released.loaded) + np.abs(released.statics.e)
    )
    return np.where(np.abs(released.gaps) > 1e-11 * gross, released.gaps, 0.0)


def _superposition_step(released: Released) -> Step:
    statics, frame = released.statics, released.frame
    if frame.is_truss:
        columns, caption = (
            dict(statics.axial_column),
            f"Bar forces in {frame.units.force}, tension positive:",
        )
    else:
        columns = {
            frame.end_name(frame.members[name], joint): c
            for (name, joint), c in statics.moment_column.items()
        }
        caption = f"End moments in {frame.units.moment}, clockwise positive:"
    picked = list(columns.values())
    shares = released.units[picked] * released.X
    parts = [("Loads", released.loaded[picked]), *zip(symbols_of(released), shares.T[:WRITTEN_OUT])]
    if len(released.X) > WRITTEN_OUT:
        parts.append(("The other redundants", shares[:, WRITTEN_OUT:].sum(axis=1)))
    decimals = decimals_for(max(float(np.abs(values).max(initial=0)) for _, values in parts))
    rows = adding_up(
        [[label, *(v or None for v in values.tolist())] for label, values in parts],
        released.response.q[picked].tolist(),
        decimals,
        total="Final",
    )
    return Step(
        "Superposition",
        "To the released structure under its loads, add each unit state times its redundant.",
        Table(["From", *columns], rows, caption, decimals=decimals, has_total=True)
        if columns
        else None,
    )
