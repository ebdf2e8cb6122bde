"""State models in floating point: their size, their poles, and their motion one step at a time."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

import numpy as np

from probgen.errors import CheckFailed
from probgen.notation import names
from probgen.numeric.differences import derivative_weights
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import Factored, product, roots
from probgen.numeric.recursion import taps
from probgen.numeric.references import Values
from probgen.numeric.systems import response_of, state_matrices

_STEPS = 24


def realizing(model: Any, equation: Any) -> Callable[[Array], Array]:
    """The check of a model of this equation. Raises CheckFailed unless the two have the same order."""
    b, a = taps(equation) if "n" in names(tree_of(equation)) else derivative_weights(equation)
    used = np.flatnonzero(np.abs(a) + np.abs(b))
    order = used[-1] - (used[0] if "n" in names(tree_of(equation)) else 0)
    if (states := len(state_matrices(model)[0])) != order:
        raise CheckFailed(f"the model has {states} states where the check finds {order}")
    return lambda points: response_of(equation, points)


def factor_model(model: Any) -> Factored:
    """The transfer function after cancellation, from the minors of A and the products CAᵏB."""
    A, B, C, D = state_matrices(model)
    bottom = np.array([1, *((-1) ** size * _sum_of_minors(A, size) for size in range(1, len(A) + 1))])

    def series(A: Array, B: Array, C: Array, D: Array) -> list[complex]:
        return [D.item(), *((C @ np.linalg.matrix_power(A, k) @ B).item() for k in range(len(A)))]

    top = np.convolve(bottom, series(A, B, C, D))[: len(bottom)]
    size = np.convolve(np.abs(bottom), series(*map(np.abs, (A, B, C, D))))[: len(bottom)]
    top = np.trim_zeros(np.where(np.abs(top) > 1e-13 * size, top, 0), "f")
    if not top.size:
        return Factored(0)
    return product(Factored(top[0], tuple(roots(top))), Factored(1, (), tuple(roots(bottom))))


def _sum_of_minors(A: Array, size: int) -> complex:
    minors = np.array([A[np.ix_(kept, kept)] for kept in combinations(range(len(A)), size)])
    total = complex(np.linalg.det(minors).sum())
    bound = min(np.abs(minors).sum(axis=axis).prod(axis=1).sum() for axis in (1, 2))
    return total if abs(total) > 1e-14 * bound else 0


def powers(model: Any) -> Values:
    """A⁰, A¹, ..., by multiplying."""
    A = state_matrices(model)[0]
    values = np.array([np.linalg.matrix_power(A, n) for n in range(_STEPS // 2)])
    largest = np.maximum(np.abs(values).max(axis=(1, 2), keepdims=True), 1e-3)
    return Values(np.arange(len(values)), values, 1e-9 * largest)


def output(model: Any, start: Any = None, x: Any = None) -> Values:
    """y[0], y[1], ..., by running the state equation. What is left out is 0."""
    A, B, C, D = state_matrices(model)
    v = np.zeros((len(A), 1)) if start is None else np.array([[complex(value)] for value in start])
    size, y, noise = np.abs(v), [], []
    for value in np.zeros(_STEPS) if x is None else evaluate(x, np.arange(_STEPS)):
        y.append((C @ v + D * value).item())
        noise.append(1e-14 * (np.abs(C) @ size).item())
        v, size = A @ v + B * value, np.abs(A) @ size + np.abs(B * value)
    return Values(np.arange(_STEPS), np.array(y), np.array(noise))


def series_rlc_model(R: Any, L: Any, C: Any, across: str) -> list[Array]:
    """A, B, C and D for the states (capacitor voltage, current), fitted to the phasors that the impedances give."""
    R, L, C = float(R), float(L), float(C)
    s = np.array([0.5 + 1j, 1 - 2j, 2 + 0.3j]) / np.sqrt(L * C)
    impedances = {"resistor": R + 0 * s, "inductor": s * L, "capacitor": 1 / (s * C)}
    current = 1 / sum(impedances.values())
    known = np.column_stack([current * impedances["capacitor"], current, np.ones(3)])
    fitted = np.linalg.solve(known, np.column_stack([s[:, None] * known[:, :2], current * impedances[across]])).T
    return [fitted[:2, :2], fitted[:2, 2:], fitted[2:, :2], fitted[2, 2]]
