"""Difference equation from H(z)."""

from typing import Self

from probgen.authoring import FunctionOfZ, Mistake, Rng, Solution, Template, by_hand, tex
from probgen.notation.tree import Quotient
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.difference_equation import DifferenceEquation, equation_of
from probgen.signals.writing import summed


class EquationFromTransferFunction(Template):
    H: FunctionOfZ

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        gain, poles = rng.integer(1, 4), rng.inside(2)
        if level == 1:
            b = [rng.integer(1, 4), rng.integer(-3, 3), rng.integer(-3, 3)]
            H = RationalFunction.from_delays(b, [1, -poles[0], rng.choice([0, poles[1] / 2])]).in_delays()
            rng.require(H.denominator.degree == 2)
        elif level == 2:
            zeros = [rng.choice([0, 1, -1, 2, -2, *rng.inside(2, avoid=poles)])]
            H = RationalFunction.from_roots(zeros, poles, gain)
            H = H.expanded() if rng.case("in z", "factored") == "in z" else H.factored()
        elif rng.case("third order", "sum of terms") == "third order":
            zeros = rng.sample([0, 1, -1, 2, -2, 3], rng.integer(1, 2))
            H = RationalFunction.from_roots(zeros, [*poles, rng.choice([0, *poles])], gain).factored()
        else:
            terms = [(rng.nonzero(3) * Z / (Z - pole)).in_delays() for pole in poles]
            H = (terms[0] + terms[1] + gain).shown_as(summed([gain, *terms]))
        rng.require(by_hand(H.numerator.coefficients, H.denominator.coefficients))
        return cls(H)

    def solve(self, work: Solution) -> None:
        system = "A causal system" if self.H.excess <= 0 else "A system"
        work.state(f"{system} with input $x[n]$ and output $y[n]$ has the transfer function $$H(z) = {tex(self.H)}.$$")
        work.hint("Write $H(z) = Y(z)/X(z)$ as one fraction in powers of $z^{-1}$, then cross-multiply.")

        equation = work.include(equation_of(self.H))
        mistakes = []
        if equation.b[0] == 0:
            early = DifferenceEquation.of(equation.b[-self.H.excess :], equation.a)
            advice = "Divide the numerator and the denominator by the same power of z: the input is delayed."
            mistakes.append(Mistake(early, advice))
        if isinstance(typed := self.H.tree(), Quotient):
            mistakes += _uncancelled(typed, equation)
        work.ask(
            "equation",
            "Find the difference equation of lowest order that relates $y[n]$ to $x[n]$.",
            equation,
            points=2,
            check=lambda z: evaluate(self.H, z),
            mistakes=mistakes,
        )


def _uncancelled(H: Quotient, lowest: DifferenceEquation) -> list[Mistake]:
    """The equation read straight off a fraction whose top and bottom share a factor."""
    top, bottom = RationalFunction.from_tree(H.top), RationalFunction.from_tree(H.bottom)
    if not (top.is_finite_length and bottom.is_finite_length):
        return []
    b, a = (DifferenceEquation.from_function(side * Z**-bottom.excess) for side in (top, bottom))
    message = "That has the right transfer function, but not the lowest order: cancel the common factor first."
    return [Mistake(DifferenceEquation.of(b.b, a.b, b.lead), message, 0.5)] if len(a.b) > len(lowest.a) else []
