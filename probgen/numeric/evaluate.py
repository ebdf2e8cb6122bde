"""The value of a tree in floating point, straight from how it is written."""

from cmath import isfinite
from collections.abc import Callable, Mapping
from functools import reduce
from operator import mul
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from probgen.notation import names, walk
from probgen.notation import tree as t

Array: TypeAlias = NDArray[Any]
Signals: TypeAlias = Mapping[str, Callable[[Array, int], ArrayLike]]

_EDGE = 1e-9  # how near a step's or an impulse's argument must be to 0 to count as on it
_NOUGHT = np.complex128(0)  # NumPy is slow to mix its numbers with Python's
_CONSTANTS = {name: np.complex128(value) for name, value in {"pi": np.pi, "e": np.e, "j": 1j, "inf": np.inf}.items()}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": lambda x: np.arctan(x.real) if not x.imag.any() else np.arctan(x),
    "atan2": lambda y, x: np.arctan2(y.real, x.real),
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "exp": np.exp,
    "log": lambda x: np.log(x + 0j),
    "log10": lambda x: np.log10(x + 0j),
    "sqrt": lambda x: np.sqrt(x + 0j),
    "abs": np.abs,
    "sgn": lambda x: np.sign(x.real),
    "Re": np.real,
    "Im": np.imag,
    "conj": np.conj,
    "arg": lambda x: np.angle(x + 0j),
    "u": lambda x: x.real > -_EDGE,
    "rect": lambda x: np.abs(x) < 0.5,
    "tri": lambda x: np.maximum(1 - np.abs(x), 0),
    "sinc": lambda x: np.sinc(x / np.pi),
    "sincpi": np.sinc,
}
_COMPARISONS: dict[str, Callable[[Array], Any]] = {
    "<": lambda d: d.real < -_EDGE,
    "<=": lambda d: d.real <= _EDGE,
    ">": lambda d: d.real > _EDGE,
    ">=": lambda d: d.real >= -_EDGE,
    "=": lambda d: np.abs(d) <= _EDGE,
    "!=": lambda d: ~(np.abs(d) <= _EDGE),
}


def tree_of(value: Any) -> t.Node:
    """A tree, or the tree of a value. A given's tree is the text as it was typed, so no exact algebra lies between."""
    node: t.Node = value if isinstance(value, t.Node) else value.tree()
    return node


def evaluate(value: Any, points: ArrayLike = 0, signals: Signals | None = None, **letters: complex) -> Array:
    """Complex values at the points, which stand for whichever variable the tree has that `letters` does not fix.

    A removable point takes its limit. An impulse in t or ω counts as 0: see `impulses`. `signals` gives the meaning of
    x[...] and y[...], as functions of the index and the number of primes.
    """
    node, points = tree_of(value), np.asarray(points, dtype=complex)
    evaluator = _Evaluator(points, signals or {}, letters)
    with np.errstate(all="ignore"):
        values = evaluator(node) + np.zeros(points.shape, dtype=complex)
        if np.count_nonzero(np.isnan(values)):
            near = [_Evaluator(points + step, signals or {}, letters, points)(node) for step in (1e-5, -1e-5)]
            values = np.where(np.isnan(values), (near[0] + near[1]) / 2, values)
    return np.asarray(values)


def impulses(value: Any) -> dict[tuple[float, int], complex]:
    """The weight of each impulse of a signal or spectrum, by its place and its number of derivatives."""
    node, found = tree_of(value), dict[tuple[float, int], complex]()
    for call in {part for part in walk(node) if isinstance(part, t.Call) and part.name == "delta"}:
        offset, at_one = evaluate(call.args[0], [0, 1]).real
        place, slope = -offset / (at_one - offset), at_one - offset
        with np.errstate(all="ignore"):
            weight = _Evaluator(np.asarray(place + 0j), {}, {}, impulse=call)(node)
        key = (round(float(place), 9) + 0.0, call.primes)
        found[key] = found.get(key, 0) + complex(weight) / (abs(slope) * slope**call.primes)
    return {key: weight for key, weight in found.items() if abs(weight) > 1e-12}


class _Evaluator:
    def __init__(
        self,
        points: Array,
        signals: Signals,
        letters: Mapping[str, complex],
        edges_at: Array | None = None,
        impulse: t.Call | None = None,
    ) -> None:
        """Steps are taken at `edges_at` while a limit is sought. With `impulse`, gives only what multiplies it."""
        self.points, self.signals, self.letters, self.impulse = points, signals, letters, impulse
        self.edges = self if edges_at is None else _Evaluator(edges_at, signals, letters)

    def __call__(self, node: t.Node) -> Any:
        """A complex array, or one of NumPy's complex scalars, on which arithmetic is much quicker."""
        if isinstance(node, t.Number):
            return np.complex128(node.value.numerator / node.value.denominator)
        if isinstance(node, t.Name):
            if node.name in _CONSTANTS or node.name not in self.letters:
                return _CONSTANTS.get(node.name, self.points)
            value = self.letters[node.name]
        else:
            value = self._value(node)
        return value if type(value) is np.complex128 else np.asarray(value, dtype=complex)

    def _value(self, node: t.Node) -> Any:
        match node:
            case t.Negative():
                return _NOUGHT - self(node.operand)
            case t.Sum():
                if self.impulse and (holding := [term for term in node.terms if self.impulse in walk(term)]):
                    return sum(map(self, holding))
                return sum(map(self, node.terms), _NOUGHT)
            case t.Product():
                values = [self(factor) for factor in node.factors]
                return self._gated(reduce(mul, values), node.factors, values)
            case t.Quotient():
                return self._gated((above := self(node.top)) / self(node.bottom), (node.top,), [above])
            case t.Power():
                return (self(node.base) + _NOUGHT) ** self(node.exponent)
            case t.Call() if node.name != "delta":
                return _FUNCTIONS[node.name](*map(self.edges if node.name in ("u", "rect") else self, node.args))
            case t.Call("delta", (inner,)):
                return np.abs(self.edges(inner)) < _EDGE if names(inner) & {"n", "k"} else node == self.impulse
            case t.Degrees(operand):
                return self(operand) * np.pi / 180
            case t.Polar(size, angle):
                return self(size) * np.exp(1j * self(angle))
            case t.Quantity(value):
                return self(value)
            case t.Sample(signal, index, primes):
                return self.signals[signal](self.points if index is None else self(index), primes)
            case t.Samples(items, origin):
                at = np.round(self.edges.points.real) + (origin or 0)
                return sum(self(item) * (at == place) for place, item in enumerate(items))
            case t.Pieces(pieces):
                conditions = [True if where is None else self.edges(where) != 0 for _, where in pieces]
                return np.select(conditions, [self(value) for value, _ in pieces])
        return self._holds(node)

    def _gated(self, result: Array, factors: tuple[t.Node, ...], values: list[Array]) -> Array:
        """A step that is zero wins over an undefined or overflowing factor."""
        if (np.count_nonzero(np.isfinite(result)) == result.size) if result.ndim else isfinite(result):
            return result
        for factor, value in zip(factors, values, strict=True):
            if any(isinstance(part, t.Call) and part.name in ("u", "delta", "rect", "tri") for part in walk(factor)):
                result = np.where(value == 0, 0, result)
        return result

    def _holds(self, node: t.Node) -> Any:
        match node:
            case t.Relation(operands, operators):
                sides = [self(operand) for operand in operands]
                tests = (_COMPARISONS[op](a - b) for a, op, b in zip(sides, operators, sides[1:], strict=False))
                return reduce(np.logical_and, tests)
            case t.Logic(operator, operands):
                return reduce(np.logical_and if operator == "and" else np.logical_or, (self(o) != 0 for o in operands))
            case t.Interval(low, high, includes_low, includes_high):
                above = _COMPARISONS[">=" if includes_low else ">"](self.points - self(low))
                return above & _COMPARISONS["<=" if includes_high else "<"](self.points - self(high))
            case t.Word(words):
                return words.startswith("all")
        raise TypeError(f"{node} has no numeric value")
