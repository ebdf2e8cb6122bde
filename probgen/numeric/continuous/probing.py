"""Linearity, time invariance and causality, by trying a system's equation on many inputs and times."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from probgen.notation import walk
from probgen.notation.tree import Number, Sample
from probgen.numeric.evaluate import Array, evaluate
from probgen.numeric.systems import difference_of_sides

# A test signal: its value, or that of a derivative, at some times.
Probe: TypeAlias = Callable[[Array, int], Array]

_SPREAD = np.concatenate([np.arange(0.0137, 12, 0.0613), 12 * 1.07 ** np.arange(75)])

_SIZES = np.array([[0.7], [9.0], [3000.0]])


def _wave(frequency: float) -> Probe:
    """Each derivative gets a wave of its own, since at one instant they are all free."""
    return lambda time, primes: _SIZES * np.sin((frequency + primes) * time.real + frequency)


class Probed:
    def __init__(self, equation: Any) -> None:
        self._imbalance = difference_of_sides(equation)
        outputs = [s for s in walk(self._imbalance) if isinstance(s, Sample) and s.signal == "y"]
        self._newest = max((float(evaluate(s.index).real) if s.index else 0.0, s.primes) for s in outputs)

        # A step may switch near any number in the equation.
        numbers = [float(node.value) for node in walk(self._imbalance) if isinstance(node, Number) and node.value > 8]
        times = np.concatenate([_SPREAD, *(number + np.array([-0.317, 0.317]) for number in numbers)])
        self._times = np.concatenate([-times, times])

    def _output(self, probe: Probe, delay: float = 0) -> Array:
        """The newest output at each time less the delay, when the probe stands for x and for the older values of y."""
        (shift, order), times = self._newest, self._times - delay

        def imbalance(value: Any) -> Array:
            def y(time: Array, primes: int) -> Array:
                return np.where((np.abs(time - times) < 1e-9) & (primes == order), value, probe(time, primes))

            return evaluate(self._imbalance, (times - shift) + 0 * _SIZES, {"x": probe, "y": y})

        with np.errstate(all="ignore"):
            rest = imbalance(0)
            # A trial value of the size of the rest keeps the difference from being lost in rounding.
            trial = np.abs(rest) + 1
            return np.asarray(-rest * trial / (imbalance(trial) - rest))

    def is_linear(self) -> bool:
        a, b = _wave(1.3), _wave(0.7)
        first, second = self._output(a), self._output(b)
        mixes = ((gain, self._output(_mixed(a, b, gain))) for gain in (-1.7, 0.6 + 0.9j))
        with np.errstate(all="ignore"):
            return all(_agree(both, gain * first + second, np.abs(first) + np.abs(second)) for gain, both in mixes)

    def is_time_invariant(self) -> bool:
        probe, delay = _wave(1.3), 0.7309
        return _agree(self._output(lambda time, primes: probe(time - delay, primes)), self._output(probe, delay))

    def is_causal(self) -> bool:
        a, b = _wave(1.3), _wave(0.7)
        changed = self._output(
            lambda time, primes: np.where(time.real > self._times + 1e-9, b(time, primes), a(time, primes))
        )
        return _agree(changed, self._output(a))


def _mixed(a: Probe, b: Probe, gain: complex) -> Probe:
    return lambda time, primes: gain * a(time, primes) + b(time, primes)


def _agree(a: Array, b: Array, size: Any = 0) -> bool:
    with np.errstate(all="ignore"):
        return not (np.abs(a - b) > 1e-5 * (np.abs(a) + np.abs(b) + size) + 1e-8).any()
