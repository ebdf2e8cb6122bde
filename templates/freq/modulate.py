"""Lowpass to highpass, and back."""

import cmath
from typing import Self

import numpy as np

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, chain, follows, tex
from probgen.figures.curves import Curve, spectrum
from probgen.figures.response_plot import in_floats
from probgen.numeric.poles import factor
from probgen.numeric.systems import response_of
from probgen.signals.algebra.pole_pairs import STABLE_PAIRS
from probgen.signals.discrete.difference_equation import DifferenceEquation, in_delays
from probgen.signals.frequency.modulation import band_type, modulated
from probgen.signals.writing import over


class Modulate(Template):
    equation: DifferenceEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("one pole", "FIR"), 2: ("pole and zero", "delayed input"), 3: ("two poles", "complex poles")}
        case, side = rng.case(*cases[level]), rng.sign()
        a, b = (side * abs(pole) for pole in rng.inside(2))
        zeros, poles = {
            "one pole": ([], [a]),
            "FIR": ([-side, -side * rng.integer(0, 3)], []),
            "pole and zero": ([rng.choice([-side, -b])], [a]),
            "delayed input": ([-side], [a]),
            "two poles": ([-side], [a, b]),
            "complex poles": ([-side, -side], list(rng.choice(STABLE_PAIRS))),
        }[case]
        equation = DifferenceEquation.from_roots(zeros, poles, rng.integer(1, 5), int(case == "delayed input"))
        rng.require(by_hand(equation.a, equation.b, largest=20))
        return cls(rng.choice([equation.standard(), equation.recursive()]))

    def solve(self, work: Solution) -> None:
        old = self.equation
        old.require_input()
        work.state(
            f"{old.introduction()} Its impulse response is $h[n]$. A new filter has the impulse response "
            "$g[n] = (-1)^n h[n]$."
        )
        work.hint(r"Since $(-1)^n = e^{j\pi n}$, multiplying by it shifts a spectrum. You do not need $h[n]$ itself.")
        work.hint("What does that shift do to a factor $z^{-k}$, for even and for odd $k$?")

        new = modulated(old)
        before, after = (tex(over(in_delays(e.b, e.lead), in_delays(e.a))) for e in (old, new))
        work.step(
            f"The first filter has {chain('H(z)', before)}",
            r"Multiplying $h[n]$ by $(-1)^n$ replaces $z$ by $-z$, which shifts the frequency response by $\pi$. Every "
            f"odd power of $z$ changes sign: {chain('G(z)', 'H(-z)', after)}",
            "Cross-multiply, read each $z^{-k}$ as a delay of $k$ samples, and solve for $y[n]$.",
        )
        slips = [modulated(old, inputs=False), modulated(old, outputs=False)]
        work.ask(
            "equation",
            "Find the difference equation of the new filter, with input $x[n]$ and output $y[n]$.",
            new.recursive(),
            points=2,
            check=lambda z: response_of(old, -z),
            mistakes=[
                Mistake(slip, "Terms with an odd delay change sign in both x and y.") for slip in slips if slip != old
            ],
        )

        kind = band_type(new.H, "G")
        if kind.value is None:
            work.note("The gains at 0 and at $\\pi$ are equal, so the type of the new filter is not asked.")
            return
        H, found = in_floats(old.H), factor(old)
        curves = [
            Curve(lambda w: abs(H(-cmath.exp(1j * w))), r"|G(e^{j\omega})|"),
            Curve(lambda w: abs(H(cmath.exp(1j * w))), r"|H(e^{j\omega})|"),
        ]
        low, high = np.abs(found(np.array([-1, 1]) + 1e-9j))
        work.step(*kind.steps, spectrum(curves))
        work.ask(
            "type",
            r"Judged by its gains at $\omega = 0$ and $\omega = \pi$, is the new filter lowpass or highpass?",
            kind.value,
            options=("lowpass", "highpass"),
            check="lowpass" if low > high else "highpass",
            follows=follows("equation", "frequency.type_of_equation"),
        )
