"""A system from its input and output."""

from math import inf
from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, by_hand, follows, tex
from probgen.numeric import deconvolution as numeric
from probgen.numeric.convolution import convolution_sum
from probgen.signals.discrete.identification import (
    identify,
    response_to,
    right_sided_region,
    shared_region,
    system_region,
)
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.z_transform.forward import transform_of
from probgen.signals.z_transform.inverse import invert_z


class Identify(Template):
    x: Sequence
    y: Sequence
    x2: Sequence | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        p, q, r, other = rng.inside(4)
        x, y = Sequence.exponential(q), Sequence.exponential(p, rng.integer(1, 4))
        x2 = Sequence.exponential(rng.choice([1, other]))
        if level == 1:
            x2 = Sequence.step()
        elif level == 2:
            x = Sequence.step() if rng.case("step", "exponential") == "step" else x
            y += x * rng.nonzero(4)
            x2 = Sequence.exponential(other)
        elif rng.case("second order", "two input terms") == "second order":
            y += Sequence.exponential(r, rng.nonzero(4))
        else:
            x -= x.delayed(1) * r
        H = transform_of(y) / transform_of(x)
        rng.require(H.excess <= 0 and len(H.poles().counted()) == len(H.poles()))
        rng.require(by_hand(H.numerator.coefficients, H.denominator.coefficients, largest=16))
        for answer in (H, H * transform_of(x2)):
            rng.require(by_hand((term.coefficient for term in invert_z(answer).value.terms), largest=6 + 6 * level))
        return cls(x, y, x2)

    def solve(self, work: Solution) -> None:
        x, y, x2 = self.x, self.y, self.x2
        # An input that has always been on excites no new mode, so such formulas can only be meant from n = 0 on.
        if _has_no_step(x) and _has_no_step(y) and {t.pole for t in y.terms} != {t.pole for t in x.terms}:
            x, y, x2 = x.between(0), y.between(0), x2.between(0) if x2 and _has_no_step(x2) else x2
        shared = shared_region(x, y)
        identified = identify(x, y)
        H, roc = identified.value, system_region(identified.value, shared)
        system = "An LTI system" if roc else "A causal LTI system"
        if not roc and H.excess > 0:
            system = "An LTI system with a right-sided impulse response"
        work.state(f"{system} turns the input $$x[n] = {tex(x)}$$ into the output $$y[n] = {tex(y)}.$$")
        work.hint("Convolution in time is multiplication of transforms, so $H(z) = Y(z)/X(z)$.")

        work.include(identified)
        check = numeric.transfer_values(x, y, float(shared.low), float(shared.high))
        upside_down = Mistake(1 / H, "That is X(z)/Y(z). The output goes on top.")
        work.ask(
            "H", "Find the transfer function $H(z)$.", H, label="H(z)", points=2, check=check, mistakes=[upside_down]
        )

        region = {"roc": roc} if roc else {}
        with work.if_closed_form("the impulse response and other outputs"):
            if roc:
                work.step(f"The ROC of $H(z)$ must meet ${tex(shared)}$, where both transforms converge.")
            h = work.include(invert_z(H, roc, names=("H", "h")))
            ring = shared & (roc or right_sided_region(H))
            work.ask(
                "h",
                "Find the impulse response $h[n]$.",
                h,
                label="h[n]",
                points=2,
                check=numeric.impulse_values(x, y, float(ring.low), float(ring.high)),
                follows=follows("H", "rational.inverse_z", **region),
            )
            if x2 is None:
                return
            work.hint("For the new input, multiply its transform by $H(z)$ and invert.")
            y2 = work.include(response_to(H, roc, x2))
            right_sided = not (roc or x2.left_tail)
            work.ask(
                "y2",
                f"Find the output $y_2[n]$ for the input $x_2[n] = {tex(x2)}$"
                + ("." if right_sided else ', or answer "does not exist".'),
                DOES_NOT_EXIST if y2 is None else y2,
                kind="sequence",
                label="y_2[n]",
                points=2,
                check=convolution_sum(h, x2),
                follows=follows("H", "rational.inverse_z", times=transform_of(x2)) if right_sided else None,
            )


def _has_no_step(x: Sequence) -> bool:
    return all((term.start, term.end) == (-inf, inf) for term in x.terms)
