"""The highest frequency in sums and products of tones and sincs.

Such a signal is Σ r(t)·e^(jωt) with rational r. If it is finite everywhere, then by the Paley-Wiener theorem its
spectrum ends exactly at the largest |ω| that is left after like terms are added.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, reduce
from math import factorial, pi
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, walk
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Name, Negative, Node, Power, Product, Quotient, Sum
from probgen.signals.algebra.numbers import (
    PI,
    ZERO,
    approximate,
    imaginary_part,
    magnitude,
    precise,
    real_part,
    same,
    tidy,
    total,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import approximate_roots, factors_of
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.terms import Term
from probgen.signals.formula import to_number
from probgen.signals.worked import Worked, aligned
from probgen.signals.writing import multiplied, negated, summed, tex

_ONE = Polynomial([1])
_HIGHEST_POWER = 12
_TAKES = "It is not band-limited, as sums and products of tones and sincs are."


@dataclass(frozen=True)
class BandLimited:
    """top(t)/bottom(t), where top is a sum of terms c·tᵏ·e^(jωt) for all t."""

    DESCRIPTION: ClassVar[str] = "a signal made of tones and sincs, such as sinc(100t) cos(400 pi t)"

    top: Signal
    bottom: Polynomial
    written: Node

    @classmethod
    def read(cls, text: str) -> BandLimited:
        x = cls.from_tree(read(text, variables="t", sinc=current_style().sinc))
        x._require_finite()
        return x

    @classmethod
    def from_tree(cls, node: Node) -> BandLimited:
        top, bottom = _fraction(node)
        if top.edges or any(real_part(term.pole) is not ZERO for term in top.terms):
            raise Unsolvable(_TAKES)
        return cls(top, bottom, node)

    @cached_property
    def weights(self) -> dict[tuple[Expr, int], Expr]:
        """The c of each (ω, k) in the top, where it is not 0."""
        found: dict[tuple[Expr, int], list[Expr]] = defaultdict(list)
        for term in self.top.terms:
            found[imaginary_part(term.pole), term.power].append(term.coefficient)
        return {place: c for place, parts in found.items() if (c := total(parts)) is not ZERO}

    @property
    def band(self) -> Expr:
        """In rad/s."""
        return max((magnitude(w) for w, _ in self.weights), key=lambda w: approximate(w).real, default=ZERO)

    @property
    def has_sinc(self) -> bool:
        return any(map(_is_sinc, walk(self.written)))

    @property
    def is_centred(self) -> bool:
        """Whether `lines` and `density` can give the spectrum: every sinc peaks at t = 0, and nothing grows."""
        return self.bottom.lowest_power == self.bottom.degree >= max(k for _, k in self.weights)

    def lines(self) -> list[tuple[Expr, Expr]]:
        """The place and the size of each impulse in the spectrum."""
        tones = [(w, c / self.bottom.leading) for (w, k), c in self.weights.items() if k == self.bottom.degree]
        return [(w, tidy(2 * PI * magnitude(tidy(c)))) for w, c in tones]

    def density(self, frequency: float) -> float:
        """|X(jω)| apart from impulses. Each 1/t^q has a polynomial times sgn(ω) as its transform."""
        parts = (c * (-1j * (frequency - w)) ** q * (1 if frequency > w else -1) for w, q, c in self._decaying)
        return float(pi * abs(sum(parts)))

    @cached_property
    def _decaying(self) -> list[tuple[float, int, complex]]:
        found = [(w, self.bottom.degree - k - 1, c / self.bottom.leading) for (w, k), c in self.weights.items()]
        return [(float(w), q, complex(c) / factorial(q)) for w, q, c in found if q >= 0]

    def tree(self) -> Node:
        return self.written

    def _require_finite(self) -> None:
        for factor, times in factors_of(self.bottom) if self.bottom.degree > 0 else ():
            for root in [approximate(-factor[0])] if factor.degree == 1 else approximate_roots(factor):
                terms = [(approximate(c), k, 1j * approximate(w)) for (w, k), c in self.weights.items()]
                for _ in range(times):
                    values = [c * root**k * precise.exp(p * root) for c, k, p in terms]
                    if abs(sum(values)) > 1e-40 * sum(map(abs, values)):
                        raise Unsolvable(_TAKES)
                    slopes = defaultdict[tuple[int, complex], complex](complex)
                    for c, k, p in terms:
                        slopes[k, p] += c * p
                        slopes[max(k - 1, 0), p] += c * k
                    terms = [(c, k, p) for (k, p), c in slopes.items()]


def highest_frequency(x: BandLimited) -> Worked[Expr]:
    """In rad/s. The steps go factor by factor and term by term."""
    terms = _terms(x.written)
    bands, rows, has_products = [], [], False
    try:
        for term in terms:
            factors = _factors(term)
            parts = [BandLimited.from_tree(f).band for f, times in factors for _ in range(times)]
            bands.append(BandLimited.from_tree(term).band)
            adds_up = len(parts) > 1 and same(total(parts), bands[-1])
            has_products |= adds_up
            working = f"{tex(summed(parts))} = " if adds_up else ""
            rows.append(rf"{tex(term)}: &\quad {working}{tex(bands[-1])}")
    except Unsolvable:  # what is not band-limited in one term cancels against another
        return Worked(x.band, (_multiplied_out(x),))
    facts = []
    if any(isinstance(part, Call | Power) and _is_tone(part) for part in walk(x.written)):
        facts.append(r"The spectrum of a tone of $\omega_0$ rad/s is impulses at $|\omega| = \omega_0$.")
    if x.bottom.degree > 0:
        facts.append(r"The transform of $\sin(Wt)/(Wt)$ is a rectangle that ends at $|\omega| = W$.")
    if has_products:
        facts.append("Multiplying signals convolves their spectra, so their highest frequencies add.")
    steps = [
        " ".join([*facts, f"In rad/s, the highest frequency {'of each term ' * (len(rows) > 1)}is {aligned(rows)}"])
    ]
    if not any(same(band, x.band) for band in bands) or any(approximate(b - x.band).real > 0 for b in bands):
        steps.append(f"But the highest frequencies cancel between the terms. {_multiplied_out(x)}")
    elif len(rows) > 1:
        steps.append("Adding signals makes no new frequency, so the largest of these counts.")
    return Worked(x.band, tuple(steps))


def _multiplied_out(x: BandLimited) -> str:
    return rf"Written out in terms $e^{{j\omega t}}$, the largest $|\omega|$ that is left is ${tex(x.band)}$."


def _terms(node: Node) -> list[Node]:
    terms = node.terms if isinstance(node, Sum) else (node,)
    return [negated(term) if isinstance(term, Negative) else term for term in terms]


def _factors(node: Node) -> list[tuple[Node, int]]:
    """What varies in a product, each with its power."""
    match node:
        case Negative(operand):
            return _factors(operand)
        case Product(factors):
            return [found for factor in factors for found in _factors(factor)]
        case Quotient(top, _) if len(_factors(top)) > 1 or any(times > 1 for _, times in _factors(top)):
            return _factors(top)
        case Power(base, exponent) if "t" in names(base) and (times := to_number(exponent)).is_Integer and times > 0:
            return [(factor, int(times) * inner) for factor, inner in _factors(base)]
    return [(node, 1)] if "t" in names(node) else []


def _is_sinc(node: Node) -> bool:
    return isinstance(node, Call) and node.name in ("sinc", "sincpi")


def _is_tone(node: Node) -> bool:
    if isinstance(node, Power):
        return "t" in names(node.exponent)
    return isinstance(node, Call) and node.name in ("cos", "sin", "exp") and "t" in names(node)


def _divides_by_time(node: Node) -> bool:
    match node:
        case Quotient(_, bottom):
            return "t" in names(bottom)
        case Power(base, Negative()):
            return "t" in names(base)
    return _is_sinc(node) and "t" in names(node)


def _fraction(node: Node) -> tuple[Signal, Polynomial]:
    if not any(map(_divides_by_time, walk(node))):
        return Signal.from_tree(node), _ONE
    match node:
        case Negative(operand):
            top, bottom = _fraction(operand)
            return -top, bottom
        case Sum(terms):
            return reduce(_added, map(_fraction, terms))
        case Product(factors):
            return reduce(_times, map(_fraction, factors))
        case Quotient(top, bottom):
            return _times(_fraction(top), _reciprocal(bottom))
        case Power(base, exponent) if "t" not in names(exponent) and (times := to_number(exponent)).is_Integer:
            if abs(times) > _HIGHEST_POWER:
                raise Unsolvable(f"A power of a sinc may be {_HIGHEST_POWER} at most.")
            one = _fraction(base) if times > 0 else _reciprocal(base)
            return reduce(_times, [one] * abs(int(times)), (_signal(_ONE), _ONE))
        case Call(name, (inner,)) if _is_sinc(node):
            angle = multiplied(Name("pi"), inner) if name == "sincpi" else inner
            return _fraction(Quotient(Call("sin", (angle,)), angle))
    raise Unsolvable(_TAKES)


def _reciprocal(node: Node) -> tuple[Signal, Polynomial]:
    try:
        function = RationalFunction.from_tree(node, "t")
    except Unsolvable:
        raise Unsolvable("It may divide only by a polynomial in t.") from None
    inverse = 1 / function
    return _signal(inverse.numerator), inverse.denominator


def _signal(polynomial: Polynomial) -> Signal:
    return Signal.of(Term(c, power) for power, c in enumerate(polynomial.coefficients))


def _times(a: tuple[Signal, Polynomial], b: tuple[Signal, Polynomial]) -> tuple[Signal, Polynomial]:
    return a[0] * b[0], a[1] * b[1]


def _added(a: tuple[Signal, Polynomial], b: tuple[Signal, Polynomial]) -> tuple[Signal, Polynomial]:
    common = a[1].gcd(b[1])
    a_lacks, b_lacks = b[1] // common, a[1] // common
    return a[0] * _signal(a_lacks) + b[0] * _signal(b_lacks), a[1] * a_lacks
