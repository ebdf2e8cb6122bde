"""A student's answer with the right one over it. Needs no SymPy.

    compare_sequences(yours=[1, 0.5, 0.25], right=[1, -0.5, 0.25], first=0)
    compare_curves(points, yours, right, variable="t")          # values at the same points, from left to right

Complex values are shown as two plots, of the real and the imaginary parts. NaN leaves a gap.
"""

import cmath
import math
from bisect import bisect_right
from collections.abc import Callable, Sequence

from probgen.errors import ProbgenError
from probgen.figures.arranging import stacked
from probgen.figures.curves import Curve, waveform
from probgen.figures.drawing.tracing import usual_range
from probgen.figures.figure import Figure
from probgen.figures.stems import Stems, stem_plot

_YOURS, _RIGHT = r"\text{your answer}", r"\text{right answer}"


def compare_sequences(
    yours: Sequence[complex], right: Sequence[complex], first: int = 0, *, index: str = "n"
) -> Figure:
    return stacked(
        *(
            stem_plot(a, first, name=_YOURS + part, index=index, overlay=Stems(b, first, _RIGHT + part), height=90)
            for part, a, b in _parts(yours, right)
        )
    )


def compare_curves(
    points: Sequence[float], yours: Sequence[complex], right: Sequence[complex], *, variable: str = "t"
) -> Figure:
    """Ticks are at multiples of π when the variable is \\omega. An answer that runs away leaves the plot."""
    if not len(points) == len(yours) == len(right) > 1:
        raise ProbgenError("Two curves are compared at the same points, of which there must be at least two.")
    plots = []
    for part, a, b in _parts(yours, right):
        (low, high), (your_low, your_high) = usual_range([0.0, *b]), usual_range([0.0, *a])
        room = 3 * (high - low) or math.inf
        bottom, top = min(low, max(your_low, low - room)), max(high, min(your_high, high + room))
        plots.append(
            waveform(
                [Curve(_joining(points, a), _YOURS + part), Curve(_joining(points, b), _RIGHT + part)],
                (points[0], points[-1]),
                variable=variable,
                x_ticks="pi" if variable == r"\omega" else "auto",
                y_range=(bottom, top) if top > bottom else None,
                height=100,
            )
        )
    return stacked(*plots)


def _parts(yours: Sequence[complex], right: Sequence[complex]) -> list[tuple[str, list[float], list[float]]]:
    a, b = ([complex(v) if cmath.isfinite(v) else complex(math.nan, math.nan) for v in vs] for vs in (yours, right))
    real = [v.real for v in a], [v.real for v in b]
    if not any(abs(v.imag) > 1e-9 * max(1.0, abs(v.real)) for v in a + b):
        return [("", *real)]
    return [(r"\text{, real part}", *real), (r"\text{, imaginary part}", [v.imag for v in a], [v.imag for v in b])]


def _joining(points: Sequence[float], values: Sequence[float]) -> Callable[[float], float]:
    def value_at(x: float) -> float:
        i = min(max(bisect_right(points, x), 1), len(points) - 1)
        return values[i - 1] + (values[i] - values[i - 1]) * (x - points[i - 1]) / (points[i] - points[i - 1])

    return value_at
