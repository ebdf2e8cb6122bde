"""Transfer function, poles and zeros."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, follows
from probgen.figures.pole_zero import z_plane
from probgen.numeric import poles as numeric
from probgen.numeric.systems import response_of
from probgen.signals.algebra.pole_pairs import STABLE_PAIRS
from probgen.signals.algebra.roots import Roots
from probgen.signals.discrete.difference_equation import DifferenceEquation, finding_roots, transfer_function
from probgen.signals.stability import is_stable


class TransferFunction(Template):
    equation: DifferenceEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("first order", "all-zero"), 2: ("all-pole", "poles and zeros"), 3: ("complex", "cancellation")}
        case = rng.case(*cases[level])
        pole = rng.choice([*rng.inside(4), *rng.outside(3), rng.sign()])
        poles, zeros, delay = [pole], [rng.choice([*rng.inside(2), 2 * rng.sign(), rng.sign()])], 0
        if case == "all-zero":
            poles, zeros = [], [rng.nonzero(2), *rng.inside(1)]
        elif level == 2:
            poles += rng.inside(1)
            zeros, delay = [] if case == "all-pole" else zeros, 0 if case == "all-pole" else rng.integer(0, 1)
        elif case == "complex":
            size, delay = rng.choice([1, 1, 2, 3]), rng.integer(0, 1)
            poles = [size * p for p in rng.choice(STABLE_PAIRS)]
        rng.require(not set(poles) & set(zeros))
        if case == "cancellation":
            hidden = rng.choice([1, -1, 2, -2, *rng.inside(2)])
            poles, zeros = [hidden, *poles[: rng.choice([0, 1, 1])]], [hidden, *zeros]
        equation = DifferenceEquation.from_roots(zeros, poles, rng.integer(1, 4), delay)
        rng.require(by_hand(equation.a, equation.b, largest=20))
        return cls(rng.choice([equation.standard(), equation.recursive()]))

    def solve(self, work: Solution) -> None:
        equation, found = self.equation, numeric.factor(self.equation)
        work.state(equation.introduction() + " Poles and zeros mean the finite ones, after any cancellation.")
        work.hint("Transform both sides: a delay of $k$ samples becomes $z^{-k}$.")
        work.hint("Write $H(z)$ in positive powers of $z$ and cancel common factors before you list poles and zeros.")

        H = work.include(transfer_function(equation))
        slip = Mistake(equation.with_feedback_reversed().H, "Past outputs change sign when they cross the = sign.")
        prompt = "Find the transfer function $H(z)$."
        work.ask("H", prompt, H, label="H(z)", points=2, check=lambda z: response_of(equation, z), mistakes=[slip])

        for name, side, polynomial in (("poles", "denominator", H.denominator), ("zeros", "numerator", H.numerator)):
            with work.if_closed_form(f"the {name}"):
                roots = H.poles() if name == "poles" else H.zeros()
                work.step(
                    f"The {name} are the roots of the {side} in powers of $z$. {finding_roots(polynomial, roots)}"
                )
                away = Roots(root for root in roots if root != 0)
                work.ask(
                    name,
                    f'List the {name}, with repeats and with any at $z = 0$, or answer "none".',
                    roots,
                    label=rf"\text{{{name}}}",
                    check=getattr(found, name),
                    mistakes=[Mistake(away, "Write H(z) in positive powers of z, and look at z = 0 again.")],
                    follows=follows("H", f"rational.{name}"),
                )

        work.step(
            "No pole lies away from $z = 0$, so $H(z)$ is a finite sum of powers of $z$ and $h[n]$ ends."
            if H.is_finite_length
            else "A pole $p$ away from $z = 0$ puts a term in $p^n$ into $h[n]$, which never ends."
        )
        work.ask(
            "type",
            "Is the impulse response finite (FIR) or infinite (IIR)?",
            "FIR" if H.is_finite_length else "IIR",
            options=("FIR", "IIR"),
            check="IIR" if any(abs(pole) > 1e-12 for pole in found.poles) else "FIR",
            follows=follows("H", "rational.response_type"),
        )
        has_poles = any(part.name == "poles" for part in work.parts)
        earlier = follows("poles", "rational.stable_from_poles") if has_poles else follows("H", "rational.stable")
        stable = work.include(is_stable(H))
        work.ask("stable", "Is the system BIBO stable?", stable, check=found.is_stable(), follows=earlier)
        if H.order and {"poles", "zeros"} <= {part.name for part in work.parts}:
            caption = "Here are the poles (crosses) and the zeros (circles), with the unit circle."
            work.step(caption, z_plane(list(H.poles()), list(H.zeros()), size=130))
