"""Windowing and modulation."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Rng, Solution, Template, tex
from probgen.figures.spectrum_plot import dtft_plots
from probgen.numeric.fourier.sums import product_of, summed_spectrum
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_products import product_spectrum
from probgen.signals.fourier.wording import ONE_PERIOD, conventions

PAIRS = {
    1: {
        "modulated exponential": ("{c}({a})^n u[n]", "e^(j{carrier})"),
        "modulated band": ("{c}sin({narrow})/(pi n)", "cos({high})"),
    },
    2: {
        "windowed exponential": ("{c}e^(j{carrier})", "u[n] - u[n-{N}]"),
        "windowed cosine": ("{c}cos({carrier})", "u[n+{M}] - u[n-{after}]"),
        "damped cosine": ("{c}cos({carrier})", "({a})^n u[n]"),
    },
    3: {
        "two bands": ("{c}sin({narrow})/(pi n)", "sin({other})/(pi n)"),
        "copies overlap": ("{c}sin({high})/(pi n)", "cos({narrow})"),
    },
}
NARROW, HIGH = ["pi n/8", "pi n/6", "pi n/4", "pi n/3"], ["pi n/2", "2pi n/3", "3pi n/4"]


class Product(Template):
    x: DiscreteSignal
    window: DiscreteSignal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, M = rng.case(*PAIRS[level]), rng.integer(2, 5)
        numbers = {"a": rng.inside(1)[0], "c": rng.choice(["", "2", "3", "4", "6"]), "N": rng.integer(4, 9), "M": M}
        angles = {"narrow": NARROW, "other": [*NARROW, "pi n/2"], "high": HIGH, "carrier": NARROW[1:] + HIGH}
        numbers |= {name: rng.choice(options) for name, options in angles.items()}
        rng.require(case != "modulated band" or (numbers["narrow"], numbers["high"]) != ("pi n/3", "3pi n/4"))
        x, window = (DiscreteSignal.read(shape.format(**numbers, after=M + 1)) for shape in PAIRS[level][case])
        return cls(x, window)

    def solve(self, work: Solution) -> None:
        x, window = self.x, self.window
        work.state(
            rf"The sequence $y[n] = x[n]\,w[n]$ is the product of $$x[n] = {tex(x)}, \qquad w[n] = {tex(window)}.$$ "
            + conventions(x, window)
        )
        work.hint(r"A product in time is a periodic convolution in frequency, with a factor $1/2\pi$.")
        work.hint("Convolving with an impulse only moves and scales a spectrum.")

        Y = work.include(product_spectrum(x, window))
        exists = Y != DOES_NOT_EXIST
        work.ask(
            "Y",
            rf"Find its DTFT $Y(e^{{j\omega}})$ {ONE_PERIOD}{'.' if exists else ', if it exists.'}",
            Y,
            label=r"Y(e^{j\omega})" if exists else "",
            kind="spectrum",
            periodic=True,
            points=4 if x.band and window.band else 3,
            check=summed_spectrum(product_of(x, window)),
        )
        work.step(*dtft_plots({r"Y(e^{j\omega})": Y}))
