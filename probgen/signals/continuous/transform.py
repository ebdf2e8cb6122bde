"""Laplace transforms: sums of rational functions of s times delays."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import reduce
from typing import ClassVar, NamedTuple, TypeAlias

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text, walk
from probgen.notation.tree import Call, Name, Negative, Node, Power, Product, Quotient, Sum
from probgen.signals.algebra.numbers import (
    ONE,
    ZERO,
    J,
    compare,
    conjugate,
    exact,
    imaginary_part,
    is_real,
    real_part,
    tidy,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, S
from probgen.signals.continuous.signal_writer import positive_first, write_exponential
from probgen.signals.continuous.terms import position, split_constant
from probgen.signals.formula import to_number
from probgen.signals.writing import UNIT, argument, multiplied, negated, over, scaled, summed

Operand: TypeAlias = "Transform | RationalFunction | Expr | int"
_MOST_PARTS = 64
_HYPERBOLIC = {"cosh": 1, "sinh": -1}


class Delayed(NamedTuple):
    """function(s)·e^(offset - delay·s)"""

    function: RationalFunction
    delay: Expr = ZERO
    offset: Expr = ZERO


@dataclass(frozen=True, eq=False)
class Transform:
    """Such as (1 - e^(-2s))/(s + 1). Make one with `read` or `of`. It prints as it was typed."""

    KIND: ClassVar[str] = "transform"
    DESCRIPTION: ClassVar[str] = "a rational function of s, with any delays, such as e^(-2s)/(s+1)"

    parts: tuple[Delayed, ...] = ()  # in order of delay
    written: Node | None = None

    @classmethod
    def of(cls, function: Operand, delay: Expr | int = 0) -> Transform:
        """function(s)·e^(-delay·s)"""
        if isinstance(function, Transform):
            return function * cls.of(1, delay) if delay != 0 else function
        rational = function if isinstance(function, RationalFunction) else _constant(exact(function))
        return cls.from_parts([Delayed(rational, tidy(delay))])

    @classmethod
    def from_parts(cls, parts: Iterable[Delayed]) -> Transform:
        sums: dict[tuple[Expr, Expr], RationalFunction] = {}
        for function, delay, whole_offset in parts:
            for scale, offset in split_constant(ONE, whole_offset):
                term = function if scale is ONE else function * scale
                sums[delay, offset] = sums[delay, offset] + term if (delay, offset) in sums else term
        if len(sums) > _MOST_PARTS:
            raise Unsolvable(f"A transform may have {_MOST_PARTS} different delays at most.")
        kept = (Delayed(function, *key) for key, function in sums.items() if function)
        return cls(tuple(sorted(kept, key=lambda part: position(part.delay))))

    @classmethod
    def read(cls, text: str) -> Transform:
        return cls.from_tree(read(text, variables="s"))

    @classmethod
    def from_tree(cls, node: Node) -> Transform:
        return _build(node).shown_as(node)

    @property
    def delays(self) -> list[Expr]:
        return list(dict.fromkeys(part.delay for part in self.parts))

    def at_delay(self, delay: Expr | int) -> RationalFunction:
        """What multiplies e^(-delay·s)."""
        found = [
            p.function if p.offset is ZERO else p.function * sympy.exp(p.offset) for p in self.parts if p.delay == delay
        ]
        return reduce(RationalFunction.__add__, found) if found else _constant(ZERO)

    def __bool__(self) -> bool:
        return bool(self.parts)

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Transform | RationalFunction | Expr | int) else NotImplemented

    def __call__(self, point: Expr | int) -> Expr:
        return sympy.Add(*(p.function(point) * sympy.exp(tidy(p.offset - p.delay * point)) for p in self.parts))

    def __add__(self, other: Operand) -> Transform:
        return Transform.from_parts(self.parts + Transform.of(other).parts)

    def __mul__(self, other: Operand) -> Transform:
        return Transform.from_parts(
            Delayed(a.function * b.function, tidy(a.delay + b.delay), a.offset + b.offset)
            for b in Transform.of(other).parts
            for a in self.parts
        )

    def __truediv__(self, other: Operand) -> Transform:
        other = Transform.of(other)
        if not other:
            raise Unsolvable("The function divides by zero.")
        if len(other.delays) > 1:
            raise Unsolvable("A sum of delays below the fraction bar has infinitely many poles, which is not taken.")
        function, delay, offset = other.parts[0]
        if len(other.parts) > 1:
            function, offset = other.at_delay(delay), ZERO
        return Transform.from_parts(
            Delayed(part.function / function, tidy(part.delay - delay), part.offset - offset) for part in self.parts
        )

    def __neg__(self) -> Transform:
        return Transform(tuple(part._replace(function=-part.function) for part in self.parts))

    def __sub__(self, other: Operand) -> Transform:
        return self + -other

    def of_linear(self, rate: Expr | int, shift: Expr | int = 0) -> Transform:
        """X(rate·s + shift), for a real rate."""
        inner = S * rate + shift
        return Transform.from_parts(
            Delayed(p.function.of_function(inner), tidy(p.delay * rate), p.offset - p.delay * shift) for p in self.parts
        )

    def derivative(self) -> Transform:
        return Transform.from_parts(
            p._replace(function=p.function.derivative() - p.function * p.delay) for p in self.parts
        )

    def conjugate(self) -> Transform:
        """X*(s*)"""
        return Transform.from_parts(Delayed(p.function.conjugate(), p.delay, conjugate(p.offset)) for p in self.parts)

    def shapes(self) -> list[tuple[RationalFunction, Transform]]:
        """As a sum of rational functions, each times its own sum of constants and delays."""
        found: list[tuple[RationalFunction, list[Delayed]]] = []
        for part in self.parts:
            function = part.function
            for shape, weights in found:
                if shape.denominator == function.denominator and shape.numerator.monic() == function.numerator.monic():
                    weight = function.numerator.leading / shape.numerator.leading
                    weights.append(part._replace(function=_constant(weight)))
                    break
            else:
                found.append((function, [part._replace(function=_constant(ONE))]))
        return [(shape, Transform(tuple(weights))) for shape, weights in found]

    def shown_as(self, written: Node | None) -> Transform:
        return Transform(self.parts, written)

    def tree(self) -> Node:
        if self.written:
            return self.written
        paired = [part for part in self.parts if self._has_mirror(part)]
        single = Transform(tuple(part for part in self.parts if not any(part is other for other in paired)))
        pairs = (_write_pair(part) for part in paired if compare(imaginary_part(part.offset), 0) > 0)
        return summed([*(_write_shape(*shape) for shape in single.shapes()), *pairs])

    def _has_mirror(self, part: Delayed) -> bool:
        if is_real(part.offset):
            return False
        return Delayed(part.function.conjugate(), part.delay, conjugate(part.offset)) in self.parts


def _constant(value: Expr) -> RationalFunction:
    return RationalFunction(Polynomial([value]), Polynomial([1]), "s")


def _write_delay(delay: Expr, offset: Expr) -> Node:
    return write_exponential(-delay, offset, Name("s"))


def _write_shape(function: RationalFunction, weights: Transform) -> Node:
    gain = ONE
    if len(weights.parts) > 1 and function.numerator.degree == 0:
        gain = function.numerator[0]
        function = function / gain
    terms = (scaled(tidy(p.function.numerator[0] * gain), _write_delay(p.delay, p.offset)) for p in weights.parts)
    return _times_fraction(function, positive_first(list(terms)))


def _times_fraction(function: RationalFunction, *factors: Node) -> Node:
    """The factors join the numerator, and a fraction in it moves below the bar."""
    numerator, below = function.numerator, 1
    if numerator.is_rational and function.denominator.degree > 0:
        below = sympy.ilcm(1, 1, *(c.q for c in numerator.coefficients))
    top = (numerator * below).falling("s")
    if isinstance(top, Sum) and all(isinstance(term, Negative) for term in top.terms):
        top = Negative(summed(map(negated, top.terms)))
    bottom = replace(function, numerator=Polynomial([1])).factored().tree()
    return over(multiplied(top, *factors), multiplied(below, bottom.bottom if isinstance(bottom, Quotient) else UNIT))


def _write_pair(part: Delayed) -> Node:
    """With its conjugate: R e^(jθ) + R* e^(-jθ) = (R + R*)cos θ + j(R - R*)sin θ."""
    function, mirror = part.function, part.function.conjugate()
    phase, delay = argument(imaginary_part(part.offset)), _write_delay(part.delay, real_part(part.offset))
    halves = (("cos", function + mirror), ("sin", (function - mirror) * J))
    return summed(_times_fraction(half, delay, Call(name, (phase,))) for name, half in halves if half)


def _has_exponential(node: Node) -> bool:
    return any(isinstance(part, (Name, Call)) and part.name in ("e", "exp", *_HYPERBOLIC) for part in walk(node))


def _build(node: Node) -> Transform:
    if not _has_exponential(node):
        function = RationalFunction.from_tree(node, "s")
        return Transform((Delayed(function),) if function else ())
    match node:
        case Power(Name("e"), exponent) | Call("exp", (exponent,)):
            return _exponential(exponent)
        case Call(name, (inner,)) if name in _HYPERBOLIC:
            return (_exponential(inner) + _exponential(Negative(inner)) * _HYPERBOLIC[name]) / 2
        case Negative(operand):
            return -_build(operand)
        case Sum(terms):
            return Transform.from_parts(part for term in terms for part in _build(term).parts)
        case Product(factors):
            return reduce(Transform.__mul__, map(_build, factors))
        case Quotient(top, bottom):
            return _build(top) / _build(bottom)
        case Name("e"):
            return _exponential(UNIT)
        case _ if "s" not in names(node):
            return Transform.of(to_number(node))
        case Power(base, exponent) if "s" not in names(exponent) and (power := to_number(exponent)).is_Integer:
            if abs(power) <= _MOST_PARTS:
                product = reduce(Transform.__mul__, [_build(base)] * abs(int(power)), Transform.of(1))
                return product if power > 0 else Transform.of(1) / product
    raise Unsolvable(f"{to_text(node)} is not a rational function of s times delays.")


def _exponential(exponent: Node) -> Transform:
    line = RationalFunction.from_tree(exponent, "s")
    if line.denominator.degree > 0 or line.numerator.degree > 1 or not is_real(line.numerator[1]):
        raise Unsolvable(f"The exponent {to_text(exponent)} is not that of a delay, a real multiple of s.")
    return Transform.from_parts([Delayed(_constant(ONE), -line.numerator[1], line.numerator[0])])
