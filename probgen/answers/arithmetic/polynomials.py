"""Polynomials and power series as lists of coefficients, lowest power first."""

import cmath

from probgen.answers.arithmetic.elementary import sqrt
from probgen.answers.arithmetic.scalar import HALF, ONE, ZERO, Scalar, from_complex
from probgen.answers.arithmetic.work import current_work

HIGHEST_DEGREE = 24

Coefficients = list[Scalar]


class NoRoots(Exception):
    """The degree is too high, or the search did not settle."""


def value_at(polynomial: Coefficients, x: Scalar) -> Scalar:
    total = ZERO
    for coefficient in reversed(polynomial):
        total = total * x + coefficient
    return total


def series_product(a: Coefficients, b: Coefficients) -> Coefficients:
    return [sum((a[i] * b[k - i] for i in range(k + 1)), ZERO) for k in range(min(len(a), len(b)))]


def series_quotient(a: Coefficients, b: Coefficients) -> Coefficients:
    result: Coefficients = []
    for k in range(min(len(a), len(b))):
        result.append((a[k] - sum((result[i] * b[k - i] for i in range(k)), ZERO)) / b[0])
    return result


def roots(polynomial: Coefficients) -> list[tuple[Scalar, int]]:
    """The distinct roots with their multiplicities, at full precision. Only a linear one keeps its noise."""
    if len(polynomial) <= 2:
        return [(-polynomial[0] / polynomial[1], 1)] if len(polynomial) == 2 else []
    if len(polynomial) > HIGHEST_DEGREE + 1:
        raise NoRoots
    if len(polynomial) == 3:
        return _quadratic_roots(polynomial)
    polynomial = [coefficient.centre for coefficient in polynomial]
    repeated = _common_divisor(polynomial, _derivative(polynomial))
    simple = _divide(polynomial, repeated)[0]
    again = roots(repeated)
    found = [root for root, _ in roots(simple)] if len(simple) <= 3 else [_polish(simple, x) for x in _guess(simple)]
    if len({root.approx for root in found}) != len(simple) - 1:
        raise NoRoots
    return [(root, 1 + sum(times for other, times in again if other.same(root))) for root in found]


def _quadratic_roots(polynomial: Coefficients) -> list[tuple[Scalar, int]]:
    middle = -polynomial[1] / polynomial[2] * HALF
    square = middle * middle - polynomial[0] / polynomial[2]
    if not square:
        return [(middle, 2)]
    spread = sqrt(square)
    return [(middle - spread, 1), (middle + spread, 1)]


def _derivative(polynomial: Coefficients) -> Coefficients:
    return [coefficient * Scalar(k) for k, coefficient in enumerate(polynomial)][1:]


def _divide(top: Coefficients, bottom: Coefficients) -> tuple[Coefficients, Coefficients]:
    rest, quotient = top.copy(), []
    while len(rest) >= len(bottom):
        factor = rest.pop() / bottom[-1]
        quotient.append(factor)
        for i, coefficient in enumerate(bottom[:-1], len(rest) - len(bottom) + 1):
            rest[i] -= factor * coefficient
    while rest and not rest[-1]:
        rest.pop()
    return quotient[::-1], rest


def _common_divisor(a: Coefficients, b: Coefficients) -> Coefficients:
    while b:
        b = [coefficient / b[-1] for coefficient in b[:-1]] + [ONE]
        a, b = b, _divide(a, b)[1]
    return a


def _guess(polynomial: Coefficients) -> list[complex]:
    """Durand-Kerner iteration in floating point."""
    monic = [(coefficient / polynomial[-1]).approx for coefficient in reversed(polynomial)]
    degree = len(monic) - 1
    radius = max(abs(coefficient) ** (1 / k) for k, coefficient in enumerate(monic) if k)
    guesses = [cmath.rect(radius, 0.4 + 2 * cmath.pi * i / degree) for i in range(degree)]
    for _ in range(200):
        current_work().spend(degree * degree // 8)
        settled = True
        for i, x in enumerate(guesses):
            top, bottom = 0j, 1 + 0j
            for coefficient in monic:
                top = top * x + coefficient
            for k, other in enumerate(guesses):
                bottom *= x - other if k != i else 1
            if not bottom or not cmath.isfinite(top / bottom):
                raise NoRoots
            guesses[i] = x - top / bottom
            settled &= abs(top / bottom) <= 1e-11 * abs(x)
        if settled:
            break
    return guesses


def _polish(polynomial: Coefficients, guess: complex) -> Scalar:
    """Newton's method, until the polynomial's value is lost in rounding error."""
    work = current_work()
    slope, x = _derivative(polynomial), from_complex(guess, work.precision)
    was_sampling, work.sampling = work.sampling, True  # the last steps are meant to be tiny
    try:
        for _ in range(14):
            miss, steepness = value_at(polynomial, x), value_at(slope, x)
            if not miss:
                return Scalar(x.re, x.im, x.den, work.precision - 48) * Scalar(1)
            if not steepness:
                break
            x -= miss / steepness
            x = Scalar(x.re, x.im, x.den, work.precision)
    finally:
        work.sampling = was_sampling
    raise NoRoots
