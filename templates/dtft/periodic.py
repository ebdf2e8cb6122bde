"""Series and DTFT of a periodic sequence."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, Vector, follows, ratio, tex
from probgen.figures.spectrum_plot import dtft_plots
from probgen.numeric.fourier.periodic import mean_square, repeated_spectrum, series_by_fft
from probgen.signals.fourier.series import discrete_series, line_spectrum, power_of
from probgen.signals.fourier.wording import ONE_PERIOD


class Periodic(Template):
    period: Vector

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        if level == 1:
            a, b, c = rng.integer(0, 6), rng.integer(-3, 4), rng.integer(-4, 4)
            samples = [a, b] if rng.case("two samples", "four, even") == "two samples" else [a, b, c, b]
        elif level == 2:
            samples = [rng.integer(-3, 5) for _ in range(4)]
            rng.require(samples[1] != samples[3])
        elif rng.case("three samples", "six, sparse") == "three samples":
            samples = [rng.integer(-3, 6) for _ in range(3)]
            rng.require(samples[1] != samples[2])
        else:
            a, b = rng.integer(0, 6), rng.nonzero(3)
            samples = [a, b, 0, rng.integer(-3, 3), 0, b]
        half = len(samples) // 2
        rng.require(samples[:half] != samples[half:] and sum(map(bool, samples)) > 1)
        return cls(tuple(map(ratio, samples)))

    def solve(self, work: Solution) -> None:
        period, N = self.period, len(self.period)
        work.state(
            f"The sequence $x[n]$ repeats every {N} {'samples' if N > 1 else 'sample'}. One period, from $n = 0$, is "
            rf"$${tex(period)}.$$ Its Fourier series is $x[n] = \sum_{{k=0}}^{{{N - 1}}} a_k\,e^{{j2\pi kn/{N}}}$."
        )
        work.hint(rf"Each $a_k$ is the mean of $x[n]\,e^{{-j2\pi kn/{N}}}$ over one period.")
        work.hint("An everlasting exponential has an impulse for its DTFT.")

        a = work.include(discrete_series(period))
        unscaled = Mistake(
            [(N * c).expand() for c in a], "That is the DFT. The coefficients are means: divide by the period.", 0.5
        )
        prompt = f"List the coefficients $a_k$ in order, from $k = 0$ to ${N - 1}$."
        work.ask("coefficients", prompt, a, label="a_k", points=3, check=series_by_fft(period), mistakes=[unscaled])

        X = (found := line_spectrum(a)).value
        work.step(*dtft_plots({r"X(e^{j\omega})": X.tree()}), *found.steps)
        work.ask(
            "X",
            rf"Find the DTFT $X(e^{{j\omega}})$ {ONE_PERIOD}.",
            X,
            label=r"X(e^{j\omega})",
            periodic=True,
            points=2,
            check=repeated_spectrum(period),
            follows=follows("coefficients", "fourier.impulses", length=N),
        )

        power = work.include(power_of(period, a))
        summed = Mistake(N * power, "That is the energy in one period. The power is its mean per sample.")
        work.ask(
            "power", "Find the average power of $x[n]$.", power, label="P", check=mean_square(period), mistakes=[summed]
        )
