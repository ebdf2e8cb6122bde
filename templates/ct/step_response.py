"""Step response from the impulse response."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, chain, ratio, tex
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.integrals import running_integral
from probgen.signals.continuous.calculus import integrate
from probgen.signals.continuous.signal import STEP, TIME, Signal


class StepResponse(Template):
    h: Signal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *{
                1: ["exponential", "pulse"],
                2: ["impulse and exponential", "two exponentials", "two-level pulse"],
                3: ["repeated pole", "two-sided", "ramp", "damped sinusoid"],
            }[level]
        )
        a, b = rng.sample([1, 2, 3, 4, 5, ratio(1, 2), ratio(1, 3), ratio(1, 4)], 2)
        gain, start, width = rng.integer(1, 6), rng.integer(0, 3), rng.integer(1, 4)
        decay, pulse = Signal.exponential(-a, gain), Signal.pulse(start, start + width, gain)
        if case == "damped sinusoid":
            a, b = rng.integer(1, 3), rng.integer(1, 3)
            return cls(Signal.cosine(b, (a**2 + b**2) * rng.integer(1, 2)).modulated(-a) * STEP)
        shapes = {
            "exponential": decay,
            "pulse": pulse,
            "impulse and exponential": Signal.impulse(0, rng.integer(1, 3)) + decay * rng.sign(),
            "two exponentials": decay + Signal.exponential(-b, rng.nonzero(4)),
            "two-level pulse": pulse
            + Signal.pulse(start + width, start + width + rng.integer(1, 3), -rng.integer(1, 3)),
            "repeated pole": decay * TIME,
            "two-sided": decay + Signal.exponential(b, rng.integer(1, 3), left=True),
            "ramp": (TIME * Signal.pulse(0, width, gain)).delayed(start),
        }
        return cls(shapes[case])

    def solve(self, work: Solution) -> None:
        work.state(f"An LTI system has the impulse response $$h(t) = {tex(self.h)}.$$")
        work.hint("A step is the running integral of an impulse, and an LTI system keeps that relation.")
        work.hint("Each time the formula for $h$ changes, carry along the area that has been gathered so far.")

        work.step(
            "Convolving with a step gathers the area under $h$ up to the time $t$: "
            + chain("s(t)", "h(t) * u(t)", r"\int_{-\infty}^{t} h(\tau)\,d\tau")
        )
        step = work.include(integrate(self.h))
        work.step(*signal_plots({"h(t)": self.h, "s(t)": step}))
        mistakes = [Mistake(self.h.derivative(), "That is the derivative of h(t). Go the other way.")]
        if step is not None and self.h.terms and not self.h.impulses:
            bare = Signal.of(part for piece in self.h.pieces for term in piece.terms for part in term.antiderivative())
            mistakes.append(
                Mistake(bare, "That is only an antiderivative: the lower limit, or earlier area, is missing.")
            )
        work.ask(
            "step",
            "Find the step response $s(t)$ for all $t$"
            + (', or answer "does not exist".' if self.h.left_tail else "."),
            DOES_NOT_EXIST if step is None else step,
            kind="signal",
            label="s(t)",
            points=2,
            check=running_integral(self.h),
            mistakes=mistakes,
        )
