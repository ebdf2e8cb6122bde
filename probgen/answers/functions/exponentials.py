"""Exponential polynomials: sums of c x^k e^(rate x), or for sequences c n^k rate^n. The power k may be negative."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from math import factorial

from probgen.answers.arithmetic.elementary import exp
from probgen.answers.arithmetic.polynomials import Coefficients, series_product
from probgen.answers.arithmetic.scalar import ONE, ZERO, Scalar, ratio
from probgen.answers.arithmetic.work import current_work

Powers = dict[int, Scalar]
Term = tuple[Scalar, int, Scalar]  # rate, power, coefficient

PLAIN = "plain"  # the key of the mode that has no exponential


class ExpPoly:
    """A mode is a rate with the polynomial that multiplies it. No mode is empty."""

    __slots__ = ("discrete", "modes")

    def __init__(self, discrete: bool, modes: dict[Hashable, tuple[Scalar, Powers]] | None = None) -> None:
        self.discrete = discrete
        self.modes = modes or {}

    @staticmethod
    def term(discrete: bool, coefficient: Scalar, power: int = 0, rate: Scalar | None = None) -> ExpPoly:
        if not coefficient.counts:
            return ExpPoly(discrete)
        if rate is None:
            return ExpPoly(discrete, {PLAIN: (ONE if discrete else ZERO, {power: coefficient})})
        return ExpPoly(discrete, {_key(rate, discrete): (rate, {power: coefficient})})

    def __bool__(self) -> bool:
        return bool(self.modes)

    def terms(self) -> Iterator[Term]:
        return ((rate, k, c) for rate, powers in self.modes.values() for k, c in powers.items())

    def pruned(self) -> ExpPoly:
        """Without the terms that cancel as typed: zero is exact."""
        if all(all(powers.values()) for _, powers in self.modes.values()):
            return self
        modes = {key: (rate, {k: c for k, c in ps.items() if c}) for key, (rate, ps) in self.modes.items()}
        return ExpPoly(self.discrete, {key: mode for key, mode in modes.items() if mode[1]})

    def only_term(self) -> Term | None:
        if len(self.modes) == 1:
            ((rate, powers),) = self.modes.values()
            if len(powers) == 1:
                return rate, *next(iter(powers.items()))
        return None

    def leading_term(self) -> Term:
        return max(self.terms(), key=lambda term: (term[1], term[0].approx.imag, term[0].approx.real))

    def powers(self) -> Powers | None:
        """The coefficients, if there are no exponentials."""
        if not self.modes:
            return {}
        return self.modes[PLAIN][1] if len(self.modes) == 1 and PLAIN in self.modes else None

    def is_exactly(self, other: ExpPoly) -> bool:
        """Equal, with no noise to take note of."""
        if self.modes.keys() != other.modes.keys():
            return False
        for key, (rate, powers) in self.modes.items():
            theirs = other.modes[key][1]
            if rate.noise or powers.keys() != theirs.keys():
                return False
            if not all(c.noise is None and c.same(theirs[k]) for k, c in powers.items()):
                return False
        return True

    def signature(self) -> Hashable:
        return frozenset((key, k, c.tag()) for key, (_, powers) in self.modes.items() for k, c in powers.items())

    def __add__(self, other: ExpPoly) -> ExpPoly:
        result = ExpPoly(self.discrete, self.modes.copy())
        for key, (rate, powers) in other.modes.items():
            result._include(key, rate, powers)
        return result

    def _include(self, key: Hashable, rate: Scalar, powers: Powers) -> None:
        if key in self.modes:
            known, merged = self.modes[key]
            rate, merged = rate if known.noise else known, merged.copy()
            for k, c in powers.items():
                if (total := merged.pop(k, ZERO) + c).counts:
                    merged[k] = total
            powers = merged
        if powers:
            self.modes[key] = rate, powers
        else:
            self.modes.pop(key, None)

    def scaled(self, factor: Scalar) -> ExpPoly:
        if factor is ONE or not factor.counts:
            return self if factor else ExpPoly(self.discrete)
        modes = {key: (rate, {k: c * factor for k, c in ps.items()}) for key, (rate, ps) in self.modes.items()}
        return ExpPoly(self.discrete, modes)

    def __mul__(self, other: ExpPoly) -> ExpPoly:
        result = ExpPoly(self.discrete)
        current_work().spend(2 * len(self.modes) * len(other.modes))
        for left_key, (left_rate, left) in self.modes.items():
            for right_key, (right_rate, right) in other.modes.items():
                rate = left_rate * right_rate if self.discrete else left_rate + right_rate
                key = right_key if left_key is PLAIN else left_key if right_key is PLAIN else _key(rate, self.discrete)
                powers: Powers = {}
                for k, c in left.items():
                    for m, d in right.items():
                        powers[k + m] = powers[k + m] + c * d if k + m in powers else c * d
                if len(left) > 1 < len(right):
                    powers = {k: c for k, c in powers.items() if c.counts}
                result._include(key, rate, powers)
        return result

    def __pow__(self, exponent: int) -> ExpPoly:
        """A negative exponent needs a single term."""
        if exponent == 1:
            return self
        if term := self.only_term():
            rate, k, c = term
            rate = rate**exponent if self.discrete else rate * Scalar(exponent)
            return ExpPoly.term(self.discrete, c**exponent, k * exponent, rate)
        if exponent == 0:
            return ExpPoly.term(self.discrete, ONE)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def conjugate(self) -> ExpPoly:
        """For a real variable."""
        result = ExpPoly(self.discrete)
        for rate, powers in self.modes.values():
            rate = rate.conjugate()
            result.modes[_key(rate, self.discrete)] = rate, {k: c.conjugate() for k, c in powers.items()}
        return result

    def at(self, x: Scalar) -> Scalar:
        total = ZERO
        for rate, powers in self.modes.values():
            growth = rate ** x.ceiling() if self.discrete else exp(rate * x)
            total += growth * sum((c * x**k for k, c in powers.items()), ZERO)
        return total

    def series(self, x: Scalar, length: int) -> Coefficients:
        """The Taylor series around x, for a continuous variable."""
        total = [ZERO] * length
        for rate, powers in self.modes.values():
            series = [ZERO] * length
            for k, c in powers.items():
                for i in range(length if k < 0 else min(length, k + 1)):
                    series[i] += c * x ** (k - i)
                    c *= ratio(k - i, i + 1)
            if rate.counts:
                growth = exp(rate * x)
                series = series_product(series, [growth * rate**i * ratio(1, factorial(i)) for i in range(length)])
            total = [a + b for a, b in zip(total, series, strict=True)]
        return total


def _key(rate: Scalar, discrete: bool) -> Hashable:
    return PLAIN if (rate.same(ONE) if discrete else not rate) else rate.tag()


def dense(powers: Powers) -> Coefficients:
    """The coefficients from the lowest power present to the highest."""
    return [powers.get(k, ZERO) for k in range(min(powers), max(powers) + 1)] if powers else []
