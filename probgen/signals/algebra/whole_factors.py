"""Factors of polynomials with whole coefficients, which run from the highest power down."""

from collections.abc import Iterator
from math import gcd, isqrt

import sympy
from sympy.polys.euclidtools import dup_gcd
from sympy.polys.factortools import dup_factor_list

Whole = tuple[int, ...]

_LARGEST_SEARCHED = 10**6  # of the first and last coefficient, whose divisors are all tried


def whole_factors(polynomial: Whole) -> list[tuple[Whole, int]]:
    """Irreducible factors with multiplicities, for a polynomial with no common divisor and no root at 0.

    Rational roots are taken out first: that settles nearly every course problem, far sooner than SymPy's general way.
    """
    found: dict[Whole, int] = {}
    rest, searched = polynomial, max(polynomial[0], abs(polynomial[-1])) <= _LARGEST_SEARCHED
    while len(rest) > 2 and (searched or len(rest) == 3) and (split := _split_off_line(rest)):
        line, rest = split
        found[line] = found.get(line, 0) + 1
    # Up to degree 3, a polynomial that factors has a rational root.
    if len(rest) <= (4 if searched else 3):
        found[rest] = found.get(rest, 0) + 1
    else:
        _, factors = dup_factor_list(list(map(sympy.ZZ, rest)), sympy.ZZ)
        found |= {tuple(map(int, factor)): times for factor, times in factors}
    return sorted(found.items(), key=lambda pair: (len(pair[0]), pair[1], pair[0]))


def whole_gcd(a: Whole, b: Whole) -> Whole:
    return tuple(map(int, dup_gcd(list(map(sympy.ZZ, a)), list(map(sympy.ZZ, b)), sympy.ZZ)))


def _split_off_line(polynomial: Whole) -> tuple[Whole, Whole] | None:
    """A factor ax + b, and what is left."""
    for a, b in _possible_lines(polynomial):
        quotient = [0]
        for c in polynomial[:-1]:
            entry, remainder = divmod(c - b * quotient[-1], a)
            if remainder:
                break
            quotient.append(entry)
        else:
            if b * quotient[-1] == polynomial[-1]:
                return (a, b), tuple(quotient[1:])
    return None


def _possible_lines(polynomial: Whole) -> Iterator[tuple[int, int]]:
    if len(polynomial) == 3:
        a, b, c = polynomial
        b += isqrt(max(b * b - 4 * a * c, 0))
        yield 2 * a // gcd(2 * a, b), b // gcd(2 * a, b)
        return
    at_one, constants = sum(polynomial), _divisors(abs(polynomial[-1]))
    for a in _divisors(polynomial[0]):
        for size in constants:
            for b in (size, -size):
                # A factor's value at 1 divides the polynomial's.
                if (at_one % (a + b) if a + b else at_one) == 0 and gcd(a, b) == 1:
                    yield a, b


def _divisors(whole: int) -> list[int]:
    small = [d for d in range(1, isqrt(whole) + 1) if whole % d == 0]
    return small + [whole // d for d in reversed(small) if d * d != whole]
