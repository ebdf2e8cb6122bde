"""Poles and zeros in floating point, after cancellation."""

from dataclasses import dataclass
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


def roots(coefficients: Array) -> list[complex]:
    """Floating point scatters a root of multiplicity m over a circle; such a cluster is replaced by its centre."""
    left, found = [complex(root) for root in np.roots(coefficients)], list[complex]()
    while left:
        first = left[0]
        left.sort(key=lambda root: abs(root - first))
        times = max(m for m in range(1, len(left) + 1) if abs(left[m - 1] - first) <= _scatter(m) * abs(first))
        found += [sum(left[:times]) / times] * times
        del left[:times]
    return found


def _scatter(multiplicity: int) -> float:
    return float(min(10 * 1e-14 ** (1 / multiplicity), 0.05))


def _without(values: tuple[complex, ...] | list[complex], others: tuple[complex, ...] | list[complex]) -> list[complex]:
    left = list(values)
    for other in others:
        if near := [value for value in left if abs(value - other) <= 1e-7 * abs(other) + 1e-12]:
            left.remove(near[0])
    return left


def _cancelled(gain: complex, zeros: list[complex], poles: list[complex]) -> Factored:
    return Factored(gain, tuple(_without(zeros, poles)), tuple(_without(poles, zeros))) if gain else Factored(0)


def _power(base: Factored, exponent: int) -> Factored:
    top, bottom = (base.zeros, base.poles) if exponent >= 0 else (base.poles, base.zeros)
    return Factored(base.gain**exponent, top * abs(exponent), bottom * abs(exponent))


def product(*factors: Factored) -> Factored:
    gain = complex(np.prod([f.gain for f in factors]))
    return _cancelled(gain, [z for f in factors for z in f.zeros], [p for f in factors for p in f.poles])


def total(*terms: Factored) -> Factored:
    poles: list[complex] = []
    for term in terms:
        poles += _without(term.poles, poles)
    tops = [term.gain * np.atleast_1d(np.poly([*term.zeros, *_without(poles, term.poles)])) for term in terms]
    stacked = np.array([np.pad(top, (max(map(len, tops)) - len(top), 0)) for top in tops])
    top = stacked.sum(axis=0)
    top = np.trim_zeros(np.where(np.abs(top) > 1e-11 * np.abs(stacked).max(axis=0), top, 0), "f")
    return _cancelled(top[0], roots(top), poles) if top.size else Factored(0)


def _factor(node: t.Node) -> Factored:
    if not names(node) & {"z", "s"}:
        return Factored(complex(evaluate(node)))
    match node:
        case t.Name():
            return Factored(1, (0,))
        case t.Negative(operand):
            return product(Factored(-1), _factor(operand))
        case t.Sum(terms):
            return total(*map(_factor, terms))
        case t.Product(factors):
            return product(*map(_factor, factors))
        case t.Quotient(top, bottom):
            return product(_factor(top), _power(_factor(bottom), -1))
        case t.Power(base, exponent):
            return _power(_factor(base), round(float(evaluate(exponent).real)))
    raise TypeError(f"{node} is not rational")
