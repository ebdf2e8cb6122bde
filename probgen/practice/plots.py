"""A plot of a typed sequence, signal or spectrum, alone or with the right one over it.

Alone, its range comes from the typed answer and the part's domain, so that it gives nothing of the key away.
"""

import cmath
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy

from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import Scalar, from_complex
from probgen.answers.arithmetic.work import Unusable
from probgen.answers.function_kind import FunctionKind, window_function
from probgen.answers.functions.function import Function
from probgen.answers.key import Key
from probgen.answers.question import Question
from probgen.errors import ProbgenError
from probgen.figures.arranging import stacked
from probgen.figures.comparison import compare_curves, compare_sequences
from probgen.figures.curves import Curve, waveform
from probgen.figures.figure import Figure
from probgen.figures.stems import stem_plot

PLOTTED_KINDS = ("sequence", "signal", "spectrum", "phase")
MOST_SAMPLES = 40
SAMPLES_OF_A_TAIL = 8
POINTS = 240
MOST_IMPULSES = 12
WORK_FOR_A_POINT = 2_000
_YOURS, _RIGHT = r"\text{your answer}", r"\text{right answer}"


def plot_answer(key: Key, typed: str, *, with_right: bool = False) -> Figure | None:
    """None where there is nothing to draw: another kind, "does not exist", or values past all bounds."""
    if key.kind not in PLOTTED_KINDS:
        return None
    with suppress(ProbgenError, Unusable, ArithmeticError):
        traces = [_Trace(key, text) for text in ([typed, key.expected] if with_right else [typed])]
        return _stems(traces) if key.kind == "sequence" else _curves(traces, key)
    return None


class _Trace:
    """An answer's values as floats: NaN where it has none, and outside the part's domain."""

    def __init__(self, key: Key, text: str) -> None:
        question = Question(key)
        kind, self._work = question.kind, question.work
        tree = kind.read(text)
        if not isinstance(kind, FunctionKind) or question.is_absent(tree):
            raise ProbgenError("There is no function to plot.")
        self._function: Function = self._work.run(lambda: kind.meaning(tree, Rounding(0)))
        self._window = self._work.run(lambda: window_function(kind.window, kind.variable))
        self.variable = r"\omega" if kind.variable == "w" else kind.variable
        self.impulses = [(s.place.approx.real, s.weight.approx) for s in self._function.spikes if not s.order]
        self.limits = [point.approx.real for point in self._window.breakpoints] if self._window else []
        self.edges = [point.approx.real for point in self._function.breakpoints] + [x for x, _ in self.impulses]

    def at(self, x: float) -> complex:
        def inside_the_domain() -> Scalar | None:
            point = from_complex(complex(x))
            return self._function.at(point) if self._window is None or self._window.at(point) else None

        self._work.left, self._work.plotting = WORK_FOR_A_POINT, True
        with suppress(Unusable, ArithmeticError):
            value = self._work.run(inside_the_domain)
            if value is not None and abs(value.approx) < 1e100:
                return value.approx
        return complex(math.nan, math.nan)

    def is_alive(self, x: float) -> bool:
        return abs(self.at(x)) > 1e-12


@dataclass(frozen=True)
class _Half:
    """The real or the imaginary part of some values."""

    name: str
    of: list[float]


def _halves(name: str, values: Sequence[complex]) -> list[_Half]:
    real = [value.real for value in values]
    if not any(abs(value.imag) > 1e-9 * max(1.0, abs(value.real)) for value in values):
        return [_Half(name, real)]
    imaginary = [value.imag for value in values]
    return [_Half(name + r"\text{, real part}", real), _Half(name + r"\text{, imaginary part}", imaginary)]


def _stems(traces: Sequence[_Trace]) -> Figure:
    edges = [0, *(round(edge) for trace in traces for edge in (*trace.edges, *trace.limits))]
    low, high = min(edges), max(edges)
    goes_left = any(trace.is_alive(low - step) for trace in traces for step in (2, 3, 4))
    goes_right = any(trace.is_alive(high + step) for trace in traces for step in (2, 3, 4))
    low, high = low - (SAMPLES_OF_A_TAIL if goes_left else 2), high + (SAMPLES_OF_A_TAIL if goes_right else 2)
    low = max(low, min(high - MOST_SAMPLES, -MOST_SAMPLES // 4))
    indices = range(low, min(high, low + MOST_SAMPLES) + 1)
    values, index = [[trace.at(n) for n in indices] for trace in traces], traces[0].variable
    if len(traces) == 2:
        return compare_sequences(values[0], values[1], low, index=index)
    return stacked(*(stem_plot(h.of, low, name=h.name, index=index) for h in _halves(_YOURS, values[0])))


def _curves(traces: Sequence[_Trace], key: Key) -> Figure:
    low, high = _span(traces, key)
    step = (high - low) / POINTS
    jumps = [edge + side * step / 1000 for trace in traces for edge in trace.edges[:40] for side in (-1, 1)]
    inside = [low + (i + 0.493) * step for i in range(POINTS)] + [x for x in jumps if low < x < high]
    points = sorted({low + step / 1000, *inside, high - step / 1000})
    values = [[trace.at(x) for x in points] for trace in traces]
    points[0], points[-1] = low, high
    if key.kind == "phase":  # a phase is marked modulo 2π
        values = [[complex(cmath.phase(cmath.rect(1, value.real))) for value in series] for series in values]
    if len(traces) == 2 and not any(trace.impulses for trace in traces):
        return compare_curves(points, values[0], values[1], variable=traces[0].variable)
    # Arrows cannot be told apart by their dashes, so answers with impulses get a plot each.
    plots = [
        waveform(
            Curve(_joining(points, half.of)),
            (low, high),
            name=half.name,
            variable=trace.variable,
            impulses=[] if number else trace.impulses[:MOST_IMPULSES],
            x_ticks="pi" if key.periodic else "auto",
            y_ticks="auto" if any(abs(y) > 0 for y in half.of) else [],  # arrows are not to scale
        )
        for trace, name, series in zip(traces, (_YOURS, _RIGHT), values, strict=False)
        for number, half in enumerate(_halves(name, series))
    ]
    return stacked(*plots)


def _joining(points: Sequence[float], values: Sequence[float]) -> Callable[[float], float]:
    xs, ys = numpy.array(points), numpy.array(values)
    return lambda x: float(numpy.interp(x, xs, ys))


def _span(traces: Sequence[_Trace], key: Key) -> tuple[float, float]:
    if len(limits := traces[0].limits) > 1:
        return min(limits), max(limits)
    edges = [0.0, *limits, *(edge for trace in traces for edge in trace.edges)]
    low, high = min(edges), max(edges)
    before = max(_tail(trace, low, -1) for trace in traces)
    after = max(_tail(trace, high, 1) for trace in traces)
    margin = (high + after - low + before) / 8 or 2.0
    low, high = low - max(before, margin), high + max(after, margin)
    return (low, high) if key.kind == "signal" else (min(low, -high), max(high, -low))


def _tail(trace: _Trace, edge: float, direction: int) -> float:
    """How far beyond an edge there is something to see: a few times the distance at which a power law stops fitting."""
    distances = [2.0**power for power in range(-26, 24)]
    values = [trace.at(edge + direction * distance) for distance in distances]
    first_order = None
    for distance, a, b, c in zip(distances, values, values[1:], values[2:], strict=False):
        if min(abs(b - a), abs(c - b)) > 1e-9 * abs(a):
            order = math.log2(abs(c - b) / abs(b - a))
            first_order = order if first_order is None else first_order
            if abs(order - first_order) > 0.5:
                return 16 * distance
    return 0.0
