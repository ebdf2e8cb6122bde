"""Transfer function, poles and zeros from a difference equation."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, follows, tex
from probgen.numeric import poles as numeric
from probgen.numeric.systems import response_of
from probgen.signals.difference_equation import DifferenceEquation, transfer_function
from probgen.signals.polynomial import Polynomial
from probgen.signals.stability import is_stable


class TransferFunction(Template):
    equation: DifferenceEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        poles = rng.inside(level)
        zeros = rng.inside(level - 1, avoid=poles)
        b, a = (Polynomial.from_roots(roots).coefficients[::-1] for roots in (zeros, poles))
        equation = DifferenceEquation.of([rng.nonzero(4) * c for c in b], a)
        rng.require(by_hand(equation.a, equation.b))
        return cls(equation.recursive())

    def solve(self, work: Solution) -> None:
        self.equation.require_causal()
        work.state(f"A causal system, initially at rest, obeys $${tex(self.equation)}.$$")
        work.hint("Transform both sides: a delay of $k$ samples becomes $z^{-k}$.")
        found = numeric.factor(self.equation)

        H = work.include(transfer_function(self.equation))
        work.ask(
            "H", "Find the transfer function $H(z)$.", H, label="H(z)", check=lambda z: response_of(self.equation, z)
        )
        with work.if_closed_form("the poles"):
            work.step(f"The poles are the roots of the denominator, ${tex(H.denominator.falling('z'))}$.")
            work.ask(
                "poles",
                "List its poles, with repeats, including any at $z = 0$.",
                H.poles(),
                label=r"\text{poles}",
                check=found.poles,
                mistakes=[Mistake(H.zeros(), "Those are the roots of the numerator.")],
                follows=follows("H", "rational.poles"),
            )
        stable = work.include(is_stable(H))
        by_poles = follows("poles", "rational.stable_from_poles")
        work.ask("stable", "Is the system BIBO stable?", stable, check=found.is_stable(), follows=by_poles)
