"""Inversion by long division."""

from typing import Annotated, Self

from probgen.authoring import FunctionOfZ, Mistake, Rng, Solution, Template, by_hand, ratio, tex, whole_number
from probgen.figures.stems import stem_plot
from probgen.numeric.contour import causal_samples
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.z_transform.limits import first_samples, long_division


class LongDivision(Template):
    X: FunctionOfZ
    count: Annotated[int, whole_number(1, 40)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        top = [rng.integer(1, 4), rng.nonzero(4)]
        if level == 1:
            pole = rng.sign() * rng.choice([ratio(1, 2), ratio(1, 3), ratio(2), ratio(3), ratio(1)])
            X, count = RationalFunction.from_delays(top, [1, -pole]).in_delays(), 4
        elif level == 2:
            delay = int(rng.case("starts at 0", "starts later") == "starts later")
            X = RationalFunction.from_delays([0] * delay + top, [1, rng.nonzero(3), rng.nonzero(3)])
            X, count = X.expanded(), 4 + delay
        else:
            poles = rng.sample([ratio(1, 2), ratio(-1, 2), 1, -1, 2, -2], 3)
            X = RationalFunction.from_delays(top) * RationalFunction.from_roots([0, 0, 0], poles)
            X, count = X.factored(), 5
        rng.require(X.denominator.degree == level and by_hand(first_samples(X, count), largest=99))
        return cls(X, count)

    def solve(self, work: Solution) -> None:
        X, count = self.X, self.count
        work.state(f"A causal sequence $x[n]$ has the $z$-transform $$X(z) = {tex(X)}.$$")
        work.hint("Multiply out the numerator and the denominator, and put both in falling powers of $z$.")
        work.hint(r"The quotient is $x[0] + x[1]\,z^{-1} + x[2]\,z^{-2} + \cdots$; a missing power is a sample of 0.")

        samples = work.include(long_division(X, count))
        if X.is_real and count > 2:
            work.step(stem_plot(samples, continues=None if X.is_finite_length else "right"))
        leading = Z**X.denominator.degree
        added = X * RationalFunction.of(X.denominator) / (2 * leading - RationalFunction.of(X.denominator))
        mistakes = [Mistake(first_samples(added, count), "Subtract each multiple of the denominator; do not add it.")]
        if X and X.excess < 0:
            early = first_samples(X * Z**-X.excess, count)
            mistakes.append(Mistake(early, "Check which power of z the first term of the quotient has.", 0.5))
        names = [f"x[{n}]" for n in range(count)]
        listed = r",\ ".join(names if count < 5 else [*names[:2], r"\ldots", names[-1]])
        work.ask(
            "samples",
            f"Use long division to find ${listed}$.",
            samples,
            label=f"[{listed}]",
            points=2,
            check=causal_samples(X, count),
            mistakes=mistakes,
        )
