"""Autocorrelation and energy."""

from math import inf
from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, by_hand, chain, follows, tex
from probgen.figures.sequence_plot import sequence_plots
from probgen.numeric.convolution import correlation_sum, energy, energy_density
from probgen.signals.algebra.numbers import INFINITY
from probgen.signals.convolution.correlation import autocorrelation, autocorrelation_transform, convolved_instead
from probgen.signals.convolution.tabular import origin_note
from probgen.signals.discrete.sequence import Sequence

CASES = {1: ("three samples",), 2: ("four samples, any origin", "right-sided"), 3: ("left-sided", "delayed")}


class Autocorrelation(Template):
    x: Sequence

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, (a,), c = rng.case(*CASES[level]), rng.inside(1), rng.integer(1, 6)
        if "samples" in case:
            inner = [rng.integer(-3, 4) for _ in range(level)]
            rng.require(any(inner))
            first = 0 if level == 1 else -rng.integer(1, 2)
            return cls(Sequence.from_samples([rng.integer(1, 4), *inner, rng.nonzero(4)], first).as_list())
        x = {
            "right-sided": Sequence.exponential(a, c),
            "left-sided": Sequence.exponential(1 / a, c, start=-inf, end=rng.choice([0, -1])),
            "delayed": Sequence.exponential(a, c, start=rng.integer(1, 2)),
        }[case]
        r = autocorrelation(x).value
        rng.require(r is not None and by_hand(r[0], largest=64))
        return cls(x)

    def solve(self, work: Solution) -> None:
        x, star = self.x, "" if self.x.is_real else "^*"
        work.state(
            rf"The autocorrelation of a sequence at the lag $n$ is $r_{{xx}}[n] = \sum_k x{star}[k]\,x[k + n]$. Let "
            f"$$x[n] = {tex(x)}.$$",
            *origin_note(x),
        )
        work.hint("Slide the sequence along itself without flipping it. Symmetry gives the negative lags.")
        work.hint("Which lag of the autocorrelation is the energy?")

        r, slips = work.include(autocorrelation(x)), []
        if r is not None:
            message = "That is the convolution. In a correlation nothing is flipped."
            slips = [Mistake(flipped, message) for flipped in convolved_instead(x, x)]
            slips.append(Mistake(r.between(0), "The autocorrelation is not 0 at negative lags.", 0.5))
        otherwise = "." if x.is_finite_length else ', or answer "does not exist".'
        work.ask(
            "r",
            "Find $r_{xx}[n]$ for all $n$" + otherwise + " In a list, mark the lag 0." * x.is_finite_length,
            DOES_NOT_EXIST if r is None else r,
            kind="sequence",
            label="" if r is None else "r_{xx}[n]",
            points=3,
            check=correlation_sum(x, x),
            mistakes=slips,
        )
        if r is None:
            work.step("With no autocorrelation there is nothing to transform.")
        work.ask(
            "R",
            "Find $R(z)$, the two-sided $z$-transform of $r_{xx}[n]$" + otherwise,
            DOES_NOT_EXIST if r is None else work.include(autocorrelation_transform(x, r)),
            kind="transform",
            label="" if r is None else "R(z)",
            points=1 if x.is_finite_length else 2,
            check=energy_density(x),
            follows=None if r is None else follows("r", "correlation.transform"),
        )
        value = INFINITY if r is None else r[0]
        work.step(f"At the lag 0 the sum is that of the squares: {chain('E', 'r_{xx}[0]')}")
        carried = None if r is None else follows("r", "correlation.at_lag_zero")
        work.ask(
            "energy", r"Find the energy $E = \sum_n |x[n]|^2$.", value, label="E", check=energy(x), follows=carried
        )
        work.step(*sequence_plots({"r_{xx}[n]": r}))
