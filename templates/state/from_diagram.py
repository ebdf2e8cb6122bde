"""State model from an integrator diagram."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, Unsolvable, follows
from probgen.figures.realizations import integrator_diagram
from probgen.numeric.state import realizing
from probgen.numeric.systems import response_of
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.state.model import state_form
from probgen.signals.state.realization import equation_of_integrators, from_integrators, known_slips, state_names

MOST_INTEGRATORS = 6


class FromDiagram(Template):
    equation: DifferentialEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: {"one integrator": (1, 0), "two integrators": (2, 0)},
            2: {"two output taps": (2, 1), "one integrator with feedthrough": (1, 1)},
            3: {"direct feedthrough": (2, 2), "three integrators": (3, 2)},
        }[level]
        order, derivatives = cases[rng.case(*cases)]
        a = [rng.choice([1, 1, 1, -1]) * rng.integer(1, 9) for _ in range(order)] + [1]
        b = [rng.nonzero(6) for _ in range(derivatives)] + [rng.integer(1, 3) if derivatives else rng.nonzero(9)]
        if order == 3:
            rng.choice([a, b])[1] = 0
        equation = DifferentialEquation.of(b, a)
        rng.require(equation.H.order == order)
        return cls(equation)

    def solve(self, work: Solution) -> None:
        equation = self.equation.monic()
        if equation.order > MOST_INTEGRATORS:
            raise Unsolvable(f"A diagram shows {MOST_INTEGRATORS} integrators at most.")
        model = work.include(from_integrators(equation))
        b, a = equation.b.coefficients[::-1], equation.a.coefficients[::-1]
        work.state(
            r"The diagram shows a causal system. Each block $\int$ integrates, and each adder adds all its inputs.",
            integrator_diagram(b, a, states=state_names(model.order)),
            f"A state model of it has the form $${state_form(discrete=False)}.$$",
        )
        work.hint("The input of an integrator is the derivative of its output.")
        work.hint("For the differential equation, write both $x$ and $y$ in terms of $v_1$ and its derivatives.")

        work.ask(
            "model",
            "Find $A$, $B$, $C$ and $D$, with one state for each integrator.",
            model,
            points=2 + (model.D != 0),
            check=realizing(model, self.equation),
            mistakes=[Mistake(*slip) for slip in known_slips(model)],
        )
        unmoved = DifferentialEquation.of(b[::-1], [*(-c for c in a[:0:-1]), 1])
        work.ask(
            "equation",
            "Find the differential equation that relates $y(t)$ to $x(t)$, without cancelling any factor.",
            work.include(equation_of_integrators(equation)),
            points=2,
            check=lambda s: response_of(self.equation, s),
            mistakes=[Mistake(unmoved, "The feedback gains change sign when their terms move to the left side.")],
            follows=follows("model", "state.equation"),
        )
