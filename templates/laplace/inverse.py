"""Inverse Laplace transform."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Strip, Template, by_hand, tex
from probgen.figures.pole_zero import s_plane
from probgen.numeric.continuous.inversion import inverse_laplace
from probgen.signals.continuous.laplace_forward import region_of, transform_of
from probgen.signals.continuous.laplace_inverse import invert_laplace, poles_of
from probgen.signals.continuous.signal import STEP, Signal
from probgen.signals.continuous.transform import Transform


class Inverse(Template):
    X: Transform
    roc: Strip | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *{
                1: ["two real poles"],
                2: ["three real poles", "repeated pole", "complex poles", "improper"],
                3: ["delay", "two-sided", "real and complex poles"],
            }[level]
        )
        a, b, c = rng.sample(range(-5, 4 if case == "two-sided" else 1), 3)
        x = Signal.exponential(a, rng.nonzero(5))
        if "complex" in case:
            wave = Signal.read(f"{rng.nonzero(3)} cos({(w := rng.integer(1, 4))}t) + ({rng.nonzero(3)}) sin({w}t)")
            x = wave.modulated(max(b, -3)) * STEP + (x if level == 3 else 0)
        elif case == "two-sided":
            rng.require(a < b)
            x += Signal.exponential(b, rng.nonzero(5), left=True)
        else:
            x += Signal.exponential(b, rng.nonzero(5))
        if case == "three real poles":
            x += Signal.exponential(c, rng.nonzero(3))
        elif case == "repeated pole":
            x += Signal.exponential(a, rng.nonzero(4), power=1)
        elif case == "improper":
            x += Signal.impulse(0, rng.integer(1, 3))
        X = transform_of(x).at_delay(0)
        rng.require(by_hand(X.numerator.coefficients, X.denominator.coefficients, largest=40))
        rng.require(X.numerator.leading > 0)
        if case == "delay":
            return cls(Transform.of(X, rng.integer(1, 5)), region_of(x))
        return cls(
            Transform.of(X).shown_as((X.expanded() if X.order == 2 else X.factored(numerator=False)).tree()),
            region_of(x),
        )

    def solve(self, work: Solution) -> None:
        if self.roc is None:
            work.state(f"A right-sided signal has the Laplace transform $$X(s) = {tex(self.X)}.$$")
        else:
            work.state(
                rf"A signal has the bilateral Laplace transform "
                rf"$$X(s) = {tex(self.X)}, \qquad \text{{ROC: }} {tex(self.roc)}.$$"
            )
        work.hint("Expand the rational part in partial fractions, dividing first if it is improper.")
        work.hint("The side of the ROC on which a pole lies decides whether its term takes $u(t)$ or $u(-t)$.")

        x = work.include(invert_laplace(self.X, self.roc))
        mistakes = []
        if self.roc and x.left_tail:
            work.step(s_plane(list(poles_of(self.X)), roc=(self.roc.low, self.roc.high), size=150))
            if x.right_tail and self.X.delays == [0]:
                message = "The sides are right. Check the sign of the pair that gives a left-sided term."
                mistakes.append(Mistake((x * STEP * 2 - x).in_steps(), message, credit=0.5))
        if len(self.X.delays) == 1 and x.right_tail and x.edges != [0] and not x.impulses and not x.left_tail:
            late_step = x.delayed(-x.start) * STEP.delayed(x.start)
            mistakes.append(Mistake(late_step, "A delay replaces every t by t - t0, not only the one in the step."))
        work.ask(
            "x",
            "Find $x(t)$ for all $t$.",
            x,
            label="x(t)",
            points=3,
            check=inverse_laplace(self.X, self.roc).sampled(),
            mistakes=mistakes,
        )
