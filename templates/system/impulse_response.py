"""Impulse and step response."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, chain, follows, tex
from probgen.figures.stems import stem_plot
from probgen.numeric import recursion
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.pole_pairs import STABLE_PAIRS
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.difference_equation import DifferenceEquation, factoring_aid, transfer_function
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.z_transform.forward import transform_of
from probgen.signals.z_transform.inverse import invert_z


class ImpulseResponse(Template):
    equation: DifferenceEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("one input term", "two input terms"), 2: ("distinct", "repeated"), 3: ("third order", "complex")}
        case = rng.case(*cases[level])
        poles = rng.inside({"distinct": 2, "third order": 3}.get(case, 1))
        h = sum((Sequence.exponential(pole, rng.nonzero(6 if level == 1 else 4)) for pole in poles), Sequence())
        if case == "two input terms":
            h += Sequence.impulse(0, rng.nonzero(4))
            rng.require(h[0] != 0)
        elif case == "repeated":
            h += Sequence.exponential(poles[0], rng.nonzero(3), power=1)
        elif case == "complex":
            h = Sequence.sinusoid(rng.choice(STABLE_PAIRS)[0], rng.nonzero(4)).delayed(rng.integer(0, 1))
        H = transform_of(h)
        H = -H if H.numerator.leading < 0 else H
        equation = DifferenceEquation.from_function(H)
        rng.require(by_hand(equation.a, equation.b, largest=24) and (level == 3 or by_hand(H(1), largest=20)))
        if level == 2:
            rng.require(by_hand([term.coefficient / (1 - 1 / term.pole) for term in h.terms], largest=12))
        drawn = cls(rng.choice([equation.standard(), equation.recursive()]))
        return drawn.asking("h") if level == 3 else drawn

    def solve(self, work: Solution) -> None:
        work.state(self.equation.introduction() + factoring_aid(self.equation.H))
        work.hint("Find $H(z)$ first. The impulse response is its right-sided inverse transform.")

        H = work.include(transfer_function(self.equation))
        h = work.include(invert_z(H, names=("H", "h")))
        check = recursion.impulse_response(self.equation)
        prompt = "Find the impulse response $h[n]$ for all $n$."
        work.ask("h", prompt, h, label="h[n]", points=2 if work.wants("step") else 4, check=check)
        if work.wants("step"):
            self._ask_step(work, H, h)
        if h.is_real and not h.is_finite_length and not self.equation.lead and len(self.equation.b) < 12:
            samples = evaluate(h, range(-2, 21)).real.tolist()
            work.step("Here is the impulse response.", stem_plot(samples, -2, name="h[n]", continues="right"))

    def _ask_step(self, work: Solution, H: RationalFunction, h: Sequence) -> None:
        work.hint("The transform of the step response is $H(z)$ times the transform of $u[n]$.")
        S = H * Z / (Z - 1)
        work.step("A unit step has the transform $z/(z - 1)$, so " + chain("S(z)", r"H(z)\,\frac{z}{z - 1}", tex(S)))
        work.ask(
            "step",
            "Find the step response $s[n]$ for all $n$.",
            work.include(invert_z(S, names=("S", "s"))),
            label="s[n]",
            points=2,
            check=recursion.step_response(self.equation),
            mistakes=[Mistake(h, "That is the impulse response. The step response is its running sum.")],
            follows=follows("h", "sequences.filtered", by="z/(z-1)"),
        )
