"""Backward differences and the step response."""

from typing import Self

from probgen.authoring import J, Mistake, Rng, Seconds, Solution, Template, by_hand, chain, follows, ratio, tex
from probgen.figures.stems import stem_plot
from probgen.numeric import recursion
from probgen.numeric.differences import differenced
from probgen.numeric.evaluate import evaluate
from probgen.numeric.systems import response_of
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import Z
from probgen.signals.continuous.components import seconds
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.discretization.differences import difference_rule, discretized
from probgen.signals.z_transform.inverse import invert_z


class Backward(Template):
    equation: DifferentialEquation
    T: Seconds

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("first order",), 2: ("input derivative", "second order"), 3: ("repeated pole", "complex poles")}
        case = rng.case(*cases[level])
        rate = rng.choice([1, 2, 4, 5, 10] if level < 3 else [1, 2, 3, 4, 5])
        # A pole at s = -k/T moves to z = 1/(1 + k).
        p, q = (-rate * k for k in rng.sample([ratio(1, 2), 1, 2, 3, 4, *[ratio(1, 4)] * (level == 1)], 2))
        k = rng.integer(0, 2)
        pair = [rate * (-k + J * (1 + k)), rate * (-k - J * (1 + k))]
        poles = {"second order": [p, q], "repeated pole": [p, p], "complex poles": pair}.get(case, [p])
        a = Polynomial.from_roots(poles)
        gain = a[0] * rng.choice([1, 2, 3, 4, 5, 6, ratio(1, 2)])
        b = Polynomial([gain, rng.integer(1, 4) if case == "input derivative" else 0])
        equation = DifferentialEquation(b, a)
        rng.require(all(c.is_Integer and c <= 100 for c in (*a.coefficients, gain)) and equation.H.order == len(poles))
        rng.require(by_hand(discretized(equation, ratio(1, rate), forward=False).value.b, largest=12))
        return cls(equation, ratio(1, rate))

    def solve(self, work: Solution) -> None:
        equation, T = self.equation, self.T
        work.state(
            f"The causal system $${tex(equation)}$$ is simulated with the time step $T = {tex(seconds(T))}$, so that "
            f"$x[n] = x(nT)$ and $y[n]$ approximates $y(nT)$. {difference_rule(equation, forward=False)}"
        )
        work.hint("Substitute the differences and collect the terms in $y[n]$, $y[n - 1]$ and so on.")
        work.hint("The transform of the step response is $H(z)$ times the transform of $u[n]$.")
        typed = differenced(equation, T, forward=False)

        stepped = work.include(discretized(equation, T, forward=False))
        other = discretized(equation, T, forward=True).value
        work.ask(
            "equation",
            "Find the difference equation that relates $y[n]$ to $x[n]$, without cancelling any factor.",
            stepped,
            points=2,
            check=lambda z: response_of(typed, z),
            mistakes=[Mistake(other, "That uses forward differences.")],
        )

        with work.if_closed_form("the step response"):
            H = stepped.H
            S = H * Z / (Z - 1)
            work.step(
                "Transform the difference equation, where each delay is a factor $z^{-1}$: "
                + chain("H(z)", tex(H.in_delays()), tex(H)),
                "A unit step has the transform $z/(z - 1)$, so " + chain("S(z)", r"H(z)\,\frac{z}{z - 1}", tex(S)),
            )
            step = work.include(invert_z(S, names=("S", "s")))
            if step.is_real:
                work.step(stem_plot(evaluate(step, range(-2, 16)).real.tolist(), -2, name="s[n]", continues="right"))
            work.ask(
                "step",
                "Find the step response $s[n]$ of the difference equation, at rest before $n = 0$, for all $n$.",
                step,
                label="s[n]",
                points=2 + min(equation.order, 2),
                check=recursion.step_response(typed),
                follows=follows("equation", "state.step_response"),
            )
