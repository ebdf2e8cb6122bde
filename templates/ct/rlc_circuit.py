"""A series RLC circuit."""

from typing import Literal, Self

from probgen.authoring import (
    Mistake,
    Number,
    Positive,
    Rng,
    Solution,
    Template,
    Unsolvable,
    by_hand,
    chain,
    follows,
    ratio,
    tex,
)
from probgen.figures.circuits import series_rlc
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.circuits import Circuit
from probgen.signals.algebra.numbers import compare, is_real, tidy
from probgen.signals.algebra.rational import S
from probgen.signals.continuous.differential_equation import DifferentialEquation, transfer_function
from probgen.signals.continuous.laplace_inverse import invert_laplace

DAMPING = ("underdamped", "critically damped", "overdamped")
POLES = ("a complex pair", "real and equal", "real and distinct")


class RlcCircuit(Template):
    R: Number
    L: Positive
    C: Positive
    output: Literal["voltage", "current"] = "voltage"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        # The damping is an answer, so a class shares it only where it changes the work, in the step response.
        damping = rng.case(*DAMPING) if level == 3 else rng.choice(DAMPING)
        a, b = rng.sample(range(1, 7), 2)
        middle, last = {"underdamped": (2 * a, a**2 + b**2), "critically damped": (2 * a, a**2)}.get(
            damping, (a + b, a * b)
        )
        L = rng.choice(
            [ratio(1), ratio(2), ratio(3), ratio(4), ratio(5), ratio(1, 2), ratio(1, 4), ratio(1, 5), ratio(3, 2)]
        )
        R, C = middle * L, 1 / (last * L)
        rng.require(by_hand(R, C, last, largest=60) and (2 * R).is_Integer)
        drawn = cls(R, L, C, "current" if level == 2 else "voltage")
        return drawn.asking("H", "damping", "step") if level == 3 else drawn.asking("equation", "H", "damping")

    def solve(self, work: Solution) -> None:
        R, L, C, is_current = self.R, self.L, self.C, self.output == "current"
        if not is_real(R) or compare(R, 0) < 0:
            raise Unsolvable("The resistance R must be 0 or more.")
        work.state(
            "The input $x(t)$ of this circuit is the source's voltage, and the output $y(t)$ is "
            f"{'the current round the loop' if is_current else 'the voltage across the capacitor'}. "
            "The circuit starts at rest, and all quantities are in volts, amperes and seconds.",
            series_rlc(R, L, C, output_name="v(t)", current_name="y(t)") if is_current else series_rlc(R, L, C),
        )
        work.hint("Add the voltages round the loop. The same current flows through all three elements.")
        work.hint("The damping depends on whether the two poles are complex, equal, or real and distinct.")
        circuit = Circuit.series_rlc(R, L, C, self.output)

        a = [1 / (L * C), R / L, 1]
        equation, other = DifferentialEquation.of([a[0]], a), DifferentialEquation.of([0, 1 / L], a)
        if is_current:
            equation, other = other, equation
            law = (
                "The voltages round the loop add up to $Ly' + Ry + v = x$, and $Cv' = y$. Differentiate to remove $v$: "
            )
            law += r"$$Ly'' + Ry' + \frac{1}{C}\,y = x'$$ Divide by $L$"
        else:
            law = "The current is $i = Cy'$, and the voltages round the loop add up to $Li' + Ri + y = x$. So "
            law += r"$$LC\,y'' + RC\,y' + y = x$$ Divide by $LC$"
        work.step(f"{law} and put in the values" + ("." if work.wants("equation") else f": $${tex(equation)}$$"))
        message = f"That has the {'capacitor voltage' if is_current else 'current'} as its output."
        prompt = "Find the differential equation that relates $y(t)$ to $x(t)$."
        work.ask("equation", prompt, equation, points=2, check=circuit.H, mistakes=[Mistake(other, message)])

        H = work.include(transfer_function(equation)).expanded()
        work.ask(
            "H",
            "Find the transfer function $H(s)$.",
            H,
            label="H(s)",
            check=circuit.H,
            mistakes=[Mistake(other.H, message)],
            follows=follows("equation", "laplace.transfer_function"),
        )

        discriminant = tidy(a[1] ** 2 - 4 * a[0])
        side = compare(discriminant, 0)
        work.step(
            "The denominator's discriminant is "
            + chain(
                r"\left(\frac{R}{L}\right)^2 - \frac{4}{LC}", f"{tex(a[1] ** 2)} - {tex(4 * a[0])}", tex(discriminant)
            )
            + f" so the poles are {POLES[side + 1]}: ${tex(H.poles())}$."
        )
        if R == 0:
            work.step("With no resistance the ringing never dies away: this is the extreme of an underdamped circuit.")
        work.ask("damping", "How is the circuit damped?", DAMPING[side + 1], options=DAMPING, check=circuit.damping)

        if work.wants("step"):
            work.step("A unit step has the transform $1/s$, so " + chain("Y(s)", r"\frac{H(s)}{s}", tex(H / S)))
            step = work.include(invert_laplace(H / S, names=("Y", "y")))
            work.ask(
                "step",
                "Find the output $y(t)$ when $x(t) = u(t)$.",
                step,
                label="y(t)",
                points=3,
                check=circuit.step_response(),
                follows=follows("H", "laplace.inverse", times="1/s"),
            )
            work.step(*signal_plots({"y(t)": step}))
