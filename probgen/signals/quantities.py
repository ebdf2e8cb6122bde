"""Times and frequencies with their units."""

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.tree import Node, Quantity
from probgen.signals.algebra.numbers import PI, ratio, tidy
from probgen.signals.formula import to_number
from probgen.signals.writing import tree

_PREFIXES = {"p": -12, "n": -9, "u": -6, "m": -3, "": 0, "k": 3, "M": 6, "G": 9}
_BASES = {"s": "time", "Hz": "frequency", "rad/s": "frequency"}
_UNITS = {prefix + base: (base, power) for base in _BASES for prefix, power in _PREFIXES.items()}


def read_quantity(text: str, unit: str) -> Expr:
    """The value in this unit, which a bare number is taken to have."""
    return value_in(read(text, "quantity"), unit)


def value_in(node: Node, unit: str) -> Expr:
    if not isinstance(node, Quantity):
        return to_number(node)
    if node.unit not in _UNITS or _dimension(node.unit) != _dimension(unit):
        raise Unsolvable(f"{node.unit} is not a unit of {_dimension(unit)}.")
    return tidy(to_number(node.value) * _size(node.unit) / _size(unit))


def _dimension(unit: str) -> str:
    return _BASES[_UNITS[unit][0]]


def _size(unit: str) -> Expr:
    base, power = _UNITS[unit]
    return ratio(10) ** power / (2 * PI if base == "rad/s" else 1)


def quantity(value: Expr | int, unit: str) -> Node:
    """The value, which is in this unit, to print or to ask for."""
    return Quantity(tree(value), unit)
