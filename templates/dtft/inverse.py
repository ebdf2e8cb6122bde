"""The inverse DTFT."""

from typing import Self

from probgen.authoring import PI, Mistake, Rng, Solution, Template, by_hand
from probgen.figures.spectrum_plot import dtft_plots, finite_plots
from probgen.numeric.fourier.inversion import inverse_samples
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import spectrum_of
from probgen.signals.fourier.dtft_inverse import inverse_dtft
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.wording import stated

CASES = {
    1: ("cosine sum", "one pole", "ideal lowpass"),
    2: ("two poles", "delayed", "sines and cosines", "bandpass", "highpass"),
    3: ("two-sided", "repeated pole", "delayed band", "impulses"),
}
EDGES = ["pi/6", "pi/5", "pi/4", "pi/3", "2pi/5", "pi/2", "2pi/3", "3pi/4", "5pi/6"]


class Inverse(Template):
    X: Spectrum

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, (a, b), c, d = rng.case(*CASES[level]), rng.inside(2), rng.integer(1, 5), rng.nonzero(4)
        low, high = (EDGES[i] for i in sorted(rng.sample(range(len(EDGES)), 2)))
        k, gain, sign = rng.integer(2, 4), c if c > 1 else "", rng.choice("+-")
        typed = {
            "cosine sum": f"{rng.integer(1, 5)} + {2 * c}cos(w) {sign} {2 * abs(d)}cos({k}w)",
            "sines and cosines": f"{rng.integer(1, 5)} + j{2 * c}sin(w) {sign} {2 * abs(d)}cos({k}w)",
            "ideal lowpass": f"{c} for |w| < {high}; 0 otherwise",
            "bandpass": f"{c} for {low} < |w| < {high}; 0 otherwise",
            "highpass": f"{c} for {low} < |w| <= pi; 0 otherwise",
            "delayed band": f"{gain}e^(-j{k}w) for |w| < {high}; 0 otherwise",
            "impulses": f"{2 * abs(d)}pi delta(w) {sign} {gain}pi (delta(w - {high}) + delta(w + {high}))",
        }
        if case in typed:
            return cls(Spectrum.read(typed[case]))
        first = Sequence.exponential(a, c)
        x = {
            "one pole": first,
            "two poles": first + Sequence.exponential(b, d),
            "delayed": first.delayed(k),
            "two-sided": first + Sequence.exponential(b, d, start=1).reversed(),
            "repeated pole": first + Sequence.exponential(a, d, power=1),
        }[case]
        X = spectrum_of(DiscreteSignal(x))
        rng.require(by_hand(X.rational.numerator.coefficients, largest=12))
        return cls(X)

    def solve(self, work: Solution) -> None:
        X = self.X
        work.state(f"A sequence $x[n]$ has the DTFT {stated(X)}")
        if X.shape.pieces:
            work.hint(
                r"Use $x[n] = \frac{1}{2\pi}\int_{-\pi}^{\pi} X(e^{j\omega})\,e^{j\omega n}\,d\omega$ on each band."
            )
        else:
            work.hint("Break the transform into terms that a table lists, rather than integrating.")
        work.hint("A sequence that has a DTFT does not grow in either direction.")

        work.step(*(dtft_plots({r"X(e^{j\omega})": X.tree()}) if X.shape else []))
        x = work.include(inverse_dtft(X))
        unscaled = inverse_dtft(X * (2 * PI)).value if X.shape and not X.rational else None
        work.ask(
            "x",
            "Find $x[n]$ for all $n$.",
            x,
            label="x[n]",
            points=2 if X.rational.is_finite_length and not X.shape.pieces else 3,
            check=inverse_samples(X),
            mistakes=[Mistake(unscaled, "The inverse DTFT has a factor 1/(2 pi) in front.", 0.5)] if unscaled else [],
        )
        work.step(*finite_plots({"x[n]": x}))
