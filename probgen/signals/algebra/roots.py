"""Exact roots of polynomials, and the list of roots as an answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations
from typing import Any, ClassVar

import sympy
from sympy import Expr

from probgen.errors import NoClosedForm
from probgen.notation import expand_roots, read, to_text
from probgen.notation.tree import Listing, Node, Word
from probgen.signals.algebra.cubics import written_roots
from probgen.signals.algebra.long_numbers import is_long, long_roots, shared_degree
from probgen.signals.algebra.numbers import (
    NEGLIGIBLE,
    ONE,
    PI,
    ZERO,
    approximate,
    as_complex,
    as_rational,
    compare,
    conjugate,
    exact,
    is_real,
    magnitude,
    minus,
    polar,
    precise,
    product,
    ratio,
    same,
    square_root,
    tidy,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.surds import to_surd
from probgen.signals.algebra.whole_factors import whole_factors
from probgen.signals.formula import to_number, z
from probgen.signals.worked import in_words
from probgen.signals.writing import tex, tree

_LONGEST_KEY = 1800  # characters: a key must be short enough to be typed back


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
        counts: list[tuple[Expr, int]] = []
        for value in self.values:
            for place, (seen, times) in enumerate(counts):
                if same(seen, value):
                    counts[place] = seen, times + 1
                    break
            else:
                counts.append((value, 1))
        return counts

    def in_words(self) -> str:
        """As Markdown for a sentence: "$0$ and $1/2$ (double)"."""
        orders = {1: "", 2: " (double)", 3: " (triple)"}
        return in_words([f"${tex(root)}${orders.get(times, f' (order {times})')}" for root, times in self.counted()])

    def tree(self) -> Node:
        return Listing(tuple(map(tree, self.values))) if self.values else Word("none")


@lru_cache(maxsize=1024)
def roots_of(polynomial: Polynomial, known_factors: frozenset[Polynomial] = frozenset()) -> Roots:
    """Zero first, then real roots and conjugate pairs by size. Raises NoClosedForm."""
    solved = [(factor, _solve(factor), times) for factor, times in factors_of(polynomial, known_factors)]
    roots = Roots(sorted((root for _, found, times in solved for root in found * times), key=_root_order))
    if roots.are_short:
        return roots
    closed = Listing(tuple(node for factor, found, times in solved for node in _closed_forms(factor, found) * times))
    return Roots(roots, closed if len(to_text(closed)) < _LONGEST_KEY else None)


def _closed_forms(factor: Polynomial, roots: list[Expr]) -> list[Node]:
    return written_roots(factor) if factor.is_rational and any(map(is_long, roots)) else list(map(tree, roots))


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
    value = as_complex(root)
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
        factors = whole_factors(rest.cleared())
        found += [(Polynomial(reversed(factor)).monic(), times) for factor, times in factors]
    elif rest.degree > 1:
        found += _irrational_factors(rest, known_factors)
    return tuple(found)


def _irrational_factors(polynomial: Polynomial, known_factors: frozenset[Polynomial]) -> list[tuple[Polynomial, int]]:
    """Known factors are divided out first, which is much quicker than looking for them."""
    hints = sorted((p.times_power(-p.lowest_power) for p in known_factors), key=_hint_order)
    for hint in hints:
        if 0 < hint.degree < polynomial.degree and _shared(polynomial, hint) == hint.degree:
            halves = (hint.monic(), polynomial // hint.monic())
            return _merged([pair for half in halves for pair in factors_of(half, known_factors)])
    return [(factor, times) for part, times in _square_free(polynomial) for factor in _split(part, hints)]


@lru_cache(maxsize=1024)  # SymPy is slow to print
def _hint_order(hint: Polynomial) -> tuple[int, str]:
    return hint.degree, str(hint)


def _shared(a: Polynomial, b: Polynomial) -> int:
    return shared_degree(a.coefficients, b.coefficients)


def _merged(factors: list[tuple[Polynomial, int]]) -> list[tuple[Polynomial, int]]:
    """The same product in factors that share no root."""
    for (i, (a, a_times)), (j, (b, b_times)) in combinations(enumerate(factors), 2):
        if (common := a.gcd(b)).degree > 0:
            parts = [(common, a_times + b_times), (a // common, a_times), (b // common, b_times)]
            others = [pair for k, pair in enumerate(factors) if k not in (i, j)]
            return _merged([pair for pair in parts if pair[0].degree > 0] + others)
    return factors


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
        if 0 < _shared(polynomial, hint) < polynomial.degree:
            common = polynomial.gcd(hint)
            return _split(common, hints) + _split(polynomial // common, hints)
    expression = sum(c * z**power for power, c in enumerate(polynomial.coefficients))
    algebraic = all(to_surd(c) is not None for c in polynomial.coefficients)
    irrationals = sympy.S(expression).atoms(sympy.Function, sympy.Pow, sympy.NumberSymbol, type(sympy.I))
    too_slow = polynomial.degree > 8 or sum(not atom.has(z) for atom in irrationals) > 2
    if polynomial.degree == 2 or too_slow or any(map(is_long, polynomial.coefficients)):
        return [polynomial]
    factored = sympy.factor(expression, z, extension=True) if algebraic else sympy.factor(expression)
    factors = [factor.as_base_exp()[0] for factor in sympy.Mul.make_args(factored) if factor.has(z)]
    return [Polynomial(reversed(sympy.Poly(factor, z).all_coeffs())).monic() for factor in factors]


def _solve(factor: Polynomial) -> list[Expr]:
    if factor.degree == 1:
        return [minus(factor[0])]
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
    if factor.degree <= 4:
        return long_roots(factor.coefficients)
    raise NoClosedForm(
        f"A polynomial of degree {factor.degree} here does not factor, so its roots have no closed form."
    )


def _solve_quadratic(factor: Polynomial) -> list[Expr]:
    middle = product(factor[1], ratio(-1, 2))
    discriminant = product(middle, middle, -factor[0])
    if not discriminant.is_Rational and (on_circle := _solve_in_polar_form(factor)):
        return on_circle
    root = product(middle, ONE, square_root(discriminant))
    if factor.is_real and compare(discriminant, 0) < 0:
        return [root, conjugate(root)]
    return [root, tidy(2 * middle - root)]


def _solve_in_polar_form(factor: Polynomial) -> list[Expr] | None:
    """Roots r·e^(jθ) with θ a fraction or a fraction of π, as those of z⁵ - 1 and z² - 2cos(1/2)z + 1."""
    found = []
    for root in _approximate_simple(factor):
        phase = precise.arg(root)
        turns = ZERO if abs(phase) < NEGLIGIBLE else as_rational(phase / precise.pi, 720)
        theta = as_rational(phase, 1000) if turns is None else turns * PI
        powers = ((m, as_rational(abs(root) ** m, 10**6)) for m in range(1, 2 * factor.degree + 3))
        radius = next((size ** (exact(1) / m) for m, size in powers if size is not None), None)
        if radius is None and abs(abs(root) ** factor.degree / abs(approximate(factor[0])) - 1) < NEGLIGIBLE:
            radius = magnitude(factor[0]) ** (exact(1) / factor.degree)
        if theta is None or radius is None:
            return None
        found.append(polar(radius, theta))
    return found
