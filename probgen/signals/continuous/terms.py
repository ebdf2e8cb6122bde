"""What a signal is made of: terms c·tᵏ·e^(pt) on an interval, and impulses.

A coefficient is kept as scale·e^offset. Delays and limits of integration then only add to the offset, so arithmetic
stays on fractions and surds, and e^(-(t - 2)) or cos(2t - 10) can be written back as such.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache, reduce
from math import comb, inf
from typing import Any, NamedTuple

import sympy
from sympy import Expr

from probgen.signals.algebra.numbers import (
    INFINITY,
    NEGLIGIBLE,
    ONE,
    PI,
    ZERO,
    J,
    approximate,
    polar,
    precise,
    product,
    tidy,
)
from probgen.signals.algebra.surds import to_surd

BEGINNING = -INFINITY


class Term(NamedTuple):
    """scale·t^power·e^(pole·t + offset) for start < t < end."""

    scale: Expr
    power: int = 0
    pole: Expr = ZERO
    start: Expr = BEGINNING
    end: Expr = INFINITY
    offset: Expr = ZERO

    @property
    def coefficient(self) -> Expr:
        """The whole of c in c·t^power·e^(pole·t)."""
        return self.scale * sympy.exp(self.offset)

    def on(self, start: Expr, end: Expr) -> Term:
        return Term(self.scale, self.power, self.pole, start, end, self.offset)

    def times(self, other: Term) -> Term:
        start, end = max(self.start, other.start, key=position), min(self.end, other.end, key=position)
        pole, offset = tidy(self.pole + other.pole), self.offset + other.offset
        return Term(self.scale * other.scale, self.power + other.power, pole, start, end, offset)

    def frozen_at(self, time: Expr) -> Term:
        """The constant that the formula gives at this time."""
        return Term(self.scale * time**self.power, offset=self.offset + self.pole * time)

    def delayed(self, delay: Expr) -> list[Term]:
        start, end = (edge if edge.is_infinite else tidy(edge + delay) for edge in (self.start, self.end))
        offset, k = self.offset - self.pole * delay, self.power
        return [
            Term(self.scale * comb(k, i) * (-delay) ** (k - i), i, self.pole, start, end, offset) for i in range(k + 1)
        ]

    def derivative(self) -> list[Term]:
        """Of the formula, without the jumps at its ends."""
        lower = [self._replace(scale=self.scale * self.power, power=self.power - 1)] if self.power else []
        return [self._replace(scale=self.scale * self.pole), *lower]

    def antiderivative(self) -> list[Term]:
        if self.pole is ZERO:
            return [self._replace(scale=self.scale / (self.power + 1), power=self.power + 1)]
        inverse, scale, found = tidy(1 / self.pole), self.scale, []
        for power in range(self.power, -1, -1):
            found.append(self._replace(scale=(scale := tidy(scale * inverse)), power=power))
            scale *= -power
        return found


class Impulse(NamedTuple):
    """scale·e^offset times the `order`-th derivative of δ(t - time)."""

    scale: Expr
    time: Expr = ZERO
    order: int = 0
    offset: Expr = ZERO

    @property
    def coefficient(self) -> Expr:
        return self.scale * sympy.exp(self.offset)


class Piece(NamedTuple):
    """All the terms that are on for start < t < end."""

    start: Expr
    end: Expr
    terms: tuple[Term, ...]


def position(time: Expr) -> Fraction | float:
    """A key that sorts real numbers and ±∞."""
    if time.is_Integer:
        return int(time.p)
    if time is INFINITY:
        return inf
    return -inf if time is BEGINNING else _position(time)


@lru_cache(maxsize=4096)
def _position(time: Expr) -> Fraction | float:
    if time.is_Rational:
        return Fraction(time.p, time.q)
    if time.is_infinite:
        return -inf
    return Fraction(int(precise.nint(approximate(time).real * 10**50)), 10**50)


def collected(terms: Iterable[Term]) -> tuple[Term, ...]:
    """Like terms added, in the order met, without zeros and empty intervals."""
    scales: dict[tuple[int, Expr, Expr, Expr, Expr], list[Expr]] = {}
    for term in terms:
        if term.scale is not ZERO and position(term.start) < position(term.end):
            for scale, offset in split_constant(term.scale, term.offset):
                scales.setdefault((term.power, term.pole, term.start, term.end, offset), []).append(scale)
    return tuple(Term(scale, *key) for key, alike in scales.items() if (scale := reduce(_plus, alike)) is not ZERO)


def _plus(a: Expr, b: Expr) -> Expr:
    return product(a, ONE, b)


def collected_impulses(impulses: Iterable[Impulse]) -> tuple[Impulse, ...]:
    """Like impulses added, in order of time and from the highest derivative down."""
    # An impulse's time and order add up like a term's pole and power.
    terms = without_cancelled(collected(Term(i.scale, i.order, i.time, offset=i.offset) for i in impulses))
    found = (Impulse(term.scale, term.pole, term.power, term.offset) for term in terms)
    return tuple(sorted(found, key=lambda impulse: (position(impulse.time), -impulse.order)))


def without_cancelled(terms: tuple[Term, ...]) -> tuple[Term, ...]:
    """Drops terms of one interval that add to 0 although their offsets differ, such as e^j + e^(-j) - 2cos(1)."""
    if all(term.offset.is_Rational and term.scale.is_Rational for term in terms):
        return terms
    sizes: dict[tuple[int, Expr], list[Any]] = {}
    for term in terms:
        sizes.setdefault((term.power, term.pole), []).append(term)
    gone = [key for key, alike in sizes.items() if len(alike) > 1 and _add_to_zero(alike)]
    return tuple(term for term in terms if (term.power, term.pole) not in gone)


def _add_to_zero(terms: list[Term]) -> bool:
    sizes = [approximate(term.scale) * precise.exp(approximate(term.offset)) for term in terms]
    return bool(abs(sum(sizes)) <= NEGLIGIBLE * min(map(abs, sizes)))


def split_constant(scale: Expr, offset: Expr = ZERO) -> Iterable[tuple[Expr, Expr]]:
    """scale·e^offset as a sum of such pairs, with every exponential in an offset unless it is a plain number."""
    if offset.is_Rational and (scale.is_Rational or to_surd(scale) is not None):
        return ((tidy(scale), offset),)
    return _split_cached(scale, offset)


@lru_cache(maxsize=8192)
def _split_cached(scale: Expr, offset: Expr) -> tuple[tuple[Expr, Expr], ...]:
    return tuple(_split(scale, offset))


def _split(scale: Expr, offset: Expr) -> Iterator[tuple[Expr, Expr]]:
    has_exponentials = scale.has(sympy.exp, sympy.E)
    for part in sympy.Add.make_args(sympy.expand_mul(scale)) if has_exponentials else [scale]:
        factors, exponent = [], offset
        for factor in sympy.Mul.make_args(part):
            if has_exponentials and factor.as_base_exp()[0] is sympy.E:
                exponent += factor.as_base_exp()[1]
            else:
                factors.append(factor)
        plain, exponent = _without_plain_factor(tidy(exponent))
        yield tidy(sympy.Mul(plain, *factors)), exponent


@lru_cache(maxsize=4096)
def _without_plain_factor(offset: Expr) -> tuple[Expr, Expr]:
    """Takes e^(jπ/3) and e^(ln 2) out of e^offset. Of other multiples of π, at most π/2 either way stays."""
    plain, kept = ONE, ZERO
    for part in sympy.Add.make_args(offset):
        turns, unit = part.as_coeff_Mul()
        if unit == J * PI:
            taken = turns if turns.q in (1, 2, 3, 4, 6) else round(Fraction(turns.p, turns.q))
            plain, kept = plain * polar(1, taken * PI), kept + (turns - taken) * unit
        elif isinstance(unit, sympy.log):
            plain *= unit.args[0] ** turns
        else:
            kept += part
    return plain, kept
