"""Sinc and linear interpolation."""

import math
from typing import Annotated, Self

from sympy import Expr

from probgen.authoring import Mistake, Reader, Rng, Seconds, Solution, Template, Unsolvable, by_hand, ratio, tex, text
from probgen.figures.curves import Curve, waveform
from probgen.figures.stems import stem_plot
from probgen.numeric.sampling import interpolated
from probgen.signals.algebra.numbers import tidy
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.sampling.interpolation import by_lines, by_sincs, samples_of
from probgen.signals.sampling.units import prefixed, real_quantity

Time = Annotated[
    Expr, Reader("a time such as 0.25 s", lambda typed: real_quantity(typed, "s"), lambda t: f"{text(t)} s")
]


class Reconstruct(Template):
    x: Sequence
    T: Seconds
    t: Time

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("two samples",), 2: ("three samples", "past the last sample"), 3: ("quarter", "sixth")}
        case = rng.case(*cases[level])
        count, first = {"two samples": 2, "quarter": 4}.get(case, 3), 0 if level == 1 else rng.integer(-2, 0)
        x = Sequence.from_samples([rng.integer(1, 5) if level == 1 else rng.nonzero(4) for _ in range(count)], first)
        share = {"quarter": ratio(rng.choice([1, 3]), 4), "sixth": ratio(rng.choice([1, 5]), 6)}.get(case, ratio(1, 2))
        place = first + (count - 1 if case == "past the last sample" else rng.integer(0, count - 2)) + share
        T = rng.choice([3, 6, 12] if case == "sixth" else [1, 2, 4, 10, 20]) * rng.choice([ratio(1), ratio(1, 1000)])
        values = [method(samples_of(x), place).value for method in (by_sincs, by_lines)]
        rng.require(0 not in values and by_hand(values, largest=400 if level == 3 else 99))
        return cls(x.as_list(), T, place * T)

    def solve(self, work: Solution) -> None:
        samples, place = samples_of(self.x), tidy(self.t / self.T)
        first, last = min(samples), max(samples)
        if max(abs(float(place) - first), abs(float(place) - last)) > 1000:
            raise Unsolvable("The time t must lie within 1000 sampling periods of the samples.")
        is_real = self.x.is_real
        is_legible = is_real and len(samples) <= 10 and all(value.is_Rational for value in samples.values())
        opening = (
            f"A signal is sampled every $T = {tex(prefixed(self.T, 's'))}$, so that $x[n]$ belongs to the time $nT$."
        )
        if is_legible and by_hand(samples.values(), largest=99):
            work.state(
                f"{opening} All samples that are not shown are 0.", stem_plot([0, *samples.values(), 0], first - 1)
            )
        else:
            work.state(f"{opening} The samples are $$x[n] = {tex(self.x)}.$$")
        work.hint("Measure the time in sampling periods first.")
        work.hint("Every sample adds to the band-limited value, but only two to the straight line.")
        checks, when = interpolated(self.x, first, last, float(place)), f"$t = {tex(prefixed(self.t, 's'))}$"

        ideal, linear = work.include(by_sincs(samples, place)), by_lines(samples, place)
        work.ask(
            "sinc",
            f"Find the value $x_s(t)$ at {when} by ideal band-limited (sinc) interpolation.",
            ideal,
            label="x_s(t)",
            points=3,
            check=checks[0],
            mistakes=[Mistake(linear.value, "That is the straight line between the two nearest samples.")],
        )
        work.include(linear)
        if is_real and first - 2 <= float(place) <= last + 2:
            heights = {n: float(value) for n, value in samples.items()}

            def sincs(at: float) -> float:
                return sum(h * math.sin(a) / a if (a := math.pi * (at - n)) else h for n, h in heights.items())

            corners = [(n, heights.get(n, 0.0)) for n in range(first - 2, last + 3)]
            curves = [Curve(sincs, "x_s(t)"), Curve(corners, r"x_\ell(t)")]
            ticks = [place, *range(first - 2, last + 3)] if last - first < 10 else "auto"
            work.step(
                waveform(curves, (first - 2, last + 2), variable="t/T", samples=corners, x_ticks=ticks, width=300)
            )
        prompt = rf"Find the value $x_\ell(t)$ at {when} by linear interpolation between the samples."
        work.ask("linear", prompt, linear.value, label=r"x_\ell(t)", check=checks[1])
