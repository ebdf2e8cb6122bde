"""Energy spectral density."""

from typing import Self

from probgen.authoring import PI, Mistake, Positive, Rng, Solution, Template, Unsolvable, follows, ratio, tex
from probgen.figures.curves import Band
from probgen.figures.spectrum_plot import dtft_plots
from probgen.numeric.fourier.sums import energy_below, samples_of, squared, summed_spectrum
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.energy import density_of, energy_in_band
from probgen.signals.fourier.wording import DEFINITION, ONE_PERIOD, conventions

BANDS = [ratio(*share) * PI for share in ((1, 6), (1, 4), (1, 3), (1, 2), (2, 3), (3, 4))]


class SpectralDensity(Template):
    x: DiscreteSignal
    band: Positive

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        band, c = rng.choice(BANDS), rng.choice(["", "2", "3", "4"])
        if level < 3:
            samples = [rng.integer(1, 4), *(rng.nonzero(3) for _ in range(level))]
            return cls(DiscreteSignal(Sequence.from_samples(samples, -rng.integer(0, level - 1)).as_list()), band)
        if rng.case("exponential", "two bands") == "exponential":
            return cls(DiscreteSignal.read(f"{c}({rng.inside(1)[0]})^n u[n]"), rng.choice(BANDS[2:5]))
        narrow, wide = rng.choice(["pi n/8", "pi n/6", "pi n/5"]), rng.choice(["pi n/2", "2pi n/3", "3pi n/4"])
        rng.require(band > PI / 5)
        return cls(DiscreteSignal.read(f"{c}sin({narrow})/(pi n) + sin({wide})/(pi n)"), band)

    def solve(self, work: Solution) -> None:
        x, band, samples = self.x, self.band, samples_of(self.x)
        if band > PI:
            raise Unsolvable("The band is in radians per sample, so it can reach pi at most.")
        work.state(f"Let $$x[n] = {tex(x)}.$$", f"{DEFINITION} {conventions(x)}")
        work.hint(r"The squared magnitude of a complex number is that number times its conjugate.")
        work.hint("As a check, the band of all frequencies must hold the whole energy, the sum of $|x[n]|^2$.")

        density, name = work.include(density_of(x)), r"|X(e^{j\omega})|^2"
        prompt = f"Find the energy spectral density ${name}$ {ONE_PERIOD}."
        work.ask(
            "density", prompt, density, label=name, periodic=True, points=2, check=squared(summed_spectrum(samples))
        )

        with work.if_closed_form("the energy in the band"):
            work.step(*dtft_plots({name: density.tree()}, bands=[Band(-band, band)]))
            energy = work.include(energy_in_band(density, band))
            work.ask(
                "energy",
                rf"Find the energy in the band $|\omega| < B = {tex(band)}$, which is "
                rf"$E_B = \frac{{1}}{{2\pi}}\int_{{-B}}^{{B}} {name}\,d\omega$.",
                energy,
                label="E_B",
                points=2,
                check=energy_below(samples, float(band)),
                mistakes=[
                    Mistake(2 * PI * energy, "The integral is divided by 2 pi.", 0.5),
                    Mistake(energy / 2, "The band holds negative frequencies too.", 0.5),
                ],
                follows=follows("density", "fourier.band_energy", band=band),
            )
