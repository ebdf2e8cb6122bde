"""Partial fractions of a z-transform."""

from typing import Self

from probgen.authoring import FunctionOfZ, J, Mistake, Rng, Solution, Template, Unsolvable, by_hand, ratio, tex
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.numbers import is_real
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.z_transform.fractions import z_fractions

POLES = [sign * ratio(*size) for size in ((1, 2), (1, 3), (1, 4), (2, 3), (1, 1), (2, 1), (3, 1)) for sign in (1, -1)]
CASES = {
    1: ("two poles",),
    2: ("three poles", "improper", "double pole"),
    3: ("complex poles", "double and single pole", "triple pole"),
}


class PartialFractions(Template):
    X: FunctionOfZ

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, in_delays = rng.case(*CASES[level]), rng.case("in z", "in 1/z") == "in 1/z"
        p, q, r = rng.sample(POLES, 3)
        a, b, c = (rng.nonzero(5) for _ in range(3))
        pair = rng.choice([J, J / 2, 2 * J, (1 + J) / 2, (J - 1) / 2, 1 + J, J - 1, 1 + 2 * J, 2 + J])
        entry = Z / (Z - p)
        step = entry if in_delays else 1 / (Z - p)
        X = {
            "two poles": a * entry + b * Z / (Z - q),
            "three poles": a * entry + b * Z / (Z - q) + c * Z / (Z - r),
            "improper": c + a * entry + b * Z / (Z - q),
            "double pole": entry * (a + b * step),
            "complex poles": c * entry + RationalFunction.from_roots([0], [pair, pair.conjugate()]) * (a * Z + b),
            "double and single pole": entry * (a + b * step) + c * Z / (Z - q),
            "triple pole": entry * (a + b * step + c * step**2),
        }[case]
        rng.require(X.numerator.leading > 0 and X.numerator.degree > X.numerator.lowest_power)
        rng.require(by_hand(X.numerator.coefficients, X.denominator.coefficients, largest=20))
        factored = X.order > 2 or rng.case("factored", "multiplied out") == "factored"
        if in_delays:
            return cls(X.in_delays(factored=factored))
        return cls(X.factored(numerator=False) if factored else X.expanded())

    def solve(self, work: Solution) -> None:
        X = self.X
        if not X:
            raise Unsolvable("X(z) is 0, so there is nothing to expand.")
        work.state(f"A sequence has the $z$-transform $$X(z) = {tex(X)}.$$")
        if X.is_in_delays:
            work.hint("Treat $z^{-1}$ as the variable, and divide first if the fraction is not proper in it.")
        else:
            work.hint("Expand $X(z)/z$ and multiply back by $z$: the terms then match the table of pairs.")
        work.hint("A pole of order $m$ needs $m$ terms, one for each power of its factor.")

        expansion = work.include(z_fractions(X))
        has_pair = X.is_real and not all(map(is_real, X.poles()))
        pairs = " A conjugate pair of poles may share one term with a real quadratic." if has_pair else ""
        work.ask(
            "expansion",
            f"Expand $X(z)$ in partial fractions, in powers of $z$ or of $z^{{-1}}$.{pairs}",
            expansion,
            label="X(z)",
            form="partial-fractions",
            points=3,
            check=lambda z: evaluate(X, z),
            mistakes=[Mistake(X / Z, "That is the expansion of X(z)/z. Multiply it back by z.", 0.5)],
        )
