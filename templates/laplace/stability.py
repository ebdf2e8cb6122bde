"""Poles and stability in the s-plane."""

from collections import Counter
from typing import Self

from probgen.authoring import Mistake, Rng, Solution, Strip, Template, Unsolvable, follows, ratio, tex
from probgen.figures.pole_zero import s_plane
from probgen.numeric.continuous.inversion import inverse_laplace
from probgen.signals.algebra.rational import S
from probgen.signals.algebra.roots import Roots
from probgen.signals.continuous.laplace_inverse import poles_of
from probgen.signals.continuous.laplace_stability import (
    factoring,
    holds_axis,
    is_bibo_stable,
    side_that_names,
    whole_region,
)
from probgen.signals.continuous.transform import Transform
from probgen.signals.region import Region
from probgen.signals.writing import over


class Stability(Template):
    H: Transform
    roc: Strip | None = None

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: ["real poles"],
            2: ["complex poles", "pole on the axis", "cancellation"],
            3: ["given region", "improper"],
        }
        case = rng.case(*cases[level])
        p, q = rng.sample([-6, -5, -4, -3, -2, -1, -1, -2, 1, 2, 3], 2)
        zero, other = rng.sample([k for k in range(-6, 7) if k not in (p, q)], 2)
        rng.require(p != q)
        top, bottom, roc = (S - zero) * rng.integer(1, 4), (S - p) * (S - q), None
        if case == "complex poles":
            bottom = (S - rng.choice([-3, -2, -1, -1, 1, 2])) ** 2 + rng.integer(1, 4) ** 2
        elif case == "pole on the axis":
            rng.require(zero)
            bottom = rng.choice([S * bottom, S**2 + q**2])
        elif case == "cancellation":
            shared = S - rng.choice([k for k in range(1, 5) if k != zero])
            top, bottom = shared * (S - zero), shared * (S - p)
        elif case == "improper":
            top, bottom = (S - zero) * (S - other), S - p
        elif case == "given region":
            low, high = sorted([ratio(p), ratio(rng.integer(1, 5))])
            rng.require(low != high and zero not in (low, high))
            bottom = (S - low) * (S - high)
            between = Region(low, high, "s")
            roc = rng.choice([between, between, Region(high=low, variable="s")])
        return cls(Transform.of(top / bottom).shown_as(over(top.expanded(), bottom.expanded())), roc)

    def solve(self, work: Solution) -> None:
        H, roc = self.H, self.roc
        if not H:
            raise Unsolvable("The transfer function must not be 0.")
        if roc is None:
            work.state(f"A causal LTI system has the transfer function $$H(s) = {tex(H)}.$$")
        elif side := side_that_names(H, roc):
            work.state(f"An LTI system has a {side} impulse response, and the transfer function $$H(s) = {tex(H)}.$$")
        else:
            work.state(rf"An LTI system has $$H(s) = {tex(H)}, \qquad \text{{ROC: }} {tex(roc)}.$$")
        work.hint("Factor the numerator and the denominator, and cancel what they share.")
        work.hint(r"Sketch the poles and the region of convergence. Where is the $j\omega$ axis?")
        h = inverse_laplace(H, roc)
        dies_out = max(h.right_tail.growth, h.left_tail.growth) < -1e-9
        stable = is_bibo_stable(H, roc)

        with work.if_closed_form("the poles"):
            poles, region = poles_of(H), whole_region(H, roc)
            mirrored, message = Roots(-pole for pole in poles), "A factor s + a has its root at s = -a."
            work.step(*factoring(H))
            work.step(s_plane(list(poles), roc=(region.low, region.high), size=150))
            work.ask(
                "poles",
                'List the poles after any cancellation, with repeats, or answer "none".',
                poles,
                label=r"\text{poles}",
                points=2,
                check=h.right_tail.poles + [-pole for pole in h.left_tail.poles],
                mistakes=[] if Counter(poles) == Counter(mirrored) else [Mistake(mirrored, message)],
            )

        by_poles = follows("poles", "rational.stable_from_poles", variable="s") if roc is None else None
        is_proper = all(part.function.excess <= 0 for part in H.parts)
        work.ask(
            "stable",
            "Is the system BIBO stable?",
            work.include(stable),
            check=dies_out and not any(order for _, order in h.impulses),
            follows=by_poles if is_proper else None,
        )
        exists = holds_axis(H, roc).value
        work.step(
            r"The Fourier transform of $h(t)$ is the Laplace integral on the line $s = j\omega$, so it converges "
            f"only if the ROC holds that line. Here it {'does' if exists else 'does not'}."
        )
        prompt = r"Does the frequency response $H(j\omega)$ exist, as a Fourier integral of $h(t)$ that converges?"
        work.ask("fourier", prompt, exists, check=dies_out, follows=by_poles)
