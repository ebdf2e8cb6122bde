"""From one number or quantity: a band, a rate, a gain or a factor."""

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import PI, as_integer, compare, is_real, tidy
from probgen.signals.follow_through import Carried
from probgen.signals.formula import read_number, to_number
from probgen.signals.quantities import quantity, value_in
from probgen.signals.sampling.interpolation import in_decibels
from probgen.signals.writing import negated, summed


def _positive(value: Expr) -> Expr:
    if not is_real(value) or compare(value, 0) <= 0:
        raise Unsolvable("The earlier answer is not a positive number.")
    return value


def nyquist_rate(earlier: Node) -> Carried:
    return Carried(quantity(tidy(_positive(value_in(earlier, "rad/s")) / PI), "Hz"), 1)


def period(earlier: Node) -> Carried:
    return Carried(quantity(tidy(1 / _positive(value_in(earlier, "Hz"))), "s"), 1)


def decibels(earlier: Node) -> Carried:
    gain = _positive(to_number(earlier))
    return Carried(in_decibels(gain), int(gain != 1))


def cutoff(earlier: Node, M: str) -> Carried:
    """Of a rate converter's filter, from L."""
    L = as_integer(_positive(to_number(earlier)), "L")
    return Carried(quantity(PI / max(L, read_number(M)), "rad/sample"), 1)


def gain(earlier: Node) -> Carried:
    """Of a rate converter's filter, from L."""
    L = as_integer(_positive(to_number(earlier)), "L")
    return Carried(L, min(L, 2))


def minus(earlier: Node, other: str) -> Carried:
    return Carried(summed([earlier, negated(read(other))]), int(to_number(earlier) != 0))
