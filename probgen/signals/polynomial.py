"""Polynomials with exact coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from sympy import Expr

from probgen.notation.tree import Name, Node
from probgen.signals.long_numbers import shared_degree
from probgen.signals.numbers import ONE, ZERO, conjugate, is_real, same, tidy, total
from probgen.signals.writing import raised, scaled, summed


@dataclass(frozen=True, init=False)
class Polynomial:
    """Polynomial([1, -3, 2]) is 1 - 3x + 2x²: coefficients run from the lowest power up."""

    coefficients: tuple[Expr, ...]

    def __init__(self, coefficients: Iterable[Expr | int]) -> None:
        tidied = [tidy(c) for c in coefficients]
        while tidied and tidied[-1] is ZERO:
            tidied.pop()
        object.__setattr__(self, "coefficients", tuple(tidied))

    @classmethod
    def from_roots(cls, roots: Iterable[Expr | int]) -> Polynomial:
        product = cls([1])
        for root in roots:
            product *= cls([-root, 1])
        return product

    @property
    def degree(self) -> int:
        """-1 for the zero polynomial."""
        return len(self.coefficients) - 1

    @property
    def leading(self) -> Expr:
        return self.coefficients[-1] if self else ZERO

    @property
    def lowest_power(self) -> int:
        """How many roots lie at 0."""
        return next((power for power, c in enumerate(self.coefficients) if c is not ZERO), 0)

    @property
    def is_real(self) -> bool:
        return all(map(is_real, self.coefficients))

    @property
    def is_rational(self) -> bool:
        return all(c.is_Rational for c in self.coefficients)

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __getitem__(self, power: int) -> Expr:
        return self.coefficients[power] if 0 <= power <= self.degree else ZERO

    def __call__(self, point: Expr | int) -> Expr:
        value = ZERO
        for c in reversed(self.coefficients):
            value = tidy(value * point + c)
        return value

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial(a + b for a, b in zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO))

    def __neg__(self) -> Polynomial:
        return Polynomial(-c for c in self.coefficients)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial | Expr | int) -> Polynomial:
        if not isinstance(other, Polynomial):
            return self if other == 1 else Polynomial(c * other for c in self.coefficients)
        if other.degree == 0 or self.degree == 0:
            return self.__mul__(other[0]) if other.degree == 0 else other.__mul__(self[0])
        product = [ZERO] * (self.degree + other.degree + 1)
        for i, a in enumerate(self.coefficients):
            if a is not ZERO:
                for j, b in enumerate(other.coefficients):
                    product[i + j] += a * b
        return Polynomial(product)

    def __pow__(self, exponent: int) -> Polynomial:
        product = Polynomial([1])
        for _ in range(exponent):
            product *= self
        return product

    def __divmod__(self, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
        rest, quotient = list(self.coefficients), []
        inverse = tidy(1 / divisor.leading)
        while len(rest) > divisor.degree:
            quotient.append(factor := tidy(rest.pop() * inverse))
            if factor is not ZERO:
                for i in range(1, divisor.degree + 1):
                    rest[-i] = tidy(rest[-i] - factor * divisor.coefficients[-1 - i])
        return Polynomial(reversed(quotient)), Polynomial(rest)

    def __floordiv__(self, divisor: Polynomial) -> Polynomial:
        return divmod(self, divisor)[0]

    def equals(self, other: Polynomial) -> bool:
        return self.degree == other.degree and all(map(same, self.coefficients, other.coefficients))

    def monic(self) -> Polynomial:
        return self * tidy(1 / self.leading) if self else self

    def gcd(self, other: Polynomial) -> Polynomial:
        a, b = self, other
        if a and b and not (a.is_rational and b.is_rational):
            # Exact division swells irrational numbers, so first see in decimals whether it is needed.
            shared = shared_degree(a.coefficients, b.coefficients)
            if shared in (0, a.degree, b.degree):
                return Polynomial([1]) if shared == 0 else (a if shared == a.degree else b).monic()
        while b.degree > 0:
            a, b = b, divmod(a, b)[1]
        return Polynomial([1]) if b else a.monic()

    def derivative(self) -> Polynomial:
        return Polynomial(power * c for power, c in enumerate(self.coefficients) if power)

    def conjugate(self) -> Polynomial:
        return Polynomial(map(conjugate, self.coefficients))

    def times_power(self, power: int) -> Polynomial:
        """Multiplied by x^power. A negative power drops the lowest coefficients."""
        return Polynomial([ZERO] * power + list(self.coefficients[max(-power, 0) :]))

    def reversed(self) -> Polynomial:
        """x^degree · p(1/x)"""
        return Polynomial(self.coefficients[::-1])

    def shifted(self, offset: Expr | int, count: int | None = None) -> Polynomial:
        """p(x + offset), or its lowest `count` terms: the Taylor coefficients at the offset."""
        if offset == 0:
            return Polynomial(self.coefficients[:count])
        values = list(self.coefficients)
        for done in range(len(values[:count])):
            for i in range(self.degree - 1, done - 1, -1):
                values[i] = tidy(values[i] + offset * values[i + 1])
        return Polynomial(values[:count])

    def series_over(self, divisor: Polynomial, count: int) -> list[Expr]:
        """The first coefficients of the power series of self/divisor, whose constant term must not be 0."""
        inverse, series = tidy(ONE / divisor[0]), list[Expr]()
        for i in range(count):
            known = total(divisor[j] * series[i - j] for j in range(1, min(i, divisor.degree) + 1))
            series.append(tidy((self[i] - known) * inverse))
        return series

    def falling(self, variable: str | Node, shift: int = 0) -> Node:
        """Written from the highest power down, each power raised by `shift`: z² - 3z + 2, or 1 - 3z⁻¹ + 2z⁻²."""
        base = Name(variable) if isinstance(variable, str) else variable
        return summed(
            scaled(self[i], raised(base, i + shift)) for i in range(self.degree, -1, -1) if self[i] is not ZERO
        )

    def in_delays(self) -> Node:
        """Written as a polynomial in z⁻¹: 1 - 3z⁻¹ + 2z⁻²."""
        return summed(scaled(c, raised(Name("z"), -power)) for power, c in enumerate(self.coefficients))

    def rising(self, variable: str | Node) -> Node:
        base = Name(variable) if isinstance(variable, str) else variable
        return summed(scaled(c, raised(base, power)) for power, c in enumerate(self.coefficients))
