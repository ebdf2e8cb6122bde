"""Impulse response from the step response."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, ratio, tex
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.integrals import slope
from probgen.signals.continuous.calculus import differentiate
from probgen.signals.continuous.signal import STEP, TIME, Signal


class ImpulseResponse(Template):
    step: Signal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *{
                1: ["smooth rise", "ramp to a level"],
                2: ["jump at the start", "delayed jump", "repeated pole"],
                3: ["damped sinusoid", "ramp that drops", "two jumps"],
            }[level]
        )
        a = rng.choice([1, 2, 3, 4, 5, 6, ratio(1, 2), ratio(1, 3), ratio(1, 4)])
        gain, level_reached, delay, width = rng.integer(1, 6), rng.integer(0, 4), rng.integer(1, 3), rng.integer(1, 4)
        decay, ramp = Signal.exponential(-a, gain), TIME * Signal.pulse(0, width, gain)
        ringing = Signal.cosine(rng.integer(1, 4), rng.nonzero(3)).modulated(-rng.integer(1, 3)) * STEP
        shapes = {
            "smooth rise": gain * STEP - decay,
            "ramp to a level": (ramp + gain * width * STEP.delayed(width)).delayed(delay - 1),
            "jump at the start": level_reached * STEP + decay,
            "delayed jump": (level_reached * STEP + decay).delayed(delay),
            "repeated pole": level_reached * STEP + decay * TIME,
            "damped sinusoid": level_reached * STEP + ringing,
            "ramp that drops": ramp.delayed(delay - 1),
            "two jumps": Signal.pulse(0, delay, gain).modulated(-a),
        }
        return cls(shapes[case])

    def solve(self, work: Solution) -> None:
        step = self.step
        # A step response starts from 0, so a bare formula such as 1 - e^(-t) can only be meant from t = 0 on.
        if not step.edges and any(complex(term.pole).real <= 0 for term in step.terms):
            step = step * STEP
        work.state(f"The response of an LTI system to the unit step $u(t)$ is $$s(t) = {tex(step)}.$$")
        work.hint("An impulse is the derivative of a step, and an LTI system keeps that relation.")
        work.hint("Compare the values of $s(t)$ just before and just after each time at which its formula changes.")

        work.step(r"Since $\delta(t)$ is the derivative of $u(t)$, the impulse response is $h(t) = s'(t)$.")
        h = work.include(differentiate(step))
        work.step(*signal_plots({"s(t)": step, "h(t)": h}))
        message = "Where the step response jumps, its derivative has an impulse."
        work.ask(
            "h",
            "Find the impulse response $h(t)$ for all $t$.",
            h,
            label="h(t)",
            points=2,
            check=slope(step),
            mistakes=[Mistake(Signal(h.terms), message, credit=0.5)] if h.terms and len(h.impulses) > 1 else [],
        )
