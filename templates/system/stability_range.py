"""Stable range of a gain."""

from typing import Self

from probgen.authoring import Rng, Solution, Template, by_hand, ratio, tex
from probgen.numeric import poles as numeric
from probgen.numeric.recursion import taps
from probgen.numeric.references import Holds
from probgen.signals.discrete.stability_range import EquationWithGain, K, stable_range


class StabilityRange(Template):
    equation: EquationWithGain

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("coefficient", "feedback gain"), 2: ("in a1", "in a2"), 3: ("in both", "feedback gain")}
        case = rng.case(*cases[level])
        c, d = rng.inside(2)
        slope, gain = rng.choice([ratio(1, 4), ratio(1, 3), ratio(1, 2), 1, 2, 3]), rng.integer(1, 3)
        if level == 1 and case == "coefficient":
            system = EquationWithGain.of([gain], [1, rng.sign() * slope * (K + rng.integer(-4, 4))], recursive=True)
        elif level == 1:
            system = EquationWithGain.in_loop([1, -rng.choice([c, *rng.outside(1)])], slope, delay=1)
        elif case == "in a1":
            system = EquationWithGain.of([gain], [1, rng.sign() * slope * (K + rng.integer(-2, 2)), c])
        elif case == "in a2":
            system = EquationWithGain.of([gain], [1, 2 * c, rng.sign() * slope * K])
        elif case == "in both":
            system = EquationWithGain.of([gain], [1, rng.sign() * K + rng.choice([0, c]), rng.sign() * slope * K + d])
        else:
            pole = rng.choice([1, 2, ratio(3, 2), -1, d])
            system = EquationWithGain.in_loop([1, -pole - c, pole * c], slope, delay=rng.integer(1, 2))
        found = stable_range(system).value
        rng.require(len(found.ends) == 2 and by_hand(found.ends, largest=20))
        return cls(system)

    def solve(self, work: Solution) -> None:
        system, letter = self.equation, self.equation.letter
        work.state(f"A causal system with a real parameter ${letter}$ obeys $${tex(system)}.$$")
        if system.may_cancel:
            work.state(f"Disregard any single value of ${letter}$ at which the numerator of $H(z)$ cancels a pole.")
        work.hint("Find the characteristic polynomial. All of its roots must lie strictly inside the unit circle.")
        if system.equation.order > 1:
            work.hint("You need not find the roots: Jury's test gives inequalities for the coefficients.")

        def is_stable(value: float) -> bool:
            return numeric.from_polynomials(*taps(system, **{letter: value})).is_stable()

        work.ask(
            "range",
            f'Find all ${letter}$ for which the system is BIBO stable. If there are none, answer "empty".',
            work.include(stable_range(system)),
            points=min(system.equation.order + 1, 4),
            check=Holds(is_stable, margin=1e-3),
        )
