"""Follows a function closely enough to draw it, and finds its jumps, gaps and poles."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from probgen.figures.drawing.labels import Point
from probgen.figures.drawing.values import Value, position

_STEPS = 149  # a prime, so that the grid does not keep in step with a sinusoid
_MOST_POINTS = 3000
_HUGE = 1e150


def guarded(function: Callable[[float], Value]) -> Callable[[float], float]:
    """The function with NaN wherever it has no finite value."""

    def real_value(x: float) -> float:
        try:
            y = position(function(x))
        except (ArithmeticError, ValueError):
            return math.nan
        return y if abs(y) < _HUGE else math.nan

    return real_value


def trace(function: Callable[[float], float], low: float, high: float, breaks: Sequence[float]) -> list[Point]:
    """Points in order of x. A jump is two points with the same x, and a gap is a point whose y is NaN."""
    tiny = (high - low) * 1e-10
    edges = [low, *sorted({x for x in breaks if low + 4 * tiny < x < high - 4 * tiny}), high]
    grids = []
    for start, end in pairwise(edges):
        steps = max(4, round(_STEPS * (end - start) / (high - low)))
        inner = [start + (end - start) * i / steps for i in range(1, steps)]
        grids.append([(start, function(start + tiny)), *((x, function(x)) for x in inner), (end, function(end - tiny))])
    bottom, top = usual_range([y for grid in grids for _, y in grid])
    tolerance = (top - bottom) / 400 or math.inf
    points: list[Point] = []

    def follow(a: Point, b: Point) -> None:
        rise = abs(b[1] - a[1])
        at_gap = math.isnan(a[1]) != math.isnan(b[1])
        if (rise > 4 * tolerance or at_gap) and len(points) < _MOST_POINTS:
            if b[0] - a[0] < tiny:
                b = (points[-1][0], b[1])
            else:
                middle = ((a[0] + b[0]) / 2, function((a[0] + b[0]) / 2))
                if not abs(middle[1] - (a[1] + b[1]) / 2) < max(tolerance, rise / 50):
                    follow(a, middle)
                    follow(middle, b)
                    return
        points.append(b)

    for grid in grids:
        points.append(grid[0])
        for a, b in pairwise(grid):
            follow(a, b)
    return points


def usual_range(values: Sequence[float]) -> tuple[float, float]:
    """The range of the values, less the few near a pole that would flatten all the rest."""
    ordered = sorted(value for value in values if math.isfinite(value))
    if not ordered:
        return 0.0, 0.0
    low, high = ordered[len(ordered) // 25], ordered[-1 - len(ordered) // 25]
    reach = max(high - low, abs(low), abs(high))
    if reach == 0:
        return ordered[0], ordered[-1]
    return (
        ordered[0] if ordered[0] > low - 200 * reach else low - reach,
        ordered[-1] if ordered[-1] < high + 200 * reach else high + reach,
    )


def clipped(points: Sequence[Point], x_range: Point, y_range: Point) -> list[list[Point]]:
    """The stretches of a line that lie in the rectangle."""
    stretches: list[list[Point]] = []
    for a, b in pairwise(points):
        if not math.isfinite(a[0] + a[1] + b[0] + b[1]):
            continue
        enter, leave = 0.0, 1.0
        for start, end, (low, high) in ((a[0], b[0], x_range), (a[1], b[1], y_range)):
            slack = (high - low) * 1e-7
            if start != end:
                first, second = sorted(((low - slack - start) / (end - start), (high + slack - start) / (end - start)))
                enter, leave = max(enter, first), min(leave, second)
            elif not low - slack <= start <= high + slack:
                leave = -1.0
        if enter < leave:
            p, q = (
                a if t == 0 else b if t == 1 else (a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]))
                for t in (enter, leave)
            )
            if not stretches or stretches[-1][-1] != p:
                stretches.append([p])
            stretches[-1].append(q)
    return stretches


def thinned(points: Sequence[Point]) -> list[Point]:
    """The line on the canvas without the points that do not bend it."""
    kept = [points[0]]
    for (x, y), (x1, y1) in pairwise(points[1:]):
        x0, y0 = kept[-1]
        turns_back = (x - x0) * (x1 - x) + (y - y0) * (y1 - y) < 0
        if turns_back or abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > 0.02 * math.hypot(x1 - x0, y1 - y0):
            kept.append((x, y))
    return [*kept, points[-1]]
