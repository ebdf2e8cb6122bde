r"""Waveforms and spectra: functions, straight-line shapes, impulses, samples and shaded bands.

    waveform(lambda t: math.exp(-t) * (t > 0), (-1, 4), name="h(t)")            # jumps are found, breaks=[0] labels one
    waveform([(0, 0), (0, 2), (1, 2), (3, 0)], (-1, 4), name="x(t)")            # corners, with exact ticks at them
    waveform([Curve(x, "x(t)"), Curve(alias, "x_r(t)")], (0, 1), samples=[(0, 1), (Rational(1, 4), 0)])
    spectrum([], (-pi, pi), name=r"X(e^{j\omega})", impulses=[(-pi / 3, pi), (pi / 3, pi)])
    triangle = [(-pi / 2, 0), (0, 1), (pi / 2, 0)]
    spectrum(replicas(triangle, 2 * pi, (-3 * pi, 3 * pi)), (-3 * pi, 3 * pi), bands=[Band(-pi, pi, r"\text{kept}")])

Names and labels are LaTeX without dollars. Ticks are "auto", "pi", or a list of values and (value, LaTeX) pairs.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any, Literal, TypeAlias

from probgen.errors import ProbgenError
from probgen.figures.drawing.axes import TICK_SIZE, Axes
from probgen.figures.drawing.canvas import ABOVE, BELOW, LEFT, RIGHT, THICK, THIN, Canvas, Dash
from probgen.figures.drawing.labels import Point, plain, typeset
from probgen.figures.drawing.legend import SWATCH, draw_legend
from probgen.figures.drawing.narration import Scale, narrate
from probgen.figures.drawing.ticks import Tick, exact_ticks, pi_ticks, round_ticks
from probgen.figures.drawing.tracing import clipped, guarded, thinned, trace
from probgen.figures.drawing.values import Value, latex_of, listed, position, said
from probgen.figures.figure import Figure

Pairs: TypeAlias = Sequence[tuple[Value, Value]]
Shape: TypeAlias = Callable[[float], Value] | Pairs
Ticks: TypeAlias = Literal["auto", "pi"] | Sequence[Value]
_DASHES: tuple[Dash, ...] = ("solid", "dashed", "dotted", "dash-dotted")


@dataclass(frozen=True)
class Curve:
    """A function of one float, or corners from left to right, where a jump is two corners with the same x."""

    shape: Shape
    label: str = ""  # puts it in the legend
    breaks: Sequence[Value] = ()  # where a function jumps or has a corner; each gets a tick
    dash: Dash | None = None  # by default each curve has the next pattern
    dotted_jumps: bool = False
    description: str = ""  # replaces the generated sentence about it


@dataclass(frozen=True)
class Band:
    """A shaded range of the horizontal axis."""

    low: Value
    high: Value
    label: str = ""


def replicas(corners: Pairs, period: Value, span: tuple[Value, Value]) -> list[Curve]:
    """The shape, solid, and its copies at every multiple of the period that reach into the span, dashed."""
    step, (low, high) = position(period), map(position, span)
    left, right = position(corners[0][0]), position(corners[-1][0])
    if not (step > 0 and (high - low + right - left) / step <= 100):
        raise ProbgenError("Replicas need a positive period that fits into the span at most 100 times.")
    shifts = range(math.floor((low - right) / step + 1e-9) + 1, math.ceil((high - left) / step - 1e-9))
    return [
        Curve([(x + k * period, y) for x, y in corners], dash="dashed" if k else "solid")
        for k in sorted(shifts, key=abs)
    ]


def spectrum(
    curves: Shape | Curve | Sequence[Curve], span: tuple[Value, Value] = (-math.pi, math.pi), **options: Any
) -> Figure:
    """`waveform` against ω, with ticks at multiples of π. It takes the same options."""
    return waveform(curves, span, **{"variable": r"\omega", "x_ticks": "pi", **options})


def waveform(
    curves: Shape | Curve | Sequence[Curve],
    span: tuple[Value, Value],
    *,
    name: str = "",
    variable: str = "t",
    breaks: Sequence[Value] = (),
    impulses: Pairs = (),
    samples: Pairs = (),
    bands: Sequence[Band] = (),
    x_ticks: Ticks = "auto",
    y_ticks: Ticks = "auto",
    y_range: tuple[Value, Value] | None = None,
    grid: bool = False,
    width: float = 250.0,
    height: float = 80.0,
) -> Figure:
    """Impulses are (place, weight) and samples (place, value). A complex function shows its real part."""
    low, high = map(position, span)
    if not 0 < high - low < math.inf:
        raise ProbgenError("A plot needs a finite span that runs from left to right.")
    lines = [_Line(curve, i, low, high, breaks) for i, curve in enumerate(_as_curves(curves))]
    impulses = [(x, weight) for x, weight in impulses if low <= position(x) <= high and weight != 0]
    samples = [(x, y) for x, y in samples if low <= position(x) <= high and math.isfinite(position(y))]
    levels = [] if isinstance(y_ticks, str) else [position(y[0] if isinstance(y, tuple) else y) for y in y_ticks]
    heights = [*levels, *(y for line in lines for y in line.extent), *(position(y) for _, y in samples)]
    arrows = _arrow_heights(impulses, max(map(abs, heights), default=0.0))
    axes = Axes((low, high), _vertical_range([*heights, *arrows], y_range), width, height)
    canvas = axes.canvas

    corners = [corner for line in lines for corner in line.corners]
    places = [x for x, _ in (*corners, *impulses)] + [x for line in lines for x in line.breaks]
    places += [edge for band in bands for edge in (band.low, band.high)]
    has_function = any(line.function for line in lines)
    x_known = exact_ticks(places, low, high)
    y_known = exact_ticks([y for _, y in corners], *axes.y_range)
    x_marks = _ticks(x_ticks, x_known, axes.x_range, width / 30, fill=has_function or len(x_known) < 2)
    scaled = _vertical_range(heights, y_range) if any(heights) else axes.y_range  # arrows are not to scale
    rows = abs(axes.y(scaled[0]) - axes.y(scaled[1])) / 17
    y_marks = _ticks(y_ticks, y_known, scaled, max(rows, 2.0), fill=has_function or bool(samples))

    on_axis = any(abs(axes.x(position(x)) - axes.origin[0]) < 8 for x, _ in impulses)
    axes.draw_x_axis(variable)
    axes.draw_y_axis(name, 20.0 if on_axis or bands else 12.0)
    for line in lines:
        line.draw(axes)
    for x, y in samples:
        point = axes.point(position(x), position(y))
        canvas.line((point[0], axes.origin[1]), point, width=THIN)
        canvas.circle(point, 2.2, filled=True)
    _draw_impulses(axes, impulses, arrows)
    x_shown = axes.mark_x(x_marks)
    axes.mark_y(y_marks, guides=grid or any(tick.needed and tick.at for tick in y_marks))
    for x, y in ((position(x), position(y)) for x, y in corners):
        if any(tick.at == x for tick in x_shown) and axes.y_range[0] <= y <= axes.y_range[1]:
            canvas.guide((axes.x(x), axes.origin[1]), axes.point(x, y))
    for band in bands:
        _draw_band(axes, band)
    draw_legend(canvas, [(line.curve.label, partial(line.swatch, canvas)) for line in lines if line.curve.label], width)

    x_scale, y_scale = (
        Scale(low, high, [*x_marks, *x_known, *exact_ticks(span, low, high)]),
        Scale(*axes.y_range, [*y_marks, *y_known]),
    )
    subject = f"Plot of {plain(name)}" if name else "Plot"
    sentences = [f"{subject} against {plain(variable)} from {x_scale.name(low)} to {x_scale.name(high)}."]
    marks = [tick.at for tick in (*x_known, *x_shown)]
    sentences += [line.describe(marks, x_scale, y_scale, alone=len(lines) == 1) for line in lines]
    if impulses:
        sentences.append(f"Impulses: {listed([f'weight {said(w)} at {x_scale.exactly(x)}' for x, w in impulses])}.")
    if samples:
        dots = [f"({x_scale.exactly(x)}, {y_scale.exactly(y)})" for x, y in samples]
        sentences.append(f"Dots mark {listed(dots)}.")
    for band in bands:
        label = f" and labelled {plain(band.label)}" if band.label else ""
        sentences.append(f"The band from {x_scale.exactly(band.low)} to {x_scale.exactly(band.high)} is shaded{label}.")
    return canvas.finish(" ".join(sentences))


class _Line:
    """A curve traced over the span."""

    def __init__(self, curve: Curve, number: int, low: float, high: float, breaks: Sequence[Value]) -> None:
        self.curve = curve
        self.dash = curve.dash or _DASHES[number % len(_DASHES)]
        self.breaks = [*curve.breaks, *breaks]
        self.function = guarded(curve.shape) if callable(curve.shape) else None
        self.corners = [] if callable(curve.shape) else list(curve.shape)
        if self.function:
            self.points = trace(self.function, low, high, [0.0, *map(position, self.breaks)])
        else:
            whole = [(position(x), position(y)) for x, y in self.corners]
            self.points = [point for stretch in clipped(whole, (low, high), (-1e150, 1e150)) for point in stretch]
        values = [y for _, y in self.points if not math.isnan(y)] or [0.0]
        self.extent = (min(values), max(values))
        if self.function:
            # Tracing crowds points at a pole, so whether there is one is judged against an even grid.
            grid = (self.function(low + (high - low) * (i + 0.37) / 50) for i in range(50))
            even = sorted(abs(y) for y in grid if not math.isnan(y)) or [0.0]
            if 0 < 1e4 * even[-1] < max(map(abs, values)):
                reach = 2 * even[-min(len(even), 4)] or even[-1]
                self.extent = (max(self.extent[0], -reach), min(self.extent[1], reach))

    def draw(self, axes: Axes) -> None:
        bottom, top = axes.y_range
        unbroken: list[list[Point]] = [self.points[:1]]
        for a, b in pairwise(self.points):
            through_pole = min(a[1], b[1]) < bottom - (top - bottom) and max(a[1], b[1]) > top + (top - bottom)
            if a[0] == b[0] and (through_pole or (self.curve.dotted_jumps and abs(a[1] - b[1]) > (top - bottom) / 100)):
                unbroken.append([])
                for jump in [] if through_pole else clipped([a, b], axes.x_range, axes.y_range):
                    axes.canvas.line(*(axes.point(*p) for p in jump), width=THIN, dash="dotted")
            unbroken[-1].append(b)
        for points in unbroken:
            for stretch in clipped(points, axes.x_range, axes.y_range):
                axes.canvas.line(*thinned([axes.point(*point) for point in stretch]), width=THICK, dash=self.dash)

    def swatch(self, canvas: Canvas, centre: Point) -> None:
        canvas.line(
            (centre[0] - SWATCH / 2, centre[1]), (centre[0] + SWATCH / 2, centre[1]), width=THICK, dash=self.dash
        )

    def describe(self, marks: Sequence[float], x: Scale, y: Scale, alone: bool) -> str:
        label = f" ({plain(self.curve.label)})" if self.curve.label else ""
        subject = "It" if alone and not label else f"A {self.dash} line{label}"
        return self.curve.description or f"{subject} {narrate(self.points, self.function, marks, x, y)}."


def _as_curves(curves: Any) -> list[Curve]:
    if isinstance(curves, Curve):
        return [curves]
    if callable(curves) or not all(isinstance(item, Curve) or callable(item) for item in curves):
        return [Curve(curves)]
    return [item if isinstance(item, Curve) else Curve(item) for item in curves]


def _vertical_range(heights: Sequence[float], given: tuple[Value, Value] | None) -> tuple[float, float]:
    bottom, top = map(position, given) if given else (min([0.0, *heights]), max([0.0, *heights]))
    if given and not 0 < top - bottom < math.inf:
        raise ProbgenError("A plot needs a finite vertical range that runs upwards.")
    if top - bottom < 1e-14:
        return 0.0, 1.0
    return (0.0 if abs(bottom) < 1e-6 * top else bottom), top


def _ticks(asked: Ticks, known: list[Tick], limits: tuple[float, float], most: float, fill: bool) -> list[Tick]:
    """The ticks asked for, or else those at the plot's own landmarks, filled out with regular ones."""
    if not isinstance(asked, str):
        return exact_ticks(asked, *limits)
    low, high = limits
    slack = (high - low) / 200  # a peak that falls between two traced points still gets its tick
    regular = (pi_ticks if asked == "pi" else round_ticks)(low - slack, high + slack, max(most, 2.0) * 1.02)
    if len(known) > 1.7 * most:
        return regular
    if not fill:
        regular = [tick for tick in regular if tick.at == 0 or (asked == "pi" and "frac" not in tick.latex)]
    return sorted(known + [t for t in regular if all(abs(t.at - k.at) > (high - low) / most / 4 for k in known)])


def _arrow_heights(impulses: Pairs, tallest_curve: float) -> list[float]:
    """Arrows are in proportion to their weights as far as the smallest stays visible. -1 and -j point down."""
    weights = [complex(weight) for _, weight in impulses]
    largest = max(map(abs, weights), default=1.0) or 1.0
    signs = [-1 if min(w.real, w.imag) < -abs(w) * (1 - 1e-12) else 1 for w in weights]
    return [
        sign * max(0.25, abs(w) / largest) * 0.85 * (tallest_curve or 1.0)
        for sign, w in zip(signs, weights, strict=True)
    ]


def _draw_impulses(axes: Axes, impulses: Pairs, heights: Sequence[float]) -> None:
    bottom, top = axes.y_range
    tips = [axes.point(position(x), min(max(y, bottom), top)) for (x, _), y in zip(impulses, heights, strict=True)]
    for tip in tips:
        axes.canvas.arrow((tip[0], axes.origin[1]), tip, width=THICK, head=7)
    for (_, weight), tip, height in zip(impulses, tips, heights, strict=True):
        outward = 1 if height < 0 else -1
        sides = [BELOW if height < 0 else ABOVE, (1, outward), (-1, outward), RIGHT, LEFT]
        axes.canvas.write_near(typeset(rf"\left({latex_of(weight)}\right)", TICK_SIZE), tip, sides, 3.5)


def _draw_band(axes: Axes, band: Band) -> None:
    left, right = (min(max(axes.x(position(edge)), 0.0), axes.width) for edge in (band.low, band.high))
    axes.canvas.shade([(left, -4), (right, -4), (right, axes.height), (left, axes.height)])
    if band.label:
        axes.canvas.write_near(typeset(band.label, TICK_SIZE), ((left + right) / 2, -4), [ABOVE, (1, -1), (-1, -1)], 2)
