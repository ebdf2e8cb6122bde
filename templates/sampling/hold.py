"""The droop of a zero-order hold."""

import math
from typing import Annotated, Self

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
)
from probgen.figures.curves import waveform
from probgen.numeric import sampling as numeric
from probgen.numeric.references import Values
from probgen.signals.algebra.numbers import PI, compare, tidy
from probgen.signals.quantities import quantity
from probgen.signals.sampling.interpolation import in_decibels, sine_ratio
from probgen.signals.sampling.units import prefixed, real_quantity

Frequency = Annotated[
    Expr, Reader("a frequency such as 2 kHz", lambda typed: real_quantity(typed, "Hz"), lambda f: f"{text(f)} Hz")
]


class Hold(Template):
    f: Frequency
    fs: Hertz

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        fs = (
            rng.choice([1, 10, 100, 1000])
            * 100
            * rng.choice([6, 8, 10, 12, 16, 18, 20, 24, 30, 32, 36, 40, 48, 60, 96])
        )
        steps = rng.choice([2, 3, 4, 6] if level == 1 else [5, 8, 10, 12, 16, 20])
        share = ratio(1 if level == 1 else rng.integer(1, (steps - 1) // 2), steps)
        rng.require((fs * share / 5).is_Integer and share.q == steps)
        parts = {1: ("droop", "db"), 2: ("droop", "db", "image"), 3: ("droop", "db", "image", "image_db")}
        return cls(fs * share, ratio(fs)).asking(*parts[level])

    def solve(self, work: Solution) -> None:
        f, fs = self.f, self.fs
        share = tidy(f / fs)
        if compare(share, 0) < 0 or compare(share, 100) > 0:
            raise Unsolvable("The frequency f must lie between 0 and 100 times fs.")
        work.state(
            f"A converter running at $f_s = {tex(prefixed(fs, 'Hz'))}$ holds each sample for one period $T = 1/f_s$ "
            f"(a zero-order hold). It is to put out a tone at $f = {tex(prefixed(f, 'Hz'))}$."
        )
        work.hint("The impulse response of the hold is a rectangular pulse of length $T$. Find its transform.")

        droop, angle = sine_ratio(share), tex(PI * share)
        work.step(
            "The hold's impulse response is a pulse of height 1 from $0$ to $T$. Its transform is "
            r"$$H(f) = T\,\frac{\sin(\pi f/f_s)}{\pi f/f_s}\,e^{-j\pi f/f_s}$$ The last factor is a delay of $T/2$, "
            rf"and $H(0) = T$. So the droop is the fraction in the middle, taken at $\pi f/f_s = {angle}$."
        )
        has_image = compare(share, 0) > 0 and compare(share, ratio(1, 2)) < 0
        if compare(share, 2) < 0:
            marked = [share, *([1 - share] if has_image and work.wants("image") else [])]
            dots = [(place, abs(float(sine_ratio(place)))) for place in marked]
            work.step(
                waveform(
                    lambda r: abs(math.sin(math.pi * r) / (math.pi * r)) if r else 1,
                    (0, 2.2),
                    name="|H(f)|/T",
                    variable="f/f_s",
                    samples=dots,
                    x_ticks=[*marked, 1, 2],
                )
            )
        work.ask(
            "droop",
            "Find the droop: the hold's gain at $f$ as a fraction of its gain at 0 Hz"
            + (", with its sign but without the delay of $T/2$." if compare(share, 1) > 0 else "."),
            droop,
            label=r"\text{droop}",
            points=2,
            check=numeric.hold_gain(f, fs),
            mistakes=[Mistake(sine_ratio(2 * share), "The pulse reaches only T/2 to each side of its centre.")],
        )
        work.step(r"A ratio of amplitudes is $20\log_{10}$ of its magnitude in decibels.")
        level = numeric.hold_decibels(f, fs)
        work.ask(
            "db",
            "Give that gain in dB, negative for a loss.",
            in_decibels(droop),
            check=Values([0], [level], 1e-12) if math.isfinite(level) else level,
            follows=follows("droop", "rates.decibels"),
        )
        if not (has_image and work.wants("image")):
            return

        work.hint("Sampling puts copies of the tone on both sides of every multiple of $f_s$.")
        image, measured = tidy(fs - f), numeric.lowest_image(f, fs)
        work.step(
            r"The samples hold the tone at $kf_s \pm f$ for every whole $k$. Next above $f$ comes "
            + chain("f_s - f", " - ".join(tex(prefixed(rate, "Hz")) for rate in (fs, f)))
        )
        prompt = "The staircase also holds images of the tone. Find the frequency of the lowest image, in Hz."
        slip = Mistake(quantity(fs + f, "Hz"), "There is an image below the sampling rate too.")
        work.ask("image", prompt, quantity(image, "Hz"), check=measured, mistakes=[slip])
        if not work.wants("image_db"):
            return

        work.step(
            r"Before the hold, tone and image are equally strong. Since $\sin(\pi - \theta) = \sin\theta$, the hold's "
            "gains at the two differ only in their denominators: "
            + chain(r"\frac{|H(f_s - f)|}{|H(f)|}", r"\frac{f}{f_s - f}", tex(tidy(f / image)))
        )
        work.ask(
            "image_db",
            "Find the level of that image relative to the tone in the output, in dB.",
            in_decibels(tidy(f / image)),
            points=2,
            check=numeric.hold_decibels(measured, fs) - level,
        )
