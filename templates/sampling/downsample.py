"""Downsampling and aliasing."""

from typing import Annotated, Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, follows, tex, whole_number
from probgen.figures.spectrum_plot import dtft_plots, finite_plots
from probgen.numeric.fourier.sums import first_samples, samples_of, summed_spectrum, thinned_out
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import dtft
from probgen.signals.fourier.rates import downsampled, downsampled_spectrum
from probgen.signals.fourier.wording import ONE_PERIOD, conventions

SHAPES = {
    2: {"exponential": "{c}({a})^n u[n]", "delayed exponential": "{c}({a})^n u[n-{k}]"},
    3: {"ideal band": "{c}sin({angle})/(pi n)", "tone": "{c}cos({angle})"},
}
ANGLES = ["pi n/8", "pi n/5", "pi n/4", "2pi n/5", "3pi n/8", "3pi n/5", "5pi n/8", "3pi n/4"]


class Downsample(Template):
    x: DiscreteSignal
    M: Annotated[int, whole_number(1, 16)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        M = rng.integer(2, 3)
        if level == 1:
            samples = [rng.nonzero(6) for _ in range(2 * M + 3)]
            return cls(DiscreteSignal(Sequence.from_samples(samples, -rng.integer(0, M + 1)).as_list()), M)
        shape, a = SHAPES[level][rng.case(*SHAPES[level])], rng.inside(1)[0]
        rng.require(a.q**M < 30)
        c = rng.choice(["", "2", "3", "4", "6"])
        return cls(DiscreteSignal.read(shape.format(a=a, c=c, k=rng.choice([1, M + 1]), angle=rng.choice(ANGLES))), M)

    def solve(self, work: Solution) -> None:
        x, M = self.x, self.M
        work.state(
            f"The sequence $$x[n] = {tex(x)}$$ is downsampled by $M = {M}$, with no filter: $y[n] = x[Mn]$. "
            + conventions(x)
        )
        work.hint("The sample at $n = 0$ is always kept.")
        work.hint(r"The spectrum is stretched, and whatever passes $\pm\pi$ folds back. Or transform $y[n]$ itself.")
        samples = thinned_out(samples_of(x), M)

        y, slips = (found := downsampled(x, M)).value, []
        work.step(*finite_plots({"x[n]": x, "y[n]": y}), *found.steps)
        if x.is_finite_length and (first := int(x.plain.support[0])) % M:
            early = downsampled(DiscreteSignal(x.plain.delayed(-(first % M))), M).value
            slips = [Mistake(early, "Count from n = 0, not from the first sample listed.")] if early - y else []
        work.ask("y", "Find $y[n]$.", y, label="y[n]", check=first_samples(samples), mistakes=slips)

        if x.trend == "climbs":
            work.note("The DTFT is not asked, because the sequence grows like a power of $n$.")
            return
        Y = work.include(downsampled_spectrum(x, M))
        exists = Y != DOES_NOT_EXIST
        work.ask(
            "Y",
            rf"Find the DTFT $Y(e^{{j\omega}})$ {ONE_PERIOD}{'.' if x.is_finite_length else ', if it exists.'}",
            Y,
            label=r"Y(e^{j\omega})" if exists else "",
            kind="spectrum",
            periodic=True,
            points=3 if x.band else 2,
            check=summed_spectrum(samples),
            follows=follows("y", "fourier.transform"),
        )
        if not x.is_finite_length and exists:
            work.step(*dtft_plots({r"X(e^{j\omega})": dtft(x).value, r"Y(e^{j\omega})": Y}))
