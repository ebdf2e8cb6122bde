"""Exact DTFTs: a rational function of e^(jω), plus pieces and impulses on -π < ω ≤ π."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import reduce
from typing import ClassVar

from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation import read, to_text, walk
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Negative, Node, Pieces, Product, Quotient, Sum
from probgen.signals.algebra.numbers import PI, ZERO, J, polar, same, tidy
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.terms import position
from probgen.signals.fourier import shapes
from probgen.signals.fourier.shapes import TURN, folded, in_pieces, lines, without_impulses
from probgen.signals.fourier.unit_circle import NotRational, conjugated, from_circle, reflected, series_of, usual_form
from probgen.signals.writing import UNIT, summed, text
from probgen.signals.z_transform.regions import possible_regions

NOTHING = Z * 0


@dataclass(frozen=True, eq=False)
class Spectrum:
    """rational(e^(jω)) + shape(ω), repeated every 2π. A pole on the unit circle counts by its principal value."""

    KIND: ClassVar[str] = "spectrum"
    DESCRIPTION: ClassVar[str] = "a DTFT such as 1/(1-0.5e^(-jw)), 1+2cos(w), rect(w/pi) or pi delta(w-1)"

    rational: RationalFunction = field(default_factory=lambda: NOTHING)
    shape: Signal = field(default_factory=Signal)
    written: Node | None = None
    is_typed_off_centre: bool = False  # on some period other than -π < ω ≤ π

    @classmethod
    def read(cls, text: str) -> Spectrum:
        return cls.from_tree(read(text, variables="w", sinc=current_style().sinc))

    @classmethod
    def from_tree(cls, node: Node) -> Spectrum:
        """A formula that is 0 outside a stretch of at most 2π is one period. Any other is taken on -π < ω ≤ π."""
        rational, shape = _split(node)
        body, impulses = without_impulses(shape), Signal((), shape.impulses)
        if any(impulse.order for impulse in shape.impulses):
            raise Unsolvable("The derivative of an impulse belongs to a sequence that grows, which is not taken.")
        is_one_period = not rational and shapes.is_bounded(body)
        width = position(tidy(body.end - body.start)) if is_one_period else 0
        if width > position(TURN) or position(tidy(impulses.end - impulses.start)) >= position(TURN):
            raise Unsolvable("A DTFT repeats every 2pi, so give just one period of it, such as -pi < w <= pi.")
        shape = impulses + (body if is_one_period else shapes.between(body, -PI, PI))
        return cls(rational, folded(shape), node, shape != shapes.between(shape, -PI, PI))

    def tree(self) -> Node:
        if self.written:
            return self.written
        if not self.shape.pieces:
            return summed([usual_form(self.rational), shapes.write_impulses(self.shape)])
        if self.rational.is_finite_length:
            return shapes.write_shape(self.as_shape(), TURN)
        return summed([usual_form(self.rational), shapes.write_with_steps(self.shape, TURN)])

    def shown_as(self, written: Node) -> Spectrum:
        return replace(self, written=written)

    def as_shape(self) -> Signal:
        if not self.rational.is_finite_length:
            raise NoClosedForm("An ideal band times a ratio of polynomials in e^(jw) has no inverse in closed form.")
        series = series_of(self.rational.numerator, self.rational.denominator.degree)
        return in_pieces(self.shape + shapes.series_as_shape(series))

    def __bool__(self) -> bool:
        return (
            bool(self.as_shape())
            if self.shape.pieces and self.rational.is_finite_length
            else bool(self.rational or self.shape)
        )

    def __call__(self, frequency: Expr) -> Expr:
        """The value at -π < ω ≤ π, where it has one."""
        after = self.shape(-PI if frequency == PI else frequency)
        if (frequency, 0) in lines(self.shape) or not same(after, self.shape(frequency, before=True)):
            raise Unsolvable(f"The DTFT has a jump or an impulse at w = {text(frequency)}, where its value is needed.")
        return tidy(self.rational(polar(1, frequency)) + after)

    def __add__(self, other: Spectrum) -> Spectrum:
        return Spectrum(self.rational + other.rational, in_pieces(self.shape + other.shape))

    def __mul__(self, other: Spectrum | Expr | int) -> Spectrum:
        if not isinstance(other, Spectrum):
            return Spectrum(self.rational * other, self.shape * other)
        shape = without_impulses(self.shape) * without_impulses(other.shape)
        for a, b in ((self, other), (other, self)):
            shape += shapes.impulses_at((at, tidy(weight * b(at))) for (at, _), weight in lines(a.shape).items())
            if a.shape.pieces and b.rational:
                shape += without_impulses(a.shape) * Spectrum(b.rational).as_shape()
        return Spectrum(self.rational * other.rational, in_pieces(shape))

    def moved(self, frequency: Expr) -> Spectrum:
        """X(e^(j(ω - frequency)))"""
        rational = self.rational.scaled_by(polar(1, frequency)) if self.rational else self.rational
        return Spectrum(rational, folded(self.shape.delayed(frequency)))

    def reversed(self) -> Spectrum:
        """X(e^(-jω))"""
        return Spectrum(reflected(self.rational), folded(self.shape.reversed()))

    def conjugate(self) -> Spectrum:
        return Spectrum(conjugated(self.rational), self.shape.conjugate())

    def stretched(self, factor: int) -> Spectrum:
        """X(e^(jω·factor))"""
        narrow = self.shape.time_scaled(factor)
        images = sum((narrow.delayed(k * TURN / factor) for k in range(factor)), Signal()) if narrow else narrow
        return Spectrum(self.rational.of_function(Z**factor) if self.rational else self.rational, folded(images))

    def ramped(self) -> Spectrum:
        """j dX/dω, with an impulse at each jump."""
        if self.shape.impulses or not any(1 in ring for ring in possible_regions(self.rational)):
            raise Unsolvable("A sequence that does not die out grows when it is multiplied by n, and has no DTFT.")
        return Spectrum(-Z * self.rational.derivative(), folded(self.shape.derivative() * J))


def _split(node: Node) -> tuple[RationalFunction, Signal]:
    """The terms that are rational in e^(jω), and the rest."""
    if not any(isinstance(part, Pieces) or (isinstance(part, Call) and part.name == "delta") for part in walk(node)):
        try:
            return from_circle(node), Signal()
        except NotRational:
            pass
    match node:
        case Negative(operand):
            rational, shape = _split(operand)
            return -rational, -shape
        case Sum(terms):
            parts = [_split(term) for term in terms]
            return sum((part[0] for part in parts), NOTHING), sum((part[1] for part in parts), Signal())
        case Product(factors):
            return reduce(lambda a, b: _times(a, b, node), map(_split, factors))
        case Quotient(top, bottom) if top != UNIT:
            return _times(_split(top), _split(Quotient(UNIT, bottom)), node)
    return NOTHING, shapes.shape_from_tree(node)


def _times(
    a: tuple[RationalFunction, Signal], b: tuple[RationalFunction, Signal], node: Node
) -> tuple[RationalFunction, Signal]:
    shape = a[1] * b[1]
    for (rational, _), (_, other) in ((a, b), (b, a)):
        shape += shapes.impulses_at((at, w * rational(polar(1, at))) for (at, k), w in lines(other).items() if not k)
        shape += Signal((), tuple(impulse for impulse in other.impulses if impulse.order))
        if rational and other.terms:
            if not rational.is_finite_length:
                raise Unsolvable(f"{to_text(node)} multiplies a band by a ratio in e^(jw), which has no exact inverse.")
            series = series_of(rational.numerator, rational.denominator.degree)
            shape += sum(
                (without_impulses(other).modulated(-J * k) * c for k, c in series.items() if c is not ZERO), Signal()
            )
    return a[0] * b[0], shape
