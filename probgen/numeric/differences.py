"""Differential equations stepped by finite differences, in floating point."""

from fractions import Fraction
from typing import Any

import numpy as np

from probgen.notation import transform, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.equations import flow
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import Factored, product, roots
from probgen.numeric.references import Values
from probgen.numeric.systems import difference_of_sides


def derivative_weights(equation: Any) -> tuple[Array, Array]:
    """b and a of Σ a[k] y⁽ᵏ⁾ = Σ b[k] x⁽ᵏ⁾, equally long, found by setting one derivative at a time to 1."""
    imbalance = difference_of_sides(equation)
    orders = np.arange(1 + max(part.primes for part in walk(imbalance) if isinstance(part, t.Sample)))

    def weights(signal: str) -> Array:
        signals = {name: lambda _, primes, on=name == signal: on * (orders == primes) for name in "xy"}
        return evaluate(imbalance, np.zeros(len(orders)), signals)

    return -weights("x"), weights("y")


def differenced(equation: Any, T: Any, *, forward: bool) -> t.Node:
    """The typed equation with each derivative spelled out as nested differences, for `numeric.recursion` to run."""
    step = t.Number(Fraction(float(T)))

    def nested(signal: str, order: int, shift: int) -> t.Node:
        if not order:
            offset = t.Number(Fraction(abs(shift)))
            return t.Sample(signal, t.Sum((t.Name("n"), t.Negative(offset) if shift < 0 else offset)), discrete=True)
        later, earlier = (nested(signal, order - 1, shift + forward - back) for back in (0, 1))
        return t.Quotient(t.Sum((later, t.Negative(earlier))), step)

    return transform(tree_of(equation), lambda s: nested(s.signal, s.primes, 0) if isinstance(s, t.Sample) else None)


def forward_is_stable(equation: Any, T: Any) -> bool:
    """Whether one forward step shrinks every mode."""
    return _shrinks(_poles(equation), float(T), 1e-9)


def forward_limit(equation: Any) -> float | None:
    """The step at which forward differences stop being stable, by bisection. None if no step is short enough."""
    poles = _poles(equation)
    if not poles.size:
        return np.inf
    if (poles.real >= -1e-9 * np.abs(poles)).any():
        return None
    low, high = 0.0, 3 / np.abs(poles).max()
    for _ in range(70):
        middle = (low + high) / 2
        low, high = (middle, high) if _shrinks(poles, middle, 0) else (low, middle)
    return float(low)


def _shrinks(poles: Array, T: float, margin: float) -> bool:
    return bool((np.abs(1 + poles * T) < 1 - margin * T * np.abs(poles)).all())


def _poles(equation: Any) -> Array:
    zeros, poles = (tuple(roots(weights[::-1])) for weights in derivative_weights(equation))
    return np.array(product(Factored(1, zeros), Factored(1, (), poles)).poles)


def free_steps(equation: Any, T: Any, start: Any, count: int) -> Array:
    """y[0], y[1], ... with no input, by Euler steps on y and its derivatives."""
    A = _with_input(equation)[0][:-1, :-1]
    step, v = np.eye(len(A)) + float(T) * A, np.array([complex(value) for value in start])
    return np.array([(np.linalg.matrix_power(step, n) @ v)[0] for n in range(count)])


def step_errors(equation: Any, T: Any, n: int) -> list[Values]:
    """The step response at t = nT by Euler steps, the same by tiny Taylor steps, and their difference."""
    A, weights = _with_input(equation)
    start = np.eye(len(A))[-1]
    stepped = np.linalg.matrix_power(np.eye(len(A)) + float(T) * A, n) @ start
    true = flow(A, start, np.array([n * float(T)]))[0]
    sizes = [np.abs(weights) @ np.abs(v) for v in (stepped, true, np.abs(stepped) + np.abs(true))]
    states = (stepped, true, stepped - true)
    return [Values([0], [weights @ v], 1e-11 * size) for v, size in zip(states, sizes, strict=True)]


def _with_input(equation: Any) -> tuple[Array, Array]:
    """A companion matrix with a constant input as its last state, and the weights that make the output."""
    b, a = derivative_weights(equation)
    order = np.flatnonzero(a)[-1]
    b, a = b[: order + 1] / a[order], a[: order + 1] / a[order]
    A = np.eye(order + 1, k=1, dtype=complex)
    A[order - 1, :order] = -a[:order]
    return A, np.append(b[:order] - b[order] * a[:order], b[order])
