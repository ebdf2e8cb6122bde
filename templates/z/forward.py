"""The z-transform and its ROC."""

from math import inf
from typing import Annotated, Self

from probgen.authoring import DOES_NOT_EXIST, PI, Mistake, Reader, Rng, Solution, Template, by_hand, follows, ratio, tex
from probgen.figures.pole_zero import z_plane
from probgen.numeric.poles import factor
from probgen.numeric.z_sums import z_sum
from probgen.signals.algebra.numbers import polar
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.z_transform.forward import transform_of, why_region, z_transform
from probgen.signals.z_transform.harmonic import harmonic_transform, read_any_sequence
from probgen.signals.z_transform.logarithms import Harmonic
from probgen.signals.z_transform.roots import poles_of, roots_to_plot, zeros_of

SIZES = [ratio(1, 4), ratio(1, 3), ratio(1, 2), ratio(2, 3), ratio(3, 4), ratio(1), ratio(3, 2), ratio(2), ratio(3)]
CASES = {
    1: ("finite", "right-sided", "left-sided"),
    2: ("two right-sided terms", "two-sided", "ramp", "delayed"),
    3: ("damped sinusoid", "two-sided with shifts", "empty ROC", "ramp and exponential"),
}


class Forward(Template):
    x: Annotated[Sequence | Harmonic, Reader(Sequence.DESCRIPTION, read_any_sequence)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, c, d = rng.case(*CASES[level]), rng.nonzero(5), rng.nonzero(4)
        a, b = (rng.choice([1, 1, -1]) * size for size in sorted(rng.sample(SIZES, 2)))
        rng.require(abs(a / b) <= ratio(2, 3) and (c > 0 or d > 0))
        right, left = Sequence.exponential(a, c), Sequence.exponential(b, d, start=-inf, end=-1)
        if case == "finite":
            zeros = Polynomial.from_roots([rng.nonzero(3), rng.nonzero(3)]) * rng.integer(1, 2)
            x = Sequence.from_samples(zeros.coefficients[::-1], rng.choice([-1, -1, 0, 1, 2, -2]))
            x = rng.choice([x, x.as_list()])
        elif case == "damped sinusoid":
            angle = rng.choice([PI / 2, PI / 3, 2 * PI / 3, PI / 4])
            offset = rng.sign() * (PI / 4 if angle in (PI / 2, PI / 4) else PI / 3)
            phase = {"cosine": 0, "sine": -PI / 2, "phase": offset}[rng.case("cosine", "sine", "phase")]
            radius = rng.choice([ratio(1, 2), ratio(1, 3), ratio(2, 3), ratio(3, 4), ratio(1, 4), ratio(4, 5)])
            x = Sequence.sinusoid(polar(radius, angle), polar(abs(c), phase))
        elif case in ("two-sided with shifts", "empty ROC"):
            # The two look alike, and are asked alike, so that the question does not give the answer away.
            a, b = (b, a) if case == "empty ROC" else (a, b)
            start, end = rng.choice([(0, 0), (1, 0), (1, -1), (2, 0), (-1, -1), (0, -2)])
            x = Sequence.exponential(a, c, start=start) + Sequence.exponential(b, d, start=-inf, end=end)
            rng.require(by_hand(transform_of(x).numerator.coefficients, largest=40))
            return cls(x).asking("X", "roc")
        else:
            x = {
                "right-sided": right,
                "left-sided": left,
                "two right-sided terms": right + Sequence.exponential(b, d),
                "two-sided": right + left,
                "ramp": Sequence.exponential(a, abs(c), power=1) + Sequence.exponential(a, rng.integer(0, 3)),
                "delayed": rng.choice([right.delayed(k := rng.integer(1, 4)), right.between(start=min(k, 3))]),
                "ramp and exponential": Sequence.exponential(a, c, power=1) + left,
            }[case]
        X = transform_of(x)
        rng.require(
            by_hand(X.numerator.coefficients, largest=24) and by_hand(X.numerator.monic().coefficients, largest=16)
        )
        return cls(x).asking("X", "roc", "poles") if case == "ramp and exponential" else cls(x)

    def solve(self, work: Solution) -> None:
        x, found = self.x, z_sum(self.x)
        work.state(f"Consider the sequence $$x[n] = {tex(x)}.$$")
        if isinstance(x, Harmonic):
            work.hint(r"Compare $\sum_n x[n]\,z^{-n}$ with the power series of $\ln(1 - w)$.")
            (formula, roc), slips = work.include(harmonic_transform(x)), []
            reason = "The ROC is where every one of these series converges."
        else:
            if x.is_list:
                work.state("The underlined sample is the one at $n = 0$.")
            if x.is_finite_length:
                work.hint(r"Write out $\sum_n x[n]\,z^{-n}$ term by term, minding which sample is at $n = 0$.")
            else:
                work.hint("Split $x[n]$ into terms that are in the table of pairs. Each has a region of its own.")
            transform = work.include(z_transform(x))
            X, roc, reason = transform.function, transform.roc, why_region(x)
            formula, slips = X.tree(), _slips(x, X)

        work.ask(
            "X",
            "Find its two-sided $z$-transform $X(z)$, or say that it does not exist.",
            DOES_NOT_EXIST if roc.is_empty else formula,
            label="" if roc.is_empty else "X(z)",
            kind="transform",
            points=2,
            check=found.values,
            mistakes=[Mistake(formula, "Check that some z makes every term converge.")] if roc.is_empty else slips,
        )
        work.step(reason)
        work.ask("roc", "Give the region of convergence (ROC).", roc, label=r"\text{ROC}", check=found.roc)
        if isinstance(x, Harmonic) or roc.is_empty or not x:
            return

        roots = factor(X.expanded())
        for name, listed, check in (("poles", poles_of, roots.poles), ("zeros", zeros_of, roots.zeros)):
            with work.if_closed_form(f"the {name}"):
                if work.wants(name):
                    prompt = f"List the finite {name} of $X(z)$, with repeats, including any at $z = 0$."
                    answer, carried = work.include(listed(X)), follows("X", f"rational.{name}")
                    work.ask(name, prompt, answer, label=rf"\text{{{name}}}", check=check, follows=carried)
        if work.wants("poles"):
            work.hint("Poles and zeros are easiest to read once $X(z)$ is one fraction in positive powers of $z$.")
        caption = "Here are the poles (crosses), the zeros (circles) and the ROC (shaded)."
        work.step(caption, z_plane(*roots_to_plot(X), roc=roc, size=130))


def _slips(x: Sequence, X: RationalFunction) -> list[Mistake]:
    if x.is_finite_length:
        wrong, message = X.of_function(1 / Z), "The sample at n multiplies z^(-n), not z^n."
    else:
        wrong, message = X - 2 * transform_of(x.left_tail), "Check the sign in the pair for a left-sided term."
    return [] if wrong == X else [Mistake(wrong, message, 0.5)]
