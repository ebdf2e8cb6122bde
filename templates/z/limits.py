"""Initial and final value theorems."""

from typing import Self

from probgen.authoring import (
    DOES_NOT_EXIST,
    FunctionOfZ,
    J,
    Mistake,
    Rng,
    Solution,
    Template,
    by_hand,
    ratio,
    tex,
    text,
)
from probgen.numeric.contour import causal_samples
from probgen.numeric.z_sums import settled_value
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.z_transform.limits import final_value, initial_value

CASES = {
    1: ("settles", "settles", "decays"),
    2: ("settles", "settles", "grows", "alternates"),
    3: ("settles", "settles", "oscillates", "double pole at 1"),
}


class Limits(Template):
    X: FunctionOfZ

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, (p, q) = rng.case(*CASES[level]), rng.inside(2)
        ringing = rng.choice([J / 2, (1 + J) / 2, (J - 1) / 2, (1 + J) / 3, (1 + 2 * J) / 4, J * ratio(2, 3)])
        lasting = rng.choice([J, (3 + 4 * J) / 5, (1 + J * ratio(3) ** ratio(1, 2)) / 2])
        poles = {
            "settles": [[1, p], [1, p, q], [1, ringing, ringing.conjugate()]][level - 1],
            "decays": [p, q],
            "grows": [1, p, *rng.outside(1)],
            "alternates": [1, -1, p],
            "oscillates": [1, lasting, lasting.conjugate()],
            "double pole at 1": [1, 1, p],
        }[case]
        top = [rng.choice([0, 1, 2, 3, 4, 5]), rng.nonzero(4)]
        X = RationalFunction.from_delays(top) * RationalFunction.from_roots([0] * len(poles), poles)
        rng.require(X.denominator.degree == len(poles) and X.numerator.leading > 0)
        rng.require(by_hand(X.denominator.coefficients, final_value(X).value or 0, largest=20))
        if level > 1 and case != "oscillates":
            # The factor z - 1 stands alone, and the other poles are left to be found.
            rest = X * (Z - 1)
            return cls(
                X.read(f"({text(rest.numerator.falling('z'))})/((z - 1)({text(rest.denominator.falling('z'))}))")
            )
        return cls(rng.choice([X.factored(numerator=False), X.in_delays(factored=True)]))

    def solve(self, work: Solution) -> None:
        X = self.X
        work.state(f"A causal sequence $x[n]$ has the $z$-transform $$X(z) = {tex(X)}.$$ Answer without inverting it.")
        work.hint(r"Write $X(z) = x[0] + x[1]\,z^{-1} + \cdots$ and let $z$ grow.")
        work.hint("The final value theorem has a condition on the poles. Check it before you take the limit.")

        initial = work.include(initial_value(X))
        work.ask("initial", "Find the initial value $x[0]$.", initial, label="x[0]", check=causal_samples(X, 1)[0])

        final, reduced, mistakes = work.include(final_value(X)), X * (Z - 1), []
        if final is None and reduced.denominator(1) != 0:
            mistakes = [Mistake(reduced(1), "The theorem gives this number only if its condition on the poles holds.")]
        elif final == 0 and X(1) != 0:
            mistakes = [Mistake(X(1), "X(1) is the sum of all the samples. The theorem has a factor z - 1.")]
        work.ask(
            "final",
            r"Find the final value $\lim_{n \to \infty} x[n]$. If $x[n]$ has no finite limit, answer *does not exist*.",
            DOES_NOT_EXIST if final is None else final,
            label="" if final is None else r"\lim_{n \to \infty} x[n]",
            kind="number",
            points=2,
            check=settled_value(X),
            mistakes=mistakes,
        )
