"""Initial-value and final-value theorems."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, by_hand, tex
from probgen.numeric.continuous.inversion import limits
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, S
from probgen.signals.continuous.laplace_limits import final_value, initial_value
from probgen.signals.continuous.transform import Transform


class Limits(Template):
    X: Transform

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        a, b = rng.sample(range(1, 7), 2)
        ringing = (S + min(a, 3)) ** 2 + min(b, 4) ** 2
        bottoms = {
            1: {"settles": S * (S + a)},
            2: {"settles": S * (S + a) * (S + b), "decays": (S + a) * (S + b), "grows": S * (S + a) * (S - b)},
            3: {"rings": S * ringing, "oscillates": S * (S**2 + b**2), "ramp": S**2 * (S + a), "improper": S * (S + a)},
        }[level]
        case = rng.case(*bottoms)
        bottom = bottoms[case].numerator
        degree = bottom.degree - (0 if case == "improper" else rng.choice([1, 1, 1, min(level, 2)]))
        top = Polynomial([*(rng.nonzero(9) for _ in range(degree)), rng.integer(1, 6)])
        X = RationalFunction.of(top, bottom, "s")
        rng.require(X.denominator == bottom and by_hand(bottom.coefficients, largest=36))
        return cls(Transform.of(X).shown_as((X.factored(numerator=False) if level == 1 else X.expanded()).tree()))

    def solve(self, work: Solution) -> None:
        work.state(f"A causal signal has the Laplace transform $$X(s) = {tex(self.X)}.$$ Work without inverting it.")
        work.hint("Both theorems look at $sX(s)$: one for large $s$, and one for small $s$.")
        work.hint("Each theorem has a condition. Check the degrees for the first, and the poles for the second.")

        initial, final = initial_value(self.X), final_value(self.X)
        start, end = limits(self.X)
        swapped = "The two limits are swapped: early times go with large s."
        work.ask(
            "initial",
            "Find $x(0^+)$, the value just after $t = 0$ and after any impulse there.",
            work.include(initial),
            label="x(0^+)",
            check=start,
            mistakes=[Mistake(final.value, swapped)] if final.value is not None else [],
        )

        mistakes = [Mistake(initial.value, swapped)] if final.value is not None else []
        if final.value is None and self.X.delays == [0] and (scaled := self.X.at_delay(0) * S).denominator[0] != 0:
            mistakes.append(Mistake(scaled(0), "The theorem has a condition on the poles of sX(s). Is it met?"))
        work.include(final)
        work.ask(
            "final",
            r'Find the limit of $x(t)$ as $t \to \infty$. If it has no finite limit, answer "does not exist".',
            DOES_NOT_EXIST if final.value is None else final.value,
            kind="number",
            label=r"x(\infty)",
            points=2,
            check=end,
            mistakes=mistakes,
        )
