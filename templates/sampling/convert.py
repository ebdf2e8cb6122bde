"""Rational rate conversion."""

from typing import Self

from probgen.authoring import PI, Hertz, Mistake, Rng, Solution, Template, Unsolvable, chain, follows, ratio, tex
from probgen.figures.blocks import Series, block_diagram
from probgen.numeric.sampling import Converter
from probgen.signals.algebra.numbers import tidy
from probgen.signals.quantities import quantity
from probgen.signals.sampling.units import prefixed

LARGEST_FACTOR = 10**6
AUDIO_RATES = (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 64000, 88200, 96000, 176400, 192000)


class Convert(Template):
    fs_in: Hertz
    fs_out: Hertz

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        rising = rng.case("up", "down") == "up"
        unit = rng.choice([100, 200, 250, 400, 500, 1000, 2000, 3000, 4000, 5000, 6000, 8000, 11025, 12000, 16000])
        factors = [1, rng.integer(2, 8)] if level == 1 else rng.sample(range(2, 10), 2)
        low, high = sorted(rng.sample(AUDIO_RATES, 2) if level == 3 else [unit * factor for factor in factors])
        rng.require(level == 1 or ratio(high, low).q > (1 if level == 2 else 9))
        drawn = cls(ratio(low), ratio(high)) if rising else cls(ratio(high), ratio(low))
        return drawn if level == 3 else drawn.asking("L", "M", "cutoff", "gain")

    def solve(self, work: Solution) -> None:
        factor = tidy(self.fs_out / self.fs_in)
        if not factor.is_Rational or max(factor.p, factor.q) > LARGEST_FACTOR:
            raise Unsolvable("The two rates must be in a ratio of whole numbers, each a million at most.")
        L, M, found = int(factor.p), int(factor.q), Converter.between(self.fs_in, self.fs_out)
        work.state(
            f"A signal sampled at ${tex(prefixed(self.fs_in, 'Hz'))}$ is converted to "
            f"${tex(prefixed(self.fs_out, 'Hz'))}$. "
            "The converter puts $L - 1$ zeros after each sample, applies an ideal low-pass filter, and keeps every "
            "$M$th sample. The whole numbers $L$ and $M$ are as small as possible, and may be 1.",
            block_diagram(Series(r"\uparrow L", r"\text{low-pass}", r"\downarrow M")),
        )
        work.hint("The rate is multiplied by $L$ and then divided by $M$.")
        work.hint("One filter has two jobs: to remove the images from upsampling, and to prevent aliasing afterwards.")

        rates = rf"\frac{{{tex(self.fs_out)}}}{{{tex(self.fs_in)}}}"
        work.step(
            "The rate is multiplied by $L/M$. In lowest terms, " + chain(r"\frac{L}{M}", rates, rf"\frac{{{L}}}{{{M}}}")
        )
        swapped = "Upsampling raises the rate and downsampling lowers it. Check which is which."
        work.ask("L", "Find the upsampling factor $L$.", L, label="L", check=found.L, mistakes=[Mistake(M, swapped)])
        work.step("$M$ is the denominator of the same fraction.")
        work.ask("M", "Find the downsampling factor $M$.", M, label="M", check=found.M, mistakes=[Mistake(L, swapped)])

        work.step(
            rf"After upsampling, the signal's own band ends at $\pi/L = {tex(PI / L)}$, and images lie above. "
            rf"Downsampling aliases anything above $\pi/M = {tex(PI / M)}$. The filter must meet the lower limit."
        )
        loose = Mistake(
            quantity(PI / min(L, M), "rad/sample"), "The filter must stop both the images and the aliasing."
        )
        work.ask(
            "cutoff",
            "Find the highest cutoff that leaves no image and no aliasing, in rad/sample at the filter's own rate.",
            quantity(PI / max(L, M), "rad/sample"),
            label=r"\omega_c",
            points=2,
            check=found.cutoff,
            mistakes=[loose],
            follows=follows("L", "rates.cutoff", M=M),
        )
        work.step(
            "Only one sample in $L$ is left non-zero by the upsampler, so the band that the filter keeps has $1/L$ of "
            "the amplitude. Dropping samples changes no amplitude. So the filter must make up a factor of $L$."
        )
        work.ask(
            "gain",
            "Find the passband gain that keeps the signal's amplitude.",
            L,
            label=r"\text{gain}",
            check=found.gain,
            mistakes=[Mistake(factor, "Dropping samples does not change the size of those that are kept.")],
            follows=follows("L", "rates.gain"),
        )
        if not work.wants("band"):
            return

        middle = tidy(L * self.fs_in)
        work.step(
            rf"The filter runs at $L$ times the input rate, ${tex(prefixed(middle, 'Hz'))}$. There $2\pi$ rad/sample "
            r"stands for that rate. So $\omega_c$ stands for half the lower of the two given rates."
        )
        prompt = "Up to what frequency, in Hz, does the signal come through?"
        work.ask("band", prompt, quantity(tidy(middle / (2 * max(L, M))), "Hz"), check=found.band)
