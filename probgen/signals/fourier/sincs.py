"""Sincs and other sinusoids over polynomials in t. They are known by their Fourier transforms, which are piecewise."""

from functools import reduce
from math import factorial
from typing import NamedTuple

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, to_text, walk
from probgen.notation.tree import Call, Name, Negative, Node, Power, Product, Quotient, Sum
from probgen.signals.algebra.numbers import INFINITY, ONE, PI, ZERO, J, compare, imaginary_part, real_part, tidy, total
from probgen.signals.algebra.partial_fractions import partial_fractions
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_reader import build_signal
from probgen.signals.continuous.terms import BEGINNING, Impulse, Term
from probgen.signals.formula import to_number
from probgen.signals.fourier.shapes import in_pieces
from probgen.signals.writing import UNIT, multiplied

_HIGHEST_DEGREE, _MOST_RATIOS = 6, 32
_PLAIN = Polynomial([1])


class _Ratio(NamedTuple):
    top: Signal
    bottom: Polynomial = _PLAIN


def has_sinc(node: Node, variable: str) -> bool:
    """Whether it holds a sinc of the variable, or divides by a polynomial in it."""
    for part in walk(node):
        match part:
            case Call("sinc" | "sincpi", (inner,)) if variable in names(inner):
                return True
            case Quotient(_, below) | Power(below, Negative()) if _is_bare(below, variable):
                return True
    return False


def sinc_transform(node: Node, shown: Node | None = None) -> Signal:
    """The Fourier transform, as a shape, of a formula in t. Errors quote `shown`."""
    refusal = Unsolvable(
        f"{to_text(shown or node)} cannot be transformed exactly: a sinc or a ratio of polynomials may be multiplied "
        "by sincs and by everlasting sinusoids, and must not grow."
    )
    terms, impulses = list[Term](), list[Impulse]()
    for top, bottom in _ratios(node, refusal):
        if top.impulses or any((t.start, t.end) != (BEGINNING, INFINITY) or real_part(t.pole) != 0 for t in top.terms):
            raise refusal
        for power in dict.fromkeys(term.power for term in top.terms):
            expansion = partial_fractions(RationalFunction.of(_PLAIN.times_power(power), bottom, "s"), "").value
            if expansion.polynomial.degree > 0:
                raise refusal
            base = [term for f in expansion.fractions for term in _fraction_transform(f.residue, f.pole, f.order)]
            for wave in (term for term in top.terms if term.power == power):
                frequency, size = imaginary_part(wave.pole), Term(wave.scale, offset=wave.offset)
                terms += [part.times(size) for term in base for part in term.delayed(frequency)]
                impulses.append(Impulse(2 * PI * expansion.polynomial[0] * wave.scale, frequency, 0, wave.offset))
    return in_pieces(Signal.of(terms, impulses))


def _fraction_transform(residue: Expr, pole: Expr, order: int) -> list[Term]:
    """Of residue/(t - pole)^order. On the real axis it is the principal value."""
    size, side = tidy(residue * J * PI * (-J) ** (order - 1) / factorial(order - 1)), compare(imaginary_part(pole), 0)
    halves = ((1 + side, BEGINNING, ZERO), (side - 1, ZERO, INFINITY))
    return [Term(share * size, order - 1, tidy(-J * pole), start, end) for share, start, end in halves if share]


def _is_bare(node: Node, variable: str) -> bool:
    """Whether the variable stands outside every exponent and function."""
    match node:
        case Name(name):
            return name == variable
        case Negative(inner) | Power(inner, _) | Quotient(inner, _):
            return _is_bare(inner, variable)
        case Sum(parts) | Product(parts):
            return any(_is_bare(part, variable) for part in parts)
    return False


def _ratios(node: Node, refusal: Unsolvable) -> list[_Ratio]:
    if not has_sinc(node, "t"):
        return [_Ratio(build_signal(node))]
    match node:
        case Negative(operand):
            return [_Ratio(-top, bottom) for top, bottom in _ratios(operand, refusal)]
        case Sum(terms):
            return [ratio for term in terms for ratio in _ratios(term, refusal)]
        case Product(factors):
            return reduce(_times, (_ratios(factor, refusal) for factor in factors))
        case Call("sinc" | "sincpi" as name, (inner,)):
            angle = inner if name == "sinc" else multiplied(PI, inner)
            return _ratios(Quotient(Call("sin", (angle,)), angle), refusal)
        case Quotient(top, bottom):
            below = build_signal(bottom)
            if below.impulses or any(t.pole is not ZERO or t[3:5] != (BEGINNING, INFINITY) for t in below.terms):
                raise refusal
            if not below:
                raise Unsolvable("The formula divides by zero.")
            degree = max(term.power for term in below.terms)
            polynomial = Polynomial(
                total(t.coefficient for t in below.terms if t.power == k) for k in range(degree + 1)
            )
            return _times(_ratios(top, refusal), [_Ratio(Signal((Term(ONE),)), polynomial)])
        case Power(base, exponent) if "t" not in names(exponent):
            if (power := to_number(exponent)).is_Integer and 0 < abs(power) <= _HIGHEST_DEGREE:
                return reduce(_times, [_ratios(base if power > 0 else Quotient(UNIT, base), refusal)] * abs(int(power)))
    raise refusal


def _times(first: list[_Ratio], second: list[_Ratio]) -> list[_Ratio]:
    found = [_Ratio(a.top * b.top, a.bottom * b.bottom) for a in first for b in second]
    if len(found) > _MOST_RATIOS or any(ratio.bottom.degree > _HIGHEST_DEGREE for ratio in found):
        raise Unsolvable(f"A product may hold {_HIGHEST_DEGREE} sincs at most, and {_MOST_RATIOS} terms.")
    return found
