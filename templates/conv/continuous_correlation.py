"""Correlation of two continuous-time signals."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, aligned, tex
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.integrals import correlation
from probgen.signals.continuous.convolution import convolve, correlate
from probgen.signals.continuous.signal import TIME, Signal


class ContinuousCorrelation(Template):
    x: Signal
    y: Signal

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *{
                1: ["pulse and its echo"],
                2: ["unequal pulses", "two exponentials", "exponential with itself"],
                3: ["pulse and exponential", "ramp and pulse"],
            }[level]
        )
        a, b = rng.sample(range(1, 6), 2)
        width, other = rng.sample(range(1, 5), 2)
        pulse, decay = Signal.pulse(0, width, rng.integer(1, 3)), Signal.exponential(-a, rng.integer(1, 6))
        x, y = {
            "pulse and its echo": (pulse, pulse.delayed(rng.integer(0, 5)) * rng.integer(1, 2)),
            "unequal pulses": (pulse, Signal.pulse(0, other, rng.integer(1, 3)).delayed(rng.integer(-2, 3))),
            "two exponentials": (decay, Signal.exponential(-b, rng.integer(1, 3))),
            "exponential with itself": (decay, decay),
            "pulse and exponential": rng.choice([(pulse, decay), (decay, pulse)]),
            "ramp and pulse": (TIME * Signal.pulse(0, other, rng.integer(1, 2)), pulse),
        }[case]
        return cls(x, y)

    def solve(self, work: Solution) -> None:
        x, y, star = self.x, self.y, "" if self.x.is_real else "^*"
        work.state(
            "The correlation of two signals at the lag $t$ is "
            rf"$r_{{xy}}(t) = \int_{{-\infty}}^{{\infty}} x{star}(\tau)\,y(\tau + t)\,d\tau$. Let "
            + (f"$$x(t) = y(t) = {tex(x)}.$$" if x == y else aligned([f"x(t) &= {tex(x)},", f"y(t) &= {tex(y)}."]))
        )
        work.hint(r"Nothing is flipped: $y(\tau + t)$ is $y(\tau)$ moved left by $t$.")
        work.hint("Find the lags at which an edge of one signal passes an edge of the other. Do not forget $t < 0$.")

        work.step(*signal_plots({"x(t)": x} if x == y else {"x(t)": x, "y(t)": y}))
        r = work.include(correlate(x, y))
        work.step(*signal_plots({"r_{xy}(t)": r}))
        mistakes = []
        if r is not None:
            mistakes.append(Mistake(r.reversed(), "The lag has the wrong sign: it is y that is taken at tau + t.", 0.5))
            if (flipped := convolve(x, y).value) is not None:
                mistakes.append(
                    Mistake(flipped, "That is the convolution. In a correlation neither signal is flipped.")
                )
        may_diverge = (x.left_tail and y.left_tail) or (x.right_tail and y.right_tail)
        work.ask(
            "r",
            "Find $r_{xy}(t)$ for all $t$" + (', or answer "does not exist".' if may_diverge else "."),
            DOES_NOT_EXIST if r is None else r,
            kind="signal",
            label="r_{xy}(t)",
            points=3,
            check=correlation(x, y),
            mistakes=mistakes,
        )
