"""Behavior from a pole plot."""

from functools import reduce
from typing import Self

import numpy as np
from sympy import Expr

from probgen.authoring import PI, Rng, Solution, Template, ratio
from probgen.figures.pole_zero import z_plane
from probgen.figures.stems import stem_plot
from probgen.numeric.modes import long_run
from probgen.signals.algebra.numbers import conjugate, polar
from probgen.signals.algebra.roots import Roots
from probgen.signals.discrete.pole_behavior import long_run_sign, long_run_size

PLOTTED = 17
INSIDE = [ratio(top, 20) for top in (6, 8, 10, 12, 14, 15, 16)] + [ratio(1, 3), ratio(2, 3)]
OUTSIDE = [ratio(top, 20) for top in (24, 25, 26, 28, 30, 32, 35, 40)] + [ratio(4, 3)]
ANGLES = [PI * ratio(top, 12) for top in (2, 3, 4, 6, 8, 9, 10)]


class PoleBehavior(Template):
    poles: Roots

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(*(("real pole",), ("conjugate pair", "two real poles"), ("mixed", "repeated"))[level - 1])
        radius = rng.choice([rng.choice(INSIDE), rng.choice(INSIDE), 1, rng.choice(OUTSIDE), rng.choice(OUTSIDE)])
        if case == "repeated":
            radius = rng.choice([1, rng.choice(INSIDE)])
        smaller = rng.choice([*INSIDE, 1])

        def real(size: Expr) -> list[Expr]:
            return [rng.sign() * size]

        def pair(size: Expr) -> list[Expr]:
            return [pole := polar(size, rng.choice(ANGLES)), conjugate(pole)]

        if case in ("real pole", "conjugate pair"):
            return cls(Roots(real(radius) if case == "real pole" else pair(radius)))
        # The outermost poles must stand out on the plot.
        rng.require(smaller <= radius - ratio(1, 4))
        if case == "two real poles":
            return cls(Roots(real(radius) + real(smaller)))
        outer, inner = rng.sample([real, pair], 2)
        if case == "mixed":
            return cls(Roots(outer(radius) + inner(smaller)))
        twice = rng.choice([1, 1, 0])
        return cls(Roots(outer(radius) * (1 + twice) + real(smaller) * (2 - twice)))

    def solve(self, work: Solution) -> None:
        work.state(
            "The plot shows the unit circle and all the poles of a causal system. No zero cancels any of them.",
            z_plane(list(self.poles), coordinates="polar"),
        )
        work.hint("A pole $p$ puts a term in $p^n$ into $h[n]$. Which term is largest for large $n$?")
        work.hint("The distance of a pole from the origin governs size, and its angle governs sign.")
        size, sign = long_run(self.poles)

        work.ask(
            "behavior",
            "For large $n$, does the impulse response decay to 0, grow without bound, or persist, doing neither?",
            work.include(long_run_size(self.poles)),
            options=("decays", "grows", "persists"),
            check=size,
        )
        if (pattern := work.include(long_run_sign(self.poles))) is None:
            work.note("The sign is not asked: these poles alone do not settle it.")
            return
        work.ask(
            "sign",
            "For large $n$, is its sign constant, does it alternate at every sample, or does it oscillate more slowly?",
            pattern,
            options=("constant", "alternates", "oscillates"),
            check=sign,
        )
        poles = [complex(pole) for pole in self.poles]
        if poles and max(map(abs, poles)) <= 2 and np.isrealobj(np.poly(poles)):
            h = reduce(np.convolve, (pole ** np.arange(PLOTTED) for pole in poles))[:PLOTTED]
            work.step(
                "Here is the impulse response of one such system, with all its zeros at $z = 0$.",
                stem_plot(h.real.round(12).tolist(), name="h[n]", continues="right"),
            )
