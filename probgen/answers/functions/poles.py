"""Judges the poles of a rounded answer one at a time.

Over a common denominator, a tiny term can hide in the rounding of large ones. At its own pole it cannot.
"""

from collections.abc import Hashable
from dataclasses import dataclass

from probgen.answers.arithmetic.elementary import exp, log
from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.noise import Noise
from probgen.answers.arithmetic.polynomials import (
    HIGHEST_DEGREE,
    Coefficients,
    NoRoots,
    roots,
    series_product,
    series_quotient,
)
from probgen.answers.arithmetic.rounding import LONG_MARGIN
from probgen.answers.arithmetic.scalar import ONE, ZERO, J, Scalar
from probgen.answers.arithmetic.work import Undefined
from probgen.answers.functions.exponentials import ExpPoly, dense
from probgen.answers.functions.matching import TURNING, Match
from probgen.answers.functions.ratios import Form

NUDGE = Scalar((1 << 40) + 1, 0, 1 << 40)


@dataclass
class Factor:
    """A polynomial in the variable x, or if there is a `unit`, in e^(unit x)."""

    polynomial: ExpPoly
    unit: Scalar | None
    roots: list[Scalar]  # each as often as it occurs

    @staticmethod
    def of(polynomial: ExpPoly) -> "Factor":
        unit, powers = None, polynomial.powers()
        if powers is None:
            rates = [rate.centre for rate, _, _ in polynomial.terms() if rate] or [ONE]
            unit = min(rates, key=lambda rate: abs(rate.approx))
            steps = [None if k else (rate.centre / unit).integer() for rate, k, _ in polynomial.terms()]
            if any(step is None for step in steps):
                raise NoRoots
            powers = {step or 0: c for step, (_, _, c) in zip(steps, polynomial.terms(), strict=True)}
        if max(powers) - min(powers) > HIGHEST_DEGREE:
            raise NoRoots
        found = roots([c.centre for c in dense(powers)])
        return Factor(polynomial, unit, [root for root, times in found for _ in range(times)])

    def place(self, root: Scalar) -> Scalar:
        return root if self.unit is None else log(root) / self.unit

    def nearest(self, place: Scalar) -> list[int]:
        target = (place if self.unit is None else exp(place * self.unit)).approx
        return sorted(range(len(self.roots)), key=lambda i: abs(self.roots[i].approx - target))


def match_poles(answer: Form, key: Form, variable: str, evidence: Evidence) -> Match | None:
    """YES if the residues are near at every pole, and FAR if they are only possible. None if it cannot be told."""
    try:
        return _Poles(answer, key, variable, evidence).match()
    except (NoRoots, Undefined):
        return None


class _Poles:
    def __init__(self, answer: Form, key: Form, variable: str, evidence: Evidence) -> None:
        self.answer = answer
        self.key = key
        self.variable = variable
        self.evidence = evidence
        self.factors = {name: Factor.of(factor) for name, (factor, _) in answer.denominator(key).items()}
        self.claimed: set[tuple[Hashable, int]] = set()  # the answer's roots that stand for poles of the key

    def match(self) -> Match | None:
        result: Match | None = Match.YES
        residues = []
        for pole, order in self._poles_of_key():
            want, got = self._principal_part(self.key, pole, order), self._principal_part(self.answer, pole, order)
            if want is None or got is None:
                result = None
                continue
            for name, times in got[1].items():
                factor = self.factors[name]
                for i in factor.nearest(pole)[:times]:
                    if any(want[0]) and not self._same_side(factor.place(factor.roots[i]), pole):
                        return Match.NO
                    result = None if (name, i) in self.claimed else result
                    self.claimed.add((name, i))
            residues.append((got[0], want[0]))
        if result is None or self.evidence.rounding.tolerance:
            return None
        for name in self.answer.denominator():
            for i, root in enumerate(self.factors[name].roots):
                if (name, i) not in self.claimed and (extra := self._extra_pole(self.factors[name], root)):
                    residues.append((extra, []))
        for mine, theirs in residues:
            scale = max((abs(c.approx) for c in theirs), default=0)
            for k in range(max(len(mine), len(theirs))):
                pair = mine[k] if k < len(mine) else ZERO, theirs[k] if k < len(theirs) else ZERO
                if not self.evidence.possible(*pair):
                    return Match.NO
                if not self.evidence.near(*pair, 0 if pair[1] else scale, TURNING):
                    result = Match.FAR
        return result

    def _same_side(self, got: Scalar, want: Scalar) -> bool:
        if self.variable == "w":
            got, want = J * got, J * want
        return self.evidence.same_side(got, want, circle=self.variable == "z")

    def _poles_of_key(self) -> list[tuple[Scalar, int]]:
        orders: dict[Hashable, tuple[Scalar, int]] = {}
        for name, (_, times) in self.key.denominator().items():
            for root in self.factors[name].roots:
                pole = self.factors[name].place(root)
                if any(c.noise for _, _, c in self.factors[name].polynomial.terms()):  # a key with long numbers
                    pole = pole.with_noise(Noise({}, LONG_MARGIN * abs(pole.approx)))
                orders[pole.tag()] = pole, orders.get(pole.tag(), (pole, 0))[1] + times
        return list(orders.values())

    def _extra_pole(self, factor: Factor, root: Scalar) -> Coefficients | None:
        """The principal part at a root that the key does not have, which must cancel."""
        place, noisy = factor.place(root), any(c.noise or r.noise for r, _, c in factor.polynomial.terms())
        if noisy:
            if sum(root.same(other) for other in factor.roots) > 1:
                return None
            miss, slope = factor.polynomial.series(place * NUDGE, 2)
            place = place.with_noise((-miss / slope).noise)
        found = self._principal_part(self.answer, place, 1)
        return found and found[0]

    def _principal_part(self, form: Form, pole: Scalar, order: int) -> tuple[Coefficients, dict[Hashable, int]] | None:
        """The coefficients of 1/(x - pole), 1/(x - pole)^2 and so on, and how often each factor vanishes there.

        A rounded factor that could vanish is made to. None if that leaves it too ill-defined to divide by.
        """
        vanishing: dict[Hashable, int] = {}
        for name, (polynomial, _) in form.denominator().items():
            series = polynomial.series(pole, order + 1)
            while series[-1].noise is None and not any(series):
                series = polynomial.series(pole, 2 * len(series))
            vanishing[name] = next((i for i, c in enumerate(series) if not self._could_vanish(c)), -1)
            if vanishing[name] < 0:
                return None
        total: Coefficients = []
        for top, factors in form.ratios:
            depth = sum(vanishing[name] * times for name, (_, times) in factors.items())
            if not depth:
                continue
            bottom = [ONE] + [ZERO] * (depth - 1)
            for name, (polynomial, times) in factors.items():
                series = polynomial.series(pole, vanishing[name] + depth)[vanishing[name] :]
                for _ in range(times):
                    bottom = series_product(bottom, series)
            total += [ZERO] * (depth - len(total))
            for k, c in enumerate(reversed(series_quotient(top.series(pole, depth), bottom))):
                total[k] += c
        return total, vanishing

    def _could_vanish(self, value: Scalar) -> bool:
        return not value or (value.noise is not None and abs(value.approx) <= value.noise.radius)
