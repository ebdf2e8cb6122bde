"""The points at which a formula changes from one expression to another."""

from collections.abc import Iterable
from functools import cmp_to_key
from itertools import pairwise

from probgen.answers.arithmetic.polynomials import HIGHEST_DEGREE, NoRoots, roots
from probgen.answers.arithmetic.scalar import HALF, ONE, ZERO, Scalar, ratio
from probgen.answers.arithmetic.work import Undefined, current_work
from probgen.answers.functions import formula as f
from probgen.answers.functions.exponentials import ExpPoly, dense
from probgen.answers.functions.formula import Formula
from probgen.answers.functions.normal_form import NoForm, Normalizer

OFF_CENTRE = ratio(43, 101)  # a share of a stretch at which nothing special is likely to happen


class Breakpoints:
    """For a sequence, each point is the first integer of a new stretch, and a zero of a denominator stands alone."""

    def __init__(self, formula: Formula, discrete: bool) -> None:
        self.discrete = discrete
        self.opaque: set[Formula] = set()  # parts that change at points which could not be found
        self._own: dict[Formula, list[Scalar]] = {}
        for part in f.parts(formula):
            try:
                if points := self._of(part):
                    self._own[part] = points
            except (NoForm, NoRoots, Undefined):
                self.opaque.add(part)
        self.points = in_order(point for points in self._own.values() for point in points)

    def _of(self, part: Formula) -> list[Scalar]:
        if isinstance(part, f.Gate):
            if part.root is None:
                return self._cuts(self._zeros(part.args[0]))
            before, at, after = (sign in part.signs for sign in (-part.slope, 0, part.slope))
            return self._cuts([part.root], before != at, at != after)
        if isinstance(part, f.Apply) and part.name == "abs":
            return self._cuts(self._zeros(part.args[0]), after=False)
        if isinstance(part, f.Table):
            return [Scalar(part.first + i) for i in range(len(part.values) + 1)]
        if self.discrete and isinstance(part, f.Raise) and part.exponent < 0:
            return self._cuts([zero for zero in self._zeros(part.args[0], False) if zero.integer() is not None])
        return []

    def _cuts(self, places: list[Scalar], before: bool = True, after: bool = True) -> list[Scalar]:
        if not self.discrete:
            return places
        cuts = []
        for place in places:
            first, whole = place.ceiling(), place.integer() is not None
            cuts += [first] * (before or not whole) + [first + 1] * (after and whole)
        return [Scalar(cut) for cut in cuts]

    def _zeros(self, formula: Formula, signed: bool = True) -> list[Scalar]:
        """The real zeros and poles. If `signed`, the formula must be real and keep its sign between them."""
        inner = in_order(point for part in f.parts(formula) for point in self._own.get(part, ()))
        found = []
        for low, high in pairwise([None, *inner, None]):
            inside = point_between(low, high, self.discrete)
            form = Normalizer(self.discrete, inside, opaque=self.opaque).form(formula)
            factors = form.denominator()
            for polynomial in (form.over(factors).pruned(), *(factor for factor, _ in factors.values())):
                found += [
                    zero
                    for zero in self._real_roots(polynomial, signed)
                    if (low is None or zero.compared(low) >= 0) and (high is None or zero.compared(high) <= 0)
                ]
        return found

    def _real_roots(self, polynomial: ExpPoly, signed: bool) -> list[Scalar]:
        if not polynomial and signed:
            return []
        if len(polynomial.modes) != 1:
            raise NoForm
        ((rate, powers),) = polynomial.modes.values()
        if signed and (rate.im or (self.discrete and rate.re < 0) or any(c.im for c in powers.values())):
            raise NoForm
        if max(powers) - min(powers) > HIGHEST_DEGREE:
            raise NoRoots
        return [ZERO] * (min(powers) != 0) + [root for root, _ in roots(dense(powers)) if not root.im]


def in_order(points: Iterable[Scalar]) -> list[Scalar]:
    """Sorted and distinct. Of equal points, one without noise is kept."""
    distinct: list[Scalar] = []
    roughly = sorted(points, key=lambda point: point.approx.real)
    current_work().spend(len(roughly))
    for point in sorted(roughly, key=cmp_to_key(Scalar.compared)):
        if not distinct or not point.same(distinct[-1]):
            distinct.append(point)
        elif distinct[-1].noise:
            distinct[-1] = point
    return distinct


def point_between(low: Scalar | None, high: Scalar | None, discrete: bool) -> Scalar:
    """For a sequence, low is inside the stretch and high is not."""
    if low is None:
        return (ZERO if discrete else OFF_CENTRE) if high is None else high.centre - ONE
    if discrete:
        return low
    if high is None:
        return low.centre + HALF + OFF_CENTRE
    return low.centre + (high.centre - low.centre) * OFF_CENTRE
