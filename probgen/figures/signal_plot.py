"""An exact continuous-time signal as a waveform, with a span and ticks that suit it."""

import cmath
from collections import Counter
from collections.abc import Callable
from typing import Any

from sympy import Expr

from probgen.figures.arranging import side_by_side
from probgen.figures.curves import waveform
from probgen.figures.figure import Figure
from probgen.signals.algebra.numbers import ZERO, approximate
from probgen.signals.continuous.signal import Signal

_MOST_EDGES = 24


def signal_plots(signals: dict[str, Signal | None]) -> list[Figure]:
    """One figure with these signals side by side, each under its LaTeX name. None if one has no plain picture."""
    plain = [(name, x) for name, x in signals.items() if x and _can_be_drawn(x)]
    if len(plain) < len(signals):
        return []
    try:
        plots = [_plot(x, name, 220.0 if len(plain) == 1 else 150.0) for name, x in plain]
    except OverflowError:
        return []
    return plots if len(plots) == 1 else [side_by_side(*plots)]


def _can_be_drawn(x: Signal) -> bool:
    if len(x.edges) > _MOST_EDGES or any(impulse.order for impulse in x.impulses):
        return False
    # Real terms are their own conjugates, and the others must come in pairs.
    terms = Counter((t.power, t.start, *map(_float, (t.scale, t.pole, t.offset))) for t in x.terms)
    return all(terms[(*key[:2], *(c.conjugate() for c in key[2:]))] == count for key, count in terms.items())


def _float(value: Expr) -> complex:
    return complex(value.p / value.q) if value.is_Rational else complex(approximate(value))


def _plot(x: Signal, name: str, width: float) -> Figure:
    edges = x.edges or [ZERO]
    first, last = min(float(edges[0]), 0.0), max(float(edges[-1]), 0.0)
    before, after = (
        _reach([t.pole for t in tail], side, last - first) for tail, side in ((x.left_tail, -1), (x.right_tail, 1))
    )
    margin = (last - first + before + after) / 6 or 1.0
    span = first - max(before, margin), last + max(after, margin)
    impulses = [(impulse.time, impulse.coefficient) for impulse in x.impulses]
    options: dict[str, Any] = {"name": name, "impulses": impulses, "width": width, "height": 60.0}
    tails = x.left_tail + x.right_tail
    if any(t.pole is not ZERO or t.power > 1 for t in x.terms) or any(t.power for t in tails):
        return waveform(_as_function(x), span, breaks=[_quick(edge) for edge in x.edges], **options)
    corners = [(_quick(edge), _quick(x(edge, before=side))) for edge in edges for side in (True, False)]
    shape = [(span[0], corners[0][1]), *corners, (span[1], corners[-1][1])] if x.terms else []
    return waveform(shape, span, x_ticks=[0, *map(_quick, edges)], **options)


def _quick(value: Expr) -> Any:
    """Python's own integers are much faster to place and to label."""
    return int(value) if value.is_Integer else value


def _reach(poles: list[Expr], side: int, length: float) -> float:
    """How much of a tail to show: four time constants of decay, one or two of growth, and at most five periods."""
    if not poles:
        return 0.0
    rates = [side * _float(pole) for pole in poles if pole is not ZERO]
    if not rates:
        return length / 2 or 3.0
    growth, turning = max(rate.real for rate in rates), max(abs(rate.imag) for rate in rates)
    reach = 1.5 / growth if growth > 0 else -4.5 / growth if growth else 20 / turning
    return min(reach, 32 / turning) if turning else reach


def _as_function(x: Signal) -> Callable[[float], float]:
    pieces = [
        (
            float(start),
            float(end),
            [(t.power, *(_float(c) for c in (t.scale, t.pole, t.offset))) for t in terms],
        )
        for start, end, terms in x.pieces
    ]

    def value(t: float) -> float:
        for start, end, terms in pieces:
            if start <= t < end:
                return sum((c * t**k * cmath.exp(p * t + q)).real for k, c, p, q in terms)
        return 0.0

    return value
