"""Linear differential equations with constant coefficients, and their transfer functions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, to_text
from probgen.notation.tree import Name, Node, Relation, Sample
from probgen.signals.algebra.numbers import ZERO, is_real, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.formula import t, to_sympy
from probgen.signals.linear_form import linear_form
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, scaled, summed, tex

HIGHEST_ORDER = 12


@dataclass(frozen=True)
class DifferentialEquation:
    """Σ a[k] y⁽ᵏ⁾ = Σ b[k] x⁽ᵏ⁾, so that H(s) = b(s)/a(s). The coefficients stay as typed: see `monic`."""

    KIND: ClassVar[str] = "equation"
    DESCRIPTION: ClassVar[str] = "a differential equation such as y'' + 3y' + 2y = x' + 4x"

    b: Polynomial
    a: Polynomial
    written: Node | None = field(default=None, compare=False)

    @classmethod
    def of(cls, b: Iterable[Expr | int], a: Iterable[Expr | int]) -> DifferentialEquation:
        """Coefficients run from x and y up to their highest derivatives."""
        return cls(Polynomial(b), Polynomial(a))

    @classmethod
    def from_function(cls, H: RationalFunction) -> DifferentialEquation:
        return cls(H.numerator, H.denominator)

    @classmethod
    def read(cls, text: str) -> DifferentialEquation:
        return cls.from_tree(read(text, "equation", variables="t", signals="x y"))

    @classmethod
    def from_tree(cls, node: Node) -> DifferentialEquation:
        x, y = operators_of(node)
        if set(x) | set(y) != {ZERO}:
            raise Unsolvable("A differential equation has x and y at the time t only, with no delay.")
        return cls(x.get(ZERO, Polynomial([])), y[ZERO], node)

    @property
    def order(self) -> int:
        """The highest derivative of y."""
        return self.a.degree

    @property
    def H(self) -> RationalFunction:
        return RationalFunction.of(self.b, self.a, "s")

    def monic(self) -> DifferentialEquation:
        """With 1 in front of the highest derivative of y."""
        return DifferentialEquation(self.b * tidy(1 / self.a.leading), self.a.monic())

    def tree(self) -> Node:
        return self.written or self.standard().tree()

    def standard(self) -> DifferentialEquation:
        """y''(t) + 3y'(t) + 2y(t) = x(t)"""
        return replace(self, written=Relation((derivatives("y", self.a), derivatives("x", self.b)), ("=",)))


def derivatives(signal: str, operator: Polynomial, time: Node | None = None) -> Node:
    """2y''(t) + y(t), for the operator 2s² + 1."""
    orders = range(operator.degree, -1, -1)
    return summed(scaled(operator[k], Sample(signal, time or Name("t"), k)) for k in orders)


def operators_of(equation: Node) -> tuple[dict[Expr, Polynomial], dict[Expr, Polynomial]]:
    """For x, on the right, and for y, on the left: each delay with the polynomial in d/dt that acts there."""
    sides: dict[str, dict[Expr, Polynomial]] = {"x": {}, "y": {}}
    for sample, weight in linear_form(equation).items():
        delay = ZERO if sample.index is None else tidy(t - to_sympy(sample.index))
        if not (delay.is_number and is_real(delay) and weight.is_number):
            raise Unsolvable(
                f"The equation must have constant multiples of x, y and their derivatives; check {to_text(sample)}."
            )
        if sample.primes > HIGHEST_ORDER:
            raise Unsolvable(f"A differential equation may have order {HIGHEST_ORDER} at most.")
        term = Polynomial([weight if sample.signal == "y" else -weight]).times_power(sample.primes)
        sides[sample.signal][delay] = sides[sample.signal].get(delay, Polynomial([])) + term
    x, y = ({delay: operator for delay, operator in sides[name].items() if operator} for name in "xy")
    if not y:
        raise Unsolvable("The equation must hold the output y.")
    return x, y


def transfer_function(equation: DifferentialEquation) -> Worked[RationalFunction]:
    H = equation.H
    if not H:
        raise Unsolvable("The differential equation must hold the input x.")
    top, bottom = equation.b.falling("s"), equation.a.falling("s")
    left, right = (tex(multiplied(side, Sample(name, Name("s")))) for side, name in ((bottom, "Y"), (top, "X")))
    steps = [
        "Take the Laplace transform of both sides. At rest, each derivative becomes a factor $s$: "
        + chain(left, right),
        "The transfer function is the ratio of output to input: "
        + chain("H(s)", r"\frac{Y(s)}{X(s)}", tex(over(top, bottom)), tex(H)),
    ]
    if H.denominator.degree < equation.order:
        steps.append("A factor common to the numerator and the denominator has cancelled.")
    return Worked(H, tuple(steps))
