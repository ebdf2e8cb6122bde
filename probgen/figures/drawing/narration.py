"""Puts a plotted line into words: its level and straight stretches, its jumps, and points along its bends."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from probgen.figures.drawing.labels import Point, plain
from probgen.figures.drawing.ticks import Tick, pi_multiple
from probgen.figures.drawing.values import Value, decimal, said


@dataclass(frozen=True)
class Scale:
    """An axis as a reader sees it: a value at a known mark has that mark's exact name."""

    low: float
    high: float
    known: Sequence[Tick]

    @property
    def slack(self) -> float:
        return (self.high - self.low) * 1e-6

    def exactly(self, value: Value) -> str:
        return self.name(value) if isinstance(value, float) else said(value)

    def name(self, value: float) -> str:
        if math.isnan(value):
            return "undefined"
        margin = (self.high - self.low) / 50
        if not self.low - margin <= value <= self.high + margin:
            return "off the top" if value > self.high else "off the bottom"
        if abs(value) < self.slack:
            return "0"
        latex = next((tick.latex for tick in self.known if abs(tick.at - value) < self.slack), None)
        return plain(latex or pi_multiple(value, min(self.slack / 10, 1e-6 * abs(value))) or decimal(value))


def narrate(
    points: Sequence[Point], function: Callable[[float], float] | None, marks: Sequence[float], x: Scale, y: Scale
) -> str:
    """`points` trace the line. Without a function they are its corners; with one, it is read at the `marks`."""
    if function is None:
        stretches = [[a, b] for a, b in pairwise(points) if b[0] - a[0] > x.slack]
    else:
        stretches = _stretches(points, function, marks, x, y)
    merged: list[list[Point]] = []
    for stretch in stretches:
        if merged and _same(merged[-1][-1][1], stretch[0][1], y):
            if len(merged[-1]) == len(stretch) == 2 and _is_straight([*merged[-1], stretch[1]], y):
                merged[-1] = [merged[-1][0], stretch[1]]
                continue
            if len(merged[-1]) > 2 and len(stretch) > 2:
                merged[-1] += stretch[1:]
                continue
        merged.append(stretch)

    phrases = []
    previous = points[0] if points and function is None else None
    for stretch in merged:
        if previous and not _same(previous[1], stretch[0][1], y):
            phrases.append(f"jumps at {x.name(stretch[0][0])} from {y.name(previous[1])} to {y.name(stretch[0][1])}")
        phrases.append(_phrase(stretch, x, y))
        previous = stretch[-1]
    if previous and function is None and not _same(previous[1], points[-1][1], y):
        phrases.append(f"jumps at {x.name(previous[0])} from {y.name(previous[1])} to {y.name(points[-1][1])}")
    return "; ".join(phrases) or "is out of view"


def _stretches(
    points: Sequence[Point], function: Callable[[float], float], marks: Sequence[float], x: Scale, y: Scale
) -> list[list[Point]]:
    """The line between each mark or jump and the next: two points if it is straight, and more if it bends."""
    jumps = [a[0] for a, b in pairwise(points) if a[0] == b[0]]
    edges: list[float] = []
    for at in (x.low, x.high, *marks, *jumps[:24]):
        if x.low <= at <= x.high and all(abs(at - edge) > x.slack for edge in edges):
            edges.append(at)
    xs, nudge, stretches = [point[0] for point in points], x.slack / 500, []
    for start, end in pairwise(sorted(edges)):
        first, last = (start, function(start + nudge)), (end, function(end - nudge))
        inner = list(points[bisect_right(xs, start + x.slack) : bisect_left(xs, end - x.slack)])
        if _is_straight([first, *inner, last], y):
            stretches.append([first, last])
            continue
        finite = [point for point in inner if not math.isnan(point[1])] or [first]
        peak, trough = max(finite, key=lambda p: p[1]), min(finite, key=lambda p: p[1])
        margin = (y.high - y.low) / 100
        turns = [peak] * (peak[1] > max(first[1], last[1]) + margin)
        turns += [trough] * (trough[1] < min(first[1], last[1]) - margin)
        middle = (start + end) / 2
        stretches.append([first, *(sorted(turns) or [(middle, function(middle))]), last])
    return stretches


def _same(a: float, b: float, y: Scale) -> bool:
    return abs(a - b) < 100 * y.slack or y.name(a) == y.name(b)


def _is_straight(points: Sequence[Point], y: Scale) -> bool:
    (x0, y0), (x1, y1) = points[0], points[-1]
    return all(abs(y0 + (y1 - y0) * (at - x0) / (x1 - x0) - value) < y.slack for at, value in points)


def _phrase(stretch: Sequence[Point], x: Scale, y: Scale) -> str:
    named = [f"({x.name(at)}, {y.name(value)})" for at, value in stretch]
    if all(_same(stretch[0][1], value, y) for _, value in stretch):
        return f"is {y.name(stretch[0][1])} from {x.name(stretch[0][0])} to {x.name(stretch[-1][0])}"
    if len(stretch) == 2:
        return f"runs straight from {named[0]} to {named[1]}"
    return "curves through " + ", ".join(named)
