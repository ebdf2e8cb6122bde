"""Poles and zeros in floating point, after cancellation."""

from cmath import sqrt
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from math import prod
from typing import Any

import numpy as np

from probgen.notation import names
from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.recursion import taps


@dataclass(frozen=True)
class Factored:
    """gain·Π(x - zero)/Π(x - pole)"""

    gain: complex
    zeros: tuple[complex, ...] = ()
    poles: tuple[complex, ...] = ()

    def __call__(self, points: Array) -> Array:
        above, below = (np.prod([points - root for root in roots], axis=0) for roots in (self.zeros, self.poles))
        return np.asarray(self.gain * above / below + np.zeros(np.shape(points)))

    def is_stable(self, variable: str = "z") -> bool:
        """As a causal system."""
        if variable == "z":
            return all(abs(pole) < 1 - 1e-9 for pole in self.poles)
        return len(self.zeros) <= len(self.poles) and all(pole.real < -1e-9 for pole in self.poles)


def factor(function: Any) -> Factored:
    """A rational function of z or s, or the transfer function of a difference equation."""
    node = tree_of(function)
    return from_polynomials(*taps(node)) if isinstance(node, t.Relation) else _factor(node)


def from_polynomials(top: Array, bottom: Array) -> Factored:
    """Coefficients run from the highest power down."""
    top, bottom = (np.trim_zeros(np.where(np.abs(p) > 1e-13 * np.abs(p).max(), p, 0), "f") for p in (top, bottom))
    return _cancelled(top[0] / bottom[0], roots(top), roots(bottom)) if top.size else Factored(0)


def roots(coefficients: Array | Sequence[complex]) -> list[complex]:
    """Floating point scatters a root of multiplicity m over a circle; such a cluster is replaced by its centre."""
    left, found = _scattered_roots([complex(c) for c in coefficients]), list[complex]()
    while len(left) > 1:
        first = left[0]
        left.sort(key=lambda root: abs(root - first))
        times = max(m for m in range(1, len(left) + 1) if abs(left[m - 1] - first) <= _scatter(m) * abs(first))
        found += [sum(left[:times]) / times] * times
        del left[:times]
    return found + left


def _scattered_roots(coefficients: list[complex]) -> list[complex]:
    """Lines and quadratics are solved directly, which is many times quicker than NumPy's eigenvalues."""
    if len(coefficients) == 2 and coefficients[0]:
        return [-coefficients[1] / coefficients[0]]
    if len(coefficients) == 3 and all(1e-100 < abs(c) < 1e100 for c in coefficients):
        a, b, c = coefficients
        root = sqrt(b * b - 4 * a * c)
        larger = -max(b + root, b - root, key=abs) / 2  # the sign with which nothing cancels
        return [larger / a, c / larger]
    array = np.array(coefficients)
    return [complex(root) for root in np.roots(array if array.imag.any() else array.real)]


def _scatter(multiplicity: int) -> float:
    return float(min(10 * 1e-14 ** (1 / multiplicity), 0.05))


def _without(values: tuple[complex, ...] | list[complex], others: tuple[complex, ...] | list[complex]) -> list[complex]:
    left = list(values)
    for other in others:
        reach = 1e-7 * abs(other) + 1e-12
        for value in left:
            if abs(value - other) <= reach:
                left.remove(value)
                break
    return left


def _cancelled(gain: complex, zeros: list[complex], poles: list[complex]) -> Factored:
    if gain and not (zeros and poles):
        return Factored(gain, tuple(zeros), tuple(poles))
    return Factored(gain, tuple(_without(zeros, poles)), tuple(_without(poles, zeros))) if gain else Factored(0)


def _power(base: Factored, exponent: int) -> Factored:
    top, bottom = (base.zeros, base.poles) if exponent >= 0 else (base.poles, base.zeros)
    return Factored(base.gain**exponent, top * abs(exponent), bottom * abs(exponent))


def product(*factors: Factored) -> Factored:
    gain = complex(prod([f.gain for f in factors]))
    return _cancelled(gain, [z for f in factors for z in f.zeros], [p for f in factors for p in f.poles])


def total(*terms: Factored) -> Factored:
    poles: list[complex] = []
    for term in terms:
        poles += _without(term.poles, poles)
    tops = [_multiplied_out(term.gain, [*term.zeros, *_without(poles, term.poles)]) for term in terms]
    columns = zip_longest(*tops, fillvalue=0j)
    top = [sum(column) if abs(sum(column)) > 1e-11 * max(map(abs, column)) else 0j for column in columns]
    while top and not top[-1]:
        top.pop()
    return _cancelled(top[-1], roots(top[::-1]), poles) if top else Factored(0)


def _multiplied_out(gain: complex, zeros: list[complex]) -> list[complex]:
    """From the constant up."""
    coefficients = [complex(gain)]
    for zero in zeros:
        coefficients = [lower - zero * c for lower, c in zip([0j, *coefficients], [*coefficients, 0j], strict=True)]
    return coefficients


def _factor(node: t.Node) -> Factored:
    if isinstance(node, t.Number):
        return Factored(complex(node.value.numerator / node.value.denominator))
    if isinstance(node, t.Name) and node.name in ("z", "s"):
        return Factored(1, (0,))
    if not names(node) & {"z", "s"}:
        return Factored(complex(evaluate(node)))
    match node:
        case t.Negative(operand):
            return product(Factored(-1), _factor(operand))
        case t.Sum((t.Name("z" | "s"), t.Number() as constant)):
            return Factored(1, (complex(-constant.value.numerator / constant.value.denominator),))
        case t.Sum(terms):
            return total(*map(_factor, terms))
        case t.Product(factors):
            return product(*map(_factor, factors))
        case t.Quotient(top, bottom):
            return product(_factor(top), _power(_factor(bottom), -1))
        case t.Power(base, exponent):
            return _power(_factor(base), round(_factor(exponent).gain.real))
    raise TypeError(f"{node} is not rational")
