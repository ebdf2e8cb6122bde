"""A delay by a fraction of a sample."""

from typing import Annotated, Self

import numpy as np
from sympy import Expr

from probgen.authoring import PI, Mistake, Number, Reader, Rng, Solution, Template, Unsolvable, aligned, ratio, tex
from probgen.figures.curves import waveform
from probgen.numeric import sampling as numeric
from probgen.numeric.references import Values
from probgen.signals.algebra.numbers import is_real, tidy
from probgen.signals.sampling.interpolation import delay_response, delayed_cosine, sine_ratio
from probgen.signals.sampling.units import real_quantity
from probgen.signals.writing import sinc_definition

Samples = Annotated[Expr, Reader("a number of samples such as 1/2", lambda typed: real_quantity(typed, "samples"))]


class FractionalDelay(Template):
    delay: Samples
    frequency: Number | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        steps = rng.choice([2, 3, 4, 5, 8, 10] if level == 1 else [2, 3, 4, 6])
        delay = ratio(rng.integer(1 if level == 1 else -3 * steps, (3 if level == 3 else 8) * steps), steps)
        rng.require(not delay.is_Integer)
        if level < 3:
            return cls(delay).asking("h", *["taps"] * (level == 2))
        frequency = PI * rng.choice([ratio(1, 2), ratio(1, 3), ratio(2, 3), ratio(1, 4), ratio(3, 4), ratio(2, 5)])
        if rng.case("below pi", "above pi") == "above pi":
            frequency = 2 * PI + rng.sign() * frequency
        return cls(delay, frequency).asking("h", "y")

    def solve(self, work: Solution) -> None:
        delay, frequency = self.delay, self.frequency
        if abs(float(delay)) > 900 or (frequency is not None and not is_real(frequency)):
            raise Unsolvable("The delay may be 900 samples at most, and the frequency must be real.")
        work.state(
            "A discrete-time system rebuilds a band-limited signal $x_c(t)$ from the samples $x[n] = x_c(nT)$ by ideal "
            f"sinc interpolation, and samples it again with a delay of $d = {tex(delay)}$ sampling periods: "
            "$$y[n] = x_c((n - d)T).$$"
        )
        work.hint(r"Find the frequency response for $|\omega| < \pi$, or ask what $x_c(t)$ is when $x[n] = \delta[n]$.")
        near = range(int(float(delay) // 1) - 4, int(float(delay) // 1) + 6)

        h = work.include(delay_response(delay))
        if not delay.is_Integer:
            centre = float(delay)
            dots = [(n, float(np.sinc(n - centre))) for n in near]
            span, ticks = (near[0] - 0.5, near[-1] + 0.5), list(near)
            work.step(
                waveform(
                    lambda n: float(np.sinc(n - centre)), span, name="h[n]", variable="n", samples=dots, x_ticks=ticks
                )
            )
        work.ask(
            "h",
            f"Find the impulse response $h[n]$. You may use ${sinc_definition()}$.",
            h,
            kind="sequence",
            label="h[n]",
            points=2,
            check=Values(list(near), numeric.delay_taps(delay, near), 1e-12),
            mistakes=[Mistake(delay_response(-delay).value, "That shifts the signal the other way.")],
        )

        if work.wants("taps"):
            largest = near[3:7]
            taps = [sine_ratio(tidy(n - delay)) for n in largest]
            rows = [
                rf"n - d = {tex(tidy(n - delay))}: &\quad h[{n}] = {tex(tap)}"
                for n, tap in zip(largest, taps, strict=True)
            ]
            work.step(rf"Put each $n$ into $h[n]$. The sine keeps its size and alternates in sign: {aligned(rows)}")
            prompt = f"A short FIR filter keeps four taps round the peak. List $h[{largest[0]}]$ to $h[{largest[-1]}]$."
            work.ask("taps", prompt, taps, points=2, check=numeric.delay_taps(delay, largest))

        if frequency is not None:
            work.hint("Which continuous tone does the interpolator make of the input's samples?")
            x, y = work.include(delayed_cosine(frequency, delay))
            work.ask(
                "y",
                f"Find the output $y[n]$ for the input $x[n] = {tex(x)}$.",
                y,
                kind="sequence",
                label="y[n]",
                points=2,
                check=numeric.delayed_tone(frequency, delay),
            )
