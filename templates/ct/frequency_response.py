"""Frequency response, magnitude and phase from an impulse response."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, chain, follows, ratio, tex
from probgen.figures.response_plot import axis_plot
from probgen.numeric.frequency import gain_for_exponentials, magnitudes, phases
from probgen.signals.continuous.laplace_forward import laplace, region_of
from probgen.signals.continuous.signal import TIME, Signal
from probgen.signals.frequency.continuous import polar_form
from probgen.signals.writing import raised

NAME = r"H(j\omega)"


class FrequencyResponse(Template):
    h: Signal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: ("exponential", "delayed exponential"),
            2: ("two impulses", "impulse and exponential", "repeated pole"),
            3: ("three impulses", "pulse", "two exponentials"),
        }
        case, gain, lag = rng.case(*cases[level]), rng.integer(1, 6), rng.integer(1, 4)
        a, b = rng.sample([1, 2, 3, 4, 5, 6, ratio(1, 2), ratio(1, 3), ratio(1, 4)], 2)
        decay, start = Signal.exponential(-a, gain), rng.integer(0, 2)
        shapes = {
            "exponential": lambda: decay,
            "delayed exponential": lambda: decay.delayed(lag),
            "two impulses": lambda: Signal.impulse(start, gain) + Signal.impulse(start + lag, gain * rng.sign()),
            "impulse and exponential": lambda: (
                Signal.impulse(0, gain) + Signal.exponential(-a, gain * (rng.choice([0, b]) - a))
            ),
            "repeated pole": lambda: decay * TIME,
            "three impulses": lambda: (
                (Signal.impulse(-lag) + Signal.impulse(0, rng.nonzero(3)) + Signal.impulse(lag)).delayed(start * lag)
                * gain
            ),
            "pulse": lambda: Signal.pulse(start, start + lag, gain),
            "two exponentials": lambda: decay - Signal.exponential(-b, gain),
        }
        return cls(shapes[case]())

    def solve(self, work: Solution) -> None:
        work.state(
            rf"An LTI system has the impulse response $$h(t) = {tex(self.h)}.$$ Give each answer as a formula for all "
            r"real $\omega$, in rad/s."
        )
        work.hint(r"The frequency response is $\int h(t)e^{-j\omega t}\,dt$: the transfer function at $s = j\omega$.")
        work.hint("Treat each factor by itself. If terms pair up about a middle delay, take that delay out first.")

        found, region = gain_for_exponentials(self.h), region_of(self.h)
        prompt = f'Find the frequency response ${NAME}$, or answer "does not exist".'
        if not region.low < 0 < region.high:
            work.step(r"The impulse response does not die out, so $\int h(t)e^{-j\omega t}\,dt$ does not converge.")
            work.ask("H", prompt, DOES_NOT_EXIST, kind="spectrum", label=NAME, points=2, check=found)
            work.note("The system has no frequency response, so its magnitude and phase are not asked.")
            return

        work.step(rf"The impulse response dies out, so ${NAME}$ is its Laplace transform $H(s)$ at $s = j\omega$.")
        H = work.include(laplace(self.h, ("H", "h")))
        assert H is not None  # the region holds the imaginary axis
        form = polar_form(H)
        work.step(rf"Put $s = j\omega$: {chain(NAME, tex(form))}")
        work.ask("H", prompt, form, kind="spectrum", label=NAME, points=2, check=found)

        if symmetry := form.symmetry_steps():
            work.step(*symmetry, f"So {chain(NAME, tex(form.with_amplitudes()))}")
        size = work.include(form.magnitude())
        work.ask(
            "magnitude",
            f"Find the magnitude $|{NAME}|$ as a real formula.",
            size,
            kind="spectrum",
            label=f"|{NAME}|",
            points=2,
            check=found and magnitudes(found),
            mistakes=[Mistake(raised(size, 2), "That is the squared magnitude.")],
            follows=follows("H", "frequency.magnitude"),
        )
        phase = work.include(form.phase())
        work.ask(
            "phase",
            rf"Find the phase $\angle {NAME}$ in radians. Multiples of $2\pi$ do not matter.",
            phase,
            kind="phase",
            label=rf"\angle {NAME}",
            points=2,
            check=found and phases(found),
            follows=follows("H", "frequency.phase"),
        )
        work.step(axis_plot(H))
