"""The transfer function of an equation or a state model, found by feeding it exponentials."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from probgen.notation import names, walk
from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, Signals, evaluate, tree_of


def response_of(system: Any, points: ArrayLike, **letters: complex) -> Array:
    """H at these values of z or s."""
    node, points = tree_of(system), np.asarray(points, dtype=complex)
    if isinstance(node, t.Listing):
        A, B, C, D = state_matrices(node)
        resolvents = points[..., None, None] * np.eye(len(A)) - A
        return np.asarray((C @ np.linalg.solve(resolvents, B) + D)[..., 0, 0])
    return np.asarray(-_imbalance(node, "x", points, letters) / _imbalance(node, "y", points, letters))


def state_matrices(model: Any) -> list[Array]:
    """A, B, C and D."""
    matrices = {}
    for relation in walk(tree_of(model)):
        match relation:
            case t.Relation((t.Name(name), value)):
                rows = value.rows if isinstance(value, t.Matrix) else ((value,),)
                matrices[name] = np.array([[evaluate(entry) for entry in row] for row in rows])
    return [matrices[name] for name in "ABCD"]


def _imbalance(equation: t.Node, signal: str, points: Array, letters: dict[str, complex]) -> Array:
    """Left minus right at time 0, when one signal is zⁿ or e^(st) and the other is 0."""
    discrete = "n" in names(equation)

    def wave(time: Array, primes: int) -> Array:
        return np.asarray(points**time if discrete else points**primes * np.exp(points * time))

    signals: Signals = {"x": lambda time, primes: 0, "y": lambda time, primes: 0, signal: wave}
    return evaluate(difference_of_sides(equation), np.zeros(points.shape), signals, **letters)


def difference_of_sides(equation: Any) -> t.Node:
    node = tree_of(equation)
    if not isinstance(node, t.Relation):
        raise TypeError(f"{node} is not an equation")
    return t.Sum((node.operands[0], t.Negative(node.operands[1])))
