"""The inverse z-transform."""

from math import inf
from typing import Annotated, Self

from probgen.authoring import PI, J, Mistake, Reader, Ring, Rng, Solution, Template, by_hand, ratio, tex, text
from probgen.figures.pole_zero import z_plane
from probgen.numeric.contour import inverse_z
from probgen.signals.algebra.numbers import polar
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.region import Region
from probgen.signals.z_transform.forward import region_of, transform_of
from probgen.signals.z_transform.inverse import invert_z
from probgen.signals.z_transform.logarithms import Logarithmic, invert_logarithmic, read_z_function
from probgen.signals.z_transform.regions import whole_region

SIZES = [ratio(1, 4), ratio(1, 3), ratio(1, 2), ratio(2, 3), ratio(3, 4), ratio(1), ratio(3, 2), ratio(2), ratio(3)]
CASES = {
    1: ("distinct poles", "left-sided"),
    2: ("two-sided", "repeated pole", "improper", "pole at 0"),
    3: ("complex poles", "complex and real poles", "repeated pole, two-sided", "logarithm"),
}
# Poles with a rational quadratic, each with the amplitudes that keep the numerator rational.
SQUARE = [(pole, [1, -J, 1 + J, 1 - J]) for pole in (J, J / 2, 2 * J, J / 3, (1 + J) / 2, (J - 1) / 2, 1 + J)]
HEXAGON = [
    (polar(radius, angle), [1, polar(2, PI / 3), polar(2, -PI / 3)])
    for radius in (1, 2, ratio(1, 2))
    for angle in (PI / 3, 2 * PI / 3)
]


class Inverse(Template):
    X: Annotated[RationalFunction | Logarithmic, Reader("a function such as z/(z-1/2) or log(1-z^-1)", read_z_function)]
    roc: Ring

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, c, d, e = rng.case(*CASES[level]), rng.nonzero(4), rng.nonzero(4), rng.nonzero(3)
        a, b = (rng.choice([1, 1, -1]) * size for size in sorted(rng.sample(SIZES, 2)))
        rng.require(abs(a / b) <= ratio(3, 4))
        if case == "logarithm":
            inner, roc = rng.choice([(1 - a / Z, Region(abs(a))), (1 - Z / a, Region(high=abs(a)))])
            written = inner.in_delays() if roc.low > 0 else inner.numerator.rising("z")
            return cls(read_z_function(f"{abs(e) if abs(e) > 1 else ''} log({text(written)})"), roc)
        first, second = Sequence.exponential(a, c), Sequence.exponential(b, d)
        left = Sequence.exponential(b, d, start=-inf, end=-1)
        pole, amplitudes = rng.choice(SQUARE + HEXAGON)
        wave, ramp = Sequence.sinusoid(pole, abs(e) * rng.choice(amplitudes)), Sequence.exponential(a, e, power=1)
        x = {
            "distinct poles": first + second,
            "left-sided": Sequence.exponential(a, c, start=-inf, end=-1) + left,
            "two-sided": first + left,
            "repeated pole": first + ramp,
            "improper": Sequence.impulse(-1, abs(e)) + first + second,
            "pole at 0": Sequence.from_samples([d, e]) + first,
            "complex poles": wave,
            "complex and real poles": wave + second,
            "repeated pole, two-sided": first + ramp + left,
        }[case]
        X = transform_of(x)
        rng.require(
            X.numerator.leading > 0 and by_hand(X.numerator.coefficients, X.denominator.coefficients, largest=20)
        )
        rng.require(case != "complex and real poles" or abs(b) in (ratio(1, 2), 1, 2))
        factored = X.order > 2 or level == 1 or rng.case("factored", "multiplied out") == "factored"
        if case != "improper" and rng.case("in z", "in 1/z") == "in 1/z":
            return cls(X.in_delays(factored=factored), region_of(x))
        return cls(X.factored(numerator=False) if factored else X.expanded(), region_of(x))

    def solve(self, work: Solution) -> None:
        X, prompt = self.X, "Find $x[n]$ for all $n$."
        work.state(
            f"A sequence has the $z$-transform $$X(z) = {tex(X)}$$ with region of convergence ${tex(self.roc)}$."
        )
        roc = X.whole_region(self.roc) if isinstance(X, Logarithmic) else whole_region(X, self.roc)
        check = inverse_z(X, float(roc.low), float(roc.high), reach=20 if isinstance(X, Logarithmic) else 20 + X.order)
        if isinstance(X, Logarithmic):
            work.hint(r"The derivative of a logarithm is rational, and $n\,x[n]$ has the transform $-z\,X'(z)$.")
            work.ask("x", prompt, work.include(invert_logarithmic(X, roc)), label="x[n]", points=3, check=check)
            return

        work.hint("Expand into partial fractions, so that each term is in the table of pairs.")
        work.hint("The ROC decides, pole by pole, whether a term is right-sided or left-sided.")
        inverse, mistakes = invert_z(X, roc), []
        x = inverse.value
        if x.left_tail:
            mistakes = [
                Mistake(invert_z(X).value, "That is the right-sided sequence. Compare each pole with the ROC."),
                Mistake(x - 2 * x.left_tail, "The pair for a left-sided term has a minus sign.", 0.5),
            ]
            work.step(
                "First see where the ROC (shaded) lies among the poles.", z_plane(X.poles().values, roc=roc, size=120)
            )
        work.step(*inverse.steps)
        work.ask("x", prompt, x, label="x[n]", points=3, check=check, mistakes=mistakes)
