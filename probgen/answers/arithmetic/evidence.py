"""Collects the equalities that make an answer right, and decides whether rounding explains all of them at once."""

from collections.abc import Iterable
from math import inf

from probgen.answers.arithmetic.feasibility import Constraint, feasible
from probgen.answers.arithmetic.noise import Noise
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ONE, Scalar

FLOAT_ERROR = 1e-7
TINY, TINIEST = 1e-250, 1e-280  # a gap and a margin below which floats are not trusted


class Evidence:
    def __init__(self, rounding: Rounding) -> None:
        self.rounding = rounding
        self.gaps: list[tuple[complex, Noise]] = []
        self.rounded = False  # whether any equality needed rounding

    def equal(self, got: Scalar, want: Scalar) -> bool:
        """Notes that the two must be equal. False if they cannot be, whatever else holds."""
        if got.same(want):
            if got.noise and not want.noise and TINIEST < got.noise.radius < inf:
                self.gaps.append((0, got.noise))
            return True
        self.rounded = True
        if self._tolerated(got, want):
            return True
        gap = got - want
        if gap.noise is None:
            return False
        if not TINIEST < gap.noise.radius < inf:
            # Where floats cannot tell, it is left to `near`.
            return gap.noise.radius == inf or abs(gap.approx) <= TINY
        self.gaps.append((gap.approx, gap.noise))
        return abs(gap.approx) <= gap.noise.radius

    def possible(self, got: Scalar, want: Scalar) -> bool:
        """Whether the two could be equal. Nothing is noted."""
        if not (got.noise or want.noise or self.rounding.tolerance):
            return got.same(want)
        return Evidence(self.rounding).equal(got, want)

    def near(self, got: Scalar, want: Scalar, scale: float = 0, turning: float = 1) -> bool:
        """Within the limit of `want`, or else of `scale`, whatever the noise. A phase may be `turning` times as far."""
        if got.same(want):
            return True
        limit = self.rounding.limit * (1 + 1e-9 if self.rounding.tolerance else 1 - 1e-9)
        if want:
            quotient = (got.centre / want.centre).approx
            if abs(abs(quotient) - 1) <= limit and abs(quotient - 1) <= limit * turning:
                return True
        return TINY < abs((got.centre - want.centre).approx) <= limit * scale

    def numbers_equal(self, pairs: Iterable[tuple[Scalar, Scalar]]) -> bool:
        """For numbers that stand alone: each is possible, and none is far off."""
        return all(self.equal(got, want) and self.near(got, want, 0 if want else 0.5) for got, want in pairs)

    def same_side(self, got: Scalar, want: Scalar, circle: bool) -> bool:
        """A pole that is off the unit circle, or the jω axis, may not be rounded onto or across it."""
        return not self.rounding.guards_poles or got.same(want) or _side(want, circle) in (0, _side(got, circle))

    def adopt(self, other: "Evidence") -> None:
        self.gaps += other.gaps
        self.rounded |= other.rounded

    def holds(self) -> bool:
        """Whether one choice of what each decimal stands for makes every noted equality true."""
        if not self.rounded:
            return True
        constraints: list[Constraint] = []
        for gap, noise in self.gaps:
            for turn in (1 / noise.radius, -1j / noise.radius):
                weights = {i: weight for i, part in noise.parts.items() if abs(weight := (part * turn).real) > 1e-12}
                spare = FLOAT_ERROR + (noise.slack / noise.radius if weights or not noise.parts else 0)
                target = -(gap * turn).real
                if abs(target) > sum(map(abs, weights.values()), spare):
                    return False
                constraints.append((weights, target - spare, target + spare))
        return feasible(constraints)

    def _tolerated(self, got: Scalar, want: Scalar) -> bool:
        return bool(self.rounding.tolerance) and self.near(got, want)


def _side(pole: Scalar, circle: bool) -> int:
    pole = pole.centre
    return ((pole * pole.conjugate()).real - ONE if circle else pole.real).sign()
