"""A formula near one time, as a sum of c·τᵏ·e^(pτ) in floating point.

Quadrature cannot reach infinity or see a derivative at a jump. These sums supply both.
"""

from __future__ import annotations

from cmath import exp, log
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from math import comb, factorial
from typing import Any

import numpy as np

from probgen.notation import names
from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, evaluate

_WAVES: dict[str, list[tuple[complex, complex]]] = {
    "exp": [(1, 1)],
    "cos": [(0.5, 1j), (0.5, -1j)],
    "sin": [(-0.5j, 1j), (0.5j, -1j)],
    "cosh": [(0.5, 1), (0.5, -1)],
    "sinh": [(0.5, 1), (-0.5, -1)],
}


@dataclass(frozen=True)
class Modes:
    """Each term is (c, k, p)."""

    terms: tuple[tuple[complex, int, complex], ...] = ()

    @classmethod
    def of(cls, terms: Iterable[tuple[complex, int, complex]]) -> Modes:
        """Adds like terms, and drops those that cancel to rounding error."""
        sums: dict[tuple[int, complex], tuple[complex, float]] = {}
        for c, k, p in terms:
            key = next((key for key in sums if key[0] == k and is_near(key[1], p)), (k, p))
            total, size = sums.get(key, (0, 0))
            sums[key] = total + c, size + abs(c)
        return cls(tuple((total, k, p) for (k, p), (total, size) in sums.items() if abs(total) > 1e-10 * size))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __call__(self, tau: Any) -> Array:
        times = np.asarray(tau, dtype=complex)
        terms = ((c * tau**k if k else c) * np.exp(p * times) for c, k, p in self.terms)
        return np.asarray(sum(terms, 0j * times))

    def __add__(self, other: Modes) -> Modes:
        return Modes.of(self.terms + other.terms)

    def __mul__(self, other: Modes) -> Modes:
        return Modes.of((a * b, k + m, p + q) for a, k, p in self.terms for b, m, q in other.terms)

    def scaled(self, gain: complex) -> Modes:
        return Modes.of((gain * c, k, p) for c, k, p in self.terms)

    def warped(self, rate: float, shift: float = 0) -> Modes:
        """f(rate·τ + shift)"""
        if not self.terms or (rate, shift) == (1, 0):
            return self
        return Modes.of(
            (c * exp(p * shift) * comb(k, i) * shift ** (k - i) * rate**i, i, p * rate)
            for c, k, p in self.terms
            for i in range(k + 1)
        )

    def derivative(self) -> Modes:
        return Modes.of([(c * p, k, p) for c, k, p in self.terms] + [(c * k, k - 1, p) for c, k, p in self.terms if k])

    def conjugate(self) -> Modes:
        return Modes(tuple((c.conjugate(), k, p.conjugate()) for c, k, p in self.terms))

    @property
    def growth(self) -> float:
        return max((p.real for _, _, p in self.terms), default=-np.inf)

    @property
    def poles(self) -> list[complex]:
        """With the repeats that the powers of τ imply."""
        highest: dict[complex, int] = {}
        for _, k, p in self.terms:
            pole = next((seen for seen in highest if is_near(seen, p)), p)
            highest[pole] = max(highest.get(pole, 0), k + 1)
        return [pole for pole, times in highest.items() for _ in range(times)]

    def beyond(self, s: Any = 0) -> Any:
        """The integral of f(τ)e^(-sτ) over τ > 0."""
        return sum(c * factorial(k) / (s - p) ** (k + 1) for c, k, p in self.terms)


def is_near(a: complex, b: complex) -> bool:
    return abs(a - b) <= 1e-7 * abs(a) + 1e-13


def constant(value: complex) -> Modes:
    return Modes(((value, 0, 0j),) if value else ())


def modes_of(node: t.Node, time: float, probe: float) -> Modes:
    """The formula that holds at `probe`, in τ = t - time."""

    def inner(part: t.Node) -> Modes:
        return modes_of(part, time, probe)

    match node:
        case t.Number(value):
            return constant(float(value))
        case t.Name("t"):
            return Modes.of([(1, 1, 0j), (time, 0, 0j)])
        case t.Negative(operand):
            return inner(operand).scaled(-1)
        case t.Sum(terms):
            return Modes.of(mode for term in terms for mode in inner(term).terms)
        case t.Product(factors):
            # Steps usually come last, and one that is off saves an overflow in the rest.
            return reduce(lambda found, factor: found and found * inner(factor), factors[::-1], constant(1))
        case t.Quotient(top, bottom):
            return (above := inner(top)) and above * _power(inner(bottom), -1)
        case t.Pieces(pieces):
            return next((inner(value) for value, where in pieces if where is None or evaluate(where, probe)), Modes())
        case t.Call("delta"):
            return Modes()
        case t.Call("u" | "rect" | "sgn"):
            return constant(complex(evaluate(node, probe)))
        case t.Power(t.Name("e"), exponent):
            return _waves(inner(exponent), _WAVES["exp"])
        case _ if "t" not in names(node):
            return constant(complex(evaluate(node)))
        case t.Power(base, exponent) if "t" in names(exponent):
            return _waves(inner(exponent), [(1, log(complex(evaluate(base))))])
        case t.Power(base, exponent):
            return _power(inner(base), complex(evaluate(exponent)))
        case t.Call("abs", (operand,)):
            return inner(operand).scaled(float(np.sign(evaluate(operand, probe).real)))
        case t.Call("tri", (operand,)):
            return constant(1) + inner(t.Call("abs", (operand,))).scaled(-1) if evaluate(node, probe) else Modes()
        case t.Call("conj" | "Re" | "Im" as name, (operand,)):
            own, mirror = {"conj": (0, 1), "Re": (0.5, 0.5), "Im": (-0.5j, 0.5j)}[name]
            return inner(operand).scaled(own) + inner(operand).conjugate().scaled(mirror)
        case t.Call(name, (operand,)):
            return _waves(inner(operand), _WAVES[name])
    raise TypeError(f"{node} is not a sum of exponentials")


def _waves(line: Modes, parts: list[tuple[complex, complex]]) -> Modes:
    offset, slope = (sum(c for c, k, _ in line.terms if k == power) for power in (0, 1))
    return Modes.of((weight * exp(rate * offset), 0, rate * slope + 0j) for weight, rate in parts)


def _power(base: Modes, exponent: complex) -> Modes:
    if exponent.real >= 0 and exponent == round(exponent.real):
        return reduce(Modes.__mul__, [base] * round(exponent.real), constant(1))
    ((c, _, p),) = base.terms
    return Modes(((complex(c) ** exponent, 0, p * exponent),))
