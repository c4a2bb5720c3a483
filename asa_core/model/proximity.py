"""Which points lie on or near which straight lines, allowing for rounded coordinates."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from operator import itemgetter

import numpy as np

from asa_core.model.frame import Frame, Member
from asa_core.model.loads import Vector

ROUNDING = 1 / 500
"""A gap below this share of a length is taken for rounding, however it was typed."""
COARSE_ROUNDING = 1 / 80
"""A gap below this share is too, if the last decimal that was typed accounts for it."""
_PAIRS_AT_ONCE = 4096
_PLACES_AT_A_GLANCE = 64


def rounding_gap(start: Vector, end: Vector, others: Iterable[Vector]) -> float:
    """How far off the line from start to end the rounding of all these places could put one."""
    length = math.dist(start, end)
    coordinates = [coordinate for place in (start, end, *others) for coordinate in place]
    # Just under one last digit, so that a step of exactly that off a level line is deliberate.
    digits = 0.99 * (abs(end[0] - start[0]) + abs(end[1] - start[1])) / length
    for decimals in range(1, 5):
        if all(round(coordinate, decimals) == coordinate for coordinate in coordinates):
            typed = min(digits * 10**-decimals, COARSE_ROUNDING * length)
            return max(typed, ROUNDING * length)
    return ROUNDING * length


def offset(place: Vector, start: Vector, end: Vector) -> float:
    """How far a place is from the endless line through two others."""
    run = end[0] - start[0]
    rise = end[1] - start[1]
    return abs(run * (place[1] - start[1]) - rise * (place[0] - start[0])) / math.hypot(run, rise)


def foot_on_segment(point: Vector, start: Vector, end: Vector) -> tuple[float, float]:
    """How far a point is from a segment, and how far along the segment it is nearest."""
    length = math.dist(start, end)
    cos, sin = ((b - a) / (length or 1.0) for a, b in zip(start, end))
    along = (point[0] - start[0]) * cos + (point[1] - start[1]) * sin
    along = min(max(along, 0.0), length)
    return math.dist(point, (start[0] + along * cos, start[1] + along * sin)), along


def foot_on(frame: Frame, member: Member, point: Vector) -> tuple[float, float]:
    return foot_on_segment(point, frame.joints[member.start], frame.joints[member.end])


def may_be_touched(places: list[Vector], segments: list[tuple[Vector, Vector]]) -> list[bool]:
    """Whether each segment, whose ends are among the places, may have a third one near it.

    This glance clears most segments at far less cost than `near_pairs`. It looks only at the
    places in line with a segment, across or upward, and gives up if those are many.
    """
    by_x, by_y = sorted(places), sorted(places, key=itemgetter(1))
    xs, ys = [x for x, _ in by_x], [y for _, y in by_y]
    doubtful = []
    for (x1, y1), (x2, y2) in segments:
        run, rise = x2 - x1, y2 - y1
        length = math.hypot(run, rise)
        margin = 1.01 * COARSE_ROUNDING * length
        left, right = (x1 - margin, x2 + margin) if run > 0 else (x2 - margin, x1 + margin)
        low, high = (y1 - margin, y2 + margin) if rise > 0 else (y2 - margin, y1 + margin)
        ordered = by_y
        first = bisect_left(ys, low)
        last = bisect_right(ys, high)
        if last - first > _PLACES_AT_A_GLANCE:
            ordered = by_x
            first = bisect_left(xs, left)
            last = bisect_right(xs, right)
        if last - first > _PLACES_AT_A_GLANCE:
            doubtful.append(True)
            continue
        near = 0
        for x, y in ordered[first:last]:
            if left <= x <= right and low <= y <= high:
                near += abs(run * (y - y1) - rise * (x - x1)) <= margin * length
        doubtful.append(near > 2)
    return doubtful


def near_pairs(
    places: list[Vector], segments: list[tuple[Vector, Vector]], reaches: list[float]
) -> Iterator[tuple[int, int, float]]:
    """Each (place, segment, gap) where a place is near a segment, as its own ends are.

    Near is within the place's own reach, and within coarse rounding of the segment's length.
    The places are halved again and again, and each half keeps only the segments that pass it,
    so the cost is far below that of trying every pair.
    """
    points = np.array(places) @ [1, 1j]  # x + iy, one for each place
    starts, ends = (np.array(segments) @ [1, 1j]).T
    chords = ends - starts
    margins = COARSE_ROUNDING * np.abs(chords)
    reach = np.array(reaches)

    def gaps(point: np.ndarray, lines: np.ndarray) -> np.ndarray:
        relative = point - starts[lines]
        share = np.clip((relative / chords[lines]).real, 0, 1)
        return np.abs(relative - share * chords[lines])

    def search(group: np.ndarray, lines: np.ndarray) -> Iterator[tuple[int, int, float]]:
        here = points[group]
        if len(group) == 1 or len(group) * len(lines) <= _PAIRS_AT_ONCE:
            gap = gaps(here[:, None], lines)  # a row for each place, a column for each segment
            near = gap <= np.minimum(reach[group, None], margins[lines])
            for row, column in zip(*np.nonzero(near)):
                yield int(group[row]), int(lines[column]), float(gap[row, column])
            return
        centre = here.mean()
        radius = np.abs(here - centre).max()
        margin = np.minimum(reach[group].max(), margins[lines])
        passing = lines[gaps(centre, lines) <= radius + margin]
        longer_way = max(here.real, here.imag, key=np.ptp)
        for half in np.array_split(group[np.argsort(longer_way, kind="stable")], 2):
            yield from search(half, passing)

    return search(np.arange(len(places)), np.arange(len(segments)))
