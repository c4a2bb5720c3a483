"""The stiffness method in its element form: assembly, supports, solution and member forces."""

from collections import defaultdict
from itertools import starmap

import numpy as np

from asa_core.lines.expression import ONE, ZERO, Expr, reversed_terms, total
from asa_core.lines.names import Quantity
from asa_core.lines.sheet import Line, Sheet
from asa_core.mechanics.direct import stable_statics
from asa_core.mechanics.kinematics import Coordinate
from asa_core.mechanics.response import FrameResponse
from asa_core.methods.displacement.element import R1, R2, U1, V1, V2, Element, Entries, Freedom
from asa_core.methods.frames.closing import FrameCalculation, final_name
from asa_core.methods.frames.free_bodies import EndForce, Force
from asa_core.methods.frames.members import MemberLines
from asa_core.methods.frames.structure import FrameLines, Reaction
from asa_core.methods.frames.translations import Linkage, Translation, moving
from asa_core.methods.loading import Way
from asa_core.methods.matrices import by_inverse
from asa_core.methods.results import DISPLACEMENT
from asa_core.model.frame import Frame

ENTRY = Quantity("K.{}.{}", "K‹{},{}›", "stiffness coefficient {},{}")
COORDINATE = Quantity("coordinates.{}", "Δ‹{}›", "the movement at coordinate {}")
ASSEMBLED = Quantity(
    "assembled.{0.key}.{1.key}", "K‹{0.key},{1.key}›", "entry {0.key},{1.key} of the assembled K"
)
_JOINT_LOAD = Quantity("joint_load.{0.key}", "P‹{0.key}›", "the equivalent load for {0.key}")
_KNOWN = Quantity("known_move.{0.key}", "{0.symbol}", "the known movement {0.key}")
_NET = Quantity("net_forces.{}", "P‹{}›", "the net load at coordinate {}")
_LOCAL = Quantity("element.{0}.move.{1.key}", "{1.symbol}", "{1.key} of {0}, in its own axes")
_RESULT_KEYS = {"u": "dx", "v": "dy", "θ": "rotation"}

Pattern = dict[Freedom, Expr]


def _pattern(translation: Translation) -> Pattern:
    return {Freedom("uv"[axis], joint): size for (joint, axis), size in translation.moves.items()}


def _sprung(spring: Reaction) -> Freedom:
    return Freedom({"Fx": "u", "Fy": "v", "M": "θ"}[spring.component], spring.joint)


class ElementStiffness(FrameCalculation):
    """Every movement is `known`, plus the `patterns` of the `free` ones times their sizes."""

    def __init__(self, sheet: Sheet, frame: Frame) -> None:
        self.sheet = sheet
        self.structure = FrameLines(sheet, stable_statics(frame))
        statics = self.structure.statics
        self.rows: dict[Freedom, int] = {}
        """Every freedom, joint by joint, with its row in the static core."""
        for joint, row in statics.x_row.items():
            self.rows |= {Freedom("u", joint): row, Freedom("v", joint): row + 1}
            if joint in statics.turn_row:
                self.rows[Freedom("θ", joint)] = statics.turn_row[joint]
        self.springs = [reaction for reaction in self.structure.reactions if reaction.k]
        self._find_coordinates()
        self.elements = [
            Element(m, self._moves(m, m.normal), self._moves(m, m.axis))
            for m in self.structure.members.values()
        ]
        self._assemble()
        self._reduce()
        names = [COORDINATE(n, dimension=one.movement) for n, one in enumerate(self.free, 1)]
        self.solved = by_inverse(sheet, self.K, self.net, names)
        self.unknowns = len(names)
        self._find_movements()
        u = np.array(
            [self.moves[freedom].value for freedom in sorted(self.rows, key=self.rows.__getitem__)]
        )
        self.response = FrameResponse(statics, self.close(self._member_forces()), u)

    def _find_coordinates(self) -> None:
        structure = self.structure
        rigid = [one for one in structure.reactions if one.way is None and not one.k]
        turns = {Freedom("θ", reaction.joint): reaction.movement for reaction in rigid}
        tied = structure.statics.constraints.solved
        self.free = [one for one, row in self.rows.items() if row not in tied and one not in turns]
        sliding = [one for one in self.free if one.letter != "θ"]
        coordinates = [moving(Coordinate(one.place, "uv".index(one.letter))) for one in sliding]
        linkage = Linkage(structure, coordinates)
        numbers = (n for n, one in enumerate(self.free, 1) if one.letter != "θ")
        self.translations = [linkage.imposed(), *starmap(linkage.unit, enumerate(numbers))]
        self.known: Pattern = {
            one: self.sheet.line(_KNOWN(one, dimension=one.movement), move)
            for one, move in (_pattern(self.translations[0]) | turns).items()
            if move
        }
        moved = dict(zip(sliding, map(_pattern, self.translations[1:])))
        self.patterns: list[Pattern] = [moved.get(one, {one: ONE}) for one in self.free]
        self.movers: dict[Freedom, dict[int, Expr]] = defaultdict(dict)
        """The coordinates that move each freedom, and by how much."""
        for j, pattern in enumerate(self.patterns):
            for freedom, share in pattern.items():
                self.movers[freedom][j] = share

    def _moves(self, member: MemberLines, way: Way) -> bool:
        letters = [letter for letter, share in zip("uv", way[1:]) if share]
        freedoms = (Freedom(letter, joint) for letter in letters for joint in member.member.ends)
        return any(one in self.known or self.movers[one] for one in freedoms)

    def _assemble(self) -> None:
        """Add each element's TᵀkT into K, and take its Tᵀf from the loads on the joints."""
        entries = defaultdict(list)
        loads: dict[Freedom, list[Expr]] = defaultdict(list)
        for joint, forces in self.structure.forces.items():
            loads[Freedom("u", joint)] += [force.size * force.way.x for force in forces]
            loads[Freedom("v", joint)] += [force.size * force.way.y for force in forces]
            loads[Freedom("θ", joint)].append(self.structure.couples[joint])
        self.applied = {freedom for freedom, parts in loads.items() if any(parts)}
        """The freedoms along which a joint is itself loaded."""
        for element in self.elements:
            for place, entry in element.in_global.items():
                entries[place].append(entry)
            for freedom, force in element.held_at_joints.items():
                loads[freedom].append(reversed_terms(force))
        for spring in self.springs:
            entries[_sprung(spring), _sprung(spring)].append(spring.k)
            loads[_sprung(spring)].append(spring.k * spring.movement)
        self.assembled: Entries = {}
        linked = (one for pattern in self.patterns if len(pattern) > 1 for one in pattern)
        quoted = {*self.known, *linked}
        for (row, column), parts in entries.items():
            first, second = sorted((row, column), key=self.rows.__getitem__)
            name = ASSEMBLED(first, second, dimension=first.force / second.movement)
            write = self.sheet.figure if quoted.isdisjoint((row, column)) else self.sheet.shared
            self.assembled[row, column] = write(name, total(parts))
        self.loads = {
            one: self.sheet.line(_JOINT_LOAD(one, dimension=one.force), total(loads[one]))
            for one in self.rows
            if self.movers[one] and any(loads[one])
        }

    def _reduce(self) -> None:
        """Strike out what the supports hold, and add up what moves together."""
        entries = defaultdict(list)
        loads = defaultdict(list)
        for freedom, load in self.loads.items():
            for i, share in self.movers[freedom].items():
                loads[i].append(load * share)
        for (row, column), entry in self.assembled.items():
            for i, left in self.movers[row].items():
                loads[i].append(-entry * self.known.get(column, ZERO) * left)
                for j, right in self.movers[column].items():
                    entries[i, j].append(entry * left * right)
        kinds = {one.letter: one for one in self.free}.values()
        dimensions = {(a.letter, b.letter): a.force / b.movement for a in kinds for b in kinds}
        self.K: dict[tuple[int, int], Line] = {}
        for i, row in enumerate(self.free):
            for j, column in enumerate(self.free):
                name = ENTRY(i + 1, j + 1, dimension=dimensions[row.letter, column.letter])
                self.K[i, j] = self.sheet.line(name, total(entries.get((i, j), ())))
        self.net = [
            self.sheet.line(_NET(i + 1, dimension=one.force), total(loads[i]))
            for i, one in enumerate(self.free)
        ]

    def _find_movements(self) -> None:
        self.moves = {}
        for freedom in self.rows:
            parts = (share * self.solved.unknowns[j] for j, share in self.movers[freedom].items())
            name = DISPLACEMENT[_RESULT_KEYS[freedom.letter]](freedom.place)
            self.moves[freedom] = self.sheet.line(
                name, total(parts) + self.known.get(freedom, ZERO)
            )

    def _member_forces(self) -> dict[Force, Expr]:
        """kTΔ + f, for each end force that has a row in its member's k."""
        sheet = self.sheet
        known: dict[Force, Expr] = {}
        self.worked: dict[Element, list[Expr]] = {}
        for element in self.elements:
            member = element.member
            moves = {one: element.local(one, self.moves) for one in element.kept}
            for one, move in moves.items():
                if move:
                    moves[one] = sheet.line(_LOCAL(member.name, one, dimension=one.movement), move)
            self.worked[element] = list(moves.values())
            first, second = member.ends
            wanted = {
                U1: EndForce("N", first),
                V1: EndForce("V", first),
                R1: EndForce("M", first),
                V2: EndForce("V", second),
                R2: EndForce("M", second),
            }
            for row in filter(moves.__contains__, wanted):
                terms = [element.k.get((row, one), ZERO) * move for one, move in moves.items()]
                terms.append(element.f.get(row, ZERO))
                force = total(-term if row == U1 else term for term in terms)
                known[wanted[row]] = sheet.line(final_name(wanted[row]), force)
                self.worked[element].append(known[wanted[row]])
        for spring in self.springs:
            stretch = self.moves[_sprung(spring)] - spring.movement
            known[spring] = sheet.line(spring.name, -spring.k * stretch)
        return known
