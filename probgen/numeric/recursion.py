"""Difference equations, run one sample at a time."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from probgen.notation import walk
from probgen.notation.tree import Sample
from probgen.numeric.evaluate import Array, evaluate
from probgen.numeric.references import Values
from probgen.numeric.systems import difference_of_sides


def taps(equation: Any, **letters: complex) -> tuple[Array, Array]:
    """b and a of Σ a[k] y[n-k] = Σ b[k] x[n-k], equally long, found by setting one sample at a time to 1."""
    imbalance = difference_of_sides(equation)
    shifts = [round(float(evaluate(s.index).real)) for s in walk(imbalance) if isinstance(s, Sample)]
    # At time n only the sample of index 0 is 1, which picks out the coefficient of the shift -n.
    times = np.arange(-max(shifts), -min(shifts) + 1)

    def coefficients(signal: str) -> Array:
        signals = {name: lambda index, _, on=name == signal: on * (np.abs(index) < 0.5) for name in "xy"}
        return evaluate(imbalance, times, signals, **letters)

    return -coefficients("x"), coefficients("y")


def respond(equation: Any, x: Any = None, initial: Mapping[int, complex] | None = None, count: int = 24) -> Values:
    """y[0], y[1], ... for an input that starts at n = 0, from y[-1], y[-2], ... No x means no input."""
    inputs = np.zeros(count + len(taps(equation)[0])) if x is None else evaluate(x, np.arange(count + 64))
    return _run(*taps(equation), inputs, initial or {})


def impulse_response(equation: Any) -> Values:
    b, a = taps(equation)
    return _from_rest(_run(b, a, np.eye(1, len(b) + 24)[0], {}))


def step_response(equation: Any) -> Values:
    b, a = taps(equation)
    return _from_rest(_run(b, a, np.ones(len(b) + 24), {}))


def _run(b: Array, a: Array, x: Array, initial: Mapping[int, complex]) -> Values:
    driven = np.convolve(b, x)[: len(x)].tolist()
    feedback = list(enumerate(a.tolist()))[1:]
    y = {n: complex(value) for n, value in initial.items()}
    # What rounding errors can grow to, which matters when a zero cancels an unstable pole.
    spread = {n: abs(value) for n, value in y.items()}
    for n, drive in enumerate(driven):
        y[n] = (drive - sum(c * y.get(n - k, 0) for k, c in feedback)) / a[0]
        spread[n] = abs(y[n]) + sum(abs(c) * spread.get(n - k, 0) for k, c in feedback) / abs(a[0])
    count = len(driven)
    return Values(np.arange(count), [y[n] for n in range(count)], [1e-14 * spread[n] for n in range(count)])


def _from_rest(response: Values) -> Values:
    """With the zeros before n = 0."""
    values, noise = (np.pad(np.asarray(array), (4, 0)) for array in (response.values, response.noise))
    return Values(np.arange(len(values)) - 4, values, noise)
