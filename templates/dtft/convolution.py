"""Convolution by the DTFT."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, follows, tex
from probgen.numeric.fourier.sums import convolved, multiplied_spectra, samples_of
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_inverse import inverse_dtft
from probgen.signals.fourier.dtft_products import convolution_spectrum
from probgen.signals.fourier.wording import ONE_PERIOD, conventions

PAIRS = {
    1: {
        "distinct poles": ("{c}({a})^n u[n]", "({b})^n u[n]"),
        "two taps": ("({a})^n u[n]", "{c}delta[n] - delta[n-1]"),
    },
    2: {
        "equal poles": ("{c}({a})^n u[n]", "{d}({a})^n u[n]"),
        "delayed": ("{c}({a})^(n-1) u[n-1]", "({b})^n u[n]"),
        "ideal bands": ("{c}sin({wide})/(pi n)", "{d}sin({narrow})/(pi n)"),
    },
    3: {
        "two-sided": ("{c}({a})^n u[n]", "({big})^n u[-n]"),
        "double and single pole": ("(n+1)({a})^n u[n]", "({b})^n u[n]"),
        "tones through a band": ("{c}cos({narrow}) + {d}sin({wide})", "sin({middle})/(pi n)"),
    },
}
ANGLES = ["pi n/8", "pi n/6", "pi n/5", "pi n/4", "pi n/3", "pi n/2", "2pi n/3", "3pi n/4"]


class Convolution(Template):
    x: DiscreteSignal
    h: DiscreteSignal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        shapes, (a, b) = PAIRS[level][rng.case(*PAIRS[level])], rng.inside(2)
        angles = [ANGLES[i] for i in sorted(rng.sample(range(len(ANGLES)), 3))]
        narrow, middle, wide = angles[:: rng.sign()]
        c, d = (rng.choice(["", "2", "3", "4"]) for _ in range(2))
        numbers = {"a": a, "b": b, "c": c, "d": d, "big": rng.outside(1)[0]}
        x, h = (DiscreteSignal.read(s.format(**numbers, narrow=narrow, middle=middle, wide=wide)) for s in shapes)
        _, Y = convolution_spectrum(x, h).value
        assert Y is not None
        y = inverse_dtft(Y).value.plain
        rng.require(
            by_hand([term.coefficient for term in y.terms], largest=12)
            and not (Y.rational and Y.rational.is_finite_length)
        )
        return cls(x, h)

    def solve(self, work: Solution) -> None:
        x, h = self.x, self.h
        work.state(
            rf"The sequence $y[n] = x[n] * h[n]$ is the convolution of $$x[n] = {tex(x)}, \qquad h[n] = {tex(h)}.$$ "
            + conventions(x, h)
        )
        work.hint("Convolution in time is multiplication in frequency.")
        work.hint("To come back, break the product into terms that the table lists.")

        written, Y = work.include(convolution_spectrum(x, h))
        first, second = samples_of(x), samples_of(h)
        prompt = rf"Find its DTFT $Y(e^{{j\omega}})$ {ONE_PERIOD}."
        check = multiplied_spectra(first, second)
        work.ask("Y", prompt, written, label=r"Y(e^{j\omega})", kind="spectrum", periodic=True, points=2, check=check)
        if Y is None:
            work.note("Not asked, for lack of a closed form: $y[n]$.")
            return
        with work.if_closed_form("$y[n]$"):
            y = work.include(inverse_dtft(Y, ("Y", "y")))
            product = None if x.band or h.band else DiscreteSignal(x.plain * h.plain)
            slip = Mistake(product, "The transforms are multiplied, not the sequences.")
            work.ask(
                "y",
                "Invert it to find $y[n]$ for all $n$.",
                y,
                label="y[n]",
                points=3,
                check=convolved(first, second),
                mistakes=[slip] if product and product - y else [],
                follows=follows("Y", "fourier.sequence"),
            )
