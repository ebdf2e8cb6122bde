"""Where a typed function of ω changes its formula, and a rule for integrating between such places."""

from functools import cache
from itertools import pairwise
from math import ceil
from typing import Any

import numpy as np

from probgen.notation import transform, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.typed import waveform
from probgen.numeric.evaluate import Array, evaluate, tree_of

_SWITCHES = ("u", "sgn", "abs", "rect", "tri")


def in_time(formula: Any) -> t.Node:
    return transform(tree_of(formula), lambda node: t.Name("t") if node == t.Name("w") else None)


def edges_of(formula: Any, kind: str = "switch") -> list[float]:
    """In order, the places of its steps and corners, or with kind="delta" of its impulses."""
    found: list[float] = []
    for part in dict.fromkeys(walk(in_time(formula))):
        if kind == "delta":
            if isinstance(part, t.Call) and part.name == "delta":
                offset, at_one = evaluate(part.args[0], [0, 1]).real
                found.append(float(offset / (offset - at_one)))
        elif isinstance(part, t.Relation | t.Interval) or _is_switch(part):
            found += waveform(part).edges
    return sorted(set(found))


def gauss_rule(cuts: Array, rate: float) -> tuple[Array, Array]:
    """Nodes and weights from the first cut to the last, fine enough for e^(j·rate·x)."""
    nodes, weights = _legendre()
    panels = [np.linspace(a, b, 2 + min(ceil((b - a) * rate / 12), 2000)) for a, b in pairwise(cuts)]
    ends = np.unique(np.concatenate(panels))
    half = np.diff(ends)[:, None] / 2
    return (ends[:-1, None] + half * (nodes + 1)).ravel(), (half * weights).ravel()


def _is_switch(node: t.Node) -> bool:
    """The magnitude of a sum of exponentials is smooth."""
    if not isinstance(node, t.Call) or node.name not in _SWITCHES:
        return False
    return not any(p == t.Name("e") or (isinstance(p, t.Call) and p.name in ("exp", "cos", "sin")) for p in walk(node))


@cache
def _legendre() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(16)
