"""Linear difference equations with constant coefficients, and their transfer functions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, to_text
from probgen.notation.tree import Node, Relation, Sample
from probgen.signals.formula import n, to_sympy
from probgen.signals.linear_form import linear_form
from probgen.signals.numbers import ZERO, tidy
from probgen.signals.polynomial import Polynomial
from probgen.signals.rational import HIGHEST_DEGREE, RationalFunction, Z
from probgen.signals.sequence_terms import shifted_index
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, scaled, summed, tex


@dataclass(frozen=True)
class DifferenceEquation:
    """Σ a[k] y[n - k] = Σ b[k] x[n + lead - k], with a[0] = 1. `lead` is 0 for a causal system."""

    KIND: ClassVar[str] = "equation"
    DESCRIPTION: ClassVar[str] = "a difference equation such as y[n] - 0.5y[n-1] = x[n]"

    b: tuple[Expr, ...]
    a: tuple[Expr, ...]
    lead: int = 0
    written: Node | None = field(default=None, compare=False)

    @classmethod
    def of(cls, b: Iterable[Expr | int], a: Iterable[Expr | int] = (1,), lead: int = 0) -> DifferenceEquation:
        top, bottom = Polynomial(b), Polynomial(a)
        scale = tidy(1 / bottom[0])
        return cls((top * scale).coefficients, (bottom * scale).coefficients, lead)

    @classmethod
    def from_function(cls, H: RationalFunction) -> DifferenceEquation:
        b = H.numerator.reversed().times_power(max(-H.excess, 0))
        return cls.of(b.coefficients, H.denominator.reversed().coefficients, max(H.excess, 0))

    @classmethod
    def read(cls, text: str) -> DifferenceEquation:
        return cls.from_tree(read(text, "equation", variables="n", signals="x y"))

    @classmethod
    def from_tree(cls, node: Node) -> DifferenceEquation:
        """Coefficients may hold a letter other than n, such as K."""
        sides: dict[str, dict[int, Expr]] = {"x": {}, "y": {}}
        for sample, weight in linear_form(node).items():
            shift = None if sample.index is None or sample.primes else to_sympy(sample.index) - n
            if shift is None or not shift.is_Integer or weight.has(n):
                raise Unsolvable(
                    f"A difference equation has constant multiples of samples such as y[n-1]; check {to_text(sample)}."
                )
            sides[sample.signal][int(shift)] = sides[sample.signal].get(int(shift), ZERO) + weight
        x, y = ({shift: c for shift, c in sides[name].items() if tidy(c) is not ZERO} for name in "xy")
        if not y:
            raise Unsolvable("The difference equation must hold the output y.")
        if max(x | y) - min(x | y) > HIGHEST_DEGREE:
            raise Unsolvable(f"A difference equation may span {HIGHEST_DEGREE} samples at most.")
        newest = max(x | y)
        a = [y.get(shift, ZERO) for shift in range(max(y), min(y) - 1, -1)]
        b = [-x.get(shift, ZERO) for shift in range(newest, min(x, default=newest) - 1, -1)]
        return replace(cls.of(b, a, newest - max(y)), written=node)

    @property
    def order(self) -> int:
        """How many past outputs the equation uses."""
        return len(self.a) - 1

    @property
    def H(self) -> RationalFunction:
        return RationalFunction.from_delays(self.b, self.a) * Z**self.lead

    def require_causal(self) -> None:
        if self.lead:
            raise Unsolvable("The equation needs future inputs, so it is not that of a causal system.")

    def tree(self) -> Node:
        return self.written or self.standard().tree()

    def standard(self) -> DifferenceEquation:
        """y[n] - (1/2)y[n - 1] = x[n]"""
        return replace(self, written=Relation((_side("y", self.a), _side("x", self.b, -self.lead)), ("=",)))

    def recursive(self) -> DifferenceEquation:
        """y[n] = (1/2)y[n - 1] + x[n]"""
        right = summed([_side("y", [-c for c in self.a[1:]], 1), _side("x", self.b, -self.lead)])
        return replace(self, written=Relation((_side("y", self.a[:1]), right), ("=",)))


def _side(signal: str, coefficients: Iterable[Expr], first: int = 0) -> Node:
    return summed(scaled(c, Sample(signal, shifted_index(k), discrete=True)) for k, c in enumerate(coefficients, first))


def transfer_function(equation: DifferenceEquation) -> Worked[RationalFunction]:
    H = equation.H
    if not H:
        raise Unsolvable("The difference equation must hold the input x.")
    top, bottom = in_delays(equation.b, equation.lead), in_delays(equation.a)
    left, right = (
        tex(multiplied(side, Sample(name, Z.expanded().tree()))) for side, name in ((bottom, "Y"), (top, "X"))
    )
    steps = [
        "Take the $z$-transform of both sides. A delay of $k$ samples becomes a factor $z^{-k}$: " + chain(left, right),
        "The transfer function is the ratio of output to input: "
        + chain("H(z)", r"\frac{Y(z)}{X(z)}", tex(over(top, bottom)), tex(H)),
    ]
    if H.denominator.degree - H.denominator.lowest_power < equation.order:
        steps.append("A factor common to the numerator and the denominator has cancelled.")
    return Worked(H, tuple(steps))


def in_delays(coefficients: Iterable[Expr], lead: int = 0) -> Node:
    """c₀ + c₁z⁻¹ + ..., times z^lead."""
    polynomial = Polynomial(coefficients)
    return polynomial.reversed().falling("z", lead - polynomial.degree)
