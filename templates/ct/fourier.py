"""The Fourier transform."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Rng, Solution, Template, tex
from probgen.figures.signal_plot import signal_plots
from probgen.figures.spectrum_plot import band_plot
from probgen.numeric.fourier.continuous import fourier_integral
from probgen.signals.fourier.ct_forward import fourier_transform
from probgen.signals.fourier.ct_signal import ContinuousSignal
from probgen.signals.fourier.wording import conventions

SHAPES = {
    1: {"exponential": "{c}e^(-{a}t) u(t)", "pulse": "{c}rect(t/{width})", "sinc": "{c}sin({b}t)/(pi t)"},
    2: {
        "shifted pulse": "{c}(u(t{early}) - u(t-{late}))",
        "shifted exponential": "{c}e^(-{a}t) u(t-{k})",
        "two-sided exponential": "{c}e^(-{a}|t|)",
        "left-sided exponential": "{c}e^({a}t) u(-t)",
        "scaled sinc": "{c}sinc({b}t)",
    },
    3: {
        "shifted and scaled pulse": "{c}rect({b}t - {k})",
        "shifted triangle": "{c}tri((t-{k})/{width})",
        "shifted sinc": "{c}sin({b}(t-{k}))/(pi (t-{k}))",
        "damped sinusoid": "{c}e^(-{a}t) {wave}({quick}t) u(t)",
        "modulated pulse": "{c}cos({fast}t) rect(t/{width})",
        "ramp times exponential": "{c}t e^(-{a}t) u(t)",
    },
}


class Fourier(Template):
    x: ContinuousSignal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        typed = SHAPES[level][rng.case(*SHAPES[level])].format(
            a=rng.choice(["", *"23456"]), b=rng.integer(2, 6), c=rng.choice(["", *"23456"]), k=rng.integer(1, 4),
            width=rng.choice([2, 3, 4, 6, 8]), early=rng.choice(["", "+1", "-1", "-2"]), late=rng.integer(3, 7),
            wave=rng.choice(["cos", "sin"]), fast=rng.choice([5, 6, 8, 10]), quick=rng.integer(4, 9),
        )  # fmt: skip
        return cls(ContinuousSignal.read(typed))

    def solve(self, work: Solution) -> None:
        x = self.x
        definition = r"X(j\omega) = \int_{-\infty}^{\infty} x(t)\,e^{-j\omega t}\,dt"
        work.state(
            f"Let $$x(t) = {tex(x)}.$$",
            rf"The Fourier transform is ${definition}$, with $\omega$ in rad/s. {conventions(x)}",
        )
        work.hint(
            "Find the nearest pair in the table, and see how this signal is shifted, scaled or modulated from it."
        )
        work.hint("As a check, the transform at zero frequency is the area under the signal.")

        work.step(*([] if x.band or x.gaussians else signal_plots({"x(t)": x.plain})))
        X = work.include(fourier_transform(x))
        exists = X != DOES_NOT_EXIST
        work.ask(
            "X",
            r"Find $X(j\omega)$, or say that it does not exist.",
            X,
            label=r"X(j\omega)" if exists else "",
            kind="spectrum",
            points=3,
            check=fourier_integral(x),
        )
        work.step(*([] if x.plain or x.gaussians else band_plot(x.band, r"X(j\omega)")))
