"""Exact numbers: SymPy constants kept in one tidy form, a + bj, without ever calling `simplify`.

Rationals and surds are decided exactly. Other constants, such as cos(1/2), count as equal when they agree to 60 digits.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce
from math import comb, lcm, prod
from typing import Any

import mpmath
import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.signals.algebra.long_numbers import collapsed, is_long, widened
from probgen.signals.algebra.surds import (
    fraction,
    from_surd,
    root_of_fraction,
    sum_of_surd_products,
    surd_quotient,
    to_surd,
)

ZERO, ONE, J, PI, INFINITY = sympy.S.Zero, sympy.S.One, sympy.I, sympy.pi, sympy.oo
MINUS_ONE = sympy.S.NegativeOne

DIGITS = 80
precise = mpmath.MPContext()
precise.dps = DIGITS
NEGLIGIBLE = precise.mpf(10) ** -60
# Past these sizes a closed form helps no reader and takes long to find, so the value becomes a long number.
_MOST_TERMS = 48
_LONGEST_SUM = 10


def exact(value: Expr | int | Fraction) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, (int, Fraction)):
        return fraction(value.numerator, value.denominator)
    raise TypeError(f"{value!r} is not an exact number: write ratio(1, 2) rather than 0.5")


def ratio(top: int, bottom: int = 1) -> Expr:
    return sympy.Rational(top, bottom)


def tidy(value: Expr | int | Fraction) -> Expr:
    """The value as a + bj with a and b multiplied out and no root or j below a fraction bar."""
    number = value if isinstance(value, Expr) else exact(value)
    return number if number.is_Rational else _tidy(number)


def product(a: Expr, b: Expr, plus: Expr = ZERO) -> Expr:
    """tidy(a·b + plus). This and the next three spare fractions and surds the cost of SymPy's operators."""
    if a.is_Rational and b.is_Rational and plus.is_Rational:
        bottom = a.q * b.q
        return fraction(a.p * b.p * plus.q + plus.p * bottom, bottom * plus.q)
    return sum_of_products([(a, b)] if plus is ZERO else [(a, b), (plus, ONE)])


def sum_of_products(pairs: list[tuple[Expr, Expr]]) -> Expr:
    top, bottom = 0, 1
    for a, b in pairs:
        if not (a.is_Rational and b.is_Rational):
            quick = sum_of_surd_products(pairs)
            return tidy(sympy.Add(*(a * b for a, b in pairs))) if quick is None else quick
        common = lcm(bottom, a.q * b.q)
        top, bottom = top * (common // bottom) + a.p * b.p * (common // (a.q * b.q)), common
    return fraction(top, bottom)


def divided(top: Expr, bottom: Expr) -> Expr:
    if top.is_Rational and bottom.is_Rational and bottom.p:
        return fraction(top.p * bottom.q, top.q * bottom.p)
    quick = surd_quotient(top, bottom)
    return tidy(top / bottom) if quick is None else quick


def minus(value: Expr) -> Expr:
    return fraction(-value.p, value.q) if value.is_Rational else product(MINUS_ONE, value)


@lru_cache(maxsize=8192)
def _tidy(value: Expr) -> Expr:
    if (surd := to_surd(value)) is not None:
        return from_surd(surd)
    if value.has(sympy.nan, sympy.zoo):
        raise Unsolvable("A value in this problem divides by zero.")
    if is_long(value):
        return collapsed(value)
    if value.is_infinite:
        return value
    if not value.is_number:
        if _terms_when_expanded(value) > 20 * _MOST_TERMS:
            raise Unsolvable("The formulas of this problem grow too long to write down; try simpler givens.")
        return sympy.expand(value)
    if _terms_when_expanded(value) > _MOST_TERMS:
        return collapsed(value)
    real, imaginary = map(_tidy_real, _split(value))
    return real + sympy.expand_mul(J * imaginary, deep=False)


def _terms_when_expanded(value: Expr) -> int:
    """A measure of the work that tidying takes, in which a sum below a fraction bar or under a root counts fourfold."""
    if value.is_Add:
        return sum(map(_terms_when_expanded, value.args))
    if value.is_Mul:
        return prod(map(_terms_when_expanded, value.args))
    if value.is_Pow and (terms := _terms_when_expanded(value.base)) > 1:
        power = abs(value.exp.p) if value.exp.is_Integer else 1
        return comb(terms + power - 1, power) * (1 if value.exp.is_Integer and value.exp > 0 else 4)
    return 1


@lru_cache(maxsize=4096)
def _split(value: Expr) -> tuple[Expr, Expr]:
    """The real and imaginary parts. SymPy's own way is slow, since it reasons about the sign under every root."""
    if not value.has(J) and approximate(value).imag == 0:
        return value, ZERO
    if value.is_Add:
        reals, imaginaries = zip(*map(_split, value.args), strict=True)
        return sympy.Add(*reals), sympy.Add(*imaginaries)
    if value.is_Mul:
        return reduce(_times, map(_split, value.args))
    if value.is_Pow and value.exp.is_Integer:
        a, b = base = _split(value.base)
        if value.exp < 0:
            norm = _tidy_real(a**2 + b**2)
            base = a / norm, -b / norm
        return reduce(lambda x, y: _parts_expanded(_times(x, y)), [base] * abs(value.exp.p))
    real, imaginary = value.as_real_imag()
    return real, imaginary


def _times(x: tuple[Expr, Expr], y: tuple[Expr, Expr]) -> tuple[Expr, Expr]:
    return x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]


def _parts_expanded(parts: tuple[Expr, Expr]) -> tuple[Expr, Expr]:
    return _multiply_out(parts[0]), _multiply_out(parts[1])


@lru_cache(maxsize=4096)
def _tidy_real(value: Expr) -> Expr:
    if (surd := to_surd(value)) is not None:
        return from_surd(surd)
    if is_long(value) or _terms_when_expanded(value) > 4 * _MOST_TERMS:
        return collapsed(value)
    value = _multiply_out(value)
    if (surd := to_surd(value)) is not None:
        return from_surd(surd)
    constant, rest = value.as_coeff_Add()
    terms = [approximate(term).real for term in sympy.Add.make_args(rest)]
    size = sum(terms)
    if abs(size) <= NEGLIGIBLE * max(map(abs, terms)):
        return constant
    if (square := as_rational(size**2)) is not None:
        return constant + sympy.sqrt(square) * (1 if size > 0 else -1)
    if any(power.base.is_Add and power.exp.is_negative for power in value.atoms(sympy.Pow)):
        if len(terms) > _LONGEST_SUM or len(value.atoms(sympy.Function, sympy.Pow, sympy.NumberSymbol)) > 8:
            return collapsed(value)
        top, bottom = sympy.fraction(sympy.cancel(sympy.together(value)))
        return sympy.factor_terms(_multiply_out(top)) / sympy.factor_terms(_multiply_out(bottom))
    return collapsed(value) if len(terms) > _LONGEST_SUM else value


def _multiply_out(value: Expr) -> Expr:
    """Expands, writing sin² as 1 - cos² so that equal values look alike."""
    value = sympy.expand(value, power_exp=False, log=False)
    squares = {
        power: (1 - sympy.cos(power.base.args[0]) ** 2) ** (power.exp // 2) * power.base ** (power.exp % 2)
        for power in value.atoms(sympy.Pow)
        if isinstance(power.base, sympy.sin) and power.exp.is_Integer and power.exp > 1
    }
    return sympy.expand(value.xreplace(squares), power_exp=False, log=False) if squares else value


@lru_cache(maxsize=8192)
def approximate(value: Expr) -> Any:
    """The value to 80 digits, as an mpmath complex number."""
    if value.is_Rational:
        return precise.mpc(precise.mpf(value.p) / value.q)
    if (surd := to_surd(value)) is not None:
        return precise.mpc(sum(precise.sqrt(r) * c for r, c in surd.parts.items()) / precise.mpf(surd.bottom))
    return precise.mpc(widened(value))


def as_complex(value: Expr) -> complex:
    """In floating point, for putting values in order."""
    try:
        if value.is_Rational:
            return complex(value.p / value.q)
        if (surd := to_surd(value)) is not None and surd.parts.keys() <= {1, -1}:
            return complex(surd.parts.get(1, 0) / surd.bottom, surd.parts.get(-1, 0) / surd.bottom)
    except OverflowError:
        pass
    return complex(approximate(value))


def as_rational(size: Any, largest_denominator: int = 10**9) -> Expr | None:
    """The modest fraction that an 80-digit real number equals, if there is one."""
    if not 1e-18 < abs(size) < 1e18:
        return None
    guess = Fraction(int(size * 2**200), 2**200).limit_denominator(largest_denominator)
    return exact(guess) if abs(size * guess.denominator - guess.numerator) < abs(size) * 1e-48 else None


def total(values: Iterable[Expr | int]) -> Expr:
    return sum_of_products([(exact(value), ONE) for value in values])


def is_zero(value: Expr | int) -> bool:
    return tidy(value) is ZERO


def same(a: Expr | int, b: Expr | int) -> bool:
    a, b = exact(a), exact(b)
    if a.is_Rational and b.is_Rational:
        return bool(a.p == b.p and a.q == b.q)
    if (left := to_surd(a)) is not None and (right := to_surd(b)) is not None:
        return left == right
    if a == b or a.is_infinite or b.is_infinite:
        return bool(a == b)
    x, y = approximate(a), approximate(b)
    if x == 0 or y == 0:
        return is_zero(a - b)
    return bool(abs(x - y) <= NEGLIGIBLE * max(abs(x), abs(y)))


def compare(a: Expr | int, b: Expr | int) -> int:
    """-1, 0 or 1 as the real number a is below, at or above b."""
    a, b = exact(a), exact(b)
    if a.is_Rational and b.is_Rational:
        difference = a.p * b.q - b.p * a.q
        return int(difference > 0) - int(difference < 0)
    if same(a, b):
        return 0
    if a.is_infinite or b.is_infinite:
        return 1 if a is INFINITY or b == -INFINITY else -1
    return 1 if approximate(a).real > approximate(b).real else -1


@lru_cache(maxsize=4096)
def _parts(value: Expr) -> tuple[Expr, Expr]:
    if (surd := to_surd(value)) is not None:
        return from_surd(surd.real_part()), from_surd(surd.imaginary_part())
    real, imaginary = _split(tidy(value))
    return _tidy_real(real), _tidy_real(imaginary)


def real_part(value: Expr) -> Expr:
    return value if value.is_Rational else _parts(value)[0]


def imaginary_part(value: Expr) -> Expr:
    return ZERO if value.is_Rational else _parts(value)[1]


def is_real(value: Expr) -> bool:
    return value.is_Rational or _parts(value)[1] is ZERO


def conjugate(value: Expr) -> Expr:
    if value.is_Rational:
        return value
    if (surd := to_surd(value)) is not None:
        return from_surd(surd.conjugate())
    return tidy(real_part(value) - J * imaginary_part(value))


@lru_cache(maxsize=4096)
def magnitude(value: Expr) -> Expr:
    if is_real(value):
        return tidy(-value if compare(value, 0) < 0 else value)
    return square_root(sum_of_products([(part, part) for part in _parts(value)]))


@lru_cache(maxsize=4096)
def angle(value: Expr) -> Expr:
    """The angle in (-π, π]: a multiple of π or a fraction where it is one, else an arctangent."""
    if is_real(value):
        return PI if compare(real_part(value), 0) < 0 else ZERO
    real, imaginary = _parts(value)
    if real.is_Rational and imaginary.is_Rational and real is not ZERO:
        slope = divided(imaginary, real)
        # Of the rational slopes only 0 and ±1 have a plain angle, so there is none to search for.
        if abs(slope.p) != slope.q:
            steep = sympy.atan(fraction(abs(slope.p), slope.q), evaluate=False)
            principal = steep if slope.p > 0 else -steep
            return principal if real.p > 0 else principal + PI if imaginary.p > 0 else principal - PI
    size = precise.arg(approximate(value))
    if (turns := as_rational(size / precise.pi, 3600)) is not None:
        return turns * PI
    if (radians := as_rational(size, 10**4)) is not None:
        return radians
    principal = sympy.atan(tidy(imaginary_part(value) / real_part(value)))
    if abs(size) < precise.pi / 2:
        return principal
    return principal + PI if size > 0 else principal - PI


def polar(radius: Expr | int, phase: Expr | int) -> Expr:
    return tidy(radius * (sympy.cos(phase) + J * sympy.sin(phase)))


def square_root(value: Expr) -> Expr:
    """The principal square root, with no root inside a root where that can be done."""
    if value.is_Rational:
        return root_of_fraction(value)
    if is_long(value):
        return collapsed(sympy.Pow(value, sympy.S.Half, evaluate=False))
    if not is_real(value):
        size, real = magnitude(value), real_part(value)
        side = compare(imaginary_part(value), 0)
        return tidy(square_root(tidy((size + real) / 2)) + side * J * square_root(tidy((size - real) / 2)))
    if compare(value, 0) < 0:
        return tidy(J * square_root(tidy(-value)))
    if to_surd(value) is not None:
        return tidy(sympy.sqrtdenest(sympy.sqrt(value)))
    return sympy.sqrt(sympy.factor(value))


def as_integer(value: Expr, what: str) -> int:
    if not tidy(value).is_Integer:
        raise Unsolvable(f"{what} must be a whole number.")
    return int(tidy(value))
