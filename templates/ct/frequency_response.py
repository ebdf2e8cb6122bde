"""Frequency response in continuous time."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, chain, follows, ratio, tex, text
from probgen.figures.response_plot import axis_plot
from probgen.numeric.fourier.continuous import fourier_integral
from probgen.numeric.frequency import magnitudes, phases
from probgen.numeric.references import Values
from probgen.signals.continuous.laplace_forward import laplace, region_of
from probgen.signals.continuous.signal import TIME, Signal
from probgen.signals.fourier.ct_forward import fourier_transform
from probgen.signals.fourier.ct_signal import ContinuousSignal
from probgen.signals.fourier.wording import conventions
from probgen.signals.frequency.continuous import polar_form
from probgen.signals.frequency.tabulated import phase_of, size_of, without_impulses
from probgen.signals.writing import raised, tree

NAME = r"H(j\omega)"


class FrequencyResponse(Template):
    h: ContinuousSignal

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
        rng.require(case != "delayed exponential" or a * lag <= 6)
        return cls(ContinuousSignal.read(text(shapes[case]())))

    def solve(self, work: Solution) -> None:
        work.state(
            rf"An LTI system has the impulse response $$h(t) = {tex(self.h)}.$$ Give each answer as a formula for all "
            rf"real $\omega$, in rad/s. {conventions(self.h)}"
        )
        work.hint(r"The frequency response is $\int h(t)e^{-j\omega t}\,dt$: the transfer function at $s = j\omega$.")
        work.hint("Treat each factor by itself. If terms pair up about a middle delay, take that delay out first.")

        h, found = self.h.plain, fourier_integral(self.h)
        if self.h.band or self.h.gaussians or not region_of(h).low < 0 < region_of(h).high:
            self._from_fourier_table(work, found)
            return

        work.step(rf"The impulse response dies out, so ${NAME}$ is its Laplace transform $H(s)$ at $s = j\omega$.")
        H = work.include(laplace(h, ("H", "h")))
        assert H is not None  # the region holds the imaginary axis
        form = polar_form(H)
        if h.pieces and not (h.left_tail or h.right_tail):
            work.step("As $h(t)$ lasts a finite time, the poles of these terms cancel: the sum holds for all $s$.")
        work.step(rf"Put $s = j\omega$: {chain(NAME, tex(form))}")
        work.ask(
            "H", f"Find the frequency response ${NAME}$.", form, kind="spectrum", label=NAME, points=2, check=found
        )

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

    def _from_fourier_table(self, work: Solution, found: Values | None) -> None:
        """For a typed h, such as a sinc or a step, that has no Laplace transform on the imaginary axis."""
        work.step(r"The frequency response is the Fourier transform $X(j\omega)$ of the signal $x(t) = h(t)$.")
        H = work.include(fourier_transform(self.h))
        prompt = f'Find the frequency response ${NAME}$, or answer "does not exist".'
        work.ask("H", prompt, H, kind="spectrum", label=NAME, points=2, check=found)
        if found is None or (rest := without_impulses(H)) == tree(0):
            work.note("The response has no finite values but 0, so its magnitude and phase are not asked.")
            return
        away = ", away from any impulses" * bool(found.impulses)
        work.step(f"Take the magnitude of each factor{away}.")
        prompt, label = f"Find the magnitude $|{NAME}|${away}.", f"|{NAME}|"
        work.ask("magnitude", prompt, size_of(rest), kind="spectrum", label=label, check=magnitudes(found))
        if (phase := phase_of(rest)) is None:
            work.note("The response may be 0 over a band, where it has no phase, so the phase is not asked.")
            return
        work.step("Add the angles of the factors, and subtract those of any below the bar.")
        (angle, band), label = phase, rf"\angle {NAME}"
        prompt = f"Find the phase ${label}$ in radians{', where the response is not 0' if band else away}."
        work.ask("phase", prompt, angle, kind="phase", label=label, domain=band, check=phases(found))
