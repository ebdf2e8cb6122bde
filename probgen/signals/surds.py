"""Quick arithmetic on sums of rational multiples of square roots and j, where nearly all course numbers live.

A surd maps a square-free radicand to its coefficient. A negative radicand carries j: {1: 1/2, -3: 1/2} is (1 + j√3)/2.
"""

from fractions import Fraction
from functools import lru_cache, reduce
from math import gcd

import sympy
from sympy import Expr

Surd = dict[int, Fraction]

_MOST_TERMS = 16
_LARGEST_RADICAND = 10**9


@lru_cache(maxsize=4096)
def to_surd(value: Expr) -> Surd | None:
    """None for a value that is no surd. The result is cached, so it must not be changed."""
    if value.is_Rational:
        return {1: Fraction(value.p, value.q)} if value.p else {}
    if value is sympy.I:
        return {-1: Fraction(1)}
    if value.is_Add or value.is_Mul:
        result: Surd = {} if value.is_Add else {1: Fraction(1)}
        for argument in value.args:
            if (surd := to_surd(argument)) is None or len(result) > _MOST_TERMS:
                return None
            result = _add(result, surd) if value.is_Add else _multiply(result, surd)
        return result
    if value.is_Pow:
        base, exponent = value.args
        if exponent is sympy.S.Half and base.is_Integer and 0 < base.p < _LARGEST_RADICAND:
            return {base.p: Fraction(1)}
        if exponent.is_Integer and (surd := to_surd(base)) and len(surd) <= 4:
            return _power(surd if exponent.p > 0 else _invert(surd), abs(exponent.p))
    return None


def from_surd(surd: Surd) -> Expr:
    return sympy.Add(*(sympy.Rational(c.numerator, c.denominator) * _root(radicand) for radicand, c in surd.items()))


@lru_cache(maxsize=256)
def _root(radicand: int) -> Expr:
    return sympy.sqrt(radicand)


def _add(left: Surd, right: Surd) -> Surd:
    total = dict(left)
    for radicand, coefficient in right.items():
        total[radicand] = total[radicand] + coefficient if radicand in total else coefficient
    return {radicand: coefficient for radicand, coefficient in total.items() if coefficient}


def _multiply(left: Surd, right: Surd) -> Surd:
    product: Surd = {}
    for a, x in left.items():
        for b, y in right.items():
            common = gcd(a, b)
            radicand, term = a * b // common**2, x * y * (-common if a < 0 and b < 0 else common)
            product[radicand] = product[radicand] + term if radicand in product else term
    return {radicand: coefficient for radicand, coefficient in product.items() if coefficient}


def _power(surd: Surd, exponent: int) -> Surd:
    if exponent == 1:
        return surd
    root = _power(surd, exponent // 2)
    square = _multiply(root, root)
    return _multiply(square, surd) if exponent % 2 else square


def _invert(surd: Surd) -> Surd:
    """Multiplies above and below by conjugates until what is below is rational."""
    if set(surd) == {1}:
        return {1: 1 / surd[1]}
    if any(radicand < 0 for radicand in surd):
        conjugate = {r: -c if r < 0 else c for r, c in surd.items()}
    else:
        # A divisor that each radicand either holds whole or shares nothing with.
        divisor = reduce(lambda d, r: gcd(d, r) if gcd(d, r) > 1 else d, surd, max(surd))
        conjugate = {r: c if r % divisor else -c for r, c in surd.items()}
    return _multiply(conjugate, _invert(_multiply(surd, conjugate)))
