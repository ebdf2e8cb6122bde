"""Convolution of two continuous-time signals."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, aligned, tex
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.integrals import convolution
from probgen.signals.continuous.convolution import convolve
from probgen.signals.continuous.signal import TIME, Signal


class Convolution(Template):
    x: Signal
    h: Signal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *{
                1: ["impulses", "exponential and step", "two exponentials"],
                2: ["two pulses", "pulse and exponential", "equal exponentials"],
                3: ["windowed exponential", "ramp and pulse", "two-level pulse", "left-sided exponential"],
            }[level]
        )
        a, b = rng.sample(range(1, 6), 2)
        gain, start, width = rng.integer(1, 4), rng.integer(-2, 2), rng.integer(1, 4)
        pulse, decay = Signal.pulse(start, start + width, rng.integer(1, 3)), Signal.exponential(-a, gain)
        if case == "impulses":
            first, second = rng.sample(range(-2, 5), 2)
            return cls(
                rng.choice([pulse, decay]),
                Signal.impulse(first, rng.integer(1, 3)) + Signal.impulse(second, rng.nonzero(2)),
            )
        if case == "two-level pulse":
            return cls(
                Signal.pulse(0, width, gain) + Signal.pulse(width, 2 * width, -rng.integer(1, 2)),
                Signal.pulse(start, start + width),
            )
        x, h = {
            "exponential and step": (Signal.exponential(0, rng.integer(1, 3)).delayed(rng.integer(0, 2)), decay),
            "two exponentials": (Signal.exponential(-b, rng.integer(1, 3)), decay),
            "two pulses": (pulse, Signal.pulse(0, rng.integer(1, 4), gain)),
            "pulse and exponential": (Signal.pulse(0, width, rng.integer(1, 3)), decay),
            "equal exponentials": (Signal.exponential(-a, rng.integer(1, 3)).delayed(rng.integer(1, 3)), decay),
            "windowed exponential": (Signal.pulse(0, min(width, 3)).modulated(-b), decay),
            "ramp and pulse": (
                TIME * Signal.pulse(0, rng.integer(1, 3), rng.integer(1, 2)),
                Signal.pulse(0, width, gain),
            ),
            "left-sided exponential": (Signal.exponential(b, rng.integer(1, 3), left=True), decay),
        }[case]
        return cls(x, h)

    def solve(self, work: Solution) -> None:
        x, h = self.x, self.h
        work.state(
            f"An LTI system has the input and impulse response {aligned([f'x(t) &= {tex(x)},', f'h(t) &= {tex(h)}.'])}"
        )
        if x.impulses or h.impulses:
            work.hint(r"Convolving with $\delta(t - t_0)$ only moves a signal.")
        else:
            work.hint(r"Sketch one signal against $\tau$, and the other flipped and shifted by $t$.")
            work.hint("Find each $t$ at which an edge of one passes an edge of the other. The limits change there.")

        work.step(*signal_plots({"x(t)": x, "h(t)": h}))
        y = work.include(convolve(x, h))
        work.step(*signal_plots({"y(t)": y}))
        mistakes = []
        if y is not None and not (x.impulses or h.impulses):
            mistakes.append(Mistake(x * h, "That is the product. A convolution integrates x(tau) h(t - tau) over tau."))
            if y.right_tail and x.end != h.end and len(y.pieces) > 1 and not y.left_tail:
                cut_short = y * Signal.pulse(y.start, y.pieces[-1].start)
                mistakes.append(
                    Mistake(cut_short, "The output does not stop when the pulse does: one range is missing.", 0.5)
                )
        work.ask(
            "y",
            "Find the output $y(t) = x(t) * h(t)$ for all $t$"
            + (', or answer "does not exist".' if x.left_tail or h.left_tail else "."),
            DOES_NOT_EXIST if y is None else y,
            kind="signal",
            label="y(t)",
            points=3,
            check=convolution(x, h),
            mistakes=mistakes,
        )
