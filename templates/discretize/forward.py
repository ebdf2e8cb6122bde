"""Forward differences and their stability."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, J, Mistake, Rng, Seconds, Solution, Template, by_hand, follows, ratio, tex
from probgen.figures.pole_zero import z_plane
from probgen.numeric import differences as numeric
from probgen.numeric.systems import response_of
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.continuous.components import seconds
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.discretization.differences import (
    difference_rule,
    discretized,
    forward_poles,
    free_samples,
    initial_derivatives,
    longest_step,
)
from probgen.signals.initial_values import InitialValues
from probgen.signals.quantities import quantity
from probgen.signals.stability import is_stable, poles_are_stable


class Forward(Template):
    equation: DifferentialEquation
    T: Seconds
    initial: InitialValues | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("first order",), 2: ("real poles", "input derivative"), 3: ("complex poles", "initial conditions")}
        case = rng.case(*cases[level])
        p, q = rng.sample(range(1, 7), 2)
        poles = {"first order": [-rng.integer(1, 12)], "complex poles": [-p + J * q, -p - J * q]}.get(case, [-p, -q])
        b = [rng.integer(1, 6), rng.integer(1, 3) if case == "input derivative" else 0]
        equation = DifferentialEquation(Polynomial(b), Polynomial.from_roots(poles))
        T = rng.choice([ratio(1), ratio(1), ratio(1, 2), ratio(1, 2), ratio(1, 4), ratio(1, 5), ratio(1, 10)])
        stepped = discretized(equation, T, forward=True).value
        rng.require(equation.H.order == stepped.order == len(poles) and by_hand(stepped.a, stepped.b, largest=50))
        if case != "initial conditions":
            return cls(equation, T)
        rng.require(by_hand(T, largest=5))
        return cls(equation, T, InitialValues.of_derivatives([rng.integer(1, 4), rng.nonzero(4)]))

    def solve(self, work: Solution) -> None:
        equation, T = self.equation, self.T
        work.state(
            f"The causal system $${tex(equation)}$$ is simulated with the time step $T = {tex(seconds(T))}$, so that "
            f"$x[n] = x(nT)$ and $y[n]$ approximates $y(nT)$. {difference_rule(equation, forward=True)}"
        )
        work.hint("Substitute the differences, collect the terms, and solve for the latest output.")
        work.hint("Find where a pole of $H(s)$ ends up in the $z$-plane, as a function of $T$.")

        stepped = work.include(discretized(equation, T, forward=True))
        early = DifferenceEquation.of(stepped.b[1:], stepped.a) if stepped.b[0] == 0 else stepped
        work.ask(
            "equation",
            "Find the difference equation that relates $y[n]$ to $x[n]$, without cancelling any factor.",
            stepped,
            points=2 + (equation.order > 1),
            check=lambda z: response_of(numeric.differenced(equation, T, forward=True), z),
            mistakes=[Mistake(early, "When you shift the index, shift the terms in x as far as those in y.")],
        )

        stable = None
        with work.if_closed_form("the longest stable step"):
            moved = work.include(forward_poles(equation.H, T))
            stable = work.include(poles_are_stable(moved))
            work.step(*([z_plane(list(moved))] if moved and moved.are_short else []))
        work.ask(
            "stable",
            "Is the difference equation BIBO stable?",
            work.include(is_stable(stepped.H)) if stable is None else stable,
            check=numeric.forward_is_stable(equation, T),
            follows=follows("equation", "state.recursion_is_stable"),
        )
        if stable is not None:
            limit = work.include(longest_step(equation.H.poles()))
            work.ask(
                "T_max",
                r"Find the largest $T_{\max}$, in seconds, such that every step $T < T_{\max}$ gives a stable "
                'difference equation, or write "does not exist".',
                DOES_NOT_EXIST if limit is None else quantity(limit, "s"),
                kind="quantity",
                label=r"T_{\max}",
                points=2,
                check=numeric.forward_limit(equation),
            )

        if self.initial and equation.order:
            start = initial_derivatives(equation, self.initial)
            count = equation.order + 2
            work.ask(
                "samples",
                f"With no input and ${tex(InitialValues.of_derivatives(start))}$, list $y[0]$ to $y[{count - 1}]$.",
                work.include(free_samples(stepped, start, T, count)),
                points=2,
                check=numeric.free_steps(equation, T, start, count),
            )
