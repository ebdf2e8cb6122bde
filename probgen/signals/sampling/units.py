"""Rates and times under the prefix that an engineer would choose."""

from decimal import Decimal
from fractions import Fraction

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.tree import Node, Number, Quantity
from probgen.signals.algebra.numbers import approximate, is_real, ratio, tidy
from probgen.signals.formula import to_number
from probgen.signals.quantities import value_in
from probgen.signals.writing import negated, tree

_PREFIXES = {"Hz": (("G", 9), ("M", 6), ("k", 3)), "s": (("", -1), ("m", -3), ("u", -6), ("n", -9))}


def prefixed(value: Expr, unit: str) -> Node:
    """44.1 kHz or 125 us, for a value in "Hz" or in "s"."""
    size = abs(approximate(value))
    prefix, power = next(((p, k) for p, k in _PREFIXES[unit] if size >= 0.9999 * 10.0**k), ("", 0))
    return Quantity(plain_number(tidy(value / ratio(10) ** power) if prefix else value), prefix + unit)


def plain_number(value: Expr) -> Node:
    """A short decimal as such, and any other number as it is."""
    if not value.is_Rational or value.is_Integer or 10**6 % value.q:
        return tree(value)
    node = Number(Fraction(abs(value.p), value.q), f"{Decimal(abs(value.p)) / value.q:f}")
    return negated(node) if value < 0 else node


def real_quantity(text: str, unit: str) -> Expr:
    """A typed value in "s", "Hz" or "samples". It may be 0 or negative."""
    node = read(text, "quantity")
    node = node.value if isinstance(node, Quantity) and node.unit == unit else node
    if not is_real(value := to_number(node) if unit == "samples" else value_in(node, unit)):
        raise Unsolvable("It must be real.")
    return value
