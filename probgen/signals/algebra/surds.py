"""Quick arithmetic on sums of rational multiples of square roots and j, where nearly all course numbers live.

It works on Python's integers, since each of SymPy's operators costs as much as dozens of theirs.
"""

from collections.abc import Iterable
from functools import cmp_to_key, lru_cache, reduce
from math import gcd, isqrt, prod
from typing import NamedTuple

import sympy
from sympy import Expr

_MOST_TERMS = 16
_LARGEST_RADICAND = 10**9
_SYMPY_ORDER = cmp_to_key(sympy.Basic.compare)


class Surd(NamedTuple):
    """Whole multiples of roots, by square-free radicand, over one bottom. Surd({1: 1, -3: 1}, 2) is (1 + j√3)/2.

    It is kept in lowest terms with no zeros, so equal numbers are equal surds.
    """

    parts: dict[int, int]
    bottom: int = 1

    def conjugate(self) -> "Surd":
        return Surd({r: -c if r < 0 else c for r, c in self.parts.items()}, self.bottom)

    def real_part(self) -> "Surd":
        return _reduced({r: c for r, c in self.parts.items() if r > 0}, self.bottom)

    def imaginary_part(self) -> "Surd":
        return _reduced({-r: c for r, c in self.parts.items() if r < 0}, self.bottom)


_NOUGHT, _UNIT = Surd({}), Surd({1: 1})


@lru_cache(maxsize=8192)
def fraction(top: int, bottom: int) -> Expr:
    """For a bottom other than 0."""
    common = gcd(top, bottom) if bottom > 0 else -gcd(top, bottom)
    return sympy.Rational.from_coprime_ints(top, bottom) if common == 1 else fraction(top // common, bottom // common)


def to_surd(value: Expr) -> Surd | None:
    """None for a value that is no surd. The result may be cached, so it must not be changed."""
    if value.is_Rational:
        return Surd({1: value.p}, value.q) if value.p else _NOUGHT
    return _irrational_surd(value)


@lru_cache(maxsize=4096)
def _irrational_surd(value: Expr) -> Surd | None:
    if value is sympy.I:
        return Surd({-1: 1})
    if value.is_Add or value.is_Mul:
        result = _NOUGHT if value.is_Add else _UNIT
        for argument in value.args:
            if (surd := to_surd(argument)) is None or len(result.parts) > _MOST_TERMS:
                return None
            result = _multiply(surd, _UNIT, result) if value.is_Add else _multiply(result, surd)
        return result
    if value.is_Pow:
        base, exponent = value.args
        if exponent is sympy.S.Half and base.is_Integer and 0 < base.p < _LARGEST_RADICAND:
            return Surd({base.p: 1})
        if exponent.is_Integer and (surd := to_surd(base)) and 0 < len(surd.parts) <= 4:
            return _power(surd if exponent.p > 0 else _invert(surd), abs(exponent.p))
    return None


def from_surd(surd: Surd) -> Expr:
    if surd.parts.keys() <= {1}:
        return fraction(surd.parts.get(1, 0), surd.bottom)
    return _assembled(tuple(sorted(surd.parts.items())), surd.bottom)


@lru_cache(maxsize=4096)
def _assembled(parts: tuple[tuple[int, int], ...], bottom: int) -> Expr:
    """Nothing is left to combine, so the pieces are only set in the order that SymPy would give them."""
    constant = [fraction(c, bottom) for radicand, c in parts if radicand == 1]
    terms = [_term(fraction(c, bottom), radicand) for radicand, c in parts if radicand != 1]
    return sympy.Add._from_args((*constant, *sorted(terms, key=_SYMPY_ORDER)), is_commutative=True)


def _term(coefficient: Expr, radicand: int) -> Expr:
    root = _root(radicand)
    if coefficient is sympy.S.One:
        return root
    return sympy.Mul._from_args((coefficient, *sympy.Mul.make_args(root)), is_commutative=True)


@lru_cache(maxsize=256)
def _root(radicand: int) -> Expr:
    return sympy.Pow(radicand, sympy.S.Half, evaluate=False) if radicand > 0 else sympy.sqrt(radicand)


def root_of_fraction(value: Expr) -> Expr:
    """What sympy.sqrt gives for a rational number."""
    if not 0 < abs(value.p) * value.q < _LARGEST_RADICAND:
        return sympy.sqrt(value)
    whole = value.p * value.q
    outside = isqrt(abs(whole))
    if outside**2 != abs(whole):
        outside = prod(prime ** (times // 2) for prime, times in sympy.factorint(abs(whole)).items())
    return from_surd(_reduced({whole // outside**2: outside}, value.q))


def sum_of_surd_products(pairs: Iterable[tuple[Expr, Expr]]) -> Expr | None:
    """None unless all are surds and the result is short."""
    result = _NOUGHT
    for a, b in pairs:
        if (left := to_surd(a)) is None or (right := to_surd(b)) is None:
            return None
        result = _multiply(left, right, result)
    return from_surd(result) if len(result.parts) <= 4 else None


def surd_quotient(top: Expr, bottom: Expr) -> Expr | None:
    """None unless both are short surds and the bottom is not 0."""
    above, below = to_surd(top), to_surd(bottom)
    if above is None or below is None or len(above.parts) > 4 or not 0 < len(below.parts) <= 2:
        return None
    return from_surd(_multiply(above, _invert(below)))


def _reduced(parts: dict[int, int], bottom: int) -> Surd:
    common = gcd(bottom, *parts.values()) * (1 if bottom > 0 else -1)
    return Surd({radicand: c // common for radicand, c in parts.items() if c}, bottom // common)


def _multiply(left: Surd, right: Surd, plus: Surd = _NOUGHT) -> Surd:
    bottom = left.bottom * right.bottom
    parts = {radicand: c * bottom for radicand, c in plus.parts.items()}
    for a, x in left.parts.items():
        for b, y in right.parts.items():
            common = gcd(a, b)
            radicand, term = a * b // common**2, x * y * (-common if a < 0 and b < 0 else common)
            parts[radicand] = parts.get(radicand, 0) + term * plus.bottom
    return _reduced(parts, bottom * plus.bottom)


def _power(surd: Surd, exponent: int) -> Surd:
    if exponent == 1:
        return surd
    root = _power(surd, exponent // 2)
    square = _multiply(root, root)
    return _multiply(square, surd) if exponent % 2 else square


def _invert(surd: Surd) -> Surd:
    """Multiplies above and below by conjugates until what is below is rational."""
    parts = surd.parts
    if set(parts) == {1}:
        return _reduced({1: surd.bottom}, parts[1])
    if min(parts) < 0:
        conjugate = surd.conjugate()
    else:
        # A divisor that each radicand either holds whole or shares nothing with.
        divisor = reduce(lambda d, r: gcd(d, r) if gcd(d, r) > 1 else d, parts, max(parts))
        conjugate = Surd({r: c if r % divisor else -c for r, c in parts.items()}, surd.bottom)
    return _multiply(conjugate, _invert(_multiply(surd, conjugate)))
