"""Choosing the ROC: stable or causal."""

from math import inf
from typing import Self

import numpy as np

from probgen.authoring import (
    DOES_NOT_EXIST,
    FunctionOfZ,
    Mistake,
    Rng,
    Solution,
    Template,
    by_hand,
    follows,
    ratio,
    tex,
    text,
)
from probgen.figures.pole_zero import z_plane
from probgen.numeric.contour import inverse_z, ring_around
from probgen.numeric.evaluate import evaluate
from probgen.numeric.poles import factor
from probgen.numeric.z_sums import within
from probgen.signals.algebra.rational import Z
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.unit_circle import on_circle
from probgen.signals.z_transform.fractions import expand_z
from probgen.signals.z_transform.inverse import invert_expansion
from probgen.signals.z_transform.regions import causal_region, stable_region

INSIDE = [ratio(1, 2), ratio(1, 3), ratio(2, 3), ratio(1, 4), ratio(3, 4)]
OUTSIDE = [ratio(3, 2), ratio(2), ratio(3), ratio(4)]


class Regions(Template):
    H: FunctionOfZ

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case = rng.case("two inside", "two outside", "direct term") if level == 3 else "one on each side"
        sizes = rng.sample(INSIDE, 1 + (case == "two inside")) + rng.sample(OUTSIDE, 1 + (case == "two outside"))
        poles = [rng.choice([1, 1, -1]) * size for size in sizes]
        terms = [rng.nonzero(4) * Z / (Z - pole) for pole in poles]
        H = sum(terms, Z * 0) + (rng.nonzero(3) if case == "direct term" else 0)
        rng.require(H.numerator.leading > 0)
        rng.require(by_hand(H.numerator.coefficients, H.denominator.coefficients, largest=20))
        if level == 1:
            expanded = expand_z(H, in_delays=rng.choice([True, False])).value
            return cls(H.shown_as(expanded.tree())).asking("roc_stable", "h_stable", "roc_causal", "h_causal")
        factored = H.order > 2 or rng.case("factored", "multiplied out") == "factored"
        in_powers = H.factored(numerator=False) if factored else H.expanded()
        return cls(rng.choice([in_powers, H.in_delays(factored=factored)]))

    def solve(self, work: Solution) -> None:
        H, found = self.H, factor(self.H)
        work.state(
            f"An LTI system, not necessarily causal, has the transfer function $$H(z) = {tex(H)}.$$ "
            "If no ROC meets a requirement, answer *empty*, and *does not exist* for its impulse response."
        )
        work.hint("An ROC is a ring between poles. Stability and causality each pick one ring.")
        work.hint("Expand $H(z)$ in partial fractions once. Only the side of each term changes with the ROC.")
        expansion = expand_z(H, "H")
        can_be = {
            "stable": all(abs(abs(pole) - 1) > 1e-9 for pole in found.poles),
            "causal": len(found.zeros) <= len(found.poles),
        }
        responses, pending = dict[str, Sequence](), expansion.steps
        regions = {"stable": stable_region(H), "causal": causal_region(H)}
        for kind, radius in (("stable", 1), ("causal", inf)):
            roc, ring = work.include(regions[kind]), ring_around(H, radius) if can_be[kind] else (0, 0)
            if kind == "stable" and H.denominator.degree:
                work.step(z_plane(H.poles().values, roc=roc, size=120))
            prompt = f"Give the ROC for which the system is {'BIBO ' * (kind == 'stable')}{kind}."
            work.ask(f"roc_{kind}", prompt, roc, label=r"\text{ROC}", check=within(*ring))

            name, prompt = f"h_{kind}", f"Find the impulse response $h[n]$ of the {kind} system."
            check = inverse_z(H, ring[0], ring[1], reach=20 + H.order) if can_be[kind] else None
            if roc.is_empty:
                work.step(f"There is no {kind} system to have one.")
                work.ask(name, prompt, DOES_NOT_EXIST, kind="sequence", check=check)
                continue
            work.step(*pending or ["The expansion is the same as before."])
            h, pending = work.include(invert_expansion(expansion.value, roc, "h")), ()
            mistakes = [Mistake(h - 2 * h.left_tail, "The pair for a left-sided term has a minus sign.", 0.5)]
            mistakes += [Mistake(other, f"That is the {word} system.") for word, other in responses.items()]
            responses[kind], carried = h, follows(f"roc_{kind}", "z_regions.inverse_on", function=text(H))
            work.ask(name, prompt, h, label="h[n]", points=2, check=check, mistakes=mistakes, follows=carried)

        if work.wants("response") and can_be["stable"]:
            work.step(r"The stable system's ROC holds the unit circle, so put $z = e^{j\omega}$ in $H(z)$.")
            work.ask(
                "response",
                r"Find the frequency response $H(e^{j\omega})$ of the stable system.",
                on_circle(H),
                label=r"H(e^{j\omega})",
                kind="spectrum",
                periodic=True,
                check=lambda w: evaluate(H, np.exp(1j * w)),
            )
