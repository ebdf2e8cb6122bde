"""Series and transform of a periodic signal."""

from math import gcd, pi
from typing import Annotated, Self

from probgen.authoring import (
    DOES_NOT_EXIST,
    PI,
    Mistake,
    Reader,
    Rng,
    Seconds,
    Solution,
    Template,
    Unsolvable,
    ratio,
    tex,
)
from probgen.figures.signal_plot import signal_plots
from probgen.figures.spectrum_plot import band_plot
from probgen.numeric.fourier.continuous import (
    fourier_integral,
    harmonic_spacing,
    repeat_rate,
    sampled_coefficients,
    series_coefficients,
)
from probgen.signals.continuous.signal import Signal
from probgen.signals.fourier.ct_series import (
    fundamental_of,
    harmonics,
    one_period,
    pulse_series,
    tone_spectrum,
    tones_of,
)
from probgen.signals.fourier.ct_waves import SwitchedWave, read_periodic
from probgen.signals.fourier.wording import conventions
from probgen.signals.quantities import quantity

SERIES = r"Its Fourier series is $x(t) = \sum_k a_k\,e^{jk\omega_0 t}$, where $\omega_0$ is the fundamental frequency."
FUNDAMENTAL = r"Find $\omega_0$ in rad/s."
COEFFICIENTS = (
    r"Find $a_k$ for all $k$, as a formula in $k$ (you may use $\delta[k - m]$) or a list with $k = 0$ marked."
)
WAVE = Reader("a signal such as 2cos(3t) + sin(6t), |sin(t)| or sgn(cos(t)), or one period of one", read_periodic)


class Periodic(Template):
    x: Annotated[Signal | SwitchedWave, WAVE]
    period: Seconds | None = None  # with it, x is one period

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *(("one tone",), ("harmonics", "no fundamental term"), ("phases", "product", "pulses"))[level - 1]
        )
        base, (A, B) = rng.choice([ratio(2), ratio(3), ratio(5), PI, 2 * PI, ratio(1, 2)]), rng.sample([2, 4, 6, 8], 2)
        k, m = sorted(rng.sample(range(2, 6), 2))
        k = 1 if case == "harmonics" else k
        rng.require(gcd(k, m) == 1)
        first, second = (Signal.cosine(j * base, c, rng.choice([0, -PI / 2])) for j, c in ((k, A), (m, B * rng.sign())))
        if case == "one tone":
            return cls(rng.integer(0, 4) + first)
        if case == "phases":
            return cls(
                (Signal.cosine(k * base, A, rng.sign() * PI / rng.choice([3, 4, 6])) + second).in_windows(phases=True)
            )
        if case == "product":
            return cls(Signal.read(f"{A}cos({m}t) {rng.choice(['cos', 'sin'])}({k}t)"))
        if case == "pulses":
            width = rng.choice([2, 4, 6])
            return cls(Signal.read(f"{rng.integer(2, 5)}rect(t/{width})"), ratio(width * rng.integer(2, 5)))
        return cls(first + second)

    def solve(self, work: Solution) -> None:
        x = self.x
        if isinstance(x, SwitchedWave):
            if self.period not in (None, x.period):
                raise Unsolvable("This x repeats by itself, so leave out the period.")
            work.state(f"Let $$x(t) = {tex(x)},$$ with $t$ in seconds. {SERIES}")
            work.step(f"Find where the sinusoid changes sign. One period is then $${tex(x.pulse.in_cases())}$$")
            return self._ask_series(work, x.pulse, x.period)
        if self.period is not None:
            pulse = one_period(x, self.period)
            where = "one period of it is" if pulse == x else rf"for $0 \le t < {tex(self.period)}$ it is"
            opening = f"A signal $x(t)$ repeats every ${tex(self.period)}$ s, and {where} $${tex(x)}.$$"
            work.state(f"{opening} {conventions(x)} {SERIES}")
            return self._ask_series(work, pulse, self.period)
        tones = tones_of(x)
        fundamental = fundamental_of(tones.value)
        work.state(f"Let $$x(t) = {tex(x)},$$ with $t$ in seconds. {SERIES if fundamental.value else ''}")
        work.hint("Write each sinusoid as two complex exponentials: no integral is needed.")
        work.hint(
            "Every frequency in the signal is a whole multiple of the fundamental, which need not be one of them."
        )

        work.include(tones)
        if (rate := work.include(fundamental)) is None:
            work.step("The ratio of two of the frequencies is irrational, so the signal never repeats.")
            prompt = "Find its fundamental frequency in rad/s, or say that it does not exist."
            work.ask("fundamental", prompt, DOES_NOT_EXIST, kind="number", check=repeat_rate(x))
        else:
            lowest = min(abs(tone.frequency) for tone in tones.value if tone.frequency)
            slip = Mistake(quantity(lowest, "rad/s"), "Is every frequency in the signal a whole multiple of that?")
            answer = quantity(rate, "rad/s")
            work.ask("fundamental", FUNDAMENTAL, answer, label=r"\omega_0", check=repeat_rate(x), mistakes=[slip])
            a, check = work.include(harmonics(tones.value, rate)), series_coefficients(x, 2 * pi / float(rate))
            work.ask("coefficients", COEFFICIENTS, a, label="a_k", kind="sequence", points=2, check=check)

        X = work.include(tone_spectrum(tones.value))
        prompt = r"Find the Fourier transform $X(j\omega) = \int x(t)\,e^{-j\omega t}\,dt$."
        work.ask("X", prompt, X, label=r"X(j\omega)", kind="spectrum", points=2, check=fourier_integral(x))
        work.step(*band_plot(X, r"X(j\omega)"))

    def _ask_series(self, work: Solution, pulse: Signal, period: Seconds) -> None:
        series = sampled_coefficients if isinstance(self.x, SwitchedWave) else series_coefficients
        found = series(self.x, float(period))
        work.hint(r"Each $a_k$ is the mean of $x(t)\,e^{-jk\omega_0 t}$ over one period. Take $k = 0$ by itself.")
        work.step(*signal_plots({"x(t)": pulse.delayed(-period) + pulse + pulse.delayed(period)}))
        work.step(rf"The period is $T_0 = {tex(period)}$ s, and $\omega_0 = 2\pi/T_0$.")
        answer, check = quantity(2 * PI / period, "rad/s"), harmonic_spacing(found, float(period))
        work.ask("fundamental", FUNDAMENTAL, answer, label=r"\omega_0", check=check)
        a = work.include(pulse_series(pulse, period))
        work.ask("coefficients", "Find $a_k$ for all $k$.", a, label="a_k", kind="sequence", points=4, check=found)
        work.step(
            r"The Fourier transform is the endless row of impulses $2\pi \sum_k a_k\,\delta(\omega - k\omega_0)$."
        )
