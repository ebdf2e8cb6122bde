"""The convolution sum in closed form."""

from math import inf
from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, aligned, by_hand, ratio, tex
from probgen.figures.sequence_plot import sequence_plots
from probgen.numeric.convolution import convolution_sum
from probgen.signals.convolution.closed_form import convolve
from probgen.signals.convolution.tabular import origin_note
from probgen.signals.discrete.sequence import Sequence

CASES = {
    1: ("exponential and step", "two exponentials"),
    2: ("equal exponentials", "delayed", "pulse and exponential"),
    3: ("one left-sided", "left-sided and step", "both left-sided"),
}


class ClosedForm(Template):
    x: Sequence
    h: Sequence

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, (a, b), c = rng.case(*CASES[level]), rng.inside(2), rng.integer(1, 4)
        decay, delay, base = Sequence.exponential(a, c), rng.integer(1, 3), rng.choice([2, 3, 4, ratio(3, 2)])
        left = Sequence.exponential(base, start=-inf, end=rng.choice([0, -1]))
        x, h = {
            "exponential and step": (decay, Sequence.step()),
            "two exponentials": (decay, Sequence.exponential(b)),
            "equal exponentials": (decay, Sequence.exponential(a).delayed(delay - 1)),
            "delayed": (decay, Sequence.exponential(rng.choice([1, b])).delayed(delay)),
            "pulse and exponential": (decay, Sequence.exponential(1, end=delay + 1)),
            "one left-sided": (decay, left),
            "left-sided and step": (left * c, Sequence.step(rng.integer(0, 2))),
            "both left-sided": (left * c, Sequence.exponential(1 / abs(a), start=-inf, end=0)),
        }[case]
        y = convolve(x, h).value
        rng.require(y is not None and by_hand((term.coefficient for term in y.terms), largest=32))
        rng.require(a != -b)
        rng.require(case != "both left-sided" or base * abs(a) != 1)
        return cls(x, h)

    def solve(self, work: Solution) -> None:
        x, h = self.x, self.h
        work.state(
            r"The convolution of two sequences is $y[n] = \sum_{k=-\infty}^{\infty} x[k]\,h[n - k]$. Let "
            + aligned([f"x[n] &= {tex(x)},", f"h[n] &= {tex(h)}."])
        )
        work.state(*origin_note(x, h))
        work.hint("Sketch $x[k]$ and $h[n - k]$ against $k$. For which $k$ are both switched on, and for which $n$?")
        work.hint("Take what does not depend on $k$ out of the sum. A geometric sum is left.")

        y = work.include(convolve(x, h))
        slips = []
        if y is not None and not (x.is_list and h.is_list):
            slips.append(Mistake(x * h, "That is the product, sample by sample, and not the convolution."))
            if y.left_tail and y.right_tail:
                slips.append(Mistake(y.between(0), "The sequences overlap for negative n too.", 0.5))
        may_diverge = (x.left_tail and h.right_tail) or (x.right_tail and h.left_tail)
        work.ask(
            "y",
            "Find $y[n]$ in closed form for all $n$" + (', or answer "does not exist".' if may_diverge else "."),
            DOES_NOT_EXIST if y is None else y,
            kind="sequence",
            label="" if y is None else "y[n]",
            points=4 if may_diverge or x.is_finite_length or h.is_finite_length else 3,
            check=convolution_sum(x, h),
            mistakes=slips,
        )
        work.step(*sequence_plots({"y[n]": y}))
