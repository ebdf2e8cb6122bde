"""State model from a difference equation."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, tex
from probgen.figures.realizations import integrator_diagram
from probgen.numeric.state import realizing
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.state.model import state_form
from probgen.signals.state.realization import from_difference, known_slips, state_names


class FromDifferenceEquation(Template):
    equation: DifferenceEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        # The number of past outputs, and the delays at which the input appears.
        cases = {
            1: {"first order": (1, [1]), "second order": (2, [2])},
            2: {"two input terms": (2, [1, 2]), "FIR": (0, [0, 1, 2])},
            3: {"direct feedthrough": (2, [0, 1, 2]), "third order": (3, [1, 3])},
        }[level]
        order, delays = cases[rng.case(*cases)]
        b = [rng.nonzero(5) if k in delays else 0 for k in range(delays[-1] + 1)]
        b[delays[0]] = abs(b[delays[0]])
        equation = DifferenceEquation.of(b, [1, *rng.inside(order)])
        rng.require(equation.H.order == delays[-1])
        return cls(rng.choice([equation.standard(), equation.recursive()]))

    def solve(self, work: Solution) -> None:
        equation = self.equation
        model = work.include(from_difference(equation))
        work.state(
            f"A causal system obeys $${tex(equation)}.$$ A state model of it has the form "
            f"$${state_form(discrete=True)}.$$"
        )
        work.hint("Draw the system in direct form II, and take the output of each delay as a state.")
        work.hint("The input of a delay is the next value of its state.")

        if model.order <= 4:
            b, a = ([*side, *[0] * model.order][: model.order + 1] for side in (equation.b, equation.a))
            names = state_names(model.order)
            work.step(integrator_diagram(b, a, states=names, input_name="x[n]", output_name="y[n]", block="z^{-1}"))
        states = "one state" if model.order == 1 else f"{model.order} states"
        work.ask(
            "model",
            f"Find $A$, $B$, $C$ and $D$ for a model with {states}. Any choice of states will do.",
            model,
            points=2 + (model.order > 1) + (model.D != 0 and equation.order > 0),
            check=realizing(model, equation),
            mistakes=[Mistake(*slip) for slip in known_slips(model)],
        )
