"""One signal plotted against another, as in a correlogram.

xy_plot(lambda t: math.cos(t), lambda t: 2 * math.cos(t - 1), (0, 2 * pi))
"""

import math
from collections.abc import Callable

from probgen.figures.drawing.axes import Axes
from probgen.figures.drawing.canvas import THICK
from probgen.figures.drawing.labels import Point, plain
from probgen.figures.drawing.narration import Scale
from probgen.figures.drawing.ticks import round_ticks
from probgen.figures.drawing.tracing import clipped, guarded, thinned
from probgen.figures.drawing.values import Value, position
from probgen.figures.figure import Figure

_STEPS = 360


def xy_plot(
    x: Callable[[float], Value],
    y: Callable[[float], Value],
    span: tuple[Value, Value],
    *,
    x_name: str = "x(t)",
    y_name: str = "y(t)",
    size: float = 130.0,
) -> Figure:
    """The path of (x(t), y(t)) as t runs over the span. Both axes have one scale, so that a circle looks like one."""
    start, end = map(position, span)
    across, up = guarded(x), guarded(y)
    path = [(across(t), up(t)) for t in (start + (end - start) * i / _STEPS for i in range(_STEPS + 1))]
    finite = [point for point in path if math.isfinite(sum(point))] or [(0.0, 0.0)]
    reach = 1.1 * max(abs(value) for point in finite for value in point) or 1.0
    axes = Axes((-reach, reach), (-reach, reach), size, size)
    axes.draw_x_axis(x_name, 8)
    axes.draw_y_axis(y_name, 8)
    for stretch in clipped(path, axes.x_range, axes.y_range):
        axes.canvas.line(*thinned([axes.point(*point) for point in stretch]), width=THICK)
    ticks = round_ticks(-reach, reach, 5)
    axes.mark_x(ticks)
    axes.mark_y(ticks)
    description = _describe(finite, Scale(-reach, reach, ticks))
    return axes.canvas.finish(f"Plot of {plain(y_name)} against {plain(x_name)}: {description}.")


def _describe(path: list[Point], scale: Scale) -> str:
    def named(point: Point) -> str:
        x, y = (0.0 if abs(value) < scale.high / 100 else value for value in point)
        return f"({scale.name(x)}, {scale.name(y)})"

    a = max(path, key=lambda point: math.dist(point, path[0]))
    a, b = sorted([a, max(path, key=lambda point: math.dist(point, a))])
    widest = max(abs((x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0])) for x, y in path)
    if widest <= scale.slack * math.dist(a, b):
        return f"a straight stroke from {named(a)} to {named(b)}"
    extremes = [named(pick(path, key=lambda point: point[axis])) for pick in (max, min) for axis in (0, 1)]
    closed = math.dist(path[0], path[-1]) < scale.high / 100
    shape = "a closed loop" if closed else f"a path from {named(path[0])} to {named(path[-1])}"
    return "{} that is furthest right at {}, highest at {}, furthest left at {} and lowest at {}".format(
        shape, *extremes
    )
