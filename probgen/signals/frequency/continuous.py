"""H(s) on the imaginary axis, split into the factors whose magnitude and phase are known, and at single points."""

from functools import reduce

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Name, Node
from probgen.signals.algebra.numbers import (
    ONE,
    PI,
    ZERO,
    J,
    compare,
    imaginary_part,
    is_zero,
    real_part,
    tidy,
    total,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import approximate_roots, factors_of
from probgen.signals.continuous.transform import Transform
from probgen.signals.formula import w
from probgen.signals.frequency.polar_form import ComplexFactor, Factor, LinearPhaseFactor, PolarForm, spin
from probgen.signals.writing import multiplied, summed, tree

NAME = r"H(j\omega)"


def common_denominator(H: Transform) -> RationalFunction:
    """The polynomial of lowest degree that clears every fraction in H."""
    bottoms = (part.function.denominator for part in H.parts)
    common = reduce(lambda a, b: a * (b // a.gcd(b)), bottoms, Polynomial([1]))
    return RationalFunction.of(common, variable="s", known=(f for p in H.parts for f in p.function.known_factors))


def value_at(H: Transform, point: Expr) -> Expr | None:
    """None at a pole. Where the poles of the terms cancel, as in (1 - e^(-s))/s at 0, l'Hôpital's rule applies."""
    bottom = common_denominator(H)
    top = H * bottom
    while bottom(point) is ZERO:
        if not is_zero(top(point)):
            return None
        top, bottom = top.derivative(), bottom.derivative()
    return tidy(top(point) / bottom(point))


def polar_form(H: Transform) -> PolarForm:
    if not H:
        raise Unsolvable("The system must not be 0.")
    bottom = common_denominator(H)
    cleared = H * bottom
    below, low = _polynomial_factors(bottom.numerator, bottom.known_factors, -1)
    if len(H.delays) == 1:
        top = cleared.at_delay(H.delays[0])
        above, high = _polynomial_factors(top.numerator, top.known_factors, 1)
        return PolarForm(NAME, tidy(high / low), H.delays[0], (*above, *below))
    tops = {delay: cleared.at_delay(delay).numerator for delay in H.delays}
    first, gain = H.delays[0], tops[H.delays[0]].leading
    gain = gain if all(tidy(c / gain).is_Rational for p in tops.values() for c in p.coefficients) else ONE
    factor = _sum_of_delays({delay - first: p * tidy(1 / gain) for delay, p in tops.items()})
    return PolarForm(NAME, tidy(gain / low), first, (factor, *below))


def _parts(polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The real and imaginary parts of p(jω), as polynomials in ω."""
    turned = [tidy(c * J**power) for power, c in enumerate(polynomial.coefficients)]
    return Polynomial(map(real_part, turned)), Polynomial(map(imaginary_part, turned))


def _written(polynomial: Polynomial) -> Node:
    real, imaginary = _parts(polynomial)
    return summed([real.rising("w"), multiplied(Name("j"), imaginary.falling("w"))])


def _polynomial_factors(p: Polynomial, known: frozenset[Polynomial], side: int) -> tuple[list[Factor], Expr]:
    """With the constant that is left over."""
    gain, found = p.leading, list[Factor]()
    monic = p.monic()
    for factor, times in factors_of(monic, known) if all(_parts(monic)) else [(monic, 1)] * (p.degree > 0):
        real, imaginary = _parts(factor)
        if compare((real or imaginary)[(real or imaginary).lowest_power], 0) < 0:
            factor, real, imaginary, gain = -factor, -real, -imaginary, gain * (-1) ** times
        if real and imaginary:
            squared = (real * real + imaginary * imaginary).rising("w")
            parts = real.rising("w"), imaginary.falling("w")
            found.append(ComplexFactor(_written(factor), side * times, *parts, squared, real.degree == 0))
        else:
            size, turn = (real, ZERO) if real else (imaginary, PI / 2)
            crossings = any(abs(root.imag) < 1e-30 for root in approximate_roots(size))
            is_square = size.lowest_power == size.degree and size.degree % 2 == 0
            amplitude = size.rising("w")
            found.append(
                LinearPhaseFactor(_written(factor), side * times, amplitude, turn, ZERO, is_square or not crossings)
            )
    return found, gain


def _sum_of_delays(tops: dict[Expr, Polynomial]) -> Factor:
    """Σ p(jω) e^(-jω·delay), with delays from 0 up."""
    written = summed(multiplied(_written(p), spin(ZERO, delay)) for delay, p in tops.items())
    middle = tidy(list(tops)[-1] / 2)
    real, imaginary = _rectangular({delay - middle: p for delay, p in tops.items()})
    if real == 0 or imaginary == 0:
        amplitude, turn = real + imaginary, ZERO if imaginary == 0 else PI / 2
        return LinearPhaseFactor(written, 1, tree(amplitude), turn, middle, _is_never_negative(amplitude))
    # Each product of two terms depends only on the difference of their delays.
    squared = ZERO
    for delay, p in tops.items():
        for other, q in tops.items():
            mirrored = Polynomial(c * (-1) ** power for power, c in enumerate(q.conjugate().coefficients))
            squared += _rectangular({delay - other: p * mirrored})[0]
    real, imaginary = _rectangular(tops)
    return ComplexFactor(written, 1, tree(real), tree(imaginary), tree(squared), False)


def _is_never_negative(amplitude: Expr) -> bool:
    """Known only where a constant outweighs the cosines that are added to it."""
    constant, rest = amplitude.as_independent(w, as_Add=True)
    terms = [term.as_independent(w, as_Add=False) for term in sympy.Add.make_args(rest)]
    are_waves = all(isinstance(wave, sympy.cos | sympy.sin) for _, wave in terms)
    return are_waves and compare(constant, total(abs(size) for size, _ in terms)) >= 0


def _rectangular(tops: dict[Expr, Polynomial]) -> tuple[Expr, Expr]:
    real = imaginary = ZERO
    for delay, polynomial in tops.items():
        a, b = (sum((c * w**k for k, c in enumerate(part.coefficients)), ZERO) for part in _parts(polynomial))
        cosine, sine = sympy.cos(tidy(delay) * w), sympy.sin(tidy(delay) * w)
        real, imaginary = real + a * cosine + b * sine, imaginary + b * cosine - a * sine
    return sympy.expand_mul(real), sympy.expand_mul(imaginary)
