"""The frequencies of a DFT's bins."""

from typing import Annotated, Self

import numpy as np
from sympy import Expr

from probgen.authoring import (
    Hertz,
    Mistake,
    Reader,
    Rng,
    Solution,
    Template,
    Unsolvable,
    chain,
    follows,
    ratio,
    tex,
    text,
    whole_number,
)
from probgen.figures.leakage import tone_and_bins
from probgen.numeric.dft import first_null, strongest_bin
from probgen.signals.algebra.numbers import tidy
from probgen.signals.dft.bins import bin_frequency, hertz, in_hertz, is_halfway, nearest_bin, read_frequency
from probgen.signals.quantities import quantity

CASES = {1: ("on a bin",), 2: ("between bins", "above the sampling rate"), 3: ("zero padding",)}
RATES = [200, 400, 500, 800, 1000, 1600, 2000, 4000, 6400, 8000, 10_000, 12_000, 16_000, 20_000, 32_000, 48_000]
SIZES = [16, 20, 32, 40, 50, 64, 80, 100, 128, 200, 256, 400, 500, 512, 1000, 1024]
Count = Annotated[int, whole_number(1, 2**22)]


class Bins(Template):
    fs: Hertz
    N: Count
    f: Annotated[Expr, Reader("a frequency such as 50 Hz or 1 kHz", read_frequency, lambda f: text(in_hertz(f)))]
    length: Count | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, fs, N = rng.case(*CASES[level]), ratio(rng.choice(RATES)), rng.choice(SIZES)
        place = ratio(rng.integer(2, N // 2 - 2)) + N * (case == "above the sampling rate")
        if case == "between bins":
            place += ratio(rng.choice([-2, -1, 1, 2]), 5)
        f, spacing = place * fs / N, fs / N
        rng.require(f % 5 == 0 and 100 % spacing.q == 0 and spacing not in (1, place % N))
        if level == 1:
            return cls(fs, N, f).asking("spacing", "bin")
        if level == 2:
            return cls(fs, N, f).asking("spacing", "bin", "mirror")
        length = N // (factor := rng.choice([2, 4]))
        rng.require(length * factor == N and length >= 8)
        return cls(fs, N, f, length).asking("spacing", "bin", "omega", "resolution")

    def solve(self, work: Solution) -> None:
        fs, N, f, L = self.fs, self.N, self.f, self.length or self.N
        if L > N:
            raise Unsolvable("length is the number of samples before padding, so it may be N at most.")
        spacing, cycles = tidy(fs / N), float(tidy(f / fs) % 1)
        record = f"A record of ${L}$ samples is padded with zeros, and its" if L < N else "A"
        work.state(
            rf"The tone $e^{{j 2\pi f t}}$, with $f = {tex(in_hertz(f))}$, is sampled at $f_s = {tex(in_hertz(fs))}$. "
            f"{record} DFT of $N = {N}$ points is taken. The bins count from $k = 0$ to ${N - 1}$."
        )
        work.hint("The $N$ bins divide one period of the spectrum evenly. How wide is that period in hertz?")
        if L < N:
            work.hint("Padding samples the same DTFT more finely. It adds no new information about the signal.")

        divided = chain(r"\Delta f", r"\frac{f_s}{N}", rf"\frac{{{tex(fs)}}}{{{N}}}\,\text{{Hz}}")
        work.step(f"The $N$ bins divide the range from 0 to $f_s$ evenly{', padded or not' * (L < N)}: {divided}")
        work.ask(
            "spacing",
            r"Find the spacing $\Delta f$ between bins, in Hz.",
            hertz(spacing),
            label=r"\Delta f",
            check=np.fft.rfftfreq(2 * N, 1 / float(fs))[2] if N > 1 else float(fs),
            mistakes=[
                Mistake(hertz(spacing / 2), "The N bins cover the whole range up to fs, not just half of it."),
                Mistake(hertz(fs / L), "The spacing depends on the length of the DFT, not of the record."),
            ],
        )
        k, strongest = work.include(nearest_bin(f, spacing, N)), strongest_bin(cycles, N)
        tie = " If two are equally large, give the one above the tone." * is_halfway(f, spacing)
        work.ask(
            "bin",
            f"In which bin $k$ is the magnitude of the DFT largest?{tie}",
            k,
            label="k",
            check=strongest,
            mistakes=[Mistake(k + 1, "Check how you round, and that bins count from 0.")],
            follows=follows("spacing", "dft.nearest_bin", f=f, N=N),
        )
        if work.wants("mirror"):
            work.step(
                r"A cosine is the sum of tones at $f$ and at $-f$. The second peaks at $-k$, taken modulo $N$: "
                rf"$${-k} \bmod {N} = {-k % N}$$"
            )
            prompt = r"The DFT of $\cos(2\pi f t)$ peaks there and in a mirror bin $k'$. Find $k'$."
            check, carried = strongest_bin(cycles, N, -1), follows("bin", "dft.mirror_bin", N=N)
            work.ask("mirror", prompt, -k % N, label="k'", check=check, follows=carried)
        if work.wants("omega"):
            sampled = chain(r"\omega_k", r"\frac{2\pi k}{N}", rf"\frac{{2\pi \cdot {k}}}{{{N}}}")
            work.step(f"The DFT takes $N$ evenly spaced samples of one period of the DTFT: {sampled}")
            prompt = r"At which $\omega$, from 0 to $2\pi$ rad/sample, does that bin sample the record's DTFT?"
            check, carried = 2 * np.pi * (np.fft.fftfreq(N)[strongest] % 1), follows("bin", "dft.bin_frequency", N=N)
            omega = quantity(bin_frequency(k, N), "rad/sample")
            work.ask("omega", prompt, omega, label=r"\omega_k", check=check, follows=carried)
        if self.length and L > 1 and work.wants("resolution"):
            work.step(
                rf"The DTFT of $L = {L}$ samples of a tone first falls to 0 at $2\pi/L$ from its peak, however many "
                rf"zeros follow them. In hertz that is $$\frac{{f_s}}{{L}} = \frac{{{tex(fs)}}}{{{L}}}\,\text{{Hz}}$$"
            )
            prompt = "How far is it, in Hz, from the peak of that DTFT to its first null? This sets the resolution."
            slips = [Mistake(hertz(spacing), "Padding brings the bins closer, but it does not narrow the peak.")]
            work.ask("resolution", prompt, hertz(fs / L), check=first_null(L) * float(fs), mistakes=slips)
        if L >= 8 and N <= 8 * L:
            work.step("The bins (dots) are samples of the record's DTFT (curve).", tone_and_bins(cycles * N, N, L))
