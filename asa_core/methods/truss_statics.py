"""What the statics methods for trusses share: reactions, joints in turn, and deflections."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from asa_core.drawing.free_bodies import Pull
from asa_core.drawing.shapes import GREEN, RED
from asa_core.drawing.view import short
from asa_core.errors import MethodError, unknown
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.linalg import cleaned, inverted, solve_dense
from asa_core.mechanics.response import FrameResponse
from asa_core.methods import closing
from asa_core.methods.direct import static_count
from asa_core.methods.outcome import Outcome
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector
from asa_core.notation import net, num, terms
from asa_core.working.steps import Cell, Equation, Step, Table

_LETTERS = {"Fx": "H", "Fy": "V", "R": "R"}


class Action(NamedTuple):
    """An unknown of the static core as a joint feels it: a bar's tension, or a reaction."""

    column: int
    symbol: str
    way: Vector


class Visit(NamedTuple):
    """Joints solved together, and the unknowns that they gave."""

    joints: list[str]
    found: list[int]


def cross(a: Vector, b: Vector) -> float:
    return a[0] * b[1] - a[1] * b[0]


class Truss:
    """A determinate truss, with the forces found so far in `known`."""

    def __init__(self, frame: Frame) -> None:
        if not frame.is_truss:
            raise MethodError(
                "This method is for trusses, and some of these members bend. Use stiffness, "
                "flexibility or direct."
            )
        self.frame, self.statics = frame, stable_statics(frame)
        statics = self.statics
        if statics.redundancy:
            raise MethodError(
                f"This truss is redundant to degree {statics.redundancy}, so statics alone cannot "
                "solve it. Use least-work or flexibility."
            )
        self.actions: dict[str, list[Action]] = {joint: [] for joint in frame.joints}
        for column, span in enumerate(statics.spans.values()):
            for joint, sign in zip(span.member.ends, (1, -1)):
                self.actions[joint].append(
                    Action(column, f"F‹{span.member.name}›", (sign * span.cos, sign * span.sin))
                )
        self.known: dict[int, float] = {}
        self.reactions: list[tuple[str, Action]] = []
        for column, r in enumerate(statics.restraints, statics.first_reaction):
            if r.way:
                self.reactions.append(
                    (r.joint, Action(column, f"{_LETTERS[r.component]}‹{r.joint}›", r.way))
                )
                self.actions[r.joint].append(self.reactions[-1][1])
            else:
                self.known[column] = -statics.p[statics.turn_row[r.joint]]
        self.loads = {
            joint: (statics.p[row], statics.p[row + 1]) for joint, row in statics.x_row.items()
        }
        self.noise = 1e-11 * float(np.abs(statics.p).max())
        if len(self.reactions) == 3:
            rows, constants = self._whole_body()
            self.learn(
                [action.column for _, action in self.reactions], solve_dense(rows, -constants)
            )

    def learn(self, columns: Sequence[int], values: np.ndarray | Sequence[float]) -> None:
        self.known |= {c: float(v) if abs(v) > self.noise else 0.0 for c, v in zip(columns, values)}

    @property
    def _pivot(self) -> str:
        joints = [joint for joint, _ in self.reactions]
        return max(joints, key=joints.count)

    def arm(self, joint: str, way: Vector, about: Vector) -> float:
        """The clockwise moment of a unit force at a joint."""
        x, y = self.frame.joints[joint]
        return net(way[0] * (y - about[1]), -way[1] * (x - about[0]))

    def load_moments(self, joints: Sequence[str], about: Vector) -> list[tuple[float, float]]:
        """Each load's size and clockwise lever arm."""
        pairs = (
            (self.loads[j][i], self.arm(j, way, about))
            for j in joints
            for i, way in enumerate(((1.0, 0.0), (0.0, 1.0)))
        )
        return [(P, arm) for P, arm in pairs if P and arm]

    def _whole_body(self) -> tuple[np.ndarray, np.ndarray]:
        about = self.frame.joints[self._pivot]
        rows = np.array([(self.arm(joint, a.way, about), *a.way) for joint, a in self.reactions]).T
        turning = sum(P * arm for P, arm in self.load_moments(list(self.loads), about))
        return rows, np.array([turning, *np.sum(list(self.loads.values()), axis=0)])

    def opening_steps(self) -> Iterator[Step]:
        yield Step(
            "Determinacy",
            static_count(self.statics),
            "The truss is determinate and stable, so statics gives every force. Tension is "
            "positive.",
        )
        if len(self.reactions) != 3:
            yield Step(
                "Reactions",
                "There are more than three reactions, so they cannot be found first. They come "
                "out of the joints' equations instead.",
            )
            return
        rows, symbols = self._whole_body()[0], [action.symbol for _, action in self.reactions]
        moments = self.load_moments(list(self.loads), self.frame.joints[self._pivot])
        loads = [[(abs(P) * np.sign(P * arm), f" × {num(abs(arm))}") for P, arm in moments]]
        loads += [[(load[i], "") for load in self.loads.values()] for i in (0, 1)]
        whys = (
            f"clockwise moments about {self._pivot}",
            "resolving to the right",
            "resolving upward",
        )
        yield Step(
            "Reactions",
            *(
                Equation(terms([*zip(row, symbols), *parts]), "0", why=why)
                for row, parts, why in zip(rows, loads, whys)
            ),
            *(self.answer(action) for _, action in self.reactions),
        )

    def answer(self, action: Action, *chain: str) -> Equation:
        value = self.known[action.column]
        why = (
            ("tension" if value > 0 else "compression") if value and action.symbol[0] == "F" else ""
        )
        return Equation(action.symbol, *chain, value=value, unit=self.frame.units.force, why=why)

    def outside_pulls(self, joint: str) -> list[Pull]:
        """The load at a joint, as its components."""
        x, y = self.loads[joint]
        parts = ((x, (math.copysign(1, x), 0.0)), (y, (0.0, math.copysign(1, y))))
        return [Pull(joint, way, short(abs(size)), RED) for size, way in parts if size]

    def reaction_pulls(self, part: Sequence[str]) -> list[Pull]:
        held = [(joint, a, self.known[a.column]) for joint, a in self.reactions if joint in part]
        return [
            Pull(j, (np.sign(R) * a.way[0], np.sign(R) * a.way[1]), short(abs(R)), GREEN)
            for j, a, R in held
            if R
        ]

    def zero_bars(self) -> list[tuple[str, list[int]]]:
        """Bars that inspection shows to be idle, with the joint that shows it."""
        found, changed = [], True
        while changed:
            changed = False
            for joint, actions in self.actions.items():
                live = [a for a in actions if self.known.get(a.column) != 0]
                ways = [a.way for a in live]
                if size := math.hypot(*self.loads[joint]):
                    ways.append((self.loads[joint][0] / size, self.loads[joint][1] / size))
                idle = []
                for i, action in enumerate(live if len(ways) <= 3 else ()):
                    others = ways[:i] + ways[i + 1 :]
                    in_line = len(others) < 2 or abs(cross(*others)) < 1e-10
                    alone = not others or abs(cross(action.way, others[0])) > 1e-6
                    if (
                        in_line
                        and alone
                        and action.column not in self.known
                        and action.symbol[0] == "F"
                    ):
                        idle.append(action.column)
                if idle:
                    self.learn(idle, [0.0] * len(idle))
                    found.append((joint, idle))
                    changed = True
        return found

    def unknown_at(self, joint: str) -> list[Action]:
        return [action for action in self.actions[joint] if action.column not in self.known]

    def visit_joints(self) -> list[Visit]:
        """Solve joints with at most two unknowns while there are any, and the rest together."""
        visits = []
        while waiting := [joint for joint in self.actions if self.unknown_at(joint)]:
            ready = (
                j
                for j in waiting
                if len(a := self.unknown_at(j)) == 1
                or (len(a) == 2 and abs(cross(a[0].way, a[1].way)) > 1e-6)
            )
            joints = [joint] if (joint := next(ready, None)) else waiting
            columns = list(
                dict.fromkeys(a.column for joint in joints for a in self.unknown_at(joint))
            )
            rows, constants = (
                np.zeros((len(joints), 2, len(columns))),
                np.array([self.loads[j] for j in joints]),
            )
            for i, joint in enumerate(joints):
                for column, _, way in self.actions[joint]:
                    if column in self.known:
                        constants[i] += np.multiply(way, self.known[column])
                    else:
                        rows[i, :, columns.index(column)] = way
            self.learn(
                columns, np.linalg.lstsq(rows.reshape(-1, len(columns)), -constants.ravel())[0]
            )
            visits.append(Visit(joints, columns))
        return visits

    def outcome(self, own_steps: Callable[[], Iterator[Step]], deflection: str | None) -> Outcome:
        """Finish with the joints' movements: the work of unit loads on the bars' stretches."""
        statics = self.statics
        row = None if deflection is None else self._deflection_row(deflection)
        q = np.array([self.known[column] for column in range(statics.width)])
        unit_loads = inverted(statics.A.dense(statics.height, statics.width))
        stretches = statics.F.times(q, statics.width) + statics.e
        response = FrameResponse(statics, q, unit_loads.T @ stretches)

        def steps() -> Iterator[Step]:
            yield from self.opening_steps()
            yield from own_steps()
            yield Step("Bar forces", closing.axial_table(response))
            if row is not None:
                yield self._deflection_step(response, row, cleaned(unit_loads[:, row]), stretches)
            yield closing.check_step(response)

        return Outcome(response, steps, statics.width)

    def _deflection_row(self, deflection: str) -> int:
        rows = {
            f"{joint}.{key}": row + i
            for joint, row in self.statics.x_row.items()
            for i, key in enumerate(("dx", "dy"))
        }
        row = rows.get(f"{deflection}.dy", rows.get(str(deflection)))
        if row is None:
            raise MethodError(f"There is an {unknown('deflection', deflection, rows)}")
        return row

    def _deflection_step(
        self, response: FrameResponse, row: int, unit: np.ndarray, stretches: np.ndarray
    ) -> Step:
        statics, joint = self.statics, list(self.frame.joints)[row // 2]
        way, sign = ("downward", -1) if row % 2 else ("to the right", 1)
        unit, stretches = sign * unit + 0.0, cleaned(stretches)
        rows: list[list[Cell]] = [
            [
                name,
                span.L,
                span.member.EA,
                response.q[c],
                stretches[c],
                unit[c],
                unit[c] * stretches[c] + 0.0,
            ]
            for c, (name, span) in enumerate(statics.spans.items())
        ]
        rows += [
            [
                f"support {r.joint}",
                None,
                None,
                response.q[c],
                stretches[c],
                unit[c],
                unit[c] * stretches[c] + 0.0,
            ]
            for c, r in enumerate(statics.restraints, statics.first_reaction)
            if stretches[c]
        ]
        moved = sign * response.u[row]
        text = (
            f"Put a unit load at {joint}, acting {way}, and find the force k in each bar as "
            "before. Each bar lengthens by e = FL/EA"
        )
        text += (
            ", plus any heat or misfit. A support's e is its movement against its reaction."
            if statics.e.any() or len(rows) > len(statics.spans)
            else "."
        )
        return Step(
            f"Deflection of {joint} by unit load",
            text,
            Table(
                ["Bar", "L", "EA", "F", "e", "k", "ke"],
                [*rows, ["Total", *[None] * 5, moved]],
                has_total=True,
            ),
            Equation("δ", "Σke", value=moved, unit=closing.movement_unit(self.frame), why=way),
        )
