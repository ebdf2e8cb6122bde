"""The error of forward differences."""

from typing import Annotated, Self

from probgen.authoring import (
    Mistake,
    Rng,
    Seconds,
    Solution,
    Template,
    Unsolvable,
    chain,
    follows,
    ratio,
    tex,
    whole_number,
)
from probgen.figures.curves import Curve, waveform
from probgen.numeric.differences import step_errors
from probgen.numeric.evaluate import evaluate
from probgen.signals.continuous.components import seconds
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.discretization.differences import difference_rule, discretized
from probgen.signals.discretization.step_errors import exact_step, forward_step, step_error


class Error(Template):
    equation: DifferentialEquation
    T: Seconds
    n: Annotated[int, whole_number(0, 1000)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("unit gain",), 2: ("any gain",), 3: ("overshooting step", "direct feedthrough")}
        case = rng.case(*cases[level])
        rate = rng.choice([1, 2, 3, 4, 5, 6, 8, 10])
        # The step as a share of the time constant.
        share = ratio(rng.choice([24, 25, 30, 32, 50] if case == "overshooting step" else [2, 4, 5, 8, 10, 12, 15]), 20)
        T, n = share / rate, rng.integer(2, 4) if level == 1 else rng.integer(3, 6)
        rng.require((100 * T).is_Integer and share.q**n <= 1024 and n * share <= 8)
        gain, scale = 1 if level == 1 else rng.integer(2, 5), rng.integer(2, 3) if level == 2 else 1
        direct = rng.integer(1, 4) if case == "direct feedthrough" else 0
        rng.require(direct != gain)
        equation = DifferentialEquation.of([scale * gain * rate, direct], [scale * rate, scale])
        return cls(equation, T, n)

    def solve(self, work: Solution) -> None:
        equation, T, n = self.equation, self.T, self.n
        if equation.order < max(1, equation.b.degree):
            raise Unsolvable("The equation needs a derivative of y, and no higher derivative of x than of y.")
        work.state(
            f"The causal system $${tex(equation)}$$ is at rest until the input $x(t) = u(t)$ starts. It is simulated "
            f"with the time step $T = {tex(seconds(T))}$ and the input $x[n] = u[n]$, from $y[n] = 0$ for $n < 0$. "
            + difference_rule(equation, forward=True)
        )
        work.hint("Find the difference equation, and run it from $n = 0$.")
        work.hint("For the exact value, solve the differential equation and put $t = nT$.")
        checks = step_errors(equation, T, n)

        stepped = work.include(discretized(equation, T, forward=True))
        work.step(f"$${tex(stepped)}$$")
        y = work.include(forward_step(stepped, n))
        late = forward_step(stepped, n + 1).value.written
        work.ask(
            "y",
            f"Find the simulated output $y[{n}]$.",
            y.written,
            kind="number",
            label=f"y[{n}]",
            points=3,
            check=checks[0],
            mistakes=[Mistake(late, "That is one step too far. Check the value of y[0].")],
        )

        response, exact = work.include(exact_step(equation, n * T))
        at = f"y({tex(n * T)}{'^+' * (n == 0)})"
        prompt = f"Find the exact output $y(t)$ at the time of that sample{', just after the input starts' * (n == 0)}."
        work.ask("exact", prompt, exact, label=at, points=2, check=checks[1])

        error = step_error(y, exact)
        work.step("Subtract: " + chain(f"y[{n}] - {at}", rf"{tex(y.written)} - \left({tex(exact)}\right)"))
        if 1 <= n <= 40 and response.is_real:
            count, formula = n + 3, response.tree()
            samples = [(float(k * T), float(y.response[k])) for k in range(count)]
            curve = Curve(lambda t: complex(evaluate(formula, t)).real)
            work.step("The dots are the simulation, and the curve is the exact output.")
            work.step(waveform(curve, (0, float(count * T)), samples=samples))
        work.ask(
            "error",
            "Find the error: the simulated output minus the exact one.",
            error,
            kind="number",
            label=r"\text{error}",
            check=checks[2],
            follows=follows("y", "rates.minus", other=exact),
        )
