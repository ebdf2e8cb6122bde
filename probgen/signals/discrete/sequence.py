"""Exact sequences: sums of terms c·nᵏ·pⁿ, each on its own range of n."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from math import comb, inf, isfinite
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Node, Samples
from probgen.signals.algebra.numbers import ONE, ZERO, approximate, conjugate, exact, product, same, tidy, total
from probgen.signals.discrete.sequence_terms import Term, write_terms
from probgen.signals.writing import tree

LONGEST = 2001


@dataclass(frozen=True, eq=False)
class Sequence:
    """Make one with `exponential`, `sinusoid`, `impulse`, `step`, `from_samples` or `read`, and by arithmetic."""

    KIND: ClassVar[str] = "sequence"
    DESCRIPTION: ClassVar[str] = "a sequence such as (1/2)^n u[n] or {1, [2], 3}"

    terms: tuple[Term, ...] = ()
    written: Node | None = None

    @classmethod
    def of(cls, terms: Iterable[Term]) -> Sequence:
        """Like terms are added up, and a term that lasts one sample becomes an impulse."""
        merged: list[Term] = []
        for term in terms:
            if term.start == term.end:
                term = Term(term.at(int(term.start)), start=term.start, end=term.end)
            like = next((i for i, other in enumerate(merged) if other.is_like(term)), None)
            if like is not None:
                merged[like] = merged[like].with_coefficient(total([merged[like].coefficient, term.coefficient]))
            elif term.start <= term.end:
                merged.append(term)
        return cls(tuple(term for term in merged if term.coefficient is not ZERO))

    @classmethod
    def read(cls, text: str) -> Sequence:
        from probgen.signals.discrete.sequence_reader import read_sequence

        return read_sequence(text)

    @classmethod
    def exponential(
        cls, pole: Expr | int, coefficient: Expr | int = 1, *, power: int = 0, start: float = 0, end: float = inf
    ) -> Sequence:
        """coefficient·n^power·poleⁿ for start ≤ n ≤ end. A left-sided one has start=-inf."""
        return cls.of([Term(tidy(coefficient), power, tidy(pole), start, end)])

    @classmethod
    def sinusoid(cls, pole: Expr, amplitude: Expr | int = 1, *, start: float = 0, end: float = inf) -> Sequence:
        """Re(amplitude·poleⁿ), which is A rⁿ cos(βn + θ) for pole = polar(r, β) and amplitude = polar(A, θ)."""
        half = cls.exponential(pole, exact(amplitude) / 2, start=start, end=end)
        return half + half.conjugate()

    @classmethod
    def impulse(cls, at: int = 0, height: Expr | int = 1) -> Sequence:
        return cls.exponential(1, height, start=at, end=at)

    @classmethod
    def step(cls, at: int = 0) -> Sequence:
        return cls.exponential(1, start=at)

    @classmethod
    def from_samples(cls, values: Iterable[Expr | int], first: int = 0) -> Sequence:
        terms = (Term(tidy(value), start=n, end=n) for n, value in enumerate(values, first))
        return cls(tuple(term for term in terms if term.coefficient is not ZERO))

    def __getitem__(self, n: int) -> Expr:
        return total(term.at(n) for term in self.terms if term.start <= n <= term.end)

    __iter__ = None  # or Python would iterate through __getitem__ for ever

    def samples(self, first: int, last: int) -> list[Expr]:
        return [self[n] for n in range(first, last + 1)]

    def __bool__(self) -> bool:
        if not self.is_finite_length:
            return True
        # One sample that is not 0 settles it, and the edges are the likeliest.
        first, last = self._span()
        edges = sorted({int(edge) for t in self.terms for edge in (t.start, t.end) if isfinite(edge)}, key=abs)
        return any(map(self._is_used, (*edges, *range(first, last + 1))))

    def _is_used(self, n: int) -> bool:
        """Whether the sample is not 0. High powers of irrational poles are slow to expand, so decimals go first."""
        on = [t for t in self.terms if t.start <= n <= t.end]
        if any(not t.pole.is_Rational for t in on) and all(t.coefficient.is_number and t.pole.is_number for t in on):
            left = Sequence.of(t.on(-inf, inf) for t in on).terms
            sizes = [approximate(t.coefficient) * n**t.power * approximate(t.pole) ** n for t in left]
            if not left or abs(sum(sizes)) > 1e-20 * max(map(abs, sizes)):
                return bool(left)
        return self[n] is not ZERO

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Sequence) else NotImplemented

    def __add__(self, other: Sequence) -> Sequence:
        return Sequence.of(self.terms + other.terms)

    def __neg__(self) -> Sequence:
        return self * -1

    def __sub__(self, other: Sequence) -> Sequence:
        return self + -other

    def __mul__(self, other: Sequence | Expr | int) -> Sequence:
        if isinstance(other, Sequence):
            if len(self.terms) * len(other.terms) > LONGEST:
                raise Unsolvable("The sequence has too many terms once it is multiplied out.")
            return Sequence.of(a.times(b) for a in self.terms for b in other.terms)
        return Sequence.of(term.with_coefficient(product(term.coefficient, exact(other))) for term in self.terms)

    __rmul__ = __mul__

    def delayed(self, delay: int) -> Sequence:
        """x[n - delay]"""
        return Sequence.of(
            Term(
                tidy(t.coefficient * comb(t.power, i) * (-delay) ** (t.power - i) * t.pole**-delay),
                i,
                t.pole,
                t.start + delay,
                t.end + delay,
            )
            for t in self.terms
            for i in range(t.power, -1, -1)
        )

    def reversed(self) -> Sequence:
        """x[-n]"""
        return Sequence.of(
            Term(tidy(t.coefficient * (-1) ** t.power), t.power, tidy(ONE / t.pole), -t.end, -t.start)
            for t in self.terms
        )

    def conjugate(self) -> Sequence:
        return Sequence.of(replace(t, coefficient=conjugate(t.coefficient), pole=conjugate(t.pole)) for t in self.terms)

    def between(self, start: float = -inf, end: float = inf) -> Sequence:
        """The same from start to end, and 0 elsewhere."""
        return Sequence.of(t.on(max(t.start, start), min(t.end, end)) for t in self.terms)

    @cached_property
    def right_tail(self) -> Sequence:
        """The terms that go on as n → ∞, written from n = 0."""
        return Sequence.of(t.on(0, inf) for t in self.terms if t.end == inf)

    @cached_property
    def left_tail(self) -> Sequence:
        """The terms that go on as n → -∞, written up to n = -1."""
        return Sequence.of(t.on(-inf, -1) for t in self.terms if t.start == -inf)

    @property
    def is_finite_length(self) -> bool:
        return not (self.right_tail.terms or self.left_tail.terms)

    @property
    def is_real(self) -> bool:
        return self == self.conjugate()

    @cached_property
    def standard(self) -> Sequence:
        """The one form that equal sequences share: impulses, a tail times u[n], and a tail times u[-n - 1]."""
        return self._with_tails(self.right_tail + self.left_tail)

    @property
    def support(self) -> tuple[float, float]:
        """The first and last n at which the sequence is not 0, ±inf where it has no end. (0, 0) if it is all 0."""
        first, last = self._span()
        reach = len(self.terms) + max((t.power for t in self.terms), default=0) * len(self.terms)
        indices = range(first - reach, last + reach + 1)

        def first_used(order: Iterable[int]) -> int:
            return next(filter(self._is_used, order), 0)

        return (
            -inf if self.left_tail.terms else first_used(indices),
            inf if self.right_tail.terms else first_used(reversed(indices)),
        )

    def simplified(self) -> Sequence:
        """The same sequence in few terms: each tail starts where it leaves the fewest impulses over."""
        first, last = self._span()
        tails = self.right_tail + self.left_tail
        if tails.terms and all((t.start, t.end) == (0, inf) for t in self.terms):
            return tails  # the usual case, which is in standard form already
        if not tails.terms or len(self.standard.terms) == len(tails.terms):
            return min(self.standard, Sequence(self.terms), key=lambda form: len(form.terms))
        right = Sequence.of(replace(t, start=-inf) for t in self.right_tail.terms)
        left = Sequence.of(replace(t, end=inf) for t in self.left_tail.terms)
        start, end = last + 1, first - 1
        while start > first and same(self[start - 1], right[start - 1]):
            start -= 1
        while end < (start - 1 if right.terms else last) and same(self[end + 1], left[end + 1]):
            end += 1
        trimmed = self._with_tails(right.between(start=start) + left.between(end=end))
        return min(self.standard, trimmed, Sequence(self.terms), key=lambda form: len(form.terms))

    def _span(self) -> tuple[int, int]:
        """A range that holds n = 0 and every place where a term starts or ends."""
        edges = [0, *(int(edge) for t in self.terms for edge in (t.start, t.end) if isfinite(edge))]
        if max(edges) - min(edges) > LONGEST:
            raise Unsolvable(f"A sequence may change its formula over {LONGEST} samples at most.")
        return min(edges), max(edges)

    def _with_tails(self, tails: Sequence) -> Sequence:
        rest = self - tails
        first, last = rest._span()
        return Sequence(Sequence.from_samples(rest.samples(first, last), first).terms + tails.terms)

    def tree(self) -> Node:
        return self.written or self._usual_form

    @cached_property
    def _usual_form(self) -> Node:
        return write_terms(self.terms)

    def shown_as(self, written: Node) -> Sequence:
        return Sequence(self.terms, written)

    @property
    def is_list(self) -> bool:
        """Whether it is written as a list of samples."""
        return isinstance(self.written, Samples)

    def as_list(self) -> Sequence:
        """A finite sequence written {1, 3, [2], 4}."""
        first, last = self.support
        first, last = int(min(first, 0)), int(max(last, 0))
        return self.shown_as(Samples(tuple(map(tree, self.samples(first, last))), -first))

    def without_step(self) -> Sequence:
        """Written with no u[n], for a formula that is stated for n ≥ 0."""
        terms = [replace(t, start=-inf) if (t.start, t.end) == (0, inf) else t for t in self.between(0).terms]
        return self.shown_as(write_terms(terms))
