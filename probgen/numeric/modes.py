"""The modes nᵏ·pⁿ of a response: fitted to its samples, or watched far out in n."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from probgen.notation import expand_roots, names, walk
from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import roots
from probgen.numeric.recursion import responses, taps
from probgen.numeric.references import Values

Mode = tuple[complex, int]  # p and k
_NEAR = 1e-7


@dataclass(frozen=True)
class Splits:
    """From n = 0 on. There is no steady state where a mode of the system grows."""

    transient: Values
    steady: Values | None
    homogeneous: Values
    particular: Values


def splits(equation: Any, x: Any, conditions: Any) -> Splits:
    """Runs the recursion, and fits its samples with every mode that the system and the input could put there."""
    b, a = taps(equation)
    natural = roots(np.trim_zeros(a))
    forced = [(p, k + sum(abs(p - root) < _NEAR for root in natural)) for p, k in _modes_of(tree_of(x))]
    own = _with_lower_powers([(root, natural.count(root) - 1) for root in natural])
    modes = _with_lower_powers(own + forced)
    start = _last_switch(tree_of(x)) + len(b)
    y = responses(equation, x, conditions, start + len(modes) + 12).total
    n, values = np.asarray(y.points), np.asarray(y.values)

    shapes = np.array([n**k * complex(p) ** (n - start) for p, k in modes]).reshape(len(modes), len(n)).T
    rows = slice(start, start + len(modes))
    fit = np.linalg.inv(shapes[rows])
    weights = fit @ values[rows]
    doubt = np.abs(fit) @ (np.asarray(y.noise)[rows] + 1e-13 * np.abs(shapes[rows]) @ np.abs(weights))

    def split(chosen: Array) -> tuple[Values, Values]:
        part, noise = shapes @ (weights * chosen), np.abs(shapes) @ (doubt * chosen) + np.asarray(y.noise)
        return Values(n, part, noise), Values(n, values - part, noise)

    steady, transient = split(np.array([abs(p) > 1 - 1e-9 for p, _ in modes]))
    homogeneous, particular = split(np.arange(len(modes)) < len(own))
    unbounded = any(
        abs(weight) > 10 * error and abs(p) > (1 - 1e-9 if k else 1 + 1e-9) and any(abs(p - r) < _NEAR for r in natural)
        for (p, k), weight, error in zip(modes, weights, doubt, strict=True)
    )
    return Splits(transient, None if unbounded else steady, homogeneous, particular)


def _with_lower_powers(modes: list[Mode]) -> list[Mode]:
    """Each mode once, in the order in which they first appear."""
    found: list[Mode] = []
    for p, highest in modes:
        found += [(p, k) for k in range(highest + 1) if not any(abs(p - q) < _NEAR and k == m for q, m in found)]
    return found


def _modes_of(node: t.Node) -> list[Mode]:
    """What a typed sequence can hold for large n, read from its shape."""
    if isinstance(node, t.Samples) or (isinstance(node, t.Call) and node.name == "delta"):
        return []
    if "n" not in names(node):
        return [(1, 0)]
    far = np.array([2000, 2001])
    match node:
        case t.Name() | t.Call("abs"):
            return [(1, 1)]
        case t.Negative(operand):
            return _modes_of(operand)
        case t.Sum(terms):
            if all(_is_step(term) for term in terms):
                return [(1, 0)] if evaluate(node, far).any() else []
            return _with_lower_powers([mode for term in terms for mode in _modes_of(term)])
        case t.Pieces(pieces):
            return _with_lower_powers([mode for value, _ in pieces for mode in _modes_of(value)])
        case t.Product(factors):
            return _products([_modes_of(factor) for factor in factors])
        case t.Quotient(top, bottom):
            return _products([_modes_of(top), [(1 / p, 0) for p, _ in _modes_of(bottom)]])
        case t.Power(base, exponent) if "n" in names(exponent):
            return [(complex(evaluate(base) ** np.diff(evaluate(exponent, far))[0]), 0)]
        case t.Power(base, exponent):
            power = float(evaluate(exponent).real)
            if power < 0 or power != round(power):
                return [(p**power, 0) for p, _ in _modes_of(base)]
            return _products([_modes_of(base)] * round(power))
        case t.Call("exp" | "cos" | "sin" | "cosh" | "sinh" as name, (inner,)):
            rate = complex(np.diff(evaluate(inner, [0, 1]))[0]) * (1j if name in ("cos", "sin") else 1)
            return [(complex(np.exp(side * rate)), 0) for side in ((1,) if name == "exp" else (1, -1))]
    return [(1, 0)] if evaluate(node, far).any() else []


def _is_step(node: t.Node) -> bool:
    node = node.operand if isinstance(node, t.Negative) else node
    return isinstance(node, t.Call) and node.name == "u"


def _products(factors: list[list[Mode]]) -> list[Mode]:
    modes: list[Mode] = [(1, 0)]
    for factor in factors:
        modes = _with_lower_powers([(p * q, k + m) for (p, k), (q, m) in product(modes, factor)])
    return modes


def _last_switch(node: t.Node) -> int:
    """An n ≥ 0 after which the typed sequence keeps to one formula."""
    n, last = np.arange(1100), 0
    for part in walk(node):
        if isinstance(part, t.Samples):
            last = max(last, len(part.items))
        elif isinstance(part, t.Relation) or (isinstance(part, t.Call) and part.name in ("u", "delta", "rect", "sgn")):
            last = max([last, *(np.flatnonzero(np.diff(evaluate(part, n))) + 1)])
        elif isinstance(part, t.Call) and part.name in ("abs", "tri"):
            last = max([last, *(np.flatnonzero(np.abs(np.diff(evaluate(part, n), 2)) > 1e-9) + 2)])
    return int(last)


def long_run(poles: Any) -> tuple[str, str]:
    """How the size and the sign of h[n] behave for typed poles, seen by running their cascade for 2³⁶ samples."""
    node = tree_of(poles)
    values = [complex(evaluate(pole)) for pole in expand_roots(node)] if isinstance(node, t.Listing) else []
    if not any(values):
        return "decays", "constant"
    leaps, logs = [np.diag(values) + np.eye(len(values), k=1)], [0.0]
    for _ in range(36):
        size = np.abs(square := leaps[-1] @ leaps[-1]).max()
        leaps.append(square / size)
        logs.append(2 * logs[-1] + np.log(size))
    growth = logs[36] - logs[22]

    offsets = [np.linalg.matrix_power(leaps[0], k) for k in range(12)] + leaps[4:20]
    h = np.array([(leaps[36] @ offset)[0, -1] for offset in offsets])
    turned = np.exp(1j * np.angle(h * h[0].conj())) * (h != 0)
    odd = np.array([k % 2 and k < 12 for k in range(len(h))])
    patterns = {"constant": 1, "alternates": 1 - 2 * odd}
    sign = next((name for name, pattern in patterns.items() if np.allclose(turned, pattern, atol=1e-3)), "oscillates")
    return "grows" if growth > 5 else "decays" if growth < -5 else "persists", sign
