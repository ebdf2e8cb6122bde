"""Solving a differential equation."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, chain, follows, tex
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.equations import InitialValueProblem
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.roots import roots_of
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.continuous.laplace_forward import transform_of
from probgen.signals.continuous.laplace_inverse import invert_laplace
from probgen.signals.continuous.laplace_solving import (
    from_zero_on,
    natural_response,
    one_sided_transform,
    starting_values,
)
from probgen.signals.continuous.signal import STEP, Signal
from probgen.signals.initial_values import InitialValues


class Solve(Template):
    equation: DifferentialEquation
    x: Signal
    initial: InitialValues | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *{
                1: ["step input", "exponential input"],
                2: ["distinct roots", "input derivative", "sinusoidal input"],
                3: ["repeated root", "complex roots", "resonance"],
            }[level]
        )
        p, q, r = rng.sample(range(-5, 0), 3)
        r = rng.choice([0, r]) if level > 1 else 0 if case == "step input" else r
        a = Polynomial.from_roots(
            [p] if level == 1 or case == "sinusoidal input" else [p, p if "repeated" in case else q]
        )
        if case == "complex roots":
            a, r = Polynomial([p**2 + rng.integer(1, 3) ** 2, -2 * p, 1]), 0
        b = Polynomial([rng.integer(1, 4), rng.integer(1, 2)] if case == "input derivative" else [rng.integer(1, 6)])
        x = Signal.exponential(p if case == "resonance" else r, rng.integer(1, 6))
        if case == "sinusoidal input":
            x = Signal.cosine(rng.integer(1, 4), rng.choice([1, 2, 5, 10])) * STEP
        equation, values = DifferentialEquation(b, a), [rng.nonzero(3), rng.integer(-3, 3)][: a.degree]
        rng.require(equation.H.order == a.degree and by_hand(a.coefficients, largest=20))
        Y = one_sided_transform(equation, x, values).value.at_delay(0)
        rng.require(Y.denominator.degree == a.degree + transform_of(x).at_delay(0).denominator.degree)
        terms = invert_laplace(Y).value.terms
        rng.require(by_hand(Y.numerator.coefficients, largest=50) and by_hand((6 * t.scale for t in terms), largest=60))
        rng.require(all((12 * term.scale).as_coeff_Add()[0].is_Integer for term in terms))
        return cls(equation, x, InitialValues.of_derivatives(values))

    def solve(self, work: Solution) -> None:
        initial = self.initial or InitialValues()
        values = starting_values(self.equation, initial)
        conditions = ", ".join(f"$y{chr(39) * k}(0^-) = {tex(value)}$" for k, value in enumerate(values))
        start = f"starts from {conditions}" if any(values) else "is at rest before $t = 0$"
        applied = f"The input $x(t) = {tex(self.x)}$ is applied at $t = 0$" if self.x else "There is no input"
        work.state(f"A causal system obeys $${tex(self.equation)}.$$ {applied}, and the system {start}.")
        work.hint(
            r"The one-sided transform of $y'(t)$ is $sY(s) - y(0^-)$. Apply this again for each higher derivative."
        )
        work.hint("Each pole of $Y(s)$ comes either from the equation's left side or from the input.")
        numeric = InitialValueProblem(self.equation, self.x, initial)

        Y = work.include(one_sided_transform(self.equation, self.x, values))
        slips = {0: "The initial conditions are missing.", -1: "Check the sign of the initial conditions."}
        work.ask(
            "Y",
            "Find the one-sided Laplace transform $Y(s)$ of the output.",
            Y,
            label="Y(s)",
            points=2,
            check=numeric.transform(),
            mistakes=[
                Mistake(one_sided_transform(self.equation, self.x, [k * v for v in values]).value, message)
                for k, message in slips.items()
            ],
        )
        with work.if_closed_form("y(t) and its parts"):
            y = work.include(invert_laplace(Y, names=("Y", "y")))
            prompt, by_Y = r"Find $y(t)$ for $t \ge 0$.", follows("Y", "laplace.inverse")
            work.ask(
                "y",
                prompt,
                from_zero_on(y),
                label="y(t)",
                points=3,
                domain="t>=0",
                check=numeric.response,
                follows=by_Y,
            )

            natural, roots = work.include(natural_response(self.equation, y)), roots_of(self.equation.a)
            zero_input = invert_laplace(one_sided_transform(self.equation, Signal(), values).value).value
            message = "That is the zero-input response. The input also excites the system's own modes."
            work.ask(
                "natural",
                r"Find the natural response for $t \ge 0$: the terms of $y(t)$ that are the system's own modes.",
                from_zero_on(natural),
                label="y_n(t)",
                domain="t>=0",
                check=numeric.natural,
                mistakes=[Mistake(zero_input, message)],
                follows=follows("y", "laplace.natural", roots=roots),
            )
            work.step("The other terms come from the input: " + chain("y_f(t)", "y(t) - y_n(t)"))
            work.ask(
                "forced",
                r"Find the forced response for $t \ge 0$: the rest of $y(t)$.",
                from_zero_on(y - natural),
                label="y_f(t)",
                domain="t>=0",
                check=numeric.forced,
                mistakes=[Mistake(y - zero_input, "That is the zero-state response, which holds system modes too.")],
                follows=follows("y", "laplace.forced", roots=roots),
            )
            if plots := signal_plots({"y(t)": y}):
                work.step("Here is the whole response.", *plots)
