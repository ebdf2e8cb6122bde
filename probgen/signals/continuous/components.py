"""Values of circuit elements as an engineer writes them."""

from decimal import Decimal
from fractions import Fraction

from sympy import Expr

from probgen.notation.tree import Node, Number, Quantity
from probgen.signals.writing import tree


def engineering(value: Expr) -> Node:
    """A very small or large value that is a short decimal as 4.7e-9, and any other as it is."""
    if value.is_Rational and not Fraction(1, 50) <= (size := Fraction(value.p, value.q)) <= 10**4:
        digits = f"{(Decimal(size.numerator) / size.denominator).normalize():e}".replace("+", "")
        if Fraction(digits) == size and len(digits) < 12:
            return Number(size, digits)
    return tree(value)


def seconds(value: Expr) -> Node:
    return Quantity(engineering(value), "s")
