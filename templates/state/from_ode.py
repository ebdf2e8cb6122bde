"""State model from a differential equation."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, tex
from probgen.figures.realizations import integrator_diagram
from probgen.numeric.state import realizing
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.state.model import state_form
from probgen.signals.state.realization import from_differential, known_slips, state_names


class FromOde(Template):
    equation: DifferentialEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: {"first order": (1, 0), "second order": (2, 0)},
            2: {"input derivative": (2, 1), "third order": (3, 0)},
            3: {"direct feedthrough": (2, 2), "third order with input derivatives": (3, 2)},
        }[level]
        order, derivatives = cases[rng.case(*cases)]
        a = [rng.choice([1, 1, 1, -1]) * rng.integer(1, 9) for _ in range(order)] + [1]
        b = [rng.nonzero(6) for _ in range(derivatives)] + [rng.integer(1, 3 if derivatives else 9)]
        scale = rng.choice([2, 3]) if level == 3 or order == 1 else 1
        equation = DifferentialEquation.of([scale * c for c in b], [scale * c for c in a])
        rng.require(equation.H.order == order)
        return cls(equation)

    def solve(self, work: Solution) -> None:
        equation = self.equation
        work.state(
            f"A causal system obeys $${tex(equation)}.$$ A state model of it has the form "
            f"$${state_form(discrete=False)}.$$"
        )
        if equation.b.degree > 0:
            work.hint("First model a signal $q(t)$ that obeys the same equation with just $x(t)$ on the right.")
            work.hint("Then build $y(t)$ from $q(t)$ and its derivatives.")
        else:
            work.hint("Solve the equation for the highest derivative of $y$. What is left to remember makes the state.")

        model = work.include(from_differential(equation))
        if equation.b.degree > 0 and model.order <= 4:
            b, a = equation.b.coefficients[::-1], equation.a.coefficients[::-1]
            work.step(integrator_diagram(b, a, states=state_names(model.order)))
        work.ask(
            "model",
            "Find $A$, $B$, $C$ and $D$. Any choice of states will do, with as many states as the equation's order.",
            model,
            points=2 + (equation.b.degree > 0) + (model.D != 0),
            check=realizing(model, equation),
            mistakes=[Mistake(*slip) for slip in known_slips(model)],
        )
