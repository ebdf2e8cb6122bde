"""Responses of an RC circuit."""

from typing import Literal, Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Positive, Rng, Solution, Template, chain, follows, ratio, tex
from probgen.figures.circuits import parallel_rc, series_rc
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.circuits import Circuit
from probgen.numeric.continuous.integrals import convolution
from probgen.signals.algebra.rational import S
from probgen.signals.continuous.components import engineering, seconds
from probgen.signals.continuous.convolution import convolve
from probgen.signals.continuous.signal import STEP, Signal


class RcCircuit(Template):
    R: Positive
    C: Positive
    source: Literal["voltage", "current"] = "voltage"
    x: Signal | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        R, C = ratio(rng.integer(2, 12)), ratio(rng.integer(1, 3), rng.choice([1, 2, 3, 4, 5, 6, 8, 10]))
        rng.require(R * C != 1)
        if level == 1:
            return cls(R, C)
        if level == 3:
            by_voltage = rng.case("voltage pulse", "current pulse") == "voltage pulse"
            pulse = Signal.pulse(0, rng.integer(1, 4), rng.integer(1, 5))
            return cls(R, C, "voltage" if by_voltage else "current", pulse).asking("tau", "h", "y")
        if rng.case("current source", "practical values") == "current source":
            return cls(R, C, "current")
        kilohms, nanofarads = (
            rng.choice([1, 2, 4, 5, 10, 20, 25, 50, 100]),
            rng.choice([10, 20, 50, 100, 200, 500, 1000]),
        )
        rng.require(kilohms * nanofarads >= 100)
        return cls(ratio(1000 * kilohms), ratio(nanofarads, 10**9))

    def solve(self, work: Solution) -> None:
        R, C, by_voltage = self.R, self.C, self.source == "voltage"
        unit = "volts" if by_voltage else "amperes"
        work.state(
            f"The input $x(t)$ of this circuit is the source's {self.source} in {unit}, "
            "and the output $y(t)$ is the capacitor's voltage. The capacitor starts uncharged, and $t$ is in seconds.",
            series_rc(R, C) if by_voltage else parallel_rc(R, C),
        )
        work.hint(f"The capacitor's current is $Cy'(t)$. Write Kirchhoff's {self.source} law.")
        work.hint("Find $H(s)$ and invert it. The step response is the running integral of $h(t)$.")
        circuit = Circuit.rc(R, C, self.source)

        tau, gain = R * C, 1 if by_voltage else R
        if by_voltage:
            law = "The current $Cy'(t)$ flows through both elements, and the voltages round the loop add up: "
            law += "$$RC\\,y'(t) + y(t) = x(t)$$"
        else:
            law = "The source's current divides between the capacitor and the resistor: "
            law += r"$$Cy'(t) + \frac{y(t)}{R} = x(t), \quad\text{or}\quad RC\,y'(t) + y(t) = R\,x(t)$$"
        work.step(
            law,
            rf"The factor of $y'(t)$ is $\tau = RC = {tex(engineering(R))} \cdot {tex(engineering(C))}$.",
        )
        work.ask(
            "tau",
            r"Find the time constant $\tau$, in seconds.",
            seconds(tau),
            label=r"\tau",
            check=circuit.time_constant,
        )

        h = Signal.exponential(-1 / tau, gain / tau)
        top = "1" if by_voltage else "R"
        work.step(
            "Transform the equation, and divide through to reach the form of the table: "
            + chain("H(s)", rf"\frac{{{top}}}{{RCs + 1}}", tex((gain / (tau * S + 1)).expanded()))
            + r" Then use $e^{-at}u(t) \longleftrightarrow 1/(s + a)$."
        )
        other = Signal.exponential(-1 / tau, (R if by_voltage else 1) / tau)
        work.ask(
            "h",
            "Find the impulse response $h(t)$.",
            h,
            label="h(t)",
            points=2,
            check=circuit.impulse_response(),
            mistakes=[
                Mistake(Signal.exponential(-tau, gain * tau), "The exponent is -t divided by the time constant."),
                Mistake(other, f"That belongs to the other kind of source. Here the input is a {self.source}."),
            ],
            follows=follows("tau", "laplace.first_order", gain=gain),
        )

        if work.wants("step"):
            step = gain * STEP - Signal.exponential(-1 / tau, gain)
            integral = rf"\int_0^t \frac{{{top}}}{{\tau}}\,e^{{-\lambda/\tau}}\,d\lambda"
            settled = r"1 - e^{-t/\tau}" if by_voltage else r"R\left(1 - e^{-t/\tau}\right)"
            work.step(
                "The step response is the running integral of $h$. From $t = 0$ on, "
                + chain("s(t)", integral, settled),
                *signal_plots({"h(t)": h, "s(t)": step}),
            )
            work.ask(
                "step",
                "Find the step response $s(t)$.",
                step,
                label="s(t)",
                points=2,
                check=circuit.step_response(),
                mistakes=[
                    Mistake(step - gain * STEP, "The lower limit of the integral is missing: s(t) starts from 0.")
                ],
                follows=follows("h", "laplace.running_integral"),
            )
        if self.x is not None:
            work.step(r"The output is the convolution of $x$ and $h$. Here $\tau$ is the variable of integration.")
            y = work.include(convolve(self.x, h))
            work.step(*signal_plots({"x(t)": self.x, "y(t)": y}))
            work.ask(
                "y",
                f"Find the output $y(t)$ for all $t$ when $x(t) = {tex(self.x)}$.",
                DOES_NOT_EXIST if y is None else y,
                kind="signal",
                label="y(t)",
                points=3,
                check=convolution(self.x, circuit.waveform()),
                follows=follows("h", "laplace.convolved", x=self.x),
            )
