"""Trees as SymPy expressions, for maths that has no normal form of its own. Typed text never reaches SymPy's parser."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, to_text
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Degrees, Name, Negative, Node, Number, Polar, Power, Product, Quotient, Sum
from probgen.signals.algebra.numbers import approximate, divided, exact, tidy

z, s = sympy.symbols("z s")
t, w = sympy.symbols("t w", real=True)
n, k = sympy.symbols("n k", integer=True)

# Left unevaluated, and printed under these names. sinc(x) is sin(x)/x.
u, delta, rect, tri, sinc, log10 = sympy.symbols("u delta rect tri sinc log10", cls=sympy.Function)

_LARGEST_DIGITS = 2000
_NAMES = {"pi": sympy.pi, "e": sympy.E, "j": sympy.I, "inf": sympy.oo} | {v.name: v for v in (z, s, t, w, n, k)}
_FUNCTIONS: dict[str, Callable[..., Expr]] = {
    name: getattr(sympy, name)
    for name in ("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "log", "sqrt", "arg")
} | {
    "exp": lambda x: _power(sympy.E, x),
    "abs": sympy.Abs,
    "sgn": sympy.sign,
    "Re": sympy.re,
    "Im": sympy.im,
    "conj": sympy.conjugate,
    "log10": lambda x: sympy.log(x, 10),
    "sinc": lambda x: _sinc(x),
    "sincpi": lambda x: _sinc(sympy.pi * x),
    "u": u,
    "delta": delta,
    "rect": rect,
    "tri": tri,
}


@dataclass(frozen=True)
class Formula:
    """Any expression, kept as it was written."""

    written: Node

    @classmethod
    def read(cls, text: str, variables: str) -> Formula:
        return cls(read(text, variables=variables, sinc=current_style().sinc))

    @property
    def expression(self) -> Expr:
        return to_sympy(self.written)

    def tree(self) -> Node:
        return self.written


def to_sympy(node: Node) -> Expr:
    match node:
        case Number(value):
            return exact(value)
        case Name(name):
            return _NAMES[name] if name in _NAMES else sympy.Symbol(name, real=True)
        case Negative(operand):
            return -to_sympy(operand)
        case Sum(terms):
            return sympy.Add(*map(to_sympy, terms))
        case Product(factors):
            return sympy.Mul(*map(to_sympy, factors))
        case Quotient(top, bottom):
            above, below = to_sympy(top), to_sympy(bottom)
            if above.is_Rational and below.is_Rational and below.p:
                return divided(above, below)
            return above * _power(below, sympy.S.NegativeOne)
        case Power(base, exponent):
            return _power(to_sympy(base), to_sympy(exponent))
        case Degrees(operand):
            return to_sympy(operand) * sympy.pi / 180
        case Polar(size, phase):
            return to_sympy(size) * sympy.exp(sympy.I * to_sympy(phase))
        case Call(name, args, 0) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*map(to_sympy, args))
    raise Unsolvable(f"{to_text(node)} cannot be used here: a single formula is needed.")


def to_number(node: Node) -> Expr:
    if (value := to_sympy(node)).is_Rational:
        return value
    if not value.is_number or value.has(sympy.oo, -sympy.oo, sympy.nan, sympy.zoo, sympy.AccumBounds):
        raise Unsolvable(f"{to_text(node)} is not a finite number.")
    return tidy(value)


def read_number(text: str) -> Expr:
    return to_number(read(text, sinc=current_style().sinc))


def _sinc(x: Expr) -> Expr:
    if x.is_number:
        return sympy.S.One if x == 0 else sympy.sin(x) / x
    return sinc(x)


def _power(base: Expr, exponent: Expr) -> Expr:
    if base == 0 and exponent.is_negative:
        raise Unsolvable("The formula divides by zero.")
    if base.is_number and exponent.is_number and exponent not in (-1, 1, 2):
        digits = len(str(max(abs(base.p), base.q))) if base.is_Rational else 1 + abs(approximate(base)) ** 0.1
        if abs(approximate(exponent)) * digits > _LARGEST_DIGITS:
            raise Unsolvable("A power in the formula is too large to work with.")
    return base**exponent
