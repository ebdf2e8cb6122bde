"""Numbers whose closed form is too long to calculate with, such as the roots of a cubic, carried to 120 digits.

A key holds 20 of the digits and the reader is shown 4. Any sum that comes out as 0 or as a fraction is exact again.
"""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import mpmath
import sympy
from sympy import Expr

from probgen.notation.tree import Name, Negative, Node, Number, Product, Sum

wide = mpmath.MPContext()
wide.dps = 120
_NOISE = wide.mpf(10) ** -80
_KEY_DIGITS, _SHOWN_DIGITS = 20, 4
_LONG_DECIMAL = re.compile(rf"(?<![\d.])(?=[\d.]{{{_KEY_DIGITS + 1}}})\d+\.\d+")


class LongNumber(sympy.AtomicExpr):  # type: ignore[misc]
    """A real number that SymPy carries about unopened."""

    is_number = is_real = is_commutative = True
    size: Any

    def __new__(cls, size: Any) -> LongNumber:
        number: LongNumber = super().__new__(cls)
        number.size = size
        return number

    def __getnewargs__(self) -> tuple[Any]:
        return (self.size,)

    def _hashable_content(self) -> tuple[str]:
        return (wide.nstr(self.size, 70),)

    def _eval_evalf(self, precision: int) -> Expr:
        return sympy.Float(self.size._mpf_, precision=precision)

    def _sympystr(self, _: object) -> str:
        return str(wide.nstr(self.size, _KEY_DIGITS))


def is_long(value: Expr) -> bool:
    """Whether the value is a number that holds a LongNumber, and so is written in decimals."""
    return not value.is_Rational and bool(value.has(LongNumber) and value.is_number)


def long_number(size: Any) -> Expr:
    """A complex mpmath number as a + bj, where each of a and b is a fraction, its root, or a LongNumber."""
    size = _snapped(wide.mpc(size), abs(size))
    return _real(size.real) + sympy.I * _real(size.imag)


def long_roots(coefficients: tuple[Expr, ...]) -> list[Expr]:
    """Of a polynomial with no repeated root, whose coefficients run from the lowest power up."""
    return [long_number(root) for root in wide.polyroots([*map(widened, coefficients[::-1])], 500, extraprec=400)]


def shared_degree(first: tuple[Expr, ...], second: tuple[Expr, ...]) -> int:
    """How many roots two polynomials share, by Euclid's algorithm on their coefficients, lowest power first."""
    a, b = ([wide.mpc(widened(c)) for c in coefficients] for coefficients in (first, second))
    while b:
        while len(a) >= len(b):
            factor = a.pop() / b[-1]
            for i in range(1, len(b)):
                a[-i] = _snapped(a[-i] - factor * b[-1 - i], abs(a[-i]))
        while a and a[-1] == 0:
            a.pop()
        a, b = b, a
    return len(a) - 1


def collapsed(value: Expr) -> Expr:
    """A long value worked out to a + bj."""
    return long_number(widened(value))


@lru_cache(maxsize=4096)
def widened(value: Expr) -> Any:
    """Any number to 120 digits."""
    if isinstance(value, LongNumber):
        return value.size
    if value.is_Rational:
        return wide.mpf(value.p) / value.q
    if value is sympy.I:
        return wide.j
    if value is sympy.pi:
        return +wide.pi
    if isinstance(value, sympy.atan) and value.args[0].is_Rational:
        return wide.atan(widened(value.args[0]))
    if value.is_Add:
        terms = [widened(term) for term in value.args]
        return _snapped(wide.mpc(sum(terms)), max(map(abs, terms)))
    if value.is_Mul:
        return wide.fprod(map(widened, value.args))
    if value.is_Pow:
        return widened(value.base) ** widened(value.exp)
    return wide.mpc(*(wide.mpf(sympy.Float(part, wide.dps)._mpf_) for part in value.evalf(wide.dps).as_real_imag()))


def long_tree(value: Expr) -> Node:
    """A long value as a + jb in decimals."""
    number = collapsed(value)
    real, imaginary = number.as_independent(sympy.I, as_Add=True)
    terms = [_decimal(part, unit) for part, unit in ((real, False), (imaginary / sympy.I, True)) if part != 0]
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else Number(Fraction(0))


def has_long_decimal(text: str) -> bool:
    return shortened(text) != text


def shortened(latex: str) -> str:
    """The LaTeX with each long decimal rounded for the reader."""
    return _LONG_DECIMAL.sub(lambda found: _rounded(found[0]), latex) if "." in latex else latex


def _rounded(digits: str) -> str:
    if len(digits.replace(".", "").lstrip("0")) < _KEY_DIGITS:
        return digits
    whole_digits = len(digits.partition(".")[0])
    return f"{Decimal(f'{Decimal(digits):.{max(_SHOWN_DIGITS - 1, whole_digits)}e}'):f}"


def _decimal(part: Expr, times_j: bool) -> Node:
    size = widened(part).real
    digits = f"{Decimal(wide.nstr(abs(size), _KEY_DIGITS, strip_zeros=False)):f}"
    if part.is_Rational and Fraction(digits) == abs(Fraction(part.p, part.q)):
        digits = digits.rstrip("0").rstrip(".") if "." in digits else digits
    node: Node = Number(Fraction(digits), digits if "." in digits else None)
    node = Product((Name("j"), node)) if times_j else node
    return Negative(node) if size < 0 else node


def _snapped(size: Any, scale: Any) -> Any:
    return wide.mpc(*(part if abs(part) > _NOISE * scale else 0 for part in (size.real, size.imag)))


def _real(size: Any) -> Expr:
    if (fraction := _fraction(size)) is not None:
        return fraction
    square = _fraction(size**2)
    return LongNumber(size) if square is None else sympy.sqrt(square) * int(wide.sign(size))


def _fraction(size: Any) -> Expr | None:
    guess = Fraction(int(size * 2**400), 2**400).limit_denominator(10**15)
    exact = abs(size * guess.denominator - guess.numerator) <= _NOISE * abs(size) * guess.denominator
    return sympy.Rational(guess.numerator, guess.denominator) if exact and abs(guess.numerator) < 10**30 else None
