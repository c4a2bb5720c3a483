"""The stiffness method in its element form: local matrices, transformation and assembly."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from asa_core.drawing.sketches import coordinates_panel
from asa_core.drawing.symbols import RIGHT, UP
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.linalg import cleaned, solve_dense
from asa_core.mechanics.response import FrameResponse
from asa_core.mechanics.span import Span
from asa_core.mechanics.statics import Statics
from asa_core.methods import closing
from asa_core.methods.frame_working import MOST_SKETCHES, numbered_facts
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.notation import num
from asa_core.working.steps import Block, Cell, Matrix, Sketch, Step, Table

_LOCAL = ("u₁", "v₁", "θ₁", "u₂", "v₂", "θ₂")


@dataclass(frozen=True)
class Element:
    """A member's stiffness k and held end forces f in its own axes, and where they belong.

    `kept` lists which of u, v and θ at each end it has: a hinged end has no θ.
    """

    span: Span
    kept: list[int]
    rows: list[int]
    k: np.ndarray
    T: np.ndarray
    f: np.ndarray

    @property
    def in_global(self) -> np.ndarray:
        return cleaned(self.T.T @ self.k @ self.T)


def element(statics: Statics, span: Span) -> Element:
    member, L, c, s = span.member, span.L, span.cos, span.sin
    k, pull = np.zeros((6, 6)), (member.EA or 0.0) / L
    k[np.ix_((0, 3), (0, 3))] = [[pull, -pull], [-pull, pull]]
    M1, M2 = span.fixed_end_moments
    V1, V2 = span.end_shears(M1, M2)
    pushed = pull * span.elongation
    f = np.array([pushed - span.free.along[0], V1, M1, -pushed - span.free.along[1], V2, M2])
    bending = [
        [12, -6 * L, -12, -6 * L],
        [-6 * L, 4 * L * L, 6 * L, 2 * L * L],
        [-12, 6 * L, 12, 6 * L],
        [-6 * L, 2 * L * L, 6 * L, 4 * L * L],
    ]
    k[np.ix_((1, 2, 4, 5), (1, 2, 4, 5))] = np.array(bending) * member.EI / L**3
    kept, rows = [], []
    for first, joint in zip((0, 3), member.ends):
        kept += [first, first + 1]
        rows += [statics.x_row[joint], statics.x_row[joint] + 1]
        if member.rigid_at(joint):
            kept.append(first + 2)
            rows.append(statics.turn_row[joint])
        else:  # let the end turn until its moment is gone
            share = k[:, first + 2] / k[first + 2, first + 2]
            k, f = k - np.outer(share, k[first + 2]), f - share * f[first + 2]
    if len(kept) == 4:
        k[[1, 4]] = 0.0
    T = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
    return Element(span, kept, rows, k[np.ix_(kept, kept)], T[np.ix_(kept, kept)], f[kept])


def _free_movements(statics: Statics) -> tuple[list[int], np.ndarray, np.ndarray]:
    """The free rows, and B and u₀ in u = BΔ + u₀, from the supports and inextensible members."""
    constraints = statics.constraints
    clamped = {
        statics.turn_row[r.joint]: r.movement
        for r in statics.restraints
        if r.way is None and not r.k
    }
    free = [i for i in _by_joint(statics) if i not in constraints.solved and i not in clamped]
    known = constraints.particular(statics.height)
    known[list(clamped)] = list(clamped.values())
    return free, constraints.basis(free, statics.height), known


def _by_joint(statics: Statics) -> dict[int, tuple[str, str]]:
    """Each row's joint and symbol, joint by joint."""
    names: dict[int, tuple[str, str]] = {}
    for joint, row in statics.x_row.items():
        names |= {row: (joint, "u"), row + 1: (joint, "v")}
        if joint in statics.turn_row:
            names[statics.turn_row[joint]] = (joint, "θ")
    return names


def element_stiffness(frame: Frame) -> Outcome:
    statics = stable_statics(frame)
    elements = [element(statics, span) for span in statics.spans.values()]
    K, P = np.zeros((statics.height, statics.height)), statics.joint_loads()
    for one in elements:
        K[np.ix_(one.rows, one.rows)] += one.T.T @ one.k @ one.T
        P[one.rows] -= one.T.T @ one.f
    springs = []
    for column, r in enumerate(statics.restraints, statics.first_reaction):
        if r.k:
            row = max(statics.restrained(r).items(), key=lambda item: item[1])[0]
            springs.append((column, row, r.k, r.movement))
            K[row, row] += r.k
            P[row] += r.k * r.movement
    free, B, known = _free_movements(statics)
    reduced, loads = B.T @ K @ B, B.T @ (P - K @ known)
    u = B @ solve_dense(reduced, loads) + known
    q, forces = np.zeros(statics.width), []
    for one in elements:
        ends = np.zeros(6)
        ends[one.kept] = one.k @ one.T @ u[one.rows] + one.f
        forces.append(ends)
        name = one.span.member.name
        q[statics.axial_column[name]] = -ends[0] - one.span.free.along[0]
        for joint, moment in zip(one.span.member.ends, ends[[2, 5]]):
            if (name, joint) in statics.moment_column:
                q[statics.moment_column[name, joint]] = moment
    for column, row, k, movement in springs:
        q[column] = -k * (u[row] - movement)
    response = FrameResponse(statics, statics.with_rigid_forces(q), u)
    writer = _Writer(response, elements, free)

    def steps() -> Iterator[Step]:
        yield writer.coordinates_step()
        yield from map(writer.element_step, elements[:MOST_SKETCHES])
        yield writer.assembly_step(K)
        yield writer.solution_step(
            reduced, loads, int(np.count_nonzero(B)) > len(free), bool(known.any())
        )
        yield writer.forces_step(np.array(forces))
        yield closing.reactions_step(
            response, "Each support balances the end forces and the loads at its joint."
        )
        if not frame.is_truss:
            yield closing.peaks_step(response)
        yield closing.check_step(response)

    return Outcome(
        response, steps, len(free), lambda: numbered_facts("K", reduced), frames=writer.frames
    )


class _Writer:
    def __init__(self, response: FrameResponse, elements: list[Element], free: list[int]) -> None:
        self.response, self.elements, self.free = response, elements, free
        self.frame, self.names = response.frame, _by_joint(response.statics)
        self.labels = {row: f"{symbol}‹{joint}›" for row, (joint, symbol) in self.names.items()}
        self.factor = self.frame.stiffness_symbol

    def _matrix(
        self, name: str, values: np.ndarray, rows: list[int], marked: list[int] | None = None
    ) -> Matrix:
        labels = [self.labels[row] for row in rows]
        places = [rows.index(row) for row in marked or ()]
        return Matrix(
            name,
            cleaned(values),
            labels,
            labels,
            self.factor,
            {(i, j) for i in places for j in places},
        )

    def coordinates_step(self) -> Step:
        ways = {"u": RIGHT, "v": UP, "θ": None}
        arrows = [(self.names[row][0], ways[self.names[row][1]]) for row in self.free]
        text = "Each joint moves u to the right and v upward" + (
            ", and turns θ clockwise." if self.frame.rigid_joints else "."
        )
        text += f" The supports and any inextensible members leave {len(self.free)} of these free."
        return Step(
            "Coordinates",
            text,
            Sketch("the free coordinates", lambda: [coordinates_panel(self.frame, arrows)])
            if 0 < len(arrows) <= 40
            else None,
        )

    def element_step(self, one: Element) -> Step:
        span, member = one.span, one.span.member
        local, joints = [_LOCAL[i] for i in one.kept], [self.labels[row] for row in one.rows]
        text = (
            f"L = {num(span.L)}, cos = {num(span.cos)}, sin = {num(span.sin)}. In the member's "
            "own axes, u runs along it and v to its left. "
        )
        text += (
            f"EA/L = {num(member.EA / span.L)}."
            if member.EA
            else (
                "It is inextensible, so k has no axial terms; its length is imposed with the "
                "supports."
            )
        )
        if len(one.kept) > 4:
            pattern = (12, 6, 4) if len(one.kept) == 6 else (3, 3, 3)
            sizes = (
                f"{n}EI/L{power} = {num(n * member.EI / span.L**p)}"
                for n, p, power in zip(pattern, (3, 2, 1), ("³", "²", ""))
            )
            text += " With one end hinged," * (len(one.kept) == 5) + f" {', '.join(sizes)}."
        blocks: list[Block | str] = [
            text,
            Matrix("k", cleaned(one.k), local, local, self.factor),
            Matrix("T", cleaned(one.T), local, joints),
            self._matrix("TᵀkT", one.in_global, one.rows),
        ]
        if one.f.any():
            blocks.append(
                Table(
                    ["", *local],
                    [["f", *cleaned(one.f)]],
                    "The end forces that hold it still under its own loads:",
                )
            )
        return Step(f"Member {member.name}", *blocks)

    def assembly_step(self, K: np.ndarray) -> Step:
        rows = list(self.names)
        text = "The other members follow in the same way. " * (len(self.elements) > MOST_SKETCHES)
        text += "Add each member's TᵀkT into the rows and columns of its joints"
        text += (
            ", and each spring's stiffness on the diagonal."
            if any(r.k for r in self.response.statics.restraints)
            else "."
        )
        return Step("Assembly", text, self._matrix("K", K[np.ix_(rows, rows)], rows))

    def solution_step(
        self, reduced: np.ndarray, loads: np.ndarray, linked: bool, moved: bool
    ) -> Step:
        text = "Strike out the rows and columns that the supports hold."
        if linked:
            text += (
                " Where an inextensible member or a sloping roller ties one movement to others, "
                "add its row and column to theirs, in proportion."
            )
        text += (
            " The loads P are those on the joints, less each member's Tᵀf"
            + ", less K times the known movements." * bool(moved)
            + "." * (not moved)
        )
        rows: list[list[Cell]] = [
            [self.labels[row], P, self.response.u[row]] for row, P in zip(self.free, cleaned(loads))
        ]
        if not rows:
            return Step(
                "Supports and solution",
                "Nothing is free to move, so each member keeps its held end forces.",
            )
        unit = f" (÷ {self.factor})" * bool(self.factor)
        return Step(
            "Supports and solution",
            text,
            self._matrix("K‹free›", reduced, self.free),
            Table(["Coordinate", "P", f"Δ = K⁻¹P{unit}"], rows),
        )

    def forces_step(self, forces: np.ndarray) -> Step:
        shown = [3] if self.frame.is_truss else range(6)
        heads = ["Tension"] if self.frame.is_truss else ["N₁", "V₁", "M₁", "N₂", "V₂", "M₂"]
        rows: list[list[Cell]] = [
            [
                one.span.member.name,
                *(
                    self.response.clean(ends[i]) if one.span.member.EA or i % 3 else None
                    for i in shown
                ),
            ]
            for one, ends in zip(self.elements, forces)
        ]
        text = (
            "Each member's end forces, in its own axes, are kTΔ + f. An inextensible member's "
            "axial force comes from the equilibrium of its joints instead."
        )
        return Step(
            "Member forces",
            text
            if any(not one.span.member.EA for one in self.elements)
            else text.split(". ")[0] + ".",
            Table(["Member", *heads], rows),
        )

    def frames(self) -> list[Callable[[], Step]]:
        """The assembly, one member at a time, with the cells that receive it marked."""
        rows = list(self.names)

        def still(count: int) -> Step:
            K, last = np.zeros((len(rows), len(rows))), self.elements[count - 1]
            for one in self.elements[:count]:
                K[np.ix_(one.rows, one.rows)] += one.in_global
            return Step(
                f"Add member {last.span.member.name} ({count} of {len(self.elements)})",
                self._matrix("TᵀkT", last.in_global, last.rows),
                self._matrix("K so far", K[np.ix_(rows, rows)], rows, last.rows),
            )

        return [partial(still, count) for count in range(1, len(self.elements) + 1)]
