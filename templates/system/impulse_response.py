"""Impulse and step response from a difference equation."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, chain, follows, tex
from probgen.numeric import recursion
from probgen.signals.difference_equation import DifferenceEquation, transfer_function
from probgen.signals.rational import Z
from probgen.signals.sequence import Sequence
from probgen.signals.z_forward import transform_of
from probgen.signals.z_inverse import invert_z


class ImpulseResponse(Template):
    equation: DifferenceEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        h = Sequence()
        for pole in rng.inside(level):
            h += Sequence.exponential(pole, rng.nonzero(6 if level == 1 else 4))
        equation = DifferenceEquation.from_function(transform_of(h))
        rng.require(by_hand(equation.a, equation.b))
        return cls(rng.choice([equation.standard(), equation.recursive()]))

    def solve(self, work: Solution) -> None:
        self.equation.require_causal()
        work.state(f"A causal system, initially at rest, obeys $${tex(self.equation)}.$$")
        work.hint("Find $H(z)$ first. The impulse response is its causal inverse transform.")
        work.hint("The transform of the step response is $H(z)$ times the transform of $u[n]$.")

        H = work.include(transfer_function(self.equation))
        h = work.include(invert_z(H, names=("H", "h")))
        check = recursion.impulse_response(self.equation)
        work.ask("h", "Find the impulse response $h[n]$.", h, label="h[n]", points=2, check=check)

        S = H * Z / (Z - 1)
        work.step("A unit step has the transform $z/(z - 1)$, so " + chain("S(z)", r"H(z)\,\frac{z}{z - 1}", tex(S)))
        work.ask(
            "step",
            "Find the step response $s[n]$.",
            work.include(invert_z(S, names=("S", "s"))),
            label="s[n]",
            points=2,
            check=recursion.step_response(self.equation),
            mistakes=[Mistake(h, "That is the impulse response. The step response is its running sum.")],
            follows=follows("h", "sequences.filtered", by="z/(z-1)"),
        )
