"""Equation from a frequency response."""

from functools import partial
from typing import Annotated, Self

import numpy as np

from probgen.authoring import Mistake, Reader, Rng, Solution, Template, Unsolvable, by_hand, chain, tex, text
from probgen.notation import walk
from probgen.notation.tree import Call
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.formula import Formula
from probgen.signals.fourier.unit_circle import delay, from_circle, on_circle, write_cosines
from probgen.signals.frequency.equations import output_over_input, transformed
from probgen.signals.writing import multiplied, over, summed, tree

NAME = r"H(e^{j\omega})"


class ToEquation(Template):
    H: Annotated[Formula, Reader("a formula in w such as 1/(1 - 0.5e^(-jw))", partial(Formula.read, variables="w"))]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("first order", "FIR"), 2: ("factored", "cosines"), 3: ("cosine below", "sum of fractions")}
        case, (a, b), gain = rng.case(*cases[level]), rng.inside(2), rng.integer(1, 4)
        first, second = (
            RationalFunction.from_delays([c], [1, p]).in_delays() for c, p in ((gain, a), (rng.nonzero(3), b))
        )
        side, centre = tree(rng.nonzero(2)), rng.integer(1, 6)
        cosine = write_cosines({1: a / abs(a), -1: a / abs(a)})
        if case == "first order":
            H = on_circle(RationalFunction.from_delays([gain, rng.nonzero(3)], [1, a]).in_delays())
        elif case == "FIR":
            H = on_circle(RationalFunction.from_delays([gain, rng.integer(-3, 3), a, rng.integer(-2, 2)]).in_delays())
        elif case == "factored":
            H = on_circle(RationalFunction.from_roots([0, rng.nonzero(2)], [a, b], gain).in_delays(factored=True))
        elif case == "cosines":
            H = multiplied(delay(rng.integer(0, 2)), summed([centre, multiplied(side, cosine)]))
        elif case == "cosine below":
            H = over(multiplied(gain, delay(rng.integer(-1, 2))), summed([centre + 2, cosine]))
        else:
            H = summed([on_circle(first), on_circle(second)])
        equation = DifferenceEquation.from_function(from_circle(H))
        rng.require(by_hand(equation.a, equation.b, largest=20) and (case != "first order" or equation.order))
        return cls(Formula.read(text(H), "w"))

    def solve(self, work: Solution) -> None:
        calls = {part.name for part in walk(self.H.tree()) if isinstance(part, Call)}
        H = from_circle(self.H.tree())
        if not H or calls & {"abs", "conj", "Re", "Im"}:
            raise Unsolvable("H must be a ratio of sums of exponentials, cosines and sines of w, and not 0.")
        work.state(f"An LTI system, which need not be causal, has the frequency response $${NAME} = {tex(self.H)}.$$")
        work.hint(r"Write the response as one ratio of polynomials in $e^{-j\omega}$, and set it equal to $Y/X$.")
        work.hint(r"After you cross-multiply, a factor $e^{-j\omega k}$ is a delay of $k$ samples.")

        equation = DifferenceEquation.from_function(H)
        expanded = tex(output_over_input(equation))
        if calls & {"cos", "sin"}:
            work.step(
                r"Turn each cosine or sine into exponentials: $2\cos\theta = e^{j\theta} + e^{-j\theta}$ and "
                r"$2j\sin\theta = e^{j\theta} - e^{-j\theta}$."
            )
        if expanded != tex(self.H):
            how = " as one fraction, scaled so that its denominator starts with 1 and holds only delays"
            work.step(f"Multiply the response out{how if equation.order else ''}: {chain(NAME, expanded)}")
        work.step(
            f"Since this is $Y/X$, cross-multiply: {transformed(equation)}",
            rf"Each factor $e^{{-j\omega k}}$ is a delay of $k$ samples: $${tex(equation)}$$",
        )
        mistakes = [Mistake(equation.with_feedback_reversed(), "Past outputs change sign when they cross the = sign.")]
        if H * H != 1:
            swapped = DifferenceEquation.from_function(1 / H)
            mistakes.append(Mistake(swapped, "The numerator goes with x, and the denominator with y."))
        work.ask(
            "equation",
            "Find a difference equation of lowest order that relates the input $x[n]$ and the output $y[n]$.",
            equation,
            points=2,
            check=lambda z: evaluate(self.H, -1j * np.log(z)),
            mistakes=mistakes,
        )
