"""The Nyquist rate of a signal."""

from typing import Self

from probgen.authoring import PI, Mistake, Rng, Solution, Template, Unsolvable, chain, follows, tex
from probgen.figures.curves import Curve, spectrum
from probgen.notation.tree import Call, Name, Node
from probgen.numeric.sampling import nyquist_values
from probgen.signals.algebra.numbers import tidy
from probgen.signals.formula import t
from probgen.signals.quantities import quantity
from probgen.signals.sampling.bandwidth import BandLimited, highest_frequency
from probgen.signals.writing import argument, multiplied, over, raised, scaled, sinc_definition, summed


class Nyquist(Template):
    x: BandLimited

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: ("tones", "sinc"),
            2: ("product of tones", "squared sinc", "sinc and tone"),
            3: ("modulated sinc", "product of sincs", "sum of products"),
        }
        case = rng.case(*cases[level])
        unit = rng.choice([10, 100, 1000]) * PI
        a, b, c = (argument(unit * k * t) for k in rng.sample(range(1, 10), 3))

        def tone(angle: Node) -> Node:
            return Call(rng.choice(["cos", "cos", "sin"]), (angle,))

        def sinc(angle: Node) -> Node:
            return Call("sinc", (angle,))

        gain, other = rng.integer(1, 6), rng.nonzero(5)
        x = {
            "tones": summed([scaled(gain, tone(a)), scaled(other, tone(b))]),
            "sinc": rng.choice(
                [scaled(gain, sinc(a)), over(scaled(gain, Call("sin", (a,))), multiplied(PI, Name("t")))]
            ),
            "product of tones": summed([scaled(gain, tone(a), tone(b)), scaled(other, tone(c))]),
            "squared sinc": scaled(gain, raised(sinc(a), 2)),
            "sinc and tone": summed([scaled(gain, sinc(a)), scaled(other, tone(b))]),
            "modulated sinc": summed([scaled(gain, raised(sinc(a), 2), tone(b)), scaled(other, tone(c))]),
            "product of sincs": scaled(gain, sinc(a), raised(sinc(b), 2)),
            "sum of products": summed([scaled(gain, sinc(a), tone(b)), scaled(abs(other), raised(sinc(c), 2))]),
        }[case]
        return cls(BandLimited.from_tree(x))

    def solve(self, work: Solution) -> None:
        x = self.x
        if x.band == 0:
            raise Unsolvable("The signal holds no frequency above 0, so any sampling rate will do.")
        sinc = f" and ${sinc_definition()}$" if x.has_sinc else ""
        work.state(f"The signal $$x(t) = {tex(x)}$$ is to be sampled. Here $t$ is in seconds{sinc}.")
        work.hint("Think of the spectrum of each term. What does a product in time do to two spectra?")
        work.hint("The copies of the spectrum that sampling makes must not overlap.")
        checks = nyquist_values(x)

        band = work.include(highest_frequency(x))
        if x.is_centred:
            edges = list(dict.fromkeys(w for w, _ in x.weights))
            curves = [Curve(x.density, breaks=edges)] if x.bottom.degree else []
            span, ticks = (-1.2 * float(band), 1.2 * float(band)), [-band, 0, band]
            work.step(
                spectrum(curves, span, name=r"|X(j\omega)|", impulses=x.lines(), x_ticks=ticks, y_ticks=[], width=320)
            )
        prompt = r"Find the highest frequency $\omega_m$ in $x(t)$, in rad/s."
        work.ask("band", prompt, quantity(band, "rad/s"), label=r"\omega_m", points=2, check=checks[0])

        rate = tidy(band / PI)
        work.step(
            "The copies of the spectrum just touch when the sampling rate is twice the highest frequency. In hertz, "
            + chain("f_N", r"2\,\frac{\omega_m}{2\pi}", rf"\frac{{{tex(band)}}}{{\pi}}")
        )
        work.ask(
            "rate",
            "Find the Nyquist rate $f_N$, which the sampling rate must exceed, in Hz.",
            quantity(rate, "Hz"),
            label="f_N",
            check=checks[1],
            mistakes=[
                Mistake(quantity(rate / 2, "Hz"), "That is the highest frequency itself. Sampling must be faster.")
            ],
            follows=follows("band", "rates.nyquist_rate"),
        )
        work.step("The period is the reciprocal of the rate, $T_N = 1/f_N$.")
        work.ask(
            "period",
            "Find the sampling period $T_N$ at that rate, in seconds.",
            quantity(tidy(1 / rate), "s"),
            label="T_N",
            check=checks[2],
            follows=follows("rate", "rates.period"),
        )
