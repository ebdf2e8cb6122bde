"""Stem plots of sequences.

stem_plot([1, 2, Rational(-1, 2)], first=-1, name="x[n]")
stem_plot(h_values, name="h[n]", continues="right")                 # an ellipsis: the sequence goes on
stem_plot(y, name="y[n]", overlay=Stems(exact, 0, r"y(nT)"))        # a second series, as open circles
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

from probgen.errors import ProbgenError
from probgen.figures.drawing.axes import TICK_SIZE, Axes
from probgen.figures.drawing.canvas import ABOVE, BELOW, RIGHT, THIN, Canvas
from probgen.figures.drawing.labels import Label, Point, plain, typeset
from probgen.figures.drawing.legend import draw_legend
from probgen.figures.drawing.ticks import round_step, round_ticks
from probgen.figures.drawing.values import Value, latex_of, position, said
from probgen.figures.figure import Figure

MOST_STEMS = 1000
_WIDTH = 250.0


@dataclass(frozen=True)
class Stems:
    """Real values from the index `first` on. `name` is LaTeX."""

    values: Sequence[Value]
    first: int = 0
    name: str = ""


def stem_plot(
    values: Sequence[Value],
    first: int = 0,
    *,
    name: str = "x[n]",
    index: str = "n",
    continues: Literal["left", "right", "both"] | None = None,
    overlay: Stems | None = None,
    height: float = 70.0,
) -> Figure:
    """Each stem carries its exact value if all of them fit; otherwise the plot has a vertical scale.

    The values must be real: plot the parts or the magnitudes of complex ones.
    """
    series = [Stems(_without_noise(values), int(first), name), *([overlay] if overlay else [])]
    heights = [{int(s.first) + i: _real(value) for i, value in enumerate(s.values)} for s in series]
    indices = [n for by_index in heights for n in by_index] or [int(first)]
    low, high = min(indices), max(indices)
    if high - low >= MOST_STEMS:
        raise ProbgenError(f"A stem plot shows at most {MOST_STEMS} samples, not {high - low + 1}.")
    goes_left, goes_right = continues in ("left", "both"), continues in ("right", "both")
    labels = [typeset(latex_of(value), TICK_SIZE) for value in series[0].values]
    widest = max((label.width for label in labels), default=0.0)
    count = high - low + 1
    labelled = overlay is None and (widest + 4) * count <= _WIDTH + 70 and widest < 50
    pitch = max(widest + 4, min(26.0, _WIDTH / count)) if labelled else min(26.0, _WIDTH / count)
    before, after = (max(0.6, 24 / pitch if goes else 8 / pitch) for goes in (goes_left, goes_right))
    finite = [y for by_index in heights for y in by_index.values() if math.isfinite(y)]
    bottom, top = min([0.0, *finite]), max([0.0, *finite])
    axes = Axes(
        (low - before, high + after), (bottom, top if top > bottom else 1.0), 0.0, height if top > bottom else 14
    )
    axes.width = (high - low + before + after) * pitch
    canvas, level = axes.canvas, axes.y(0)

    canvas.arrow((0, level), (axes.width + 8, level), width=THIN, head=4.5)
    canvas.write(typeset(index), (axes.width + 8, level), RIGHT)
    radius = min(2.2, max(0.9, pitch / 3.5))
    for is_overlay, by_index in enumerate(heights):
        for n, y in by_index.items():
            if math.isfinite(y):
                _stem(canvas, axes.point(n, y), level, radius, bool(is_overlay))
    for goes, x in ((goes_left, 8.0), (goes_right, axes.width - 8)):
        for offset in (-4, 0, 4) if goes else ():
            canvas.circle((x + offset, level + (-9 if top > 0 or bottom == 0 else 9)), 0.75, filled=True)
    if labelled:
        _write_values(axes, labels, heights[0])
    else:
        _draw_scale(axes)
    _write_indices(axes, low, high, pitch)
    if overlay:
        draw_legend(canvas, [(s.name, partial(_head, canvas, 2.2, bool(i))) for i, s in enumerate(series)], axes.width)
    else:
        canvas.write(typeset(name), (0, canvas.bounds().top), (1, -1) if labelled else ABOVE, 4)

    sentences = [_describe(stems, plain(index)) for stems in series]
    if continues:
        sentences.append(f"Dots show that it goes on {'both ways' if continues == 'both' else 'to the ' + continues}.")
    return canvas.finish(" ".join(sentences))


def _without_noise(values: Sequence[Value]) -> list[Value]:
    """A float such as cos(π/2) is zero but for rounding, and is labelled so."""
    floor = 1e-14 * min(1.0, max((abs(v) for v in values if isinstance(v, float) and math.isfinite(v)), default=0.0))
    return [0 if isinstance(value, float) and abs(value) < floor else value for value in values]


def _real(value: Value) -> float:
    y = position(value)
    if math.isfinite(y) and abs(complex(value).imag) > 1e-9 * max(1.0, abs(y)):
        raise ProbgenError(f"A stem plot takes real values, not {said(value)}; plot parts or magnitudes.")
    return y if abs(y) < 1e150 else math.nan


def _head(canvas: Canvas, radius: float, is_open: bool, point: Point) -> None:
    canvas.circle(point, radius + 1.5 * is_open, filled=not is_open)


def _stem(canvas: Canvas, tip: Point, level: float, radius: float, is_open: bool) -> None:
    x, y = tip
    if not is_open:
        canvas.line((x, level), tip, width=0.9 if radius > 1.5 else THIN)
    elif abs(y - level) > radius + 1.5:
        canvas.line((x, level), (x, y + math.copysign(radius + 1.5, level - y)), width=THIN, dash="dotted")
    _head(canvas, radius, is_open, tip)


def _write_values(axes: Axes, labels: list[Label], heights: dict[int, float]) -> None:
    for label, (n, y) in zip(labels, heights.items(), strict=True):
        if label.text != "0" and math.isfinite(y):
            axes.canvas.write(label, axes.point(n, y), BELOW if y < 0 else ABOVE, 5)


def _draw_scale(axes: Axes) -> None:
    axes.canvas.arrow((0, axes.height), (0, -10), width=THIN, head=4.5)
    for tick in round_ticks(*axes.y_range, max(1.0, axes.height / 14)):
        y = axes.y(tick.at)
        axes.canvas.line((-2, y), (2, y), width=THIN)
        axes.canvas.write(typeset(tick.latex, TICK_SIZE), (-5, y), (-1, 0), 0)
        if tick.at:
            axes.canvas.guide((2, y), (axes.width, y))


def _write_indices(axes: Axes, low: int, high: int, pitch: float) -> None:
    """All in one row, under the lowest stem, so that no index can be taken for a value."""
    canvas, level = axes.canvas, axes.y(0)
    room = max(typeset(str(n), TICK_SIZE).width for n in (low, high)) + 4
    step = 1 if room <= pitch else round(round_step(room / pitch, 1))
    under = canvas.bounds().bottom if level < axes.height else level + 2
    for n in range(low + -low % step, high + 1, step):
        canvas.write(typeset(str(n), TICK_SIZE), (axes.x(n), under), BELOW, 4)
        if level < axes.height:
            canvas.guide((axes.x(n), level), (axes.x(n), under + 2))
        else:
            canvas.line((axes.x(n), level), (axes.x(n), level + 2.5), width=THIN)


def _describe(stems: Stems, index: str) -> str:
    last = stems.first + len(stems.values) - 1
    where = f"{index} = {stems.first}" + (f" to {last}" if last > stems.first else "")
    values = ", ".join(map(said, stems.values)) or "empty"
    return f"Stem plot of {plain(stems.name) or 'a sequence'} for {where}: {values}."
