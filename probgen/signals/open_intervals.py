"""Sets of real numbers that strict inequalities in one letter describe."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar

from sympy import Expr

from probgen.errors import NoClosedForm
from probgen.notation.tree import Logic, Name, Node, Relation, Word
from probgen.signals.algebra.numbers import INFINITY, approximate, precise
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import approximate_roots, factors_of, roots_of
from probgen.signals.writing import tree

_APART = precise.mpf(10) ** -40


@dataclass(frozen=True)
class OpenIntervals:
    """Separate intervals low < letter < high, from left to right. An end may be infinite."""

    KIND: ClassVar[str] = "interval"

    intervals: tuple[tuple[Expr, Expr], ...]
    letter: str = "K"

    @classmethod
    def where_positive(cls, functions: Iterable[RationalFunction], letter: str = "K") -> OpenIntervals:
        """Where all of these real functions are above 0. Only the ends of the result need a closed form."""
        polynomials = [(f.numerator, f.denominator) for f in functions]
        crossings = _crossings(p for pair in polynomials for p in pair)
        places = [place for place, _ in crossings]
        fenced = [places[0] - 2, *places, places[-1] + 2] if places else [precise.mpf(-1), precise.mpf(1)]

        def end(index: int) -> Expr:
            return -INFINITY if index < 0 else INFINITY if index == len(places) else _exact(*crossings[index])

        holds = [
            all(_at(top, (a + b) / 2) * _at(bottom, (a + b) / 2) > 0 for top, bottom in polynomials)
            for a, b in pairwise(fenced)
        ]
        return cls(tuple((end(i - 1), end(i)) for i, inside in enumerate(holds) if inside), letter)

    def __bool__(self) -> bool:
        return bool(self.intervals)

    @property
    def ends(self) -> list[Expr]:
        """The finite ones."""
        return [end for interval in self.intervals for end in interval if not end.is_infinite]

    def tree(self) -> Node:
        conditions = tuple(self._condition(low, high) for low, high in self.intervals)
        return Logic("or", conditions) if len(conditions) > 1 else conditions[0] if conditions else Word("empty")

    def _condition(self, low: Expr, high: Expr) -> Node:
        letter = Name(self.letter)
        if low.is_infinite:
            return Word("all") if high.is_infinite else Relation((letter, tree(high)), ("<",))
        if high.is_infinite:
            return Relation((letter, tree(low)), (">",))
        return Relation((tree(low), letter, tree(high)), ("<", "<"))


def _crossings(polynomials: Iterable[Polynomial]) -> list[tuple[Any, Polynomial]]:
    """The different real roots in order, each with the simplest factor that has it."""
    factors = {factor: None for p in polynomials if p.degree > 0 for factor, _ in factors_of(p)}
    found: list[tuple[Any, Polynomial]] = []
    for factor in sorted(factors, key=lambda factor: factor.degree):
        for root in [approximate(-factor[0])] if factor.degree == 1 else approximate_roots(factor):
            if abs(root.imag) < _APART and all(abs(root.real - place) > _APART for place, _ in found):
                found.append((root.real, factor))
    return sorted(found, key=lambda crossing: crossing[0])


def _exact(place: Any, factor: Polynomial) -> Expr:
    try:
        return min(roots_of(factor), key=lambda root: abs(approximate(root) - place))
    except NoClosedForm:
        raise NoClosedForm(
            f"One end of the range, near {float(place):.4g}, is a root of a polynomial of degree {factor.degree} "
            "and has no exact form that can be written by hand."
        ) from None


def _at(polynomial: Polynomial, place: Any) -> Any:
    return sum(approximate(c).real * place**power for power, c in enumerate(polynomial.coefficients))
