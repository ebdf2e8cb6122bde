"""Equations of continuous-time systems that may hold delays as well as derivatives."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.tree import Name, Node, Relation, Sample
from probgen.signals.algebra.numbers import ZERO
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.continuous.differential_equation import DifferentialEquation, derivatives, operators_of
from probgen.signals.continuous.differential_equation import transfer_function as without_delays
from probgen.signals.continuous.signal_writer import shifted_time, write_exponential
from probgen.signals.continuous.transform import Transform
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, summed, tex


@dataclass(frozen=True)
class DelayEquation:
    """For each of x and y, every delay with the polynomial in d/dt that acts there."""

    DESCRIPTION: ClassVar[str] = "an equation such as y'' + 3y' + 2y = x or y(t) = x(t-5) + x(t+2)"

    x: dict[Expr, Polynomial]
    y: dict[Expr, Polynomial]
    written: Node | None = None

    @classmethod
    def read(cls, text: str) -> DelayEquation:
        node = read(text, "equation", variables="t", signals="x y")
        x, y = operators_of(node)
        if not x:
            raise Unsolvable("The equation must hold the input x.")
        return cls(x, y, node)

    @property
    def has_delays(self) -> bool:
        return {*self.x, *self.y} != {ZERO}

    @property
    def has_echoes(self) -> bool:
        """Whether a delayed output feeds back, so that h(t) is an endless sum."""
        return len(self.y) > 1

    def tree(self) -> Node:
        sides = (
            summed(derivatives(name, operator, shifted_time(delay)) for delay, operator in side.items())
            for name, side in (("y", self.y), ("x", self.x))
        )
        return self.written or Relation(tuple(sides), ("=",))

    def transfer_function(self) -> Worked[Node]:
        """As a tree, since with echoes it is no `Transform`."""
        if not self.has_delays:
            rational = without_delays(DifferentialEquation(self.x[ZERO], self.y[ZERO]))
            typed = over(self.x[ZERO].falling("s"), self.y[ZERO].falling("s"))
            is_plainer = self.y[ZERO].leading != 1 and 0 < rational.value.denominator.degree == self.y[ZERO].degree
            return Worked(typed if is_plainer else rational.value.tree(), rational.steps)
        top, bottom = (
            summed(multiplied(p.falling("s"), write_exponential(-delay, ZERO, Name("s"))) for delay, p in side.items())
            for side in (self.x, self.y)
        )
        left, right = (tex(multiplied(side, Sample(name, Name("s")))) for side, name in ((bottom, "Y"), (top, "X")))
        H = over(top, bottom) if self.has_echoes else Transform.from_tree(over(top, bottom)).shown_as(None).tree()
        derivative = ", and each derivative a factor $s$" * any(
            p.degree > 0 for p in [*self.x.values(), *self.y.values()]
        )
        steps = (
            f"Take the Laplace transform. A delay $t_0$ gives a factor $e^{{-st_0}}${derivative}: "
            + chain(left, right),
            "The transfer function is the ratio of output to input: " + chain("H(s)", r"\frac{Y(s)}{X(s)}", tex(H)),
        )
        return Worked(H, steps)
