"""Differential equations, run forward in time."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from probgen.notation import transform, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.integrals import convolution, laplace_transform
from probgen.numeric.continuous.inversion import inverse_laplace, modes_round
from probgen.numeric.continuous.modes import Modes, constant, is_near
from probgen.numeric.continuous.typed import waveform
from probgen.numeric.continuous.waveform import Waveform, merged, telling_times
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import roots
from probgen.numeric.references import Values
from probgen.numeric.systems import difference_of_sides, response_of

_S, _ZERO, _ONE = t.Name("s"), t.Number(Fraction(0)), t.Number(Fraction(1))


def flow(A: Array, start: Array, times: Array) -> Array:
    """The states of v' = Av at these times, a row each: one tiny Taylor step, doubled until it gets there."""
    doublings = max(0, int(np.log2(np.abs(A).sum() * times.max() + 1e-30)) + 4)
    step = A * times[:, None, None] / 2**doublings
    term = change = step
    for k in range(2, 12):
        term = term @ step / k
        change = change + term
    for _ in range(doublings):  # on e^(At) - 1, so that slow modes keep their digits
        change = 2 * change + change @ change
    return np.asarray(start + change @ start)


def impulse_response(equation: Any) -> Waveform:
    """Of a differential equation whose input may be delayed."""

    def side(signal: str) -> t.Node:
        def transformed(node: t.Node) -> t.Node:
            if not isinstance(node, t.Sample):
                return _ZERO if node == t.Name("t") else node
            delay = [t.Call("exp", (t.Product((_S, node.index)),))] if node.index not in (None, _ZERO) else []
            return t.Product((t.Number(Fraction(node.signal == signal)), _ONE, *[_S] * node.primes, *delay))

        return transform(difference_of_sides(equation), transformed)

    return inverse_laplace(t.Quotient(t.Negative(side("x")), side("y")))


@dataclass(frozen=True)
class InitialValueProblem:
    """A differential equation, its input from t = 0 on, and its initial values, all as givens."""

    equation: Any
    x: Any
    initial: Any

    @cached_property
    def _input(self) -> Waveform:
        return waveform(self.x) * Waveform.switched([(0.0, 1, constant(1))], {})

    @cached_property
    def _characteristic(self) -> Array:
        """From the constant up, found by setting one derivative of y at a time to 1."""
        imbalance = difference_of_sides(self.equation)
        orders = np.arange(1 + max(s.primes for s in walk(imbalance) if isinstance(s, t.Sample)))
        signals = {"x": lambda time, primes: 0, "y": lambda time, primes: orders == primes}
        return np.asarray(np.trim_zeros(evaluate(imbalance, 0 * orders, signals), "b"))

    @cached_property
    def _state(self) -> tuple[Array, Array]:
        """A and the start of v' = Av with no input, where v is y and its derivatives."""
        a = self._characteristic
        A, start = np.eye(max(len(a) - 1, 1), k=1, dtype=complex), np.zeros(max(len(a) - 1, 1), dtype=complex)
        A[-1] = -a[:-1] / a[-1] if len(a) > 1 else -1
        for condition in walk(tree_of(self.initial)):
            match condition:
                case t.Relation((t.Sample("y", _, primes), value)):
                    start[primes] = evaluate(value)
        return A, start

    def _free(self, s: Array) -> Array:
        A, start = self._state
        return np.asarray(np.linalg.solve(s[..., None, None] * np.eye(len(A)) - A, start[:, None])[..., 0, 0])

    def transform(self) -> Values:
        X = laplace_transform(self._input)
        assert X is not None  # a right-sided signal always has one
        s = np.asarray(X.points)
        H = response_of(self.equation, s)
        return Values(s, H * X.values + self._free(s), np.abs(H) * X.noise)

    @cached_property
    def response(self) -> Values:
        """The free motion by time steps, plus the input convolved with the impulse response."""
        h, x = impulse_response(self.equation), self._input
        rates = [*x.rates, *map(abs, self._roots)]
        times = telling_times(merged([0, *(edge for edge in x.edges if edge > 0)]), rates)
        driven = convolution(x, h, times=(times := times[times > 0]))
        assert driven is not None  # both are right-sided
        free = flow(*self._state, times)[:, 0]
        return Values(times, driven.values + free, driven.noise + 1e-10 * np.abs(free).max(), driven.impulses)

    @cached_property
    def _roots(self) -> list[complex]:
        return roots(self._characteristic[::-1])

    @cached_property
    def natural(self) -> Values:
        """The residues at the characteristic roots, for each time at which the input changes."""
        parts = [(edge, 1, self._own_modes(edge)) for edge in self._input.edges if edge >= 0]
        times = np.asarray(self.response.points)
        values = Waveform.switched(parts, {}).values(times)
        return Values(times, values, 1e-9 * (np.abs(values).max() + np.abs(self.response.values).max()))

    def _own_modes(self, edge: float) -> Modes:
        x = self._input
        change = x.near(edge, 1) + x.near(edge, -1).scaled(-1)
        impulses = [(order, weight) for (at, order), weight in x.impulses.items() if is_near(at, edge)]

        def Y(s: Array) -> Array:
            X = change.beyond(s) + sum(weight * s**order for order, weight in impulses)
            return np.asarray(response_of(self.equation, s) * X + (self._free(s) if edge == 0 else 0))

        modes = modes_round(Y, [*self._roots, *change.poles]).terms
        return Modes(tuple((c, k, p) for c, k, p in modes if sum(is_near(p, root) for root in self._roots) > k))

    @property
    def forced(self) -> Values:
        y, natural = self.response, self.natural
        return Values(y.points, np.subtract(y.values, natural.values), np.add(y.noise, natural.noise), y.impulses)
