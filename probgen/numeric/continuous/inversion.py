"""The inverse Laplace transform, by integrating round each pole."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from math import factorial, inf
from typing import Any

import numpy as np

from probgen.notation import names, transform, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.modes import Modes, is_near
from probgen.numeric.continuous.waveform import Waveform, added
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import Factored, factor

_CIRCLE = np.exp(2j * np.pi * (np.arange(48) + 0.5) / 48)
_ZERO, _ONE, _TWO = (t.Number(Fraction(value)) for value in range(3))


def inverse_laplace(X: Any, roc: Any = None) -> Waveform:
    """Of a rational function times delays. With no region, the right-sided signal."""
    parts, impulses = [], []
    right_edge = inf if roc is None else _right_edge(tree_of(roc))
    for delay, node in by_delay(tree_of(X)).items():
        found = factor(node)
        modes = modes_round(partial(evaluate, node), found.poles).terms
        left = [(c, k, p) for c, k, p in modes if p.real > right_edge - 1e-7 * (abs(p) or 1)]
        parts.append((delay, 1, Modes(tuple(mode for mode in modes if mode not in left))))
        if left:
            parts.append((delay, -1, Modes(tuple(left)).scaled(-1)))
        impulses += [((delay, order), weight) for order, weight in enumerate(polynomial_part(found))]
    return Waveform.switched(parts, added(impulses))


def _right_edge(roc: t.Node) -> float:
    bounds = [side for node in walk(roc) if isinstance(node, t.Relation) for side in node.operands]
    edges = [float(evaluate(bound).real) for bound in bounds if "s" not in names(bound)]
    return next((edge for edge in edges if np.isfinite(edge) and not evaluate(roc, edge + 1e-6 * (abs(edge) + 1))), inf)


def modes_round(function: Callable[[Array], Array], poles: Iterable[complex]) -> Modes:
    """The residues of function(s)·e^(st), from the trapezoid rule on a small circle round each pole."""
    counts: dict[complex, int] = {}
    for pole in poles:
        centre = next((seen for seen in counts if is_near(seen, pole)), pole)
        counts[centre] = counts.get(centre, 0) + 1
    if not counts:
        return Modes()
    radii = [0.4 * min((abs(p - q) for q in counts if q != p), default=abs(p) or 1) for p in counts]
    offsets = np.array(radii, dtype=complex)[:, None] * _CIRCLE
    values = function(np.array(list(counts), dtype=complex)[:, None] + offsets)
    terms = []
    for k in range(max(counts.values())):
        values = values * offsets
        sums = zip(counts.items(), values.sum(axis=1).tolist(), np.abs(values).sum(axis=1).tolist(), strict=True)
        for (pole, times), residue, size in sums:
            if k < times and abs(residue) > 1e-11 * size:
                terms.append((residue / len(_CIRCLE) / factorial(k), k, complex(pole)))
    return Modes(tuple(terms))


def polynomial_part(function: Factored) -> list[complex]:
    """From the constant up."""
    if not function.gain or len(function.zeros) < len(function.poles):
        return []
    top, bottom = (np.atleast_1d(np.poly(np.array(roots))) for roots in (function.zeros, function.poles))
    quotient = np.polydiv(function.gain * top, bottom)[0][::-1]
    return [complex(c) if abs(c) > 1e-10 * np.abs(quotient).max() else 0j for c in quotient]


def by_delay(node: t.Node) -> dict[float, t.Node]:
    """The rational function that multiplies each e^(-delay·s)."""
    if not any(map(_is_delay, walk(node))):
        return {0.0: node}
    match node:
        case t.Power(t.Name("e"), exponent) | t.Call("exp", (exponent,)):
            offset, at_one = evaluate(exponent, [0, 1]).real.tolist()
            return {offset - at_one: transform(node, lambda part: _ZERO if part == t.Name("s") else part)}
        case t.Call(name, (inner,)):
            falling = t.Call("exp", (t.Negative(inner),))
            both = t.Sum((t.Call("exp", (inner,)), falling if name == "cosh" else t.Negative(falling)))
            return by_delay(t.Quotient(both, _TWO))
        case t.Negative(operand):
            return {delay: t.Negative(part) for delay, part in by_delay(operand).items()}
        case t.Sum(terms):
            return _gathered(pair for term in terms for pair in by_delay(term).items())
        case t.Quotient(top, bottom):
            ((advance, below),) = ((d, part) for d, part in by_delay(bottom).items() if evaluate(part, _CIRCLE).any())
            return {delay - advance: t.Quotient(part, below) for delay, part in by_delay(top).items()}
        case t.Power(base, exponent):
            power = round(float(evaluate(exponent).real))
            product = t.Product((_ONE, *[base] * abs(power)))
            return by_delay(product if power >= 0 else t.Quotient(_ONE, product))
        case t.Product((first, *rest)):
            others = by_delay(t.Product(tuple(rest)) if len(rest) > 1 else rest[0]).items()
            return _gathered((a + b, t.Product((f, g))) for a, f in by_delay(first).items() for b, g in others)
    raise TypeError(f"{node} is not rational in s and delays")


def _is_delay(node: t.Node) -> bool:
    if isinstance(node, t.Call):
        return len(node.args) == 1 and "s" in names(node.args[0])
    return isinstance(node, t.Power) and "s" in names(node.exponent)


def _gathered(pairs: Iterable[tuple[float, t.Node]]) -> dict[float, t.Node]:
    found: dict[float, t.Node] = {}
    for delay, node in pairs:
        delay = next((seen for seen in found if abs(seen - delay) < 1e-12), delay)
        found[delay] = t.Sum((found[delay], node)) if delay in found else node
    return found


def limits(X: Any) -> tuple[complex, complex | None]:
    """The right-sided signal's value just after t = 0, and its final value or None."""
    x = inverse_laplace(X)
    lasting = [(c, k, p) for c, k, p in x.right_tail.terms if p.real > -1e-7 * abs(p) - 1e-12]
    settles = all(k == 0 and abs(p) < 1e-12 for _, k, p in lasting)
    start = [c for c, k, _ in x.near(0, 1).terms if k == 0]
    initial = sum(start) if abs(sum(start)) > 1e-9 * sum(map(abs, start)) else 0
    return initial, sum(c for c, _, _ in lasting) if settles else None
