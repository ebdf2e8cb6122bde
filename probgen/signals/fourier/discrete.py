"""Sequences that may hold sincs."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import reduce
from math import inf
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text, transform, walk
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Name, Negative, Node, Pieces, Power, Product, Quotient, Samples, Sum
from probgen.signals.algebra.numbers import ONE, PI, ZERO, J, angle, compare, magnitude, polar, same, tidy
from probgen.signals.continuous.convolution import convolve
from probgen.signals.continuous.signal import Signal
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_reader import sequence_from_tree
from probgen.signals.formula import to_number
from probgen.signals.fourier.bands import band_sample, with_samples, write_band_sequence
from probgen.signals.fourier.shapes import TURN, folded, in_pieces, is_bounded, lines, without_impulses
from probgen.signals.fourier.sincs import has_sinc, sinc_transform
from probgen.signals.writing import NOUGHT, UNIT, multiplied

_GATES = ("u", "delta", "rect", "tri", "abs", "sgn")
_MOST_SAMPLES = 65


@dataclass(frozen=True, eq=False)
class DiscreteSignal:
    """`plain`, plus the sequence whose DTFT on -π < ω < π is `band`. It prints as it was typed."""

    KIND: ClassVar[str] = "sequence"
    DESCRIPTION: ClassVar[str] = "a sequence such as (1/2)^n u[n], {1, [2], 3}, cos(pi n/3) or sin(pi n/4)/(pi n)"

    plain: Sequence = field(default_factory=Sequence)
    band: Signal = field(default_factory=Signal)
    written: Node | None = None

    @classmethod
    def read(cls, text: str) -> DiscreteSignal:
        return cls.from_tree(read(text, "sequence", variables="n", sinc=current_style().sinc))

    @classmethod
    def from_tree(cls, node: Node) -> DiscreteSignal:
        return replace(_build(node), written=node)

    def tree(self) -> Node:
        return self.written or (write_band_sequence(self.band, self.plain) if self.band else self.plain.tree())

    def __getitem__(self, n: int) -> Expr:
        return tidy(self.plain[n] + band_sample(self.band, n))

    __iter__ = None  # or Python would iterate through __getitem__ for ever

    def __bool__(self) -> bool:
        if not self.band or not self.plain.is_finite_length:
            return bool(self.plain)
        return bool(with_samples(self.band, self.plain))

    def __add__(self, other: DiscreteSignal) -> DiscreteSignal:
        return DiscreteSignal(self.plain + other.plain, in_pieces(self.band + other.band))

    def __neg__(self) -> DiscreteSignal:
        return DiscreteSignal(-self.plain, -self.band)

    def __sub__(self, other: DiscreteSignal) -> DiscreteSignal:
        return self + -other

    def __mul__(self, other: DiscreteSignal) -> DiscreteSignal:
        product = DiscreteSignal(self.plain * other.plain)
        for band, plain in ((self.band, other.plain), (other.band, self.plain)):
            product += _band_times(band, plain) if band and plain else DiscreteSignal()
        if self.band and other.band and (both := convolve(self.band, other.band).value):
            product += DiscreteSignal(band=folded(both / TURN))
        return product

    def reversed(self) -> DiscreteSignal:
        """x[-n]"""
        return DiscreteSignal(self.plain.reversed(), self.band.reversed())

    def conjugate(self) -> DiscreteSignal:
        return DiscreteSignal(self.plain.conjugate(), self.band.conjugate().reversed())

    @property
    def is_finite_length(self) -> bool:
        return not self.band and self.plain.is_finite_length

    @property
    def is_real(self) -> bool:
        return not self - self.conjugate()

    @property
    def trend(self) -> str:
        """What the worse of its two tails does: "decays", "persists", "climbs" like a power of n, or "grows"."""
        tails = ((1, self.plain.right_tail), (-1, self.plain.left_tail))
        rates = [(side * compare(magnitude(t.pole), 1), t.power) for side, tail in tails for t in tail.terms]
        rate, power = max(rates, default=(-1, 0))
        return "decays" if rate < 0 else "grows" if rate > 0 else "climbs" if power else "persists"

    @property
    def is_sinusoids(self) -> bool:
        """Whether it is a sum of everlasting sinusoids."""
        return not self.band and self.trend == "persists" and self.plain == everlasting(self.plain)

    def simplified(self) -> DiscreteSignal:
        """In its shortest form, which is a list for a few samples near n = 0."""
        if self.band:
            return DiscreteSignal(self.plain.simplified(), self.band)
        first, last = self.plain.support
        is_short = max(last, 0) - min(first, 0) < 16 and len(self.plain.standard.terms) > 1
        return DiscreteSignal(self.plain.as_list() if is_short else self.plain.simplified())


def everlasting(x: Sequence) -> Sequence:
    """The sinusoids that go on in both directions."""
    left = x.left_tail.terms
    return Sequence.of(
        replace(term, start=-inf)
        for term in x.right_tail.terms
        if same(magnitude(term.pole), 1) and not term.power
        if any(not t.power and same(t.pole, term.pole) and same(t.coefficient, term.coefficient) for t in left)
    )


def _band_times(band: Signal, x: Sequence) -> DiscreteSignal:
    waves = everlasting(x)
    finite = (x - waves).standard
    if not finite.is_finite_length or len(finite.terms) > _MOST_SAMPLES:
        raise Unsolvable(
            f"A sinc may be multiplied by sincs, by everlasting sinusoids and by windows of up to {_MOST_SAMPLES} "
            "samples; other products have no closed form."
        )
    samples = Sequence.of(t.with_coefficient(t.coefficient * band_sample(band, int(t.start))) for t in finite.terms)
    copies = sum((band.delayed(angle(t.pole)) * t.coefficient for t in waves.terms), Signal())
    return DiscreteSignal(samples, folded(copies))


def _build(node: Node) -> DiscreteSignal:
    if not has_sinc(node, "n"):
        return DiscreteSignal(sequence_from_tree(node))
    match node:
        case Negative(operand):
            return -_build(operand)
        case Sum(terms) if _is_gated(node):
            return reduce(DiscreteSignal.__add__, map(_build, terms))
        case Pieces(pieces):
            found = DiscreteSignal()
            for i, (value, _) in enumerate(pieces):
                where = Pieces(tuple((UNIT if k == i else NOUGHT, when) for k, (_, when) in enumerate(pieces)))
                found += _build(value) * _build(where)
            return found
    factors = _factors(node)
    smooth = [factor for factor in factors if not _is_gated(factor)]
    gates = [_build(factor) for factor in factors if _is_gated(factor) and factor is not node]
    if not smooth and len(factors) == 1:
        raise Unsolvable(
            f"{to_text(node)} cannot be worked exactly: keep steps and impulses outside a sinc or a power."
        )
    return reduce(DiscreteSignal.__mul__, gates, _sampled(multiplied(*smooth), node))


def _sampled(formula: Node, shown: Node) -> DiscreteSignal:
    """Sampling a function of t at the integers adds up the copies of its transform."""
    shape = sinc_transform(_in_time(formula), shown)
    if not is_bounded(shape):
        raise Unsolvable(
            f"{to_text(shown)} cannot be worked exactly: a sequence may divide by a polynomial in n only as a sinc "
            "does, with a numerator that is 0 wherever the denominator is."
        )
    waves = (Sequence.exponential(polar(1, at), size / TURN, start=-inf) for (at, _), size in lines(shape).items())
    return DiscreteSignal(sum(waves, Sequence()), folded(without_impulses(shape)))


def _in_time(formula: Node) -> Node:
    def renamed(node: Node) -> Node | None:
        if isinstance(node, Power) and "t" in names(node.exponent) and "t" not in names(node.base):
            base = to_number(node.base)
            if base == -1:
                return Call("cos", (multiplied(PI, node.exponent),))
            if base is not ZERO and same(magnitude(base), ONE):
                return Call("exp", (multiplied(J * angle(base), node.exponent),))
        return Name("t") if node == Name("n") else None

    return transform(formula, renamed)


def _is_gated(node: Node) -> bool:
    return any(isinstance(p, Pieces | Samples) or (isinstance(p, Call) and p.name in _GATES) for p in walk(node))


def _factors(node: Node) -> list[Node]:
    match node:
        case Product(factors):
            return [part for factor in factors for part in _factors(factor)]
        case Quotient(top, bottom) if top != UNIT:
            return [*_factors(top), Quotient(UNIT, bottom)]
    return [node]
