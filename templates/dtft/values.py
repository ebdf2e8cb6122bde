"""Values of a DTFT without the transform."""

from math import pi
from typing import Self

from probgen.authoring import PI, Mistake, Rng, Solution, Template, Unsolvable, by_hand, ratio, tex
from probgen.figures.spectrum_plot import finite_plots
from probgen.numeric.fourier.sums import area_under, samples_of, summed_at, summed_energy
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_facts import area_of, energy_of, value_at
from probgen.signals.fourier.energy import require_energy
from probgen.signals.fourier.wording import DEFINITION, conventions


class Values(Template):
    x: DiscreteSignal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        if level < 3:
            length = rng.integer(3, 4) if level == 1 else rng.integer(5, 7)
            samples = [rng.nonzero(5 - level) for _ in range(length)]
            x = Sequence.from_samples(samples, 0 if level == 1 else -rng.integer(1, length - 2)).as_list()
            rng.require(len({x[0], sum(samples), sum(samples[::2]) - sum(samples[1::2]), 0}) == 4)
            return cls(DiscreteSignal(x))
        a, c = rng.inside(1)[0], rng.choice(["", "2", "3", "4"])
        shapes = {
            "exponential": f"{c}({a})^n u[n+{rng.integer(1, 2)}]",
            "two-sided": f"{c}({a})^|n|",
            "exponential and impulse": f"{c}({a})^n u[n] {rng.choice('+-')} {rng.integer(2, 4)}delta[n+1]",
        }
        drawn = DiscreteSignal.read(shapes[rng.case(*shapes)])
        rng.require(by_hand(energy_of(drawn).value, largest=130))
        return cls(drawn)

    def solve(self, work: Solution) -> None:
        x, samples = self.x, samples_of(self.x)
        require_energy(x)
        work.state(f"Let $$x[n] = {tex(x)}.$$", f"{DEFINITION} {conventions(x)} Answer without finding it in full.")
        work.hint(r"Put the value of $\omega$ into the sum that defines the DTFT, or $n = 0$ into its inverse.")
        work.hint("Parseval's relation turns the last integral into a sum over $n$.")

        work.step(*finite_plots({"x[n]": x}))
        for name, frequency, label in (("at_0", ratio(0), "X(e^{j0})"), ("at_pi", PI, r"X(e^{j\pi})")):
            try:
                value = work.include(value_at(x, frequency))
            except Unsolvable:
                work.note(f"${label}$ is not asked, because the DTFT jumps there.")
                continue
            shifted = [Mistake(-value, "Check which samples have an odd index: count from n = 0.")]
            prompt = rf"Find the DTFT at $\omega = {tex(frequency)}$."
            check = summed_at(samples, pi if frequency else 0)
            work.ask(name, prompt, value, label=label, check=check, mistakes=shifted if frequency else [])

        area = work.include(area_of(x))
        integral = r"\int_{-\pi}^{\pi} X(e^{j\omega})\,d\omega"
        bare = Mistake(x[0], "That is x[0]. The inverse DTFT has a factor in front of its integral.", 0.5)
        work.ask("integral", f"Find ${integral}$.", area, label=integral, check=area_under(samples), mistakes=[bare])

        with work.if_closed_form("the energy"):
            energy = work.include(energy_of(x))
            parseval = r"\frac{1}{2\pi}\int_{-\pi}^{\pi} |X(e^{j\omega})|^2\,d\omega"
            work.ask(
                "energy",
                f"Find the energy, ${parseval}$.",
                energy,
                label=parseval,
                check=summed_energy(samples),
                mistakes=[Mistake(2 * PI * energy, "The factor 1/(2 pi) is already in front of this integral.", 0.5)],
            )
