"""The shortcuts on Python's integers must give just what SymPy's general ways give."""

import random
from itertools import product as all_pairs

import pytest
import sympy
from sympy import I, Rational, sqrt

from probgen.signals.algebra import numbers
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.whole_factors import whole_factors

x = sympy.Symbol("x")
VALUES = [
    *map(sympy.S, (0, 1, -1, 6)),
    Rational(-3, 4),
    I,
    -I / 2,
    sqrt(2),
    1 - sqrt(6) / 3,
    Rational(1, 2) + sqrt(3) * I / 2,
    Rational(-3, 5) - 2 * I,
    sqrt(2) + sqrt(3) * I + sqrt(5) - 7,
]


@pytest.mark.parametrize("a", VALUES, ids=str)
def test_surds_are_built_as_sympy_builds_them(a):
    for b, c in all_pairs(VALUES, VALUES[::3]):
        assert numbers.product(a, b, c).args == sympy.expand(a * b + c).args
        assert numbers.product(a, b, c) == sympy.expand(a * b + c)
        assert b == 0 or sympy.expand(numbers.divided(a, b) * b) == a
        assert numbers.same(a, b) == (a == b)


def test_square_roots_of_fractions():
    for top, bottom in all_pairs([*range(-20, 60), 2 * 30011**2, 10**12 + 1], (1, 2, 9, 12, 50)):
        assert numbers.square_root(Rational(top, bottom)) == sqrt(Rational(top, bottom))


def test_angles_of_gaussian_rationals():
    for real, imaginary in all_pairs((-3, -1, 0, Rational(1, 2), 1), (-2, -1, Rational(1, 3), 1)):
        assert numbers.angle(real + I * imaginary) == sympy.atan2(imaginary, real)


def _random_product(chance):
    result = sympy.Poly(1, x)
    for _ in range(chance.randint(1, 4)):
        size = chance.choice([3, 9, 400])
        middle = [chance.randint(-size, size) for _ in range(chance.choice([0, 0, 0, 1, 1, 2]))]
        factor = [chance.randint(1, size), *middle, chance.choice([1, -1]) * chance.randint(1, size)]
        result *= sympy.Poly(factor, x) ** chance.choice([1, 1, 2, 3])
    return result.primitive()[1]


def _whole(polynomial):
    return tuple(map(int, polynomial.all_coeffs()))


def test_factors_and_their_order():
    chance = random.Random(1)
    for polynomial in (_random_product(chance) for _ in range(150)):
        assert whole_factors(_whole(polynomial)) == [(_whole(f), times) for f, times in polynomial.factor_list()[1]]


def test_common_divisors():
    chance = random.Random(2)
    for _ in range(60):
        shared = _random_product(chance) ** chance.randint(0, 1)
        a, b = (shared * _random_product(chance) ** chance.randint(0, 1) for _ in range(2))
        ours = [Polynomial(c / 7 for c in p.all_coeffs()[::-1]) for p in (a, b, a.gcd(b))]
        assert ours[0].gcd(ours[1]) == ours[2].monic()
