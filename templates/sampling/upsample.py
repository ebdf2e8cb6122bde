"""Upsampling and its images."""

from typing import Annotated, Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, follows, tex, whole_number
from probgen.figures.spectrum_plot import dtft_plots, finite_plots
from probgen.numeric.fourier.sums import first_samples, samples_of, spread_out, summed_spectrum
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import dtft
from probgen.signals.fourier.rates import upsampled, upsampled_spectrum
from probgen.signals.fourier.wording import ONE_PERIOD, conventions


class Upsample(Template):
    x: DiscreteSignal
    L: Annotated[int, whole_number(1, 16)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        L, c = rng.integer(2, 3), rng.choice(["", "2", "3", "4"])
        if level == 1 or (level == 2 and rng.case("samples before 0", "exponential") == "samples before 0"):
            samples = [rng.nonzero(5) for _ in range(2 + level)]
            return cls(DiscreteSignal(Sequence.from_samples(samples, -rng.integer(1, 2) * (level - 1)).as_list()), L)
        angle = rng.choice(["pi n/2", "pi n/3", "pi n/4", "2pi n/3", "3pi n/4"])
        shapes = {"ideal band": f"{c}sin({angle})/(pi n)", "tone": f"{c}cos({angle})"}
        typed = f"{c}({rng.inside(1)[0]})^n u[n]" if level == 2 else shapes[rng.case(*shapes)]
        return cls(DiscreteSignal.read(typed), L + rng.integer(0, level == 2)).asking("Y")

    def solve(self, work: Solution) -> None:
        x, L = self.x, self.L
        work.state(
            f"The sequence $$x[n] = {tex(x)}$$ is upsampled by $L = {L}$, with no filter: $y[n] = x[n/L]$ when $n$ is "
            f"a multiple of $L$, and $y[n] = 0$ otherwise. {conventions(x)}"
        )
        work.hint("No sample is lost or repeated: they only move apart.")
        work.hint(r"In the sum for $Y(e^{j\omega})$, keep the terms that are not zero and put $n = Lk$.")
        samples = spread_out(samples_of(x), L)

        if work.wants("y"):
            y = (found := upsampled(x, L)).value
            work.step(*(finite_plots({"y[n]": DiscreteSignal.from_tree(y)}) if x.is_finite_length else []))
            work.step(*found.steps)
            held = []
            if x.is_finite_length and L > 1 and len(x.plain.standard.terms) < 20:
                spread = DiscreteSignal.from_tree(y).plain
                repeated = sum((spread.delayed(k) for k in range(L)), Sequence())
                held = [Mistake(repeated, "Upsampling puts zeros between the samples. It does not repeat them.")]
            work.ask("y", "Find $y[n]$.", y, label="y[n]", kind="sequence", check=first_samples(samples), mistakes=held)

        if x.trend == "climbs":
            work.note("The DTFT is not asked, because the sequence grows like a power of $n$.")
            return
        Y = work.include(upsampled_spectrum(x, L))
        exists = Y != DOES_NOT_EXIST
        work.ask(
            "Y",
            rf"Find the DTFT $Y(e^{{j\omega}})$ {ONE_PERIOD}{'.' if x.is_finite_length else ', if it exists.'}",
            Y,
            label=r"Y(e^{j\omega})" if exists else "",
            kind="spectrum",
            periodic=True,
            points=2 if x.is_finite_length else 3,
            check=summed_spectrum(samples),
            follows=follows("y", "fourier.transform") if x.is_finite_length else None,
        )
        work.step(*dtft_plots({r"X(e^{j\omega})": dtft(x).value, r"Y(e^{j\omega})": Y}))
