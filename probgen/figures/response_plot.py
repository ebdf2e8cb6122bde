"""The magnitude and phase of an exact H(z) or H(s), with a span that suits it."""

import cmath
from collections.abc import Callable, Sequence

from sympy import Expr

from probgen.figures.figure import Figure
from probgen.figures.responses import magnitude_phase
from probgen.signals.algebra.numbers import approximate
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.continuous.transform import Transform


def in_floats(H: RationalFunction) -> Callable[[complex], complex]:
    """The same function, quick enough to plot."""
    top, bottom = _horner(H.numerator), _horner(H.denominator)
    return lambda point: top(point) / bottom(point)


def _horner(polynomial: Polynomial) -> Callable[[complex], complex]:
    coefficients = [complex(approximate(c)) for c in reversed(polynomial.coefficients)]

    def value(point: complex) -> complex:
        found = 0j
        for coefficient in coefficients:
            found = found * point + coefficient
        return found

    return value


def circle_plot(H: RationalFunction, marked: Sequence[Expr] = ()) -> Figure:
    """H(e^(jω)) from -π to π, with a dot at each marked frequency."""
    response = in_floats(H)
    return magnitude_phase(lambda w: response(cmath.exp(1j * w)), marked=marked)


def axis_plot(H: Transform) -> Figure:
    """H(jω), out to a few times its highest corner frequency or its first null."""
    parts = [(in_floats(p.function), float(p.delay), complex(approximate(p.offset))) for p in H.parts]
    bottoms = [part.function.denominator for part in H.parts]
    corners = [abs(complex(approximate(p[k]))) ** (1 / (p.degree - k)) for p in bottoms for k in range(p.degree)]
    spread = parts[-1][1] - parts[0][1]
    reach = max(4 * max(corners, default=0), 14 / spread if spread else 0) or 4.0

    def response(w: float) -> complex:
        s = 1j * (w if abs(w) > 1e-4 * reach else 1e-4 * reach)  # the terms of a pulse are each infinite at 0
        return sum(function(s) * cmath.exp(offset - delay * s) for function, delay, offset in parts)

    return magnitude_phase(response, (-reach, reach), name=r"H(j\omega)", x_ticks="auto")
