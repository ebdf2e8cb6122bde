"""Inverse system."""

from typing import Self

from probgen.authoring import FunctionOfZ, Rng, Solution, Template, Unsolvable, by_hand, chain, follows, ratio, tex
from probgen.numeric import contour
from probgen.numeric import poles as numeric
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.stability import is_causal_and_stable
from probgen.signals.z_transform.inverse import invert_z


class Inverse(Template):
    H: FunctionOfZ

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        p, q, r, s = rng.inside(4)
        zero = rng.choice([r, r, r, r, *rng.outside(2), rng.sign()])
        cases = {1: ("echo", "first order"), 2: ("two zeros", "two poles"), 3: ("second order", "double zero", "delay")}
        zeros, poles = {
            "echo": ([zero], [0]),
            "first order": ([zero], [p]),
            "two zeros": ([zero, s], [p, 0]),
            "two poles": ([zero, 0], [p, q]),
            "second order": ([rng.choice([zero, r]), s], [p, q]),
            "double zero": ([r, r], [rng.choice([0, p]), 0]),
            "delay": ([zero], [p, q]),
        }[case := rng.case(*cases[level])]
        if case == "delay" and rng.integer(0, 1):
            zeros, poles = [zero, s], [p, 0, 0]
        H = RationalFunction.from_roots(zeros, poles, rng.choice([1, 2, 3, 4, ratio(1, 2)]))
        g = invert_z(1 / H).value
        rng.require(by_hand(H.numerator.coefficients, H.denominator.coefficients, largest=16))
        rng.require(by_hand((term.coefficient for term in g.terms), largest=16))
        return cls(H.factored() if case == "delay" else H.in_delays())

    def solve(self, work: Solution) -> None:
        if not self.H:
            raise Unsolvable("A system with H(z) = 0 has no inverse.")
        work.state(
            f"A system has the transfer function $$H(z) = {tex(self.H)}.$$ "
            "Its inverse $G(z)$, placed after it, gives back the input with no delay."
        )
        work.hint("In series the two transfer functions multiply, and their product must be $1$.")
        work.hint("The zeros of $H(z)$ become the poles of $G(z)$. Where do they lie, and when does $g[n]$ start?")
        found = numeric.factor(self.H)

        G = (1 / self.H).in_delays(factored=True) if self.H.is_in_delays else 1 / self.H
        work.step("The inverse must satisfy $H(z)G(z) = 1$, so " + chain("G(z)", r"\frac{1}{H(z)}", tex(G)))
        work.ask("G", "Find $G(z)$.", G, label="G(z)", check=lambda z: 1 / evaluate(self.H, z))

        radius = max(map(abs, found.zeros), default=0)
        with work.if_closed_form("the impulse response of the inverse"):
            work.ask(
                "g",
                "Find the right-sided impulse response $g[n]$ of the inverse.",
                work.include(invert_z(G, names=("G", "g"))),
                label="g[n]",
                points=3,
                check=contour.inverse_z(lambda z: 1 / evaluate(self.H, z), radius),
                follows=follows("G", "rational.inverse_z"),
            )
        work.ask(
            "realizable",
            "Can the inverse be both causal and BIBO stable?",
            work.include(is_causal_and_stable(G, "G")),
            check=len(found.poles) <= len(found.zeros) and radius < 1 - 1e-9,
            follows=follows("G", "rational.causal_and_stable"),
        )
