"""Rational functions of z or s, always in lowest terms, and the forms in which they are written."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import ClassVar, TypeAlias

import sympy
from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation import children, names, read, to_text, walk
from probgen.notation.style import current_style
from probgen.notation.tree import Name, Negative, Node, Number, Power, Product, Quotient, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, as_complex, divided, exact, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.roots import Roots, factors_of, roots_of
from probgen.signals.formula import to_number
from probgen.signals.writing import multiplied, over, raised, scaled

HIGHEST_DEGREE = 64
_ONE = Polynomial([1])
Operand: TypeAlias = "RationalFunction | Expr | int"


@dataclass(frozen=True, eq=False)
class RationalFunction:
    """Make one with `of`, `from_roots`, `from_delays` or `read`, or by arithmetic on `Z` and `S`.

    It prints as it was typed; `factored()`, `expanded()` and `in_delays()` give the same function in another form.
    """

    KIND: ClassVar[str] = "transform"

    numerator: Polynomial
    denominator: Polynomial  # monic
    variable: str = "z"
    written: Node | None = None
    # Irrational factors met on the way, which are hard to find again once multiplied out.
    known_factors: frozenset[Polynomial] = field(default=frozenset(), repr=False)

    @classmethod
    def of(
        cls, top: Polynomial, bottom: Polynomial = _ONE, variable: str = "z", known: Iterable[Polynomial] = ()
    ) -> RationalFunction:
        if not bottom:
            raise Unsolvable("The function divides by zero.")
        _limit(max(top.degree - top.lowest_power, bottom.degree - bottom.lowest_power))
        known = [*known, top, bottom]
        if (common := top.times_power(-top.lowest_power).gcd(bottom.times_power(-bottom.lowest_power))).degree > 0:
            return cls.in_lowest_terms(top // common, bottom // common, variable, known)
        return cls.in_lowest_terms(top, bottom, variable, known)

    @classmethod
    def in_lowest_terms(
        cls, top: Polynomial, bottom: Polynomial, variable: str = "z", known: Iterable[Polynomial] = ()
    ) -> RationalFunction:
        """For polynomials that share no root but 0. This spares the search for one, which is slow with irrationals."""
        if not top:
            return cls(top, _ONE, variable)
        hints = frozenset(p for p in (*known, top, bottom) if p.degree > 0 and not p.is_rational)
        shared = min(top.lowest_power, bottom.lowest_power)
        top, bottom = top.times_power(-shared), bottom.times_power(-shared)
        _limit(max(top.degree, bottom.degree))
        return cls(top * divided(ONE, bottom.leading), bottom.monic(), variable, None, hints)

    @classmethod
    def from_roots(
        cls, zeros: Iterable[Expr | int], poles: Iterable[Expr | int], gain: Expr | int = 1, variable: str = "z"
    ) -> RationalFunction:
        """gain·Π(z - zero)/Π(z - pole)"""
        zeros, poles = list(zeros), list(poles)
        known = [Polynomial([-root, 1]) for root in zeros + poles]
        return cls.of(Polynomial.from_roots(zeros) * gain, Polynomial.from_roots(poles), variable, known)

    @classmethod
    def from_delays(cls, b: Iterable[Expr | int], a: Iterable[Expr | int] = (1,)) -> RationalFunction:
        """(b₀ + b₁z⁻¹ + ...)/(a₀ + a₁z⁻¹ + ...)"""
        top, bottom = Polynomial(b), Polynomial(a)
        order = max(top.degree, bottom.degree)
        top, bottom = (p.reversed().times_power(order - p.degree) for p in (top, bottom))
        return cls.of(top, bottom)

    @classmethod
    def read(cls, text: str, variable: str = "z") -> RationalFunction:
        return cls.from_tree(read(text, variables=variable), variable).in_course_style()

    @classmethod
    def from_tree(cls, node: Node, variable: str = "z") -> RationalFunction:
        return _build(node, variable).shown_as(node)

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Expr | int):
            other = self._lift(other)
        if not isinstance(other, RationalFunction):
            return NotImplemented
        return self.numerator.equals(other.numerator) and self.denominator.equals(other.denominator)

    def __call__(self, point: Expr | int) -> Expr:
        if (below := self.denominator(point)) is ZERO:
            raise Unsolvable("The function has a pole at a point where its value is needed.")
        return tidy(self.numerator(point) / below)

    def __add__(self, other: Operand) -> RationalFunction:
        a, b = self, self._lift(other)
        if a.denominator == b.denominator:
            return a._made(a.numerator + b.numerator, a.denominator, b)
        common = a.denominator.gcd(b.denominator)
        a_rest, b_rest = a.denominator // common, b.denominator // common
        return a._made(a.numerator * b_rest + b.numerator * a_rest, a_rest * b.denominator, b)

    def __mul__(self, other: Operand) -> RationalFunction:
        b = self._lift(other)
        return self._made(self.numerator * b.numerator, self.denominator * b.denominator, b)

    def __truediv__(self, other: Operand) -> RationalFunction:
        b = self._lift(other)
        return self._made(self.numerator * b.denominator, self.denominator * b.numerator, b)

    def __pow__(self, exponent: int) -> RationalFunction:
        _limit(abs(exponent) * max(self.order, 1))
        top, bottom = self.numerator ** abs(exponent), self.denominator ** abs(exponent)
        return self._made(top, bottom) if exponent >= 0 else self._made(bottom, top)

    def __neg__(self) -> RationalFunction:
        return replace(self, numerator=-self.numerator, written=None)

    def __sub__(self, other: Operand) -> RationalFunction:
        return self + -other

    def __rsub__(self, other: Operand) -> RationalFunction:
        return -self + other

    def __rtruediv__(self, other: Operand) -> RationalFunction:
        return self._lift(other) / self

    __radd__, __rmul__ = __add__, __mul__

    def _lift(self, value: Operand) -> RationalFunction:
        return (
            value if isinstance(value, RationalFunction) else RationalFunction(Polynomial([value]), _ONE, self.variable)
        )

    def _made(self, top: Polynomial, bottom: Polynomial, other: RationalFunction | None = None) -> RationalFunction:
        known = self.known_factors if other is None else self.known_factors | other.known_factors
        return RationalFunction.of(top, bottom, self.variable, known)

    @property
    def order(self) -> int:
        return max(self.numerator.degree, self.denominator.degree)

    @property
    def excess(self) -> int:
        """How many more zeros than poles. A causal H(z) has none to spare: its excess is 0 or less."""
        return self.numerator.degree - self.denominator.degree

    @property
    def is_real(self) -> bool:
        return self.numerator.is_real and self.denominator.is_real

    @property
    def is_finite_length(self) -> bool:
        """Whether every pole is at 0."""
        return self.denominator.lowest_power == self.denominator.degree

    @property
    def is_in_delays(self) -> bool:
        """Whether it is written in powers of z⁻¹, or has no written form yet in a course that prefers them."""
        if self.variable != "z" or self.written is None:
            return self.variable == "z" and current_style().powers == "z^-1"
        return any(
            isinstance(part, Power) and part.base == Name("z") and isinstance(part.exponent, Negative)
            for part in walk(self.written)
        )

    @property
    def expression(self) -> Expr:
        x = sympy.Symbol(self.variable)
        top, bottom = (sum(c * x**i for i, c in enumerate(p.coefficients)) for p in (self.numerator, self.denominator))
        return top / bottom

    def poles(self) -> Roots:
        return roots_of(self.denominator, self.known_factors)

    def zeros(self) -> Roots:
        return roots_of(self.numerator, self.known_factors)

    def derivative(self) -> RationalFunction:
        top, bottom = self.numerator, self.denominator
        return self._made(top.derivative() * bottom - top * bottom.derivative(), bottom * bottom)

    def conjugate(self) -> RationalFunction:
        """With every coefficient conjugated: X*(z*)."""
        known = [p.conjugate() for p in self.known_factors]
        return RationalFunction.of(self.numerator.conjugate(), self.denominator.conjugate(), self.variable, known)

    def scaled_by(self, factor: Expr) -> RationalFunction:
        """X(z/factor), which has every pole and zero multiplied by the factor."""

        def moved(p: Polynomial, degree: int) -> Polynomial:
            return Polynomial(c * factor ** (degree - power) for power, c in enumerate(p.coefficients))

        factors = [*self.known_factors, *(f for f, _ in factors_of(self.denominator, self.known_factors))]
        top, bottom = (moved(p, self.denominator.degree) for p in (self.numerator, self.denominator))
        return RationalFunction.in_lowest_terms(top, bottom, self.variable, [moved(p, p.degree) for p in factors])

    def of_function(self, inner: RationalFunction) -> RationalFunction:
        """X(inner), such as X(1/z), X(z/a) or X(s + 3)."""

        def cleared(polynomial: Polynomial, degree: int) -> Polynomial:
            terms = (inner.numerator**i * inner.denominator ** (degree - i) * polynomial[i] for i in range(degree + 1))
            return sum(terms, Polynomial([]))

        factors = [*self.known_factors, *(factor for factor, _ in factors_of(self.denominator, self.known_factors))]
        top, bottom = cleared(self.numerator, self.order), cleared(self.denominator, self.order)
        return RationalFunction.of(top, bottom, inner.variable, [cleared(p, p.degree) for p in factors])

    def tree(self) -> Node:
        return self.written or self._usual_form().tree()

    def _usual_form(self) -> RationalFunction:
        powers = current_style().powers
        if self.variable == "z" and (powers == "z^-1" or (powers == "mixed" and self.is_finite_length)):
            return self.in_delays(factored=not self.is_finite_length)
        return self.factored()

    def shown_as(self, written: Node) -> RationalFunction:
        return RationalFunction(self.numerator, self.denominator, self.variable, written, self.known_factors)

    def expanded(self) -> RationalFunction:
        """(z² + 2z)/(z² - z + 1/4)"""
        return self.shown_as(over(self.numerator.falling(self.variable), self.denominator.falling(self.variable)))

    def factored(self, *, numerator: bool = True, complex_pairs: bool = False) -> RationalFunction:
        """z(z + 2)/(z - 1/2)². A quadratic with irrational or complex roots stays whole unless `complex_pairs`."""
        top = self._product(self.numerator, complex_pairs) if numerator else self.numerator.falling(self.variable)
        bottom, gain = self._product(self.denominator, complex_pairs), self.numerator.leading
        share = gain.as_coeff_Mul()[0]
        if not numerator or self.denominator.degree == 0 or not share.is_Rational or share.q == 1:
            return self.shown_as(over(top, bottom))
        # A fractional gain would give the fraction a second bar.
        if self.numerator.degree == 0:
            return self.shown_as(over(gain * share.q, multiplied(share.q, bottom)))
        return self.shown_as(scaled(gain, over(self._product(self.numerator.monic(), complex_pairs), bottom)))

    def in_delays(self, *, factored: bool = False) -> RationalFunction:
        """(1 + 2z⁻¹)/(1 - z⁻¹ + z⁻²/4), with the denominator in factors if asked."""
        top = self.numerator.falling("z", -self.denominator.degree)
        if not factored:
            return self.shown_as(over(top, self.denominator.falling("z", -self.denominator.degree)))
        factors = self._factors(self.denominator, False)
        return self.shown_as(over(top, multiplied(*(raised(f.falling("z", -f.degree), m) for f, m in factors))))

    def in_course_style(self) -> RationalFunction:
        """In powers of z or of z⁻¹, where the course insists on one and the function is written in the other."""
        powers = current_style().powers
        if self.variable != "z" or powers == "mixed" or self.written is None:
            return self
        if self.is_in_delays == (powers == "z^-1"):
            return self
        bottoms = [part.bottom for part in walk(self.written) if isinstance(part, Quotient)]
        in_factors = any("z" in names(bottom) and not isinstance(bottom, Sum) for bottom in bottoms)
        if powers == "z":
            return self.factored() if in_factors else self.expanded()
        return self.in_delays(factored=in_factors)

    def _factors(self, polynomial: Polynomial, complex_pairs: bool) -> list[tuple[Polynomial, int]]:
        if complex_pairs or not polynomial.is_real:
            with suppress(NoClosedForm):
                roots = roots_of(polynomial, self.known_factors)
                if roots.are_short and (complex_pairs or not any(map(_has_nested_root, roots))):
                    return [(Polynomial([-root, 1]), times) for root, times in roots.counted()]
        real_hints = frozenset(p if p.is_real else p * p.conjugate() for p in self.known_factors)
        factors = factors_of(polynomial, real_hints)
        return sorted(factors, key=lambda pair: (pair[0].degree, abs(c := as_complex(pair[0][0])), c.real))

    def _product(self, polynomial: Polynomial, complex_pairs: bool) -> Node:
        factors = self._factors(polynomial, complex_pairs)
        if len(factors) == 1 and factors[0][1] == 1:
            return polynomial.falling(self.variable)
        return scaled(polynomial.leading, *(raised(f.falling(self.variable), times) for f, times in factors))


Z = RationalFunction(Polynomial([0, 1]), _ONE, "z")
S = RationalFunction(Polynomial([0, 1]), _ONE, "s")


def _limit(degree: int) -> None:
    if degree > HIGHEST_DEGREE:
        raise Unsolvable(f"A rational function may have degree {HIGHEST_DEGREE} at most.")


def _has_nested_root(value: Expr) -> bool:
    return any(power.base.is_Add for power in value.atoms(sympy.Pow))


def _plain_polynomial(node: Node, variable: str) -> Polynomial | None:
    """Most of what is typed is a polynomial with rational coefficients, where nothing can cancel. None for the rest."""
    if isinstance(node, Number):
        return Polynomial([exact(node.value)])
    if isinstance(node, Name):
        return Z.numerator if node.name == variable else None
    if not isinstance(node, (Sum, Negative, Product, Quotient, Power)):
        return None
    parts = []
    for child in children(node):
        if (part := _plain_polynomial(child, variable)) is None:
            return None
        parts.append(part)
    first, last = parts[0], parts[-1]
    match node:
        case Sum():
            return reduce(Polynomial.__add__, parts)
        case Negative():
            return -first
        case Product() if sum(max(part.degree, 0) for part in parts) <= HIGHEST_DEGREE:
            return reduce(Polynomial.__mul__, parts)
        case Quotient() if last.degree == 0:
            return first.__mul__(divided(ONE, last[0]))
        case Power() if last.degree == 0 and last[0].is_Integer and first.degree > 0:
            return first ** int(last[0]) if 0 < first.degree * int(last[0]) <= HIGHEST_DEGREE else None
    return None


def _build(node: Node, variable: str) -> RationalFunction:
    if not isinstance(node, Quotient) and (polynomial := _plain_polynomial(node, variable)) is not None:
        return RationalFunction(polynomial, _ONE, variable)
    if variable not in names(node):
        return RationalFunction(Polynomial([to_number(node)]), _ONE, variable)
    match node:
        case Negative(operand):
            return -_build(operand, variable)
        case Sum(terms):
            return reduce(RationalFunction.__add__, (_build(term, variable) for term in terms))
        case Product(factors):
            return reduce(RationalFunction.__mul__, (_build(factor, variable) for factor in factors))
        case Quotient(top, bottom):
            return _build(top, variable) / _build(bottom, variable)
        case Power(base, exponent) if variable not in names(exponent) and (power := to_number(exponent)).is_Integer:
            return _build(base, variable) ** int(power)
    raise Unsolvable(f"{to_text(node)} is not a ratio of polynomials in {variable}.")
