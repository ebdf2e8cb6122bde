"""H(s) and h(t) from an equation."""

from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, follows, ratio, tex
from probgen.figures.signal_plot import signal_plots
from probgen.numeric.continuous.equations import impulse_response
from probgen.numeric.systems import response_of
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.continuous.delay_equation import DelayEquation
from probgen.signals.continuous.laplace_forward import transform_of
from probgen.signals.continuous.laplace_inverse import invert_laplace
from probgen.signals.continuous.signal import STEP, Signal
from probgen.signals.continuous.transform import Transform

NOW = ratio(0)


class TransferFunction(Template):
    equation: DelayEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case(
            *{
                1: ["first order", "sum of delays"],
                2: ["second order", "direct feedthrough"],
                3: ["repeated pole", "complex poles", "delayed input"],
            }[level]
        )
        if case in ("sum of delays", "delayed input"):
            delays = sorted(rng.sample(range(-3, 6) if level == 1 else range(5), 2))
            x = {
                ratio(delay): Polynomial([rng.nonzero(4) if i else rng.integer(1, 4)]) for i, delay in enumerate(delays)
            }
            return cls(DelayEquation(x, {NOW: Polynomial([1] if level == 1 else [rng.integer(1, 5), 1])}))
        if case == "first order":
            return cls(
                DelayEquation({NOW: Polynomial([rng.integer(1, 6)])}, {NOW: Polynomial(rng.sample(range(1, 7), 2))})
            )
        p, q = rng.sample(range(-5, 0), 2)
        h = Signal.exponential(p, rng.nonzero(4))
        if case == "complex poles":
            w = rng.integer(1, 3)
            h = (
                Signal.read(f"{rng.integer(0, 3)} cos({w}t) + ({rng.nonzero(3)}) sin({w}t)").modulated(max(p, -3))
                * STEP
            )
        elif case == "direct feedthrough":
            h += Signal.impulse(0, rng.integer(1, 3))
        else:
            h += Signal.exponential(*((q, rng.nonzero(4)) if case == "second order" else (p, rng.nonzero(4), 1)))
        H = transform_of(h).at_delay(0)
        rng.require(H.numerator.leading > 0 and by_hand(H.numerator.coefficients, H.denominator.coefficients))
        return cls(DelayEquation({NOW: H.numerator}, {NOW: H.denominator}))

    def solve(self, work: Solution) -> None:
        equation = self.equation
        system = "An LTI system that starts at rest" if equation.has_delays else "A causal system, initially at rest,"
        work.state(f"{system} obeys $${tex(equation)}.$$")
        work.hint("Transform both sides: a derivative becomes a factor $s$, and a delay an exponential in $s$.")
        work.hint("The impulse response is the right-sided inverse transform of $H(s)$.")

        written = work.include(equation.transfer_function())
        mistakes = []
        if equation.has_delays and not equation.has_echoes:
            swapped = DelayEquation({-d: p for d, p in equation.x.items()}, {-d: p for d, p in equation.y.items()})
            if (wrong := Transform.from_tree(swapped.transfer_function().value)) != Transform.from_tree(written):
                mistakes.append(Mistake(wrong, "Check the sign in each exponent: a delay and an advance are swapped."))
        work.ask(
            "H",
            "Find the transfer function $H(s)$.",
            written,
            kind="transform",
            label="H(s)",
            check=lambda s: response_of(equation, s),
            mistakes=mistakes,
        )
        if equation.has_echoes:
            work.note("Not asked: the impulse response, which is an endless sum of echoes.")
            return
        with work.if_closed_form("the impulse response"):
            h = work.include(invert_laplace(Transform.from_tree(written), names=("H", "h")))
            work.ask(
                "h",
                "Find the impulse response $h(t)$.",
                h,
                label="h(t)",
                points=2,
                check=impulse_response(equation).sampled(),
                follows=follows("H", "laplace.inverse"),
            )
            work.step(*signal_plots({"h(t)": h}))
