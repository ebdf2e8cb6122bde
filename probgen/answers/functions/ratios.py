"""The normal form: a sum of exponential polynomials over products of exponential polynomials."""

from __future__ import annotations

from collections.abc import Hashable

from probgen.answers.arithmetic.scalar import HALF, ONE, ZERO, Scalar
from probgen.answers.arithmetic.work import Undefined, current_work
from probgen.answers.functions.exponentials import ExpPoly

Factors = dict[Hashable, tuple[ExpPoly, int]]  # by signature; each has several terms, the leading one being 1
Ratio = tuple[ExpPoly, Factors]


class Form:
    """Denominators stay factored and terms stay apart, as typed, so that each pole can be judged on its own."""

    __slots__ = ("discrete", "ratios")

    def __init__(self, discrete: bool, ratios: list[Ratio]) -> None:
        self.discrete = discrete
        self.ratios = ratios

    @staticmethod
    def of(top: ExpPoly) -> Form:
        return Form(top.discrete, [(top, {})] if top.modes else [])

    def __bool__(self) -> bool:
        return bool(self.ratios)

    def pruned(self) -> Form:
        return Form(self.discrete, [(kept, factors) for top, factors in self.ratios if (kept := top.pruned())])

    def whole(self) -> ExpPoly | None:
        """The exponential polynomial that it is, if it has no denominator."""
        if not self.ratios:
            return ExpPoly(self.discrete)
        return self.ratios[0][0] if len(self.ratios) == 1 and not self.ratios[0][1] else None

    def __add__(self, other: Form) -> Form:
        if not (self.ratios and other.ratios):
            return self if self.ratios else other
        result = Form(self.discrete, self.ratios.copy())
        for top, factors in other.ratios:
            result._include(top, factors)
        return result

    def _include(self, top: ExpPoly, factors: Factors) -> None:
        current_work().spend(1 + len(self.ratios) // 2)
        for i, (known_top, known) in enumerate(self.ratios):
            if known.keys() == factors.keys() and all(known[key][1] == factors[key][1] for key in known):
                top, factors = known_top + top, known
                del self.ratios[i]
                break
        if top.modes:
            self.ratios.append((top, factors))

    def scaled(self, factor: Scalar) -> Form:
        if factor is ONE:
            return self
        return Form(self.discrete, [(top.scaled(factor), factors) for top, factors in self.ratios if factor.counts])

    def __mul__(self, other: Form) -> Form:
        result = Form(self.discrete, [])
        for left_top, left in self.ratios:
            for right_top, right in other.ratios:
                factors = left or right
                if left and right:
                    factors = left | right
                    for key in left.keys() & right.keys():
                        factors[key] = left[key][0], left[key][1] + right[key][1]
                result._include(left_top * right_top, factors)
        return result

    def __pow__(self, exponent: int) -> Form:
        factors = self.denominator()
        top = self.over(factors)
        if exponent >= 0:
            raised = {key: (factor, times * exponent) for key, (factor, times) in factors.items() if exponent}
            return Form(self.discrete, [(top**exponent, raised)] if top or not exponent else [])
        top = top.pruned()
        if not top:
            raise Undefined
        rate, k, c = top.leading_term()
        lead = ExpPoly.term(self.discrete, c, k, rate) ** -1
        new_top = (lead * expanded(factors, self.discrete) if factors else lead) ** -exponent
        if top.only_term():
            return Form.of(new_top)
        monic = top * lead
        return Form(self.discrete, [(new_top, {monic.signature(): (monic, -exponent)})])

    def conjugate(self) -> Form:
        total = Form(self.discrete, [])
        for top, factors in self.ratios:
            term = Form.of(top.conjugate())
            for factor, times in factors.values():
                term *= Form.of(factor.conjugate()) ** -times
            total += term
        return total

    def real(self) -> Form:
        return (self + self.conjugate()).scaled(HALF)

    def denominator(self, other: Form | None = None) -> Factors:
        """A common one for its own terms and those of `other`, whose spelling of a shared factor is kept."""
        common: Factors = {}
        for _, factors in self.ratios + (other.ratios if other else []):
            for key, (factor, times) in factors.items():
                common[key] = factor, max(times, common[key][1]) if key in common else times
        return common

    def over(self, common: Factors) -> ExpPoly:
        """The numerator over a common denominator."""
        total = ExpPoly(self.discrete)
        for top, factors in self.ratios:
            for key, (factor, times) in common.items():
                if missing := times - (factors[key][1] if key in factors else 0):
                    top *= factor**missing
            total = total + top if total.modes else top
        return total

    def at(self, x: Scalar) -> Scalar:
        total = ZERO
        for top, factors in self.ratios:
            term = top.at(x)
            for factor, times in factors.values():
                term /= factor.at(x) ** times
            total += term
        return total


def expanded(factors: Factors, discrete: bool) -> ExpPoly:
    product = ExpPoly.term(discrete, ONE)
    for factor, times in factors.values():
        product *= factor**times
    return product
