"""Formulas in e^(jω) as rational functions of z, and back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from math import lcm
from typing import TypeAlias

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, to_text, transform
from probgen.notation.tree import Call, Name, Negative, Node, Power, Product, Quotient, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, J, compare, conjugate, is_real, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.formula import to_number, to_sympy, w
from probgen.signals.writing import UNIT, argument, multiplied, over, scaled, summed

Series: TypeAlias = Mapping[int, Expr]  # the coefficient of each e^(-jωk), by k
W = Name("w")


class NotRational(Unsolvable):
    """The formula is not a ratio of sums of whole powers of e^(jω)."""


@dataclass(frozen=True)
class CosineRatio:
    """A real function of ω: one sum of cosines and sines over another."""

    top: Series
    bottom: Series

    def tree(self) -> Node:
        scale = tidy(1 / self.bottom[0])
        sizes = [tidy(c * scale * (2 if k else 1)) for series in (self.top, self.bottom) for k, c in series.items()]
        if len(self.bottom) > 1:
            scale *= lcm(*(part.as_coeff_Mul()[0].q for size in sizes for part in sympy.Add.make_args(size)))
        top, bottom = ({k: tidy(c * scale) for k, c in series.items()} for series in (self.top, self.bottom))
        return over(write_cosines(top), write_cosines(bottom))


def from_circle(node: Node) -> RationalFunction:
    """Half angles are taken where they cancel, as in e^(-jω/2) cos(ω/2). Raises NotRational."""
    try:
        return _build(node, 1)
    except NotRational:
        halves = _build(node, 2)
        both = halves.numerator, halves.denominator
        if any(c is not ZERO for polynomial in both for c in polynomial.coefficients[1::2]):
            raise
        top, bottom = (Polynomial(polynomial.coefficients[::2]) for polynomial in both)
        return RationalFunction.of(top, bottom)


def on_circle(H: RationalFunction) -> Node:
    """H(e^(jω)) in the form that H is written in: choose it with `in_delays()`, `factored()` or `expanded()`."""
    return with_z_on_circle(H.tree())


def with_z_on_circle(formula: Node) -> Node:
    def substituted(node: Node) -> Node | None:
        if isinstance(node, Power) and node.base == delay(-1):
            return delay(-to_number(node.exponent))
        return delay(-1) if node == Name("z") else None

    return transform(formula, substituted)


def usual_form(H: RationalFunction) -> Node:
    """H(e^(jω)) in cosines or sines if it is real or imaginary, and otherwise in powers of e^(-jω)."""
    if H.is_finite_length:
        return write_series(series_of(H.numerator, H.denominator.degree))
    middle, odd = divmod(H.denominator.lowest_power + H.denominator.degree, 2)
    if not odd and (centre := H.denominator[middle]) is not ZERO:
        top, bottom = (series_of(p * tidy(1 / centre), middle) for p in (H.numerator, H.denominator))
        if all(series == _conjugated(series) for series in (top, bottom)):
            return CosineRatio(top, bottom).tree()
    return on_circle(H.in_delays(factored=True))


def delay(samples: Expr | int, frequency: Node = W) -> Node:
    """e^(-jω·samples)"""
    if samples == 0:
        return UNIT
    return Power(Name("e"), at_frequency(argument(sympy.expand_mul(-J * samples) * w), frequency))


def at_frequency(formula: Node, frequency: Node) -> Node:
    """The formula with `frequency` wherever it has ω."""
    return formula if frequency == W else transform(formula, lambda node: frequency if node == W else None)


def at_multiple(formula: Node, factor: int) -> Node:
    """A formula in exponentials and sinusoids of ω, with factor·ω for ω."""

    def inner(node: Node) -> Node:
        return argument(to_sympy(node).xreplace({w: factor * w}))

    def substituted(node: Node) -> Node | None:
        match node:
            case Power(Name("e"), exponent) if "w" in names(exponent):
                return Power(Name("e"), inner(exponent))
            case Call("exp" | "cos" | "sin" | "tan" as name, (angle,)) if "w" in names(angle):
                return Call(name, (inner(angle),))
        return None

    return transform(formula, substituted)


def in_front(factor: Node, formula: Node) -> Node:
    """factor·formula, with the factor on top of a fraction that has only a number there."""
    if isinstance(formula, Negative):
        return multiplied(-1, in_front(factor, formula.operand))
    if isinstance(formula, Quotient) and "w" not in names(formula.top) and "w" in names(formula.bottom):
        return over(multiplied(formula.top, factor), formula.bottom)
    return multiplied(factor, formula)


def moved(centre: Expr) -> Node:
    """ω - centre"""
    return summed([W, argument(-centre)])


def series_of(polynomial: Polynomial, power: int) -> Series:
    """Of polynomial(z)/z^power."""
    return {power - i: c for i, c in enumerate(polynomial.coefficients) if c is not ZERO}


def write_exponentials(series: Series) -> Node:
    return summed(scaled(series[k], delay(k)) for k in sorted(series))


def write_cosines(series: Series) -> Node:
    """Any series, by Euler's formula."""
    terms = [scaled(series.get(0, ZERO))]
    for k in sorted({abs(k) for k in series} - {0}):
        late, early = series.get(k, ZERO), series.get(-k, ZERO)
        waves = {"cos": tidy(late + early), "sin": tidy(J * (early - late))}
        terms += [scaled(size, Call(name, (argument(k * w),))) for name, size in waves.items()]
    return summed(terms)


def write_series(series: Series) -> Node:
    """In cosines if it is even, in sines if it is odd, and otherwise in exponentials."""
    is_symmetric = any(all(series.get(-k) == tidy(sign * c) for k, c in series.items()) for sign in (1, -1))
    return write_cosines(series) if is_symmetric else write_exponentials(series)


def conjugated(H: RationalFunction) -> RationalFunction:
    """The function whose values on the unit circle are the conjugates of H's."""
    return reflected(H.conjugate())


def reflected(H: RationalFunction) -> RationalFunction:
    """H(1/z), which is H(e^(-jω)) on the circle."""
    top, bottom = (p.reversed().times_power(H.order - p.degree) if p else p for p in (H.numerator, H.denominator))
    known = [p.reversed().monic() for p in H.known_factors]
    return RationalFunction.in_lowest_terms(top, bottom, known=known)


def real_and_imaginary(H: RationalFunction) -> tuple[CosineRatio, CosineRatio]:
    """The parts of H(e^(jω)), over the squared magnitude of its denominator."""
    top, bottom = times_conjugate(H.numerator, H.denominator), times_conjugate(H.denominator, H.denominator)
    other = _conjugated(top)

    def part(own: Expr, mirrored: Expr) -> CosineRatio:
        sums = {k: tidy(own * top.get(k, ZERO) + mirrored * other.get(k, ZERO)) for k in {*top, *other}}
        return CosineRatio({k: c for k, c in sums.items() if c is not ZERO}, bottom)

    return part(ONE / 2, ONE / 2), part(-J / 2, J / 2)


def squared_magnitude(H: RationalFunction) -> CosineRatio:
    """|H(e^(jω))|²"""
    return CosineRatio(*(times_conjugate(p, p) for p in (H.numerator, H.denominator)))


def times_conjugate(a: Polynomial, b: Polynomial) -> Series:
    """a(e^(jω)) times the conjugate of b(e^(jω))."""
    return series_of(a * b.conjugate().reversed(), b.degree)


def _conjugated(series: Series) -> Series:
    return {-k: conjugate(c) for k, c in series.items()}


def _build(node: Node, parts: int) -> RationalFunction:
    """With z standing for e^(jω/parts)."""
    if "w" not in names(node):
        if to_sympy(node).has(sympy.Function("u"), sympy.Function("delta")):
            raise _not_rational(node)
        return RationalFunction.of(Polynomial([to_number(node)]))
    match node:
        case Negative(operand):
            return -_build(operand, parts)
        case Sum(terms):
            return reduce(RationalFunction.__add__, (_build(term, parts) for term in terms))
        case Product(factors):
            return reduce(RationalFunction.__mul__, (_build(factor, parts) for factor in factors))
        case Quotient(top, bottom):
            return _build(top, parts) / _build(bottom, parts)
        case Power(Name("e"), inner) | Call("exp", (inner,)):
            return _turn(to_sympy(inner), parts, node)
        case Call("cos" | "sin" as name, (inner,)):
            forward, back = (_turn(j * to_sympy(inner), parts, node) for j in (J, -J))
            return (forward + back) / 2 if name == "cos" else (forward - back) / (2 * J)
        case Call("tan", args):
            return _build(Quotient(Call("sin", args), Call("cos", args)), parts)
        case Call("conj" | "Re" | "Im" as name, (inner,)):
            H = _build(inner, parts)
            other = conjugated(H)
            return other if name == "conj" else (H + other) / 2 if name == "Re" else (H - other) / (2 * J)
        case Power(base, exponent) if "w" not in names(exponent) and (power := to_number(exponent)).is_Integer:
            if isinstance(base, Call) and base.name == "abs" and power % 2 == 0:
                H = _build(base.args[0], parts)
                return (H * conjugated(H)) ** int(power // 2)
            return _build(base, parts) ** int(power)
    raise _not_rational(node)


def _turn(exponent: Expr, parts: int, node: Node) -> RationalFunction:
    """e^exponent"""
    offset, rest = sympy.expand_mul(exponent).as_independent(w, as_Add=True)
    power = sympy.expand_mul(rest * parts / (J * w))
    if not (power.is_Integer and offset.is_number):
        raise _not_rational(node)
    if is_real(offset) and compare(abs(offset), 1000) > 0:
        raise Unsolvable(f"The exponent of {to_text(node)} is too large to work with.")
    turn: RationalFunction = Z ** int(power) * tidy(sympy.exp(offset))
    return turn


def _not_rational(node: Node) -> NotRational:
    return NotRational(f"{to_text(node)} is not a ratio of sums of whole powers of e^(jw).")
