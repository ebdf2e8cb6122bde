"""Exact roots of polynomials, and the list of roots as an answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, ClassVar

import sympy
from sympy import Expr
from sympy.polys.factortools import dup_factor_list

from probgen.errors import NoClosedForm
from probgen.notation import expand_roots, read
from probgen.notation.tree import Listing, Node, Word
from probgen.signals.formula import to_number, z
from probgen.signals.long_numbers import is_long, long_roots
from probgen.signals.numbers import (
    NEGLIGIBLE,
    PI,
    ZERO,
    approximate,
    as_rational,
    compare,
    conjugate,
    exact,
    is_real,
    polar,
    precise,
    same,
    square_root,
    tidy,
)
from probgen.signals.polynomial import Polynomial
from probgen.signals.surds import to_surd
from probgen.signals.worked import in_words
from probgen.signals.writing import tex, tree


@dataclass(frozen=True, init=False)
class Roots:
    """Numbers with repeats, such as the poles of a system."""

    KIND: ClassVar[str] = "roots"
    DESCRIPTION: ClassVar[str] = "a list such as 1/2, 0.3±0.4j, or none"

    values: tuple[Expr, ...]
    # Where the roots of a cubic or quartic are carried as decimals: all of them in radicals, for the key.
    closed_form: Node | None = field(default=None, compare=False, repr=False)

    def __init__(self, values: Iterable[Expr | int] = (), closed_form: Node | None = None) -> None:
        object.__setattr__(self, "values", tuple(map(tidy, values)))
        object.__setattr__(self, "closed_form", closed_form)

    @classmethod
    def read(cls, text: str) -> Roots:
        return cls.from_tree(read(text, "roots"))

    @classmethod
    def from_tree(cls, node: Node) -> Roots:
        return cls(map(to_number, expand_roots(node))) if isinstance(node, Listing) else cls()

    def __iter__(self) -> Iterator[Expr]:
        return iter(self.values)

    def __len__(self) -> int:
        return len(self.values)

    @property
    def are_short(self) -> bool:
        """Whether all can be written by hand. Those of most cubics and quartics cannot, and print as decimals."""
        return not any(map(is_long, self.values))

    def counted(self) -> list[tuple[Expr, int]]:
        """Each different root with its multiplicity."""
        counts: dict[Expr, int] = {}
        for value in self.values:
            first = next((seen for seen in counts if same(seen, value)), value)
            counts[first] = counts.get(first, 0) + 1
        return list(counts.items())

    def in_words(self) -> str:
        """As Markdown for a sentence: "$0$ and $1/2$ (double)"."""
        orders = {1: "", 2: " (double)", 3: " (triple)"}
        return in_words([f"${tex(root)}${orders.get(times, f' (order {times})')}" for root, times in self.counted()])

    def tree(self) -> Node:
        return Listing(tuple(map(tree, self.values))) if self.values else Word("none")


@lru_cache(maxsize=1024)
def roots_of(polynomial: Polynomial, known_factors: frozenset[Polynomial] = frozenset()) -> Roots:
    """Zero first, then real roots and conjugate pairs by size. Raises NoClosedForm."""
    found = [root for factor, times in factors_of(polynomial, known_factors) for root in _solve(factor) * times]
    return Roots(sorted(found, key=_root_order))


def any_roots(polynomial: Polynomial, known_factors: frozenset[Polynomial] = frozenset()) -> list[Expr]:
    """The roots with repeats, as long decimals where they have no closed form."""
    found = []
    for factor, times in factors_of(polynomial, known_factors):
        try:
            found += _solve(factor) * times
        except NoClosedForm:
            found += long_roots(factor.coefficients) * times
    return found


def _root_order(root: Expr) -> tuple[bool, float, float, float]:
    value = complex(approximate(root))
    return not is_real(root), round(abs(value), 9), round(-value.real, 9), -value.imag


@lru_cache(maxsize=1024)
def factors_of(
    polynomial: Polynomial, known_factors: frozenset[Polynomial] = frozenset()
) -> tuple[tuple[Polynomial, int], ...]:
    """Monic factors with no repeated roots, with multiplicities. `known_factors` are tried where SymPy is slow."""
    at_zero = polynomial.lowest_power
    rest = polynomial.times_power(-at_zero).monic()
    found = [(Polynomial([0, 1]), at_zero)] if at_zero else []
    if rest.degree == 1:
        found.append((rest, 1))
    elif rest.degree > 1 and rest.is_rational:
        _, factors = dup_factor_list([sympy.QQ(c.p, c.q) for c in reversed(rest.coefficients)], sympy.QQ)
        found += [(Polynomial(map(sympy.QQ.to_sympy, reversed(f))).monic(), times) for f, times in factors]
    elif rest.degree > 1:
        hints = sorted(known_factors, key=lambda hint: (hint.degree, str(hint)))
        found += [(factor, times) for part, times in _square_free(rest) for factor in _split(part, hints)]
    return tuple(found)


def approximate_roots(polynomial: Polynomial) -> list[Any]:
    """All roots to some 70 digits, for deciding stability where they have no closed form."""
    return [root for part, times in _square_free(polynomial.monic()) for root in _approximate_simple(part) * times]


def _approximate_simple(polynomial: Polynomial) -> list[Any]:
    coefficients = [approximate(c) for c in reversed(polynomial.coefficients)]
    return [precise.mpc(root) for root in precise.polyroots(coefficients, maxsteps=500, extraprec=200)]


def _square_free(polynomial: Polynomial) -> Iterator[tuple[Polynomial, int]]:
    repeated = polynomial.gcd(polynomial.derivative())
    remaining, times = polynomial // repeated, 1
    while remaining.degree > 0:
        more_often = remaining.gcd(repeated)
        if (part := remaining // more_often).degree > 0:
            yield part, times
        remaining, repeated, times = more_often, repeated // more_often, times + 1


def _split(polynomial: Polynomial, hints: list[Polynomial]) -> list[Polynomial]:
    if polynomial.degree == 1:
        return [polynomial]
    if polynomial.is_rational:
        return [factor for factor, _ in factors_of(polynomial)]
    for hint in hints:
        if 0 < (common := polynomial.gcd(hint)).degree < polynomial.degree:
            return _split(common, hints) + _split(polynomial // common, hints)
    if polynomial.degree == 2 or polynomial.degree > 8:
        return [polynomial]
    expression = sum(c * z**power for power, c in enumerate(polynomial.coefficients))
    algebraic = all(to_surd(c) is not None for c in polynomial.coefficients)
    factored = sympy.factor(expression, z, extension=True) if algebraic else sympy.factor(expression)
    factors = [factor.as_base_exp()[0] for factor in sympy.Mul.make_args(factored) if factor.has(z)]
    return [Polynomial(reversed(sympy.Poly(factor, z).all_coeffs())).monic() for factor in factors]


def _solve(factor: Polynomial) -> list[Expr]:
    if factor.degree == 1:
        return [tidy(-factor[0])]
    if factor.degree == 2:
        return _solve_quadratic(factor)
    if on_circles := _solve_in_polar_form(factor):
        return on_circles
    if factor.degree == 4 and factor[1] is ZERO and factor[3] is ZERO:
        squares = _solve_quadratic(Polynomial(factor.coefficients[::2]))
        return [tidy(side * square_root(square)) for square in squares for side in (1, -1)]
    if factor.degree == 4 and factor.equals(factor.reversed()):
        sums = _solve_quadratic(Polynomial([factor[2] - 2, factor[3], 1]))  # in z + 1/z
        return [root for value in sums for root in _solve_quadratic(Polynomial([1, -value, 1]))]
    raise NoClosedForm(f"A polynomial of degree {factor.degree} here has no roots that can be written by hand.")


def _solve_quadratic(factor: Polynomial) -> list[Expr]:
    middle = tidy(-factor[1] / 2)
    discriminant = tidy(middle**2 - factor[0])
    if not discriminant.is_Rational and (on_circle := _solve_in_polar_form(factor)):
        return on_circle
    root = tidy(middle + square_root(discriminant))
    if factor.is_real and compare(discriminant, 0) < 0:
        return [root, conjugate(root)]
    return [root, tidy(2 * middle - root)]


def _solve_in_polar_form(factor: Polynomial) -> list[Expr] | None:
    """Roots r·e^(jθ) with θ a fraction or a fraction of π, and r a root of a fraction: z⁵ - 1, z² - 2cos(1/2)z + 1."""
    found = []
    for root in _approximate_simple(factor):
        phase = precise.arg(root)
        turns = ZERO if abs(phase) < NEGLIGIBLE else as_rational(phase / precise.pi, 720)
        theta = as_rational(phase, 1000) if turns is None else turns * PI
        powers = ((m, as_rational(abs(root) ** m, 10**6)) for m in range(1, 2 * factor.degree + 3))
        radius = next((size ** (exact(1) / m) for m, size in powers if size is not None), None)
        if theta is None or radius is None:
            return None
        found.append(polar(radius, theta))
    return found
