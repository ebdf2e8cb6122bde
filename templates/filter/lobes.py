"""Lobes of the rectangular window."""

import math
from typing import Annotated, Self

import sympy

from probgen.authoring import (
    PI,
    Mistake,
    Positive,
    Rng,
    Solution,
    Template,
    Unsolvable,
    chain,
    follows,
    tex,
    whole_number,
)
from probgen.figures.curves import spectrum
from probgen.numeric.filters import first_null, overshoot, rectangle_spectrum
from probgen.signals.formula import w
from probgen.signals.quantities import quantity

RIPPLE = ("vanishes", "stays", "grows")
UNIT = "rad/sample"


class Lobes(Template):
    M: Annotated[int, whole_number(1, 250)]
    width: Positive | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        if level == 1:
            return cls(rng.integer(2, 40)).asking("W", "first_null")
        if level == 2:
            return cls(rng.integer(4, 60)).asking("W", "first_null", "transition", "side_lobe")
        M = rng.integer(4, 30)
        return cls(M, PI / rng.choice([k for k in (10, 12, 15, 16, 20, 24, 25, 30, 40, 50) if k > M]))

    def solve(self, work: Solution) -> None:
        M, N = self.M, 2 * self.M + 1
        work.state(
            rf"An ideal lowpass filter is cut to {N} taps by the rectangular window $w[n]$, which is 1 for "
            rf"$-M \le n \le M$ and 0 elsewhere, with $M = {M}$. Frequencies are in rad/sample."
        )
        work.hint("The DTFT of the window is a finite geometric series. Take half of each exponent out as a factor.")
        work.hint("Cutting $h[n]$ convolves the ideal response with $W$, so each jump is smeared by the lobes of $W$.")

        W, name = sympy.sin(N * w / 2) / sympy.sin(w / 2), r"W(e^{j\omega})"
        series = rf"\sum_{{n={-M}}}^{{{M}}} e^{{-j\omega n}}"
        closed = rf"{tex(sympy.exp(sympy.I * M * w))}\,\frac{{1 - e^{{-j{N}\omega}}}}{{1 - e^{{-j\omega}}}}"
        halves = rf"\frac{{e^{{j{N}\omega/2}} - e^{{-j{N}\omega/2}}}}{{e^{{j\omega/2}} - e^{{-j\omega/2}}}}"
        work.step(
            f"Sum the geometric series of {N} terms: {chain(name, series, closed)}",
            rf"Multiply above and below by $e^{{j\omega/2}}$, and use Euler's formula: {chain(name, halves)}",
        )
        short = Mistake(sympy.sin(M * w) / sympy.sin(w / 2), "Count the samples again: n = 0 is one of them.")
        work.ask(
            "W",
            f"Find the window's DTFT ${name}$ in closed form.",
            W,
            kind="spectrum",
            label=name,
            periodic=True,
            points=2,
            check=lambda at: rectangle_spectrum(M, at),
            mistakes=[short],
        )

        null, found = 2 * PI / N, first_null(M)
        work.step(rf"At $\omega = 0$ the quotient tends to {N}. The numerator is next 0 where ${N}\omega/2 = \pi$.")
        prompt = rf"Find the lowest frequency $\omega_1 > 0$ at which ${name} = 0$."
        slip = Mistake(quantity(PI / M, UNIT), "The window has 2M + 1 samples, not 2M.")
        work.ask("first_null", prompt, quantity(null, UNIT), label=r"\omega_1", check=found, mistakes=[slip])

        if work.wants("transition"):
            work.step(
                "The filter's response is the ideal one convolved with $W$. It falls from pass to stop while the main "
                r"lobe, from $-\omega_1$ to $\omega_1$, slides across the cutoff, so the width is $2\omega_1$."
            )
            work.ask(
                "transition",
                "Estimate the width of the filter's transition band as the full width of the main lobe.",
                quantity(2 * null, UNIT),
                label=r"\Delta\omega",
                check=2 * found,
                mistakes=[Mistake(quantity(null, UNIT), "The main lobe reaches to both sides of 0.")],
                follows=follows("first_null", "frequency.times", factor=2),
            )
        if work.wants("side_lobe"):
            work.step(
                rf"Midway between the first two nulls, at $\omega = {tex(3 * null / 2)}$, the numerator is $-1$. "
                rf"Divide the size of $W$ there by the peak {N}. For a long window this tends to $2/(3\pi)$, about "
                "$-13.5$ dB."
            )
            prompt = (
                "The first side lobe peaks about midway between the first two nulls. "
                r"Find the ratio of $|W|$ at that midpoint to its peak at $\omega = 0$."
            )
            level = 1 / (N * sympy.sin(3 * PI / (2 * N), evaluate=False))
            work.ask(
                "side_lobe", prompt, level, check=abs(rectangle_spectrum(M, 1.5 * found) / rectangle_spectrum(M, 0))
            )
        if self.width is not None:
            self._ask_length(work, self.width)
        if work.wants("gibbs"):
            work.step(
                "A longer window has narrower side lobes, but they grow taller in step, so their areas stay the same. "
                "The ripples crowd towards the cutoff and the largest stays near 9% of the jump: the Gibbs phenomenon."
            )
            change = overshoot(128) / overshoot(32)
            prompt = "As $M$ grows without bound, does the filter's largest ripple vanish, stay about as high, or grow?"
            work.ask("gibbs", prompt, "stays", options=RIPPLE, check=RIPPLE[(change > 0.7) + (change > 1.4)])

        reach = min(PI, 4 * null, key=float)
        ticks = [k * null for k in (-3, -1, 1, 3)]
        work.step(spectrum(self._kernel, (-reach, reach), name=name, x_ticks=ticks, y_ticks=[N]))

    def _kernel(self, at: float) -> float:
        return math.sin((self.M + 0.5) * at) / math.sin(at / 2) if at else 2 * self.M + 1

    def _ask_length(self, work: Solution, width: sympy.Expr) -> None:
        if not 0.004 < width < 4:
            raise Unsolvable("The width must be between 0.004 and 4 rad/sample.")
        bound = (4 * PI / width - 1) / 2
        least = int(sympy.ceiling(bound))
        work.step(
            rf"A window on $-M \le n \le M$ has a main lobe of width $4\pi/(2M + 1)$. That is at most "
            rf"${tex(width)}$ when $M \ge {tex(bound)}$. Round up."
        )
        fits = [M for M in (least - 1, least, least + 1) if M and 2 * first_null(M) <= float(width) * (1 + 1e-9)]
        prompt = rf"Find the smallest $M$ that makes the full width of the main lobe at most ${tex(width)}$."
        slip = Mistake(2 * least + 1, "That is the number of taps, 2M + 1.")
        work.ask("needed", prompt, least, label="M", check=min(fits, default=0), mistakes=[slip])
