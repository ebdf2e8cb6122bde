"""Times and frequencies with their units."""

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.tree import Node, Quantity
from probgen.signals.algebra.numbers import PI, ratio, tidy
from probgen.signals.formula import to_number
from probgen.signals.writing import tree

_PREFIXES = {"p": -12, "n": -9, "u": -6, "m": -3, "": 0, "k": 3, "M": 6, "G": 9}
_UNITS = {
    prefix + base: (dimension, size * ratio(10) ** power)
    for base, dimension, size in (("s", "time", 1), ("Hz", "frequency", 1), ("rad/s", "frequency", 1 / (2 * PI)))
    for prefix, power in _PREFIXES.items()
}


def read_quantity(text: str, unit: str) -> Expr:
    """The value in this unit, which a bare number is taken to have."""
    return value_in(read(text, "quantity"), unit)


def value_in(node: Node, unit: str) -> Expr:
    if not isinstance(node, Quantity):
        return to_number(node)
    if node.unit not in _UNITS or _UNITS[node.unit][0] != _UNITS[unit][0]:
        raise Unsolvable(f"{node.unit} is not a unit of {_UNITS[unit][0]}.")
    return tidy(to_number(node.value) * _UNITS[node.unit][1] / _UNITS[unit][1])


def quantity(value: Expr | int, unit: str) -> Node:
    """The value, which is in this unit, to print or to ask for."""
    return Quantity(tree(value), unit)
