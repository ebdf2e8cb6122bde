"""From a frequency response, a gain, or a filter's equation or transfer function."""

from probgen.errors import Unsolvable
from probgen.notation import names, walk
from probgen.notation.tree import Call, Node, Quantity, Sum
from probgen.signals.algebra.numbers import compare, is_real
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.follow_through import Carried, limited
from probgen.signals.follow_through.rational import function_of
from probgen.signals.formula import read_number, to_number
from probgen.signals.frequency.modulation import band_type
from probgen.signals.frequency.point_values import decibels
from probgen.signals.quantities import quantity


def _effort(response: Node) -> int:
    """A response takes real work only if it is complex and has a sum in it."""
    if "w" not in names(response):
        return 0
    return 2 if "j" in names(response) and any(isinstance(part, Sum) for part in walk(response)) else 1


def magnitude(earlier: Node) -> Carried:
    return Carried(Call("abs", (earlier,)), _effort(earlier))


def phase(earlier: Node) -> Carried:
    return Carried(Call("arg", (earlier,)), _effort(earlier))


def in_decibels(earlier: Node) -> Carried:
    size = to_number(earlier)
    if not is_real(size) or compare(size, 0) <= 0:
        raise Unsolvable("A magnitude is above 0.")
    return Carried(quantity(decibels(size), "dB"), int(size != 1))


def times(earlier: Node, factor: str) -> Carried:
    value = to_number(earlier.value if isinstance(earlier, Quantity) else earlier)
    product = value * read_number(factor)
    return Carried(quantity(product, earlier.unit) if isinstance(earlier, Quantity) else product, int(value != 0))


def type_of_equation(earlier: Node) -> Carried:
    H = DifferenceEquation.from_tree(earlier).H
    effort = limited(H.order)
    if (found := band_type(H).value) is None:
        raise Unsolvable("The filter is neither lowpass nor highpass.")
    return Carried(found, effort)


def equation(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(DifferenceEquation.from_function(H), H.order)


def from_zeros(earlier: Node) -> Carried:
    """The causal FIR filter with these zeros and a leading coefficient of 1."""
    zeros = Roots.from_tree(earlier)
    effort = limited(sum(zero != 0 for zero in zeros))
    return Carried(RationalFunction.from_roots(zeros, [0] * len(zeros)), effort)
