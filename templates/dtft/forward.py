"""The DTFT of a sequence."""

from math import isfinite
from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, by_hand, follows, tex
from probgen.figures.spectrum_plot import dtft_plots
from probgen.numeric.fourier.sums import part_of, samples_of, summed_spectrum
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import dtft, formal_transform
from probgen.signals.fourier.dtft_parts import parts_of
from probgen.signals.fourier.wording import DEFINITION, ONE_PERIOD, conventions

SHAPES = {
    1: {"exponential": "{c}({a})^n u[n]", "finite": "", "impulse pair": "{c}delta[n+{k}] {sign} {c}delta[n-{k}]"},
    2: {
        "delayed exponential": "{c}({a})^n u[n-{k}]",
        "rectangular pulse": "{c}(u[n{start}] - u[n-{end}])",
        "left-sided": "{c}({b})^n u[-n-{k}]",
        "none exists": "",
        "real and imaginary parts": "{c}({a})^n u[n]",
    },
    3: {
        "two-sided": "{c}({a})^|n|",
        "two poles": "{c}({a})^n u[n] {sign} ({b})^n u[-n-1]",
        "ramp": "{c}n ({a})^n u[n]",
        "damped sinusoid": "{c}({a})^n {wave} u[n]",
        "ideal band": "{c}sin({cut})/(pi n)",
        "step": "{c}u[n-{k}] {sign} ({a})^n u[n]",
    },
}
GROWING = ["{c}({b})^n u[n]", "{c}({b})^n u[n-{k}]", "{c}({a})^n u[-n-1]", "{c}({b})^|n|"]


class Forward(Template):
    x: DiscreteSignal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(*SHAPES[level])
        if case == "finite":
            samples = [rng.nonzero(4), *(rng.integer(-3, 3) for _ in range(rng.integer(1, 2))), rng.nonzero(4)]
            return cls(DiscreteSignal(Sequence.from_samples(samples, -rng.integer(0, 2)).as_list())).asking("X")
        shape = SHAPES[level][case] or rng.choice(GROWING)
        typed = shape.format(
            a=rng.inside(1)[0], b=rng.outside(1)[0], c=rng.choice(["", "2", "3", "4", "5"]), k=rng.integer(1, 4),
            sign=rng.choice("+-"), start=rng.choice(["", "+1", "+2", "-1"]), end=rng.integer(5, 9),
            wave=rng.choice(["cos(pi n/2)", "sin(pi n/2)", "cos(pi n/3)", "cos(2pi n/3)"]),
            cut=rng.choice(["pi n/2", "pi n/3", "pi n/4", "pi n/5", "2pi n/3", "3pi n/4"]),
        )  # fmt: skip
        drawn = cls(DiscreteSignal.read(typed))
        first, last = drawn.x.plain.support
        rng.require(by_hand([drawn.x.plain[int(edge)] for edge in (first, last) if isfinite(edge)]))
        return drawn if case == "real and imaginary parts" else drawn.asking("X")

    def solve(self, work: Solution) -> None:
        x = self.x
        work.state(f"Let $$x[n] = {tex(x)}.$$", f"{DEFINITION} {conventions(x)}")
        work.hint("First see what the samples do as $n$ grows in each direction.")
        work.hint("Write a finite sum out term by term. An endless one is a geometric series: mind where it starts.")

        X, found = work.include(dtft(x)), summed_spectrum(samples_of(x))
        exists = X != DOES_NOT_EXIST
        blind = None if exists else formal_transform(x)
        work.ask(
            "X",
            rf"Find $X(e^{{j\omega}})$ {ONE_PERIOD}, or say that it does not exist.",
            X,
            label=r"X(e^{j\omega})" if exists else "",
            kind="spectrum",
            periodic=True,
            points=2 if x.is_finite_length else 3,
            check=found,
            mistakes=[Mistake(blind, "A geometric series has that sum only if it converges. Does this one?")]
            if blind
            else [],
        )
        if x.trend == "decays" and work.wants("real"):
            with work.if_closed_form("the real and imaginary parts"):
                for which, sign, part in zip(("real", "imaginary"), ("Re", "Im"), parts_of(x), strict=True):
                    work.ask(
                        which,
                        f"Find its {which} part, with no $j$ in your answer.",
                        work.include(part),
                        label=rf"\operatorname{{{sign}}} X(e^{{j\omega}})",
                        kind="spectrum",
                        periodic=True,
                        form="real",
                        check=part_of(found, which),
                        follows=follows("X", "fourier.part", which=which),
                    )
        work.step(*dtft_plots({r"X(e^{j\omega})": X}))
