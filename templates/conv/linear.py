"""Convolution of two finite sequences."""

from typing import Literal, Self

from probgen.authoring import Mistake, Rng, Solution, Template, Unsolvable, aligned, tex
from probgen.figures.sequence_plot import sequence_plots
from probgen.numeric.convolution import convolution_length, convolution_sum
from probgen.signals.convolution.tabular import (
    convolve_finite,
    correlate_finite,
    extent,
    listed,
    listing_steps,
    origin_note,
)
from probgen.signals.discrete.sequence import Sequence

CASES = {1: ("causal",), 2: ("any origin", "stem plots"), 3: ("pulse and impulses", "ramp and list")}


class Linear(Template):
    x: Sequence
    h: Sequence
    shown: Literal["formulas", "plots"] = "formulas"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        def samples(length: int, first: int) -> Sequence:
            inner = [rng.integer(-2, 4) for _ in range(length - 2)]
            return Sequence.from_samples([rng.nonzero(3), *inner, rng.nonzero(3)], first)

        case = rng.case(*CASES[level])
        if case == "causal":
            return cls(samples(rng.integer(3, 4), 0).as_list(), samples(3, 0).as_list())
        h, start = samples(rng.integer(3, 4), rng.integer(-2, 0)), rng.integer(-2, 2)
        rng.require(len(h.terms) >= 3)
        if case == "pulse and impulses":
            return cls(Sequence.exponential(1, rng.integer(1, 3), start=start, end=start + rng.integer(3, 4)), h)
        if case == "ramp and list":
            ramp = Sequence.exponential(1, rng.integer(1, 2), power=1, start=-rng.integer(1, 2), end=rng.integer(2, 3))
            return cls(ramp, h.as_list())
        x = samples(rng.integer(4, 5), -rng.integer(1, 3))
        return cls(x.as_list(), h.as_list(), "plots" if case == "stem plots" else "formulas")

    def solve(self, work: Solution) -> None:
        x, h = self.x, self.h
        if not (x.is_finite_length and h.is_finite_length and x and h):
            raise Unsolvable("x and h must be finite and not all 0. For endless sequences use conv.closed-form.")
        (x_first, x_last), (h_first, h_last) = extent(x), extent(h)
        plots = sequence_plots({"x[n]": x, "h[n]": h}) if self.shown == "plots" else []
        if plots:
            work.state("Let $y[n] = x[n] * h[n]$ for these sequences, which are 0 wherever no stem is drawn.", *plots)
        else:
            work.state("Let $y[n] = x[n] * h[n]$, where " + aligned([f"x[n] &= {tex(x)},", f"h[n] &= {tex(h)}."]))
            work.state(*origin_note(x, h))
        work.hint("Each sample of one sequence sets off a scaled, shifted copy of the other. Add the copies.")
        work.hint("The first sample of $y[n]$ comes from the first samples of both. At which $n$ does it stand?")

        first, last = x_first + h_first, x_last + h_last
        work.step(
            *listing_steps(x=x.standard if plots else x, h=h.standard if plots else h),
            f"The samples of $x[n]$ run from $n = {x_first}$ to ${x_last}$ and those of $h[n]$ from ${h_first}$ to "
            f"${h_last}$. The first indices add, and so do the last, so $y[n]$ runs from ${first}$ to ${last}$. Its "
            f"length is the sum of the two lengths, less one: $${x_last - x_first + 1} + {h_last - h_first + 1} - 1$$",
        )
        work.ask(
            "length",
            "How many samples long is $y[n]$, from the first that is not 0 to the last?",
            last - first + 1,
            label=r"\text{length}",
            check=convolution_length(x, h),
            mistakes=[Mistake(last - first + 2, "The lengths do not simply add: try it with two single samples.")],
        )
        y = work.include(convolve_finite(x, h))
        product = Sequence.from_samples([x[n] * h[n] for n in range(x_first, x_last + 1)], x_first)
        slips = [
            Mistake(correlate_finite(h, x).value, "One sequence must be flipped; without that it is a correlation."),
            Mistake(listed(product), "That is the product, sample by sample, and not the convolution."),
        ]
        prompt = "Find $y[n]$. In a list, mark the sample at $n = 0$."
        work.ask("y", prompt, y, label="y[n]", points=3, check=convolution_sum(x, h), mistakes=slips)
        work.step(*sequence_plots({"y[n]": y}))
