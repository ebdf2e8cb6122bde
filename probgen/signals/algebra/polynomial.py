"""Polynomials with exact coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import zip_longest
from math import lcm

from sympy import Expr, Rational

from probgen.notation.tree import Name, Node
from probgen.signals.algebra.long_numbers import shared_degree
from probgen.signals.algebra.numbers import (
    ONE,
    ZERO,
    conjugate,
    divided,
    exact,
    is_real,
    minus,
    product,
    same,
    sum_of_products,
    tidy,
)
from probgen.signals.algebra.whole_factors import whole_gcd
from probgen.signals.writing import raised, scaled, summed


@dataclass(frozen=True, init=False)
class Polynomial:
    """Polynomial([1, -3, 2]) is 1 - 3x + 2x²: coefficients run from the lowest power up."""

    coefficients: tuple[Expr, ...]
    degree: int = field(repr=False, compare=False)  # -1 for the zero polynomial
    is_rational: bool = field(repr=False, compare=False)

    def __init__(self, coefficients: Iterable[Expr | int]) -> None:
        tidied, is_rational = [], True
        for c in coefficients:
            if not isinstance(c, Rational):
                c = tidy(c)
                is_rational &= c.is_Rational
            tidied.append(c)
        while tidied and tidied[-1] is ZERO:
            tidied.pop()
        vars(self).update(coefficients=tuple(tidied), degree=len(tidied) - 1, is_rational=is_rational)

    def __hash__(self) -> int:
        # SymPy is slow to hash a fraction.
        return hash(tuple([(c.p, c.q) if c.is_Rational else c for c in self.coefficients]))

    @classmethod
    def from_roots(cls, roots: Iterable[Expr | int]) -> Polynomial:
        result = _ONE
        for root in roots:
            result *= cls([minus(exact(root)), ONE])
        return result

    @property
    def leading(self) -> Expr:
        return self.coefficients[-1] if self.coefficients else ZERO

    @property
    def lowest_power(self) -> int:
        """How many roots lie at 0."""
        for power, c in enumerate(self.coefficients):
            if c is not ZERO:
                return power
        return 0

    @property
    def is_real(self) -> bool:
        return self.is_rational or all(map(is_real, self.coefficients))

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __getitem__(self, power: int) -> Expr:
        return self.coefficients[power] if 0 <= power <= self.degree else ZERO

    def __call__(self, point: Expr | int) -> Expr:
        value, point = ZERO, exact(point)
        for c in reversed(self.coefficients):
            value = product(value, point, c)
        return value

    def __add__(self, other: Polynomial) -> Polynomial:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)
        return Polynomial([a if b is ZERO else b if a is ZERO else product(a, ONE, b) for a, b in pairs])

    def __neg__(self) -> Polynomial:
        return Polynomial(map(minus, self.coefficients))

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial | Expr | int) -> Polynomial:
        if not isinstance(other, Polynomial):
            factor = exact(other)
            return self if factor is ONE else Polynomial([product(c, factor) for c in self.coefficients])
        if other.degree == 0 or self.degree == 0:
            return self.__mul__(other[0]) if other.degree == 0 else other.__mul__(self[0])
        pairs: list[list[tuple[Expr, Expr]]] = [[] for _ in range(self.degree + other.degree + 1)]
        for i, a in enumerate(self.coefficients):
            if a is not ZERO:
                for j, b in enumerate(other.coefficients):
                    pairs[i + j].append((a, b))
        return Polynomial(map(sum_of_products, pairs))

    def __pow__(self, exponent: int) -> Polynomial:
        result = _ONE
        for _ in range(exponent):
            result *= self
        return result

    def __divmod__(self, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
        if self.degree < divisor.degree:
            return Polynomial([]), self
        rest, quotient = list(self.coefficients), []
        inverse = divided(ONE, divisor.leading)
        while len(rest) > divisor.degree:
            quotient.append(factor := product(rest.pop(), inverse))
            if factor is not ZERO:
                for i in range(1, divisor.degree + 1):
                    rest[-i] = _less(rest[-i], factor, divisor.coefficients[-1 - i])
        return Polynomial(reversed(quotient)), Polynomial(rest)

    def __floordiv__(self, divisor: Polynomial) -> Polynomial:
        return divmod(self, divisor)[0]

    def equals(self, other: Polynomial) -> bool:
        return self.degree == other.degree and all(map(same, self.coefficients, other.coefficients))

    def monic(self) -> Polynomial:
        return self if not self or self.leading is ONE else self * divided(ONE, self.leading)

    def cleared(self) -> tuple[int, ...]:
        """Rational coefficients times their common denominator, from the highest power down."""
        scale = lcm(*(c.q for c in self.coefficients))
        return tuple(c.p * scale // c.q for c in reversed(self.coefficients))

    def gcd(self, other: Polynomial) -> Polynomial:
        a, b = self, other
        if a.degree == 0 or b.degree == 0:
            return _ONE
        if a and b and not (a.is_rational and b.is_rational):
            # Exact division swells irrational numbers, so first see in decimals whether it is needed.
            shared = shared_degree(a.coefficients, b.coefficients)
            if shared in (0, a.degree, b.degree):
                return _ONE if shared == 0 else (a if shared == a.degree else b).monic()
        if a.degree < b.degree:
            a, b = b, a
        if b.degree > 1 and a.is_rational and b.is_rational:
            # Euclid's fractions would swell.
            return Polynomial(reversed(whole_gcd(a.cleared(), b.cleared()))).monic()
        while b.degree > 0:
            if b.degree == 1 and b.is_rational:  # a line divides a polynomial that shares its root
                return b.monic() if a(divided(minus(b[0]), b[1])) is ZERO else _ONE
            a, b = b, divmod(a, b)[1]
        return _ONE if b else a.monic()

    def derivative(self) -> Polynomial:
        return Polynomial(product(exact(power), c) for power, c in enumerate(self.coefficients) if power)

    def conjugate(self) -> Polynomial:
        return Polynomial(map(conjugate, self.coefficients))

    def times_power(self, power: int) -> Polynomial:
        """Multiplied by x^power. A negative power drops the lowest coefficients."""
        return Polynomial((ZERO,) * power + self.coefficients[max(-power, 0) :]) if power else self

    def reversed(self) -> Polynomial:
        """x^degree · p(1/x)"""
        return Polynomial(self.coefficients[::-1])

    def shifted(self, offset: Expr | int, count: int | None = None) -> Polynomial:
        """p(x + offset), or its lowest `count` terms: the Taylor coefficients at the offset."""
        if (offset := exact(offset)) is ZERO:
            return Polynomial(self.coefficients[:count])
        values = list(self.coefficients)
        for done in range(len(values[:count])):
            for i in range(self.degree - 1, done - 1, -1):
                values[i] = product(offset, values[i + 1], values[i])
        return Polynomial(values[:count])

    def series_over(self, divisor: Polynomial, count: int) -> list[Expr]:
        """The first coefficients of the power series of self/divisor, whose constant term must not be 0."""
        inverse, series = divided(ONE, divisor[0]), list[Expr]()
        for i in range(count):
            known = sum_of_products([(divisor[j], series[i - j]) for j in range(1, min(i, divisor.degree) + 1)])
            series.append(product(self[i] if known is ZERO else self[i] - known, inverse))
        return series

    def falling(self, variable: str | Node, shift: int = 0) -> Node:
        """Written from the highest power down, each power raised by `shift`: z² - 3z + 2, or 1 - 3z⁻¹ + 2z⁻²."""
        return _falling(self, variable, shift)

    def in_delays(self) -> Node:
        """Written as a polynomial in z⁻¹: 1 - 3z⁻¹ + 2z⁻²."""
        return summed(scaled(c, raised(Name("z"), -power)) for power, c in enumerate(self.coefficients))

    def rising(self, variable: str | Node) -> Node:
        base = Name(variable) if isinstance(variable, str) else variable
        return summed(scaled(c, raised(base, power)) for power, c in enumerate(self.coefficients))


_ONE = Polynomial([1])


def _less(value: Expr, a: Expr, b: Expr) -> Expr:
    """value - a·b"""
    return product(minus(a), b, value) if a.is_Rational else tidy(value - a * b)


@lru_cache(maxsize=1024)  # a solution writes each factor many times
def _falling(polynomial: Polynomial, variable: str | Node, shift: int) -> Node:
    base = Name(variable) if isinstance(variable, str) else variable
    terms = [scaled(c, raised(base, i)) for i, c in enumerate(polynomial.coefficients, shift) if c is not ZERO]
    return summed(terms[::-1])
