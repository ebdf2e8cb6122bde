r"""Magnitude and phase, one above the other.

magnitude_phase(lambda w: 1 / (1 - 0.5 * cmath.exp(-1j * w)))                    # over -π to π
magnitude_phase(H, (0, 10), name=r"H(j\omega)", x_ticks="auto", decibels=True, marked=[2])
magnitude_and_phase([(-pi, 0), (0, 2), (pi, 0)], [(-pi, pi / 2), (pi, -pi / 2)])  # each given by itself
"""

import cmath
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from probgen.figures.arranging import stacked
from probgen.figures.curves import Curve, Shape, Ticks, waveform
from probgen.figures.drawing.tracing import guarded
from probgen.figures.drawing.values import Value, position
from probgen.figures.figure import Figure

_ONE_PERIOD = (-math.pi, math.pi)
_HEIGHT = 68.0


def magnitude_phase(
    response: Callable[[float], Value],
    span: tuple[Value, Value] = _ONE_PERIOD,
    *,
    name: str = r"H(e^{j\omega})",
    variable: str = r"\omega",
    x_ticks: Ticks = "pi",
    breaks: Sequence[Value] = (),
    marked: Sequence[Value] = (),
    decibels: bool = False,
) -> Figure:
    """The phase is the principal value. The frequencies in `marked` get a tick, and a dot on both curves."""
    value = cache(lambda w: complex(response(w)))

    def phase(w: float) -> float:
        angle = cmath.phase(value(w)) if value(w) else 0.0
        # Rounding must not toss a real response between -π and π, or about 0.
        return math.pi if angle < 1e-12 - math.pi else 0.0 if abs(angle) < 1e-12 else angle

    def magnitude(w: float) -> float:
        return abs(value(w))

    def plot(
        function: Callable[[float], float], title: str, y_ticks: Ticks, y_range: tuple[float, float] | None
    ) -> Figure:
        curve = Curve(function, breaks=[*breaks, *marked], dotted_jumps=function is phase)
        dots = [(w, guarded(function)(position(w))) for w in marked]
        return waveform(
            curve, span, name=title, variable=variable, x_ticks=x_ticks, y_ticks=y_ticks, y_range=y_range,
            samples=dots, grid=True, height=_HEIGHT,
        )  # fmt: skip

    if decibels:
        level, limits = in_decibels(magnitude, span)
        upper = plot(level, rf"|{name}|\text{{ (dB)}}", "auto", limits)
    else:
        upper = plot(magnitude, f"|{name}|", "auto", None)
    widest = max((abs(y) for y in _survey(phase, span)), default=0.0)
    reach = next((r for r in (math.pi / 4, math.pi / 2) if 0 < widest <= r + 1e-9), math.pi)
    return stacked(upper, plot(phase, rf"\angle {name}", "pi", (-reach, reach)))


def magnitude_and_phase(
    magnitude: Shape | Curve,
    phase: Shape | Curve,
    span: tuple[Value, Value] = _ONE_PERIOD,
    *,
    name: str = r"H(e^{j\omega})",
    variable: str = r"\omega",
    x_ticks: Ticks = "pi",
    magnitude_ticks: Ticks = "auto",
    phase_ticks: Ticks = "pi",
) -> Figure:
    """For a response that is to be read off. Given as corners, every corner gets exact ticks."""
    angle = replace(phase if isinstance(phase, Curve) else Curve(phase), dotted_jumps=True)
    plots = ((magnitude, f"|{name}|", magnitude_ticks), (angle, rf"\angle {name}", phase_ticks))
    return stacked(
        *(
            waveform(curve, span, name=title, variable=variable, x_ticks=x_ticks, y_ticks=ticks, grid=True)
            for curve, title, ticks in plots
        )
    )


def in_decibels(
    response: Callable[[float], Value], span: tuple[Value, Value], depth: float = 60.0
) -> tuple[Callable[[float], float], tuple[float, float]]:
    """20 log|response|, and a `y_range` for it that reaches at most `depth` dB below its peak."""

    def level(w: float) -> float:
        return 20 * math.log10(max(abs(complex(response(w))), 1e-30))

    levels = _survey(level, span) or [0.0]
    top = 10.0 * math.ceil(max(levels) / 10 - 1e-3)
    return level, (min(top - 10, max(top - depth, 10.0 * math.floor(min(levels) / 10))), top)


def _survey(function: Callable[[float], float], span: tuple[Value, Value]) -> list[float]:
    low, high = map(position, span)
    values = map(guarded(function), (low + (high - low) * (i + 0.5) / 240 for i in range(240)))
    return [value for value in values if not math.isnan(value)]
