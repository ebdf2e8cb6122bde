"""A typed formula in t as a waveform."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from probgen.notation import names, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.modes import Modes, modes_of
from probgen.numeric.continuous.waveform import Waveform, merged
from probgen.numeric.evaluate import evaluate, impulses, tree_of

# The values of its argument at which a function has a jump or a corner.
_LEVELS = {"u": (0,), "sgn": (0,), "abs": (0,), "rect": (-0.5, 0.5), "tri": (-1, 0, 1)}
_PROBES = np.array([0, 1, -1234.5, 1234.5])


def waveform(signal: Any, x: Waveform | None = None) -> Waveform:
    """Of a given, or of a tree. `x` is what x(...) stands for, if it appears."""
    node = tree_of(signal)
    if not any(
        isinstance(part, t.Sample) or (isinstance(part, t.Call) and part.name == "delta") for part in walk(node)
    ):
        return _plain(node)
    match node:
        case t.Sample(_, index, primes) if x is not None:
            offset, slope = (0.0, 1.0) if index is None else _line(index)
            return reduce(lambda found, _: found.derivative(), range(primes), x).warped(slope, offset)
        case t.Call("delta", (inner,), order):
            offset, slope = _line(inner)
            return Waveform.switched([], {(0.0, order): 1}).warped(slope, offset)
        case t.Call("conj", (inner,)):
            return waveform(inner, x).conjugate()
        case t.Negative(operand):
            return waveform(operand, x).scaled(-1)
        case t.Sum(terms):
            return reduce(Waveform.__add__, (waveform(term, x) for term in terms))
        case t.Product(factors):
            return reduce(Waveform.__mul__, (waveform(factor, x) for factor in factors))
        case t.Quotient(top, bottom):
            return waveform(top, x) * _plain(t.Power(bottom, t.Negative(t.Number(Fraction(1)))))
    plain, weights = _plain(node), impulses(node)
    return Waveform(plain.values, plain.near, merged([*plain.edges, *(at for at, _ in weights)]), plain.rates, weights)


def _line(node: t.Node) -> tuple[float, float]:
    offset, at_one = evaluate(node, [0, 1]).real.tolist()
    return offset, at_one - offset


def _plain(node: t.Node) -> Waveform:
    parts = list(dict.fromkeys(walk(node)))
    edges = merged(time for part in parts for time in _edges(part))

    def near(time: float, side: int) -> Modes:
        gaps = [side * (edge - time) for edge in edges]
        gap = min((gap for gap in gaps if gap > 1e-11 * abs(time) + 1e-14), default=2.0)
        return modes_of(node, time, time + side * gap * 0.4903)

    return Waveform(lambda times: evaluate(node, times), near, edges, tuple(r for part in parts for r in _rate(part)))


def _rate(node: t.Node) -> Iterator[float]:
    match node:
        case t.Power(_, inner) | t.Call("exp" | "cos" | "sin" | "cosh" | "sinh", (inner,)) if "t" in names(inner):
            values = evaluate(inner, [1234.5, 1235.5, -1234.5, -1235.5])
            yield float(max(abs(values[1] - values[0]), abs(values[3] - values[2])))


def _edges(node: t.Node) -> Iterator[float]:
    match node:
        case t.Call(name, (inner,)) if name in _LEVELS:
            yield from _crossings(inner, _LEVELS[name])
        case t.Relation(operands):
            for left, right in pairwise(operands):
                if "inf" not in names(left) | names(right):
                    yield from _crossings(t.Sum((left, t.Negative(right))), (0,))
        case t.Interval(low, high):
            yield from (float(evaluate(end).real) for end in (low, high) if "inf" not in names(end))


def _crossings(node: t.Node, levels: tuple[float, ...]) -> Iterator[float]:
    """Where a line, or a formula that is quadratic between its own edges, passes these levels."""
    offset, at_one, *far = evaluate(node, _PROBES).real.tolist()
    slope = at_one - offset
    if all(
        abs(value - offset - slope * time) <= 1e-9 * abs(value) for value, time in zip(far, _PROBES[2:], strict=True)
    ):
        yield from ((level - offset) / slope for level in levels if slope)
        return
    inner = _plain(node)
    for time, side in [(inner.edges[0], -1), *((edge, 1) for edge in inner.edges)]:
        modes = inner.near(time, side)
        a, b, c = (sum(c.real for c, k, _ in modes.terms if k == power) for power in (2, 1, 0))
        yield from (time + root.real for level in levels for root in np.roots([a, b, c - level]) if not root.imag)
