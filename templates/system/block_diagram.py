"""Reading a block diagram."""

from typing import Literal, Self

from probgen.authoring import Mistake, Rng, Solution, Template, Unsolvable, by_hand, follows
from probgen.figures.realizations import direct_form
from probgen.numeric import poles as numeric
from probgen.numeric.systems import response_of
from probgen.signals.discrete.difference_equation import DifferenceEquation, transfer_function
from probgen.signals.discrete.direct_forms import fewest_delays, read_direct_form

MOST_DELAYS = 12


class BlockDiagram(Template):
    equation: DifferenceEquation
    form: Literal["I", "II"] = "I"

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("first order", "FIR"), 2: ("form I", "form II"), 3: ("missing taps", "cancellation")}
        case = rng.case(*cases[level])
        b = [rng.integer(1, 4), *(rng.nonzero(4) for _ in range(1 if case == "first order" else 2))]
        a = [1, *rng.inside({"FIR": 0, "first order": 1}.get(case, 2))]
        if case == "form I":
            del (b if rng.integer(0, 1) else a)[-1]
        elif case == "missing taps":
            b.insert(rng.integer(0, 2), 0)
            a.insert(rng.integer(1, 2), 0)
        equation = DifferenceEquation.of(b, a)
        if case == "cancellation":
            hidden, pole = rng.inside(2)
            equation = DifferenceEquation.from_roots([hidden, rng.nonzero(3)], [hidden, pole], b[0])
        rng.require(by_hand(equation.a, equation.b, largest=12))
        rng.require(case == "cancellation" or equation.H.order == max(len(a), len(b)) - 1)
        drawn = cls(equation.standard(), "II" if case in ("form II", "cancellation") else "I")
        # These diagrams have the fewest delays already, so the answer could be counted off.
        return drawn.asking("equation", "H") if case in ("FIR", "form II") else drawn

    def solve(self, work: Solution) -> None:
        equation = self.equation
        equation.require_causal()
        equation.require_input()
        if max(len(equation.a), len(equation.b)) > MOST_DELAYS + 1:
            raise Unsolvable(f"A block diagram shows delays of {MOST_DELAYS} samples at most.")
        shared = self.form == "II" and equation.order > 0
        work.state(
            "The diagram shows a causal system, initially at rest. Each block $z^{-1}$ delays by one sample.",
            direct_form(equation.b, equation.a, form=2 if shared else 1, inner_name="v[n]" if shared else ""),
        )
        work.hint("Label the output of each delay, then write down what each adder adds.")
        if shared:
            work.hint("Write one equation for $v[n]$ and one for $y[n]$, and remove $v$ with the $z$-transform.")

        work.ask(
            "equation",
            "Find the difference equation that relates $y[n]$ to $x[n]$, without cancelling any factor.",
            work.include(read_direct_form(equation, shared)),
            points=2,
            check=lambda z: response_of(equation, z),
        )
        H = work.include(transfer_function(equation.recursive()))
        slip = Mistake(equation.with_feedback_reversed().H, "The feedback gains change sign in the denominator.")
        work.ask(
            "H",
            "Find the transfer function $H(z)$.",
            H,
            label="H(z)",
            check=lambda z: response_of(equation, z),
            mistakes=[slip],
            follows=follows("equation", "rational.of_equation"),
        )
        if not work.wants("delays"):
            return

        delays = work.include(fewest_delays(H))
        if H.order and not H.is_finite_length:
            least = DifferenceEquation.from_function(H)
            work.step(direct_form(least.b, least.a, form=2))
        separate = len(equation.a) + len(equation.b) - 2
        work.ask(
            "delays",
            "What is the smallest number of unit delays with which $H(z)$ can be built?",
            delays,
            check=len(numeric.factor(equation).poles),
            mistakes=[
                Mistake(separate, "That is the count for direct form I. The two chains of delays can be shared.")
            ],
            follows=follows("H", "rational.fewest_delays"),
        )
